//! Inputs on which other interpolators lose points, return NaN or overshoot, through the public interface.

use tripatch::{Duplicates, Field, Fit, Options, Outside, Points, Polyline, Surface};

const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
const SCHEMES: [&str; 6] = [
    "auto",
    "linear",
    "bounded",
    "clough-tocher",
    "kolb-seidel",
    "nonic",
];

/// Evenly spread sites in the unit square.
fn spread(count: u32) -> impl Iterator<Item = [f64; 2]> + Clone {
    (1..=count).map(|k| [0.754_877_67, 0.569_840_29].map(|step| (f64::from(k) * step).fract()))
}

fn wave([x, y]: [f64; 2]) -> [f64; 3] {
    [x, y, (3.0 * x).sin() * (2.0 * y).cos()]
}

fn flat_square_and(points: &[[f64; 3]]) -> Vec<[f64; 3]> {
    SQUARE
        .iter()
        .map(|&[x, y]| [x, y, 0.0])
        .chain(points.iter().copied())
        .collect()
}

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn fit_with(
    points: impl IntoIterator<Item = [f64; 3]>,
    scheme: &str,
    options: &Options,
) -> Surface {
    Surface::fit(
        &Points::surface(points),
        options,
        &Fit::new(scheme).unwrap(),
    )
    .unwrap()
}

fn fit(points: impl IntoIterator<Item = [f64; 3]>, scheme: &str) -> Surface {
    fit_with(points, scheme, &Options::default())
}

fn says(surface: &Surface, text: &str) -> bool {
    surface.notes().any(|note| note.text().contains(text))
}

fn stays_within(surface: &Surface, low: f64, high: f64) -> bool {
    surface
        .grid([0.0, 1.0], [0.0, 1.0], [101, 101], Field::Z)
        .unwrap()
        .iter()
        .all(|z| (low..=high).contains(z))
}

fn line(corners: &[[f64; 2]]) -> Vec<Polyline> {
    vec![Polyline {
        corners: corners.to_vec(),
        heights: Vec::new(),
    }]
}

#[test]
fn queries_on_the_hull_far_from_the_origin_have_values() {
    for scheme in SCHEMES {
        let surface = fit(
            [[0.0, 0.0, 0.0], [3.0, 1.0, 3.0], [0.0, 2.0, 0.0]]
                .map(|[x, y, z]| [x + 5e5, y + 5e6, z]),
            scheme,
        );
        assert!(
            (1..100)
                .map(|k| f64::from(k) / 100.0)
                .all(|t| surface.height(5e5 + 3.0 * t, 5e6 + t).is_finite()),
            "{scheme}"
        );
    }
}

#[test]
fn the_corners_of_a_thin_triangle_are_met() {
    let points = [[0.1, 0.2, 1.0], [0.9, 0.7, 2.0], [0.5, 0.451, 3.0]];
    for scheme in SCHEMES {
        assert!(
            points
                .iter()
                .all(|&[x, y, z]| (fit(points, scheme).height(x, y) - z).abs() < 1e-12),
            "{scheme}"
        );
    }
}

#[test]
fn the_border_of_a_lattice_leaves_no_hole() {
    let border = (0..400 * 400)
        .map(|k| [k % 400, k / 400])
        .filter(|site| site.contains(&0) || site.contains(&399));
    let surface = fit(
        border.map(|[i, j]| [f64::from(i), f64::from(j), f64::from(i + j)]),
        "clough-tocher",
    );
    assert!(
        surface
            .grid([0.0, 399.0], [0.0, 399.0], [400, 400], Field::Z)
            .unwrap()
            .iter()
            .all(|z| z.is_finite())
    );
}

#[test]
fn just_outside_is_nan_unless_asked_otherwise() {
    let beyond = |outside| {
        fit_with(
            SQUARE.map(|[x, y]| [x, y, x]),
            "linear",
            &options(|o| o.outside = outside),
        )
        .height(1.1, 0.5)
    };
    assert!(
        beyond(Outside::Nan).is_nan()
            && beyond(Outside::Nearest) == 1.0
            && (beyond(Outside::Linear) - 1.1).abs() < 1e-14
    );
}

