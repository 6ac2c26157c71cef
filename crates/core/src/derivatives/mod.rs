//! Derivatives at the vertices, estimated from the values alone.
//!
//! | Module      | Estimate                                   | Reads           | Order  |
//! |-------------|--------------------------------------------|-----------------|--------|
//! | [`local`]   | A plane, Shepard's mean, or a quadratic    | Mesh neighbours | 1 or 2 |
//! | [`spline`]  | A polyharmonic spline                      | Nearest points  | 4      |
//! | [`network`] | A minimum norm network, through [`solver`] | The whole mesh  | 1 or 2 |
//! | [`space`]   | The local estimates, on tetrahedra         | Points nearby   | 1      |

pub mod local;
pub mod network;
mod partials;
mod solver;
pub mod space;
pub mod spline;

pub use partials::{Order, Partials};
pub use solver::{Cache, Start};

named_enum! {
    /// Where the derivatives at the points come from.
    Derivatives {
        Exact = "exact": "From the function",
        Given = "given": "From the data's own columns",
        Plane = "plane": "A plane fitted to each point's neighbours; calm on noisy data",
        Shepard = "shepard": "A weighted mean of the slopes of the triangles at each point",
        LeastSquares = "least-squares": "A quadratic fitted to the points nearby",
        Spline = "spline":
            "A local polyharmonic spline, smoothed by cross-validation; through order four",
        Network = "network": "The minimum norm network over all edges",
    }
}
