//! Lines among the rows that look like points and are none, or like comments and are points.

use super::line::{Delimiter, is_numeric};
use crate::io::number::is_missing;

#[rustfmt::skip]
const TOTALS: &[&str] = &[
    "total", "totals", "subtotal", "grand total", "sum", "sums", "summe", "gesamt", "somme",
    "totale", "suma", "totaal",
];
#[rustfmt::skip]
const STATISTICS: &[&str] = &[
    "mean", "mean value", "average", "avg", "median", "min", "max", "minimum", "maximum", "count",
    "range", "variance", "sd", "std", "stdev", "stddev", "std dev", "std. dev", "st. dev",
    "standard deviation", "25%", "50%", "75%", "mittelwert", "moyenne", "media",
];

/// A row that sums up the others.
#[derive(Clone, Copy, PartialEq)]
pub enum Summary {
    Total,
    /// It counts only at the end of a table, since a point may well be called Max.
    Statistic,
}

impl Summary {
    /// By the first cell that is filled, or by the last.
    #[inline]
    pub fn of(cells: &[impl AsRef<str>]) -> Option<Self> {
        let mut filled = cells
            .iter()
            .map(AsRef::as_ref)
            .filter(|cell| !cell.is_empty());
        let is_word = |cell: &&str| cell.as_bytes()[0].is_ascii_alphabetic() || cell.ends_with('%');
        let by_first = filled.next().filter(is_word).and_then(Self::labelled);
        // There stand a surveyor's codes too, such as SD for a storm drain.
        let is_no_code = |cell: &&str| cell.len() > 3;
        let last = filled.next_back().filter(is_word).filter(is_no_code);
        by_first.or_else(|| last.and_then(Self::labelled).map(|_| Self::Statistic))
    }

    fn labelled(label: &str) -> Option<Self> {
        let label = label.split([':', '(']).next()?.trim_end_matches([' ', '.']);
        let is_among = |words: &[&str]| words.iter().any(|word| label.eq_ignore_ascii_case(word));
        if is_among(TOTALS) {
            Some(Self::Total)
        } else {
            is_among(STATISTICS).then_some(Self::Statistic)
        }
    }
}

/// What a line is that starts with a comment's mark.
#[derive(Clone, Copy, PartialEq)]
pub enum Marked {
    Remark,
    /// A row that somebody has switched off.
    CommentedRow,
    /// A row whose name starts with the mark, as in `#4`.
    NamedRow,
}

/// The rows of a table, as far as it takes to tell what a marked line is.
pub struct UsualRow<'a> {
    pub delimiter: Delimiter,
    pub numeric: &'a [bool],
    /// The [`stem`]s of their first cells.
    pub stems: &'a [String],
}

impl UsualRow<'_> {
    pub fn judge(&self, line: &str) -> Marked {
        let mut letters = line.trim_start().chars();
        letters.next();
        let rest = letters.as_str();
        let cells = self.delimiter.split(rest);
        let fits = |(cell, &is_number): (&String, &bool)| {
            !is_number || is_numeric(cell) || is_missing(cell)
        };
        let is_row = cells.len() >= self.numeric.len()
            && cells.iter().zip(self.numeric).all(fits)
            && cells.iter().filter(|cell| is_numeric(cell)).count() >= 2;
        if !is_row {
            return Marked::Remark;
        }
        // `#MW-4` among `MW-1` and `MW-2` is one of them.
        let own_stem = stem(&cells[0]);
        let is_like_others =
            !own_stem.is_empty() && self.stems.iter().any(|other| other == own_stem);
        if self.numeric[0] || rest.starts_with([' ', '\t']) || is_like_others {
            Marked::CommentedRow
        } else {
            Marked::NamedRow
        }
    }
}

/// The letters that a name starts with.
pub fn stem(name: &str) -> &str {
    name.split(|letter: char| !letter.is_alphabetic())
        .next()
        .unwrap_or_default()
}
