//! Setting the gradient at a point by tilting its tangent plane.

use super::touch::{Handler, OverlayPainter, Phase, PointerEvent, Subject};
use crate::app::action::{Action, Actions};
use crate::app::editor::Edit;
use crate::render::theme::ACCENT;
use crate::scene::{Overlay, Scene};
use egui::Shape;
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;
use tripatch_core::analysis::Quantity;
use tripatch_core::points::Row;

/// The length on the stage of the handle that tilts a plane, and the plane's radius in handles.
const HANDLE: f64 = 0.12;
const DISC: f64 = 0.6;
const DISC_CORNERS: u32 = 32;
/// With a gradient at every point, their planes would hide the surface.
const MOST_PLANES: usize = 100;

#[derive(Clone, Default)]
pub struct Tilter {
    held: Option<Plane>,
}

#[derive(Clone, Copy)]
struct Plane {
    row: Row,
    /// Before the drag.
    gradient: DVec2,
}

impl Plane {
    /// With the gradient that was set, or else the fitted one.
    fn under(touch: &PointerEvent, subject: &Subject) -> Option<Self> {
        // The plane would be drawn on what remains, and set on the whole shape.
        if subject.scene.options.remove.is_some() {
            return None;
        }
        let points = &subject.scene.points;
        let row = touch.picker.point(&subject.scene, touch.start)?;
        let set = points
            .gradient(row)
            .map(|gradient| DVec2::from_slice(&gradient));
        let fitted = || {
            let sample = touch.picker.sample(points.site(row))?;
            Some(DVec2::new(
                sample.value(Quantity::Zx),
                sample.value(Quantity::Zy),
            ))
        };
        let gradient = set.or_else(fitted).filter(|gradient| gradient.is_finite());
        let gradient = gradient.unwrap_or_default();
        Some(Self { row, gradient })
    }

    /// The plane's normal leans the way of the drag.
    fn tilted(&self, touch: &PointerEvent, subject: &Subject) -> [f64; 3] {
        let projection = &touch.picker.projection;
        let scale = projection.stage.scale();
        let position = subject.scene.position(self.row);
        let shift = touch.picker.level_shift(position, [touch.start, touch.at]);
        let lean = shift * scale * projection.camera.zoom / HANDLE;
        let gradient = self.gradient - (lean * scale / scale.z).truncate();
        gradient.extend(0.0).into()
    }

    fn paint(&self, overlay: &OverlayPainter) {
        let projection = &overlay.frame.projection;
        let scale = projection.stage.scale();
        let slope = self.gradient * scale.z / scale.truncate();
        let normal = (-slope).extend(1.0).normalize();
        let (along, across) = normal.any_orthonormal_pair();
        let centre = overlay.scene.position(self.row);
        let reach = HANDLE / projection.camera.zoom;
        let place = |offset: DVec3| overlay.place(centre + offset * reach / scale);
        let corner = |number: u32| {
            let on_circle =
                DISC * DVec2::from_angle(TAU * f64::from(number) / f64::from(DISC_CORNERS));
            place(along * on_circle.x + across * on_circle.y)
        };
        let rim = (0..DISC_CORNERS).map(corner).collect();
        let painter = &overlay.painter;
        painter.add(Shape::convex_polygon(
            rim,
            ACCENT.gamma_multiply(0.2),
            (1.2, ACCENT),
        ));
        painter.line_segment([place(DVec3::ZERO), place(normal)], (1.5, ACCENT));
        painter.circle_filled(place(normal), 2.5, ACCENT);
    }
}

/// A ring round each point whose gradient was set. If all have one, they came with the data.
pub fn mark_tilted_points(overlay: &OverlayPainter) {
    const RING_RADIUS: f32 = 6.5;
    let Scene { points, view, .. } = overlay.scene;
    if !view.shows(Overlay::Points) || points.gradients.iter().all(Option::is_some) {
        return;
    }
    let tilted = points.rows().filter(|&row| points.gradient(row).is_some());
    for row in tilted.take(MOST_PLANES) {
        let centre = overlay.place(overlay.scene.position(row));
        overlay
            .painter
            .circle_stroke(centre, RING_RADIUS, (1.5, ACCENT));
    }
}

impl Handler for Tilter {
    fn touch(&mut self, touch: &PointerEvent, subject: &Subject, actions: &mut Actions) {
        match (touch.phase, self.held) {
            (Phase::Click | Phase::Begin, _) => {
                self.held = Plane::under(touch, subject);
                actions.push(Action::Select(
                    self.held.iter().map(|plane| plane.row).collect(),
                ));
            }
            (Phase::Drag, Some(plane)) => actions.edit(Edit::Gradient {
                rows: vec![plane.row],
                gradient: Some(plane.tilted(touch, subject)),
            }),
            (Phase::SecondaryClick, _) => {
                if let Some(Plane { row, .. }) = Plane::under(touch, subject) {
                    actions.edit(Edit::Gradient {
                        rows: vec![row],
                        gradient: None,
                    });
                }
                self.held = None;
            }
            (Phase::End, _) => self.held = None,
            (Phase::Drag, None) => {}
        }
    }

    fn abandon(&mut self) {
        self.held = None;
    }

    /// The planes that were set, and that of the point in hand.
    fn paint(&self, overlay: &OverlayPainter) {
        let points = &overlay.scene.points;
        let is_free = |plane: &Plane| {
            plane.row.index() < points.len() && points.gradient(plane.row).is_none()
        };
        let set = |row| {
            let gradient = DVec2::from_slice(&points.gradient(row)?);
            Some(Plane { row, gradient })
        };
        let all_set = points.rows().take(points.gradients.len()).filter_map(set);
        for plane in self
            .held
            .filter(is_free)
            .into_iter()
            .chain(all_set)
            .take(MOST_PLANES)
        {
            plane.paint(overlay);
        }
    }
}
