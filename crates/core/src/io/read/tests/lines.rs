//! Boundaries, breaklines and masks from every format that has them.

use super::gis::fixture;
use crate::io::read::polylines::in_bytes;
use crate::io::read::{Context, Lines, NoData, ReadOptions};
use crate::mesh::LineKind::{self, Boundary, Breakline, Mask};
use crate::points::{Crs, Points};
use crate::progress::Progress;
use crate::testing::assert_refused;
use crate::{Fit, Options, Polyline, Result, Surface};

pub fn lines_beside(points: &Points, name: &str, bytes: &[u8], kind: LineKind) -> Result<Lines> {
    let options = ReadOptions {
        area: (!points.is_empty()).then(|| points.bounds()),
        nodata: NoData::of_words(["-1", "0"]),
        ..ReadOptions::default()
    };
    let context = Context {
        path: Some(name.as_ref()),
        options: &options,
        progress: &Progress::default(),
    };
    in_bytes(bytes.to_vec(), kind, points, context)
}

fn read(name: &str, text: &str, kind: LineKind) -> Result<Lines> {
    lines_beside(&Points::default(), name, text.as_bytes(), kind)
}

fn line(corners: &[[f64; 2]], heights: &[f64]) -> Polyline {
    Polyline {
        corners: corners.to_vec(),
        heights: heights.to_vec(),
    }
}

#[test]
fn two_lines_are_the_same_in_every_format() {
    let expected = [
        line(&[[20.0, 50.0], [80.0, 50.0]], &[9.0, 8.5]),
        line(&[[1.0, 2.0], [3.0, 4.0]], &[]),
    ];
    let geojson =
        r#"{"type":"MultiLineString","coordinates":[[[20,50,9],[80,50,8.5]],[[1,2],[3,4]]]}"#;
    for (name, text) in [
        ("a.csv", "20,50,9\n80,50,8.5\n\n1,2,\n3,4,\n"),
        ("a.gmt", "> one\n20 50 9\n80 50 8.5\n> two\n1 2\n3 4\n"),
        (
            "a.csv",
            "line,y,x,z\n1,50,20,9\n1,50,80,8.5\n2,2,1,\n2,4,3,\n",
        ),
        ("a.bln", "2,1 \"Ridge\"\n20,50,9\n80,50,8.5\n2\n1 2\n3 4\n"),
        ("a.txt", "2,0\n20,50,9\n80,50,8.5\n2,0\n1,2\n3,4\n"),
        (
            "a.csv",
            "WKT\n\"LINESTRING Z (20 50 9,80 50 8.5)\"\n\"LINESTRING M (1 2 7,3 4 7)\"\n",
        ),
        ("a.json", geojson),
    ] {
        assert_eq!(
            read(name, text, Breakline).unwrap().polylines,
            expected,
            "{text}"
        );
    }
}

#[test]
fn a_gap_or_text_among_heights_is_an_error_with_its_line() {
    for (name, text, cause) in [
        (
            "a.csv",
            "x,y,z\n0,0,1\n1,0,\n2,0,3\n",
            "line 3 has no height",
        ),
        ("a.txt", "0 0 1\n1 0 2\n2 0\n", "line 3 has no height"),
        ("a.csv", "0,0,1\n1,0,top\n2,0,top\n", "line 2: 'top'"),
        ("a.bln", "2,1\n0,0,1\n1,0\n", "line 3 has no height"),
        ("a.bln", "2,1\n0,0,1\n1,0,top\n", "line 3: 'top'"),
        ("a.bln", "3,1\n0,0,1\n1,0,2\n", "promises 3 corners"),
        (
            "a.json",
            r#"{"type":"LineString","coordinates":[[0,0,1],[1,0]]}"#,
            "corner 2 has no height",
        ),
    ] {
        assert_refused(read(name, text, Breakline), cause);
    }
}

#[test]
fn rings_lose_their_repeated_corner_and_a_mask_its_heights() {
    let bytes = std::fs::read(fixture("rings.shp")).unwrap();
    let rings = |kind| {
        lines_beside(&Points::default(), "-", &bytes, kind)
            .unwrap()
            .polylines
    };
    let sizes = |kind| -> Vec<_> {
        rings(kind)
            .iter()
            .map(|ring| [ring.corners.len(), ring.heights.len()])
            .collect()
    };
    assert_eq!(sizes(Boundary), [[3, 3]; 2]);
    assert_eq!(sizes(Mask), [[3, 0]; 2]);
    assert_eq!(sizes(Breakline), [[4, 4]; 2]);

    assert_refused(
        read("a.csv", "0,0\n\n1,0\n0,1\n", Mask),
        "from line 1 has 1",
    );
    assert_refused(
        read("a.csv", "n/a,0\n0,0\n1,0\n0,1\n", Mask),
        "missing on line 1",
    );
    let inverted = read("a.bln", "3,1\n0,0\n1,0\n0,1\n", Boundary).unwrap();
    assert!(inverted.notes[0].text().contains("blank what is inside"));
}

#[test]
fn a_mask_obeys_the_flags_of_a_bln_file() {
    let points = Points::surface([[0.0, 0.0, 1.0], [20.0, 0.0, 1.0], [0.0, 20.0, 1.0]]);
    let square = |flag: u8, [a, b]: [u8; 2]| {
        format!("5,{flag}\n{a},{a}\n{b},{a}\n{b},{b}\n{a},{b}\n{a},{a}\n")
    };
    for (text, has_values, is_warned) in [
        (square(0, [2, 8]), [false, true, true], false),
        (square(1, [2, 8]), [true, false, false], false),
        (
            square(0, [2, 8]) + &square(1, [4, 6]),
            [false, true, false],
            false,
        ),
        (
            square(1, [2, 8]) + &square(1, [4, 6]),
            [true, false, true],
            true,
        ),
    ] {
        let lines = lines_beside(&points, "a.bln", text.as_bytes(), Mask).unwrap();
        assert_eq!(
            lines.notes.iter().any(crate::Note::is_warning),
            is_warned,
            "{text}"
        );
        let options = Options {
            mask: lines.polylines,
            ..Options::default()
        };
        let surface = Surface::fit(&points, &options, &Fit::known("linear")).unwrap();
        let found = [1.0, 3.0, 5.0].map(|along| surface.height(along, along).is_finite());
        assert_eq!(found, has_values, "{text}");
    }
}

