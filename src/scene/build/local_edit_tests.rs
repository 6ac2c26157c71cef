//! Random edits, as the window makes them, against fresh builds.

use crate::scene::{Builder, Built, Detail, Overlay, Pane, Plot, Scene};
use crate::{Derivatives, Diagonals, Fit, Options, Polyline, Triangulation};
use glam::{DVec2, DVec3};
use std::sync::Arc;
use tripatch_core::analysis::display::tessellation::Tessellation;
use tripatch_core::math::Bounds;
use tripatch_core::math::random::Random;
use tripatch_core::points::Row;
use tripatch_core::progress::Progress;
use tripatch_core::schemes::MaybeEditedSurface;
use tripatch_core::testing::{Layout, assert_near, sampled, scattered};

const POINTS: usize = 8000;

/// The whole is resampled, and the focus is drawn piece by piece.
const FULL: Detail = Detail {
    budget: 10_000,
    is_draft: false,
    focus: Some(Bounds {
        min: DVec3::new(0.3, 0.3, 0.0),
        max: DVec3::new(0.6, 0.6, 0.0),
    }),
};
const DRAFT: Detail = Detail {
    is_draft: true,
    ..FULL
};

fn scene_of(fit: Fit) -> Scene {
    let points = sampled(&scattered(POINTS, 3), "franke");
    let mut scene = Scene::new("", points, Options::default());
    scene.panes = vec![Pane::new(fit, Plot::Height)];
    scene
}

fn build(builder: &mut Builder, scene: &Scene, detail: Detail) -> Built {
    builder.build(scene, detail, &Progress::default()).unwrap()
}

fn surface(built: &Built) -> MaybeEditedSurface<'_> {
    built.panes[0].model.surface().unwrap()
}

fn height_at(built: &Built, x: f64, y: f64) -> f64 {
    let surface = surface(built);
    surface.local_height(surface.frame().local_xy(DVec2::new(x, y)))
}

fn is_local(built: &Built) -> bool {
    let is_local = !surface(built).replaced().is_empty();
    // The model from before the edit is out of date, and must be out of reach.
    assert_eq!(built.panes[0].model.whole().is_none(), is_local);
    assert_eq!(surface(built).whole().is_none(), is_local);
    is_local
}

/// Moves, lifts, adds or erases a point, by turns. Returns the sites that it touched.
fn edit(scene: &mut Scene, turn: usize, random: &mut Random) -> [DVec2; 2] {
    // The first four rows are the corners of the box.
    let row = Row::new(4 + random.below(scene.points.len() - 4));
    let from = scene.position(row);
    let anywhere = DVec3::new(random.unit(), random.unit(), from.z + 0.05);
    let to = match turn % 5 {
        0 => from.lerp(anywhere, 0.02),
        1 => from.with_z(anywhere.z),
        _ => anywhere,
    };
    match turn % 5 {
        0..=2 => scene.move_point(row, to, true),
        3 => _ = scene.add_point(to.with_z(0.0), to.z),
        _ => scene.delete_points(&[row]),
    }
    [from, to].map(DVec3::truncate)
}

/// The greatest difference in height near some sites. Both must have a value at the same places.
fn greatest_gap(
    one: MaybeEditedSurface,
    other: MaybeEditedSurface,
    sites: [DVec2; 2],
    random: &mut Random,
) -> f64 {
    let mut greatest: f64 = 0.0;
    for index in 0..300 {
        let reach = 0.15 * random.unit();
        let at = sites[index % 2] + DVec2::from_angle(7.0 * random.unit()) * reach;
        let [one, other] =
            [one, other].map(|surface| surface.local_height(surface.frame().local_xy(at)));
        assert_eq!(one.is_nan(), other.is_nan(), "at {at}");
        greatest = greatest.max((one - other).abs());
    }
    greatest
}

fn bytes(layer: &Tessellation) -> Vec<u8> {
    let chunks = layer.chunks.iter();
    let bytes = chunks.flat_map(|chunk| bytemuck::cast_slice::<_, u8>(&chunk.vertices));
    bytes.copied().collect()
}

