use super::{Window, plain_scene};
use crate::app::editor::Edit;
use crate::scene::{Camera, Plot, figures};
use crate::{Derivatives, Quantity};
use egui::{Key, Modifiers, Rect, vec2};
use std::collections::BTreeSet;
use std::fmt::Write;
use tripatch_core::testing::assert_near;

#[test]
fn a_newcomer_compares_four_schemes_curvature_on_a_table_of_their_own() {
    let mut table = String::from("east,north,elevation,zinc\n");
    for [x, y, _] in tripatch_core::testing::jittered(7, 0.6, 3).sites {
        writeln!(table, "{x},{y},7,{}", (3.0 * x).sin() * y).unwrap();
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.csv");
    std::fs::write(&path, table).unwrap();

    let mut window = Window::on(plain_scene(&["linear"]));
    window.click("Open");
    window.fill("File", path.to_str().unwrap());
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.shows("from elevation, which seems the same in every row, but zinc"));
    window.click("Read");
    window.pick("Values", "zinc");
    assert_eq!(window.scene().points.name(2), "zinc");
    window.click("4");
    window.pick("Show", "Gaussian curvature");

    let schemes: BTreeSet<_> = (0..4).map(|pane| window.report(pane).scheme.name).collect();
    assert_eq!(schemes.len(), 4);
    assert!(
        window
            .scene()
            .panes
            .iter()
            .all(|pane| pane.plot == Plot::GAUSSIAN)
    );
    // Two by two, and not in a row.
    let frames = window.picture().frames;
    assert!(
        frames[2].rect.top() >= frames[0].rect.bottom()
            && frames[1].rect.left() >= frames[0].rect.right()
    );
}

#[test]
fn unequal_information_is_told_and_levelled_with_one_click() {
    let mut window = Window::on(figures::on_table_5(
        &["clough-tocher", "nonic"],
        Plot::Height,
    ));
    assert!(
        window
            .shows("Clough-Tocher knows exact gradients, Nonic knows exact derivatives to order 4")
    );
    window.click("Use the same input");
    assert!(!window.shows("Unequal information") && window.shows("estimated derivatives (spline)"));
    assert_eq!(
        window.report(0).derivatives,
        Some(Derivatives::LeastSquares)
    );
}

#[test]
fn a_flat_scheme_says_that_it_has_no_curvature_and_offers_one_that_has() {
    let mut window = Window::on(plain_scene(&["linear"]));
    window.pick("Show", "Gaussian curvature");
    assert!(window.shows("Linear has no curvature"));
    window.click("Use a smooth scheme");
    assert!(!window.shows("has no curvature") && window.built().panes[0].spread.bulk[1] > 1.0);
}

#[test]
fn a_double_click_enlarges_a_pane_and_escape_brings_the_others_back() {
    let mut window = Window::on(plain_scene(&["linear", "bounded", "nonic", "bbg"]));
    let scale = |window: &Window| window.picture().frames[0].projection.scale.x;
    let among_four = scale(&window);
    window.double_click(window.spot_in(2, [0.4, 0.6, 0.0]));
    let shown: Vec<_> = window
        .picture()
        .frames
        .iter()
        .map(|frame| frame.index)
        .collect();
    assert!(shown == [2] && scale(&window) > 1.9 * among_four);
    window.press(Modifiers::NONE, Key::Escape);
    assert_eq!(scale(&window), among_four);
}

#[test]
fn a_wipe_shows_each_pane_on_its_own_side_of_a_divider_that_is_dragged() {
    let mut scene = plain_scene(&["linear"; 2]);
    scene.panes[1].plot = Plot::Shaded;
    let mut window = Window::on(scene);
    window.click("Wipe");
    // The low ground is purple in the height plot, and clay is pale.
    let places = [0.32, 0.68].map(|x| window.spot([x, 0.86, 0.0]));
    let are_clay = |window: &mut Window| -> Vec<_> {
        window
            .colours(&places)
            .iter()
            .map(|&[_, green, _]| green > 140)
            .collect()
    };
    assert_eq!(are_clay(&mut window), [false, true]);

    let x = window
        .placed(Rect::from_pos(egui::pos2(
            window.picture().divider.unwrap().x,
            0.0,
        )))
        .left();
    let grip = egui::pos2(x, places[0].y + 100.0);
    let camera = window.scene().view.camera;
    window.stroke(&[grip, grip + vec2(30.0, 0.0), window.spot([0.9, 0.5, 0.0])]);
    assert_eq!(are_clay(&mut window), [false, false]);
    assert_eq!(window.scene().view.camera, camera);
}

