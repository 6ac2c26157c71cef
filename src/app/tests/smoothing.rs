use super::Window;
use crate::app::choices::Tab;
use crate::scene::marks::Tint;
use crate::scene::{Camera, Pane, Plot, Scene};
use crate::{Fit, Options, Smoothing};
use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;
use tripatch_core::analysis::measure::validation::Holdout;
use tripatch_core::points::Row;
use tripatch_core::testing::{assert_near, noisy, sampled, scattered};

pub(super) fn noisy_scene(scheme: &str) -> Scene {
    let points = noisy(sampled(&scattered(220, 1), "franke"), 0.02, 2);
    let mut scene = Scene::new("", points, Options::default());
    scene.panes = vec![Pane::new(Fit::known(scheme), Plot::Height)];
    scene.view.camera = Camera::TOP;
    scene
}

impl Window {
    fn share(&self) -> Option<f64> {
        Some(self.report(0).smoothed.as_ref()?.share)
    }
}

#[test]
fn smoothing_is_typed_slid_left_to_auto_and_turned_off_and_the_title_always_says_so() {
    let mut window = Window::on(noisy_scene("kolb-seidel"));
    assert!(!window.shows("smoothed with"));

    window.type_number("Smoothing", "0.4");
    assert_eq!(window.share(), Some(0.4));
    assert!(window.shows("smoothed with s = 0.4, RMS residual 0.0"));
    let marks = &window.built().panes[0].marks.list;
    let beneath = marks.iter().filter(|mark| mark.tint == Tint::Hollow);
    assert!((80..140).contains(&beneath.count()));

    // Half of the slider's travel leaves a point √0.05 of the say.
    window.slide("Smoothing", 0.5);
    assert_eq!(window.share(), Some(0.78));
    window
        .0
        .get_by_role_and_label(egui::accesskit::Role::Slider, "Smoothing")
        .focus();
    window.rest();
    window.press(Modifiers::NONE, Key::ArrowRight);
    assert_eq!(window.share(), Some(0.8));

    window.until(|window| window.shows("Auto: "));
    window.0.get_by_label_contains("Auto: ").click_accesskit();
    window.rest();
    assert_eq!(window.scene().panes[0].fit.smoothing, Some(Smoothing::Auto));
    assert!(window.shows(&format!(
        " at s = {}",
        Smoothing::text(window.share().unwrap())
    )));

    window.click("No smoothing");
    assert_eq!(window.share(), None);
    let [x, y, z] = window.scene().position(Row(30)).to_array();
    assert_near(window.height(0, x, y), z, 1e-12);
}

#[test]
fn smoothing_that_gives_no_surface_can_be_turned_off() {
    let mut scene = noisy_scene("bounded");
    scene.panes[0].fit.smoothing = Some(Smoothing::Auto);
    scene.options.breaklines = vec![crate::Polyline {
        corners: vec![[0.2, 0.2], [0.7, 0.6]],
        heights: Vec::new(),
    }];
    let mut window = Window::on(scene);
    assert!(window.shows("would ignore the breaklines") && window.built().data.is_none());
    window.click("No smoothing");
    assert!(window.built().data.is_some());
}

#[test]
fn a_blunder_is_inspected_kept_or_erased_with_one_click() {
    let mut scene = noisy_scene("auto");
    scene.points.edit().values[60] = Some(-9.0);
    scene.points.edit().lines = (2..222).collect();
    let mut window = Window::on(scene);
    assert!(window.shows("Likely blunder: line 62 is 9"));

    for button in ["Ring on line 62", "Inspect"] {
        window.workspace_mut().tab = None;
        window.workspace_mut().editor.selection.clear();
        window.click(button);
        assert!(window.workspace().tab == Some(Tab::Points));
        assert_eq!(window.workspace().editor.selection, [Row(60)].into());
    }

    window.click("Keep");
    assert_eq!(window.scene().options.trusted, [Row(60)]);
    assert!(!window.shows("Likely blunder"));
    window.edit(crate::app::editor::Edit::DeletePoints(vec![Row(5)]));
    assert_eq!(window.scene().options.trusted, [Row(59)]);
    window.undo();
    window.undo();

    window.click("Erase it");
    assert_eq!(window.scene().points.len(), 219);
    assert!(!window.scene().points.lines.contains(&62) && !window.shows("Likely blunder"));
}

#[test]
fn the_uncertainty_peaks_in_a_hole_in_the_data() {
    let mut scene = noisy_scene("linear");
    let hole = glam::DVec3::new(0.6, 0.4, 0.0);
    let is_in_hole = |&row: &Row| scene.points.site(row).distance(hole) < 0.3;
    let gone: Vec<_> = scene.points.rows().filter(is_in_hole).collect();
    scene.delete_points(&gone);
    let mut window = Window::on(scene);

    window.pick("Show", "Uncertainty");
    assert!(window.shows("only a guide in wide gaps"));
    let pane = &window.built().panes[0];
    let peak = pane.least_known.clone().unwrap();
    assert!(
        peak.position.with_z(0.0).distance(hole) < 0.12,
        "{}",
        peak.site_text
    );
    let site = [peak.position.x, peak.position.y];
    let exact = pane.model.whole_surface().uncertainty(&[site]).unwrap()[0];
    assert_near(peak.deviation, exact, 1e-5 * exact);

    // The top of viridis is yellow.
    let beside_ring = window.spot(peak.position) + egui::vec2(14.0, 0.0);
    let [red, green, blue] = window.colours(&[beside_ring])[0];
    assert!(
        red > 200 && green > 200 && blue < 90,
        "{red} {green} {blue}"
    );
}

#[test]
fn the_ranking_holds_out_blocks_when_asked() {
    let mut window = Window::on(super::plain_scene(&["linear"]));
    window.click("Ranking");
    window.until(|window| window.shows("Click a row"));
    window.pick("Hold out", "Blocks");
    assert_eq!(window.scene().view.holdout, Holdout::Blocks);
    window.until(|window| window.shows("Click a row"));
    window.click("Copy the ranking");
    assert!(window.shows("The ranking is on the clipboard"));
}
