//! Point clouds, grids and features. The files in `tests/data/formats` were written by laspy and
//! GDAL; `.ci/imports.py` tries many more of theirs.

use super::*;
use crate::io::read::{NoData, loaded::Loaded};
use crate::points::Crs;
use crate::progress::Progress;
use std::path::{Path, PathBuf};

const UTM: Option<Crs> = Some(Crs::Epsg(25832));

pub const GEOJSON: &str = r#"{"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {"zinc": -1.25, "by": "=A1"}, "geometry": {"type": "Point", "coordinates": [0.5, 10]}},
    {"type": "Feature", "properties": {"zinc": 3}, "geometry": {"type": "Point", "coordinates": [2, 10.5]}},
    {"type": "Feature", "properties": {"zinc": 7}, "geometry": null},
    {"type": "Feature", "properties": {"zinc": "0"}, "geometry": {"type": "MultiPoint", "coordinates": [[1, 12]]}},
    {"type": "Feature", "properties": {"zinc": 1250.5}, "geometry": {"type": "Point", "coordinates": [1.5, 11]}}]}"#;

pub const LANDXML: &str = r#"<?xml version="1.0"?>
<LandXML><CoordinateSystem epsgCode="25832"/><Surfaces>
<Surface name="Ground"><Definition surfType="TIN"><Pnts>
<P id="7">10 0.5 -1.25</P><P id="3">10.5 2 3</P><P id="12">12 1 0</P><P id="5">11 1.5 1250.5</P>
</Pnts><Faces><F n="2 0 0">7 3 5</F><F>7 5 12</F><F i="1">3 12 5</F></Faces></Definition></Surface>
<Surface name="Design"><Definition><Pnts><P id="1">1 2 3</P></Pnts></Definition></Surface>
</Surfaces></LandXML>"#;

pub const GRASS: &str = "north: 220\nsouth: 200\neast: 130\nwest: 100\nrows: 2\ncols: 3\n\
    null: -1\nmultiplier: 2\n0.5 1 1.5\n2 -1 3\n";
pub const SURFER: &str = "DSAA\n3 2\n105 125\n205 215\n1 6\n4 1.70141e38 6\n\n1 2 3\n";
pub const ZMAP: &str = "! Top\n@Top HEADER, GRID, 4\n6, 1E+30, , 4, 1\n2, 3, 105, 125, 205, 215\n\
    0.0, 0.0, 0.0\n@\n1.00004.0000\n   2.0 1E+30\n3.0000   6.0\n";

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../../tests/data/formats")
        .join(name)
}

fn open(name: &str, options: &ReadOptions) -> crate::Result<Loaded> {
    crate::io::read::points(&fixture(name), options, &Progress::default())
}

fn with_columns(columns: &[&str]) -> ReadOptions {
    let columns = columns.iter().map(|&name| name.to_owned()).collect();
    ReadOptions {
        columns,
        ..ReadOptions::default()
    }
}

#[test]
fn a_classified_cloud_gives_its_ground_or_the_classes_asked_for() {
    let point = |k: u8| {
        [
            412_000.0 + f64::from(k % 4 * 10),
            5_623_000.0 + f64::from(k / 4 * 10),
            50.0 + f64::from(k) / 4.0,
        ]
    };
    for name in ["cloud.las", "cloud.laz", "cloud-1.4.laz"] {
        let ground = open(name, &ReadOptions::default()).unwrap();
        assert_eq!(rows(&ground), [1, 2, 3, 4, 7, 9, 11].map(point), "{name}");
        assert!(
            says(&ground, "ground was taken: 7 of class 2")
                && says(&ground, "1 point marked as withheld")
        );
        assert_eq!(ground.points.crs, UTM);

        let of = |classes: &[u8]| {
            open(
                name,
                &ReadOptions {
                    classes: classes.to_vec(),
                    ..ReadOptions::default()
                },
            )
        };
        assert_eq!(rows(&of(&[5, 6]).unwrap()), [0, 6, 10].map(point));
        assert_refused(of(&[9]), "it has 7 of class 2 (ground)");
        let intensities = open(name, &with_columns(&["x", "y", "intensity"])).unwrap();
        assert_eq!(intensities.points.values[1], Some(200.0));
    }
}

