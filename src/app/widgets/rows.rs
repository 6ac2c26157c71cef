//! The rows of a panel or a dialog: a label on the left, and its controls beside it.

use super::buttons::icon;
use crate::app::style::{self, CONTROL_HEIGHT};
use crate::app::wording::Labelled;
use egui::collapsing_header::CollapsingState;
use egui::{
    Align, Align2, Button, ComboBox, DragValue, Id, Layout, Rect, Response, RichText, Slider,
    SliderClamping, Stroke, Ui, vec2,
};
use lucide_icons::Icon;
use tripatch_core::io::number::{self, Decimal};
use tripatch_core::limits;
use tripatch_core::text::significant;

const LABEL_WIDTH: f32 = 84.0;
const NUMBER_WIDTH: f32 = 56.0;
const WIDEST_CONTROL: f32 = 260.0;
const SMALL_MENU_WIDTH: f32 = 92.0;
pub const TALLEST_MENU: f32 = 560.0;
/// egui makes a slider's handle as large as this height allows.
const RAIL_HEIGHT: f32 = 16.0;
/// A number runs through its whole span in a drag of so many points.
const DRAG_ACROSS: f64 = 300.0;

pub fn heading(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).font(style::STRONG.id()));
}

pub fn warning(ui: &mut Ui, text: impl Into<String>) {
    ui.colored_label(ui.visuals().warn_fg_color, text.into());
}

/// A heading that opens and closes what is beneath it.
pub fn fold(ui: &mut Ui, title: &str, body: impl FnOnce(&mut Ui)) {
    let mut state = CollapsingState::load_with_default_open(ui.ctx(), Id::unique(title), false);
    let chevron = if state.is_open() {
        Icon::ChevronDown
    } else {
        Icon::ChevronRight
    };
    let header = Button::new(title)
        .right_text(icon(chevron).weak())
        .frame(false)
        .min_size(vec2(ui.available_width(), CONTROL_HEIGHT));
    let response = ui.add(header);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::accesskit::Role::Button, true, title));
    let is_opening = response.clicked() && !state.is_open();
    if response.clicked() {
        state.toggle(ui);
    }
    state.store(ui.ctx());
    if state.is_open() {
        let with_usual_spacing = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing = ui.ctx().global_style().spacing.item_spacing;
            ui.add_space(2.0);
            body(ui);
        };
        let shown = ui.scope(with_usual_spacing).response;
        if is_opening {
            ui.scroll_to_rect(shown.rect.union(response.rect), None);
        }
        ui.add_space(8.0);
    }
}

/// A label, with controls beside it. They are told the label's id.
pub fn beside<R>(ui: &mut Ui, label: &str, controls: impl FnOnce(&mut Ui, Id) -> R) -> R {
    let line = ui.horizontal(|ui| {
        let size = vec2(LABEL_WIDTH, CONTROL_HEIGHT);
        let name = ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_width(LABEL_WIDTH);
            ui.weak(label)
        });
        controls(ui, name.inner.id)
    });
    line.inner
}

/// A label, with the one control that it names.
pub fn row(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui) -> Response) -> Response {
    beside(ui, label, |ui, name| control(ui).labelled_by(name))
}

/// Buttons side by side, of which one is chosen.
pub fn segment_row(ui: &mut Ui, label: &str, buttons: impl FnOnce(&mut Ui)) {
    beside(ui, label, |ui, _| super::segments(ui, buttons));
}

/// The two ends of a range. Returns whether one was changed.
pub fn ends(ui: &mut Ui, label: &str, ends: [&mut f64; 2], span: f64, digits: usize) -> bool {
    beside(ui, label, |ui, name| {
        let width = (ui.available_width().min(WIDEST_CONTROL) - ui.spacing().item_spacing.x) / 2.0;
        let mut is_changed = |end| {
            let field = number(end, span, digits).min_size(vec2(width, CONTROL_HEIGHT));
            ui.add(field).labelled_by(name).changed()
        };
        let [low, high] = ends;
        is_changed(low) | is_changed(high)
    })
}

pub fn menu(
    ui: &mut Ui,
    label: &str,
    chosen: impl Into<String>,
    entries: impl FnOnce(&mut Ui),
) -> Response {
    row(ui, label, |ui| {
        let width = ui.available_width().min(WIDEST_CONTROL);
        combo_box(ui, label, chosen.into(), width, entries)
    })
}

/// One that fills its row, beneath a heading that says what `label` would.
pub fn wide_menu(
    ui: &mut Ui,
    label: &str,
    chosen: String,
    entries: impl FnOnce(&mut Ui),
) -> Response {
    let width = ui.available_width();
    combo_box(ui, label, chosen, width, entries).accessible_name(label)
}

fn combo_box(
    ui: &mut Ui,
    id: &str,
    chosen: String,
    width: f32,
    entries: impl FnOnce(&mut Ui),
) -> Response {
    let chevron = |ui: &Ui, rect: Rect, _: &egui::style::WidgetVisuals, _| {
        let glyph = Icon::ChevronDown.unicode();
        let colour = ui.visuals().weak_text_color();
        ui.painter().text(
            rect.center(),
            Align2::CENTER_CENTER,
            glyph,
            style::icon_font(),
            colour,
        );
    };
    let menu = ComboBox::from_id_salt(id)
        .selected_text(chosen)
        .width(width)
        .height(TALLEST_MENU)
        .icon(chevron)
        .truncate();
    let shown = menu.show_ui(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        entries(ui);
    });
    shown.response
}

