use super::{Window, plain_scene};
use crate::scene::{Camera, Plot, Scene, figures};
use crate::{Fit, Options, Quantity};
use egui::accesskit::Role;
use egui::{Event, Key, Modifiers};
use egui_kittest::kittest::Queryable;
use tripatch_core::analysis::display::section::Profile;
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
    window.click("Blunders first");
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
    fn profile(&self) -> &Profile {
        &self.app().tabs.profile.answer().unwrap().profile
    }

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
    let profile = window.profile();
    assert!(profile.crossings.len() >= 5);
    assert!(profile.series[0].values[2].iter().all(|&bend| bend == 0.0));
    assert_near(
        profile.series[1].values[0][0],
        window.height(1, 0.1, 0.42),
        1e-4,
    );
}

#[test]
fn a_section_is_typed_shows_any_quantity_and_is_read_out_under_the_pointer() {
    let mut window = Window::on(figures::on_table_5(&["nonic"], Plot::Height));
    window.click("Profile");
    window.click("Start with a line through the middle");
    window.type_number("From x", "0.25");
    window.type_number("To y", "0.75");
    assert_eq!(
        window.scene().view.section,
        Some([[0.25, 0.5], [1.0, 0.75]])
    );
    window.click("Quantities");
    window.click("Error in mean curvature");
    window.press(Modifiers::NONE, Key::Escape);
    window.until(|window| window.profile().fields.len() == 4);
    let sample = window.built().panes[0]
        .model
        .sample([0.25, 0.5, 0.0].into());
    assert_near(
        window.profile().series[0].values[3][0],
        sample.value(Quantity::MeanError),
        1e-9,
    );

    let heading = window.0.get_by_label("Slope along").rect();
    window.0.hover_at(heading.center() + egui::vec2(0.0, 50.0));
    window.until(|window| window.shows("Distance 0."));
}

#[test]
fn the_tabs_measure_curvature_and_write_their_charts_and_tables() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::on(figures::on_table_5(&["ct-cubic"], Plot::Height));
    let write = |window: &mut Window, button: &str, name: &str| {
        let path = folder.path().join(name);
        window.until(|window| window.shows(button));
        window.click(button);
        window.fill("File", path.to_str().unwrap());
        window.click("Write");
        std::fs::read_to_string(path).unwrap()
    };
    window.click("Convergence");
    window.until(|window| window.shows("CT: order 4.0"));
    window.pick("By", "Curvature");
    window.until(|window| window.shows("CT: order 2.0"));
    assert!(write(&mut window, "Export the study", "orders.svg").contains("RMS K error"));

    window.click("Ranking");
    let table = write(&mut window, "Export the ranking", "ranking.tex");
    assert!(
        table.contains("RMS K error") && table.contains("Fair quartic & 10 iterations & exact")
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

    let profile = window.profile();
    let slopes = profile.series[0].values[1]
        .array_windows()
        .zip(&profile.stations);
    let at_jumps = slopes.filter(|([before, after], _)| (after - before).abs() > 1e-9);
    let jumps: Vec<_> = at_jumps.map(|(_, station)| station.distance).collect();
    assert!(jumps.len() >= 5);
    assert_eq!(profile.crossings.len(), jumps.len());
    for (&mark, jump) in profile.crossings.iter().zip(jumps) {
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

    let bends = window.profile().series[0].values[2].iter();
    let spike = bends.map(|bend| bend.abs()).fold(0.0, f64::max);
    let [_, top] = window.profile().chart().panels[2].y.range;
    assert!(
        spike > 10.0 * top && window.shows("Second derivative (spikes cut off)"),
        "{spike} {top}"
    );
}
