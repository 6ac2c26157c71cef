//! `quartic-fair` against an independent implementation, of which only the numbers are here.

use super::super::tests::{SITES, on_uneven_mesh};
use super::fairing_energies;
use crate::analysis::measure::errors::Errors;
use crate::analysis::{Grid, Quantity};
use crate::math::random::Random;
use crate::math::{Bounds, median};
use crate::points::Kind;
use crate::progress::Progress;
use crate::testing::*;
use crate::{Derivatives, Fit, Key, Options, Points, Surface};

fn sweeps(count: usize) -> Fit {
    Fit::known("quartic-fair").with(Key::Iterations, count as f64)
}

/// With lengths in median edges.
fn energy(surface: &Surface) -> f64 {
    let parts = fairing_energies(surface, &Progress::default()).unwrap();
    parts.unwrap().into_iter().sum()
}

/// With lengths in the user's units.
fn user_energy(surface: &Surface) -> f64 {
    let data = &surface.data;
    energy(surface) / (data.mesh.median_edge() * data.length_unit).powi(6)
}

/// The uneven mesh, with exact gradients that are free to change.
fn with_freed_gradients(count: usize) -> Surface {
    use super::{History, Problem};
    let mut surface = on_uneven_mesh("ct-cubic");
    let problem = Problem {
        partials: surface.partials.clone().unwrap(),
        is_free: vec![true; 25],
    };
    let progress = Progress::default();
    let history = History::of(&surface.data, problem, &progress).unwrap();
    let faired = history.after(count, &surface.data, &progress).unwrap();
    surface.patches = std::sync::Arc::new(Box::new(move |data, id| {
        faired.nets.get(id).patch(data.mesh.triangle(id))
    }));
    surface.report.derivatives = Some(Derivatives::Spline);
    surface
}

struct Expected {
    sweeps: usize,
    heights: [f64; 5],
    energy: f64,
}

#[track_caller]
fn assert_matches(surface: &Surface, expected: &Expected) {
    assert_heights(surface, &SITES, &expected.heights, 1e-9);
    assert_near(user_energy(surface) / expected.energy, 1.0, 1e-8);
}

#[test]
fn with_fixed_gradients_it_matches_an_independent_implementation() {
    let start = on_uneven_mesh("ct-cubic");
    assert_near(user_energy(&start) / 641.290_140_1, 1.0, 1e-8);
    #[rustfmt::skip]
    let table = [
        Expected { sweeps: 10, energy: 16.18758782,
            heights: [1.0789123328, 0.1072987944, 0.4375016403, 0.2902878184, 0.1063448140] },
        // The minimiser.
        Expected { sweeps: 400, energy: 14.35675503,
            heights: [1.0798525202, 0.0997449795, 0.4402451429, 0.2905985324, 0.1094680564] },
    ];
    for expected in table {
        assert_matches(&start.refit(&sweeps(expected.sweeps)).unwrap(), &expected);
    }
}

#[test]
fn with_free_gradients_it_matches_an_independent_implementation() {
    assert_near(
        user_energy(&with_freed_gradients(0)) / 882.909_578_6,
        1.0,
        1e-8,
    );
    #[rustfmt::skip]
    let table = [
        Expected { sweeps: 10, energy: 33.01028749,
            heights: [1.0948982383, 0.1240999434, 0.4544849019, 0.3423605363, 0.1114024949] },
        // The minimiser.
        Expected { sweeps: 1900, energy: 19.20479177,
            heights: [1.1324912570, 0.1184130931, 0.4264192123, 0.3835442994, 0.1362988873] },
    ];
    for expected in table {
        assert_matches(&with_freed_gradients(expected.sweeps), &expected);
    }
}

#[test]
fn beside_a_sliver_the_bounds_act_as_in_an_independent_implementation() {
    let corners = SQUARE.map(|[x, y]| [x, y, 0.0]);
    let points = Points::surface(corners.into_iter().chain([[0.5, 1e-6, 1.0]]));
    let points = points
        .with_derivative_columns(&[&[0.0; 5], &[0.0; 5]])
        .unwrap();
    for (count, height) in [(0, 0.725_287_742_9), (10, 0.974_209_726_7)] {
        let surface = Surface::fit(&points, &Options::default(), &sweeps(count)).unwrap();
        assert_heights(&surface, &[[0.3, 0.15]], &[height], 1e-8);
    }
}

/// Rough heights on layouts with slivers, fans and near twins.
fn awkward_sets() -> Vec<Points> {
    let mut random = Random(27);
    let mut sets: Vec<_> = Layout::ALL
        .iter()
        .map(|layout| layout.points(150))
        .collect();
    for gap in [1e-2, 1e-4, 1e-6] {
        let mut sites = Vec::new();
        for _ in 0..20 {
            let [x, y] = [random.unit(), random.unit()];
            sites.extend([[x, y], [x + gap * random.unit(), y + gap * random.unit()]]);
        }
        let near_a_line = (0..60).map(|k| [f64::from(k) / 60.0, gap * random.unit()]);
        let fan = near_a_line.chain([[0.5, 1.0]]).collect();
        sets.extend([sites, fan].map(|sites: Vec<_>| sampled(&Points::sites(sites), "franke")));
    }
    let rough: Vec<_> = sets.iter().map(|set| noisy(set.clone(), 0.3, 5)).collect();
    [sets, rough].concat()
}

