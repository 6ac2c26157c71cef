//! Cholesky's factor L of a dense matrix whose size is known only at run time.
//!
//! Each SIMD lane holds a matrix of its own. Nearly all of the
//! work is forward substitution, which takes four columns at once: their sums then do not wait for
//! one another, and each entry of L is loaded once for all four.

use crate::math::Number;
use crate::math::lanes::Lanes;
use pulp::Simd;

pub const COLUMNS: usize = 4;

/// One row of the columns that are solved for together.
pub type Row<S> = [Lanes<S>; COLUMNS];

pub struct Factor<S: Simd> {
    /// Row after row, without the diagonal.
    below: Vec<Lanes<S>>,
    /// One over each entry of the diagonal.
    pub inverse_diagonal: Vec<Lanes<S>>,
}

impl<S: Simd> Factor<S> {
    pub fn with_capacity(size: usize) -> Self {
        Self {
            below: Vec::with_capacity(size * size / 2),
            inverse_diagonal: Vec::with_capacity(size),
        }
    }

    #[inline(always)]
    pub fn size(&self) -> usize {
        self.inverse_diagonal.len()
    }

    #[inline(always)]
    fn row(&self, i: usize) -> &[Lanes<S>] {
        &self.below[(i * i - i) / 2..][..i]
    }

    /// Takes in the next columns of the matrix, each from the top down to the last one's diagonal.
    /// A pivot that rounding has brought below `least_pivot` is raised to it.
    #[inline(always)]
    pub fn extend(&mut self, columns: &mut [Row<S>], least_pivot: Lanes<S>) {
        let first = self.size();
        self.forward(columns, 0);
        for i in first..columns.len() {
            let own = i - first;
            for above in &columns[..i] {
                self.below.push(above[own]);
            }
            let rest = self.remainder(columns, 0, i);
            let inverse = rest[own].max(least_pivot).sqrt().recip();
            self.inverse_diagonal.push(inverse);
            columns[i] = scaled(rest, inverse);
        }
    }

    /// Multiplies the columns by L⁻¹. They are zero above row `first`, and that part is not read.
    #[inline(always)]
    pub fn forward(&self, columns: &mut [Row<S>], first: usize) {
        for i in first..self.size() {
            let rest = self.remainder(columns, first, i);
            columns[i] = scaled(rest, self.inverse_diagonal[i]);
        }
    }

    /// Row `i` of the columns, less what L makes of the rows above it.
    #[inline(always)]
    fn remainder(&self, columns: &[Row<S>], first: usize, i: usize) -> Row<S> {
        let factors = &self.row(i)[first..];
        let known = &columns[first..][..factors.len()];
        let [mut a, mut b, mut c, mut d] = columns[i];
        for k in 0..factors.len() {
            a = a - factors[k] * known[k][0];
            b = b - factors[k] * known[k][1];
            c = c - factors[k] * known[k][2];
            d = d - factors[k] * known[k][3];
        }
        [a, b, c, d]
    }

    /// Multiplies the first two columns by L⁻ᵀ.
    #[inline(always)]
    pub fn backward(&self, columns: &mut [Row<S>]) {
        for i in (0..self.size()).rev() {
            columns[i] = scaled(columns[i], self.inverse_diagonal[i]);
            let [a, b, ..] = columns[i];
            let factors = self.row(i);
            let above = &mut columns[..factors.len()];
            for k in 0..factors.len() {
                above[k][0] = above[k][0] - factors[k] * a;
                above[k][1] = above[k][1] - factors[k] * b;
            }
        }
    }
}

#[inline(always)]
fn scaled<S: Simd>([a, b, c, d]: Row<S>, factor: Lanes<S>) -> Row<S> {
    [a * factor, b * factor, c * factor, d * factor]
}
