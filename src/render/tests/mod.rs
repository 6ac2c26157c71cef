//! The renderer's tests. A fault can show on one backend alone, so run them with `WGPU_BACKEND=gl`
//! too.

mod arrangements;
mod layouts;
mod light;
mod looks;
mod no_value;
mod pixels;
mod translucency;

use super::image::Image;
use super::picture::Style;
use super::{Gpu, Renderer};
use crate::page::{Export, Sheet, Subject};
use crate::scene::{Background, Builder, Built, Scene};
use tripatch_core::progress::Progress;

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

    fn export(&self, scene: &mut Scene, style: Style) -> Export {
        scene.view.page.background = style.background;
        scene.view.page.only = style.only;
        Export {
            sheet: Sheet::in_pixels(self.size, None, scene.printed_panes().len()).unwrap(),
            is_bare: style.bare,
        }
    }

    fn build(&self, scene: &Scene, style: Style) -> Built {
        let mut scene = scene.clone();
        let export = self.export(&mut scene, style);
        let subject = export.build(&mut Builder::default(), &scene, &Progress::default());
        subject.unwrap().built
    }

    fn draw_built(&mut self, built: &Built, style: Style) -> Image {
        let mut built = built.clone();
        let export = self.export(&mut built.scene, style);
        let printed = export.print(
            &Subject::new(built),
            &mut self.renderer,
            &Progress::default(),
        );
        printed.unwrap().page.to_image()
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
