//! The ways to name a system, and when two names mean the same one.

use super::Crs;
use crate::math::random::Random;
use crate::testing::assert_refused;

/// As GDAL wrote it for EPSG:25832.
const ESRI_UTM: &str = include_str!("../../../../../tests/data/formats/points.prj");
/// Its projection has another name in the table.
const ESRI_DUTCH: &str = include_str!("../../../../../tests/data/formats/dutch.prj");

#[test]
fn a_code_can_be_spelled_in_many_ways() {
    for (text, code) in [
        ("epsg:25832", 25832),
        (" 25832", 25832),
        ("urn:ogc:def:crs:EPSG::25832", 25832),
        ("urn:ogc:def:crs:EPSG:6.3:26986", 26986),
        ("urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::7837", 25832),
        ("EPSG:25832+7837", 25832),
        ("urn:ogc:def:crs:OGC:1.3:CRS84", 4326),
        // With heights: UTM zone 32N, and WGS 84.
        ("EPSG:5555", 25832),
        ("EPSG:4979", 4326),
        (ESRI_UTM, 25832),
    ] {
        assert_eq!(text.parse(), Ok(Crs::Epsg(code)), "{text}");
    }
    assert_refused("ESRI:54009".parse::<Crs>(), "no EPSG code");
    assert_refused("EPSG:7".parse::<Crs>(), "no EPSG code");
    assert_refused("EPSG:4978".parse::<Crs>(), "no system of map coordinates");
}

#[test]
fn systems_agree_by_their_datum_and_numbers_whatever_their_names() {
    let agrees = |text: &str, code| Crs::from_wkt(text).unwrap().agrees_with(&Crs::Epsg(code));
    let renamed = ESRI_UTM.replace("ETRS_1989_UTM_Zone_32N", "Our \"\"own\"\" [grid]");
    assert!(agrees(&renamed, 25832));
    assert!(agrees(&ESRI_UTM.replace("ETRS_1989", "Our_Datum"), 25832));
    assert!(agrees(ESRI_DUTCH, 28992) && !agrees(ESRI_DUTCH, 28991));
    assert!(!agrees(ESRI_UTM, 25833));
    assert!(!agrees(ESRI_UTM, 32632));
    assert!(!agrees(
        &ESRI_UTM.replace("\"Meter\",1.0", "\"Foot\",0.3048"),
        25832
    ));
    assert!(!agrees(
        &ESRI_UTM.replace("Transverse_Mercator", "Cassini"),
        25832
    ));
}

#[test]
fn mangled_text_is_read_or_refused() {
    let mut random = Random(16);
    let mut read = 0;
    for _ in 0..2000 {
        let mut text = ESRI_UTM.to_owned();
        let place = random.below(text.len());
        match random.below(8) {
            7 => text.truncate(place),
            scrap => text.insert_str(place, ["[", "]", "\"", ",", "(", "é", "9"][scrap]),
        }
        read += usize::from(super::Node::parse(&text).is_some());
    }
    assert!((200..1800).contains(&read), "{read}");
    assert!(Crs::from_wkt(&"A[".repeat(100_000)).is_err());
}
