use super::{Window, plain_scene};
use crate::Fit;
use crate::app::Opening;
use crate::scene::{Plot, Scene};
use egui::accesskit::Role;
use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;
use tripatch_core::progress::Progress;
use tripatch_core::testing::{assert_near, jittered, sampled};

impl Window {
    fn gamma(&self, pane: usize) -> f64 {
        self.report(pane).tension.unwrap().per_length
    }
}

#[test]
fn a_newcomer_finds_the_gamma_with_the_least_error_on_a_fair_opening_screen() {
    let mut window = Window::open(Opening::Example, None);
    assert!(window.shows("Kolb-Seidel, γ = 6") && window.workspace().messages().is_empty());
    let opening_error = window.built().panes[0].errors.unwrap().rms;

    window.until(|window| window.shows("Least: "));
    window.0.get_by_label_contains("Least: ").click_accesskit();
    window.rest();
    let least = window.built().panes[0].errors.unwrap().rms;
    assert!(least < 0.8 * opening_error);

    let data = window.built().data.clone().unwrap();
    let progress = Progress::default();
    for factor in [0.2, 0.7, 1.4, 5.0] {
        let fit = window
            .report(0)
            .fit
            .clone()
            .with(crate::Key::Gamma, factor * window.gamma(0));
        let errors =
            crate::Metric::Height.of_model(&data.fit(&fit, &progress).unwrap(), None, &progress);
        assert!(errors.unwrap().unwrap().rms > least, "{factor}");
    }
}

#[test]
fn gamma_is_typed_stepped_read_off_the_curve_and_reset() {
    let mut window = Window::on(plain_scene(&["kolb-seidel"]));
    let default = window.gamma(0);
    window.type_number("γ", "12.5");
    assert_near(window.gamma(0), 12.5, 1e-12);
    for (key, expected) in [
        (Key::ArrowRight, 15.0),
        (Key::ArrowRight, 20.0),
        (Key::ArrowLeft, 15.0),
    ] {
        window.press(Modifiers::NONE, key);
        assert_near(window.gamma(0), expected, 1e-12);
    }

    // The unit-free tension is the same value: the default is 1.
    window.type_number("unit-free", "3");
    assert_near(window.gamma(0), 3.0 * default, 1e-12);

    window.until(|window| window.shows("Least: "));
    assert!(window.shows("Held-out RMS"));
    let curve = window.0.get_by_label("Error curve").rect();
    window.stroke(&[curve.right_center() - egui::vec2(2.0, 0.0)]);
    assert!((70.0..130.0).contains(&window.report(0).tension.unwrap().unit_free));

    window.click("Reset γ");
    assert_eq!(window.gamma(0), default);
}

#[test]
fn a_slider_that_was_dragged_keeps_the_arrow_keys_and_gives_round_values() {
    let mut window = Window::on(plain_scene(&["mnn"]));
    let rail = window.0.get_by_role_and_label(Role::Slider, "α").rect();
    window.stroke(&[rail.center(), rail.center() + egui::vec2(20.0, 0.0)]);
    let dragged = window.scene().panes[0].fit.parameters["alpha"];
    assert_eq!(dragged, tripatch_core::text::rounded(dragged, 2));
    window.press(Modifiers::NONE, Key::ArrowRight);
    let stepped = window.scene().panes[0].fit.parameters["alpha"];
    assert!(
        stepped > dragged && stepped < 1.7 * dragged,
        "{dragged} {stepped}"
    );

    window.stroke(&[rail.center(), rail.left_center()]);
    assert!(window.shows("α = 0\n"));
}

#[test]
fn a_tap_on_the_slider_that_is_over_within_one_frame_sets_it() {
    let mut window = Window::on(plain_scene(&["kolb-seidel"]));
    let rail = window.0.get_by_role_and_label(Role::Slider, "γ").rect();
    let pos = rail.right_center() - egui::vec2(20.0, 0.0);
    window.0.hover_at(pos);
    window.rest();
    let tap = [true, false].map(|pressed| egui::Event::PointerButton {
        pos,
        button: egui::PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    });
    window.0.input_mut().events.extend(tap);
    window.rest();
    assert!(window.report(0).tension.unwrap().per_length > 100.0);
}

#[test]
fn a_gamma_that_is_refused_keeps_the_last_surface() {
    let mut window = Window::on(plain_scene(&["kolb-seidel"]));
    let height = window.height(0, 0.4, 0.6);
    window.type_number("γ", "-1");
    assert!(window.shows("must be finite and not negative"));
    assert_eq!(window.height(0, 0.4, 0.6), height);
}

