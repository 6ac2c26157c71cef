//! The controls and the guides of snapping and symmetry, which all tools for points share.

use super::touch::OverlayPainter;
use crate::app::action::Actions;
use crate::app::widgets;
use crate::app::workspace::Workspace;
use crate::render::theme::ACCENT;
use egui::{Shape, Stroke, Ui};
use tripatch_core::limits;
use tripatch_core::math::Bounds;
use tripatch_core::mesh::{Mirror, MirrorAxis};
use tripatch_core::text::round_ticks;
use tripatch_core::types::Named;

/// The first step to snap to makes about so many across the box.
const USUAL_STEPS: usize = 20;

pub fn controls(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let bounds = workspace.surfaces.held.stage.bounds;
    let width = bounds.size().truncate().max_element();
    actions.on_view(&workspace.scene().view, |view| {
        let aids = &mut view.aids;
        let usual = round_ticks(0.0, width, USUAL_STEPS).step;
        widgets::optional(ui, "Snap", &mut aids.snap, usual).on_hover_text(
            "Points take multiples of this step for their x and y, and round heights",
        );
        if let Some(step) = &mut aids.snap {
            let sound = limits::MAGNITUDE.recip()..=limits::MAGNITUDE;
            ui.add(widgets::number(step, 4.0 * usual, 6).range(sound));
        }

        let across = |axis: MirrorAxis| Mirror {
            axis,
            position: bounds.centre()[axis as usize],
        };
        widgets::optional(ui, "Mirror", &mut aids.mirror, across(MirrorAxis::Y))
            .on_hover_text("What you do to a point is also done to its image across a line");
        let Some(mirror) = &mut aids.mirror else {
            return;
        };
        widgets::segments(ui, |ui| {
            for &axis in MirrorAxis::ALL {
                let entry = ui.selectable_label(mirror.axis == axis, format!("at {axis}"));
                if entry.on_hover_text(axis.help()).clicked() {
                    *mirror = across(axis);
                }
            }
        });
        ui.add(widgets::number(&mut mirror.position, width, 10));
    });
}

/// The mirror, as an upright frame across the box.
pub fn paint(overlay: &OverlayPainter) {
    let Some(Mirror { axis, position }) = overlay.scene.view.aids.mirror else {
        return;
    };
    let Bounds { mut min, mut max } = overlay.frame.projection.stage.bounds;
    min[axis as usize] = position;
    max[axis as usize] = position;
    let ring =
        [min, max.with_z(min.z), max, min.with_z(max.z), min].map(|corner| overlay.place(corner));
    // Dashes along a line that is far longer than the pane would be too many to make.
    let is_moderate = ring.iter().all(|corner| corner.to_vec2().length() < 1e5);
    if is_moderate {
        overlay.painter.extend(Shape::dashed_line(
            &ring,
            Stroke::new(1.0, ACCENT),
            6.0,
            4.0,
        ));
    }
}
