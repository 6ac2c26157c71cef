//! The program as a user runs it.
#![cfg(feature = "app")]

use serde_json::Value;
use std::process::{Command, Output};

/// A folder with a tilted plane, z = x + 2y − 3 over [10, 14] × [20, 22], and a linear volume.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        desk.put(
            "plane.csv",
            "x,y,<z&>\n10,20,47\n14,20,51\n14,22,55\n10,22,51\n11,21,50\n",
        );
        let corners = (0..8).map(|k| {
            format!(
                "{},{},{},{}\n",
                k & 1,
                k >> 1 & 1,
                k >> 2,
                (k & 1) + 2 * (k >> 2)
            )
        });
        desk.put(
            "cube.csv",
            &format!("x,y,z,w\n{}", corners.collect::<String>()),
        );
        desk
    }

    fn put(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).unwrap();
    }

    fn file(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    fn attempt(&self, line: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tripatch"));
        command
            .args(line.split(' '))
            .current_dir(self.0.path())
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY")
            .output()
            .unwrap()
    }

    /// Standard output and standard error.
    fn run(&self, line: &str) -> [String; 2] {
        let output = self.attempt(line);
        let texts = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(output.status.success(), "{line}: {}", texts[1]);
        texts
    }

    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(line)[0]).unwrap()
    }

    fn written(&self, line: &str) -> Vec<u8> {
        self.run(line);
        self.file(line.rsplit(' ').next().unwrap())
    }

    fn written_text(&self, line: &str) -> String {
        String::from_utf8_lossy(&self.written(line)).into_owned()
    }
}

#[test]
fn eval_answers_each_query_in_order() {
    let desk = Desk::new();
    desk.put("at.csv", "y,x\n20,12\n,5\n0,0\n");
    assert_eq!(
        desk.run("eval plane.csv --at at.csv --scheme linear --fields z,zy")[0],
        "x,y,z,zy\n12,20,49,2\nNaN,NaN,NaN,NaN\n0,0,NaN,NaN\n"
    );
    desk.put("at.txt", "0.5 0.25 0.25\n");
    assert_eq!(
        desk.run("eval cube.csv --at at.txt --fields w,wz")[0],
        "x,y,z,w,wz\n0.5,0.25,0.25,1,2\n"
    );
}

#[test]
fn a_function_given_derivatives_and_own_triangles_reach_the_fit() {
    let desk = Desk::new();
    desk.put("sites.txt", "0 0\nNA NA\n1 0\n1 1\n0 1\n");
    desk.put("triangles.txt", "0 2 4\n2 3 4\n");
    desk.put("at.txt", "0.5 0.5\n");
    assert!(
        desk.run("eval sites.txt --at at.txt --function x*y --scheme linear --fields z,error")[0]
            .ends_with(",0.5,0.25\n")
    );
    assert!(
        desk.run(
            "eval sites.txt --at at.txt --function x*y --scheme linear --triangles triangles.txt"
        )[0]
        .ends_with("0.5,0.5,0\n")
    );
    desk.put(
        "slopes.csv",
        "x,y,z,zx,zy\n0,0,0,0,0\n1,0,1,2,0\n1,1,1,2,0\n0,1,0,0,0\n",
    );
    let answer = desk.run("eval slopes.csv --at at.txt --scheme bbg")[0].clone();
    assert!(
        (answer
            .trim()
            .rsplit(',')
            .next()
            .unwrap()
            .parse::<f64>()
            .unwrap()
            - 0.25)
            .abs()
            < 1e-14
    );
}

#[test]
fn reports_are_json_on_standard_output_and_notes_are_not() {
    let desk = Desk::new();
    let info = desk.json("info plane.csv --json");
    assert_eq!(
        (&info["points"], &info["triangles"]),
        (&5.into(), &4.into())
    );
    assert_eq!(desk.json("info cube.csv --json")["tetrahedra"], 6);
    assert_eq!(
        desk.json("schemes --json").as_array().unwrap().len(),
        tripatch::Scheme::all().count()
    );
    assert_eq!(
        desk.json("compare plane.csv --json --function x^8/1e8")[0]["scheme"],
        "nonic-full"
    );
    assert!(desk.run("info plane.csv --scheme linear --gamma 3")[1].contains("--gamma is ignored"));
}

#[test]
fn grids_put_each_value_at_its_coordinates() {
    let desk = Desk::new();
    let grid = |name: &str| format!("grid plane.csv --scheme linear --cell 2 -o {name}");
    assert!(desk.written_text(&grid("g.asc")).ends_with(
        "xllcenter 10\nyllcenter 20\ncellsize 2\nNODATA_value -9999.0\n51 53 55\n47 49 51\n"
    ));
    assert_eq!(
        desk.written_text(&grid("g.grd")),
        "DSAA\n3 2\n10 14\n20 22\n47 55\n47 49 51\n51 53 55\n"
    );
    assert!(
        desk.written_text(&grid("g.csv"))
            .starts_with("x,y,z\n10,20,47\n12,20,49\n")
    );
    let numpy = desk.written(&grid("g.npy"));
    assert!(
        String::from_utf8_lossy(&numpy[..128]).contains("'shape': (2, 3)")
            && numpy[136..144] == 49_f64.to_ne_bytes()
    );
    let mut tiff =
        tiff::decoder::Decoder::new(std::io::Cursor::new(desk.written(&grid("g.tif")))).unwrap();
    assert_eq!(
        tiff.get_tag_f64_vec(tiff::tags::Tag::ModelTiepointTag)
            .unwrap()[3..5],
        [9.0, 23.0]
    );
    assert!(
        matches!(tiff.read_image().unwrap(), tiff::decoder::DecodingResult::F64(values) if values[..3] == [51.0, 53.0, 55.0])
    );
    assert!(
        desk.written_text("grid cube.csv --size 4x3x2 -o c.npy")
            .contains("'shape': (2, 3, 4)")
    );
}