/// A menu of an option's values, of which `allowed` can leave some out.
pub fn choice<T: Labelled>(ui: &mut Ui, label: &str, value: &mut T, allowed: impl Fn(T) -> bool) {
    let help = value.help();
    let options = T::ALL.iter().copied().filter(|&option| allowed(option));
    menu(ui, label, value.label(), |ui| entries(ui, value, options)).on_hover_text(help);
}

pub fn entries<T: Labelled>(ui: &mut Ui, value: &mut T, options: impl IntoIterator<Item = T>) {
    for option in options {
        ui.selectable_value(value, option, option.label())
            .on_hover_text(option.help());
    }
}

/// A narrow menu of options, after a short label, for a bar.
pub fn small_choice<T: Labelled>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    options: impl IntoIterator<Item = T>,
) {
    let name = ui.weak(label).id;
    let help = value.help();
    let response = combo_box(ui, label, value.label(), SMALL_MENU_WIDTH, |ui| {
        entries(ui, value, options)
    });
    response.labelled_by(name).on_hover_text(help);
}

/// A slider without its number. It leaves a value outside its range alone until it is moved.
pub fn rail(ui: &mut Ui, width: f32, slider: Slider) -> Response {
    let shown = ui.scope(|ui| {
        let accent = style::accent(ui);
        ui.spacing_mut().slider_width = width;
        ui.spacing_mut().interact_size.y = RAIL_HEIGHT;
        let visuals = ui.visuals_mut();
        visuals.selection.bg_fill = accent;
        let widgets = &mut visuals.widgets;
        widgets.inactive.bg_fill = widgets.hovered.bg_fill;
        widgets.inactive.fg_stroke = Stroke::new(2.5, accent);
        for in_hand in [&mut widgets.hovered, &mut widgets.active] {
            in_hand.bg_fill = accent;
            in_hand.fg_stroke = Stroke::new(2.5, accent);
        }
        let rail = ui.add(slider.show_value(false).clamping(SliderClamping::Never));
        // A slider senses only drags, and would miss a tap that is over within one frame.
        rail.interact(egui::Sense::CLICK) | rail
    });
    shown.inner
}

/// A slider that fills its row, with a number to type. Both keep `value` within `limits`.
pub fn slider(
    ui: &mut Ui,
    label: &str,
    value: &mut f64,
    limits: std::ops::RangeInclusive<f64>,
    make: impl FnOnce(&mut f64) -> Slider,
) -> Response {
    let response = beside(ui, label, |ui, name| {
        let room = ui.available_width().min(WIDEST_CONTROL);
        let width = room - NUMBER_WIDTH - ui.spacing().item_spacing.x;
        let slid = rail(ui, width, make(value)).labelled_by(name);
        let span = 3.0 * value.abs().max(0.1);
        let field = number(value, span, 3).min_size(vec2(NUMBER_WIDTH, CONTROL_HEIGHT));
        slid | ui.add(field).labelled_by(name)
    });
    if response.changed() {
        *value = value.max(*limits.start()).min(*limits.end());
    }
    response
}

/// For a number within a range. Far from zero, three digits might not tell its ends apart.
pub fn digits_within([low, high]: [f64; 2]) -> usize {
    if low.abs() > 10.0 * (high - low) {
        6
    } else {
        3
    }
}

/// A number that can be typed or dragged.
pub fn number(value: &mut f64, span: f64, digits: usize) -> DragValue<'_> {
    let parse = |text: &str| {
        let plain = text.trim().replace(',', ".").replace('−', "-");
        number::parse(&plain, Decimal::Point).filter(|&number| limits::is_moderate(number))
    };
    // Leaving the field reads its text back, which must not around the number.
    let get_or_set = move |new: Option<f64>| {
        if let Some(new) = new.filter(|&new| Some(new) != parse(&significant(*value, digits))) {
            *value = new;
        }
        *value
    };
    DragValue::from_get_set(get_or_set)
        .speed(span / DRAG_ACROSS)
        .custom_formatter(move |value, _| significant(value, digits))
        .custom_parser(parse)
        .update_while_editing(false)
}

/// With an outline, without which an empty one is hard to see.
pub fn checkbox(ui: &mut Ui, is_on: &mut bool, label: impl Into<egui::WidgetText>) -> Response {
    let usual = ui.style().clone();
    let outline = Stroke::new(1.0, ui.visuals().weak_text_color().gamma_multiply(0.6));
    let widgets = &mut ui.visuals_mut().widgets;
    for state in [
        &mut widgets.inactive,
        &mut widgets.hovered,
        &mut widgets.active,
    ] {
        state.bg_stroke = outline;
        state.corner_radius = 3.into();
    }
    let response = ui.checkbox(is_on, label.into());
    ui.set_style(usual);
    response
}

/// A checkbox that turns a value on, starting from `default`.
pub fn optional<T>(ui: &mut Ui, label: &str, value: &mut Option<T>, default: T) -> Response {
    let mut is_on = value.is_some();
    let response = checkbox(ui, &mut is_on, label);
    if response.changed() {
        *value = is_on.then_some(default);
    }
    response
}
