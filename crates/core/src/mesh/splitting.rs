//! Refining a mesh by splitting edges at their middles.
//!
//! ```text
//!        apex                   apex
//!       /    \                 /  |  \
//!      /      \       =>      /   |   \
//!   from ----- to          from--mid--to
//! ```
//!
//! The triangle keeps its number, its apex and `from`, and a new one takes `to`. The triangle
//! across the edge is split likewise.

use super::{HalfEdge, Mesh, NO_TWIN, Triangle, TriangleId};
use crate::Result;
use crate::math::curve_order::order_along_curve;
use crate::points::VertexId;
use crate::progress::Progress;

/// Sides that are looked at between two checks for a cancel.
const BETWEEN_CHECKS: usize = 65_536;

/// A mesh that is being refined. It has the same border as the one that it began as, and keeps none
/// of that one's inner lines.
pub struct Splitting {
    mesh: Mesh,
}

/// A mesh in order again.
pub struct Refined {
    pub mesh: Mesh,
    /// The number that each vertex had while it was refined.
    pub vertices: Vec<VertexId>,
}

impl Splitting {
    pub fn new(mesh: &Mesh) -> Self {
        let mesh = Mesh {
            sites: mesh.sites.clone(),
            triangles: mesh.triangles.clone(),
            twins: mesh.twins.clone(),
            tolerance: mesh.tolerance,
            ..Mesh::default()
        };
        Self { mesh }
    }

    /// Only its lists may be read: what is made on first use would soon be out of date.
    pub fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    /// Splits edges, each given by one of its sides, and flips around the new vertices by Delaunay's
    /// rule. An edge stays whole if its middle, once rounded, would leave a triangle no area.
    pub fn split(&mut self, sides: &[HalfEdge], progress: &Progress) -> Result<()> {
        let mut is_marked = vec![false; self.mesh.twins.len()];
        for &side in sides {
            is_marked[side] = true;
        }
        // A side that a split moves goes to the end, so its turn is still to come.
        let mut changed = Vec::new();
        let mut next = 0;
        while next < is_marked.len() {
            let side = HalfEdge::new(next);
            next += 1;
            if std::mem::take(&mut is_marked[side]) && self.can_split(side) {
                self.split_edge(side, &mut is_marked, &mut changed);
            }
        }
        self.restore_delaunay(changed, progress)
    }

    fn can_split(&self, side: HalfEdge) -> bool {
        let mesh = &self.mesh;
        let has_room = |side: HalfEdge| {
            let apex = mesh.sites[mesh.apex(side)];
            let [from, to] = mesh.segment(side);
            let middle = from.midpoint(to);
            let halves = [Triangle([apex, from, middle]), Triangle([apex, middle, to])];
            halves
                .iter()
                .all(|half| half.turn() > 0.0 && half.has_area())
        };
        has_room(side) && mesh.twin(side).is_none_or(has_room)
    }

    fn split_edge(
        &mut self,
        side: HalfEdge,
        is_marked: &mut Vec<bool>,
        changed: &mut Vec<HalfEdge>,
    ) {
        let [from, to] = self.mesh.segment(side);
        let middle = VertexId::new(self.mesh.sites.len());
        self.mesh.sites.push(from.midpoint(to));

        let twin = self.mesh.twin(side);
        let mut halve = |side: HalfEdge| {
            let new = self.split_triangle(side, middle);
            let was_marked = std::mem::take(&mut is_marked[side.next()]);
            is_marked.extend([false, was_marked, false]);
            changed.extend(side.triangle().sides());
            changed.extend(new.sides());
            new.side(0)
        };
        let second_half = halve(side);
        if let Some(twin) = twin {
            let twins_second_half = halve(twin);
            self.mesh.make_twins(side, twins_second_half);
            self.mesh.make_twins(twin, second_half);
        }
    }

    /// Returns the new triangle. Its side 0 is the second half of `side`, and has no twin yet. Its
    /// side 1 is what was the next side.
    fn split_triangle(&mut self, side: HalfEdge, middle: VertexId) -> TriangleId {
        let mesh = &mut self.mesh;
        let [_, to] = mesh.ends(side);
        let new = TriangleId::new(mesh.triangles.len());
        mesh.triangles.push([mesh.apex(side), middle, to]);
        mesh.twins.extend([NO_TWIN; 3]);
        mesh.triangles.as_flattened_mut()[side.previous()] = middle;

        mesh.make_twins(new.side(1), mesh.twins[side.next()]);
        mesh.make_twins(new.side(2), side.next());
        new
    }

    /// Lawson's flips. The test is exact, so they end.
    fn restore_delaunay(&mut self, mut pending: Vec<HalfEdge>, progress: &Progress) -> Result<()> {
        let mesh = &mut self.mesh;
        let mut turns = 0;
        while let Some(side) = pending.pop() {
            turns += 1;
            if turns % BETWEEN_CHECKS == 0 {
                progress.check()?;
            }
            let Some(twin) = mesh.twin(side) else {
                continue;
            };
            let across = mesh.sites[mesh.apex(twin)];
            let is_encroached = mesh.triangle(side.triangle()).circle_side(across) > 0.0;
            if is_encroached && mesh.flipped(side).is_some() {
                mesh.flip(side);
                pending.extend([side, side.previous(), twin, twin.previous()]);
            }
        }
        Ok(())
    }

    /// Puts the vertices and triangles along a space-filling curve, as the searches need them.
    pub fn finish(self) -> Refined {
        let Self { mesh: old } = self;
        let order = order_along_curve(&old.sites).into_iter();
        let vertices: Vec<_> = order.map(VertexId::new).collect();

        let mut new_ids = vec![VertexId::default(); vertices.len()];
        for (new, &vertex) in vertices.iter().enumerate() {
            new_ids[vertex] = VertexId::new(new);
        }
        let sites = vertices.iter().map(|&vertex| old.sites[vertex]).collect();
        let mut triangles = old.triangles;
        for corner in triangles.as_flattened_mut() {
            *corner = new_ids[*corner];
        }
        let mesh = Mesh {
            tolerance: old.tolerance,
            ..Mesh::new(sites, triangles)
        };
        Refined { mesh, vertices }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dataset::SurfaceDataset;
    use crate::mesh::Options;
    use crate::testing::{assert_near, sampled, scattered};

    #[test]
    fn split_edges_leave_a_delaunay_mesh_of_the_same_area() {
        let progress = Progress::default();
        let points = sampled(&scattered(60, 4), "x");
        let data = SurfaceDataset::new(&points, &Options::default(), &progress).unwrap();
        let area = |mesh: &Mesh| mesh.ids().map(|id| mesh.triangle(id).area()).sum::<f64>();

        let mut splitting = Splitting::new(&data.mesh);
        let mut expected = data.mesh.sites.len();
        // First every edge, so that each triangle is split three times.
        for stride in [1, 3] {
            let sides: Vec<_> = splitting.mesh().edges().step_by(stride).collect();
            expected += sides.len();
            splitting.split(&sides, &progress).unwrap();
            splitting.mesh().assert_sound_disc();
        }
        let Refined { mesh, vertices } = splitting.finish();
        mesh.assert_sound_disc();
        assert_eq!(mesh.sites.len(), expected);
        assert_near(area(&mesh), area(&data.mesh), 1e-14);

        for (&site, old) in mesh.sites.iter().zip(vertices) {
            assert!(
                data.mesh
                    .sites
                    .get(old.index())
                    .is_none_or(|&own| own == site)
            );
            assert!(
                mesh.ids()
                    .all(|id| mesh.triangle(id).circle_side(site) <= 0.0)
            );
        }
    }
}
