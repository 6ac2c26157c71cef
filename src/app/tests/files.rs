use super::{Window, plain_scene};
use crate::app::Opening;
use crate::scene::figures;
use egui::{Event, Key, Modifiers};

#[test]
fn exports_are_written_where_the_user_says() {
    let (mut window, folder) = (
        Window::on(plain_scene(&["bounded"])),
        tempfile::tempdir().unwrap(),
    );
    for (kind, name, start) in [
        ("Picture", "p.png", &b"\x89PNG"[..]),
        ("Grid", "g.asc", b"ncols 501"),
        ("Mesh", "m.ply", b"ply"),
        ("Contours", "c.svg", b"<svg"),
        ("Points", "p.csv", b"x,y,z"),
    ] {
        window.click("Export");
        window.click(kind);
        window.fill("File", folder.path().join(name).to_str().unwrap());
        window.click("Write");
        assert!(
            std::fs::read(folder.path().join(name))
                .unwrap()
                .starts_with(start),
            "{kind}"
        );
    }
    let picture = png::Decoder::new(std::io::Cursor::new(
        std::fs::read(folder.path().join("p.png")).unwrap(),
    ))
    .read_info()
    .unwrap();
    assert_eq!(
        picture.info().width as f32,
        2.0 * window.app().canvas.rect.width()
    );
}

#[test]
fn unsaved_work_is_asked_about_saved_and_reopened() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(
        Opening::Scene(plain_scene(&["linear"]).into()),
        Some(folder.path()),
    );
    window.click("Erase");
    window.tap([0.0, 0.0, 0.0]);
    let edited = window.scene().clone();
    window.press(Modifiers::COMMAND, Key::N);
    window.click("Cancel");
    window.press(Modifiers::COMMAND, Key::N);
    window.click("Save");
    window.fill("File", folder.path().join("work").to_str().unwrap());
    window.click("Save");
    window.rest();
    assert!(window.scene().points.is_empty());
    let mut window = Window::open(Opening::Example, Some(folder.path()));
    window.click("File");
    window.click("Open recent");
    window.click("work.tripatch");
    assert_eq!(*window.scene(), edited);
}

#[test]
fn work_outlasts_a_crash() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(Opening::Scene(figures::blank().into()), Some(folder.path()));
    window.click("Add");
    window.tap([0.25, 0.5, 0.0]);
    let lost = window.scene().points.clone();
    let has_copy = || {
        std::fs::read_dir(folder.path())
            .unwrap()
            .flatten()
            .any(|file| file.path().extension().is_some_and(|e| e == "recovery"))
    };
    assert!((0..2000).any(|_| has_copy() || {
        std::thread::sleep(std::time::Duration::from_millis(5));
        false
    }));
    assert!(
        crate::app::store::Store::open(Some(folder.path().into()))
            .abandoned()
            .is_none()
    );
    drop(window);
    let mut window = Window::open(Opening::Example, Some(folder.path()));
    window.click("Recover");
    assert!(window.scene().points == lost && window.app().document.is_unsaved());
}

#[test]
fn a_pasted_table_in_doubt_gets_pickers_and_a_damaged_scene_changes_nothing() {
    let mut window = Window::on(plain_scene(&["linear"]));
    window
        .0
        .event(Event::Paste("0\t0\t5\t1\n1\t0\t6\t2\n0\t1\t7\t3\n".into()));
    window.rest();
    assert!(window.shows("Cannot tell which columns"));
    window.pick("z", "column 4");
    window.click("Read");
    assert_eq!(window.height(0, 0.0, 1.0), 3.0);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("bad.tripatch");
    std::fs::write(&path, "{\"format\": \"tripatch\", \"version\": 9}").unwrap();
    window.press(Modifiers::COMMAND, Key::O);
    window.fill("File", path.to_str().unwrap());
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.shows("newer tripatch") && window.scene().points.len() == 3);
}
