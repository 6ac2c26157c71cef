//! F = Σ wⱼ fⱼ / Σ wⱼ: a partition of unity over the fits fⱼ of the discs, with their bumps wⱼ.

use super::disc_cover::{DiscCover, DiscQueries};
use super::discs::{Disc, Members, Sites};
use super::layout::Layout;
use super::limit::Limit;
use super::multiquadric::Multiquadric;
use super::system::{Depth, MOST_LANES, Solution, System, solve};
use super::trial::Trial;
use crate::Result;
use crate::math::{Jet2, Number};
use crate::progress::Progress;
use glam::DVec2;
use rayon::prelude::*;
use std::sync::Arc;

/// The longest runs of queries. Variances need longer ones, since a disc is factored anew for each:
/// to keep the factors would take thousands of bytes for every site.
const RUN_OF_JETS: usize = 256;
const RUN_OF_VARIANCES: usize = 4096;

pub struct Blend {
    layout: Arc<Layout>,
    pub trial: Trial,
    pub limit: Limit,
    /// By disc.
    solutions: Vec<Solution>,
}

/// The two sums whose quotient is F.
#[derive(Clone, Copy)]
struct Quotient<T> {
    weighted: T,
    weight: T,
}

impl<T: Number> Quotient<T> {
    fn empty(zero: T) -> Self {
        Self {
            weighted: zero,
            weight: zero,
        }
    }

    #[inline(always)]
    fn add(&mut self, weight: T, term: T) {
        self.weighted = self.weighted + weight * term;
        self.weight = self.weight + weight;
    }

    /// NaN where no disc reaches.
    #[inline(always)]
    fn value(self) -> T {
        self.weighted / self.weight
    }
}

impl Blend {
    pub(super) fn new(
        layout: Arc<Layout>,
        trial: Trial,
        limit: Limit,
        progress: &Progress,
    ) -> Result<Self> {
        let Layout { sites, discs } = &*layout;
        progress.stage("Kriging", discs.len().div_ceil(MOST_LANES))?;
        let fit = |discs: &[Disc]| {
            let gather = |disc: &Disc| disc.gather(sites, trial.metric);
            let gathered: Vec<_> = discs.iter().map(gather).collect();
            let system = |members| System::new(members, trial.kernel);
            let systems: Vec<_> = gathered.iter().map(system).collect();
            progress.step().map(|()| solve(&systems, Depth::Fit))
        };
        let by_task: Vec<_> = discs
            .par_chunks(MOST_LANES)
            .map(fit)
            .collect::<Result<_>>()?;
        Ok(Self {
            trial,
            limit,
            solutions: by_task.into_iter().flatten().collect(),
            layout,
        })
    }

    pub(super) fn sites(&self) -> &Sites {
        &self.layout.sites
    }

    pub fn heights(&self, queries: &[DVec2], progress: &Progress) -> Result<Vec<f64>> {
        let answer = |queries: &[DVec2], visits: &[DiscQueries], out: &mut [f64]| {
            let mut sums = vec![Quotient::empty(0.0); queries.len()];
            for visit in visits {
                let disc = &self.layout.discs[visit.disc];
                let members = self.members(visit);
                let jets = self.own_jets::<0>(visit, &members, queries);
                for (&query, own) in visit.queries.iter().zip(jets) {
                    let at = queries[query];
                    sums[query].add(disc.weight(at), own.value + disc.trend.height(at));
                }
            }
            for ((height, sum), &at) in out.iter_mut().zip(sums).zip(queries) {
                *height = self.finished(Jet2::constant(sum.value()), at).value;
            }
        };
        self.answered(queries, RUN_OF_JETS, f64::NAN, answer, progress)
    }

