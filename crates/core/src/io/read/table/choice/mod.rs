//! Chooses the columns that hold the coordinates and the value.
//!
//! The user's choice comes first. Without one, a table whose x and y can be told by name has its
//! columns scored ([`by_score`]), and any other is read in the order of a known layout
//! ([`by_order`]). A tie is refused, and a close call comes with its alternatives. A coordinate
//! that is constant is passed over ([`slice`]).

mod by_order;
mod by_score;
mod doubts;
mod slice;

use super::rows::Table;
use crate::error::Setting;
use crate::io::read::options::{Purpose, ReadOptions};
use crate::points::Kind;
use crate::text::excerpt;
use crate::{Error, Note, Result};

/// How many columns a message lists.
const MOST_LISTED: usize = 30;
/// A table of only numbers and this many columns may be a matrix.
const NARROWEST_MATRIX: usize = 5;

pub struct Choice {
    /// The coordinates, and then the value if there is one.
    pub columns: Vec<usize>,
    pub kind: Kind,
    /// Set if it is a guess that the user should confirm.
    pub doubt: Option<Note>,
}

/// The user's own choice among `width` columns, which `header` may name.
pub fn look_up(
    asked: &[String],
    header: &[String],
    width: usize,
    expected: Kind,
) -> Result<Choice> {
    let columns = asked.iter().map(|name| look_up_one(name, header, width));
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
fn look_up_one(name: &str, header: &[String], width: usize) -> Result<usize> {
    let namesakes = header.iter().filter(|own| *own == name.trim()).count();
    if namesakes > 1 {
        let name = excerpt(name);
        let fault = error!(
            Ambiguous,
            "{namesakes} columns are called '{name}'; give its number"
        );
        return Err(fault.see(Setting::Columns));
    }
    if let Ok(number) = name.trim().parse::<usize>()
        && (1..=width).contains(&number)
    {
        return Ok(number - 1);
    }
    find(name, header).ok_or_else(|| {
        let all = list(0..width, header);
        error!(
            Argument,
            "there is no column '{}'; it has {all}",
            excerpt(name)
        )
    })
}

/// The column of this name: in the same case if there is one, or else in any.
fn find(name: &str, header: &[String]) -> Option<usize> {
    let name = name.trim();
    let lower = name.to_lowercase();
    let exact = header.iter().position(|own| own == name);
    exact.or_else(|| header.iter().position(|own| own.to_lowercase() == lower))
}

fn list(columns: impl IntoIterator<Item = usize>, header: &[String]) -> String {
    let listed = columns.into_iter().take(MOST_LISTED);
    let names: Vec<_> = listed
        .map(|column| super::rows::column_name(header, column))
        .collect();
    names.join(", ")
}

impl Table {
    pub fn choose(&self, options: &ReadOptions) -> Result<Choice> {
        if !options.columns.is_empty() {
            return look_up(
                &options.columns,
                &self.layout.header,
                self.width(),
                options.kind,
            );
        }
        let is_surface_data = options.purpose == Purpose::Data && options.kind == Kind::Surface;
        if is_surface_data && let Some(mut choice) = self.as_slice()? {
            choice.doubt = self.other_doubt(&choice.columns).or(choice.doubt);
            return Ok(choice);
        }
        let mut choice = self.guess(options)?;
        if is_surface_data && choice.doubt.is_none() {
            choice.doubt = self.doubt_of_noise(&choice.columns);
        }
        Ok(choice)
    }

    /// By names or by order. It keeps a coordinate that is constant, as that of a line may be.
    pub(super) fn guess(&self, options: &ReadOptions) -> Result<Choice> {
        let kind = self.infer_kind(options);
        let wanted = options.purpose.columns(kind);
        let mut choice = match self.best_axes()? {
            Some(axes) => self.by_score(axes, kind, wanted)?,
            None => self.by_order(options, kind, wanted)?,
        };
        if options.purpose == Purpose::Data {
            let doubt = self.doubt_of_matrix().or(choice.doubt);
            choice.doubt = doubt.or_else(|| self.other_doubt(&choice.columns));
        }
        Ok(choice)
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        find(name, &self.layout.header)
    }

    /// Columns as a message lists them.
    pub(super) fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        list(columns, &self.layout.header)
    }

    /// How the user would choose these columns: by name where that is safe, and else by number.
    fn setting_for(&self, columns: &[usize]) -> Setting {
        let word = |&column: &usize| {
            let is_safe = |name: &&str| {
                let found = look_up_one(name, &self.layout.header, self.width());
                !name.contains(',') && excerpt(name) == *name && found == Ok(column)
            };
            let name = self.heading(column).filter(is_safe);
            name.map_or_else(|| (column + 1).to_string(), str::to_owned)
        };
        Setting::ColumnsOf(columns.iter().map(word).collect::<Vec<_>>().join(","))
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

    fn cannot_tell(&self, candidates: Vec<usize>, kind: Kind) -> Error {
        let axes = match kind.dimension() {
            2 => "x, y and z, or x, y, z and w for a volume",
            _ => "x, y, z and w",
        };
        let may_be_matrix = self.layout.header.is_empty()
            && candidates.len() == self.width()
            && candidates.len() >= NARROWEST_MATRIX;
        let or_else = if may_be_matrix {
            ", or read it as a matrix"
        } else {
            ""
        };
        let refusal = error!(
            Ambiguous,
            "cannot tell which columns to use among {}; name or count from 1 those for \
             {axes}{or_else}",
            self.list(candidates)
        );
        let refusal = refusal.see(Setting::Columns);
        if may_be_matrix {
            refusal.see(Setting::Matrix)
        } else {
            refusal
        }
    }
}
