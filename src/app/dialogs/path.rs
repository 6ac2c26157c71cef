//! Asking for a file. The path can always be typed, since a desktop may have no file dialog to offer.

use super::{Dialog, Next, buttons};
use crate::app::App;
use crate::app::widgets::row;
use crate::io::scene_file::EXTENSION;
use crate::io::{Loaded, read};
use egui::{TextEdit, Ui};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, channel};
use std::time::Instant;

pub enum PathPurpose {
    Open,
    Save(Option<Next>),
    Boundary,
    Breaklines,
    Cells,
}

impl PathPurpose {
    pub fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open points or a scene",
            Self::Save(_) => "Save the scene",
            Self::Boundary => "Load a boundary",
            Self::Breaklines => "Load breaklines",
            Self::Cells => "Load triangles or tetrahedra",
        }
    }
}

#[derive(Default)]
pub struct PathField {
    pub text: String,
    browsing: Option<(Receiver<Option<PathBuf>>, Instant)>,
    has_no_browser: bool,
    has_had_focus: bool,
}

impl PathField {
    pub fn new(text: String) -> Self {
        Self {
            text,
            ..Self::default()
        }
    }

    pub fn path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches('"');
        text.strip_prefix("~/")
            .and_then(|rest| Some(dirs::home_dir()?.join(rest)))
            .unwrap_or(text.into())
    }

    /// Returns whether the user pressed Enter in it, or picked a file to read.
    pub fn show(&mut self, ui: &mut Ui, is_for_writing: bool) -> bool {
        let response = row(ui, "File", |ui| {
            let mut field = TextEdit::singleline(&mut self.text)
                .desired_width(ui.available_width() - 84.0)
                .show(ui);
            if !self.has_had_focus && !ui.is_sizing_pass() {
                self.has_had_focus = true;
                field.response.request_focus();
                field
                    .state
                    .cursor
                    .set_char_range(Some(egui::text::CCursorRange::select_all(&field.galley)));
                field.state.store(ui.ctx(), field.response.id);
            }
            if ui
                .add_enabled(self.browsing.is_none(), egui::Button::new("Browse…"))
                .clicked()
            {
                self.browse(ui.ctx().clone(), is_for_writing);
            }
            field.response.response
        });
        if self.has_no_browser {
            ui.weak(
                "This desktop offers no file dialog: type the path, or drop a file on the window.",
            );
        }
        if let Some((picked, since)) = self
            .browsing
            .as_ref()
            .and_then(|(answer, since)| Some((answer.try_recv().ok()?, *since)))
        {
            // With no dialog to open, rfd answers at once as if it had been cancelled.
            (self.browsing, self.has_no_browser) =
                (None, picked.is_none() && since.elapsed().as_millis() < 500);
            if let Some(path) = picked {
                self.text = path.display().to_string();
                return !is_for_writing;
            }
        }
        response.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter))
    }

    fn browse(&mut self, context: egui::Context, is_for_writing: bool) {
        let ((sender, receiver), path) = (channel(), self.path());
        let dialog = rfd::AsyncFileDialog::new()
            .set_file_name(path.file_name().unwrap_or_default().to_string_lossy());
        let picked: std::pin::Pin<Box<dyn Future<Output = _> + Send>> = if is_for_writing {
            Box::pin(dialog.save_file())
        } else {
            Box::pin(dialog.pick_file())
        };
        self.browsing = Some((receiver, Instant::now()));
        std::thread::spawn(move || {
            sender
                .send(
                    pollster::block_on(picked).map(|file: rfd::FileHandle| file.path().to_owned()),
                )
                .ok();
            context.request_repaint();
        });
    }
}

/// The label of the button that writes to `path`, and a line about what is in the way.
pub fn writing_label(ui: &mut Ui, path: &std::path::Path, usual: &'static str) -> &'static str {
    if path.exists() {
        ui.colored_label(
            ui.visuals().warn_fg_color,
            "That file exists, and will be replaced.",
        );
    }
    if path.exists() { "Replace" } else { usual }
}

pub struct PathDialog {
    pub purpose: PathPurpose,
    field: PathField,
}

impl App {
    /// A name for a new file, made from the scene's.
    pub fn suggested_name(&self, extension: &str) -> String {
        let name = self
            .document
            .scene
            .name
            .rsplit_once('.')
            .map_or(&*self.document.scene.name, |parts| parts.0)
            .to_lowercase();
        let words: Vec<_> = name
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .filter(|word| !word.is_empty())
            .take(3)
            .collect();
        let stem = self
            .document
            .path()
            .map_or(words.join("-").into(), |path| path.with_extension(""));
        format!("{}.{extension}", stem.display())
    }

    pub fn ask_path(&mut self, purpose: PathPurpose) {
        let text = if matches!(purpose, PathPurpose::Save(_)) {
            self.suggested_name(EXTENSION)
        } else {
            String::new()
        };
        self.dialog = Some(Dialog::Path(PathDialog {
            purpose,
            field: PathField::new(text),
        }));
    }

    pub(super) fn path_dialog(
        &mut self,
        ui: &mut Ui,
        mut dialog: PathDialog,
    ) -> Option<PathDialog> {
        let is_saving = matches!(dialog.purpose, PathPurpose::Save(_));
        let is_entered = dialog.field.show(ui, is_saving);
        let mut path = dialog.field.path();
        // A scene never takes the name of a table, least of all that of its own data.
        if is_saving
            && path
                .extension()
                .is_none_or(|extension| extension != EXTENSION)
        {
            path.add_extension(EXTENSION);
        }
        let accept = if is_saving {
            writing_label(ui, &path, "Save")
        } else {
            "Open"
        };
        let answer = buttons(ui, &[accept, "Cancel"]);
        if answer == Some("Cancel") {
            return None;
        }
        if dialog.field.text.trim().is_empty()
            || !(answer.is_some() || is_entered && accept != "Replace")
        {
            return Some(dialog);
        }
        match dialog.purpose {
            PathPurpose::Open => self.open(path),
            PathPurpose::Save(next) => self.save_as(path, next),
            PathPurpose::Boundary => self.start(
                "Reading",
                move |_| read::polylines(&path, None),
                |app, lines| app.scene().options.boundary = lines,
            ),
            PathPurpose::Breaklines => self.start(
                "Reading",
                move |_| read::polylines(&path, None),
                |app, lines| app.scene().options.breaklines = lines,
            ),
            PathPurpose::Cells => {
                let points = crate::Points {
                    lines: Vec::new(),
                    ..crate::Points::clone(&self.document.scene.points)
                };
                let work = move |_: &_| {
                    read::cells(
                        &path,
                        points.kind.dimension() + 1,
                        &mut Loaded {
                            points,
                            ..Loaded::default()
                        },
                    )
                };
                self.start("Reading", work, |app, cells| {
                    app.scene().options.cells = cells.into()
                });
            }
        }
        None
    }
}
