//! Inputs on which other interpolators lose points, return NaN or overshoot, through the public
//! interface.

use tripatch::{Duplicates, ErrorKind, Field, Fit, Options, Outside, Points, Polyline, Surface};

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
fn spread(count: u32) -> Vec<[f64; 2]> {
    let site = |k| [0.754_877_67, 0.569_840_29].map(|step| (f64::from(k) * step).fract());
    (1..=count).map(site).collect()
}

fn square_and_spread(count: u32) -> Vec<[f64; 2]> {
    [&SQUARE[..], &spread(count)].concat()
}

fn on_wave(sites: &[[f64; 2]]) -> Vec<[f64; 3]> {
    let point = |&[x, y]: &[f64; 2]| [x, y, (3.0 * x).sin() * (2.0 * y).cos()];
    sites.iter().map(point).collect()
}

fn flat_square_and(points: &[[f64; 3]]) -> Vec<[f64; 3]> {
    [&SQUARE.map(|[x, y]| [x, y, 0.0]), points].concat()
}

/// To where a survey's coordinates lie.
fn moved_far(points: &[[f64; 3]]) -> Vec<[f64; 3]> {
    points
        .iter()
        .map(|&[x, y, z]| [x + 5e5, y + 5e6, z])
        .collect()
}

fn scaled(points: &[[f64; 3]], [sx, sy, sz]: [f64; 3]) -> Vec<[f64; 3]> {
    points
        .iter()
        .map(|&[x, y, z]| [sx * x, sy * y, sz * z])
        .collect()
}

fn line(corners: &[[f64; 2]]) -> Polyline {
    Polyline {
        corners: corners.to_vec(),
        heights: Vec::new(),
    }
}

fn try_fit(
    points: &[[f64; 3]],
    scheme: &str,
    choose: impl FnOnce(&mut Options),
) -> tripatch::Result<Surface> {
    let mut options = Options::default();
    choose(&mut options);
    Surface::fit(
        &Points::surface(points.to_vec()),
        &options,
        &Fit::new(scheme)?,
    )
}

fn fit_with(points: &[[f64; 3]], scheme: &str, choose: impl FnOnce(&mut Options)) -> Surface {
    try_fit(points, scheme, choose).unwrap()
}

fn fit(points: &[[f64; 3]], scheme: &str) -> Surface {
    fit_with(points, scheme, |_| {})
}

fn says(surface: &Surface, text: &str) -> bool {
    surface.notes().any(|note| note.text().contains(text))
}

fn stays_within(surface: &Surface, low: f64, high: f64) -> bool {
    let heights = surface
        .grid([0.0, 1.0], [0.0, 1.0], [101, 101], Field::Z)
        .unwrap();
    heights.iter().all(|height| (low..=high).contains(height))
}

#[track_caller]
fn assert_every_scheme_meets(points: &[[f64; 3]]) {
    for scheme in SCHEMES {
        let surface = fit(points, scheme);
        for &[x, y, z] in points {
            assert!(
                (surface.height(x, y) - z).abs() < 1e-12,
                "{scheme} at {x}, {y}"
            );
        }
    }
}

#[test]
fn queries_on_the_hull_far_from_the_origin_have_values() {
    let points = moved_far(&[[0.0, 0.0, 0.0], [3.0, 1.0, 3.0], [0.0, 2.0, 0.0]]);
    for scheme in SCHEMES {
        let surface = fit(&points, scheme);
        for share in (1..100).map(|step| f64::from(step) / 100.0) {
            let height = surface.height(5e5 + 3.0 * share, 5e6 + share);
            assert!(height.is_finite(), "{scheme} at {share}");
        }
    }
}

#[test]
fn the_corners_of_a_thin_triangle_are_met() {
    assert_every_scheme_meets(&[[0.1, 0.2, 1.0], [0.9, 0.7, 2.0], [0.5, 0.451, 3.0]]);
}

#[test]
fn the_border_of_a_lattice_leaves_no_hole() {
    let lattice = (0..400 * 400).map(|k| [k % 400, k / 400]);
    let border = lattice.filter(|site| site.contains(&0) || site.contains(&399));
    let points: Vec<_> = border.map(|[i, j]| [i, j, i + j].map(f64::from)).collect();
    let surface = fit(&points, "clough-tocher");
    let heights = surface
        .grid([0.0, 399.0], [0.0, 399.0], [400, 400], Field::Z)
        .unwrap();
    assert!(heights.iter().all(|height| height.is_finite()));
}

