//! Everything that a menu or a shortcut can do.

use super::App;
use super::dialogs::{Dialog, Next, PathPurpose};
use super::document::Document;
use super::history::Direction;
use super::tools::Tool;
use crate::scene::{Camera, figures};
use crate::types::Named;
use egui::{Key, KeyboardShortcut, Modifiers};

named_enum! {
    /// Each one's name is its label in the menu.
    Command {
        New = "New": "Start from a blank scene",
        Open = "Open…": "Open points or a scene",
        Paste = "Paste table": "Read a table of points from the clipboard",
        Columns = "Choose columns…": "Read the last table again, from other columns",
        Sample = "Sample a function…": "Make points from a function on a grid, at random, or at Halton's points",
        SaveAs = "Save as…": "Save the scene under a new name",
        Save = "Save": "Save the scene, with its points",
        Export = "Export…": "Write a picture, an animation, a grid, a mesh, contours or the points",
        CopyPicture = "Copy picture": "Put the picture on the clipboard",
        Quit = "Quit": "Close the window",
        Redo = "Redo": "Do again what was undone",
        Undo = "Undo": "Take back the last change",
        SelectAll = "Select all": "Select every point",
        Delete = "Delete selected": "Delete the selected points",
        Fit = "Fit": "Bring the whole surface into view",
        Top = "Top view": "Look from straight above",
        Oblique = "3D view": "Look from the south-west",
        Shortcuts = "Mouse and keys": "List the shortcuts",
    }
}

impl Command {
    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        let (control, both) = (Modifiers::COMMAND, Modifiers::COMMAND | Modifiers::SHIFT);
        let (modifiers, key) = match self {
            Self::New => (control, Key::N),
            Self::Open => (control, Key::O),
            Self::Paste => (control, Key::V),
            Self::SaveAs => (both, Key::S),
            Self::Save => (control, Key::S),
            Self::Export => (control, Key::E),
            Self::CopyPicture => (control, Key::C),
            Self::Quit => (control, Key::Q),
            Self::Redo => (both, Key::Z),
            Self::Undo => (control, Key::Z),
            Self::SelectAll => (control, Key::A),
            Self::Delete => (Modifiers::NONE, Key::Delete),
            Self::Fit => (Modifiers::NONE, Key::F),
            Self::Top => (Modifiers::NONE, Key::T),
            Self::Oblique => (Modifiers::NONE, Key::D),
            Self::Shortcuts => (Modifiers::NONE, Key::F1),
            Self::Columns | Self::Sample => return None,
        };
        Some(KeyboardShortcut::new(modifiers, key))
    }
}

impl App {
    pub fn can(&self, command: Command) -> bool {
        match command {
            Command::Undo => self.document.can_step(Direction::Back),
            Command::Redo => self.document.can_step(Direction::Forward),
            Command::Delete => !self.selection.is_empty(),
            Command::Columns => self.document.table.is_some(),
            Command::Export | Command::CopyPicture => self.built.data.is_some(),
            _ => true,
        }
    }

    pub fn perform(&mut self, command: Command) {
        match command {
            _ if !self.can(command) => {}
            Command::New => self.offer(Next::Open(Document::new(figures::blank()).into())),
            Command::Open => self.ask_path(PathPurpose::Open),
            Command::Paste => self
                .context
                .send_viewport_cmd(egui::ViewportCommand::RequestPaste),
            Command::Columns => self.choose_columns(),
            Command::Sample => self.ask_sampling(),
            Command::SaveAs => self.ask_path(PathPurpose::Save(None)),
            Command::Save => self.save(None),
            Command::Export => self.ask_export(),
            Command::CopyPicture => self.copy_picture(),
            Command::Quit => self.offer(Next::Quit),
            Command::Undo => self.step(Direction::Back),
            Command::Redo => self.step(Direction::Forward),
            Command::SelectAll => self.selection = self.document.scene.points.rows().collect(),
            Command::Delete => self
                .document
                .scene
                .delete_points(std::mem::take(&mut self.selection)),
            Command::Fit => self.scene().view.camera.fit(),
            Command::Top => self.scene().view.camera = Camera::TOP,
            Command::Oblique => self.scene().view.camera = Camera::default(),
            Command::Shortcuts => self.dialog = Some(Dialog::Shortcuts),
        }
    }

    fn step(&mut self, direction: Direction) {
        let count = self.document.scene.points.len();
        self.document.step(direction);
        // The rows are numbered anew.
        if self.document.scene.points.len() != count {
            self.selection.clear();
        }
    }

    /// Shortcuts, dropped files and pasted text.
    pub fn take_input(&mut self) {
        let context = self.context.clone();
        if let Some(path) = context.input(|input| {
            input
                .raw
                .dropped_files
                .first()
                .map(|file| file.path().to_owned())
        }) {
            self.open(path);
        }
        if self.dialog.is_some() || context.text_edit_focused() || self.tools.drag.is_some() {
            return;
        }
        for event in context.input(|input| input.events.clone()) {
            match event {
                egui::Event::Paste(text) => self.paste(text),
                egui::Event::Copy => self.perform(Command::CopyPicture),
                _ => {}
            }
        }
        let aliases = [
            (Command::Redo, Modifiers::COMMAND, Key::Y),
            (Command::Delete, Modifiers::NONE, Key::Backspace),
        ];
        let aliases = aliases
            .map(|(command, modifiers, key)| (command, KeyboardShortcut::new(modifiers, key)));
        // Those with Shift come first in the list, since a shortcut without it would match too.
        for (command, shortcut) in Command::ALL
            .iter()
            .filter_map(|&command| Some((command, command.shortcut()?)))
            .chain(aliases)
        {
            if context.input_mut(|input| input.consume_shortcut(&shortcut)) {
                self.perform(command);
            }
        }
        for (&tool, key) in Tool::ALL.iter().zip(Tool::KEYS) {
            if context.input_mut(|input| input.consume_key(Modifiers::NONE, key))
                && tool.suits(self.document.scene.kind())
            {
                self.take_up(tool);
            }
        }
        self.tool_keys();
    }
}
