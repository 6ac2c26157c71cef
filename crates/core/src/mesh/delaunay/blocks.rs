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

use super::insertion::Delaunay;
use crate::Result;
use crate::math::Bounds;
use crate::mesh::part::Part;
use crate::mesh::{Edge, HalfEdge, Triangle, TriangleId};
use crate::points::VertexId;
use crate::progress::Progress;
use glam::{DVec2, USizeVec2};
use rayon::prelude::*;

/// Rounding may put a site on a block's wall into either block. This is well above that rounding
/// in local coordinates, and is taken off every side of a block.
const WALL: f64 = 1e-14;

/// A triangle with less area than this, beside the squares of its sides, is nearly flat. Its circle
/// is too uncertain to settle it.
const NEARLY_FLAT: f64 = 1e-10;

/// Circles are grown by this factor, which is far above the rounding of any other triangle's.
const CIRCLE_MARGIN: f64 = 1.01;

/// Ties between cocircular sites are broken by their order, which every part keeps. So blocks and
/// seams always fit edge to edge.
pub fn triangulate(
    sites: &[DVec2],
    block_size: usize,
    progress: &Progress,
) -> Result<Vec<[VertexId; 3]>> {
    let layout = Layout::new(sites, block_size);
    let blocks: Vec<Block> = layout
        .deal_out(sites)
        .into_par_iter()
        .enumerate()
        .map(|(index, part)| Block::new(&Part::new(sites, part), layout.area(index), progress))
        .collect::<Result<_>>()?;

    let settled = || {
        let mut triangles = Vec::with_capacity(2 * sites.len());
        for block in &blocks {
            triangles.extend_from_slice(&block.settled);
        }
        triangles
    };
    let (seams, mut triangles) = rayon::join(|| seams(sites, &blocks, progress), settled);
    triangles.extend(seams?);
    Ok(triangles)
}

/// A square of equal blocks over the sites' box, numbered row by row.
struct Layout {
    origin: DVec2,
    block: DVec2,
    across: usize,
}

impl Layout {
    fn new(sites: &[DVec2], block_size: usize) -> Self {
        let bounds = Bounds::of_each(sites, |site| site.extend(0.0));
        let across = (sites.len() / block_size).isqrt();
        Self {
            origin: bounds.min.truncate(),
            block: bounds.size().truncate() / across as f64,
            across,
        }
    }

    /// The vertices of each block.
    fn deal_out(&self, sites: &[DVec2]) -> Vec<Vec<VertexId>> {
        let last = USizeVec2::splat(self.across - 1);
        let mut blocks = vec![Vec::new(); self.across * self.across];
        for (index, &site) in sites.iter().enumerate() {
            let place = (site - self.origin) / self.block;
            let place = place.as_usizevec2().min(last);
            blocks[place.y * self.across + place.x].push(VertexId::new(index));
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
    /// The vertices that settled triangles do not surround.
    unsettled: Vec<VertexId>,
}

impl Block {
    fn new(part: &Part, area: Bounds, progress: &Progress) -> Result<Self> {
        let mesh = Delaunay::new(&part.sites, progress)?;
        let mut block = Self::default();

        block.settled.reserve(2 * part.sites.len());
        let mut is_settled = Vec::with_capacity(2 * part.sites.len());
        for id in mesh.ids() {
            let is_inside = |corners: &[VertexId; 3]| {
                circle_is_inside(Triangle(corners.map(|vertex| part.sites[vertex])), &area)
            };
            let settled = mesh.corners(id).filter(is_inside);
            is_settled.push(settled.is_some());
            block.settled.extend(settled.map(|own| part.in_whole(own)));
        }

        // With no triangle there is no edge either, and every site is open.
        let mut is_open = vec![is_settled.is_empty(); part.sites.len()];
        let unsettled = mesh.ids().filter(|&id| !is_settled[id]);
        for side in unsettled.flat_map(TriangleId::sides) {
            let Some([from, to]) = mesh.ends(side) else {
                continue;
            };
            is_open[from] = true;
            if is_settled[mesh.twin(side).triangle()] {
                block.rim.push(part.in_whole([to, from]));
            }
        }
        let vertices = part.vertices.iter().zip(is_open);
        let open = vertices.filter_map(|(&vertex, is_open)| is_open.then_some(vertex));
        block.unsettled.extend(open);
        Ok(block)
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

/// The triangles that no block has settled.
fn seams(sites: &[DVec2], blocks: &[Block], progress: &Progress) -> Result<Vec<[VertexId; 3]>> {
    let unsettled = blocks.iter().flat_map(|block| &block.unsettled);
    let mut unsettled: Vec<_> = unsettled.copied().collect();
    unsettled.par_sort();
    let part = Part::new(sites, unsettled);
    let rims = || {
        let mut rims: Vec<Edge> = blocks
            .iter()
            .flat_map(|block| &block.rim)
            .copied()
            .collect();
        rims.sort_unstable();
        rims
    };
    let (mesh, rims) = rayon::join(|| Delaunay::new(&part.sites, progress), rims);
    let mesh = mesh?;

    let is_rim = |side: HalfEdge| {
        let ends = mesh.ends(side).map(|ends| part.in_whole(ends));
        ends.is_some_and(|ends| rims.binary_search(&ends).is_ok())
    };
    let ids: Vec<_> = mesh.ids().collect();
    let are_rims: Vec<_> = ids.par_iter().map(|id| id.sides().map(is_rim)).collect();
    let is_covered = within_rims(&mesh, &are_rims);
    let uncovered = mesh.ids().filter(|&id| !is_covered[id]);
    let corners = uncovered.filter_map(|id| mesh.corners(id));
    Ok(corners.map(|own| part.in_whole(own)).collect())
}

/// For each triangle, whether it lies within a rim, and so covers what is already settled.
/// `are_rims` tells of each triangle's sides whether they are on a rim, with its inside behind them.
fn within_rims(mesh: &Delaunay, are_rims: &[[bool; 3]]) -> Vec<bool> {
    let has_rim = |&id: &TriangleId| are_rims[id].contains(&true);
    let mut pending: Vec<_> = mesh.ids().filter(has_rim).collect();
    let mut is_covered = vec![false; are_rims.len()];
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut is_covered[id], true) {
            continue;
        }
        for (side, is_rim) in id.sides().into_iter().zip(are_rims[id]) {
            if !is_rim {
                pending.push(mesh.twin(side).triangle());
            }
        }
    }
    is_covered
}
