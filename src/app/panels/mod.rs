//! The side panel. A control that does not apply is hidden.

mod data;
mod plot;
mod scheme;
mod show;

use super::App;

use crate::Function;
use egui::Ui;

pub const WIDTH: f32 = 280.0;

#[derive(Default)]
pub struct PanelState {
    /// The formula as typed, and the function that it was last in step with.
    formula: (String, Option<Function>),
    formula_fault: Option<String>,
    /// Whether a change of plot is for the active pane alone.
    pub one_plot: bool,
    /// Why each scheme cannot take the data that these reasons were found for.
    refusals: Option<(crate::analysis::Data, Vec<Option<String>>)>,

    pub title: String,
}

impl App {
    pub fn side_panel(&mut self, ui: &mut Ui) {
        egui::ScrollArea::vertical()
            .auto_shrink(false)
            .show(ui, |ui| {
                ui.set_width(WIDTH - 27.0);
                self.data_section(ui);
                self.scheme_section(ui);
                self.settle();
                self.plot_section(ui);
                self.show_section(ui);
                ui.add_space(8.0);
            });
    }
}
