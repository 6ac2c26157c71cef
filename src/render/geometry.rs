//! Geometry on the GPU, in single precision about an origin of its own.

use super::colormap::Scale;
use super::theme::{ACCENT, Background};
use crate::analysis::display::slices::Solid;
use crate::analysis::display::tessellation::Tessellation;
use crate::data::Frame;
use crate::scene::Colormap;
use crate::scene::marks::{Mark, Tint};
use bytemuck::{Pod, Zeroable};
use egui::Color32;
use glam::DVec3;
use wgpu::util::DeviceExt;

/// Vertices or instances in one buffer: far below the 256 MB that every adapter allows.
const BATCH: usize = 2_000_000;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct SolidVertex([f32; 3], [f32; 4]);

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct MarkInstance {
    start_radius: [f32; 4],
    end_lift: [f32; 4],
    colour: [u8; 4],
    rim: [u8; 4],
}

pub struct Batch {
    pub vertices: wgpu::Buffer,
    /// `None` for marks, which are instances.
    pub indices: Option<wgpu::Buffer>,
    pub count: u32,
}

/// A position in the user's units is `origin + position * unit`, and likewise a field.
pub struct Geometry {
    pub batches: Vec<Batch>,
    pub origin: DVec3,
    pub unit: DVec3,
    pub field: [f64; 2],
}

fn batch<V: Pod>(
    device: &wgpu::Device,
    vertices: &[V],
    triangles: Option<&[[u32; 3]]>,
) -> Option<Batch> {
    let buffer = |contents: &[u8], usage| {
        device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
            label: None,
            contents,
            usage,
        })
    };
    let count = triangles.map_or(vertices.len(), |triangles| 3 * triangles.len()) as u32;
    (count > 0).then(|| Batch {
        vertices: buffer(bytemuck::cast_slice(vertices), wgpu::BufferUsages::VERTEX),
        indices: triangles
            .map(|triangles| buffer(bytemuck::cast_slice(triangles), wgpu::BufferUsages::INDEX)),
        count,
    })
}

impl Geometry {
    pub fn surface(device: &wgpu::Device, layer: &Tessellation) -> Self {
        let batches = layer
            .chunks
            .iter()
            .filter_map(|chunk| batch(device, &chunk.vertices, Some(&chunk.triangles)))
            .collect();
        Self {
            batches,
            origin: layer.origin,
            unit: layer.unit,
            field: [0.0, 1.0],
        }
    }

    /// `range` is about where the field's values lie.
    pub fn solid(
        device: &wgpu::Device,
        solid: &Solid,
        frame: &Frame,
        [low, high]: [f64; 2],
    ) -> Self {
        let vertex = |k: u32| {
            let vertex = solid.vertices[k as usize];
            let share = Some((vertex.value - low) / (high - low))
                .filter(|share| !share.is_nan())
                .unwrap_or(0.5)
                .clamp(-1e6, 1e6);
            SolidVertex(
                vertex.position.as_vec3().into(),
                vertex
                    .normal
                    .normalize_or_zero()
                    .extend(share)
                    .as_vec4()
                    .into(),
            )
        };
        // Solids are built cell by cell, so a run of triangles uses a run of vertices.
        let run = |triangles: &[[u32; 3]]| {
            let (first, last) = (
                *triangles.as_flattened().iter().min()?,
                *triangles.as_flattened().iter().max()?,
            );
            let triangles: Vec<_> = triangles
                .iter()
                .map(|triangle| triangle.map(|k| k - first))
                .collect();
            batch(
                device,
                &(first..=last).map(vertex).collect::<Vec<_>>(),
                Some(&triangles),
            )
        };
        Self {
            batches: solid.triangles.chunks(BATCH).filter_map(run).collect(),
            origin: frame.user(DVec3::ZERO),
            unit: frame.unit,
            field: [low, high - low],
        }
    }

    /// `unit` is about the size of the stage.
    pub fn marks(
        device: &wgpu::Device,
        marks: &[Mark],
        unit: DVec3,
        background: Background,
        scale: Option<Scale>,
    ) -> Self {
        let origin = marks.first().map_or(DVec3::ZERO, |mark| mark.ends[0]);
        let rgb = |[r, g, b]: [u8; 3]| Color32::from_rgb(r, g, b);
        let instance = |mark: &Mark| {
            let (dark, is_dot) = (Background::White.ink(), mark.ends[0] == mark.ends[1]);
            let (colour, rim) = match mark.tint {
                Tint::Dot => (dark, Some(Color32::WHITE)),
                Tint::Ink => (dark, None),
                Tint::Wire | Tint::Axis => (background.soft_ink(), None),
                Tint::Grid => (background.grid(), None),
                Tint::Net => (
                    rgb(if background == Background::Dark {
                        [255, 96, 170]
                    } else {
                        [186, 20, 104]
                    }),
                    None,
                ),
                Tint::Accent => (ACCENT, None),
                Tint::Tension(decades) => (
                    rgb(Scale {
                        map: Colormap::Diverging,
                        range: [-2.0, 2.0],
                    }
                    .bytes(decades + 0.5 * decades.signum())),
                    None,
                ),
                Tint::Scaled(value) => (
                    rgb(scale.map_or([128; 3], |scale| scale.bytes(value))),
                    is_dot.then_some(dark),
                ),
            };
            let [start, end] = mark.ends.map(|end| ((end - origin) / unit).as_vec3());
            let lift = if matches!(mark.tint, Tint::Grid | Tint::Axis) {
                -0.2
            } else {
                1.0
            };
            MarkInstance {
                start_radius: start.extend(mark.radius).into(),
                end_lift: end.extend(lift).into(),
                colour: colour.to_array(),
                rim: rim.unwrap_or_default().to_array(),
            }
        };
        let batches = marks.chunks(BATCH).filter_map(|marks| {
            batch(
                device,
                &marks.iter().map(instance).collect::<Vec<_>>(),
                None,
            )
        });
        Self {
            batches: batches.collect(),
            origin,
            unit,
            field: [0.0, 1.0],
        }
    }
}
