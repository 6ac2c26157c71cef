//! A pinned pane beside one whose points are edited.

use super::smoothing::noisy_scene;
use super::{Window, plain_scene};
use crate::app::editor::Edit;
use crate::{Fit, Quantity};
use glam::DVec3;
use tripatch_core::points::Row;
use tripatch_core::testing::assert_near;

#[test]
fn the_difference_from_a_pinned_copy_is_what_an_edit_changed() {
    let mut window = Window::on(plain_scene(&["linear"]));
    let row = Row(7);
    let point = window.scene().position(row);
    window.click("Pin a copy");
    let value = point.z + 0.25;
    window.edit(Edit::Value {
        rows: vec![row],
        value,
    });
    window.click("Difference");
    assert!(window.shows("Linear (pinned) minus Linear"));
    let difference = |window: &Window, site: DVec3| {
        let pane = &window.built().panes[2];
        let subtracted = pane.against.as_ref().unwrap().sample(site);
        pane.model.sample(site).value(Quantity::Z) - subtracted.value(Quantity::Z)
    };
    assert_near(difference(&window, point), -0.25, 1e-12);

    // Each term follows its own pane, though both had the same fit.
    let fit = Fit::known("bounded");
    window.edit(Edit::Fit { pane: 1, fit });
    assert!(window.shows("Linear (pinned) minus Bounded"));
    assert_near(difference(&window, point), -0.25, 1e-12);
}

#[test]
fn a_blunder_that_only_a_pinned_pane_has_is_not_offered_for_erasing() {
    let mut scene = noisy_scene("auto");
    scene.points.edit().values[60] = Some(-9.0);
    let mut window = Window::on(scene);
    assert!(window.shows("Likely blunder: point 61 is"));
    window.click("Pin a copy");
    window.click("Erase it");
    assert_eq!(window.scene().points.len(), 219);
    assert_eq!(window.report(0).blunders[0].rows, [Row(60)]);
    assert!(window.workspace().blunders().is_empty());
}

#[test]
fn a_pinned_pane_has_rows_of_its_own_once_a_point_is_erased() {
    let mut window = Window::on(plain_scene(&["kolb-seidel"]));
    let count = window.scene().points.len();
    window.click("Pin a copy");
    window.edit(Edit::DeletePoints(vec![Row(7)]));
    let points_of = |pane| window.built().data_of(pane).unwrap().values.len();
    assert_eq!([points_of(0), points_of(1)], [count, count - 1]);
    assert!(!window.scene().shows_own_points(0) && window.scene().shows_own_points(1));
}
