//! F as others see it: a first level, and what a second must add to it.

use super::blend::Blend;
use super::discs::Sites;
use crate::Result;
use crate::progress::Progress;
use glam::DVec2;
use std::sync::Arc;

/// The doubt that a nugget leaves at a site fades out within this share of the sites' spacing.
const REACH_OF_NUGGET: f64 = 0.1;

pub struct Kriged {
    pub first_level: Arc<Blend>,
    /// By vertex: the height that F has there, or NaN where the first level decides.
    pub(super) targets: Vec<f64>,
    /// All the stations, if the first level has only some of them.
    pub(super) all_sites: Option<Arc<Sites>>,
    /// Whether the first level has a nugget of its own, and so is unsure even at its sites.
    pub(super) has_gaps: bool,
    /// The blend of all the stations that took the noise out of their heights.
    pub(super) smoothed: Option<Arc<Blend>>,
}

impl Kriged {
    pub fn has_two_levels(&self) -> bool {
        self.all_sites.is_some()
    }

    /// The smoothing s that was applied.
    pub fn share(&self) -> f64 {
        self.smoothed
            .as_ref()
            .map_or(0.0, |blend| blend.trial.share)
    }

    /// One standard deviation of F. It does not count the noise of a new measurement.
    ///
    /// The first level knows the gaps. But beside a point that it left out, F is surer than it is:
    /// the variance falls in proportion to the distance, as under a straight variogram, to what
    /// smoothing leaves at that point.
    pub fn deviations(&self, queries: &[DVec2], progress: &Progress) -> Result<Vec<f64>> {
        let of_first_level = self.first_level.deviations(queries, progress)?;
        let Some(all_sites) = &self.all_sites else {
            return Ok(of_first_level);
        };
        let nearest = progress.map_each(queries.len(), |at| {
            all_sites.at(all_sites.nearest(queries[at]))
        })?;
        let at_nearest = match &self.smoothed {
            Some(smoothed) => smoothed.deviations(&nearest, progress)?,
            None => vec![0.0; queries.len()],
        };
        let kept = self.first_level.sites();
        progress.map_each(queries.len(), |index| {
            let at = queries[index];
            let to_any = at.distance(nearest[index]);
            let nearest_kept = kept.nearest(at);
            let mut to_kept = at.distance(kept.at(nearest_kept));
            if self.has_gaps {
                to_kept = to_kept.max(REACH_OF_NUGGET * kept.spacings[nearest_kept]);
            }
            let share = if to_any < to_kept {
                to_any / to_kept
            } else {
                1.0
            };
            (share.sqrt() * of_first_level[index]).hypot(at_nearest[index])
        })
    }
}
