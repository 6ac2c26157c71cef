//! The sparse positive definite system of a network, with `U` unknowns at each vertex.
//!
//! An edge sees only `R` combinations of each end's unknowns, such as the slope along it, and is stored so.

use super::iteration::{Coupling, add, conjugate_gradients, take_off};
use crate::Result;
use crate::data::VertexId;
use crate::math::dense::{Factors, LeastSquares, dot};
use crate::mesh::Mesh;
use crate::progress::Progress;
use faer::sparse::linalg::solvers::{Llt, SymbolicLlt};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMat};
use faer::{Side, linalg::solvers::Solve};
use rayon::prelude::*;
use std::sync::OnceLock;

/// Above this many vertices, conjugate gradients beat the factorisation by far, in time and in memory.
const MOST_FACTORED: usize = 20_000;

/// A sum of weighted squares in what an edge sees of its two ends.
pub struct EdgeEnergy<const U: usize, const R: usize> {
    link: Link<U, R>,
    ends: [LeastSquares<R>; 2],
}

#[derive(Clone, Copy)]
struct Link<const U: usize, const R: usize> {
    seen: [[f64; U]; R],
    /// Rows belong to the first end, columns to the second.
    coupling: [[f64; R]; R],
}

impl<const U: usize, const R: usize> EdgeEnergy<U, R> {
    #[inline(always)]
    pub fn new(seen: [[f64; U]; R]) -> Self {
        Self {
            link: Link {
                seen,
                coupling: [[0.0; R]; R],
            },
            ends: [LeastSquares::EMPTY; 2],
        }
    }

    /// Adds `weight (rows[0] · first end + rows[1] · second end − target)²`.
    #[inline(always)]
    pub fn add(&mut self, weight: f64, rows: [[f64; R]; 2], target: f64) {
        self.ends[0].add(weight, rows[0], target);
        self.ends[1].add(weight, rows[1], target);
        for (line, first) in self.link.coupling.iter_mut().zip(rows[0]) {
            line.iter_mut()
                .zip(rows[1])
                .for_each(|(entry, second)| *entry += weight * first * second);
        }
    }
}

impl<const U: usize, const R: usize> Link<U, R> {
    /// A matrix over what the edge sees, as one over the unknowns.
    #[inline(always)]
    fn expand(&self, small: &[[f64; R]; R]) -> [[f64; U]; U] {
        let half: [[f64; U]; R] = small.map(|row| self.spread(row));
        std::array::from_fn(|i| {
            std::array::from_fn(|j| (0..R).map(|r| self.seen[r][i] * half[r][j]).sum())
        })
    }

    #[inline(always)]
    fn spread(&self, small: [f64; R]) -> [f64; U] {
        std::array::from_fn(|i| {
            (1..R).fold(self.seen[0][i] * small[0], |sum, r| {
                sum + self.seen[r][i] * small[r]
            })
        })
    }
}

/// The symbolic factorisations for two and for five unknowns. They depend only on the mesh, so sliders reuse them.
#[derive(Default)]
pub struct Pattern([OnceLock<Option<Symbolic>>; 2]);

struct Symbolic {
    matrix: SymbolicSparseColMat<u32>,
    factor: SymbolicLlt<u32>,
}

pub struct System<const U: usize, const R: usize> {
    blocks: Vec<LeastSquares<U>>,
    /// Each edge from its lower vertex to its higher, in order.
    ends: Vec<[VertexId; 2]>,
    links: Vec<Link<U, R>>,
}

impl<const U: usize, const R: usize> System<U, R> {
    /// `own` adds what belongs to a vertex alone.
    pub fn assemble(
        mesh: &Mesh,
        energy: impl Fn([VertexId; 2]) -> EdgeEnergy<U, R> + Sync,
        own: impl Fn(VertexId, &mut LeastSquares<U>) + Sync,
    ) -> Self {
        let rings = mesh.rings();
        let block = |vertex: VertexId| {
            let mut block = LeastSquares::EMPTY;
            for &other in rings.of(vertex) {
                let EdgeEnergy {
                    link,
                    ends: [near, _],
                } = energy([vertex, other]);
                add(
                    block.matrix.as_flattened_mut(),
                    link.expand(&near.matrix).as_flattened(),
                    1.0,
                );
                add(&mut block.right, &link.spread(near.right), 1.0);
            }
            own(vertex, &mut block);
            block
        };
        let vertices = (0..mesh.sites.len()).map(VertexId::new);
        let ends: Vec<_> = vertices
            .flat_map(|a| {
                rings
                    .of(a)
                    .iter()
                    .filter(move |&&b| a < b)
                    .map(move |&b| [a, b])
            })
            .collect();
        let links = ends.par_iter().map(|&ends| energy(ends).link).collect();
        Self {
            blocks: mesh.par_vertices().map(block).collect(),
            ends,
            links,
        }
    }

    /// `guess` is asked for only by a large system.
    pub fn solve(
        &self,
        pattern: &Pattern,
        guess: impl FnOnce() -> Vec<[f64; U]>,
        progress: &Progress,
    ) -> Result<Vec<[f64; U]>> {
        let direct = (self.blocks.len() <= MOST_FACTORED)
            .then(|| self.factored(pattern))
            .flatten();
        let solution = if direct.is_some() {
            direct
        } else {
            self.iterated(guess(), progress)?
        };
        solution.filter(|solution| solution.as_flattened().iter().all(|x| x.is_finite())).ok_or_else(|| {
            error!("the network has no stable solution; merge nearly repeated sites, use --trim, or raise the tension")
        })
    }

