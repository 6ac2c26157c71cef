//! A small symmetric system in skyline (envelope) storage: each row is kept from its first entry
//! that is not zero, up to the diagonal. Its factors fit in the same places.

use super::Number;
use std::ops::Range;

/// Where a lower triangle's entries are kept. Row i is at `starts[i]..starts[i + 1]`, and ends on the
/// diagonal.
pub struct Envelope {
    starts: Vec<usize>,
}

/// The lower triangle of a symmetric matrix, or on lanes those of several.
pub struct Skyline<'e, T> {
    envelope: &'e Envelope,
    entries: Vec<T>,
}

impl Envelope {
    /// With room to couple the unknowns within each group.
    pub fn new<'a>(size: usize, groups: impl Iterator<Item = &'a [usize]>) -> Self {
        let mut first_columns: Vec<_> = (0..size).collect();
        for group in groups {
            let least = group.iter().copied().min().unwrap_or(0);
            for &row in group {
                first_columns[row] = first_columns[row].min(least);
            }
        }
        let mut starts = Vec::with_capacity(size + 1);
        starts.push(0);
        for (row, first) in first_columns.into_iter().enumerate() {
            starts.push(starts[row] + row - first + 1);
        }
        Self { starts }
    }

    /// The number of rows.
    #[inline(always)]
    pub fn size(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    fn diagonal(&self, row: usize) -> usize {
        self.starts[row + 1] - 1
    }

    /// Where a row's entries before the diagonal are.
    #[inline(always)]
    fn before_diagonal(&self, row: usize) -> Range<usize> {
        self.starts[row]..self.diagonal(row)
    }

    /// Turns the right-hand side into the solution. `factor` gives each of [`Skyline::factors`].
    #[inline(always)]
    pub fn solve<T: Number>(&self, factor: impl Fn(usize) -> T, x: &mut [T]) {
        for row in 0..self.size() {
            let places = self.before_diagonal(row);
            let mut rest = x[row];
            for (&known, place) in x[row - places.len()..row].iter().zip(places) {
                rest = rest - factor(place) * known;
            }
            x[row] = rest;
        }
        for (row, value) in x.iter_mut().enumerate() {
            *value = *value * factor(self.diagonal(row));
        }
        for row in (0..self.size()).rev() {
            let places = self.before_diagonal(row);
            let known = x[row];
            for (value, place) in x[row - places.len()..row].iter_mut().zip(places) {
                *value = *value - factor(place) * known;
            }
        }
    }
}

impl<'e, T: Number> Skyline<'e, T> {
    #[inline(always)]
    pub fn new(envelope: &'e Envelope, zero: T) -> Self {
        let entries = vec![zero; envelope.starts[envelope.size()]];
        Self { envelope, entries }
    }

    /// Adds a symmetric block, of which only the lower triangle is read. `group` is one of those that
    /// the envelope was made for, and has an unknown for each of the block's first rows.
    #[inline(always)]
    pub fn add<const N: usize>(&mut self, group: &[usize], block: &[[T; N]; N]) {
        let Self { envelope, entries } = self;
        for (place, (&one, row)) in group.iter().zip(block).enumerate() {
            for (&other, &entry) in group[..place].iter().zip(row) {
                let at = envelope.diagonal(one.max(other)) - one.abs_diff(other);
                // An unknown that is listed twice has both mirrored entries on its diagonal.
                entries[at] = entries[at] + if one == other { entry * 2.0 } else { entry };
            }
            let diagonal = envelope.diagonal(one);
            entries[diagonal] = entries[diagonal] + row[place];
        }
    }

    /// L D Lᵀ, with L below the diagonal and 1/D on it, of the matrix with its diagonal grown by the
    /// share `damping`. An unknown whose row is all zero will be solved as zero. If a pivot is not
    /// positive, the solution will have NaN.
    #[inline(always)]
    pub fn factors(self, damping: f64) -> Vec<T> {
        let Self {
            envelope,
            mut entries,
        } = self;
        for row in 0..envelope.size() {
            let own = envelope.before_diagonal(row);
            let first = row - own.len();
            // First L_ij Dj = A_ij − Σ (L_ik Dk) L_jk, over the k < j that both rows have.
            for (place, column) in own.clone().zip(first..) {
                let other = envelope.before_diagonal(column);
                let shared = other.len().min(column - first);
                let of_own = &entries[place - shared..place];
                let of_other = &entries[other.end - shared..other.end];
                let mut rest = entries[place];
                for (&one, &other) in of_own.iter().zip(of_other) {
                    rest = rest - one * other;
                }
                entries[place] = rest;
            }
            let entry = entries[own.end];
            let mut pivot = entry * (1.0 + damping);
            for (place, column) in own.clone().zip(first..) {
                let scaled = entries[place];
                entries[place] = scaled * entries[envelope.diagonal(column)];
                pivot = pivot - scaled * entries[place];
            }
            let inverse = pivot.choose(f64::MIN_POSITIVE, pivot.lift(f64::NAN), pivot.recip());
            entries[own.end] = entry.choose(f64::MIN_POSITIVE, entry.lift(0.0), inverse);
        }
        entries
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::Random;
    use crate::testing::assert_near;

    #[test]
    fn a_cyclic_system_gives_back_the_solution_that_its_right_side_was_made_from() {
        // The last unknown is in no group.
        const SIZE: usize = 14;
        let groups: Vec<_> = (0..13).map(|k| [k, (k + 1) % 13, (k + 6) % 13]).collect();
        let mut random = Random(3);
        let mut expected: Vec<_> = (0..SIZE).map(|_| random.unit()).collect();
        expected[SIZE - 1] = 0.0;

        let envelope = Envelope::new(SIZE, groups.iter().map(|group| &group[..]));
        let mut matrix = Skyline::new(&envelope, 0.0);
        let mut x = vec![0.0; SIZE];
        for group in groups.iter().cycle().take(3 * groups.len()) {
            let row = [(); 3].map(|()| random.unit() - 0.5);
            matrix.add(group, &row.map(|one| row.map(|other| one * other)));
            let value: f64 = (0..3).map(|k| row[k] * expected[group[k]]).sum();
            (0..3).for_each(|k| x[group[k]] += row[k] * value);
        }
        let factors = matrix.factors(0.0);
        envelope.solve(|place| factors[place], &mut x);
        for (found, expected) in x.into_iter().zip(expected) {
            assert_near(found, expected, 1e-12);
        }
    }
}
