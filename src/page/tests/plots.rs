//! A page's ticks, vectors and images all show the same places.

use super::millimetres;
use crate::page::{Export, Page, Printed};
use crate::render::drawing::items::{Item, Lines};
use crate::render::{Gpu, Renderer};
use crate::scene::page_setup::Part;
use crate::scene::{Builder, Camera, Colormap, Overlay, Pane, Plot, Scene, Wipe};
use crate::{Fit, Options, Points};
use egui::{Pos2, Rect, pos2};
use glam::DVec2;
use tripatch_core::progress::Progress;
use tripatch_core::testing::{assert_near, jittered, sampled, scattered, with_function};

struct Map {
    printed: Printed,
    plot: Rect,
}

impl Map {
    fn of(scene: &Scene) -> Self {
        let progress = Progress::default();
        let export = Export::of(scene);
        let subject = export
            .build(&mut Builder::default(), scene, &progress)
            .unwrap();
        let layout = export.lay_out(&subject).unwrap();
        let mut renderer = Renderer::new(Gpu::headless().unwrap());
        Self {
            plot: layout.plots[0],
            printed: layout
                .print(&subject, 150.0, &mut renderer, &progress)
                .unwrap(),
        }
    }

    fn page(&self) -> &Page {
        &self.printed.page
    }

    /// On the unit square.
    fn site(&self, point: Pos2) -> DVec2 {
        let from_corner = (point - self.plot.left_bottom()) / self.plot.size();
        DVec2::new(from_corner.x.into(), (-from_corner.y).into())
    }

    /// Only contours, splits and edges let the plot show through.
    fn overlay_lines(&self) -> Vec<&Lines> {
        let lines = self.page().items.iter().filter_map(|item| match item {
            Item::Lines(lines) if lines.pen.opacity < 1.0 => Some(lines),
            _ => None,
        });
        lines.collect()
    }

    /// Of the page as a PNG, from 0 to 1.
    fn greys(&self, points: &[Pos2]) -> Vec<f64> {
        let image = self.page().to_image();
        let [width, _] = image.size;
        let grey = |point: &Pos2| {
            let pixel = *point * self.page().pixels_per_point();
            let index = pixel.y as usize * width as usize + pixel.x as usize;
            f64::from(image.pixels[4 * index]) / 255.0
        };
        points.iter().map(grey).collect()
    }
}

fn map_scene(points: Points, options: Options, scheme: &str) -> Scene {
    let mut scene = Scene::new("", points, options);
    scene.panes = vec![Pane::new(Fit::known(scheme), Plot::Height)];
    scene.view.camera = Camera::TOP;
    scene.view.page.dpi = 100.0;
    scene.view.colormaps.insert(Plot::Height, Colormap::Gray);
    scene
}

#[test]
fn above_each_tick_the_image_has_the_value_that_its_label_says() {
    // The height is x itself.
    let corners = [[2.0, 0.0], [9.0, 0.0], [9.0, 5.0], [2.0, 5.0]];
    let points = Points::surface(corners.map(|[x, y]| [x, y, x]));
    let mut scene = map_scene(points, Options::default(), "linear");
    scene.view.ranges.insert(Plot::Height, [0.0, 10.0]);
    scene.view.page.set(Part::Legend, false);
    for zoom in [1.0, 3.0] {
        scene.view.camera.zoom = zoom;
        scene.view.camera.target = [0.1, 0.05, 0.0];
        let map = Map::of(&scene);
        let inside = map.plot.shrink(2.0).x_range();
        let mut checked = 0;
        for text in map
            .page()
            .texts()
            .filter(|text| text.bounds().top() > map.plot.bottom())
        {
            let x = text.bounds().center().x;
            if let (Ok(value), true) = (text.line.words.parse::<f64>(), inside.contains(x)) {
                let grey = map.greys(&[pos2(x, map.plot.center().y)])[0];
                assert_near(10.0 * grey, value, 0.05);
                checked += 1;
            }
        }
        assert!(checked >= 3, "{zoom}");
    }
}

#[test]
fn from_above_contours_edges_and_points_are_vectors_in_their_places() {
    let sites = scattered(16, 2);
    // Far above zero, as real ground is.
    let dome = with_function("101 - (x-.5)^2 - (y-.5)^2");
    let mut scene = map_scene(sites.clone(), dome, "ct-cubic");
    scene
        .view
        .overlays
        .extend([Overlay::Contours, Overlay::Splits]);
    scene.view.set(Overlay::Outline, false);
    scene.view.contour_interval = Some(0.07);
    let map = Map::of(&scene);
    let [ref contours @ .., splits, edges] = map.overlay_lines()[..] else {
        panic!("the overlays are not all there");
    };

    assert!(contours.len() >= 3);
    for &point in contours.iter().flat_map(|level| &level.paths).flatten() {
        let intervals = (101.0 - map.site(point).distance_squared(DVec2::splat(0.5))) / 0.07;
        assert_near(intervals, intervals.round(), 0.01);
    }
    let is_site = |point: Pos2| {
        let is_near = |&[x, y, _]: &[f64; 3]| map.site(point).distance(DVec2::new(x, y)) < 1e-4;
        sites.sites.iter().any(is_near)
    };
    assert!(edges.paths.iter().flatten().all(|&end| is_site(end)));
    let dots = map.page().items.iter().filter_map(|item| match item {
        Item::Dot(dot) if is_site(dot.centre) => Some(dot),
        _ => None,
    });
    // Each point is a dot on its rim.
    assert_eq!(dots.count(), 2 * sites.len());

    // Euler: a disc has one more point and triangle together than it has edges.
    let triangles = splits.paths.len() / 3;
    let strokes: usize = edges.paths.iter().map(|path| path.len() - 1).sum();
    assert_eq!(strokes, sites.len() + triangles - 1);
}

#[test]
fn a_wipe_shows_each_pane_on_its_own_side() {
    let points = sampled(&jittered(3, 0.0, 0), "0.25");
    let mut scene = map_scene(points, Options::default(), "linear");
    scene
        .panes
        .push(Pane::new(Fit::known("linear"), Plot::SLOPE));
    scene.view.colormaps.insert(Plot::SLOPE, Colormap::Gray);
    scene.view.ranges = [(Plot::Height, [0.0, 1.0]), (Plot::SLOPE, [-3.0, 1.0])].into();
    scene.view.wipe = Some(Wipe {
        panes: [0, 1],
        divider: 0.3,
    });
    scene.view.page.width = millimetres(120.0);
    let map = Map::of(&scene);
    let greys = map.greys(&[0.25, 0.35].map(|share| map.plot.lerp_inside([share, 0.3])));
    assert_near(greys[0], 0.25, 0.01);
    assert_near(greys[1], 0.75, 0.01);
    assert!(
        map.page()
            .texts()
            .any(|text| text.line.words == "Slope, right")
    );
}

#[test]
fn a_letter_that_no_font_has_is_told_of() {
    let mut scene = map_scene(
        sampled(&jittered(3, 0.0, 0), "x"),
        Options::default(),
        "linear",
    );
    assert!(Map::of(&scene).printed.notes.is_empty());
    // Unicode will never assign it.
    scene.panes[0].title = Some("a \u{fdd0}".to_owned());
    assert!(Map::of(&scene).printed.notes[0].text().contains('\u{fdd0}'));
}
