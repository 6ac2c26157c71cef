//! Controls that several panels use.

use crate::text::significant;
use crate::types::Named;
use egui::{Align, ComboBox, DragValue, Layout, Response, RichText, Slider, Ui, vec2};

const LABEL_WIDTH: f32 = 84.0;

pub fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(7.0);
    ui.label(
        RichText::new(text.to_uppercase())
            .size(11.0)
            .weak()
            .extra_letter_spacing(0.8),
    );
}

/// A name from a flag as it stands in a menu: "min-max-angle" as "Min max angle".
pub fn caption(name: &str) -> String {
    capitalised(&name.replace('-', " "))
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map_or(String::new(), |first| {
        first.to_uppercase().chain(letters).collect()
    })
}

/// A label, with controls beside it. They are told the label's id.
pub fn beside<R>(ui: &mut Ui, label: &str, controls: impl FnOnce(&mut Ui, egui::Id) -> R) -> R {
    let line = ui.horizontal(|ui| {
        let name = ui.allocate_ui_with_layout(
            vec2(LABEL_WIDTH, 20.0),
            Layout::left_to_right(Align::Center),
            |ui| {
                ui.set_min_width(LABEL_WIDTH);
                ui.label(label)
            },
        );
        controls(ui, name.inner.id)
    });
    line.inner
}

/// A label, with the one control that it names.
pub fn row(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui) -> Response) -> Response {
    beside(ui, label, |ui, name| control(ui).labelled_by(name))
}

/// The two ends of a range. Returns whether one was changed.
pub fn ends(ui: &mut Ui, label: &str, ends: [&mut f64; 2], span: f64, digits: usize) -> bool {
    beside(ui, label, |ui, name| {
        ends.map(|end| {
            ui.add(number(end, span, digits))
                .labelled_by(name)
                .changed()
        })
        .contains(&true)
    })
}

pub fn menu(
    ui: &mut Ui,
    label: &str,
    chosen: impl Into<String>,
    entries: impl FnOnce(&mut Ui),
) -> Response {
    row(ui, label, |ui| {
        ComboBox::from_id_salt(label)
            .selected_text(chosen.into())
            .width(ui.available_width().min(260.0))
            .height(520.0)
            .truncate()
            .show_ui(ui, entries)
            .response
    })
}

/// A menu of an option's values, of which `allowed` can leave some out.
pub fn choice<T: Named>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    allowed: impl Fn(T) -> bool,
) -> Response {
    let help = value.help();
    menu(ui, label, caption(value.name()), |ui| {
        for &option in T::ALL.iter().filter(|&&option| allowed(option)) {
            ui.selectable_value(value, option, caption(option.name()))
                .on_hover_text(option.help());
        }
    })
    .on_hover_text(help)
}

/// Fills the row, and leaves a value outside its range alone until it is moved.
pub fn slider(ui: &mut Ui, label: &str, slider: Slider) -> Response {
    row(ui, label, |ui| {
        ui.spacing_mut().slider_width = (ui.available_width() - 64.0).clamp(40.0, 200.0);
        ui.add(
            slider
                .clamping(egui::SliderClamping::Never)
                .custom_formatter(|value, _| significant(value, 3)),
        )
    })
}

/// A number that moves by a three-hundredth of `span` for each point dragged.
pub fn number(value: &mut f64, span: f64, digits: usize) -> DragValue<'_> {
    let parse = |text: &str| {
        crate::io::number::parse(
            &text.trim().replace(',', "."),
            crate::io::number::Decimal::Point,
        )
        .filter(|n| n.abs() <= crate::limits::MAGNITUDE)
    };
    DragValue::new(value)
        .speed(span / 300.0)
        .custom_formatter(move |value, _| significant(value, digits))
        .custom_parser(parse)
        .update_while_editing(false)
}

/// A checkbox that turns a value on, starting from `default`.
pub fn optional<T>(ui: &mut Ui, label: &str, value: &mut Option<T>, default: T) -> Response {
    let mut is_on = value.is_some();
    let response = ui.checkbox(&mut is_on, label);
    if response.changed() {
        *value = is_on.then_some(default);
    }
    response
}
