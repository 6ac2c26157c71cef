//! The few things that only the Python package needs. They may change with it.

pub use crate::cli::run_with as command;
pub use tripatch_core::analysis::nearest::nearest_points;
pub use tripatch_core::error::Message;

use crate::Options;
use tripatch_core::keyword::{Form, Keyword, Keywords};
use tripatch_core::schemes::ParameterName;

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
