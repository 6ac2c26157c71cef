//! The options of a figure. `tripatch render` takes them as flags, and the library and Python by
//! name.

mod sheet;

pub use sheet::SheetOptions;

use crate::page::{Export, PageFormat};
use crate::scene::page_setup::Part;
use crate::scene::{
    Camera, ColourOptions, Light, Material, Overlay, Pane, ProjectionKind, Scene, View,
};
use crate::{Fit, Note, Result};
use tripatch_core::analysis::Dataset;
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::keyword::{
    Choice, Form, Keyword, KeywordValues, Keywords, any_number, choices, number, pair, store,
    switch,
};
use tripatch_core::math::Bounds;
use tripatch_core::progress::Progress;
use tripatch_core::types::by_name;

named_enum! {
    /// Where the eye is.
    Viewpoint {
        Oblique = "3d": "From above and aslant, facing the longer side of the data",
        Top = "top": "From straight above, with y upwards",
        Front = "front": "Level, along y",
        Side = "side": "Level, along x",
    }
}

/// What `show` and `hide` take.
#[derive(Clone, Copy, PartialEq)]
enum Showable {
    Overlay(Overlay),
    Part(Part),
}

impl Showable {
    fn choices() -> Vec<Choice> {
        let overlays = choices::<Overlay>().into_iter();
        overlays.chain(choices::<Part>()).collect()
    }

    fn add_to(list: &mut Vec<Self>, name: &str) -> Result<()> {
        let overlay = by_name(name).map(Self::Overlay);
        let part = by_name(name).map(Self::Part);
        list.push(overlay.or(part).map_err(|_| {
            let names: Vec<_> = Self::choices().iter().map(|choice| choice.name).collect();
            error!(Argument, "'{name}' is not one of {}", names.join(", "))
        })?);
        Ok(())
    }

    fn set(self, view: &mut View, is_shown: bool) {
        match self {
            Self::Overlay(overlay) => view.set(overlay, is_shown),
            Self::Part(part) => view.page.set(part, is_shown),
        }
    }
}

/// What a figure shows. `None` leaves what the scene has.
#[derive(Default)]
pub struct ViewOptions {
    view: Option<Viewpoint>,
    angles: Option<[f64; 2]>,
    bare: bool,
    exaggeration: Option<f64>,
    lighting: Option<f64>,
    material: Option<Material>,
    light: Option<[f64; 2]>,
    projection: Option<ProjectionKind>,
    interval: Option<f64>,
    show: Vec<Showable>,
    hide: Vec<Showable>,
    net: Option<[f64; 2]>,
    cardinal: Option<[f64; 2]>,
    relief: Option<Relief>,
    magnify: Option<f64>,
    against: Option<Fit>,
    level: Option<f64>,
    slices: Option<[Option<f64>; 3]>,
}

