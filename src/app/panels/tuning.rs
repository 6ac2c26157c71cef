//! A scheme's parameters. Each can be dragged, typed, stepped with the arrow keys and reset.

use super::error_curve::ErrorCurve;
use crate::app::action::Actions;
use crate::app::editor::Edit;
use crate::app::style::{self, CONTROL_HEIGHT};
use crate::app::widgets::{self, IconButton};
use crate::app::workspace::Workspace;
use crate::scene::Overlay;
use egui::{Align, Layout, Modifiers, Response, RichText, Slider, Ui, vec2};
use lucide_icons::Icon;
use tripatch_core::analysis::measure::sweep_parameter::SweepParameter;
use tripatch_core::schemes::{Fit, Parameter, Role, Scale, Sweeps};
use tripatch_core::text::rounded;

pub const NUMBER_WIDTH: f32 = 62.0;
/// A drag gives so many digits. More would only make titles restless.
const DRAG_DIGITS: usize = 2;

#[derive(Default)]
pub struct Tuning {
    /// The parameter that was last touched. The curve and the spread are of that one.
    followed: Option<&'static str>,
    /// As it was last shown.
    sweep_parameter: Option<SweepParameter>,
    curve: ErrorCurve,
}

impl Tuning {
    /// `fit` has parameters. Returns it with another value for one, if the user gave that.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        fit: &Fit,
        actions: &mut Actions,
    ) -> Option<Fit> {
        let sweep_parameter = |parameter: &'static Parameter| match workspace.pane_data() {
            Some(data) => SweepParameter::new(parameter, data),
            None => SweepParameter::without_data(parameter),
        };
        let sweep_parameters: Vec<_> = fit.scheme?.parameters.iter().map(sweep_parameter).collect();
        let followed = sweep_parameters
            .iter()
            .find(|sweep_parameter| Some(sweep_parameter.name) == self.followed);
        let followed = *followed.or(sweep_parameters.first())?;
        self.sweep_parameter = Some(followed);

        let mut changed = None;
        for &sweep_parameter in &sweep_parameters {
            let takes_keys = sweep_parameter == followed && arrows_are_free(ui, workspace);
            if let Some(turned) = ui
                .push_id(sweep_parameter.name, |ui| {
                    parameter(ui, sweep_parameter, fit, takes_keys)
                })
                .inner
            {
                self.followed = Some(sweep_parameter.name);
                changed = Some(turned);
            }
        }
        let clicked = self.curve.show(ui, workspace, fit, followed, actions);
        if followed.parameter.role == Role::Iterations {
            changed = changed.or(fairing_rows(ui, workspace, fit, actions));
        }
        changed.or(clicked.map(|value| followed.turned(fit, value)))
    }

    pub fn spread_button(
        &self,
        ui: &mut Ui,
        workspace: &Workspace,
        fit: &Fit,
        actions: &mut Actions,
    ) {
        let Some(sweep_parameter) = self.sweep_parameter else {
            return;
        };
        let button = IconButton::new(Icon::LayoutGrid, "Spread over panes").framed();
        let help = format!(
            "Fill the panes with this scheme, from a low value of {} to a high one. One keeps your value",
            sweep_parameter.label()
        );
        if ui.add(button).on_hover_text(help).clicked() {
            actions.edit(spread(workspace, fit, sweep_parameter));
        }
    }
}

fn spread(workspace: &Workspace, fit: &Fit, sweep_parameter: SweepParameter) -> Edit {
    /// Unless more than two are open already.
    const USUAL_PANES: usize = 4;
    let count = match workspace.scene().column_count() {
        ..=2 => USUAL_PANES,
        columns => columns,
    };
    let sweeps = workspace.report().and_then(|report| report.sweeps);
    let stopped = sweeps.filter(|sweeps| sweeps.kept < sweeps.asked);
    let last = stopped.map(|sweeps| sweeps.kept as f64);
    let tuned = sweep_parameter.value(fit);
    let values = sweep_parameter.spread_through(count, tuned, last);
    let turned = |&value: &f64| sweep_parameter.turned(fit, value);
    Edit::Spread {
        fits: values.iter().map(turned).collect(),
        tuned: values.partition_point(|&value| value < tuned),
    }
}