    pub fn jets(&self, queries: &[DVec2], progress: &Progress) -> Result<Vec<Jet2>> {
        let answer = |queries: &[DVec2], visits: &[DiscQueries], out: &mut [Jet2]| {
            let mut sums = vec![Quotient::empty(Jet2::constant(0.0)); queries.len()];
            for visit in visits {
                let disc = &self.layout.discs[visit.disc];
                let members = self.members(visit);
                let jets = self.own_jets::<2>(visit, &members, queries);
                let axis = |row| Jet2::affine(0.0, members.map.row(row).into());
                let [first_axis, second_axis] = [axis(0), axis(1)];
                for (&query, by_place) in visit.queries.iter().zip(jets) {
                    let own = first_axis.composed_with(second_axis, by_place);
                    let at = queries[query];
                    sums[query].add(disc.weight_jet(at), own + disc.trend.jet(at));
                }
            }
            for ((jet, sum), &at) in out.iter_mut().zip(sums).zip(queries) {
                *jet = self.finished(sum.value(), at);
            }
        };
        self.answered(queries, RUN_OF_JETS, Jet2::NAN, answer, progress)
    }

    /// One standard deviation of F, from the blend of the discs' variances. It does not count the
    /// noise of a new measurement.
    pub fn deviations(&self, queries: &[DVec2], progress: &Progress) -> Result<Vec<f64>> {
        let answer = |queries: &[DVec2], visits: &[DiscQueries], out: &mut [f64]| {
            self.deviations_in_run(queries, visits, out);
        };
        self.answered(queries, RUN_OF_VARIANCES, f64::NAN, answer, progress)
    }

    fn deviations_in_run(&self, queries: &[DVec2], visits: &[DiscQueries], out: &mut [f64]) {
        // Lanes are busiest when their systems have as many queries. So a long visit is cut up.
        const MOST_IN_A_SYSTEM: usize = RUN_OF_VARIANCES / MOST_LANES;

        let gathered: Vec<_> = visits.iter().map(|visit| self.members(visit)).collect();
        let places = |(visit, members)| places_of(visit, members, queries);
        let places: Vec<_> = visits.iter().zip(&gathered).map(places).collect();
        let mut systems = Vec::new();
        for (members, places) in gathered.iter().zip(&places) {
            systems.extend(places.chunks(MOST_IN_A_SYSTEM).map(|queries| System {
                members,
                kernel: self.trial.kernel,
                queries,
            }));
        }

        let solutions = solve(&systems, Depth::Fit).into_iter();
        let mut variances = solutions.flat_map(|solution| solution.variances);
        let mut sums = vec![Quotient::empty(0.0); queries.len()];
        for visit in visits {
            let disc = &self.layout.discs[visit.disc];
            for (&query, variance) in visit.queries.iter().zip(&mut variances) {
                sums[query].add(disc.weight(queries[query]), variance);
            }
        }
        for (deviation, sum) in out.iter_mut().zip(sums) {
            *deviation = sum.value().sqrt();
        }
    }

    fn answered<T: Copy + Send>(
        &self,
        queries: &[DVec2],
        longest_run: usize,
        blank: T,
        answer: impl Fn(&[DVec2], &[DiscQueries], &mut [T]) + Sync,
        progress: &Progress,
    ) -> Result<Vec<T>> {
        let disc_cover = DiscCover {
            discs: &self.layout.discs,
            longest_run,
            answer,
            progress,
        };
        disc_cover.answers(queries, blank)
    }

    fn members(&self, visit: &DiscQueries) -> Members {
        let disc = &self.layout.discs[visit.disc];
        disc.gather(&self.layout.sites, self.trial.metric)
    }

    /// The fit of one disc at the queries that it holds, with derivatives by its own coordinates.
    fn own_jets<const ORDER: usize>(
        &self,
        visit: &DiscQueries,
        members: &Members,
        queries: &[DVec2],
    ) -> Vec<Jet2> {
        let solution = &self.solutions[visit.disc];
        let fit = Multiquadric {
            places: &members.places,
            coefficients: &solution.coefficients,
            mean: solution.mean,
            width: self.trial.kernel.width,
        };
        fit.jets::<ORDER>(&places_of(visit, members, queries))
    }

    #[inline]
    fn finished(&self, above_trend: Jet2, at: DVec2) -> Jet2 {
        self.limit.apply(above_trend + self.sites().trend.jet(at))
    }
}

fn places_of(visit: &DiscQueries, members: &Members, queries: &[DVec2]) -> Vec<DVec2> {
    let place = |&query: &usize| members.place(queries[query]);
    visit.queries.iter().map(place).collect()
}
