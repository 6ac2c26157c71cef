//! What the shaders are told for one draw call. `shaders/common.wgsl` explains each member.

use super::buffers::Geometry;
use super::picture::{Frame, Picture};
use super::renderer::Tile;
use crate::data::Kind;
use crate::math::Bounds;
use crate::scene::{Overlay, Plot};
use glam::{DMat3, DMat4, DVec3};

/// The stage's depth that the depth buffer spans.
const DEPTH: f64 = 8.0;

#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Uniforms {
    to_clip: [f32; 16],
    to_view: [f32; 16],
    units: [f32; 4],
    scales: [f32; 4],
    hole: [f32; 4],
    pixels: [f32; 4],
    look: [f32; 4],
    plot: [u32; 4],
    colours: [[f32; 4]; 256],
}

impl Uniforms {
    /// `hole` is the part of the plane, in the user's units, that a finer layer covers.
    pub fn new(
        picture: &Picture,
        frame: &Frame,
        geometry: &Geometry,
        hole: Option<Bounds>,
        tile: &Tile,
    ) -> Self {
        let (view, scene, projection) = (picture.view, &picture.built.scene, &frame.projection);
        let (plot, origin, unit) = (
            scene.panes[frame.index].plot,
            geometry.origin,
            geometry.unit,
        );
        let ([width, height], density) =
            (tile.size.map(f64::from), f64::from(tile.pixels_per_point));
        let depth = DEPTH * projection.stage.size().max_element().max(1.0);
        let to_clip = DMat4::from_translation(DVec3::new(
            -1.0 - 2.0 * f64::from(tile.origin[0]) / width,
            1.0 + 2.0 * f64::from(tile.origin[1]) / height,
            0.5,
        )) * DMat4::from_scale(DVec3::new(
            2.0 * density / width,
            -2.0 * density / height,
            -1.0 / depth,
        )) * DMat4::from(projection.affine(origin, unit));
        let squeeze = (unit * projection.stage.scale()).recip();
        let to_view = DMat4::from_mat3(
            view.camera.rotation() * DMat3::from_diagonal(squeeze / squeeze.max_element()),
        );

        let bend = unit.z / (unit.x * unit.y);
        let [field_origin, field_unit] = match plot {
            _ if scene.kind() == Kind::Volume => geometry.field,
            Plot::Height => [origin.z, unit.z],
            Plot::Error => [0.0, unit.z],
            Plot::Gaussian => [0.0, bend * bend],
            Plot::Mean | Plot::Max | Plot::Min => [0.0, bend],
            _ => [0.0, 1.0],
        };
        let interval = view.contour_step(projection.stage.bounds);
        let shows = |overlay| f64::from(view.shows(overlay) && !picture.style.bare);
        let contours = [(origin.z / interval).fract(), unit.z / interval]
            .map(|part| part * shows(Overlay::Contours));
        let light = match plot {
            Plot::Shaded | Plot::Isophotes => 1.0,
            _ if picture.style.bare => 0.0,
            _ if scene.kind() == Kind::Volume => 0.9,
            Plot::Height => 0.75,
            // From above, a plot is a map, and its colours should be the legend's.
            _ if view.camera.is_top() => 0.0,
            _ => 0.45,
        };
        let hole = hole.map_or([0.0; 4], |hole| {
            [hole.min, hole.max]
                .map(|corner| ((corner - origin) / unit).truncate().to_array())
                .as_flattened()
                .try_into()
                .unwrap_or_default()
        });
        let single = |numbers: [f64; 4]| numbers.map(|number| number.clamp(-1e37, 1e37) as f32);
        // Coloured by value, an isosurface would vanish against the slices that it meets.
        let is_clay =
            plot == Plot::Shaded || (plot == Plot::Height && !view.shows(Overlay::Tetrahedra));
        let [low, high] = frame.scale.range;
        Self {
            to_clip: to_clip.as_mat4().to_cols_array(),
            to_view: to_view.as_mat4().to_cols_array(),
            units: single([
                unit.z / unit.x,
                unit.z / unit.y,
                unit.y / unit.x,
                (projection.scale.x / 380.0).clamp(0.55, 1.0),
            ]),
            scales: single([
                frame.scale.share(field_origin),
                field_unit / (high - low),
                contours[0],
                contours[1],
            ]),
            hole: single(hole),
            pixels: single([
                width,
                height,
                density,
                1.0 / (projection.scale.x * density * depth),
            ]),
            look: single([
                light,
                view.stripes,
                0.8 * shows(Overlay::Mesh).max(shows(Overlay::Splits)),
                0.5 * shows(Overlay::Splits),
            ]),
            plot: [plot as u32, u32::from(is_clay), 0, 0],
            colours: std::array::from_fn(|k| {
                glam::Vec3::from(frame.scale.at(k as f64 / 255.0))
                    .extend(1.0)
                    .into()
            }),
        }
    }
}
