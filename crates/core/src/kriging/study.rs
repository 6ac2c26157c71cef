//! All that kriging learns of one data set. A slider then costs only the last fit.

use super::blend::Blend;
use super::discs::{Metric, Sites};
use super::layout::{Layout, Trends, USUAL_MEMBERS};
use super::levels::Selection;
use super::limit::Limit;
use super::pilot::{self, Outlier};
use super::suspects::{self, Suspect, without};
use super::table::{Purpose, Table};
use super::trial::Trial;
use super::{Kriged, Smoothing, anchors};
use crate::Result;
use crate::math::{Bounds, span};
use crate::mesh::groups::{Groups, Levels};
use crate::points::VertexId;
use crate::progress::Progress;
use crate::types::try_lazily;
use glam::DVec2;
use std::sync::{Arc, Mutex, OnceLock};

/// A smoothed disc has enough members to keep some degrees of freedom.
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

pub struct Study {
    /// Where F must have a value.
    area: Bounds,
    observations: Vec<Observation>,
    selection: Selection,
    limit: Limit,
    /// In rising order.
    pub suspects: Vec<Suspect>,
    /// Of all the stations, and of those that are not suspect.
    whole: Arc<Sites>,
    sound: Arc<Layout>,
    /// `sound` with local trends, for smoothing.
    detrended: OnceLock<Arc<Layout>>,
    table: OnceLock<Arc<Table>>,
    /// The last F of each kind. Several panes, or the steps of another slider, ask for it again.
    exact: OnceLock<Arc<Kriged>>,
    smoothed: Mutex<Option<Arc<Kriged>>>,
}

impl Study {
    /// There must be at least two observations, in the order of their vertices.
    pub fn new(
        observations: Vec<Observation>,
        groups: &Groups,
        selection: Selection,
        progress: &Progress,
    ) -> Result<Self> {
        progress.stage("Looking for blunders", 0)?;
        let area = Bounds::of(groups.graph.sites.iter().copied());
        let stations = selection.stations(&observations);
        let trends = if selection.needs_first_level() {
            Trends::Local
        } else {
            Trends::Dominant
        };
        let (whole, outliers) = screened(&stations, area, trends, progress)?;
        let suspects = suspects::find(&outliers, &stations, &observations, &selection);

        let others = without(&observations, &suspects);
        let mut sound = whole.clone();
        if !suspects.is_empty() {
            (sound, _) = screened(&selection.stations(&others), area, trends, progress)?;
        }
        let interval = groups.levels.as_ref().map(Levels::interval);
        Ok(Self {
            area,
            limit: Limit::new(span(others.iter().map(|one| one.height)), interval),
            observations,
            selection,
            suspects,
            whole: whole.sites.clone(),
            detrended: match trends {
                Trends::Local => sound.clone().into(),
                Trends::Dominant => OnceLock::new(),
            },
            sound,
            exact: OnceLock::new(),
            table: OnceLock::new(),
            smoothed: Mutex::default(),
        })
    }

    /// The F that meets every observation, suspect or not.
    pub fn exact(&self, progress: &Progress) -> Result<Arc<Kriged>> {
        let fit = || {
            let first_level = if self.selection.needs_first_level() {
                self.first_level(&without(&self.observations, &self.suspects), progress)?
            } else {
                self.best_blend(self.sound.clone(), Purpose::Meeting, progress)?
            };
            let has_all =
                first_level.sites().len() == self.observations.len() && !self.selection.has_gaps;
            Ok(Arc::new(Kriged {
                targets: self.by_vertex(&self.observations),
                all_sites: (!has_all).then(|| self.whole.clone()),
                has_gaps: self.selection.has_gaps,
                smoothed: None,
                first_level,
            }))
        };
        try_lazily(&self.exact, fit).cloned()
    }

    pub fn table(&self, progress: &Progress) -> Result<&Arc<Table>> {
        let Layout { sites, discs } = &**self.detrended(progress)?;
        try_lazily(&self.table, || {
            Table::new(sites, discs, Purpose::Smoothing, progress).map(Arc::new)
        })
    }

