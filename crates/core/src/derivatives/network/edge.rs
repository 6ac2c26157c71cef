//! What the energies need to know of an edge, and how they read a vertex's unknowns.

use super::Network;
use crate::points::VertexId;
use glam::DVec2;

/// The edge from Vᵢ to Vⱼ.
pub struct Edge {
    /// ‖eᵢⱼ‖.
    pub length: f64,
    /// The unit vector along eᵢⱼ.
    pub direction: DVec2,
    /// (zⱼ − zᵢ) / ‖eᵢⱼ‖.
    pub chord_slope: f64,
}

impl Edge {
    #[inline]
    pub fn new(network: &Network, [start, end]: [VertexId; 2]) -> Self {
        let offset = network.mesh.sites[end] - network.mesh.sites[start];
        let length = offset.length();
        Self {
            length,
            direction: offset / length,
            chord_slope: (network.values[end] - network.values[start]) / length,
        }
    }
}

/// The derivative along `u`, as a row over the unknowns (zx, zy, zxx, zxy, zyy).
#[inline(always)]
pub fn slope_along(u: DVec2) -> [f64; 5] {
    [u.x, u.y, 0.0, 0.0, 0.0]
}

/// The second derivative along `u` and `v`, likewise.
#[inline(always)]
pub fn bend_along(u: DVec2, v: DVec2) -> [f64; 5] {
    [0.0, 0.0, u.x * v.x, u.x * v.y + u.y * v.x, u.y * v.y]
}
