//! Pictures and animations as files. They are drawn in tiles, so their size is not bound by the adapter's.

use super::picture::{Held, Picture, Style};
use super::pipelines::FORMAT;
use super::{Renderer, Target};
use crate::io::write::atomic;
use crate::progress::Progress;
use crate::scene::{Builder, Built, Detail, Scene};
use crate::schemes::Key;
use crate::{Result, limits};
use std::path::Path;

/// A row of this many pixels is a multiple of the 256 bytes that a copy needs.
const TILE: u32 = 2048;

pub struct Image {
    pub size: [u32; 2],
    /// RGBA with straight alpha, from the top row down.
    pub pixels: Vec<u8>,
}

#[derive(Clone, Copy)]
pub struct Export {
    pub size: [u32; 2],
    /// The size of text and lines. `None` grows them with the picture.
    pub pixels_per_point: Option<f32>,
    pub style: Style,
}

impl Export {
    pub fn check(&self) -> Result<()> {
        ensure!(
            self.size
                .iter()
                .all(|side| (1..=limits::IMAGE_SIDE).contains(side)),
            "a picture's sides run from 1 to {} pixels",
            limits::IMAGE_SIDE
        );
        ensure!(
            self.pixels_per_point
                .is_none_or(|scale| (0.1..=40.0).contains(&scale)),
            "the text scale runs from 0.1 to 40"
        );
        Ok(())
    }

    pub fn detail(&self, scene: &Scene) -> Detail {
        let panes = if self.style.only.is_some() {
            1
        } else {
            scene.panes.len().max(1)
        };
        let vertices = (self.size[0] as usize * self.size[1] as usize / 2).min(1_200_000);
        Detail {
            budget: (vertices / panes).max(150_000),
            is_draft: false,
            focus: None,
        }
    }

    pub fn draw(
        &self,
        renderer: &mut Renderer,
        built: &Built,
        held: &Held,
        progress: &Progress,
    ) -> Result<Image> {
        self.check()?;
        let [width, height] = self.size;
        let panes = if self.style.only.is_some() {
            1.0
        } else {
            built.scene.panes.len() as f32
        };
        let scale = self.pixels_per_point.unwrap_or(
            ((width as f32 * height as f32 / 520_000.0 / panes.powf(0.55)).sqrt()).clamp(0.7, 40.0),
        );
        let picture = Picture::new(
            built,
            &built.scene.view,
            held,
            self.style,
            egui::vec2(width as f32, height as f32) / scale,
        );
        let tile = [width.next_multiple_of(64).min(TILE), height.min(TILE)];
        let (target, mut lettering) = (Target::new(&renderer.gpu, tile), Lettering::new(renderer));
        let mut pixels = vec![0; 4 * width as usize * height as usize];
        let origins: Vec<_> = (0..height)
            .step_by(TILE as usize)
            .flat_map(|y| (0..width).step_by(TILE as usize).map(move |x| [x, y]))
            .collect();
        progress.stage("Drawing", origins.len())?;
        for origin @ [x, y] in origins {
            renderer.draw(&picture, &target, origin, scale);
            lettering.draw(renderer, &picture, &target, origin, scale);
            let rows = pixels.chunks_mut(4 * width as usize).skip(y as usize);
            for (row, drawn) in rows.zip(read_back(renderer, &target)?.chunks(4 * tile[0] as usize))
            {
                let length = 4 * tile[0].min(width - x) as usize;
                row[4 * x as usize..][..length].copy_from_slice(&drawn[..length]);
            }
            progress.step()?;
        }
        for pixel in pixels
            .chunks_mut(4)
            .filter(|pixel| (1..255).contains(&pixel[3]))
        {
            (0..3).for_each(|k| {
                pixel[k] = (255 * u32::from(pixel[k]) / u32::from(pixel[3])).min(255) as u8
            });
        }
        Ok(Image {
            size: self.size,
            pixels,
        })
    }

    /// Writes an animated PNG in which every pane that has the parameter runs over its range. The box and the colours
    /// stand still.
    pub fn sweep(
        &self,
        path: &Path,
        renderer: &mut Renderer,
        scene: &Scene,
        (key, frames): (Key, usize),
        progress: &Progress,
    ) -> Result<()> {
        self.check()?;
        ensure!(
            (2..=1000).contains(&frames),
            "an animation has 2 to 1000 frames"
        );
        let parameter = scene
            .panes
            .iter()
            .find_map(|pane| pane.fit.scheme?.parameter(key));
        let parameter = parameter
            .ok_or_else(|| error!("none of the chosen schemes has the parameter {key} to sweep"))?;
        let (values, mut builder) = (parameter.spread(frames), Builder::default());
        let mut build = |value: f64| {
            let mut scene = scene.clone();
            scene
                .panes
                .iter_mut()
                .for_each(|pane| pane.fit.set(parameter.key, value));
            builder.build(&scene, self.detail(&scene), &progress.quiet())
        };
        let held = Held::of(&build(values[values.len() / 2])?, &scene.view);
        progress.stage("Drawing frames", values.len())?;
        atomic::write(path, |out| {
            let mut encoder = encoder(out, self.size);
            encoder.set_animated(values.len() as u32, 0)?;
            encoder.set_frame_delay(if values.len() > 12 { 12 } else { 60 }, 100)?;
            let mut writer = encoder.write_header()?;
            for &value in &values {
                let image = build(value)
                    .and_then(|built| self.draw(renderer, &built, &held, &progress.quiet()));
                writer.write_image_data(
                    &image
                        .and_then(|image| progress.step().map(|()| image.pixels))
                        .map_err(std::io::Error::other)?,
                )?;
            }
            Ok(writer.finish()?)
        })
    }
}

