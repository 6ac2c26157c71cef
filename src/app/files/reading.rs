//! From a file, a pasted text or a table to a document. All of it runs off the interface thread.

use super::requests::MeshPart;
use crate::app::editor::{Document, Edit, OpenTable, SceneFile};
use crate::app::wording::opening;
use crate::io::read::{self, Source};
use crate::io::{Loaded, ReadOptions};
use crate::progress::Progress;
use crate::scene::Scene;
use crate::{Function, Note, Options, Points, Result};
use std::path::Path;
use std::sync::Arc;

pub enum Read {
    Document(Box<Document>),
    /// The open document's own table, from other columns.
    Again(Box<Document>),
    Doubt {
        table: OpenTable,
        reason: String,
    },
}

/// What a reading takes over from the document that is open.
pub struct Reader {
    scene: Scene,
    table: Option<OpenTable>,
}

impl Reader {
    pub fn after(document: &Document) -> Self {
        Self {
            scene: document.scene.clone(),
            table: document.table.clone(),
        }
    }

    pub fn file(&self, path: &Path, options: ReadOptions, progress: &Progress) -> Result<Read> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let options = keeping_extras(options);
        // Before it is read, so that a change during the reading counts as a change.
        let file = SceneFile::as_it_is(path.to_owned());
        let source = Source::open(path, &options)?;
        self.source(source, &name, Some(file), options, progress)
    }

    pub fn pasted(&self, text: String, progress: &Progress) -> Result<Read> {
        let options = keeping_extras(ReadOptions::default());
        let source = Source::from_bytes(text.into_bytes(), "", &options);
        let source = source.map_err(|cause| cause.within("the clipboard"))?;
        self.source(source, "Pasted table", None, options, progress)
    }

    fn source(
        &self,
        source: Source,
        name: &str,
        file: Option<SceneFile>,
        options: ReadOptions,
        progress: &Progress,
    ) -> Result<Read> {
        let path = file.as_ref().map(|file| file.path.clone());
        let mut document = match source {
            Source::Scene(scene) => {
                let mut document = Document::new(*scene);
                document.file = file;
                document
            }
            Source::Points(loaded) => self.document(name, *loaded),
            Source::Table(table, notes) => {
                let table = OpenTable {
                    name: name.to_owned(),
                    table: table.into(),
                    notes,
                    options,
                    path,
                };
                return self.table(table, progress);
            }
        };
        document.origin = path;
        Ok(Read::Document(document.into()))
    }

    pub fn table(&self, table: OpenTable, progress: &Progress) -> Result<Read> {
        let loaded = table.table.points(&table.options, progress);
        progress.check()?;
        let mut loaded = match loaded {
            Ok(loaded) if loaded.is_guess => {
                let reason = "This looks like a survey: point number, northing, easting, height. \
                              Is that right?";
                let reason = reason.to_owned();
                return Ok(Read::Doubt { table, reason });
            }
            Ok(loaded) => loaded,
            Err(cause) => {
                // What follows the semicolon is the way out, and the dialog is that.
                let cause = cause.to_string();
                let reason = opening(cause.split("; ").next().unwrap_or_default());
                return Ok(Read::Doubt { table, reason });
            }
        };
        loaded.notes.extend(table.notes.iter().cloned());
        loaded.notes.extend(read::sentinel(&loaded.points));
        let mut document = Box::new(self.document(&table.name, loaded));
        document.origin = table.path.clone();
        let is_same_table = |open: &OpenTable| Arc::ptr_eq(&open.table, &table.table);
        let is_again = self.table.as_ref().is_some_and(is_same_table);
        document.table = Some(table);
        if !is_again {
            return Ok(Read::Document(document));
        }
        document.amend(|scene| self.restore_setup(scene));
        Ok(Read::Again(document))
    }

    /// Other columns of one table are the same piece of work, so all that still holds is kept.
    fn restore_setup(&self, scene: &mut Scene) {
        let before = &self.scene;
        if scene.kind() != before.kind() {
            return;
        }
        let function = scene.options.function.take();
        scene.options = before.options.clone();
        scene.options.function = function.or(before.options.function.clone());
        if scene.points.sites != before.points.sites {
            // These name rows.
            scene.options.cells = Default::default();
            scene.options.flips.clear();
            scene.options.trusted.clear();
        }
        if !scene.points.bounds().overlaps(&before.points.bounds()) {
            scene.options.boundary.clear();
            scene.options.breaklines.clear();
        }
        scene.carry_over(before);
    }

    /// Sites without values take over the open document's function.
    fn document(&self, name: &str, mut loaded: Loaded) -> Document {
        let points = loaded.points;
        let mut options = Options {
            cells: loaded.cells.into(),
            ..Options::default()
        };
        if !points.is_empty() && points.values.iter().all(Option::is_none) {
            let function = self.scene.options.function.clone();
            let function = function.filter(|function| function.kind() <= points.kind);
            let function = function.unwrap_or(Function::built_in("franke"));
            loaded.notes.push(Note::warning(format!(
                "the table has sites but no values, so they come from the function {function}"
            )));
            options.function = Some(function);
        }
        let mut document = Document::new(Scene::new(name, points, options));
        document.notes = loaded.notes;
        document
    }

    pub fn mesh_part(&self, part: MeshPart, path: &Path) -> Result<Edit> {
        Ok(match part {
            MeshPart::Boundary => Edit::Boundary(read::polylines(path, None)?),
            MeshPart::Breaklines => Edit::Breaklines(read::polylines(path, None)?),
            MeshPart::Cells => {
                // The cells count the points as they are now, and not the lines of their file.
                let points = Points {
                    lines: Vec::new(),
                    ..Points::clone(&self.scene.points)
                };
                let corners = points.kind.dimension() + 1;
                let mut loaded = Loaded {
                    points,
                    ..Loaded::default()
                };
                Edit::Cells(read::cells(path, corners, &mut loaded)?)
            }
        })
    }
}

/// The window keeps the columns that no fit reads, so that saving the points loses nothing.
fn keeping_extras(options: ReadOptions) -> ReadOptions {
    ReadOptions {
        keeps_extras: true,
        ..options
    }
}
