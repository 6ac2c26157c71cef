//! How the panes are seen. They all share it, since otherwise a comparison would mislead.

use super::aids::Aids;
use super::marks::MOST_SHOWN;
use super::{Camera, Colormap, Look, Norm, Overlay, PageSetup, Plot, Studies};
use crate::Result;
use crate::scene::Presentation;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use tripatch_core::analysis::measure::validation::Holdout;
use tripatch_core::analysis::products::contours::USUAL_LEVELS;
use tripatch_core::limits;
use tripatch_core::math::Bounds;
use tripatch_core::points::{LengthUnit, Points};
use tripatch_core::text::round_ticks;

/// In a scene, or in each row of a grid.
pub const MOST_PANES: usize = 6;

/// A new scene leaves its points out if they would hide the surface: if they lie in more than so
/// many squares of a board with this many along a side. A ship's track has many points in few.
const MOST_SQUARES_HIDDEN: usize = 1500;
const BOARD_SIDE: f64 = 200.0;

/// Every so many contours, one is heavier. `shaders/surface.wgsl` has it too.
pub const INDEX_CONTOUR: f64 = 5.0;
/// With more in view, a file would be slow to open, and no sharper in print.
pub const MOST_TRACED_LEVELS: usize = 400;

pub const MOST_STRIPES: f64 = 200.0;

// Light shows the shape but shifts the colours. A height's colours say the same as its shape does,
// and can bear more of it than those of another field.
const HEIGHT_LIGHTING: f64 = 0.9;
const FIELD_LIGHTING: f64 = 0.4;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct View {
    pub camera: Camera,
    /// `None` picks one that shows the relief well.
    pub exaggeration: Option<f64>,
    /// The part of the plane to show and to measure errors on. `None` is all of the data.
    pub region: Option<Bounds>,
    /// The least box to show, so that a blank scene has somewhere to put points.
    pub room: Option<Bounds>,
    pub overlays: BTreeSet<Overlay>,
    pub colormaps: BTreeMap<Plot, Colormap>,
    /// Ranges that the user typed or locked.
    pub ranges: BTreeMap<Plot, [f64; 2]>,
    /// Whether panes with the same plot share one range.
    pub linked: bool,
    /// Of zebra stripes, reflection lines and isophotes. `None` suits the shape.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stripes: Option<f64>,
    pub contour_interval: Option<f64>,
    /// The ends of the line along which the profile is taken.
    pub section: Option<[[f64; 2]; 2]>,
    /// Panes in a row. `None` picks what fits best.
    pub columns: Option<usize>,
    /// With more than one, the panes are a [grid](super::grid).
    #[serde(skip_serializing_if = "is_one")]
    pub rows: usize,
    /// For each axis of a volume, where a slice cuts it, as a share of the way through.
    pub slices: [Option<f64>; 3],
    /// The value on the isosurface. `None` is the mean of the data.
    pub level: Option<f64>,
    /// How far the tetrahedra are pulled apart, from 0 to 1.
    pub apart: f64,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub norms: BTreeMap<Plot, Norm>,
    /// How strongly light shades a coloured plot, from 0 to 1. `None` suits the plot and the view.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lighting: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wipe: Option<Wipe>,
    /// For the errors that are measured without a function.
    #[serde(skip_serializing_if = "is_default")]
    pub holdout: Holdout,
    #[serde(skip_serializing_if = "is_default")]
    pub studies: Studies,
    #[serde(skip_serializing_if = "is_default")]
    pub page: PageSetup,
    /// The control net is that of the triangle which holds this site. `None` shows them all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub net_at: Option<[f64; 2]>,
    /// The cardinal function is that of the point nearest to this site. `None` is the middle.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cardinal_at: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "is_default")]
    pub patches: PatchSetup,
    #[serde(skip_serializing_if = "is_default")]
    pub look: Look,
    #[serde(skip_serializing_if = "is_default")]
    pub aids: Aids,
}

