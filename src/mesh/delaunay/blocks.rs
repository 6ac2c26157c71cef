//! The Delaunay triangulation of many sites, in parallel.
//!
//! The sites' box is cut into blocks, and each is triangulated alone. A triangle whose circumcircle
//! lies inside its block is *settled*: no other block's site is in that circle, so the whole has
//! the triangle too. The sites that settled triangles do not surround are then triangulated
//! together, and of those triangles the ones in the seams are kept.
//!
//! ```text
//!     +-------------+-------------+
//!     |  . . . . .  |  . . . . .  |      . the rim of a block's settled triangles
//!     |  .settled.  |  .settled.  |
//!     |  . . . . . seam . . . . . |
//!     +-------------+-------------+
//! ```

use super::site::{Face, Site, load};
use crate::data::VertexId;
use crate::math::Bounds;
use crate::mesh::{Edge, Triangle};
use glam::{DVec2, USizeVec2};
use rayon::prelude::*;
use spade::{DelaunayTriangulation, Triangulation};
use std::collections::HashSet;

type Delaunay = DelaunayTriangulation<Site>;

/// Rounding may put a site on a block's wall into either block. This is well above that rounding
/// in local coordinates, and is taken off every side of a block.
const WALL: f64 = 1e-14;

/// A triangle with less area than this, beside the squares of its sides, is nearly flat. Its circle
/// is too uncertain to settle it.
const NEARLY_FLAT: f64 = 1e-10;

/// Circles are grown by this factor, which is far above the rounding of any other triangle's.
const CIRCLE_MARGIN: f64 = 1.01;

/// `None` if blocks and seams do not fit edge to edge, which a tie between cocircular sites can
/// cause. The caller then triangulates the whole.
pub fn triangulate(sites: &[DVec2], block_size: usize) -> Option<Vec<[VertexId; 3]>> {
    let layout = Layout::new(sites, block_size);
    let blocks: Vec<Block> = layout
        .deal_out(sites)
        .into_par_iter()
        .enumerate()
        .map(|(index, sites)| Block::new(sites, layout.area(index)))
        .collect::<Option<_>>()?;

    let rims = blocks.iter().flat_map(|block| &block.rim);
    let unsettled = blocks.iter().flat_map(|block| &block.unsettled);
    let (rims, seams) = rayon::join(
        || rims.copied().collect(),
        || load::<Delaunay>(unsettled.copied().collect()),
    );
    let seams = seams.ok()?;
    let is_covered = faces_within(&rims, &seams)?;

    let mut triangles = Vec::with_capacity(2 * sites.len());
    for block in blocks {
        triangles.extend(block.settled);
    }
    for face in seams.inner_faces() {
        if !is_covered[face.index()] {
            triangles.push(Face::of(face).corners);
        }
    }
    // By Euler's formula, n sites with h of them on the hull have 2n − h − 2 triangles.
    let is_whole = triangles.len() + seams.convex_hull_size() + 2 == 2 * sites.len();
    is_whole.then_some(triangles)
}

/// A square of equal blocks over the sites' box, numbered row by row.
struct Layout {
    origin: DVec2,
    block: DVec2,
    across: usize,
}

impl Layout {
    fn new(sites: &[DVec2], block_size: usize) -> Self {
        let bounds = Bounds::of_flat(sites.iter().copied());
        let across = (sites.len() / block_size).isqrt();
        Self {
            origin: bounds.min.truncate(),
            block: bounds.size().truncate() / across as f64,
            across,
        }
    }

    /// The sites of each block.
    fn deal_out(&self, sites: &[DVec2]) -> Vec<Vec<Site>> {
        let last = USizeVec2::splat(self.across - 1);
        let mut blocks = vec![Vec::new(); self.across * self.across];
        for site in Site::numbered(sites) {
            let place = (site.at - self.origin) / self.block;
            let place = place.as_usizevec2().min(last);
            blocks[place.y * self.across + place.x].push(site);
        }
        blocks
    }

