//! How the points are cleaned and meshed, and the region that is shown.

use crate::Options;
use crate::app::action::Actions;
use crate::app::widgets::{self, choice};
use crate::app::workspace::Workspace;
use crate::math::Bounds;
use crate::scene::View;
use crate::text::count;
use egui::{Slider, Ui};

/// No triangle's inradius is a larger share of its circumradius.
const GREATEST_TRIM: f64 = 0.5;

pub fn show(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let scene = workspace.scene();
    let presentation = scene.presentation();
    actions.on_options(&scene.options, |options| {
        choice(ui, "Repeats", &mut options.duplicates, |_| true);
        choice(ui, "Outside", &mut options.outside, |_| true);
        if presentation.has_relief {
            triangle_rows(ui, options);
        } else {
            choice(ui, "Optimise", &mut options.optimise, |_| true);
        }
        widgets::checkbox(ui, &mut options.rescale, "Rescale axes")
            .on_hover_text("Scale each axis to the same extent, for axes in unlike units");
        let given = count(options.cells.len(), presentation.cell);
        if options.has_own_cells() && ui.button(format!("Forget the {given} given")).clicked() {
            options.cells = Default::default();
        }
        let kept = count(options.trusted.len(), "kept point");
        if !options.trusted.is_empty() {
            let button = ui.button(format!("Doubt the {kept} again"));
            if button
                .on_hover_text("They were kept, though they look like blunders")
                .clicked()
            {
                options.trusted.clear();
            }
        }
    });
    if let Some(data) = workspace
        .built()
        .data
        .as_ref()
        .filter(|_| presentation.has_relief)
    {
        actions.on_view(&scene.view, |view| region_rows(ui, view, data.bounds));
    }
}

fn triangle_rows(ui: &mut Ui, options: &mut Options) {
    choice(ui, "Triangles", &mut options.triangulation, |_| true);
    if !options.has_own_cells() {
        choice(ui, "Diagonals", &mut options.diagonals, |_| true);
    }
    let response = widgets::slider(ui, "Trim", &mut options.trim, 0.0..=GREATEST_TRIM, |trim| {
        Slider::new(trim, 0.0..=0.3)
    });
    response.on_hover_text("Peel border triangles whose inradius over circumradius is below this");
}

fn region_rows(ui: &mut Ui, view: &mut View, bounds: Bounds) {
    widgets::optional(ui, "Show only a region", &mut view.region, bounds)
        .on_hover_text("Errors are then measured on it alone");
    let Some(mut region) = view.region else {
        return;
    };
    for (axis, name) in ["x", "y"].into_iter().enumerate() {
        let ends = [&mut region.min[axis], &mut region.max[axis]];
        widgets::ends(ui, name, ends, bounds.extent(), 7);
    }
    if region.has_area() {
        view.region = Some(region);
    }
}
