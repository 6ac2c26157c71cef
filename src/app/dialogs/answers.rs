//! What every dialog is, and the row of buttons that ends it.

use crate::app::action::Actions;
use crate::app::workspace::Workspace;
use crate::render::theme::ACCENT;
use egui::{Align, Button, Color32, Key, Layout, Modifiers, RichText, Ui, vec2};

const BUTTON_SIZE: egui::Vec2 = vec2(76.0, 26.0);

/// What a dialog is shown with.
pub struct Setting<'a> {
    pub workspace: &'a Workspace,
    /// For a file dialog of the desktop's to stand over.
    pub window: &'a eframe::Frame,
    pub actions: &'a mut Actions,
}

pub trait Dialog {
    fn title(&self) -> &'static str;

    /// In points.
    fn width(&self) -> f32;

    /// Gives itself back for as long as it stays open.
    fn show(self: Box<Self>, ui: &mut Ui, setting: &mut Setting) -> Option<Box<dyn Dialog>>;
}

/// A row of buttons from right to left. The first is highlighted, and Enter presses it. Returns the
/// answer of the one that was pressed.
pub fn buttons<T: Copy>(ui: &mut Ui, answers: &[(T, &str)]) -> Option<T> {
    let clicked = row(ui, answers, true);
    // Enter on another button, or in an open menu, is theirs.
    let is_free = clicked.is_none() && !egui::Popup::is_any_open(ui.ctx()) && !ui.is_sizing_pass();
    let has_focus = ui.memory(|memory| memory.focused().is_some());
    let is_entered = is_free
        && !has_focus
        && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter));
    let (usual, _) = answers[0];
    clicked.or(is_entered.then_some(usual))
}

/// The same where the first answer loses something, so that no key gives it unseen.
pub fn wary_buttons<T: Copy>(ui: &mut Ui, answers: &[(T, &str)]) -> Option<T> {
    row(ui, answers, false)
}

fn row<T: Copy>(ui: &mut Ui, answers: &[(T, &str)], highlights_first: bool) -> Option<T> {
    ui.add_space(10.0);
    let size = vec2(ui.available_width(), BUTTON_SIZE.y);
    let mut clicked = None;
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        for (place, &(answer, label)) in answers.iter().enumerate() {
            let button = if place == 0 && highlights_first {
                Button::new(RichText::new(label).color(Color32::WHITE)).fill(ACCENT)
            } else {
                Button::new(label)
            };
            if ui.add_sized(BUTTON_SIZE, button).clicked() {
                clicked = Some(answer);
            }
        }
    });
    clicked
}

/// Shows settings in which Enter only ends the typing, and does not answer the dialog.
pub fn keeping_enter(ui: &mut Ui, settings: impl FnOnce(&mut Ui)) {
    let is_typing = |ui: &Ui| ui.memory(|memory| memory.focused().is_some());
    let was_typing = is_typing(ui);
    settings(ui);
    if was_typing && !is_typing(ui) {
        ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter));
    }
}

/// For a dialog with two ways out.
#[derive(Clone, Copy, PartialEq)]
pub enum DialogChoice {
    Accept,
    Cancel,
}

pub fn accept_or_cancel(ui: &mut Ui, accept: &str) -> Option<DialogChoice> {
    buttons(
        ui,
        &[
            (DialogChoice::Accept, accept),
            (DialogChoice::Cancel, "Cancel"),
        ],
    )
}
