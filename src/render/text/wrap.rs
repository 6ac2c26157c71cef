//! Breaks text into lines of about one length.

use super::{Line, Typesetter, Weight};
use crate::render::titles::SEPARATOR;
use std::sync::Arc;
use unicode_linebreak::linebreaks;
use unicode_segmentation::UnicodeSegmentation;

/// A line that starts or ends with one of these would tear a formula apart.
const RELATIONS: [char; 8] = ['=', '<', '>', '≤', '≥', '≈', '×', '−'];
/// Lines are evened out by narrowing them in steps of this, for as long as that adds none.
const NARROWING: f32 = 0.93;

/// Where text may be broken. Each way is for the pieces that the one before leaves too long.
const BREAKS: [fn(&str) -> Vec<&str>; 4] = [clauses, terms, words, letters];

impl Typesetter {
    /// No line is wider than `width`, unless it is one letter. A newline always breaks.
    pub fn paragraph(&self, text: &str, weight: Weight, width: f32) -> Vec<Arc<Line>> {
        let wrapper = Wrapper {
            typesetter: self,
            weight,
        };
        let lines = text
            .trim()
            .lines()
            .flat_map(|hard| wrapper.wrap(hard, width));
        lines.map(|line| self.line(line.trim(), weight)).collect()
    }

    /// Phrases with a dot between them. They are broken apart before any is broken within.
    pub fn phrases(&self, phrases: &[String], width: f32) -> Vec<Arc<Line>> {
        let mut rows: Vec<String> = Vec::new();
        for phrase in phrases {
            let joined = rows.last().map(|last| format!("{last}{SEPARATOR}{phrase}"));
            match joined.filter(|row| self.line(row, Weight::Regular).width <= width) {
                Some(row) => *rows.last_mut().expect("it was joined to that") = row,
                None => rows.push(phrase.clone()),
            }
        }
        let wrap = |row: &String| self.paragraph(row, Weight::Regular, width);
        rows.iter().flat_map(wrap).collect()
    }

    /// The least width at which no word is broken.
    pub fn longest_word(&self, text: &str, weight: Weight) -> f32 {
        let width = |word: &str| self.line(word.trim(), weight).width;
        words(text).into_iter().map(width).fold(0.0, f32::max)
    }
}

struct Wrapper<'a> {
    typesetter: &'a Typesetter,
    weight: Weight,
}

impl Wrapper<'_> {
    fn width(&self, text: &str) -> f32 {
        self.typesetter.line(text.trim(), self.weight).width
    }

    fn wrap(&self, text: &str, width: f32) -> Vec<String> {
        if self.width(text) <= width {
            return vec![text.to_owned()];
        }
        // Whole clauses read best, unless they cost a line.
        let by_clause = self.even_lines(&self.pieces(text, width, &BREAKS), width);
        let by_term = self.even_lines(&self.pieces(text, width, &BREAKS[1..]), width);
        if by_term.len() < by_clause.len() {
            by_term
        } else {
            by_clause
        }
    }

    fn pieces<'t>(
        &self,
        text: &'t str,
        width: f32,
        breaks: &[fn(&str) -> Vec<&str>],
    ) -> Vec<&'t str> {
        match breaks {
            [coarsest, finer @ ..] if self.width(text) > width => {
                let smaller = |piece| self.pieces(piece, width, finer);
                coarsest(text).into_iter().flat_map(smaller).collect()
            }
            _ => vec![text],
        }
    }

    fn even_lines(&self, pieces: &[&str], mut width: f32) -> Vec<String> {
        let mut lines = self.fill(pieces, width);
        let widest_piece = pieces
            .iter()
            .map(|piece| self.width(piece))
            .fold(0.0, f32::max);
        while width * NARROWING > widest_piece && lines.len() > 1 {
            width *= NARROWING;
            let narrower = self.fill(pieces, width);
            if narrower.len() > lines.len() {
                break;
            }
            lines = narrower;
        }
        lines
    }

    /// As many pieces on each line as it takes.
    fn fill(&self, pieces: &[&str], width: f32) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for &piece in pieces {
            match lines.last_mut() {
                Some(last) if self.width(&format!("{last}{piece}")) <= width => *last += piece,
                _ => lines.push(piece.to_owned()),
            }
        }
        lines
    }
}

/// The pieces between those of Unicode's line breaks that `allows` the text before and after.
fn broken(text: &str, allows: fn(&str, &str) -> bool) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (end, _) in linebreaks(text) {
        let (before, after) = text.split_at(end);
        if after.is_empty() || allows(before, after) {
            pieces.push(&text[start..end]);
            start = end;
        }
    }
    pieces
}

fn clauses(text: &str) -> Vec<&str> {
    broken(text, |before, _| {
        before.trim_end().ends_with([',', ':', ';'])
    })
}

/// Words, but with "γ = 10" and "Clough-Tocher" each as one.
fn terms(text: &str) -> Vec<&str> {
    broken(text, |before, after| {
        let is_in_formula = before.trim_end().ends_with(RELATIONS) || after.starts_with(RELATIONS);
        !is_in_formula && !before.ends_with('-')
    })
}

fn words(text: &str) -> Vec<&str> {
    broken(text, |_, _| true)
}

fn letters(text: &str) -> Vec<&str> {
    text.graphemes(true).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(text: &str, width: f32) -> Vec<String> {
        let lines = Typesetter::default().paragraph(text, Weight::Regular, width);
        assert!(lines.iter().all(|line| line.width <= width));
        lines.iter().map(|line| line.words.clone()).collect()
    }

    #[test]
    fn a_formula_and_a_double_name_stay_whole_if_they_can() {
        assert_eq!(
            wrapped("Kolb-Seidel, γ = 10", 8.0),
            ["Kolb-Seidel,", "γ = 10"]
        );
        assert_eq!(
            wrapped("Quartic Clough-Tocher", 8.0),
            ["Quartic", "Clough-Tocher"]
        );
        assert_eq!(wrapped("Clough-Tocher", 5.0), ["Clough-", "Tocher"]);
    }

    #[test]
    fn lines_are_even_and_lose_no_letter() {
        assert_eq!(wrapped("one two one two", 7.0), ["one two", "one two"]);
        assert_eq!(wrapped("a\nb", 50.0), ["a", "b"]);
        let endless = "m".repeat(40);
        assert_eq!(wrapped(&endless, 6.0).concat(), endless);
    }
}
