//! The commands that write files.

use crate::desk::Desk;
use serde_json::Value;
use std::io::Cursor;
use tiff::decoder::DecodingResult;
use tiff::tags::Tag;

fn plane_to(name: &str) -> String {
    format!("grid plane.csv --scheme linear --cell 2 -o {name}")
}

#[test]
fn text_grids_put_each_value_at_its_coordinates() {
    let desk = Desk::new();
    let esri = desk.written_text(&plane_to("g.asc"));
    assert!(esri.ends_with(
        "xllcenter 10\nyllcenter 20\ncellsize 2\nNODATA_value -9999.0\n51 53 55\n47 49 51\n"
    ));
    let surfer = desk.written_text(&plane_to("g.grd"));
    assert_eq!(
        surfer,
        "DSAA\n3 2\n10 14\n20 22\n47 55\n47 49 51\n51 53 55\n"
    );
    let table = desk.written_text(&plane_to("g.csv"));
    assert!(table.starts_with("x,y,z\n10,20,47\n12,20,49\n"));
}

#[test]
fn binary_grids_put_each_value_at_its_coordinates() {
    let desk = Desk::new();
    let numpy = desk.written(&plane_to("g.npy"));
    let (header, values) = numpy.split_at(128);
    assert!(String::from_utf8_lossy(header).contains("'shape': (2, 3)"));
    assert_eq!(values[8..16], 49_f64.to_ne_bytes());
    let volume = desk.written_text("grid cube.csv --size 4x3x2 -o c.npy");
    assert!(volume.contains("'shape': (2, 3, 4)"));

    let bytes = Cursor::new(desk.written(&plane_to("g.tif")));
    let mut tiff = tiff::decoder::Decoder::new(bytes).unwrap();
    let tie_point = tiff.get_tag_f64_vec(Tag::ModelTiepointTag).unwrap();
    assert_eq!(tie_point[3..5], [9.0, 23.0]);
    let DecodingResult::F64(values) = tiff.read_image().unwrap() else {
        panic!("not doubles")
    };
    assert_eq!(values[..3], [51.0, 53.0, 55.0]);
}

#[test]
fn meshes_and_grids_read_back_as_the_same_plane() {
    let desk = Desk::new();
    desk.put("at.txt", "12.5 21.25\n");
    for (command, name) in [
        ("mesh --steps 2", "m.obj"),
        ("mesh --steps 2", "m.ply"),
        ("grid --size 3x5", "g.asc"),
        ("points", "p.csv"),
        ("points", "s.tripatch"),
    ] {
        desk.run(&format!("{command} plane.csv --scheme linear -o {name}"));
        assert_eq!(
            desk.answer(&format!("eval {name} --at at.txt --scheme linear")),
            52.0,
            "{name}"
        );
    }
}

#[test]
fn stl_says_how_far_it_was_shifted() {
    let desk = Desk::new();
    desk.put(
        "far.csv",
        "500000,5000000,1\n500001,5000000,2\n500000,5000001,3\n",
    );
    let notes = desk.run("mesh far.csv --steps 1 -o m.stl").notes;
    assert!(notes.contains("add (500000, 5000000, 0)"));
    // A header and one triangle.
    assert_eq!(desk.file("m.stl").len(), 84 + 50);
}

#[test]
fn an_isosurface_lies_on_its_level() {
    let mesh = Desk::new().written_text("mesh cube.csv --level 1.5 --steps 2 -o i.obj");
    assert!(mesh.contains("\nf "));
    for vertex in mesh.lines().filter_map(|line| line.strip_prefix("v ")) {
        let at: Vec<f64> = vertex
            .split(' ')
            .map(|number| number.parse().unwrap())
            .collect();
        assert!((at[0] + 2.0 * at[2] - 1.5).abs() < 1e-8);
    }
}

#[test]
fn contours_lie_on_their_level_and_names_stay_text() {
    let desk = Desk::new();
    let lines = desk.written("contours plane.csv --scheme linear --levels 52 -o c.geojson");
    let lines: Value = serde_json::from_slice(&lines).unwrap();
    let points = lines["features"][0]["geometry"]["coordinates"].clone();
    for [x, y] in serde_json::from_value::<Vec<[f64; 2]>>(points).unwrap() {
        assert!((x + 2.0 * y - 55.0).abs() < 1e-9);
    }
    let drawing = desk.written_text("contours plane.csv -o c.svg");
    assert!(drawing.contains("<title>Contours of &lt;z&amp;&gt;</title>"));
}

#[test]
fn render_needs_no_display_and_a_bare_top_view_is_the_field() {
    let png = Desk::new().written(
        "render plane.csv --scheme linear --bare --view top --colormap gray --range 47,55 \
         --size 40x20 -o p.png",
    );
    let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
    let mut pixels = vec![0; 40 * 20 * 4];
    reader.next_frame(&mut pixels).unwrap();
    for (index, pixel) in pixels.chunks(4).enumerate() {
        // Of the pixel's centre from the lower left corner, at ten pixels to a unit.
        let x = ((index % 40) as f64 + 0.5) / 10.0;
        let y = (19.5 - (index / 40) as f64) / 10.0;
        let expected = 255.0 * (x + 2.0 * y) / 8.0;
        assert!((f64::from(pixel[0]) - expected).abs() < 1.1, "{index}");
    }
}

#[test]
fn a_sweep_is_an_animation() {
    let line = "render plane.csv --scheme mnn --sweep tension --frames 3 --size 64x64 -o a.png";
    let png = Desk::new().written(line);
    let reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
    assert_eq!(reader.info().animation_control.unwrap().num_frames, 3);
}

#[test]
fn a_command_with_one_result_uses_the_points_of_a_pinned_first_pane() {
    let desk = Desk::new();
    let level = |height: f64| {
        let sites = [[0, 0, 0], [1, 0, 0], [0, 1, 0]];
        serde_json::json!({"kind": "surface", "sites": sites, "values": [height, height, height]})
    };
    let mut file: serde_json::Value =
        serde_json::from_str(include_str!("../data/version-1.tripatch")).unwrap();
    file["version"] = 7.into();
    file["scene"] = serde_json::json!({
        "name": "edited",
        "points": level(2.0),
        "options": {},
        "datasets": [{"points": level(1.0)}],
        "panes": [{"fit": {"scheme": "linear"}, "data": 0}, {"fit": {"scheme": "linear"}}],
        "view": {},
    });
    desk.put("s.tripatch", &file.to_string());
    desk.put("at.csv", "0.25,0.25\n");
    assert_eq!(desk.answer("eval s.tripatch --at at.csv"), 1.0);
}
