//! The scene and its panes. The names of their members are those of the scene file.

use super::presentation::Presentation;
use super::stage::CARDINAL_AXIS;
use super::{Camera, Plot, View};
use super::{DataId, PinnedData};
use crate::{Derivatives, FittedForm, Quantity, Result};
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::mesh::Options;
use tripatch_core::points::{Kind, Points};
use tripatch_core::schemes::{Fit, Needs};
use tripatch_core::types::Shared;

/// Enough to make an error of one rounding as tall as the surface.
const MOST_MAGNIFIED: f64 = 1e18;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scene {
    /// What the data is called.
    pub name: String,
    pub points: Shared<Points>,
    #[serde(default)]
    pub options: Options,
    /// Further data, which pinned panes show.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub datasets: Vec<PinnedData>,
    pub panes: Vec<Pane>,
    #[serde(default)]
    pub view: View,
    #[serde(skip)]
    pub form: ShownForm,
}

/// The form that the last build removed, so that the points are drawn where the surface is. It
/// follows from the rest of a scene, and so never makes two differ.
#[derive(Clone, Debug, Default)]
pub struct ShownForm(pub Option<Arc<FittedForm>>);

impl PartialEq for ShownForm {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Pane {
    pub fit: Fit,
    /// What `fit` is fitted to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub data: DataId,
    pub plot: Plot,
    pub relief: Relief,
    /// The factor on the error in a relief that shows it.
    pub magnify: f64,
    /// Takes the place of the function, so that the error is the difference between two fits.
    pub against: Option<Fit>,
    /// What `against` is fitted to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub against_data: DataId,
    /// Replaces the title that the fit would give.
    pub title: Option<String>,
    /// Whether the title is the user's, and so outlasts a change of the fit or the plot.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub keeps_title: bool,
}

impl Default for Pane {
    fn default() -> Self {
        Self {
            fit: Fit::default(),
            plot: Plot::Height,
            relief: Relief::Surface,
            magnify: 10.0,
            against: None,
            data: None,
            against_data: None,
            title: None,
            keeps_title: false,
        }
    }
}

impl Pane {
    pub fn new(fit: Fit, plot: Plot) -> Self {
        Self {
            fit,
            plot,
            ..Self::default()
        }
    }

    /// The user's own. `None` brings back the one that the fit gives.
    pub fn set_title(&mut self, title: Option<String>) {
        self.keeps_title = title.is_some();
        self.title = title;
    }

    /// For after a change: a built-in figure's title no longer holds.
    pub fn drop_stale_title(&mut self) {
        self.title.take_if(|_| !self.keeps_title);
    }

    /// What the heights of its relief are, if they lie about zero.
    pub fn relief_name(&self) -> Option<&'static str> {
        self.lies_about_zero().then_some(match self.against {
            _ if self.shows_cardinal() => CARDINAL_AXIS,
            Some(_) => "Magnified difference",
            None => "Magnified error",
        })
    }

    pub fn shows_cardinal(&self) -> bool {
        self.plot == Plot::Cardinal
    }

    /// Whether its relief is not at the heights of the data.
    pub fn lies_about_zero(&self) -> bool {
        self.shows_error_relief() || self.shows_cardinal()
    }

    /// Whether it shows the function, or the error against the function or another fit.
    pub fn needs_truth(&self) -> bool {
        self.plot.is_error() || self.relief != Relief::Surface
    }

    pub fn shows_error_relief(&self) -> bool {
        matches!(self.relief, Relief::Error | Relief::AbsoluteError)
    }

    fn validate(&self, kind: Kind) -> Result<()> {
        let Self { plot, relief, .. } = self;
        ensure!(
            self.magnify.abs() <= MOST_MAGNIFIED,
            Argument,
            "the error's magnification must be a finite number up to {MOST_MAGNIFIED:e}"
        );
        ensure!(
            plot.suits(kind),
            Unsupported,
            "the {plot} plot is for surfaces, not volumes"
        );
        ensure!(
            !self.shows_cardinal() || *relief == Relief::Surface,
            Unsupported,
            "the cardinal function is a relief of its own, and cannot be drawn on the {relief} relief"
        );
        if !Presentation::of(kind).has_relief {
            ensure!(
                *relief == Relief::Surface,
                Unsupported,
                "a {kind} has no {relief} relief"
            );
            ensure!(
                self.against.is_none(),
                Unsupported,
                "differences are for surfaces, not volumes"
            );
        }
        Ok(())
    }

