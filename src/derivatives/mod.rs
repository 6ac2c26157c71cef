//! Derivatives at the vertices, estimated from the values alone.

mod iteration;
pub mod local;
pub mod network;
mod solver;
pub mod space;
pub mod spline;

pub use solver::Pattern;

use crate::data::VertexId;
use crate::math::Jet2;
use glam::DVec2;

named_enum! {
    /// Where the derivatives at the points come from.
    Derivatives {
        Exact = "exact": "From the function",
        Given = "given": "From the data's own columns",
        Plane = "plane": "A plane fitted to each point's neighbours; calm on noisy data",
        Shepard = "shepard": "A weighted mean of the slopes of the triangles at each point",
        LeastSquares = "least-squares": "A quadratic fitted to the points nearby",
        Spline = "spline": "A local polyharmonic spline, smoothed by cross-validation; through order four",
        Network = "network": "The minimum norm network over all edges",
    }
}

/// The highest order of derivative that a scheme reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Order {
    First,
    Second,
    Fourth,
}

impl Order {
    /// The number of partial derivatives up to this order.
    pub fn count(self) -> usize {
        match self {
            Self::First => 2,
            Self::Second => 5,
            Self::Fourth => 14,
        }
    }
}

/// Partial derivatives at every vertex in local coordinates: x, y, xx, xy, yy and so on.
#[derive(Clone)]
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
    pub fn stride(&self) -> usize {
        self.stride
    }

    #[inline(always)]
    pub fn of(&self, vertex: VertexId) -> &[f64] {
        &self.numbers[vertex.index() * self.stride..][..self.stride]
    }

    pub fn of_mut(&mut self, vertex: VertexId) -> &mut [f64] {
        &mut self.numbers[vertex.index() * self.stride..][..self.stride]
    }

    #[inline(always)]
    pub fn gradient(&self, vertex: VertexId) -> DVec2 {
        DVec2::from_slice(self.of(vertex))
    }

    /// With a zero Hessian if there is none.
    #[inline(always)]
    pub fn jet(&self, vertex: VertexId, value: f64) -> Jet2 {
        let row = self.of(vertex);
        let hessian = if row.len() >= 5 {
            [row[2], row[3], row[4]]
        } else {
            [0.0; 3]
        };
        Jet2 {
            value,
            gradient: [row[0], row[1]],
            hessian,
        }
    }
}
