//! The active pane's scheme: which it is, its parameters, and where its derivatives come from.

use super::scheme_menu::{AUTO_HELP, SchemeMenu};
use super::smoothing::SmoothingRows;
use super::tuning::Tuning;
use crate::app::action::{Action, Actions};
use crate::app::commands::Command;
use crate::app::editor::Edit;
use crate::app::widgets::{self, command_button, heading, menu};
use crate::app::wording::Labelled;
use crate::app::workspace::Workspace;
use crate::{Derivatives, Fit, Scheme};
use egui::{Align, Layout, RichText, Ui};
use tripatch_core::types::Named;

/// What a scheme without parameters offers in their place: one for each of the papers' kinds.
const TUNABLE: [(&str, &str); 3] = [
    ("kolb-seidel", "Tension γ"),
    ("mnn", "Tension α"),
    ("quartic-fair", "Fairing"),
];

#[derive(Default)]
pub struct SchemeSection {
    menu: SchemeMenu,
    tuning: Tuning,
    smoothing: SmoothingRows,
}

impl SchemeSection {
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        ui.horizontal(|ui| {
            heading(ui, "Scheme");
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                pane_picker(ui, workspace, actions)
            });
        });
        let asked = &workspace.pane().fit;
        // What `auto` chose can be tuned too, and is then no longer left to it.
        let in_effect = match workspace.report() {
            Some(report) if asked.is_auto() => &report.fit,
            _ => asked,
        };
        let mut changed = self.scheme_row(ui, workspace, in_effect);
        if in_effect
            .scheme
            .is_some_and(|scheme| !scheme.parameters.is_empty())
        {
            changed = changed.or(self.tuning.show(ui, workspace, in_effect, actions));
        } else {
            self.tuning = Tuning::default();
        }
        // Breaklines rule smoothing out, so these two share a place.
        if workspace.pane_options().breaklines.is_empty() || asked.smoothing.is_some() {
            changed = changed.or(self.smoothing.show(ui, workspace, actions));
        } else {
            changed = changed.or(crease_row(ui, in_effect));
        }
        if asked.smoothing.is_none() && asked.scheme.is_none_or(Scheme::reads_derivatives) {
            changed = changed.or(derivatives_row(ui, workspace));
        }
        if in_effect
            .scheme
            .is_none_or(|scheme| scheme.parameters.is_empty())
        {
            changed = changed.or(offer_tuning(ui, workspace));
        }
        ui.horizontal(|ui| {
            command_button(ui, Command::Pin, workspace, actions, |button| {
                button.framed()
            });
            self.tuning.spread_button(ui, workspace, in_effect, actions);
        });
        if let Some(fit) = changed.filter(|fit| fit != asked) {
            let pane = workspace.active();
            actions.edit(Edit::Fit { pane, fit });
        }
    }

    fn scheme_row(&mut self, ui: &mut Ui, workspace: &Workspace, in_effect: &Fit) -> Option<Fit> {
        let asked = &workspace.pane().fit;
        let title = match (asked.scheme, in_effect.scheme) {
            (Some(scheme), _) => scheme.title.to_owned(),
            (None, Some(chosen)) => format!("Auto: {}", chosen.title),
            (None, None) => "Auto".to_owned(),
        };
        let mut changed = None;
        let response = widgets::wide_menu(ui, "Scheme", title, |ui| {
            let chosen = self.menu.entries(ui, workspace, asked);
            let crease = asked.crease || in_effect.crease;
            changed = chosen.map(|chosen| asked.with_scheme_of(&chosen).with_creases(crease));
        });
        response.on_hover_text(asked.scheme.map_or(AUTO_HELP, Scheme::summary));
        changed
    }
}

/// From right to left.
fn pane_picker(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let scene = workspace.scene();
    let row = scene.row_of(workspace.active());
    let noun = if scene.is_grid() { "column" } else { "pane" };
    if row.len() == 1 {
        return;
    }
    widgets::segments(ui, |ui| {
        for pane in row.clone().rev() {
            let number = pane - row.start + 1;
            let response = ui.selectable_label(pane == workspace.active(), number.to_string());
            let name = format!("Edit {noun} {number}");
            response.widget_info(|| {
                egui::WidgetInfo::labeled(egui::accesskit::Role::Button, true, &name)
            });
            if response.on_hover_text(&name).clicked() {
                actions.push(Action::Activate(pane));
            }
        }
    });
    ui.label(RichText::new(format!("of {noun}")).weak().small());
}

fn crease_row(ui: &mut Ui, fit: &Fit) -> Option<Fit> {
    fit.scheme.filter(|scheme| scheme.can_crease())?;
    let mut crease = fit.crease;
    let response = widgets::checkbox(ui, &mut crease, "Crease along the breaklines")
        .on_hover_text("The surface contains each line, and its slope may jump across it");
    response.changed().then(|| fit.clone().with_creases(crease))
}

fn derivatives_row(ui: &mut Ui, workspace: &Workspace) -> Option<Fit> {
    let data = workspace.pane_data();
    let is_available = |source: &Derivatives| match source {
        Derivatives::Exact => workspace.pane_options().function.is_some(),
        Derivatives::Given => data.is_some_and(|data| data.has_all_gradients()),
        _ => data.is_none_or(|data| data.structure().offers(*source)),
    };
    let mut fit = workspace.pane().fit.clone();
    let before = fit.derivatives;
    let used = workspace.report().and_then(|report| report.derivatives);
    let title = match (before, used) {
        (Some(chosen), _) => chosen.label(),
        (None, Some(used)) => format!("{} (default)", used.label()),
        (None, None) => "Default".to_owned(),
    };
    let response = menu(ui, "Derivatives", title, |ui| {
        ui.selectable_value(&mut fit.derivatives, None, "Default")
            .on_hover_text("Exact or given where at hand, else the scheme's best estimate");
        for source in Derivatives::ALL.iter().copied().filter(is_available) {
            ui.selectable_value(&mut fit.derivatives, Some(source), source.label())
                .on_hover_text(source.help());
        }
    });
    response.on_hover_text("Where the slopes and curvatures at the points come from");
    (fit.derivatives != before).then_some(fit)
}

fn offer_tuning(ui: &mut Ui, workspace: &Workspace) -> Option<Fit> {
    if !workspace.scene().presentation().has_relief {
        return None;
    }
    let lead = RichText::new("For more to tune, try a scheme with:");
    ui.label(lead.small().weak());
    let row = ui.horizontal(|ui| {
        let mut chosen = None;
        for (name, label) in TUNABLE {
            let fit = Fit::known(name);
            let scheme = fit.scheme?;
            let help = format!("Switch this pane to {}. {}", scheme.title, scheme.summary);
            if ui.button(label).on_hover_text(help).clicked() {
                let smoothing = workspace.pane().fit.smoothing;
                let crease = !workspace.pane_options().breaklines.is_empty();
                chosen = Some(Fit {
                    smoothing,
                    crease,
                    ..fit
                });
            }
        }
        chosen
    });
    row.inner
}
