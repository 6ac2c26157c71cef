//! The bottom bar: what is loaded, running or under the pointer, and the buttons of the tabs.

use crate::app::action::{Action, Actions};
use crate::app::choices::Tab;
use crate::app::viewport::Reading;
use crate::app::widgets::IconButton;
use crate::app::workspace::Workspace;
use crate::scene::Presentation;
use egui::{Align, Label, Layout, ProgressBar, RichText, Ui};
use lucide_icons::Icon;
use tripatch_core::progress::{Progress, Status};
use tripatch_core::text::count;
use tripatch_core::types::Named;

const READING_GAP: &str = "   ";
/// In less room than this, the summary is cut short to make way for the probe.
const ROOM_FOR_BOTH: f32 = 820.0;

pub fn status(ui: &mut Ui, workspace: &Workspace, probe: Option<&Reading>, actions: &mut Actions) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for &tab in Tab::ALL.iter().rev() {
                tab_button(ui, tab, workspace, actions);
            }
            ui.spacing_mut().item_spacing.x = 8.0;
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                let progress = workspace.files.progress().or(workspace.surfaces.progress());
                match progress {
                    Some(progress) => progress_bar(ui, progress),
                    None => summary_and_probe(ui, workspace, probe),
                }
            });
        });
    });
}

fn summary_and_probe(ui: &mut Ui, workspace: &Workspace, probe: Option<&Reading>) {
    let line = |ui: &mut Ui, text: RichText| ui.add(Label::new(text.small()).truncate());
    let summary = match probe {
        Some(_) if ui.available_width() < ROOM_FOR_BOTH => {
            count(workspace.scene().points.len(), "point")
        }
        _ => summary(workspace),
    };
    line(ui, RichText::new(summary).weak());
    if let Some(reading) = probe {
        line(ui, reading.in_full.join(READING_GAP).into());
    }
}

fn summary(workspace: &Workspace) -> String {
    let built = workspace.built();
    let mut parts = vec![match &built.data {
        Some(data) => format!(
            "{}, {} ms",
            Presentation::summary(data),
            built.elapsed.as_millis().max(1)
        ),
        None => count(workspace.scene().points.len(), "point"),
    }];
    let selected = workspace.editor.selection.len();
    if selected > 0 {
        parts.push(format!("{} selected", count(selected, "point")));
    }
    parts.join(READING_GAP)
}

pub fn progress_bar(ui: &mut Ui, progress: &Progress) {
    // First, so that it stays under the pointer as the stages go by.
    if ui.button("Cancel").clicked() {
        progress.cancel();
    }
    let Status { stage, share, .. } = progress.status();
    let bar = ProgressBar::new(share.unwrap_or(0.0)).fill(crate::app::style::accent(ui));
    let bar = ui.add(bar.desired_width(120.0).desired_height(6.0));
    bar.labelled_by(ui.weak(format!("{stage}…")).id);
}

fn tab_button(ui: &mut Ui, tab: Tab, workspace: &Workspace, actions: &mut Actions) {
    let is_open = workspace.tab == Some(tab);
    let messages = if tab == Tab::Messages {
        workspace.messages()
    } else {
        Vec::new()
    };
    let warnings = messages.iter().filter(|note| note.is_warning()).count();
    let response = if warnings > 0 {
        let label = count(warnings, "warning");
        let shown = ui.scope(|ui| {
            ui.visuals_mut().override_text_color = Some(ui.visuals().warn_fg_color);
            ui.add(IconButton::new(Icon::TriangleAlert, &label).selected(is_open))
        });
        shown.inner
    } else if messages.is_empty() {
        ui.selectable_label(is_open, tab.name())
    } else {
        ui.selectable_label(is_open, format!("{tab} ({})", messages.len()))
    };
    if response.on_hover_text(tab.help()).clicked() {
        actions.push(Action::OpenTab((!is_open).then_some(tab)));
    }
}
