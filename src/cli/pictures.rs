//! The commands that draw.

use super::flags::{self, Colours, DataFlags, Size, choice};
use super::terminal::Terminal;
use crate::analysis::display::tessellation::Relief;
use crate::render::export::{Export, ImageFormat};
use crate::render::picture::{Held, Style};
use crate::render::{Background, Gpu, Renderer};
use crate::scene::{Builder, Camera, Overlay, Scene, figures};
use crate::{Fit, Key, Result, Scheme};
use clap::Args;
use std::path::{Path, PathBuf};

named_enum! {
    /// Where the eye is.
    Viewpoint {
        Oblique = "3d": "From the south-west, above",
        Top = "top": "From straight above, with y upwards",
    }
}

#[derive(Args)]
pub struct Render {
    /// The PNG to write
    #[arg(short, long, value_name = "FILE.png")]
    output: PathBuf,
    #[command(flatten)]
    colours: Colours,
    /// Where the eye is [default: 3d]
    #[arg(long, value_parser = choice::<Viewpoint>(), conflicts_with = "angles")]
    view: Option<Viewpoint>,
    /// The eye in degrees: counter-clockwise from the south, and above the ground
    #[arg(long, value_name = "AZIMUTH,ELEVATION", value_parser = flags::pair, allow_hyphen_values = true)]
    angles: Option<[f64; 2]>,
    /// In pixels [default: to suit the panes]
    #[arg(long, value_name = "WxH", value_parser = flags::size)]
    size: Option<Size>,
    /// The size of text and lines, in pixels to a point [default: grows with the picture]
    #[arg(long, value_name = "S")]
    text_scale: Option<f32>,
    /// The unlit plot alone; from the top it fills the picture with the data's bounding box
    #[arg(long)]
    bare: bool,
    /// What lies behind the plot
    #[arg(long, value_parser = choice::<Background>(), default_value = "white")]
    background: Background,
    /// The vertical exaggeration [default: one that shows the relief well]
    #[arg(long, value_name = "FACTOR", allow_hyphen_values = true)]
    exaggeration: Option<f64>,
    /// Overlays to add
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = choice::<Overlay>())]
    show: Vec<Overlay>,
    /// Overlays to leave out, such as points or axes
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = choice::<Overlay>(), hide_possible_values = true)]
    hide: Vec<Overlay>,
    /// What is drawn as the surface [default: surface]
    #[arg(long, value_parser = choice::<Relief>())]
    relief: Option<Relief>,
    /// The factor on the error in a relief that shows it [default: 10]
    #[arg(long, value_name = "FACTOR", allow_hyphen_values = true)]
    magnify: Option<f64>,
    /// Measure errors against this scheme, not the function
    #[arg(long, value_name = "NAME", value_parser = Fit::new)]
    against: Option<Fit>,
    /// The value on a volume's isosurface [default: the mean of the data]
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    level: Option<f64>,
    /// Where a volume is sliced across x, y and z: each a share from 0 to 1, or off
    #[arg(long, value_name = "X,Y,Z", value_parser = slices)]
    slices: Option<[Option<f64>; 3]>,
    /// Write an animated PNG in which this parameter runs over its range
    #[arg(long, value_name = "PARAMETER", value_parser = choice::<Key>(), hide_possible_values = true)]
    sweep: Option<Key>,
    /// Frames in the animation
    #[arg(long, value_name = "N", default_value_t = 24, requires = "sweep")]
    frames: usize,
    #[command(flatten)]
    data: DataFlags,
}

fn slices(text: &str) -> Result<[Option<f64>; 3]> {
    let share = |part: &str| {
        if part.trim() == "off" {
            Ok(None)
        } else {
            flags::numbers(part).map(|numbers| Some(numbers.0[0]))
        }
    };
    text.split(',')
        .map(share)
        .collect::<Result<Vec<_>>>()?
        .try_into()
        .map_err(|_| error!("give three shares, such as 0.5,off,0.2"))
}

