//! Files as surveyors, hydrographers and engineers have them. Those in `tests/data/faults` are
//! synthetic, and each was once read wrongly, refused, or made a misleading surface.

use crate::desk::Desk;
use serde_json::json;

const SURVEY_X: [f64; 2] = [412_000.0, 412_100.0];
const GRID_X: [f64; 2] = [412_001.0, 412_073.0];

#[test]
fn each_file_gives_its_points() {
    let desk = Desk::with_faults();
    for (line, points, x, z) in [
        ("04-antenna.csv", 20, SURVEY_X, [50.0, 55.6]),
        ("08-hash.csv", 20, SURVEY_X, [50.0, 55.6]),
        (
            "10-total-row.csv",
            25,
            [1118.78, 3884.97],
            [123.181, 178.345],
        ),
        ("13-bed.txt", 25, [0.0, 4.0], [-0.196, 0.091]),
        ("13-bed-bare.csv --matrix", 9, [0.0, 2.0], [-0.19, 0.12]),
        ("13-table.csv", 25, [1000.0, 6000.0], [4.0, 32.0]),
        ("13-table-blank.csv", 15, [1000.0, 6000.0], [4.0, 24.0]),
        ("14-dms.csv", 20, [11.2, 11.2 + 5.0 / 3600.0], [2.0, 7.6]),
        ("14-lines.xyz", 19, SURVEY_X, [50_000.0, 55_600.0]),
        ("14-mixed.csv", 20, [11.2, 11.2014], [2.0, 7.6]),
        (
            "14-nondetect.csv --nodata <0.5,7",
            13,
            SURVEY_X,
            [3.5, 66.5],
        ),
        ("14-wkt.csv", 20, SURVEY_X, [50.0, 55.6]),
        ("15-dem.tif", 16, [0.5, 4.5], [1.0, 5.0]),
        ("lzw-tiled.tif", 520, GRID_X, [0.0, 11_806.0]),
        ("compound-scale.tif", 520, GRID_X, [200.0, 318.06]),
        ("ext-mask-zero.tif", 520, GRID_X, [200.0, 260.0]),
        (
            "aux-moved.tif",
            520,
            [500_001.0, 500_073.0],
            [0.0, 11_806.0],
        ),
        ("15-landxml.xml", 3, SURVEY_X, [50.0, 55.0]),
        ("15-points.geojson", 20, SURVEY_X, [50.0, 55.6]),
        ("15-points.las", 20, SURVEY_X, [50.0, 55.6]),
        ("15-rtk-global.csv", 20, [11.2, 11.2014], [96.0, 101.6]),
        ("15-scan.pts", 20, SURVEY_X, [50.0, 55.6]),
        ("15-surfer.grd", 11, [0.5, 3.5], [1.0, 5.0]),
        (
            "15-yup.obj --columns 1,3,2",
            16,
            [0.0, 3.0],
            [-0.198, 0.4728],
        ),
        ("18-nodata.asc", 11, [0.5, 3.5], [1.0, 5.0]),
        ("19-continued.obj", 4, [0.0, 1.0], [0.0, 3.0]),
        ("19-grass.asc", 9, [5.0, 25.0], [1.0, 9.0]),
        ("19-hidden-sheet.xlsx", 5, [0.0, 10.0], [0.0, 20.0]),
        ("19-key-order.asc", 9, [0.5, 2.5], [1.0, 9.0]),
        ("19-mixed-comma.xlsx", 5, [0.0, 10.0], [101.125, 105.0]),
        ("19-msvc-nan.asc", 7, [0.5, 2.5], [100.0, 107.0]),
        ("19-msvc-nan.csv", 4, [0.0, 1.0], [100.0, 103.0]),
        ("19-nan-vertex.ply", 4, [0.0, 1.0], [0.0, 3.0]),
        ("19-nodata-f32.asc", 8, [0.5, 2.5], [100.0, 108.0]),
        ("19-nodata.ply --nodata -9999", 4, [0.0, 1.0], [0.0, 3.0]),
        (
            "19-plain.xlsx --decimal comma",
            5,
            [0.0, 10.0],
            [101.125, 105.0],
        ),
    ] {
        let info = desk.json(&format!("info {line} --scheme linear --json"));
        assert_eq!(info["points"], points, "{line}");
        for (axis, expected) in [("x", x), ("z", z)] {
            let is_near = |end: usize| {
                (info["bounds"][axis][end].as_f64().unwrap() - expected[end]).abs() < 1e-9
            };
            assert!(is_near(0) && is_near(1), "{line}: {}", info["bounds"]);
        }
    }
}

