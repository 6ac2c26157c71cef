//! The rows of the export dialog for Bezier patches.

use crate::app::action::Actions;
use crate::app::files::Product;
use crate::app::widgets::{self, beside, menu, row};
use crate::scene::{PatchSetup, Scene};
use crate::write::patches::stated_unit;
use egui::Ui;
use std::sync::Arc;
use tripatch_core::analysis::Model;
use tripatch_core::analysis::products::bezier::{degree_of, usual_tolerance};
use tripatch_core::points::LengthUnit;
use tripatch_core::schemes::Surface;

const UNITS: [&str; 7] = ["µm", "mm", "cm", "m", "km", "in", "ft"];

pub struct PatchesForm {
    setup: PatchSetup,
    /// Until the user has chosen one.
    usual_unit: LengthUnit,
}

impl PatchesForm {
    pub fn new(scene: &Scene) -> Self {
        Self {
            setup: scene.view.patches,
            usual_unit: stated_unit(&scene.points).unwrap_or(LengthUnit::MILLIMETRE),
        }
    }

    fn unit(&self) -> LengthUnit {
        self.setup.unit.unwrap_or(self.usual_unit)
    }

    /// Keeps the settings in the document.
    pub fn keep(&self, scene: &Scene, actions: &mut Actions) {
        actions.on_view(&scene.view, |view| view.patches = self.setup);
    }

    /// `surface` is `None` while it is being built.
    pub fn show(&mut self, ui: &mut Ui, surface: Option<&Surface>, has_unit: bool) {
        if let Some(surface) = surface {
            self.accuracy_row(ui, surface);
        }
        if has_unit {
            let chosen = self.unit();
            let entries = |ui: &mut Ui| {
                for unit in UNITS.into_iter().filter_map(LengthUnit::named) {
                    if ui
                        .selectable_label(unit == chosen, unit.to_string())
                        .clicked()
                    {
                        self.setup.unit = Some(unit);
                    }
                }
            };
            menu(ui, "Unit", chosen.to_string(), entries).on_hover_text("The unit of x and y");
        }
    }

    fn accuracy_row(&mut self, ui: &mut Ui, surface: &Surface) {
        if let Some(degree) = degree_of(surface) {
            let exact = format!("Exact: the surface's own pieces, of degree {degree}");
            beside(ui, "Accuracy", |ui, _| ui.label(exact));
            return;
        }
        let usual = usual_tolerance(surface);
        let mut tolerance = self.setup.tolerance.unwrap_or(usual);
        let field = row(ui, "Tolerance", |ui| {
            ui.add(widgets::number(&mut tolerance, 10.0 * usual, 2).range(0.0..=f64::MAX))
        });
        let help =
            "The largest error in height. This scheme is not polynomial, so it is approximated";
        if field.on_hover_text(help).changed() {
            self.setup.tolerance = Some(tolerance);
        }
    }

    pub fn product(&self, model: Arc<Model>) -> Product {
        Product::Patches {
            model,
            tolerance: self.setup.tolerance,
            unit: self.unit(),
        }
    }
}
