//! The units that a table states, in its headings or in a row below them.

use super::names::{DEGREES, Meaning, meaning};
use super::rows::Table;
use crate::io::read::units::Units;
use crate::points::LengthUnit;

/// Words for the level that heights are counted from, which may follow their unit.
#[rustfmt::skip]
const DATUMS: &[&str] = &[
    "above", "below", "aod", "ahd", "asl", "a.s.l.", "amsl", "bgl", "bgs", "msl", "nap", "nhn",
    "navd88", "ngvd29", "tvd", "tvdss",
];
/// Brackets around a unit, with the wide ones of East Asian keyboards.
const OPENING: [char; 3] = ['(', '[', '（'];
const CLOSING: [char; 3] = [')', ']', '）'];

impl Table {
    /// `columns` are x, y and perhaps z.
    pub(super) fn units(&self, columns: &[usize]) -> Units {
        let unit = |place: usize| self.unit(*columns.get(place)?);
        Units {
            x: unit(0),
            y: unit(1),
            z: unit(2),
            is_in_degrees: self.is_called_degrees(columns[0]),
        }
    }

    pub(super) fn is_called_degrees(&self, column: usize) -> bool {
        matches!(self.meaning(column), Meaning::Axis(role) if role.family == DEGREES)
    }

    fn unit(&self, column: usize) -> Option<LengthUnit> {
        let below = self.layout.units.get(column);
        let in_row = below
            .and_then(|cell| unit_in(cell.trim_start_matches(OPENING).trim_end_matches(CLOSING)));
        in_row.or_else(|| unit_in_heading(self.heading(column)?))
    }
}

pub fn unit_in_heading(heading: &str) -> Option<LengthUnit> {
    let stated = unit_part(heading)?;
    // A heading in capitals has no case left to tell mm from mM.
    if heading.contains(|letter: char| letter.is_ascii_lowercase()) {
        unit_in(stated)
    } else {
        unit_in(&stated.to_lowercase())
    }
}

/// What stands where a unit would: `Z (µm)`, `Z [µm]`, `Z/µm`, `z_um` or `Z in µm`.
fn unit_part(heading: &str) -> Option<&str> {
    if let Some((_, rest)) = heading.split_once(OPENING) {
        return Some(rest.trim_end_matches(CLOSING));
    }
    let (name, last) = heading.rsplit_once(['_', ' ', '/'])?;
    // `load/m` is a ratio and `band_m` a name, but not so after the name of an axis.
    let is_doubtful = heading[name.len()..].starts_with('/') || last.len() == 1;
    let is_axis = matches!(meaning(name), Meaning::Axis(_));
    let is_ratio = name.to_lowercase().ends_with("per") || ends_in_unit(name);
    // `z_in` may be inside.
    let is_word = last.eq_ignore_ascii_case("in");
    ((is_axis || !is_doubtful) && !is_ratio && !is_word).then_some(last)
}

fn ends_in_unit(name: &str) -> bool {
    let last = name.rsplit_once(['_', ' ']).map(|(_, last)| last);
    last.is_some_and(|last| last != "in" && LengthUnit::named(last).is_some())
}

fn unit_in(text: &str) -> Option<LengthUnit> {
    let before_datum = || {
        let (unit, rest) = text.split_once([' ', ','])?;
        let next = rest.split_whitespace().next()?.to_lowercase();
        LengthUnit::named(unit).filter(|_| DATUMS.contains(&next.as_str()))
    };
    LengthUnit::named(text).or_else(before_datum)
}
