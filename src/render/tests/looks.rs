//! Every plot and material as a picture, and what lies round the surface.

use super::{BARE, Image, Studio, Style, pixel};
use crate::render::picture::Held;
use crate::scene::page_setup::Part;
use crate::scene::{
    Camera, Colormap, Light, Material, Norm, Overlay, Plot, ProjectionKind, Scene, figures,
};
use std::collections::BTreeSet;
use tripatch_core::types::Named;

const SIDE: u32 = 160;

fn scene_of(function: &str, plot: Plot) -> Scene {
    let mut scene = figures::on_table_5(&["quintic"], plot);
    scene.options.function = Some(function.parse().unwrap());
    scene.view.overlays.clear();
    scene.view.page.hidden = Part::ALL.iter().copied().collect();
    scene
}

/// The mean over all their bytes.
fn difference(one: &Image, other: &Image) -> f64 {
    let pairs = one.pixels.iter().zip(&other.pixels);
    pairs
        .map(|(one, other)| f64::from(one.abs_diff(*other)))
        .sum::<f64>()
        / one.pixels.len() as f64
}

#[test]
fn each_plot_and_each_material_makes_a_picture_of_its_own() {
    let mut studio = Studio::new([SIDE; 2]);
    let mut scenes: Vec<_> = Plot::ALL
        .iter()
        .map(|&plot| scene_of("franke", plot))
        .collect();
    for material in [Material::Paint, Material::Metal] {
        let mut scene = scene_of("franke", Plot::Shaded);
        scene.view.look.material = material;
        scenes.push(scene);
    }
    let images: Vec<_> = scenes
        .iter()
        .map(|scene| studio.draw(scene, BARE))
        .collect();
    for (number, image) in images.iter().enumerate() {
        let colours: BTreeSet<_> = image.pixels.chunks(4).collect();
        let plot = scenes[number].panes[0].plot;
        assert!(colours.len() > 40, "{plot}");
        assert!(
            images[..number]
                .iter()
                .all(|other| difference(image, other) > 0.3),
            "{plot}"
        );
    }
}

#[test]
fn no_material_draws_a_crease_on_a_smooth_surface() {
    let mut studio = Studio::new([400, 400]);
    let mut scene = scene_of("0.2*((x-0.5)^2+(y-0.5)^2)", Plot::Shaded);
    scene.view.camera = Camera::TOP;
    for &material in Material::ALL {
        scene.view.look.material = material;
        let image = studio.draw(&scene, BARE);
        for (column, row) in (10..390).flat_map(|row| (10..390).map(move |column| (column, row))) {
            let [own, right, below] = [(0, 0), (1, 0), (0, 1)]
                .map(|(across, down)| pixel(&image, column + across, row + down)[1]);
            // The soft edge of a lamp takes several pixels.
            let most = if material == Material::Clay { 2 } else { 20 };
            assert!(
                own.abs_diff(right).max(own.abs_diff(below)) <= most,
                "{material} {column} {row}"
            );
        }
    }
}

#[test]
fn from_above_the_side_of_a_hill_that_faces_the_light_is_the_brighter() {
    let mut studio = Studio::new([SIDE; 2]);
    let mut scene = scene_of("-(x-0.5)^2-(y-0.5)^2", Plot::Shaded);
    scene.view.camera = Camera::TOP;
    for (azimuth, near, far) in [(90.0, [140, 80], [20, 80]), (180.0, [80, 140], [80, 20])] {
        scene.view.look.light = Light {
            azimuth,
            elevation: 30.0,
        };
        let image = studio.draw(&scene, BARE);
        let [lit, shaded] = [near, far].map(|[column, row]| pixel(&image, column, row)[0]);
        assert!(lit > shaded + 40, "{azimuth}: {lit} {shaded}");
    }
}

