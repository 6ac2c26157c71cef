//! Every scheme can be smoothed, or says why not; and what kriging makes of awkward data.

use super::schemes_for;
use crate::math::{Bounds, span};
use crate::points::Kind;
use crate::schemes::Needs;
use crate::testing::*;
use crate::{Derivatives, Fit, Options, Points, Polyline, Quantity, Smoothing, Surface, Volume};

const NOISE: f64 = 0.02;

fn noisy_franke(count: usize) -> Points {
    noisy(sampled(&scattered(count, 1), "franke"), NOISE, 2)
}

fn smoothed(scheme: &str, smoothing: Smoothing) -> Fit {
    Fit::known(scheme).with_smoothing(smoothing)
}

fn misses(surface: &Surface, points: &Points) -> Vec<f64> {
    let pairs = points.sites.iter().zip(points.values.iter().flatten());
    pairs
        .map(|(&[x, y, _], z)| z - surface.height(x, y))
        .collect()
}

fn rms(values: &[f64]) -> f64 {
    let squares: f64 = values.iter().map(|value| value * value).sum();
    (squares / values.len() as f64).sqrt()
}

fn inner(surface: &Surface, field: Quantity) -> Vec<f64> {
    surface
        .grid([0.1, 0.9], [0.1, 0.9], [61, 61], field)
        .unwrap()
}

#[test]
fn every_scheme_is_smoothed_and_says_by_how_much_or_else_refuses() {
    let points = noisy_franke(300);
    let plain = fit(&points, &with_function("franke"), "linear");
    let linear_error = rms(&inner(&plain, Quantity::Error));
    for scheme in schemes_for(Kind::Surface).filter(|scheme| !scheme.needs_grid) {
        let outcome = plain.refit(&smoothed(scheme.name, Smoothing::Share(0.7)));
        if scheme.needs == Needs::Function {
            assert_refused(outcome, "nothing to smooth");
            continue;
        }
        let surface = outcome.unwrap();
        let said = surface.report.smoothed.as_ref().unwrap();
        assert_eq!(said.share, 0.7);
        assert_near(said.rms_residual, rms(&misses(&surface, &points)), 1e-9);
        assert!(
            surface
                .notes()
                .any(|note| note.text().starts_with("smoothed with s = 0.7,"))
        );
        assert!(
            rms(&inner(&surface, Quantity::Error)) < 0.9 * linear_error,
            "{scheme:?}"
        );
    }
}

#[test]
fn smoothing_brings_out_the_curvature_that_noise_hides() {
    let exact = fit(&scattered(1000, 1), &with_function("franke"), "nonic");
    let truth = inner(&exact, Quantity::Mean);
    let error = |surface: &Surface| {
        let pairs = inner(surface, Quantity::Mean).into_iter().zip(&truth);
        rms(&pairs
            .map(|(found, truth)| found - truth)
            .collect::<Vec<_>>())
    };
    let rough = fit(&noisy_franke(1000), &Options::default(), "kolb-seidel");
    let smooth = rough
        .refit(&smoothed("kolb-seidel", Smoothing::Auto))
        .unwrap();
    assert!(error(&rough) > 50.0);
    assert!(error(&smooth) < 1.3, "{}", error(&smooth));
    assert_near(
        smooth.report.smoothed.as_ref().unwrap().rms_residual,
        NOISE,
        0.15 * NOISE,
    );
}

#[test]
fn the_residual_rises_with_the_share_from_none_at_all() {
    let points = noisy_franke(250);
    let exact = fit(&points, &Options::default(), "kriging");
    let mut before = -1.0;
    for share in [0.0, 0.25, 0.5, 0.75, 0.95] {
        let surface = exact
            .refit(&smoothed("kriging", Smoothing::Share(share)))
            .unwrap();
        let residual = rms(&misses(&surface, &points));
        assert!(residual > before, "{share}");
        assert_eq!(residual < 1e-14, share == 0.0);
        assert_eq!(surface.report.smoothed.as_ref().is_none(), share == 0.0);
        before = residual;
    }
}

