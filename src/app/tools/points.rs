//! Placing, selecting, moving and tilting points.

use super::Gesture;
use crate::analysis::Field;
use crate::app::{App, picking};
use crate::data::Row;
use crate::render::Picture;
use crate::render::picture::Frame;
use crate::render::theme::ACCENT;
use egui::{Key, Painter, Pos2, Shape, Stroke, Vec2};
use glam::{DVec2, DVec3};

/// The length on the stage of the handle that tilts a tangent plane.
const HANDLE: f64 = 0.12;

/// How far a drag moves on the level plane through `point`; along the screen if that plane is seen edge on.
fn level_shift(frame: &Frame, point: DVec3, [from, to]: [Pos2; 2]) -> DVec3 {
    let [start, end] = [from, to].map(|at| {
        frame
            .projection
            .on_plane(at, 2, point.z)
            .unwrap_or(frame.projection.ray(at).origin)
    });
    (end - start).with_z(0.0)
}

impl App {
    pub(super) fn select(&mut self, row: Option<Row>, adds: bool) {
        self.selection.retain(|_| adds);
        if let Some(row) = row.filter(|row| !self.selection.remove(row)) {
            self.selection.insert(row);
        }
        self.tabs.follows_selection = true;
    }

    /// On the surface, or beside it on the floor; in a volume, on a slice or the isosurface.
    pub(super) fn add_point(&mut self, picture: &Picture, frame: &Frame, at: Pos2) -> Option<Row> {
        let point = if self.document.scene.presentation().has_relief {
            picking::ground(picture, frame, at)?
        } else {
            picking::hit(picture, frame, at)?
        };
        let bounds = frame.projection.stage.bounds;
        let site = self.document.scene.site_at(point);
        let fitted = picture
            .built
            .data
            .as_ref()
            .zip(picture.built.panes.get(frame.index))
            .map(|(data, pane)| pane.model.local_value(data.frame.local(site)));
        if !bounds
            .grown(bounds.size().truncate().max_element())
            .contains(point)
        {
            return None;
        }
        let row = self.scene().add_point(
            site,
            fitted.filter(|value| value.is_finite()).unwrap_or(point.z),
        );
        self.select(Some(row), false);
        Some(row)
    }

    pub(super) fn take_hold(&mut self, row: Row) -> Gesture {
        if !self.selection.contains(&row) {
            self.select(Some(row), false);
        }
        let scene = &self.document.scene;
        Gesture::Move(
            self.selection
                .iter()
                .map(|&row| (row, scene.position(row)))
                .collect(),
            scene.position(row),
        )
    }

    /// A point that is moved sideways keeps its own height, or goes on following the function.
    fn put(&mut self, row: Row, position: DVec3, lifts: bool) {
        let scene = &mut self.document.scene;
        let site = scene.site_at(position);
        let has_relief = scene.presentation().has_relief;
        let points = scene.points.edit();
        points.sites[row] = site.into();
        if has_relief && (lifts || points.values[row].is_some()) {
            points.values[row] = Some(position.z);
        }
    }

    pub(super) fn move_points(
        &mut self,
        frame: &Frame,
        rows: &[(Row, DVec3)],
        held: DVec3,
        [from, to]: [Pos2; 2],
        lifts: bool,
    ) {
        let projection = &frame.projection;
        // Heights are foreshortened as the eye rises; from above, a drag up the screen still lifts.
        let rise = (projection.offset(to) - projection.offset(from)).y
            / projection.camera.angles[1].to_radians().cos().max(0.4);
        let shift = if lifts {
            DVec3::Z * rise / projection.stage.scale()
        } else {
            level_shift(frame, held, [from, to])
        };
        let count = self.document.scene.points.len();
        rows.iter()
            .filter(|entry| entry.0.index() < count)
            .for_each(|&(row, start)| self.put(row, start + shift, lifts));
    }

    /// By a two-hundredth of the box, or ten times that with Shift.
    pub(super) fn nudge(&mut self) {
        let keys = [
            [Key::ArrowLeft, Key::ArrowRight],
            [Key::ArrowDown, Key::ArrowUp],
            [Key::PageDown, Key::PageUp],
        ];
        let steps = self.context.input(|input| {
            let presses = keys.map(|[less, more]| {
                input.num_presses(more) as f64 - input.num_presses(less) as f64
            });
            DVec3::from(presses) * if input.modifiers.shift { 10.0 } else { 1.0 }
        });
        if steps != DVec3::ZERO {
            // The arrows are for the points, not for moving the keyboard's focus.
            self.context
                .memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
            for row in self.selection.clone() {
                self.put(
                    row,
                    self.document.scene.position(row)
                        + steps * self.held.stage.bounds.size() / 200.0,
                    steps.z != 0.0,
                );
            }
        }
    }

    fn gradient(&self, frame: &Frame, row: Row) -> DVec2 {
        let fitted = || {
            let site = self
                .built
                .data
                .as_ref()?
                .frame
                .local(self.document.scene.points.site(row));
            let sample = self.built.panes.get(frame.index)?.model.local_sample(site);
            Some(DVec2::new(sample.get(Field::Zx), sample.get(Field::Zy)))
                .filter(|gradient| gradient.is_finite())
        };
        self.document
            .scene
            .points
            .gradient(row)
            .map(|gradient| DVec2::from_slice(&gradient))
            .or_else(fitted)
            .unwrap_or_default()
    }

    pub(super) fn begin_tilt(&mut self, frame: &Frame, row: Row) -> Gesture {
        self.select(Some(row), false);
        Gesture::Tilt(row, self.gradient(frame, row))
    }

    /// The plane's normal leans the way of the drag.
    pub(super) fn tilt(&mut self, frame: &Frame, row: Row, start: DVec2, drag: [Pos2; 2]) {
        let scale = frame.projection.stage.scale();
        let lean = level_shift(frame, self.document.scene.position(row), drag) * scale / HANDLE
            * frame.projection.camera.zoom;
        let gradient = start - (lean * scale / scale.z).truncate();
        self.scene()
            .points
            .edit()
            .set_gradient(row, Some(gradient.extend(0.0).into()));
    }

    /// For the selected points, and for those whose gradient was set.
    pub(super) fn paint_tangent_planes(&self, painter: &Painter, frame: &Frame, origin: Vec2) {
        let (scene, stage) = (&self.document.scene, frame.projection.stage);
        let set = scene
            .points
            .rows()
            .take(scene.points.gradients.len())
            .filter(|&row| scene.points.gradient(row).is_some());
        for row in self.selection.iter().copied().chain(set).take(100) {
            let slope = self.gradient(frame, row) * stage.scale().z / stage.scale().truncate();
            let normal = (-slope).extend(1.0).normalize();
            let ((u, v), reach) = (
                normal.any_orthonormal_pair(),
                HANDLE / frame.projection.camera.zoom,
            );
            let place = |offset: DVec3| {
                frame
                    .projection
                    .spot(scene.position(row) + offset * reach / stage.scale())
                    + origin
            };
            let rim = (0..32)
                .map(|k| DVec2::from_angle(f64::from(k) * std::f64::consts::TAU / 32.0) * 0.6)
                .map(|c| place(u * c.x + v * c.y));
            painter.add(Shape::convex_polygon(
                rim.collect(),
                ACCENT.gamma_multiply(0.2),
                Stroke::new(1.2, ACCENT),
            ));
            painter.line_segment(
                [place(DVec3::ZERO), place(normal)],
                Stroke::new(1.5, ACCENT),
            );
            painter.circle_filled(place(normal), 2.5, ACCENT);
        }
    }
}
