use crate::io::Loaded;
use crate::io::ReadOptions;
use crate::io::number::Decimal;
use crate::io::read::Source;
use crate::io::write;
use crate::io::write::atomic;
use crate::math::random::Random;
use crate::progress::Progress;
use crate::scene::{Builder, Detail, Scene, figures};
use crate::testing::assert_refused;
use crate::{Options, Result};

const ROWS: [[f64; 3]; 4] = [
    [0.5, 10.0, -1.25],
    [2.0, 10.5, 3.0],
    [1.0, 12.0, 0.0],
    [1.5, 11.0, 1250.5],
];

fn read_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Loaded> {
    Source::from_bytes(bytes.as_ref().to_vec(), "", options)?.points(options, &Progress::default())
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Loaded> {
    read_with(bytes, &ReadOptions::default())
}

fn rows(loaded: &Loaded) -> Vec<[f64; 3]> {
    loaded
        .points
        .sites
        .iter()
        .zip(&loaded.points.values)
        .map(|(site, value)| [site[0], site[1], value.unwrap()])
        .collect()
}

/// `pattern` has X, Y and Z where a row's numbers go, and N for its number.
fn table(pattern: &str) -> String {
    let row = |(k, [x, y, z]): (usize, [f64; 3])| {
        pattern
            .replace('X', &x.to_string())
            .replace('Y', &y.to_string())
            .replace('Z', &z.to_string())
            .replace('N', &(k + 1).to_string())
    };
    ROWS.into_iter().enumerate().map(row).collect()
}

fn says(loaded: &Loaded, text: &str) -> bool {
    loaded.notes.iter().any(|note| note.text().contains(text))
}

#[test]
fn tables_as_people_save_them_give_the_same_points() {
    let texts = [
        table("X,Y,Z\n"),
        table("X, Y, Z,\r\n"),
        table("X\tY\t  Z\r"),
        table("  X   Y \t Z  # remark\n\n"),
        table("X|Y|Z\n"),
"\u{feff}ply \rformat ascii 1.0\relement vertex 4\rproperty float x\rproperty float y\rproperty float z\rend_header\r".to_owned() + &table("X Y Z\r"),
        table("X;Y;Z\n").replace('.', ","),
        table("X Y Z\n").replace('.', ","),
        table("\"X\",\"Y\",\"Z\"\n").replace('.', ","),
        table("X,Y,\"Z\"\n").replace("1250", "1,250"),
        table("X;Y;Z\n").replace('.', ",").replace("1250", "1.250"),
        table("X,Y,Z\n").replace('-', "−").replace("12,", "1.2D1,"),
        table("Site N,X,Y,Z,\"a, \"\"b\"\"\nc\"\n"),
        format!("\u{feff}X,Y,Z\n{}", table("X,Y,Z\n")),
        format!(
            "# by us\nSurvey of 2020 03\n\nElevation (m),Northing,EASTING,note\nm,m,m,\n{}",
            table("Z,Y,X,6\" pipe\n")
        ),
        format!("# lat lon depth\n{}", table("Y X Z\n")),
        format!("x (m) y (m) z (m)\n{}", table("X Y Z\n")),
        format!("id,POINT_Y,POINT_X,zinc\n{},,,\n", table("N,Y,X,Z\n")),
        format!("\"x\" \"y\" \"z\"\n{}", table("\"N\" X Y Z\n")),
        format!("sep=;\na;b;c\n{}", table("X;Y;Z\n")),
        format!("4\n{}\u{1a}", table("X Y Z\n")),
        table("N,Y,X,Z,fence\n"),
        table("v X Y Z\n") + "f 1/1 2/2 3/3 -1\n",
        "ply\nformat ascii 1.0\nelement vertex 4\nproperty float y\nproperty float x\nproperty float z\nend_header\n"
            .to_owned()
            + &table("Y X Z\n"),
    ];
    for text in texts {
        assert_eq!(
            rows(&read(&text).unwrap_or_else(|cause| panic!("{text}: {cause}"))),
            ROWS,
            "{text}"
        );
    }
    let text = format!("x\ty\tHöhe\n{}", table("X\tY\tZ\n"));
    let utf16 = |mark: &str, order: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}")
            .encode_utf16()
            .flat_map(order)
            .collect::<Vec<_>>()
    };
    for bytes in [
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(&text).0.to_vec(),
    ] {
        let loaded = read(bytes).unwrap();
        assert_eq!(
            (rows(&loaded), loaded.points.name(2)),
            (ROWS.to_vec(), "Höhe")
        );
    }
}

