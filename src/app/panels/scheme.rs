//! The active pane's scheme and its parameters, all from the registry.

use crate::Derivatives;
use crate::analysis::Data;
use crate::app::App;
use crate::app::widgets::{self, caption, heading, menu};

use crate::app::wording::sentence;
use crate::schemes::{Family, Fit, Key, Parameter, Scale, Scheme, Sweeps, Tension};
use crate::text::{count, significant};
use crate::types::Named;
use egui::{Button, Slider, Ui};

const AUTO_HELP: &str =
    "Cross-validates a short list of schemes, and takes the best that does not overshoot";

impl App {
    /// The entries of a menu of schemes. One that cannot take the data is greyed, with the reason.
    pub(super) fn scheme_entries(
        &mut self,
        ui: &mut Ui,
        current: Option<&str>,
    ) -> Option<Option<&'static Scheme>> {
        let is_for = |old: &Data, data: &Data| std::ptr::eq(&**old, &**data);
        if let Some(data) = self.built.data.as_ref().filter(|data| {
            !self
                .panel
                .refusals
                .as_ref()
                .is_some_and(|old| is_for(&old.0, data))
        }) {
            self.panel.refusals = Some((
                data.clone(),
                Scheme::all()
                    .map(|scheme| {
                        data.structure()
                            .check(scheme)
                            .err()
                            .map(|cause| sentence(cause.message()))
                    })
                    .collect(),
            ));
        }
        let mut chosen = ui
            .selectable_label(current == Some("auto"), "auto")
            .on_hover_text(AUTO_HELP)
            .clicked()
            .then_some(None);
        let mut family: Option<Family> = None;
        for (k, scheme) in Scheme::all()
            .enumerate()
            .filter(|entry| entry.1.kind() == self.document.scene.kind())
        {
            if family.replace(scheme.family) != Some(scheme.family) {
                heading(ui, scheme.family.name());
            }
            let refusal = self
                .panel
                .refusals
                .as_ref()
                .filter(|_| self.built.data.is_some())
                .and_then(|refusals| refusals.1[k].clone());
            let entry = Button::selectable(current == Some(scheme.name), scheme.name)
                .right_text(egui::RichText::new(scheme.smoothness.name()).weak());
            let response = ui
                .add_enabled(refusal.is_none(), entry)
                .on_hover_text(scheme.summary)
                .on_disabled_hover_text(refusal.unwrap_or_default());
            chosen = response.clicked().then_some(Some(scheme)).or(chosen);
        }
        chosen
    }

    pub(super) fn scheme_section(&mut self, ui: &mut Ui) {
        let (active, panes) = (self.active, self.document.scene.panes.len());
        heading(
            ui,
            &if panes > 1 {
                format!("Scheme of pane {}", active + 1)
            } else {
                "Scheme".to_owned()
            },
        );
        let before = self.document.scene.panes[active].fit.clone();
        let mut fit = before.clone();
        menu(ui, "Scheme", fit.name(), |ui| {
            fit.scheme = self
                .scheme_entries(ui, Some(fit.name()))
                .unwrap_or(fit.scheme)
        })
        .on_hover_text(before.scheme.map_or(AUTO_HELP, Scheme::summary));
        let report = self
            .built
            .panes
            .get(active)
            .map(|pane| pane.model.report().clone());
        if fit.scheme.is_none_or(Scheme::reads_derivatives) {
            self.derivatives_row(
                ui,
                &mut fit,
                report.as_ref().and_then(|report| report.derivatives),
            );
        }
        let parameters = fit.scheme.map_or(&[][..], |scheme| scheme.parameters);
        let tension = report.as_ref().and_then(|report| report.tension);
        parameters
            .iter()
            .for_each(|parameter| parameter_row(ui, &mut fit, parameter, tension));
        if let Some(Sweeps { kept, asked }) = report
            .as_ref()
            .and_then(|report| report.sweeps)
            .filter(|sweeps| sweeps.kept < sweeps.asked)
        {
            ui.weak(format!("{kept} of {} kept", count(asked, "sweep")))
                .on_hover_text("It stops at the first sweep that does not settle further");
        }
        let scene = self.scene();
        if fit != before {
            (scene.panes[active].fit, scene.panes[active].title) = (fit, None);
        }
        for parameter in parameters.iter().take(1) {
            let label = format!(
                "Sweep {} over the panes",
                parameter
                    .label
                    .to_lowercase()
                    .replace("sweeps", "the count")
            );
            if ui
                .button(label)
                .on_hover_text("Fill the panes with this scheme over the parameter's range")
                .clicked()
            {
                scene.sweep(active, parameter, if panes > 2 { panes } else { 4 });
            }
        }
    }

    fn derivatives_row(&self, ui: &mut Ui, fit: &mut Fit, used: Option<Derivatives>) {
        let scene = &self.document.scene;
        let is_available = |source: &Derivatives| match source {
            Derivatives::Exact => scene.options.function.is_some(),
            Derivatives::Given => self
                .built
                .data
                .as_ref()
                .is_some_and(|data| data.has_all_gradients()),
            _ => self
                .built
                .data
                .as_ref()
                .is_none_or(|data| data.structure().offers(*source)),
        };
        let default = used.map_or("Default".to_owned(), |source| format!("Default ({source})"));
        menu(
            ui,
            "Derivatives",
            fit.derivatives
                .map_or(default, |source| caption(source.name())),
            |ui| {
                ui.selectable_value(&mut fit.derivatives, None, "Default")
                    .on_hover_text("Exact or given where at hand, else the scheme's best estimate");
                for source in Derivatives::ALL.iter().copied().filter(is_available) {
                    ui.selectable_value(&mut fit.derivatives, Some(source), caption(source.name()))
                        .on_hover_text(source.help());
                }
            },
        );
    }
}

/// `tension` is the last fit's.
fn parameter_row(ui: &mut Ui, fit: &mut Fit, parameter: &Parameter, tension: Option<Tension>) {
    let before = tension
        .filter(|_| fit.per_length(parameter).is_some())
        .map_or(fit.value(parameter), |tension| tension.unit_free);
    let (mut value, [low, high]) = (before, parameter.useful);
    let response = match parameter.scale {
        Scale::Whole => widgets::slider(
            ui,
            parameter.label,
            Slider::new(&mut value, low..=high).step_by(1.0),
        ),
        Scale::Logarithmic => {
            let start = if parameter.range[0] == 0.0 { 0.0 } else { low };
            widgets::slider(
                ui,
                parameter.label,
                Slider::new(&mut value, start..=high)
                    .logarithmic(true)
                    .smallest_positive(low),
            )
        }
        Scale::OneOf(choices) => menu(ui, parameter.label, value.to_string(), |ui| {
            choices.iter().for_each(|&choice| {
                drop(ui.selectable_value(&mut value, choice, choice.to_string()))
            });
        }),
    };
    response.on_hover_text(parameter.key.help());
    if value.to_bits() != before.to_bits() {
        fit.set(parameter.key, value);
    }
    if let (Some(key), Some(tension)) = (parameter.in_user_units, tension) {
        let symbol = if key == Key::Alpha { "α" } else { "γ" };
        widgets::beside(ui, "", |ui, _| {
            ui.weak(format!("{symbol} = {}", significant(tension.per_length, 3)))
        })
        .on_hover_text(key.help());
    }
}
