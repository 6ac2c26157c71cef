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
        let mut in_old = 0;
        let mut in_new = 0;
        loop {
            let alike = rows_alike(old, in_old, new, in_new);
            in_old += alike;
            in_new += alike;
            let left_of_old = old.len() - in_old;
            let left_of_new = new.len() - in_new;
            if left_of_old == 0 && left_of_new == 0 {
                return Some(change);
            }
            if left_of_old >= left_of_new {
                change.gone.push(Row::new(in_old));
                in_old += 1;
            }
            if left_of_new >= left_of_old {
                change.come.push(Row::new(in_new));
                in_new += 1;
            }
            if change.gone.len().max(change.come.len()) > MOST_ROWS {
                return None;
            }
        }
    }
}

/// How many rows are the same in all that a fit reads, from a row of each on.
fn rows_alike(old: &Points, in_old: usize, new: &Points, in_new: usize) -> usize {
    let (sites, values) = rayon::join(
        || leading_equal(&old.sites[in_old..], &new.sites[in_new..]),
        || leading_equal(&old.values[in_old..], &new.values[in_new..]),
    );
    let alike = sites.min(values);
    let has_derivatives =
        |points: &Points| !points.gradients.is_empty() || !points.hessians.is_empty();
    if !has_derivatives(old) && !has_derivatives(new) {
        return alike;
    }
    let derivatives = |points: &Points, index| {
        let row = Row::new(index);
        [points.gradient(row), points.hessian(row)]
    };
    let are_same =
        |&step: &usize| derivatives(old, in_old + step) == derivatives(new, in_new + step);
    (0..alike).take_while(are_same).count()
}

fn leading_equal<T: PartialEq>(one: &[T], other: &[T]) -> usize {
    one.iter().zip(other).take_while(|(a, b)| a == b).count()
}
