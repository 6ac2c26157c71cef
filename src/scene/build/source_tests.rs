//! What a pane shows: pinned data, the true function, and differences between data sets.

use super::Builder;
use crate::scene::{Built, Detail, Pane, Plot, Scene};
use crate::{Fit, Options, Outside, Points, Quantity};
use glam::DVec2;
use std::sync::Arc;
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::progress::Progress;

/// `height` on a slightly sheared 6 by 6 grid over a square of this side.
fn points(side: f64, height: impl Fn(f64, f64) -> f64) -> Points {
    let node = |index: u32| {
        let x = side * f64::from(index % 6) / 5.0;
        let y = side * f64::from(index / 6) / 5.0 + 0.01 * x;
        [x, y, height(x, y)]
    };
    let nodes: Vec<_> = (0..36).map(node).collect();
    let [x, y, z] = [0, 1, 2].map(|axis| Vec::from_iter(nodes.iter().map(|node| node[axis])));
    Points::from_columns(&[&x, &y], &z).unwrap()
}

fn linear_scene(points: Points) -> Scene {
    let mut scene = Scene::new("test", points, Options::default());
    scene.panes = vec![Pane::new(Fit::new("linear").unwrap(), Plot::Height)];
    scene
}

fn build(builder: &mut Builder, scene: &Scene) -> Built {
    builder
        .build(
            scene,
            Detail {
                budget: 2000,
                is_draft: false,
                focus: None,
            },
            &Progress::default(),
        )
        .unwrap()
}

fn height(built: &Built, pane: usize) -> f64 {
    built.panes[pane].model.whole_surface().height(0.5, 0.5)
}

#[test]
fn a_pinned_pane_keeps_its_points_also_after_saving() {
    let mut scene = linear_scene(points(1.0, |x, _| x));
    scene.pin(0);
    let builder = &mut Builder::default();
    let before = build(builder, &scene);
    scene.points = points(1.0, |x, _| 3.0 * x).into();
    let after = build(builder, &scene);
    let [before_model, after_model] =
        [&before, &after].map(|built| built.panes[0].model.whole().unwrap());
    assert!(Arc::ptr_eq(before_model, after_model));

    let mut file = Vec::new();
    scene.write(&mut file).unwrap();
    let mut opened = Scene::read(&file).unwrap();
    let built = build(&mut Builder::default(), &opened);
    assert!((height(&built, 0) - 0.5).abs() < 1e-12);
    assert!((height(&built, 1) - 1.5).abs() < 1e-12);

    opened.unpin(0);
    assert!(opened.datasets.is_empty());
    assert!((height(&build(builder, &opened), 0) - 1.5).abs() < 1e-12);
}

#[test]
fn a_difference_between_data_sets_of_other_extents_is_taken_at_the_same_place() {
    let mut scene = linear_scene(points(7.0, |x, y| x + 2.0 * y));
    scene.pin(0);
    scene.points = points(1.0, |x, y| 4.0 * x + 2.0 * y).into();
    scene.panes[1].against = Some(scene.panes[0].fit.clone());
    scene.panes[1].against_data = Some(0);
    scene.panes[1].relief = Relief::Error;
    scene.panes[1].magnify = 1.0;
    let built = build(&mut Builder::default(), &scene);

    let plan = built.panes[1]
        .tessellator(&scene.panes[1], scene.points.bounds(), 0)
        .unwrap();
    let frame = plan.surface.frame();
    let at = frame.local_xy(DVec2::splat(0.5));
    let difference = plan.shown(at, plan.surface.local_jet(at)).relief;
    assert!((difference.value - 1.5).abs() < 1e-12);
    assert!((difference.gradient[0] / frame.unit.x - 3.0).abs() < 1e-10);
    assert!(difference.gradient[1].abs() < 1e-10);
}

#[test]
fn the_shape_of_the_function_has_the_functions_numbers() {
    let mut scene = linear_scene(points(1.0, |x, y| x * x + y * y));
    scene.options.function = Some("x^2 + y^2".parse().unwrap());
    scene.panes[0].relief = Relief::Function;
    let built = build(&mut Builder::default(), &scene);
    let sample = built.panes[0].model.whole_surface().sample(0.5, 0.5);
    // K = 4 / (1 + 4x² + 4y²)², where the flat triangles have 0.
    assert!((sample.value(Quantity::Gaussian) - 4.0 / 9.0).abs() < 1e-12);
}

#[test]
fn an_option_of_the_queries_refits_nothing_and_one_of_the_mesh_does() {
    let mut scene = linear_scene(points(1.0, |x, _| x));
    let builder = &mut Builder::default();
    let mesh_of = |built: &Built| {
        built.panes[0]
            .model
            .whole_surface()
            .data
            .mesh
            .triangles
            .as_ptr()
    };
    let first = build(builder, &scene);
    assert!(
        first.panes[0]
            .model
            .whole_surface()
            .height(2.0, 0.5)
            .is_nan()
    );

    scene.options.outside = Outside::Nearest;
    let second = build(builder, &scene);
    assert_eq!(mesh_of(&first), mesh_of(&second));
    assert!((second.panes[0].model.whole_surface().height(2.0, 0.5) - 1.0).abs() < 1e-12);

    scene.options.rescale = true;
    assert_ne!(mesh_of(&first), mesh_of(&build(builder, &scene)));
}

#[test]
fn a_pane_of_a_missing_data_set_is_refused() {
    let mut scene = linear_scene(points(1.0, |x, _| x));
    scene.panes[0].data = Some(0);
    assert_eq!(
        scene.validate().unwrap_err().kind(),
        crate::ErrorKind::Argument
    );
}