    /// A box that holds no site of any other block.
    fn area(&self, index: usize) -> Bounds {
        let place = USizeVec2::new(index % self.across, index / self.across);
        let corner = self.origin + self.block * place.as_dvec2();
        Bounds::of_flat([corner + WALL, corner + self.block - WALL])
    }
}

/// What a block settles, and what it leaves to the seams.
#[derive(Default)]
struct Block {
    settled: Vec<[VertexId; 3]>,
    /// Edges with a settled triangle on their left and none on their right.
    rim: Vec<Edge>,
    /// The sites that settled triangles do not surround.
    unsettled: Vec<Site>,
}

impl Block {
    fn new(sites: Vec<Site>, area: Bounds) -> Option<Self> {
        let mesh: Delaunay = load(sites).ok()?;
        let mut block = Self::default();

        // spade counts the outside as a face, which stays unsettled.
        let mut is_settled = vec![false; mesh.num_all_faces()];
        for face in mesh.inner_faces() {
            let Face { corners, triangle } = Face::of(face);
            if circle_is_inside(triangle, &area) {
                is_settled[face.index()] = true;
                block.settled.push(corners);
            }
        }

        // With no triangle there may be no edge either, and every site is open.
        let mut is_open = vec![mesh.num_inner_faces() == 0; mesh.num_vertices()];
        for edge in mesh.directed_edges() {
            if is_settled[edge.face().index()] {
                continue;
            }
            is_open[edge.from().index()] = true;
            if is_settled[edge.rev().face().index()] {
                block.rim.push([edge.to().data().id, edge.from().data().id]);
            }
        }
        for vertex in mesh.vertices() {
            if is_open[vertex.index()] {
                block.unsettled.push(*vertex.data());
            }
        }
        Some(block)
    }
}

/// Whether the circumcircle of a counter-clockwise triangle surely lies in `area`.
#[inline]
fn circle_is_inside(Triangle([a, b, c]): Triangle, area: &Bounds) -> bool {
    let u = b - a;
    let v = c - a;
    let twice_area = u.perp_dot(v);
    let is_solid = twice_area > NEARLY_FLAT * (u.length_squared() + v.length_squared());
    // The centre is as far from a as from b and c: offset·u = u²/2, and offset·v = v²/2.
    let offset =
        (u.perp() * v.length_squared() - v.perp() * u.length_squared()) / (2.0 * twice_area);
    let centre = a + offset;
    let radius = CIRCLE_MARGIN * offset.length();
    is_solid
        && area.contains((centre - radius).extend(0.0))
        && area.contains((centre + radius).extend(0.0))
}

/// For each face of `seams`, whether it lies within a rim, and so covers what is already settled.
/// `None` if some edge of a rim is not an edge of `seams`.
fn faces_within(rims: &HashSet<Edge>, seams: &Delaunay) -> Option<Vec<bool>> {
    let edges: Vec<_> = seams.fixed_directed_edges().collect();
    let is_rim: Vec<bool> = edges
        .into_par_iter()
        .map(|edge| seams.directed_edge(edge))
        .map(|edge| rims.contains(&[edge.from().data().id, edge.to().data().id]))
        .collect();

    // Flood inwards from the rims. Each pending edge has a covered face on its left.
    let mut pending: Vec<_> = seams
        .directed_edges()
        .filter(|edge| is_rim[edge.index()])
        .collect();
    if pending.len() < rims.len() {
        return None;
    }
    let mut is_covered = vec![false; seams.num_all_faces()];
    while let Some(edge) = pending.pop() {
        let face = edge.face().index();
        if is_covered[face] {
            continue;
        }
        is_covered[face] = true;
        for side in [edge, edge.next(), edge.prev()] {
            if !is_rim[side.index()] {
                pending.push(side.rev());
            }
        }
    }
    Some(is_covered)
}
