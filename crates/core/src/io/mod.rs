//! Reads files. [`read`] has a file for each format.

pub mod angle;
pub mod geo_keys;
pub mod number;
pub mod read;
pub mod scene_file;

pub use read::Loaded;
pub use read::ReadOptions;

/// An operating system's error without its number, or the full stop that Windows gives it.
pub fn plain(cause: &std::io::Error) -> String {
    let text = cause.to_string();
    match text.split_once(" (os error") {
        Some((words, _number)) => words.trim_end_matches('.').to_owned(),
        None => text,
    }
}
