//! Pixels read back from the shaders, against what the CPU works out.

use super::{BARE, Studio, pixel, red};
use crate::page::{Export, Subject};
use crate::render::picture::{Held, Picture, Style};
use crate::scene::Background;
use crate::scene::{Built, Camera, Colormap, Overlay, Pane, Plot, Scene, figures};
use crate::{Fit, Options};
use glam::DVec3;
use tripatch_core::math::span;
use tripatch_core::points::Kind;
use tripatch_core::progress::Progress;
use tripatch_core::testing::{jittered, sampled};

/// Not a factor of any width here, so the pixels that are checked fall in all columns.
const STRIDE: usize = 53;

/// A pixel of a bare map, with the plotted field at its centre as the CPU has it.
struct Probe {
    column: u32,
    row: u32,
    value: f64,
}

fn probes(built: &Built, [width, height]: [u32; 2]) -> Vec<Probe> {
    let surface = built.panes[0].model.whole_surface();
    let field = built.scene.panes[0].plot.quantity(Kind::Surface).unwrap();
    let bounds = built.stage.bounds;
    let probe = |index: u32| {
        let column = index % width;
        let row = index / width;
        let across = (f64::from(column) + 0.5) / f64::from(width);
        let down = (f64::from(row) + 0.5) / f64::from(height);
        let x = bounds.min.x + across * bounds.size().x;
        let y = bounds.max.y - down * bounds.size().y;
        let value = surface.sample(x, y).value(field);
        Probe { column, row, value }
    };
    (0..width * height).step_by(STRIDE).map(probe).collect()
}

/// Draws a bare map in greys over a range, and compares its pixels with the probes.
#[track_caller]
fn assert_map_agrees(studio: &mut Studio, mut built: Built, range @ [low, high]: [f64; 2]) {
    let plot = built.scene.panes[0].plot;
    let view = &mut built.scene.view;
    view.camera = Camera::TOP;
    view.colormaps.insert(plot, Colormap::Gray);
    view.ranges.insert(plot, range);
    let image = studio.draw_built(&built, BARE);

    let gap = |probe: &Probe| {
        let share = ((probe.value - low) / (high - low)).clamp(0.0, 1.0);
        (255.0 * share - f64::from(red(&image, probe.column, probe.row))).abs()
    };
    let mut gaps: Vec<_> = probes(&built, studio.size).iter().map(gap).collect();
    gaps.sort_by(f64::total_cmp);
    let median = gaps[gaps.len() / 2];
    let nearly_worst = gaps[gaps.len() * 98 / 100];
    // A pixel is the mean of four samples. That differs from its centre where a field is steep.
    assert!(
        median < 0.6 && nearly_worst < 4.0,
        "{plot} in {:?}: {median} {nearly_worst}",
        built.stage.bounds.size()
    );
}

#[test]
fn the_shaders_fields_equal_the_cpus() {
    // Wider than a tile.
    let mut studio = Studio::new([2100, 60]);
    let reaches = [
        (Plot::GAUSSIAN, 30.0),
        (Plot::MAX, 12.0),
        (Plot::MIN, 12.0),
        (Plot::MEAN, 9.0),
        (Plot::ERROR, 2e-3),
        (Plot::Height, 1.3),
        (Plot::SLOPE, 4.0),
    ];
    for (plot, reach) in reaches {
        let mut scene = figures::on_table_5(&["nonic"], plot);
        // Unlike units on the two axes, which the shader must undo.
        for [_, y, _] in &mut scene.points.edit().sites {
            *y *= 0.7;
        }
        scene.options.rescale = true;
        let built = studio.build(&scene, BARE);
        assert_map_agrees(&mut studio, built, [-reach, reach]);
    }
}

/// One smooth slope, with each axis multiplied by a factor. It has no summit, where the curvature
/// of a steep graph would be a spike narrower than a pixel.
fn slope_in_units(factors: DVec3, plot: Plot) -> Scene {
    let mut points = sampled(&jittered(6, 0.0, 0), "x + y + x^3/2 + x*y*y - 0.3*y*y");
    for [x, y, _] in &mut points.sites {
        *x *= factors.x;
        *y *= factors.y;
    }
    for value in points.values.iter_mut().flatten() {
        *value *= factors.z;
    }
    let mut options = Options::default();
    options.rescale = factors.x != factors.y;
    let mut scene = Scene::new("", points, options);
    scene.panes = vec![Pane::new(Fit::known("nonic"), plot)];
    scene
}

/// Each puts a square or a product in the formulas for curvature outside an `f32`.
const EXTREME_UNITS: [DVec3; 7] = [
    DVec3::new(1.0, 1.0, 1e-24),
    DVec3::new(1.0, 1.0, 1e22),
    DVec3::new(1e-40, 1e-40, 1.0),
    DVec3::new(1e40, 1e40, 1.0),
    DVec3::new(1e-30, 1e-30, 1e-30),
    DVec3::new(1e-30, 1e-22, 1.0),
    DVec3::new(1e30, 1e22, 1e24),
];

