//! Geometry on the GPU, in single precision about an origin of its own.
//!
//! Every number that is uploaded is finite. What a shader makes of NaN or infinity is up to the
//! driver, and it would pass for a value.

use super::marks::{self, Palette};
use crate::scene::marks::Mark;
use crate::scene::shadow::{NODES, Shadow};
use bytemuck::{Pod, Zeroable};
use glam::DVec3;
use std::collections::HashMap;
use std::sync::Arc;
use tripatch_core::analysis::display::solid::{self, Solid};
use tripatch_core::analysis::display::tessellation::{Chunk, Tessellation};
use tripatch_core::math::Bounds;
use tripatch_core::points::Frame;
use wgpu::util::DeviceExt;

/// Triangles or marks in one buffer, which then stays below the 256 MB that every adapter allows.
const BATCH: usize = 2_000_000;
/// A solid's field is cut off this many times its range away.
const FARTHEST_FIELD: f64 = 1e6;

/// A quantity as the GPU holds it: the number `n` stands for `origin + n * unit`.
#[derive(Clone, Copy)]
pub struct Measure {
    pub origin: f64,
    pub unit: f64,
}

impl Measure {
    pub fn from_zero(unit: f64) -> Self {
        Self { origin: 0.0, unit }
    }

    /// The same quantity in multiples of `unit`.
    pub fn over(self, unit: f64) -> Self {
        Self {
            origin: self.origin / unit,
            unit: self.unit / unit,
        }
    }

    /// The same quantity as a share of the way through a range.
    pub fn through(self, [low, high]: [f64; 2]) -> Self {
        let origin = self.origin - low;
        Self { origin, ..self }.over(high - low)
    }
}

/// What the vertices hold, and so which shader draws them.
#[derive(Clone, Copy)]
pub enum Content {
    /// Derivatives, from which the shader works out the plotted field.
    Surface {
        ground_unit: DVec3,
    },
    /// The plotted field itself, and a normal.
    Solid {
        field: Measure,
    },
    /// Strokes that have their colours already.
    Marks,
    Shadow,
}

/// A position in the user's units is `origin + position * unit`.
pub struct Geometry {
    pub content: Content,
    pub origin: DVec3,
    pub unit: DVec3,
    batches: Vec<Batch>,
    /// Of a surface: what each batch was made from.
    chunks: Vec<Arc<Chunk>>,
}

impl Geometry {
    /// A chunk that some `earlier` geometry has is not uploaded again.
    pub fn surface(device: &wgpu::Device, layer: &Tessellation, earlier: &[Arc<Self>]) -> Self {
        let mut known = HashMap::new();
        for geometry in earlier {
            known.extend(
                geometry
                    .chunks
                    .iter()
                    .map(Arc::as_ptr)
                    .zip(&geometry.batches),
            );
        }
        let batch = |chunk: &Arc<Chunk>| match known.get(&Arc::as_ptr(chunk)) {
            Some(&batch) => batch.clone(),
            None => Batch::mesh(device, &chunk.vertices, &chunk.triangles),
        };
        let mut chunks = layer.chunks.clone();
        chunks.retain(|chunk| !chunk.triangles.is_empty());
        Self {
            content: Content::Surface {
                ground_unit: layer.ground_unit,
            },
            origin: layer.origin,
            unit: layer.unit,
            batches: chunks.iter().map(batch).collect(),
            chunks,
        }
    }

    /// The range is about where the field's values lie.
    pub fn solid(
        device: &wgpu::Device,
        solid: &Solid,
        frame: &Frame,
        [low, high]: [f64; 2],
    ) -> Self {
        let field = Measure {
            origin: low,
            unit: high - low,
        };
        let runs = solid.triangles.chunks(BATCH);
        let batches = runs.filter_map(|triangles| solid_batch(device, solid, triangles, field));
        Self {
            content: Content::Solid { field },
            origin: frame.user(DVec3::ZERO),
            unit: frame.unit,
            batches: batches.collect(),
            chunks: Vec::new(),
        }
    }

    /// `stage` is the box that they are shown in.
    pub fn marks(device: &wgpu::Device, list: &[Mark], stage: Bounds, palette: Palette) -> Self {
        // When the user has zoomed in, all marks are near the first, and so keep their precision.
        let first = list.first().map_or(stage.min, |mark| mark.ends[0]);
        let origin = first.max(stage.min).min(stage.max);
        let unit = stage.size();
        let instances = marks::instances(list, origin, unit, palette);
        let batches = instances.chunks(BATCH).map(|instances| Batch::Marks {
            instances: buffer(device, instances, wgpu::BufferUsages::VERTEX),
            count: instances.len() as u32,
        });
        Self {
            content: Content::Marks,
            origin,
            unit,
            batches: batches.collect(),
            chunks: Vec::new(),
        }
    }

    /// On a floor at this height.
    pub fn shadow(device: &wgpu::Device, shadow: &Shadow, height: f64) -> Self {
        let vertex = |(node, &darkness)| ShadowVertex {
            position: Shadow::share(node).as_vec2().extend(0.0).into(),
            darkness,
        };
        let vertices: Vec<_> = shadow.darkness.iter().enumerate().map(vertex).collect();
        let row = NODES as u32;
        let firsts = (0..row * (row - 1)).filter(|node| node % row != row - 1);
        let halves = |node| {
            [
                [node, node + 1, node + row],
                [node + 1, node + row + 1, node + row],
            ]
        };
        let triangles: Vec<_> = firsts.flat_map(halves).collect();
        Self {
            content: Content::Shadow,
            origin: shadow.floor.min.with_z(height),
            unit: shadow.floor.size().with_z(1.0),
            batches: vec![Batch::mesh(device, &vertices, &triangles)],
            chunks: Vec::new(),
        }
    }

