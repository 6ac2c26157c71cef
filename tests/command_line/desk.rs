//! A folder to run the program in.

use serde_json::Value;
use std::path::PathBuf;
use std::process::Command;

/// It starts with `plane.csv`, z = x + 2y − 3 over [10, 14] × [20, 22], and `cube.csv`, w = x + 2z.
pub struct Desk(tempfile::TempDir);

/// What a command that succeeded has printed.
pub struct Printed {
    pub results: String,
    pub notes: String,
}

impl Desk {
    pub fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        desk.put(
            "plane.csv",
            "x,y,<z&>\n10,20,47\n14,20,51\n14,22,55\n10,22,51\n11,21,50\n",
        );
        desk.put(
            "cube.csv",
            "x,y,z,w\n0,0,0,0\n1,0,0,1\n0,1,0,0\n1,1,0,1\n0,0,1,2\n1,0,1,3\n0,1,1,2\n1,1,1,3\n",
        );
        desk
    }

    /// With a copy of the files in `tests/data/faults`.
    pub fn with_faults() -> Self {
        let desk = Self::new();
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/faults");
        for file in std::fs::read_dir(folder).unwrap().flatten() {
            std::fs::copy(file.path(), desk.0.path().join(file.file_name())).unwrap();
        }
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn put(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn file(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// Hidden ones included.
    pub fn file_count(&self) -> usize {
        self.0.path().read_dir().unwrap().count()
    }

    /// With no display.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tripatch"));
        command.args(line.split(' ')).current_dir(self.0.path());
        // Wine needs its X server to draw at all.
        if !cfg!(windows) {
            command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        }
        command
    }

    pub fn run(&self, line: &str) -> Printed {
        let output = self.command(line).output().unwrap();
        let notes = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{line}: {notes}");
        Printed {
            results: String::from_utf8(output.stdout).unwrap(),
            notes,
        }
    }

    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(line).results).unwrap()
    }

    /// The last number that `eval` prints.
    pub fn answer(&self, line: &str) -> f64 {
        let results = self.run(line).results;
        results.trim().rsplit(',').next().unwrap().parse().unwrap()
    }

    /// The file that the line's last word names.
    pub fn written(&self, line: &str) -> Vec<u8> {
        self.run(line);
        self.file(line.rsplit(' ').next().unwrap())
    }

    pub fn written_text(&self, line: &str) -> String {
        String::from_utf8_lossy(&self.written(line)).into_owned()
    }
}
