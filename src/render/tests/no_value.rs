//! Where a function is undefined, a picture says so, and no NaN reaches a shader.

use super::{BARE, Studio, pixel};
use crate::render::colormap::{NO_VALUE, Scale};
use crate::render::geometry::{Measure, SolidVertex};
use crate::render::image::Image;
use crate::render::marks::{self, Palette};
use crate::render::picture::Style;
use crate::render::theme::rgb;
use crate::scene::Background;
use crate::scene::marks::{Mark, Tint};
use crate::scene::{Camera, Colormap, Overlay, Pane, Plot, Scene};
use crate::{Fit, Points};
use glam::DVec3;
use tripatch_core::analysis::display::solid;
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::points::Kind;
use tripatch_core::points::sampling::Pattern;
use tripatch_core::testing::{UNIT_CUBE, jittered, with_function};

/// Undefined within 0.2 of the middle of the unit square.
const HOLED: &str = "sqrt((x-0.5)^2 + (y-0.5)^2 - 0.04)";
const PAPER: [u8; 4] = [255; 4];

fn no_value() -> [u8; 4] {
    rgb(NO_VALUE).to_array()
}

/// The error of a scheme from above. The points have values of their own.
fn error_map(mut points: Points, scheme: &str, function: &str) -> Scene {
    let values = points.sites.iter().map(|&[x, y, z]| Some(x * y + z));
    points.values = values.collect();
    let mut scene = Scene::new("", points, with_function(function));
    scene.panes = vec![Pane::new(Fit::known(scheme), Plot::ERROR)];
    scene.view.camera = Camera::TOP;
    scene
}

fn surface_error_map(function: &str) -> Scene {
    error_map(jittered(4, 0.0, 0), "linear", function)
}

/// One slice of a volume.
fn volume_error_map(function: &str) -> Scene {
    let sites = Pattern::Halton.sites(Kind::Volume, 20, UNIT_CUBE, 0);
    let mut scene = error_map(sites, "tetra-linear", function);
    scene.view.slices = [None, None, Some(0.5)];
    scene.view.set(Overlay::Isosurface, false);
    scene
}

/// How many pixels from this column on have the colour for no value.
fn count_no_value(image: &Image, first_column: u32) -> usize {
    let [width, height] = image.size;
    let row = |row| (first_column..width).map(move |column| pixel(image, column, row));
    let pixels = (0..height).flat_map(row);
    pixels.filter(|&colour| colour == no_value()).count()
}

#[test]
fn an_undefined_error_has_its_own_colour_on_a_surface_and_in_a_volume() {
    let mut studio = Studio::new([200, 200]);
    let hole = std::f64::consts::PI * 40.0 * 40.0;
    for scene in [surface_error_map(HOLED), volume_error_map(HOLED)] {
        let image = studio.draw(&scene, BARE);
        assert_eq!(pixel(&image, 100, 100), no_value());
        let share = count_no_value(&image, 0) as f64 / hole;
        assert!((0.98..1.1).contains(&share), "{share}");
    }
}

#[test]
fn the_legend_shows_the_colour_for_no_value_only_if_the_plot_has_it() {
    let mut studio = Studio::new([1200, 500]);
    let mut has_swatch = |scene: Scene| {
        // The hole is in the middle of the plot, and the legend on its right.
        count_no_value(&studio.draw(&scene, Style::default()), 700) > 25
    };
    assert!(has_swatch(surface_error_map(HOLED)));
    assert!(has_swatch(volume_error_map(HOLED)));
    assert!(!has_swatch(surface_error_map("x")));
    assert!(!has_swatch(volume_error_map("x")));

    let mut heights = surface_error_map(HOLED);
    heights.panes[0].plot = Plot::Height;
    assert!(!has_swatch(heights));
}

#[test]
fn a_relief_has_a_hole_where_it_has_no_height() {
    let mut studio = Studio::new([200, 200]);
    let mut scene = surface_error_map(HOLED);
    scene.panes[0].plot = Plot::Height;
    for relief in [Relief::Function, Relief::Error, Relief::Exaggerated] {
        scene.panes[0].relief = relief;
        let image = studio.draw(&scene, BARE);
        assert_eq!(pixel(&image, 100, 100), PAPER);
        assert_ne!(pixel(&image, 20, 20), PAPER);
        assert_eq!(count_no_value(&image, 0), 0);
    }
}

#[test]
fn a_solids_vertex_is_finite_whatever_its_value_and_its_normal() {
    for number in [f64::NAN, f64::INFINITY, -1e300, 1e-300, 0.0] {
        let given = solid::SolidVertex {
            position: DVec3::ONE,
            normal: DVec3::splat(number),
            value: number,
        };
        let vertex = SolidVertex::new(&given, Measure::from_zero(1e-20));
        let numbers: [f32; 8] = bytemuck::cast(vertex);
        assert!(numbers.iter().all(|n| n.is_finite()), "{number}");
        assert_eq!(vertex.gap == 0.0, number.is_finite());
        assert_eq!(
            vertex.normal != [0.0; 3],
            number.is_finite() && number != 0.0
        );
    }
}

#[test]
fn a_mark_with_no_place_is_left_out_and_one_with_no_value_has_its_colour() {
    let up_to = |height: f64| Mark {
        ends: [DVec3::ZERO, DVec3::Z * height],
        radius: 1.0,
        tint: Tint::Scaled(f64::NAN),
    };
    let palette = Palette {
        background: Background::White,
        scale: Some(Scale::linear(Colormap::Gray, [0.0, 1.0])),
    };
    let list = [f64::NAN, f64::INFINITY, 1e300].map(up_to);
    let instances = marks::instances(&list, DVec3::ZERO, DVec3::ONE, palette);
    assert_eq!(instances.len(), 1);
    assert!(instances[0].end.iter().all(|n| n.is_finite()));
    assert_eq!(instances[0].colour, no_value());
}

#[test]
fn a_slice_has_no_pinholes_between_its_tetrahedra() {
    let sites = Pattern::Halton.sites(Kind::Volume, 200, UNIT_CUBE, 0);
    let mut scene = volume_error_map("x");
    scene.points = sites.into();
    scene.view.colormaps.insert(Plot::ERROR, Colormap::Gray);
    scene.view.ranges.insert(Plot::ERROR, [0.0, 1.0]);
    let image = Studio::new([900, 900]).draw(&scene, BARE);
    let inner = || 10..890;
    let pixels = inner().flat_map(|row| inner().map(move |column| [column, row]));
    let holes = pixels.filter(|&[column, row]| pixel(&image, column, row)[0] > 8);
    assert_eq!(holes.count(), 0);
}