impl Keywords for ViewOptions {
    const KEYWORDS: &[Keyword<Self>] = &[
        Keyword::<Self>::new(
            "view",
            Form::OneOf(choices::<Viewpoint>),
            "VIEW",
            "Where the camera is [default: 3d]",
            |options, text| store(&mut options.view, by_name::<Viewpoint>(text)),
        )
        .conflicts_with(&["angles"]),
        Keyword::<Self>::new(
            "angles",
            Form::Text,
            "AZIMUTH,ELEVATION",
            "The camera in degrees: counter-clockwise from the south, and above the ground",
            |options, text| store(&mut options.angles, pair(text)),
        ),
        Keyword::<Self>::switch(
            "bare",
            "The unlit plot alone; from the top it fills the picture with the data's bounding box",
            |options, text| store(&mut options.bare, switch(text)),
        ),
        Keyword::<Self>::new(
            "exaggeration",
            Form::Number,
            "FACTOR",
            "The vertical exaggeration [default: one that shows the relief well]",
            |options, text| store(&mut options.exaggeration, any_number(text)),
        ),
        Keyword::<Self>::new(
            "lighting",
            Form::Number,
            "F",
            "How strongly light shades a coloured plot: from 0, where a colour is exactly the \
             legend's, to 1 [default: 0 from the top; else 0.9 for heights and 0.4 for other fields]",
            |options, text| store(&mut options.lighting, any_number(text)),
        ),
        Keyword::<Self>::new(
            "material",
            Form::OneOf(choices::<Material>),
            "NAME",
            "What a shaded surface is made of [default: clay]",
            |options, text| store(&mut options.material, by_name::<Material>(text)),
        ),
        Keyword::<Self>::new(
            "light",
            Form::Text,
            "AZIMUTH,ELEVATION",
            "The main light in degrees: clockwise from the top of the picture, and towards the eye \
             [default: 312,34]",
            |options, text| store(&mut options.light, pair(text)),
        ),
        Keyword::<Self>::new(
            "projection",
            Form::OneOf(choices::<ProjectionKind>),
            "KIND",
            "How a view in three dimensions is projected [default: parallel]",
            |options, text| store(&mut options.projection, by_name::<ProjectionKind>(text)),
        ),
        Keyword::<Self>::new(
            "interval",
            Form::Number,
            "STEP",
            "Show contours at this step in height [default: a round one, with --show contours]",
            |options, text| store(&mut options.interval, any_number(text)),
        ),
        Keyword::<Self>::new(
            "show",
            Form::AnyOf(Showable::choices),
            "LIST",
            "Overlays to add",
            |options, text| Showable::add_to(&mut options.show, text),
        ),
        Keyword::<Self>::new(
            "hide",
            Form::Repeated,
            "LIST",
            "What to leave out, such as points, axes, titles, captions or legend",
            |options, text| {
                text.split(',')
                    .try_for_each(|name| Showable::add_to(&mut options.hide, name))
            },
        ),
        Keyword::<Self>::new(
            "net",
            Form::Text,
            "X,Y",
            "Show the control net of the triangle that holds this site, coloured by the step that \
             sets each point; the region is then that triangle's, unless one is given",
            |options, text| store(&mut options.net, pair(text)),
        ),
        Keyword::<Self>::new(
            "cardinal",
            Form::Text,
            "X,Y",
            "The cardinal plot is of the point nearest to this site [default: the middle]",
            |options, text| store(&mut options.cardinal, pair(text)),
        ),
        Keyword::<Self>::new(
            "relief",
            Form::OneOf(choices::<Relief>),
            "RELIEF",
            "What is drawn as the surface [default: surface]",
            |options, text| store(&mut options.relief, by_name::<Relief>(text)),
        ),
        Keyword::<Self>::new(
            "magnify",
            Form::Number,
            "FACTOR",
            "The factor on the error in a relief that shows it [default: 10]",
            |options, text| store(&mut options.magnify, any_number(text)),
        ),
        Keyword::<Self>::new(
            "against",
            Form::Text,
            "NAME",
            "Measure errors against this scheme, not the function",
            |options, text| store(&mut options.against, Fit::new(text)),
        ),
        Keyword::<Self>::new(
            "level",
            Form::Number,
            "W",
            "The value on a volume's isosurface [default: the mean of the data]",
            |options, text| store(&mut options.level, any_number(text)),
        ),
        Keyword::<Self>::new(
            "slices",
            Form::Text,
            "X,Y,Z",
            "Where a volume is sliced across x, y and z: each a fraction from 0 to 1, or off",
            |options, text| store(&mut options.slices, slices(text)),
        ),
    ];
}

/// For each of three axes, a fraction or `off`.
fn slices(text: &str) -> Result<[Option<f64>; 3]> {
    let fraction = |part: &str| match part.trim() {
        "off" => Ok(None),
        _ => number(part).map(Some),
    };
    let fractions: Vec<_> = text.split(',').map(fraction).collect::<Result<_>>()?;
    let three = fractions.try_into();
    three.map_err(|_| error!(Argument, "give three fractions, such as 0.5,off,0.2"))
}

