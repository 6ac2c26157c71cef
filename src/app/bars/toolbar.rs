//! The tools, and the ways to look.

use crate::app::action::{Action, Actions};
use crate::app::choices::Tool;
use crate::app::commands::Command;
use crate::app::widgets::{self, IconButton, command_button};
use crate::app::workspace::Workspace;
use egui::{Align, KeyboardShortcut, Layout, Modifiers, Ui};
use tripatch_core::types::Named;

/// In a bar this wide every tool shows its label. In less room, only the basic ones do.
const ROOM_FOR_ALL_TOOLS: f32 = 890.0;
/// The views show theirs if so much is left.
const ROOM_FOR_VIEWS: f32 = 180.0;

pub fn toolbar(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let width = ui.available_width();
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = 6.0;
        let kind = workspace.scene().kind();
        for &tool in Tool::ALL.iter().filter(|tool| tool.suits(kind)) {
            if tool == Tool::Tilt {
                ui.separator();
            }
            let button = IconButton::new(tool.icon(), tool.name())
                .selected(tool == workspace.tool)
                .shows_label(tool.is_basic() || width > ROOM_FOR_ALL_TOOLS);
            let keys = KeyboardShortcut::new(Modifiers::NONE, tool.key());
            if widgets::with_keys(ui.add(button), tool.name(), Some(keys), tool.help()).clicked() {
                actions.push(Action::TakeUp(tool));
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let has_room = ui.available_width() > ROOM_FOR_VIEWS;
            for command in [Command::Oblique, Command::Top, Command::Fit] {
                command_button(ui, command, workspace, actions, |button| {
                    button.shows_label(has_room)
                });
            }
        });
    });
}