#[test]
fn kriging_keeps_within_a_twentieth_of_the_range_and_the_sign_on_any_layout() {
    for layout in Layout::ALL {
        let points = noisy(sampled(&layout.points(400), "step(x-0.4)"), 0.01, 5);
        let sizes = points
            .values
            .iter()
            .map(|value| value.map(f64::abs))
            .collect();
        let points = Points {
            values: sizes,
            ..points
        };
        let [_, greatest] = span(points.values.iter().flatten().copied());

        let exact = fit(&points, &Options::default(), "kriging");
        assert!(rms(&misses(&exact, &points)) < 1e-9, "{layout:?}");
        let smooth = exact.refit(&smoothed("kriging", Smoothing::Auto)).unwrap();
        for surface in [exact, smooth] {
            let heights = surface.grid([0.0, 1.0], [0.0, 1.0], [150, 150], Quantity::Z);
            let [low, high] = span(heights.unwrap());
            assert!(
                low > -1e-15 && high < 1.05 * greatest,
                "{layout:?}: {low} to {high}"
            );
        }
    }
}

#[test]
fn a_small_dip_below_the_range_does_not_break_up_the_curvature_of_kriging() {
    // On these sites the quintics dip 7e-5 below zero, near one corner.
    let (sites, _) = crate::points::examples::whelan();
    let points = sampled(&sites, "franke");
    let surface = fit(&points, &Options::default(), "kriging");
    let heights = surface.grid([0.0, 1.0], [0.0, 1.0], [200, 200], Quantity::Z);
    assert!(span(heights.unwrap())[0] >= 0.0);

    // Along a line, the mean curvature of `bounded` jumps at every edge.
    let largest_step = |surface: &Surface| {
        let curvatures = surface.grid([0.1, 0.9], [0.45, 0.46], [800, 2], Quantity::Mean);
        let curvatures = curvatures.unwrap();
        let steps = curvatures[..800]
            .array_windows()
            .map(|[one, next]| (next - one).abs());
        steps.fold(0.0, f64::max)
    };
    let piecewise_cubic = fit(&points, &Options::default(), "bounded");
    let steps = [&surface, &piecewise_cubic].map(largest_step);
    assert!(steps[0] < 0.1 * steps[1], "{steps:?}");
}

#[test]
fn kriging_beats_flat_triangles_between_tracks() {
    let points = Layout::Tracks.points(1500);
    let middle = Bounds::of_flat([[0.2; 2].into(), [0.8; 2].into()]);
    let error = |scheme| errors(&fit(&points, &with_function("franke"), scheme), middle, 60).rms;
    assert!(error("kriging") < 0.2 * error("linear"));
}

#[test]
fn units_and_a_datum_change_nothing() {
    let points = noisy_franke(260);
    let surveyed = points.sites.iter().zip(points.values.iter().flatten());
    let surveyed =
        surveyed.map(|(&[x, y, _], z)| [5e5 + 300.0 * x, 4e6 + 300.0 * y, 2e3 + 7.0 * z]);
    let smoothing = smoothed("kolb-seidel", Smoothing::Auto);
    let [plain, surveyed] = [points.clone(), Points::surface(surveyed)]
        .map(|points| Surface::fit(&points, &Options::default(), &smoothing).unwrap());
    assert_near(
        surveyed.height(5e5 + 90.0, 4e6 + 180.0),
        2e3 + 7.0 * plain.height(0.3, 0.6),
        1e-7,
    );
    let deviation = |surface: &Surface, site| surface.uncertainty(&[site]).unwrap()[0];
    assert_near(
        deviation(&surveyed, [5e5 + 90.0, 4e6 + 180.0]),
        7.0 * deviation(&plain, [0.3, 0.6]),
        1e-7,
    );
}

