//! The controls that several tabs have.

use crate::app::action::{Action, Actions};
use crate::app::files::Prompt;
use crate::app::widgets::{self, IconButton};
use crate::app::wording::sentence;
use crate::app::workspace::Workspace;
use crate::{Metric, Note};
use egui::Ui;
use lucide_icons::Icon;
use tripatch_core::analysis::measure::CompareOptions;
use tripatch_core::analysis::output::Output;
use tripatch_core::text::count;

/// The scene's, but by height if the data cannot be judged as the scene says.
pub fn compare_options(workspace: &Workspace) -> CompareOptions {
    let mut options = workspace.scene().view.compare_options();
    let data = workspace.built().data.as_ref();
    if data.is_some_and(|data| options.by.check(data).is_err()) {
        options.by = Metric::Height;
    }
    options
}

pub fn metric_menu(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let Some(data) = &workspace.built().data else {
        return;
    };
    let before = compare_options(workspace).by;
    let mut by = before;
    // Few schemes have a fairness, so it is left to their own slider.
    let offered = Metric::offered(data).filter(|&metric| metric != Metric::Fairness);
    widgets::small_choice(ui, "By", &mut by, offered);
    if by != before {
        actions.on_view(&workspace.scene().view, |view| view.studies.by = by);
    }
}

pub fn export_button(
    ui: &mut Ui,
    noun: &str,
    actions: &mut Actions,
    output: impl FnOnce() -> Output,
) {
    let label = format!("Export the {noun}");
    let button = ui.add(
        IconButton::new(Icon::Download, &label)
            .shows_label(false)
            .framed(),
    );
    if button
        .on_hover_text(format!("{label} as a chart or a table"))
        .clicked()
    {
        actions.push(Action::Ask(Prompt::ExportResult(output().into())));
    }
}

/// What a study had to say, such as why `auto` chose as it did.
pub fn notes_button(ui: &mut Ui, notes: &[Note]) {
    if notes.is_empty() {
        return;
    }
    ui.menu_button(count(notes.len(), "note"), |ui| {
        ui.set_max_width(520.0);
        for note in notes {
            ui.label(sentence(note.message()));
        }
    });
}
