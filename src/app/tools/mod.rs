//! What the mouse does in a pane.

mod edges;
mod lines;
mod points;

use super::{App, picking, widgets};
use crate::data::{Kind, Row};
use crate::render::Picture;
use crate::render::picture::Frame;
use crate::render::theme::ACCENT;
use crate::scene::Overlay;
use crate::types::Named;
use egui::{Key, Painter, PointerButton, Pos2, Rect, Response, Stroke, Ui, Vec2};
use glam::{DVec2, DVec3};

named_enum! {
    /// Each one's name is its label, and its help the hint above the panes.
    #[derive(Default)]
    Tool {
        #[default]
        Orbit = "Orbit": "Drag to turn, Shift-drag to pan, scroll to zoom",
        Add = "Add": "Click to place a point; drag to place it and set its height",
        Move = "Move": "Drag a point, or a box round several; arrow keys nudge",
        Erase = "Erase": "Click or brush over points to delete them",
        Tilt = "Tilt": "Drag a point to tilt its tangent plane; right-click it to free it",
        Tension = "Tension": "Brush edges to multiply their tension",
        Flip = "Flip": "Click an edge to swap it for the other diagonal",
        Section = "Section": "Drag a line to plot the surfaces along it",
        Boundary = "Boundary": "Click the corners, then Enter; further rings are holes",
        Breakline = "Breakline": "Click the corners, then Enter",
    }
}

impl Tool {
    pub const KEYS: [Key; 10] = [
        Key::Num1,
        Key::Num2,
        Key::Num3,
        Key::Num4,
        Key::Num5,
        Key::Num6,
        Key::Num7,
        Key::Num8,
        Key::Num9,
        Key::Num0,
    ];

    pub fn suits(self, kind: Kind) -> bool {
        kind.presentation().has_relief || self <= Self::Erase
    }
}

pub enum Gesture {
    Orbit,
    Pan,
    /// The points with where they were, and the one in hand.
    Move(Vec<(Row, DVec3)>, DVec3),
    Select,
    /// With the gradient that it had.
    Tilt(Row, DVec2),
    Section(DVec3),
    Brush,
}

pub struct Drag {
    pane: usize,
    from: Pos2,
    to: Pos2,
    gesture: Gesture,
}

pub struct Tools {
    pub tool: Tool,
    pub drag: Option<Drag>,
    /// Whether Move changes heights, not sites.
    lifts: bool,
    factor: f64,
    /// Of the line being drawn.
    corners: Vec<DVec3>,
}

impl Default for Tools {
    fn default() -> Self {
        Self {
            tool: Tool::Orbit,
            drag: None,
            lifts: false,
            factor: 10.0,
            corners: Vec::new(),
        }
    }
}

impl App {
    /// Also shows what the tool works on.
    pub fn take_up(&mut self, tool: Tool) {
        self.tools.tool = tool;
        self.tools.corners.clear();
        let overlay = match tool {
            Tool::Add | Tool::Move | Tool::Erase | Tool::Tilt => Overlay::Points,
            Tool::Tension | Tool::Flip => Overlay::Mesh,
            _ => return,
        };
        if !self.document.scene.view.shows(overlay) {
            self.document.amend_view(|view| view.set(overlay, true));
        }
    }

    pub fn tool_hint(&mut self, ui: &mut Ui) {
        ui.horizontal_centered(|ui| {
            let (tool, scene) = (self.tools.tool, &mut self.document.scene);
            match tool {
                Tool::Move => {
                    ui.selectable_value(&mut self.tools.lifts, false, "Sideways");
                    ui.selectable_value(&mut self.tools.lifts, true, "Up and down")
                        .on_hover_text("Or hold Shift while you drag");
                }
                Tool::Tension => {
                    let slider = egui::Slider::new(&mut self.tools.factor, 0.01..=100.0)
                        .logarithmic(true)
                        .text("times");
                    ui.add(slider.custom_formatter(|value, _| crate::text::significant(value, 2)));
                    if ui.button("Reset edges").clicked() {
                        scene.panes[self.active].fit.edges = Default::default();
                    }
                }
                Tool::Section if scene.view.section.is_some() && ui.button("Clear").clicked() => {
                    scene.view.section = None
                }
                Tool::Flip if !scene.options.flips.is_empty() && ui.button("Clear").clicked() => {
                    scene.options.flips.clear()
                }
                Tool::Boundary
                    if !scene.options.boundary.is_empty() && ui.button("Clear").clicked() =>
                {
                    scene.options.boundary.clear()
                }
                Tool::Breakline
                    if !scene.options.breaklines.is_empty() && ui.button("Clear").clicked() =>
                {
                    scene.options.breaklines.clear()
                }
                _ => {}
            }
            let tension = self
                .built
                .panes
                .get(self.active)
                .and_then(|pane| pane.model.report().tension);
            let hint = match tool {
                Tool::Tension if tension.is_none_or(|tension| tension.unit_free == 0.0) => {
                    "Give this pane kolb-seidel or mnn, with some tension, first"
                }
                Tool::Orbit => tool.help(),
                _ => &format!("{}. Right-drag turns", tool.help()),
            };
            ui.add(
                egui::Label::new(egui::RichText::new(widgets::capitalised(hint)).weak()).truncate(),
            );
        });
    }

