//! Triangles over the sites, tetrahedra among them, and how to find the one that holds a point.
//!
//! This file defines [`Mesh`] and the ways to walk it. [`build`] makes one from the user's points
//! and [`Options`], and [`tetra`] does the same in space.

pub mod bezier;
pub mod build;
mod cut;
mod delaunay;
mod diagonals;
mod flips;
pub mod groups;
mod guide;
mod half_edge;
mod insertion_order;
mod locate;
pub mod mask;
mod mirror;
mod options;
pub mod outline;
mod own_cells;
mod part;
mod picking;
pub mod remesh;
pub mod rings;
pub mod splitting;
#[cfg(test)]
mod tests;
pub mod tetra;
pub mod thiessen;
pub mod tree;
pub mod triangle;
mod trim;
mod twins;

pub use half_edge::{HalfEdge, TriangleId};
pub use mirror::{Mirror, MirrorAxis};
pub use options::{Diagonals, LineKind, Options, Outside, Polyline, Stage, Triangulation};
pub use rings::Rings;
pub use triangle::Triangle;

use crate::math::{Bounds, median};
use crate::points::VertexId;
use crate::types::lazily;
use glam::DVec2;
use guide::Guide;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::OnceLock;
use tree::BoxTree;
use twins::find_twins;

/// The twin of a side on the border. It is greater than every real side.
const NO_TWIN: HalfEdge = HalfEdge(u32::MAX);

/// The least [`Mesh::tolerance`], in local units.
const LEAST_TOLERANCE: f64 = 1e-9;
/// The most, as a share of the shortest side of the box. Where x is in seconds since 1970, a hair
/// of the longest side is much of the shortest.
const MOST_TOLERANCE: f64 = 1e-5;

/// Below this many sites, the median edge is that of all edges.
const MEDIAN_SAMPLE: usize = 100_000;

/// An edge, as its two ends.
type Edge = [VertexId; 2];

/// Edges, each as its [`edge_key`]. The set is ordered, so that a walk through it is repeatable.
type EdgeSet = BTreeSet<Edge>;

/// Counter-clockwise triangles in local coordinates. Like their vertices, they are in the order of
/// a space-filling curve.
#[derive(Clone, Default)]
pub struct Mesh {
    pub sites: Vec<DVec2>,
    pub triangles: Vec<[VertexId; 3]>,
    /// For each side, the same edge in the neighbouring triangle.
    twins: Vec<HalfEdge>,
    /// A query this near the mesh counts as on it.
    pub tolerance: f64,

    /// The stretches of the boundary and the breaklines. No flip or trim removes one.
    fixed: EdgeSet,
    /// The vertices that those lines added to the data.
    added: Vec<VertexId>,
    /// Those of them whose heights were interpolated, since their line has none.
    guessed: Vec<VertexId>,
    /// The edges that the user asked to flip, in order.
    hand_flips: Vec<Edge>,
    cuts: Option<Box<cut::Cuts>>,

    // These are made on first use, and no flip or trim may follow that.
    tree: OnceLock<BoxTree>,
    guide: OnceLock<Option<Box<Guide>>>,
    rim: OnceLock<locate::BorderIndex>,
    rings: OnceLock<Rings>,
    median_edge: OnceLock<f64>,
}

