//! Selecting, placing, moving and erasing points.

use super::touch::{Handler, OverlayPainter, Phase, PointerEvent, Subject};
use crate::app::action::{Action, Actions};
use crate::app::editor::{Edit, Placement};
use crate::app::widgets;
use crate::app::workspace::Workspace;
use crate::render::theme::ACCENT;
use crate::scene::Overlay;
use egui::{Rect, StrokeKind, Ui};
use glam::DVec3;
use std::collections::BTreeSet;
use std::sync::Arc;
use tripatch_core::analysis::Quantity;
use tripatch_core::points::Row;

/// Heights are foreshortened as the eye rises, but never by more than this. Even from above, a
/// drag up the screen then lifts.
const LEAST_FORESHORTENING: f64 = 0.4;

/// A click nearer than this to the newest point, in points, does not add another.
const SAME_PLACE: f32 = 3.0;

/// A click takes the point under it alone, or with Shift or Command toggles it among the others.
pub fn select_by_click(touch: &PointerEvent, subject: &Subject, actions: &mut Actions) {
    let view = &subject.scene.view;
    let can_be_seen = view.shows(Overlay::Points) || view.shows(Overlay::Residuals);
    let adds = touch.modifiers.shift || touch.modifiers.command;
    let mut selection = if adds {
        subject.selection.clone()
    } else {
        BTreeSet::new()
    };
    if can_be_seen
        && let Some(row) = touch.picker.point(&subject.scene, touch.at)
        && !selection.remove(&row)
    {
        selection.insert(row);
    }
    actions.push(Action::Select(selection));
}

#[derive(Clone)]
pub struct Selector;

impl Handler for Selector {
    fn touch(&mut self, touch: &PointerEvent, subject: &Subject, actions: &mut Actions) {
        if touch.phase != Phase::Click {
            return;
        }
        let is_cardinal = touch.picker.shows_cardinal();
        if !is_cardinal {
            select_by_click(touch, subject, actions);
        }
        let Some(hit) = touch.picker.hit(touch.at) else {
            return;
        };
        let site = hit.truncate().into();
        if is_cardinal {
            actions.edit(Edit::CardinalAt(site));
        }
        // A control point may stand over another triangle.
        let is_on_net = touch.picker.net_point(touch.at).is_some();
        if subject.scene.view.shows(Overlay::ControlNet) && !is_on_net {
            actions.edit(Edit::NetAt(site));
        }
    }

    fn takes_drags(&self) -> bool {
        false
    }
}

/// Points that are being dragged.
#[derive(Clone)]
struct DraggedPoints {
    /// Where they were when the drag began.
    starts: Arc<[Placement]>,
    /// Of the one under the pointer.
    held: DVec3,
}

impl DraggedPoints {
    fn drag(&self, touch: &PointerEvent, subject: &Subject, is_lifted: bool) -> Edit {
        let projection = &touch.picker.projection;
        let shift = if is_lifted {
            let [_, elevation] = projection.camera.angles;
            let foreshortening = elevation.to_radians().cos().max(LEAST_FORESHORTENING);
            let on_screen = projection.offset(touch.at) - projection.offset(touch.start);
            DVec3::Z * on_screen.y / foreshortening / projection.stage.scale()
        } else {
            touch.picker.level_shift(self.held, [touch.start, touch.at])
        };
        let target = if is_lifted {
            let height = self.held.z + shift.z;
            let aids = &subject.scene.view.aids;
            self.held
                .with_z(aids.snapped_height(height, projection.stage.bounds.size().z))
        } else {
            snapped(self.held + shift, touch, subject)
        };
        // In this form, the point in hand lands exactly.
        let moved = |start: &Placement| Placement {
            position: if start.position == self.held {
                target
            } else {
                start.position + (target - self.held)
            },
            ..*start
        };
        let placements = self.starts.iter().map(moved).collect();
        Edit::MovePoints {
            placements,
            is_lifted,
        }
    }
}

#[derive(Clone, Default)]
pub struct Adder {
    grip: Option<DraggedPoints>,
}

impl Adder {
    fn is_on_newest_point(touch: &PointerEvent, Subject { scene, .. }: &Subject) -> bool {
        let newest = scene.points.len().checked_sub(1).map(Row::new);
        let spot = newest.map(|row| touch.picker.projection.spot(scene.position(row)));
        spot.is_some_and(|spot| spot.distance(touch.at) < SAME_PLACE)
    }

    /// On the surface, or beside it on the floor; in a volume, on a slice or the isosurface.
    fn add(
        touch: &PointerEvent,
        subject: &Subject,
        actions: &mut Actions,
    ) -> Option<DraggedPoints> {
        let Subject { scene, .. } = subject;
        let picker = &touch.picker;
        let hit = picker.hit(touch.start);
        let position = match hit {
            None if scene.presentation().has_relief => picker.floor(touch.start)?,
            _ => hit?,
        };
        // Seen at a low angle, the floor runs on to the horizon.
        let bounds = picker.projection.stage.bounds;
        if !bounds
            .grown(bounds.size().truncate().max_element())
            .contains(position)
        {
            return None;
        }
        let site = scene.site_at(snapped(position, touch, subject));
        // The floor can be seen beneath a raised rim. A point there takes no value from the fit.
        let sample = hit.and_then(|_| picker.sample(site));
        let fitted = sample.map(|sample| sample.value(Quantity::value_of(scene.kind())));
        let value = fitted
            .filter(|value| value.is_finite())
            .unwrap_or(position.z);
        let value = match scene.presentation().has_relief {
            true => scene.view.aids.snapped_height(value, bounds.size().z),
            false => value,
        };
        actions.edit(Edit::AddPoint { site, value });

        let row = Row::new(scene.points.len());
        let held = if scene.presentation().has_relief {
            site.with_z(value)
        } else {
            site
        };
        let starts = [Placement {
            row,
            position: held,
        }]
        .into();
        Some(DraggedPoints { starts, held })
    }
}