#[test]
fn repeated_sites_are_merged_by_the_chosen_rule() {
    let points = flat_square_and(&[[0.5, 0.5, 9.0], [0.5, 0.5, 1.0], [0.5, 0.5, 2.0]]);
    let rules = [
        Duplicates::Mean,
        Duplicates::Median,
        Duplicates::First,
        Duplicates::Last,
        Duplicates::Min,
        Duplicates::Max,
    ];
    let surfaces =
        rules.map(|rule| fit_with(points.clone(), "linear", &options(|o| o.duplicates = rule)));
    assert_eq!(
        surfaces.each_ref().map(|surface| surface.height(0.5, 0.5)),
        [4.0, 2.0, 9.0, 2.0, 1.0, 9.0]
    );
    assert!(says(&surfaces[0], "2 repeated sites"));
    assert!(
        Surface::fit(
            &Points::surface(points),
            &options(|o| o.duplicates = Duplicates::Error),
            &Fit::default()
        )
        .is_err()
    );
}

#[test]
fn nearly_repeated_sites_bring_a_warning_and_no_swing() {
    let surface = fit(
        flat_square_and(&[[0.5, 0.5, 1.0], [0.500_001, 0.5, 1.01]]),
        "auto",
    );
    assert!(stays_within(&surface, -0.101, 1.111) && says(&surface, "nearly repeated"));
}

#[test]
fn too_few_or_collinear_points_are_refused_with_the_cause() {
    for (count, cause) in [(4, "collinear"), (2, "at least 3")] {
        let refusal = Surface::fit(
            &Points::surface((0..count).map(|k| [f64::from(k); 3])),
            &Options::default(),
            &Fit::default(),
        );
        assert!(refusal.err().unwrap().to_string().contains(cause));
    }
}

#[test]
fn the_order_of_the_rows_does_not_matter() {
    let orders = (0..256)
        .map(|k| [k & 3, k >> 2 & 3, k >> 4 & 3, k >> 6])
        .filter(|order| (0..4).all(|k| order.contains(&k)));
    let heights: Vec<_> = orders
        .map(|order| {
            fit(
                order.map(|k| [SQUARE[k][0], SQUARE[k][1], (k % 2) as f64]),
                "auto",
            )
            .height(0.4, 0.45)
        })
        .collect();
    assert_eq!(heights, [heights[0]; 24]);
}

#[test]
fn a_square_metre_far_from_the_origin_loses_no_point() {
    let points = spread(100).map(wave).map(|[x, y, z]| [x + 5e5, y + 5e6, z]);
    for scheme in SCHEMES {
        let surface = fit(points.clone(), scheme);
        assert!(
            points
                .clone()
                .all(|[x, y, z]| (surface.height(x, y) - z).abs() < 1e-12),
            "{scheme}"
        );
    }
}

#[test]
fn unlike_units_bring_a_hint_and_rescaling_undoes_them() {
    let points = SQUARE.into_iter().chain(spread(50)).map(wave);
    let stretched = points.clone().map(|[x, y, z]| [1e4 * x, y, z]);
    assert!(says(&fit(stretched.clone(), "linear"), "--rescale"));
    for scheme in SCHEMES {
        let rescaled = fit_with(stretched.clone(), scheme, &options(|o| o.rescale = true));
        assert!(
            (rescaled.height(3e3, 0.6) - fit(points.clone(), scheme).height(0.3, 0.6)).abs()
                < 1e-10,
            "{scheme}"
        );
    }
}

