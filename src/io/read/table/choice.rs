//! Chooses the columns that hold the coordinates and the value.
//!
//! The user's choice comes first, then the names in the header, then the order of the numeric
//! columns. Where that leaves more than one way, the table is refused.

use super::names::{Axis, is_aside, role};
use super::rows::Table;
use crate::data::Kind;
use crate::error::Setting;
use crate::io::read::options::{Purpose, ReadOptions};
use crate::text::excerpt;
use crate::{Error, Note, Result};

/// How many columns a message lists.
const MOST_LISTED: usize = 30;
/// Fewer rows than this may count upwards by chance.
const FEWEST_SURVEY_ROWS: usize = 3;

pub struct Choice {
    /// The coordinates, and then the value if there is one.
    pub columns: Vec<usize>,
    pub kind: Kind,
    /// Set if it is a guess that the user should confirm.
    pub doubt: Option<Note>,
}

impl Table {
    pub fn choose(&self, options: &ReadOptions) -> Result<Choice> {
        if options.columns.is_empty() {
            self.infer(options)
        } else {
            self.look_up(&options.columns, options.kind)
        }
    }

    /// The column of this name: in the same case if there is one, or else in any.
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        let header = &self.layout.header;
        let name = name.trim();
        let lower = name.to_lowercase();
        let exact = header.iter().position(|own| own == name);
        exact.or_else(|| header.iter().position(|own| own.to_lowercase() == lower))
    }

    /// Columns as a message lists them.
    pub(super) fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let listed = columns.into_iter().take(MOST_LISTED);
        let names: Vec<_> = listed.map(|column| self.column_name(column)).collect();
        names.join(", ")
    }

    /// The user's own choice.
    fn look_up(&self, names: &[String], expected: Kind) -> Result<Choice> {
        let columns = names.iter().map(|name| self.look_up_one(name));
        let columns = columns.collect::<Result<Vec<_>>>()?;
        let refusal = |cause: &str| Err(error!(Argument, "{cause}").see(Setting::Columns));
        if !(2..=4).contains(&columns.len()) {
            return refusal("choose columns for x, y and z, or x, y, z and w for a volume");
        }
        if (1..columns.len()).any(|k| columns[..k].contains(&columns[k])) {
            return refusal("a column is chosen twice");
        }
        if columns.len() < expected.dimension() {
            return refusal("a volume needs columns for x, y, z and w");
        }
        let has_w = columns.len() == Kind::Volume.axes().len();
        Ok(Choice {
            columns,
            kind: if has_w { Kind::Volume } else { expected },
            doubt: None,
        })
    }

    /// `name` is a number from 1, or else a name in the header.
    fn look_up_one(&self, name: &str) -> Result<usize> {
        let header = self.layout.header.iter();
        let namesakes = header.filter(|own| *own == name.trim()).count();
        if namesakes > 1 {
            let name = excerpt(name);
            let fault = error!(
                Ambiguous,
                "{namesakes} columns are called '{name}'; give its number"
            );
            return Err(fault.see(Setting::Columns));
        }
        if let Ok(number) = name.trim().parse::<usize>()
            && (1..=self.width()).contains(&number)
        {
            return Ok(number - 1);
        }
        self.find(name).ok_or_else(|| {
            error!(
                Argument,
                "there is no column '{}'; it has {}",
                excerpt(name),
                self.list(0..self.width())
            )
        })
    }

    fn infer(&self, options: &ReadOptions) -> Result<Choice> {
        let kind = self.infer_kind(options);
        let wanted = options.purpose.columns(kind);
        let candidates = self.candidates();
        let mut columns = self.named_by_header(wanted);
        if columns.is_empty() && self.looks_like_survey(&candidates, kind) {
            return Ok(survey(&candidates, kind, wanted));
        }

        let mut free = candidates.clone();
        free.retain(|column| !columns.contains(column));
        let missing = wanted - columns.len();
        // Sites may come with a value, which a function or a query does not need.
        let may_have_value = options.purpose == Purpose::Sites && columns.is_empty();
        let most_free = if may_have_value { missing + 1 } else { missing };
        let has_too_many = missing > 0 && free.len() > most_free;
        let has_too_few = columns.len() + free.len() < kind.dimension();
        if has_too_many || has_too_few {
            return Err(self.cannot_tell(candidates, kind));
        }
        columns.extend(free.into_iter().take(missing));
        Ok(Choice {
            columns,
            kind,
            doubt: None,
        })
    }

    /// A header with x, y, z and w makes data a volume.
    fn infer_kind(&self, options: &ReadOptions) -> Kind {
        let mut axes = Kind::Volume.axes().iter();
        if options.purpose == Purpose::Data && axes.all(|name| self.find(name).is_some()) {
            Kind::Volume
        } else {
            options.kind
        }
    }

    /// The columns that could be a coordinate or the value.
    fn candidates(&self) -> Vec<usize> {
        let layout = &self.layout;
        let is_aside = |column: usize| layout.header.get(column).is_some_and(|n| is_aside(n));
        (0..layout.numeric.len())
            .filter(|&column| layout.numeric[column] && !is_aside(column))
            .collect()
    }

    /// As many of x, y, z and w, in that order, as are named and wanted. None without both x and y.
    fn named_by_header(&self, wanted: usize) -> Vec<usize> {
        let [x, y, z] = [Axis::X, Axis::Y, Axis::Z].map(|axis| self.best_named(axis));
        if x.is_none() || y.is_none() {
            return Vec::new();
        }
        let in_order = [x, y, z, self.find("w")].into_iter().take(wanted);
        in_order.map_while(|column| column).collect()
    }

    /// The column whose name stands most surely for an axis, unless there is a tie.
    fn best_named(&self, axis: Axis) -> Option<usize> {
        let mut ranked = Vec::new();
        for (column, name) in self.layout.header.iter().enumerate() {
            if let Some(role) = role(name).filter(|role| role.axis == axis) {
                ranked.push((role.rank, column));
            }
        }
        ranked.sort_unstable();
        match ranked[..] {
            [(best, _), (next, _), ..] if best == next => None,
            [(_, column), ..] => Some(column),
            [] => None,
        }
    }

    /// Whether it has no header, and a column of point numbers with three more after it.
    fn looks_like_survey(&self, candidates: &[usize], kind: Kind) -> bool {
        self.layout.header.is_empty()
            && kind.dimension() == 2
            && matches!(candidates, [0, _, _, _])
            && self.starts_with_point_numbers()
    }

    /// Whether the first column rises in whole numbers.
    fn starts_with_point_numbers(&self) -> bool {
        let first_cells = self.layout.sample.iter().map(|row| &row[0]);
        let numbers: Option<Vec<u64>> = first_cells.map(|cell| cell.parse().ok()).collect();
        numbers.is_some_and(|numbers| {
            numbers.len() >= FEWEST_SURVEY_ROWS && numbers.is_sorted_by(|a, b| a < b)
        })
    }

    fn cannot_tell(&self, candidates: Vec<usize>, kind: Kind) -> Error {
        let axes = match kind.dimension() {
            2 => "x, y and z, or x, y, z and w for a volume",
            _ => "x, y, z and w",
        };
        error!(
            Ambiguous,
            "cannot tell which columns to use among {}; name or count from 1 those for {axes}",
            self.list(candidates)
        )
        .see(Setting::Columns)
    }
}

/// Surveyors write the northing before the easting, but not all of them, so this is a guess.
fn survey(candidates: &[usize], kind: Kind, wanted: usize) -> Choice {
    let northing = candidates[1];
    let easting = candidates[2];
    let height = candidates[3];
    let doubt = Note::warning(
        "read as a survey: point number, northing, easting, height; \
         if easting comes first, choose the columns in that order",
    );
    Choice {
        columns: [easting, northing, height][..wanted].to_vec(),
        kind,
        doubt: Some(doubt.see(Setting::ColumnsOf("2,3,4".into()))),
    }
}
