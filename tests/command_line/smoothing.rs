//! A smoothed surface says so wherever it goes.

use crate::desk::Desk;

/// `rough.csv`: a tilted plane on a 15 × 15 grid with a ripple of ±0.1. Line 100 is 50 too high.
fn desk() -> Desk {
    let mut table = "x,y,z\n".to_owned();
    for index in 0..225 {
        let [x, y] = [index % 15, index / 15].map(f64::from);
        let ripple = 0.1 * f64::from(index * index).sin();
        let blunder = if index == 98 { 50.0 } else { 0.0 };
        table += &format!("{x},{y},{}\n", 0.2 * x + 0.1 * y + ripple + blunder);
    }
    let desk = Desk::new();
    desk.put("rough.csv", &table);
    desk
}

#[test]
fn every_export_with_room_for_it_says_that_it_is_smoothed() {
    let desk = desk();
    let grids = ["tif", "vtk"].map(|format| ("grid --size 5x5", format));
    let meshes = ["obj", "ply", "stl", "vtk"].map(|format| ("mesh --steps 1", format));
    let contours = ["geojson", "svg"].map(|format| ("contours", format));
    let pictures = [
        ("render --size 60x60 --bare", "png"),
        ("render --width 60mm --dpi 30", "pdf"),
    ];
    for (command, format) in [&grids[..], &meshes, &contours, &pictures].concat() {
        let line = format!("{command} rough.csv --scheme bounded --smooth 0.5 -o out.{format}");
        let text = desk.written_text(&line);
        assert!(
            text.contains("smoothed with s = 0.5, RMS residual 0.0"),
            "{line}"
        );
    }
    let plain = desk.written_text("mesh rough.csv --steps 1 --scheme bounded -o out.obj");
    assert!(!plain.contains("smoothed"));

    let flags = "--smooth 0.5 --hide titles,captions --width 120mm --dpi 30";
    let page = desk.written_text(&format!("render rough.csv {flags} -o out.svg"));
    assert!(page.contains(">smoothed with s = 0.5") && page.matches("RMS residual").count() == 2);
}

#[test]
fn a_blunder_is_named_by_its_line_and_can_be_trusted() {
    let desk = desk();
    let info = desk.json("info rough.csv --smooth auto --json");
    assert_eq!(info["blunders"][0]["line"], 100);
    assert!((info["blunders"][0]["miss"].as_f64().unwrap() - 50.0).abs() < 0.3);
    assert!(info["smoothing"].as_f64().unwrap() > 0.8);
    // The ripple's own RMS is 0.07.
    assert!((info["rms_residual"].as_f64().unwrap() - 0.07).abs() < 0.01);

    desk.run("points rough.csv --smooth 0.5 --trust 100 -o kept.tripatch");
    let kept = desk.json("info kept.tripatch --json");
    assert_eq!(
        (&kept["blunders"], &kept["smoothing"]),
        (&serde_json::json!([]), &0.5.into())
    );
    assert!(desk.json("info kept.tripatch --smooth 0 --json")["smoothing"].is_null());

    for (flags, status) in [("--trust 1", 1), ("--smooth 1", 2), ("--smooth much", 2)] {
        let output = desk
            .command(&format!("info rough.csv {flags}"))
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(status), "{flags}");
    }
}

#[test]
fn the_uncertainty_is_the_same_at_a_query_and_on_a_grid_and_comes_with_its_caveat() {
    let desk = desk();
    desk.put("at.txt", "3.5 7\n-1 0\n");
    let at_queries = desk.run("eval rough.csv --at at.txt --smooth auto --fields uncertainty,z");
    assert!(at_queries.notes.contains("only a guide in wide gaps"));
    let lines: Vec<_> = at_queries.results.lines().collect();
    assert_eq!((lines[0], lines[2]), ("x,y,uncertainty,z", "-1,0,NaN,NaN"));

    let (without_height, _) = lines[1].rsplit_once(',').unwrap();
    let grid =
        desk.written_text("grid rough.csv --smooth auto --field uncertainty --size 5x5 -o u.csv");
    assert!(
        grid.lines().any(|line| line == without_height),
        "{without_height}"
    );
}

#[test]
fn compare_holds_out_blocks() {
    let desk = desk();
    let error = |flags| {
        let line = format!("compare rough.csv --scheme linear --json {flags}");
        let table = desk.json(&line);
        (
            table[0]["holdout"].clone(),
            table[0]["rms"].as_f64().unwrap(),
        )
    };
    let [random, blocks] = ["--holdout random", "--holdout blocks"].map(error);
    assert_eq!((random.0, blocks.0), ("random".into(), "blocks".into()));
    assert_ne!(random.1, blocks.1);
}

#[test]
fn a_sweep_of_the_smoothing_finds_that_a_noisy_plane_needs_some() {
    let mut table = "x,y,z\n".to_owned();
    for index in 0..225 {
        let [x, y] = [index % 15, index / 15].map(f64::from);
        let noise = 0.1 * f64::from(index * index).sin();
        table += &format!("{x},{y},{}\n", 0.2 * x + 0.1 * y + noise);
    }
    let desk = Desk::new();
    desk.put("noisy.csv", &table);

    let rows = desk.json("compare noisy.csv --scheme clough-tocher --sweep smooth --json");
    let rows = rows.as_array().unwrap();
    let best = rows.iter().find(|row| row["best"] == true).unwrap();
    let rms = |row: &serde_json::Value| row["rms"].as_f64().unwrap();
    assert!(best["smooth"].as_f64().unwrap() > 0.1, "{best}");
    // The plane itself misses each point by its noise, whose RMS is 0.1/√2.
    assert!((0.06..0.08).contains(&rms(best)), "{best}");
    assert!(rms(&rows[0]) > 1.1 * rms(best), "{}", rows[0]);
}
