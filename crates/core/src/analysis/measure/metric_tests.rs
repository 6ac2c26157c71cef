//! The metrics against values that are known, and their orders against the theory.

use super::CompareOptions;
use super::compare::compare;
use super::convergence::study;
use super::metric::Metric;
use crate::analysis::Dataset;
use crate::math::Bounds;
use crate::progress::Progress;
use crate::testing::*;
use crate::{ErrorKind, Fit, Options, Points};

fn options(keywords: &[(&str, &str)]) -> CompareOptions {
    let mut options = CompareOptions::default();
    for (name, value) in keywords {
        options.set(name, value).unwrap();
    }
    options
}

fn order(function: &str, scheme: &str, keywords: &[(&str, &str)]) -> Option<f64> {
    let progress = Progress::default();
    let like = Dataset::new(&scattered(4, 0), &with_function(function), &progress).unwrap();
    let result = study(&like, &[Fit::known(scheme)], options(keywords), &progress).unwrap();
    result.order(&result.series[0])
}

#[test]
fn the_observed_order_is_one_more_than_the_precision() {
    for (scheme, expected) in [("linear", 2.0), ("quintic", 5.0), ("nonic", 8.0)] {
        assert_near(order("franke", scheme, &[]).unwrap(), expected, 0.25);
    }
}

#[test]
fn each_derivative_costs_an_order_on_any_sites_and_in_either_norm() {
    let settings = [("sites", "grid"), ("sites", "halton"), ("norm", "max")];
    for (by, expected) in [
        ("height", 4.0),
        ("slope", 3.0),
        ("curvature", 2.0),
        ("jump", 2.0),
    ] {
        for setting in settings {
            let found = order("sin(2*x)*exp(y)", "ct-cubic", &[("by", by), setting]).unwrap();
            // Scattered meshes differ in their worst triangles.
            assert!((found - expected).abs() < 0.5, "{by} {setting:?}: {found}");
        }
    }
}

#[test]
fn a_scheme_that_fits_no_mesh_is_not_called_exact() {
    let progress = Progress::default();
    let like = Dataset::new(&scattered(4, 0), &with_function("x*y"), &progress).unwrap();
    let fits = ["ct-cubic", "barnhill-gregory"].map(Fit::known);
    let result = study(&like, &fits, options(&[("sites", "halton")]), &progress).unwrap();
    let verdicts: Vec<_> = result
        .series
        .iter()
        .map(|one| result.verdict(one))
        .collect();
    assert_eq!(verdicts, ["exact", "no order"]);
    assert_eq!(result.notes.len(), 1);
}

#[test]
fn a_study_has_the_units_of_its_data_and_says_when_fairing_stops() {
    let progress = Progress::default();
    let study_with = |z_scale| {
        let data_options = Options {
            z_scale,
            ..with_function("franke")
        };
        let like = Dataset::new(&scattered(4, 0), &data_options, &progress).unwrap();
        let how = options(&[("by", "slope"), ("sites", "random")]);
        study(&like, &[Fit::known("quartic-ct")], how, &progress).unwrap()
    };
    let [plain, scaled] = [None, Some(0.01)].map(study_with);
    let [plain_error, scaled_error] =
        [&plain, &scaled].map(|one| one.series[0].trials[0].errors.rms);
    assert_near(scaled_error / plain_error, 0.01, 1e-9);
    assert!(plain.notes[0].text().contains("quartic-fair"));
}

#[test]
fn rounding_has_no_order() {
    for by in ["height", "slope", "curvature", "jump", "fairness"] {
        assert_eq!(
            order("x^3 - 2*x*y^2", "ct-cubic", &[("by", by)]),
            None,
            "{by}"
        );
    }
}

#[test]
fn the_jump_of_a_known_spline_is_its_rms_over_the_seams() {
    // Two quadratics that meet on x = 0.5, where z_xx jumps by 2. Clough-Tocher reproduces them.
    let function = "(x-0.5)^2*step(x-0.5)";
    let points = crate::points::examples::lattice(0..=2, 2);
    let progress = Progress::default();
    let data = Dataset::new(&points, &with_function(function), &progress).unwrap();
    let model = data.fit(&Fit::known("clough-tocher"), &progress).unwrap();
    let jump = Metric::Jump.measure(&model, Bounds::UNIT_SQUARE, 0, &progress);
    let jump = jump.unwrap().unwrap();

    // Two inner grid lines, four diagonals, and in each of eight triangles two thirds of each median.
    let medians = 0.5 * (2.0 * 1.25_f64.sqrt() + 0.5_f64.sqrt());
    let seams = 2.0 + 4.0 * 0.5_f64.sqrt() + 8.0 * medians * 2.0 / 3.0;
    assert_near(jump.max, 2.0, 1e-12);
    assert_near(jump.rms, (4.0 / seams).sqrt(), 1e-12);
}

#[test]
fn without_a_function_only_metrics_that_need_no_truth_rank() {
    let points: Points = sampled(&jittered(7, 0.3, 1), "franke");
    let fits = ["linear", "clough-tocher", "quartic-fair", "nonic"].map(Fit::known);
    let rank = |by| {
        let how = options(&[("by", by)]);
        compare(
            &points,
            &Options::default(),
            &fits,
            how,
            &Progress::default(),
        )
    };
    let names = |by| {
        let entries = rank(by).unwrap().entries.into_iter();
        let measured = entries.filter(|entry| entry.errors.is_some());
        measured.map(|entry| entry.scheme.name).collect::<Vec<_>>()
    };
    assert_eq!(names("jump"), ["nonic", "quartic-fair", "clough-tocher"]);
    assert_eq!(names("fairness"), ["quartic-fair", "clough-tocher"]);
    for by in ["slope", "curvature"] {
        assert_eq!(rank(by).err().unwrap().kind(), ErrorKind::NoFunction);
    }
}
