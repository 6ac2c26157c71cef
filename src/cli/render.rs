//! `tripatch render`.

use super::flags::{Colours, DataFlags};
use super::terminal::Terminal;
use super::values::{self, Size, choice, slices};
use crate::analysis::display::tessellation::Relief;
use crate::io::write::format_of;
use crate::render::export::{Export, ImageFormat};
use crate::render::picture::{Held, Style};
use crate::render::{Background, Gpu, Renderer};
use crate::scene::{Builder, Camera, Overlay, Scene, View};
use crate::{Fit, Key, Result};
use clap::Args;
use std::path::PathBuf;

named_enum! {
    /// Where the eye is.
    Viewpoint {
        Oblique = "3d": "From above and aslant, facing the longer side of the data",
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
    #[arg(long, value_name = "AZIMUTH,ELEVATION")]
    #[arg(value_parser = values::pair, allow_hyphen_values = true)]
    angles: Option<[f64; 2]>,
    /// In pixels [default: to suit the panes]
    #[arg(long, value_name = "WxH", value_parser = values::size)]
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
    /// How strongly light shades a coloured plot: from 0, where a colour is exactly the legend's,
    /// to 1 [default: 0 from the top; else 0.9 for heights and 0.4 for other fields]
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    lighting: Option<f64>,
    /// Overlays to add
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = choice::<Overlay>())]
    show: Vec<Overlay>,
    /// Overlays to leave out, such as points or axes
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    #[arg(value_parser = choice::<Overlay>(), hide_possible_values = true)]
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
    #[arg(long, value_name = "PARAMETER")]
    #[arg(value_parser = choice::<Key>(), hide_possible_values = true)]
    sweep: Option<Key>,
    /// Frames in the animation
    #[arg(long, value_name = "N", default_value_t = 24, requires = "sweep")]
    frames: usize,
    #[command(flatten)]
    data: DataFlags,
}

impl Render {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        self.data.check_output(&self.output)?;
        format_of::<ImageFormat>(&self.output)?;
        let scene = self.scene(terminal)?;
        let export = Export {
            size: self.pixels(scene.panes.len())?,
            pixels_per_point: self.text_scale,
            style: Style {
                background: self.background,
                bare: self.bare,
                only: None,
            },
        };
        export.check()?;

        let progress = &terminal.progress;
        let built = Builder::default().build(&scene, export.detail(&scene), progress)?;
        terminal.notes(&built.notes());
        let fitted: Vec<_> = built
            .panes
            .iter()
            .map(|pane| pane.model.report().scheme)
            .collect();
        self.data.note_unused_by_auto(&scene, &fitted, terminal);

        let mut renderer = Renderer::new(Gpu::headless()?);
        if let Some(key) = self.sweep {
            return export.sweep(
                &self.output,
                &mut renderer,
                &scene,
                key,
                self.frames,
                progress,
            );
        }
        let held = Held::of(&built, &scene.view);
        export
            .draw(&mut renderer, &built, &held, progress)?
            .write(&self.output)
    }

    fn scene(&self, terminal: &Terminal) -> Result<Scene> {
        let mut scene = self.data.scene(terminal)?;
        self.colours.apply(&mut scene);
        for pane in &mut scene.panes {
            pane.relief = self.relief.unwrap_or(pane.relief);
            pane.magnify = self.magnify.unwrap_or(pane.magnify);
            pane.against = self.against.clone().or(pane.against.take());
        }
        let oblique = scene.oblique_camera();
        self.apply_to(&mut scene.view, oblique);
        Ok(scene)
    }

    fn apply_to(&self, view: &mut View, oblique: Camera) {
        view.camera = match (self.angles, self.view) {
            (Some([azimuth, elevation]), _) => Camera::from(azimuth, elevation),
            (None, Some(Viewpoint::Top)) => Camera::TOP,
            (None, Some(Viewpoint::Oblique)) => oblique,
            (None, None) => view.camera,
        };
        view.exaggeration = self.exaggeration.or(view.exaggeration);
        view.lighting = self.lighting.or(view.lighting);
        view.level = self.level.or(view.level);
        view.slices = self.slices.unwrap_or(view.slices);
        for &overlay in &self.show {
            view.set(overlay, true);
        }
        for &overlay in &self.hide {
            view.set(overlay, false);
        }
    }

    /// The size that was given, or one that suits this many panes.
    fn pixels(&self, panes: usize) -> Result<[u32; 2]> {
        let Some(Size(sides)) = &self.size else {
            return Ok(match panes {
                ..=1 => [1400, 1100],
                2 => [2200, 940],
                3 => [2400, 760],
                4 => [1900, 1500],
                _ => [2400, 1500],
            });
        };
        let &[width, height] = sides.as_slice() else {
            return Err(error!(Argument, "--size takes a width and a height"));
        };
        // A side too long for the type is refused with all others past the limit.
        Ok([width, height].map(|side| side.try_into().unwrap_or(u32::MAX)))
    }
}
