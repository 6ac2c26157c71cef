//! The document. The window edits it, the command line builds it from flags, undo keeps earlier ones, and export
//! draws it.

pub mod build;
pub mod camera;
pub mod colours;
mod edit;
pub mod figures;
pub mod file;
pub mod marks;
mod memo;
pub mod stage;
pub mod view;

pub use build::{Builder, Built, Detail};
pub use camera::Camera;
pub use colours::{Colormap, Plot};
pub use view::{Overlay, View};

use crate::analysis::display::tessellation::Relief;
use crate::data::{Kind, Points};
use crate::mesh::Options;
use crate::schemes::{Fit, Needs, Parameter};
use crate::types::Shared;
use crate::{Derivatives, Result};
use serde::{Deserialize, Serialize};

pub const MOST_PANES: usize = 6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scene {
    /// What the data is called.
    pub name: String,
    pub points: Shared<Points>,
    #[serde(default)]
    pub options: Options,
    pub panes: Vec<Pane>,
    #[serde(default)]
    pub view: View,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Pane {
    pub fit: Fit,
    pub plot: Plot,
    pub relief: Relief,
    /// The factor on the error in a relief that shows it.
    pub magnify: f64,
    /// Takes the place of the function, so that the error is the difference between two fits.
    pub against: Option<Fit>,
    /// Replaces the title that the fit would give.
    pub title: Option<String>,
}

impl Default for Pane {
    fn default() -> Self {
        Self {
            fit: Fit::default(),
            plot: Plot::Height,
            relief: Relief::Surface,
            magnify: 10.0,
            against: None,
            title: None,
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

    pub fn needs_truth(&self) -> bool {
        self.plot == Plot::Error || self.relief != Relief::Surface
    }

    /// Whether its relief lies about zero, not at the heights of the data.
    pub fn shows_error_relief(&self) -> bool {
        matches!(self.relief, Relief::Error | Relief::AbsoluteError)
    }
}

impl Scene {
    pub fn new(name: impl Into<String>, points: Points, options: Options) -> Self {
        let view = View::for_points(&points);
        Self {
            name: name.into(),
            points: points.into(),
            options,
            panes: vec![Pane::default()],
            view,
        }
    }

    pub fn kind(&self) -> Kind {
        self.points.kind
    }

    /// Checks what a scene file or a flag could have got wrong, and no fit would notice.
    pub fn validate(&self) -> Result<()> {
        ensure!(
            (1..=MOST_PANES).contains(&self.panes.len()),
            "a scene has 1 to {MOST_PANES} panes, not {}",
            self.panes.len()
        );
        for pane in &self.panes {
            ensure!(
                pane.magnify.abs() <= 1e18,
                "the error's magnification must be a finite number up to 1e18"
            );
            ensure!(
                pane.plot.suits(self.kind()),
                "the {} plot is for surfaces, not volumes",
                pane.plot
            );
            ensure!(
                self.kind() == Kind::Surface || pane.relief == Relief::Surface,
                "a volume has no {} relief",
                pane.relief
            );
            ensure!(
                self.kind() == Kind::Surface || pane.against.is_none(),
                "differences are for surfaces, not volumes"
            );
        }
        self.view.validate()
    }

    /// Drops the choices that the data no longer allows, as after the function is taken away.
    pub fn settle(&mut self) {
        let (kind, has_function) = (self.kind(), self.options.function.is_some());
        for pane in &mut self.panes {
            let suits = |fit: &Fit| {
                fit.scheme.is_none_or(|s| {
                    s.kind() == kind && (has_function || s.needs != Needs::Function)
                })
            };
            pane.against
                .take_if(|fit| !suits(fit) || kind == Kind::Volume);
            if !suits(&pane.fit) {
                pane.fit = Fit::default();
            }
            pane.fit
                .derivatives
                .take_if(|source| *source == Derivatives::Exact && !has_function);
            if !pane.plot.suits(kind)
                || (pane.needs_truth() && !has_function && pane.against.is_none())
            {
                (pane.plot, pane.relief) = (Plot::Height, Relief::Surface);
            }
        }
    }

    /// Fills `count` panes with one pane's scheme over the range of a parameter.
    pub fn sweep(&mut self, pane: usize, parameter: &Parameter, count: usize) {
        let model = Pane {
            title: None,
            ..self.panes[pane].clone()
        };
        let varied = |value| Pane {
            fit: model.fit.clone().with(parameter.key, value),
            ..model.clone()
        };
        self.panes = parameter.spread(count).into_iter().map(varied).collect();
    }
}
