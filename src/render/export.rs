//! Pictures and animations with no window. They are drawn in tiles, so the adapter does not bound
//! their size.

use super::image::png_encoder;
pub use super::image::{Image, ImageFormat};
use super::lettering::Lettering;
use super::picture::{Held, Picture, Style};
use super::renderer::Renderer;
use super::target::{BYTES_PER_PIXEL, Target, Tile};
use crate::io::write::atomic;
use crate::progress::Progress;
use crate::scene::{Builder, Built, Detail, Scene};
use crate::schemes::{Key, Parameter};
use crate::{Result, limits};
use std::path::Path;

/// The side of a tile in pixels: the largest texture that every adapter allows.
const TILE: u32 = 2048;
/// A target can be read back only if its width is a multiple of this.
const WIDTH_STEP: u32 = wgpu::COPY_BYTES_PER_ROW_ALIGNMENT / BYTES_PER_PIXEL;

/// A picture has a vertex for every so many pixels, between these two bounds.
const PIXELS_PER_VERTEX: usize = 2;
const FEWEST_VERTICES_IN_PANE: usize = 150_000;
const MOST_VERTICES: usize = 1_200_000;

/// The bounds on the pixels to a point: the least that may be asked for, the least that is chosen
/// unasked, and the greatest.
const LEAST_SCALE: f32 = 0.1;
const LEAST_DEFAULT_SCALE: f32 = 0.7;
const GREATEST_SCALE: f32 = 40.0;
/// Unasked, a picture of one pane is laid out in this many square points. For more panes that area
/// grows by this power of their number.
const AREA_OF_ONE_PANE: f32 = 520_000.0;
const AREA_GROWTH: f32 = 0.55;

const MOST_FRAMES: usize = 1000;
/// Up to this many frames are slides to be looked at, and more are a film.
const MOST_SLIDES: usize = 12;
/// How long each frame shows, in hundredths of a second.
const SLIDE_TIME: u16 = 60;
const FILM_TIME: u16 = 12;

/// How a picture is to be drawn.
#[derive(Clone, Copy)]
pub struct Export {
    /// In pixels.
    pub size: [u32; 2],
    /// The size of text and lines. `None` grows them with the picture.
    pub pixels_per_point: Option<f32>,
    pub style: Style,
}

impl Export {
    pub fn check(&self) -> Result<()> {
        let is_side = |side: &u32| (1..=limits::IMAGE_SIDE).contains(side);
        ensure!(
            self.size.iter().all(is_side),
            Limit,
            "a picture's sides run from 1 to {} pixels",
            limits::IMAGE_SIDE
        );
        let is_scale = |scale: f32| (LEAST_SCALE..=GREATEST_SCALE).contains(&scale);
        ensure!(
            self.pixels_per_point.is_none_or(is_scale),
            Argument,
            "the text scale runs from {LEAST_SCALE} to {GREATEST_SCALE}"
        );
        Ok(())
    }

    /// How finely to build a scene for this picture.
    pub fn detail(&self, scene: &Scene) -> Detail {
        let [width, height] = self.size.map(|side| side as usize);
        let vertices = (width * height / PIXELS_PER_VERTEX).min(MOST_VERTICES);
        Detail {
            budget: (vertices / self.pane_count(scene)).max(FEWEST_VERTICES_IN_PANE),
            is_draft: false,
            focus: None,
        }
    }

    fn pane_count(&self, scene: &Scene) -> usize {
        match self.style.only {
            Some(_) => 1,
            None if scene.view.wipe.is_some() => 1,
            None => scene.panes.len().max(1),
        }
    }