/// A region that shows the triangle at a site well. Data that has none is left for the build to
/// report.
fn region_of_triangle(scene: &Scene, site: [f64; 2]) -> Option<Bounds> {
    const MARGIN: f64 = 0.12;
    let data = Dataset::new(&scene.points, &scene.options, &Progress::default()).ok()?;
    let corners = data.surface()?.triangle_at(site.into())?;
    let Bounds { min, max } = Bounds::of_flat(corners.map(|corner| corner.truncate()));
    let margin = MARGIN * (max - min);
    Some(Bounds {
        min: min - margin,
        max: max + margin,
    })
}

pub struct FigureOptions {
    pub colours: ColourOptions,
    pub view: ViewOptions,
    pub sheet: SheetOptions,
}

impl FigureOptions {
    /// Returns the notes on what could not be applied.
    pub fn apply(&self, scene: &mut Scene) -> Result<Vec<Note>> {
        self.colours.apply(scene)?;
        self.view.apply(scene);
        self.sheet.apply(scene)?;
        let mut notes = self.view.displaced_overlays(&scene.view);
        if self.view.cardinal.is_some() && !scene.panes.iter().any(Pane::shows_cardinal) {
            notes.push(Note::warning(
                "the site of a cardinal function is ignored, since the plot is not cardinal",
            ));
        }
        Ok(notes)
    }

    /// For a scene that the options have been applied to.
    pub fn export(&self, scene: &Scene, format: PageFormat) -> Result<Export> {
        let is_bare = self.view.bare;
        let sheet = self.sheet.sheet(scene, format, is_bare)?;
        Ok(Export { sheet, is_bare })
    }
}

/// The options of a figure that were given by name.
#[derive(Default)]
pub struct FigureKeywords {
    colours: KeywordValues<ColourOptions>,
    view: KeywordValues<ViewOptions>,
    sheet: KeywordValues<SheetOptions>,
}

impl FigureKeywords {
    pub fn add(&mut self, name: &str, text: &str) -> Result<()> {
        if ColourOptions::keyword(name).is_ok() {
            self.colours.add(name, text)
        } else if ViewOptions::keyword(name).is_ok() {
            self.view.add(name, text)
        } else {
            self.sheet.add(name, text)
        }
    }

    pub fn is_empty(&self) -> bool {
        self.colours.is_empty() && self.view.is_empty() && self.sheet.is_empty()
    }

    pub fn options(&self) -> FigureOptions {
        FigureOptions {
            colours: self.colours.value(),
            view: self.view.value(),
            sheet: self.sheet.value(),
        }
    }
}

impl ViewOptions {
    fn apply(&self, scene: &mut Scene) {
        for pane in &mut scene.panes {
            pane.relief = self.relief.unwrap_or(pane.relief);
            pane.magnify = self.magnify.unwrap_or(pane.magnify);
            pane.against = self.against.clone().or(pane.against.take());
        }
        if let (Some(site), None) = (self.net, scene.view.region) {
            scene.view.region = region_of_triangle(scene, site);
        }
        let oblique = scene.oblique_camera();
        self.apply_to(&mut scene.view, oblique);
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
            (None, Some(Viewpoint::Front)) => Camera::FRONT,
            (None, Some(Viewpoint::Side)) => Camera::SIDE,
            (None, Some(Viewpoint::Oblique)) => oblique,
            (None, None) => view.camera,
        };
        view.exaggeration = self.exaggeration.or(view.exaggeration);
        view.lighting = self.lighting.or(view.lighting);
        view.level = self.level.or(view.level);
        view.slices = self.slices.unwrap_or(view.slices);
        let look = &mut view.look;
        look.material = self.material.unwrap_or(look.material);
        look.projection = self.projection.unwrap_or(look.projection);
        if let Some([azimuth, elevation]) = self.light {
            look.light = Light { azimuth, elevation };
        }
        if self.interval.is_some() {
            view.contour_interval = self.interval;
            view.set(Overlay::Contours, true);
        }
        view.cardinal_at = self.cardinal.or(view.cardinal_at);
        if self.net.is_some() {
            view.net_at = self.net;
            view.set(Overlay::ControlNet, true);
        }
        for shown in &self.show {
            shown.set(view, true);
        }
        for hidden in &self.hide {
            hidden.set(view, false);
        }
    }
}
