//! The texture that is drawn on, and the way to read it back.

use super::gpu::Gpu;
use crate::{Error, Result};
use egui::Color32;
use wgpu::{TextureFormat, TextureUsages};

/// Not sRGB, so that a colour map's bytes reach the picture as they are.
pub const COLOUR_FORMAT: TextureFormat = TextureFormat::Rgba8Unorm;
pub const BYTES_PER_PIXEL: u32 = 4;
pub const DEPTH_FORMAT: TextureFormat = TextureFormat::Depth32Float;
/// Samples to a pixel: the one count above 1 that every adapter has.
pub const SAMPLES: u32 = 4;

/// The part of a picture that a target holds.
pub struct Tile {
    /// In pixels from the picture's upper left corner.
    pub origin: [u32; 2],
    pub size: [u32; 2],
    pub pixels_per_point: f32,
}

pub struct Target {
    texture: wgpu::Texture,
    /// The finished pixels.
    pub view: wgpu::TextureView,
    /// What is drawn on, and then averaged into them.
    samples: wgpu::TextureView,
    depth: wgpu::TextureView,
}

impl Target {
    pub fn new(gpu: &Gpu, [width, height]: [u32; 2]) -> Self {
        let create = |format, sample_count, usage| {
            gpu.device.create_texture(&wgpu::TextureDescriptor {
                label: None,
                size: wgpu::Extent3d {
                    width,
                    height,
                    depth_or_array_layers: 1,
                },
                mip_level_count: 1,
                sample_count,
                dimension: wgpu::TextureDimension::D2,
                format,
                usage,
                view_formats: &[],
            })
        };
        let view = |texture: &wgpu::Texture| texture.create_view(&Default::default());
        // On OpenGL, any further usage of a multisampled texture makes every draw fail.
        let drawn_on = TextureUsages::RENDER_ATTACHMENT;
        let shown_or_copied = TextureUsages::TEXTURE_BINDING | TextureUsages::COPY_SRC;
        let texture = create(COLOUR_FORMAT, 1, drawn_on | shown_or_copied);
        Self {
            view: view(&texture),
            texture,
            samples: view(&create(COLOUR_FORMAT, SAMPLES, drawn_on)),
            depth: view(&create(DEPTH_FORMAT, SAMPLES, drawn_on)),
        }
    }

    /// In pixels.
    pub fn size(&self) -> [u32; 2] {
        [self.texture.width(), self.texture.height()]
    }

    /// Begins a pass that clears the target to `paper`, and draws with depth and samples.
    pub(super) fn begin_pass<'a>(
        &self,
        encoder: &'a mut wgpu::CommandEncoder,
        paper: Color32,
    ) -> wgpu::RenderPass<'a> {
        let [r, g, b, a] = paper.to_array().map(|part| f64::from(part) / 255.0);
        encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: &self.samples,
                depth_slice: None,
                resolve_target: Some(&self.view),
                ops: wgpu::Operations {
                    load: wgpu::LoadOp::Clear(wgpu::Color { r, g, b, a }),
                    store: wgpu::StoreOp::Store,
                },
            })],
            depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
                view: &self.depth,
                depth_ops: Some(wgpu::Operations {
                    load: wgpu::LoadOp::Clear(1.0),
                    store: wgpu::StoreOp::Discard,
                }),
                stencil_ops: None,
            }),
            ..Default::default()
        })
    }

    /// Waits for the pixels, from the top row down. A row's bytes must be a multiple of
    /// [`wgpu::COPY_BYTES_PER_ROW_ALIGNMENT`].
    pub(super) fn read_back(&self, gpu: &Gpu) -> Result<Vec<u8>> {
        let buffer = self.copy_to_buffer(gpu);
        let bytes = buffer.slice(..);
        let (sender, receiver) = std::sync::mpsc::channel();
        bytes.map_async(wgpu::MapMode::Read, move |outcome| {
            // The receiver is gone only if the wait has failed already.
            let _ = sender.send(outcome);
        });
        let until_done = wgpu::PollType::wait_indefinitely();
        gpu.device.poll(until_done).map_err(not_returned)?;
        let outcome = receiver.recv().map_err(not_returned)?;
        outcome.map_err(not_returned)?;
        Ok(bytes.get_mapped_range().map_err(not_returned)?.to_vec())
    }

    fn copy_to_buffer(&self, gpu: &Gpu) -> wgpu::Buffer {
        let [width, height] = self.size();
        let row_bytes = BYTES_PER_PIXEL * width;
        let buffer = gpu.device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size: u64::from(row_bytes * height),
            usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
            mapped_at_creation: false,
        });
        let destination = wgpu::TexelCopyBufferInfo {
            buffer: &buffer,
            layout: wgpu::TexelCopyBufferLayout {
                offset: 0,
                bytes_per_row: Some(row_bytes),
                rows_per_image: None,
            },
        };
        let source = self.texture.as_image_copy();
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        encoder.copy_texture_to_buffer(source, destination, self.texture.size());
        gpu.queue.submit([encoder.finish()]);
        buffer
    }
}

fn not_returned(cause: impl std::fmt::Display) -> Error {
    error!(
        Graphics,
        "the graphics adapter did not return the picture: {cause}"
    )
}
