//! The lights, and the logarithmic scale.

use super::{BARE, Studio, pixel};
use crate::render::colormap::Scale;
use crate::scene::{Camera, Colormap, Norm, Plot, Scene, figures};
use crate::{Fit, Options, Points};
use tripatch_core::testing::assert_near;

/// The upper half of a ball, from above: nearly every normal that faces the eye, each once.
fn dome(plot: Plot) -> Scene {
    let on_ring = |ring: u32, step: u32| {
        let angle = std::f64::consts::TAU * f64::from(step) / 24.0;
        (glam::DVec2::from_angle(angle) * f64::from(ring) * 0.12).to_array()
    };
    let rings = (1..=8).flat_map(|ring| (0..24).map(move |step| on_ring(ring, step)));
    let mut options = Options::default();
    options.function = Some("sqrt(1-x^2-y^2)".parse().unwrap());
    let mut scene = Scene::new("", Points::sites(rings), options);
    scene.panes[0].fit = Fit::known("quintic");
    scene.panes[0].plot = plot;
    scene.view.camera = Camera::TOP;
    scene.view.exaggeration = Some(1.0);
    scene
}

#[test]
fn no_slope_of_clay_burns_out_or_falls_into_flat_shadow() {
    let image = Studio::new([200, 200]).draw(&dome(Plot::Shaded), BARE);
    let mut flat = 0;
    let mut all = 0;
    for (column, row) in (0..200 * 200).map(|index| (index % 200, index / 200)) {
        if (column as f32 - 100.0).hypot(row as f32 - 100.0) < 88.0 {
            let [red, green, blue, _] = pixel(&image, column, row);
            assert!(red.max(green).max(blue) < 253 && blue > 80);
            let is_alike = |column, row| pixel(&image, column, row) == [red, green, blue, 255];
            flat += usize::from(is_alike(column + 4, row) && is_alike(column, row + 4));
            all += 1;
        }
    }
    assert!(flat < all / 200, "{flat} of {all}");
}

#[test]
fn light_only_darkens_a_plot_and_keeps_its_hue() {
    let mut studio = Studio::new([100, 100]);
    let mut scene = dome(Plot::Height);
    let [unlit, lit] = [0.0, 1.0].map(|lighting| {
        scene.view.lighting = Some(lighting);
        studio.draw(&scene, BARE)
    });
    let mut darkest = 1.0_f32;
    for step in 20..80 {
        let [plain, shaded] = [&unlit, &lit].map(|image| pixel(image, step, step).map(f32::from));
        let factor = shaded[1] / plain[1];
        assert!(
            factor <= 1.0 && (0..3).all(|part| (shaded[part] - factor * plain[part]).abs() < 2.5)
        );
        darkest = darkest.min(factor);
    }
    assert!(darkest < 0.8);
}

#[test]
fn a_logarithmic_scale_gives_each_decade_the_same_share_and_labels_it() {
    let scale = Scale::linear(Colormap::Diverging, [-2000.0, 2000.0]).with_norm(Norm::Symlog, 0.2);
    let step = |from: f64| scale.share(10.0 * from) - scale.share(from);
    assert_near(step(10.0), step(100.0), 1e-5);
    assert_near(scale.share(-7.0), 1.0 - scale.share(7.0), 1e-15);
    assert_eq!(
        scale.ticks(10),
        [-1000.0, -100.0, -10.0, -1.0, 0.0, 1.0, 10.0, 100.0, 1000.0]
    );
}

#[test]
fn the_shaders_logarithmic_scale_equals_the_legends() {
    let mut scene = figures::on_table_5(&["nonic"], Plot::GAUSSIAN);
    scene.view.camera = Camera::TOP;
    scene.view.norms.insert(Plot::GAUSSIAN, Norm::Symlog);
    scene.view.colormaps.insert(Plot::GAUSSIAN, Colormap::Gray);
    let mut studio = Studio::new([300, 300]);
    let built = studio.build(&scene, BARE);
    let scale = crate::render::picture::Held::of(&built, &scene.view).scale(&built, &scene.view, 0);
    let image = studio.draw_built(&built, BARE);

    let surface = built.panes[0].model.whole_surface();
    let gap = |step: u32| {
        let at = (f64::from(step) + 0.5) / 300.0;
        let [expected, ..] = scale.bytes(surface.sample(at, at).get(crate::Field::Gaussian));
        super::red(&image, step, 299 - step).abs_diff(expected)
    };
    assert!(scale.knee.is_some() && (0..300).filter(|&step| gap(step) > 1).count() < 15);
}
