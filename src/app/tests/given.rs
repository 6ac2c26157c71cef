//! Patches from a file, which the window follows.

use super::{Window, plain_scene};
use crate::app::action::Action;
use crate::app::editor::Edit;
use crate::app::files::{MeshPart, Request};
use crate::scene::Scene;
use tripatch_core::testing::assert_near;

/// z = `slope` · x over the unit square.
fn plane(slope: f64) -> String {
    format!("3 1\n0 0 0\n1 0 {slope}\n1 1 {slope}\n3 1\n0 0 0\n1 1 {slope}\n0 1 0\n")
}

#[test]
fn added_patches_get_a_pane_that_follows_their_file_and_are_saved_in_the_scene() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.bv");
    std::fs::write(&path, plane(2.0)).unwrap();
    let mut window = Window::on(plain_scene(&["linear"]));
    let part = MeshPart::Patches;
    window.perform(Action::File(Request::Load {
        part,
        path: path.clone(),
    }));
    window.rest();
    assert_eq!(window.report(1).scheme.name, "mine");
    assert_near(window.height(1, 0.25, 0.6), 0.5, 1e-15);

    // A faulty version leaves the pane as it is, and the next sound one is still noticed.
    std::fs::write(&path, "3 1\n0 0 0\n").unwrap();
    window.until(|window| window.shows("needs 3 control points"));
    std::fs::write(&path, plane(-4.0)).unwrap();
    window.until(|window| window.height(1, 0.25, 0.6) < 0.0);
    assert_eq!(window.scene().panes.len(), 2);

    // A pinned copy stays, to be compared with the next version.
    window.perform(Action::Activate(1));
    window.edit(Edit::Pin);
    std::fs::write(&path, plane(16.0)).unwrap();
    window.until(|window| window.height(2, 0.25, 0.6) > 0.0);
    assert_near(window.height(1, 0.25, 0.6), -1.0, 1e-15);

    let mut saved = Vec::new();
    window.scene().write(&mut saved).unwrap();
    assert_eq!(Scene::read(&saved).unwrap().panes, window.scene().panes);
}

#[test]
fn the_points_of_an_opened_file_of_patches_follow_it_too() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.bv");
    std::fs::write(&path, plane(2.0)).unwrap();
    let mut window = Window::on(plain_scene(&["linear"]));
    window.perform(Action::File(Request::open(path.clone())));
    window.rest();
    assert_eq!(window.scene().points.len(), 4);

    std::fs::write(&path, plane(-40.0)).unwrap();
    window.until(|window| window.height(0, 0.5, 0.5) < 0.0);
    assert_eq!(window.scene().points.values[1], Some(-40.0));
    assert!(window.report(0).notes.iter().all(|note| !note.is_warning()));
}
