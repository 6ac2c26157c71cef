//! One triangle's control net, a point's cardinal function, and the help.

use super::{Window, plain_scene};
use crate::app::action::Action;
use crate::app::commands::Command;
use crate::app::editor::Edit;
use crate::scene::marks::NetPoint;
use crate::scene::{Camera, Plot};
use egui::Event;
use glam::DVec3;
use tripatch_core::points::Row;
use tripatch_core::schemes::NetStep;
use tripatch_core::testing::assert_near;

fn net(window: &Window, pane: usize) -> Vec<NetPoint> {
    window.built().panes[pane].marks.net_points.clone()
}

fn corners(net: &[NetPoint]) -> Vec<DVec3> {
    let corners = net
        .iter()
        .filter(|point| point.rule.step == NetStep::Height);
    corners.map(|point| point.position).collect()
}

#[test]
fn a_click_picks_the_net_of_one_triangle_and_its_points_can_be_read() {
    let mut window = Window::on(plain_scene(&["clough-tocher", "nonic", "kolb-seidel"]));
    window.click("Overlays");
    window.click("Control net");
    assert_eq!([0, 1, 2].map(|pane| net(&window, pane).len()), [19, 55, 0]);
    assert!(window.scene().view.camera.zoom > 1.0);
    let first = corners(&net(&window, 0));

    window.edit(Edit::Camera(Camera::TOP));
    window.tap([0.9, 0.15, 0.0]);
    let picked = corners(&net(&window, 0));
    assert_ne!(picked, first);
    let [a, b, c] = picked[..].try_into().unwrap();
    let triangle = tripatch_core::mesh::Triangle([a, b, c].map(DVec3::truncate));
    assert!(triangle.bounds().contains(DVec3::new(0.9, 0.15, 0.0)));

    // The split point is on the surface.
    window.click("Zoom to the net");
    let centre = triangle.centroid();
    let spot = window.spot(centre.extend(0.0));
    window.all_at_once(&[Event::PointerMoved(spot)]);
    let reading = &window.app().viewport.probe().unwrap().panes[0];
    assert_near(
        reading.position.z,
        window.height(0, centre.x, centre.y),
        1e-12,
    );
    assert!(
        reading.plotted.starts_with("control point"),
        "{}",
        reading.plotted
    );

    window.perform(crate::app::action::Action::Activate(2));
    window.rest();
    assert!(window.shows("Kolb-Seidel is not polynomial"));
    window.click("All");
    assert!(net(&window, 0).is_empty());
    window.undo();
    assert_eq!(corners(&net(&window, 0)), picked);
}

#[test]
fn a_click_picks_a_cardinal_function_and_no_tool_edits_the_points_through_it() {
    let mut window = Window::on(plain_scene(&["clough-tocher", "mnn"]));
    let points = window.scene().points.clone();
    window.pick("Show", "Cardinal function");
    window.edit(Edit::Camera(Camera::TOP));
    for picked in [Row(7), Row(20)] {
        window.tap(points.site(picked).lerp(DVec3::splat(0.5), 0.02));
        for row in points.rows() {
            let site = points.site(row);
            for pane in 0..2 {
                assert_near(
                    window.height(pane, site.x, site.y),
                    f64::from(row == picked),
                    1e-12,
                );
            }
        }
    }

    window.click("Add");
    window.tap([0.43, 0.37, 0.0]);
    assert!(window.shows("does not show the heights"));
    assert!(window.scene().points == points);
    window.pick("Show", "Height");
    assert_eq!(window.scene().panes[1].plot, Plot::Height);
    let site = points.site(Row(7));
    assert_near(
        window.height(1, site.x, site.y),
        window.scene().value(Row(7)),
        1e-12,
    );
}

#[test]
fn the_tutorial_stays_open_while_its_steps_are_followed() {
    let mut window = Window::on(plain_scene(&["clough-tocher"]));
    window.click("Help");
    window.click("Tutorial");
    window.click("Pin a copy");
    assert_eq!(window.scene().panes.len(), 2);
    assert!(window.shows("3. Edit the points") && !window.shows("screenshots"));
    window.perform(Action::Run(Command::References));
    window.rest();
    assert!(window.shows("A quartic Clough-Tocher interpolant"));
    window.click("Close the help");
    assert!(!window.shows("A quartic Clough-Tocher interpolant"));
}
