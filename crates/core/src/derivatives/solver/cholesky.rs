//! Solves a system directly, with faer's sparse Cholesky factorisation.
//!
//! The unknowns are numbered vertex by vertex. The factorisation has a symbolic half, which depends
//! only on where the entries are, and a numerical half. A change of tension needs only the second.

use super::system::System;
use crate::Result;
use crate::derivatives::Order;
use crate::progress::Progress;
use faer::linalg::solvers::Solve;
use faer::sparse::linalg::solvers::{Llt, SymbolicLlt};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMat};
use faer::{MatMut, Side};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

/// The symbolic factorisations of one mesh, kept so that a slider can reuse them. Each is made when
/// it is first needed, and is `None` if faer could not make it.
#[derive(Default)]
pub struct Pattern {
    for_gradients: OnceLock<Option<Symbolic>>,
    for_hessians: OnceLock<Option<Symbolic>>,
    /// Whether sets of values share it. They differ only in b, so a factor is then worth its memory.
    is_shared: AtomicBool,
    last: Mutex<Option<Arc<Factored>>>,
}

struct Factored {
    entries: Vec<f64>,
    factor: Llt<u32, f64>,
}

impl Pattern {
    pub fn share(self: &Arc<Self>) -> Arc<Self> {
        self.is_shared.store(true, Relaxed);
        self.clone()
    }

    /// `entries` are those of the lower triangle, in the order of `symbolic`.
    fn factored(&self, symbolic: &Symbolic, entries: Vec<f64>) -> Option<Arc<Factored>> {
        let last = self.last.lock().ok().and_then(|last| last.clone());
        if let Some(same) = last.filter(|last| last.entries == entries) {
            return Some(same);
        }
        let matrix = SparseColMatRef::new(symbolic.matrix.as_ref(), &entries);
        let factor =
            Llt::try_new_with_symbolic(symbolic.factor.clone(), matrix, Side::Lower).ok()?;
        let factored = Arc::new(Factored { entries, factor });
        if self.is_shared.load(Relaxed)
            && let Ok(mut last) = self.last.lock()
        {
            *last = Some(factored.clone());
        }
        Some(factored)
    }

    fn of<const U: usize, const R: usize>(&self, system: &System<U, R>) -> Option<&Symbolic> {
        let slot = if U == Order::First.count() {
            &self.for_gradients
        } else {
            &self.for_hessians
        };
        slot.get_or_init(|| Symbolic::new(system)).as_ref()
    }
}

/// Where the entries are, in the lower triangle of the matrix and in its factor.
struct Symbolic {
    matrix: SymbolicSparseColMat<u32>,
    factor: SymbolicLlt<u32>,
}

impl Symbolic {
    fn new<const U: usize, const R: usize>(system: &System<U, R>) -> Option<Self> {
        let size = U * system.blocks.len();
        let mut column_starts = vec![0; size + 1];
        let mut rows = Vec::new();
        visit_lower_triangle(system, |entry| {
            rows.push(entry.row as u32);
            column_starts[entry.column + 1] = rows.len() as u32;
        });
        let matrix = SymbolicSparseColMat::new_checked(size, size, column_starts, None, rows);
        let factor = SymbolicLlt::try_new(matrix.as_ref(), Side::Lower).ok()?;
        Some(Self { matrix, factor })
    }
}

/// `None` if the factorisation fails, as when rounding leaves the matrix not positive definite.
pub fn solve<const U: usize, const R: usize>(
    system: &System<U, R>,
    pattern: &Pattern,
    progress: &Progress,
) -> Result<Option<Vec<[f64; U]>>> {
    progress.check()?;
    let Some(symbolic) = pattern.of(system) else {
        return Ok(None);
    };
    progress.check()?;
    let mut values = Vec::with_capacity(symbolic.matrix.row_idx().len());
    visit_lower_triangle(system, |entry| values.push(entry.value));
    let Some(factored) = pattern.factored(symbolic, values) else {
        return Ok(None);
    };

    // This starts as b, and is overwritten by x.
    let mut solution: Vec<_> = system.blocks.iter().map(|block| block.right).collect();
    let size = U * solution.len();
    let column = MatMut::from_column_major_slice_mut(solution.as_flattened_mut(), size, 1);
    factored.factor.solve_in_place(column);
    Ok(Some(solution))
}

struct Entry {
    row: usize,
    column: usize,
    value: f64,
}

/// A [`super::system::Link`] written out in full.
struct Neighbour<const U: usize> {
    vertex: usize,
    /// Its rows are the lower vertex's, so the lower triangle holds its transpose.
    block: [[f64; U]; U],
}

/// Goes column by column, and down each column, which is the order in which faer stores entries.
fn visit_lower_triangle<const U: usize, const R: usize>(
    system: &System<U, R>,
    mut visit: impl FnMut(Entry),
) {
    let mut links = system.links.iter().peekable();
    let mut neighbours = Vec::new();
    for (vertex, diagonal) in system.blocks.iter().enumerate() {
        neighbours.clear();
        while let Some(link) = links.next_if(|link| link.lower.index() == vertex) {
            neighbours.push(Neighbour {
                vertex: link.higher.index(),
                block: link.coupling.in_full(),
            });
        }
        for j in 0..U {
            let column = U * vertex + j;
            for i in j..U {
                let row = U * vertex + i;
                let value = diagonal.matrix[i][j];
                visit(Entry { row, column, value });
            }
            for neighbour in &neighbours {
                for (i, &value) in neighbour.block[j].iter().enumerate() {
                    let row = U * neighbour.vertex + i;
                    visit(Entry { row, column, value });
                }
            }
        }
    }
}
