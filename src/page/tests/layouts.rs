//! Where things go on a page. None of this needs a GPU.

use super::{count_of, lay_out, millimetres, sketch, survey};
use crate::Options;
use crate::page::layout::Layout;
use crate::render::drawing::items::Item;
use crate::scene::page_setup::Part;
use crate::scene::stage::Stage;
use crate::scene::{Builder, Camera, Overlay, Plot, Scene, figures};
use glam::DVec3;
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::testing::assert_near;

fn laid_out(scene: &Scene) -> Layout {
    lay_out(&sketch(&mut Builder::default(), scene)).unwrap()
}

fn maps(schemes: &[&str]) -> Scene {
    let mut scene = figures::on_table_5(schemes, Plot::Height);
    scene.view.camera = Camera::TOP;
    scene
}

#[test]
fn two_maps_in_one_column_are_at_least_two_fifths_plot() {
    let mut scene = maps(&["clough-tocher", "nonic"]);
    scene.view.set(Overlay::Points, false);
    scene.view.page.set(Part::Captions, false);
    scene.view.page.width = millimetres(85.0);
    let layout = laid_out(&scene);
    assert_near(layout.size.x.into(), 85.0 / 25.4 * 72.0, 1e-4);
    assert_eq!(layout.plots[0].top(), layout.plots[1].top());
    let share = 2.0 * layout.plots[0].area() / (layout.size.x * layout.size.y);
    assert!(share >= 0.4, "{share}");
}

#[test]
fn panes_share_their_axes_and_a_legend_where_they_can() {
    let mut scene = maps(&[
        "linear",
        "clough-tocher",
        "mnn",
        "kolb-seidel",
        "quintic",
        "nonic",
    ]);
    let counts = |scene: &Scene| {
        let layout = laid_out(scene);
        ["x", "y", "Height", "Slope"].map(|words| count_of(&layout, words))
    };
    assert_eq!(counts(&scene), [3, 2, 1, 0]);
    scene.panes[3..]
        .iter_mut()
        .for_each(|pane| pane.plot = Plot::SLOPE);
    assert_eq!(counts(&scene), [3, 2, 1, 1]);
    // One bar along the row would pass for the middle pane's too.
    scene.panes[1].plot = Plot::MEAN;
    assert_eq!(counts(&scene), [3, 2, 2, 1]);
}

#[test]
fn a_legend_stands_beside_a_tall_plot_on_a_low_page_and_under_a_wide_one() {
    let is_beside = |stretch: DVec3| {
        let mut scene = Scene::new("", survey(stretch, DVec3::ZERO), Options::default());
        scene.view.camera = Camera::TOP;
        scene.view.page.height = millimetres(60.0);
        let layout = laid_out(&scene);
        let bar = layout
            .front
            .iter()
            .find(|item| matches!(item, Item::Area(_)));
        bar.unwrap().bounds().left() > layout.plots[0].right()
    };
    assert!(is_beside(DVec3::new(1.0, 2.0, 1.0)));
    assert!(!is_beside(DVec3::new(4.0, 1.0, 1.0)));
}

#[test]
fn survey_coordinates_are_written_in_full_and_small_values_get_a_power_of_ten() {
    let points = survey(
        DVec3::new(400.0, 300.0, 0.004),
        DVec3::new(500_100.0, 5_000_200.0, 0.0),
    );
    let mut scene = Scene::new("", points, Options::default());
    scene.view.camera = Camera::TOP;
    let layout = laid_out(&scene);
    for words in ["x", "500200", "5000400", "Height (×10⁻³)"] {
        assert_eq!(count_of(&layout, words), 1, "{words}");
    }
}

#[test]
fn the_small_print_tells_the_contours_and_the_vertical_scale() {
    let mut scene = figures::on_table_5(&["nonic"], Plot::ERROR);
    scene.view.set(Overlay::Contours, true);
    scene.view.contour_interval = Some(0.25);
    let layout = laid_out(&scene);
    let footnote = "Contours of z every 0.25 · a unit of z is drawn as 0.4 of x";
    assert_eq!(count_of(&layout, footnote), 1);
}

#[test]
fn a_box_grows_to_hold_a_swing_that_leaves_it_on_screen() {
    let mut scene = figures::on_table_5(&["clough-tocher"], Plot::Shaded);
    scene.panes[0].relief = Relief::Error;
    // The error of 0.067 then reaches 2.1, where the box on screen ends near 1.8.
    scene.panes[0].magnify = 32.0;
    let subject = sketch(&mut Builder::default(), &scene);
    let [low, high] = subject.built.panes[0].heights.whole;
    let holds = |stage: Stage| stage.bounds.min.z <= low && high <= stage.bounds.max.z;
    assert!(!holds(
        subject.built.stages(&scene.view, subject.built.stage)[0]
    ));
    assert!(holds(subject.stages[0]));
}

#[test]
fn what_a_refusal_advises_is_enough() {
    let mut scene = maps(&["clough-tocher", "mnn", "nonic"]);
    scene.view.page.width = millimetres(30.0);
    scene.view.page.height = millimetres(20.0);
    let mut builder = Builder::default();
    let refusal = lay_out(&sketch(&mut builder, &scene))
        .err()
        .unwrap()
        .to_string();
    let word_before = |next: &str| {
        refusal
            .split(next)
            .next()
            .unwrap()
            .rsplit(' ')
            .next()
            .unwrap()
    };

    let mut larger = scene.clone();
    larger.view.page.width = word_before(" wide").parse().ok();
    larger.view.page.height = word_before(" high").parse().ok();
    scene.view.page.font_size = word_before(" pt,").parse().unwrap();
    for advised in [larger, scene] {
        assert!(
            advised
                .view
                .page
                .width
                .and(advised.view.page.height)
                .is_some(),
            "{refusal}"
        );
        assert!(
            lay_out(&sketch(&mut builder, &advised)).is_ok(),
            "{refusal}"
        );
    }
}