#[test]
fn every_form_of_a_survey_is_read_northing_first_with_a_warning() {
    let desk = Desk::with_faults();
    for form in [
        "control-first",
        "mixed-ids",
        "named",
        "numbered",
        "numeric-code",
    ] {
        let printed = desk.run(&format!("info 05-{form}.csv --scheme linear"));
        assert!(printed.results.contains("412000 to 412100"), "{form}");
        assert!(
            printed.notes.contains("warning: read as a survey"),
            "{form}"
        );
    }
}

#[test]
fn what_may_mislead_is_said_with_its_way_out() {
    let desk = Desk::with_faults();
    for (line, said) in [
        (
            "info 04-slice.csv",
            "so took x, y, temperature in place of x, y and z (--columns)",
        ),
        ("info 04-bores.csv", "(--columns x,y,z,grade)"),
        (
            "info 04-wells.csv",
            "(--columns 'Easting,Northing,Benzene (ug/L)')",
        ),
        ("info 06-engine.csv", "from 13.2 to 0.93"),
        ("info 07-islands.csv", "(--max-edge)"),
        ("info 07-road.csv", "(--max-edge)"),
        ("info 10-nofix.csv", "line 2 at (0, 0)"),
        ("info 11-lonlat.csv", "(--geographic)"),
        ("info 11-dateline.csv", "two far parts"),
        (
            "info global.csv --geographic",
            "longitudes 355 and 5 is not bridged",
        ),
        ("info 14-nondetect.csv", "(--nodata='<0.5')"),
        ("info 14-time.csv", "time holds dates or times"),
        ("info 15-points.geojson", "its coordinates are no degrees"),
        ("info 15-yup.obj", "(--columns 1,3,2)"),
        (
            "info 15-dem.tif --classes 2",
            "only a LAS or LAZ file has classes",
        ),
        ("info 05-named.csv --crs EPSG:4326", "is in degrees"),
        (
            "eval 05-named.csv --at 12-at.csv",
            "warning: every query lies outside",
        ),
        (
            "contours 05-named.csv -o c.geojson",
            "for degrees; name their system (--crs)",
        ),
    ] {
        let notes = desk.command(line).output().unwrap().stderr;
        let notes = String::from_utf8_lossy(&notes);
        // Each system's shells have their own quotes.
        let for_windows = said.contains("(--") && cfg!(windows);
        let said = said.replace('\'', if for_windows { "\"" } else { "'" });
        assert!(notes.contains(&said), "{line}: {notes}");
    }
}

#[test]
fn each_surface_gives_the_right_values() {
    const NAN: f64 = f64::NAN;
    let desk = Desk::with_faults();
    desk.put("notches.csv", "1,1\n1.5,1.5\n");
    desk.put("in-space.csv", "x,y,z\n2,0,3\n");
    let unmasked = desk.answer("eval 12-hill.csv --at 12-at.csv");
    for (line, expected, tolerance) in [
        (
            "02-soundings.csv --boundary 02-shore.csv --at 02-at.csv",
            &[8.0, 4.1, 0.0][..],
            0.1,
        ),
        ("slice-xz.csv --at in-space.csv", &[109.0], 1e-3),
        ("05-numbered.csv --at 16-at.csv", &[52.8, 51.1, 51.37], 1e-3),
        ("07-islands.csv --max-edge 10 --at 07-at.csv", &[NAN], 0.0),
        ("07-road.csv --max-edge 30 --at 07-road-at.csv", &[NAN], 0.0),
        (
            "09-site.csv --breaklines 09-ridge.bln --at 09-at.csv",
            &[9.0],
            1e-9,
        ),
        (
            "11-dateline.csv --geographic --at 11-at.csv",
            &[24.0, NAN],
            0.02,
        ),
        (
            "11-lonlat.csv --geographic --fields slope --at 11-slope-at.csv",
            &[0.1],
            5e-4,
        ),
        (
            "12-eeg.csv --mask 12-head.csv --outside nearest --at 12-eeg-at.csv",
            &[0.0, NAN],
            1e-5,
        ),
        (
            "12-hill.csv --mask 12-plot.csv --at 12-at.csv",
            &[unmasked],
            0.0,
        ),
        (
            "12-hill.csv --mask 15-outline.geojson --at 12-at.csv",
            &[NAN],
            0.0,
        ),
        (
            "19-concave.obj --scheme linear --at notches.csv",
            &[NAN, 0.75],
            1e-9,
        ),
        (
            "19-concave.ply --scheme linear --at notches.csv",
            &[1.0, NAN],
            1e-9,
        ),
    ] {
        let results = desk.run(&format!("eval {line}")).results;
        let last = |row: &str| row.rsplit(',').next().unwrap().parse::<f64>().unwrap();
        let found: Vec<_> = results.lines().skip(1).map(last).collect();
        let agrees = |(found, expected): (&f64, &f64)| {
            (found - expected).abs() <= tolerance || (found.is_nan() && expected.is_nan())
        };
        assert!(
            found.len() == expected.len() && found.iter().zip(expected).all(agrees),
            "{line}: {found:?}"
        );
    }
    let rain = desk.written_text("grid 03-rain.csv --size 60x60 -o rain.csv");
    assert!(rain.lines().count() == 3601 && !rain.contains(",-"));
}

