//! A command that fails or is stopped leaves no file behind.

use crate::desk::Desk;

const REFUSED: i32 = 1;
const BAD_FLAGS: i32 = 2;

#[test]
fn a_refusal_is_a_sentence_and_a_status_and_leaves_no_file() {
    let desk = Desk::new();
    let refuses = |line: &str, status: i32, cause: &str| {
        let output = desk.command(line).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(status), "{line}: {message}");
        assert!(
            message.contains(cause) && output.stdout.is_empty(),
            "{line}: {message}"
        );
    };
    refuses(
        "info absent.csv",
        REFUSED,
        "absent.csv: there is no such file",
    );
    refuses("info plane.csv --scheme nonic-full", REFUSED, "--function");
    refuses(
        "info plane.csv --scheme kolb-seidel --tension -1",
        REFUSED,
        "not negative",
    );
    refuses("info plane.csv --scheme tetra-bbg", REFUSED, "--columns");
    refuses("info plane.csv --function sin(", REFUSED, "formula");
    refuses("info plane.csv --scheme cubic", BAD_FLAGS, "clough-tocher");
    refuses(
        "grid plane.csv --size 100000x100000 -o out.npy",
        REFUSED,
        "limit",
    );
    refuses(
        "compare plane.csv --sweep iterations",
        REFUSED,
        "kashyap or quartic-ct",
    );
    refuses(
        "render plane.csv --lighting 2 -o out.png",
        REFUSED,
        "from 0 to 1",
    );
    refuses("grid plane.csv --cell 1e-9 -o out.npy", REFUSED, "limit");
    refuses(
        "grid plane.csv --size 9x9 -o plane.csv",
        REFUSED,
        "is the input",
    );
    refuses(
        "points plane.csv --boundary cube.csv -o cube.csv",
        REFUSED,
        "is the input",
    );
    refuses("grid plane.csv --size 9x9 -o out.xyz", REFUSED, ".tif");
    refuses("grid plane.csv -o out.npy", BAD_FLAGS, "--size");
    refuses(
        "render plane.csv --size 90000x10 -o out.png",
        REFUSED,
        "20000",
    );
    refuses(
        "render plane.csv --plot error -o out.png",
        REFUSED,
        "--function",
    );
    for (flags, status, cause) in [
        ("--width 85", BAD_FLAGS, "85mm"),
        ("--width 85mm --size 9x9", BAD_FLAGS, "--size"),
        (
            "--width 900mm --dpi 1200",
            REFUSED,
            "42520 (--width, --dpi)",
        ),
        ("--width 300in --dpi 20", REFUSED, "200 inches"),
        ("--dpi 0", REFUSED, "resolution"),
        ("--font-size nan", REFUSED, "font size"),
        ("--width 12mm", REFUSED, "mm wide"),
        ("--width 85mm --height 8mm", REFUSED, "mm high"),
        ("--title a --title b", REFUSED, "2 titles"),
        ("--plot shaded --legend-title a", REFUSED, "0 legends"),
        ("--scheme mnn --sweep tension", REFUSED, ".png"),
    ] {
        refuses(
            &format!("render plane.csv {flags} -o out.pdf"),
            status,
            cause,
        );
    }
    refuses("mesh cube.csv --level 99 -o out.obj", REFUSED, "nowhere");
    if cfg!(target_os = "linux") {
        // There is no display.
        refuses("plane.csv", REFUSED, "tripatch render");
    }
    assert_eq!(desk.file_count(), 2);
}

#[cfg(unix)]
#[test]
fn a_signal_removes_the_draft() {
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let desk = Desk::new();
        let mut command = desk.command("grid plane.csv --scheme linear --size 2000x2000 -o g.csv");
        // Tests that run in the background inherit an ignored SIGINT.
        let heed_signal = move || {
            // SAFETY: `signal` may be called between fork and exec.
            unsafe { libc::signal(signal, libc::SIG_DFL) };
            Ok(())
        };
        // SAFETY: the closure takes no lock and allocates nothing.
        let mut program = unsafe { command.pre_exec(heed_signal) }.spawn().unwrap();
        while desk.file_count() == 2 && program.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        // SAFETY: it takes plain numbers.
        unsafe { libc::kill(program.id() as libc::pid_t, signal) };
        assert_eq!(program.wait().unwrap().signal(), Some(signal));
        assert_eq!(desk.file_count(), 2);
    }
}