#[test]
fn a_workbook_is_read_from_the_sheet_that_holds_numbers() {
    let bytes = include_bytes!("../../tests/data/survey.xlsx");
    let loaded = read(bytes).unwrap();
    assert_eq!(rows(&loaded), ROWS);
    assert!(says(&loaded, "'Points'") && says(&loaded, "missing value: line 6"));
    assert_refused(
        read_with(
            bytes,
            &ReadOptions {
                sheet: Some("Plan".into()),
                ..ReadOptions::default()
            },
        ),
        "Cover, Points",
    );
}

#[test]
fn what_is_ambiguous_or_broken_is_named_with_its_way_out() {
    let cases = [
        (table("X Y Z Z\n"), "--columns"),
        (
            format!("x,y,depth,elevation\n{}", table("X,Y,Z,Z\n")),
            "--columns",
        ),
        (
            (1..20)
                .map(|k| format!("{k},{},{}\n", k * k % 7, k % 5))
                .collect(),
            "point number",
        ),
        ("1\t2\t1,250\n2\t5\t3,500\n4\t1\t900\n".into(), "--decimal"),
        ("1.5;2;3\n2,5;5;3\n4;1;9\n".into(), "--decimal"),
        ("x,y,z\n1,5,2,5,3,5\n2,5,1,5,3,1\n".into(), "decimal commas"),
        (table("X,Y,Z\n") + "1,2,1,250.5\n", "line 5 has 4 cells"),
        (table("X,Y,Z\n") + "1,2,abc\n", "line 5: 'abc' in column 3"),
        (
            format!("x,y,z\nabc,1,2\n{}", table("X,Y,Z\n")),
            "line 2: 'abc' in x",
        ),
        (table("X,Y,Z\n") + "1,2,inf\n", "not a finite number"),
        (
            format!("1,1,1,\"open\n{}", table("X,Y,Z,a\n")),
            "line 1: a quote opens",
        ),
        (
            format!("1,2,{}", "3".repeat(2 << 20)),
            "longer than the limit",
        ),
        ("\n \n".into(), "empty"),
        ("just words\n".into(), "no rows"),
        (
            "ncols 100000\nnrows 100000\nxllcorner 0\nyllcorner 0\ncellsize 1\n1".into(),
            "limit",
        ),
        (
            "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 3".into(),
            "ends after 3",
        ),
        (table("v X Y Z\n") + "f 1 2 9\n", "line 5"),
        (
            "ply\nformat ascii 1.0\nelement vertex 4000000000\nproperty float x\nend_header\n"
                .into(),
            "limit",
        ),
    ];
    cases
        .into_iter()
        .for_each(|(text, cause)| assert_refused(read(text), cause));
    let heights = |decimal| {
        rows(
            &read_with(
                "1\t2\t1,250\n2\t5\t3,500\n",
                &ReadOptions {
                    decimal: Some(decimal),
                    ..ReadOptions::default()
                },
            )
            .unwrap(),
        )[0][2]
    };
    assert_eq!(
        [Decimal::Point, Decimal::Comma].map(heights),
        [1250.0, 1.25]
    );
}

