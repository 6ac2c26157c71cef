//! What the shaders are told for one draw call.

use super::colormap::{NO_VALUE, from_bytes};
use super::geometry::{Content, Geometry, Measure};
use super::graph_units::GraphUnits;
use super::lights;
use super::marks::dot_scale;
use super::shot::{Decorations, PaneView};
use super::target::Tile;
use super::theme::{EDGE_OPACITY, SPLIT_OPACITY};
use crate::scene::view::INDEX_CONTOUR;
use crate::scene::{Overlay, Plot};
use egui::Color32;
use glam::{DMat3, DMat4, DVec2, DVec3};
use tripatch_core::analysis::display::tessellation::{Gaps, LARGEST};
use tripatch_core::math::Bounds;

/// Entries in the table of the colour map.
pub const COLOURS: usize = 256;
/// The depth buffer spans this many times the stage's longest side.
const DEPTH_IN_STAGES: f64 = 8.0;

/// `Uniforms` in `shaders/common.wgsl` has the same members, and a test holds them to one layout.
///
/// WGSL aligns matrices and vectors of three to 16 bytes, and vectors of two to 8. The members are
/// in an order that leaves no gap. Positions and heights are in the geometry's own units.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Uniforms {
    pub to_clip: [f32; 16],
    /// Into the view's axes: x rightwards, y upwards, z towards the eye. It does not keep lengths.
    pub normal_to_view: [f32; 16],
    /// Onto the stage, in the view's axes.
    pub to_view: [f32; 16],
    /// These two turn the view's axes into the studio's, which moves with the light, and into those
    /// of the tube lights: across them, along them, and towards them.
    pub to_studio: [f32; 16],
    pub to_tubes: [f32; 16],
    /// In the view's axes.
    pub key_light: [f32; 3],
    /// A [`Material`](crate::scene::Material).
    pub material: u32,
    /// In clip space: where the middle of the stage is.
    pub vanishing_point: [f32; 2],
    /// Across the zebra's stripes, on the screen.
    pub zebra_axis: [f32; 2],
    /// How fast the divisor of perspective grows with the depth.
    pub convergence: f32,
    /// The factor on the slopes that light falls on.
    pub relief_gain: f32,
    /// These two turn a share of the colour scale into a number that is whole between two bands.
    /// Zeros leave it smooth.
    pub bands_at_start: f32,
    pub bands_per_share: f32,
    /// What lies behind the picture, multiplied by its opacity.
    pub paper: [f32; 4],
    /// [`GraphUnits`] explains all the weights.
    pub normal_weights: [f32; 3],
    pub gaussian_weight: f32,
    pub no_value_colour: [f32; 3],
    /// From 0 for the legend's colours to 1 for fully lit ones. Clay is always fully lit.
    pub lighting: f32,
    pub slope_weights: [f32; 2],
    /// The corners of the rectangle that is left to a finer layer.
    pub hole_min: [f32; 2],
    pub hole_max: [f32; 2],
    /// In pixels.
    pub target_size: [f32; 2],
    pub mean_xx_weight: f32,
    pub mean_yy_weight: f32,
    pub mean_level_weight: f32,
    /// These two turn the shader's field into a share of the way through the colour scale.
    pub share_at_zero: f32,
    pub share_per_field: f32,
    /// On a logarithmic scale these two come first. They turn the field into multiples of the
    /// scale's knee, and the two above then take the inverse hyperbolic sine of that.
    pub knees_at_zero: f32,
    pub knees_per_field: f32,
    pub is_symlog: u32,
    /// These two turn a height into a number that is whole on a contour. Zeros draw none.
    pub contours_at_zero: f32,
    pub contours_per_height: f32,
    pub pixels_per_point: f32,
    /// The step in the depth buffer that is as long as a pixel is wide.
    pub depth_per_pixel: f32,
    /// The factor on the radius of a mark.
    pub dot_scale: f32,
    /// How many zebra stripes or isophotes there are.
    pub stripes: f32,
    /// Of the mesh's edges, and of the lines that split its triangles.
    pub edge_opacity: f32,
    pub split_opacity: f32,
    pub padding: u32,
    /// A vertex with any of these has no value in this plot.
    pub spoiling_gaps: Gaps,
    /// 1 if a lit solid is plain, and 0 if the plot colours it.
    pub is_clay: u32,
    /// Of the surface. Marks that are drawn with less than 1 are those seen through it.
    pub opacity: f32,
    /// The colour map at even steps. An array's entries take 16 bytes, so each has a fourth part.
    pub colours: [[f32; 4]; COLOURS],
}

