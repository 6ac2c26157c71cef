//! The misses of one disc for many nuggets, at the cost of a few of [`super::system`]'s solves.
//!
//! Householder's reflections give an orthogonal Q whose first column is along the ones, and for
//! which −QᵀΦQ is tridiagonal. Its other columns qₖ span the vectors that sum to zero, and on them
//! the matrix is a tridiagonal T. A nugget only adds νI to T, which then factors as L D Lᵀ in a
//! single pass. With yₖ the rows of L⁻¹Qᵀ:
//!
//! ```text
//! Bᵢᵢ = Σₖ yₖᵢ² / Dₖ,     aᵢ = Σₖ yₖᵢ (yₖ·z) / Dₖ
//! ```
//!
//! No step depends on the numbers, as an eigenvalue's iteration would, so each SIMD lane can take
//! a system of its own.

use super::loaded::Loaded;
use super::system::{Solution, System};
use crate::math::Number;
use crate::math::lanes::Lanes;
use pulp::{Arch, Simd, WithSimd};

/// For each system, and within that for each nugget in place of its own, the coefficients and the
/// stiffnesses. All the systems must have equally many members.
pub fn solve_for_each(systems: &[System], nuggets: &[f64]) -> Vec<Solution> {
    Arch::new().dispatch(Batch { systems, nuggets })
}

struct Batch<'a> {
    systems: &'a [System<'a>],
    nuggets: &'a [f64],
}

impl WithSimd for Batch<'_> {
    type Output = Vec<Solution>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<Solution> {
        let nuggets = self.nuggets;
        let mut solutions = vec![Solution::default(); self.systems.len() * nuggets.len()];
        let width = Lanes::<S>::WIDTH;
        let batches = self.systems.chunks(width);
        for (systems, out) in batches.zip(solutions.chunks_mut(width * nuggets.len())) {
            let loaded = Loaded::new(simd, systems);
            let reduced = Reduced::new(&loaded);
            for (index, &nugget) in nuggets.iter().enumerate() {
                let wide = reduced.solve(loaded.least_nugget.max(loaded.zero + nugget));
                for (lane, of_system) in out.chunks_mut(nuggets.len()).enumerate() {
                    let own = |all: &Lanes<S>| all.lanes()[lane];
                    of_system[index].coefficients = wide.coefficients.iter().map(own).collect();
                    of_system[index].stiffnesses = wide.stiffnesses.iter().map(own).collect();
                }
            }
        }
        solutions
    }
}

/// I − β v vᵀ, on as many of the last coordinates as v has.
struct Reflection<S: Simd> {
    vector: Vec<Lanes<S>>,
    beta: Lanes<S>,
    /// The one entry that is left of the vector that it was made for.
    image: Lanes<S>,
}

impl<S: Simd> Reflection<S> {
    /// The one that brings `vector` onto the first axis.
    #[inline(always)]
    fn flattening(mut vector: Vec<Lanes<S>>) -> Self {
        let length = dot(&vector, &vector).sqrt();
        // This sign cancels no digits.
        let image = vector[0].choose(0.0, length, -length);
        vector[0] = vector[0] - image;
        let square = dot(&vector, &vector) + f64::MIN_POSITIVE.sqrt();
        Self {
            vector,
            beta: square.recip() * 2.0,
            image,
        }
    }

    /// From both sides, to a symmetric matrix that is given as the rows of its lower triangle. With
    /// p = βMv and w = p − (β p·v/2) v, it becomes M − v wᵀ − w vᵀ.
    #[inline(always)]
    fn transform(&self, rows: &mut [Vec<Lanes<S>>]) {
        let v = &self.vector;
        let first = rows.len() - v.len();
        let mut w = vec![self.beta.lift(0.0); v.len()];
        for (i, row) in rows[first..].iter().enumerate() {
            let row = &row[first..];
            w[i] = dot(row, v);
            add_multiple(&mut w[..i], v[i], row);
        }
        for entry in &mut w {
            *entry = *entry * self.beta;
        }
        let along = dot(&w, v) * self.beta * 0.5;
        add_multiple(&mut w, -along, v);

        for (i, row) in rows[first..].iter_mut().enumerate() {
            let row = &mut row[first..];
            let (v_before, w_before) = (&v[..row.len()], &w[..row.len()]);
            for j in 0..row.len() {
                row[j] = row[j] - (v[i] * w_before[j] + w[i] * v_before[j]);
            }
        }
    }

