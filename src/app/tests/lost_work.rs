//! Work that ends late, or in another window, must not be lost or land in the wrong place.

use super::{Window, plain_scene};
use crate::app::dialogs::{Dialog, Next};
use crate::app::document::Document;
use crate::app::store::Store;
use crate::app::{App, Opening};
use crate::scene::{Overlay, Scene, figures};
use crate::{Fit, Key as Parameter};
use egui::{Key, Modifiers, ViewportCommand, ViewportEvent, ViewportId};
use egui_kittest::kittest::Queryable;
use std::path::Path;

impl Window {
    /// For what must happen between two frames.
    fn app_mut(&mut self) -> &mut App {
        self.0.state_mut()
    }

    fn edited() -> Self {
        let mut window = Self::on(plain_scene(&["linear"]));
        window.set_height(5.0);
        window
    }

    fn set_height(&mut self, height: f64) {
        self.app_mut().scene().points.edit().values[0] = Some(height);
        self.rest();
    }

    /// Opens the export dialog on a grid, and names the file.
    fn prepare_grid(&mut self, path: &Path) {
        self.click("Export");
        self.click("Grid");
        self.fill("File", path.to_str().unwrap());
    }
}

fn open_blank(app: &mut App) {
    app.go_on(Next::Open(Document::new(figures::blank()).into()));
}

fn saved_height(path: &Path) -> Option<f64> {
    Scene::read(&std::fs::read(path).unwrap())
        .unwrap()
        .points
        .values[0]
}

/// The first node of a `.npy` grid, which is the first of Whelan's points.
fn first_node(path: &Path) -> f64 {
    f64::from_ne_bytes(std::fs::read(path).unwrap()[128..136].try_into().unwrap())
}

#[test]
fn a_save_that_ends_late_does_not_lend_its_path_to_the_next_document() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("work.tripatch");
    let mut window = Window::edited();
    window.app_mut().save_as(path.clone(), None);
    open_blank(window.app_mut());
    window.rest();

    window.press(Modifiers::COMMAND, Key::S);
    assert!(window.shows("Save the scene") && window.app().document.path().is_none());
    assert_eq!(saved_height(&path), Some(5.0));
}

#[test]
fn a_long_answer_is_cancelled_with_its_document() {
    let mut window = Window::edited();
    let (stopped, has_stopped) = std::sync::mpsc::channel();
    let (started, has_started) = std::sync::mpsc::channel();
    let work = move |progress: &crate::progress::Progress| {
        started.send(()).unwrap();
        while progress.check().is_ok() {
            std::thread::yield_now();
        }
        stopped.send(()).unwrap();
        Ok(())
    };
    window
        .app_mut()
        .start("Comparing", work, |app, ()| app.inform("A ranking"));
    has_started.recv().unwrap();
    open_blank(window.app_mut());
    assert!(window.app().job.is_none());
    has_stopped.recv().unwrap();
    window.rest();
    assert!(!window.shows("A ranking"));
}

#[test]
fn a_table_stays_with_its_own_document() {
    let mut window = Window::edited();
    window
        .app_mut()
        .paste("x,y,z\n0,0,1\n1,0,2\n0,1,3\n".into());
    window.rest();
    window.click("Cancel");
    assert!(window.app().document.table.is_none());
}

#[test]
fn an_export_waits_for_the_rebuild() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("grid.npy");
    let mut window = Window::edited();
    window.prepare_grid(&path);
    window.app_mut().scene().points.edit().values[0] = Some(7.0);
    window.click("Write");
    window.rest();
    assert_eq!(first_node(&path), 7.0);
}

#[test]
fn an_export_after_a_failure_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("grid.npy");
    let mut window = Window::edited();
    window.app_mut().scene().panes[0].fit = Fit::known("mnn").with(Parameter::Tension, -1.0);
    window.rest();
    window.prepare_grid(&path);
    window.click("Write");
    assert!(window.shows("These settings give no surface") && !path.exists());
}

#[test]
fn an_export_after_a_cancel_builds_the_scene_first() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("grid.npy");
    let mut window = Window::edited();
    let earlier = window.app().built.clone();
    window.set_height(7.0);
    // As a cancel leaves it.
    window.app_mut().built = earlier;
    window.app_mut().failure = Some(error!(Cancelled, "cancelled"));
    window.prepare_grid(&path);
    window.click("Write");
    assert!(window.shows("out of date") && !path.exists());
    window.click("Build and export");
    window.rest();
    assert_eq!(first_node(&path), 7.0);
}

#[test]
fn a_save_asks_before_it_replaces_what_another_window_saved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("work.tripatch");
    let mut first = Window::edited();
    first.app_mut().save_as(path.clone(), None);
    first.rest();
    let mut second = Window::open(Opening::File(path.clone()), None);

    for height in [6.0, 7.0] {
        first.set_height(height);
        first.press(Modifiers::COMMAND, Key::S);
    }
    second.set_height(8.0);
    second.press(Modifiers::COMMAND, Key::S);
    assert!(second.shows("The file has changed"));
    assert_eq!(saved_height(&path), Some(7.0));
    second.click("Replace");
    assert_eq!(saved_height(&path), Some(8.0));
}

#[test]
fn a_recovery_file_is_offered_to_one_window_at_a_time() {
    let folder = tempfile::tempdir().unwrap();
    let mut file = std::fs::File::create(folder.path().join("1.recovery")).unwrap();
    plain_scene(&["linear"]).write(&mut file).unwrap();
    let is_on_offer = || {
        Store::open(Some(folder.path().into()))
            .abandoned()
            .is_some()
    };

    let mut window = Window::open(Opening::Example, Some(folder.path()));
    assert!(!is_on_offer());
    window.click("Later");
    assert!(is_on_offer());

    let mut window = Window::open(Opening::Example, Some(folder.path()));
    window.click("Recover");
    assert!(!is_on_offer() && window.app().document.is_unsaved());
}

#[test]
fn closing_a_minimised_window_asks_about_unsaved_work() {
    let mut window = Window::edited();
    let mut input = egui::RawInput::default();
    let viewport = input.viewports.entry(ViewportId::ROOT).or_default();
    viewport.minimized = Some(true);
    viewport.events.push(ViewportEvent::Close);

    // As eframe does while the window is hidden.
    let context = window.0.ctx.clone();
    let mut frame = eframe::Frame::_new_kittest();
    let output = context.run_logic(&input, |context| {
        eframe::App::logic(window.app_mut(), context, &mut frame)
    });
    let commands = &output.viewport_commands[&ViewportId::ROOT];
    assert!(commands.contains(&ViewportCommand::CancelClose));
    assert!(commands.contains(&ViewportCommand::Minimized(false)));
    assert!(matches!(
        window.app().dialog,
        Some(Dialog::Unsaved(Next::Quit))
    ));
}

#[test]
fn picking_a_tool_is_no_edit() {
    let mut window = Window::edited();
    window.press(Modifiers::COMMAND, Key::Z);
    window.0.get_by_label("Flip").click_accesskit();
    window.rest();
    assert!(window.scene().view.shows(Overlay::Mesh) && !window.app().document.is_unsaved());

    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(window.scene().points.values[0], Some(5.0));
    assert!(window.scene().view.shows(Overlay::Mesh));
}
