//! The whole window, driven by its labels and by the pointer.

mod files;
mod lost_work;
mod panels;
mod tools;

use super::{App, Opening};
use crate::render::Picture;
use crate::render::picture::Style;
use crate::scene::{Camera, Overlay, Plot, Scene, figures};
use egui::accesskit::Role;
use egui::{Event, Key, Modifiers, PointerButton, Pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use glam::DVec3;
use std::path::Path;

struct Window(Harness<'static, App>);

/// Whelan's points with Franke's heights as plain data, from above.
fn plain_scene(schemes: &[&str]) -> Scene {
    let mut scene = figures::on_table_5(schemes, Plot::Height);
    scene.freeze_values();
    (scene.options.cells, scene.view.camera) = (Default::default(), Camera::TOP);
    scene.view.set(Overlay::Points, true);
    scene
}

impl Window {
    fn open(opening: Opening, folder: Option<&Path>) -> Self {
        let builder = Harness::builder()
            .with_size([1280.0, 900.0])
            .with_step_dt(0.05)
            .wgpu();
        let mut window = Self(builder.build_eframe(|creation| {
            let mut app = App::new(creation, opening, folder.map(Path::to_owned)).unwrap();
            app.canvas.renderer.gpu.vertices = crate::render::gpu::Vertices {
                in_draft: 4000,
                at_rest: 8000,
            };
            app
        }));
        window.rest();
        window
    }

    fn on(scene: Scene) -> Self {
        Self::open(Opening::Scene(scene.into()), None)
    }

    fn app(&self) -> &App {
        self.0.state()
    }

    fn scene(&self) -> &Scene {
        &self.app().document.scene
    }

    /// Runs frames until all work is done and shown.
    fn rest(&mut self) {
        self.0.run_steps(2);
        while self.app().is_busy() {
            std::thread::sleep(std::time::Duration::from_millis(5));
            self.0.step();
        }
        self.0.step();
    }

    fn click(&mut self, label: &str) {
        self.0
            .get_all_by_label(label)
            .next_back()
            .unwrap()
            .click_accesskit();
        self.rest();
    }

    fn pick(&mut self, menu: &str, entry: &str) {
        self.0
            .get_by_role_and_label(Role::ComboBox, menu)
            .click_accesskit();
        self.0.run_steps(2);
        self.0
            .query_all_by_label_contains(entry)
            .rfind(|node| starts_with_word(node, entry))
            .unwrap()
            .click_accesskit();
        self.0.step();
        egui::Popup::close_all(&self.0.ctx);
        self.rest();
    }

    fn slide(&mut self, label: &str, value: f64) {
        self.0
            .get_by_role_and_label(Role::Slider, label)
            .set_value_accesskit(value);
        self.rest();
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.rest();
    }

    fn fill(&mut self, label: &str, text: &str) {
        self.0.get_by_role_and_label(Role::TextInput, label).focus();
        self.0.step();
        self.0.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.0.event(Event::Text(text.to_owned()));
        self.rest();
    }

    fn shows(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    /// Where the first pane draws a point.
    fn spot(&self, point: impl Into<DVec3>) -> Pos2 {
        let app = self.app();
        let picture = Picture::new(
            &app.built,
            &app.document.scene.view,
            &app.held,
            Style::default(),
            app.canvas.rect.size(),
        );
        picture.frames[0].projection.spot(point.into()) + app.canvas.rect.min.to_vec2()
    }

    /// Presses at the first position and lets go at the last.
    fn stroke(&mut self, path: &[Pos2]) {
        let button = |pos, pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        self.0.event(Event::PointerMoved(path[0]));
        self.0.event(button(path[0], true));
        path[1..]
            .iter()
            .for_each(|&at| self.0.event(Event::PointerMoved(at)));
        self.0.event(button(path[path.len() - 1], false));
        self.rest();
        // Long enough that the next press is no double click.
        self.0.run_steps(8);
    }

    fn drag(&mut self, from: impl Into<DVec3>, to: impl Into<DVec3>) {
        let (from, to) = (self.spot(from), self.spot(to));
        self.stroke(&[from, from.lerp(to, 0.5), to]);
    }

    fn tap(&mut self, point: impl Into<DVec3>) {
        self.stroke(&[self.spot(point)]);
    }

    fn height(&self, pane: usize, x: f64, y: f64) -> f64 {
        self.app().built.panes[pane]
            .model
            .surface()
            .unwrap()
            .height(x, y)
    }
}

fn starts_with_word(node: &egui_kittest::Node, word: &str) -> bool {
    let label = egui_kittest::kittest::NodeT::accesskit_node(node)
        .label()
        .unwrap_or_default();
    label
        .strip_prefix(word)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
}
