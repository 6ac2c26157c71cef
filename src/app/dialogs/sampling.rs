//! Making points from a function.

use super::{Dialog, Next, buttons};
use crate::Options;
use crate::app::App;
use crate::app::document::Document;
use crate::app::widgets::{self, choice, row};
use crate::data::sampling::Pattern;
use crate::data::{Function, Kind};
use crate::math::Bounds;
use crate::scene::Scene;
use egui::{DragValue, Ui};
use glam::DVec3;

pub struct Sampling {
    formula: String,
    pattern: Pattern,
    count: usize,
    seed: u64,
    bounds: Bounds,
}

impl App {
    pub fn ask_sampling(&mut self) {
        let formula = self
            .document
            .scene
            .options
            .function
            .as_ref()
            .map_or("franke".to_owned(), Function::to_string);
        let bounds = Bounds {
            min: DVec3::ZERO,
            max: DVec3::ONE,
        };
        self.dialog = Some(Dialog::Sampling(Sampling {
            formula,
            pattern: Pattern::Halton,
            count: 100,
            seed: 1,
            bounds,
        }));
    }

    pub(super) fn sampling_dialog(
        &mut self,
        ui: &mut Ui,
        mut dialog: Sampling,
    ) -> Option<Sampling> {
        row(ui, "Function", |ui| {
            ui.text_edit_singleline(&mut dialog.formula)
        })
        .on_hover_text("A built-in name, or a formula; one with z makes a volume");
        let function = dialog.formula.parse::<Function>().inspect_err(|cause| {
            drop(ui.colored_label(
                ui.visuals().warn_fg_color,
                widgets::capitalised(&cause.to_string()),
            ))
        });
        let kind = function.as_ref().map_or(Kind::Surface, Function::kind);
        choice(ui, "Sites", &mut dialog.pattern, |_| true);
        row(ui, "Count", |ui| {
            ui.add(DragValue::new(&mut dialog.count).range(4..=5_000_000))
        });
        if dialog.pattern == Pattern::Random {
            row(ui, "Seed", |ui| ui.add(DragValue::new(&mut dialog.seed)));
        }
        let Bounds { min, max } = &mut dialog.bounds;
        for axis in 0..kind.dimension() {
            widgets::ends(
                ui,
                kind.axes()[axis],
                [&mut min[axis], &mut max[axis]],
                3.0,
                6,
            );
        }
        match (buttons(ui, &["Sample", "Cancel"]), function) {
            (Some("Sample"), Ok(function)) if dialog.bounds.size().min_element() > 0.0 => {
                let points = dialog
                    .pattern
                    .sites(kind, dialog.count, dialog.bounds, dialog.seed);
                let mut scene = Scene::new(
                    crate::text::excerpt(&function.to_string()),
                    points,
                    Options {
                        function: Some(function),
                        ..Options::default()
                    },
                );
                // The comparison that was set up carries over to the new points.
                if kind == self.document.scene.kind() {
                    scene.panes = self
                        .document
                        .scene
                        .panes
                        .iter()
                        .map(|pane| crate::scene::Pane {
                            title: None,
                            ..pane.clone()
                        })
                        .collect();
                    scene
                        .panes
                        .iter_mut()
                        .for_each(|pane| pane.fit.edges = Default::default());
                    scene.view.camera = self.document.scene.view.camera;
                }
                self.offer(Next::Open(Document::new(scene).into()));
                None
            }
            (Some("Cancel"), _) => None,
            _ => Some(dialog),
        }
    }
}
