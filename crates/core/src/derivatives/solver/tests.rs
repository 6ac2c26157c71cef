//! The iteration against the factorisation, and the steps that it takes.

use super::cholesky::Pattern;
use super::iteration::Iterated;
use super::ordering::Ordering;
use super::*;
use crate::dataset::SurfaceDataset;
use crate::derivatives::network::{Edge, kolb_seidel, pottmann};
use crate::derivatives::{Derivatives, Order};
use crate::testing::{Layout, assert_refused, sampled};
use crate::{Fit, Note, Options, Surface};

/// The residual shrinks to 1e-5 of the guess's, and the error by somewhat less.
const MOST_ERROR_LEFT: f64 = 1e-3;

fn dataset(layout: Layout, count: usize) -> SurfaceDataset {
    SurfaceDataset::new(
        &layout.points(count),
        &Options::default(),
        &Progress::default(),
    )
    .unwrap()
}

/// A network with no terms at its vertices.
struct Problem<'a, const R: usize> {
    data: &'a SurfaceDataset,
    energy: &'a (dyn Fn(&Edge) -> EdgeEnergy<5, R> + Sync),
}

impl<const R: usize> Problem<'_, R> {
    fn with_energies<T>(&self, work: impl FnOnce(&Energies<5, R>) -> T) -> T {
        let progress = Progress::default();
        let network = self.data.network(Start::Afresh, &progress);
        work(&Energies {
            mesh: &self.data.mesh,
            of_edge: &|ends| (self.energy)(&Edge::new(&network, ends)),
            of_vertex: &|_, _| {},
        })
    }

    fn guess(&self) -> Arc<Partials> {
        let (source, progress) = (Derivatives::LeastSquares, Progress::default());
        self.data
            .estimate(source, Order::Second, &progress)
            .unwrap()
    }

    fn iterated(&self, last: Option<&Partials>) -> Iterated<5> {
        let progress = Progress::default();
        let guess = self.guess();
        let starts: Vec<_> = [Some(&*guess), last].into_iter().flatten().collect();
        let iteration = Iteration {
            ordering: &Ordering::new(&self.data.mesh, &progress).unwrap(),
            starts: &starts,
            most_steps: MOST_STEPS,
            progress: &progress,
        };
        self.with_energies(|energies| iteration.solve(energies).unwrap().unwrap())
    }

    /// The error that is left of the guess's, in the sum over all unknowns.
    fn share_of_error(&self, found: &[[f64; 5]]) -> f64 {
        let system = self.with_energies(System::new);
        let exact = cholesky::solve(&system, &Pattern::default(), &Progress::default());
        let exact = exact.unwrap().unwrap();
        let error = |found: &[[f64; 5]]| -> f64 {
            let pairs = found.as_flattened().iter().zip(exact.as_flattened());
            pairs.map(|(found, exact)| (found - exact).abs()).sum()
        };
        let guess = self.guess();
        let vertices = (0..found.len()).map(crate::points::VertexId::new);
        let guess: Vec<_> = vertices.map(|vertex| *guess.first(vertex)).collect();
        error(found) / error(&guess)
    }
}

#[test]
fn iterating_gives_what_factoring_gives_in_few_steps_on_every_layout() {
    const MOST_STEPS_NEEDED: usize = 80;
    for layout in Layout::ALL {
        let data = &dataset(layout, 2500);
        let problem = Problem {
            data,
            energy: &|edge| pottmann::energy(edge, [1.0, 2.0, 1.0]),
        };
        let Iterated { unknowns, steps } = problem.iterated(None);
        assert!(steps <= MOST_STEPS_NEEDED, "{layout:?}: {steps} steps");
        let share = problem.share_of_error(&unknowns);
        assert!(
            share < MOST_ERROR_LEFT,
            "{layout:?}: {share:e} of the error is left"
        );
    }
}

#[test]
fn a_start_from_the_last_tension_saves_steps_and_loses_no_accuracy() {
    let data = &dataset(Layout::Random, 1500);
    let at = |gamma: f64| move |edge: &Edge| kolb_seidel::energy(edge, gamma);
    let (slack, taut) = (at(40.0), at(42.0));
    let last = Problem {
        data,
        energy: &slack,
    }
    .iterated(None)
    .unknowns
    .into();
    let problem = Problem {
        data,
        energy: &taut,
    };
    let afresh = problem.iterated(None);
    let resumed = problem.iterated(Some(&last));
    assert!(resumed.steps < afresh.steps);
    for Iterated { unknowns, .. } in [afresh, resumed] {
        let share = problem.share_of_error(&unknowns);
        assert!(share < MOST_ERROR_LEFT, "{share:e} of the error is left");
    }
}

#[test]
fn an_iteration_gives_the_same_bits_on_any_number_of_threads() {
    let problem = Problem {
        data: &dataset(Layout::Random, 4000),
        energy: &|edge| kolb_seidel::energy(edge, 50.0),
    };
    let on_threads = |count| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build();
        pool.unwrap().install(|| problem.iterated(None).unknowns)
    };
    assert!(on_threads(1) == on_threads(3));
}

#[test]
fn sites_too_close_for_rounding_are_warned_of_or_refused() {
    let fitted = |gap: f64| {
        let mut points = Layout::Random.points(1000);
        for index in 0..100 {
            let [x, y, _] = points.sites[index];
            points.sites[index + 100] = [x + gap, y + 2.0 * gap, 0.0];
        }
        let points = sampled(&points, "franke");
        Surface::fit(&points, &Options::default(), &Fit::known("kolb-seidel"))
    };
    let warns = |gap| {
        let is_warning = |note: &Note| note.to_string().contains("near 100 pairs of sites");
        fitted(gap).unwrap().notes().any(is_warning)
    };
    assert!(!warns(1e-5));
    assert!(warns(1e-6));
    assert_refused(fitted(1e-11), "no stable solution");
}