fn encoder<W: std::io::Write>(out: W, [width, height]: [u32; 2]) -> png::Encoder<'static, W> {
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder
}

named_enum! {
    /// A picture's format, by its extension.
    ImageFormat {
        Png = "png": "PNG",
    }
}

impl Image {
    pub fn write(&self, path: &Path) -> Result<()> {
        atomic::write(path, |out| {
            let mut writer = encoder(out, self.size).write_header()?;
            writer.write_image_data(&self.pixels)?;
            Ok(writer.finish()?)
        })
    }
}

fn read_back(renderer: &Renderer, target: &Target) -> Result<Vec<u8>> {
    let (device, [width, height]) = (&renderer.gpu.device, target.size());
    let usage = wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ;
    let buffer = device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: u64::from(4 * width * height),
        usage,
        mapped_at_creation: false,
    });
    let layout = wgpu::TexelCopyBufferLayout {
        offset: 0,
        bytes_per_row: Some(4 * width),
        rows_per_image: None,
    };
    let mut encoder = device.create_command_encoder(&Default::default());
    encoder.copy_texture_to_buffer(
        target.texture.as_image_copy(),
        wgpu::TexelCopyBufferInfo {
            buffer: &buffer,
            layout,
        },
        target.texture.size(),
    );
    renderer.gpu.queue.submit([encoder.finish()]);
    let (sender, receiver) = std::sync::mpsc::channel();
    buffer
        .slice(..)
        .map_async(wgpu::MapMode::Read, move |outcome| {
            drop(sender.send(outcome))
        });
    let failed = |cause: &dyn std::fmt::Display| {
        error!("the graphics adapter did not return the picture: {cause}")
    };
    device
        .poll(wgpu::PollType::wait_indefinitely())
        .map_err(|cause| failed(&cause))?;
    receiver
        .recv()
        .map_err(|cause| failed(&cause))?
        .map_err(|cause| failed(&cause))?;
    Ok(buffer
        .slice(..)
        .get_mapped_range()
        .map_err(|cause| failed(&cause))?
        .to_vec())
}

/// Paints a picture's text and legends over a target, as the window paints them over its image.
struct Lettering {
    context: egui::Context,
    renderer: egui_wgpu::Renderer,
}

impl Lettering {
    fn new(renderer: &Renderer) -> Self {
        let options = egui_wgpu::RendererOptions {
            dithering: false,
            ..Default::default()
        };
        Self {
            context: egui::Context::default(),
            renderer: egui_wgpu::Renderer::new(&renderer.gpu.device, FORMAT, options),
        }
    }

    fn draw(
        &mut self,
        renderer: &Renderer,
        picture: &Picture,
        target: &Target,
        origin: [u32; 2],
        pixels_per_point: f32,
    ) {
        let (device, queue) = (&renderer.gpu.device, &renderer.gpu.queue);
        let points = |[x, y]: [u32; 2]| egui::vec2(x as f32, y as f32) / pixels_per_point;
        let screen_rect = Some(egui::Rect::from_min_size(
            egui::Pos2::ZERO,
            points(target.size()),
        ));
        let mut input = egui::RawInput {
            screen_rect,
            max_texture_side: Some(device.limits().max_texture_dimension_2d.min(8192) as usize),
            ..Default::default()
        };
        input
            .viewports
            .entry(egui::ViewportId::ROOT)
            .or_default()
            .native_pixels_per_point = Some(pixels_per_point);
        self.context
            .set_theme(if picture.style.background == super::Background::Dark {
                egui::Theme::Dark
            } else {
                egui::Theme::Light
            });
        let mut output = self.context.run_ui(input, |ui| {
            // A label is kept or dropped by its pane's edge, never by the tile's.
            picture.paint(
                &egui::Painter::new(ui.ctx().clone(), ui.layer_id(), egui::Rect::EVERYTHING),
                -points(origin),
            );
        });
        for (id, deltas) in std::mem::take(&mut output.textures_delta.set) {
            deltas
                .iter()
                .for_each(|delta| self.renderer.update_texture(device, queue, id, delta));
        }
        let shapes = self.context.tessellate(output.shapes, pixels_per_point);
        let screen = egui_wgpu::ScreenDescriptor {
            size_in_pixels: target.size(),
            pixels_per_point,
        };
        let mut encoder = device.create_command_encoder(&Default::default());
        let before = self
            .renderer
            .update_buffers(device, queue, &mut encoder, &shapes, &screen);
        let ops = wgpu::Operations {
            load: wgpu::LoadOp::Load,
            store: wgpu::StoreOp::Store,
        };
        let color_attachments = &[Some(wgpu::RenderPassColorAttachment {
            view: &target.view,
            depth_slice: None,
            resolve_target: None,
            ops,
        })];
        let pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments,
            ..Default::default()
        });
        self.renderer
            .render(&mut pass.forget_lifetime(), &shapes, &screen);
        queue.submit(before.into_iter().chain([encoder.finish()]));
    }
}
