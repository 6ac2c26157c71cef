//! Ways to krige, and what leaving each point out in turn says of them.

use super::discs::{Disc, Members, Metric, Sites};
use super::nuggets::solve_for_each;
use super::system::{Depth, Kernel, MOST_LANES, Solution, System, solve};
use crate::Result;
use crate::progress::Progress;
use glam::DMat2;
use rayon::prelude::*;

/// So the work of choosing has a bound.
const MOST_DISCS_TRIED: usize = 2000;

/// One way to krige, with what leaving points out says of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trial {
    pub kernel: Kernel,
    pub metric: Metric,
    /// The smoothing s: the mean of ν Bᵢᵢ, which rises with the nugget.
    pub share: f64,
    /// The typical miss, as the mean of the power 1.5. Squares would follow a few points.
    pub error: f64,
    /// Less is better. With several discs it is the logarithm of the error. One disc has too few
    /// points to leave out, and goes by the likelihood.
    pub score: f64,
}

impl Trial {
    /// Between this and a trial with a greater nugget.
    pub(super) fn towards(self, next: Self, share: f64) -> Self {
        let along = (share - self.share) / (next.share - self.share);
        let between = |from: f64, to: f64| from + (to - from) * along;
        let nugget = between(self.kernel.nugget.ln(), next.kernel.nugget.ln()).exp();
        Self {
            kernel: Kernel {
                nugget,
                ..self.kernel
            },
            metric: self.metric,
            share,
            error: between(self.error, next.error),
            score: between(self.score, next.score),
        }
    }
}

/// For each metric that the discs have, each width and each nugget. One disc alone is not
/// stretched.
pub fn trials(
    sites: &Sites,
    discs: &[Disc],
    widths: &[f64],
    nuggets: &[f64],
    progress: &Progress,
) -> Result<Vec<Trial>> {
    let is_stretched = discs.len() > 1 && discs.iter().any(|disc| disc.stretch != DMat2::IDENTITY);
    let metrics = &[Metric::Even, Metric::Stretched][..1 + usize::from(is_stretched)];
    let depth = match discs {
        [_] => Depth::Likelihood,
        _ => Depth::Misses,
    };
    let stride = discs.len().div_ceil(MOST_DISCS_TRIED);
    let tried: Vec<_> = discs.iter().step_by(stride).collect();
    let scorer = Scorer {
        sites,
        total_weights: sites.total_weights(discs),
        metrics,
        widths,
        nuggets,
        depth,
    };

    progress.stage("Choosing a kernel", tried.len())?;
    let score = |disc: &&Disc| progress.step().map(|()| scorer.sums(disc));
    let by_disc: Vec<_> = tried.par_iter().map(score).collect::<Result<_>>()?;

    let kernels = kernels(widths, nuggets);
    let trial = |index: usize| {
        let total = |part: fn(&Sums) -> f64| by_disc.iter().map(|all| part(&all[index])).sum();
        let weight: f64 = total(|sums| sums.weight);
        let error = (total(|sums| sums.powered_misses) / weight).powf(2.0 / 3.0);
        Trial {
            kernel: kernels[index % kernels.len()],
            metric: metrics[index / kernels.len()],
            share: total(|sums| sums.shares) / weight,
            error,
            score: match depth {
                Depth::Likelihood => by_disc[0][index].improbability,
                _ => error.ln(),
            },
        }
    };
    Ok((0..metrics.len() * kernels.len()).map(trial).collect())
}

fn kernels(widths: &[f64], nuggets: &[f64]) -> Vec<Kernel> {
    let of_width = |&width| nuggets.iter().map(move |&nugget| Kernel { width, nugget });
    widths.iter().flat_map(of_width).collect()
}

struct Scorer<'a> {
    sites: &'a Sites,
    total_weights: Vec<f64>,
    metrics: &'a [Metric],
    widths: &'a [f64],
    nuggets: &'a [f64],
    depth: Depth,
}

/// Over the members of one disc, each weighted by the disc's part in the blend there.
#[derive(Default)]
struct Sums {
    weight: f64,
    powered_misses: f64,
    shares: f64,
    improbability: f64,
}

impl Scorer<'_> {
    /// For each metric and kernel.
    fn sums(&self, disc: &Disc) -> Vec<Sums> {
        let sites = self.sites;
        let part = |&site| disc.weight(sites.at(site)) / self.total_weights[site];
        let weights: Vec<f64> = disc.members.iter().map(part).collect();

        let gather = |&metric: &Metric| disc.gather(sites, metric);
        let gathered: Vec<_> = self.metrics.iter().map(gather).collect();
        let solutions = self.solutions(&gathered).into_iter();
        let sums = |(solution, &nugget)| Sums::of(&solution, nugget, &weights);
        solutions
            .zip(self.nuggets.iter().cycle())
            .map(sums)
            .collect()
    }

    fn solutions(&self, gathered: &[Members]) -> Vec<Solution> {
        let systems = |nuggets: &[f64]| {
            let mut systems = Vec::new();
            for members in gathered {
                let kernels = kernels(self.widths, nuggets).into_iter();
                systems.extend(kernels.map(|kernel| System::new(members, kernel)));
            }
            systems
        };
        if self.nuggets.len() > 1 && self.depth == Depth::Misses {
            return solve_for_each(&systems(&self.nuggets[..1]), self.nuggets);
        }
        // Even a lone disc's systems are shared among the threads.
        let systems = systems(self.nuggets);
        let tasks = systems.par_chunks(2 * MOST_LANES);
        tasks
            .flat_map_iter(|task| solve(task, self.depth))
            .collect()
    }
}

impl Sums {
    fn of(solution: &Solution, nugget: f64, weights: &[f64]) -> Self {
        let mut sums = Self {
            improbability: solution.improbability,
            ..Self::default()
        };
        for (member, &weight) in weights.iter().enumerate() {
            let miss = solution.miss(member).abs();
            sums.weight += weight;
            sums.powered_misses += weight * miss * miss.sqrt();
            sums.shares += weight * nugget * solution.stiffnesses[member];
        }
        sums
    }
}