    fn settle(&mut self, kind: Kind, options: &Options) {
        let has_function = options.function.is_some();
        let suits = |fit: &Fit| {
            fit.scheme.is_none_or(|scheme| {
                scheme.kind() == kind && (has_function || scheme.needs != Needs::Function)
            })
        };
        self.against
            .take_if(|fit| !suits(fit) || !Presentation::of(kind).has_relief);
        if !suits(&self.fit) {
            self.fit = Fit::default();
        }
        for fit in self.fits_mut() {
            if kind == Kind::Volume || !fit.can_be_smoothed() {
                fit.smoothing = None;
            }
        }
        if !has_function {
            for fit in self.fits_mut() {
                fit.derivatives
                    .take_if(|source| *source == Derivatives::Exact);
            }
        }
        let lacks_truth = self.needs_truth() && !has_function && self.against.is_none();
        if lacks_truth || !self.plot.suits(kind) {
            self.plot = Plot::Height;
            self.relief = Relief::Surface;
        }
    }

    /// The error that its caption gives the size of.
    pub fn measured_error(&self) -> Quantity {
        self.plot.error().unwrap_or(Quantity::Error)
    }

    /// "K error", or "K difference" if that is from another fit.
    pub fn error_symbol(&self) -> String {
        let symbol = self.measured_error().definition().symbol;
        match self.against {
            Some(_) => symbol.replace("error", "difference"),
            None => symbol.to_owned(),
        }
    }

    /// The fit whose numbers it shows. Under the shape of the function, that is the function.
    pub fn shown_fit(&self) -> Fit {
        let hides_fit = self.relief == Relief::Function && self.against.is_none();
        if hides_fit && !self.plot.is_error() {
            return Fit::function();
        }
        self.fit.clone()
    }

    /// Its own fit, and the one that it is measured against.
    pub fn fits_mut(&mut self) -> impl Iterator<Item = &mut Fit> {
        std::iter::once(&mut self.fit).chain(&mut self.against)
    }
}

impl Scene {
    pub fn new(name: impl Into<String>, mut points: Points, mut options: Options) -> Self {
        options.z_scale = options.z_scale.or(points.z_scale.take());
        let mut scene = Self {
            name: name.into(),
            view: View::for_points(&points),
            points: points.into(),
            options,
            datasets: Vec::new(),
            panes: vec![Pane::default()],
            form: ShownForm::default(),
        };
        scene.view.camera = scene.oblique_camera();
        scene
    }

    /// The view in three dimensions that suits the outline of the points.
    pub fn oblique_camera(&self) -> Camera {
        let bounds = self.view.region.unwrap_or_else(|| self.points.bounds());
        let lengths = self.options.ground(self.kind(), bounds).scale();
        let floor = (bounds.size() * lengths).truncate();
        let is_square = self.options.rescale || self.view.room.is_some();
        if is_square || !self.presentation().has_relief {
            return Camera::default();
        }
        Camera::facing(floor)
    }

    pub fn kind(&self) -> Kind {
        self.points.kind
    }

    pub fn presentation(&self) -> &'static Presentation {
        Presentation::of(self.kind())
    }

    /// Checks what a scene file or a flag could have got wrong, and no fit would notice.
    pub fn validate(&self) -> Result<()> {
        let count = self.panes.len();
        self.validate_grid()?;
        for pane in &self.panes {
            pane.validate(self.kind())?;
        }
        ensure!(
            self.view.wipe.is_none_or(|wipe| wipe.suits(count)),
            Argument,
            "a wipe takes two different panes of the scene, and a divider from 0 to 1"
        );
        self.validate_datasets()?;
        self.view.page.validate(count)?;
        self.view.validate()
    }

    /// Drops the choices that the data no longer allows, as after the function is taken away.
    pub fn settle(&mut self) {
        self.drop_unused_datasets();
        for index in 0..self.panes.len() {
            let options = self.options_of(self.panes[index].data).clone();
            self.panes[index].settle(self.points.kind, &options);
        }
        self.forget_missing_panes();
    }

    /// Drops the choices that name a pane which is gone.
    pub fn forget_missing_panes(&mut self) {
        let count = self.panes.len();
        self.view.wipe.take_if(|wipe| !wipe.suits(count));
        self.view.page.only.take_if(|only| *only >= count);
        self.drop_unused_datasets();
    }
}
