use super::CompareOptions;
use super::compare::{Comparison, Entry, compare};
use super::validation::{Holdout, Validation};
use crate::analysis::Dataset;
use crate::points::Row;
use crate::progress::Progress;
use crate::schemes::Smoothness;
use crate::testing::*;
use crate::{Derivatives, Diagonals, Fit, Key, Options, Points, Polyline, Triangulation};

fn data(points: &Points, options: &Options) -> Dataset {
    Dataset::new(points, options, &Progress::default()).unwrap()
}

/// By row.
fn residuals(points: &Points, options: &Options, fit: &Fit) -> Vec<f64> {
    let data = data(points, options);
    let validation = Validation::complete(&data, &Progress::default()).unwrap();
    data.by_row(&validation.residuals(fit, &Progress::default()).unwrap())
}

fn compare_all(points: &Points, options: &Options) -> Comparison {
    let how = CompareOptions {
        holdout: Holdout::Random,
        ..CompareOptions::default()
    };
    compare(
        points,
        options,
        &[Fit::default()],
        how,
        &Progress::default(),
    )
    .unwrap()
}

fn entry<'a>(comparison: &'a Comparison, scheme: &str) -> Option<&'a Entry> {
    comparison
        .entries
        .iter()
        .find(|entry| entry.scheme.name == scheme)
}

fn line(corners: &[[f64; 2]], heights: &[f64]) -> Polyline {
    Polyline {
        corners: corners.to_vec(),
        heights: heights.to_vec(),
    }
}

#[test]
fn a_blunder_has_the_largest_held_out_residual() {
    let mut points = sampled(&jittered(12, 0.6, 1), "franke");
    points.values[77] = Some(5.0);
    let residuals = residuals(&points, &Options::default(), &Fit::known("bounded"));
    let blunder = residuals[Row(77)];
    let as_large = residuals
        .iter()
        .filter(|residual| residual.abs() >= blunder);
    assert!(blunder > 4.0 && as_large.count() == 1);
}

#[test]
fn a_ridge_with_its_breakline_validates_as_exact_under_every_creased_scheme() {
    let points = sampled(&scattered(150, 3), "1 - abs(x - 0.5)");
    let breaklines = vec![line(&[[0.5, 0.0], [0.5, 1.0]], &[1.0, 1.0])];
    let options = Options {
        breaklines,
        ..Options::default()
    };

    let linear_errors = |options| {
        entry(&compare_all(&points, options), "linear")
            .unwrap()
            .errors
            .unwrap()
    };
    let with_line = linear_errors(&options);
    assert!(
        with_line.max < 1e-12 && with_line.count > 120,
        "{with_line:?}"
    );
    assert!(linear_errors(&Options::default()).max > 1e-3);
    let ranking = compare_all(&points, &options);
    for scheme in ["clough-tocher", "kolb-seidel", "nonic"] {
        let errors = entry(&ranking, scheme).unwrap().errors.unwrap();
        assert!(errors.max < 1e-9, "{scheme}: {errors:?}");
    }
}

#[test]
fn a_sample_of_large_data_keeps_its_breakline() {
    let points = sampled(&scattered(13_000, 3), "1 - abs(x - 0.37)");
    let breaklines = vec![line(&[[0.37, 0.0], [0.37, 1.0]], &[1.0, 1.0])];
    let data = data(
        &points,
        &Options {
            breaklines,
            ..Options::default()
        },
    );
    let validation = Validation::by(Holdout::Random, &data, &Progress::default()).unwrap();
    let errors = validation.errors(&Fit::known("linear"), &Progress::default());
    let errors = errors.unwrap().unwrap();
    assert!(errors.max < 1e-12 && errors.count > 5000, "{errors:?}");
}

#[test]
fn a_sample_of_dense_tracks_reaches_across_them() {
    let data = data(&Layout::Tracks.points(100_000), &Options::default());
    let validation = Validation::by(Holdout::Random, &data, &Progress::default()).unwrap();
    let errors = validation.errors(&Fit::known("linear"), &Progress::default());
    let errors = errors.unwrap().unwrap();
    assert!(errors.count > 3000, "{errors:?}");
}

#[test]
fn nothing_is_predicted_across_a_gap_in_the_boundary() {
    // Two planes, with a slot between them that reaches nearly through.
    let beside_slot = |site: &[f64; 3]| (site[0] - 0.5).abs() > 0.02 && site[1] > 0.1;
    let mut sites = scattered(300, 8);
    sites.retain(&sites.sites.iter().map(beside_slot).collect::<Vec<_>>());
    let points = sampled(&sites, "y + 10*step(x - 0.5)");
    let bank = |x0: f64, x1: f64, rise: f64| {
        let corners = [[x0, 0.2], [x1, 0.2], [x1, 0.9], [x0, 0.9]];
        line(&corners, &corners.map(|[_, y]| y + rise))
    };
    let boundary = vec![bank(0.2, 0.49, 0.0), bank(0.51, 0.8, 10.0)];
    let largest = |options| {
        let residuals = residuals(&points, &options, &Fit::known("linear"));
        residuals.into_iter().map(f64::abs).fold(f64::NAN, f64::max)
    };
    assert!(
        largest(Options {
            boundary,
            ..Options::default()
        }) < 1e-12
    );
    assert!(largest(Options::default()) > 1.0);
}

