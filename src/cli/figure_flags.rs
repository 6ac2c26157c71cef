//! The flags of `tripatch render` that say what its figure shows.

use super::flags::Colours;
use super::page_flags::PageFlags;
use super::values::{self, choice, described, slices};
use crate::page::{Export, PageFormat};
use crate::scene::page_setup::Part;
use crate::scene::{Camera, Overlay, Scene, View};
use crate::{Fit, Note, Result};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::types::by_name;

named_enum! {
    /// Where the eye is.
    Viewpoint {
        Oblique = "3d": "From above and aslant, facing the longer side of the data",
        Top = "top": "From straight above, with y upwards",
    }
}

/// What `--show` and `--hide` take.
#[derive(Clone, Copy, PartialEq)]
enum Showable {
    Overlay(Overlay),
    Part(Part),
}

fn showable() -> impl TypedValueParser<Value = Showable> {
    let names = described::<Overlay>().chain(described::<Part>());
    PossibleValuesParser::new(names).try_map(|name| {
        let overlay = by_name(&name).map(Showable::Overlay);
        overlay.or_else(|_| by_name(&name).map(Showable::Part))
    })
}

impl Showable {
    fn set(self, view: &mut View, is_shown: bool) {
        match self {
            Self::Overlay(overlay) => view.set(overlay, is_shown),
            Self::Part(part) => view.page.set(part, is_shown),
        }
    }
}

#[derive(Args)]
pub struct FigureFlags {
    #[command(flatten)]
    colours: Colours,
    /// Where the eye is [default: 3d]
    #[arg(long, value_parser = choice::<Viewpoint>(), conflicts_with = "angles")]
    view: Option<Viewpoint>,
    /// The eye in degrees: counter-clockwise from the south, and above the ground
    #[arg(long, value_name = "AZIMUTH,ELEVATION")]
    #[arg(value_parser = values::pair, allow_hyphen_values = true)]
    angles: Option<[f64; 2]>,
    /// The unlit plot alone; from the top it fills the picture with the data's bounding box
    #[arg(long)]
    bare: bool,
    /// The vertical exaggeration [default: one that shows the relief well]
    #[arg(long, value_name = "FACTOR", allow_hyphen_values = true)]
    exaggeration: Option<f64>,
    /// How strongly light shades a coloured plot: from 0, where a colour is exactly the legend's,
    /// to 1 [default: 0 from the top; else 0.9 for heights and 0.4 for other fields]
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    lighting: Option<f64>,
    /// Overlays to add
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = showable())]
    show: Vec<Showable>,
    /// What to leave out, such as points, axes, titles, captions or legend
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    #[arg(value_parser = showable(), hide_possible_values = true)]
    hide: Vec<Showable>,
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
    #[command(flatten)]
    page: PageFlags,
}

impl FigureFlags {
    /// Returns the notes on what could not be applied.
    pub fn apply(&self, scene: &mut Scene) -> Result<Vec<Note>> {
        self.colours.apply(scene);
        for pane in &mut scene.panes {
            pane.relief = self.relief.unwrap_or(pane.relief);
            pane.magnify = self.magnify.unwrap_or(pane.magnify);
            pane.against = self.against.clone().or(pane.against.take());
        }
        let oblique = scene.oblique_camera();
        self.apply_to(&mut scene.view, oblique);
        self.page.apply(scene)?;
        Ok(self.displaced_overlays(&scene.view))
    }

    /// For a scene that the flags have been applied to.
    pub fn export(&self, scene: &Scene, format: PageFormat) -> Result<Export> {
        Ok(Export {
            sheet: self.page.sheet(scene, format, self.bare)?,
            is_bare: self.bare,
        })
    }

    /// Only one of the overlays that bring a legend can show.
    fn displaced_overlays(&self, view: &View) -> Vec<Note> {
        let Some(shown) = view.coloured_overlay() else {
            return Vec::new();
        };
        let is_displaced = |&overlay: &Overlay| {
            overlay != shown && self.show.contains(&Showable::Overlay(overlay))
        };
        let warning = |overlay| {
            Note::warning(format!(
                "{overlay} is left out, since it cannot show with {shown}"
            ))
        };
        Overlay::COLOURED
            .into_iter()
            .filter(is_displaced)
            .map(warning)
            .collect()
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
        for shown in &self.show {
            shown.set(view, true);
        }
        for hidden in &self.hide {
            hidden.set(view, false);
        }
    }
}