    pub fn use_tool(&mut self, picture: &Picture, response: &Response) {
        let (context, origin) = (self.context.clone(), self.canvas.rect.min.to_vec2());
        let (pointer, modifiers) = context.input(|input| (input.pointer.clone(), input.modifiers));
        let frame_at = |at: Pos2| picture.frames.iter().find(|frame| frame.rect.contains(at));
        let Some(at) = pointer.latest_pos().map(|at| at - origin) else {
            return self.probe = None;
        };

        let from = pointer.press_origin().map_or(at, |from| from - origin);
        if let Some(frame) = frame_at(from).filter(|_| response.drag_started()) {
            let gesture = match self.tools.tool {
                _ if response.drag_started_by(PointerButton::Middle) => Gesture::Pan,
                tool if tool == Tool::Orbit
                    || response.drag_started_by(PointerButton::Secondary) =>
                {
                    if modifiers.shift {
                        Gesture::Pan
                    } else {
                        Gesture::Orbit
                    }
                }
                _ => self.begin(picture, frame, from),
            };
            if matches!(gesture, Gesture::Brush) {
                self.active = frame.index;
            }
            self.tools.drag = Some(Drag {
                pane: frame.index,
                from,
                to: from,
                gesture,
            });
        }
        if let Some(mut drag) = self.tools.drag.take() {
            if let Some(frame) = picture.frames.get(drag.pane).filter(|_| at != drag.to) {
                self.drag(picture, frame, &drag, at, modifiers.shift);
                drag.to = at;
            }
            self.tools.drag = response.dragged().then_some(drag);
        }
        let frame = frame_at(at).filter(|_| response.hovered());
        self.probe = frame
            .filter(|frame| frame.canvas.contains(at) && self.tools.drag.is_none())
            .and_then(|frame| picking::hit(picture, frame, at));
        let Some(frame) = frame else { return };
        if response.clicked() {
            self.active = frame.index.min(self.document.scene.panes.len() - 1);
            self.click(picture, frame, at, modifiers.command || modifiers.shift);
        }
        if response.double_clicked() {
            self.finish_line();
        }
        if let (true, Tool::Tilt) = (response.secondary_clicked(), self.tools.tool)
            && let Some(row) = picking::point(&self.document.scene, frame, at)
        {
            self.scene().points.edit().set_gradient(row, None);
        }
        let factor = context.input(|input| {
            f64::from(input.zoom_delta() * (input.smooth_scroll_delta().y / 250.0).exp())
        });
        if factor != 1.0 {
            let camera = &mut self.document.scene.view.camera;
            camera.zoom_by(factor, frame.projection.offset(at));
            // The next orbit turns about the surface, not about a point in front of it or behind.
            if let Some(hit) = self.probe.filter(|_| camera.zoom > 1.5) {
                let (target, eye) = (DVec3::from(camera.target), camera.rotation().row(2));
                camera.target =
                    (target + eye * eye.dot(frame.projection.stage.place(hit) - target)).into();
            }
        }
    }

    fn begin(&mut self, picture: &Picture, frame: &Frame, at: Pos2) -> Gesture {
        let held = picking::point(&self.document.scene, frame, at);
        let gesture = match (self.tools.tool, held) {
            (Tool::Add, _) => self
                .add_point(picture, frame, at)
                .map(|row| self.take_hold(row)),
            (Tool::Move, Some(row)) => Some(self.take_hold(row)),
            (Tool::Move, None) => Some(Gesture::Select),
            (Tool::Tilt, Some(row)) => Some(self.begin_tilt(frame, row)),
            (Tool::Erase | Tool::Tension, _) => Some(Gesture::Brush),
            (Tool::Section, _) => picking::ground(picture, frame, at).map(Gesture::Section),
            _ => None,
        };
        gesture.unwrap_or(Gesture::Orbit)
    }