/// How the surface is exported as Bezier patches. `None` takes what suits the data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PatchSetup {
    /// In height, for a scheme that is not polynomial.
    pub tolerance: Option<f64>,
    /// Of x and y.
    pub unit: Option<LengthUnit>,
}

fn hide_the_surface(points: &Points) -> bool {
    if points.len() > MOST_SHOWN {
        return true;
    }
    let bounds = points.bounds();
    let square = |row| {
        let share = (points.site(row) - bounds.min) / bounds.size();
        (share * BOARD_SIDE).to_array().map(|along| along as u32)
    };
    let squares: BTreeSet<_> = points.rows().map(square).collect();
    squares.len() > MOST_SQUARES_HIDDEN
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn is_one(count: &usize) -> bool {
    *count == 1
}

/// Two panes in one picture, one on each side of an upright divider.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wipe {
    /// On the left, and on the right.
    pub panes: [usize; 2],
    /// A share of the picture's width.
    pub divider: f64,
}

impl Wipe {
    pub fn suits(&self, pane_count: usize) -> bool {
        let [left, right] = self.panes;
        left != right && left.max(right) < pane_count && (0.0..=1.0).contains(&self.divider)
    }
}

impl Default for View {
    fn default() -> Self {
        Self {
            camera: Camera::default(),
            exaggeration: None,
            region: None,
            room: None,
            overlays: [Overlay::Axes].into(),
            colormaps: BTreeMap::new(),
            ranges: BTreeMap::new(),
            linked: true,
            stripes: None,
            contour_interval: None,
            section: None,
            columns: None,
            rows: 1,
            slices: [None; 3],
            level: None,
            apart: 0.25,
            norms: BTreeMap::new(),
            lighting: None,
            wipe: None,
            holdout: Holdout::default(),
            studies: Studies::default(),
            page: PageSetup::default(),
            net_at: None,
            cardinal_at: None,
            patches: PatchSetup::default(),
            look: Look::default(),
            aids: Aids::default(),
        }
    }
}

impl View {
    pub fn for_points(points: &Points) -> Self {
        let presentation = Presentation::of(points.kind);
        let mut view = Self {
            slices: presentation.first_slices,
            ..Self::default()
        };
        view.overlays.extend(presentation.first_overlays);
        view.set(Overlay::Points, !hide_the_surface(points));
        view
    }

    pub fn shows(&self, overlay: Overlay) -> bool {
        self.overlays.contains(&overlay)
    }

    pub fn set(&mut self, overlay: Overlay, is_shown: bool) {
        if !is_shown {
            self.overlays.remove(&overlay);
            return;
        }
        if Overlay::COLOURED.contains(&overlay) {
            self.overlays
                .retain(|other| !Overlay::COLOURED.contains(other));
        }
        self.overlays.insert(overlay);
    }

    /// The wipe, unless it does not suit `count` panes, or `only` one of them is shown.
    pub fn shown_wipe(&self, count: usize, only: Option<usize>) -> Option<Wipe> {
        self.wipe.filter(|wipe| only.is_none() && wipe.suits(count))
    }

    /// The panes of each plot that is shown. A wipe is one plot of two panes.
    pub fn plots(&self, count: usize, only: Option<usize>) -> Vec<Vec<usize>> {
        match (only, self.shown_wipe(count, only)) {
            (Some(only), _) => vec![vec![only]],
            (None, Some(wipe)) => vec![wipe.panes.to_vec()],
            (None, None) => (0..count).map(|index| vec![index]).collect(),
        }
    }

    /// The labels bring the contours with them.
    pub fn shows_contours(&self) -> bool {
        self.shows(Overlay::Contours) || self.shows(Overlay::ContourLabels)
    }

    /// The splits bring the mesh's edges with them.
    pub fn shows_edges(&self) -> bool {
        self.shows(Overlay::Mesh) || self.shows(Overlay::Splits)
    }

    /// The site in the triangle whose control net is shown alone, if one is.
    pub fn single_net(&self) -> Option<[f64; 2]> {
        self.net_at.filter(|_| self.shows(Overlay::ControlNet))
    }

