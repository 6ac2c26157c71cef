//! The data sets of a scene beside its own points, and the panes that show them.

use super::{Pane, Scene};
use crate::Result;
use serde::{Deserialize, Serialize};
use tripatch_core::mesh::Options;
use tripatch_core::points::Points;
use tripatch_core::schemes::Fit;
use tripatch_core::types::Shared;

/// Points that no tool edits, with their options.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PinnedData {
    /// Of a survey from another file. A copy of the scene's own points has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub points: Shared<Points>,
    #[serde(default)]
    pub options: Options,
}

/// The index of a data set in [`Scene::datasets`]; `None` for the scene's own points.
pub type DataId = Option<usize>;

impl Pane {
    /// Its fits of the scene's own points.
    pub fn unpinned_fits_mut(&mut self) -> impl Iterator<Item = &mut Fit> {
        self.fits_of_mut(None)
    }

    /// Its fits of one data set.
    pub(super) fn fits_of_mut(&mut self, data: DataId) -> impl Iterator<Item = &mut Fit> {
        let ids = [self.data, self.against_data];
        let fits = self.fits_mut().zip(ids);
        fits.filter(move |&(_, id)| id == data).map(|(fit, _)| fit)
    }

    /// The data sets that it shows and subtracts.
    fn data_ids_mut(&mut self) -> [&mut DataId; 2] {
        [&mut self.data, &mut self.against_data]
    }
}

impl Scene {
    /// This scene with a data set in place of its own points and options.
    pub fn with_data(&self, id: usize) -> Self {
        let PinnedData {
            name,
            points,
            options,
        } = self.datasets[id].clone();
        Self {
            name: name.unwrap_or(self.name.clone()),
            points,
            options,
            ..self.clone()
        }
    }

    /// If the first pane is pinned: that pane alone, with its data as the scene's own.
    pub fn on_data_of_first_pane(self) -> Self {
        let Some(id) = self.panes[0].data else {
            return self;
        };
        let mut scene = self.with_data(id);
        scene.change_columns(|row| {
            row.set_pane_count(1, 0, &[]);
            row.unpin(0);
        });
        scene
    }

    pub fn options_of(&self, id: DataId) -> &Options {
        id.map_or(&self.options, |id| &self.datasets[id].options)
    }

    /// Whether the rows of a pane's data are known to be those of the scene's own points.
    pub fn shows_own_points(&self, pane: usize) -> bool {
        let id = self.panes.get(pane).and_then(|pane| pane.data);
        id.is_none_or(|id| self.datasets[id].points.address() == self.points.address())
    }

    /// Whether a pane also draws them at their own heights.
    pub fn draws_own_points(&self, pane: usize) -> bool {
        self.shows_own_points(pane) && !self.panes.get(pane).is_some_and(Pane::shows_cardinal)
    }

    /// Whether a data set is other than the scene's own points and options are now.
    pub fn differs_from_own(&self, id: DataId) -> bool {
        let pinned = id.map(|id| &self.datasets[id]);
        pinned.is_some_and(|pinned| pinned.points != self.points || pinned.options != self.options)
    }

    /// Makes a pane keep the data that it shows now, whatever is edited later.
    pub fn pin_data(&mut self, index: usize) {
        let own = PinnedData {
            name: None,
            points: self.points.clone(),
            options: self.options.clone(),
        };
        let known = self.datasets.iter().position(|pinned| *pinned == own);
        let id = known.unwrap_or(self.datasets.len());
        if known.is_none() {
            self.datasets.push(own);
        }
        for data in self.panes[index].data_ids_mut() {
            data.get_or_insert(id);
        }
        self.drop_unused_datasets();
    }

    /// Makes a pane follow the scene's own points again.
    pub fn unpin(&mut self, index: usize) {
        let is_other_data = self.differs_from_own(self.panes[index].data);
        let pane = &mut self.panes[index];
        pane.data = None;
        pane.against_data = None;
        if is_other_data {
            // The tensions of single edges name the rows of the pinned points.
            pane.fits_mut()
                .for_each(|fit| fit.edges = Default::default());
        }
        self.settle();
    }

    /// Also frees the panes whose data set is gone, or is of another kind than the scene.
    pub(super) fn drop_unused_datasets(&mut self) {
        let kind = self.kind();
        let before = std::mem::take(&mut self.datasets);
        let mut kept = Vec::new();
        for pane in &mut self.panes {
            if pane.against.is_none() {
                pane.against_data = None;
            }
            for id in pane.data_ids_mut() {
                let old =
                    id.filter(|&id| before.get(id).is_some_and(|set| set.points.kind == kind));
                *id = old.map(|old| {
                    kept.iter()
                        .position(|&known| known == old)
                        .unwrap_or_else(|| {
                            kept.push(old);
                            kept.len() - 1
                        })
                });
            }
        }
        self.datasets = kept.into_iter().map(|id| before[id].clone()).collect();
    }

    pub(super) fn validate_datasets(&self) -> Result<()> {
        let count = self.datasets.len();
        let most = 2 * super::MOST_PANES;
        ensure!(
            count <= most,
            Argument,
            "a scene has at most {most} data sets, not {count}"
        );
        let ids = self
            .panes
            .iter()
            .flat_map(|pane| [pane.data, pane.against_data]);
        for id in ids.flatten() {
            ensure!(
                id < count,
                Argument,
                "a pane shows data set {id}, but the scene has {count}"
            );
        }
        let kind = self.kind();
        ensure!(
            self.datasets.iter().all(|set| set.points.kind == kind),
            Unsupported,
            "a scene cannot hold both a surface and a volume"
        );
        Ok(())
    }
}