#[test]
fn just_outside_is_nan_unless_asked_otherwise() {
    let ramp = SQUARE.map(|[x, y]| [x, y, x]);
    let beyond =
        |rule| fit_with(&ramp, "linear", |options| options.outside = rule).height(1.1, 0.5);
    assert!(beyond(Outside::Nan).is_nan());
    assert_eq!(beyond(Outside::Nearest), 1.0);
    assert!((beyond(Outside::Linear) - 1.1).abs() < 1e-14);
}

#[test]
fn repeated_sites_are_merged_by_the_chosen_rule() {
    let points = flat_square_and(&[[0.5, 0.5, 9.0], [0.5, 0.5, 1.0], [0.5, 0.5, 2.0]]);
    let merged = |rule| try_fit(&points, "linear", |options| options.duplicates = rule);
    for (rule, height) in [
        (Duplicates::Mean, 4.0),
        (Duplicates::Median, 2.0),
        (Duplicates::First, 9.0),
        (Duplicates::Last, 2.0),
        (Duplicates::Min, 1.0),
        (Duplicates::Max, 9.0),
    ] {
        let surface = merged(rule).unwrap();
        assert_eq!(surface.height(0.5, 0.5), height);
        assert!(says(&surface, "2 repeated sites"));
    }
    assert!(merged(Duplicates::Error).is_err());
}

#[test]
fn nearly_repeated_sites_bring_a_warning_and_no_swing() {
    let points = flat_square_and(&[[0.5, 0.5, 1.0], [0.500_001, 0.5, 1.01]]);
    let surface = fit(&points, "auto");
    assert!(stays_within(&surface, -0.101, 1.111));
    assert!(says(&surface, "nearly repeated"));
}

#[test]
fn too_few_or_collinear_points_are_refused_with_the_cause() {
    for (count, cause) in [(4, "collinear"), (2, "at least 3")] {
        let points: Vec<_> = (0..count).map(|k| [f64::from(k); 3]).collect();
        let refusal = try_fit(&points, "auto", |_| {}).err().unwrap();
        assert!(refusal.to_string().contains(cause));
    }
}

#[test]
fn a_refusal_has_a_kind_to_match_on_and_names_no_flag() {
    let points = on_wave(&square_and_spread(5));
    let folder = tempfile::tempdir().unwrap();
    let read = |text: &str| {
        let path = folder.path().join("points.txt");
        std::fs::write(&path, text).unwrap();
        Points::read(path, &[]).err()
    };
    let huge_grid = fit(&points, "linear").grid([0.0, 1.0], [0.0, 1.0], [1 << 20; 2], Field::Z);
    for (refusal, kind) in [
        (
            Points::read(folder.path().join("absent"), &[]).err(),
            ErrorKind::Io,
        ),
        (
            read("x,y,z\n0,0,1\n1,0,2\n0,1,3\n1,1,four\n2,1,5\n"),
            ErrorKind::Format,
        ),
        (
            read("5 0 1 7 3\n1 0 2 8 1\n0 1 3 9 2\n"),
            ErrorKind::Ambiguous,
        ),
        (
            try_fit(&[[0.0; 3], [1.0; 3], [2.0; 3]], "auto", |_| {}).err(),
            ErrorKind::Data,
        ),
        (
            try_fit(&points, "linear", |options| options.trim = 2.0).err(),
            ErrorKind::Argument,
        ),
        (
            try_fit(&points, "tetra-bbg", |_| {}).err(),
            ErrorKind::Unsupported,
        ),
        (
            try_fit(&points, "nonic-full", |_| {}).err(),
            ErrorKind::NoFunction,
        ),
        (huge_grid.err(), ErrorKind::Limit),
    ] {
        let refusal = refusal.unwrap();
        assert_eq!(refusal.kind(), kind, "{refusal}");
        assert!(!refusal.to_string().contains("--"), "{refusal}");
    }
}

#[test]
fn the_order_of_the_rows_does_not_matter() {
    let saddle = [
        [0.0, 0.0, 0.0],
        [1.0, 0.0, 1.0],
        [1.0, 1.0, 0.0],
        [0.0, 1.0, 1.0],
    ];
    let choices = (0..256).map(|k: usize| [k % 4, k / 4 % 4, k / 16 % 4, k / 64]);
    let orders = choices.filter(|order| (0..4).all(|row| order.contains(&row)));
    let height = |order: [usize; 4]| fit(&order.map(|row| saddle[row]), "auto").height(0.4, 0.45);
    let heights: Vec<_> = orders.map(height).collect();
    assert_eq!(heights, [heights[0]; 24]);
}

#[test]
fn a_square_metre_far_from_the_origin_loses_no_point() {
    assert_every_scheme_meets(&moved_far(&on_wave(&spread(100))));
}

