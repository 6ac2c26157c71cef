//! Ordinary kriging in one disc, with a different system in each SIMD lane.
//!
//! The variogram is Hardy's multiquadric, φ(p) = √(|p|² + c²). With Φᵢₖ = φ(pᵢ − pₖ) and the nugget
//! ν, the fit is f(p) = μ − Σ aᵢ φ(p − pᵢ):
//!
//! ```text
//! [ νI − Φ   1 ] [a]   [z]
//! [ 1ᵀ       0 ] [μ] = [0]
//! ```
//!
//! Since the aᵢ sum to zero, a constant C may be added to every entry of νI − Φ. A large one makes
//! that block a positive definite A = L Lᵀ, which needs no pivoting, so all lanes take the same
//! steps. With u = L⁻¹1 and v = L⁻¹z, it gives μ = u·v / u·u and a = L⁻ᵀ(v − μu).

use super::discs::Members;
use super::factor::{COLUMNS, Factor, Row};
use super::loaded::Loaded;
use crate::math::Number;
use crate::math::lanes::Lanes;
use glam::DVec2;
use pulp::{Arch, Simd, WithSimd};

/// The most lanes of any CPU. Lists of systems are best cut into multiples of it.
pub const MOST_LANES: usize = 8;

/// Both numbers are free of units, and the same in all discs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Kernel {
    /// c, in spacings of the sites.
    pub width: f64,
    /// ν.
    pub nugget: f64,
}

#[derive(Clone, Copy)]
pub struct System<'a> {
    pub members: &'a Members,
    pub kernel: Kernel,
    /// Places p at which the variance is wanted.
    pub queries: &'a [DVec2],
}

impl<'a> System<'a> {
    pub fn new(members: &'a Members, kernel: Kernel) -> Self {
        Self {
            members,
            kernel,
            queries: &[],
        }
    }
}

/// How much of a [`Solution`] to work out. Each step adds to those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Depth {
    Fit,
    Misses,
    Likelihood,
}

#[derive(Clone, Default)]
pub struct Solution {
    /// The aᵢ.
    pub coefficients: Vec<f64>,
    /// μ.
    pub mean: f64,
    /// aᵀz.
    pub roughness: f64,
    /// The Bᵢᵢ, where B is the inverse of the whole matrix.
    pub stiffnesses: Vec<f64>,
    /// Less is likelier: −2/(K − 1) times the restricted log-likelihood, but for a constant.
    pub improbability: f64,
    /// Of f at each query.
    pub variances: Vec<f64>,
}

impl Solution {
    /// A member's height, less what the others predict there: Dubrule's aᵢ / Bᵢᵢ.
    #[inline]
    pub fn miss(&self, member: usize) -> f64 {
        self.coefficients[member] / self.stiffnesses[member]
    }
}

/// All the systems must have equally many members.
pub fn solve(systems: &[System], depth: Depth) -> Vec<Solution> {
    Arch::new().dispatch(Batch { systems, depth })
}

struct Batch<'a> {
    systems: &'a [System<'a>],
    depth: Depth,
}

impl WithSimd for Batch<'_> {
    type Output = Vec<Solution>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<Solution> {
        let mut solutions = vec![Solution::default(); self.systems.len()];
        let width = Lanes::<S>::WIDTH;
        for (systems, out) in self.systems.chunks(width).zip(solutions.chunks_mut(width)) {
            let mut wide = Wide::new(Loaded::new(simd, systems));
            wide.factorise();
            wide.fit(systems, out);
            if self.depth >= Depth::Misses {
                wide.find_stiffnesses(out);
            }
            if self.depth >= Depth::Likelihood {
                wide.find_likelihood(out);
            }
            wide.find_variances(systems, out);
        }
        solutions
    }
}

/// As many systems as there are lanes, and room to solve them in.
struct Wide<S: Simd> {
    given: Loaded<S>,
    factor: Factor<S>,
    columns: Vec<Row<S>>,
    /// u.
    reduced_ones: Vec<Lanes<S>>,
    /// A⁻¹1.
    solved_ones: Vec<Lanes<S>>,
    /// u·u, which is 1ᵀA⁻¹1.
    ones_product: Lanes<S>,
}

impl<S: Simd> Wide<S> {
    #[inline(always)]
    fn new(given: Loaded<S>) -> Self {
        let size = given.size();
        let zero = given.zero;
        Self {
            given,
            factor: Factor::with_capacity(size),
            columns: vec![[zero; COLUMNS]; size],
            reduced_ones: vec![zero; size],
            solved_ones: vec![zero; size],
            ones_product: zero,
        }
    }

    #[inline(always)]
    fn size(&self) -> usize {
        self.given.size()
    }

    /// Fills the top `rows` of a column with C − φ, from a place to each member.
    #[inline(always)]
    fn fill_column(&mut self, column: usize, place: [Lanes<S>; 2], rows: usize) {
        for i in 0..rows {
            self.columns[i][column] =
                self.given.sill - self.given.variogram(place, self.given.places[i]);
        }
    }

    #[inline(always)]
    fn factorise(&mut self) {
        for first in (0..self.size()).step_by(COLUMNS) {
            let end = self.size().min(first + COLUMNS);
            for i in first..end {
                let column = i - first;
                self.fill_column(column, self.given.places[i], end);
                self.columns[i][column] = self.columns[i][column] + self.given.nugget;
            }
            self.factor
                .extend(&mut self.columns[..end], self.given.nugget);
        }
    }