impl Mesh {
    /// The triangles must be counter-clockwise. Their order, and the corner that each starts from,
    /// make no difference to the mesh.
    pub fn new(sites: Vec<DVec2>, mut triangles: Vec<[VertexId; 3]>) -> Self {
        triangles
            .par_iter_mut()
            .for_each(|corners| *corners = least_corner_first(*corners));
        let by_least_corner = Rings::new(sites.len(), || {
            triangles.iter().map(|&corners| (corners[0], corners))
        });
        drop(triangles);
        Self {
            sites,
            twins: find_twins(&by_least_corner),
            triangles: by_least_corner.into_items(),
            tolerance: LEAST_TOLERANCE,
            ..Self::default()
        }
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

    /// The same edge in the neighbouring triangle; `None` on the border.
    #[inline(always)]
    pub fn twin(&self, side: HalfEdge) -> Option<HalfEdge> {
        Some(self.twins[side]).filter(|&twin| twin != NO_TWIN)
    }

    /// The vertex opposite a side.
    #[inline(always)]
    pub fn apex(&self, side: HalfEdge) -> VertexId {
        self.triangles.as_flattened()[side]
    }

    /// The vertices that a side runs from and to.
    #[inline(always)]
    pub fn ends(&self, side: HalfEdge) -> [VertexId; 2] {
        [self.apex(side.next()), self.apex(side.previous())]
    }

    /// The sites of a side's [ends](Self::ends).
    #[inline(always)]
    pub fn segment(&self, side: HalfEdge) -> [DVec2; 2] {
        let [from, to] = self.ends(side);
        [self.sites[from], self.sites[to]]
    }

    #[inline]
    pub fn length(&self, side: HalfEdge) -> f64 {
        let [from, to] = self.segment(side);
        from.distance(to)
    }

    pub fn sides_shorter_than(&self, length: f64) -> impl ParallelIterator<Item = HalfEdge> {
        // Most triangles are passed over at a glance.
        let has_short_side = move |&id: &TriangleId| {
            let [a, b, c] = self.triangle(id).0;
            let is_short = |side: &DVec2| side.length_squared() < length * length;
            [b - c, c - a, a - b].iter().any(is_short)
        };
        let suspects = self.par_ids().filter(has_short_side);
        let sides = suspects.flat_map_iter(TriangleId::sides);
        sides.filter(move |&side| self.length(side) < length)
    }

    fn sides(&self) -> impl Iterator<Item = HalfEdge> + use<> {
        (0..self.twins.len()).map(HalfEdge::new)
    }

    /// True of one side of each edge: the lesser of two twins, or a side on the border.
    #[inline(always)]
    pub fn stands_for_edge(&self, side: HalfEdge) -> bool {
        side < self.twins[side]
    }

    /// One side for each edge.
    pub fn edges(&self) -> impl Iterator<Item = HalfEdge> {
        self.sides().filter(|&side| self.stands_for_edge(side))
    }

    /// The sides that have no twin, in no useful order.
    pub fn border(&self) -> impl Iterator<Item = HalfEdge> {
        self.sides().filter(|&side| self.twins[side] == NO_TWIN)
    }

    fn is_fixed(&self, side: HalfEdge) -> bool {
        self.fixed.contains(&edge_key(self.ends(side)))
    }

    /// For each vertex, whether the boundary or a breakline runs through it or added it.
    pub fn vertices_on_lines(&self) -> Vec<bool> {
        let mut is_on_line = vec![false; self.sites.len()];
        for &vertex in self.fixed.iter().flatten().chain(&self.added) {
            is_on_line[vertex] = true;
        }
        is_on_line
    }

    /// In rising order.
    pub fn guessed(&self) -> &[VertexId] {
        &self.guessed
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of_each(&self.sites, |site| site.extend(0.0))
    }

    /// The neighbours of each vertex, in rising order.
    pub fn rings(&self) -> &Rings {
        lazily(&self.rings, || {
            // An inner edge runs one way in each of its triangles. An edge of the border has only
            // one triangle, so its way back must be added.
            let ways_back: Vec<_> = self
                .border()
                .map(|side| self.ends(side))
                .map(|[from, to]| (to, from))
                .collect();
            Rings::new(self.sites.len(), || {
                self.triangles
                    .iter()
                    .flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)])
                    .chain(ways_back.iter().copied())
            })
        })
    }

    /// The median length of the edges; of an even sample of them in a large mesh.
    pub fn median_edge(&self) -> f64 {
        *self.median_edge.get_or_init(|| {
            // One more than a multiple of three, so that the sample takes each corner in turn.
            let stride = 1 + 3 * (self.sites.len() / MEDIAN_SAMPLE);
            let mut lengths: Vec<f64> = (0..self.twins.len())
                .step_by(stride)
                .map(HalfEdge::new)
                .filter(|&side| self.stands_for_edge(side))
                .map(|side| self.length(side))
                .collect();
            median(&mut lengths)
        })
    }

    /// Checks that triangles turn left, that twins agree, and Euler's formula for a disc.
    #[cfg(test)]
    pub fn assert_sound_disc(&self) {
        for side in self.ids().flat_map(TriangleId::sides) {
            assert!(self.triangle(side.triangle()).turn() > 0.0);
            if let Some(twin) = self.twin(side) {
                let [from, to] = self.ends(side);
                assert_eq!(self.twin(twin), Some(side));
                assert_eq!(self.ends(twin), [to, from]);
            }
        }
        assert_eq!(
            self.sites.len() + self.triangles.len(),
            self.edges().count() + 1
        );
    }
}

/// The same triangle, turned to start from its least corner.
#[inline]
fn least_corner_first([a, b, c]: [VertexId; 3]) -> [VertexId; 3] {
    if a < b.min(c) {
        [a, b, c]
    } else if b < c {
        [b, c, a]
    } else {
        [c, a, b]
    }
}

/// An edge's ends in rising order: the same from either side.
pub fn edge_key<T: Ord>([a, b]: [T; 2]) -> [T; 2] {
    if a < b { [a, b] } else { [b, a] }
}
