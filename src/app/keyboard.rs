//! Shortcuts, dropped files and pasted text.

use super::action::{Action, Actions};
use super::choices::Tool;
use super::commands::{Command, pane_count_shortcut};
use super::editor::{Edit, Placement};
use super::files::Request;
use super::tools::EditToolThread;
use super::workspace::Workspace;
use crate::scene::MOST_PANES;
use egui::{Context, Event, Key, Modifiers};
use glam::DVec3;
use tripatch_core::types::Named;

/// A nudge is this share of the box, and so many times that with Shift.
const NUDGE: f64 = 1.0 / 200.0;
const SHIFTED_NUDGES: f64 = 10.0;

/// For each axis, the key that nudges down it and the one that nudges up.
const NUDGE_KEYS: [[Key; 2]; 3] = [
    [Key::ArrowLeft, Key::ArrowRight],
    [Key::ArrowDown, Key::ArrowUp],
    [Key::PageDown, Key::PageUp],
];

#[derive(Default)]
pub struct Keyboard {
    /// An undo that is typed just after a drag must not overtake it.
    waiting: Actions,
}

impl Keyboard {
    pub fn read(
        &mut self,
        context: &Context,
        workspace: &Workspace,
        runner: &mut EditToolThread,
        actions: &mut Actions,
    ) {
        let dropped =
            context.input(|input| Some(input.raw.dropped_files.first()?.path().to_owned()));
        if let Some(path) = dropped {
            self.waiting.file(Request::open(path));
        }
        let is_pressed = context.input(|input| input.pointer.any_down());
        if !context.text_edit_focused() && !is_pressed {
            clipboard(context, &mut self.waiting);
            shortcuts(context, workspace, &mut self.waiting);
            ends_of_work(context, workspace, runner, &mut self.waiting);
            nudge(context, workspace, &mut self.waiting);
        }
        if !runner.is_busy() {
            actions.append(std::mem::take(&mut self.waiting));
        }
    }
}

fn clipboard(context: &Context, actions: &mut Actions) {
    context.input(|input| {
        for event in &input.events {
            match event {
                Event::Paste(text) => actions.file(Request::Paste(text.clone())),
                Event::Copy => actions.run(Command::CopyPicture),
                _ => {}
            }
        }
    });
}

fn shortcuts(context: &Context, workspace: &Workspace, actions: &mut Actions) {
    let is_typed = |shortcut| context.input_mut(|input| input.consume_shortcut(&shortcut));
    for &command in Command::ALL {
        if command
            .shortcut()
            .into_iter()
            .chain(command.alias())
            .any(is_typed)
        {
            actions.run(command);
        }
    }
    for count in 1..=MOST_PANES {
        if pane_count_shortcut(count).is_some_and(is_typed) {
            let chosen = workspace.fitted_schemes();
            actions.edit(Edit::PaneCount { count, chosen });
        }
    }
    for &tool in Tool::ALL {
        if context.input_mut(|input| input.consume_key(Modifiers::NONE, tool.key())) {
            actions.push(Action::TakeUp(tool));
        }
    }
}

/// Enter finishes what the tool has begun. Escape drops it, and all else that is passing.
fn ends_of_work(
    context: &Context,
    workspace: &Workspace,
    runner: &mut EditToolThread,
    actions: &mut Actions,
) {
    let is_pressed = |key| context.input(|input| input.key_pressed(key));
    if is_pressed(Key::Enter) {
        runner.finish();
    }
    if is_pressed(Key::Escape) && !egui::Popup::is_any_open(context) {
        runner.abandon();
        actions.push(Action::Select(Default::default()));
        actions.push(Action::Dismiss);
        if workspace.editor.is_enlarged {
            actions.run(Command::Enlarge);
        }
    }
}

fn nudge(context: &Context, workspace: &Workspace, actions: &mut Actions) {
    let selection = &workspace.editor.selection;
    if selection.is_empty() || context.memory(|memory| memory.focused().is_some()) {
        return;
    }
    let steps = context.input(|input| {
        let net = |[less, more]: [Key; 2]| {
            input.num_presses(more) as f64 - input.num_presses(less) as f64
        };
        let factor = if input.modifiers.shift {
            SHIFTED_NUDGES
        } else {
            1.0
        };
        DVec3::from(NUDGE_KEYS.map(net)) * factor
    });
    if steps == DVec3::ZERO {
        return;
    }
    // The arrows are for the points, not for moving the keyboard's focus.
    context.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
    let shift = steps * NUDGE * workspace.surfaces.held.stage.bounds.size();
    let placement = |&row| Placement {
        row,
        position: workspace.scene().position(row) + shift,
    };
    actions.edit(Edit::MovePoints {
        placements: selection.iter().map(placement).collect(),
        is_lifted: steps.z != 0.0,
    });
}
