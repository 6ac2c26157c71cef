//! From a file, a pasted text or a table to a document. All of it runs off the interface thread.

use super::requests::MeshPart;
use crate::app::editor::{Document, Edit, OpenFile, OpenTable, SceneFile};
use crate::app::wording::opening;
use crate::scene::{Scene, Survey};
use crate::{Fit, Function, Note, Options, Points, Result};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use tripatch_core::io::read::{self, Context, Source, bezierview};
use tripatch_core::io::{Loaded, ReadOptions};
use tripatch_core::points::ground::could_be_degrees;
use tripatch_core::progress::Progress;
use tripatch_core::schemes::Given;

pub enum Read {
    Document(Box<Document>),
    /// The open document's own file, read in another way.
    Again(Box<Document>),
    Doubt {
        table: Box<OpenTable>,
        reason: String,
    },
}

/// What a reading takes over from the document that is open.
pub struct Reader {
    scene: Scene,
    table: Option<OpenTable>,
    further_inputs: Vec<PathBuf>,
    has_own_z_scale: bool,
}

impl Reader {
    pub fn after(document: &Document) -> Self {
        Self {
            scene: document.scene.clone(),
            table: document.table.clone(),
            further_inputs: document.further_inputs.clone(),
            has_own_z_scale: document.scene.options.z_scale != document.first_z_scale,
        }
    }

