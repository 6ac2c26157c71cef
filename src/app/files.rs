//! Opening and saving.

use super::App;
use super::dialogs::{Dialog, Import, Next, PathPurpose};
use super::document::Document;
use super::store::Store;
use super::tools::Tool;
use crate::io::Loaded;
use crate::io::ReadOptions;
use crate::io::read::table::Table;
use crate::io::read::{self, Source};
use crate::io::write::atomic;
use crate::progress::Progress;
use crate::scene::{Built, Scene};
use crate::{Note, Options, Result};
use std::path::PathBuf;
use std::sync::Arc;

/// A table as it came, from which other columns can still be chosen.
#[derive(Clone)]
pub struct OpenTable {
    pub name: String,
    pub table: Arc<Table>,
    pub notes: Vec<Note>,
    pub options: ReadOptions,
    /// For a workbook, so that another sheet can be read.
    pub path: Option<PathBuf>,
}

enum Read {
    Document(Box<Document>, Option<OpenTable>),
    /// With the reason.
    Unsure(OpenTable, String),
}

fn document(name: &str, mut loaded: Loaded, function: Option<crate::Function>) -> Box<Document> {
    // Sites alone are of use only with a function.
    let lacks_values =
        !loaded.points.is_empty() && loaded.points.values.iter().all(Option::is_none);
    let function = lacks_values.then(|| {
        function
            .filter(|f| f.kind() <= loaded.points.kind)
            .unwrap_or(crate::Function::built_in("franke"))
    });
    loaded.notes.extend(function.iter().map(|f| {
        Note::warning(format!(
            "the table has sites but no values, so they come from the function {f}"
        ))
    }));
    let scene = Scene::new(
        name,
        loaded.points,
        Options {
            cells: loaded.cells.into(),
            function,
            ..Options::default()
        },
    );
    Document::new(scene, None, loaded.notes).into()
}

fn from_table(
    open: OpenTable,
    function: Option<crate::Function>,
    progress: &Progress,
) -> Result<Read> {
    let loaded = open.table.points(&open.options, progress);
    progress.check()?;
    Ok(match loaded {
        Ok(loaded) if loaded.is_guess => Read::Unsure(
            open,
            "This looks like a survey: point number, northing, easting, height. Is that right?"
                .into(),
        ),
        Ok(mut loaded) => {
            loaded.notes.extend(
                open.notes
                    .iter()
                    .cloned()
                    .chain(read::sentinel(&loaded.points)),
            );
            Read::Document(document(&open.name, loaded, function), Some(open))
        }
        Err(cause) => {
            // What follows the semicolon is about flags; the dialog has controls for those.
            let cause = cause.to_string();
            Read::Unsure(
                open,
                super::widgets::sentence(cause.split("; ").next().unwrap_or_default()),
            )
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
        let (function, remembered) = (self.document.scene.options.function.clone(), path.clone());
        let work = move |progress: &Progress| {
            let options = ReadOptions {
                keeps_extras: true,
                ..options
            };
            Ok(match source(&options)? {
                Source::Scene(scene) => {
                    Read::Document(Document::new(*scene, path, Vec::new()).into(), None)
                }
                Source::Points(loaded) => Read::Document(document(&name, *loaded, function), None),
                Source::Table(table, notes) => from_table(
                    OpenTable {
                        name,
                        table: table.into(),
                        notes,
                        options,
                        path,
                    },
                    function,
                    progress,
                )?,
            })
        };
        self.start("Reading", work, move |app, read| {
            remembered.inspect(|path| app.store.remember(path));
            app.accept(read);
        });
    }

    fn accept(&mut self, read: Read) {
        match read {
            Read::Document(document, table) => {
                self.panel.last_table = table;
                self.offer(Next::Open(document));
            }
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
            .panel
            .last_table
            .clone()
            .map(|table| Dialog::Import(Import::new(table, String::new())));
    }

    pub fn recover(&mut self, path: PathBuf) {
        let source = path.clone();
        let work = move |_: &Progress| {
            Scene::read(
                &std::fs::read(&source).map_err(|cause| error!("{}", crate::io::plain(&cause)))?,
            )
            .map_err(|cause| cause.within(source.display()))
        };
        self.start("Recovering", work, |app, scene| {
            app.go_on(Next::Open(Document::unsaved(scene).into()));
            app.store.adopt(path);
        });
    }

    pub fn forget_recovery(&mut self, path: &std::path::Path) {
        Store::remove(path);
        self.dialog = self.store.abandoned().map(Dialog::Recover);
    }

    /// Asks first if that would lose work.
    pub fn offer(&mut self, next: Next) {
        if self.document.is_unsaved() {
            self.dialog = Some(Dialog::Unsaved(next))
        } else {
            self.go_on(next)
        }
    }

    pub fn go_on(&mut self, next: Next) {
        let Next::Open(document) = next else {
            self.may_close = true;
            return self.context.send_viewport_cmd(egui::ViewportCommand::Close);
        };
        self.document = *document;
        self.worker.forget();
        let scene = &self.document.scene;
        // Until the surface comes, the box alone is shown.
        self.built = Arc::new(Built::bare(scene));
        self.tools = Default::default();
        self.tools.tool = if scene.points.is_empty() {
            Tool::Add
        } else {
            Tool::Orbit
        };
        self.tabs.forget_results();
        self.selection.clear();
        (self.active, self.failure, self.outcome, self.canvas.focus) = (0, None, None, None);
    }

    /// Saves under its own name, or asks for one, and then goes on.
    pub fn save(&mut self, next: Option<Next>) {
        match self.document.path.clone() {
            Some(path) => self.save_as(path, next),
            None => self.ask_path(PathPurpose::Save(next)),
        }
    }

    pub fn save_as(&mut self, path: PathBuf, next: Option<Next>) {
        if self.document.scene.name == "Untitled" {
            self.scene().name = path
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned();
        }
        self.document.commit();
        let scene = self.document.scene.clone();
        // A scene that could not be opened again must not replace one that can.
        let work = move |_: &Progress| {
            scene
                .points
                .validate()
                .and_then(|()| scene.validate())
                .map_err(|cause| cause.within("cannot save"))?;
            atomic::write(&path, |out| scene.write(out)).map(|()| (scene, path))
        };
        self.start("Saving", work, |app, (scene, path)| {
            app.store.remember(&path);
            app.inform(format!("Saved {}", path.display()));
            app.document.mark_saved(scene, path);
            if let Some(next) = next {
                app.offer(next);
            }
        });
    }

    pub fn update_title(&mut self) {
        let name = self
            .document
            .path
            .as_ref()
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