#[test]
fn the_energy_never_rises_on_awkward_meshes() {
    for (number, points) in awkward_sets().iter().enumerate() {
        let start = Surface::fit(points, &Options::default(), &sweeps(0)).unwrap();
        let after = |count| energy(&start.refit(&sweeps(count)).unwrap());
        let energies: Vec<_> = (0..=12).map(after).collect();
        for [before, after] in energies.array_windows() {
            // The energy itself is a rounded sum.
            assert!(
                *after <= before * (1.0 + 1e-12),
                "set {number}: {energies:?}"
            );
        }
        assert!(energies[12] < energies[0], "set {number}: {energies:?}");
    }
}

fn heights(surface: &Surface) -> Vec<u64> {
    let grid = surface.grid([0.1, 0.9], [0.1, 0.9], [20, 20], Quantity::Z);
    grid.unwrap().into_iter().map(f64::to_bits).collect()
}

#[test]
fn the_result_depends_on_neither_the_rows_order_nor_the_threads_nor_earlier_fits() {
    let points = sampled(&scattered(300, 2), "franke");
    let mut reversed = points.clone();
    reversed.sites.reverse();
    reversed.values.reverse();
    let on_threads = |points: &Points, count| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build();
        let fit = || Surface::fit(points, &Options::default(), &sweeps(4)).unwrap();
        pool.unwrap().install(fit)
    };
    let first = on_threads(&points, 1);
    assert_eq!(heights(&first), heights(&on_threads(&reversed, 3)));

    let other_estimate = sweeps(4).with_derivatives(Derivatives::Plane);
    assert_ne!(
        heights(&first),
        heights(&first.refit(&other_estimate).unwrap())
    );
    let further = first.refit(&sweeps(7)).unwrap();
    assert_ne!(heights(&first), heights(&further));
    assert_eq!(
        heights(&first),
        heights(&further.refit(&sweeps(4)).unwrap())
    );
}

#[test]
fn stars_on_simd_lanes_step_exactly_as_each_does_alone() {
    use super::schedule::schedule;
    use super::solver::{Problem, Solver};
    let progress = Progress::default();
    // The bounds cut many steps short on the rough sets.
    for points in awkward_sets() {
        let start = Surface::fit(&points, &Options::default(), &sweeps(0)).unwrap();
        let data = &start.data;
        let after_two_sweeps = |solver: &Solver| {
            let mut iterate = solver.start(data, &progress).unwrap();
            for _ in 0..2 {
                solver.sweep(&data.mesh, &mut iterate, &progress).unwrap();
            }
            Vec::from_iter(data.mesh.ids().map(|id| iterate.nets.get(id).minis))
        };
        let problem = Problem {
            partials: start.partials.clone().unwrap(),
            is_free: vec![true; data.values.len()],
        };
        let mut solver = Solver::new(data, problem, &progress).unwrap();
        let on_lanes = after_two_sweeps(&solver);
        solver.levels = schedule(&data.mesh, 1);
        assert!(on_lanes == after_two_sweeps(&solver));
    }
}

#[test]
fn a_gradient_that_was_set_is_met_and_an_estimated_one_moves() {
    let mut points = sampled(&scattered(40, 3), "franke");
    points.gradients = vec![None; points.len()];
    points.gradients[10] = Some([0.5, -0.25, 0.0]);
    let slope_at = |row: usize, count| {
        let surface = Surface::fit(&points, &Options::default(), &sweeps(count)).unwrap();
        let [x, y, _] = points.sites[row];
        surface.sample(x, y).value(Quantity::Zx)
    };
    assert_near(slope_at(10, 10), 0.5, 1e-10);
    assert!((slope_at(11, 10) - slope_at(11, 0)).abs() > 1e-3);
}

#[test]
fn on_random_points_ten_sweeps_beat_the_papers_quartic_in_gaussian_curvature() {
    let inner = Bounds::of_flat([[0.1; 2].into(), [0.9; 2].into()]);
    let grid = Grid::new(inner, &[60, 60]).unwrap();
    let median_error = |scheme| {
        let error = |seed| {
            // Without the corners of the square.
            let sites = scattered(104, seed).sites.split_off(4);
            let sites = Points::bare(Kind::Surface, sites);
            let surface = fit(&sites, &with_function("franke"), scheme);
            let errors = grid.fill_flat(&surface, Quantity::GaussianError, &Progress::default());
            Errors::of(errors.unwrap()).unwrap().rms
        };
        median(&mut (0..20).map(error).collect::<Vec<_>>())
    };
    // The independent implementation has 0.41. From one set of twenty meshes to another, it varies
    // from 0.39 to 0.58.
    let ratio = median_error("quartic-fair") / median_error("quartic-ct");
    assert!(ratio < 2.0 / 3.0, "{ratio}");
}
