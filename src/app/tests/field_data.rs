//! Choosing columns by their map, classes, masks and units.

use super::{Window, plain_scene};
use crate::app::Opening;
use crate::app::editor::Edit;
use crate::scene::{Plot, Scene, figures};
use crate::{Options, Points, Quantity};
use egui::{Event, Key, Modifiers};
use tripatch_core::points::Crs;
use tripatch_core::testing::assert_near;

fn pasted(text: &str) -> Window {
    let mut window = Window::on(figures::blank());
    window.0.event(Event::Paste(text.into()));
    window.rest();
    window
}

#[test]
fn the_map_follows_the_columns_before_they_are_accepted() {
    let mut window = pasted("1,500,10,1\n2,500,40,2\n3,520,10,3\n4,520,40,-99\n");
    assert!(window.shows("Read as a survey") && window.shows("Map: x 10 to 40, y 500 to 520"));
    window.click("Swap x and y");
    assert!(window.shows("Map: x 500 to 520, y 10 to 40"));
    window.click("A matrix of heights");
    assert!(window.shows("Map: x 0 to 3, y 0 to 3"));
    window.click("A matrix of heights");
    window.fill("No data", "-99");
    window.click("Read");
    assert_eq!(
        (window.scene().points.len(), window.height(0, 500.0, 40.0)),
        (3, 2.0)
    );
}

#[test]
fn another_class_is_read_into_the_same_panes() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/formats/cloud.laz");
    let mut window = Window::open(Opening::File(path.into()), None);
    window.click("2");
    assert_eq!(window.scene().points.len(), 7);
    window.click("Classes");
    window.click("6 (building), 1 point");
    assert_eq!(
        (window.scene().points.len(), window.scene().panes.len()),
        (8, 2)
    );
    assert_eq!(window.scene().points.crs, Some(Crs::Epsg(25832)));
}

#[test]
fn classes_and_columns_can_still_be_chosen_when_the_window_starts_with_flags() {
    let open = |name: &str, flags: &[&str]| {
        let path = format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"));
        Window::open(
            crate::cli::opening_for(&[&[&path[..]], flags].concat()).unwrap(),
            None,
        )
    };
    let mut window = open(
        "formats/cloud.laz",
        &["--classes", "2,6", "--max-edge", "99"],
    );
    assert_eq!(window.scene().points.len(), 8);
    window.click("Classes");
    window.click("6 (building), 1 point");
    assert_eq!(window.scene().points.len(), 7);
    assert_eq!(window.scene().options.max_edge, Some(99.0));

    let mut window = open("faults/04-slice.csv", &["--scheme", "linear"]);
    window.pick("Values", "z");
    assert_eq!(window.scene().points.name(2), "z");
}

#[test]
fn another_column_brings_its_own_unit_of_height_unless_the_user_has_set_one() {
    let mut window = pasted("x (m),y (m),z (mm),drop (cm)\n0,0,1,5\n1,0,2,3\n0,1,4,9\n");
    assert_eq!(window.scene().options.z_scale, Some(0.001));
    window.pick("Values", "drop (cm)");
    assert_eq!(window.scene().options.z_scale, Some(0.01));
    window.click("Units");
    window.type_number("Height unit", "2");
    window.pick("Values", "z (mm)");
    assert_eq!(window.scene().options.z_scale, Some(2.0));
}

#[test]
fn a_mask_that_is_drawn_blanks_the_picture_outside_it_and_nothing_else() {
    let mut window = Window::on(plain_scene(&["clough-tocher"]));
    window.click("Top");
    let places = [[0.52, 0.33, 0.0], [0.13, 0.77, 0.0]].map(|point| window.spot(point));
    let before = window.colours(&places);
    let height = window.height(0, 0.52, 0.33);
    window.click("Mask");
    for corner in [[0.1, 0.15, 0.0], [0.9, 0.2, 0.0], [0.45, 0.9, 0.0]] {
        window.tap(corner);
    }
    window.press(Modifiers::NONE, Key::Enter);
    window.click("Orbit");
    assert!(window.height(0, 0.52, 0.33) == height && window.height(0, 0.13, 0.77).is_nan());
    let after = window.colours(&places);
    assert!(
        after[0] == before[0] && after[1] != before[1],
        "{before:?} {after:?}"
    );
}

#[test]
fn degrees_and_the_unit_of_height_reach_the_colours() {
    // A slope of 1 in 1,000 eastwards at 60° north, across the date line.
    let point = |[x, y]: [f64; 2]| [if x > 180.0 { x - 360.0 } else { x }, y, 55.8 * x];
    let points =
        Points::surface([[160.0, 30.0], [200.0, 30.0], [200.0, 65.0], [160.0, 65.0]].map(point));
    let mut scene = Scene::new("", points, Options::default());
    scene.panes[0].plot = Plot::SLOPE;
    scene.view.lighting = Some(0.0);
    scene
        .view
        .colormaps
        .insert(Plot::SLOPE, crate::scene::Colormap::Gray);
    scene.view.ranges.insert(Plot::SLOPE, [0.0, 0.004]);
    let mut window = Window::on(scene);
    window.click("Units");
    window.click("Degrees");
    window.type_number("Height unit", "2");
    window.click("Top");

    let surface = window.built().panes[0].model.whole_surface();
    assert_near(
        surface.sample(-175.0, 60.0).value(Quantity::Slope),
        0.002,
        1e-7,
    );
    // At 35° a degree of longitude is 91,288 m.
    let places = [[185.0, 60.0, 0.0], [175.0, 35.0, 0.0]].map(|point| window.spot(point));
    let greys: Vec<_> = window
        .colours(&places)
        .iter()
        .map(|colour| f64::from(colour[0]))
        .collect();
    assert_near(greys[0], 255.0 * 0.5, 2.0);
    assert_near(greys[1], 255.0 * 0.5 * 55_800.0 / 91_288.0, 2.0);

    window.fill("System", "4326");
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.shows("EPSG:4326 (WGS 84)"));
    window.edit(Edit::Crs(None));
    assert!(!window.shows("EPSG:4326 (WGS 84)"));
}

#[test]
fn long_triangles_are_blanked_from_the_mesh_panel() {
    let mut window = pasted("0,0,1\n1,0,2\n0,1,3\n1,1,2\n20,0,1\n21,0,2\n20,1,3\n21,1,5\n");
    assert!(window.height(0, 10.0, 0.5).is_finite());
    window.click("Mesh");
    window.click("Blank long triangles");
    assert!(window.height(0, 10.0, 0.5).is_nan() && window.height(0, 20.5, 0.5).is_finite());
}
