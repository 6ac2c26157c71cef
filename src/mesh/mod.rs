//! Triangles over the sites, tetrahedra among them, and how to find the one that holds a point.

pub mod build;
mod constrained;
mod delaunay;
mod flips;
mod locate;
mod options;
pub mod rings;
#[cfg(test)]
mod tests;
pub mod tetra;
pub mod thiessen;
pub mod tree;
pub mod triangle;
mod trim;

pub use constrained::Polyline;
pub use flips::{Diagonals, Triangulation};
pub use options::{Options, Outside};
pub use rings::Rings;
pub use triangle::Triangle;

use crate::data::VertexId;
use crate::math::{Bounds, median};
use glam::DVec2;
use rayon::prelude::*;
use std::sync::OnceLock;
use tree::BoxTree;

index_type! {
    /// A triangle of a [`Mesh`].
    TriangleId
}

index_type! {
    /// A side of a triangle, running counter-clockwise. Side `i` is opposite corner `i`.
    HalfEdge
}

const NO_TWIN: HalfEdge = HalfEdge(u32::MAX);

impl TriangleId {
    #[inline(always)]
    pub fn side(self, corner: usize) -> HalfEdge {
        HalfEdge(3 * self.0 + corner as u32)
    }

    #[inline]
    pub fn sides(self) -> [HalfEdge; 3] {
        [self.side(0), self.side(1), self.side(2)]
    }
}

impl HalfEdge {
    #[inline(always)]
    pub fn triangle(self) -> TriangleId {
        TriangleId(self.0 / 3)
    }

    #[inline(always)]
    pub fn corner(self) -> usize {
        (self.0 % 3) as usize
    }

    /// The side `steps` further round the same triangle.
    #[inline(always)]
    pub fn turned(self, steps: usize) -> Self {
        self.triangle().side((self.corner() + steps) % 3)
    }
}

/// Counter-clockwise triangles in local coordinates, ordered like their vertices along a space-filling curve.
#[derive(Clone, Default)]
pub struct Mesh {
    pub sites: Vec<DVec2>,
    pub triangles: Vec<[VertexId; 3]>,
    twins: Vec<HalfEdge>,
    /// A query this near the mesh counts as on it.
    pub tolerance: f64,
    tree: OnceLock<BoxTree>,
    rings: OnceLock<Rings>,
    median_edge: OnceLock<f64>,
}

impl Mesh {
    pub fn new(sites: Vec<DVec2>, mut triangles: Vec<[VertexId; 3]>) -> Self {
        triangles.par_iter_mut().for_each(|t| {
            let [a, b, c] = *t;
            *t = if a < b.min(c) {
                [a, b, c]
            } else if b < c {
                [b, c, a]
            } else {
                [c, a, b]
            };
        });
        triangles.par_sort_unstable_by_key(|t| u64::from(t[0].0) << 32 | u64::from(t[1].0));
        let mut mesh = Self {
            sites,
            triangles,
            tolerance: 1e-9,
            ..Self::default()
        };
        let sides = 0..3 * mesh.triangles.len() as u32;
        let leaving = Rings::new(mesh.sites.len(), || {
            mesh.ids()
                .zip(&mesh.triangles)
                .flat_map(|(id, &[a, b, c])| {
                    [
                        (b, (c, id.side(0))),
                        (c, (a, id.side(1))),
                        (a, (b, id.side(2))),
                    ]
                })
        });
        let twin = |side: HalfEdge| {
            let [from, to] = mesh.ends(side);
            let back = leaving.of(to);
            back.binary_search_by_key(&from, |entry| entry.0)
                .map_or(NO_TWIN, |at| back[at].1)
        };
        mesh.twins = sides.into_par_iter().map(HalfEdge).map(twin).collect();
        mesh
    }

    pub fn ids(&self) -> impl Iterator<Item = TriangleId> + use<> {
        (0..self.triangles.len()).map(TriangleId::new)
    }

    pub fn par_ids(&self) -> impl IndexedParallelIterator<Item = TriangleId> + use<> {
        (0..self.triangles.len())
            .into_par_iter()
            .map(TriangleId::new)
    }