/// The arrow keys are the parameter's unless a control or a selected point has them.
fn arrows_are_free(ui: &Ui, workspace: &Workspace) -> bool {
    let is_taken =
        ui.memory(|memory| memory.focused().is_some() || memory.top_modal_layer().is_some());
    !is_taken && workspace.editor.selection.is_empty()
}

fn parameter(
    ui: &mut Ui,
    sweep_parameter: SweepParameter,
    fit: &Fit,
    takes_keys: bool,
) -> Option<Fit> {
    let before = sweep_parameter.value(fit);
    let mut value = before;
    let mut is_reset = false;
    let line = ui.horizontal(|ui| {
        let name =
            ui.label(RichText::new(sweep_parameter.label()).font(label_face(sweep_parameter).id()));
        let name = name.on_hover_text(sweep_parameter.help()).id;
        if sweep_parameter.has_unit() {
            ui.add_space(2.0);
            number(ui, sweep_parameter, &mut value).labelled_by(name);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            is_reset = reset_button(ui, sweep_parameter, fit);
            match sweep_parameter.parameter.scale {
                Scale::OneOf(choices) => one_of(ui, choices, &mut value),
                _ if sweep_parameter.has_unit() => second_reading(ui, sweep_parameter, &mut value),
                _ => drop(number(ui, sweep_parameter, &mut value).labelled_by(name)),
            }
        });
        name
    });
    let mut has_keys = takes_keys;
    if !matches!(sweep_parameter.parameter.scale, Scale::OneOf(_)) {
        let mut slid = value;
        let rail = rail(ui, sweep_parameter, &mut slid).labelled_by(line.inner);
        if rail.drag_started() || rail.clicked() {
            rail.request_focus();
        }
        // egui's own steps are of one point on the screen, and would give ragged values.
        has_keys |= rail.has_focus();
        if slid != value && (!rail.has_focus() || arrow_steps(ui, false) == 0) {
            value = settled(sweep_parameter, slid);
        }
    }
    if has_keys {
        value = stepped(ui, sweep_parameter, value);
    }
    if is_reset {
        return Some(sweep_parameter.reset(fit));
    }
    (value != before).then(|| sweep_parameter.turned(fit, value))
}

/// A lone Greek letter needs more size than a word does.
fn label_face(sweep_parameter: SweepParameter) -> crate::render::fonts::Face {
    let mut face = style::STRONG;
    if sweep_parameter.has_unit() {
        face.size = 17.0;
    }
    face
}

fn settled(sweep_parameter: SweepParameter, value: f64) -> f64 {
    match sweep_parameter.parameter.scale {
        Scale::Logarithmic | Scale::Fraction => rounded(value, DRAG_DIGITS),
        Scale::Integer | Scale::OneOf(_) => value.round(),
    }
}

/// A typed value is taken as it is. If the scheme refuses it, the window says why.
fn number(ui: &mut Ui, sweep_parameter: SweepParameter, value: &mut f64) -> Response {
    let stops = sweep_parameter.stops();
    let [least, greatest] = [stops[0], stops[stops.len() - 1]];
    let span = match sweep_parameter.parameter.scale {
        Scale::Logarithmic => 10.0 * value.max(stops[1]),
        Scale::Integer | Scale::Fraction | Scale::OneOf(_) => 3.0 * (greatest - least),
    };
    let before = *value;
    let field = widgets::number(value, span, 3).min_size(vec2(NUMBER_WIDTH, CONTROL_HEIGHT));
    let help = "Click to type a value, or step it with the left and right arrow keys";
    let response = ui.add(field).on_hover_text(help);
    if *value != before && response.dragged() {
        *value = settled(sweep_parameter, *value).clamp(least.min(before), greatest.max(before));
    } else if *value != before && sweep_parameter.parameter.scale == Scale::Integer {
        *value = value.round();
    }
    response
}

