//! The renderer's tests. A fault can show on one backend alone, so run them with `WGPU_BACKEND=gl`
//! too.

mod arrangements;
mod layouts;
mod light;
mod no_value;
mod pixels;

use super::export::{Export, Image};
use super::picture::{Held, Style};
use super::{Background, Gpu, Renderer};
use crate::progress::Progress;
use crate::scene::{Builder, Built, Scene};

const BARE: Style = Style {
    background: Background::White,
    bare: true,
    only: None,
};

/// Builds scenes and draws them, at one size.
struct Studio {
    renderer: Renderer,
    size: [u32; 2],
}

impl Studio {
    fn new(size: [u32; 2]) -> Self {
        let renderer = Renderer::new(Gpu::headless().unwrap());
        Self { renderer, size }
    }

    fn export(&self, style: Style) -> Export {
        Export {
            size: self.size,
            pixels_per_point: None,
            style,
        }
    }

    fn build(&self, scene: &Scene, style: Style) -> Built {
        let detail = self.export(style).detail(scene);
        let built = Builder::default().build(scene, detail, &Progress::default());
        built.unwrap()
    }

    fn draw_built(&mut self, built: &Built, style: Style) -> Image {
        let held = Held::of(built, &built.scene.view);
        let export = self.export(style);
        let image = export.draw(&mut self.renderer, built, &held, &Progress::default());
        image.unwrap()
    }

    fn draw(&mut self, scene: &Scene, style: Style) -> Image {
        self.draw_built(&self.build(scene, style), style)
    }
}

fn pixel(image: &Image, column: u32, row: u32) -> [u8; 4] {
    let [width, _] = image.size;
    let (pixels, _) = image.pixels.as_chunks();
    pixels[(row * width + column) as usize]
}

fn red(image: &Image, column: u32, row: u32) -> u8 {
    let [red, ..] = pixel(image, column, row);
    red
}