    pub fn par_vertices(&self) -> impl IndexedParallelIterator<Item = VertexId> + use<> {
        (0..self.sites.len()).into_par_iter().map(VertexId::new)
    }

    #[inline(always)]
    pub fn triangle(&self, id: TriangleId) -> Triangle {
        let [a, b, c] = self.triangles[id];
        Triangle([self.sites[a], self.sites[b], self.sites[c]])
    }

    #[inline(always)]
    pub fn twin(&self, side: HalfEdge) -> Option<HalfEdge> {
        Some(self.twins[side]).filter(|&twin| twin != NO_TWIN)
    }

    /// The vertex opposite a side.
    #[inline(always)]
    pub fn apex(&self, side: HalfEdge) -> VertexId {
        self.triangles.as_flattened()[side]
    }

    #[inline(always)]
    pub fn ends(&self, side: HalfEdge) -> [VertexId; 2] {
        [self.apex(side.turned(1)), self.apex(side.turned(2))]
    }

    #[inline(always)]
    pub fn segment(&self, side: HalfEdge) -> [DVec2; 2] {
        let [from, to] = self.ends(side);
        [self.sites[from], self.sites[to]]
    }

    #[inline]
    pub fn length(&self, side: HalfEdge) -> f64 {
        let [a, b] = self.segment(side);
        a.distance(b)
    }

    /// One side for each edge.
    pub fn edges(&self) -> impl Iterator<Item = HalfEdge> {
        (0..self.twins.len())
            .map(HalfEdge::new)
            .filter(|&side| side < self.twins[side])
    }

    pub fn border(&self) -> impl Iterator<Item = HalfEdge> {
        (0..self.twins.len())
            .map(HalfEdge::new)
            .filter(|&side| self.twins[side] == NO_TWIN)
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of_flat(self.sites.iter().copied())
    }

    /// The neighbours of each vertex, in rising order.
    pub fn rings(&self) -> &Rings {
        lazily(&self.rings, || {
            // An inner edge runs each way in one of its triangles; an edge of the border must be turned round.
            let border: Vec<_> = self
                .border()
                .map(|side| self.ends(side))
                .map(|[from, to]| (to, from))
                .collect();
            let pairs = || {
                self.triangles
                    .iter()
                    .flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)])
                    .chain(border.iter().copied())
            };
            Rings::new(self.sites.len(), pairs)
        })
    }

    /// The median length of the edges; of an even sample of them in a large mesh.
    pub fn median_edge(&self) -> f64 {
        *self.median_edge.get_or_init(|| {
            let sides = (0..self.twins.len())
                .step_by(1 + 3 * (self.sites.len() / 100_000))
                .map(HalfEdge::new);
            let sample = sides.filter(|&side| side < self.twins[side]);
            median(&mut sample.map(|side| self.length(side)).collect::<Vec<_>>())
        })
    }

    /// Checks that twins agree, that triangles turn left, and Euler's formula for a disc.
    #[cfg(test)]
    pub fn assert_sound_disc(&self) {
        for side in self.ids().flat_map(TriangleId::sides) {
            assert!(self.triangle(side.triangle()).turn() > 0.0);
            if let Some(twin) = self.twin(side) {
                let [a, b] = self.ends(side);
                assert_eq!((self.twin(twin), self.ends(twin)), (Some(side), [b, a]));
            }
        }
        assert_eq!(
            self.sites.len() + self.triangles.len(),
            self.edges().count() + 1
        );
    }
}

/// Builds outside the lock: a thread that waited inside it could be handed parallel work that needs it too.
fn lazily<T>(slot: &OnceLock<T>, build: impl FnOnce() -> T) -> &T {
    slot.get().unwrap_or_else(|| {
        let built = build();
        slot.get_or_init(|| built)
    })
}

/// An edge's ends in rising order: the same from either side.
pub fn edge_key<T: Ord>([a, b]: [T; 2]) -> [T; 2] {
    if a < b { [a, b] } else { [b, a] }
}