impl Render {
    fn scene(&self, terminal: &Terminal) -> Result<Scene> {
        let mut scene = self.data.scene(terminal)?;
        self.colours.apply(&mut scene);
        for pane in &mut scene.panes {
            pane.relief = self.relief.unwrap_or(pane.relief);
            pane.magnify = self.magnify.unwrap_or(pane.magnify);
            pane.against = self.against.clone().or(pane.against.take());
        }
        let view = &mut scene.view;
        let named = self.view.map(|view| {
            if view == Viewpoint::Top {
                Camera::TOP
            } else {
                Camera::default()
            }
        });
        view.camera = self
            .angles
            .map(|[azimuth, elevation]| Camera::from(azimuth, elevation))
            .or(named)
            .unwrap_or(view.camera);
        view.exaggeration = self.exaggeration.or(view.exaggeration);
        view.level = self.level.or(view.level);
        view.slices = self.slices.unwrap_or(view.slices);
        self.show
            .iter()
            .for_each(|&overlay| view.set(overlay, true));
        self.hide
            .iter()
            .for_each(|&overlay| view.set(overlay, false));
        Ok(scene)
    }

    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        super::writers::check_output(&self.output, &self.data)?;
        crate::io::format_of::<ImageFormat>(&self.output)?;
        let scene = self.scene(terminal)?;
        let size = match self.size.as_ref().map(|size| &size.0[..]) {
            Some(&[width, height]) => {
                [width, height].map(|side| side.try_into().unwrap_or(u32::MAX))
            }
            Some(_) => return Err(error!("--size takes a width and a height")),
            None => [
                [1400, 1100],
                [2200, 940],
                [2400, 760],
                [1900, 1500],
                [2400, 1500],
            ][scene.panes.len().min(5) - 1],
        };
        let export = Export {
            size,
            pixels_per_point: self.text_scale,
            style: Style {
                background: self.background,
                bare: self.bare,
                only: None,
            },
        };
        export.check()?;
        let built = Builder::default().build(&scene, export.detail(&scene), &terminal.progress)?;
        terminal.notes(&built.notes());
        super::load::note_unused(
            &self.data,
            &scene,
            &built
                .panes
                .iter()
                .map(|pane| &*pane.model)
                .collect::<Vec<_>>(),
            terminal,
        );
        let mut renderer = Renderer::new(Gpu::headless()?);
        match self.sweep {
            Some(key) => export.sweep(
                &self.output,
                &mut renderer,
                &scene,
                (key, self.frames),
                &terminal.progress,
            ),
            None => export
                .draw(
                    &mut renderer,
                    &built,
                    &Held::of(&built, &scene.view),
                    &terminal.progress,
                )?
                .write(&self.output),
        }
    }
}

pub fn figures(folder: &Path, terminal: &Terminal) -> Result<()> {
    let mut renderer = Renderer::new(Gpu::headless()?);
    std::fs::create_dir_all(folder.join("schemes")).map_err(|cause| {
        error!(
            "cannot make {}: {}",
            folder.display(),
            crate::io::plain(&cause)
        )
    })?;
    let whole = figures::PAPERS
        .iter()
        .chain(&figures::EXAMPLES)
        .map(|figure| (figure.name.to_owned(), figure.scene(), figure.size, false));
    let small = Scheme::all().map(|scheme| {
        (
            format!("schemes/{}", scheme.name),
            figures::portrait(scheme),
            [200; 2],
            true,
        )
    });
    let all: Vec<_> = whole.chain(small).collect();
    terminal.progress.stage("Drawing figures", all.len())?;
    for (name, scene, size, bare) in all {
        let (export, quiet) = (
            Export {
                size,
                pixels_per_point: None,
                style: Style {
                    bare,
                    ..Style::default()
                },
            },
            terminal.progress.quiet(),
        );
        let built = Builder::default()
            .build(&scene, export.detail(&scene), &quiet)
            .map_err(|cause| cause.within(&name))?;
        export
            .draw(
                &mut renderer,
                &built,
                &Held::of(&built, &scene.view),
                &quiet,
            )?
            .write(&folder.join(format!("{name}.png")))?;
        terminal.progress.step()?;
    }
    Ok(())
}
