//! The colour map, its scale and range, and the light on it.

use crate::app::action::Actions;
use crate::app::widgets::{self, beside, menu};
use crate::app::wording::Labelled;
use crate::app::workspace::Workspace;
use crate::render::colormap::Scale;
use crate::scene::{Colormap, Norm};
use egui::{Align2, Color32, Rect, Slider, Ui, vec2};
use tripatch_core::types::Named;

const SWATCH: egui::Vec2 = vec2(56.0, 10.0);
const SWATCH_BANDS: u8 = 28;

pub fn map_and_norm(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let plot = workspace.pane().plot;
    actions.on_view(&workspace.scene().view, |view| {
        let current = shown_scale(workspace).map_or(view.colormap(plot), |scale| scale.map);
        let response = menu(ui, "Colours", current.label(), |ui| {
            for &map in Colormap::ALL {
                let entry = ui.selectable_label(map == current, map.label());
                swatch(ui, entry.rect.shrink(8.0), map);
                if entry.on_hover_text(map.help()).clicked() {
                    view.colormaps.insert(plot, map);
                }
            }
        });
        // Clear of the menu's arrow.
        swatch(ui, response.rect.shrink2(vec2(28.0, 0.0)), current);
        response.on_hover_text(current.help());

        beside(ui, "Scale", |ui, _| {
            widgets::segments(ui, |ui| {
                for &norm in Norm::ALL {
                    let entry = ui.selectable_label(view.norm(plot) == norm, norm.label());
                    if entry.on_hover_text(norm.help()).clicked() {
                        view.norms.insert(plot, norm);
                    }
                }
            });
        });
    });
}

/// `None` until the active pane has been built with its plot.
fn shown_scale(workspace: &Workspace) -> Option<Scale> {
    let built = workspace.built();
    let active = workspace.active();
    let is_built = built.scene.panes.get(active)?.plot == workspace.pane().plot;
    is_built.then(|| {
        workspace
            .surfaces
            .held
            .scale(built, &workspace.scene().view, active)
    })
}

/// At the right end of `within`.
fn swatch(ui: &Ui, within: Rect, map: Colormap) {
    let rect = Align2::RIGHT_CENTER.anchor_size(within.right_center(), SWATCH);
    let scale = Scale::linear(map, [0.0, f64::from(SWATCH_BANDS - 1)]);
    let width = SWATCH.x / f32::from(SWATCH_BANDS);
    let mut mesh = egui::Mesh::default();
    for band in 0..SWATCH_BANDS {
        let [red, green, blue] = scale.bytes(band.into());
        let left = rect.left() + width * f32::from(band);
        let stripe = rect.with_min_x(left).with_max_x(left + width);
        mesh.add_colored_rect(stripe, Color32::from_rgb(red, green, blue));
    }
    ui.painter().add(mesh);
}

pub fn range_and_light(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let scene = workspace.scene();
    let plot = workspace.pane().plot;
    let reach = workspace.surfaces.held.colours.get(workspace.active());
    let Some(automatic) = reach.filter(|_| plot.has_legend()).map(|reach| reach.range) else {
        return;
    };
    actions.on_view(&scene.view, |view| {
        let mut locked = view.ranges.remove(&plot);
        let [mut low, mut high] = locked.unwrap_or(automatic);
        let span = high - low;
        let digits = widgets::digits_within([low, high]);
        if widgets::ends(ui, "Range", [&mut low, &mut high], span, digits) && low < high {
            locked = Some([low, high]);
        }
        beside(ui, "", |ui, _| {
            widgets::optional(ui, "Locked", &mut locked, automatic)
                .on_hover_text("Keep this range as the surface changes");
            if scene.panes.len() > 1 {
                widgets::checkbox(ui, &mut view.linked, "Shared")
                    .on_hover_text("Panes with the same plot share one range");
            }
        });
        view.ranges.extend(locked.map(|range| (plot, range)));
        // Locking a range must not change the colours.
        if let (Some(_), Some(scale)) = (locked, shown_scale(workspace))
            && scale.map != view.colormap(plot)
        {
            view.colormaps.insert(plot, scale.map);
        }

        let mut lighting = view.lighting(plot);
        let response = widgets::slider(ui, "Lighting", &mut lighting, 0.0..=1.0, |lighting| {
            Slider::new(lighting, 0.0..=1.0)
        });
        let help =
            "Light shows the shape, but darkens the colours. At 0 they are exactly the legend's";
        if response.on_hover_text(help).changed() {
            view.lighting = Some(lighting);
        }
    });
}
