//! Creases, volumes, two surveys and form, on shapes whose answers have closed formulas.

use crate::desk::Desk;
use serde_json::Value;
use std::f64::consts::PI;

/// The corners of the square from 0 to 40, and `count` points of a lattice within it.
fn survey(count: u32, height: impl Fn(f64, f64) -> f64) -> String {
    let corners = [[0.0, 0.0], [40.0, 0.0], [0.0, 40.0], [40.0, 40.0]];
    let site =
        |index| [0.754_877_666, 0.569_840_291].map(|step| 40.0 * (step * f64::from(index)).fract());
    let sites = corners.into_iter().chain((1..=count).map(site));
    sites
        .map(|[x, y]| format!("{x},{y},{}\n", height(x, y)))
        .collect()
}

fn ground(x: f64, y: f64) -> f64 {
    100.0 + 0.02 * x - 0.01 * y
}

/// `after.csv` has a dome of radius 12 and height 6 on the ground of `before.csv`, with its foot in `toe.csv`.
fn desk() -> Desk {
    let dome = |x: f64, y: f64| (6.0 - (x - 20.0).hypot(y - 20.0).powi(2) / 24.0).max(0.0);
    let corner = |index: u32| {
        let (sine, cosine) = (f64::from(index % 60) * PI / 30.0).sin_cos();
        let [x, y] = [20.0 + 12.0 * cosine, 20.0 + 12.0 * sine];
        format!("{x},{y},{}\n", ground(x, y))
    };
    let desk = Desk::new();
    desk.put("before.csv", &survey(70, ground));
    desk.put("after.csv", &survey(150, |x, y| ground(x, y) + dome(x, y)));
    desk.put("toe.csv", &(0..=60).map(corner).collect::<String>());
    desk
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

const CHANGE: &str = "after.csv --breaklines toe.csv --minus before.csv";

#[test]
fn the_fill_between_two_surveys_is_the_volume_of_the_dome() {
    let desk = desk();
    let volume = PI * 144.0 * 6.0 / 2.0;
    let error = |flags: &str| {
        let found = desk.json(&format!("measure {CHANGE} --scheme {flags} --json"));
        assert!((number(&found["area"]) - 1600.0).abs() < 1e-6, "{found}");
        (number(&found["above"]) + number(&found["below"])) / volume - 1.0
    };
    assert!(error("auto").abs() < 1e-3, "{}", error("auto"));
    assert!(error("clough-tocher --crease").abs() < 1e-3);
    assert!(error("clough-tocher").abs() > 2e-3);
    assert!(error("linear").abs() > 1e-2);
    assert!(
        desk.run(&format!("measure {CHANGE}"))
            .results
            .contains("fill")
    );
}

#[test]
fn the_difference_is_a_source_like_any_other() {
    let desk = desk();
    desk.put("top.csv", "20,20\n");
    assert!((desk.answer(&format!("eval {CHANGE} --at top.csv")) - 6.0).abs() < 1e-3);
    desk.run(&format!("points {CHANGE} -o change.tripatch"));
    let found = desk.json("measure change.tripatch --json");
    assert!((number(&found["max"]["x"]) - 20.0).abs() < 1e-2, "{found}");

    desk.run(&format!("grid {CHANGE} --cell 4 -o change.asc"));
    let heights = &desk.json("info change.asc --scheme linear --json")["bounds"]["z"];
    assert!(number(&heights[0]).abs() < 1e-3 && (number(&heights[1]) - 6.0).abs() < 1e-3);
    for (plots, title) in [
        ("height", "after.csv minus before.csv"),
        ("height,slope", "slope from before.csv"),
    ] {
        let map = desk.written_text(&format!(
            "render {CHANGE} --plot {plots} --view top -o map.svg"
        ));
        assert!(map.contains(title) && map.contains("max 6"), "{plots}");
    }
}

#[test]
fn surveys_in_two_systems_or_two_places_are_refused() {
    let desk = desk();
    desk.run("points before.csv --crs EPSG:28992 -o before.tripatch");
    desk.put("far.csv", "100,100,1\n110,100,1\n100,110,1\n");
    for (flags, cause) in [
        ("--crs EPSG:25832 --minus before.tripatch", "EPSG:28992"),
        ("--minus far.csv", "no ground in common"),
    ] {
        let output = desk
            .command(&format!("measure after.csv {flags}"))
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(1) && said.contains(cause),
            "{said}"
        );
    }
}

#[test]
fn a_small_dent_shows_once_the_form_is_removed() {
    let desk = Desk::new();
    let dent = |x: f64, y: f64| -0.005 * (-(x - 26.0).hypot(y - 15.0).powi(2) / 8.0).exp();
    let mirror = |x: f64, y: f64| 0.02 * x + (x * x + y * y) / 800.0 + dent(x, y);
    desk.put("mirror.csv", &survey(2000, mirror));
    let flags = "mirror.csv --scheme clough-tocher --remove quadric";
    let found = desk.json(&format!("measure {flags} --json"));
    let [x, y, z] = ["x", "y", "z"].map(|axis| number(&found["min"][axis]));
    // The best quadric takes up a few percent of the dent.
    assert!(
        (x - 26.0).hypot(y - 15.0) < 0.1 && (z + 0.005).abs() < 3e-4,
        "{found}"
    );
    let figure = desk.written_text(&format!("render {flags} --hide captions -o dent.svg"));
    assert!(figure.contains("quadric removed"));
}