#[test]
fn in_perspective_the_gpu_draws_the_surface_where_the_cpu_places_it() {
    let mut studio = Studio::new([300, 300]);
    let mut scene = scene_of("0.3*x*y", Plot::Height);
    scene.view.look.projection = ProjectionKind::Perspective;
    scene.view.colormaps.insert(Plot::Height, Colormap::Gray);
    scene.view.ranges.insert(Plot::Height, [0.0, 0.3]);
    scene.view.camera.zoom = 1.2;
    scene.view.camera.target = [0.05, 0.0, 0.0];
    let built = studio.build(&scene, BARE);
    let image = studio.draw_built(&built, BARE);

    let held = Held::of(&built, &scene.view);
    let picture = crate::render::Picture::new(&built, &scene.view, &held, BARE, [300.0; 2].into());
    for [x, y] in [[0.2, 0.9], [0.9, 0.85], [0.8, 0.2], [0.5, 0.5]] {
        let spot = picture.frames[0]
            .projection
            .spot([x, y, 0.3 * x * y].into());
        let grey = pixel(&image, spot.x as u32, spot.y as u32)[0];
        // Half a pixel is worth about one step of grey.
        assert!(
            (f64::from(grey) - 255.0 * x * y).abs() < 3.0,
            "{x} {y}: {grey}"
        );
    }
}

#[test]
fn the_shadow_darkens_the_floor_and_leaves_the_surface_as_it_is() {
    let mut studio = Studio::new([300, 300]);
    let mut scene = scene_of("x", Plot::Height);
    scene.view.camera = Camera::from(0.0, 15.0);
    scene.view.set(Overlay::Axes, true);
    let plain = studio.draw(&scene, Style::default());
    scene.view.set(Overlay::Shadow, true);
    let shadowed = studio.draw(&scene, Style::default());

    let pairs = plain.pixels.chunks(4).zip(shadowed.pixels.chunks(4));
    let changed: Vec<_> = pairs
        .filter(|(plain, shadowed)| plain[1] > shadowed[1].saturating_add(12))
        .collect();
    assert!(changed.len() > 500, "{}", changed.len());
    // Only its smoothed rim has colour and is darkened.
    let coloured = changed
        .iter()
        .filter(|(plain, _)| plain[0].abs_diff(plain[2]) > 30);
    assert!(coloured.count() < changed.len() / 20);
}

#[test]
fn bands_of_height_change_at_the_contours_and_have_the_legends_colours() {
    let mut studio = Studio::new([200, 200]);
    let mut scene = scene_of("x", Plot::Height);
    scene.view.camera = Camera::TOP;
    scene.view.norms.insert(Plot::Height, Norm::Bands);
    scene.view.contour_interval = Some(0.25);
    let built = studio.build(&scene, BARE);
    let image = studio.draw_built(&built, BARE);
    let scale = Held::of(&built, &scene.view).scale(&built, &scene.view, 0);
    assert_eq!(scale.bytes(0.26), scale.bytes(0.49));
    assert_ne!(scale.bytes(0.24), scale.bytes(0.26));
    for column in [3, 47, 53, 97, 103, 196] {
        let expected = scale.bytes(f64::from(column) / 200.0);
        let found = pixel(&image, column, 100);
        assert!(
            (0..3).all(|part| found[part].abs_diff(expected[part]) <= 2),
            "{column}"
        );
    }
}

#[test]
fn a_curvature_of_one_sign_uses_its_whole_scale_and_a_gentle_shape_gets_more_stripes() {
    let studio = Studio::new([SIDE; 2]);
    let scale_of = |function| {
        let built = studio.build(&scene_of(function, Plot::GAUSSIAN), BARE);
        Held::of(&built, &built.scene.view).scale(&built, &built.scene.view, 0)
    };
    let cap = scale_of("-0.3*(x^2+y^2)");
    assert!(
        cap.range[0] > 0.1 && cap.map == Colormap::Viridis,
        "{cap:?}"
    );
    let mixed = scale_of("franke");
    assert!(mixed.range[0] == -mixed.range[1] && mixed.map == Colormap::Diverging);

    let stripes = |function| {
        let built = studio.build(&scene_of(function, Plot::Zebra), BARE);
        let stage = built.stages(&built.scene.view, built.stage)[0];
        built.stripes(0, &built.scene.view, &stage)
    };
    assert!(stripes("0.3*(x^2+y^2)") > 2.0 * stripes("franke"));
}
