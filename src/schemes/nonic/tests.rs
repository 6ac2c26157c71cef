use crate::data::examples::whelan;
use crate::data::{Kind, Row};
use crate::math::Bounds;
use crate::progress::Progress;
use crate::testing::*;
use crate::{Derivatives, Fit, Options, Surface};

fn on_table_5(scheme: &str) -> Surface {
    let (points, triangles) = whelan();
    fit(
        &points,
        &with_function("franke").with_cells(triangles),
        scheme,
    )
}

#[test]
fn heights_and_errors_match_a_computation_in_fifty_digits() {
    let sites = [
        [0.1, 0.2],
        [0.3, 0.6],
        [0.45, 0.78],
        [0.7, 0.3],
        [0.9, 0.95],
    ];
    let table = [
        (
            "nonic",
            [
                1.075322273036,
                0.334442485865,
                0.001712136238,
                0.613660604451,
                0.053421311500,
            ],
            2.1886e-3,
            2.1954e-4,
        ),
        (
            "nonic-full",
            [
                1.075321795470,
                0.334295860457,
                0.001736647634,
                0.613636362867,
                0.053421004208,
            ],
            1.7646e-3,
            1.6218e-4,
        ),
        (
            "quintic",
            [
                1.075410342797,
                0.333485124014,
                0.000199160725,
                0.613428725239,
                0.053428369571,
            ],
            1.9626e-2,
            2.5937e-3,
        ),
    ];
    for (scheme, heights, max, rms) in table {
        let surface = on_table_5(scheme);
        assert_heights(&surface, &sites, &heights, 1e-10);
        let errors = errors(&surface, Bounds::UNIT_SQUARE, 101);
        assert_near(errors.max / max, 1.0, 1e-4);
        assert_near(errors.rms / rms, 1.0, 1e-4);
    }
}

#[test]
fn the_spline_estimate_matches_an_independent_one() {
    let data = on_table_5("linear").data;
    let partials = crate::derivatives::spline::estimate(
        &data.mesh,
        &data.values,
        Some(0.0),
        &Progress::default(),
    )
    .unwrap();
    let partials = partials.of(data.vertex(Row(13)).unwrap());
    for (k, expected) in [
        (0, -0.541885),
        (3, 1.443979),
        (5, 79.786245),
        (11, 741.094026),
    ] {
        assert_near(partials[k], expected, 1e-6);
    }
}

#[test]
fn the_nonics_are_exact_to_their_degree_on_random_meshes() {
    for (seed, (scheme, degree)) in
        (0..6).zip([("nonic", 7), ("nonic-full", 9)].into_iter().cycle())
    {
        let error = |degree| {
            errors(
                &fit(
                    &scattered(9, seed),
                    &with_function(&polynomial(degree, Kind::Surface, seed)),
                    scheme,
                ),
                Bounds::UNIT_SQUARE,
                30,
            )
            .max
        };
        assert!(
            error(degree) < 1e-11 && error(degree + 1) > 1e-7,
            "{scheme}"
        );
    }
}

#[test]
fn from_heights_alone_the_c2_schemes_far_outdo_clough_tocher() {
    let base = fit(
        &sampled(&scattered(1000, 1), "franke"),
        &with_function("franke"),
        "linear",
    );
    let inner = Bounds::of_flat([glam::DVec2::splat(0.1), glam::DVec2::splat(0.9)]);
    let rms = |fit: Fit| errors(&base.refit(&fit).unwrap(), inner, 100).rms;
    // These are the gradients that SciPy's Clough-Tocher uses.
    let classic = rms(Fit::known("clough-tocher").with_derivatives(Derivatives::Network));
    assert!(
        rms(Fit::known("nonic")) < classic / 4.0 && rms(Fit::known("kolb-seidel")) < classic / 4.0
    );
}

#[test]
fn the_full_nonic_asks_for_a_function() {
    assert_refused(
        Surface::fit(
            &sampled(&scattered(9, 1), "franke"),
            &Options::default(),
            &Fit::known("nonic-full"),
        ),
        "--function",
    );
}
