//! Degrees with no minus, which their heading or the next column puts in the south or the west.

use super::names::{Axis, Meaning};
use super::rows::Table;
use crate::io::number::is_missing;

/// Where the numbers of a column get their sign from.
#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    AsWritten,
    /// As under `Lat (°S)`.
    Reversed,
    /// N or S, or else E or W, in the next column.
    ByNextCell,
}

/// The words for the two sides, each as its letter and in full.
struct Sides {
    positive: [&'static str; 2],
    negative: [&'static str; 2],
}

const OF_LONGITUDE: Sides = Sides {
    positive: ["e", "east"],
    negative: ["w", "west"],
};
const OF_LATITUDE: Sides = Sides {
    positive: ["n", "north"],
    negative: ["s", "south"],
};

fn is_among(side: [&str; 2], word: &str) -> bool {
    side.iter().any(|own| word.eq_ignore_ascii_case(own))
}

impl Sign {
    #[inline]
    pub fn apply(self, number: f64, next_cell: Option<&&str>) -> f64 {
        let is_negative = |cell: &&str| {
            is_among(OF_LONGITUDE.negative, cell) || is_among(OF_LATITUDE.negative, cell)
        };
        match self {
            Self::Reversed => 0.0 - number,
            Self::ByNextCell if next_cell.is_some_and(is_negative) => 0.0 - number.abs(),
            Self::ByNextCell | Self::AsWritten => number,
        }
    }
}

impl Table {
    fn sides(&self, column: usize) -> Option<Sides> {
        match self.meaning(column) {
            _ if !self.is_called_degrees(column) => None,
            Meaning::Axis(role) if role.axis == Axis::X => Some(OF_LONGITUDE),
            _ => Some(OF_LATITUDE),
        }
    }

    /// Whether it holds nothing but those.
    fn holds_sides(&self, column: usize, sides: &Sides) -> bool {
        let mut cells = self
            .cells(column)
            .filter(|cell| !is_missing(cell))
            .peekable();
        let is_side = |cell| is_among(sides.positive, cell) || is_among(sides.negative, cell);
        cells.peek().is_some() && cells.all(is_side)
    }

    fn holds_negative_side(&self, column: usize, sides: &Sides) -> bool {
        let is_negative = |cell| is_among(sides.negative, cell);
        self.holds_sides(column, sides) && self.cells(column).any(is_negative)
    }

    /// `Lon (E/W)` and `Lat (south negative)` only explain a sign that is written.
    fn is_headed_negative(&self, column: usize, sides: &Sides) -> bool {
        let heading = self.heading(column).unwrap_or_default().to_lowercase();
        let unit = self.layout.units.get(column).map_or("", String::as_str);
        let words = || {
            [&heading, unit]
                .into_iter()
                .flat_map(|text| text.split(|letter: char| !letter.is_ascii_alphabetic()))
        };
        let tells_of_sign = heading.contains('-') || heading.contains("neg");
        words().any(|word| is_among(sides.negative, word))
            && !words().any(|word| is_among(sides.positive, word))
            && !tells_of_sign
    }

    /// Only a column that is called a longitude or a latitude gets one from elsewhere.
    pub(super) fn sign(&self, column: usize) -> Sign {
        let profile = &self.profiles[column];
        let Some(sides) = self.sides(column).filter(|_| profile.is_latitude.is_none()) else {
            return Sign::AsWritten;
        };
        if self.holds_sides(column + 1, &sides) {
            Sign::ByNextCell
        } else if self.is_headed_negative(column, &sides) && profile.span[0] >= 0.0 {
            Sign::Reversed
        } else {
            Sign::AsWritten
        }
    }

    /// Whether it has such a mark that was not obeyed, since its name, its own signs or the place
    /// of the mark leave doubt.
    pub(super) fn has_unheeded_side(&self, column: usize) -> bool {
        let profile = &self.profiles[column];
        let [least, greatest] = profile.span;
        let is_marked = match self.sides(column) {
            Some(sides) if least < 0.0 => self.is_headed_negative(column, &sides),
            Some(sides) => (0..self.width()).any(|other| self.holds_negative_side(other, &sides)),
            None => [OF_LONGITUDE, OF_LATITUDE]
                .iter()
                .any(|sides| self.holds_negative_side(column + 1, sides)),
        };
        let has_own_letters = profile.is_latitude.is_some();
        is_marked && greatest > 0.0 && !has_own_letters && self.sign(column) == Sign::AsWritten
    }
}
