//! The sizes and the texts of what `render` writes.

use crate::desk::Desk;
use std::io::Cursor;

fn png_info(file: Vec<u8>) -> png::Info<'static> {
    let reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    reader.info().clone()
}

#[test]
fn a_png_has_the_size_that_was_asked_for_and_carries_its_dpi() {
    let desk = Desk::new();
    let info = |flags| png_info(desk.written(&format!("render plane.csv {flags} -o p.png")));
    let exact = info("--width 3in --height 50.8mm --dpi 127");
    assert_eq!(exact.size(), (381, 254));
    assert_eq!(exact.pixel_dims.unwrap().xppu, 5000);
    assert_eq!(info("--width 600px --dpi 200").width, 600);
    // The plane is twice as wide as deep.
    assert_eq!(info("--width 60px --bare --view top").size(), (60, 30));
}

#[test]
fn a_picture_in_pixels_is_never_too_small_for_its_text() {
    let desk = Desk::new();
    let line = "render plane.csv --scheme linear,mnn,bounded --text-scale 6 --size 90x40 -o p.png";
    assert!(desk.run(line).notes.contains("text is smaller"));
    assert_eq!(png_info(desk.file("p.png")).size(), (90, 40));
}

#[test]
fn a_scenes_page_is_used_unless_a_flag_says_otherwise() {
    let desk = Desk::new();
    let page = r#"{"width": "100mm", "height": "2in", "dpi": 50, "labels": ["East", "North", ""]}"#;
    let mut scene: serde_json::Value =
        serde_json::from_str(include_str!("../data/version-1.tripatch")).unwrap();
    scene["version"] = 3.into();
    scene["scene"]["view"]["page"] = serde_json::from_str(page).unwrap();
    scene["scene"]["view"]["page"]["only"] = 1.into();
    desk.put("s.tripatch", &scene.to_string());

    let saved = desk.written_text("render s.tripatch --view top --hide captions -o s.svg");
    assert!(saved.contains(r#"width="100mm" height="50.8mm""#) && saved.contains(">North<"));
    let flags = "--scheme mnn --view top --width 90mm --labels ,<N&> --legend-title K --hide titles --letters";
    let changed = desk.written_text(&format!("render s.tripatch {flags} -o s.svg"));
    for part in [
        r#"width="90mm""#,
        ">East<",
        ">&lt;N&amp;&gt;<",
        ">K<",
        ">(a)<",
    ] {
        assert!(changed.contains(part), "{part}");
    }
}
