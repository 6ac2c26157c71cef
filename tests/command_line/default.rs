//! What `auto` makes of whole files.

use crate::desk::Desk;

#[test]
fn a_landxml_surface_keeps_its_own_faces() {
    let desk = Desk::with_faults();
    desk.put("at.csv", "1018.45,2009.37\n");
    let line = "eval design-tin.xml --at at.csv";
    // On the plane through the three corners of the face that lies there.
    assert!((desk.answer(line) - 97.723_949).abs() < 1e-6);
    assert!(desk.run(line).notes.contains("a finished surface"));
}

#[test]
fn a_hill_rises_inside_its_highest_contour_and_is_validated_by_groups() {
    let desk = Desk::with_faults();
    // The ring is at 155, and the hill that it was traced on has 158.1 there.
    desk.put("at.csv", "400512,5000452\n");
    let summit = desk.answer("eval hill-contours.geojson --at at.csv");
    assert!((summit - 158.1).abs() < 0.3, "{summit}");

    let compare = "compare hill-contours.geojson --scheme linear --json";
    let [groups, random] =
        ["", " --holdout random"].map(|flag| desk.json(&format!("{compare}{flag}")));
    assert_eq!(
        [&groups[0]["holdout"], &random[0]["holdout"]],
        ["groups", "random"]
    );
    assert!(groups[0]["rms"].as_f64() > random[0]["rms"].as_f64());
}
