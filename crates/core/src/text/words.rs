//! Counts, lists and quotations in messages.

use std::fmt::Display;

/// The items of a list that a message shows.
const ITEMS_SHOWN: usize = 6;

/// The characters of the user's text that a message shows.
const CHARACTERS_SHOWN: usize = 40;

/// "1 point", "1,000 points".
pub fn count(number: usize, noun: &str) -> String {
    let digits = grouped(number);
    match (number, noun) {
        (1, _) => format!("{digits} {noun}"),
        (_, "tetrahedron") => format!("{digits} tetrahedra"),
        _ => format!("{digits} {noun}s"),
    }
}

/// "1,002,003".
pub fn grouped(number: usize) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

/// "1, 4, 9, 16, 25, 36 and 30 more".
pub fn first_few<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let mut items = items.into_iter();
    let first = items.by_ref().take(ITEMS_SHOWN);
    let shown: Vec<_> = first.map(|item| item.to_string()).collect();
    let shown = shown.join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {} more", grouped(more)),
    }
}

/// "line 4", "lines 4, 9, 12".
pub fn lines(numbers: &[u32]) -> String {
    match numbers {
        [only] => format!("line {only}"),
        _ => format!("lines {}", first_few(numbers)),
    }
}

/// The user's text for a message: short, and with no control characters to upset a terminal.
pub fn excerpt(text: &str) -> String {
    let harmless = |character: char| {
        if character.is_control() {
            ' '
        } else {
            character
        }
    };
    let mut characters = text.chars();
    let first = characters.by_ref().take(CHARACTERS_SHOWN);
    let mut short: String = first.map(harmless).collect();
    if characters.next().is_some() {
        short.push('…');
    }
    short
}

/// Control characters and the two non-characters: they have no glyph, and XML forbids them.
pub fn is_unprintable(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}')
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// The title of a plot or a quantity in lower case, but for the name of Gauss.
pub fn in_sentence(title: &str) -> String {
    title.to_lowercase().replace("gaussian", "Gaussian")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_counts_are_grouped() {
        assert_eq!(count(1_002_003, "point"), "1,002,003 points");
    }
}
