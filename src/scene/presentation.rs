//! How each kind of data is shown. The scene, the renderer and the window read what they need from
//! a [`Presentation`], and do not ask whether they have a surface or a volume.

use super::Overlay;
use std::ops::RangeInclusive;
use tripatch_core::analysis::Dataset;
use tripatch_core::points::Kind;
use tripatch_core::text::count;

pub struct Presentation {
    /// Whether the value is drawn as a height over the plane. A function or an error can then be
    /// drawn so too, and lines and regions of the plane lie on the surface. If not, the sites fill
    /// all three axes, and the value is only a colour on slices and isosurfaces.
    pub has_relief: bool,
    /// What one cell of the mesh is called, and what several are.
    pub cell: &'static str,
    pub cells: &'static str,
    pub value_title: &'static str,
    pub slope_title: &'static str,
    overlays: &'static [Overlay],
    /// What a new scene shows, beside the axes and the points.
    pub first_overlays: &'static [Overlay],
    pub first_slices: [Option<f64>; 3],
    /// The heights of the box, as shares of its width, that look well without exaggeration.
    pub natural_heights: RangeInclusive<f64>,
    /// The height of the box once its axes are rescaled, if it is not that of any other data.
    pub rescaled_height: Option<f64>,
    /// Cells along the longest side of a grid that is exported without further thought.
    pub usual_grid_cells: f64,
}

static SURFACE: Presentation = Presentation {
    has_relief: true,
    cell: "triangle",
    cells: "triangles",
    value_title: "Height",
    slope_title: "Slope",
    overlays: &[
        Overlay::Axes,
        Overlay::Points,
        Overlay::Mesh,
        Overlay::Splits,
        Overlay::Contours,
        Overlay::ContourLabels,
        Overlay::ControlNet,
        Overlay::Thiessen,
        Overlay::Gradients,
        Overlay::Residuals,
        Overlay::SlopeJumps,
        Overlay::CurvatureJumps,
        Overlay::PrincipalDirections,
        Overlay::Comb,
        Overlay::Outline,
        Overlay::Shadow,
    ],
    first_overlays: &[Overlay::Outline, Overlay::Shadow],
    first_slices: [None; 3],
    natural_heights: 0.1..=0.5,
    rescaled_height: None,
    usual_grid_cells: 500.0,
};

static VOLUME: Presentation = Presentation {
    has_relief: false,
    cell: "tetrahedron",
    cells: "tetrahedra",
    value_title: "Value",
    slope_title: "Gradient",
    overlays: &[
        Overlay::Axes,
        Overlay::Points,
        Overlay::Mesh,
        Overlay::Residuals,
        Overlay::Isosurface,
        Overlay::Tetrahedra,
    ],
    first_overlays: &[Overlay::Isosurface],
    // Near the far walls and the floor, where they do not hide the isosurface.
    first_slices: [Some(0.8), Some(0.8), Some(0.2)],
    natural_heights: 0.15..=f64::INFINITY,
    rescaled_height: Some(0.6),
    usual_grid_cells: 64.0,
};

impl Presentation {
    pub fn of(kind: Kind) -> &'static Self {
        match kind {
            Kind::Surface => &SURFACE,
            Kind::Volume => &VOLUME,
        }
    }

    /// "36 points, 54 triangles".
    pub fn summary(data: &Dataset) -> String {
        let points = count(data.values.len(), "point");
        let cells = count(data.structure().cell_count(), Self::of(data.kind).cell);
        format!("{points}, {cells}")
    }
}

impl Overlay {
    pub fn suits(self, kind: Kind) -> bool {
        Presentation::of(kind).overlays.contains(&self)
    }
}
