//! The blending and transfinite schemes against an independent implementation.
//!
//! That implementation is not in this repository; only its numbers are. The conformance tests check
//! the same schemes without it: interpolation, continuity, precision and finite differences.

use crate::math::Bounds;
use crate::points::examples::lattice;
use crate::testing::*;
use crate::{Derivatives, Fit, Key, Surface};

/// Franke's function on 9 × 9 points of the unit square.
fn on_lattice(fit: &Fit) -> Surface {
    Surface::fit(&lattice(0..=8, 8), &with_function("franke"), fit).unwrap()
}

fn bbg_with_shepard_gradients() -> Fit {
    Fit::known("bbg").with_derivatives(Derivatives::Shepard)
}

#[test]
fn heights_match_an_independent_implementation() {
    #[rustfmt::skip]
    let sites = [[0.1, 0.2], [0.33, 0.71], [0.47, 0.45], [0.8, 0.28], [0.95, 0.6]];
    #[rustfmt::skip]
    let table = [
        (Fit::known("bbg"),
            [1.075621458616, 0.209057951694, 0.392266694048, 0.598306885160, 0.127220476814]),
        (Fit::known("madison"),
            [1.075573129797, 0.209067153764, 0.392186394843, 0.598266758386, 0.127199536535]),
        (Fit::known("barnhill-gregory"),
            [1.074692728768, 0.209029668902, 0.392042500495, 0.598865881368, 0.127251352102]),
        (Fit::known("barnhill-gregory-9"),
            [1.075426147715, 0.209080763875, 0.392133895843, 0.598375303738, 0.126992048681]),
        (Fit::known("triangular-shepard"),
            [1.077231685440, 0.181898058142, 0.407207052984, 0.576247487113, 0.140653507059]),
        (bbg_with_shepard_gradients(),
            [1.080184354961, 0.178479534653, 0.402640862128, 0.580394737983, 0.138046718565]),
        (Fit::known("trilinear"),
            [1.075239808492, 0.217225081356, 0.390533329362, 0.601564314807, 0.126191948636]),
        (Fit::known("boolean-sum"),
            [1.075326866512, 0.217235644411, 0.390378104937, 0.601867217522, 0.126458315678]),
        (Fit::known("radial"),
            [1.075436713362, 0.217084521646, 0.390771578426, 0.601127099681, 0.126772544992]),
        (Fit::known("radial-boolean"),
            [1.075378585104, 0.217232717816, 0.390470407133, 0.601801104603, 0.126564502395]),
    ];
    for (fit, heights) in table {
        assert_heights(&on_lattice(&fit), &sites, &heights, 1e-11);
    }
}

#[test]
fn errors_match_an_independent_implementation() {
    let bilinear = Fit::known("boolean-sum").with(Key::Order, 1.0);
    let table = [
        (Fit::known("bbg"), 2.3256e-2, 2.1933e-3),
        (Fit::known("madison"), 2.3089e-2, 2.1879e-3),
        (Fit::known("barnhill-gregory"), 2.2532e-2, 1.9917e-3),
        (Fit::known("barnhill-gregory-9"), 2.3312e-2, 2.1848e-3),
        (Fit::known("triangular-shepard"), 6.4091e-2, 1.2118e-2),
        (bbg_with_shepard_gradients(), 6.5085e-2, 1.0309e-2),
        (Fit::known("bbg-12"), 2.1385e-2, 1.9282e-3),
        (Fit::known("madison-12"), 2.1338e-2, 1.9207e-3),
        (bilinear, 8.8959e-3, 1.1039e-3),
        (Fit::known("trilinear"), 7.9238e-3, 9.5117e-4),
        (Fit::known("boolean-sum"), 3.0321e-4, 2.0216e-5),
        (Fit::known("bbg-transfinite"), 3.9335e-4, 2.4164e-5),
        (Fit::known("radial"), 5.3897e-3, 4.0740e-4),
        (Fit::known("radial-boolean"), 2.6866e-3, 2.2687e-4),
    ];
    for (fit, max, rms) in table {
        let errors = errors(&on_lattice(&fit), Bounds::UNIT_SQUARE, 101);
        assert!((errors.max / max - 1.0).abs() < 1e-4, "{fit:?} {errors:?}");
        assert!((errors.rms / rms - 1.0).abs() < 1e-4, "{fit:?} {errors:?}");
    }
}

/// Barnhill & Gregory's section 6.
#[test]
fn the_nine_parameter_triangle_reproduces_pure_squares_but_no_twist() {
    let points = lattice(0..=2, 2);
    let error = |function| {
        let surface = fit(&points, &with_function(function), "barnhill-gregory-9");
        errors(&surface, Bounds::UNIT_SQUARE, 20).max
    };
    assert!(error("x^2 - 3*y^2") < 1e-14);
    assert!(error("x*y") > 1e-4);
}

#[test]
fn a_scheme_that_cannot_take_the_data_names_one_that_can() {
    let options = with_function("franke");
    let attempt = |count, scheme| Surface::fit(&scattered(count, 1), &options, &Fit::known(scheme));
    assert_refused(attempt(20, "barnhill-gregory"), "bbg takes any");
    assert_refused(attempt(2001, "triangular-shepard"), "at most 2000");
}
