use crate::data::examples::lattice;
use crate::math::Bounds;
use crate::math::random::Random;
use crate::testing::*;
use crate::{Derivatives, Field, Fit, Key, Options, Points, Surface};

fn on_lattice(fit: &Fit) -> Surface {
    Surface::fit(&lattice(0..=5, 5), &with_function("lyche-morken"), fit).unwrap()
}

fn gamma(gamma: f64) -> Fit {
    Fit::known("kolb-seidel").with(Key::Gamma, gamma)
}

#[test]
fn heights_match_a_computation_in_seventy_digits() {
    let sites = [
        [0.13, 0.07],
        [0.5, 0.45],
        [0.31, 0.78],
        [0.95, 0.1],
        [0.7, 0.6],
    ];
    let table = [
        (
            gamma(0.1),
            [
                0.544969642283,
                0.281402180575,
                0.147460534900,
                0.561733040073,
                0.153757317322,
            ],
        ),
        (
            gamma(1.0),
            [
                0.545247850946,
                0.281459638420,
                0.147396990228,
                0.562026385284,
                0.153713616044,
            ],
        ),
        (
            gamma(10.0),
            [
                0.558246192757,
                0.283232904182,
                0.144604572008,
                0.576397373374,
                0.151935474449,
            ],
        ),
        (
            Fit::known("mnn"),
            [
                0.567221948540,
                0.275927692016,
                0.142613415923,
                0.591111291900,
                0.151800878942,
            ],
        ),
        (
            Fit::known("mnn").with(Key::Alpha, 5.0),
            [
                0.570048283228,
                0.273678987550,
                0.142796168604,
                0.591381174840,
                0.152071698449,
            ],
        ),
    ];
    table
        .iter()
        .for_each(|(fit, heights)| assert_heights(&on_lattice(fit), &sites, heights, 1e-10));
    assert_heights(
        &on_lattice(&gamma(100.0)),
        &sites[..1],
        &[0.568314609810],
        1e-10,
    );
    let sample = on_lattice(&gamma(10.0)).sample(0.31, 0.78);
    let derivatives = [
        -0.0780805076,
        0.1764300831,
        1.2987986176,
        -4.4339013671,
        7.0535110514,
    ];
    for (field, expected) in [Field::Zx, Field::Zy, Field::Zxx, Field::Zxy, Field::Zyy]
        .into_iter()
        .zip(derivatives)
    {
        assert_near(sample.get(field), expected, 1e-9);
    }
}

#[test]
fn the_guard_holds_a_vertex_whose_edges_nearly_share_two_directions() {
    let points = Points::sites(SQUARE.into_iter().chain([[0.5, 0.501]]));
    assert_near(
        Surface::fit(&points, &with_function("lyche-morken"), &gamma(1.0))
            .unwrap()
            .height(0.5, 0.25),
        0.4665264955,
        1e-9,
    );
}

#[test]
fn continuity_holds_on_irregular_meshes_with_any_tension_on_each_edge() {
    for seed in 0..5 {
        let (mut random, options) = (
            Random(seed),
            Options {
                trim: 0.1,
                ..with_function("franke")
            },
        );
        let base = fit(&jittered(6, 0.7, seed), &options, "linear");
        let mesh = &base.data.mesh;
        for (scheme, order) in [
            ("kolb-seidel", 2),
            ("pottmann", 2),
            ("nonic", 2),
            ("nonic-full", 2),
            ("mnn", 1),
            ("quintic", 1),
        ] {
            let even = Fit::known(scheme).with(Key::Tension, 30_f64.powf(random.unit()) / 3.0);
            let rows = mesh.edges().map(|side| {
                mesh.ends(side)
                    .map(|vertex| base.data.rows[vertex].unwrap().0)
            });
            let uneven = rows.fold(even.clone(), |fit, ends| {
                fit.with_edge_tension(ends, 10_f64.powf(2.0 * random.unit() - 1.0))
            });
            let surfaces = [even, uneven].map(|fit| base.refit(&fit).unwrap());
            assert_eq!(surfaces.each_ref().map(continuity), [order; 2], "{scheme}");
            let differs =
                (surfaces[0].height(0.4, 0.3) - surfaces[1].height(0.4, 0.3)).abs() > 1e-6;
            assert_eq!(differs, surfaces[0].report.tension.is_some());
        }
    }
}

