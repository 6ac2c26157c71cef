//! The table of partial derivatives that every estimate fills and every scheme reads.

use crate::math::Jet2;
use crate::points::VertexId;
use glam::DVec2;

/// The highest order of derivative that a scheme reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Order {
    First,
    Second,
    Fourth,
}

impl Order {
    /// The number of partial derivatives in x and y, from order one up to this order.
    pub const fn count(self) -> usize {
        match self {
            Self::First => 2,
            Self::Second => 2 + 3,
            Self::Fourth => 2 + 3 + 4 + 5,
        }
    }
}

/// A row of partial derivatives for every vertex, in local coordinates.
///
/// A row goes by order, and within an order by rising power of y: x, y, xx, xy, yy, xxx and so on.
/// In a volume it is x, y, z.
#[derive(Clone, PartialEq)]
pub struct Partials {
    stride: usize,
    numbers: Vec<f64>,
}

impl<const N: usize> From<Vec<[f64; N]>> for Partials {
    fn from(rows: Vec<[f64; N]>) -> Self {
        Self {
            stride: N,
            numbers: rows.into_flattened(),
        }
    }
}

impl Partials {
    pub fn of_jets(jets: &[Jet2]) -> Self {
        let rows: Vec<_> = jets.iter().map(Jet2::through_second).collect();
        rows.into()
    }

    /// The length of a row.
    pub fn stride(&self) -> usize {
        self.stride
    }

    #[inline(always)]
    pub fn of(&self, vertex: VertexId) -> &[f64] {
        &self.numbers[vertex.index() * self.stride..][..self.stride]
    }

    /// The first `N` of a vertex's derivatives. The rows must be that long.
    #[inline(always)]
    pub fn first<const N: usize>(&self, vertex: VertexId) -> &[f64; N] {
        &self.of(vertex).as_chunks().0[0]
    }

    pub fn of_mut(&mut self, vertex: VertexId) -> &mut [f64] {
        &mut self.numbers[vertex.index() * self.stride..][..self.stride]
    }

    #[inline(always)]
    pub fn gradient(&self, vertex: VertexId) -> DVec2 {
        DVec2::from_slice(self.of(vertex))
    }

    /// The Hessian is zero if the table has none.
    #[inline(always)]
    pub fn jet(&self, vertex: VertexId, value: f64) -> Jet2 {
        let row = self.of(vertex);
        let hessian = match *row {
            [_, _, xx, xy, yy, ..] => [xx, xy, yy],
            _ => [0.0; 3],
        };
        Jet2 {
            value,
            gradient: [row[0], row[1]],
            hessian,
        }
    }

    /// The jets at the corners of a triangle. `values` are those of all vertices.
    #[inline(always)]
    pub fn corner_jets(&self, corners: [VertexId; 3], values: &[f64]) -> [Jet2; 3] {
        corners.map(|vertex| self.jet(vertex, values[vertex]))
    }
}