#[test]
fn a_header_that_promises_too_much_is_refused() {
    const COUNT: std::ops::Range<usize> = 107..111;
    for name in ["cloud.las", "cloud.laz"] {
        let promising = |count: u32| {
            let mut bytes = std::fs::read(fixture(name)).unwrap();
            bytes.splice(COUNT, count.to_le_bytes());
            bytes
        };
        assert_unreadable(promising(40_000_000), Format, "promises 40,000,000 points");
        assert_unreadable(promising(4_000_000_000), Limit, "limit");
    }
    for name in ["tiled.tif", "surfer-6.grd", "surfer-7.grd", "points.shp"] {
        let bytes = std::fs::read(fixture(name)).unwrap();
        assert_eq!(
            read(&bytes[..bytes.len() - 5])
                .err()
                .map(|cause| cause.kind()),
            Some(Format),
            "{name}"
        );
    }
    assert_unreadable(
        GRASS.replace("rows: 2", "rows: 2000000"),
        Format,
        "ends after 6",
    );
    assert_unreadable(SURFER.replace("3 2", "30000 30000"), Limit, "limit");
    assert_unreadable(
        &LANDXML[..LANDXML.find("</Faces>").unwrap()],
        Format,
        "cut short",
    );
}

#[test]
fn a_cloud_with_zeros_at_its_end_or_points_beyond_its_bounds_gets_a_warning() {
    const RECORD_LENGTH: usize = 105;
    const GREATEST_Z: std::ops::Range<usize> = 211..219;
    let sound = std::fs::read(fixture("cloud.las")).unwrap();
    let has_warning = |loaded: &Loaded| loaded.notes.iter().any(crate::Note::is_warning);
    assert!(!has_warning(&read(&sound).unwrap()));

    let mut unfinished = sound.clone();
    unfinished[sound.len() - 2 * usize::from(sound[RECORD_LENGTH])..].fill(0);
    let loaded = read(unfinished).unwrap();
    assert!(says(&loaded, "2 points of nothing but zeros") && !says(&loaded, "outside the bounds"));

    // The heights rise from 50 to 52.75 by the file's own step of 0.25, and one step is spared.
    let mut stale = sound;
    stale.splice(GREATEST_Z, 51.9_f64.to_le_bytes());
    assert!(says(&read(stale).unwrap(), "3 points outside the bounds"));
}

#[test]
fn a_laz_file_in_one_stream_is_read() {
    const POINTS_START: usize = 96;
    let chunked = std::fs::read(fixture("cloud.laz")).unwrap();
    let start = u32::from_le_bytes(*chunked[POINTS_START..].first_chunk().unwrap()) as usize;
    let packing = memchr::memmem::find(&chunked, b"laszip encoded").unwrap() + 52;
    for chunk_size in [0, 50_000, u32::MAX] {
        // A lone chunk is such a stream, once the place of the table is taken from before it.
        let mut stream = [&chunked[..start], &chunked[start + 8..]].concat();
        stream[packing] = 1;
        stream[packing + 12..][..4].copy_from_slice(&chunk_size.to_le_bytes());
        assert_eq!(rows(&read(stream).unwrap()), rows(&read(&chunked).unwrap()));
    }
}

#[test]
fn reading_a_cloud_can_be_cancelled() {
    let progress = Progress::default();
    let bytes = std::fs::read(fixture("cloud.laz")).unwrap();
    let options = &ReadOptions::default();
    let context = crate::io::read::context::Context {
        path: None,
        options,
        progress: &progress,
    };
    progress.cancel();
    assert_refused(
        crate::io::read::source::Source::from_bytes(bytes, context),
        "cancelled",
    );
}