/// One geometry, as one pane of a picture shows it in one tile.
pub struct DrawCall<'a> {
    pub shot: &'a PaneView<'a>,
    pub tile: &'a Tile,
    pub geometry: &'a Geometry,
    /// The part of the plane, in the user's units, that a finer layer covers.
    pub hole: Option<Bounds>,
    pub paper: Color32,
    /// As in [`Uniforms`].
    pub opacity: f32,
}

impl DrawCall<'_> {
    pub fn uniforms(&self) -> Uniforms {
        let scale = &self.shot.scale;
        let units = GraphUnits::new(match self.geometry.content {
            Content::Surface { ground_unit } => ground_unit,
            _ => self.geometry.unit,
        });
        let field = self.field(&units);
        let knees = field.over(scale.knee.unwrap_or(1.0));
        let stretched = scale.knee.map_or(field, |_| Measure::from_zero(1.0));
        let share = stretched.through(scale.range.map(|end| scale.stretched(end)));
        let contours = self.contours();
        let bands = scale.bands().unwrap_or(Measure::from_zero(0.0));
        let [hole_min, hole_max] = self.hole_corners();
        let stage_in_points = self.shot.projection.scale.x;
        let stage_in_pixels = stage_in_points * f64::from(self.tile.pixels_per_point);
        let shows_splits = self.shows(Overlay::Splits);
        let shows_edges = shows_splits || self.shows(Overlay::Mesh);
        let plotted = self.shot.plot().quantity(self.shot.built.scene.kind());
        let colour = |entry| scale.at(entry as f64 / (COLOURS - 1) as f64);
        let PaneView {
            built, view, index, ..
        } = *self.shot;
        let look = view.look;
        let rotation = |turn| DMat4::from_mat3(turn).to_cols_array().map(single);
        Uniforms {
            to_clip: self.to_clip().to_cols_array().map(single),
            normal_to_view: self.normal_to_view().to_cols_array().map(single),
            to_view: self.to_view().to_cols_array().map(single),
            to_studio: rotation(lights::studio(look.light)),
            to_tubes: rotation(lights::tubes(&self.shot.view.camera, look.stripe_angle)),
            key_light: look.light.direction().to_array().map(single),
            material: look.material as u32,
            vanishing_point: self.vanishing_point().to_array().map(single),
            zebra_axis: lights::across_stripes(look.stripe_angle)
                .to_array()
                .map(single),
            convergence: single(self.shot.projection.convergence * self.depth()),
            relief_gain: single(self.relief_gain()),
            bands_at_start: single(bands.origin),
            bands_per_share: single(bands.unit),
            paper: self.paper.to_normalized_gamma_f32(),
            normal_weights: units.normal_weights.to_array().map(single),
            gaussian_weight: single(units.gaussian_weight),
            no_value_colour: from_bytes(NO_VALUE).into(),
            lighting: self.lighting(),
            slope_weights: units.slope_weights.to_array().map(single),
            hole_min: hole_min.to_array().map(single),
            hole_max: hole_max.to_array().map(single),
            target_size: self.tile.size.map(|side| side as f32),
            mean_xx_weight: single(units.mean_xx_weight),
            mean_yy_weight: single(units.mean_yy_weight),
            mean_level_weight: single(units.mean_level_weight),
            share_at_zero: single(share.origin),
            share_per_field: single(share.unit),
            knees_at_zero: single(knees.origin),
            knees_per_field: single(knees.unit),
            is_symlog: scale.knee.is_some().into(),
            contours_at_zero: single(contours.origin),
            contours_per_height: single(contours.unit),
            pixels_per_point: self.tile.pixels_per_point,
            depth_per_pixel: single(1.0 / (stage_in_pixels * self.depth())),
            dot_scale: dot_scale(&self.shot.projection, 1.0),
            stripes: single(built.stripes(index, view, &self.shot.projection.stage)),
            edge_opacity: if shows_edges { EDGE_OPACITY } else { 0.0 },
            split_opacity: if shows_splits { SPLIT_OPACITY } else { 0.0 },
            padding: 0,
            spoiling_gaps: plotted.map_or(Gaps::NONE, Gaps::spoiling),
            is_clay: self.is_clay().into(),
            opacity: self.opacity,
            colours: std::array::from_fn(|entry| colour(entry).extend(1.0).into()),
        }
    }

    pub fn variant(&self) -> Variant {
        let lines = [
            Overlay::Mesh,
            Overlay::Splits,
            Overlay::Contours,
            Overlay::ContourLabels,
        ];
        Variant {
            plot: ShaderPlot::of(self.shot.plot()),
            has_lines: lines.into_iter().any(|overlay| self.shows(overlay)),
        }
    }

    fn shows(&self, overlay: Overlay) -> bool {
        self.shot.view.shows(overlay) && self.shot.decorations != Decorations::Bare
    }

    /// What the depth buffer spans, in the stage's units.
    fn depth(&self) -> f64 {
        let longest_side = self.shot.projection.stage.size().max_element();
        DEPTH_IN_STAGES * longest_side.max(1.0)
    }

    fn to_clip(&self) -> DMat4 {
        let Geometry { origin, unit, .. } = *self.geometry;
        self.picture_to_clip() * DMat4::from(self.shot.projection.affine(origin, unit))
    }

    /// In clip space the tile runs from −1 to 1 with y upwards, and depth from 0 at the front to 1.
    fn picture_to_clip(&self) -> DMat4 {
        let per_pixel = DVec2::new(2.0, -2.0) / DVec2::from(self.tile.size.map(f64::from));
        let per_point = per_pixel * f64::from(self.tile.pixels_per_point);
        let tile_corner = DVec2::from(self.tile.origin.map(f64::from));
        let picture_corner = DVec2::new(-1.0, 1.0) - tile_corner * per_pixel;
        DMat4::from_translation(picture_corner.extend(0.5))
            * DMat4::from_scale(per_point.extend(-1.0 / self.depth()))
    }

    fn vanishing_point(&self) -> DVec2 {
        let in_picture = self.shot.projection.vanishing_point().extend(0.0);
        self.picture_to_clip()
            .transform_point3(in_picture)
            .truncate()
    }

    fn to_view(&self) -> DMat4 {
        let stage = &self.shot.projection.stage;
        DMat4::from_mat3(self.shot.view.camera.rotation())
            * DMat4::from_translation(stage.place(self.geometry.origin))
            * DMat4::from_scale(self.geometry.unit * stage.scale())
    }

    /// From above, only the light shows the shape. A gentle one is lit as if it were steeper.
    fn relief_gain(&self) -> f64 {
        const WANTED_TURNING: f64 = 1.5;
        const MOST_GAIN: f64 = 8.0;

        let PaneView {
            built,
            view,
            index,
            projection,
            ..
        } = *self.shot;
        if !view.camera.is_top() || view.exaggeration.is_some() {
            return 1.0;
        }
        (WANTED_TURNING / built.turning(index, &projection.stage)).clamp(1.0, MOST_GAIN)
    }

    /// Where an axis is stretched, a normal's part along it shrinks by the same factor.
    fn normal_to_view(&self) -> DMat4 {
        let stretch = self.geometry.unit * self.shot.projection.stage.scale();
        // No part may vanish, or a normal along that axis would have no direction left.
        let shrink = (stretch.min_element() / stretch).max(DVec3::splat(1.0 / LARGEST));
        DMat4::from_mat3(self.shot.view.camera.rotation() * DMat3::from_diagonal(shrink))
    }

    /// What the shader's field stands for.
    fn field(&self, units: &GraphUnits) -> Measure {
        let Geometry { origin, unit, .. } = *self.geometry;
        if let Content::Solid { field } = self.geometry.content {
            return field;
        }
        match self.shot.plot() {
            Plot::Height | Plot::Cardinal => Measure {
                origin: origin.z,
                unit: unit.z,
            },
            Plot::SLOPE => Measure::from_zero(units.slope_unit),
            Plot::GAUSSIAN => Measure::from_zero(units.gaussian_unit),
            Plot::MEAN | Plot::MAX | Plot::MIN => Measure::from_zero(units.mean_unit),
            other => {
                let length = match self.geometry.content {
                    Content::Surface { ground_unit } => ground_unit.x,
                    _ => unit.x,
                };
                Measure::from_zero(other.unit().size(unit.z, length))
            }
        }
    }

    /// A vertex's height in contour intervals.
    fn contours(&self) -> Measure {
        if !self.shows(Overlay::Contours) && !self.shows(Overlay::ContourLabels) {
            return Measure::from_zero(0.0);
        }
        let stage = &self.shot.projection.stage;
        let interval = self.shot.view.contour_step(stage.bounds);
        Measure {
            // Whole runs from one index contour to the next make no difference, and would cost precision.
            origin: self.geometry.origin.z / interval % INDEX_CONTOUR,
            unit: self.geometry.unit.z / interval,
        }
    }

    /// With no hole, an empty rectangle.
    fn hole_corners(&self) -> [DVec2; 2] {
        let Geometry { origin, unit, .. } = *self.geometry;
        match self.hole {
            Some(hole) => [hole.min, hole.max].map(|corner| ((corner - origin) / unit).truncate()),
            None => [DVec2::ZERO; 2],
        }
    }

    fn lighting(&self) -> f32 {
        let view = self.shot.view;
        if self.shot.decorations == Decorations::Bare && view.lighting.is_none() {
            return 0.0;
        }
        view.lighting(self.shot.plot()) as f32
    }

    fn is_clay(&self) -> bool {
        match self.shot.plot() {
            Plot::Shaded => true,
            // Coloured by its value, an isosurface would vanish against the slices that it meets.
            Plot::Height => !self.shot.view.shows(Overlay::Tetrahedra),
            _ => false,
        }
    }
}

