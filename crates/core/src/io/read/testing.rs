//! What the readers' tests share: four points, and ways to write and to read them.

use super::context::Context;
use super::loaded::Loaded;
use super::options::ReadOptions;
use super::source::Source;
use crate::progress::Progress;
use crate::testing::assert_refused;
use crate::{ErrorKind, Result};

/// Exact in single precision too.
pub const ROWS: [[f64; 3]; 4] = [
    [0.5, 10.0, -1.25],
    [2.0, 10.5, 3.0],
    [1.0, 12.0, 0.0],
    [1.5, 11.0, 1250.5],
];

/// [`ROWS`] as text. `pattern` has X, Y and Z where a row's numbers go, and N for its number.
pub fn table(pattern: &str) -> String {
    let mut text = String::new();
    for ([x, y, z], number) in ROWS.into_iter().zip(1..) {
        text += &pattern
            .replace('X', &x.to_string())
            .replace('Y', &y.to_string())
            .replace('Z', &z.to_string())
            .replace('N', &format!("{number}"));
    }
    text
}

pub fn read_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Loaded> {
    let progress = &Progress::default();
    let context = Context {
        path: None,
        options,
        progress,
    };
    Source::from_bytes(bytes.as_ref().to_vec(), context)?.points(options, progress)
}

pub fn read(bytes: impl AsRef<[u8]>) -> Result<Loaded> {
    read_with(bytes, &ReadOptions::default())
}

/// The points in the form of [`ROWS`].
pub fn rows(loaded: &Loaded) -> Vec<[f64; 3]> {
    let points = loaded.points.sites.iter().zip(&loaded.points.values);
    points.map(|(&[x, y, _], z)| [x, y, z.unwrap()]).collect()
}

pub fn says(loaded: &Loaded, text: &str) -> bool {
    loaded.notes.iter().any(|note| note.text().contains(text))
}

#[track_caller]
pub fn assert_gives_rows(text: String) {
    assert_eq!(read(&text).map(|l| rows(&l)), Ok(ROWS.to_vec()), "{text}");
}

#[track_caller]
pub fn assert_unreadable(bytes: impl AsRef<[u8]>, kind: ErrorKind, cause: &str) {
    let outcome = read(bytes);
    assert_eq!(outcome.as_ref().err().map(|error| error.kind()), Some(kind));
    assert_refused(outcome, cause);
}
