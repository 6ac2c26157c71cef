use super::{Window, plain_scene};
use crate::app::Opening;
use crate::app::editor::Edit;
use crate::scene::{Camera, figures};
use egui::{Event, Key, Modifiers};
use tripatch_core::testing::assert_near;

#[test]
fn a_grid_is_exported_at_round_coordinates_as_a_matrix_with_its_empty_cells_counted() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.csv");
    let points = crate::Points::surface([[0.3, 0.3, 0.3], [3.9, 0.3, 3.9], [0.3, 2.8, 0.3]]);
    let mut window = Window::on(crate::scene::Scene::new("", points, Default::default()));
    window.click("Export");
    window.click("Grid");
    window.type_number("Cell size", "1");
    window.click(".csv");
    window.click("Matrix");
    window.fill("File", path.to_str().unwrap());
    window.click("Write");
    assert!(window.shows("17 of 20 nodes have no value"));
    let text = std::fs::read_to_string(path).unwrap();
    let lines: Vec<Vec<_>> = text.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(
        lines[0],
        ["z by y (down) and x (across)", "0", "1", "2", "3", "4"]
    );
    assert_eq!(lines[1], ["0", "", "", "", "", ""]);
    assert!((lines[2][3].parse::<f64>().unwrap() - 2.0).abs() < 1e-9);
}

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
        ("Patches", "s.step", b"ISO-10303-21;"),
        ("Contours", "c.svg", b"<svg"),
        ("Points", "p.csv", b"x,y,z"),
    ] {
        window.click("Export");
        window.click(kind);
        if kind == "Picture" {
            window.click("As on screen");
        }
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
        2.0 * window.app().viewport.rect.width()
    );
}

#[test]
fn unsaved_work_is_asked_about_saved_and_reopened() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(
        Opening::scene(plain_scene(&["linear"])),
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
    let mut window = Window::open(Opening::scene(figures::blank()), Some(folder.path()));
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
        crate::app::files::Store::open(Some(folder.path().into()))
            .abandoned()
            .is_none()
    );
    drop(window);
    let mut window = Window::open(Opening::Example, Some(folder.path()));
    assert!(window.shows("“Untitled”") && window.shows("as it was less than a minute ago"));
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.scene().points == lost && window.workspace().document().is_unsaved());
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
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.height(0, 0.0, 1.0), 3.0);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("bad.tripatch");
    std::fs::write(&path, "{\"format\": \"tripatch\", \"version\": 999}").unwrap();
    window.press(Modifiers::COMMAND, Key::O);
    window.fill("File", path.to_str().unwrap());
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.shows("newer tripatch") && window.scene().points.len() == 3);
}

#[test]
fn other_columns_keep_the_panes_the_camera_and_the_boundary_and_can_be_undone() {
    let mut window = Window::on(figures::blank());
    window.0.event(Event::Paste(
        "x,y,z,lead\n0,0,5,1\n4,0,6,2\n0,4,7,3\n4,4,8,4\n".into(),
    ));
    window.rest();
    window.click("2");
    window.edit(Edit::Camera(Camera::from(33.0, 44.0)));
    let ring = crate::Polyline {
        corners: vec![[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]],
        heights: Vec::new(),
    };
    let lines = tripatch_core::io::read::Lines {
        polylines: vec![ring],
        ..Default::default()
    };
    window.edit(Edit::Lines(tripatch_core::mesh::LineKind::Boundary, lines));
    let before = window.scene().clone();

    window.click("File");
    window.click("Choose columns…");
    window.pick("z", "lead");
    window.click("Read");
    assert_eq!(window.height(1, 0.0, 4.0), 3.0);
    let scene = window.scene();
    assert!(scene.panes == before.panes && scene.options == before.options);
    assert!(scene.view.camera == before.view.camera && window.workspace().document().is_unsaved());
    window.undo();
    assert_eq!(*window.scene(), before);
}

#[test]
fn opening_a_figure_is_one_step_of_undo() {
    let mut window = Window::on(plain_scene(&["linear"]));
    window.click("3");
    let before = window.scene().clone();
    window.click("Figures");
    window.click("Barnhill & Little: the same, optimised to two");
    assert!(window.shows("5 points, 2 tetrahedra"));
    window.undo();
    assert_eq!(*window.scene(), before);
    window.undo();
    assert_eq!(window.scene().panes.len(), 1);
    window.redo();
    window.redo();
    assert!(window.shows("5 points, 2 tetrahedra"));
}

#[test]
fn a_typed_formula_is_sampled_and_blended_and_one_with_z_makes_a_volume() {
    let mut window = Window::on(plain_scene(&["linear"]));
    let sample = |window: &mut Window, formula| {
        window.click("File");
        window.click("Sample a function…");
        window.fill("Function", formula);
        window.click("Sample");
    };
    sample(&mut window, "x^2*y^3");
    window.pick("Scheme", "Boolean sum");
    assert_near(window.built().panes[0].errors.unwrap().max, 0.0, 1e-12);
    sample(&mut window, "x + y*z");
    assert!(window.shows("tetrahedra"));
}

#[test]
fn an_export_is_suggested_beside_the_data_and_enter_replaces_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("site.csv");
    std::fs::write(&table, "x,y,z\n0,0,1\n1,0,2\n0,1,3\n").unwrap();
    let mut window = Window::open(Opening::File(table), None);
    assert!(!window.workspace().can(crate::app::commands::Command::Undo));
    let picture = folder.path().join("site.png");
    std::fs::write(&picture, "mine").unwrap();
    window.click("Export");
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.shows("That file exists"));
    assert_eq!(std::fs::read(&picture).unwrap(), b"mine");
}
