//! The isosurface and the slices of a volume.

use crate::app::action::Actions;
use crate::app::style::CONTROL_HEIGHT;
use crate::app::widgets;
use crate::app::workspace::Workspace;
use crate::scene::Overlay;
use egui::{Align, Layout, Slider, Ui, vec2};
use tripatch_core::limits::MAGNITUDE;

const SLICE_RAIL_WIDTH: f32 = 120.0;
const POSITION_WIDTH: f32 = 56.0;

pub fn show(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let Some(data) = &workspace.built().data else {
        return;
    };
    actions.on_view(&workspace.scene().view, |view| {
        if view.shows(Overlay::Tetrahedra) {
            let response = widgets::slider(ui, "Apart", &mut view.apart, 0.0..=1.0, |apart| {
                Slider::new(apart, 0.0..=0.9)
            });
            response.on_hover_text("How far the tetrahedra are pulled apart");
            return;
        }
        if view.shows(Overlay::Isosurface) {
            let mut level = view.level.unwrap_or_else(|| data.mean_value());
            let [least, greatest] = data.range;
            let response = widgets::slider(
                ui,
                "Isosurface",
                &mut level,
                -MAGNITUDE..=MAGNITUDE,
                |level| Slider::new(level, least..=greatest),
            );
            if response
                .on_hover_text("The value that the volume has on its isosurface")
                .changed()
            {
                view.level = Some(level);
            }
        }
        for (axis, slice) in view.slices.iter_mut().enumerate() {
            let ends = [data.bounds.min[axis], data.bounds.max[axis]];
            ui.horizontal(|ui| slice_row(ui, slice, data.kind.axes()[axis], ends));
        }
    });
}

fn slice_row(ui: &mut Ui, slice: &mut Option<f64>, axis: &str, [low, high]: [f64; 2]) {
    let help = format!("A flat cut across the {axis} axis, coloured by the plot");
    let name = widgets::optional(ui, &format!("Slice {axis}"), slice, 0.5).on_hover_text(&help);
    if let Some(share) = slice {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let before = low + *share * (high - low);
            let mut position = before;
            let digits = widgets::digits_within([low, high]);
            let field = widgets::number(&mut position, high - low, digits);
            let field = field.min_size(vec2(POSITION_WIDTH, CONTROL_HEIGHT));
            ui.add(field).labelled_by(name.id);
            if position != before {
                *share = ((position - low) / (high - low)).clamp(0.0, 1.0);
            }
            let rail = widgets::rail(ui, SLICE_RAIL_WIDTH, Slider::new(share, 0.0..=1.0));
            rail.labelled_by(name.id).on_hover_text(&help);
        });
    }
}