    /// The pass must have the pipeline for its content, and its uniforms.
    pub fn draw(&self, pass: &mut wgpu::RenderPass) {
        for batch in &self.batches {
            match batch {
                Batch::Mesh {
                    vertices,
                    indices,
                    count,
                } => {
                    pass.set_vertex_buffer(0, vertices.slice(..));
                    pass.set_index_buffer(indices.slice(..), wgpu::IndexFormat::Uint32);
                    pass.draw_indexed(0..*count, 0, 0..1);
                }
                Batch::Marks { instances, count } => {
                    pass.set_vertex_buffer(0, instances.slice(..));
                    pass.draw(0..marks::CORNERS, 0..*count);
                }
            }
        }
    }
}

/// `Vertex` in `shaders/shadow.wgsl` has the same members.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct ShadowVertex {
    pub position: [f32; 3],
    /// From 0 for none, to 1 for black.
    pub darkness: f32,
}

/// `Vertex` in `shaders/solid.wgsl` has the same members.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct SolidVertex {
    pub position: [f32; 3],
    /// A unit vector, or zero to leave it unlit.
    pub normal: [f32; 3],
    pub field: f32,
    /// 1 if the field has no value here, and otherwise 0.
    pub gap: f32,
}

impl SolidVertex {
    pub fn new(vertex: &solid::SolidVertex, field: Measure) -> Self {
        // Scaled first, since the squares of a tiny gradient would underflow.
        let normal = vertex.normal / vertex.normal.abs().max_element();
        let number = (vertex.value - field.origin) / field.unit;
        let (number, gap) = if vertex.value.is_finite() && !number.is_nan() {
            (number.clamp(-FARTHEST_FIELD, FARTHEST_FIELD), 0.0)
        } else {
            (0.0, 1.0)
        };
        Self {
            position: vertex.position.as_vec3().into(),
            normal: normal.normalize_or_zero().as_vec3().into(),
            field: number as f32,
            gap,
        }
    }
}

/// Solids are built cell by cell, so a run of their triangles uses a run of their vertices.
fn solid_batch(
    device: &wgpu::Device,
    solid: &Solid,
    triangles: &[[u32; 3]],
    field: Measure,
) -> Option<Batch> {
    let first = *triangles.as_flattened().iter().min()?;
    let last = *triangles.as_flattened().iter().max()?;
    let used = solid.vertices[first as usize..=last as usize].iter();
    let vertices: Vec<_> = used.map(|vertex| SolidVertex::new(vertex, field)).collect();
    let renumbered = triangles.iter().map(|corners| corners.map(|k| k - first));
    let triangles: Vec<_> = renumbered.collect();
    Some(Batch::mesh(device, &vertices, &triangles))
}

/// What one draw command takes. It is never empty, since wgpu refuses an empty slice of a buffer.
#[derive(Clone, PartialEq)]
enum Batch {
    Mesh {
        vertices: wgpu::Buffer,
        indices: wgpu::Buffer,
        count: u32,
    },
    Marks {
        instances: wgpu::Buffer,
        count: u32,
    },
}

impl Batch {
    fn mesh<V: Pod>(device: &wgpu::Device, vertices: &[V], triangles: &[[u32; 3]]) -> Self {
        let indices = triangles.as_flattened();
        Self::Mesh {
            vertices: buffer(device, vertices, wgpu::BufferUsages::VERTEX),
            indices: buffer(device, indices, wgpu::BufferUsages::INDEX),
            count: indices.len() as u32,
        }
    }
}

pub fn buffer<T: Pod>(
    device: &wgpu::Device,
    items: &[T],
    usage: wgpu::BufferUsages,
) -> wgpu::Buffer {
    device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
        label: None,
        contents: bytemuck::cast_slice(items),
        usage,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::Gpu;
    use crate::scene::{Builder, Detail, Scene};
    use crate::{Fit, Options};
    use tripatch_core::points::Row;
    use tripatch_core::progress::Progress;
    use tripatch_core::testing::Layout;

    #[test]
    fn an_edit_uploads_only_the_chunks_that_it_touches() {
        let device = Gpu::headless().unwrap().device;
        let mut scene = Scene::new("", Layout::Random.points(20_000), Options::default());
        scene.panes[0].fit = Fit::known("linear");
        let detail = Detail {
            budget: 10_000,
            is_draft: true,
            focus: None,
        };
        let mut builder = Builder::default();
        let mut upload = |scene: &Scene, earlier: &[Arc<Geometry>]| {
            let built = builder.build(scene, detail, &Progress::default()).unwrap();
            Arc::new(Geometry::surface(
                &device,
                &built.panes[0].layers[0],
                earlier,
            ))
        };
        let before = upload(&scene, &[]);
        scene.delete_points(&[Row(7)]);
        let after = upload(&scene, std::slice::from_ref(&before));

        let pairs = before.batches.iter().zip(&after.batches);
        let uploaded = pairs.filter(|(before, after)| before != after).count();
        assert!(
            uploaded > 0 && uploaded < after.batches.len() / 10,
            "{uploaded}"
        );
    }
}
