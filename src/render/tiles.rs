//! Draws an image with no window. It goes tile by tile, so the adapter does not bound its size.

use super::image::Image;
use super::renderer::Renderer;
use super::shot::PaneView;
use super::target::{BYTES_PER_PIXEL, Target, Tile};
use crate::Result;
use egui::Color32;
use tripatch_core::progress::Progress;

/// The side of a tile in pixels: the largest texture that every adapter allows.
const TILE: u32 = 2048;
/// A target can be read back only if its width is a multiple of this.
const WIDTH_STEP: u32 = wgpu::COPY_BYTES_PER_ROW_ALIGNMENT / BYTES_PER_PIXEL;

/// What an image is drawn on.
#[derive(Clone, Copy)]
pub struct ImageSpec {
    /// In pixels.
    pub size: [u32; 2],
    pub pixels_per_point: f32,
    pub paper: Color32,
}

impl Renderer {
    pub fn image(
        &mut self,
        shots: &[PaneView],
        image_spec: ImageSpec,
        progress: &Progress,
    ) -> Result<Image> {
        let [width, height] = image_spec.size;
        let tile_size = [width.next_multiple_of(WIDTH_STEP), height].map(|side| side.min(TILE));
        let target = Target::new(&self.gpu, tile_size);
        let mut image = Image::blank(image_spec.size);
        for top in (0..height).step_by(TILE as usize) {
            for left in (0..width).step_by(TILE as usize) {
                progress.check()?;
                let tile = Tile {
                    origin: [left, top],
                    size: tile_size,
                    pixels_per_point: image_spec.pixels_per_point,
                };
                self.draw_tile(shots, image_spec.paper, &target, &tile);
                let pixels = target.read_back(&self.gpu);
                self.gpu.faults.check()?;
                image.paste(&tile, &pixels?);
            }
        }
        Ok(image)
    }
}