#[test]
fn edge_curves_tend_to_nielsons_as_gamma_grows() {
    let nielson = fit(&jittered(6, 0.7, 1), &with_function("franke"), "mnn");
    let gap = |tension| {
        let (surface, mesh) = (nielson.refit(&gamma(tension)).unwrap(), &nielson.data.mesh);
        let points = mesh
            .edges()
            .map(|side| mesh.segment(side))
            .map(|[a, b]| a.lerp(b, 0.4));
        points
            .map(|at| (surface.local_height(at) - nielson.local_height(at)).abs())
            .fold(0.0, f64::max)
    };
    let gaps = [1e2, 1e3, 1e4, 1e5].map(gap);
    assert!(
        gaps.windows(2).all(|pair| pair[1] < pair[0] / 5.0) && gaps[3] < 1e-4,
        "{gaps:?}"
    );
}

#[test]
fn all_is_finite_over_the_sliders_range_on_nearly_regular_grids_and_slivers() {
    let slivers =
        Points::sites(
            SQUARE
                .into_iter()
                .chain([[0.5, 1e-5], [0.3, 0.6], [0.999_99, 0.4]]),
        );
    for (points, bound) in [
        (jittered(10, 1e-5, 1), 0.1),
        (scattered(60, 2), 5.0),
        (slivers, 5.0),
    ] {
        let base = fit(
            &sampled(&points, "franke"),
            &with_function("franke"),
            "linear",
        );
        for (scheme, tension) in ["kolb-seidel", "mnn", "pottmann"]
            .into_iter()
            .flat_map(|s| [0.1, 1.0, 4.0, 100.0].map(|t| (s, t)))
        {
            let surface = base
                .refit(&Fit::known(scheme).with(Key::Tension, tension))
                .unwrap();
            for patch in surface.data.mesh.ids().map(|id| surface.patch(id)) {
                assert!(
                    [
                        [1.0, 0.0, 0.0],
                        [0.0, 0.0, 1.0],
                        [0.0, 0.5, 0.5],
                        [0.2, 0.3, 0.5]
                    ]
                    .iter()
                    .all(|&b| patch.jet(b).is_finite())
                );
            }
            assert!(
                errors(&surface, Bounds::UNIT_SQUARE, 30).max < bound,
                "{scheme} {tension}"
            );
        }
    }
}

#[test]
fn unusable_tensions_are_refused() {
    for (key, value) in [
        (Key::Tension, -1.0),
        (Key::Tension, f64::NAN),
        (Key::Gamma, f64::INFINITY),
        (Key::Gamma, 0.0),
    ] {
        assert_refused(
            on_lattice(&gamma(1.0)).refit(&Fit::known("kolb-seidel").with(key, value)),
            key.to_string().as_str(),
        );
    }
}

#[test]
fn a_gradient_set_at_one_point_is_kept() {
    let mut points = sampled(&jittered(5, 0.5, 1), "franke");
    points.set_gradient(crate::data::Row(12), Some([3.0, -2.0, 0.0]));
    for scheme in ["kolb-seidel", "mnn", "nonic", "clough-tocher"] {
        let sample = fit(&points, &Options::default(), scheme)
            .sample(points.sites[12][0], points.sites[12][1]);
        assert_near(sample.get(Field::Zx) - sample.get(Field::Zy), 5.0, 1e-8);
    }
}

#[test]
fn large_meshes_reproduce_what_the_energy_allows() {
    let (points, inner) = (
        scattered(20_001, 4),
        Bounds::of_flat([[0.01; 2].into(), [0.99; 2].into()]),
    );
    let cases = [
        ("kolb-seidel", "plane"),
        ("mnn", "plane"),
        ("pottmann", "x^2 - 3*x*y + y"),
    ];
    for (scheme, function) in cases {
        let fit = Fit::known(scheme).with_derivatives(Derivatives::Network);
        let error = errors(
            &Surface::fit(&points, &with_function(function), &fit).unwrap(),
            inner,
            40,
        )
        .max;
        assert!(error < 1e-7, "{scheme} {error}");
    }
}
