//! Opening files, pasted tables and recovered work.

use super::App;
use super::dialogs::{Dialog, Import, Next};
use super::document::{Document, OpenTable, SceneFile};
use super::recovery::Recovery;
use super::wording::opening;
use crate::io::read::{self, Source};
use crate::io::{Loaded, ReadOptions};
use crate::progress::Progress;
use crate::scene::Scene;
use crate::{Function, Note, Options, Result};
use std::path::PathBuf;

enum Read {
    Document(Box<Document>),
    /// With the reason.
    Unsure(OpenTable, String),
}

/// `function` is that of the document before, which sites without values take over.
fn document(name: &str, mut loaded: Loaded, function: Option<Function>) -> Box<Document> {
    let points = loaded.points;
    let mut options = Options {
        cells: loaded.cells.into(),
        ..Options::default()
    };
    if !points.is_empty() && points.values.iter().all(Option::is_none) {
        let function = function.filter(|function| function.kind() <= points.kind);
        let function = function.unwrap_or(Function::built_in("franke"));
        loaded.notes.push(Note::warning(format!(
            "the table has sites but no values, so they come from the function {function}"
        )));
        options.function = Some(function);
    }
    let mut document = Document::new(Scene::new(name, points, options));
    document.notes = loaded.notes;
    document.into()
}

fn from_table(open: OpenTable, function: Option<Function>, progress: &Progress) -> Result<Read> {
    let loaded = open.table.points(&open.options, progress);
    progress.check()?;
    Ok(match loaded {
        Ok(loaded) if loaded.is_guess => {
            let question = "This looks like a survey: point number, northing, easting, height. \
                            Is that right?";
            Read::Unsure(open, question.into())
        }
        Ok(mut loaded) => {
            loaded.notes.extend(open.notes.iter().cloned());
            loaded.notes.extend(read::sentinel(&loaded.points));
            let mut document = document(&open.name, loaded, function);
            document.table = Some(open);
            Read::Document(document)
        }
        Err(cause) => {
            // What follows the semicolon is the way out, and the dialog is that.
            let cause = cause.to_string();
            Read::Unsure(open, opening(cause.split("; ").next().unwrap_or_default()))
        }
    })
}

impl App {
    fn read(
        &mut self,
        name: String,
        path: Option<PathBuf>,
        options: ReadOptions,
        source: impl FnOnce(&ReadOptions) -> Result<Source> + Send + 'static,
    ) {
        let function = self.document.scene.options.function.clone();
        let remembered = path.clone();
        let work = move |progress: &Progress| {
            let options = ReadOptions {
                keeps_extras: true,
                ..options
            };
            // Before it is read, so that a change during the reading counts as a change.
            let file = path.clone().map(SceneFile::as_it_is);
            Ok(match source(&options)? {
                Source::Scene(scene) => {
                    let mut document = Document::new(*scene);
                    document.file = file;
                    Read::Document(document.into())
                }
                Source::Points(loaded) => Read::Document(document(&name, *loaded, function)),
                Source::Table(table, notes) => {
                    let open = OpenTable {
                        name,
                        table: table.into(),
                        notes,
                        options,
                        path,
                    };
                    from_table(open, function, progress)?
                }
            })
        };
        self.start("Reading", work, move |app, read| {
            if let Some(path) = remembered {
                app.store.remember(&path);
            }
            app.accept(read);
        });
    }

    fn accept(&mut self, read: Read) {
        match read {
            Read::Document(document) => self.offer(Next::Open(document)),
            Read::Unsure(table, reason) => {
                self.dialog = Some(Dialog::Import(Import::new(table, reason)))
            }
        }
    }

    pub fn open(&mut self, path: PathBuf) {
        self.open_with(path, ReadOptions::default());
    }

    pub fn open_with(&mut self, path: PathBuf, options: ReadOptions) {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        self.read(name, Some(path.clone()), options, move |options| {
            Source::open(&path, options)
        });
    }

    pub fn paste(&mut self, text: String) {
        let source = |options: &ReadOptions| {
            Source::from_bytes(text.into_bytes(), "", options)
                .map_err(|cause| cause.within("the clipboard"))
        };
        self.read("Pasted table".into(), None, ReadOptions::default(), source);
    }

    pub fn import(&mut self, table: OpenTable) {
        let function = self.document.scene.options.function.clone();
        self.start(
            "Reading",
            |progress| from_table(table, function, progress),
            Self::accept,
        );
    }

    pub fn choose_columns(&mut self) {
        self.dialog = self
            .document
            .table
            .clone()
            .map(|table| Dialog::Import(Import::new(table, String::new())));
    }

    pub fn recover(&mut self, recovery: Recovery) {
        let work = move |_: &Progress| {
            let document = Document::unsaved(recovery.read()?);
            Ok(Next::Recover(document.into(), recovery))
        };
        self.start("Recovering", work, Self::offer);
    }

    pub fn forget_recovery(&mut self, recovery: Recovery) {
        recovery.remove();
        self.dialog = self.store.abandoned().map(Dialog::Recover);
    }

    pub fn update_title(&mut self) {
        let name = self
            .document
            .path()
            .and_then(|path| path.file_name())
            .map_or(self.document.scene.name.clone().into(), |name| {
                name.to_string_lossy()
            });
        let title = format!(
            "{}{} - tripatch",
            crate::text::excerpt(&name),
            if self.document.is_unsaved() { " *" } else { "" }
        );
        if self.panel.title != title {
            self.context
                .send_viewport_cmd(egui::ViewportCommand::Title(title.clone()));
            self.panel.title = title;
        }
    }
}
