//! What the content of a column says of it, as far as a sample of the rows shows.

use crate::io::angle;
use crate::io::number::{Decimal, is_missing, parse};
use crate::math::span;

#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Empty,
    /// At least half of its filled cells are.
    Numbers,
    /// Such as `50°42'N`.
    Angles,
    /// Some numbers among more text.
    Mixed,
    /// Dates, or times of day.
    Times,
    Text,
}

pub struct Profile {
    pub content: Content,
    /// Whether its angles are north and south, or east and west, if they say.
    pub is_latitude: Option<bool>,
    pub span: [f64; 2],
    pub is_whole: bool,
}

impl Profile {
    /// `is_called_degrees` tells angles with colons from times.
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>, is_called_degrees: bool) -> Self {
        let filled: Vec<_> = cells.filter(|cell| !is_missing(cell)).collect();
        let most_are = |count: usize| count > 0 && 2 * count >= filled.len();
        // A reading under the limit of detection is still a measurement.
        let unbounded = filled
            .iter()
            .map(|cell| cell.trim_start_matches(['<', '>', ' ']));
        let mut numbers: Vec<_> = unbounded.filter_map(rough_number).collect();
        let expects_angles =
            is_called_degrees || filled.iter().any(|cell| angle::parse(cell).is_some());
        let angles: Vec<_> = filled
            .iter()
            .filter(|_| expects_angles)
            .filter_map(|cell| angle::parse_expected(cell))
            .collect();
        let content = if filled.is_empty() {
            Content::Empty
        } else if most_are(angles.len()) {
            numbers.extend(angles.iter().map(|angle| angle.degrees));
            Content::Angles
        } else if most_are(numbers.len()) {
            Content::Numbers
        } else if most_are(filled.iter().filter(|cell| is_time(cell)).count()) {
            Content::Times
        } else if numbers.is_empty() {
            Content::Text
        } else {
            Content::Mixed
        };
        Self {
            content,
            is_latitude: angles.iter().find_map(|angle| angle.is_latitude),
            span: span(numbers.iter().copied()),
            is_whole: numbers.iter().all(|number| number.fract() == 0.0),
        }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.content, Content::Numbers | Content::Angles)
    }

    pub fn is_constant(&self) -> bool {
        let [least, greatest] = self.span;
        least == greatest
    }
}

/// Under whichever decimal mark makes it one. That is near enough to judge a column by.
pub fn rough_number(cell: &str) -> Option<f64> {
    let by_angle = || Some(angle::parse(cell)?.degrees);
    let number = parse(cell, Decimal::Point).or_else(|| parse(cell, Decimal::Comma));
    number.or_else(by_angle)
}

/// `2024-04-01`, `01.06.2020` or `10:50`, with anything after it.
pub fn is_time(cell: &str) -> bool {
    let first = cell.split([' ', 'T']).next().unwrap_or_default();
    let has_groups = |mark: char, fewest: usize| {
        let starts_with_digit =
            |group: &str| group.starts_with(|letter: char| letter.is_ascii_digit());
        first.split(mark).count() >= fewest && first.split(mark).all(starts_with_digit)
    };
    ['-', '/', '.'].into_iter().any(|mark| has_groups(mark, 3)) || has_groups(':', 2)
}