impl Handler for Adder {
    fn touch(&mut self, touch: &PointerEvent, subject: &Subject, actions: &mut Actions) {
        match (touch.phase, &self.grip) {
            (Phase::Click, _) if Self::is_on_newest_point(touch, subject) => {}
            (Phase::Click, _) => drop(Self::add(touch, subject, actions)),
            (Phase::Begin, _) => {
                // A drag that starts on a point is meant for that point, not for a twin of it.
                self.grip = match touch.picker.point(&subject.scene, touch.start) {
                    Some(row) => Some(take_hold(row, subject, actions)),
                    None => Self::add(touch, subject, actions),
                };
            }
            (Phase::Drag, Some(grip)) => actions.edit(grip.drag(touch, subject, true)),
            _ => self.grip = None,
        }
    }
}

fn snapped(position: DVec3, touch: &PointerEvent, subject: &Subject) -> DVec3 {
    let projection = &touch.picker.projection;
    let width = projection.stage.bounds.size().truncate().max_element() / projection.camera.zoom;
    subject.scene.view.aids.snapped(position, width)
}

/// Takes the whole selection if the point is part of it, and else the point alone.
fn take_hold(row: Row, subject: &Subject, actions: &mut Actions) -> DraggedPoints {
    let Subject { scene, selection } = subject;
    let rows = if selection.contains(&row) {
        selection.clone()
    } else {
        [row].into()
    };
    let start = |&row: &Row| Placement {
        row,
        position: scene.position(row),
    };
    let starts = rows.iter().map(start).collect();
    actions.push(Action::Select(rows));
    DraggedPoints {
        starts,
        held: scene.position(row),
    }
}

#[derive(Clone, Default)]
pub struct Mover {
    /// Whether it changes heights, not sites.
    lifts: bool,
    grip: Option<DraggedPoints>,
    lasso: Option<Lasso>,
}

/// A box that is being dragged round points.
#[derive(Clone)]
struct Lasso {
    pane: usize,
    area: Rect,
}

impl Handler for Mover {
    fn touch(&mut self, touch: &PointerEvent, subject: &Subject, actions: &mut Actions) {
        let picker = &touch.picker;
        match (touch.phase, &self.grip) {
            (Phase::Click, _) => select_by_click(touch, subject, actions),
            (Phase::Begin, _) => {
                let row = picker.point(&subject.scene, touch.start);
                self.grip = row.map(|row| take_hold(row, subject, actions));
            }
            (Phase::Drag, Some(grip)) => {
                actions.edit(grip.drag(touch, subject, self.lifts != touch.modifiers.shift));
            }
            (Phase::Drag, None) => {
                let area = Rect::from_two_pos(touch.start, touch.at);
                self.lasso = Some(Lasso {
                    pane: picker.pane,
                    area,
                });
                let mut rows: BTreeSet<_> = picker.points_in(&subject.scene, area).collect();
                if touch.modifiers.shift {
                    rows.extend(&subject.selection);
                }
                actions.push(Action::Select(rows));
            }
            (Phase::End | Phase::SecondaryClick, _) => {
                self.grip = None;
                self.lasso = None;
            }
        }
    }

    fn options(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Actions) {
        widgets::segments(ui, |ui| {
            ui.selectable_value(&mut self.lifts, false, "Sideways");
            ui.selectable_value(&mut self.lifts, true, "Up and down")
                .on_hover_text("Or hold Shift while you drag");
        });
    }

    fn paint(&self, overlay: &OverlayPainter) {
        if let Some(lasso) = self
            .lasso
            .as_ref()
            .filter(|lasso| lasso.pane == overlay.frame.index)
        {
            let area = lasso.area.translate(overlay.origin);
            let fill = ACCENT.gamma_multiply(0.1);
            overlay
                .painter
                .rect(area, 0.0, fill, (1.5, ACCENT), StrokeKind::Middle);
        }
    }
}

#[derive(Clone)]
pub struct Eraser;

impl Handler for Eraser {
    fn touch(&mut self, touch: &PointerEvent, subject: &Subject, actions: &mut Actions) {
        let rows = match touch.phase {
            Phase::Click => Vec::from_iter(touch.picker.point(&subject.scene, touch.at)),
            Phase::Drag => touch.picker.points_along(&subject.scene, &touch.path),
            Phase::Begin | Phase::End | Phase::SecondaryClick => return,
        };
        if !rows.is_empty() {
            actions.edit(Edit::DeletePoints(rows));
        }
    }
}
