//! The nonics and the quintic against independent values, on the mesh of Whelan's Table 5.

use crate::derivatives::spline;
use crate::math::Bounds;
use crate::points::examples::whelan;
use crate::points::{Kind, Row};
use crate::progress::Progress;
use crate::testing::*;
use crate::{Derivatives, Fit, Options, Surface};
use glam::DVec2;

fn on_table_5(scheme: &str) -> Surface {
    let (points, triangles) = whelan();
    let options = with_function("franke").with_cells(triangles);
    fit(&points, &options, scheme)
}

#[test]
fn heights_match_a_computation_in_fifty_digits() {
    #[rustfmt::skip]
    let sites = [[0.1, 0.2], [0.3, 0.6], [0.45, 0.78], [0.7, 0.3], [0.9, 0.95]];
    #[rustfmt::skip]
    let table = [
        ("nonic",
            [1.075322273036, 0.334442485865, 0.001712136238, 0.613660604451, 0.053421311500]),
        ("nonic-full",
            [1.075321795470, 0.334295860457, 0.001736647634, 0.613636362867, 0.053421004208]),
        ("quintic",
            [1.075410342797, 0.333485124014, 0.000199160725, 0.613428725239, 0.053428369571]),
    ];
    for (scheme, heights) in table {
        assert_heights(&on_table_5(scheme), &sites, &heights, 1e-10);
    }
}

#[test]
fn errors_match_an_independent_implementation() {
    for (scheme, max, rms) in [
        ("nonic", 2.1886e-3, 2.1954e-4),
        ("nonic-full", 1.7646e-3, 1.6218e-4),
        ("quintic", 1.9626e-2, 2.5937e-3),
    ] {
        let errors = errors(&on_table_5(scheme), Bounds::UNIT_SQUARE, 101);
        assert_near(errors.max / max, 1.0, 1e-4);
        assert_near(errors.rms / rms, 1.0, 1e-4);
    }
}

#[test]
fn the_spline_estimate_matches_an_independent_one() {
    let data = on_table_5("linear").data;
    let no_smoothing = 0.0.into();
    let partials = spline::estimate(
        &data.mesh,
        &data.values,
        &no_smoothing,
        &Progress::default(),
    );
    let vertex = data.vertex(Row(13)).unwrap();
    let &[x, _, _, xy, _, xxx, .., xxyy, _, _] = partials.unwrap().of(vertex) else {
        panic!("the estimate stops before order four");
    };
    assert_near(x, -0.541885, 1e-6);
    assert_near(xy, 1.443979, 1e-6);
    assert_near(xxx, 79.786245, 1e-6);
    assert_near(xxyy, 741.094026, 1e-6);
}

#[test]
fn the_nonics_are_exact_to_their_degree_on_random_meshes() {
    for (scheme, degree, seeds) in [("nonic", 7, [0, 2, 4]), ("nonic-full", 9, [1, 3, 5])] {
        for seed in seeds {
            let error = |degree| {
                let options = with_function(&polynomial(degree, Kind::Surface, seed));
                let surface = fit(&scattered(9, seed), &options, scheme);
                errors(&surface, Bounds::UNIT_SQUARE, 30).max
            };
            assert!(error(degree) < 1e-11, "{scheme}");
            assert!(error(degree + 1) > 1e-7, "{scheme}");
        }
    }
}

#[test]
fn from_heights_alone_the_c2_schemes_far_outdo_clough_tocher() {
    let points = sampled(&scattered(1000, 1), "franke");
    let base = fit(&points, &with_function("franke"), "linear");
    let inner = Bounds::of_flat([DVec2::splat(0.1), DVec2::splat(0.9)]);
    let rms = |fit: Fit| errors(&base.refit(&fit).unwrap(), inner, 100).rms;
    // These are the gradients that SciPy's Clough-Tocher uses.
    let classic = rms(Fit::known("clough-tocher").with_derivatives(Derivatives::Network));
    assert!(rms(Fit::known("nonic")) < classic / 4.0);
    assert!(rms(Fit::known("kolb-seidel")) < classic / 4.0);
}

#[test]
fn the_full_nonic_asks_for_a_function() {
    let points = sampled(&scattered(9, 1), "franke");
    let result = Surface::fit(&points, &Options::default(), &Fit::known("nonic-full"));
    assert_refused(result, "needs a function");
}