    /// Visits the lower triangle column by column, as row, column and entry.
    fn entries(&self, mut visit: impl FnMut(usize, usize, f64)) {
        let (mut edge, mut beside) = (0, Vec::new());
        for (vertex, block) in self.blocks.iter().enumerate() {
            beside.clear();
            while let Some(&[_, other]) =
                self.ends.get(edge).filter(|ends| ends[0].index() == vertex)
            {
                beside.push((
                    other.index(),
                    self.links[edge].expand(&self.links[edge].coupling),
                ));
                edge += 1;
            }
            for j in 0..U {
                (j..U).for_each(|i| visit(U * vertex + i, U * vertex + j, block.matrix[i][j]));
                for (other, coupling) in &beside {
                    (0..U).for_each(|i| visit(U * other + i, U * vertex + j, coupling[j][i]));
                }
            }
        }
    }

    fn factored(&self, pattern: &Pattern) -> Option<Vec<[f64; U]>> {
        let size = U * self.blocks.len();
        let symbolic = pattern.0[usize::from(U > 2)].get_or_init(|| {
            let (mut starts, mut rows) = (vec![0; size + 1], Vec::new());
            self.entries(|row, column, _| {
                rows.push(row as u32);
                starts[column + 1] = rows.len() as u32;
            });
            let matrix = SymbolicSparseColMat::new_checked(size, size, starts, None, rows);
            Some(Symbolic {
                factor: SymbolicLlt::try_new(matrix.as_ref(), Side::Lower).ok()?,
                matrix,
            })
        });
        let symbolic = symbolic.as_ref()?;
        let mut entries = Vec::with_capacity(symbolic.matrix.row_idx().len());
        self.entries(|_, _, entry| entries.push(entry));
        let matrix = SparseColMatRef::new(symbolic.matrix.as_ref(), &entries);
        let factor =
            Llt::try_new_with_symbolic(symbolic.factor.clone(), matrix, Side::Lower).ok()?;
        let mut solution: Vec<_> = self.blocks.iter().map(|block| block.right).collect();
        factor.solve_in_place(faer::MatMut::from_column_major_slice_mut(
            solution.as_flattened_mut(),
            size,
            1,
        ));
        Some(solution)
    }

    /// Solves for the correction to `guess`, in unknowns scaled so that the diagonal blocks are identities.
    fn iterated(
        &self,
        mut guess: Vec<[f64; U]>,
        progress: &Progress,
    ) -> Result<Option<Vec<[f64; U]>>> {
        let factors: Option<Vec<_>> = self
            .blocks
            .par_iter()
            .map(|block| Factors::new(block.matrix, 0.0))
            .collect();
        let Some(factors) = factors else {
            return Ok(None);
        };
        let own = |(block, x): (&LeastSquares<U>, &[f64; U])| {
            std::array::from_fn(|i| block.right[i] - dot(&block.matrix[i], x))
        };
        let mut residual: Vec<[f64; U]> = self.blocks.iter().zip(&guess).map(own).collect();
        let coupled = |link: &Link<U, R>| link.coupling.map(|row| link.spread(row));
        for (&[a, b], link) in self.ends.iter().zip(&self.links) {
            let (near, far) = (link.seen, coupled(link));
            take_off(&mut residual[a], &near, &far, &guess[b]);
            take_off(&mut residual[b], &far, &near, &guess[a]);
        }
        residual
            .iter_mut()
            .zip(&factors)
            .for_each(|(residual, factors)| *residual = factors.forward(*residual));
        let scaled = |(&ends @ [a, b], link): (&[VertexId; 2], &Link<U, R>)| Coupling {
            ends,
            near: link.seen.map(|row| factors[a].forward(row)),
            far: coupled(link).map(|row| factors[b].forward(row)),
        };
        let couplings: Vec<_> = self.ends.par_iter().zip(&self.links).map(scaled).collect();
        let Some(correction) = conjugate_gradients(&couplings, residual, progress)? else {
            return Ok(None);
        };
        guess
            .iter_mut()
            .zip(correction)
            .zip(&factors)
            .for_each(|((x, step), factors)| add(x, &factors.backward(step), 1.0));
        Ok(Some(guess))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{fit, scattered, with_function};

    #[test]
    fn iterating_gives_what_factoring_gives() {
        let data = fit(&scattered(400, 1), &with_function("franke"), "linear").data;
        let energy = |[a, b]: [VertexId; 2]| {
            let offset = data.mesh.sites[b] - data.mesh.sites[a];
            let mut energy = EdgeEnergy::new([offset.into()]);
            energy.add(1.0, [[1.0], [-1.0]], 0.0);
            energy.add(3.0, [[1.0], [1.0]], 2.0 * (data.values[b] - data.values[a]));
            energy
        };
        let system = System::<2, 1>::assemble(&data.mesh, energy, |_, _| {});
        let iterated = system
            .iterated(vec![[1.0; 2]; 400], &Progress::default())
            .unwrap()
            .unwrap();
        let factored = system.factored(&Pattern::default()).unwrap();
        assert!(
            iterated
                .as_flattened()
                .iter()
                .zip(factored.as_flattened())
                .all(|(a, b)| (a - b).abs() < 1e-4)
        );
    }
}
