//! The nets of a split triangle, and the conditions for smoothness across an edge.
//!
//! Piece `i` is (centroid, P1, P2) on the side opposite corner `i`. Its ordinate (row, k) has those powers of the
//! centroid and of P2, so row 0 lies on the side.

use crate::math::Bary;
use crate::math::bezier::slot;
use crate::mesh::Triangle;
use crate::schemes::patch::{Patch, Split};
use std::ops::{Index, IndexMut};

/// Three nets of degree `N`, with `LEN` ordinates each.
#[derive(Clone, Copy)]
pub struct Thirds<const N: usize, const LEN: usize>(pub [[f64; LEN]; 3]);

pub type Cubic = Thirds<3, 10>;
pub type Quartic = Thirds<4, 15>;

impl<const N: usize, const LEN: usize> Index<(usize, usize, usize)> for Thirds<N, LEN> {
    type Output = f64;
    #[inline(always)]
    fn index(&self, (piece, row, k): (usize, usize, usize)) -> &f64 {
        &self.0[piece][slot(N - row - k, k)]
    }
}

impl<const N: usize, const LEN: usize> IndexMut<(usize, usize, usize)> for Thirds<N, LEN> {
    #[inline(always)]
    fn index_mut(&mut self, (piece, row, k): (usize, usize, usize)) -> &mut f64 {
        &mut self.0[piece][slot(N - row - k, k)]
    }
}

impl<const N: usize, const LEN: usize> Thirds<N, LEN> {
    #[inline(always)]
    pub fn patch(&self, triangle: Triangle) -> Patch {
        Patch::polynomial(triangle, Split::Thirds, N, self.0.as_flattened())
    }

    #[inline(always)]
    pub fn join_row(&mut self, row: usize) {
        for (i, before) in [(0, 2), (1, 0), (2, 1)] {
            let mean =
                (self[(i, row - 1, 0)] + self[(i, row - 1, 1)] + self[(before, row - 1, N - row)])
                    * (1.0 / 3.0);
            (self[(i, row, 0)], self[(before, row, N - row)]) = (mean, mean);
        }
    }

    /// Makes the three pieces C1 among themselves.
    #[inline(always)]
    pub fn join(&mut self) {
        self.join_row(1);
        self.join_row(2);
        self.join_row(3);
        if N > 3 {
            self.join_row(4);
        }
    }
}

impl Cubic {
    /// What the centre of an unsplit cubic would be, to give this piece.
    pub fn centre(&self, piece: usize) -> f64 {
        3.0 * self[(piece, 1, 1)] - self[(piece, 0, 1)] - self[(piece, 0, 2)]
    }

    pub fn set_centres(&mut self, centres: [f64; 3]) {
        for (i, centre) in centres.into_iter().enumerate() {
            self[(i, 1, 1)] = (centre + self[(i, 0, 1)] + self[(i, 0, 2)]) * (1.0 / 3.0);
        }
        self.join();
    }

    pub fn raised(&self) -> Quartic {
        let raise = |[a, b, c, d, e, f, g, h, i, j]: [f64; 10]| {
            let edge = |near: f64, far: f64| (near + 3.0 * far) / 4.0;
            let inner = |p: f64, q: f64| (p + q + 2.0 * e) / 4.0;
            #[rustfmt::skip]
            let net = [
                a,
                edge(a, b), edge(a, c),
                (b + d) / 2.0, inner(b, c), (c + f) / 2.0,
                edge(g, d), inner(d, h), inner(f, i), edge(j, f),
                g, edge(g, h), (h + i) / 2.0, edge(j, i), j,
            ];
            net
        };
        Thirds([raise(self.0[0]), raise(self.0[1]), raise(self.0[2])])
    }
}

/// The nets of degree `N` on the two sides of an edge. The right one is read mirrored, so both count the same P2.
pub struct Pair<'a, const N: usize> {
    pub left: &'a mut [f64],
    pub right: &'a mut [f64],
    /// The right apex in the barycentric coordinates of the left triangle: the paper's (u, v, w).
    pub far: Bary,
}

