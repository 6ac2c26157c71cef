//! Scores the columns of a table whose x and y have names. A score is what the name promises, less
//! what the content belies.

use super::Choice;
use crate::io::read::table::names::{Axis, DEGREES, INITIALS, Meaning, Role};
use crate::io::read::table::profile::Content;
use crate::io::read::table::rows::Table;
use crate::points::Kind;
use crate::{Note, Result};
use std::cmp::Reverse;
use std::collections::HashMap;

type Score = i32;

// For x and y.
const SUREST_NAME: Score = 100;
const EACH_LESSER_FAMILY: Score = -10;
const AMONG_OTHER_WORDS: Score = -45;
/// Easting goes with northing, and not with latitude.
const SAME_FAMILY: Score = 50;

// For the value.
const CALLED_Z: Score = 100;
/// Such as `elevation`.
const CALLED_A_HEIGHT: Score = 80;
/// Such as `Screen depth`.
const CALLED_SOME_HEIGHT: Score = 60;
/// Such as `zinc`.
const CALLED_ANYTHING: Score = 40;
/// Such as `Antenna height`, `code`, or a second pair of coordinates.
const CALLED_SOMETHING_ELSE: Score = 0;
/// For each [`Flaw`].
const FLAWED: Score = -35;
/// For a column with more text than numbers.
const MOSTLY_TEXT: Score = -38;
/// A rival within this of the winner is named to the user.
const CLOSE: Score = 40;

/// With more pairs of x and y than so many of each, the rest are not scored.
const MOST_OF_AN_AXIS: usize = 30;

/// What speaks against a column as the value.
#[derive(Clone, Copy, PartialEq)]
enum Flaw {
    Constant,
    CountsRows,
    /// Like the depths of samples down boreholes.
    VariesAtOneSite,
}

#[derive(Clone, Copy)]
pub struct Candidate {
    pub column: usize,
    score: Score,
    flaw: Option<Flaw>,
}

impl Table {
    /// By its name, or else by the hemispheres of its angles.
    fn role(&self, column: usize) -> Option<Role> {
        let profile = &self.profiles[column];
        match (self.meaning(column), profile.is_latitude) {
            _ if profile.content == Content::Empty => None,
            (Meaning::Axis(role), _) => Some(role),
            (_, Some(is_latitude)) if profile.content == Content::Angles => Some(Role {
                axis: if is_latitude { Axis::Y } else { Axis::X },
                family: DEGREES,
                is_qualified: false,
            }),
            _ => None,
        }
    }

    /// The columns of x and y, if both can be told.
    pub(super) fn best_axes(&self) -> Result<Option<[usize; 2]>> {
        let with_role = |axis: Axis| {
            let roles = (0..self.width()).filter_map(|column| Some((column, self.role(column)?)));
            roles
                .filter(move |(_, role)| role.axis == axis)
                .take(MOST_OF_AN_AXIS)
        };
        let score = |column: usize, role: Role| {
            SUREST_NAME
                + EACH_LESSER_FAMILY * role.family as Score
                + AMONG_OTHER_WORDS * Score::from(role.is_qualified)
                + MOSTLY_TEXT * Score::from(!self.profiles[column].is_numeric())
        };
        let mut pairs = Vec::new();
        for (x, x_role) in with_role(Axis::X) {
            for (y, y_role) in with_role(Axis::Y) {
                let kinship = SAME_FAMILY * Score::from(x_role.family == y_role.family);
                pairs.push((
                    Reverse(score(x, x_role) + score(y, y_role) + kinship),
                    [x, y],
                ));
            }
        }
        pairs.sort_unstable();
        match pairs[..] {
            [(best, _), (next, _), ..] if best == next => {
                Err(self.cannot_tell(self.numeric_columns(), Kind::Surface))
            }
            [(_, axes), ..] => Ok(Some(axes)),
            [] => Ok(None),
        }
    }

    pub(super) fn by_score(&self, axes: [usize; 2], kind: Kind, wanted: usize) -> Result<Choice> {
        let mut choice = Choice {
            columns: axes.to_vec(),
            kind,
            doubt: None,
        };
        if kind == Kind::Volume {
            choice.columns.push(self.third_axis(axes, wanted)?);
        }
        if choice.columns.len() < wanted {
            match self.find("w").filter(|_| kind == Kind::Volume) {
                Some(w) => choice.columns.push(w),
                None => {
                    let ranked = self.ranked_values(&choice.columns);
                    self.add_best(&mut choice, &ranked)?;
                }
            }
        }
        Ok(choice)
    }

    /// The z of a volume: the surest name of a height, or else the next column if none is to spare.
    fn third_axis(&self, axes: [usize; 2], wanted: usize) -> Result<usize> {
        let mut free = self.numeric_columns();
        free.retain(|column| !axes.contains(column));
        let mut named: Vec<_> = free
            .iter()
            .map(|&column| (self.name_score(column), column))
            .collect();
        named.sort_by_key(|&(score, _)| Reverse(score));
        match named[..] {
            [(best, column), (next, _), ..] if best > next.max(CALLED_ANYTHING) => Ok(column),
            [_, ..] if axes.len() + free.len() <= wanted => Ok(free[0]),
            _ => Err(self.cannot_tell(self.numeric_columns(), Kind::Volume)),
        }
    }