    /// The overlay that brings a legend of its own, if one is shown.
    pub fn coloured_overlay(&self) -> Option<Overlay> {
        let mut coloured = Overlay::COLOURED.into_iter();
        coloured.find(|&overlay| self.shows(overlay))
    }

    pub fn colormap(&self, plot: Plot) -> Colormap {
        self.colormaps
            .get(&plot)
            .copied()
            .unwrap_or(plot.colormap())
    }

    pub fn norm(&self, plot: Plot) -> Norm {
        self.norms.get(&plot).copied().unwrap_or(plot.norm())
    }

    /// How strongly light shades a coloured plot.
    pub fn lighting(&self, plot: Plot) -> f64 {
        // From above a plot is a map, to be read off its legend. In greys, light would be data.
        let is_unlit = self.camera.is_top() || self.colormap(plot) == Colormap::Gray;
        self.lighting.unwrap_or(match plot {
            _ if is_unlit => 0.0,
            Plot::Height => HEIGHT_LIGHTING,
            _ => FIELD_LIGHTING,
        })
    }

    /// The step between the contours drawn in a box.
    pub fn contour_step(&self, bounds: Bounds) -> f64 {
        let round_step = || round_ticks(bounds.min.z, bounds.max.z, USUAL_LEVELS).step;
        self.contour_interval.unwrap_or_else(round_step)
    }

    pub fn validate(&self) -> Result<()> {
        let is_sound = |number: f64| number.abs() <= limits::MAGNITUDE;
        let is_positive = |number: f64| is_sound(number) && number > 0.0;
        let is_share = |share: &f64| (0.0..=1.0).contains(share);
        let is_range = |[low, high]: &[f64; 2]| low < high && (high - low).is_finite();
        let is_box = |bounds: &Bounds| {
            bounds.has_area() && is_sound(bounds.extent()) && bounds.size().z >= 0.0
        };
        ensure!(
            self.exaggeration.is_none_or(is_positive),
            Argument,
            "the exaggeration must be a positive number"
        );
        ensure!(
            self.contour_interval.is_none_or(is_positive),
            Argument,
            "the contour interval must be a positive number"
        );
        ensure!(
            self.region.iter().chain(&self.room).all(is_box),
            Argument,
            "a region's lower bounds must be below its upper ones"
        );
        ensure!(
            self.ranges.values().all(is_range),
            Argument,
            "a colour range must run from a lower number to a higher"
        );
        ensure!(
            self.stripes
                .is_none_or(|stripes| (1.0..=MOST_STRIPES).contains(&stripes)),
            Argument,
            "there can be 1 to {MOST_STRIPES} stripes"
        );
        ensure!(
            self.columns
                .is_none_or(|columns| (1..=MOST_PANES).contains(&columns)),
            Argument,
            "there can be 1 to {MOST_PANES} panes in a row"
        );
        ensure!(
            self.slices.iter().flatten().all(is_share) && is_share(&self.apart),
            Argument,
            "slices and the gap between tetrahedra are shares from 0 to 1"
        );
        ensure!(
            self.lighting.iter().all(is_share),
            Argument,
            "the lighting runs from 0 to 1"
        );
        let section = self.section.into_iter().flatten().flatten();
        ensure!(
            section.chain(self.level).all(is_sound),
            Argument,
            "the level and the section must be finite"
        );
        let picked = self.net_at.into_iter().chain(self.cardinal_at);
        ensure!(
            picked.flatten().all(is_sound),
            Argument,
            "the site of a control net or of a cardinal function must be finite"
        );
        self.look.validate()?;
        self.aids.validate()?;
        self.camera.validate()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use tripatch_core::testing::Layout;

    #[test]
    fn a_new_view_shows_many_points_only_if_they_hide_little() {
        let along_track = |step| [f64::from(step), f64::from(step).sqrt(), 0.0];
        let track = Points::surface((0..8000).map(along_track));
        let shows = |points: &Points| View::for_points(points).shows(Overlay::Points);
        assert!(shows(&track) && !shows(&Layout::Random.points(8000)));
    }
}
