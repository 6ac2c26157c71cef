//! An animated PNG in which a parameter runs over its range.

use super::export::Export;
use super::subject::Subject;
use super::write::{PageFormat, png};
use crate::Result;
use crate::render::Renderer;
use crate::render::image::Image;
use crate::scene::length::{Length, Unit};
use crate::scene::{Builder, Scene};
use crate::write::{atomic, format_of};
use std::path::Path;
use tripatch_core::progress::Progress;
use tripatch_core::schemes::Parameter;

const MOST_FRAMES: usize = 1000;
/// Up to this many frames are slides to be looked at, and more are a film.
const MOST_SLIDES: usize = 12;
/// How long each frame shows, in hundredths of a second.
const SLIDE_TIME: u16 = 60;
const FILM_TIME: u16 = 12;
/// In ems: room for a heading to take one more line than that of the middle frame.
const SPARE_LINE: f32 = 1.25;

#[derive(Clone, Copy)]
pub struct Sweep {
    /// Every pane that has this parameter is swept.
    pub parameter: &'static str,
    pub frames: usize,
}

impl Sweep {
    /// Before any work is done.
    pub fn check(&self, path: &Path) -> Result<()> {
        ensure!(
            format_of::<PageFormat>(path)? == PageFormat::Png,
            Unsupported,
            "an animation can only be a .png"
        );
        ensure!(
            (2..=MOST_FRAMES).contains(&self.frames),
            Argument,
            "an animation has 2 to {MOST_FRAMES} frames"
        );
        Ok(())
    }

    /// The box, the colours and the places of the plots stay those of the middle frame.
    pub fn write(
        &self,
        path: &Path,
        mut export: Export,
        scene: &Scene,
        renderer: &mut Renderer,
        progress: &Progress,
    ) -> Result<()> {
        self.check(path)?;
        let parameter = swept_parameter(scene, self.parameter)?;
        let values = parameter.spread(self.frames);
        let quiet = progress.quiet();
        let mut builder = Builder::default();
        let asked = export;
        let mut build = |value| {
            let scene = with_parameter(scene, parameter.name, value);
            asked.build(&mut builder, &scene, &quiet)
        };
        let mut middle = build(values[values.len() / 2])?;
        if !export.is_bare {
            steady(&mut export, &mut middle)?;
        }

        progress.stage("Drawing frames", values.len())?;
        write_frames(path, values.len(), export.sheet.dpi, |frame| {
            let subject = Subject {
                built: build(values[frame])?.built,
                ..middle.clone()
            };
            let printed = export.print(&subject, renderer, &quiet)?;
            progress.step()?;
            Ok(printed.page.to_image())
        })
    }
}

/// Fixes the room for the page's headings, its height and the size of its text.
fn steady(export: &mut Export, middle: &mut Subject) -> Result<()> {
    let heading_height = export.lay_out(middle)?.heading_height;
    if heading_height > 0.0 {
        middle.least_heading_height = heading_height + SPARE_LINE;
    }
    let layout = export.lay_out(middle)?;
    let fitted_height = Length::new(layout.size.y.ceil().into(), Unit::Point);
    export.sheet.height.get_or_insert(fitted_height);
    export.sheet.font_size = layout.font_size.into();
    Ok(())
}

/// Each frame is written as soon as it is drawn, so only one is held at a time.
fn write_frames(
    path: &Path,
    frames: usize,
    dpi: f64,
    mut draw: impl FnMut(usize) -> Result<Image>,
) -> Result<()> {
    const FOR_EVER: u32 = 0;
    let time = if frames > MOST_SLIDES {
        FILM_TIME
    } else {
        SLIDE_TIME
    };
    let first = draw(0)?;
    atomic::write(path, |out| {
        let mut encoder = png::encoder(out, first.size, dpi);
        encoder.set_animated(frames as u32, FOR_EVER)?;
        encoder.set_frame_delay(time, 100)?;
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&first.pixels)?;
        for frame in 1..frames {
            let image = draw(frame).map_err(std::io::Error::other)?;
            writer.write_image_data(&image.pixels)?;
        }
        Ok(writer.finish()?)
    })
}

/// As the first scheme that has it declares it.
fn swept_parameter(scene: &Scene, name: &str) -> Result<&'static Parameter> {
    let parameter = scene.panes.iter().find_map(|pane| pane.fit.parameter(name));
    parameter.ok_or_else(|| {
        error!(
            Unsupported,
            "none of the chosen schemes has the parameter {name} to sweep"
        )
    })
}

fn with_parameter(scene: &Scene, name: &'static str, value: f64) -> Scene {
    let mut scene = scene.clone();
    for pane in &mut scene.panes {
        pane.fit.set(name, value);
    }
    scene
}