/// A finite number in single precision, whatever it is given.
fn single(number: f64) -> f32 {
    if number.is_nan() {
        0.0
    } else {
        number.clamp(-LARGEST, LARGEST) as f32
    }
}

/// The constants that the shader of surfaces is compiled with.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Variant {
    pub(super) plot: ShaderPlot,
    pub has_lines: bool,
}

/// The values of the shader's `PLOT_` constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum ShaderPlot {
    Shaded,
    Height,
    Slope,
    Gaussian,
    Mean,
    Max,
    Min,
    /// The quantity that the vertices carry.
    Extra,
    Zebra,
    Isophotes,
    Reflections,
}

impl ShaderPlot {
    pub fn of(plot: Plot) -> Self {
        match plot {
            Plot::Shaded => Self::Shaded,
            Plot::Height | Plot::Cardinal => Self::Height,
            Plot::SLOPE => Self::Slope,
            Plot::GAUSSIAN => Self::Gaussian,
            Plot::MEAN => Self::Mean,
            Plot::MAX => Self::Max,
            Plot::MIN => Self::Min,
            Plot::Of(_) => Self::Extra,
            Plot::Zebra => Self::Zebra,
            Plot::Isophotes => Self::Isophotes,
            Plot::Reflections => Self::Reflections,
        }
    }
}
