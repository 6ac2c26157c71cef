//! The default between contours, tracks and twins, against the functions that they were taken from.

use super::validation::{Holdout, Validation};
use crate::analysis::Dataset;
use crate::math::random::Random;
use crate::progress::Progress;
use crate::testing::{Layout, assert_near, fit, jittered, noisy, repeated, sampled, scattered};
use crate::{Fit, Function, Options, Points, Quantity, Smoothing, Surface};
use std::f64::consts::TAU;

const HILL: &str = "100 + 60*exp(-((x - 0.5)^2 + (y - 0.5)^2)/0.08)";

/// The contours of [`HILL`] from 105 to 155.
fn contours() -> Points {
    let ring = |level: f64| {
        let radius = (-0.08 * ((level - 100.0) / 60.0).ln()).sqrt();
        let count = (800.0 * radius) as u32;
        (0..count).map(move |step| {
            let (sine, cosine) = (TAU * f64::from(step) / f64::from(count)).sin_cos();
            [0.5 + radius * cosine, 0.5 + radius * sine, level]
        })
    };
    Points::surface(
        [105.0, 115.0, 125.0, 135.0, 145.0, 155.0]
            .into_iter()
            .flat_map(ring),
    )
}

fn smoothed(points: &Points) -> Surface {
    let asked = Fit::default().with_smoothing(Smoothing::Auto);
    Surface::fit(points, &Options::default(), &asked).unwrap()
}

fn places() -> Vec<[f64; 2]> {
    let mut random = Random(7);
    (0..2000).map(|_| [random.unit(), random.unit()]).collect()
}

fn rms(errors: impl Iterator<Item = f64>) -> f64 {
    super::errors::Errors::of(errors).unwrap().rms
}

fn true_error(surface: &Surface, function: &str) -> f64 {
    let function: Function = function.parse().unwrap();
    let error = |[x, y]: [f64; 2]| surface.height(x, y) - function.value([x, y, 0.0]);
    rms(places().into_iter().map(error))
}

fn held_out_error(points: &Points, fit: &Fit, holdout: Holdout) -> f64 {
    let progress = Progress::default();
    let data = Dataset::new(points, &Options::default(), &progress).unwrap();
    let validation = Validation::by(holdout, &data, &progress).unwrap();
    validation.errors(fit, &progress).unwrap().unwrap().rms
}

#[test]
fn auto_meets_lines_beats_the_classic_schemes_between_them_and_claims_no_more() {
    let rough_tracks = noisy(Layout::Tracks.points(3200), 0.001, 1);
    for (points, function) in [(contours(), HILL), (rough_tracks, "franke")] {
        let [auto, linear, classic] =
            ["auto", "linear", "mnn"].map(|name| fit(&points, &Options::default(), name));
        for (&[x, y, _], value) in points.sites.iter().zip(&points.values) {
            assert_near(auto.height(x, y), value.unwrap(), 1e-9);
        }
        let error = true_error(&auto, function);
        assert!(error < true_error(&linear, function).min(true_error(&classic, function)));
        assert!(held_out_error(&points, &auto.report.fit, Holdout::Groups) > error / 2.0);
    }
}

#[test]
fn a_summit_rises_above_the_highest_contour_with_or_without_smoothing() {
    for surface in [
        fit(&contours(), &Options::default(), "auto"),
        smoothed(&contours()),
    ] {
        // A twentieth of the range above that contour would be 157.5.
        assert_near(surface.height(0.5, 0.5), 160.0, 0.5);
        assert!(!surface.notes().any(|note| note.is_warning()));
    }
}

#[test]
fn twins_are_held_out_together_and_smoothed_as_one() {
    let stations = noisy(sampled(&scattered(300, 2), "franke"), 0.05, 3);
    let twins = repeated(&stations, 3, 1e-6);
    let linear = Fit::known("linear");
    let of_stations = held_out_error(&stations, &linear, Holdout::Random);
    // The folds differ, and those of groups weigh by area.
    assert_near(
        held_out_error(&twins, &linear, Holdout::Groups) / of_stations,
        1.0,
        0.3,
    );
    assert!(held_out_error(&twins, &linear, Holdout::Random) < of_stations / 3.0);

    let share = |points| smoothed(points).report.smoothed.as_ref().unwrap().share;
    assert_near(share(&twins), share(&stations), 0.01);
}

