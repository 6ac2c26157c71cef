//! What the panes draw and how they are coloured.

use crate::Fit;
use crate::analysis::display::tessellation::Relief;
use crate::app::App;
use crate::app::widgets::{self, beside, choice, heading, menu};

use crate::scene::Plot;
use crate::types::Named;
use egui::{Button, Slider, Ui};

impl App {
    pub(super) fn plot_section(&mut self, ui: &mut Ui) {
        heading(ui, "Plot");
        let (active, kind) = (self.active, self.document.scene.kind());
        let scene = &mut self.document.scene;
        let (has_function, current) = (scene.options.function.is_some(), scene.panes[active].plot);
        let has_truth = |pane: &crate::scene::Pane| has_function || pane.against.is_some();
        menu(ui, "Plot", current.title(kind), |ui| {
            for &plot in Plot::ALL.iter().filter(|plot| plot.suits(kind)) {
                let entry = ui.add_enabled(
                    plot != Plot::Error || has_truth(&scene.panes[active]),
                    Button::selectable(plot == current, plot.title(kind)),
                );
                if entry
                    .on_hover_text(plot.help())
                    .on_disabled_hover_text("The error needs a function, or a scheme under Minus")
                    .clicked()
                {
                    let follows = |k: usize, pane: &crate::scene::Pane| {
                        k == active
                            || (!self.panel.one_plot
                                && pane.plot == current
                                && (plot != Plot::Error || has_truth(pane)))
                    };
                    scene
                        .panes
                        .iter_mut()
                        .enumerate()
                        .filter(|(k, pane)| follows(*k, pane))
                        .for_each(|(_, pane)| pane.plot = plot);
                }
            }
        })
        .on_hover_text(current.help());
        if scene.panes.len() > 1 {
            beside(ui, "", |ui, _| {
                ui.checkbox(&mut self.panel.one_plot, "For this pane only")
            });
        }
        if current.has_legend() {
            self.colour_rows(ui, current);
        }
        if matches!(current, Plot::Zebra | Plot::Isophotes) {
            widgets::slider(
                ui,
                "Stripes",
                Slider::new(&mut self.scene().view.stripes, 2.0..=80.0)
                    .logarithmic(true)
                    .step_by(1.0),
            );
            self.scene().view.stripes = self.scene().view.stripes.clamp(1.0, 200.0);
        }
        if kind.presentation().has_relief {
            self.relief_rows(ui);
        }
    }

    fn colour_rows(&mut self, ui: &mut Ui, plot: Plot) {
        let (automatic, panes) = (
            self.held
                .ranges
                .get(self.active)
                .copied()
                .unwrap_or([0.0, 1.0]),
            self.document.scene.panes.len(),
        );
        let view = &mut self.document.scene.view;
        let mut map = view.colormap(plot);
        choice(ui, "Colours", &mut map, |_| true);
        if map != view.colormap(plot) {
            view.colormaps.insert(plot, map);
        }
        let mut locked = view.ranges.get(&plot).copied();
        let [mut low, mut high] = locked.unwrap_or(automatic);
        let span = high - low;
        let digits = if low.abs() > 10.0 * span { 6 } else { 3 };
        if widgets::ends(ui, "Range", [&mut low, &mut high], span, digits) && low < high {
            locked = Some([low, high]);
        }
        beside(ui, "", |ui, _| {
            widgets::optional(ui, "Locked", &mut locked, automatic)
                .on_hover_text("Keep this range as the surface changes");
            if panes > 1 {
                ui.checkbox(&mut view.linked, "Shared")
                    .on_hover_text("Panes with the same plot share one range");
            }
        });
        view.ranges.remove(&plot);
        view.ranges.extend(locked.map(|range| (plot, range)));
    }

    fn relief_rows(&mut self, ui: &mut Ui) {
        let (active, has_function) = (self.active, self.document.scene.options.function.is_some());
        let before = self.document.scene.panes[active].clone();
        let mut pane = before.clone();
        let name = pane.against.as_ref().map_or(
            if has_function {
                "The function"
            } else {
                "Nothing"
            },
            Fit::name,
        );
        menu(ui, "Minus", name, |ui| {
            if ui
                .selectable_label(
                    pane.against.is_none(),
                    if has_function {
                        "The function"
                    } else {
                        "Nothing"
                    },
                )
                .clicked()
            {
                pane.against = None;
            }
            if let Some(scheme) = self.scheme_entries(ui, pane.against.as_ref().map(Fit::name)) {
                // A scheme that another pane shows is taken with that pane's parameters.
                let shown = self
                    .document
                    .scene
                    .panes
                    .iter()
                    .enumerate()
                    .find(|(k, other)| *k != active && other.fit.scheme == scheme);
                (pane.against, pane.plot) = (
                    Some(shown.map_or(
                        Fit {
                            scheme,
                            ..Fit::default()
                        },
                        |found| found.1.fit.clone(),
                    )),
                    Plot::Error,
                );
            }
        })
        .on_hover_text(
            "What the error is measured from: choose a scheme to see the difference between two",
        );
        if has_function || pane.against.is_some() {
            choice(ui, "Relief", &mut pane.relief, |_| true);
        }
        if !matches!(pane.relief, Relief::Surface | Relief::Function) {
            widgets::slider(
                ui,
                "Magnify",
                Slider::new(&mut pane.magnify, 1.0..=10_000.0).logarithmic(true),
            );
        }
        if pane != before {
            self.scene().panes[active] = crate::scene::Pane {
                title: None,
                ..pane
            };
            self.scene().settle();
        }
    }
}
