//! The data, its function, and how it is meshed.

use crate::app::App;
use crate::app::widgets::{self, choice, heading, menu, row};
use crate::data::Function;
use crate::data::function::BUILT_IN;
use crate::text::{count, excerpt};
use egui::{Slider, TextEdit, Ui};

impl App {
    pub(super) fn data_section(&mut self, ui: &mut Ui) {
        heading(ui, "Data");
        ui.add(
            egui::Label::new(egui::RichText::new(&self.document.scene.name).strong()).truncate(),
        );
        self.function_rows(ui);
        egui::CollapsingHeader::new("Mesh options").show_unindented(ui, |ui| self.mesh_options(ui));
    }

    /// Data with values of its own keeps them, and the function is only the truth to compare them with.
    fn set_function(&mut self, function: Option<Function>) {
        let scene = self.scene();
        if function.is_some() {
            scene.options.function = function
        } else {
            scene.freeze_values()
        }
    }

    fn function_rows(&mut self, ui: &mut Ui) {
        let (current, kind) = (
            self.document.scene.options.function.clone(),
            self.document.scene.kind(),
        );
        if self.panel.formula.1 != current {
            (self.panel.formula, self.panel.formula_fault) = (
                (
                    current.as_ref().map_or(String::new(), Function::to_string),
                    current.clone(),
                ),
                None,
            );
        }
        let name = current
            .as_ref()
            .map_or("None".to_owned(), Function::to_string);
        let is_typed = current.is_some() && BUILT_IN.iter().all(|built_in| built_in.0 != name);
        let help = "The truth for errors, exact derivatives, and the value of every point that has none of its own";
        menu(
            ui,
            "Function",
            if is_typed {
                "Formula".to_owned()
            } else {
                name.clone()
            },
            |ui| {
                if ui.selectable_label(current.is_none(), "None").clicked() {
                    self.set_function(None);
                }
                if ui.selectable_label(is_typed, "Formula").clicked() && !is_typed {
                    self.set_function(Some(Function::built_in("sin(3*x)*exp(y)")));
                }
                for (built_in, formula) in BUILT_IN
                    .into_iter()
                    .filter(|entry| Function::built_in(entry.0).kind() <= kind)
                {
                    if ui
                        .selectable_label(name == built_in, built_in)
                        .on_hover_text(formula)
                        .clicked()
                    {
                        self.set_function(Some(Function::built_in(built_in)));
                    }
                }
            },
        )
        .on_hover_text(help);
        if is_typed
            && row(ui, "Formula", |ui| {
                ui.add(TextEdit::singleline(&mut self.panel.formula.0).desired_width(f32::INFINITY))
            })
            .changed()
        {
            let parsed = self.panel.formula.0.parse::<Function>();
            self.panel.formula_fault = parsed
                .as_ref()
                .err()
                .map(|cause| widgets::capitalised(&cause.to_string()));
            if let Ok(function) = parsed {
                self.panel.formula.1 = Some(function.clone());
                self.set_function(Some(function));
            }
        }
        self.panel
            .formula_fault
            .as_ref()
            .map(|fault| ui.colored_label(ui.visuals().warn_fg_color, fault));
        let scene = self.scene();
        if let Some(function) = current.filter(|_| scene.points.values.iter().any(Option::is_some))
            && ui
                .button("Take the values from it")
                .on_hover_text(format!(
                    "Replace the points' own values by those of {}",
                    excerpt(&function.to_string())
                ))
                .clicked()
        {
            scene.points.edit().forget_values();
        }
    }

    fn mesh_options(&mut self, ui: &mut Ui) {
        let bounds = self.built.data.as_ref().map(|data| data.bounds);
        let scene = &mut self.document.scene;
        let (kind, options) = (scene.kind(), &mut scene.options);
        choice(ui, "Repeats", &mut options.duplicates, |_| true);
        choice(ui, "Outside", &mut options.outside, |_| true);
        if kind.presentation().has_relief {
            choice(ui, "Triangles", &mut options.triangulation, |_| true);
            if options.cells.is_empty() {
                choice(ui, "Diagonals", &mut options.diagonals, |_| true);
            }
            widgets::slider(ui, "Trim", Slider::new(&mut options.trim, 0.0..=0.3)).on_hover_text(
                "Peel border triangles whose inradius over circumradius is below this",
            );
        } else {
            choice(ui, "Optimise", &mut options.optimise, |_| true);
        }
        ui.checkbox(&mut options.rescale, "Rescale axes")
            .on_hover_text("Scale each axis to the same extent, for axes in unlike units");
        let noun = kind.presentation().cell;
        if !options.cells.is_empty()
            && ui
                .button(format!(
                    "Forget the {} given",
                    count(options.cells.len(), noun)
                ))
                .clicked()
        {
            options.cells = Default::default();
        }
        if let Some(bounds) = bounds.filter(|_| kind.presentation().has_relief) {
            widgets::optional(ui, "Show only a region", &mut scene.view.region, bounds)
                .on_hover_text("Errors are then measured on it alone");
            for axis in 0..2 {
                let Some(mut region) = scene.view.region else {
                    break;
                };
                let ends = [&mut region.min[axis], &mut region.max[axis]];
                if widgets::ends(ui, ["x", "y"][axis], ends, bounds.extent(), 7)
                    && region.has_area()
                {
                    scene.view.region = Some(region);
                }
            }
        }
    }
}