#[test]
fn stated_units_reach_curvature_and_the_scene_unless_a_flag_overrides_them() {
    // A paraboloid with a radius of 2,000 mm at its vertex, and heights in µm.
    let desk = Desk::with_faults();
    desk.put("vertex.csv", "0,0\n");
    let mean = |data: &str| desk.answer(&format!("eval {data} --at vertex.csv --fields mean"));
    assert!((mean("mirror-units.csv") * 2000.0 - 1.0).abs() < 1e-3);
    desk.run("points mirror-units.csv -o stated.tripatch");
    assert_eq!(mean("stated.tripatch"), mean("mirror-units.csv"));

    let overridden = desk.run("points mirror-units.csv --z-scale 1 -o own.tripatch");
    assert!(!overridden.notes.contains("unit of height"));
    assert!((mean("own.tripatch") * 2.0 - 1.0).abs() < 1e-3);
}

#[test]
fn a_nominal_form_measures_the_files_values_and_a_function_says_that_it_replaces_them() {
    let desk = Desk::new();
    desk.put("at.csv", "11,21\n");
    desk.put("sites.csv", "10,20\n14,20\n10,22\n");
    desk.run("points plane.csv -o plane.tripatch");
    for data in ["plane.csv", "plane.tripatch"] {
        let error = |flag: &str| {
            desk.run(&format!(
                "eval {data} --at at.csv --fields error {flag} x+2*y"
            ))
        };
        let [nominal, replaced] = ["--nominal", "--function"].map(error);
        assert!(nominal.results.ends_with(",-3\n") && !nominal.notes.contains("warning"));
        assert!(replaced.results.ends_with(",0\n") && replaced.notes.contains("as --nominal"));
    }
    assert!(
        !desk
            .run("info sites.csv --function x")
            .notes
            .contains("--nominal")
    );
    let refusal = desk.command("info sites.csv --nominal x").output().unwrap();
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("they have none"));
}

#[test]
fn the_queries_other_columns_are_kept_as_text() {
    let desk = Desk::new();
    desk.put(
        "pits.csv",
        "id,x,y,z,note\n007,11,21,49.5,\"wet, =1\"\n8,,21,,=1+1\n",
    );
    let results = desk
        .run("eval plane.csv --scheme linear --at pits.csv --keep")
        .results;
    assert_eq!(
        results,
        "x,y,z,id,query_z,note\n11,21,50,007,49.5,\"wet, =1\"\nNaN,NaN,NaN,8,,'=1+1\n"
    );
}

#[test]
fn a_prj_that_a_gis_may_not_read_gets_a_warning() {
    let desk = Desk::new();
    let ellipsoid = r#"["Ours",6378000,300]"#;
    let warns = |text: String| {
        let line = format!("grid plane.csv --cell 1 -o g.asc --crs {text}");
        desk.run(&line)
            .notes
            .contains("version 2 of well-known text")
    };
    assert!(warns(format!(
        r#"GEOGCRS["a",DATUM["a",ELLIPSOID{ellipsoid}]]"#
    )));
    assert!(!warns(format!(
        r#"GEOGCS["b",DATUM["b",SPHEROID{ellipsoid}]]"#
    )));
}

#[test]
fn a_system_and_a_mask_are_kept_in_the_scene_and_reach_the_exports() {
    let desk = Desk::new();
    desk.put("plot.csv", "11,20.5\n13,20.5\n13,21.5\n11,21.5\n");
    desk.run("points plane.csv --crs EPSG:25832 --mask plot.csv --scheme linear -o p.tripatch");
    for name in ["g.tif", "g.asc", "g.grd"] {
        desk.run(&format!("grid p.tripatch --cell 0.5 -o {name}"));
        let info = desk.json(&format!("info {name} --scheme linear --json"));
        assert_eq!(
            [&info["crs"], &info["points"]],
            [&json!("EPSG:25832"), &json!(15)],
            "{name}"
        );
    }
    assert!(
        desk.written_text("contours p.tripatch -o c.geojson")
            .contains("EPSG::25832")
    );

    let refusal = desk
        .command("info g.tif --crs EPSG:25833")
        .output()
        .unwrap();
    let message = String::from_utf8_lossy(&refusal.stderr);
    assert!(
        message.contains("EPSG:25833")
            && message.contains("EPSG:25832")
            && !refusal.status.success()
    );
    assert!(
        desk.run("grid plane.csv --cell 1 -o g.asc")
            .notes
            .contains("take the grid's from g.prj")
    );
}
