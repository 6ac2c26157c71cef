//! Finds a point's triangle by walking, from a start that a coarser mesh gives: Devillers, "The
//! Delaunay hierarchy".
//!
//! A tree of boxes is slow between tracks, where the box of each long, slanted triangle overlaps
//! hundreds of others. A walk takes a few steps in each mesh, whatever the layout.

use super::{Mesh, Triangle, TriangleId, delaunay};
use crate::math::{Bary, CYCLIC};
use crate::points::VertexId;
use crate::progress::Progress;
use crate::types::lazily;
use glam::DVec2;

/// A coarser mesh has one in so many of the vertices.
const THINNING: usize = 32;

/// A mesh with fewer vertices than this needs no coarser one.
const FEWEST_GUIDED: usize = 8 * THINNING;

/// A walk is given up after this many steps in one mesh. It can go round in circles where the mesh
/// is not Delaunay's, and far along the border when the point lies outside.
const MOST_STEPS: usize = 6 * THINNING;

/// After this many steps from a known triangle, the search starts again from the coarser meshes.
const MOST_STEPS_OF_STROLL: usize = 12;

#[derive(Clone)]
pub struct Guide {
    coarse: Mesh,
    /// For each of its vertices, a triangle of the finer mesh that has the same corner.
    entries: Vec<TriangleId>,
}

pub struct Walk {
    /// It holds the point, unless the walk met the border or was given up.
    pub end: TriangleId,
    /// In all the meshes.
    pub steps: usize,
}

impl Guide {
    /// `None` if the mesh is small, or if the thinned sites are collinear.
    fn new(fine: &Mesh) -> Option<Box<Self>> {
        if fine.sites.len() < FEWEST_GUIDED {
            return None;
        }
        let sites: Vec<_> = fine.sites.iter().copied().step_by(THINNING).collect();
        let triangles = delaunay::triangulate(&sites, &Progress::default()).ok()?;
        if triangles.is_empty() {
            return None;
        }
        let mut entries = vec![TriangleId(0); sites.len()];
        for (id, corners) in fine.ids().zip(&fine.triangles) {
            for index in corners.map(VertexId::index) {
                if index.is_multiple_of(THINNING) {
                    entries[index / THINNING] = id;
                }
            }
        }
        let coarse = Mesh::new(sites, triangles);
        coarse.guide();
        Some(Box::new(Self { coarse, entries }))
    }

    /// A triangle of the finer mesh, at a corner near the point.
    fn start(&self, point: DVec2) -> Walk {
        let walk = self.coarse.walk_to(point);
        let distance = |vertex: VertexId| self.coarse.sites[vertex].distance_squared(point);
        let nearer = |a, b| if distance(b) < distance(a) { b } else { a };
        let [a, b, c] = self.coarse.triangles[walk.end];
        Walk {
            end: self.entries[nearer(nearer(a, b), c)],
            ..walk
        }
    }
}

impl Mesh {
    pub(super) fn guide(&self) -> Option<&Guide> {
        lazily(&self.guide, || Guide::new(self)).as_deref()
    }

    /// Each step crosses a side that the point lies beyond.
    pub(super) fn walk_to(&self, point: DVec2) -> Walk {
        let mut walk = match self.guide() {
            Some(guide) => guide.start(point),
            None => Walk {
                end: TriangleId(0),
                steps: 0,
            },
        };
        for _ in 0..MOST_STEPS {
            walk.steps += 1;
            let exit = exit_towards(&self.triangle(walk.end), point);
            match exit.and_then(|corner| self.twin(walk.end.side(corner))) {
                Some(twin) => walk.end = twin.triangle(),
                None => break,
            }
        }
        walk
    }

    /// The triangle that has the point strictly inside it, if that is a few steps from `start`.
    #[inline]
    pub fn walk_from(&self, point: DVec2, start: TriangleId) -> Option<(TriangleId, Bary)> {
        let mut id = start;
        for _ in 0..MOST_STEPS_OF_STROLL {
            let triangle = self.triangle(id);
            if triangle.areas_round(point).iter().all(|&area| area > 0.0) {
                return Some((id, triangle.bary(point)));
            }
            let corner = exit_towards(&triangle, point)?;
            id = self.twin(id.side(corner))?.triangle();
        }
        None
    }
}

/// The corner opposite the side that the point lies farthest beyond.
#[inline(always)]
fn exit_towards(triangle: &Triangle, point: DVec2) -> Option<usize> {
    let areas = triangle.areas_round(point);
    // The square of the distance, with the sign of the area.
    let depth = |[i, j, k]: [usize; 3]| {
        areas[i] * areas[i].abs() / triangle.0[j].distance_squared(triangle.0[k])
    };
    let depths = [depth(CYCLIC[0]), depth(CYCLIC[1]), depth(CYCLIC[2])];
    let lesser = |i: usize, j: usize| if depths[j] < depths[i] { j } else { i };
    let corner = lesser(lesser(0, 1), 2);
    (areas[corner] < 0.0).then_some(corner)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::Random;
    use crate::testing::Layout;

    #[test]
    fn a_walk_is_short_on_every_layout_and_finds_what_a_search_of_all_finds() {
        const QUERIES: usize = 300;
        // There are three meshes here, and a walk through the finest alone would take hundreds.
        const MOST_STEPS_FOR_A_QUERY: usize = 80;
        for layout in Layout::ALL {
            let sites = layout.sorted_sites(40_000);
            let triangles = delaunay::triangulate(&sites, &Progress::default()).unwrap();
            let mesh = Mesh::new(sites, triangles);
            let mut random = Random(1);
            let mut steps = 0;
            for query in 0..QUERIES {
                let id = TriangleId::new(random.below(mesh.triangles.len()));
                let inside = mesh.triangle(id).centroid();
                let anywhere = DVec2::new(random.unit(), random.unit()) - 0.5;
                steps += mesh.walk_to(inside).steps + mesh.walk_to(anywhere).steps;
                if query < 10 {
                    for point in [inside, anywhere, mesh.triangle(id).0[0]] {
                        let first = mesh.ids().find(|&id| mesh.triangle(id).holds(point));
                        assert_eq!(mesh.containing(point).map(|(id, _)| id), first);
                    }
                }
            }
            let each = steps / (2 * QUERIES);
            assert!(each <= MOST_STEPS_FOR_A_QUERY, "{layout:?}: {each}");
        }
    }
}