#[test]
fn missing_values_are_left_out_with_their_lines() {
    for gap in [
        "7,7,",
        "7,7,NA",
        "7,7,NaN",
        "7,7",
        "7,,7",
        "#DIV/0!,7,7",
        "#N/A,\"7\",7",
        "\"7\",7,#N/A",
    ] {
        let loaded = read(format!("x,y,z\n\n{gap}\n{}", table("X,Y,Z\n"))).unwrap();
        assert!(
            rows(&loaded) == ROWS && says(&loaded, "1 row with a missing value: line 3"),
            "{gap}"
        );
    }
    let coded = table("X,Y,Z\n") + "7,7,-9999\n";
    assert!(says(&read(&coded).unwrap(), "--nodata=-9999"));
    assert_eq!(
        rows(
            &read_with(
                &coded,
                &ReadOptions {
                    nodata: Some(-9999.0),
                    ..ReadOptions::default()
                }
            )
            .unwrap()
        ),
        ROWS
    );
}

#[test]
fn a_large_file_keeps_its_order_and_line_numbers_across_threads() {
    let text: String = (0..120_000)
        .map(|k| {
            if k == 110_000 {
                "0.5,0.5,\n".into()
            } else {
                format!("{}.25,{k},{k}\n", k % 977)
            }
        })
        .collect();
    let loaded = read(text).unwrap();
    assert!(
        says(&loaded, "line 110001")
            && loaded.points.values.is_sorted()
            && loaded.points.len() == 119_999
    );
}

#[test]
fn an_ascii_grid_gives_the_centres_of_its_cells() {
    let loaded = read(
        "NCOLS 2\nNROWS 2\nXLLCORNER 100\nYLLCORNER 200\nCELLSIZE 10\nNODATA_VALUE -1\n1 2\n3 -1\n",
    )
    .unwrap();
    assert_eq!(
        rows(&loaded),
        [
            [105.0, 215.0, 1.0],
            [115.0, 215.0, 2.0],
            [105.0, 205.0, 3.0]
        ]
    );
}

fn binary_ply() -> Vec<u8> {
    let header = "ply\nformat binary_big_endian 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\nproperty short k\n\
        element face 1\nproperty list uchar int vertex_indices\nend_header\n";
    let vertices = ROWS.iter().flat_map(|row| {
        [
            row.map(|number| (number as f32).to_be_bytes())
                .as_flattened(),
            &[255, 0],
        ]
        .concat()
    });
    header
        .bytes()
        .chain(vertices)
        .chain([4])
        .chain([0, 1, 3, 2].into_iter().flat_map(i32::to_be_bytes))
        .collect()
}

#[test]
fn a_binary_ply_gives_its_vertices_and_triangles() {
    let loaded = read(binary_ply()).unwrap();
    assert_eq!((rows(&loaded), loaded.cells.len()), (ROWS.to_vec(), 2));
}

#[test]
fn saved_points_keep_their_other_columns_as_text() {
    let text = format!("x,y,z,note\n{}", table("X,Y,Z,\"=SUM(A1), \"\"N\"\"\"\n"));
    let options = ReadOptions {
        keeps_extras: true,
        ..ReadOptions::default()
    };
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("points.csv");
    write::points::write(
        &path,
        &Scene::new(
            "",
            read_with(text, &options).unwrap().points,
            Options::default(),
        ),
        None,
    )
    .unwrap();
    let again = read_with(std::fs::read(path).unwrap(), &options).unwrap();
    assert_eq!(
        (rows(&again), &*again.points.extras[0].cells[1]),
        (ROWS.to_vec(), "'=SUM(A1), \"2\"")
    );
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept.txt");
    std::fs::write(&path, "old").unwrap();
    assert_refused(
        atomic::write(&path, |out| {
            std::io::Write::write_all(out, &[1; 100_000])
                .and(Err(std::io::Error::other("disk full")))
        }),
        "disk full",
    );
    assert_eq!(
        (
            std::fs::read_to_string(&path).unwrap(),
            std::fs::read_dir(folder.path()).unwrap().count()
        ),
        ("old".to_owned(), 1)
    );
}

