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
pub const NUGGET_POWERS: [f64; 19] = [
    -10.0, -8.0, -6.0, -5.0, -4.0, -3.5, -3.0, -2.5, -2.0, -1.5, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5,
    2.0, 2.5, 3.0,
];

/// Scores that differ by less than this tie. They are logarithms, so it is a share.
const TIE: f64 = 0.005;

pub struct Table {
    /// For each width and metric, the trials by rising nugget.
    series: Vec<Vec<Trial>>,
}

impl Table {
    pub(super) fn new(
        sites: &Sites,
        discs: &[Disc],
        nugget_powers: &[f64],
        progress: &Progress,
    ) -> Result<Self> {
        let nuggets: Vec<_> = nugget_powers
            .iter()
            .map(|&power| 10_f64.powf(power))
            .collect();
        let trials = trials(sites, discs, &WIDTHS, &nuggets, progress)?;
        let series = trials.chunks(nuggets.len()).map(Vec::from).collect();
        Ok(Self { series })
    }

    /// The best with the least nugget, which meets the points.
    pub(super) fn exact(&self) -> Trial {
        best(self.series.iter().map(|series| series[0]))
    }

    pub fn choose(&self, smoothing: Smoothing) -> Trial {
        match smoothing {
            Smoothing::Share(share) => self.at(share),
            Smoothing::Auto => {
                let least_of = |series: &Vec<Trial>| least(series.iter().copied());
                let best = best(self.series.iter().map(least_of));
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
    let ties = trials.filter(|trial| is_widest(trial) && trial.score <= of_all.score + TIE);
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
