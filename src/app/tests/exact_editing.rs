//! Snapping, symmetry, and typed gradients.

use super::{Window, plain_scene};
use crate::Quantity;
use crate::app::action::Action;
use crate::app::editor::Edit;
use crate::scene::figures;
use egui::{Key, Modifiers};
use glam::DVec3;
use tripatch_core::points::Row;
use tripatch_core::testing::assert_near;

fn sites(window: &Window) -> Vec<[f64; 2]> {
    window
        .scene()
        .points
        .sites
        .iter()
        .map(|&[x, y, _]| [x, y])
        .collect()
}

#[test]
fn points_snap_to_the_grid_and_every_edit_is_mirrored() {
    let mut window = Window::on(figures::blank());
    for label in ["Add", "Snap", "Mirror"] {
        window.click(label);
    }
    window.tap([0.11, 0.19, 0.0]);
    window.tap([0.89, 0.51, 0.0]);
    assert_eq!(sites(&window), [[0.1, 0.2], [0.1, 0.8], [0.9, 0.5]]);

    window.click("Move");
    window.drag([0.1, 0.2, 0.0], [0.21, 0.26, 0.0]);
    window.drag([0.9, 0.5, 0.0], [0.8, 0.7, 0.0]);
    assert_eq!(sites(&window), [[0.2, 0.25], [0.2, 0.75], [0.8, 0.5]]);

    let rows = vec![Row(1), Row(2)];
    window.edit(Edit::Value {
        rows: rows.clone(),
        value: 0.3,
    });
    window.edit(Edit::Gradient {
        rows,
        gradient: Some([1.0, 2.0, 0.0]),
    });
    let points = &window.scene().points;
    assert_eq!(points.values, [Some(0.3); 3]);
    let slopes = [-2.0, 2.0, 0.0].map(|across| Some([1.0, across, 0.0]));
    assert_eq!(points.gradients, slopes);

    window.edit(Edit::DeletePoints(vec![Row(0)]));
    assert_eq!(sites(&window), [[0.8, 0.5]]);
    window.undo();
    assert_eq!(sites(&window).len(), 3);

    window.drag([0.2, 0.25, 0.3], [0.2, 0.5, 0.3]);
    assert_eq!(sites(&window), [[0.2, 0.5], [0.8, 0.5]]);
    assert!(window.scene().options.mirror.is_some());
}

#[test]
fn the_table_levels_the_selected_points_and_frees_them() {
    let mut window = Window::on(plain_scene(&["clough-tocher"]));
    let rows = [Row(8), Row(15)];
    let slopes = |window: &Window| {
        let model = &window.built().panes[0].model;
        rows.map(|row| {
            model
                .sample(window.scene().points.site(row))
                .value(Quantity::Slope)
        })
    };
    let before = slopes(&window);
    assert!(before.iter().all(|&slope| slope > 0.01));
    window.click("Table");
    window.perform(Action::Select(rows.into()));
    window.rest();
    window.click("Level");
    slopes(&window)
        .into_iter()
        .for_each(|slope| assert_near(slope, 0.0, 1e-12));
    window.click("Free");
    assert_eq!(slopes(&window), before);
}

#[test]
fn from_the_front_and_the_side_one_axis_is_seen_end_on() {
    let mut window = Window::on(plain_scene(&["linear"]));
    for (key, unseen) in [(Key::R, DVec3::Y), (Key::S, DVec3::X)] {
        window.press(Modifiers::NONE, key);
        assert!(window.spot(DVec3::ZERO).distance(window.spot(unseen)) < 1e-3);
        assert!(window.spot(DVec3::Z).y < window.spot(DVec3::ZERO).y - 10.0);
    }
}

#[test]
fn a_drag_on_the_edge_of_the_table_resizes_it_and_adds_no_point() {
    let mut window = Window::on(figures::blank());
    window.click("Table");
    let panes = window.app().viewport.rect;
    let edge = panes.center_bottom() - egui::vec2(0.0, 2.0);
    window.stroke(&[0.0, 30.0, 90.0].map(|rise| edge - egui::vec2(0.0, rise)));
    assert!(window.scene().points.is_empty());
    assert!(window.app().viewport.rect.height() < panes.height() - 60.0);
}
