//! The unit of height that follows from the units that a file states.

use super::gis::LANDXML;
use crate::io::read::ReadOptions;
use crate::io::read::testing::*;
use crate::points::crs::height_unit;
use crate::testing::assert_near;
use crate::{Fit, Options, Points, Quantity, Surface};

#[track_caller]
fn assert_z_scale(text: &str, expected: f64) {
    let loaded = read(text).unwrap();
    let found = loaded.points.z_scale.unwrap_or(1.0);
    assert!((found / expected - 1.0).abs() < 1e-12, "{text}: {found}");
    assert_eq!(says(&loaded, "a unit of height"), expected != 1.0, "{text}");
}

#[test]
fn headings_and_a_row_of_units_set_the_unit_of_height() {
    for (header, expected) in [
        ("X (mm),Y (mm),Z (µm)", 1e-3),
        ("x [um],y [um],height [nm]", 1e-3),
        ("X（mm）,Y（mm）,Z（µm）", 1e-3),
        ("X/mm,Y/mm,Z/μm", 1e-3),
        ("x in km,y in km,z in m", 1e-3),
        ("x_mm,y_mm,sag_um", 1e-3),
        ("EAST_M,NORTH_M,ELEV_FT", 0.3048),
        ("x (feet),y (feet),Level (m AOD)", 1.0 / 0.3048),
        ("lon,lat,depth (ft)", 0.3048),
        ("x,y,z\nmm,mm,microns", 1e-3),
        ("x,y,z\n[m],[m],[in]", 0.0254),
        // One unit, half of one, and none of length.
        ("x (US ft),y (US ft),z (ft)", 1.0),
        ("x,y,z (ft)", 1.0),
        ("x (m),y (m),torque (Nm)", 1.0),
        ("x (m),y (m),salt (mM)", 1.0),
        ("x (m),y (m),z (mm/yr)", 1.0),
        ("x_m,y_m,load/mm", 1.0),
        ("x_m,y_m,z_mm_per_km", 1.0),
    ] {
        assert_z_scale(&format!("{header}\n{}", table("X,Y,Z\n")), expected);
    }
    assert_z_scale(&format!("# x y z\n# cm cm mm\n{}", table("X Y Z\n")), 0.1);
}

#[test]
fn axes_in_unlike_units_get_a_warning() {
    for (header, row, warning) in [
        ("x (km),y (m),z (m)", "X,Y,Z\n", "x is in km and y in m"),
        ("x,y,z,w\nm,m,ft,K", "X,Y,Z,N\n", "x is in m and z in ft"),
    ] {
        assert!(says(
            &read(format!("{header}\n{}", table(row))).unwrap(),
            warning
        ));
    }
}

#[test]
fn a_vertical_system_gives_its_unit_in_any_spelling() {
    const SURVEY_FOOT: f64 = 1200.0 / 3937.0;
    let esri = r#"PROJCS["a",UNIT["Meter",1.0]],VERTCS["b",VDATUM["c"],UNIT["Foot",0.3048]]"#;
    for (spelling, metres) in [
        ("EPSG:26910+6360", SURVEY_FOOT),
        ("urn:ogc:def:crs,crs:EPSG::2263,crs:EPSG::5703", 1.0),
        ("EPSG:7406", SURVEY_FOOT),
        (esri, 0.3048),
    ] {
        assert_near(height_unit(spelling).unwrap().metres, metres, 1e-12);
    }
    assert_eq!(height_unit("EPSG:2263"), None);
}

#[test]
fn landxml_states_its_units_and_keeps_no_system_in_other_ones() {
    let with =
        |units: &str| LANDXML.replace("<Surfaces>", &format!("<Units>{units}</Units><Surfaces>"));
    assert_z_scale(
        &with(r#"<Metric linearUnit="meter" elevationUnit="feet"/>"#),
        0.3048,
    );
    let in_feet = with(r#"<Imperial linearUnit="USSurveyFoot"/>"#);
    assert_z_scale(&in_feet, 1.0);
    let loaded = read(&in_feet).unwrap();
    assert!(loaded.points.crs.is_none() && says(&loaded, "US ft, not m"));
    assert!(
        read(in_feet.replace("25832", "2263"))
            .unwrap()
            .points
            .crs
            .is_some()
    );
}

#[test]
fn the_library_fits_with_the_stated_unit_unless_the_options_name_one() {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../tests/data/faults/m-ftus.las"
    );
    let (points, _) = Points::read(path, &[]).unwrap();
    let slope = |z_scale| {
        let options = Options {
            z_scale,
            ..Options::default()
        };
        let surface = Surface::fit(&points, &options, &Fit::known("linear")).unwrap();
        surface
            .sample(412_030.0, 5_623_050.0)
            .value(Quantity::Slope)
    };
    // The file rounds to a thousandth.
    assert_near(slope(None), 0.1, 1e-3);
    assert_near(slope(Some(1.0)), 0.328, 1e-3);

    let intensities = ReadOptions {
        columns: ["x", "y", "intensity"].map(str::to_owned).into(),
        ..ReadOptions::default()
    };
    let loaded = read_with(std::fs::read(path).unwrap(), &intensities).unwrap();
    assert_eq!(loaded.points.z_scale, None);
}
