//! The controls of a page: its size, what it shows, and the author's words.

use super::page_preset::Preset;
use crate::app::action::Actions;
use crate::app::editor::Edit;
use crate::app::widgets::{self, beside, row};
use crate::app::wording::Labelled;
use crate::app::workspace::Workspace;
use crate::render::legend::usual_title;
use crate::scene::length::{Length, Unit};
use crate::scene::page_setup::{FONT_SIZES, Part, RESOLUTIONS};
use crate::scene::{Background, PageSetup, Scene};
use egui::{Button, DragValue, TextEdit, Ui, Vec2, vec2};
use tripatch_core::limits;
use tripatch_core::types::Named;

const NUMBER_SIZE: Vec2 = vec2(76.0, crate::app::style::CONTROL_HEIGHT);
/// The units that the form offers. A scene may bring another.
const UNITS: [Unit; 3] = [Unit::Millimetre, Unit::Inch, Unit::Pixel];
/// Between two groups of rows.
const GROUP_GAP: f32 = 8.0;

/// It works on a copy, which becomes one edit when the dialog closes.
pub struct PageForm {
    pub scene: Scene,
    /// The document's scene that it is a copy of.
    original: Scene,
    /// The size of the panes on the screen.
    canvas: Vec2,
    /// What each pane is called unless the author says otherwise.
    usual_titles: Vec<String>,
}

impl PageForm {
    pub fn new(workspace: &Workspace, canvas: Vec2) -> Self {
        let mut untitled = workspace.built().clone();
        untitled
            .scene
            .panes
            .iter_mut()
            .for_each(|pane| pane.title = None);
        let titles = untitled.titles().into_iter();
        Self {
            scene: first_settings(workspace),
            original: workspace.scene().clone(),
            canvas,
            usual_titles: titles.map(|title| title.name.clone()).collect(),
        }
    }

    /// Starts afresh if the document has changed under the dialog, as when a file has been read.
    pub fn follow(&mut self, workspace: &Workspace) {
        if self.original != *workspace.scene() {
            *self = Self::new(workspace, self.canvas);
        }
    }

    /// For a copy that is made with no dialog: the panes that are on screen, and at their size
    /// there unless the scene has a page of its own.
    pub fn match_screen(&mut self, workspace: &Workspace) {
        let page = &mut self.scene.view.page;
        page.only.take_if(|_| !workspace.editor.is_enlarged);
        if page.width.is_none() {
            Preset::Screen.apply(page, self.canvas);
        }
    }

    pub fn is_changed(&self, workspace: &Workspace) -> bool {
        self.scene != first_settings(workspace)
    }

    /// Keeps the settings in the document, with the width spelt out.
    pub fn keep(&mut self, workspace: &Workspace, actions: &mut Actions) {
        self.scene.view.page.width = Some(self.scene.page_width());
        self.original = self.scene.clone();
        let document = workspace.scene();
        if self.scene.panes != document.panes {
            actions.edit(Edit::Panes(self.scene.panes.clone()));
        }
        actions.on_view(&document.view, |view| {
            view.page = self.scene.view.page.clone()
        });
    }

    /// `natural_height` is that of the page in the preview.
    pub fn show(&mut self, ui: &mut Ui, natural_height: Option<Length>) {
        self.preset_row(ui);
        self.size_rows(ui, natural_height);
        ui.add_space(GROUP_GAP);
        self.content_rows(ui);
        ui.add_space(GROUP_GAP);
        self.text_rows(ui);
    }

    fn preset_row(&mut self, ui: &mut Ui) {
        let present = PageSetup {
            width: Some(self.scene.page_width()),
            ..self.scene.view.page.clone()
        };
        let buttons = |ui: &mut Ui| {
            for &preset in Preset::ALL {
                let is_chosen = preset.describes(&present, self.canvas);
                let button = ui.add(Button::selectable(is_chosen, preset.name()));
                if button.on_hover_text(preset.help()).clicked() {
                    preset.apply(&mut self.scene.view.page, self.canvas);
                }
            }
        };
        ui.horizontal(|ui| widgets::segments(ui, buttons));
    }

    fn size_rows(&mut self, ui: &mut Ui, natural_height: Option<Length>) {
        let mut width = self.scene.page_width();
        let page = &mut self.scene.view.page;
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
            let fitted = natural_height
                .unwrap_or(width)
                .in_unit(width.unit, page.dpi);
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

    fn content_rows(&mut self, ui: &mut Ui) {
        let pane_count = self.scene.panes.len();
        let page = &mut self.scene.view.page;
        segment_row(ui, "Background", |ui| {
            for &option in Background::ALL {
                ui.selectable_value(&mut page.background, option, option.label());
            }
        });
        if pane_count > 1 {
            segment_row(ui, "Panes", |ui| {
                ui.selectable_value(&mut page.only, None, "All");
                for pane in 0..pane_count {
                    ui.selectable_value(&mut page.only, Some(pane), (pane + 1).to_string());
                }
            });
        }
        beside(ui, "Include", |ui, _| {
            for &part in Part::ALL {
                let mut is_shown = page.shows(part);
                widgets::checkbox(ui, &mut is_shown, part.label()).on_hover_text(part.help());
                page.set(part, is_shown);
            }
        });
        beside(ui, "", |ui, _| {
            widgets::checkbox(ui, &mut page.letters, "Letters (a), (b)")
        });
    }

    fn text_rows(&mut self, ui: &mut Ui) {
        let scene = &mut self.scene;
        if scene.view.page.shows(Part::Titles) {
            for index in scene.printed_panes().concat() {
                let pane = &mut scene.panes[index];
                let usual = self.usual_titles.get(index).map_or("", String::as_str);
                let mut title = pane.title.clone().unwrap_or_default();
                if text_row(ui, &format!("Title {}", index + 1), &mut title, usual) {
                    pane.set_title(Some(title).filter(|title| !title.is_empty()));
                }
            }
        }
        let axes = if scene.view.camera.is_top() { 2 } else { 3 };
        for (axis, letter) in ["x", "y", "z"].into_iter().enumerate().take(axes) {
            let label = &mut scene.view.page.labels[axis];
            text_row(
                ui,
                &format!("Label of {letter}"),
                label,
                scene.points.name(axis),
            );
        }
        if scene.view.page.shows(Part::Legend) {
            for quantity in scene.printed_quantities() {
                let usual = usual_title(scene, quantity).to_owned();
                let titles = &mut scene.view.page.legend_titles;
                text_row(
                    ui,
                    "Legend title",
                    titles.entry(quantity).or_default(),
                    &usual,
                );
                titles.retain(|_, title| !title.is_empty());
            }
        }
    }
}

/// The document's, but with a pane that is enlarged on screen alone on the page.
fn first_settings(workspace: &Workspace) -> Scene {
    let mut scene = workspace.scene().clone();
    if workspace.editor.is_enlarged {
        scene.view.page.only = Some(workspace.active());
    }
    scene
}

fn segment_row(ui: &mut Ui, label: &str, buttons: impl FnOnce(&mut Ui)) {
    beside(ui, label, |ui, _| widgets::segments(ui, buttons));
}

/// An empty field shows the `usual` words, which are then printed. Returns whether it was changed.
fn text_row(ui: &mut Ui, label: &str, text: &mut String, usual: &str) -> bool {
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