    /// Pixels to a point.
    fn scale(&self, scene: &Scene) -> f32 {
        let [width, height] = self.size.map(|side| side as f32);
        let growth = (self.pane_count(scene) as f32).powf(AREA_GROWTH);
        let fitting = (width * height / AREA_OF_ONE_PANE / growth).sqrt();
        let default = fitting.clamp(LEAST_DEFAULT_SCALE, GREATEST_SCALE);
        self.pixels_per_point.unwrap_or(default)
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
        let scale = self.scale(&built.scene);
        let points = egui::vec2(width as f32, height as f32) / scale;
        let picture = Picture::new(built, &built.scene.view, held, self.style, points);

        let tile_size = [width.next_multiple_of(WIDTH_STEP), height].map(|side| side.min(TILE));
        let target = Target::new(&renderer.gpu, tile_size);
        let mut lettering = Lettering::new(&renderer.gpu);
        let mut image = Image::blank(self.size);
        let origins = self.tile_origins();
        progress.stage("Drawing", origins.len())?;
        for origin in origins {
            let tile = Tile {
                origin,
                size: tile_size,
                pixels_per_point: scale,
            };
            renderer.draw(&picture, &target, origin, scale);
            lettering.draw(&picture, &target, &tile);
            let pixels = target.read_back(&renderer.gpu);
            renderer.gpu.faults.check()?;
            image.paste(&tile, &pixels?);
            progress.step()?;
        }
        Ok(image)
    }

    fn tile_origins(&self) -> Vec<[u32; 2]> {
        let [width, height] = self.size;
        let mut origins = Vec::new();
        for top in (0..height).step_by(TILE as usize) {
            origins.extend((0..width).step_by(TILE as usize).map(|left| [left, top]));
        }
        origins
    }

    /// Writes an animated PNG in which every pane that has the parameter runs over its range. The
    /// box and the colours stay those of the middle frame.
    pub fn sweep(
        &self,
        path: &Path,
        renderer: &mut Renderer,
        scene: &Scene,
        key: Key,
        frames: usize,
        progress: &Progress,
    ) -> Result<()> {
        self.check()?;
        ensure!(
            (2..=MOST_FRAMES).contains(&frames),
            Argument,
            "an animation has 2 to {MOST_FRAMES} frames"
        );
        let parameter = swept_parameter(scene, key)?;
        let values = parameter.spread(frames);
        let quiet = progress.quiet();
        let mut builder = Builder::default();
        let mut build = |value: f64| {
            let scene = with_parameter(scene, parameter.key, value);
            builder.build(&scene, self.detail(&scene), &quiet)
        };
        let held = Held::of(&build(values[values.len() / 2])?, &scene.view);

        progress.stage("Drawing frames", values.len())?;
        self.write_animation(path, values.len(), |frame| {
            let image = self.draw(renderer, &build(values[frame])?, &held, &quiet)?;
            progress.step()?;
            Ok(image)
        })
    }

    /// Each frame is written as soon as it is drawn, so only one is held at a time.
    fn write_animation(
        &self,
        path: &Path,
        frames: usize,
        mut draw: impl FnMut(usize) -> Result<Image>,
    ) -> Result<()> {
        const FOR_EVER: u32 = 0;
        let time = if frames > MOST_SLIDES {
            FILM_TIME
        } else {
            SLIDE_TIME
        };
        atomic::write(path, |out| {
            let mut encoder = png_encoder(out, self.size);
            encoder.set_animated(frames as u32, FOR_EVER)?;
            encoder.set_frame_delay(time, 100)?;
            let mut writer = encoder.write_header()?;
            for frame in 0..frames {
                let image = draw(frame).map_err(std::io::Error::other)?;
                writer.write_image_data(&image.pixels)?;
            }
            Ok(writer.finish()?)
        })
    }
}

/// As the first scheme that has it declares it.
fn swept_parameter(scene: &Scene, key: Key) -> Result<&'static Parameter> {
    let mut schemes = scene.panes.iter().filter_map(|pane| pane.fit.scheme);
    let parameter = schemes.find_map(|scheme| scheme.parameter(key));
    parameter.ok_or_else(|| {
        error!(
            Unsupported,
            "none of the chosen schemes has the parameter {key} to sweep"
        )
    })
}

fn with_parameter(scene: &Scene, key: Key, value: f64) -> Scene {
    let mut scene = scene.clone();
    for pane in &mut scene.panes {
        pane.fit.set(key, value);
    }
    scene
}
