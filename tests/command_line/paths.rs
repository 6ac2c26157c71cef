//! Paths, line ends and open files, which differ between systems.

use crate::desk::Desk;

#[test]
fn names_with_spaces_and_any_letters_are_read_and_written() {
    let desk = Desk::new();
    let folder = desk.path("Höhen 測量");
    std::fs::create_dir(&folder).unwrap();
    std::fs::copy(desk.path("plane.csv"), folder.join("my points.CSV")).unwrap();
    let mut command = desk.command("grid --size 3x3 -o");
    command
        .arg(folder.join("my grid.ASC"))
        .arg("Höhen 測量/my points.CSV");
    assert!(command.output().unwrap().status.success());
    assert!(desk.file("Höhen 測量/my grid.ASC").starts_with(b"ncols"));

    let refusal = desk.command("info").arg(&folder).output().unwrap();
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("測量: it is a directory"));
}

#[test]
fn either_line_end_is_read_and_one_is_written() {
    let desk = Desk::new();
    desk.put(
        "dos.csv",
        &String::from_utf8_lossy(&desk.file("plane.csv")).replace('\n', "\r\n"),
    );
    desk.put("at.csv", "x,y\r\n11,21\r\n");
    assert_eq!(
        desk.run("eval dos.csv --at at.csv").results,
        "x,y,z\n11,21,50\n"
    );
    assert!(!desk.written("points dos.csv -o out.csv").contains(&b'\r'));
}

#[test]
fn a_file_that_a_viewer_has_open_is_replaced_whole_or_kept_whole() {
    let desk = Desk::new();
    desk.put("out.csv", "old");
    let mut viewer = std::fs::File::options();
    viewer.read(true);
    // As Excel and Acrobat do, it lets others read but not delete.
    #[cfg(windows)]
    std::os::windows::fs::OpenOptionsExt::share_mode(&mut viewer, 1);
    let open = viewer.open(desk.path("out.csv")).unwrap();

    let line = "points plane.csv -o out.csv";
    let outcome = desk.command(line).output().unwrap();
    assert_eq!(outcome.status.success(), !cfg!(windows));
    if cfg!(windows) {
        assert!(String::from_utf8_lossy(&outcome.stderr).contains("open in another program"));
    }
    assert_eq!(std::io::read_to_string(open).unwrap(), "old");
    assert_eq!(desk.file_count(), 3);
    assert!(desk.written(line).starts_with(b"x,y"));
}

#[test]
fn the_file_behind_standard_input_is_not_written_over() {
    let desk = Desk::new();
    let measured = desk.file("plane.csv");
    let succeeds = |output: &str| {
        let input = std::fs::File::open(desk.path("plane.csv")).unwrap();
        let mut command = desk.command(&format!("grid - --size 3x3 -o {output}"));
        command.stdin(input).output().unwrap().status.success()
    };
    assert!(!succeeds("plane.csv") && succeeds("cube.csv"));
    assert_eq!(desk.file("plane.csv"), measured);
}
