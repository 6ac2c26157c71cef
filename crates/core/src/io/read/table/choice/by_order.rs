//! Reads a table whose x and y have no names, by the layouts that such tables have: a survey, a
//! scan, or just x, y and z.

use super::Choice;
use crate::error::Setting;
use crate::io::read::options::{Purpose, ReadOptions};
use crate::io::read::table::names::{Axis, Meaning};
use crate::io::read::table::numbers::AS_NUMBERS;
use crate::io::read::table::profile::{Content, rough_number};
use crate::io::read::table::rows::Table;
use crate::math::Bounds;
use crate::points::Kind;
use crate::{Note, Result};
use glam::DVec3;
use std::collections::HashSet;
use std::ops::Range;

/// Fewer rows than this may count upwards by chance.
const FEWEST_SURVEY_ROWS: usize = 3;
/// This share of point numbers follow the one before. Control points and second days break the run.
const MOSTLY: f64 = 0.7;
/// What UTM gives in metres, away from the equator.
const UTM_EASTINGS: Range<f64> = 1e5..9e5;
const UTM_NORTHINGS: Range<f64> = 1e6..1e7;
/// With only so many columns, each pair is tried against the data's area.
const MOST_TRIED: usize = 8;

/// By the spans of two columns.
pub fn is_utm(eastings: [f64; 2], northings: [f64; 2]) -> bool {
    let is_in = |range: Range<f64>, span: [f64; 2]| span.iter().all(|end| range.contains(end));
    is_in(UTM_EASTINGS, eastings) && is_in(UTM_NORTHINGS, northings)
}

/// What the first column of a survey holds.
#[derive(Clone, Copy, PartialEq)]
enum Ids {
    Numbers,
    Names,
}

fn survey(ids: Ids, is_northing_first: bool) -> Choice {
    let id = match ids {
        Ids::Numbers => "point number",
        Ids::Names => "point name",
    };
    let ([first, second], columns) = if is_northing_first {
        (["northing", "easting"], [2, 1, 3])
    } else {
        (["easting", "northing"], [1, 2, 3])
    };
    let doubt = Note::warning(format!(
        "read as a survey: {id}, {first}, {second}, height; if {second} comes first, choose the \
         columns in that order"
    ));
    let [x, y, z] = columns.map(|column| column + 1);
    Choice {
        columns: columns.to_vec(),
        kind: Kind::Surface,
        doubt: Some(doubt.see(Setting::ColumnsOf(format!("{y},{x},{z}")))),
    }
}

impl Table {
    pub(super) fn by_order(
        &self,
        options: &ReadOptions,
        kind: Kind,
        wanted: usize,
    ) -> Result<Choice> {
        let mut candidates = self.numeric_columns();
        if candidates.len() > wanted && !self.layout.header.is_empty() {
            let is_minor =
                |column| matches!(self.meaning(column), Meaning::Label | Meaning::Circumstance);
            let major: Vec<_> = candidates
                .iter()
                .copied()
                .filter(|&column| !is_minor(column))
                .collect();
            if major.len() >= wanted {
                candidates = major;
            }
        }
        let is_bare_surface = self.layout.header.is_empty() && kind == Kind::Surface;
        let known = is_bare_surface.then(|| self.as_survey().or_else(|| self.as_scan(&candidates)));
        let mut guess = match known.flatten() {
            Some(choice) => Ok(choice),
            None => self.in_plain_order(&candidates, options.purpose, kind),
        };
        if let Some(area) = options.area.filter(|_| is_bare_surface) {
            guess = self.checked_against(area, guess, &candidates);
        }
        let mut choice = guess?;
        choice.columns.truncate(wanted);
        Ok(choice)
    }

    fn in_plain_order(&self, candidates: &[usize], purpose: Purpose, kind: Kind) -> Result<Choice> {
        let mut columns = candidates.to_vec();
        let full = Purpose::Data.columns(kind);
        let with =
            |content| (0..self.width()).find(|&column| self.profiles[column].content == content);
        if columns.len() < purpose.columns(kind) {
            if let Some(times) = with(Content::Times) {
                let name = self.column_name(times);
                return Err(error!(Format, "{name} holds dates or times; {AS_NUMBERS}"));
            }
            // Values with much text among them are an error, and no reason to read none.
            let follows = |&column: &usize| columns.last().is_some_and(|last| last + 1 == column);
            columns.extend(with(Content::Mixed).filter(follows));
        }
        // Sites may come with a value, which a function or a query does not need.
        if !(kind.dimension()..=full).contains(&columns.len()) {
            return Err(self.cannot_tell(columns, kind));
        }
        Ok(Choice {
            doubt: self.doubt_of_names(&columns),
            columns,
            kind,
        })
    }

    /// One of x and y may have a name, and stand in the other's place.
    fn doubt_of_names(&self, columns: &[usize]) -> Option<Note> {
        let is_misplaced = |place: usize| match self.meaning(columns[place]) {
            Meaning::Axis(role) => match role.axis {
                Axis::X => place != 0,
                Axis::Y => place != 1,
                Axis::Z => false,
            },
            _ => false,
        };
        let misplaced = (0..columns.len()).find(|&place| is_misplaced(place))?;
        let warning = Note::warning(format!(
            "took the columns in their order, {}, which may be the wrong place for {}",
            self.list(columns.iter().copied()),
            self.column_name(columns[misplaced])
        ));
        Some(warning.see(Setting::Columns))
    }