fn saved(scene: &Scene) -> String {
    let mut bytes = Vec::new();
    scene.write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn scenes_come_back_whole_and_damaged_or_newer_ones_are_refused() {
    for scene in figures::EXAMPLES
        .iter()
        .chain(&figures::PAPERS)
        .map(figures::Figure::scene)
        .chain([figures::blank()])
    {
        assert_eq!(Scene::read(saved(&scene).as_bytes()).unwrap(), scene);
    }
    let text = saved(&figures::EXAMPLES[0].scene());
    let cases = [
        ("\"version\":1", "\"version\":2", "newer"),
        ("nonic", "decic", "no scheme"),
        ("values\":[null,", "values\":[", "differ in length"),
        ("}}\n", "", "damaged"),
    ];
    cases.into_iter().for_each(|(from, to, cause)| {
        assert_refused(Scene::read(text.replace(from, to).as_bytes()), cause)
    });
}

#[test]
fn a_version_1_scene_opens_with_nothing_lost() {
    fn is_within(old: &serde_json::Value, new: &serde_json::Value) -> bool {
        match old {
            serde_json::Value::Object(members) => members
                .iter()
                .all(|(name, member)| is_within(member, &new[name])),
            serde_json::Value::Array(items) => items
                .iter()
                .enumerate()
                .all(|(k, item)| is_within(item, &new[k])),
            _ => {
                old == new
                    || old
                        .as_f64()
                        .is_some_and(|number| Some(number) == new.as_f64())
            }
        }
    }
    let text = include_str!("../../tests/data/version-1.tripatch");
    let scene = Scene::read(text.as_bytes()).unwrap();
    let [old, new] =
        [text, &saved(&scene)].map(|text| serde_json::from_str::<serde_json::Value>(text).unwrap());
    assert!(is_within(&old["scene"], &new["scene"]));
    let built = Builder::default()
        .build(
            &scene,
            Detail {
                budget: 2000,
                is_draft: true,
                focus: None,
            },
            &Progress::default(),
        )
        .unwrap();
    assert_eq!(
        built.panes[0].model.surface().unwrap().height(0.4, 0.5),
        1.5
    );
}

#[test]
fn damaged_files_of_every_kind_are_read_or_refused() {
    let samples = [
        format!("# c\nx;y;z;zx;zy;note\n{}", table("X;Y;Z;1;2;\"a\"\n")).into_bytes(),
        table("N Y X Z oak tree\n").into_bytes(),
        (table("v X Y Z\n") + "f 1 2 4\nf 2 3 4\n").into_bytes(),
        b"ncols 2\nnrows 2\nxllcorner 1\nyllcorner 2\ncellsize 1\n1 2\n3 4\n".to_vec(),
        binary_ply(),
        include_bytes!("../../tests/data/survey.xlsx").to_vec(),
        include_str!("../../tests/data/version-1.tripatch")
            .split_whitespace()
            .collect::<String>()
            .into_bytes(),
    ];
    let scraps = [
        "", "\"", "\n", ",", ";", " ", "-", "0", "9", "99", "e99", "e-99", "NaN", "#", "é", "\0",
        "null", "\r", "\t",
    ];
    let (mut random, mut built) = (Random(21), 0);
    for mut bytes in samples.into_iter().cycle().take(5000) {
        for _ in 0..1 + random.below(2) {
            let (at, scrap) = (
                random.below(bytes.len()),
                scraps[random.below(scraps.len())],
            );
            bytes.splice(at..bytes.len().min(at + random.below(3)), scrap.bytes());
        }
        let options = ReadOptions {
            keeps_extras: true,
            ..ReadOptions::default()
        };
        let scene = Source::from_bytes(bytes, "", &options).and_then(|source| match source {
            Source::Scene(scene) => Ok(*scene),
            other => other.points(&options, &Progress::default()).map(|loaded| {
                Scene::new(
                    "",
                    loaded.points,
                    Options {
                        cells: loaded.cells.into(),
                        ..Options::default()
                    },
                )
            }),
        });
        let detail = Detail {
            budget: 200,
            is_draft: true,
            focus: None,
        };
        built += usize::from(
            scene
                .and_then(|scene| Builder::default().build(&scene, detail, &Progress::default()))
                .is_ok(),
        );
    }
    assert!(built > 500, "{built}");
}