#[test]
fn stations_measured_several_times_a_hair_apart_are_averaged() {
    let mut points = sampled(&scattered(80, 4), "x*y");
    let stations = points.clone();
    for repeat in 1..5 {
        let moved = |&[x, y, _]: &[f64; 3]| [x + 1e-9 * f64::from(repeat), y, 0.0];
        points.sites.extend(stations.sites.iter().map(moved));
        points.values.extend(&stations.values);
    }
    let smoothing = smoothed("kriging", Smoothing::Auto);
    let surface = Surface::fit(&noisy(points, NOISE, 1), &Options::default(), &smoothing).unwrap();
    assert!(rms(&misses(&surface, &stations)) < 0.6 * NOISE);
    assert!(surface.uncertainty(&[[0.5, 0.5]]).unwrap()[0] < 0.1);
}

#[test]
fn level_and_tiny_sets_are_smoothed_without_a_fault() {
    for count in [4, 5, 50, 230] {
        let level = sampled(&scattered(count, 3), "7");
        for smoothing in [
            Smoothing::Share(0.0),
            Smoothing::Share(0.95),
            Smoothing::Auto,
        ] {
            let surface =
                Surface::fit(&level, &Options::default(), &smoothed("kriging", smoothing)).unwrap();
            assert_near(surface.height(0.31, 0.62), 7.0, 1e-13);
            assert_eq!(surface.uncertainty(&[[0.31, 0.62]]).unwrap(), [0.0]);
        }
    }
    let few = Surface::fit(
        &noisy_franke(20),
        &Options::default(),
        &smoothed("auto", Smoothing::Auto),
    )
    .unwrap();
    assert!(few.report.smoothed.as_ref().is_none());
    assert!(
        few.notes()
            .any(|note| note.is_warning() && note.text().starts_with("not smoothed"))
    );
}

#[test]
fn a_blunder_is_named_and_met_unless_it_is_smoothed_away_or_trusted() {
    let mut points = noisy_franke(300);
    let [x, y, _] = points.sites[77];
    let right = points.values[77].unwrap();
    points.values[77] = Some(right + 5.0);
    points.lines = (10..310).collect();
    let is_named = |surface: &Surface| {
        let mut warnings = surface.notes().filter(|note| note.is_warning());
        let is_told = warnings.any(|note| note.text().contains("line 87 is"));
        assert_eq!(
            surface.report.blunder_rows().collect::<Vec<_>>(),
            Vec::from_iter(is_told.then_some(77))
        );
        is_told
    };

    for scheme in ["auto", "kriging"] {
        let plain = fit(&points, &Options::default(), scheme);
        assert!(is_named(&plain));
        assert_near(plain.height(x, y), right + 5.0, 1e-12);
        // The blunder does not widen the margin by which the rest may swing.
        let [lowest, _] = span(inner(&plain, Quantity::Z));
        assert!(lowest > -0.12, "{scheme}: {lowest}");
    }
    let smoothing = smoothed("clough-tocher", Smoothing::Share(0.3));
    let cleaned = Surface::fit(&points, &Options::default(), &smoothing).unwrap();
    assert!(is_named(&cleaned));
    assert_near(cleaned.height(x, y), right, 4.0 * NOISE);

    let trusted =
        Surface::fit(&points, &Options::default().with_trusted([77]), &smoothing).unwrap();
    assert!(!is_named(&trusted));
    assert!(trusted.height(x, y) > right + 1.0);
}

#[test]
fn the_uncertainty_is_none_at_a_point_and_covers_most_true_errors() {
    let points = sampled(&scattered(300, 6), "franke");
    let surface = fit(&points, &with_function("franke"), "kriging");
    let [x, y, _] = points.sites[50];
    let found = surface
        .uncertainty(&[[x, y], [2.0, 0.5], [f64::NAN; 2]])
        .unwrap();
    assert!(
        found[0] < 1e-4 && found[1].is_nan() && found[2].is_nan(),
        "{found:?}"
    );

    let surface = Surface::fit(
        &noisy_franke(600),
        &with_function("franke"),
        &smoothed("kriging", Smoothing::Auto),
    )
    .unwrap();
    let sites: Vec<_> = scattered(500, 9)
        .sites
        .iter()
        .map(|&[x, y, _]| [x, y])
        .collect();
    let deviations = surface.uncertainty(&sites).unwrap();
    let share_within = |multiple: f64| {
        let is_within = |(&[x, y], deviation): (&[f64; 2], &f64)| {
            surface.sample(x, y).value(Quantity::Error).abs() < multiple * deviation
        };
        sites
            .iter()
            .zip(&deviations)
            .filter(|&pair| is_within(pair))
            .count() as f64
            / 500.0
    };
    // For normal errors these would be 0.38 and 0.95.
    assert!(
        (0.25..0.6).contains(&share_within(0.5)),
        "{}",
        share_within(0.5)
    );
    assert!(share_within(2.0) > 0.85, "{}", share_within(2.0));
}

