//! What the plots and the overlays put on the screen.

use super::{Window, plain_scene};
use crate::render::colormap::Scale;
use crate::scene::{Camera, Colormap, Overlay, Plot, Scene};
use crate::{Fit, Options, Points};
use egui::Pos2;
use egui_kittest::kittest::Queryable;
use glam::DVec3;
use tripatch_core::math::Bounds;
use tripatch_core::points::sampling::Pattern;
use tripatch_core::points::{Function, Kind};
use tripatch_core::testing::{assert_near, jittered, sampled};

impl Window {
    /// On a function that the nonic reproduces, seen from above with nothing over it.
    fn on_formula(formula: &str) -> Self {
        let mut options = Options::default();
        options.function = Some(formula.parse().unwrap());
        let mut scene = Scene::new("", jittered(4, 0.0, 0), options);
        scene.panes[0].fit = Fit::known("nonic");
        scene.view.camera = Camera::TOP;
        scene.view.exaggeration = Some(1.0);
        scene.view.set(Overlay::Points, false);
        Self::on(scene)
    }

    /// The x of each dark line that crosses the middle of the unit square.
    fn dark_lines(&mut self) -> Vec<f64> {
        let [left, right] = [0.0, 1.0].map(|x| self.spot([x, 0.5, 0.0]));
        let columns = left.x as usize + 4..right.x as usize - 4;
        let places: Vec<_> = columns.map(|x| Pos2::new(x as f32 + 0.5, left.y)).collect();
        let greens: Vec<_> = self
            .colours(&places)
            .iter()
            .map(|&[_, green, _]| f32::from(green))
            .collect();
        let is_line = |&at: &usize| {
            let is_darkest = greens[at] < greens[at - 1] && greens[at] <= greens[at + 1];
            is_darkest && greens[at] < 0.85 * greens[at - 3]
        };
        let x = |at: usize| f64::from((places[at].x - left.x) / (right.x - left.x));
        (3..places.len() - 1).filter(is_line).map(x).collect()
    }
}

#[test]
fn contours_lie_at_whole_multiples_of_the_interval() {
    let mut window = Window::on_formula("x^2");
    window.pick("Show", "Shaded");
    assert!(window.dark_lines().is_empty());
    window.click("Overlays");
    window.click("Contours");
    window.type_number("Interval", "0.25");
    let lines = window.dark_lines();
    assert_eq!(lines.len(), 3, "{lines:?}");
    for (x, height) in lines.iter().zip([0.25, 0.5, 0.75]) {
        assert!((x * x - height).abs() < 0.005, "{lines:?}");
    }
}

#[test]
fn isophotes_follow_the_stripes_slider_and_a_plane_has_none() {
    let mut window = Window::on_formula("(x-0.5)^2");
    window.pick("Show", "Isophotes");
    window.slide("Stripes", 12.0);
    let few = window.dark_lines().len();
    window.slide("Stripes", 36.0);
    let many = window.dark_lines().len();
    assert!(few >= 4 && many.abs_diff(3 * few) <= 3, "{few} {many}");

    let mut window = Window::on_formula("x/3");
    window.pick("Show", "Isophotes");
    assert!(window.dark_lines().is_empty());
}

#[track_caller]
fn assert_colour(seen: [u8; 3], expected: [u8; 3]) {
    let is_near = seen
        .iter()
        .zip(expected)
        .all(|(seen, expected)| seen.abs_diff(expected) <= 3);
    assert!(is_near, "{seen:?} is not {expected:?}");
}

#[test]
fn the_quality_plot_colours_each_triangle_by_its_inradius_over_its_circumradius() {
    // An equilateral triangle above the x axis, and a right isosceles one below.
    let apex = 3_f64.sqrt() / 2.0;
    let points = Points::surface([
        [0.0; 3],
        [1.0, 0.0, 0.0],
        [0.5, apex, 0.1],
        [0.5, -0.5, 0.0],
    ]);
    let mut scene = Scene::new("", points, Options::default());
    scene.view.camera = Camera::TOP;
    let mut window = Window::on(scene);
    window.pick("Show", "Triangle quality");
    let places = [0.3, -0.2].map(|y| window.spot([0.5, y, 0.0]));
    let scale = Scale::linear(Colormap::Viridis, [0.0, 0.5]);
    for (seen, quality) in window
        .colours(&places)
        .into_iter()
        .zip([0.5, 2_f64.sqrt() - 1.0])
    {
        assert_colour(seen, scale.bytes(quality));
    }
}

