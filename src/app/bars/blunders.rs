//! Above the panes: a likely blunder, with a button for each thing to do about it.

use super::notices::warning;
use crate::app::action::{Action, Actions};
use crate::app::choices::Tab;
use crate::app::editor::Edit;
use crate::app::workspace::Workspace;
use egui::Ui;
use tripatch_core::dataset::Blunder;
use tripatch_core::points::Row;
use tripatch_core::text::grouped;

/// From right to left. It is about the selected blunder, or else the worst. Returns whether there
/// is one.
pub fn show(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) -> bool {
    let blunders = workspace.blunders();
    let selection = &workspace.editor.selection;
    let is_selected = |blunder: &Blunder| blunder.rows.iter().any(|row| selection.contains(row));
    let place = blunders.iter().position(is_selected).unwrap_or(0);
    let Some(blunder) = blunders.get(place) else {
        return false;
    };

    let mut button = |label: &str, help: &str| ui.button(label).on_hover_text(help).clicked();
    if blunders.len() > 1 && button("Next", "Go on to the next likely blunder") {
        actions.push(selecting(&blunders[(place + 1) % blunders.len()]));
    }
    if button("Erase it", "Delete the point. Undo brings it back") {
        actions.edit(Edit::DeletePoints(vec![culprit(blunder, workspace)]));
    }
    if button(
        "Keep",
        "The point is right, as a true spike is: fit it like any other",
    ) {
        actions.on_options(&workspace.scene().options, |options| {
            options.trusted.extend(&blunder.rows);
        });
    }
    if button("Inspect", "Select the point, and find it in the table") {
        inspect(blunder, actions);
    }

    let number = match blunders.len() {
        1 => String::new(),
        all => format!(" {} of {}", place + 1, grouped(all)),
    };
    warning(
        ui,
        format!("Likely blunder{number}: {}", blunder.accusation()),
    );
    true
}

/// Selects it, and opens the table, which scrolls to it.
pub fn inspect(blunder: &Blunder, actions: &mut Actions) {
    actions.push(selecting(blunder));
    actions.push(Action::OpenTab(Some(Tab::Points)));
}

fn selecting(blunder: &Blunder) -> Action {
    Action::Select(blunder.rows.iter().copied().collect())
}

/// Of the rows at a repeated site, the one that lies farthest out. The others may be right.
fn culprit(blunder: &Blunder, workspace: &Workspace) -> Row {
    let outwardness = |&row: &Row| workspace.scene().value(row) * blunder.miss.signum();
    let rows = blunder.rows.iter().copied();
    rows.max_by(|one, other| outwardness(one).total_cmp(&outwardness(other)))
        .unwrap_or_default()
}
