//! The few things that only the Python package needs. They may change with it.

pub use crate::cli::run_with as command;
pub use tripatch_core::analysis::nearest::nearest_points;
pub use tripatch_core::error::Message;
pub use tripatch_core::points::Crs;

use crate::{Fit, Note, Options, Points, Progress, Result};
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use tripatch_core::io::scene_file;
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

/// A file as the command line reads it.
pub struct Read {
    pub name: String,
    pub points: Points,
    pub settings: Settings,
    pub notes: Vec<Note>,
}

/// All that a file says beside its points. A pickle holds them as text, in the envelope of a scene.
#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    pub options: Options,
    pub fit: Fit,
}

impl Settings {
    pub fn parse(text: &str) -> Result<Self> {
        scene_file::read(text.as_bytes())
    }

    pub fn text(&self) -> Result<String> {
        let mut bytes = Vec::new();
        let written = scene_file::write(self, &mut bytes);
        written.map_err(|cause| error!(Internal, "cannot write the settings: {cause}"))?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }
}

/// `arguments` are the file and the flags of a command.
pub fn read(arguments: Vec<OsString>, progress: &Progress) -> Result<Read> {
    let (mut scene, notes) = crate::cli::read(arguments, progress)?;
    // An array has a value for every point or for none.
    if scene.points.values.iter().any(Option::is_some) {
        scene.own_values();
    }
    Ok(Read {
        name: scene.name,
        points: Points::clone(&scene.points),
        settings: Settings {
            fit: scene.panes.swap_remove(0).fit,
            options: scene.options,
        },
        notes,
    })
}