    fn drag(&mut self, picture: &Picture, frame: &Frame, drag: &Drag, at: Pos2, shift: bool) {
        let step = DVec2::new((at.x - drag.to.x).into(), (at.y - drag.to.y).into());
        match &drag.gesture {
            Gesture::Orbit => self.scene().view.camera.orbit(step * DVec2::new(-0.4, 0.4)),
            Gesture::Pan => self
                .scene()
                .view
                .camera
                .pan(frame.projection.offset(at) - frame.projection.offset(drag.to)),
            Gesture::Move(rows, held) => self.move_points(
                frame,
                rows,
                *held,
                [drag.from, at],
                self.tools.tool == Tool::Add || self.tools.lifts != shift,
            ),
            Gesture::Select => {
                let area = Rect::from_two_pos(drag.from, at);
                let inside: Vec<_> = picking::places(&self.document.scene, frame)
                    .filter(|entry| area.contains(entry.1))
                    .collect();
                self.selection.retain(|_| shift);
                self.selection
                    .extend(inside.into_iter().map(|entry| entry.0));
                self.tabs.follows_selection = true;
            }
            Gesture::Tilt(row, gradient) => self.tilt(frame, *row, *gradient, [drag.from, at]),
            Gesture::Section(start) => {
                self.draw_section(*start, picking::ground(picture, frame, at))
            }
            Gesture::Brush => {
                let count = (step.length() / 5.0).ceil().min(200.0) as usize;
                (0..=count).for_each(|k| {
                    self.click(
                        picture,
                        frame,
                        drag.to.lerp(at, k as f32 / count as f32),
                        false,
                    )
                });
            }
        }
    }

    fn click(&mut self, picture: &Picture, frame: &Frame, at: Pos2, adds: bool) {
        let held = |app: &Self| picking::point(&app.document.scene, frame, at);
        match self.tools.tool {
            Tool::Orbit | Tool::Move | Tool::Tilt => self.select(
                held(self).filter(|_| {
                    picture.view.shows(Overlay::Points) || picture.view.shows(Overlay::Residuals)
                }),
                adds,
            ),
            Tool::Add => _ = self.add_point(picture, frame, at),
            Tool::Erase => {
                if let Some(row) = held(self) {
                    self.selection.clear();
                    self.scene().delete_points([row]);
                }
            }
            Tool::Tension => _ = self.brush_edge(picture, frame, at),
            Tool::Flip => _ = self.flip_edge(picture, frame, at),
            Tool::Section => {}
            Tool::Boundary | Tool::Breakline => {
                let corner = held(self)
                    .map(|row| self.document.scene.position(row))
                    .or_else(|| picking::ground(picture, frame, at));
                let is_new = self
                    .tools
                    .corners
                    .last()
                    .is_none_or(|&last| frame.projection.spot(last).distance(at) > 6.0);
                self.tools.corners.extend(corner.filter(|_| is_new));
            }
        }
    }

    pub fn tool_keys(&mut self) {
        let pressed = |key| self.context.input(|input| input.key_pressed(key));
        let (escape, enter) = (pressed(Key::Escape), pressed(Key::Enter));
        if enter {
            self.finish_line();
        }
        if escape {
            self.tools.corners.clear();
            self.selection.clear();
            self.outcome = None;
        }
        if self.context.memory(|memory| memory.focused().is_none()) {
            self.nudge();
        }
    }

    pub fn paint_tool(&self, painter: &Painter, picture: &Picture, frame: &Frame, origin: Vec2) {
        let (stroke, place) = (Stroke::new(1.5, ACCENT), |point| {
            frame.projection.spot(point) + origin
        });
        if let Some(Drag { from, to, .. }) = self
            .tools
            .drag
            .as_ref()
            .filter(|drag| drag.pane == frame.index && matches!(drag.gesture, Gesture::Select))
        {
            painter.rect(
                Rect::from_two_pos(*from, *to).translate(origin),
                0.0,
                ACCENT.gamma_multiply(0.1),
                stroke,
                egui::StrokeKind::Middle,
            );
        }
        if !self.tools.corners.is_empty() {
            painter.line(
                self.tools
                    .corners
                    .iter()
                    .copied()
                    .chain(self.probe)
                    .map(place)
                    .collect(),
                stroke,
            );
            painter.extend(
                self.tools
                    .corners
                    .iter()
                    .map(|&corner| egui::Shape::circle_filled(place(corner), 3.0, ACCENT)),
            );
        }
        if self.tools.tool == Tool::Tilt && picture.built.data.is_some() {
            self.paint_tangent_planes(painter, frame, origin);
        }
    }
}
