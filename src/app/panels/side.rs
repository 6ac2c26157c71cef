//! The order of the panel's sections.

use super::data::DataSection;
use super::plot::PlotSection;
use super::scheme::SchemeSection;
use super::units::UnitsSection;
use super::{colours, look, mesh, overlays};
use crate::app::action::Actions;
use crate::app::widgets::fold;
use crate::app::workspace::Workspace;
use egui::{Frame, Margin, ScrollArea, Separator, Ui};

pub const WIDTH: f32 = 300.0;
const MARGIN: Margin = Margin::symmetric(14, 6);

#[derive(Default)]
pub struct SidePanel {
    scheme: SchemeSection,
    plot: PlotSection,
    data: DataSection,
    units: UnitsSection,
}

impl SidePanel {
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            Frame::new().inner_margin(MARGIN).show(ui, |ui| {
                ui.set_width(WIDTH - MARGIN.sum().x);
                self.sections(ui, workspace, actions);
            });
        });
    }

    fn sections(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let rule = |ui: &mut Ui| ui.add(Separator::default().spacing(5.0).grow(MARGIN.leftf()));
        self.scheme.show(ui, workspace, actions);
        rule(ui);
        self.plot.show(ui, workspace, actions);
        rule(ui);
        self.data.show(ui, workspace, actions);
        rule(ui);
        ui.spacing_mut().item_spacing.y = 0.0;
        fold(ui, "Overlays", |ui| overlays::show(ui, workspace, actions));
        fold(ui, "Range, light and shape", |ui| {
            colours::range_and_light(ui, workspace, actions);
            look::light_and_projection(ui, workspace, actions);
            super::plot::shape_rows(ui, workspace, actions);
        });
        fold(ui, "Mesh", |ui| mesh::show(ui, workspace, actions));
        fold(ui, "Units", |ui| self.units.show(ui, workspace, actions));
    }
}
