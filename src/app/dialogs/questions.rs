//! The questions that keep work from being lost.

use super::answers::{Dialog, Setting, buttons};
use crate::app::action::Action;
use crate::app::files::{PathPurpose, PendingAction, Prompt, Recovery, Request};
use crate::app::wording;
use egui::Ui;
use tripatch_core::text::excerpt;

const WIDTH: f32 = 400.0;

#[derive(Clone, Copy)]
enum Answer {
    /// The way that keeps the work.
    Keep,
    Cancel,
    Lose,
}

pub struct Unsaved(pub PendingAction);

impl Dialog for Unsaved {
    fn title(&self) -> &'static str {
        "Save the changes?"
    }

    fn width(&self) -> f32 {
        WIDTH
    }

    fn show(self: Box<Self>, ui: &mut Ui, setting: &mut Setting) -> Option<Box<dyn Dialog>> {
        let name = excerpt(&setting.workspace.document().name());
        ui.label(format!("“{name}” has changes that no file holds."));
        let answers = [
            (Answer::Keep, "Save"),
            (Answer::Cancel, "Cancel"),
            (Answer::Lose, "Discard"),
        ];
        match buttons(ui, &answers) {
            None => return Some(self),
            Some(Answer::Keep) => setting.actions.file(Request::Save(Some(self.0))),
            Some(Answer::Lose) => setting.actions.file(Request::GoOn(self.0)),
            Some(Answer::Cancel) => {}
        }
        None
    }
}

pub struct Changed(pub Option<PendingAction>);

impl Dialog for Changed {
    fn title(&self) -> &'static str {
        "The file has changed"
    }

    fn width(&self) -> f32 {
        WIDTH
    }

    fn show(self: Box<Self>, ui: &mut Ui, setting: &mut Setting) -> Option<Box<dyn Dialog>> {
        let document = setting.workspace.document();
        let path = document.path()?.to_owned();
        ui.label(format!(
            "Another window or program has written “{}” since this one read or saved it. \
             Replacing it loses those changes.",
            excerpt(&document.name())
        ));
        let answers = [
            (Answer::Keep, "Save as…"),
            (Answer::Cancel, "Cancel"),
            (Answer::Lose, "Replace"),
        ];
        match buttons(ui, &answers) {
            None => return Some(self),
            Some(Answer::Keep) => setting
                .actions
                .push(Action::Ask(Prompt::Path(PathPurpose::Save(self.0)))),
            Some(Answer::Lose) => setting.actions.file(Request::SaveAs { path, next: self.0 }),
            Some(Answer::Cancel) => {}
        }
        None
    }
}

pub struct Recover {
    recovery: Recovery,
    text: String,
}

impl Recover {
    pub fn new(recovery: Recovery) -> Self {
        let work = recovery
            .description()
            .map_or("your work".to_owned(), |name| format!("“{name}”"));
        let when = recovery.age().map_or(String::new(), |age| {
            format!(", as it was {}", wording::ago(age))
        });
        let text = format!("tripatch stopped before {work} was saved. It kept a copy{when}.");
        Self { recovery, text }
    }
}

impl Dialog for Recover {
    fn title(&self) -> &'static str {
        "Recover unsaved work?"
    }

    fn width(&self) -> f32 {
        WIDTH
    }

    fn show(self: Box<Self>, ui: &mut Ui, setting: &mut Setting) -> Option<Box<dyn Dialog>> {
        ui.label(&self.text);
        let answers = [
            (Answer::Keep, "Recover"),
            (Answer::Cancel, "Later"),
            (Answer::Lose, "Discard"),
        ];
        // The file that the window was opened on may still be being read.
        let is_free = setting.workspace.files.progress().is_none();
        match buttons(ui, &answers).filter(|_| is_free) {
            None => return Some(self),
            Some(Answer::Keep) => setting.actions.file(Request::Recover(self.recovery)),
            Some(Answer::Lose) => setting.actions.file(Request::Forget(self.recovery)),
            Some(Answer::Cancel) => {}
        }
        None
    }
}