#[test]
fn lines_in_another_system_are_refused_with_both_names() {
    let mut points = Points::sites([[412_000.0, 5_623_000.0], [412_100.0, 5_623_100.0]]);
    points.crs = Some(Crs::Epsg(25832));
    let in_degrees = br#"{"type":"LineString","coordinates":[[7.7,50.7],[7.8,50.8]]}"#;
    let both = "EPSG:4326 (WGS 84), but the points are in EPSG:25832";
    assert_refused(lines_beside(&points, "a.json", in_degrees, Breakline), both);
    let unlabelled = br#"{"type":"LineString","coordinates":[[412010,5623010],[412020,5623020]]}"#;
    assert!(lines_beside(&points, "a.json", unlabelled, Breakline).is_ok());
}

fn sizes(lines: &Lines) -> Vec<usize> {
    let polylines = lines.polylines.iter();
    polylines.map(|line| line.corners.len()).collect()
}

/// A corner for each label, along a parabola.
fn labelled<'a>(header: &str, labels: impl IntoIterator<Item = &'a str>) -> String {
    let row = |(label, k): (&str, usize)| format!("{label},{k}.5,{}.5\n", k * k);
    let rows: String = labels.into_iter().zip(0..).map(row).collect();
    format!("{header},x,y\n{rows}")
}

#[test]
fn labels_part_lines_of_any_length() {
    for first in [2, 298, 299, 300, 5000] {
        let labels = std::iter::repeat_n("a", first).chain(["b"; 3]);
        let lines = read("a.csv", &labelled("line", labels), Breakline).unwrap();
        assert_eq!(sizes(&lines), [first, 3]);
    }
    let with_hole = [["1,0"; 4], ["1,1"; 4], ["2,0"; 4]].concat();
    let rings = read("a.csv", &labelled("id,vertex_part_ring", with_hole), Mask).unwrap();
    assert_eq!(sizes(&rings), [4; 3]);
}

#[test]
fn a_label_with_one_corner_is_refused_by_its_line() {
    for (labels, cause) in [
        (
            "Ridge ridge ridge ditch ditch",
            "line 2 has 1; its label in line is 'Ridge'",
        ),
        ("a a b a a", "line 4 has 1"),
        ("a a a a b", "line 6 has 1"),
    ] {
        let text = labelled("line", labels.split(' '));
        assert_refused(read("a.csv", &text, Breakline), cause);
    }
}

#[test]
fn corners_are_joined_with_a_warning_where_labels_are_in_doubt() {
    for (header, labels, is_in_doubt) in [
        ("id", "1 2 3 4 5 1", false),
        ("code", "a a a a a a", false),
        ("line", "a b a b a b", true),
        ("line", "a   b  ", true),
        ("fault", "a a a b b b", true),
    ] {
        let lines = read("a.csv", &labelled(header, labels.split(' ')), Breakline).unwrap();
        let is_warned = lines.notes.iter().any(crate::Note::is_warning);
        assert_eq!(
            (sizes(&lines), is_warned),
            (vec![6], is_in_doubt),
            "{labels}"
        );
    }
}

#[test]
fn a_line_may_be_level_and_run_along_an_axis() {
    for text in [
        "x,y,z,chainage\n0,1,5,0\n3,5,5,5\n",
        "x,y,z,chainage\n0,1,5,0\n3,1,6,3\n",
    ] {
        let line = &read("a.csv", text, Breakline).unwrap().polylines[0];
        assert_eq!((line.corners[0], line.heights[0]), ([0.0, 1.0], 5.0));
    }
}

#[test]
fn a_row_with_no_data_parts_lines() {
    for separator in [
        "999.000 999.000 999.000",
        "-9999 -9999 -9999",
        "-1 -1 -1",
        "NaN NaN NaN",
    ] {
        let text = format!("0 0 0\n5 1 2\n{separator}\n3 3 3\n6 5 4\n8 9 7\n{separator}\n");
        assert_eq!(sizes(&read("a.pol", &text, Breakline).unwrap()), [2, 3]);
    }
    let flat = b"1 1\n999 1\n5 7\n999 999\n2 2\n9 2\n2 9\n";
    for (side, expected) in [(10.0, &[3, 3][..]), (1000.0, &[7])] {
        let points = Points::sites([[0.0; 2], [side; 2]]);
        assert_eq!(
            sizes(&lines_beside(&points, "a", flat, Mask).unwrap()),
            expected
        );
    }
    assert_refused(
        read("a.csv", "0,0,1\n1,0,-1\n", Breakline),
        "line 2 has no height",
    );
}

#[test]
fn a_faulty_first_corner_is_no_title() {
    let under = |top: &str| read("a.csv", &format!("{top}\n90,10\n90,90\n10,90\n"), Mask);
    for faulty in ["about 10,10", "1O,10", "10,1O", "1O,1O", "10;10", "10 10"] {
        assert_refused(under(faulty), "line 1: ");
    }
    for title in ["Plot 7 of 12", "Survey,2024", "x1,y1", "3", "# 10,10"] {
        assert_eq!(sizes(&under(title).unwrap()), [3], "{title}");
    }
}