    #[inline(always)]
    fn apply(&self, column: &mut [Lanes<S>]) {
        let first = column.len() - self.vector.len();
        let along = dot(&self.vector, &column[first..]) * self.beta;
        add_multiple(&mut column[first..], -along, &self.vector);
    }
}

/// One row k of T, with what goes with it.
struct Step<S: Simd> {
    /// Its entry before the diagonal, and that on it.
    link: Lanes<S>,
    diagonal: Lanes<S>,
    /// qₖ, and qₖ·z.
    basis: Vec<Lanes<S>>,
    height: Lanes<S>,
}

struct Reduced<S: Simd> {
    steps: Vec<Step<S>>,
}

/// By member.
struct WideSolution<S: Simd> {
    coefficients: Vec<Lanes<S>>,
    stiffnesses: Vec<Lanes<S>>,
}

impl<S: Simd> Reduced<S> {
    #[inline(always)]
    fn new(loaded: &Loaded<S>) -> Self {
        let size = loaded.size();
        let zero = loaded.zero;
        let mut rows = Vec::with_capacity(size);
        for i in 0..size {
            let mut row = vec![zero; i + 1];
            for (entry, &other) in row.iter_mut().zip(&loaded.places) {
                *entry = -loaded.variogram(loaded.places[i], other);
            }
            rows.push(row);
        }

        // First the ones are flattened, and then each column below its diagonal.
        let mut reflections = Vec::with_capacity(size);
        let mut column = vec![zero + 1.0; size];
        for k in 0..size {
            let reflection = Reflection::flattening(column);
            reflection.transform(&mut rows);
            reflections.push(reflection);
            column = rows[k + 1..].iter().map(|row| row[k]).collect();
        }

        let mut steps = Vec::with_capacity(size);
        for k in 1..size {
            let mut basis = vec![zero; size];
            basis[k] = zero + 1.0;
            steps.push(Step {
                link: if k == 1 { zero } else { reflections[k].image },
                diagonal: rows[k][k],
                basis,
                height: zero,
            });
        }
        // Reflection k leaves alone the axes before its own. Steps are numbered from axis 1.
        for (k, reflection) in reflections.iter().enumerate().rev() {
            for step in &mut steps[k.saturating_sub(1)..] {
                reflection.apply(&mut step.basis);
            }
        }
        for step in &mut steps {
            step.height = dot(&step.basis, &loaded.heights);
        }
        Self { steps }
    }

    #[inline(always)]
    fn solve(&self, nugget: Lanes<S>) -> WideSolution<S> {
        let zero = nugget.lift(0.0);
        let size = self.steps.len() + 1;
        let mut coefficients = vec![zero; size];
        let mut stiffnesses = vec![zero; size];
        let mut row = vec![zero; size];
        let mut height = zero;
        let mut inverse_pivot = zero;
        for step in &self.steps {
            let factor = step.link * inverse_pivot;
            let pivot = step.diagonal + nugget - factor * step.link;
            inverse_pivot = pivot.max(nugget).recip();
            height = step.height - factor * height;

            let basis = &step.basis[..size];
            for i in 0..size {
                row[i] = basis[i] - factor * row[i];
                let scaled = row[i] * inverse_pivot;
                stiffnesses[i] = stiffnesses[i] + scaled * row[i];
                coefficients[i] = coefficients[i] + scaled * height;
            }
        }
        WideSolution {
            coefficients,
            stiffnesses,
        }
    }
}

/// Over the length of `one`, which is not empty. Four sums do not wait for one another.
#[inline(always)]
fn dot<S: Simd>(one: &[Lanes<S>], other: &[Lanes<S>]) -> Lanes<S> {
    let [mut a, mut b, mut c, mut d] = [one[0].lift(0.0); 4];
    let (fours, rest) = one.as_chunks::<4>();
    let (other_fours, other_rest) = other[..one.len()].as_chunks::<4>();
    for (x, y) in fours.iter().zip(other_fours) {
        a = a + x[0] * y[0];
        b = b + x[1] * y[1];
        c = c + x[2] * y[2];
        d = d + x[3] * y[3];
    }
    for (&x, &y) in rest.iter().zip(other_rest) {
        a = a + x * y;
    }
    (a + b) + (c + d)
}

/// Over the length of `sum`.
#[inline(always)]
fn add_multiple<S: Simd>(sum: &mut [Lanes<S>], factor: Lanes<S>, terms: &[Lanes<S>]) {
    for (entry, &term) in sum.iter_mut().zip(terms) {
        *entry = *entry + factor * term;
    }
}
