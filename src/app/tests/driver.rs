//! A user's hands and eyes.

use crate::app::action::Action;
use crate::app::editor::{Document, Edit};
use crate::app::window::{App, Opening};
use crate::app::workspace::Workspace;
use crate::render::Picture;
use crate::render::gpu::Vertices;
use crate::scene::{Built, Camera, Overlay, Plot, Scene, figures};
use egui::accesskit::Role;
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use glam::DVec3;
use std::path::Path;
use std::time::{Duration, Instant};
use tripatch_core::schemes::Report;

/// Only so that a fault fails its test and does not hang it.
const GIVE_UP: Duration = Duration::from_secs(300);

pub struct Window(pub Harness<'static, App>);

/// Whelan's points with Franke's heights as plain data, from above.
pub fn plain_scene(schemes: &[&str]) -> Scene {
    let mut scene = figures::on_table_5(schemes, Plot::Height);
    scene.freeze_values();
    scene.options.cells = Default::default();
    scene.view.camera = Camera::TOP;
    scene.view.set(Overlay::Points, true);
    scene
}

pub fn button(pos: Pos2, pressed: bool) -> Event {
    Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    }
}

impl Opening {
    pub fn scene(scene: Scene) -> Self {
        Self::Document(Document::new(scene).into())
    }
}

/// Opening and waiting.
impl Window {
    pub fn open(opening: Opening, folder: Option<&Path>) -> Self {
        let builder = Harness::builder()
            .with_size([1280.0, 900.0])
            .with_step_dt(0.05);
        let mut window = Self(builder.wgpu().build_eframe(|creation| {
            let folder = folder.map(Path::to_owned);
            let mut app = App::new(creation, opening, folder, Default::default()).unwrap();
            app.viewport.gpu_mut().vertices = Vertices {
                in_draft: 4000,
                at_rest: 8000,
            };
            app
        }));
        window.rest();
        window
    }

    pub fn on(scene: Scene) -> Self {
        Self::open(Opening::scene(scene), None)
    }

    #[track_caller]
    pub fn until(&mut self, holds: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        while !holds(self) {
            assert!(start.elapsed() < GIVE_UP, "it never came about");
            std::thread::sleep(Duration::from_millis(5));
            self.0.step();
        }
    }

    /// Runs frames until all work is done and shown, but for the error curve and the tabs.
    pub fn rest(&mut self) {
        // One piece of work can start another.
        for _ in 0..2 {
            self.0.run_steps(2);
            self.until(|window| !window.workspace().is_busy() && !window.app().viewport.is_busy());
        }
        self.0.step();
    }
}

/// Looking.
impl Window {
    pub fn app(&self) -> &App {
        self.0.state()
    }

    pub fn workspace(&self) -> &Workspace {
        &self.app().workspace
    }

    pub fn scene(&self) -> &Scene {
        self.workspace().scene()
    }

    pub fn built(&self) -> &Built {
        self.workspace().built()
    }

    pub fn report(&self, pane: usize) -> &Report {
        self.built().panes[pane].model.report()
    }

    pub fn height(&self, pane: usize, x: f64, y: f64) -> f64 {
        self.built().panes[pane]
            .model
            .sample(glam::DVec3::new(x, y, 0.0))
            .value(crate::Quantity::value_of(
                tripatch_core::points::Kind::Surface,
            ))
    }

    pub fn shows(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    pub fn picture(&self) -> Picture<'_> {
        self.app().viewport.picture(&self.0.ctx, self.workspace())
    }

    /// From the picture's points to the window's.
    pub fn placed(&self, rect: Rect) -> Rect {
        rect.translate(self.app().viewport.rect.min.to_vec2())
    }

    /// Where the first pane draws a point.
    pub fn spot(&self, point: impl Into<DVec3>) -> Pos2 {
        self.spot_in(0, point)
    }

    pub fn spot_in(&self, frame: usize, point: impl Into<DVec3>) -> Pos2 {
        let in_picture = self.picture().frames[frame].projection.spot(point.into());
        in_picture + self.app().viewport.rect.min.to_vec2()
    }

