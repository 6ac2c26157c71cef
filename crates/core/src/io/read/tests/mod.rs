//! Encodings, and the formats other than tables.

mod damaged;
mod gis;
mod lines;
mod units;

use super::ReadOptions;
use super::testing::*;
use crate::ErrorKind::{Format, Limit};
use crate::testing::assert_refused;

const WORKBOOK: &[u8] = include_bytes!("../../../../../../tests/data/survey.xlsx");

/// [`ROWS`] with a further property, and one face of four corners.
fn binary_ply() -> Vec<u8> {
    let header = "ply\nformat binary_big_endian 1.0\n\
        element vertex 4\nproperty float x\nproperty float y\nproperty float z\nproperty short k\n\
        element face 1\nproperty list uchar int vertex_indices\nend_header\n";
    let mut bytes = header.as_bytes().to_vec();
    for row in ROWS {
        for number in row {
            bytes.extend((number as f32).to_be_bytes());
        }
        bytes.extend((-256_i16).to_be_bytes());
    }
    bytes.push(4);
    for corner in [0_i32, 1, 3, 2] {
        bytes.extend(corner.to_be_bytes());
    }
    bytes
}

#[test]
fn text_is_read_in_any_common_encoding() {
    let text = format!("x\ty\tHöhe\n{}", table("X\tY\tZ\n"));
    let marked = format!("\u{feff}{text}");
    let utf_16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
        text.encode_utf16().flat_map(order).collect()
    };
    let (windows_1252, ..) = encoding_rs::WINDOWS_1252.encode(&text);
    for bytes in [
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
        utf_16(&text, u16::to_le_bytes),
        windows_1252.to_vec(),
    ] {
        let loaded = read(bytes).unwrap();
        assert_eq!(rows(&loaded), ROWS);
        assert_eq!(loaded.points.name(2), "Höhe");
    }
}

#[test]
fn a_workbook_is_read_from_the_sheet_that_holds_numbers() {
    let loaded = read(WORKBOOK).unwrap();
    assert_eq!(rows(&loaded), ROWS);
    assert!(says(&loaded, "'Points'"));
    assert!(says(&loaded, "missing value: line 6"));

    let options = ReadOptions {
        sheet: Some("Plan".into()),
        ..ReadOptions::default()
    };
    assert_refused(read_with(WORKBOOK, &options), "Cover, Points");
}

#[test]
fn an_ascii_grid_gives_the_centres_of_its_cells() {
    let header = "NCOLS 2\nNROWS 2\nXLLCORNER 100\nYLLCORNER 200\nCELLSIZE 10\nNODATA_VALUE -1\n";
    let loaded = read(format!("{header}1 2\n3 -1\n")).unwrap();
    let centres = [
        [105.0, 215.0, 1.0],
        [115.0, 215.0, 2.0],
        [105.0, 205.0, 3.0],
    ];
    assert_eq!(rows(&loaded), centres);
}

#[test]
fn an_ascii_grid_that_is_too_large_or_cut_short_is_refused() {
    let header =
        |side| format!("ncols {side}\nnrows {side}\nxllcorner 0\nyllcorner 0\ncellsize 1\n");
    assert_unreadable(header(100_000) + "1", Limit, "limit");
    assert_unreadable(header(2) + "1 2 3", Format, "ends after 3");
}

#[test]
fn an_obj_face_may_count_backwards_but_not_past_the_vertices() {
    assert_gives_rows(table("v X Y Z\n") + "f 1/1 2/2 3/3 -1\n");
    assert_unreadable(table("v X Y Z\n") + "f 1 2 9\n", Format, "line 5");
}

#[test]
fn a_text_ply_is_read_by_its_header() {
    let old_mac = "\u{feff}ply \rformat ascii 1.0\relement vertex 4\r\
        property float x\rproperty float y\rproperty float z\rend_header\r";
    assert_gives_rows(old_mac.to_owned() + &table("X Y Z\r"));
    let y_first = "ply\nformat ascii 1.0\nelement vertex 4\n\
        property float y\nproperty float x\nproperty float z\nend_header\n";
    assert_gives_rows(y_first.to_owned() + &table("Y X Z\n"));
    let huge = "ply\nformat ascii 1.0\nelement vertex 4000000000\nproperty float x\nend_header\n";
    assert_unreadable(huge, Limit, "limit");
}

#[test]
fn a_flat_ply_points_to_its_other_properties() {
    let header = "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n\
        property float z\nproperty float pressure\nend_header\n";
    let warns = |row| {
        says(
            &read(header.to_owned() + &table(row)).unwrap(),
            "pressure may be meant",
        )
    };
    assert!(warns("X Y Ne-17 Z\n") && !warns("X Y N Z\n"));
}

#[test]
fn a_binary_ply_gives_its_vertices_and_triangles() {
    let loaded = read(binary_ply()).unwrap();
    assert_eq!(rows(&loaded), ROWS);
    assert_eq!(loaded.cells.len(), 2);
}

#[test]
fn tecplot_is_read_by_nodes_or_in_blocks() {
    let rows = table("X Y Z\n");
    let blocks = [table("X "), table("Y\n"), table("Z, "), "4*7\n".into()].concat();
    let names = "TITLE = \"Run 3, x = 2\"\nVARIABLES = \"X\", \"Y\"\n\"Wall pressure\"\n";
    for text in [
        format!("{names}ZONE T=\"I=9\", I=2, J=2, F=POINT\n{rows}"),
        format!("variables=x,y,p\nzone i=4\n{rows}"),
        format!("VARIABLES = x y p\n{rows}"),
        format!(
            "{names}ZONE N=4, E=2,\nDATAPACKING=POINT ZONETYPE=FETRIANGLE\n{rows}1 2 3\n2 3 4\n"
        ),
        format!("VARIABLES=x y z k\nZONE I=2 J=2 DATAPACKING=BLOCK\n{blocks}"),
    ] {
        assert_gives_rows(text);
    }
    let twice = read(format!("{names}ZONE I=4\n{rows}ZONE I=4\n{rows}")).unwrap();
    assert!(twice.points.len() == 8 && says(&twice, "2 zones"));
    for (zone, cause) in [
        (format!("I=5\n{rows}"), "not 3 for each of 5 nodes"),
        (format!("I=3\n{rows}"), "not 3 for each of 3 nodes"),
        (format!("I=4\n{}", table("X Y Z ")), "needs DATAPACKING"),
        (
            format!("I=4 VARLOCATION=([3]=CELLCENTERED)\n{rows}"),
            "centres of cells",
        ),
    ] {
        assert_refused(read(format!("{names}ZONE {zone}")), cause);
    }
}