    pub fn file(&self, path: &Path, options: ReadOptions, progress: &Progress) -> Result<Read> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let options = keeping_extras(options);
        // Before it is read, so that a change during the reading counts as a change.
        let file = SceneFile::as_it_is(path.to_owned());
        let source = Source::open(path, &options, progress)?;
        self.source(source, &name, Some(file), options, progress)
    }

    pub fn again(&self, open: OpenFile, progress: &Progress) -> Result<Read> {
        match self.file(&open.path, open.options, progress)? {
            Read::Document(document) => Ok(self.as_same_work(document)),
            other => Ok(other),
        }
    }

    pub fn pasted(&self, text: String, progress: &Progress) -> Result<Read> {
        let options = keeping_extras(ReadOptions::default());
        let context = Context {
            path: None,
            options: &options,
            progress,
        };
        let source = Source::from_bytes(text.into_bytes(), context);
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
            Source::Scene(text) => {
                let place = path
                    .as_deref()
                    .map_or("the clipboard".into(), read::display);
                let scene = Scene::read(text.as_bytes()).map_err(|cause| cause.within(place))?;
                let mut document = Document::new(scene);
                document.file = file;
                document
            }
            Source::Points(loaded) => {
                let classes = loaded.classes.clone();
                let mut document = self.document(name, loaded.finished(&options));
                document.other_file = path.clone().map(|path| OpenFile {
                    path,
                    options,
                    classes,
                });
                document
            }
            Source::Table(table, notes) => {
                let table = OpenTable {
                    name: name.to_owned(),
                    table,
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
        // What follows the semicolon is the way out, and the dialog is that.
        let ask = |table: OpenTable, cause: &str| {
            let reason = opening(cause.split("; ").next().unwrap_or_default());
            let table = table.into();
            Ok(Read::Doubt { table, reason })
        };
        let mut loaded = match loaded {
            Ok(Loaded {
                doubt: Some(doubt), ..
            }) => return ask(table, doubt.text()),
            Ok(loaded) => loaded.finished(&table.options),
            Err(cause) => return ask(table, &cause.to_string()),
        };
        loaded.notes.extend(table.notes.iter().cloned());
        let mut document = Box::new(self.document(&table.name, loaded));
        document.origin = table.path.clone();
        let is_same_table = |open: &OpenTable| Arc::ptr_eq(&open.table, &table.table);
        let is_again = self.table.as_ref().is_some_and(is_same_table);
        document.table = Some(table);
        Ok(if is_again {
            self.as_same_work(document)
        } else {
            Read::Document(document)
        })
    }

    fn as_same_work(&self, mut document: Box<Document>) -> Read {
        document.amend(|scene| self.restore_setup(scene));
        document.further_inputs = self.further_inputs.clone();
        Read::Again(document)
    }

    /// Other columns or classes of one file are the same work, so all that still holds is kept.
    fn restore_setup(&self, scene: &mut Scene) {
        let before = &self.scene;
        if scene.kind() != before.kind() {
            return;
        }
        let function = scene.options.function.take();
        let own_cells = std::mem::take(&mut scene.options.cells);
        let stated_z_scale = scene.options.z_scale;
        scene.options = before.options.clone();
        // Another column may be in another unit.
        if !self.has_own_z_scale {
            scene.options.z_scale = stated_z_scale;
        }
        scene.join_longitudes();
        scene.options.function = function.or(before.options.function.clone());
        if scene.points.sites != before.points.sites {
            // These name rows.
            scene.options.cells = Default::default();
            scene.options.flips.clear();
            scene.options.trusted.clear();
        }
        if !own_cells.is_empty() && !scene.options.has_lines() {
            scene.options.cells = own_cells;
        }
        if !scene.points.bounds().overlaps(&before.points.bounds()) {
            scene.options.boundary.clear();
            scene.options.breaklines.clear();
            scene.options.mask.clear();
            scene.options.max_edge = None;
            scene.options.geographic &= could_be_degrees(scene.points.bounds());
        } else if before.points.crs.is_some() {
            scene.points.edit().crs = before.points.crs.clone();
        }
        scene.carry_over(before);
    }

    /// Sites without values take over the open document's function.
    fn document(&self, name: &str, mut loaded: Loaded) -> Document {
        let points = loaded.points;
        let mut options = Options::default();
        options.cells = loaded.cells.into();
        options.flat_faces = loaded.flat_faces;
        if !points.is_empty() && points.values.iter().all(Option::is_none) {
            let function = self.scene.options.function.clone();
            let function = function.filter(|function| function.kind() <= points.kind);
            let function = function.unwrap_or(Function::built_in("franke"));
            loaded.notes.push(Note::warning(format!(
                "the table has sites but no values, so they come from the function {function}"
            )));
            options.function = Some(function);
        }
        let mut scene = Scene::new(name, points, options);
        scene.choose_first_picture();
        if let Some(patches) = loaded.patches {
            scene.panes[0].fit = Fit::of_patches(&Given::name_of_file(name.as_ref()), patches);
        }
        let mut document = Document::new(scene);
        document.notes = loaded.notes;
        document
    }

    /// Where a table's columns are in doubt, those that were chosen for the open one are tried.
    pub fn survey(&self, path: &Path, progress: &Progress) -> Result<(Survey, Vec<Note>)> {
        let mut read = self.file(path, ReadOptions::default(), progress)?;
        if let (Read::Doubt { .. }, Some(open)) = (&read, &self.table) {
            read = self.file(path, open.options.clone(), progress)?;
        }
        let name = read::display(path);
        let document = match read {
            Read::Document(document) | Read::Again(document) => document,
            Read::Doubt { reason, .. } => {
                return Err(error!(
                    Ambiguous,
                    "{name}: {reason}. Open it alone, choose its columns, and save it as a scene"
                ));
            }
        };
        let mut scene = document.scene.clone();
        if document.file.is_none() {
            let own = &self.scene.options;
            scene.options.geographic = own.geographic;
            scene.options.rescale = own.rescale;
            scene.options.remove = own.remove;
            scene.options.z_scale = scene
                .options
                .z_scale
                .or(own.z_scale.filter(|_| self.has_own_z_scale));
        }
        let notes = document
            .notes
            .iter()
            .map(|note| note.clone().within(&scene.name))
            .collect();
        let survey = Survey::of(scene);
        self.scene.check_survey(&survey)?;
        Ok((survey, notes))
    }

    pub fn mesh_part(&self, part: MeshPart, path: &Path, progress: &Progress) -> Result<Edit> {
        Ok(match part {
            MeshPart::Lines(kind) => {
                let reading = self.table.as_ref().map(|open| open.options.clone());
                let reading = reading.unwrap_or_default();
                let lines = read::lines(path, kind, &self.scene.points, &reading, progress)?;
                Edit::Lines(kind, lines)
            }
            MeshPart::Patches => {
                let name = Given::name_of_file(path);
                self.scene.check_room_for_patches(&name)?;
                Edit::Patches(Fit::of_patches(&name, bezierview::patches(path, progress)?))
            }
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
