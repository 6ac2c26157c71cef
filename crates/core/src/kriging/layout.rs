//! Sites, and discs that cover them.

use super::Observation;
use super::discs::{Disc, Sites};
use super::trend::{Regression, Trend};
use crate::Result;
use crate::math::Bounds;
use crate::progress::Progress;
use std::sync::Arc;

pub const USUAL_MEMBERS: usize = 48;

pub struct Layout {
    pub sites: Arc<Sites>,
    pub discs: Vec<Disc>,
}

impl Layout {
    /// The usual discs over `area`, with their trends and no stretch.
    pub fn new(observations: &[Observation], area: Bounds, progress: &Progress) -> Result<Self> {
        let points = observations.iter().map(|one| one.site.extend(0.0));
        let heights = observations.iter().map(|one| one.height);
        let trend = trend_of(observations);
        let sites = Sites::new(points.collect(), heights.collect(), trend, progress)?;
        Self::of_sites(sites.into(), area, USUAL_MEMBERS, progress)
    }

    /// The same, with so many `members` in a disc.
    pub fn of_sites(
        sites: Arc<Sites>,
        area: Bounds,
        members: usize,
        progress: &Progress,
    ) -> Result<Self> {
        let mut discs = sites.discs(area, members, progress)?;
        sites.fit_trends(&mut discs, progress)?;
        Ok(Self { sites, discs })
    }
}

fn trend_of(observations: &[Observation]) -> Trend {
    let area = Bounds::of_flat(observations.iter().map(|one| one.site));
    let centre = area.centre().truncate();
    let mut regression = Regression::new(centre, area.extent() / 2.0, observations[0].height);
    for one in observations {
        regression.add(1.0, one.site, one.height);
    }
    regression.trend()
}