#[test]
fn slope_and_curvature_are_right_in_any_units() {
    let mut studio = Studio::new([300, 300]);
    for factors in EXTREME_UNITS {
        let mut built = studio.build(&slope_in_units(factors, Plot::SLOPE), BARE);
        let mut range_of = |plot| {
            built.scene.panes[0].plot = plot;
            span(probes(&built, studio.size).iter().map(|probe| probe.value))
        };
        let slopes = range_of(Plot::SLOPE);
        let gaussians = range_of(Plot::GAUSSIAN);
        // One principal curvature can be as small as the other's rounding, so they share a range.
        let [least, _] = range_of(Plot::MIN);
        let [_, greatest] = range_of(Plot::MAX);
        for (plot, range) in [
            (Plot::SLOPE, slopes),
            (Plot::GAUSSIAN, gaussians),
            (Plot::MEAN, [least, greatest]),
            (Plot::MAX, [least, greatest]),
            (Plot::MIN, [least, greatest]),
        ] {
            built.scene.panes[0].plot = plot;
            assert_map_agrees(&mut studio, built.clone(), range);
        }
    }
}

#[test]
fn lighting_is_the_same_in_any_units() {
    let mut studio = Studio::new([120, 120]);
    let mut shaded = |factors: DVec3| {
        let mut scene = slope_in_units(factors, Plot::Shaded);
        // These two give every stage the same shape.
        scene.options.rescale = true;
        scene.view.exaggeration = Some(0.4);
        studio.draw(&scene, BARE).pixels
    };
    let usual = shaded(DVec3::ONE);
    for factors in EXTREME_UNITS {
        let pairs = shaded(factors).into_iter().zip(&usual);
        let differing = pairs.filter(|&(a, &b)| a.abs_diff(b) > 2).count();
        assert!(differing < usual.len() / 200, "{factors}: {differing}");
    }
}

/// Gaussian curvature in greys, from above: that of a cubic in pane 3, and of a quartic in pane 5.
fn fang_mann_13() -> Scene {
    let mut papers = figures::PAPERS.iter();
    let figure = papers.find(|figure| figure.name == "fang-mann-13");
    let mut scene = figure.unwrap().scene();
    scene.view.camera = Camera::TOP;
    scene.view.colormaps.insert(Plot::GAUSSIAN, Colormap::Gray);
    scene
}

#[test]
fn a_curvature_jump_is_one_pixel_wide() {
    let scene = fang_mann_13();
    let mut studio = Studio::new([400, 400]);
    let mut rows_with_step = |pane| {
        let only = Some(pane);
        let image = studio.draw(&scene, Style { only, ..BARE });
        // The mesh has an edge at x = 0.25.
        let step = |row| red(&image, 99, row).abs_diff(red(&image, 100, row));
        (0..400).filter(|&row| step(row) > 12).count()
    };
    let cubic = rows_with_step(3);
    let quartic = rows_with_step(5);
    assert!(cubic > 60 && quartic < cubic / 4, "{cubic} {quartic}");
}

#[test]
fn backgrounds_are_as_asked() {
    let scene = fang_mann_13();
    let mut studio = Studio::new([300, 200]);
    for (background, corner) in [
        (Background::White, [255; 4]),
        (Background::Dark, [22, 24, 29, 255]),
        (Background::Transparent, [0; 4]),
    ] {
        let style = Style {
            background,
            only: Some(0),
            bare: false,
        };
        let image = studio.draw(&scene, style);
        assert_eq!(pixel(&image, 0, 0), corner);
        let [.., opacity_on_surface] = pixel(&image, 160, 100);
        assert_eq!(opacity_on_surface, 255);
    }
}

#[test]
fn a_pane_says_when_it_cannot_draw_the_edges_asked_for() {
    let mut studio = Studio::new([400, 300]);
    let points = sampled(&jittered(240, 0.5, 1), "x*y");
    let mut scene = Scene::new("", points, Options::default());
    scene.panes[0].fit = Fit::known("linear");
    let mut built = studio.build(&scene, Style::default());
    assert!(built.panes[0].layers[0].is_resampled());

    let mut says_so = |built: &Built| {
        let view = &built.scene.view;
        let size = egui::vec2(400.0, 300.0);
        let picture = Picture::new(built, view, &Held::of(built, view), Style::default(), size);
        let in_window = picture.frames[0]
            .header
            .whole_text()
            .contains("Too many triangles");
        let subject = Subject::new(built.clone());
        let printed =
            Export::of(&built.scene).print(&subject, &mut studio.renderer, &Progress::default());
        let notes = printed.unwrap().notes;
        [
            in_window,
            notes
                .iter()
                .any(|note| note.text().contains("too many triangles")),
        ]
    };
    assert_eq!(says_so(&built), [false; 2]);
    built.scene.view.set(Overlay::Mesh, true);
    assert_eq!(says_so(&built), [true; 2]);
}

#[test]
fn zebra_stripes_are_black_and_white_on_a_curved_surface_and_absent_on_a_plane() {
    let mut studio = Studio::new([300, 300]);
    let mut greys = |function: &str| {
        let mut scene = figures::on_table_5(&["nonic"], Plot::Zebra);
        scene.options.function = Some(function.parse().unwrap());
        scene.view.camera = Camera::TOP;
        let built = studio.build(&scene, BARE);
        let image = studio.draw_built(&built, BARE);
        let inner = (30..270).flat_map(|row| (30..270).map(move |column| (column, row)));
        Vec::from_iter(inner.map(|(column, row)| red(&image, column, row)))
    };
    let plane = greys("x + 2*y");
    assert!(plane.iter().all(|grey| grey.abs_diff(plane[0]) <= 1));

    // Each period is half black and half white, less the blended pixels between them.
    let bowl = greys("(x - 0.5)^2 + (y - 0.5)^2");
    for tone in [0..=80, 180..=255] {
        let count = bowl.iter().filter(|&grey| tone.contains(grey)).count();
        let fraction = count as f64 / bowl.len() as f64;
        assert!((0.3..0.6).contains(&fraction), "{tone:?}: {fraction}");
    }
}