    /// The colours on the screen at some places.
    pub fn colours(&mut self, places: &[Pos2]) -> Vec<[u8; 3]> {
        self.0.remove_cursor();
        self.rest();
        let image = self.0.render().unwrap();
        let colour = |place: &Pos2| {
            let [red, green, blue, _] = image.get_pixel(place.x as u32, place.y as u32).0;
            [red, green, blue]
        };
        places.iter().map(colour).collect()
    }
}

/// Acting.
impl Window {
    /// For what must happen between two frames.
    pub fn perform(&mut self, action: Action) {
        self.workspace_mut().perform(action);
    }

    pub fn workspace_mut(&mut self) -> &mut Workspace {
        &mut self.0.state_mut().workspace
    }

    pub fn edit(&mut self, edit: Edit) {
        self.perform(Action::Edit(edit));
        self.rest();
    }

    #[track_caller]
    pub fn click(&mut self, label: &str) {
        self.0
            .get_all_by_label(label)
            .next_back()
            .unwrap()
            .click_accesskit();
        self.rest();
    }

    #[track_caller]
    pub fn pick(&mut self, menu: &str, entry: &str) {
        let namesakes = self.0.query_all_by_role_and_label(Role::Button, entry);
        let outside: Vec<_> = namesakes.map(|button| button.rect()).collect();
        self.0
            .get_by_role_and_label(Role::ComboBox, menu)
            .click_accesskit();
        self.0.run_steps(2);
        let all = self.0.get_all_by_role_and_label(Role::Button, entry);
        all.into_iter()
            .find(|button| !outside.contains(&button.rect()))
            .unwrap()
            .click_accesskit();
        self.0.step();
        egui::Popup::close_all(&self.0.ctx);
        self.rest();
    }

    #[track_caller]
    pub fn slide(&mut self, label: &str, value: f64) {
        self.0
            .get_by_role_and_label(Role::Slider, label)
            .set_value_accesskit(value);
        self.rest();
    }

    #[track_caller]
    pub fn type_number(&mut self, label: &str, text: &str) {
        self.0
            .get_by_role_and_label(Role::SpinButton, label)
            .click();
        self.0.run_steps(2);
        self.0.event(Event::Text(text.to_owned()));
        self.press(Modifiers::NONE, Key::Enter);
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.rest();
    }

    pub fn undo(&mut self) {
        self.press(Modifiers::COMMAND, Key::Z);
    }

    pub fn redo(&mut self) {
        self.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    }

    #[track_caller]
    pub fn fill(&mut self, label: &str, text: &str) {
        self.0.get_by_role_and_label(Role::TextInput, label).focus();
        self.0.step();
        self.0.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.0.event(Event::Text(text.to_owned()));
        self.rest();
    }

    pub fn button(&mut self, pos: Pos2, pressed: bool) {
        self.0.event(button(pos, pressed));
    }

    /// As after a slow frame.
    pub fn all_at_once(&mut self, events: &[Event]) {
        self.0.input_mut().events.extend_from_slice(events);
        self.0.run_steps(events.len());
        self.rest();
    }

    /// Presses at the first position and lets go at the last.
    pub fn stroke(&mut self, path: &[Pos2]) {
        self.0.hover_at(path[0]);
        self.button(path[0], true);
        for &at in &path[1..] {
            self.0.hover_at(at);
        }
        self.button(path[path.len() - 1], false);
        self.rest();
        // Long enough that the next press is no double click.
        self.0.run_steps(8);
    }

    pub fn double_click(&mut self, at: Pos2) {
        self.0.hover_at(at);
        for pressed in [true, false, true, false] {
            self.button(at, pressed);
        }
        self.rest();
        self.0.run_steps(8);
    }

    pub fn drag(&mut self, from: impl Into<DVec3>, to: impl Into<DVec3>) {
        let from = self.spot(from);
        let to = self.spot(to);
        self.stroke(&[from, from.lerp(to, 0.5), to]);
    }

    pub fn tap(&mut self, point: impl Into<DVec3>) {
        self.stroke(&[self.spot(point)]);
    }
}