#[test]
fn a_difference_is_named_for_its_two_panes_and_follows_them() {
    let mut window = Window::on(plain_scene(&["bbg", "madison"]));
    window.click("Difference");
    assert!(window.shows("BBG minus Madison"));
    let largest = |window: &Window| window.built().panes[2].errors.unwrap().max;
    assert!((1e-6..1e-2).contains(&largest(&window)));
    window.pick("Scheme", "Linear");
    assert!(window.shows("Linear minus Madison") && largest(&window) > 1e-2);
    window.click("Difference");
    assert!(window.scene().panes.len() == 2 && !window.shows("minus"));

    window.click("1");
    window.pick("Show", "Difference of two schemes");
    window.pick("Subtract", "Nonic");
    assert!(window.shows("Linear minus Nonic"));
    window.pick("Show", "Height");
    assert_eq!(window.scene().panes[0].against, None);
}

#[test]
fn the_probe_reads_every_pane_at_the_same_place() {
    let mut scene = plain_scene(&["clough-tocher", "nonic"]);
    scene
        .panes
        .iter_mut()
        .for_each(|pane| pane.plot = Plot::GAUSSIAN);
    let mut window = Window::on(scene);
    window.0.hover_at(window.spot_in(1, [0.3, 0.6, 0.0]));
    window.rest();

    let reading = window.app().viewport.probe().unwrap();
    let [x, y, z] = reading.point.to_array();
    assert_near(x, 0.3, 1e-4);
    assert_near(z, window.height(1, 0.3, 0.6), 1e-4);
    for (pane, built) in reading.panes.iter().zip(&window.built().panes) {
        let curvature = built
            .model
            .whole_surface()
            .sample(x, y)
            .value(Quantity::Gaussian);
        let shown: f64 = pane
            .plotted
            .strip_prefix("K ")
            .unwrap()
            .replace('−', "-")
            .parse()
            .unwrap();
        assert_near(shown / curvature, 1.0, 0.01);
    }
    assert_ne!(reading.panes[0].plotted, reading.panes[1].plotted);
    assert!(window.shows(&format!("z {}", tripatch_core::text::significant(z, 6))));
}

#[test]
fn after_a_turn_the_box_fits_its_pane_again() {
    let mut window = Window::on(plain_scene(&["linear"]));
    window.edit(Edit::Camera(Camera::from(0.0, 60.0)));
    let middle = window.spot([0.5, 0.5, 0.5]);
    window.stroke(&[middle, middle + vec2(50.0, 0.0), middle + vec2(110.0, 30.0)]);

    let picture = window.picture();
    let frame = &picture.frames[0];
    let corners = frame
        .projection
        .stage
        .bounds
        .corners()
        .map(|corner| frame.projection.spot(corner));
    let drawn = Rect::from_points(&corners);
    assert!(frame.projection.camera.angles[0] < -40.0 && frame.canvas.contains_rect(drawn));
    assert!((drawn.size() / frame.canvas.size()).max_elem() > 0.85);
}

#[test]
fn in_a_grid_a_scheme_is_tuned_in_its_whole_column_and_a_plot_chosen_for_its_whole_row() {
    let mut window = Window::on(plain_scene(&["kolb-seidel", "nonic"]));
    window.click("Add a row");
    window.pick("Show", "Slope");
    window.type_number("γ", "20");
    window.click("3");
    let panes = &window.scene().panes;
    let plots: Vec<_> = panes.iter().map(|pane| pane.plot).collect();
    assert_eq!(plots, [[Plot::Height; 3], [Plot::SLOPE; 3]].concat());
    for pane in [0, 3] {
        assert_eq!(window.report(pane).tension.unwrap().per_length, 20.0);
    }
    assert!(window.scene().prints_grid());

    window.click("Remove this row");
    assert!(
        window
            .scene()
            .panes
            .iter()
            .map(|pane| pane.plot)
            .eq([Plot::Height; 3])
    );
}

#[test]
fn a_difference_is_of_the_quantity_that_the_panes_plot() {
    let mut scene = plain_scene(&["clough-tocher", "nonic"]);
    scene.set_plots(&[Plot::MEAN]);
    let mut window = Window::on(scene);
    window.click("Difference");
    assert!(window.shows("RMS H difference"));

    let layer = &window.built().panes[2].layers[0];
    let drawn = layer.weighted_values(crate::Quantity::MeanError);
    let squares = drawn.iter().map(|one| one.weight * one.value.powi(2));
    let rms = (squares.sum::<f64>() / drawn.iter().map(|one| one.weight).sum::<f64>()).sqrt();
    // The caption is measured on a grid, and the picture at a few thousand vertices.
    let ratio = rms / window.built().panes[2].errors.unwrap().rms;
    assert!((0.8..1.25).contains(&ratio), "{ratio}");
}
