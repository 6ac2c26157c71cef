use super::export::{Export, Image};
use super::picture::{Held, Style};
use super::{Background, Gpu, Renderer};
use crate::data::Kind;
use crate::progress::Progress;
use crate::scene::{Builder, Built, Camera, Colormap, Plot, Scene, figures};

fn drawn(renderer: &mut Renderer, scene: &Scene, size: [u32; 2], style: Style) -> (Image, Built) {
    let export = Export {
        size,
        pixels_per_point: None,
        style,
    };
    let built = Builder::default()
        .build(scene, export.detail(scene), &Progress::default())
        .unwrap();
    (
        export
            .draw(
                renderer,
                &built,
                &Held::of(&built, &scene.view),
                &Progress::default(),
            )
            .unwrap(),
        built,
    )
}

#[test]
fn the_shaders_fields_equal_the_cpus() {
    let mut renderer = Renderer::new(Gpu::headless().unwrap());
    let cases = [
        (Plot::Gaussian, 30.0),
        (Plot::Max, 12.0),
        (Plot::Min, 12.0),
        (Plot::Mean, 9.0),
        (Plot::Error, 2e-3),
        (Plot::Height, 1.3),
        (Plot::Slope, 4.0),
    ];
    for (plot, reach) in cases {
        let mut scene = figures::on_table_5(&["nonic"], plot);
        // Unlike units on the two axes, which the shader must undo.
        scene
            .points
            .edit()
            .sites
            .iter_mut()
            .for_each(|site| site[1] *= 0.7);
        (scene.view.camera, scene.options.rescale) = (Camera::TOP, true);
        scene.view.colormaps.insert(plot, Colormap::Gray);
        scene.view.ranges.insert(plot, [-reach, reach]);
        // Wider than a tile.
        let size @ [width, height] = [2100, 60];
        let (image, built) = drawn(
            &mut renderer,
            &scene,
            size,
            Style {
                bare: true,
                ..Style::default()
            },
        );
        let surface = built.panes[0].model.surface().unwrap();
        let gap = |k: u32| {
            let (x, y) = (
                (f64::from(k % width) + 0.5) / f64::from(width),
                1.0 - (f64::from(k / width) + 0.5) / f64::from(height),
            );
            let share = surface
                .sample(x, 0.7 * y)
                .get(plot.field(Kind::Surface).unwrap())
                / reach
                / 2.0
                + 0.5;
            (255.0 * share.clamp(0.0, 1.0) - f64::from(image.pixels[4 * k as usize])).abs()
        };
        let mut gaps: Vec<_> = (0..width * height).step_by(53).map(gap).collect();
        gaps.sort_by(f64::total_cmp);
        // A pixel is the mean of four samples, which differs from its centre where the field changes fast.
        assert!(
            gaps[gaps.len() / 2] < 0.6 && gaps[gaps.len() * 98 / 100] < 4.0,
            "{plot}: {} {}",
            gaps[gaps.len() / 2],
            gaps[gaps.len() * 98 / 100]
        );
    }
}

#[test]
fn a_curvature_jump_is_one_pixel_wide_and_backgrounds_are_as_asked() {
    let mut renderer = Renderer::new(Gpu::headless().unwrap());
    let mut scene = figures::PAPERS
        .iter()
        .find(|figure| figure.name == "fang-mann-13")
        .unwrap()
        .scene();
    scene.view.camera = Camera::TOP;
    scene.view.colormaps.insert(Plot::Gaussian, Colormap::Gray);
    let mut step_at_edge = |only| {
        let (image, _) = drawn(
            &mut renderer,
            &scene,
            [400, 400],
            Style {
                bare: true,
                only: Some(only),
                ..Style::default()
            },
        );
        // The mesh has an edge at x = 0.25.
        (0..400)
            .map(|row| {
                image.pixels[4 * (400 * row + 99)].abs_diff(image.pixels[4 * (400 * row + 100)])
            })
            .filter(|&step| step > 12)
            .count()
    };
    let (cubic, quartic) = (step_at_edge(3), step_at_edge(5));
    assert!(cubic > 60 && quartic < cubic / 4, "{cubic} {quartic}");
    for (background, corner) in [
        (Background::White, [255; 4]),
        (Background::Dark, [22, 24, 29, 255]),
        (Background::Transparent, [0; 4]),
    ] {
        let (image, _) = drawn(
            &mut renderer,
            &scene,
            [300, 200],
            Style {
                background,
                only: Some(0),
                bare: false,
            },
        );
        assert_eq!(image.pixels[..4], corner);
        assert_eq!(image.pixels[4 * (300 * 100 + 160) + 3], 255);
    }
}
