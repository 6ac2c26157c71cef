//! Finds the format of a file, and hands it to its reader.

use super::context::Context;
use super::decode;
use super::file::{self, display};
use super::formats::{self, Content, tecplot, workbook};
use super::loaded::Loaded;
use super::options::ReadOptions;
use super::table::Table;
use crate::error::Setting;
use crate::io::scene_file;
use crate::points::Points;
use crate::progress::Progress;
use crate::{Note, Result};
use std::path::Path;
use std::sync::Arc;

/// A file whose format is known, before any choice of columns.
pub enum Source {
    /// The text of a scene file, not yet parsed.
    Scene(String),
    /// A format whose points were taken as it was read.
    Points(Box<Loaded>),
    /// With the notes on how its text was obtained.
    Table(Arc<Table>, Vec<Note>),
}

impl Points {
    /// Reads the points of a table, a point cloud, a grid, a GIS file or a mesh, with notes on what
    /// was chosen and what was left out. `docs/files.md` lists the formats.
    ///
    /// `columns` are names or numbers from 1; with none, the header decides. Four make a volume.
    pub fn read(path: impl AsRef<Path>, columns: &[&str]) -> Result<(Self, Vec<Note>)> {
        let options = ReadOptions {
            columns: columns.iter().map(|&column| column.to_owned()).collect(),
            ..ReadOptions::default()
        };
        let loaded = points(path.as_ref(), &options, &Progress::default())?;
        Ok((loaded.points, loaded.notes))
    }
}

/// Both steps of reading at once.
pub fn points(path: &Path, options: &ReadOptions, progress: &Progress) -> Result<Loaded> {
    Source::open(path, options, progress)?
        .points(options, progress)
        .map_err(|cause| cause.within(display(path)))
}

impl Source {
    pub fn open(path: &Path, options: &ReadOptions, progress: &Progress) -> Result<Self> {
        let context = Context {
            path: Some(path),
            options,
            progress,
        };
        file::bytes(path, progress)
            .and_then(|bytes| Self::from_bytes(bytes, context))
            .map_err(|cause| cause.within(display(path)))
    }

    pub fn from_bytes(bytes: Vec<u8>, context: Context) -> Result<Self> {
        let mut notes = Vec::new();
        let source = match content(bytes, context, &mut notes)? {
            Content::Scene(text) => Self::Scene(text),
            Content::Points(loaded) => Self::Points(loaded),
            Content::Text(text) => Self::Table(Table::new(text)?.into(), notes),
            Content::Features(features) => {
                Self::Table(features.into_table(&mut notes)?.into(), notes)
            }
        };
        source.check_options(context.options)?;
        Ok(source)
    }

    /// Refuses what would otherwise be ignored.
    fn check_options(&self, options: &ReadOptions) -> Result<()> {
        let has_classes = matches!(self, Self::Points(loaded) if !loaded.classes.is_empty());
        if !options.classes.is_empty() && !has_classes {
            let refusal = error!(Argument, "only a LAS or LAZ file has classes");
            return Err(refusal.see(Setting::Classes));
        }
        if options.matrix && !matches!(self, Self::Table(..)) {
            let refusal = error!(Argument, "only a table can be read as a matrix");
            return Err(refusal.see(Setting::Matrix));
        }
        Ok(())
    }

    /// Whether a table has more than sites, without reading its rows.
    pub fn is_table_with_values(&self, options: &ReadOptions) -> bool {
        let Self::Table(table, _) = self else {
            return false;
        };
        // Columns that are in doubt are at least more than the sites need.
        let choice = table.choose(options).ok();
        choice.is_none_or(|choice| choice.columns.len() > choice.kind.dimension())
    }

    pub fn points(self, options: &ReadOptions, progress: &Progress) -> Result<Loaded> {
        let loaded = match self {
            Self::Scene(text) => Loaded {
                points: scene_file::read_points(text.as_bytes())?,
                ..Loaded::default()
            },
            Self::Points(loaded) => *loaded,
            Self::Table(table, earlier_notes) => {
                let mut loaded = table.points(options, progress)?;
                loaded.notes.splice(..0, earlier_notes);
                loaded
            }
        };
        Ok(loaded.finished(options))
    }
}

/// `notes` get what there is to say of a table's text.
pub fn content(bytes: Vec<u8>, context: Context, notes: &mut Vec<Note>) -> Result<Content> {
    let extension = context.extension();
    formats::refuse_unsupported(&bytes, &extension)?;
    if let Some(format) = formats::find(formats::BINARY, &bytes, &extension) {
        return format.read(&bytes, context);
    }
    if workbook::recognises(&bytes) {
        let sheet = context.options.sheet.as_deref();
        return workbook::text(&bytes, sheet, notes).map(Content::Text);
    }
    let text = decode::text(bytes, notes)?;
    if tecplot::recognises(&text) {
        return tecplot::text(&text, notes).map(Content::Text);
    }
    match formats::find(formats::TEXT, &text, &extension) {
        Some(format) => format.read(&text, context),
        None => Ok(Content::Text(text)),
    }
}

/// Applies `read` to a file that must be a table, and names the file in any error.
pub fn with_table<T>(path: &Path, read: impl FnOnce(&Table) -> Result<T>) -> Result<T> {
    let outcome = match Source::open(path, &ReadOptions::default(), &Progress::default())? {
        Source::Table(table, _) => read(&table),
        _ => Err(error!(Format, "this must be a table of numbers")),
    };
    outcome.map_err(|cause| cause.within(display(path)))
}
