//! The rows of the export dialog for Bezier patches.

use crate::app::files::Product;
use crate::app::widgets::{self, beside, menu, row};
use crate::write::patches::stated_unit;
use egui::Ui;
use std::sync::Arc;
use tripatch_core::analysis::Model;
use tripatch_core::analysis::products::bezier::{degree_of, usual_tolerance};
use tripatch_core::points::{LengthUnit, Points};
use tripatch_core::schemes::Surface;

const UNITS: [&str; 7] = ["µm", "mm", "cm", "m", "km", "in", "ft"];

pub struct PatchesForm {
    /// `None` until the user has changed it.
    tolerance: Option<f64>,
    unit: LengthUnit,
}

impl PatchesForm {
    pub fn new(points: &Points) -> Self {
        Self {
            tolerance: None,
            unit: stated_unit(points).unwrap_or(LengthUnit::MILLIMETRE),
        }
    }

    /// `surface` is `None` while it is being built.
    pub fn show(&mut self, ui: &mut Ui, surface: Option<&Surface>, has_unit: bool) {
        if let Some(surface) = surface {
            self.accuracy_row(ui, surface);
        }
        if has_unit {
            let chosen = self.unit.to_string();
            let entries = |ui: &mut Ui| {
                for unit in UNITS.into_iter().filter_map(LengthUnit::named) {
                    ui.selectable_value(&mut self.unit, unit, unit.to_string());
                }
            };
            menu(ui, "Unit", chosen, entries).on_hover_text("The unit of x and y");
        }
    }

    fn accuracy_row(&mut self, ui: &mut Ui, surface: &Surface) {
        if let Some(degree) = degree_of(surface) {
            let exact = format!("Exact: the surface's own pieces, of degree {degree}");
            beside(ui, "Accuracy", |ui, _| ui.label(exact));
            return;
        }
        let usual = usual_tolerance(surface);
        let mut tolerance = self.tolerance.unwrap_or(usual);
        let field = row(ui, "Tolerance", |ui| {
            ui.add(widgets::number(&mut tolerance, 10.0 * usual, 2).range(0.0..=f64::MAX))
        });
        let help =
            "The largest error in height. This scheme is not polynomial, so it is approximated";
        if field.on_hover_text(help).changed() {
            self.tolerance = Some(tolerance);
        }
    }

    pub fn product(&self, model: Arc<Model>) -> Product {
        Product::Patches {
            model,
            tolerance: self.tolerance,
            unit: self.unit,
        }
    }
}