    /// An id, three numbers, and perhaps a description. Surveyors write the northing before the
    /// easting, but not all of them, so this is a guess.
    fn as_survey(&self) -> Option<Choice> {
        let [_, first, second, height, rest @ ..] = &self.profiles[..] else {
            return None;
        };
        let filled = || {
            rest.iter()
                .filter(|profile| profile.content != Content::Empty)
        };
        let has_description = filled().next().is_some();
        // A description may be a code, but no measurement.
        let are_codes =
            filled().all(|profile| profile.content != Content::Numbers || profile.is_whole);
        let has_one_code_at_most = filled().filter(|profile| profile.is_numeric()).count() <= 1;
        let has_three = [first, second, height]
            .iter()
            .all(|profile| profile.is_numeric());
        if !(has_three && are_codes && has_one_code_at_most) {
            return None;
        }
        let ids = self.ids()?;
        // Other lists than a surveyor's have names too. Their sizes or a description must tell.
        let is_northing_first = ids == Ids::Numbers
            || is_utm(second.span, first.span)
            || (has_description && self.has_short_names() && !is_utm(first.span, second.span));
        Some(survey(ids, is_northing_first))
    }

    fn first_cells(&self) -> impl Iterator<Item = &str> {
        self.layout.sample.iter().map(|row| row[0].as_str())
    }

    fn has_short_names(&self) -> bool {
        self.first_cells().all(|name| !name.contains(' '))
    }

    fn ids(&self) -> Option<Ids> {
        let profile = &self.profiles[0];
        match profile.content {
            Content::Text => Some(Ids::Names),
            Content::Mixed | Content::Numbers if profile.is_whole => {
                let count = self.layout.sample.len();
                let numbers: Vec<_> = self.first_cells().filter_map(rough_number).collect();
                let distinct: HashSet<_> = self.first_cells().collect();
                let in_turn = numbers
                    .array_windows()
                    .filter(|&&[one, next]| next == one + 1.0);
                let is_mostly = |part: usize| part as f64 >= MOSTLY * count as f64;
                let has_names = numbers.len() < count;
                // The x of a grid counts up too, but comes round again.
                let is_numbering = numbers.is_sorted_by(|one, next| one < next)
                    || (is_mostly(distinct.len()) && (has_names || is_mostly(in_turn.count() + 1)));
                (count >= FEWEST_SURVEY_ROWS && is_numbering).then_some(Ids::Numbers)
            }
            _ => None,
        }
    }

    /// x, y and z, and after them an intensity or a colour, or both. Leica's PTS has a count above.
    fn as_scan(&self, candidates: &[usize]) -> Option<Choice> {
        let is_channel = |&column: &usize| {
            let profile = &self.profiles[column];
            profile.is_whole && profile.span.iter().all(|end| (0.0..=255.0).contains(end))
        };
        let is_scan = match candidates {
            [0, 1, 2, _] => self.layout.leading_count.is_some(),
            [0, 1, 2, colour @ ..] if matches!(colour.len(), 3 | 4) => {
                let has_colour = colour[colour.len() - 3..].iter().all(is_channel);
                has_colour && !self.profiles[0].is_whole || self.layout.leading_count.is_some()
            }
            _ => false,
        };
        is_scan.then(|| Choice {
            columns: vec![0, 1, 2],
            kind: Kind::Surface,
            doubt: None,
        })
    }

    /// Queries and lines lie about their data, and that can settle what a guess leaves open.
    fn checked_against(
        &self,
        area: Bounds,
        guess: Result<Choice>,
        candidates: &[usize],
    ) -> Result<Choice> {
        // Otherwise they lie elsewhere on purpose.
        let may_have_ids = candidates.len() > 2 && self.profiles[candidates[0]].is_whole;
        let is_sure = guess.as_ref().is_ok_and(|choice| choice.doubt.is_none());
        if (is_sure && !may_have_ids) || candidates.len() > MOST_TRIED {
            return guess;
        }
        let near = area.grown(area.extent());
        let fits = |&[x, y]: &[usize; 2]| {
            let site = |row: &Vec<String>| {
                Some(DVec3::new(
                    rough_number(row.get(x)?)?,
                    rough_number(row.get(y)?)?,
                    0.0,
                ))
            };
            let sites = self.layout.sample.iter().filter_map(site);
            2 * sites.filter(|&site| near.contains(site)).count() > self.layout.sample.len()
        };
        let neighbours = candidates
            .array_windows()
            .flat_map(|&[one, next]| [[one, next], [next, one]]);
        let fitting: Vec<_> = neighbours.filter(fits).collect();
        match (guess, &fitting[..]) {
            (Ok(mut choice), _) if fits(&[choice.columns[0], choice.columns[1]]) => {
                if fitting.len() == 1 {
                    choice.doubt = None;
                } else if is_sure && self.ids() == Some(Ids::Numbers) {
                    let warning = "took x from a column that may number the rows; if those are \
                                   ids, give the table a header";
                    choice.doubt = Some(Note::warning(warning));
                }
                Ok(choice)
            }
            (_, &[[x, y]]) => {
                let height = candidates.iter().copied().find(|&column| column > x.max(y));
                Ok(Choice {
                    columns: [x, y].into_iter().chain(height).collect(),
                    kind: Kind::Surface,
                    doubt: None,
                })
            }
            (guess, _) => guess,
        }
    }
}
