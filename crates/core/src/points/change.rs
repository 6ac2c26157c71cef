//! What an edit did to the table of points.

use super::{Points, Row};

/// With more rows than this, an edit is not local.
const MOST_ROWS: usize = 64;

/// To take these rows out of the old points, and put those in, gives the new points.
#[derive(Debug, Default, PartialEq)]
pub struct Change {
    /// Of the old points.
    pub gone: Vec<Row>,
    /// Of the new points. One that was moved or lifted is in both lists.
    pub come: Vec<Row>,
}

impl Change {
    /// `None` if it is not local.
    pub fn between(old: &Points, new: &Points) -> Option<Self> {
        let mut change = Self::default();
        let mut old = Rest::all(old);
        let mut new = Rest::all(new);
        loop {
            let alike = old.rows_like(new);
            old = old.after(alike);
            new = new.after(alike);
            if old.len() == 0 && new.len() == 0 {
                return Some(change);
            }
            let [gone, come] = old.fewest_rows_unlike(new)?;
            change.gone.extend(old.rows().take(gone));
            change.come.extend(new.rows().take(come));
            if change.gone.len().max(change.come.len()) > MOST_ROWS {
                return None;
            }
            old = old.after(gone);
            new = new.after(come);
        }
    }
}

/// The rows of a table that are still to be compared.
#[derive(Clone, Copy)]
struct Rest<'a> {
    points: &'a Points,
    first: usize,
}

/// All that a fit reads of a row.
#[derive(PartialEq)]
struct Reading {
    site: [f64; 3],
    value: Option<f64>,
    gradient: Option<[f64; 3]>,
    hessian: Option<[f64; 3]>,
}

impl<'a> Rest<'a> {
    fn all(points: &'a Points) -> Self {
        Self { points, first: 0 }
    }

    fn after(self, rows: usize) -> Self {
        let first = self.first + rows;
        Self { first, ..self }
    }

    fn len(self) -> usize {
        self.points.len() - self.first
    }

    fn rows(self) -> impl Iterator<Item = Row> {
        (self.first..self.points.len()).map(Row::new)
    }

    fn readings(self) -> impl Iterator<Item = Reading> {
        self.rows().map(move |row| Reading {
            site: self.points.sites[row],
            value: self.points.values[row],
            gradient: self.points.gradient(row),
            hessian: self.points.hessian(row),
        })
    }

    /// How many rows the two begin with alike.
    fn rows_like(self, other: Self) -> usize {
        let [own, theirs] = [self.points, other.points];
        let has_derivatives =
            |points: &Points| !points.gradients.is_empty() || !points.hessians.is_empty();
        if has_derivatives(own) || has_derivatives(theirs) {
            let pairs = self.readings().zip(other.readings());
            return pairs.take_while(|(own, theirs)| own == theirs).count();
        }
        // This is the one pass over all the points in a step of a drag, so it goes by columns.
        let (sites, values) = rayon::join(
            || leading_equal(&own.sites[self.first..], &theirs.sites[other.first..]),
            || leading_equal(&own.values[self.first..], &theirs.values[other.first..]),
        );
        sites.min(values)
    }

    /// How many rows of each must be passed over before the two are in step again, or both end.
    fn fewest_rows_unlike(self, other: Self) -> Option<[usize; 2]> {
        let splits = |total: usize| (0..=total).map(move |own| [own, total - own]);
        let brings_in_step = |&[own, theirs]: &[usize; 2]| {
            let next = |rest: Self, passed| rest.after(passed).readings().next();
            own <= self.len() && theirs <= other.len() && next(self, own) == next(other, theirs)
        };
        (1..=2 * MOST_ROWS).flat_map(splits).find(brings_in_step)
    }
}

fn leading_equal<T: PartialEq>(one: &[T], other: &[T]) -> usize {
    one.iter().zip(other).take_while(|(a, b)| a == b).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::scattered;
    use glam::DVec3;

    #[test]
    fn several_edits_are_told_apart_and_many_are_no_local_change() {
        let old = scattered(200, 1);
        let mut new = old.clone();
        new.values[Row(10)] = Some(1.0);
        new.set_gradient(Row(50), Some([1.0, 0.0, 0.0]));
        new.retain(&(0..200).map(|row| row != 20).collect::<Vec<_>>());
        new.push(DVec3::ZERO, None);
        let expected = Change {
            gone: [10, 20, 50].map(Row).into(),
            come: [10, 49, 199].map(Row).into(),
        };
        assert_eq!(Change::between(&old, &new), Some(expected));
        assert_eq!(Change::between(&old, &scattered(200, 2)), None);
    }
}
