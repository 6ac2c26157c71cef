//! Boundaries, breaklines and masks from every format that has them.

use super::gis::fixture;
use crate::data::{Crs, Points};
use crate::io::read::polylines::in_bytes;
use crate::io::read::{Context, Lines, ReadOptions};
use crate::mesh::LineKind::{self, Boundary, Breakline, Mask};
use crate::progress::Progress;
use crate::testing::assert_refused;
use crate::{Polyline, Result};

pub fn lines_beside(points: &Points, name: &str, bytes: &[u8], kind: LineKind) -> Result<Lines> {
    let context = Context {
        path: Some(name.as_ref()),
        options: &ReadOptions::default(),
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

    let faulty_start = read("a.csv", "about 0,0\n0,0\n1,0\n0,1\n", Mask).unwrap();
    assert!(faulty_start.notes[0].is_warning());
    assert_refused(
        read("a.csv", "0,0\n\n1,0\n0,1\n", Mask),
        "from line 1 has 1",
    );
    assert_refused(
        read("a.csv", "n/a,0\n0,0\n1,0\n0,1\n", Mask),
        "missing on line 1",
    );
    let inverted = read("a.bln", "3,1\n0,0\n1,0\n0,1\n", Mask).unwrap();
    assert!(inverted.notes[0].text().contains("blank what is inside"));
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
