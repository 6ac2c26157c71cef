//! What a part of the window can ask the workspace to do.

use super::choices::{Tab, Tool};
use super::commands::Command;
use super::editor::Edit;
use super::files::{Prompt, Request};
use super::style::Theme;
use crate::scene::View;
use crate::{Note, Options};
use std::collections::BTreeSet;
use tripatch_core::math::Bounds;
use tripatch_core::points::Row;

pub enum Action {
    Edit(Edit),
    /// Makes the edits so far one step of undo. A frame in which the drag pauses does so too.
    Commit,
    Run(Command),
    File(Request),
    Ask(Prompt),

    Select(BTreeSet<Row>),
    /// Makes a pane the one that the side panel edits.
    Activate(usize),
    TakeUp(Tool),
    /// `None` closes the one that is open.
    OpenTab(Option<Tab>),
    CloseHelp,
    /// The part of the plane to build more finely.
    Focus(Option<Bounds>),
    SetTheme(Theme),

    Say(Note),
    /// Takes away what was said.
    Dismiss,
    /// Builds the scene again, as after that was cancelled.
    Rebuild,
    /// Closes the window unasked, and keeps a copy of the work.
    Abandon,
}

#[derive(Default)]
pub struct Actions(Vec<Action>);

impl Actions {
    pub fn push(&mut self, action: Action) {
        self.0.push(action);
    }

    pub fn edit(&mut self, edit: Edit) {
        self.push(Action::Edit(edit));
    }

    pub fn run(&mut self, command: Command) {
        self.push(Action::Run(command));
    }

    pub fn file(&mut self, request: Request) {
        self.push(Action::File(request));
    }

    pub fn append(&mut self, others: Self) {
        self.0.extend(others);
    }

    /// Lets controls work on a copy of the view. What they change in it becomes an edit.
    pub fn on_view<R>(&mut self, view: &View, controls: impl FnOnce(&mut View) -> R) -> R {
        let mut copy = view.clone();
        let result = controls(&mut copy);
        if copy != *view {
            self.edit(Edit::View(copy.into()));
        }
        result
    }

    /// The same for the options of the mesh.
    pub fn on_options(&mut self, options: &Options, controls: impl FnOnce(&mut Options)) {
        let mut copy = options.clone();
        controls(&mut copy);
        if copy != *options {
            self.edit(Edit::Options(copy.into()));
        }
    }
}

impl IntoIterator for Actions {
    type Item = Action;
    type IntoIter = std::vec::IntoIter<Action>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}
