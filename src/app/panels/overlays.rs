//! What is drawn over the plot.

use super::control_net;
use crate::app::action::Actions;
use crate::app::widgets::{self, row};
use crate::app::wording::Labelled;
use crate::app::workspace::Workspace;
use crate::scene::{Overlay, View};
use egui::{Grid, Response, Ui};
use tripatch_core::types::Named;

pub fn show(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let scene = workspace.scene();
    let suits = |overlay: &Overlay| overlay.suits(scene.kind());
    let overlays: Vec<_> = Overlay::ALL.iter().copied().filter(suits).collect();
    actions.on_view(&scene.view, |view| {
        let grid = Grid::new("overlays").min_col_width(ui.available_width() / 2.0 - 6.0);
        grid.spacing([6.0, 0.0]).show(ui, |ui| {
            for pair in overlays.chunks(2) {
                for &overlay in pair {
                    match overlay {
                        Overlay::ControlNet => control_net::checkbox(ui, view, workspace),
                        _ => drop(checkbox(ui, view, overlay, &overlay.label())),
                    }
                }
                ui.end_row();
            }
        });
        if view.shows(Overlay::ControlNet) && suits(&Overlay::ControlNet) {
            control_net::rows(ui, view, workspace);
        }
        if view.shows_contours() && suits(&Overlay::Contours) {
            let mut interval = view.contour_step(workspace.surfaces.held.stage.bounds);
            let span = 2.0 * interval;
            let response = row(ui, "Interval", |ui| {
                ui.add(widgets::number(&mut interval, span, 3))
            });
            if response
                .on_hover_text("The step in height between contours")
                .changed()
                && interval > 0.0
            {
                view.contour_interval = Some(interval);
            }
        }
    });
}

pub fn checkbox(ui: &mut Ui, view: &mut View, overlay: Overlay, label: &str) -> Response {
    let mut is_shown = view.shows(overlay);
    let response = widgets::checkbox(ui, &mut is_shown, label).on_hover_text(overlay.help());
    if response.changed() {
        view.set(overlay, is_shown);
        // Labels need their lines.
        match (overlay, is_shown) {
            (Overlay::ContourLabels, true) => view.set(Overlay::Contours, true),
            (Overlay::Contours, false) => view.set(Overlay::ContourLabels, false),
            _ => {}
        }
    }
    response
}
