//! Draws the panes of a picture, and keeps their geometry on the GPU from one frame to the next.

use super::buffers::Geometry;
use super::colormap::Scale;
use super::picture::{Frame, Picture};
use super::pipelines::{DEPTH, FORMAT, Pipelines, SAMPLES};
use super::uniforms::Uniforms;
use super::{Background, Gpu};
use crate::math::Bounds;
use crate::scene::marks::{Mark, Marks, Tint};
use std::any::Any;
use std::sync::Arc;
use wgpu::util::DeviceExt;

/// The pixels of a picture that a target holds.
pub struct Tile {
    pub origin: [u32; 2],
    pub size: [u32; 2],
    pub pixels_per_point: f32,
}

pub struct Target {
    pub texture: wgpu::Texture,
    pub view: wgpu::TextureView,
    samples: wgpu::TextureView,
    depth: wgpu::TextureView,
}

impl Target {
    pub fn new(gpu: &Gpu, [width, height]: [u32; 2]) -> Self {
        use wgpu::TextureUsages as Usages;
        let texture = |format, sample_count, usage| {
            let size = wgpu::Extent3d {
                width,
                height,
                depth_or_array_layers: 1,
            };
            let dimension = wgpu::TextureDimension::D2;
            gpu.device.create_texture(&wgpu::TextureDescriptor {
                label: None,
                size,
                mip_level_count: 1,
                sample_count,
                dimension,
                format,
                usage,
                view_formats: &[],
            })
        };
        // On OpenGL, any further usage of a multisampled texture makes every draw fail.
        let [samples, depth] = [FORMAT, DEPTH].map(|format| {
            texture(format, SAMPLES, Usages::RENDER_ATTACHMENT).create_view(&Default::default())
        });
        let texture = texture(
            FORMAT,
            1,
            Usages::RENDER_ATTACHMENT | Usages::TEXTURE_BINDING | Usages::COPY_SRC,
        );
        Self {
            view: texture.create_view(&Default::default()),
            texture,
            samples,
            depth,
        }
    }

    pub fn size(&self) -> [u32; 2] {
        [self.texture.width(), self.texture.height()]
    }
}

/// What an upload depends on beside its source.
type Tinting = Option<(Background, Option<Scale>)>;

struct Upload {
    /// Held so that its address cannot come to mean something else.
    source: Arc<dyn Any + Send + Sync>,
    tinting: Tinting,
    geometry: Arc<Geometry>,
}

pub struct Renderer {
    pub gpu: Gpu,
    pipelines: Pipelines,
    uploads: Vec<Upload>,
    stale: Vec<Upload>,
}

impl Renderer {
    pub fn new(gpu: Gpu) -> Self {
        Self {
            pipelines: Pipelines::new(&gpu.device),
            gpu,
            uploads: Vec::new(),
            stale: Vec::new(),
        }
    }

    fn upload(
        &mut self,
        source: Arc<dyn Any + Send + Sync>,
        tinting: Tinting,
        make: impl FnOnce(&wgpu::Device) -> Geometry,
    ) -> Arc<Geometry> {
        let known = self
            .uploads
            .iter()
            .chain(&self.stale)
            .find(|upload| Arc::ptr_eq(&upload.source, &source) && upload.tinting == tinting);
        let geometry = known.map_or_else(
            || Arc::new(make(&self.gpu.device)),
            |upload| upload.geometry.clone(),
        );
        self.uploads.push(Upload {
            source,
            tinting,
            geometry: geometry.clone(),
        });
        geometry
    }