#[test]
fn the_scale_turns_logarithmic_and_without_light_a_colour_is_the_legends() {
    let mut window = Window::on_formula("x^6");
    window.click("3D");
    window.click("Log");
    let scale = window.picture().frames[0].scale;
    let heights = [0.35, 0.6, 0.9].map(|x: f64| DVec3::new(x, 0.5, x.powi(6)));
    // On a linear scale, the first two would have nearly the same colour.
    assert!(scale.bytes(heights[1].z)[1] > scale.bytes(heights[0].z)[1] + 50);
    let places = heights.map(|point| window.spot(point));
    let lit = window.colours(&places);

    window.click("Range, light and shape");
    window.slide("Lighting", 0.0);
    let unlit = window.colours(&places);
    assert_ne!(lit, unlit);
    for (seen, point) in unlit.into_iter().zip(heights) {
        assert_colour(seen, scale.bytes(point.z));
    }
}

#[test]
fn the_sliders_move_a_volumes_slices_and_its_isosurface() {
    let cube = Bounds {
        min: DVec3::ZERO,
        max: DVec3::ONE,
    };
    let mut options = Options::default();
    options.function = Some(Function::built_in("x + y*z"));
    let mut scene = Scene::new(
        "",
        Pattern::Halton.sites(Kind::Volume, 60, cube, 0),
        options,
    );
    scene.panes[0].fit = Fit::known("tetra-bbg");
    let mut window = Window::on(scene);
    let positions = |window: &Window, solid: usize| -> Vec<_> {
        let frame = window.built().data.as_ref().unwrap().frame;
        let vertices = window.built().panes[0].solids[solid].vertices.iter();
        vertices.map(|vertex| frame.user(vertex.position)).collect()
    };
    for (axis, (label, share)) in [("Slice x", 0.25), ("Slice y", 0.5), ("Slice z", 0.7)]
        .into_iter()
        .enumerate()
    {
        window.slide(label, share);
        let slice = positions(&window, axis);
        assert!(
            slice.len() > 50 && slice.iter().all(|at| (at[axis] - share).abs() < 1e-6),
            "{label}"
        );
    }
    window.type_number("Slice y", "0.4");
    assert_near(positions(&window, 1)[0].y, 0.4, 1e-6);
    window.slide("Isosurface", 0.7);
    let isosurface = positions(&window, 3);
    assert!(
        isosurface.len() > 50
            && isosurface
                .iter()
                .all(|at| (at.x + at.y * at.z - 0.7).abs() < 0.01)
    );

    window
        .0
        .get_by_role_and_label(egui::accesskit::Role::CheckBox, "Slice y")
        .click_accesskit();
    window.rest();
    assert_eq!(window.built().panes[0].solids.len(), 3);
}

#[test]
fn overlays_add_their_marks() {
    let mut window = Window::on(plain_scene(&["clough-tocher"]));
    window.click("Overlays");
    let mut marks = 36;
    window.click("Control net");
    for overlay in ["All", "Thiessen polygons", "Gradients", "Curvature jumps"] {
        window.click(overlay);
        let now = window.built().panes[0].marks.list.len();
        assert!(now > marks + 100, "{overlay}");
        marks = now;
    }
    let largest = |window: &Window| window.built().panes[0].marks.spread.unwrap().whole[1];
    assert!(largest(&window) > 10.0);
    window.click("Slope jumps");
    assert!(largest(&window) < 1e-10 && !window.scene().view.shows(Overlay::CurvatureJumps));
}

#[test]
fn the_curvature_of_a_plane_gets_a_scale_that_can_be_read() {
    let mut scene = Scene::new(
        "",
        sampled(&jittered(5, 0.5, 1), "x + y"),
        Options::default(),
    );
    scene.panes[0].fit = Fit::known("clough-tocher");
    scene.panes[0].plot = Plot::GAUSSIAN;
    let [_, high] = Window::on(scene).picture().frames[0].scale.range;
    assert!((0.01..100.0).contains(&high), "{high}");
}

#[test]
fn the_probe_reads_no_curvature_on_a_plane() {
    let points = sampled(&jittered(5, 0.5, 1), "0.3*x + 0.7*y");
    let mut scene = Scene::new("", points, Options::default());
    scene.panes[0].fit = Fit::known("clough-tocher");
    let mut window = Window::on(scene);
    window.0.hover_at(window.spot([0.41, 0.57, 0.522]));
    window.rest();
    let reading = window.app().viewport.probe().unwrap().in_full.join(";");
    assert!(reading.contains("slope 0.762;K 0;H 0;"), "{reading}");
}
