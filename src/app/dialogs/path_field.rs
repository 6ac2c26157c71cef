//! A path that can always be typed, since a desktop may have no file dialog to offer.

use super::answers::{DialogChoice, Setting, buttons, wary_buttons};
use super::export_kind::Format;
use crate::app::background::BackgroundTask;
use crate::app::editor::Document;
use crate::app::widgets::{self, row};
use crate::app::workspace::Workspace;
use egui::text::CCursorRange;
use egui::{Button, TextEdit, Ui};
use std::path::{Path, PathBuf};
use std::pin::Pin;
use std::time::{Duration, Instant};

/// With no dialog to open, rfd answers within this time as if it had been cancelled.
const AT_ONCE: Duration = Duration::from_millis(500);
const BROWSE_WIDTH: f32 = 88.0;
/// A suggested name has so many words of the scene's.
const WORDS_IN_NAME: usize = 8;
/// The name of a file for which there is no word.
const UNTITLED: &str = "untitled";

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Read,
    Write,
}

pub struct PathField {
    pub text: String,
    access: Access,
    browsing: Option<Browsing>,
    has_no_browser: bool,
    has_had_focus: bool,
}

struct Browsing {
    picked: BackgroundTask<Option<PathBuf>>,
    since: Instant,
}

impl PathField {
    pub fn for_reading() -> Self {
        Self {
            text: String::new(),
            access: Access::Read,
            browsing: None,
            has_no_browser: false,
            has_had_focus: false,
        }
    }

    /// With a name made from the document's, in its folder.
    pub fn for_writing(document: &Document, extension: &str) -> Self {
        let name = &document.scene.name;
        let stem = name
            .rsplit_once('.')
            .map_or(&name[..], |(stem, _)| stem)
            .to_lowercase()
            .replace('\'', "");
        let words = stem.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        let words: Vec<_> = words
            .filter(|word| !word.is_empty())
            .take(WORDS_IN_NAME)
            .collect();
        let file = match words[..] {
            [] => UNTITLED.to_owned(),
            _ => words.join("-"),
        };
        let mut path = match document.path() {
            Some(path) => path.with_extension(""),
            None => document.folder().unwrap_or(Path::new("")).join(file),
        };
        path.add_extension(extension);
        // So that the user sees where it will go.
        let path = std::path::absolute(&path).unwrap_or(path);
        Self {
            text: path.display().to_string(),
            access: Access::Write,
            ..Self::for_reading()
        }
    }

