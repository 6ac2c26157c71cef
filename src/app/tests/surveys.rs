//! Creases, the Measure tab, and a second survey.

use super::Window;
use crate::app::editor::Edit;
use crate::scene::{Scene, Survey};
use crate::{Fit, FormKind, Options, Points};
use egui::{Key, Modifiers};
use tripatch_core::testing::assert_near;

/// On a 9 × 9 grid over the unit square, seen from above.
fn scene(name: &str, scheme: &str, height: impl Fn(f64, f64) -> f64) -> Scene {
    let point = |index: u32| {
        let [x, y] = [index % 9, index / 9].map(|step| f64::from(step) / 8.0);
        [x, y, height(x, y)]
    };
    let mut scene = super::plain_scene(&[scheme]);
    scene.name = name.to_owned();
    scene.points = Points::surface((0..81).map(point)).into();
    scene.options = Options::default();
    scene
}

#[test]
fn a_drawn_breakline_creases_at_once_until_the_box_is_cleared() {
    let mut window = Window::on(scene("roof", "clough-tocher", |x, _| -(x - 0.5).abs()));
    let sag = |window: &Window| window.height(0, 0.46, 0.52) + 0.04;
    assert!(sag(&window) > 0.01);
    window.click("Breakline");
    window.tap([0.5, 0.125, 0.0]);
    window.tap([0.5, 0.875, 0.0]);
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.report(0).is_creased && window.shows("off the creases"));
    // The line is drawn to a pixel, and its ends are free.
    assert!(sag(&window).abs() < 0.005, "{}", sag(&window));
    window.click("Crease along the breaklines");
    assert!(!window.report(0).is_creased);
}

#[test]
fn the_measure_tab_follows_the_level_the_form_and_a_second_survey() {
    let mut window = Window::on(scene("after", "linear", |x, _| 8.0 * x));
    window.click("Measure");
    window.type_number("Level", "2");
    window.until(|window| window.shows("Volume above 2") && window.shows("2.25"));

    let mut before = scene("before", "linear", |_, _| 3.0);
    before.panes[0].fit = Fit::known("bounded");
    window.edit(Edit::Survey(Box::new(Survey::of(before))));
    assert!(window.scene().panes.len() == 3 && window.shows("after minus before"));
    window.until(|window| window.shows("Fill") && window.shows("1.5625") && window.shows("0.5625"));
    window.click("Swap");
    assert!(window.shows("before minus after"));

    window.click("Plane");
    assert_eq!(window.scene().options.remove, Some(FormKind::Plane));
    assert_near(window.height(0, 0.9, 0.4), 0.0, 1e-12);
    assert_near(window.height(1, 0.9, 0.4), 0.0, 1e-12);
}
