//! What the heights and gradients at the corners fix: steps 1 and 2 of Fang & Mann's section 3.

use super::net::{CubicNet, figure_4};
use crate::dataset::SurfaceDataset;
use crate::derivatives::Partials;
use crate::mesh::TriangleId;
use crate::points::VertexId;
use glam::DVec2;

/// The nine control points on the boundary of a macro-triangle.
pub struct Tangents {
    /// `towards[i][j]` lies in the tangent plane at corner i, a third of the way to corner j.
    /// So `towards[i][i]` is the height at corner i.
    pub towards: [[f64; 3]; 3],
}

impl Tangents {
    #[inline(always)]
    pub fn new(data: &SurfaceDataset, partials: &Partials, id: TriangleId) -> Self {
        let [p, q, r] = data.mesh.triangles[id];
        let [at_p, at_q, at_r] = data.mesh.triangle(id).0;
        let height = |vertex: VertexId| data.values[vertex];
        let third_along = |vertex: VertexId, edge: DVec2| {
            height(vertex) + partials.gradient(vertex).dot(edge) * (1.0 / 3.0)
        };
        #[rustfmt::skip]
        let towards = [
            [height(p),                   third_along(p, at_q - at_p), third_along(p, at_r - at_p)],
            [third_along(q, at_p - at_q), height(q),                   third_along(q, at_r - at_q)],
            [third_along(r, at_p - at_r), third_along(r, at_q - at_r), height(r)],
        ];
        Self { towards }
    }

    /// The nets after steps 1 and 2. The points p4, p5 and S are still to be set.
    #[inline(always)]
    pub fn outline(&self) -> CubicNet {
        let mut net = CubicNet {
            minis: [self.mini(1, 2), self.mini(2, 0), self.mini(0, 1)],
        };
        // P, p1 and r3 span the tangent plane at P, so this puts p2 in it.
        net.smooth_row(1);
        net
    }

    /// A net that has only its row 0, which runs from corner `from` to corner `to`.
    #[inline(always)]
    fn mini(&self, from: usize, to: usize) -> [f64; 10] {
        let mut mini = [0.0; 10];
        mini[figure_4::P] = self.towards[from][from];
        mini[figure_4::P1] = self.towards[from][to];
        mini[figure_4::P3] = self.towards[to][from];
        mini[figure_4::Q] = self.towards[to][to];
        mini
    }
}