    /// A pane's draw calls in order, each with the hole that it leaves.
    fn calls(
        &mut self,
        picture: &Picture,
        frame: &Frame,
    ) -> Vec<(wgpu::RenderPipeline, Arc<Geometry>, Option<Bounds>)> {
        let (background, size, mut calls) = (
            picture.style.background,
            frame.projection.stage.bounds.size(),
            Vec::new(),
        );
        let pane = picture.built.panes.get(frame.index);
        for (k, layer) in pane.iter().flat_map(|pane| &pane.layers).enumerate() {
            let geometry = self.upload(layer.clone(), None, |device| {
                Geometry::surface(device, layer)
            });
            calls.push((
                self.pipelines.surface.clone(),
                geometry,
                pane.and_then(|pane| Some(pane.layers.get(k + 1)?.window)),
            ));
        }
        for (solid, data) in pane
            .iter()
            .flat_map(|pane| &pane.solids)
            .flat_map(|solid| Some((solid, picture.built.data.as_ref()?)))
        {
            let range = picture.built.automatic_range(frame.index, false);
            let geometry = self.upload(solid.clone(), None, |device| {
                Geometry::solid(device, solid, &data.frame, range)
            });
            calls.push((self.pipelines.solid.clone(), geometry, None));
        }
        if !picture.style.bare {
            let lines = frame
                .axes
                .grid
                .iter()
                .map(|&ends| (ends, Tint::Grid))
                .chain(frame.axes.edges.iter().map(|&ends| (ends, Tint::Axis)));
            let mut passing: Vec<_> = lines
                .map(|(ends, tint)| Mark {
                    ends,
                    radius: 0.45,
                    tint,
                })
                .collect();
            if pane.is_none() {
                passing.extend(Marks::points(&picture.built.scene, None).list);
            }
            calls.push((
                self.pipelines.marks.clone(),
                Arc::new(Geometry::marks(
                    &self.gpu.device,
                    &passing,
                    size,
                    background,
                    None,
                )),
                None,
            ));
            if let Some(marks) = pane.map(|pane| &pane.marks) {
                let scale = picture.overlay_scale;
                let geometry = self.upload(marks.clone(), Some((background, scale)), |device| {
                    Geometry::marks(device, &marks.list, size, background, scale)
                });
                calls.push((self.pipelines.marks.clone(), geometry, None));
            }
        }
        calls
    }

    /// Draws the part of the picture that starts `origin` pixels from its corner.
    pub fn draw(
        &mut self,
        picture: &Picture,
        target: &Target,
        origin: [u32; 2],
        pixels_per_point: f32,
    ) {
        let (tile, device) = (
            Tile {
                origin,
                size: target.size(),
                pixels_per_point,
            },
            self.gpu.device.clone(),
        );
        self.stale = std::mem::take(&mut self.uploads);
        let [r, g, b, a] = picture
            .style
            .background
            .paper()
            .to_array()
            .map(|part| f64::from(part) / 255.0);
        let mut encoder = device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: &target.samples,
                depth_slice: None,
                resolve_target: Some(&target.view),
                ops: wgpu::Operations {
                    load: wgpu::LoadOp::Clear(wgpu::Color { r, g, b, a }),
                    store: wgpu::StoreOp::Store,
                },
            })],
            depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
                view: &target.depth,
                depth_ops: Some(wgpu::Operations {
                    load: wgpu::LoadOp::Clear(1.0),
                    store: wgpu::StoreOp::Discard,
                }),
                stencil_ops: None,
            }),
            ..Default::default()
        });
        for frame in &picture.frames {
            let calls = self.calls(picture, frame);
            let pixel = |at: egui::Pos2| {
                [0, 1].map(|k| {
                    ((at[k] * pixels_per_point).round() as u32)
                        .saturating_sub(origin[k])
                        .min(tile.size[k])
                })
            };
            let ([left, top], [right, bottom]) = (pixel(frame.canvas.min), pixel(frame.canvas.max));
            if left >= right || top >= bottom {
                continue;
            }
            pass.set_scissor_rect(left, top, right - left, bottom - top);
            for (pipeline, geometry, hole) in calls {
                let uniforms = Uniforms::new(picture, frame, &geometry, hole, &tile);
                let contents = bytemuck::bytes_of(&uniforms);
                let buffer = device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
                    label: None,
                    contents,
                    usage: wgpu::BufferUsages::UNIFORM,
                });
                let entries = &[wgpu::BindGroupEntry {
                    binding: 0,
                    resource: buffer.as_entire_binding(),
                }];
                pass.set_pipeline(&pipeline);
                pass.set_bind_group(
                    0,
                    &device.create_bind_group(&wgpu::BindGroupDescriptor {
                        label: None,
                        layout: &self.pipelines.bindings,
                        entries,
                    }),
                    &[],
                );
                for batch in &geometry.batches {
                    pass.set_vertex_buffer(0, batch.vertices.slice(..));
                    if let Some(indices) = &batch.indices {
                        pass.set_index_buffer(indices.slice(..), wgpu::IndexFormat::Uint32);
                        pass.draw_indexed(0..batch.count, 0, 0..1);
                    } else {
                        pass.draw(0..4, 0..batch.count);
                    }
                }
            }
        }
        // On OpenGL the last scissor would clip the resolve of the samples too.
        pass.set_scissor_rect(0, 0, tile.size[0], tile.size[1]);
        drop(pass);
        self.gpu.queue.submit([encoder.finish()]);
        self.stale.clear();
    }
}