#[test]
fn a_mended_draft_is_the_surface_of_a_fresh_build_and_at_rest_so_is_every_bit() {
    let local = ["linear", "bounded", "clough-tocher", "ct-cubic", "bbg"].map(Fit::known);
    let by_shepard = Fit::known("clough-tocher").with_derivatives(Derivatives::Shepard);
    let least_squares = Fit::known("quintic").with_derivatives(Derivatives::LeastSquares);
    for (seed, fit) in local
        .into_iter()
        .chain([by_shepard, least_squares])
        .enumerate()
    {
        let mut random = Random(seed as u64);
        let mut scene = scene_of(fit);
        let mut builder = Builder::default();
        build(&mut builder, &scene, FULL);
        for turn in 0..10 {
            let sites = edit(&mut scene, turn, &mut random);
            let draft = build(&mut builder, &scene, DRAFT);
            assert!(is_local(&draft), "seed {seed}, turn {turn}");
            let fresh = build(&mut Builder::default(), &scene, FULL);
            let gap = greatest_gap(surface(&draft), surface(&fresh), sites, &mut random);
            assert!(gap < 1e-10, "seed {seed}, turn {turn}: {gap:e}");

            // Every other edit comes on top of one that has not come to rest.
            if turn % 2 == 1 {
                let at_rest = build(&mut builder, &scene, FULL);
                for (own, fresh) in at_rest.panes[0].layers.iter().zip(&fresh.panes[0].layers) {
                    assert!(bytes(own) == bytes(fresh), "seed {seed}, turn {turn}");
                }
            }
        }
    }
}

#[test]
fn a_scheme_that_reaches_far_is_near_its_fresh_build_in_a_draft_and_equal_at_rest() {
    for scheme in ["mnn", "kolb-seidel", "nonic", "quartic-ct", "quartic-fair"] {
        let mut random = Random(1);
        let mut scene = scene_of(Fit::known(scheme));
        let mut builder = Builder::default();
        let before = build(&mut builder, &scene, FULL);
        let row = scene.add_point(DVec3::new(0.45, 0.45, 0.0), 0.6);
        let sites = [scene.position(row).truncate(); 2];

        let draft = build(&mut builder, &scene, DRAFT);
        let fresh = build(&mut Builder::default(), &scene, FULL);
        assert!(is_local(&draft), "{scheme}");
        assert_near(height_at(&draft, 0.45, 0.45), 0.6, 1e-12);
        let change = greatest_gap(surface(&before), surface(&fresh), sites, &mut random);
        let gap = greatest_gap(surface(&draft), surface(&fresh), sites, &mut random);
        assert!(gap < 0.1 * change, "{scheme}: {gap:e} of {change:e}");

        let at_rest = build(&mut builder, &scene, FULL);
        assert!(bytes(&at_rest.panes[0].layers[1]) == bytes(&fresh.panes[0].layers[1]));
    }
}

#[test]
fn a_mended_layer_keeps_most_chunks_and_draws_the_new_surface_once_over() {
    let mut scene = scene_of(Fit::known("clough-tocher"));
    let mut builder = Builder::default();
    let before = build(&mut builder, &scene, DRAFT);
    scene.add_point(DVec3::new(0.32, 0.58, 0.0), 2.0);
    let draft = build(&mut builder, &scene, DRAFT);

    let [whole, focus] = &draft.panes[0].layers[..] else {
        panic!("there is a focus");
    };
    assert!(whole.is_resampled() && !focus.is_resampled());
    for (layer, old) in draft.panes[0].layers.iter().zip(&before.panes[0].layers) {
        let pairs = layer.chunks.iter().zip(&old.chunks);
        let kept = pairs.filter(|(new, old)| Arc::ptr_eq(new, old)).count();
        assert!(
            kept >= old.chunks.len() / 3 && kept < old.chunks.len(),
            "{kept}"
        );

        let mut area = 0.0;
        for chunk in &layer.chunks {
            let place = |corner: u32| {
                let position = chunk.vertices[corner as usize].position;
                layer.origin + DVec3::from(position.map(f64::from)) * layer.unit
            };
            for [a, b, c] in chunk.triangles.iter().map(|corners| corners.map(place)) {
                area += (b - a).cross(c - a).z / 2.0;
                let inside = a.truncate().clamp(DVec2::ZERO, DVec2::ONE);
                assert_near(a.z, height_at(&draft, inside.x, inside.y), 1e-4);
            }
        }
        assert_near(area, layer.window.size().truncate().element_product(), 1e-5);
    }
}