fn ring(low: f64, high: f64, heights: &[f64]) -> Polyline {
    Polyline {
        corners: vec![[low, low], [high, low], [high, high], [low, high]],
        heights: heights.to_vec(),
    }
}

#[test]
fn a_boundary_cuts_the_surface_and_only_its_own_heights_are_data() {
    let points = sampled(&scattered(400, 2), "sin(3*x)*cos(2*y)");
    let truth = |x: f64, y: f64| (3.0 * x).sin() * (2.0 * y).cos();
    let within = |boundary| Options {
        boundary,
        ..Options::default()
    };

    let holed = within(vec![ring(0.1, 0.9, &[]), ring(0.4, 0.6, &[])]);
    for smoothing in [Smoothing::Share(0.0), Smoothing::Auto] {
        let surface = Surface::fit(&points, &holed, &smoothed("kriging", smoothing)).unwrap();
        assert!(surface.height(0.05, 0.5).is_nan() && surface.height(0.5, 0.5).is_nan());
        assert!(surface.uncertainty(&[[0.5, 0.5]]).unwrap()[0].is_nan());
        // The flat triangles, which give other schemes this corner's height, miss it by far more.
        let flat = fit(&points, &holed, "linear").height(0.4, 0.4) - truth(0.4, 0.4);
        assert_near(surface.height(0.4, 0.4), truth(0.4, 0.4), flat.abs() / 5.0);
    }
    let raised = fit(&points, &within(vec![ring(0.1, 0.9, &[2.0; 4])]), "kriging");
    assert_near(raised.height(0.9, 0.1), 2.0, 1e-12);
}

#[test]
fn breaklines_derivatives_and_volumes_are_refused_and_not_ignored() {
    let points = noisy_franke(60);
    let plain = Options::default();
    let broken = Options {
        breaklines: vec![ring(0.3, 0.7, &[])],
        ..Options::default()
    };
    let with_slopes = points.clone().with_gradients(vec![[1.0, 0.0]; 60]);
    let asks = ["auto", "kriging", "quintic"].map(|scheme| smoothed(scheme, Smoothing::Auto));
    for fit in asks.iter().chain([&Fit::known("kriging")]) {
        assert_refused(
            Surface::fit(&points, &broken, fit),
            "would ignore the breaklines",
        );
        assert_refused(
            Surface::fit(&with_slopes, &plain, fit),
            "slopes given at 60 points",
        );
    }
    for fit in asks {
        let fit = fit.with_derivatives(Derivatives::Spline);
        assert_refused(
            Surface::fit(&points, &plain, &fit),
            "would ignore the spline estimate",
        );
    }
    let automatic = fit(&points, &broken, "auto");
    assert!(automatic.report.is_creased);
    assert_refused(automatic.uncertainty(&[[0.5, 0.5]]), "breaklines");

    let cube = Points::volume([
        [0., 0., 0., 0.],
        [1., 0., 0., 1.],
        [0., 1., 0., 2.],
        [0., 0., 1., 3.],
    ]);
    for scheme in ["auto", "tetra-bbg"] {
        assert_refused(
            Volume::fit(&cube, &plain, &smoothed(scheme, Smoothing::Auto)),
            "a volume",
        );
    }
    for share in [-0.1, 0.96, f64::NAN] {
        let fit = smoothed("kriging", Smoothing::Share(share));
        assert_refused(Surface::fit(&points, &plain, &fit), "from 0 to 0.95");
    }
}
