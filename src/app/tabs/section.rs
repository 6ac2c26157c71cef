//! All panes' surfaces along the section line.

use super::SERIES;
use crate::analysis::display::section::{crossings, profile};
use crate::app::App;
use crate::scene::Built;
use egui::{RichText, Ui};
use egui_plot::{GridInput, GridMark, Line, Plot, VLine};
use glam::DVec2;
use std::sync::{Arc, Weak};

#[derive(Default)]
pub struct State {
    /// What the rest was made from.
    source: Weak<Built>,
    /// Distances along the line.
    pub crossings: Vec<f64>,
    pub profiles: Vec<Vec<[f64; 4]>>,
}

impl State {
    fn of(built: &Arc<Built>) -> Option<Self> {
        let (data, line) = (
            built.data.as_ref()?.surface()?,
            built.scene.view.section?.map(DVec2::from),
        );
        let shares = crossings(data, line);
        let profiles = built
            .panes
            .iter()
            .filter_map(|pane| Some(profile(pane.model.surface()?, line, &shares)))
            .collect();
        Some(Self {
            source: Arc::downgrade(built),
            crossings: shares
                .iter()
                .map(|share| share * line[0].distance(line[1]))
                .collect(),
            profiles,
        })
    }
}

fn round_marks(input: GridInput) -> Vec<GridMark> {
    let crate::text::Ticks {
        values: ticks,
        step,
    } = crate::text::round_ticks(input.bounds.0, input.bounds.1, 4);
    // A mark's label fades as its step gets small on the screen.
    ticks
        .into_iter()
        .map(|value| GridMark {
            value,
            step_size: 2.0 * step,
        })
        .collect()
}

impl App {
    pub(super) fn section_tab(&mut self, ui: &mut Ui) {
        if !self
            .tabs
            .section
            .source
            .ptr_eq(&Arc::downgrade(&self.built))
        {
            self.tabs.section = State::of(&self.built).unwrap_or_default();
        }
        let state = &self.tabs.section;
        if state.profiles.is_empty() {
            ui.weak("Take the Section tool, and drag a line across a surface.");
            return;
        }
        if state.profiles[0].iter().all(|sample| sample[1].is_nan()) {
            ui.weak("The line misses the surface.");
            return;
        }
        ui.horizontal_wrapped(|ui| {
            for (pane, colour) in self.built.panes.iter().zip(SERIES) {
                ui.label(RichText::new(format!("{}  ", pane.model.report().title())).color(colour));
            }
            ui.weak("Upright lines mark the edges crossed.");
        });
        let label = |mark: GridMark, _: &_| crate::text::to_step(mark.value, mark.step_size / 2.0);
        let group = egui::Id::unique("section");
        let edge_colour = ui.visuals().weak_text_color().gamma_multiply(0.35);
        ui.columns(3, |columns| {
            for (k, (ui, title)) in columns
                .iter_mut()
                .zip(["Height", "First derivative", "Second derivative"])
                .enumerate()
            {
                ui.vertical_centered(|ui| ui.label(RichText::new(title).size(11.0)));
                let plot = Plot::new(title)
                    .link_axis(group, [true, false])
                    .link_cursor(group, [true, false])
                    .show_grid([false, true])
                    .x_grid_spacer(round_marks)
                    .y_grid_spacer(round_marks)
                    .allow_scroll(false)
                    .x_axis_formatter(label)
                    .y_axis_formatter(label);
                plot.y_axis_min_width(30.0).show(ui, |plot| {
                    state.crossings.iter().for_each(|&at| {
                        plot.vline(
                            VLine::new("", at)
                                .color(edge_colour)
                                .width(1.0)
                                .allow_hover(false),
                        )
                    });
                    for (profile, colour) in state.profiles.iter().zip(SERIES) {
                        // Outside the mesh the line breaks off.
                        for run in profile
                            .split(|sample| !sample[k + 1].is_finite())
                            .filter(|run| run.len() > 1)
                        {
                            plot.line(
                                Line::new(
                                    "",
                                    run.iter()
                                        .map(|sample| [sample[0], sample[k + 1]])
                                        .collect::<Vec<_>>(),
                                )
                                .color(colour)
                                .width(1.5),
                            );
                        }
                    }
                });
            }
        });
    }
}