    pub fn path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches('"');
        let in_home = text
            .strip_prefix('~')
            .and_then(|rest| rest.strip_prefix(std::path::is_separator))
            .and_then(|rest| Some(dirs::home_dir()?.join(rest)));
        in_home.unwrap_or(text.into())
    }

    /// A name that has none gets this one.
    pub fn path_with_extension(&self, extension: &str) -> PathBuf {
        let mut path = self.path();
        if path.extension().is_none() {
            path.set_extension(extension);
        }
        path
    }

    /// Returns the extension of the format that was clicked.
    pub fn format_row(&self, ui: &mut Ui, formats: &[Format]) -> Option<&'static str> {
        let mut clicked = None;
        let buttons = |ui: &mut Ui| {
            for format in formats {
                let ending = format!(".{}", format.extension);
                let entry = ui.selectable_label(self.text.ends_with(&ending), ending);
                if entry.on_hover_text(format.help).clicked() {
                    clicked = Some(format.extension);
                }
            }
        };
        if formats.len() > 1 {
            widgets::segment_row(ui, "Format", buttons);
        }
        clicked
    }

    pub fn set_extension(&mut self, extension: &str) {
        if self.text.trim().is_empty() {
            self.text = UNTITLED.to_owned();
        }
        self.text = Path::new(&self.text)
            .with_extension(extension)
            .display()
            .to_string();
    }

    /// Makes `site.csv` into `site-grid.csv`.
    pub fn extend_stem(&mut self, word: &str) {
        let path = Path::new(&self.text);
        let stem = path.file_stem().unwrap_or_default().display();
        let extension = path.extension().unwrap_or_default().display();
        let extended = path.with_file_name(format!("{stem}-{word}.{extension}"));
        self.text = extended.display().to_string();
    }

    /// Returns whether the user has just picked a file to read.
    pub fn show(&mut self, ui: &mut Ui, setting: &Setting) -> bool {
        row(ui, "File", |ui| {
            let field = TextEdit::singleline(&mut self.text).hint_text("Type a path, or browse");
            let mut field = field
                .desired_width(ui.available_width() - BROWSE_WIDTH)
                .show(ui);
            if !self.has_had_focus && !ui.is_sizing_pass() {
                self.has_had_focus = true;
                field.response.request_focus();
                field
                    .state
                    .cursor
                    .set_char_range(Some(CCursorRange::select_all(&field.galley)));
                field.state.store(ui.ctx(), field.response.id);
            }
            if ui
                .add_enabled(self.browsing.is_none(), Button::new("Browse…"))
                .clicked()
            {
                self.browse(ui.ctx().clone(), setting);
            }
            field.response.response
        });
        if self.has_no_browser {
            ui.weak("This desktop offers no file dialog. Type the path.");
        }
        self.take_pick() && self.access == Access::Read
    }

    fn take_pick(&mut self) -> bool {
        let Some(Browsing { picked, since }) = &self.browsing else {
            return false;
        };
        let Ok(picked) = picked.try_recv() else {
            return false;
        };
        self.has_no_browser = picked.is_none() && since.elapsed() < AT_ONCE;
        self.browsing = None;
        if let Some(path) = &picked {
            self.text = path.display().to_string();
        }
        picked.is_some()
    }

    /// The folder that is typed, or else the first of those `known`.
    fn first_folder(&self, known: [Option<&Path>; 2]) -> Option<PathBuf> {
        let typed = self.path();
        let typed = [Some(typed.as_path()), typed.parent()];
        let folder = typed
            .into_iter()
            .chain(known)
            .flatten()
            .find(|folder| folder.is_dir());
        std::path::absolute(folder.unwrap_or(Path::new("."))).ok()
    }

    fn browse(&mut self, context: egui::Context, setting: &Setting) {
        let workspace = setting.workspace;
        let recent = workspace
            .files
            .store
            .settings
            .recent
            .first()
            .and_then(|path| path.parent());
        let mut dialog = rfd::AsyncFileDialog::new().set_parent(setting.window);
        if let Some(folder) = self.first_folder([workspace.document().folder(), recent]) {
            dialog = dialog.set_directory(folder);
        }
        let picked: Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> =
            match self.access {
                Access::Read => Box::pin(dialog.pick_file()),
                Access::Write => {
                    let path = self.path();
                    let name = path.file_name().unwrap_or_default().to_string_lossy();
                    Box::pin(dialog.set_file_name(name).save_file())
                }
            };
        let picked = BackgroundTask::spawn(&context, move |_| {
            pollster::block_on(picked).map(|file| file.path().to_owned())
        });
        self.browsing = Some(Browsing {
            picked,
            since: Instant::now(),
        });
    }
}

/// Whether the data was read from `path`. If so, it says so.
pub fn is_input(ui: &mut Ui, path: &Path, workspace: &Workspace) -> bool {
    let is_input = workspace.document().check_output(path).is_err();
    if is_input {
        widgets::warning(ui, "The data was read from that file. Write to another.");
    }
    is_input
}

/// The buttons of a dialog that writes to `path`. If that is taken, they say so.
pub fn write_or_cancel(ui: &mut Ui, path: &Path, usual: &str) -> Option<DialogChoice> {
    let cancel = (DialogChoice::Cancel, "Cancel");
    write_or(ui, path, (DialogChoice::Accept, usual), &[cancel])
}

/// The same with other answers beside the one that writes.
pub fn write_or<T: Copy>(
    ui: &mut Ui,
    path: &Path,
    write: (T, &str),
    others: &[(T, &str)],
) -> Option<T> {
    if !path.exists() {
        return buttons(ui, &[&[write], others].concat());
    }
    widgets::warning(ui, "That file exists, and will be replaced.");
    let (answer, _) = write;
    wary_buttons(ui, &[&[(answer, "Replace")], others].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn browsing_starts_where_the_typed_file_is_or_else_at_the_document() {
        let [typed, document] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        let known = [Some(document.path()), None];
        let mut field = PathField::for_reading();
        assert_eq!(field.first_folder(known).unwrap(), document.path());
        field.text = typed.path().join("new.png").display().to_string();
        assert_eq!(field.first_folder(known).unwrap(), typed.path());
    }
}
