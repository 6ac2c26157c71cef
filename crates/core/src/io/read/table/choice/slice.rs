//! A slice through a volume, or a map whose z is a dummy: one of x, y and z is constant to
//! rounding, and so is neither an axis nor the value.

use super::Choice;
use crate::error::Setting;
use crate::io::read::suspects::{SINGLE_ROUNDING, is_flat};
use crate::io::read::table::names::{Axis, Meaning};
use crate::io::read::table::profile::rough_number;
use crate::io::read::table::rows::Table;
use crate::math::span;
use crate::points::Kind;
use crate::progress::Progress;
use crate::{Note, Result};

fn width([least, greatest]: [f64; 2]) -> f64 {
    greatest - least
}

impl Table {
    /// `None` unless one coordinate is flat, and another column can give the values.
    pub(super) fn as_slice(&self) -> Result<Option<Choice>> {
        let Some(coordinates) = self.named_coordinates() else {
            return Ok(None);
        };
        let candidates = self.varying_values(&coordinates);
        if candidates.is_empty() {
            return Ok(None);
        }
        let Some(flat) = *self
            .flat_coordinate
            .get_or_init(|| self.find_flat(coordinates))
        else {
            return Ok(None);
        };
        let mut choice = Choice {
            columns: coordinates.into_iter().filter(|&own| own != flat).collect(),
            kind: Kind::Surface,
            doubt: None,
        };
        self.add_best(&mut choice, &candidates)?;
        let warning = Note::warning(format!(
            "{} is the same in every row, to rounding, so took {} in place of x, y and z",
            self.column_name(flat),
            self.list(choice.columns.iter().copied())
        ));
        choice.doubt.get_or_insert(warning.see(Setting::Columns));
        Ok(Some(choice))
    }

    /// For a z that was taken as the value, though it hardly varies.
    pub(super) fn doubt_of_noise(&self, chosen: &[usize]) -> Option<Note> {
        let coordinates @ [x, y, z] = self.named_coordinates().filter(|own| own == chosen)?;
        let is_tiny = width(self.profiles[z].span) <= SINGLE_ROUNDING * self.extent(coordinates);
        let rival = self.varying_values(&coordinates).first()?.column;
        is_tiny.then(|| {
            let warning = Note::warning(format!(
                "took the values from {}, which hardly varies; if that is rounding, {} may be \
                 meant",
                self.column_name(z),
                self.column_name(rival)
            ));
            warning.see(self.setting_for(&[x, y, rival]))
        })
    }

    fn named_coordinates(&self) -> Option<[usize; 3]> {
        let [x, y] = self.best_axes().ok()??;
        let is_z = |&column: &usize| match self.meaning(column) {
            Meaning::Axis(role) => role.axis == Axis::Z && role.family == 0,
            _ => false,
        };
        let all = [x, y, (0..self.width()).find(is_z)?];
        let has_span = |&column: &usize| width(self.profiles[column].span) >= 0.0;
        all.iter().all(has_span).then_some(all)
    }

    fn extent(&self, coordinates: [usize; 3]) -> f64 {
        let widths = coordinates.map(|column| width(self.profiles[column].span));
        widths.into_iter().fold(0.0, f64::max)
    }

    /// Only if it is the only one. A sample may miss a lone hill, so all rows must bear it out.
    fn find_flat(&self, coordinates: [usize; 3]) -> Option<usize> {
        let extent = self.extent(coordinates);
        let seems_flat = |&column: &usize| is_flat(self.profiles[column].span, extent);
        let [flat] = coordinates
            .into_iter()
            .filter(seems_flat)
            .collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let note = |numbers: &mut Vec<f64>, _, cells: &[&str]| {
            numbers.extend(cells.get(flat).and_then(|cell| rough_number(cell)));
            Ok(())
        };
        let parts = self.scan(&Progress::default(), note).ok()?;
        is_flat(span(parts.into_iter().flatten()), extent).then_some(flat)
    }
}