#[test]
fn the_hull_follows_a_point_that_is_dragged_off_it_or_beyond_it() {
    let mut scene = scene_of(Fit::known("clough-tocher"));
    scene.points = Layout::Spiral.points(POINTS).into();
    let mut builder = Builder::default();
    build(&mut builder, &scene, FULL);
    // On the outermost turn, towards a corner of the box.
    let row = Row::new(POINTS - 120);
    let from = scene.position(row);
    for outwards in [0.01, -0.01] {
        let to = from + (from - 0.5).with_z(0.0) * outwards;
        scene.move_point(row, to, true);
        let draft = build(&mut builder, &scene, DRAFT);
        let fresh = build(&mut Builder::default(), &scene, FULL);
        assert!(is_local(&draft));
        let sites = [from, to].map(DVec3::truncate);
        let gap = greatest_gap(surface(&draft), surface(&fresh), sites, &mut Random(1));
        assert!(gap < 1e-8, "{gap:e}");
        assert_near(height_at(&draft, to.x, to.y), to.z, 1e-10);
    }
}

#[test]
fn on_any_layout_and_any_mesh_a_draft_meets_the_edited_point_and_has_no_hole() {
    let meshes: [fn(&mut Options); 4] = [
        |_| {},
        |options| options.triangulation = Triangulation::MinMaxAngle,
        |options| options.trim = 0.001,
        |options| options.diagonals = Diagonals::Alternating,
    ];
    let mut random = Random(5);
    let mut remeshed = 0;
    for (layout, mesh) in Layout::ALL
        .into_iter()
        .flat_map(|layout| meshes.map(|mesh| (layout, mesh)))
    {
        let mut unedited = scene_of(Fit::known("bounded"));
        unedited.points = layout.points(POINTS).into();
        mesh(&mut unedited.options);
        let mut builder = Builder::default();
        let detail = Detail {
            focus: None,
            ..DRAFT
        };
        let before = build(&mut builder, &unedited, detail);
        for _ in 0..4 {
            let mut scene = unedited.clone();
            let row = Row::new(random.below(scene.points.len()));
            let nudge = DVec3::new(random.unit(), random.unit(), random.unit()) - 0.5;
            let to = scene.position(row) + 0.01 * nudge;
            scene.move_point(row, to, true);
            let draft = build(&mut builder, &scene, detail);
            if !is_local(&draft) {
                break;
            }
            remeshed += 1;
            assert_near(height_at(&draft, to.x, to.y), to.z, 1e-9);
            let area = |built: &Built| -> f64 {
                let ids = surface(built).within(&Bounds::UNIT_SQUARE.grown(9.0));
                ids.iter()
                    .map(|&id| surface(built).triangle(id).area())
                    .sum()
            };
            // The area changes only where the point is on the hull, by a sliver along that.
            let is_inner = |site: DVec3| {
                let around = [DVec2::X, DVec2::Y, -DVec2::X, -DVec2::Y]
                    .map(|step| site.truncate() + 0.02 * step);
                around
                    .iter()
                    .all(|at| !height_at(&before, at.x, at.y).is_nan())
            };
            if is_inner(to) {
                assert_near(area(&draft), area(&before), 1e-12);
            }
        }
    }
    assert!(remeshed > 60, "{remeshed}");
}