    #[inline(always)]
    fn fit(&mut self, systems: &[System], out: &mut [Solution]) {
        let zero = self.given.zero;
        for i in 0..self.size() {
            self.columns[i] = [zero + 1.0, self.given.heights[i], zero, zero];
        }
        self.factor.forward(&mut self.columns, 0);

        let mut mixed_product = zero;
        self.ones_product = zero;
        for &[u, v, ..] in &self.columns {
            self.ones_product = self.ones_product + u * u;
            mixed_product = mixed_product + u * v;
        }
        let mean = mixed_product / self.ones_product;

        let mut roughness = zero;
        for i in 0..self.size() {
            let [u, v, ..] = self.columns[i];
            let centred = v - mean * u;
            roughness = roughness + centred * centred;
            self.reduced_ones[i] = u;
            self.columns[i][1] = centred;
        }
        self.factor.backward(&mut self.columns);
        for i in 0..self.size() {
            self.solved_ones[i] = self.columns[i][0];
        }

        for (lane, solution) in out.iter_mut().enumerate() {
            let coefficient = |row: &Row<S>| row[1].lanes()[lane];
            solution.coefficients = self.columns.iter().map(coefficient).collect();
            solution.mean = mean.lanes()[lane] + systems[lane].members.heights[0];
            solution.roughness = roughness.lanes()[lane];
        }
    }

    /// Bᵢᵢ = |L⁻¹eᵢ|² − (A⁻¹1)ᵢ² / u·u.
    #[inline(always)]
    fn find_stiffnesses(&mut self, out: &mut [Solution]) {
        let size = self.size();
        for solution in out.iter_mut() {
            solution.stiffnesses.reserve_exact(size);
        }
        for first in (0..size).step_by(COLUMNS) {
            let count = COLUMNS.min(size - first);
            self.columns[first..].fill([self.given.zero; COLUMNS]);
            for column in 0..count {
                self.columns[first + column][column] = self.given.zero + 1.0;
            }
            self.factor.forward(&mut self.columns, first);

            for column in 0..count {
                let of_mean = self.solved_ones[first + column].squared() / self.ones_product;
                let stiffness = self.squared_length(column, first) - of_mean;
                for (solution, &own) in out.iter_mut().zip(stiffness.lanes()) {
                    solution.stiffnesses.push(own);
                }
            }
        }
    }

    /// Of a column, from row `first` on.
    #[inline(always)]
    fn squared_length(&self, column: usize, first: usize) -> Lanes<S> {
        let mut sum = self.given.zero;
        for row in &self.columns[first..] {
            sum = sum + row[column].squared();
        }
        sum
    }

    /// Patterson & Thompson's restricted likelihood, with the scale at its best: ln aᵀz + ln det /
    /// (K − 1). The determinant is that of A on the vectors that sum to zero, which is det A × u·u
    /// / K.
    fn find_likelihood(&self, out: &mut [Solution]) {
        let size = self.size() as f64;
        for (lane, solution) in out.iter_mut().enumerate() {
            let inverses = self.factor.inverse_diagonal.iter();
            let of_whole: f64 = inverses.map(|entry| -2.0 * entry.lanes()[lane].ln()).sum();
            let restricted = of_whole + (self.ones_product.lanes()[lane] / size).ln();
            solution.improbability = solution.roughness.ln() + restricted / (size - 1.0);
        }
    }

    /// With y = L⁻¹(C − φ), it is C − c − y·y + (1 − u·y)² / u·u, in units of aᵀz / (K − 1).
    #[inline(always)]
    fn find_variances(&mut self, systems: &[System], out: &mut [Solution]) {
        let size = self.size();
        let most_queries = systems.iter().map(|system| system.queries.len()).max();
        for first in (0..most_queries.unwrap_or(0)).step_by(COLUMNS) {
            for column in 0..COLUMNS {
                self.fill_column(column, self.queries(systems, first + column), size);
            }
            self.factor.forward(&mut self.columns, 0);

            for column in 0..COLUMNS {
                let mut unmet = self.given.zero + 1.0;
                for i in 0..size {
                    unmet = unmet - self.reduced_ones[i] * self.columns[i][column];
                }
                let of_known_mean =
                    self.given.sill - self.given.width - self.squared_length(column, 0);
                let unscaled = of_known_mean + unmet.squared() / self.ones_product;
                for (lane, solution) in out.iter_mut().enumerate() {
                    if first + column < systems[lane].queries.len() {
                        let scale = solution.roughness / (size - 1) as f64;
                        let variance = unscaled.lanes()[lane].max(0.0) * scale;
                        solution.variances.push(variance);
                    }
                }
            }
        }
    }

    /// Each system's query of this number, or the origin if it has fewer.
    #[inline(always)]
    fn queries(&self, systems: &[System], number: usize) -> [Lanes<S>; 2] {
        let [mut x, mut y] = [self.given.zero; 2];
        for (lane, system) in systems.iter().enumerate() {
            if let Some(query) = system.queries.get(number) {
                x.lanes_mut()[lane] = query.x;
                y.lanes_mut()[lane] = query.y;
            }
        }
        [x, y]
    }
}
