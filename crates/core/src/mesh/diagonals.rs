//! Cutting the rectangular cells of a grid the way the user chose.
//!
//! The four corners of a rectangle lie on one circle, so either diagonal meets Delaunay's rule.

use super::{Diagonals, HalfEdge, Mesh, TriangleId};
use glam::DVec2;
use rayon::prelude::*;

impl Mesh {
    /// Flips each cell's diagonal that runs the wrong way, unless it is fixed.
    pub(super) fn cut_cells(&mut self, choice: Diagonals) {
        let diagonals = self.cell_diagonals();
        let board = match choice {
            Diagonals::Alternating => Chessboard::new(self, &diagonals),
            Diagonals::Rising | Diagonals::Falling => Chessboard::default(),
        };
        // No triangle is in two cells, so a flip leaves the numbers of the other diagonals alone.
        for side in diagonals {
            let [from, to] = self.segment(side);
            let rises = (to - from).element_product() > 0.0;
            let should_rise = match choice {
                Diagonals::Rising => true,
                Diagonals::Falling => false,
                Diagonals::Alternating => board.is_black(from.min(to)),
            };
            if rises != should_rise && !self.is_fixed(side) {
                self.flip(side);
            }
        }
    }

    /// One side for each edge that is the diagonal of an axis-parallel rectangle.
    fn cell_diagonals(&self) -> Vec<HalfEdge> {
        let is_wanted = |&side: &HalfEdge| self.stands_for_edge(side) && self.is_diagonal(side);
        let has_upright_side = |&id: &TriangleId| {
            let [a, b, c] = self.triangle(id).0;
            a.x == b.x || b.x == c.x || c.x == a.x
        };
        self.par_ids()
            .filter(has_upright_side)
            .flat_map_iter(|id| id.sides().into_iter().filter(is_wanted))
            .collect()
    }

    #[inline]
    fn is_diagonal(&self, side: HalfEdge) -> bool {
        let [from, to] = self.segment(side);
        let faces_a_corner = |side: HalfEdge| {
            let apex = self.sites[self.apex(side)];
            apex == DVec2::new(from.x, to.y) || apex == DVec2::new(to.x, from.y)
        };
        faces_a_corner(side) && self.twin(side).is_some_and(faces_a_corner)
    }
}

/// The columns and rows of cells, which need not be evenly spaced.
#[derive(Default)]
struct Chessboard {
    /// The x of each column's left side, in rising order.
    columns: Vec<f64>,
    /// The y of each row's lower side, in rising order.
    rows: Vec<f64>,
}

impl Chessboard {
    fn new(mesh: &Mesh, diagonals: &[HalfEdge]) -> Self {
        let mut board = Self::default();
        for &side in diagonals {
            let [from, to] = mesh.segment(side);
            board.columns.push(from.x.min(to.x));
            board.rows.push(from.y.min(to.y));
        }
        for lines in [&mut board.columns, &mut board.rows] {
            lines.sort_unstable_by(f64::total_cmp);
            lines.dedup();
        }
        board
    }

    /// Whether a cell has the colour of the first column's lowest square.
    fn is_black(&self, lower_left: DVec2) -> bool {
        let column = self.columns.partition_point(|&x| x < lower_left.x);
        let row = self.rows.partition_point(|&y| y < lower_left.y);
        (column + row).is_multiple_of(2)
    }
}
