//! The trials of all kernels, and which one to take for a smoothing.
//!
//! Of all the settings that smooth alike, the best is taken. A nugget is never lowered with the
//! width held: a wide kernel that is made to meet noise swings wildly.

use super::Smoothing;
use super::discs::{Disc, Sites};
use super::trial::{Trial, trials};
use crate::Result;
use crate::progress::Progress;

/// The two narrowest are nearly a straight variogram. They meet rough data without swinging between
/// close points that disagree.
const WIDTHS: [f64; 8] = [1.0 / 64.0, 1.0 / 16.0, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0];

/// The powers of ten that are tried as nuggets. The first is for meeting the points.
const NUGGET_POWERS: [f64; 19] = [
    -10.0, -8.0, -6.0, -5.0, -4.0, -3.5, -3.0, -2.5, -2.0, -1.5, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5,
    2.0, 2.5, 3.0,
];

/// Across gaps. Points that are left out test a kernel only near the data, and in a gap the widest
/// turns the least noise, such as that of a traced contour, into hills. A small nugget calms it.
const WIDTHS_ACROSS_GAPS: &[f64] = WIDTHS.split_last().unwrap().1;
const NUGGET_POWERS_ACROSS_GAPS: [f64; 5] = [-6.0, -5.0, -4.0, -3.0, -2.0];

/// What the kernel is wanted for, which decides those that are tried.
#[derive(Clone, Copy)]
pub enum Purpose {
    Meeting,
    Bridging,
    Smoothing,
}

/// Scores that differ by less than this tie. They are logarithms, so it is a share.
const TIE: f64 = 0.005;

/// From this smoothing on, the data is mostly noise, and they tie within the second number. A
/// narrow kernel then scores well only because it spends its freedom on a tip at each point.
const MOSTLY_NOISE: f64 = 0.9;
const TIE_IN_NOISE: f64 = 0.03;

pub struct Table {
    /// For each width and metric, the trials by rising nugget.
    series: Vec<Vec<Trial>>,
}

impl Table {
    pub(super) fn new(
        sites: &Sites,
        discs: &[Disc],
        purpose: Purpose,
        progress: &Progress,
    ) -> Result<Self> {
        let (widths, nugget_powers) = match purpose {
            Purpose::Meeting => (&WIDTHS[..], &NUGGET_POWERS[..1]),
            Purpose::Bridging => (WIDTHS_ACROSS_GAPS, &NUGGET_POWERS_ACROSS_GAPS[..]),
            Purpose::Smoothing => (&WIDTHS[..], &NUGGET_POWERS[..]),
        };
        let nuggets: Vec<_> = nugget_powers
            .iter()
            .map(|&power| 10_f64.powf(power))
            .collect();
        let trials = trials(sites, discs, widths, &nuggets, progress)?;
        let series = trials.chunks(nuggets.len()).map(Vec::from).collect();
        Ok(Self { series })
    }

    pub(super) fn best(&self) -> Trial {
        best(
            self.series
                .iter()
                .map(|series| least(series.iter().copied())),
        )
    }

    pub fn choose(&self, smoothing: Smoothing) -> Trial {
        match smoothing {
            Smoothing::Share(share) => self.at(share),
            Smoothing::Auto => {
                let best = self.best();
                if best.share > Smoothing::MOST {
                    self.at(Smoothing::MOST)
                } else {
                    best
                }
            }
        }
    }

    /// Few points cannot be smoothed by every share, and a wide kernel always smooths a little. So
    /// only the series that come nearest to it compete.
    fn at(&self, share: f64) -> Trial {
        let mut nearest: Vec<_> = self.series.iter().map(|all| nearest(all, share)).collect();
        let gap = |trial: &Trial| (trial.share - share).abs();
        let least_gap = nearest.iter().map(gap).fold(f64::INFINITY, f64::min);
        nearest.retain(|trial| gap(trial) <= least_gap);
        best(nearest.into_iter())
    }
}

/// The widest kernel has the calmest curvature by far, so it wins a tie.
fn best(trials: impl Iterator<Item = Trial> + Clone) -> Trial {
    let of_all = least(trials.clone());
    let is_widest = |trial: &Trial| trial.kernel.width == WIDTHS[WIDTHS.len() - 1];
    let tie = if of_all.share >= MOSTLY_NOISE {
        TIE_IN_NOISE
    } else {
        TIE
    };
    let ties = trials.filter(|trial| is_widest(trial) && trial.score <= of_all.score + tie);
    ties.reduce(better).unwrap_or(of_all)
}

fn least(trials: impl Iterator<Item = Trial>) -> Trial {
    trials.reduce(better).expect("a table is never empty")
}

fn better(best: Trial, next: Trial) -> Trial {
    if next.score < best.score { next } else { best }
}

/// What a series gives for `share`, or else its nearer end.
fn nearest(series: &[Trial], share: f64) -> Trial {
    match series.iter().position(|trial| trial.share >= share) {
        Some(0) => series[0],
        Some(above) => series[above - 1].towards(series[above], share),
        None => series[series.len() - 1],
    }
}
