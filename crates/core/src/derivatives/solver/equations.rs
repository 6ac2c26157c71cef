//! One group's rows of the matrix, split as A = M + W: the preconditioner, and the weak edges.

use super::blocks::{add_multiple, times};
use super::energy::Coupling;
use super::ordering::{GroupId, Ordering, Place, Turn};
use super::preconditioner::{Lower, Preconditioner};
use super::system::Energies;
use crate::derivatives::Partials;

/// A block of W, in the rows of a vertex of this group and the columns of `other`.
struct Weak<Other, const U: usize, const R: usize> {
    own: Turn,
    other: Other,
    coupling: Coupling<U, R>,
}

pub struct Equations<const U: usize, const R: usize> {
    pub preconditioner: Preconditioner<U>,
    /// Each stands for its transpose too.
    inside: Vec<Weak<Turn, U, R>>,
    /// The other group has the transpose, so that no thread writes to another's rows.
    outward: Vec<Weak<Place, U, R>>,
}

/// A group's equations, with its part of b − A x for each x that the iteration might start from.
pub struct Assembled<const U: usize, const R: usize> {
    pub equations: Equations<U, R>,
    pub residuals: Vec<Vec<[f64; U]>>,
}

impl<const U: usize, const R: usize> Assembled<U, R> {
    /// `None` if M is not positive definite.
    pub fn new(
        energies: &Energies<U, R>,
        ordering: &Ordering,
        id: GroupId,
        starts: &[&Partials],
    ) -> Option<Self> {
        let group = &ordering.groups[id];
        let size = group.vertices.len();
        let mut matrix = Lower {
            diagonal: Vec::with_capacity(size),
            below: vec![[[0.0; U]; U]; group.rows.len()],
        };
        // A mesh has three edges to a vertex.
        let mut inside = Vec::with_capacity(3 * size - group.rows.len().min(size));
        let mut outward = Vec::new();
        let mut residuals = vec![vec![[0.0; U]; size]; starts.len()];

        for own in group.turns() {
            let vertex = group.vertices[own];
            let block = energies.block(vertex, |neighbour, coupling| {
                for (residual, start) in residuals.iter_mut().zip(starts) {
                    let pull = coupling.times(start.first(neighbour));
                    add_multiple(&mut residual[own], &pull, -1.0);
                }
                let other = ordering.places[neighbour];
                if other.group != id {
                    outward.push(Weak::new(own, other, coupling));
                } else if other.turn > own {
                    match group.entry(other.turn, own) {
                        Some(entry) => matrix.below[entry] = coupling.in_full(),
                        None => inside.push(Weak::new(own, other.turn, coupling)),
                    }
                }
            });
            for (residual, start) in residuals.iter_mut().zip(starts) {
                let pull = times(&block.matrix, start.first(vertex));
                add_multiple(&mut residual[own], &pull, -1.0);
                add_multiple(&mut residual[own], &block.right, 1.0);
            }
            matrix.diagonal.push(block.matrix);
        }
        let equations = Equations {
            preconditioner: Preconditioner::new(group, &matrix)?,
            inside,
            outward,
        };
        Some(Self {
            equations,
            residuals,
        })
    }
}

impl<Other, const U: usize, const R: usize> Weak<Other, U, R> {
    #[inline(always)]
    fn new(own: Turn, other: Other, coupling: &Coupling<U, R>) -> Self {
        Self {
            own,
            other,
            coupling: *coupling,
        }
    }
}

impl<const U: usize, const R: usize> Equations<U, R> {
    /// Adds this group's rows of W x to `sum`. `x` has a part for each group, and `id` is this one.
    #[inline]
    pub fn add_weak_product(&self, id: GroupId, x: &[Vec<[f64; U]>], sum: &mut [[f64; U]]) {
        let near = &x[id][..];
        for weak in &self.inside {
            let on_own = weak.coupling.times(&near[weak.other]);
            let on_other = weak.coupling.transposed_times(&near[weak.own]);
            add_multiple(&mut sum[weak.own], &on_own, 1.0);
            add_multiple(&mut sum[weak.other], &on_other, 1.0);
        }
        for weak in &self.outward {
            let on_own = weak.coupling.times(&x[weak.other.group][weak.other.turn]);
            add_multiple(&mut sum[weak.own], &on_own, 1.0);
        }
    }
}