#[test]
fn unlike_units_bring_a_hint_and_rescaling_undoes_them() {
    let points = on_wave(&square_and_spread(50));
    let stretched = scaled(&points, [1e4, 1.0, 1.0]);
    assert!(says(&fit(&stretched, "linear"), "rescale the axes"));
    for scheme in SCHEMES {
        let expected = fit(&points, scheme).height(0.3, 0.6);
        let rescaled = fit_with(&stretched, scheme, |options| options.rescale = true);
        assert!(
            (rescaled.height(3e3, 0.6) - expected).abs() < 1e-10,
            "{scheme}"
        );
    }
}

#[test]
fn tiny_and_huge_numbers_give_the_same_surface_scaled() {
    let mut sites = square_and_spread(40);
    sites[0] = [1e-50, 0.0];
    let points = on_wave(&sites);
    for scheme in SCHEMES {
        let expected = fit(&points, scheme).height(0.3, 0.6);
        for [across, up] in [[1e-9, 1.0], [1e9, 1.0], [1.0, 1e-9], [1.0, 1e9]] {
            let surface = fit(&scaled(&points, [across, across, up]), scheme);
            let found = surface.height(0.3 * across, 0.6 * across) / up;
            assert!((found - expected).abs() < 1e-9, "{scheme} {across} {up}");
        }
    }
}

#[test]
fn a_turned_and_rounded_lattice_has_no_spike_on_its_rim() {
    let (sin, cos) = 10_f64.to_radians().sin_cos();
    let turned = |[i, j]: [f64; 2]| [cos * i - sin * j, sin * i + cos * j];
    let height = |[i, j]: [f64; 2]| (i / 2.0).sin() + j / 4.0;
    let point = |k: u32| {
        let node = [k % 5, k / 5].map(f64::from);
        let [x, y] = turned(node).map(|coordinate| (coordinate * 1e6).round() / 1e6);
        [x, y, height(node)]
    };
    let points: Vec<_> = (0..25).map(point).collect();
    assert_every_scheme_meets(&points);
    for scheme in SCHEMES {
        let surface = fit(&points, scheme);
        for along in (0..=40).map(|step| f64::from(step) / 10.0) {
            for on_rim in [[along, 0.0], [along, 4.0], [0.0, along], [4.0, along]] {
                let [x, y] = turned(on_rim);
                assert!(
                    (surface.height(x, y) - height(on_rim)).abs() < 0.06,
                    "{scheme} {on_rim:?}"
                );
            }
        }
    }
}

#[test]
fn trimming_peels_a_hull_sliver_and_keeps_its_point() {
    let points = flat_square_and(&[[0.5, 1e-6, 1.0]]);
    assert!(fit(&points, "linear").height(0.5, 1e-7).is_finite());
    let trimmed = fit_with(&points, "linear", |options| options.trim = 0.01);
    assert!(trimmed.height(0.5, 1e-7).is_nan());
    assert_eq!(trimmed.height(0.5, 1e-6), 1.0);
}

#[test]
fn bounded_keeps_a_step_within_its_two_levels() {
    let on_step = |[x, y]: [f64; 2]| [x, y, if x > 0.5 { 1.0 } else { 0.0 }];
    let points: Vec<_> = square_and_spread(30).into_iter().map(on_step).collect();
    assert!(stays_within(&fit(&points, "bounded"), 0.0, 1.0 + 1e-15));
    assert!(!stays_within(&fit(&points, "clough-tocher"), -0.01, 1.01));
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
    let hole = [[0.2, 0.2], [0.6, 0.2], [0.2, 0.6]];
    let rings = vec![line(&outline), line(&hole)];
    let ramp = outline.map(|[x, y]| [x, y, x]);
    let surface = fit_with(&ramp, "linear", |options| options.boundary = rings);
    assert!(surface.height(1.4, 1.4).is_nan());
    assert!(surface.height(0.3, 0.3).is_nan());
    assert!((surface.height(0.7, 0.7) - 0.7).abs() < 1e-14);
}

#[test]
fn a_breakline_keeps_a_ridge() {
    let points = [
        [-2.0, 0.0, 1.0],
        [2.0, 0.0, 1.0],
        [0.0, 1.0, 0.0],
        [0.0, -1.0, 0.0],
    ];
    assert_eq!(fit(&points, "linear").height(0.0, 0.0), 0.0);
    let ridge = vec![line(&[[-2.0, 0.0], [2.0, 0.0]])];
    let with_ridge = fit_with(&points, "linear", |options| options.breaklines = ridge);
    assert_eq!(with_ridge.height(0.0, 0.0), 1.0);
}
