//! All that kriging learns of one data set. A slider then costs only the last fit.

use super::Smoothing;
use super::blend::{Blend, Layout};
use super::discs::{Metric, Sites};
use super::limit::Limit;
use super::pilot::{self, Outlier};
use super::table::{NUGGET_POWERS, Table};
use super::trial::Trial;
use crate::Result;
use crate::data::VertexId;
use crate::math::Bounds;
use crate::progress::Progress;
use crate::types::try_lazily;
use glam::DVec2;
use std::sync::{Arc, Mutex, OnceLock};

/// The members of a disc. A smoothed one has enough to keep some degrees of freedom.
const USUAL_MEMBERS: usize = 48;
const MOST_MEMBERS: usize = 192;
const FREEDOM_IN_A_DISC: f64 = 18.0;

/// A measured height.
#[derive(Clone, Copy)]
pub struct Observation {
    pub vertex: VertexId,
    pub site: DVec2,
    pub height: f64,
    /// Whether the user vouches for it, so that it is never a blunder.
    pub is_trusted: bool,
}

/// A height that its neighbours flatly contradict. A true spike looks the same.
#[derive(Clone, Copy, Debug)]
pub struct Suspect {
    pub vertex: VertexId,
    /// Its height, less what the others predict.
    pub miss: f64,
}

pub struct Study {
    /// Where F must have a value.
    area: Bounds,
    pub suspects: Vec<Suspect>,
    /// Of all the observations, and of those that are not suspect.
    whole: Arc<Layout>,
    sound: Arc<Layout>,
    table: OnceLock<Arc<Table>>,
    /// The last blend of each kind. Several panes, or the steps of another slider, ask for it
    /// again.
    exact: OnceLock<Arc<Blend>>,
    smoothed: Mutex<Option<Arc<Blend>>>,
}

impl Study {
    /// There must be at least two observations, along a space-filling curve.
    pub fn new(observations: &[Observation], area: Bounds, progress: &Progress) -> Result<Self> {
        progress.stage("Looking for blunders", 0)?;
        let (whole, mut outliers) = screened(observations, area, progress)?;
        outliers.retain(|outlier| !observations[outlier.site].is_trusted);
        let suspect = |outlier: &Outlier| Suspect {
            vertex: observations[outlier.site].vertex,
            miss: outlier.miss,
        };
        let suspects: Vec<_> = outliers.iter().map(suspect).collect();

        let mut sound = whole.clone();
        if !suspects.is_empty() {
            let mut others = observations.to_vec();
            others.retain(|other| {
                let place = suspects.binary_search_by_key(&other.vertex, |suspect| suspect.vertex);
                place.is_err()
            });
            (sound, _) = screened(&others, area, progress)?;
        }
        Ok(Self {
            area,
            suspects,
            whole,
            sound,
            exact: OnceLock::new(),
            table: OnceLock::new(),
            smoothed: Mutex::default(),
        })
    }

    /// The F that meets every observation, suspect or not.
    pub fn exact(&self, progress: &Progress) -> Result<Arc<Blend>> {
        let Layout { sites, discs } = &*self.whole;
        let fit = || {
            let trial = Table::new(sites, discs, &NUGGET_POWERS[..1], progress)?.exact();
            self.blend(self.whole.clone(), trial, progress)
        };
        try_lazily(&self.exact, fit).cloned()
    }

    pub fn table(&self, progress: &Progress) -> Result<&Arc<Table>> {
        let Layout { sites, discs } = &*self.sound;
        try_lazily(&self.table, || {
            Table::new(sites, discs, &NUGGET_POWERS, progress).map(Arc::new)
        })
    }

    /// The table, if it has been made.
    pub fn known_table(&self) -> Option<&Arc<Table>> {
        self.table.get()
    }

    /// The F that leaves out the suspects, and smooths the rest.
    pub fn smoothed(
        &self,
        smoothing: Smoothing,
        table: &Table,
        progress: &Progress,
    ) -> Result<Arc<Blend>> {
        let trial = table.choose(smoothing);
        let last = self.smoothed.lock().ok().and_then(|last| last.clone());
        if let Some(blend) = last.filter(|blend| blend.trial == trial) {
            return Ok(blend);
        }
        let blend = self.blend(self.layout(trial, progress)?, trial, progress)?;
        if let Ok(mut last) = self.smoothed.lock() {
            *last = Some(blend.clone());
        }
        Ok(blend)
    }

    fn blend(&self, layout: Arc<Layout>, trial: Trial, progress: &Progress) -> Result<Arc<Blend>> {
        let limit = Limit::new(layout.sites.range, self.sound.sites.range);
        Blend::new(layout, trial, limit, progress).map(Arc::new)
    }

    fn layout(&self, trial: Trial, progress: &Progress) -> Result<Arc<Layout>> {
        let members = (FREEDOM_IN_A_DISC / (1.0 - trial.share)) as usize;
        if self.sound.discs.len() == 1 || members <= USUAL_MEMBERS {
            return Ok(self.sound.clone());
        }
        let sites = self.sound.sites.clone();
        let mut discs = sites.discs(self.area, members.min(MOST_MEMBERS), progress)?;
        if trial.metric == Metric::Stretched {
            pilot::stretch(&sites, &mut discs, progress)?;
        }
        Ok(Arc::new(Layout { sites, discs }))
    }
}

/// The usual discs with their stretches, and the outliers that they show.
pub(super) fn screened(
    observations: &[Observation],
    area: Bounds,
    progress: &Progress,
) -> Result<(Arc<Layout>, Vec<Outlier>)> {
    let points = observations.iter().map(|one| one.site.extend(0.0));
    let heights = observations.iter().map(|one| one.height);
    let sites = Arc::new(Sites::new(points.collect(), heights.collect(), progress)?);
    let mut discs = sites.discs(area, USUAL_MEMBERS, progress)?;
    let outliers = pilot::stretch_and_screen(&sites, &mut discs, progress)?;
    Ok((Arc::new(Layout { sites, discs }), outliers))
}
