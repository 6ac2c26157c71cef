//! Modal questions. One shows at a time.

mod export;
mod import;
mod path;
mod sampling;

pub use import::Import;
pub use path::PathPurpose;

use super::App;
use super::commands::Command;
use super::document::Document;
use super::recovery::Recovery;
use super::tools::Tool;
use crate::types::Named;
use egui::{Align, Layout, Ui};

/// What would lose unsaved work.
pub enum Next {
    Open(Box<Document>),
    Recover(Box<Document>, Recovery),
    Quit,
}

pub enum Dialog {
    Path(path::PathDialog),
    Import(Import),
    Export(export::ExportDialog),
    Sampling(sampling::Sampling),
    Unsaved(Next),
    /// The document's file is no longer as it was read or saved.
    Changed(Option<Next>),
    Recover(Recovery),
    Shortcuts,
}

/// A row of buttons, the usual answer first. Returns the one clicked.
fn buttons<'a>(ui: &mut Ui, labels: &[&'a str]) -> Option<&'a str> {
    ui.add_space(8.0);
    let row = ui.allocate_ui_with_layout(
        egui::vec2(ui.available_width(), 24.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            let button = |(k, label): (usize, &&'a str)| {
                ui.add(
                    egui::Button::new(*label)
                        .selected(k == 0)
                        .min_size(egui::vec2(72.0, 24.0)),
                )
                .clicked()
                .then_some(*label)
            };
            labels
                .iter()
                .enumerate()
                .filter_map(button)
                .fold(None, |_, label| Some(label))
        },
    );
    row.inner
}

impl App {
    /// Each dialog's method gives the dialog back for as long as it stays open.
    pub fn dialogs(&mut self) {
        let Some(dialog) = self.dialog.take() else {
            return;
        };
        let (title, width) = match &dialog {
            Dialog::Path(dialog) => (dialog.purpose.title(), 460.0),
            Dialog::Import(_) => ("Choose the columns", 620.0),
            Dialog::Export(_) => ("Export", 470.0),
            Dialog::Sampling(_) => ("Sample a function", 380.0),
            Dialog::Unsaved(_) => ("Save the changes?", 380.0),
            Dialog::Changed(_) => ("The file has changed", 420.0),
            Dialog::Recover(_) => ("Recover unsaved work?", 380.0),
            Dialog::Shortcuts => ("Mouse and keys", 760.0),
        };
        let context = self.context.clone();
        let frame = egui::Frame::popup(&context.global_style()).inner_margin(16.0);
        let shown = egui::Modal::new(egui::Id::unique(title))
            .frame(frame)
            .show(&context, |ui| {
                ui.set_width(width);
                ui.heading(title);
                ui.add_space(6.0);
                match dialog {
                    Dialog::Path(dialog) => self.path_dialog(ui, dialog).map(Dialog::Path),
                    Dialog::Import(dialog) => self.import_dialog(ui, dialog).map(Dialog::Import),
                    Dialog::Export(dialog) => self.export_dialog(ui, dialog).map(Dialog::Export),
                    Dialog::Sampling(dialog) => {
                        self.sampling_dialog(ui, dialog).map(Dialog::Sampling)
                    }
                    Dialog::Unsaved(next) => self.unsaved_dialog(ui, next).map(Dialog::Unsaved),
                    Dialog::Changed(next) => self.changed_dialog(ui, next),
                    Dialog::Recover(recovery) => {
                        self.recover_dialog(ui, recovery).map(Dialog::Recover)
                    }
                    Dialog::Shortcuts => shortcuts(ui).then_some(Dialog::Shortcuts),
                }
            });
        let is_dismissed =
            !shown.any_popup_open && context.input(|input| input.key_pressed(egui::Key::Escape));
        if self.dialog.is_none() && !is_dismissed {
            self.dialog = shown.inner;
        }
    }

    fn unsaved_dialog(&mut self, ui: &mut Ui, next: Next) -> Option<Next> {
        ui.label(format!(
            "“{}” has changes that no file holds.",
            crate::text::excerpt(&self.document.scene.name)
        ));
        match buttons(ui, &["Save", "Cancel", "Discard"]) {
            Some("Save") => self.save(Some(next)),
            Some("Discard") => self.go_on(next),
            Some(_) => {}
            None => return Some(next),
        }
        None
    }

    fn changed_dialog(&mut self, ui: &mut Ui, next: Option<Next>) -> Option<Dialog> {
        let path = self.document.path()?.to_owned();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        ui.label(format!(
            "Another window or program has written “{}” since this one read or saved it. \
             Replacing it loses those changes.",
            crate::text::excerpt(&name)
        ));
        match buttons(ui, &["Save as…", "Cancel", "Replace"]) {
            Some("Save as…") => self.ask_path(PathPurpose::Save(next)),
            Some("Replace") => self.save_as(path, next),
            Some(_) => {}
            None => return Some(Dialog::Changed(next)),
        }
        None
    }

    fn recover_dialog(&mut self, ui: &mut Ui, recovery: Recovery) -> Option<Recovery> {
        ui.label("tripatch last stopped with changes that were not saved. It kept a copy of them.");
        match buttons(ui, &["Recover", "Later", "Discard"]).filter(|_| self.job.is_none()) {
            Some("Recover") => self.recover(recovery),
            Some("Discard") => self.forget_recovery(recovery),
            Some(_) => {}
            None => return Some(recovery),
        }
        None
    }
}

fn shortcuts(ui: &mut Ui) -> bool {
    let commands = Command::ALL.iter().filter_map(|command| {
        Some((
            ui.ctx().format_shortcut(&command.shortcut()?),
            command.name().trim_end_matches('…'),
        ))
    });
    let commands: Vec<_> = commands.collect();
    let others = [
        ("Right-drag", "Turn, with any tool"),
        ("Middle-drag, or Shift and turn", "Pan"),
        ("Wheel", "Zoom about the cursor"),
        ("Click in a pane", "Make it the one to edit"),
        ("Ctrl-click, Shift-click", "Add to the selection"),
        ("Shift while moving", "Up and down, not sideways"),
        ("Arrow keys", "Nudge in x and y"),
        ("Page Up, Page Down", "Nudge up and down"),
        ("Shift with a nudge", "Ten times as far"),
        ("Enter, or double-click", "Finish a line"),
        ("Esc", "Drop the line and the selection"),
    ];
    let tools = format!("{} to {}", Tool::Orbit, Tool::Breakline);
    let others: Vec<_> = others
        .into_iter()
        .chain([("1 to 9, 0", &*tools)])
        .map(|(keys, effect)| (keys.to_owned(), effect))
        .collect();
    ui.horizontal_top(|ui| {
        for (k, list) in [commands, others].into_iter().enumerate() {
            egui::Grid::new(k)
                .spacing([16.0, 3.0])
                .striped(true)
                .show(ui, |ui| {
                    for (keys, effect) in list {
                        ui.strong(keys);
                        ui.label(effect);
                        ui.end_row();
                    }
                });
            ui.add_space(30.0);
        }
    });
    buttons(ui, &["Close"]).is_none()
}
