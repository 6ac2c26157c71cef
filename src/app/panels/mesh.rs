//! How the points are cleaned and meshed, and the region that is shown.

use crate::Options;
use crate::app::action::Actions;
use crate::app::widgets::{self, choice};
use crate::app::workspace::Workspace;
use crate::scene::View;
use egui::{Slider, Ui};
use tripatch_core::analysis::Dataset;
use tripatch_core::dataset::SurfaceDataset;
use tripatch_core::limits;
use tripatch_core::math::Bounds;
use tripatch_core::mesh::mask::very_long_edge;
use tripatch_core::text::{count, rounded};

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
        if let Some(data) = workspace.built().data.as_ref().and_then(Dataset::surface) {
            long_edge_rows(ui, options, data);
        }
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

fn long_edge_rows(ui: &mut Ui, options: &mut Options, data: &SurfaceDataset) {
    let usual = rounded(very_long_edge(&data.mesh, &data.frame), 2);
    widgets::optional(ui, "Blank long triangles", &mut options.max_edge, usual)
        .on_hover_text("No value in a triangle with a longer edge. The rest stays as it is");
    if let Some(longest) = &mut options.max_edge {
        // From about the median edge to the diagonal.
        let range = usual / 5.0..=usual.max(1.5 * data.ground_extent());
        let limits = 1.0 / limits::MAGNITUDE..=limits::MAGNITUDE;
        widgets::slider(ui, "Longest edge", longest, limits, |longest| {
            Slider::new(longest, range).logarithmic(true)
        });
    }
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