#[test]
fn one_grid_is_the_same_in_every_format() {
    let centres = [
        [105.0, 205.0, 4.0],
        [105.0, 215.0, 1.0],
        [115.0, 215.0, 2.0],
        [125.0, 205.0, 6.0],
        [125.0, 215.0, 3.0],
    ];
    let check = |loaded: Loaded, crs: Option<Crs>| {
        let mut found = rows(&loaded);
        found.sort_by(|one, other| one.partial_cmp(other).unwrap());
        assert_eq!((found, &loaded.points.crs), (centres.to_vec(), &crs));
        assert!(says(&loaded, "1 cell with no data"));
    };
    for (name, crs) in [
        ("tiled.tif", UTM),
        ("striped.tif", UTM),
        ("masked-12-bit.tif", UTM),
        ("surfer-6.grd", None),
        ("surfer-7.grd", None),
    ] {
        check(open(name, &ReadOptions::default()).unwrap(), crs);
    }
    let esri = "cellsize 10\nyllcenter 205\nNODATA_value -9999.9\nnrows 2\nxllcorner 100\nncols 3\n1 2 3\n4 -9999.900390625 6";
    for text in [GRASS, &GRASS.replace("2 -1 3", "2 * 3"), SURFER, ZMAP, esri] {
        check(read(text).unwrap(), None);
    }
    let terse = "north:1\nsouth:0\neast:2\nwest:0\nrows:1\ncols:2\n7 8";
    assert_eq!(rows(&read(terse).unwrap())[1], [1.5, 0.5, 8.0]);
    let in_degrees = "north: 1:30N\nsouth: 0:30S\neast: 10W\nwest: 12W\nrows: 1\ncols: 1\n7\n";
    assert_eq!(rows(&read(in_degrees).unwrap()), [[-11.0, 0.5, 7.0]]);
}

#[test]
fn features_take_their_value_from_z_or_an_attribute() {
    let shapes = open("points.shp", &ReadOptions::default()).unwrap();
    assert_eq!((rows(&shapes), shapes.points.crs), (ROWS.to_vec(), UTM));

    let features = read(GEOJSON).unwrap();
    assert_eq!(rows(&features), ROWS);
    assert!(says(&features, "1 feature with no geometry"));
    assert_eq!(features.points.crs, Some(Crs::WGS_84));

    // A dummy z loses to an attribute that is called a height, and the user is told.
    let flat = read(format!(
        "Our wells\nWKT;elev\n{}",
        table("Point z (X Y 0);Z\n")
    ))
    .unwrap();
    assert_eq!(rows(&flat), ROWS);
    assert!(flat.doubt.is_some());
    assert_gives_rows(table("{\"type\":\"Point\",\"coordinates\":[X,Y,Z]}\n"));
    assert_gives_rows(format!(
        "id,geom\n{}",
        table("1,\"SRID=25832;Point(X Y Z)\"\n")
    ));
}

#[test]
fn an_empty_geometry_is_left_out_with_a_note() {
    for empty in [
        r#"{"type": "Point", "coordinates": []}"#,
        r#"{"type": "Point", "coordinates": [null, null]}"#,
        r#"{"type": "MultiPoint", "coordinates": [[]]}"#,
        r#"{"type": "Polygon", "coordinates": null}"#,
        r#"{"type": "GeometryCollection", "geometries": [{"type": "Point", "coordinates": []}]}"#,
    ] {
        let loaded = read(GEOJSON.replace("null", empty)).unwrap();
        assert!(
            rows(&loaded) == ROWS && says(&loaded, "1 feature with no geometry"),
            "{empty}"
        );
    }
    let half = r#"{"type": "Point", "coordinates": [1]}"#;
    assert_unreadable(GEOJSON.replace("null", half), Format, "as GeoJSON");
}

#[test]
fn the_names_of_a_shapefiles_attributes_follow_its_code_page() {
    let folder = tempfile::tempdir().unwrap();
    let beside = |extension: &str| folder.path().join("points").with_extension(extension);
    std::fs::copy(fixture("points.shp"), beside("shp")).unwrap();
    for (code_page, stored, name) in [
        ("", &b"H\xf6he\0"[..], "Höhe"),
        ("", "Höhe\0".as_bytes(), "Höhe"),
        ("ANSI 1251", b"\xc4\xed\xee\0", "Дно"),
        ("88592", b"V\xfd\xb9ka\0", "Výška"),
    ] {
        let mut table = std::fs::read(fixture("points.dbf")).unwrap();
        table[32..][..stored.len()].copy_from_slice(stored);
        std::fs::write(beside("dbf"), table).unwrap();
        std::fs::write(beside("cpg"), code_page).unwrap();
        assert_refused(
            crate::Points::read(beside("shp"), &["x", "y", "none"]),
            name,
        );
    }
}

