//! Finds the format of a file, and hands it to its reader.

use super::file::{self, display};
use super::formats::{self, workbook};
use super::loaded::Loaded;
use super::options::ReadOptions;
use super::sentinel::sentinel;
use super::{decode, table::Table};
use crate::data::Points;
use crate::io::scene_file::{EXTENSION, Scene};
use crate::progress::Progress;
use crate::{Note, Result};
use std::path::Path;

/// A file whose format is known, before any choice of columns.
pub enum Source {
    Scene(Box<Scene>),
    /// A format that leaves nothing to choose.
    Points(Box<Loaded>),
    /// With the notes on how its text was obtained.
    Table(Table, Vec<Note>),
}

/// Both steps of reading at once.
pub fn points(path: &Path, options: &ReadOptions, progress: &Progress) -> Result<Loaded> {
    Source::open(path, options)?
        .points(options, progress)
        .map_err(|cause| cause.within(display(path)))
}

impl Source {
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self> {
        let extension = path.extension().unwrap_or_default();
        let extension = extension.to_string_lossy().to_lowercase();
        file::bytes(path)
            .and_then(|bytes| Self::from_bytes(bytes, &extension, options))
            .map_err(|cause| cause.within(display(path)))
    }

    /// `extension` is in lower case, and empty for a pipe or the clipboard.
    pub fn from_bytes(bytes: Vec<u8>, extension: &str, options: &ReadOptions) -> Result<Self> {
        formats::refuse_unsupported(&bytes)?;
        if let Some(format) = formats::find(formats::BINARY, &bytes, extension) {
            return Ok(Self::Points((format.read)(&bytes, options)?.into()));
        }

        let mut notes = Vec::new();
        let text = if workbook::recognises(&bytes) {
            workbook::text(&bytes, options.sheet.as_deref(), &mut notes)?
        } else {
            decode::text(bytes, &mut notes)?
        };
        if let Some(scene) = scene_in(&text, extension)? {
            return Ok(Self::Scene(scene.into()));
        }
        if let Some(format) = formats::find(formats::TEXT, &text, extension) {
            return Ok(Self::Points((format.read)(&text, options)?.into()));
        }
        Ok(Self::Table(Table::new(text)?, notes))
    }

    pub fn points(self, options: &ReadOptions, progress: &Progress) -> Result<Loaded> {
        let mut loaded = match self {
            Self::Scene(scene) => Loaded {
                points: Points::clone(&scene.points),
                ..Loaded::default()
            },
            Self::Points(loaded) => *loaded,
            Self::Table(table, earlier_notes) => {
                let mut loaded = table.points(options, progress)?;
                loaded.notes.splice(..0, earlier_notes);
                loaded
            }
        };
        loaded.notes.extend(sentinel(&loaded.points));
        Ok(loaded)
    }
}

/// Any JSON is taken for a scene.
fn scene_in(text: &str, extension: &str) -> Result<Option<Scene>> {
    if extension == EXTENSION || text.trim_start().starts_with('{') {
        Scene::read(text.as_bytes()).map(Some)
    } else {
        Ok(None)
    }
}

/// Applies `read` to a file that must be a table, and names the file in any error.
#[cfg(feature = "app")]
pub fn with_table<T>(path: &Path, read: impl FnOnce(&Table) -> Result<T>) -> Result<T> {
    let outcome = match Source::open(path, &ReadOptions::default())? {
        Source::Table(table, _) => read(&table),
        _ => Err(error!(Format, "this must be a table of numbers")),
    };
    outcome.map_err(|cause| cause.within(display(path)))
}
