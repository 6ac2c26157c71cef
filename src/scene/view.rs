//! How the panes are seen. They all share it, since otherwise a comparison would mislead.

use super::{Camera, Colormap, Plot};
use crate::data::{Kind, Points};
use crate::math::Bounds;
use crate::{Result, limits};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

named_enum! {
    /// What is drawn over or beside the plot.
    Overlay {
        Axes = "axes": "A box with ticks",
        Points = "points": "The data",
        Mesh = "mesh": "The edges of the triangles or tetrahedra",
        Splits = "splits": "The pieces into which a scheme cuts each triangle",
        Contours = "contours": "Lines of equal height",
        ControlNet = "control-net": "The Bezier nets of a polynomial scheme",
        Thiessen = "thiessen": "The part of the plane nearest to each point",
        Gradients = "gradients": "A stroke uphill along the tangent plane at each point",
        Residuals = "residuals": "How far the fit misses each point when it is held out; a blunder stands out",
        SlopeJumps = "slope-jumps": "Edges coloured by the jump in slope across them",
        CurvatureJumps = "curvature-jumps": "Edges coloured by the jump in the second derivative across them",
        Isosurface = "isosurface": "The surface on which a volume has one value",
        Tetrahedra = "tetrahedra": "The tetrahedra as solids, pulled apart",
    }
}

impl Overlay {
    /// These bring a legend of their own, so only one shows at a time.
    pub const COLOURED: [Self; 3] = [Self::Residuals, Self::SlopeJumps, Self::CurvatureJumps];

    pub fn suits(self, kind: Kind) -> bool {
        match self {
            Self::Axes | Self::Points | Self::Mesh | Self::Residuals => true,
            Self::Isosurface | Self::Tetrahedra => kind == Kind::Volume,
            _ => kind == Kind::Surface,
        }
    }
}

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
    pub stripes: f64,
    pub contour_interval: Option<f64>,
    pub section: Option<[[f64; 2]; 2]>,
    /// Panes in a row. `None` picks what fits best.
    pub columns: Option<usize>,
    /// For each axis of a volume, where a slice cuts it, as a share of the way through.
    pub slices: [Option<f64>; 3],
    /// The value on the isosurface. `None` is the mean of the data.
    pub level: Option<f64>,
    /// How far the tetrahedra are pulled apart, from 0 to 1.
    pub apart: f64,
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
            stripes: 12.0,
            contour_interval: None,
            section: None,
            columns: None,
            slices: [None; 3],
            level: None,
            apart: 0.25,
        }
    }
}

impl View {
    pub fn for_points(points: &Points) -> Self {
        let mut view = Self::default();
        // More points than this hide the surface that they define.
        view.set(Overlay::Points, points.len() <= 1500);
        if points.kind == Kind::Volume {
            view.slices = [Some(0.8), Some(0.8), Some(0.2)];
            view.set(Overlay::Isosurface, true);
        }
        view
    }

    pub fn shows(&self, overlay: Overlay) -> bool {
        self.overlays.contains(&overlay)
    }

    pub fn set(&mut self, overlay: Overlay, shown: bool) {
        let excludes = |other: &Overlay| {
            shown
                && [overlay, *other]
                    .iter()
                    .all(|o| Overlay::COLOURED.contains(o))
        };
        self.overlays
            .retain(|other| *other != overlay && !excludes(other));
        self.overlays.extend(shown.then_some(overlay));
    }

    pub fn colormap(&self, plot: Plot) -> Colormap {
        self.colormaps
            .get(&plot)
            .copied()
            .unwrap_or(plot.colormap())
    }

    /// The step between the contours drawn in a box.
    pub fn contour_step(&self, bounds: Bounds) -> f64 {
        self.contour_interval
            .unwrap_or_else(|| crate::text::round_ticks(bounds.min.z, bounds.max.z, 16).1)
    }

    pub fn validate(&self) -> Result<()> {
        let sound = |number: f64| number.abs() <= limits::MAGNITUDE;
        let positive = |number: f64| sound(number) && number > 0.0;
        let is_box =
            |bounds: &Bounds| bounds.has_area() && sound(bounds.extent()) && bounds.size().z >= 0.0;
        ensure!(
            self.exaggeration.is_none_or(positive),
            "the exaggeration must be a positive number"
        );
        ensure!(
            self.contour_interval.is_none_or(positive),
            "the contour interval must be a positive number"
        );
        ensure!(
            self.region.iter().chain(&self.room).all(is_box),
            "a region's lower bounds must be below its upper ones"
        );
        ensure!(
            self.ranges
                .values()
                .all(|[low, high]| low < high && (high - low).is_finite()),
            "a colour range must run from a lower number to a higher"
        );
        ensure!(
            (1.0..=200.0).contains(&self.stripes),
            "there can be 1 to 200 stripes"
        );
        ensure!(
            self.columns
                .is_none_or(|columns| (1..=super::MOST_PANES).contains(&columns)),
            "there can be 1 to 6 panes in a row"
        );
        ensure!(
            self.slices
                .iter()
                .flatten()
                .chain([&self.apart])
                .all(|share| (0.0..=1.0).contains(share)),
            "slices and the gap between tetrahedra are shares from 0 to 1"
        );
        ensure!(
            self.level.is_none_or(sound) && self.section.into_iter().flatten().flatten().all(sound),
            "the level and the section must be finite"
        );
        self.camera.validate()
    }
}