#[test]
fn very_many_points_on_tracks_are_validated_across_the_gaps() {
    let [few, many] = [6000, 60_000].map(|count| {
        held_out_error(
            &Layout::Tracks.points(count),
            &Fit::known("linear"),
            Holdout::Groups,
        )
    });
    assert_near(many / few, 1.0, 0.3);
}

#[test]
fn twins_that_disagree_raise_no_peak_and_a_scheme_that_swings_there_is_named() {
    let mut points = sampled(&jittered(20, 0.5, 4), "30*x + sin(5*y)");
    let [x, y, _] = points.sites[210];
    points.sites.push([x + 2e-4, y, 0.0]);
    points.values.push(points.values[210].map(|own| own + 1.0));

    let truth: Function = "30*x + sin(5*y)".parse().unwrap();
    let kriged = fit(&points, &Options::default(), "kriging");
    for [right, up] in places() {
        let [x, y] = [x + 0.2 * (right - 0.5), y + 0.2 * (up - 0.5)];
        assert_near(kriged.height(x, y) - truth.value([x, y, 0.0]), 0.5, 0.75);
    }
    let swinging = fit(&points, &Options::default(), "mnn");
    assert!(swinging.report.overshoot.is_some());
}

#[test]
fn a_false_peak_inside_the_whole_range_is_overshoot() {
    // One far corner widens the range, so that nothing leaves it.
    let mut points = sampled(&jittered(20, 0.5, 4), "0");
    points.values[0] = Some(-10.0);
    points.values[1] = Some(10.0);
    let [x, y, _] = points.sites[210];
    points.sites.push([x + 5e-4, y, 0.0]);
    points.values.push(Some(0.4));
    let overshoot = fit(&points, &Options::default(), "mnn").report.overshoot;
    assert!(
        overshoot
            .unwrap()
            .extent
            .contains("where the nearby data spans 0 to 0.4")
    );
}

#[test]
fn the_uncertainty_between_tracks_is_of_the_size_of_the_error() {
    let rough = "sin(40*x + 3)*sin(55*y) + sin(90*x*y)";
    let points = sampled(&Layout::Tracks.points(4800), rough);
    let surface = fit(&points, &Options::default(), "kriging");
    let deviation = rms(surface.uncertainty(&places()).unwrap().into_iter());
    let ratio = deviation / true_error(&surface, rough);
    assert!((0.5..3.0).contains(&ratio), "{ratio}");

    let on_track = points.sites.iter().step_by(97).map(|&[x, y, _]| [x, y]);
    let at_points = surface.uncertainty(&on_track.collect::<Vec<_>>()).unwrap();
    assert!(rms(at_points.into_iter()) < 0.01 * deviation);
}

#[test]
fn a_tilt_or_a_bowl_adds_no_ripple_to_smoothed_curvature() {
    let ripple = |shape: &str, second_derivative: &dyn Fn(f64) -> f64| {
        let surface = smoothed(&noisy(sampled(&scattered(3000, 5), shape), 1e-3, 6));
        let inner = |[x, y]: [f64; 2]| [0.1 + 0.8 * x, 0.1 + 0.8 * y];
        let error =
            |[x, y]: [f64; 2]| surface.sample(x, y).value(Quantity::Zxx) - second_derivative(x);
        rms(places().into_iter().map(inner).map(error))
    };
    let of_plane = ripple("0", &|_| 0.0);
    assert!(ripple("3*x + y", &|_| 0.0) < 2.0 * of_plane);
    assert!(ripple("(x - 0.5)^2 + (y - 0.5)^2", &|_| 2.0) < 2.0 * of_plane);
}

/// With a trend in each disc, the error here was tens of times greater.
#[test]
fn a_cliff_among_even_points_is_met_far_better_than_by_cubics() {
    let cliff = "tanh(9*y - 9*x)";
    let points = sampled(&scattered(2000, 1), cliff);
    let [kriging, cubic] = ["kriging", "clough-tocher"]
        .map(|scheme| true_error(&fit(&points, &Options::default(), scheme), cliff));
    assert!(kriging < 0.01 * cubic, "{kriging:e} and {cubic:e}");
}
