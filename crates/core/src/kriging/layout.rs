//! Sites, and discs that cover them.

use super::discs::{Disc, Sites};
use super::trend::Regression;
use super::{Observation, pilot};
use crate::Result;
use crate::math::Bounds;
use crate::progress::Progress;
use std::sync::Arc;

pub const USUAL_MEMBERS: usize = 48;

/// Which trends are taken off the heights.
#[derive(Clone, Copy, PartialEq)]
pub enum Trends {
    /// One for all the sites, and one for each disc. Smoothing and gaps need these.
    Local,
    /// One for all the sites if it explains nearly all their variance, and else none. A kernel that
    /// meets evenly scattered points gains little from more, and loses as often.
    Dominant,
}

pub struct Layout {
    pub sites: Arc<Sites>,
    pub discs: Vec<Disc>,
}

impl Layout {
    /// The usual discs over `area`, with no stretch.
    pub fn new(
        observations: &[Observation],
        area: Bounds,
        trends: Trends,
        progress: &Progress,
    ) -> Result<Self> {
        let points = observations.iter().map(|one| one.site.extend(0.0));
        let heights = observations.iter().map(|one| one.height);
        let regression = regression_over(observations);
        let trend = regression.trend();
        let sites = Sites::new(points.collect(), heights.collect(), trend, progress)?;
        if trends == Trends::Local {
            return Self::of_sites(sites.into(), area, USUAL_MEMBERS, progress);
        }

        let mut discs = sites.discs(area, USUAL_MEMBERS, progress)?;
        if !regression.is_dominant() {
            // The sites keep their trend for smoothing, and each disc cancels it.
            for disc in &mut discs {
                disc.trend = trend.negated();
            }
        }
        let sites = sites.into();
        Ok(Self { sites, discs })
    }

    /// Discs with so many `members`, with local trends and no stretch.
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

    /// The same discs with local trends, and the stretch that goes with them.
    pub fn with_local_trends(&self, progress: &Progress) -> Result<Self> {
        let sites = self.sites.clone();
        let mut discs = self.discs.clone();
        sites.fit_trends(&mut discs, progress)?;
        pilot::stretch(&sites, &mut discs, progress)?;
        Ok(Self { sites, discs })
    }
}

fn regression_over(observations: &[Observation]) -> Regression {
    let area = Bounds::of_flat(observations.iter().map(|one| one.site));
    let centre = area.centre().truncate();
    let mut regression = Regression::new(centre, area.extent() / 2.0, observations[0].height);
    for one in observations {
        regression.add(1.0, one.site, one.height);
    }
    regression
}
