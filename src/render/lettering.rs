//! Paints a picture's text and legends over a target, as the window paints them over its image.

use super::fonts;
use super::gpu::Gpu;
use super::picture::Picture;
use super::target::{COLOUR_FORMAT, Target, Tile};
use super::theme::Background;
use egui::{Painter, Pos2, Rect, Vec2, vec2};

/// Bounds the texture that holds the glyphs, in pixels.
const WIDEST_ATLAS: u32 = 8192;

/// An egui of its own, with no window.
pub struct Lettering {
    gpu: Gpu,
    context: egui::Context,
    renderer: egui_wgpu::Renderer,
}

impl Lettering {
    pub fn new(gpu: &Gpu) -> Self {
        let options = egui_wgpu::RendererOptions {
            // A legend's colours must be just those of the plot.
            dithering: false,
            ..Default::default()
        };
        let context = egui::Context::default();
        context.set_fonts(fonts::definitions());
        context.add_font_provider(fonts::of_the_system());
        Self {
            gpu: gpu.clone(),
            context,
            renderer: egui_wgpu::Renderer::new(&gpu.device, COLOUR_FORMAT, options),
        }
    }

    pub fn draw(&mut self, picture: &Picture, target: &Target, tile: &Tile) {
        let shapes = self.shapes(picture, tile);
        let screen = egui_wgpu::ScreenDescriptor {
            size_in_pixels: tile.size,
            pixels_per_point: tile.pixels_per_point,
        };
        let Gpu { device, queue, .. } = &self.gpu;
        let renderer = &mut self.renderer;
        let mut encoder = device.create_command_encoder(&Default::default());
        let mut commands = renderer.update_buffers(device, queue, &mut encoder, &shapes, &screen);
        let mut pass = target.begin_overlay(&mut encoder).forget_lifetime();
        renderer.render(&mut pass, &shapes, &screen);
        drop(pass);
        commands.push(encoder.finish());
        queue.submit(commands);
    }

    /// Runs one frame of egui, and uploads the glyphs that it needs.
    fn shapes(&mut self, picture: &Picture, tile: &Tile) -> Vec<egui::ClippedPrimitive> {
        self.context.set_theme(match picture.style.background {
            Background::Dark => egui::Theme::Dark,
            Background::White | Background::Transparent => egui::Theme::Light,
        });
        let mut output = self.context.run_ui(self.input(tile), |ui| {
            // A label is kept or dropped by its pane's edge, never by the tile's.
            let painter = Painter::new(ui.ctx().clone(), ui.layer_id(), Rect::EVERYTHING);
            picture.paint(&painter, -in_points(tile.origin, tile));
        });
        let Gpu { device, queue, .. } = &self.gpu;
        for (id, changes) in std::mem::take(&mut output.textures_delta.set) {
            for change in changes.iter() {
                self.renderer.update_texture(device, queue, id, change);
            }
        }
        self.context
            .tessellate(output.shapes, tile.pixels_per_point)
    }

    fn input(&self, tile: &Tile) -> egui::RawInput {
        let widest = self.gpu.device.limits().max_texture_dimension_2d;
        let mut input = egui::RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, in_points(tile.size, tile))),
            max_texture_side: Some(widest.min(WIDEST_ATLAS) as usize),
            ..Default::default()
        };
        let viewport = input.viewports.entry(egui::ViewportId::ROOT).or_default();
        viewport.native_pixels_per_point = Some(tile.pixels_per_point);
        input
    }
}

fn in_points([x, y]: [u32; 2], tile: &Tile) -> Vec2 {
    vec2(x as f32, y as f32) / tile.pixels_per_point
}
