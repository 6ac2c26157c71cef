//! The list of what the mouse and the keys do.

use super::answers::{Dialog, Setting, buttons};
use crate::app::commands::Command;
use crate::app::style;
use egui::{Context, Grid, Modifiers, RichText, Ui};
use tripatch_core::types::Named;

pub struct Shortcuts;

struct Line {
    keys: String,
    effect: &'static str,
}

fn of_commands(context: &Context) -> Vec<Line> {
    let line = |command: &Command| {
        Some(Line {
            keys: context.format_shortcut(&command.shortcut()?),
            effect: command.name().trim_end_matches('…'),
        })
    };
    Command::ALL.iter().filter_map(line).collect()
}

fn others(context: &Context) -> Vec<Line> {
    // "Ctrl", or on macOS the Command key.
    let command = context.format_modifiers(Modifiers::COMMAND);
    let lines = [
        ("1 to 9, 0, M", "The tools, from left to right"),
        (&format!("{command} with 1 to 6"), "So many panes"),
        ("Left and right arrows", "Step the parameter"),
        ("Right-drag", "Turn, with any tool"),
        ("Middle-drag, or Shift and turn", "Pan"),
        ("Wheel", "Zoom about the pointer"),
        ("Click in a pane", "Make it the one to edit"),
        ("Double-click a title", "Show that pane alone"),
        (
            &format!("{command}-click, Shift-click"),
            "Add to the selection",
        ),
        ("Shift while moving", "Up and down, not sideways"),
        ("Arrows, with points selected", "Nudge in x and y"),
        ("Page Up, Page Down", "Nudge up and down"),
        ("Shift with a nudge", "Ten times as far"),
        ("Enter, or double-click", "Finish a line"),
        ("Esc", "Drop the line and the selection"),
    ];
    let line = |(keys, effect): (&str, _)| Line {
        keys: keys.to_owned(),
        effect,
    };
    lines.map(line).into()
}

impl Dialog for Shortcuts {
    fn title(&self) -> &'static str {
        "Mouse and keys"
    }

    fn width(&self) -> f32 {
        660.0
    }

    fn show(self: Box<Self>, ui: &mut Ui, _: &mut Setting) -> Option<Box<dyn Dialog>> {
        ui.horizontal_top(|ui| {
            for (number, lines) in [of_commands(ui.ctx()), others(ui.ctx())]
                .into_iter()
                .enumerate()
            {
                let grid = Grid::new(number).spacing([16.0, 1.0]).min_row_height(19.0);
                grid.striped(true).show(ui, |ui| {
                    for Line { keys, effect } in lines {
                        ui.label(RichText::new(keys).font(style::STRONG.id()));
                        ui.label(effect);
                        ui.end_row();
                    }
                });
                ui.add_space(24.0);
            }
        });
        match buttons(ui, &[((), "Close")]) {
            None => Some(self),
            Some(()) => None,
        }
    }
}