#[test]
fn a_faulty_first_geometry_is_not_taken_for_the_header() {
    let rows = table("Point (X Y),Z\n");
    let faulty = format!("WKT,elev\nPOINT\u{a0}(1 2),5\n{rows}");
    assert_unreadable(faulty, crate::ErrorKind::Format, "line 2: 'POINT");
    let worded = format!("WKT,elev\nunknown,5\n{rows}");
    assert_unreadable(worded, crate::ErrorKind::Format, "line 2: 'unknown'");
    assert_gives_rows(format!("Point (WGS 84),elev\n{rows}"));
}

#[test]
fn a_landxml_surface_has_its_northing_first_and_its_own_visible_triangles() {
    let loaded = read(LANDXML).unwrap();
    assert_eq!((rows(&loaded), &loaded.points.crs), (ROWS.to_vec(), &UTM));
    let cells: Vec<Vec<_>> = loaded
        .cells
        .iter()
        .map(|cell| cell.iter().map(|row| row.0).collect())
        .collect();
    assert_eq!(cells, [[0, 1, 3], [0, 3, 2]]);
    assert!(says(&loaded, "'Ground' of Ground, Design"));

    let other = ReadOptions {
        sheet: Some("design".into()),
        ..ReadOptions::default()
    };
    assert_eq!(
        rows(&read_with(LANDXML, &other).unwrap()),
        [[2.0, 1.0, 3.0]]
    );
    assert_unreadable(
        LANDXML.replace("7 5 12", "7 5 13"),
        Format,
        "line 5: a face needs",
    );
    assert_unreadable(
        "<?xml version=\"1.0\"?><gpx></gpx>",
        Format,
        "gpx, and no LandXML",
    );
}

#[test]
fn a_landxml_surface_without_faces_gives_its_sources_and_not_the_control_points() {
    let with = |sources: &str| {
        let control = "<CgPoints><CgPoint>1 2 3</CgPoint></CgPoints>";
        let surface = format!("<Surface><SourceData>{sources}</SourceData></Surface>");
        read(format!(
            "<LandXML>{control}<Surfaces>{surface}</Surfaces></LandXML>"
        ))
        .unwrap()
    };
    let list = format!("<PntList3D>{}</PntList3D>", table("Y X Z "));
    let spots = with(&format!("<DataPoints>{list}</DataPoints>"));
    assert!(rows(&spots) == ROWS && spots.notes.is_empty());

    let contour = r#"<Contour elev="7"><PntList2D>1 2 3 4</PntList2D></Contour>"#;
    let lines = with(&format!("<Breakline>{list}</Breakline>{contour}"));
    assert_eq!(
        rows(&lines)[3..],
        [ROWS[3], [2.0, 1.0, 7.0], [4.0, 3.0, 7.0]]
    );
    assert!(says(&lines, "gave only their corners"));
    assert!(says(&with(""), "survey points were read instead"));
}

#[test]
fn a_mesh_obeys_its_options_and_loses_the_faces_of_a_dropped_vertex() {
    let text = "v 9 9 -9999\n".to_owned() + &table("v X Y Z\n") + "f 2 3 5\nf 1 2 3\n";
    let options = ReadOptions {
        nodata: NoData::of_words(["-9999"]),
        ..ReadOptions::default()
    };
    let loaded = read_with(text, &options).unwrap();
    assert_eq!(rows(&loaded), ROWS);
    assert_eq!(loaded.cells, [[0, 1, 3].map(crate::points::Row)]);

    let y_up = "v 0 0 0\nv 4 0.1 0\nv 0 0.3 4\nf 1 2 3\n";
    assert!(says(&read(y_up).unwrap(), "y may be up"));
    let turned = read_with(y_up, &with_columns(&["1", "3", "2"])).unwrap();
    assert!(turned.notes.is_empty() && rows(&turned)[2] == [0.0, 4.0, 0.3]);
    assert_refused(
        read_with(y_up, &with_columns(&["1", "2", "4"])),
        "no column '4'",
    );
}
