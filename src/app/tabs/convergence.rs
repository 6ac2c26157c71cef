//! The error of each pane's scheme against the mesh size, on logarithmic axes.

use super::SERIES;
use crate::analysis::measure::convergence::study;
use crate::app::App;
use crate::text::significant;
use egui::{Button, RichText, Ui};
use egui_plot::{GridMark, Line, Plot, Points};

impl App {
    pub(super) fn convergence_tab(&mut self, ui: &mut Ui) {
        let (Some(function), Some(data)) = (
            self.document.scene.options.function.clone(),
            self.built.data.clone(),
        ) else {
            ui.weak("Convergence is measured against a function: choose one under Data.");
            return;
        };
        ui.horizontal_wrapped(|ui| {
            if ui
                .add(Button::new("Refine a grid"))
                .on_hover_text(
                    "Sample the function on finer and finer grids, and fit each pane's scheme",
                )
                .clicked()
            {
                let fits: Vec<_> = self
                    .built
                    .panes
                    .iter()
                    .map(|pane| pane.model.report().fit.clone())
                    .collect();
                let region = data.structure().region(self.document.scene.view.region);
                self.start(
                    "Refining",
                    move |progress| study(&function, &data, region, &fits, progress),
                    |app, series| app.tabs.convergence = series,
                );
            }
            for (series, colour) in self.tabs.convergence.iter().zip(SERIES) {
                let order = series
                    .order()
                    .map_or("exact".to_owned(), |order| format!("order {order:.1}"));
                ui.label(RichText::new(format!("{}: {order}  ", series.label)).color(colour));
            }
        });
        if self.tabs.convergence.is_empty() {
            return;
        }
        let sizes: Vec<_> = self
            .tabs
            .convergence
            .iter()
            .max_by_key(|series| series.trials.len())
            .iter()
            .flat_map(|series| &series.trials)
            .map(|trial| trial.cell.log10())
            .collect();
        let plot = Plot::new("convergence")
            .x_axis_label("Cell size")
            .y_axis_label("RMS error")
            .allow_scroll(false)
            .allow_drag(false)
            .allow_zoom(false);
        let plot = plot
            .x_grid_spacer(move |_| {
                sizes
                    .iter()
                    .map(|&value| GridMark {
                        value,
                        step_size: 0.3,
                    })
                    .collect()
            })
            .x_axis_formatter(|mark, _| significant(10_f64.powf(mark.value), 3));
        let decades = |input: egui_plot::GridInput| {
            let crate::text::Ticks {
                values: ticks,
                step,
            } = crate::text::round_ticks(input.bounds.0, input.bounds.1, 4);
            ticks
                .into_iter()
                .filter(|tick| tick.fract() == 0.0)
                .map(|value| GridMark {
                    value,
                    step_size: 2.0 * step.max(1.0),
                })
                .collect()
        };
        plot.y_grid_spacer(decades)
            .y_axis_formatter(|mark, _| format!("1e{}", mark.value))
            .show_x(false)
            .show_y(false)
            .show(ui, |plot| {
                for (series, colour) in self.tabs.convergence.iter().zip(SERIES) {
                    let points: Vec<_> = series
                        .trials
                        .iter()
                        .map(|trial| {
                            [trial.cell, trial.rms].map(|number| number.max(1e-17).log10())
                        })
                        .collect();
                    plot.line(
                        Line::new(&series.label, points.clone())
                            .color(colour)
                            .width(1.5),
                    );
                    plot.points(Points::new(&series.label, points).color(colour).radius(3.0));
                }
            });
    }
}
