//! The rows that set up any page, and the place of those rows beside its preview.

use super::page_preset::Preset;
use crate::app::widgets::{self, beside, row, segment_row};
use crate::app::wording::Labelled;
use crate::scene::length::{Length, Unit};
use crate::scene::page_setup::{FONT_SIZES, RESOLUTIONS};
use crate::scene::{Background, PageSetup};
use egui::{Align, Button, DragValue, Layout, ScrollArea, TextEdit, Ui, Vec2, vec2};
use tripatch_core::limits;
use tripatch_core::types::Named;

/// Of a dialog with a page in it, if the window allows, and of one without.
pub const WIDE: f32 = 1240.0;
pub const NARROW: f32 = 500.0;
const FORM_WIDTH: f32 = 364.0;
/// The form and the preview leave so much of the window's height to the rest, within these bounds.
const HEIGHT_OF_THE_REST: f32 = 270.0;
const PAGE_HEIGHTS: [f32; 2] = [200.0, 640.0];

/// Between two groups of rows.
pub const GROUP_GAP: f32 = 8.0;
const NUMBER_SIZE: Vec2 = vec2(76.0, crate::app::style::CONTROL_HEIGHT);
/// The units that the form offers. A scene may bring another.
const UNITS: [Unit; 3] = [Unit::Millimetre, Unit::Inch, Unit::Pixel];

/// Shows a form, and returns the room beside it for the preview.
pub fn form_and_preview(ui: &mut Ui, form: impl FnOnce(&mut Ui)) -> Ui {
    let [least, most] = PAGE_HEIGHTS;
    let height = (ui.ctx().content_rect().height() - HEIGHT_OF_THE_REST).clamp(least, most);
    let gap = 2.0 * ui.spacing().item_spacing.x;
    let preview_size = vec2(ui.available_width() - FORM_WIDTH - 2.0 * gap, height);
    let downwards = Layout::top_down(Align::Min);
    let both = ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(vec2(FORM_WIDTH, height), downwards, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, form);
        });
        ui.add_space(gap);
        let (_, room) = ui.allocate_space(preview_size);
        ui.new_child(egui::UiBuilder::new().max_rect(room).layout(downwards))
    });
    ui.add_space(6.0);
    both.inner
}

/// What a page's size is, where its setup leaves that open.
#[derive(Clone, Copy)]
pub struct PageSizes {
    pub width: Length,
    /// That of the page in the preview.
    pub height: Option<Length>,
    /// That of the panes on the screen.
    pub canvas: Vec2,
}

pub fn paper_rows(ui: &mut Ui, page: &mut PageSetup, usual: PageSizes) {
    preset_row(ui, page, usual);
    size_rows(ui, page, usual);
    ui.add_space(GROUP_GAP);
    segment_row(ui, "Background", |ui| {
        for &option in Background::ALL {
            ui.selectable_value(&mut page.background, option, option.label());
        }
    });
}

fn preset_row(ui: &mut Ui, page: &mut PageSetup, usual: PageSizes) {
    let present = PageSetup {
        width: page.width.or(Some(usual.width)),
        ..page.clone()
    };
    let buttons = |ui: &mut Ui| {
        for &preset in Preset::ALL {
            let is_chosen = preset.describes(&present, usual.canvas);
            let button = ui.add(Button::selectable(is_chosen, preset.name()));
            if button.on_hover_text(preset.help()).clicked() {
                preset.apply(page, usual.canvas);
            }
        }
    };
    ui.horizontal(|ui| widgets::segments(ui, buttons));
}

fn size_rows(ui: &mut Ui, page: &mut PageSetup, usual: PageSizes) {
    let mut width = page.width.unwrap_or(usual.width);
    beside(ui, "Width", |ui, name| {
        let mut is_changed = ui.add(amount(&mut width)).labelled_by(name).changed();
        widgets::segments(ui, |ui| {
            for unit in UNITS {
                if ui
                    .selectable_label(width.unit == unit, unit.name())
                    .clicked()
                {
                    width = width.in_unit(unit, page.dpi);
                    page.height = page.height.map(|height| height.in_unit(unit, page.dpi));
                    is_changed = true;
                }
            }
        });
        if is_changed {
            page.width = Some(width);
        }
    });
    beside(ui, "Height", |ui, name| {
        let fitted = usual.height.unwrap_or(width).in_unit(width.unit, page.dpi);
        let mut height = page.height.unwrap_or(fitted);
        if ui.add(amount(&mut height)).labelled_by(name).changed() {
            page.height = Some(height);
        }
        let mut is_fitted = page.height.is_none();
        let tick = widgets::checkbox(ui, &mut is_fitted, "To fit");
        if tick
            .on_hover_text("Whatever height leaves no blank band")
            .changed()
        {
            page.height = (!is_fitted).then_some(height);
        }
    });
    let text = number(&mut page.font_size, " pt")
        .range(FONT_SIZES)
        .speed(0.05)
        .max_decimals(1);
    row(ui, "Text size", |ui| ui.add(text)).on_hover_text("Of all text on the page");
    let resolution = number(&mut page.dpi, " dpi")
        .range(RESOLUTIONS)
        .max_decimals(0);
    row(ui, "Resolution", |ui| ui.add(resolution))
        .on_hover_text("Of the shaded image, and of all of a PNG");
}

/// An empty field shows the `usual` words, which are then printed. Returns whether it was changed.
pub fn text_row(ui: &mut Ui, label: &str, text: &mut String, usual: &str) -> bool {
    let field = TextEdit::singleline(text)
        .hint_text(usual)
        .char_limit(limits::PAGE_TEXT);
    row(ui, label, |ui| {
        ui.add(field.desired_width(ui.available_width()))
    })
    .changed()
}

fn number<'a>(value: &'a mut f64, suffix: &str) -> DragValue<'a> {
    let field = DragValue::new(value)
        .suffix(suffix.to_owned())
        .min_size(NUMBER_SIZE);
    field
        .update_while_editing(false)
        .clamp_existing_to_range(false)
}

/// It has no greatest value, so that a page past the limit is refused in words.
fn amount(length: &mut Length) -> DragValue<'_> {
    let decimals = length.unit.decimals();
    let least = 10_f64.powi(-(decimals as i32));
    let field = number(&mut length.amount, &format!(" {}", length.unit));
    field
        .range(least..=limits::MAGNITUDE)
        .speed(2.0 * least)
        .max_decimals(decimals)
}
