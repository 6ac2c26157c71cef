//! Whether a table is a matrix, and where its headings are.

use crate::io::number::is_missing;
use crate::io::read::table::line::{Delimiter, is_numeric};
use crate::io::read::table::names::names_both_axes;
use crate::io::read::table::profile::{Content, rough_number};
use crate::io::read::table::rows::Table;
use crate::math::span;
use std::ops::Range;

/// With fewer headings, the first row of a plain table could pass for them.
const FEWEST_HEADINGS: usize = 3;
/// What parts the two names in a corner such as `load/rpm`.
const CORNER_MARKS: [char; 2] = ['/', '\\'];

/// The first row of a matrix that has headings.
struct Headings<'a> {
    corner: String,
    cells: &'a [String],
}

impl Headings<'_> {
    fn names_both(&self) -> bool {
        self.corner.contains(CORNER_MARKS) && !is_missing(&self.corner)
    }
}

/// Where the x of each column comes from.
pub enum Across<'a> {
    FirstRow(&'a [String]),
    Header(Vec<f64>),
    Counted,
}

pub struct Shape<'a> {
    pub across: Across<'a>,
    /// Whether the first column holds y. If not, the rows are counted.
    pub has_ys: bool,
    /// The columns that hold heights.
    pub columns: Range<usize>,
    /// Of x and y, if the corner gives them.
    pub names: Vec<String>,
}

impl Table {
    pub(super) fn matrix_shape(&self) -> Shape<'_> {
        let mut names = Vec::new();
        let across = match self
            .headings_after_corner()
            .or_else(|| self.headings_after_number())
        {
            Some(Headings { corner, cells }) => {
                if let Some((of_rows, of_columns)) = corner.split_once(CORNER_MARKS) {
                    names = vec![of_columns.trim().to_owned(), of_rows.trim().to_owned()];
                }
                Across::FirstRow(cells)
            }
            None => self
                .headings_in_header()
                .map_or(Across::Counted, Across::Header),
        };
        let first = &self.profiles[0];
        // R and pandas leave the name above their rows' labels blank.
        let is_nameless = self.layout.header.first().is_some_and(String::is_empty);
        let has_ys = !matches!(across, Across::Counted) || (is_nameless && first.is_numeric());
        let has_labels = matches!(first.content, Content::Text | Content::Times);
        Shape {
            across,
            has_ys,
            columns: usize::from(has_ys || has_labels)..self.matrix_width(),
            names,
        }
    }

    /// The columns up to the last that holds numbers.
    fn matrix_width(&self) -> usize {
        let last = self
            .profiles
            .iter()
            .rposition(|profile| profile.is_numeric());
        last.map_or(0, |last| last + 1)
    }

    /// Those after a corner that is no number. Between spaces, a blank corner takes no cell.
    fn headings_after_corner(&self) -> Option<Headings<'_>> {
        let first = self.layout.sample.first()?;
        let end = first.iter().rposition(|cell| !cell.is_empty())? + 1;
        let start = end.checked_sub(self.matrix_width().checked_sub(1)?)?;
        let (corner, cells) = first[..end].split_at(start);
        let is_in_place = start == 1 || self.layout.delimiter == Delimiter::Spaces;
        let is_corner = is_in_place && !corner.iter().any(|cell| is_numeric(cell));
        (is_corner && cells.iter().all(|cell| is_numeric(cell))).then(|| Headings {
            corner: corner.join(" "),
            cells,
        })
    }

    /// Some programs fill the corner with 0, or with the number of columns.
    fn headings_after_number(&self) -> Option<Headings<'_>> {
        let (corner, cells) = self
            .layout
            .sample
            .first()?
            .get(..self.matrix_width())?
            .split_first()?;
        let is_filler = [0.0, cells.len() as f64].contains(&rough_number(corner)?);
        let corner = String::new();
        let headings = Headings { corner, cells };
        (is_filler && self.run_one_way(&headings) && self.stand_out(&headings)).then_some(headings)
    }

    /// Headings such as `1000 rpm` or `X2.5`, after a corner that has no number.
    fn headings_in_header(&self) -> Option<Vec<f64>> {
        let number_in = |name: &String| {
            let is_part = |letter: char| letter.is_ascii_digit() || letter == '-';
            rough_number(name.trim_matches(|letter| !is_part(letter)))
        };
        let (corner, names) = self
            .layout
            .header
            .get(..self.matrix_width())?
            .split_first()?;
        let has_ys = number_in(corner).is_none() && self.profiles[0].is_numeric();
        has_ys.then(|| names.iter().map(number_in).collect())?
    }

    pub(super) fn shows_itself_a_matrix(&self) -> bool {
        self.headings_in_order()
            .is_some_and(|headings| headings.names_both() || self.stand_out(&headings))
    }

    /// Though its headings are so like its heights that they could be a row with a gap.
    pub fn may_be_matrix(&self) -> bool {
        self.headings_in_order().is_some()
    }

    fn headings_in_order(&self) -> Option<Headings<'_>> {
        let headings = self.headings_after_corner()?;
        let has_enough = headings.names_both() || headings.cells.len() >= FEWEST_HEADINGS;
        let names_axes = names_both_axes(self.layout.header.iter().map(String::as_str));
        (has_enough && !names_axes && self.run_one_way(&headings)).then_some(headings)
    }

    /// The numbers of a column under the first row.
    fn below_headings(&self, column: usize) -> impl Iterator<Item = Option<f64>> {
        let rows = self.layout.sample.iter().skip(1);
        rows.map(move |row| rough_number(row.get(column)?))
    }

    /// Whether these headings do, and those of the rows too.
    fn run_one_way(&self, headings: &Headings) -> bool {
        let across = headings.cells.iter().map(|cell| rough_number(cell));
        let is_in_order = |numbers: Option<Vec<f64>>| {
            numbers.is_some_and(|numbers| {
                numbers.len() >= 2
                    && (numbers.is_sorted_by(|a, b| a < b) || numbers.is_sorted_by(|a, b| a > b))
            })
        };
        is_in_order(across.collect()) && is_in_order(self.below_headings(0).collect())
    }

    /// Whether half of them are unlike the numbers under them.
    fn stand_out(&self, headings: &Headings) -> bool {
        let is_like_its_column = |&(index, cell): &(usize, &String)| {
            let [low, high] = span(self.below_headings(index + 1).flatten());
            let margin = (high - low) + 0.05 * high.abs();
            rough_number(cell).is_some_and(|own| (low - margin..=high + margin).contains(&own))
        };
        let alike = headings.cells.iter().enumerate().filter(is_like_its_column);
        2 * alike.count() <= headings.cells.len()
    }
}