#[test]
fn colours_hold_still_while_a_slider_is_dragged_and_the_surface_follows() {
    let mut scene = plain_scene(&["kolb-seidel"]);
    scene.panes[0].plot = Plot::MEAN;
    let mut window = Window::on(scene);
    let colours = |window: &Window| window.workspace().surfaces.held.colours.clone();
    let before = colours(&window);
    let height = window.height(0, 0.4, 0.6);
    let rail = window.0.get_by_role_and_label(Role::Slider, "γ").rect();
    window.0.drag_at(rail.center());
    window.0.hover_at(rail.right_center());
    window.rest();
    assert!(window.height(0, 0.4, 0.6) != height && colours(&window) == before);
    window.0.drop_at(rail.right_center());
    window.rest();
    assert_ne!(colours(&window), before);
}

#[test]
fn a_pinned_copy_stays_as_it_was_and_a_spread_fills_the_panes() {
    let mut window = Window::on(plain_scene(&["kolb-seidel"]));
    let before = window.height(0, 0.4, 0.6);
    window.click("Pin a copy");
    window.slide("γ", 100.0);
    assert_eq!(window.height(0, 0.4, 0.6), before);
    assert!((window.height(1, 0.4, 0.6) - before).abs() > 1e-4);

    window.type_number("γ", "7.3");
    window.click("Spread over panes");
    let gammas: Vec<_> = (0..window.scene().panes.len())
        .map(|pane| window.gamma(pane))
        .collect();
    assert_eq!(gammas.len(), 4);
    assert!(gammas.is_sorted_by(|lower, higher| 3.0 * lower < *higher));
    assert_eq!(gammas[window.workspace().active()], 7.3);
}

#[test]
fn a_fairing_that_stops_early_is_spread_over_the_iterations_that_it_keeps() {
    let mut scene = plain_scene(&["quartic-ct"]);
    *scene.points.edit() = sampled(&jittered(8, 0.9, 1), "franke");
    let mut window = Window::on(scene);
    let stopped = window.report(0).sweeps.unwrap();
    assert!(stopped.kept < stopped.asked);
    window.click("Spread over panes");
    let panes = 0..window.scene().panes.len();
    let kept = |pane| window.report(pane).sweeps.map_or(0, |sweeps| sweeps.kept);
    let kept: Vec<_> = panes.map(kept).collect();
    assert!(kept.is_sorted_by(|fewer, more| fewer < more), "{kept:?}");
    assert_eq!(kept.last(), Some(&stopped.kept));
}

#[test]
fn the_difference_from_a_pinned_copy_names_both_values() {
    let mut window = Window::on(plain_scene(&["kolb-seidel"]));
    window.type_number("γ", "2");
    window.click("Pin a copy");
    window.type_number("γ", "30");
    window.click("Difference");
    assert!(window.shows("Kolb-Seidel: γ = 2 (pinned) minus γ = 30"));
}

#[test]
fn the_marks_of_the_curvature_jumps_fade_as_a_grid_is_faired() {
    let sites = tripatch_core::points::examples::lattice(0..=6, 6);
    let mut scene = Scene::new("", sites, tripatch_core::testing::with_function("franke"));
    scene.panes[0].fit = Fit::known("quartic-ct").with(crate::Key::Iterations, 0.0);
    let mut window = Window::on(scene);
    window.click("Mark the curvature jumps");
    let jump = |window: &Window| window.built().panes[0].curvature_jump.unwrap();
    let unfaired = jump(&window);
    assert!(window.shows("no fairing") && window.shows("median jump at edges"));
    let top_of_scale = |window: &Window| window.built().panes[0].marks.spread.unwrap().bulk[1];
    let first_top = top_of_scale(&window);
    window.slide("Fairing iterations", 5.0);
    assert!(window.shows("Quartic CT, 5 iterations") && jump(&window) < unfaired / 20.0);
    // If the scale shrank with the jumps, the seams would look no better.
    assert!(top_of_scale(&window) > first_top / 3.0);
    window.click("Mark the curvature jumps");
    assert!(!window.shows("median jump at edges"));
}

#[test]
fn a_newcomer_finds_the_fairing_that_works_on_random_points() {
    let mut window = Window::on(plain_scene(&["linear"]));
    window.click("Fairing");
    assert_eq!(window.report(0).scheme.name, "quartic-fair");
    window.click("Examples");
    window.click("Fairing on 100 random points");
    window.slide("Fairing iterations", 0.0);
    let error = |window: &Window| window.built().panes[0].errors.unwrap().rms;
    let unfaired = error(&window);
    window.slide("Fairing iterations", 10.0);
    assert!(window.shows("Fair quartic, 10 iterations") && error(&window) < 0.8 * unfaired);

    // The fairness falls to the end of the slider.
    window.until(|window| window.shows("Least: "));
    assert!(window.shows("Fairness") && window.shows(" at 50"));
    window.click("Fairness");
    window.click("Curvature");
    window.until(|window| window.shows("RMS K error"));

    window.click("Edit pane 2");
    window.click("Fair quartic does not stop");
    assert_eq!(window.report(1).scheme.name, "quartic-fair");
}