#[test]
fn tiny_and_huge_numbers_give_the_same_surface_scaled() {
    let points = [[1e-50, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]
        .into_iter()
        .chain(spread(40))
        .map(wave);
    for (scheme, [across, up]) in SCHEMES.into_iter().flat_map(|scheme| {
        [[1e-9, 1.0], [1e9, 1.0], [1.0, 1e-9], [1.0, 1e9]].map(|scales| (scheme, scales))
    }) {
        let scaled = fit(
            points
                .clone()
                .map(|[x, y, z]| [across * x, across * y, up * z]),
            scheme,
        );
        assert!(
            (scaled.height(0.3 * across, 0.6 * across) / up
                - fit(points.clone(), scheme).height(0.3, 0.6))
            .abs()
                < 1e-9,
            "{scheme} {across} {up}"
        );
    }
}

#[test]
fn a_turned_and_rounded_lattice_has_no_spike_on_its_rim() {
    let (sin, cos) = 10_f64.to_radians().sin_cos();
    let turned = |i: f64, j: f64| [cos * i - sin * j, sin * i + cos * j];
    let height = |i: f64, j: f64| (i / 2.0).sin() + j / 4.0;
    let point = |k: u32| (f64::from(k % 5), f64::from(k / 5));
    let points = (0..25)
        .map(point)
        .map(|(i, j)| (turned(i, j).map(|c| (c * 1e6).round() / 1e6), height(i, j)))
        .map(|([x, y], z)| [x, y, z]);
    for scheme in SCHEMES {
        let surface = fit(points.clone(), scheme);
        assert!(
            points
                .clone()
                .all(|[x, y, z]| (surface.height(x, y) - z).abs() < 1e-12),
            "{scheme}"
        );
        for (i, j) in (0..=40)
            .map(|k| f64::from(k) / 10.0)
            .flat_map(|t| [(t, 0.0), (t, 4.0), (0.0, t), (4.0, t)])
        {
            assert!(
                (surface.height(turned(i, j)[0], turned(i, j)[1]) - height(i, j)).abs() < 0.06,
                "{scheme} {i} {j}"
            );
        }
    }
}

#[test]
fn trimming_peels_a_hull_sliver_and_keeps_its_point() {
    let points = flat_square_and(&[[0.5, 1e-6, 1.0]]);
    let trimmed = fit_with(points.clone(), "linear", &options(|o| o.trim = 0.01));
    assert!(
        fit(points, "linear").height(0.5, 1e-7).is_finite() && trimmed.height(0.5, 1e-7).is_nan()
    );
    assert_eq!(trimmed.height(0.5, 1e-6), 1.0);
}

#[test]
fn bounded_keeps_a_step_within_its_two_levels() {
    let points = SQUARE
        .into_iter()
        .chain(spread(30))
        .map(|[x, y]| [x, y, f64::from(x > 0.5)]);
    assert!(
        stays_within(&fit(points.clone(), "bounded"), 0.0, 1.0 + 1e-15)
            && !stays_within(&fit(points, "clough-tocher"), -0.01, 1.01)
    );
}

#[test]
fn a_boundary_cuts_out_a_concave_corner_and_a_hole() {
    let outline = [
        [0.0, 0.0],
        [2.0, 0.0],
        [2.0, 1.0],
        [1.0, 1.0],
        [1.0, 2.0],
        [0.0, 2.0],
    ];
    let rings = [line(&outline), line(&[[0.2, 0.2], [0.6, 0.2], [0.2, 0.6]])].concat();
    let surface = fit_with(
        outline.map(|[x, y]| [x, y, x]),
        "linear",
        &options(|o| o.boundary = rings),
    );
    assert!(
        surface.height(1.4, 1.4).is_nan()
            && surface.height(0.3, 0.3).is_nan()
            && (surface.height(0.7, 0.7) - 0.7).abs() < 1e-14
    );
}

#[test]
fn a_breakline_keeps_a_ridge() {
    let points = [
        [-2.0, 0.0, 1.0],
        [2.0, 0.0, 1.0],
        [0.0, 1.0, 0.0],
        [0.0, -1.0, 0.0],
    ];
    let ridge = options(|o| o.breaklines = line(&[[-2.0, 0.0], [2.0, 0.0]]));
    assert_eq!(
        [
            fit(points, "linear").height(0.0, 0.0),
            fit_with(points, "linear", &ridge).height(0.0, 0.0)
        ],
        [0.0, 1.0]
    );
}
