use crate::scene::{Builder, Built, Detail, Pane, Plot, Scene};
use crate::{Derivatives, Fit, Options};
use std::sync::Arc;
use tripatch_core::points::Row;
use tripatch_core::progress::Progress;
use tripatch_core::testing::{jittered, sampled};

const FULL: Detail = Detail {
    budget: 2000,
    is_draft: false,
    focus: None,
};
const DRAFT: Detail = Detail {
    is_draft: true,
    ..FULL
};

fn scene_with(fits: impl IntoIterator<Item = Fit>) -> Scene {
    let mut scene = Scene::new(
        "",
        sampled(&jittered(9, 0.6, 2), "franke"),
        Options::default(),
    );
    scene.panes = fits
        .into_iter()
        .map(|fit| Pane::new(fit, Plot::Height))
        .collect();
    scene
}

fn build(builder: &mut Builder, scene: &Scene, detail: Detail) -> Built {
    builder.build(scene, detail, &Progress::default()).unwrap()
}

fn labels(built: &Built) -> Vec<String> {
    built
        .panes
        .iter()
        .map(|pane| pane.model.report().fit.label())
        .collect()
}

#[test]
fn each_auto_pane_keeps_its_own_choice_during_a_drag() {
    let mut scene = scene_with([
        Fit::default(),
        Fit::default().with_derivatives(Derivatives::Plane),
    ]);
    let mut builder = Builder::default();
    let at_rest = labels(&build(&mut builder, &scene, FULL));
    assert_ne!(at_rest[0], at_rest[1]);

    scene.points.edit().values[Row(40)] = Some(0.4);
    let dragged = build(&mut builder, &scene, DRAFT);
    assert_eq!(labels(&dragged), at_rest);
    // No pane has chosen anew, or it would say why.
    assert!(
        dragged
            .notes()
            .iter()
            .all(|note| !note.text().starts_with("auto chose"))
    );
}

#[test]
fn a_draft_of_auto_follows_a_dragged_parameter() {
    let mut scene = scene_with([Fit::default()]);
    let mut builder = Builder::default();
    build(&mut builder, &scene, FULL);
    scene.panes[0].fit.set("tension", 7.0);
    let dragged = build(&mut builder, &scene, DRAFT);
    assert_eq!(
        dragged.panes[0].model.report().fit.parameters["tension"],
        7.0
    );
}

#[test]
fn a_slider_does_not_triangulate_and_a_plot_does_not_tessellate() {
    let mut scene = scene_with([Fit::known("mnn")]);
    let mut builder = Builder::default();
    let first = build(&mut builder, &scene, FULL);

    scene.panes[0].plot = Plot::GAUSSIAN;
    let replotted = build(&mut builder, &scene, FULL);
    assert!(Arc::ptr_eq(
        &first.panes[0].layers[0],
        &replotted.panes[0].layers[0]
    ));

    scene.panes[0].fit.set("tension", 3.0);
    let refitted = build(&mut builder, &scene, FULL);
    let mesh_of = |built: &Built| Arc::as_ptr(built.data.as_ref().unwrap().surface().unwrap());
    assert_eq!(mesh_of(&first), mesh_of(&refitted));
    assert!(!Arc::ptr_eq(
        &first.panes[0].layers[0],
        &refitted.panes[0].layers[0]
    ));
}

#[test]
fn colours_span_the_field_at_any_scale_of_the_heights() {
    for function in ["1e-30*sin(3*x)*cos(2*y)", "1e30*sin(3*x)*cos(2*y)"] {
        for plot in [Plot::SLOPE, Plot::GAUSSIAN, Plot::MEAN, Plot::QUALITY] {
            let mut scene = Scene::new(
                "",
                sampled(&jittered(9, 0.6, 2), function),
                Options::default(),
            );
            scene.panes = vec![Pane::new(Fit::known("nonic"), plot)];
            let built = build(&mut Builder::default(), &scene, FULL);
            let [low, high] = built.automatic_range(0, &built.scene.view);
            let [least, greatest] = built.panes[0].spread.bulk;
            assert!(
                high - low < 3.0 * (greatest - least).max(least.abs()),
                "{function} {plot}"
            );
        }
    }
}

#[test]
fn rescaled_axes_fill_the_stage_however_unlike_they_are() {
    let mut scene = scene_with([Fit::known("linear")]);
    scene.options.rescale = true;
    for site in &mut scene.points.edit().sites {
        site[1] *= 1e-12;
    }
    let built = build(&mut Builder::default(), &scene, FULL);
    assert_eq!(
        built.stage.bounds.size().y,
        built.data.unwrap().bounds.size().y
    );
}

#[test]
fn a_draft_under_a_new_longest_edge_keeps_its_mesh_and_is_what_a_fresh_build_gives() {
    let points =
        tripatch_core::testing::sampled(&tripatch_core::testing::scattered(60, 3), "franke");
    let mut scene = Scene::new("", points, crate::Options::default());
    let progress = Progress::default();
    let draft = Detail {
        budget: 2000,
        is_draft: true,
        focus: None,
    };
    let mut builder = Builder::default();
    let whole = builder.build(&scene, draft, &progress).unwrap();
    scene.options.max_edge = Some(0.25);
    let [quick, fresh] = [&mut builder, &mut Builder::default()]
        .map(|builder| builder.build(&scene, draft, &progress).unwrap());
    let mesh = |built: &Built| {
        built.panes[0]
            .model
            .whole_surface()
            .data
            .mesh
            .triangles
            .as_ptr()
    };
    assert_eq!(mesh(&quick), mesh(&whole));
    let [whole, quick, fresh] =
        [whole, quick, fresh].map(|built| built.panes[0].layers[0].vertex_count());
    assert!(quick == fresh && quick != whole);
}
