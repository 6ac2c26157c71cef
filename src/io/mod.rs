//! Files: [`read`] takes them in, and `write` puts them out. Each has a file for each format.

pub mod angle;
mod geo_keys;
pub mod number;
pub mod read;
pub mod scene_file;

#[cfg(feature = "app")]
pub mod write;

#[cfg(feature = "app")]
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
