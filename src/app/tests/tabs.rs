use super::{Window, plain_scene};
use crate::scene::{Camera, Plot, Scene, figures};
use crate::{Fit, Options};
use egui::accesskit::Role;
use egui::{Event, Key, Modifiers};
use egui_kittest::kittest::Queryable;
use tripatch_core::points::Row;
use tripatch_core::testing::{assert_near, jittered, sampled};

#[test]
fn the_tabs_rank_schemes_and_measure_their_order() {
    let mut window = Window::on(figures::on_table_5(&["linear"], Plot::Height));
    window.click("Convergence");
    window.until(|window| window.shows("Linear: order 2.0"));

    window.pick("Function", "None");
    window.click("Ranking");
    window.until(|window| window.shows("Click a row"));
    // By name, BBG comes first.
    window.click("Scheme");
    let top = |window: &Window, label| window.0.get_by_label(label).rect().top();
    assert!(top(&window, "BBG") < top(&window, "Bounded"));
    window.0.get_by_label("BBG").click();
    window.rest();
    assert_eq!(window.report(0).scheme.name, "bbg");
    window.click("Close the tab");
    assert!(!window.shows("Click a row"));
}

#[test]
fn convergence_estimates_derivatives_where_the_pane_does() {
    let mut scene = figures::on_table_5(&["nonic"], Plot::Height);
    scene.own_values();
    let mut window = Window::on(scene);
    window.click("Convergence");
    window.until(|window| window.shows(": order "));
    // Exact derivatives give the nonic order 8. No estimate from heights comes near that.
    assert!(!window.shows(": order 7.") && !window.shows(": order 8."));
}

#[test]
fn schemes_that_know_the_function_rank_after_those_that_estimate() {
    let mut scene = figures::on_table_5(&["linear"], Plot::Height);
    scene.own_values();
    let mut window = Window::on(scene);
    window.click("Ranking");
    window.until(|window| window.shows("know the function"));
    assert!(window.shows("least-squares") && !window.shows("Full nonic"));
}

#[test]
fn the_table_finds_a_blunder_and_edits_it() {
    let mut scene = plain_scene(&["bounded"]);
    scene.points.edit().values[13] = Some(77.0);
    let mut window = Window::on(scene);
    window.click("Table");
    window.click("Worst first");
    window.until(|window| window.shows("residual"));
    window
        .0
        .get_all_by_value("point 14")
        .next()
        .unwrap()
        .click();
    window.rest();
    assert_eq!(window.workspace().editor.selection.first(), Some(&Row(13)));

    let mut cells = window.0.get_all_by_role(Role::SpinButton);
    cells
        .rfind(|cell| cell.value().as_deref() == Some("77"))
        .unwrap()
        .click();
    drop(cells);
    window.rest();
    window.0.event(Event::Text("0.5".into()));
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.scene().value(Row(13)), 0.5);
    window.click("Delete selected");
    assert_eq!(window.scene().points.len(), 35);
}

impl Window {
    fn draw_section(&mut self, y: f64) {
        self.click("Section");
        self.drag([0.1, y, 0.0], [0.9, y, 0.0]);
        self.until(|window| window.shows("Second derivative"));
    }
}

#[test]
fn a_section_plots_every_pane() {
    let mut window = Window::on(plain_scene(&["linear", "nonic"]));
    window.draw_section(0.42);
    let profiles = window.app().tabs.profile.profiles().unwrap();
    assert!(profiles.crossings.len() >= 5);
    assert!(
        profiles.stations[0]
            .iter()
            .all(|station| station.bend == 0.0)
    );
    assert_near(
        profiles.stations[1][0].height,
        window.height(1, 0.1, 0.42),
        1e-4,
    );
}

#[test]
fn a_geographic_profile_marks_edges_where_the_slope_jumps() {
    let mut scene = plain_scene(&["linear"]);
    scene.options.geographic = true;
    scene.view.section = Some([[0.1, 0.42], [0.9, 0.42]]);
    let mut window = Window::on(scene);
    window.click("Profile");
    window.until(|window| window.shows("Second derivative"));

    let profiles = window.app().tabs.profile.profiles().unwrap();
    let jumps: Vec<_> = profiles.stations[0]
        .array_windows()
        .filter(|[before, after]| (after.slope - before.slope).abs() > 1e-9)
        .map(|[before, _]| before.distance)
        .collect();
    assert!(jumps.len() >= 5);
    assert_eq!(profiles.crossings.len(), jumps.len());
    for (&mark, jump) in profiles.crossings.iter().zip(jumps) {
        // In metres, on a line of 89 km.
        assert_near(mark, jump, 0.1);
    }
}

#[test]
fn one_spike_does_not_flatten_a_profile() {
    let mut points = sampled(&jittered(12, 0.5, 4), "sin(5*x)");
    // Two sites close together on the line, with unlike heights.
    for (x, value) in [(0.5, 0.6), (0.501, 0.62)] {
        points.push([x, 0.42, 0.0].into(), Some(value));
    }
    let mut scene = Scene::new("", points, Options::default());
    scene.panes[0].fit = Fit::known("bounded");
    scene.view.camera = Camera::TOP;
    let mut window = Window::on(scene);
    window.draw_section(0.42);

    let profiles = window.app().tabs.profile.profiles().unwrap();
    let spike = profiles.stations[0]
        .iter()
        .map(|station| station.bend.abs())
        .fold(0.0, f64::max);
    let [_, top] = profiles.ranges[2].ends;
    assert!(
        spike > 10.0 * top && window.shows("Second derivative (spikes cut off)"),
        "{spike} {top}"
    );
}
