//! Overlays, the exaggeration, and the slices and isosurface of a volume.

use crate::app::App;
use crate::app::widgets::{self, caption, heading, row};

use crate::scene::Overlay;
use crate::types::Named;
use egui::{Slider, Ui};

impl App {
    pub(super) fn show_section(&mut self, ui: &mut Ui) {
        heading(ui, "Show");
        let (kind, stage) = (self.document.scene.kind(), self.held.stage);
        let view = &mut self.document.scene.view;
        let overlays: Vec<_> = Overlay::ALL
            .iter()
            .copied()
            .filter(|overlay| overlay.suits(kind))
            .collect();
        egui::Grid::new("overlays")
            .min_col_width(112.0)
            .spacing([6.0, 1.0])
            .show(ui, |ui| {
                for pair in overlays.chunks(2) {
                    for &overlay in pair {
                        let mut is_shown = view.shows(overlay);
                        if ui
                            .checkbox(&mut is_shown, caption(overlay.name()))
                            .on_hover_text(overlay.help())
                            .changed()
                        {
                            view.set(overlay, is_shown);
                        }
                    }
                    ui.end_row();
                }
            });
        ui.add_space(2.0);
        let (mut factor, natural) = (
            view.exaggeration.unwrap_or(stage.exaggeration),
            stage.exaggeration,
        );
        let range = (natural / 10.0).min(1.0)..=(natural * 10.0).max(1.0);
        if widgets::slider(
            ui,
            "Exaggeration",
            Slider::new(&mut factor, range).logarithmic(true),
        )
        .on_hover_text("Stretches heights in the picture; curvature stays that of the data")
        .changed()
            && factor > 0.0
            && factor < 1e50
        {
            view.exaggeration = Some(factor);
        }
        if view.shows(Overlay::Contours) && Overlay::Contours.suits(kind) {
            let mut interval = view.contour_step(stage.bounds);
            let speed = interval * 2.0;
            if row(ui, "Interval", |ui| {
                ui.add(widgets::number(&mut interval, speed, 3))
            })
            .changed()
                && interval > 0.0
            {
                view.contour_interval = Some(interval);
            }
        }
        if Overlay::Isosurface.suits(kind) {
            self.volume_rows(ui);
        }
    }

    fn volume_rows(&mut self, ui: &mut Ui) {
        let (Some(data), view) = (&self.built.data, &mut self.document.scene.view) else {
            return;
        };
        if view.shows(Overlay::Tetrahedra) {
            widgets::slider(ui, "Apart", Slider::new(&mut view.apart, 0.0..=0.9));
            return view.apart = view.apart.clamp(0.0, 1.0);
        }
        if view.shows(Overlay::Isosurface) {
            let mut level = view.level.unwrap_or_else(|| data.mean_value());
            if widgets::slider(
                ui,
                "Level",
                Slider::new(&mut level, data.range[0]..=data.range[1]),
            )
            .changed()
                && level.abs() < 1e50
            {
                view.level = Some(level);
            }
        }
        for (slice, name) in view
            .slices
            .iter_mut()
            .zip(["Slice x", "Slice y", "Slice z"])
        {
            ui.horizontal(|ui| {
                let label = widgets::optional(ui, name, slice, 0.5);
                if let Some(share) = slice {
                    ui.add_space(ui.available_width() - 162.0);
                    ui.spacing_mut().slider_width = 156.0;
                    ui.add(Slider::new(share, 0.0..=1.0).show_value(false))
                        .labelled_by(label.id);
                }
            });
        }
    }
}