    fn detrended(&self, progress: &Progress) -> Result<&Arc<Layout>> {
        try_lazily(&self.detrended, || {
            self.sound.with_local_trends(progress).map(Arc::new)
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
    ) -> Result<Arc<Kriged>> {
        let trial = table.choose(smoothing);
        let is_same = |last: &Arc<Kriged>| last.smoothed.iter().any(|blend| blend.trial == trial);
        let last = self.smoothed.lock().ok().and_then(|last| last.clone());
        if let Some(kriged) = last.filter(is_same) {
            return Ok(kriged);
        }
        let blend = Blend::new(self.layout(trial, progress)?, trial, self.limit, progress)?;
        let kriged = Arc::new(self.through_smoothed(blend.into(), progress)?);
        if let Ok(mut last) = self.smoothed.lock() {
            *last = Some(kriged.clone());
        }
        Ok(kriged)
    }

    /// Noise shows between close points, so a blend of all the stations takes it out. But on lines
    /// that blend knows nothing of the gaps, and two levels are put through its heights.
    fn through_smoothed(&self, smoothed: Arc<Blend>, progress: &Progress) -> Result<Kriged> {
        let mut kriged = Kriged {
            first_level: smoothed.clone(),
            targets: self.by_vertex(&[]),
            all_sites: None,
            has_gaps: self.selection.has_gaps,
            smoothed: Some(smoothed.clone()),
        };
        if self.selection.needs_first_level() {
            let mut denoised = without(&self.observations, &self.suspects);
            let sites: Vec<_> = denoised.iter().map(|one| one.site).collect();
            for (one, height) in denoised.iter_mut().zip(smoothed.heights(&sites, progress)?) {
                one.height = height;
            }
            kriged.first_level = self.first_level(&denoised, progress)?;
            kriged.targets = self.by_vertex(&denoised);
            kriged.all_sites = Some(self.sound.sites.clone());
        }
        Ok(kriged)
    }

    /// From those of the `sound` observations that are selected.
    fn first_level(&self, sound: &[Observation], progress: &Progress) -> Result<Arc<Blend>> {
        let selected = self.selection.first_level(sound);
        let mut layout = Layout::new(&selected, self.area, Trends::Local, progress)?;
        let Layout { sites, discs } = &mut layout;
        // Across gaps a stretch does harm: it comes from slopes that lines do not show.
        let purpose = if self.selection.has_gaps {
            anchors::add(sites, discs, progress)?;
            Purpose::Bridging
        } else {
            pilot::stretch(sites, discs, progress)?;
            Purpose::Meeting
        };
        self.best_blend(layout.into(), purpose, progress)
    }

    fn best_blend(
        &self,
        layout: Arc<Layout>,
        purpose: Purpose,
        progress: &Progress,
    ) -> Result<Arc<Blend>> {
        let trial = Table::new(&layout.sites, &layout.discs, purpose, progress)?.best();
        Blend::new(layout, trial, self.limit, progress).map(Arc::new)
    }

    fn by_vertex(&self, observations: &[Observation]) -> Vec<f64> {
        let mut heights = vec![f64::NAN; self.selection.vertex_count()];
        for one in observations {
            heights[one.vertex] = one.height;
        }
        heights
    }

    fn layout(&self, trial: Trial, progress: &Progress) -> Result<Arc<Layout>> {
        let members = (FREEDOM_IN_A_DISC / (1.0 - trial.share)) as usize;
        if self.sound.discs.len() == 1 || members <= USUAL_MEMBERS {
            return self.detrended(progress).cloned();
        }
        let sites = self.sound.sites.clone();
        let mut layout = Layout::of_sites(sites, self.area, members.min(MOST_MEMBERS), progress)?;
        if trial.metric == Metric::Stretched {
            pilot::stretch(&layout.sites, &mut layout.discs, progress)?;
        }
        Ok(Arc::new(layout))
    }
}

/// The usual discs with their stretches, and the outliers that they show.
fn screened(
    stations: &[Observation],
    area: Bounds,
    trends: Trends,
    progress: &Progress,
) -> Result<(Arc<Layout>, Vec<Outlier>)> {
    let mut layout = Layout::new(stations, area, trends, progress)?;
    let outliers = pilot::stretch_and_screen(&layout.sites, &mut layout.discs, progress)?;
    Ok((Arc::new(layout), outliers))
}
