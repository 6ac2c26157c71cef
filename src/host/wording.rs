//! Messages as a Python program should read them.

use crate::{Error, Note};
use tripatch_core::error::{Message, Setting};

pub struct Worded {
    pub text: String,
    /// The arguments that bear on it.
    pub arguments: Vec<&'static str>,
}

impl Worded {
    pub fn error(error: &Error) -> Self {
        Self::of(error.message())
    }

    pub fn note(note: &Note) -> Self {
        Self::of(note.message())
    }

    fn of(message: &Message) -> Self {
        Self {
            text: with_indices(&message.text),
            arguments: message.settings.iter().filter_map(argument).collect(),
        }
    }
}

/// `None` for a setting of files, which Python does not read.
fn argument(setting: &Setting) -> Option<&'static str> {
    (!setting.is_for_files()).then(|| setting.name())
}

/// Messages count from 1, so their "point 5" is Python's `points[4]`, and so with the cells.
fn with_indices(text: &str) -> String {
    let text = text.replace(" (counted from 1)", "");
    let text = indexed(&text, "point ", "points");
    let text = indexed(&text, "triangle ", "triangles");
    indexed(&text, "tetrahedron ", "tetrahedra")
}

fn indexed(text: &str, noun: &str, argument: &str) -> String {
    let mut parts = text.split(noun);
    let mut worded = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let rest = part.trim_start_matches(|letter: char| letter.is_ascii_digit());
        let number = part[..part.len() - rest.len()].parse::<u64>().ok();
        match number.and_then(|number| number.checked_sub(1)) {
            Some(index) => worded += &format!("{argument}[{index}]{rest}"),
            None => worded += &format!("{noun}{part}"),
        }
    }
    worded
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_points_number_becomes_its_index_and_other_words_stay() {
        assert_eq!(
            with_indices("point 12 repeats point 1; no point lies among 3 points"),
            "points[11] repeats points[0]; no point lies among 3 points"
        );
    }
}
