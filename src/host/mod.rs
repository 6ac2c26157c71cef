//! What the Python package in `python/` calls, beyond the library's interface. It is no part of
//! that interface, and may change with the package.
//!
//! Here surfaces and volumes are one type, all work can be cancelled, and messages speak of
//! arguments and count points from 0.

mod figure;
mod fitted;
mod flat;
mod nearest;
mod readings;
mod recipe;
mod wording;

use crate::Options;
pub use crate::cli::run_with as command;
pub use figure::Figure;
pub use fitted::Fitted;
pub use nearest::nearest_points;
pub use readings::{GridRequest, Gridded, Spacing};
pub use recipe::{Ranking, Recipe};
use tripatch_core::keyword::{Form, Keyword, Keywords};
use tripatch_core::schemes::ParameterName;
pub use wording::Worded;

use tripatch_core::progress::Progress;

/// The switch that cancels the work that it is given to.
#[derive(Default)]
pub struct Job(Progress);

impl Job {
    pub fn cancel(&self) {
        self.0.cancel();
    }
}

/// As `tripatch schemes --json`.
pub fn schemes() -> String {
    crate::cli::schemes::as_json().to_string()
}

/// The options that [`Options::set`] takes, each with its type: `switch`, `number` or `text`.
pub fn options() -> Vec<(&'static str, &'static str)> {
    let describe = |keyword: &Keyword<Options>| match keyword.form {
        Form::Switch => (keyword.name, "switch"),
        Form::Number => (keyword.name, "number"),
        _ => (keyword.name, "text"),
    };
    Options::KEYWORDS.iter().map(describe).collect()
}

/// What [`crate::Fit::with_parameter`] takes.
pub fn parameter_names() -> Vec<&'static str> {
    ParameterName::all()
        .iter()
        .map(|parameter| parameter.name)
        .collect()
}
