use super::{Window, plain_scene};
use crate::app::Opening;
use crate::data::Row;
use crate::scene::{Overlay, Plot, figures};
use crate::testing::assert_near;
use egui::{Event, Key, Modifiers};
use egui_kittest::kittest::Queryable;

#[test]
fn a_scheme_is_chosen_tuned_and_swept_and_a_bad_tension_keeps_the_last_surface() {
    let mut window = Window::open(Opening::Example, None);
    window.pick("Scheme", "quartic-ct");
    window.slide("Sweeps", 2.0);
    assert_eq!(
        window.app().built.panes[0].model.report().sweeps,
        Some(crate::schemes::Sweeps { kept: 2, asked: 2 })
    );
    window.pick("Scheme", "kolb-seidel");
    window.slide("Tension", 30.0);
    let height = window.height(0, 0.4, 0.6);
    window.slide("Tension", -1.0);
    assert!(window.shows("Tension must be") && window.height(0, 0.4, 0.6) == height);
    window.click("Sweep tension over the panes");
    let tensions: Vec<_> = window
        .app()
        .built
        .panes
        .iter()
        .map(|pane| pane.model.report().tension.unwrap().unit_free)
        .collect();
    assert_eq!(tensions, [0.1, 1.0, 10.0, 100.0]);
    window.click("6");
    assert_eq!(window.app().built.panes.len(), 6);
}

#[test]
fn colours_hold_still_while_a_slider_is_dragged_and_the_surface_follows() {
    let mut scene = plain_scene(&["kolb-seidel"]);
    scene.panes[0].plot = Plot::Mean;
    let mut window = Window::on(scene);
    let (ranges, height) = (window.app().held.ranges.clone(), window.height(0, 0.4, 0.6));
    let rail = window
        .0
        .get_by_role_and_label(egui::accesskit::Role::Slider, "Tension")
        .rect();
    window.0.drag_at(rail.center());
    window.0.hover_at(rail.right_center());
    window.rest();
    assert!(window.height(0, 0.4, 0.6) != height && window.app().held.ranges == ranges);
    window.0.drop_at(rail.right_center());
    window.rest();
    assert_ne!(window.app().held.ranges, ranges);
}

#[test]
fn a_pane_shows_the_difference_of_two_schemes_and_overlays_add_their_marks() {
    let mut window = Window::on(plain_scene(&["bbg"]));
    window.pick("Minus", "madison");
    assert!(
        window.scene().panes[0].plot == Plot::Error
            && (1e-6..1e-2).contains(&window.app().built.panes[0].errors.unwrap().max)
    );
    window.pick("Scheme", "clough-tocher");
    window.pick("Plot", "Zebra");
    let mut marks = 36;
    for overlay in ["Control net", "Thiessen", "Gradients", "Curvature jumps"] {
        window.click(overlay);
        let now = window.app().built.panes[0].marks.list.len();
        assert!(now > marks + 100, "{overlay}");
        marks = now;
    }
    let largest = |window: &Window| window.app().built.panes[0].marks.spread.unwrap().whole[1];
    assert!(largest(&window) > 10.0);
    window.click("Slope jumps");
    assert!(largest(&window) < 1e-10 && !window.scene().view.shows(Overlay::CurvatureJumps));
}

#[test]
fn the_tabs_compare_schemes_and_measure_their_order() {
    let mut window = Window::on(figures::on_table_5(&["linear"], Plot::Height));
    window.click("Convergence");
    window.click("Refine a grid");
    assert!(window.shows("linear: order 2.0"));
    window.pick("Function", "None");
    window.click("Compare");
    window.click("Compare all schemes");
    window.click("Scheme");
    let names: Vec<_> = window
        .app()
        .tabs
        .compare
        .result
        .as_ref()
        .unwrap()
        .0
        .entries
        .iter()
        .map(|entry| entry.fit.name())
        .collect();
    assert!(names.len() > 10 && names.is_sorted());
    window.0.get_by_label("bbg").click();
    window.rest();
    assert_eq!(
        window.app().built.panes[0].model.report().scheme.name,
        "bbg"
    );
}

#[test]
fn the_table_finds_a_blunder_and_edits_it() {
    let mut scene = plain_scene(&["bounded"]);
    scene.points.edit().values[13] = Some(77.0);
    let mut window = Window::on(scene);
    window.click("Table");
    window.click("Worst first");
    window
        .0
        .get_all_by_value("point 14")
        .next()
        .unwrap()
        .click();
    window.rest();
    assert_eq!(window.app().selection.first(), Some(&Row(13)));
    window
        .0
        .get_all_by_role(egui::accesskit::Role::SpinButton)
        .rfind(|cell| cell.value().as_deref() == Some("77"))
        .unwrap()
        .click();
    window.rest();
    window.0.event(Event::Text("0.5".into()));
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.scene().value(Row(13)), 0.5);
    window.click("Delete selected");
    assert!(window.shows("35 points"));
}

#[test]
fn a_typed_formula_is_sampled_and_blended_and_one_with_z_makes_a_volume() {
    let mut window = Window::on(plain_scene(&["linear"]));
    for (formula, summary) in [("x^2*y^3", "100 points"), ("x + y*z", "tetrahedra")] {
        window.0.state_mut().ask_sampling();
        window.rest();
        window.fill("Function", formula);
        window.click("Sample");
        assert!(window.shows(summary));
        if summary == "100 points" {
            window.pick("Scheme", "boolean-sum");
            assert_near(window.app().built.panes[0].errors.unwrap().max, 0.0, 1e-12);
        }
    }
    window.slide("Level", 0.7);
    let (built, frame) = (
        &window.app().built,
        window.app().built.data.as_ref().unwrap().frame,
    );
    let on_isosurface = built.panes[0]
        .solids
        .last()
        .unwrap()
        .vertices
        .iter()
        .map(|vertex| frame.user(vertex.position));
    assert!(
        on_isosurface.clone().count() > 50
            && on_isosurface
                .into_iter()
                .all(|p| (p.x + p.y * p.z - 0.7).abs() < 0.01)
    );
}

#[test]
fn a_papers_figure_is_one_click_away() {
    let mut window = Window::on(figures::blank());
    window.click("Figures");
    window.click("Barnhill & Little: the same, optimised to two");
    assert!(window.shows("5 points, 2 tetrahedra"));
}