#[test]
fn validation_on_the_users_own_triangles_says_so() {
    let (sites, triangles) = crate::points::examples::whelan();
    let points = sampled(&sites, "franke");
    let says_so = |options: &Options| {
        let surface = fit(&points, options, "auto");
        let mut notes = surface.notes();
        notes.any(|note| {
            note.text()
                .starts_with("held-out errors are measured on your triangles")
        })
    };
    assert!(says_so(&Options::default().with_cells(triangles)));
    assert!(!says_so(&Options::default()));
}

#[test]
fn an_edge_keeps_its_tension_in_the_folds() {
    let points = sampled(&jittered(6, 0.3, 1), "franke");
    let plain = Fit::known("mnn").with(Key::Tension, 0.5);
    let tightened = plain.clone().with_edge_tension([14, 15], 100.0);
    let [plain, tightened] =
        [plain, tightened].map(|fit| residuals(&points, &Options::default(), &fit));
    assert!(
        plain
            .iter()
            .zip(tightened)
            .any(|(one, other)| (one - other).abs() > 1e-4)
    );
}

#[test]
fn auto_takes_kriging_or_a_smooth_scheme_for_smooth_data_and_a_bounded_one_for_a_step() {
    let chosen = |function, triangulation| {
        let points = sampled(&jittered(20, 0.8, 2), function);
        let options = Options {
            triangulation,
            ..Options::default()
        };
        fit(&points, &options, "auto").report.scheme
    };
    assert!(chosen("franke", Triangulation::Delaunay).is_kriged);
    // Kriging would not keep the edges that this asks for.
    assert_eq!(
        chosen("franke", Triangulation::MinMaxAngle).smoothness,
        Smoothness::C2
    );
    assert!(chosen("step", Triangulation::MinMaxAngle).is_bounded);

    let step = sampled(&scattered(100, 2), "step");
    let by_hand = fit(&step, &Options::default(), "clough-tocher");
    assert!(
        by_hand
            .notes()
            .any(|note| note.is_warning() && note.text().contains("overshoots"))
    );
}

#[test]
fn compare_ranks_by_error_and_tells_c2_from_c1() {
    let ranking = compare_all(
        &sampled(&jittered(9, 0.5, 2), "franke"),
        &Options::default(),
    );
    assert!(ranking.holdout.is_some() && entry(&ranking, "nonic-full").is_none());
    let place = |name| {
        ranking
            .entries
            .iter()
            .position(|entry| entry.scheme.name == name)
    };
    assert!(place("kolb-seidel").unwrap() < place("linear").unwrap());

    let [smooth, classic, linear] =
        ["kolb-seidel", "clough-tocher", "linear"].map(|name| entry(&ranking, name).unwrap());
    assert!(smooth.curvature_jump.unwrap() < 1e-6 * classic.curvature_jump.unwrap());
    assert_eq!(linear.overshoot, 0.0);
    assert_eq!(smooth.derivatives, Some(Derivatives::Network));
    assert_eq!(linear.derivatives, None);
}

#[test]
fn what_auto_chooses_is_one_marked_row_whatever_its_derivatives() {
    let mut has_own_row = false;
    let functions = ["franke", "step", "abs(x - 0.5) + y*y", "sin(40*x*y)"];
    // No cell of these points has a diagonal to choose, but the choice keeps kriging out.
    let with_and_without_kriging = |one| [(Diagonals::Rising, one), (Diagonals::Falling, one)];
    for (diagonals, function) in functions.into_iter().flat_map(with_and_without_kriging) {
        let points = sampled(&jittered(8, 0.8, 2), function);
        let options = Options {
            diagonals,
            ..Options::default()
        };
        let chosen = fit(&points, &options, "auto").report;
        let ranking = compare_all(&points, &options);
        let marked: Vec<_> = ranking
            .entries
            .iter()
            .filter(|entry| entry.is_autos_choice)
            .collect();
        assert!(marked.len() == 1 && marked[0].is_of(&chosen), "{function}");
        let rows_of_scheme = ranking
            .entries
            .iter()
            .filter(|entry| entry.scheme == chosen.scheme);
        has_own_row |= rows_of_scheme.count() == 2;
    }
    assert!(has_own_row);
}

#[test]
fn blocks_test_between_tracks_where_random_folds_test_along_them() {
    let tracks = data(&Layout::Tracks.points(6000), &Options::default());
    let errors = |holdout| {
        let validation = Validation::by(holdout, &tracks, &Progress::default()).unwrap();
        let errors = validation.errors(&Fit::known("linear"), &Progress::default());
        errors.unwrap().unwrap()
    };
    let [random, blocks] = [Holdout::Random, Holdout::Blocks].map(errors);
    assert!(blocks.rms > 2.0 * random.rms, "{blocks:?} {random:?}");
    assert!((5000..=6000).contains(&blocks.count));
}
