//! Work that ends late, or in another window, must not be lost or land in the wrong place.

use super::{Window, plain_scene};
use crate::app::Opening;
use crate::app::action::Action;
use crate::app::editor::Edit;
use crate::app::files::{PendingAction, Prompt, Request, Store};
use crate::scene::{Overlay, Scene, figures};
use crate::{Fit, Key as Parameter};
use egui::{Key, Modifiers, ViewportCommand, ViewportEvent, ViewportId};
use egui_kittest::kittest::Queryable;
use std::path::Path;
use tripatch_core::points::Row;

impl Window {
    fn edited() -> Self {
        let mut window = Self::on(plain_scene(&["linear"]));
        window.set_height(5.0);
        window
    }

    fn set_height(&mut self, height: f64) {
        self.edit(first_height(height));
    }

    fn request(&mut self, request: Request) {
        self.perform(Action::File(request));
    }

    fn save_as(&mut self, path: &Path) {
        let path = path.to_owned();
        self.request(Request::SaveAs { path, next: None });
    }

    fn open_blank(&mut self) {
        self.request(Request::GoOn(PendingAction::scene(figures::blank())));
    }

    /// Opens the export dialog on a grid, and names the file.
    fn prepare_grid(&mut self, path: &Path) {
        self.click("Export");
        self.click("Grid");
        self.fill("File", path.to_str().unwrap());
    }
}

fn first_height(value: f64) -> Edit {
    Edit::Value {
        rows: vec![Row(0)],
        value,
    }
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
    window.save_as(&path);
    window.open_blank();
    window.rest();

    window.press(Modifiers::COMMAND, Key::S);
    assert!(window.shows("Save the scene") && window.workspace().document().path().is_none());
    assert_eq!(saved_height(&path), Some(5.0));
}

#[test]
fn a_reading_is_dropped_with_its_document() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ring.csv");
    std::fs::write(&path, "0,0\n1,0\n0,1\n").unwrap();
    let mut window = Window::edited();
    let part = crate::app::files::MeshPart::Lines(tripatch_core::mesh::LineKind::Boundary);
    window.request(Request::Load { part, path });
    window.open_blank();
    window.rest();
    assert!(window.scene().options.boundary.is_empty());
}

#[test]
fn a_table_stays_with_its_own_document() {
    let mut window = Window::edited();
    window.request(Request::Paste("x,y,z\n0,0,1\n1,0,2\n0,1,3\n".into()));
    window.rest();
    window.click("Cancel");
    assert!(window.workspace().document().table.is_none());
}

#[test]
fn an_export_waits_for_the_rebuild() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("grid.npy");
    let mut window = Window::edited();
    window.prepare_grid(&path);
    window.perform(Action::Edit(first_height(7.0)));
    window.click("Write");
    window.rest();
    assert_eq!(first_node(&path), 7.0);
}

#[test]
fn an_export_after_a_failure_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("grid.npy");
    let mut window = Window::edited();
    let fit = Fit::known("mnn").with(Parameter::Tension, -1.0);
    window.edit(Edit::Fit { pane: 0, fit });
    window.prepare_grid(&path);
    window.click("Write");
    assert!(window.shows("These settings give no surface") && !path.exists());
}

#[test]
fn an_export_after_a_cancel_builds_the_scene_first() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("grid.npy");
    let mut window = Window::edited();
    let earlier = window.workspace().surfaces.built.clone();
    window.set_height(7.0);
    // As a cancel leaves it.
    window.workspace_mut().surfaces.built = earlier;
    window.workspace_mut().surfaces.failure = Some(error!(Cancelled, "cancelled"));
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
    first.save_as(&path);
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
    assert!(!is_on_offer() && window.workspace().document().is_unsaved());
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
        eframe::App::logic(window.0.state_mut(), context, &mut frame)
    });
    let commands = &output.viewport_commands[&ViewportId::ROOT];
    assert!(commands.contains(&ViewportCommand::CancelClose));
    assert!(commands.contains(&ViewportCommand::Minimized(false)));
    assert!(matches!(
        window.workspace_mut().take_prompt(),
        Some(Prompt::Unsaved(PendingAction::Quit))
    ));
}

#[test]
fn an_exit_that_asks_nothing_leaves_the_very_last_edit_for_the_next_window() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(
        Opening::scene(plain_scene(&["linear"])),
        Some(folder.path()),
    );
    window.set_height(5.0);
    // No frame follows this one, and so no copy of it is begun.
    window
        .workspace_mut()
        .perform(Action::Edit(first_height(6.0)));
    eframe::App::on_exit(window.0.state_mut());
    drop(window);

    let mut window = Window::open(Opening::Example, Some(folder.path()));
    window.click("Recover");
    assert_eq!(window.scene().points.values[0], Some(6.0));
}

#[test]
fn picking_a_tool_is_no_edit() {
    let mut window = Window::edited();
    window.undo();
    window.0.get_by_label("Flip").click_accesskit();
    window.rest();
    assert!(
        window.scene().view.shows(Overlay::Mesh) && !window.workspace().document().is_unsaved()
    );

    window.redo();
    assert_eq!(window.scene().points.values[0], Some(5.0));
    assert!(window.scene().view.shows(Overlay::Mesh));
}

#[test]
fn an_error_of_the_graphics_device_is_told_and_the_window_goes_on() {
    let mut window = Window::edited();
    crate::render::Target::new(window.app().viewport.gpu(), [1 << 20, 1]);
    window.rest();
    assert!(window.shows("The graphics adapter failed"));
    window.set_height(6.0);
    assert_eq!(window.height(0, 0.0, 0.0), 6.0);
}

#[test]
fn a_lost_device_leaves_the_document_for_the_next_window() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(
        Opening::scene(plain_scene(&["linear"])),
        Some(folder.path()),
    );
    // No edit of the points, and so nothing that closing would ask about.
    window.click("3");
    let scene = window.scene().clone();
    let device = window.app().viewport.gpu().device.clone();
    device.destroy();
    device.poll(wgpu::PollType::wait_indefinitely()).ok();
    drop(window);

    let mut window = Window::open(Opening::Example, Some(folder.path()));
    window.click("Recover");
    assert_eq!(*window.scene(), scene);
}

#[test]
fn an_export_never_takes_the_place_of_a_file_that_was_read() {
    const MEASURED: &str = "x,y,z\n0,0,1\n4,0,2\n0,4,3\n";
    let folder = tempfile::tempdir().unwrap();
    let [table, ring] = ["site.csv", "ring.csv"].map(|name| folder.path().join(name));
    std::fs::write(&table, MEASURED).unwrap();
    std::fs::write(&ring, "0,0\n3,0\n0,3\n").unwrap();
    let mut window = Window::open(Opening::File(table.clone()), None);
    let part = crate::app::files::MeshPart::Lines(tripatch_core::mesh::LineKind::Mask);
    let path = ring.clone();
    window.request(Request::Load { part, path });
    window.rest();

    for (clicks, proposed) in [
        (&["Export", "Grid", ".csv", "Write"][..], "site-grid.csv"),
        (&["Export", "Points", "Write"], "site-points.csv"),
    ] {
        for label in clicks {
            window.click(label);
        }
        assert!(folder.path().join(proposed).is_file(), "{proposed}");
    }
    for input in [&table, &ring] {
        window.prepare_grid(input);
        assert!(window.shows("was read from that file") && !window.shows("Replace"));
        window.press(Modifiers::NONE, Key::Enter);
        window.click("Close");
    }
    assert_eq!(std::fs::read_to_string(&table).unwrap(), MEASURED);
}