    /// Takes the first of the `ranked` candidates as the value.
    pub(super) fn add_best(&self, choice: &mut Choice, ranked: &[Candidate]) -> Result<()> {
        let Some((&winner, others)) = ranked.split_first() else {
            return Ok(());
        };
        if others
            .first()
            .is_some_and(|next| next.score == winner.score)
        {
            return Err(self.cannot_tell(self.numeric_columns(), choice.kind));
        }
        let is_rival = |other: &&Candidate| {
            let is_copy = self.cells(other.column).eq(self.cells(winner.column));
            other.score + CLOSE >= winner.score && other.score > 0 && !is_copy
        };
        let rivals: Vec<_> = others
            .iter()
            .filter(is_rival)
            .map(|rival| rival.column)
            .collect();
        choice.doubt = self.doubt(&choice.columns, winner, &rivals);
        choice.columns.push(winner.column);
        Ok(())
    }

    /// Those that hold numbers, which neither stay the same nor count the rows. The best first.
    pub(super) fn varying_values(&self, coordinates: &[usize]) -> Vec<Candidate> {
        let mut ranked = self.ranked_values(coordinates);
        ranked.retain(|candidate| {
            let is_idle = matches!(candidate.flaw, Some(Flaw::Constant | Flaw::CountsRows));
            self.holds_numbers(candidate.column) && !is_idle
        });
        ranked
    }

    /// The best first.
    fn ranked_values(&self, coordinates: &[usize]) -> Vec<Candidate> {
        let candidate = |column: usize| {
            let by_name = self.name_score(column);
            let by_content = match self.profiles[column].content {
                Content::Numbers => 0,
                Content::Mixed if by_name >= CALLED_ANYTHING => MOSTLY_TEXT,
                // So that the user learns what is wrong with its first cell.
                Content::Text | Content::Times if by_name >= CALLED_A_HEIGHT => {
                    MOSTLY_TEXT - by_name
                }
                _ => return None,
            };
            let flaw = self.flaw(column, coordinates, by_name);
            let score = by_name + by_content + FLAWED * Score::from(flaw.is_some());
            Some(Candidate {
                column,
                score,
                flaw,
            })
        };
        let is_free = |column: &usize| !coordinates.contains(column) && !self.is_aside(*column);
        let mut ranked: Vec<_> = (0..self.width())
            .filter(is_free)
            .filter_map(candidate)
            .collect();
        ranked.sort_by_key(|candidate| Reverse(candidate.score));
        ranked
    }

    fn name_score(&self, column: usize) -> Score {
        match self.meaning(column) {
            Meaning::Axis(role) if self.is_lone_initial(role) => CALLED_ANYTHING,
            Meaning::Axis(role) if role.axis != Axis::Z => CALLED_SOMETHING_ELSE,
            Meaning::Axis(role) if role.is_qualified => CALLED_SOME_HEIGHT,
            Meaning::Axis(role) if role.family == 0 => CALLED_Z,
            Meaning::Axis(_) => CALLED_A_HEIGHT,
            Meaning::Unknown => CALLED_ANYTHING,
            _ => CALLED_SOMETHING_ELSE,
        }
    }

    /// With no `E` in the table, `N` is no northing.
    fn is_lone_initial(&self, role: Role) -> bool {
        let is_mate = |other: Role| other.family == INITIALS && other.axis != role.axis;
        let mut roles = (0..self.width()).filter_map(|column| self.role(column));
        role.family == INITIALS && !roles.any(is_mate)
    }

    fn flaw(&self, column: usize, coordinates: &[usize], by_name: Score) -> Option<Flaw> {
        if self.profiles[column].is_constant() {
            Some(Flaw::Constant)
        } else if by_name <= CALLED_ANYTHING {
            self.counts_rows(column).then_some(Flaw::CountsRows)
        } else {
            self.varies_at_one_site(column, coordinates)
                .then_some(Flaw::VariesAtOneSite)
        }
    }

    /// Whether a third of the first rows repeat a site with another number in this column.
    fn varies_at_one_site(&self, column: usize, coordinates: &[usize]) -> bool {
        let rows = &self.layout.sample;
        let mut first_at = HashMap::new();
        let mut differs = |row: &&Vec<String>| {
            let site: Vec<_> = coordinates
                .iter()
                .map(|&axis| row.get(axis).cloned())
                .collect();
            let own = row.get(column).cloned();
            *first_at.entry(site).or_insert(own.clone()) != own
        };
        3 * rows.iter().filter(&mut differs).count() >= rows.len()
    }

    fn doubt(&self, coordinates: &[usize], winner: Candidate, rivals: &[usize]) -> Option<Note> {
        let name = self.column_name(winner.column);
        let flaw = match winner.flaw {
            Some(Flaw::Constant) => ", which seems the same in every row",
            Some(Flaw::CountsRows) => ", which counts the rows",
            Some(Flaw::VariesAtOneSite) => ", which varies at one site, as down a borehole",
            None => "",
        };
        let Some(&best) = rivals.first() else {
            let text = format!("took the values from {name}{flaw}; no other column suits");
            return (winner.score < 0 && winner.flaw.is_some()).then(|| Note::warning(text));
        };
        let mut text = format!(
            "took the values from {name}{flaw}, but {} may be meant",
            self.list(rivals.iter().copied())
        );
        let may_be_volume = winner.flaw == Some(Flaw::VariesAtOneSite) && coordinates.len() == 2;
        let other_choice = if may_be_volume {
            text += "; four columns make a volume";
            [coordinates, &[winner.column, best]].concat()
        } else {
            [coordinates, &[best]].concat()
        };
        Some(Note::warning(text).see(self.setting_for(&other_choice)))
    }
}