#[test]
fn a_breakline_stays_an_edge_in_a_mended_draft() {
    let mut scene = scene_of(Fit::known("linear"));
    scene.options.breaklines = vec![Polyline {
        corners: vec![[0.48, 0.5], [0.52, 0.5]],
        heights: vec![3.0, 3.0],
    }];
    let mut builder = Builder::default();
    build(&mut builder, &scene, FULL);
    scene.add_point(DVec3::new(0.5, 0.501, 0.0), 0.0);
    let draft = build(&mut builder, &scene, DRAFT);
    assert!(is_local(&draft));
    assert_near(height_at(&draft, 0.5, 0.5), 3.0, 1e-9);
    assert_near(height_at(&draft, 0.5, 0.501), 0.0, 1e-9);
}

#[test]
fn an_edit_that_bears_on_the_whole_is_built_whole() {
    let edits: [fn(&mut Scene); 4] = [
        |scene| _ = scene.add_point(DVec3::new(1.5, 0.5, 0.0), 0.0),
        |scene| _ = scene.add_point(scene.points.site(Row(100)), 0.0),
        |scene| scene.delete_points(&[Row::new(POINTS)]),
        |scene| {
            scene.view.set(Overlay::Thiessen, true);
            scene.delete_points(&[Row(100)]);
        },
    ];
    for (index, edit) in edits.into_iter().enumerate() {
        let mut scene = scene_of(Fit::known("linear"));
        // The last row repeats a site.
        scene.add_point(scene.points.site(Row(200)), 1.0);
        let mut builder = Builder::default();
        build(&mut builder, &scene, FULL);
        edit(&mut scene);
        assert!(!is_local(&build(&mut builder, &scene, DRAFT)), "{index}");
    }
}

#[test]
fn a_cancelled_rest_leaves_the_drag_its_mesh() {
    let mut scene = scene_of(Fit::known("linear"));
    let mut builder = Builder::default();
    build(&mut builder, &scene, FULL);
    scene.delete_points(&[Row(100)]);
    let cancelled = Progress::default();
    cancelled.cancel();
    assert!(builder.build(&scene, FULL, &cancelled).is_err());
    assert!(is_local(&build(&mut builder, &scene, DRAFT)));
}

#[test]
fn a_smoothed_surface_is_never_mended_and_at_rest_forgets_the_kernels_that_its_drafts_borrowed() {
    let mut scene = scene_of(Fit::known("clough-tocher").with_smoothing(crate::Smoothing::Auto));
    scene.points =
        tripatch_core::testing::noisy(sampled(&scattered(300, 3), "franke"), 0.02, 1).into();
    let mut builder = Builder::default();
    let share = |built: &Built| surface(built).report().smoothed.as_ref().unwrap().share;
    let before = build(&mut builder, &scene, FULL);

    let lifted = scene.position(Row(40)) + DVec3::Z * 0.05;
    scene.move_point(Row(40), lifted, true);
    let draft = build(&mut builder, &scene, DRAFT);
    assert!(!is_local(&draft));
    assert_eq!(share(&draft), share(&before));
    let height = |built: &Built| height_at(built, lifted.x, lifted.y);
    assert!((0.001..0.04).contains(&(height(&draft) - height(&before))));

    let at_rest = build(&mut builder, &scene, FULL);
    assert_eq!(
        height(&at_rest),
        height(&build(&mut Builder::default(), &scene, FULL))
    );
}

#[test]
fn where_auto_has_kriged_many_points_a_local_scheme_stands_in_during_a_drag() {
    let mut scene = scene_of(Fit::default());
    scene.points =
        tripatch_core::testing::noisy(sampled(&scattered(5100, 3), "franke"), 0.02, 1).into();
    let mut builder = Builder::default();
    assert!(
        surface(&build(&mut builder, &scene, FULL))
            .report()
            .scheme
            .is_kriged
    );

    let lifted = scene.position(Row(40)) + DVec3::Z * 0.05;
    scene.move_point(Row(40), lifted, true);
    let draft = build(&mut builder, &scene, DRAFT);
    assert!(is_local(&draft));
    assert_near(height_at(&draft, lifted.x, lifted.y), lifted.z, 1e-12);
}