#[test]
fn meshes_and_grids_read_back_as_the_same_plane() {
    let desk = Desk::new();
    desk.put("at.txt", "12.5 21.25\n");
    for line in [
        "mesh plane.csv --steps 2 -o m.obj",
        "mesh plane.csv --steps 2 -o m.ply",
        "grid plane.csv --size 3x5 -o g.asc",
        "points plane.csv -o p.csv",
        "points plane.csv -o s.tripatch",
    ] {
        desk.run(&line.replace(" -o", " --scheme linear -o"));
        assert!(
            desk.run(&format!(
                "eval {} --at at.txt --scheme linear",
                line.rsplit(' ').next().unwrap()
            ))[0]
                .ends_with(",52\n"),
            "{line}"
        );
    }
    desk.put(
        "far.csv",
        "500000,5000000,1\n500001,5000000,2\n500000,5000001,3\n",
    );
    assert!(
        desk.run("mesh far.csv --steps 1 -o m.stl")[1].contains("add (500000, 5000000, 0)")
            && desk.file("m.stl").len() == 84 + 50
    );
    let isosurface = desk.written_text("mesh cube.csv --level 1.5 --steps 2 -o i.obj");
    let vertices = isosurface
        .lines()
        .filter_map(|line| line.strip_prefix("v "))
        .map(|line| {
            line.split(' ')
                .map(|n| n.parse().unwrap())
                .collect::<Vec<f64>>()
        });
    assert!(
        isosurface.contains("\nf ")
            && vertices
                .into_iter()
                .all(|v| (v[0] + 2.0 * v[2] - 1.5).abs() < 1e-8)
    );
}

#[test]
fn contours_lie_on_their_level_and_names_stay_text() {
    let desk = Desk::new();
    let lines: Value = serde_json::from_slice(
        &desk.written("contours plane.csv --scheme linear --levels 52 -o c.geojson"),
    )
    .unwrap();
    let points = lines["features"][0]["geometry"]["coordinates"]
        .as_array()
        .unwrap();
    assert!(
        points
            .iter()
            .all(|p| (p[0].as_f64().unwrap() + 2.0 * p[1].as_f64().unwrap() - 55.0).abs() < 1e-9)
    );
    assert!(
        desk.written_text("contours plane.csv -o c.svg")
            .contains("<title>Contours of &lt;z&amp;&gt;</title>")
    );
}

#[test]
fn render_needs_no_display_and_a_bare_top_view_is_the_field() {
    let desk = Desk::new();
    let png = desk.written(
        "render plane.csv --scheme linear --bare --view top --colormap gray --range 47,55 --size 40x20 -o p.png",
    );
    let mut pixels = vec![0; 40 * 20 * 4];
    png::Decoder::new(std::io::Cursor::new(png))
        .read_info()
        .unwrap()
        .next_frame(&mut pixels)
        .unwrap();
    for (k, pixel) in pixels.chunks(4).enumerate() {
        let rise = ((k % 40) as f64 + 0.5) / 10.0 + (19.5 - (k / 40) as f64) / 5.0;
        assert!(
            (f64::from(pixel[0]) - 255.0 * rise / 8.0).abs() < 1.1,
            "{k}"
        );
    }
    let animation = desk
        .written("render plane.csv --scheme mnn --sweep tension --frames 3 --size 64x64 -o a.png");
    assert_eq!(
        png::Decoder::new(std::io::Cursor::new(animation))
            .read_info()
            .unwrap()
            .info()
            .animation_control
            .unwrap()
            .num_frames,
        3
    );
}

#[test]
fn a_refusal_is_a_sentence_and_a_status_and_leaves_no_file() {
    let desk = Desk::new();
    let cases = [
        ("info absent.csv", 1, "absent.csv: No such file"),
        ("info plane.csv --scheme nonic-full", 1, "--function"),
        (
            "info plane.csv --scheme kolb-seidel --tension -1",
            1,
            "not negative",
        ),
        ("info plane.csv --scheme tetra-bbg", 1, "--columns"),
        ("info plane.csv --function sin(", 1, "formula"),
        ("info plane.csv --scheme cubic", 2, "clough-tocher"),
        ("grid plane.csv --size 100000x100000 -o out.npy", 1, "limit"),
        ("grid plane.csv --cell 1e-9 -o out.npy", 1, "limit"),
        ("grid plane.csv --size 9x9 -o plane.csv", 1, "is the input"),
        ("grid plane.csv --size 9x9 -o out.xyz", 1, ".tif"),
        ("grid plane.csv -o out.npy", 2, "--size"),
        ("render plane.csv --size 90000x10 -o out.png", 1, "20000"),
        ("render plane.csv --plot error -o out.png", 1, "--function"),
        ("mesh cube.csv --level 99 -o out.obj", 1, "nowhere"),
    ];
    let no_display = cfg!(target_os = "linux").then_some(("plane.csv", 1, "tripatch render"));
    for (line, status, cause) in cases.into_iter().chain(no_display) {
        let output = desk.attempt(line);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(status)
                && message.contains(cause)
                && output.stdout.is_empty(),
            "{line}: {message}"
        );
    }
    assert_eq!(std::fs::read_dir(desk.0.path()).unwrap().count(), 2);
}
