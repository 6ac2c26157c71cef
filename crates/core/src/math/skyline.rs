//! A small symmetric system in skyline (envelope) storage: each row is kept from its first entry
//! that is not zero, up to the diagonal. Its factors fit in the same places.

use std::ops::Range;

/// The lower triangle of a symmetric matrix.
pub struct Skyline {
    /// Row i is `entries[starts[i]..starts[i + 1]]`, and ends on the diagonal.
    starts: Vec<usize>,
    entries: Vec<f64>,
}

/// L D Lᵀ, with L below the diagonal and 1/D on it.
pub struct SkylineFactors(Skyline);

impl Skyline {
    /// All zero, with room to couple the unknowns within each group.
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
        let entries = vec![0.0; starts[size]];
        Self { starts, entries }
    }

    #[inline(always)]
    fn size(&self) -> usize {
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

    /// Adds a symmetric block, of which only the lower triangle is read. `group` is one of those that
    /// the matrix was made for, and has an unknown for each of the block's first rows.
    #[inline(always)]
    pub fn add<const N: usize>(&mut self, group: &[usize], block: &[[f64; N]; N]) {
        for (place, (&one, entries)) in group.iter().zip(block).enumerate() {
            for (&other, entry) in group[..place].iter().zip(entries) {
                let at = self.diagonal(one.max(other)) - one.abs_diff(other);
                // An unknown that is listed twice has both mirrored entries on its diagonal.
                self.entries[at] += if one == other { 2.0 * entry } else { *entry };
            }
            let diagonal = self.diagonal(one);
            self.entries[diagonal] += entries[place];
        }
    }

    /// Of the matrix with its diagonal grown by the share `damping`. An unknown whose row is all
    /// zero will be solved as zero. `None` if a pivot is not positive.
    #[inline(always)]
    pub fn factors(mut self, damping: f64) -> Option<SkylineFactors> {
        for row in 0..self.size() {
            let own = self.before_diagonal(row);
            let first = row - own.len();
            // First L_ij Dj = A_ij − Σ (L_ik Dk) L_jk, over the k < j that both rows have.
            for (place, column) in own.clone().zip(first..) {
                let other = self.before_diagonal(column);
                let shared = other.len().min(column - first);
                let of_own = &self.entries[place - shared..place];
                let of_other = &self.entries[other.end - shared..other.end];
                self.entries[place] -= dot(of_own, of_other);
            }
            let entry = self.entries[own.end];
            let mut pivot = entry * (1.0 + damping);
            for (place, column) in own.clone().zip(first..) {
                let scaled = self.entries[place];
                self.entries[place] *= self.entries[self.diagonal(column)];
                pivot -= scaled * self.entries[place];
            }
            self.entries[own.end] = match entry {
                0.0 => 0.0,
                _ if pivot > 0.0 => pivot.recip(),
                _ => return None,
            };
        }
        Some(SkylineFactors(self))
    }
}

impl SkylineFactors {
    /// Turns the right-hand side into the solution.
    #[inline(always)]
    pub fn solve(&self, x: &mut [f64]) {
        let Self(matrix) = self;
        for row in 0..matrix.size() {
            let entries = &matrix.entries[matrix.before_diagonal(row)];
            x[row] -= dot(entries, &x[row - entries.len()..row]);
        }
        for (row, value) in x.iter_mut().enumerate() {
            *value *= matrix.entries[matrix.diagonal(row)];
        }
        for row in (0..matrix.size()).rev() {
            let entries = &matrix.entries[matrix.before_diagonal(row)];
            let known = x[row];
            for (value, entry) in x[row - entries.len()..row].iter_mut().zip(entries) {
                *value -= entry * known;
            }
        }
    }
}

/// With four partial sums, so that the additions do not wait for one another.
#[inline(always)]
fn dot(one: &[f64], other: &[f64]) -> f64 {
    let (one_fours, one_rest) = one.as_chunks::<4>();
    let (other_fours, other_rest) = other.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for (one, other) in one_fours.iter().zip(other_fours) {
        for k in 0..4 {
            sums[k] += one[k] * other[k];
        }
    }
    let mut sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    for (one, other) in one_rest.iter().zip(other_rest) {
        sum += one * other;
    }
    sum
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

        let mut matrix = Skyline::new(SIZE, groups.iter().map(|group| &group[..]));
        let mut x = vec![0.0; SIZE];
        for group in groups.iter().cycle().take(3 * groups.len()) {
            let row = [(); 3].map(|()| random.unit() - 0.5);
            matrix.add(group, &row.map(|one| row.map(|other| one * other)));
            let value: f64 = (0..3).map(|k| row[k] * expected[group[k]]).sum();
            (0..3).for_each(|k| x[group[k]] += row[k] * value);
        }
        matrix.factors(0.0).unwrap().solve(&mut x);
        for (found, expected) in x.into_iter().zip(expected) {
            assert_near(found, expected, 1e-12);
        }
    }
}
