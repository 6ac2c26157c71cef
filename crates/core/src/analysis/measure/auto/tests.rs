//! One test for each rule of `auto`.

use super::contest::{Scored, favourite};
use super::shortlist::{Kriging, candidates};
use crate::analysis::Dataset;
use crate::analysis::measure::errors::Errors;
use crate::progress::Progress;
use crate::testing::{Layout, SQUARE, assert_near, fit, jittered, noisy, sampled, scattered};
use crate::{Derivatives, Diagonals, Fit, Options, Points, Polyline, Quantity, Smoothing, Surface};

fn auto(points: &Points) -> Surface {
    fit(points, &Options::default(), "auto")
}

#[track_caller]
fn assert_says(surface: &Surface, text: &str) {
    let notes: Vec<_> = surface.notes().map(|note| note.text()).collect();
    assert!(notes.iter().any(|note| note.contains(text)), "{notes:?}");
}

/// Options that keep kriging out, and change no mesh of uneven points.
fn without_kriging() -> Options {
    Options {
        diagonals: Diagonals::Falling,
        ..Options::default()
    }
}

/// The winner among schemes with these RMS errors, which are in rising order.
fn winner(ranked: &[(&'static str, f64)], tests: f64) -> &'static str {
    let scored = |&(name, rms): &(&str, f64)| {
        let fit = Fit::known(name);
        Scored {
            smoothness: fit.scheme.unwrap().smoothness,
            errors: Errors {
                rms,
                max: rms,
                count: 10_000,
            },
            tests,
            fit,
        }
    };
    let all: Vec<_> = ranked.iter().map(scored).collect();
    ranked[favourite(&all, 1e-12)].0
}

#[test]
fn kriging_wins_unless_it_is_beaten_by_more_than_chance() {
    let ranked = [("bounded", 1.0), ("kriging", 1.1)];
    assert_eq!(winner(&ranked, 100.0), "kriging");
    assert_eq!(winner(&ranked, 400.0), "bounded");
}

#[test]
fn the_smoothest_within_three_percent_wins() {
    let beside = |rms| winner(&[("linear", 1.0), ("bounded", 1.01), ("nonic", rms)], 1e4);
    assert_eq!([beside(1.029), beside(1.031)], ["nonic", "bounded"]);
}

#[test]
fn errors_of_rounding_tie() {
    let ranked = [("linear", 1e-17), ("kriging", 1e-16), ("nonic", 1e-13)];
    assert_eq!(winner(&ranked, 100.0), "nonic");
}

#[test]
fn breaklines_stay_sharp_and_a_named_scheme_says_that_it_rounds_them() {
    // The flanks are curved, so a smooth scheme predicts the points off the ridge better.
    let points = sampled(&scattered(300, 3), "cos(3*abs(x - 0.5) + 1)");
    let ridge = Polyline {
        corners: vec![[0.5, 0.0], [0.5, 1.0]],
        heights: vec![1_f64.cos(); 2],
    };
    let options = Options {
        breaklines: vec![ridge],
        ..Options::default()
    };
    let surface = fit(&points, &options, "auto");
    assert!(surface.report.is_creased);
    let slope = |x| surface.sample(x, 0.5).value(crate::Quantity::Zx);
    // It is 3 sin(1) on one side, and the opposite on the other.
    crate::testing::assert_near(slope(0.499) - slope(0.501), 6.0 * 1_f64.sin(), 0.05);
    assert_says(
        &fit(&points, &options, "nonic"),
        "rounds the breaklines off",
    );
}

#[test]
fn only_a_finished_surface_keeps_its_faces_flat() {
    let (sites, triangles) = crate::points::examples::whelan();
    let points = sampled(&sites, "x*x + y*y");
    let mut options = Options::default().with_cells(triangles);
    assert_ne!(fit(&points, &options, "auto").report.scheme.name, "linear");
    options.flat_faces = true;
    let surface = fit(&points, &options, "auto");
    assert_eq!(surface.report.scheme.name, "linear");
    assert_says(&surface, "a finished surface");
}

#[test]
fn given_and_tilted_gradients_are_met_and_bounded_warns() {
    // At the highest and the lowest point, `bounded` could only be level.
    let slope = [0.0, -0.6];
    let few = Points::surface(SQUARE.map(|[x, y]| [x, y, x * y])).with_gradients([slope; 4]);
    let mut tilted = sampled(&jittered(8, 0.5, 1), "step");
    tilted.gradients = vec![None; tilted.len()];
    tilted.gradients[9] = Some([slope[0], slope[1], 0.0]);

    for (points, row) in [(few, 0), (tilted, 9)] {
        let [x, y, _] = points.sites[row];
        let sample = auto(&points).sample(x, y);
        assert_near(sample.value(Quantity::Zx), slope[0], 1e-9);
        assert_near(sample.value(Quantity::Zy), slope[1], 1e-9);
        let bounded = fit(&points, &Options::default(), "bounded");
        assert_says(&bounded, "flattens the given gradients");
    }
}

#[test]
fn smoothing_takes_kriging_but_not_unasked_on_few_points() {
    let smoothed = |count| {
        let points = noisy(sampled(&scattered(count, 1), "franke"), 0.05, 2);
        let asked = Fit::default().with_smoothing(Smoothing::Auto);
        Surface::fit(&points, &Options::default(), &asked).unwrap()
    };
    let many = smoothed(100);
    assert!(many.report.scheme.is_kriged && many.report.smoothed.as_ref().is_some());
    assert!(smoothed(30).report.smoothed.as_ref().is_none());
}

#[test]
fn too_few_points_to_compare_take_bounded() {
    let surface = auto(&sampled(&scattered(7, 1), "franke"));
    assert_eq!(surface.report.scheme.name, "bounded");
    assert_says(&surface, "too few inner points");
}

#[test]
fn a_better_predictor_is_left_out_for_overshoot() {
    // The dome is met exactly by most schemes, but its top is far above all the points.
    let mut points = jittered(12, 0.5, 3);
    points
        .sites
        .retain(|&[x, y, _]| (x - 0.5).hypot(y - 0.5) > 0.35);
    let points = sampled(&points, "1 - (x - 0.5)^2 - (y - 0.5)^2");
    let surface = fit(&points, &without_kriging(), "auto");
    assert!(surface.report.scheme.is_bounded);
    assert_says(&surface, "left out for overshoot");
}

#[test]
fn a_better_predictor_is_left_out_for_crossing_zero() {
    // The bowl dips a little below zero between the four points around its middle.
    let points = sampled(&jittered(10, 0.01, 3), "(x - 0.5)^2 + (y - 0.5)^2 - 0.003");
    let surface = fit(&points, &without_kriging(), "auto");
    assert!(surface.height(0.5, 0.5) >= 0.0);
    assert_says(&surface, "left out for crossing zero");
}

#[test]
fn groups_are_held_out_only_where_the_points_form_them() {
    let says_so = |layout: Layout| {
        let surface = auto(&layout.points(1600));
        surface
            .notes()
            .any(|note| note.text().contains("held out whole"))
    };
    assert!(says_so(Layout::Tracks) && !says_so(Layout::Random));
}

#[test]
fn kriging_needs_forty_points_heights_alone_and_a_free_hand_with_edges() {
    let verdict = |count, options: &Options, asked: &Fit| {
        let points = sampled(&scattered(count, 1), "franke");
        let data = Dataset::new(&points, options, &Progress::default()).unwrap();
        Kriging::for_data(&data, asked)
    };
    let (plain, auto) = (Options::default(), Fit::default());
    assert!(matches!(verdict(40, &plain, &auto), Kriging::Tried));
    assert!(matches!(verdict(39, &plain, &auto), Kriging::Unsuited));
    let with_estimate = auto.clone().with_derivatives(Derivatives::Plane);
    assert!(matches!(
        verdict(40, &plain, &with_estimate),
        Kriging::Unsuited
    ));
    assert!(matches!(
        verdict(40, &without_kriging(), &auto),
        Kriging::PassedOver(_)
    ));
}

#[test]
fn very_many_points_get_no_costly_candidates() {
    let points = Layout::Grid.points(450 * 450);
    let data = Dataset::new(&points, &Options::default(), &Progress::default()).unwrap();
    assert!(matches!(
        Kriging::for_data(&data, &Fit::default()),
        Kriging::PassedOver(_)
    ));
    let is_local = |fit: &Fit| {
        !matches!(
            fit.derivatives,
            Some(Derivatives::Spline | Derivatives::Network)
        )
    };
    let fits = candidates(&data, &Fit::default());
    assert!(fits.len() > 2 && fits.iter().all(is_local));
}