/// From right to left.
fn second_reading(ui: &mut Ui, sweep_parameter: SweepParameter, value: &mut f64) {
    let before = sweep_parameter.unit_free(*value);
    let mut unit_free = before;
    let field =
        widgets::number(&mut unit_free, 10.0 * before, 3).min_size(vec2(50.0, CONTROL_HEIGHT));
    let help = format!(
        "The same tension without a unit: {} times the median edge length. \
         It means the same on any data. The default is set in these terms, and so follows \
         the points.",
        sweep_parameter.label()
    );
    let response = ui.add(field).on_hover_text(&help);
    let is_dragged = response.dragged();
    let name = ui
        .label(RichText::new("unit-free").small().weak())
        .on_hover_text(&help);
    response.labelled_by(name.id);
    if unit_free != before && (unit_free > 0.0 || !is_dragged) {
        *value = sweep_parameter.with_unit(unit_free);
    }
}

fn reset_button(ui: &mut Ui, sweep_parameter: SweepParameter, fit: &Fit) -> bool {
    let default = sweep_parameter.value(&sweep_parameter.reset(fit));
    let label = format!("Reset {}", sweep_parameter.label());
    let button = IconButton::new(Icon::RotateCcw, &label).shows_label(false);
    let response = ui.add_enabled(sweep_parameter.value(fit) != default, button);
    response
        .on_hover_text(format!(
            "Back to the default, {}",
            sweep_parameter.reading(default)
        ))
        .clicked()
}

/// From right to left.
fn one_of(ui: &mut Ui, choices: &[f64], value: &mut f64) {
    widgets::segments(ui, |ui| {
        ui.spacing_mut().button_padding.x = 5.0;
        for &choice in choices.iter().rev() {
            ui.selectable_value(value, choice, choice.to_string());
        }
    });
}

fn rail(ui: &mut Ui, sweep_parameter: SweepParameter, value: &mut f64) -> Response {
    let stops = sweep_parameter.stops();
    let mut slider = Slider::new(value, stops[0]..=stops[stops.len() - 1]).smart_aim(false);
    if sweep_parameter.parameter.scale == Scale::Logarithmic {
        slider = slider
            .logarithmic(true)
            .smallest_positive(sweep_parameter.lowest_positive());
    }
    // A tooltip here would cover the curve just as it is needed.
    widgets::rail(ui, ui.available_width(), slider)
}

/// Presses of the right arrow, less those of the left.
pub fn arrow_steps(ui: &Ui, consumes: bool) -> isize {
    let presses = |key| {
        ui.input_mut(|input| match consumes {
            true => input.count_and_consume_key(Modifiers::NONE, key),
            false => input.num_presses(key),
        })
    };
    presses(egui::Key::ArrowRight) as isize - presses(egui::Key::ArrowLeft) as isize
}

fn stepped(ui: &Ui, sweep_parameter: SweepParameter, mut value: f64) -> f64 {
    let steps = arrow_steps(ui, true);
    for _ in 0..steps.abs() {
        let next = if steps > 0 {
            sweep_parameter.above(value)
        } else {
            sweep_parameter.below(value)
        };
        value = next.unwrap_or(value);
        // The arrows are for the value, not for moving the keyboard's focus.
        ui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
    }
    value
}

/// Returns the fit with another scheme, if the user took the advice to change it.
fn fairing_rows(
    ui: &mut Ui,
    workspace: &Workspace,
    fit: &Fit,
    actions: &mut Actions,
) -> Option<Fit> {
    let mut changed = None;
    let sweeps = workspace.report().and_then(|report| report.sweeps);
    if let Some(Sweeps { kept, .. }) = sweeps.filter(|sweeps| sweeps.kept < sweeps.asked) {
        ui.horizontal(|ui| {
            ui.label(
                RichText::new(format!("It stopped after {kept}."))
                    .small()
                    .weak(),
            )
            .on_hover_text(
                "On an uneven mesh, further iterations would move the surface ever more",
            );
            let link = ui.link(
                RichText::new("Fair quartic does not stop")
                    .small()
                    .underline(),
            );
            if link.on_hover_text("Click to take that scheme").clicked() {
                changed = Some(fit.with_scheme_of(&Fit::known("quartic-fair")));
            }
        });
    }
    actions.on_view(&workspace.scene().view, |view| {
        super::overlays::checkbox(
            ui,
            view,
            Overlay::CurvatureJumps,
            "Mark the curvature jumps",
        );
    });
    changed
}