impl<const N: usize> Pair<'_, N> {
    #[inline(always)]
    pub fn left(&mut self, row: usize, k: usize) -> &mut f64 {
        &mut self.left[slot(N - row - k, k)]
    }

    #[inline(always)]
    pub fn right(&mut self, row: usize, k: usize) -> &mut f64 {
        &mut self.right[slot(k, N - row - k)]
    }

    /// The edge is Cʳ when this vanishes for all k and all orders up to r.
    #[inline(always)]
    pub fn jump<const R: usize>(&mut self, k: usize) -> f64 {
        let [u, v, w] = self.far;
        let extended = match R {
            1 => self.once(0, k),
            2 => self.twice(0, k),
            _ => u * self.twice(1, k) + v * self.twice(0, k) + w * self.twice(0, k + 1),
        };
        extended - *self.right(R, k)
    }

    /// A step of de Casteljau's algorithm on the left net, towards the right apex.
    #[inline(always)]
    fn once(&self, row: usize, k: usize) -> f64 {
        let ([u, v, w], j) = (self.far, N - row - k);
        u * self.left[slot(j - 1, k)]
            + v * self.left[slot(j, k)]
            + w * self.left[slot(j - 1, k + 1)]
    }

    #[inline(always)]
    fn twice(&self, row: usize, k: usize) -> f64 {
        let [u, v, w] = self.far;
        u * self.once(row + 1, k) + v * self.once(row, k) + w * self.once(row, k + 1)
    }

    /// Moves right ordinate (R, k) to where its jump vanishes.
    #[inline(always)]
    fn follow<const R: usize>(&mut self, k: usize) -> f64 {
        let jump = self.jump::<R>(k);
        *self.right(R, k) += jump;
        jump
    }
}

impl Pair<'_, 3> {
    /// Exactly C1, with the least sum of squared jumps of order two.
    #[inline]
    pub fn fair_cubic(&mut self) {
        let [u, v, w] = self.far;
        *self.left(1, 1) -=
            (w * self.jump::<2>(0) + v * self.jump::<2>(1)) / (2.0 * u * (v * v + w * w));
        self.follow::<1>(1);
    }

    /// Restores C1, sharing the move between the sides.
    pub fn reconcile(&mut self) {
        let (jump, u) = (self.jump::<1>(1), self.far[0]);
        *self.left(1, 1) -= jump / (u * (1.0 - u));
        *self.right(1, 1) -= u * jump / (1.0 - u);
    }
}

impl Pair<'_, 4> {
    /// Exactly C2, with the least sum of squared jumps of order three: the paper's (7) and (11). Returns how far
    /// ordinate (2, 1) moved on each side.
    #[inline(always)]
    fn fair_quartic(&mut self) -> [f64; 2] {
        let [u, v, w] = self.far;
        *self.left(1, 1) -= self.jump::<2>(0) * (0.5 / (u * w));
        *self.left(1, 2) -= self.jump::<2>(2) * (0.5 / (u * v));
        self.follow::<1>(1);
        self.follow::<1>(2);
        let shift = (w * self.jump::<3>(0) + v * self.jump::<3>(1))
            * (-1.0 / (3.0 * u * u * (v * v + w * w)));
        *self.left(2, 1) += shift;
        [shift, self.follow::<2>(1)]
    }

    /// Puts the middle of the edge where fairing moves the inner ordinates least, which is the paper's (12) to (15),
    /// and fairs.
    #[inline]
    pub fn sweep(&mut self) {
        let ([u, v, w], [left, right]) = (self.far, self.fair_quartic());
        let shift = -2.0 * u * u * (left + u * u * right) / (v * w * (1.0 + u * u * u * u));
        *self.left(0, 2) += shift;
        *self.right(0, 2) += shift;
        self.fair_quartic();
    }
}
