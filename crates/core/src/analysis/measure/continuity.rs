//! How much the slope and the curvature jump across the edges of the mesh.

use super::errors::{Errors, Weighted};
use crate::Result;
use crate::math::{Bounds, Jet2};
use crate::mesh::{HalfEdge, TriangleId};
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::schemes::patch::Patch;
use glam::DVec2;

named_enum! {
    /// Which jump across edges is meant.
    Jump {
        Slope = "slope": "The jump in the first derivative across each edge",
        Curvature = "curvature": "The jump in the second derivative across each edge",
    }
}

impl Jump {
    /// The derivative that it is the jump of.
    fn derivative(self, jet: Jet2, normal: DVec2) -> f64 {
        match self {
            Self::Slope => jet.slope().dot(normal),
            Self::Curvature => jet.bend(normal, normal),
        }
    }
}

/// The jet at `share` of the way along a side, as that side's own patch has it.
fn jet_along(patch: &Patch, side: HalfEdge, share: f64) -> Jet2 {
    patch.jet(side.bary(share))
}

/// The derivative across a segment on the ground, at `share` of the way along it, from a jet there.
fn derivative_across(
    surface: &Surface,
    [from, to]: [DVec2; 2],
    share: f64,
    jump: Jump,
    jet: Jet2,
) -> f64 {
    let frame = &surface.data.frame;
    let at = from.lerp(to, share);
    let normal = ((to - from) * frame.ground_unit_at(at)).perp().normalize();
    jump.derivative(frame.ground_jet(at, jet), normal)
}

/// The size of the second derivative across a side, at its middle: what a jump there is a jump of.
pub fn bend_across(surface: &Surface, side: HalfEdge) -> f64 {
    let jet = jet_along(&surface.patch(side.triangle()), side, 0.5);
    let segment = surface.data.mesh.segment(side);
    derivative_across(surface, segment, 0.5, Jump::Curvature, jet).abs()
}

/// The RMS jump along a segment. `jets` gives those of its two sides at a share of its length.
fn along_segment(
    surface: &Surface,
    segment: [DVec2; 2],
    jump: Jump,
    jets: impl Fn(f64) -> [Jet2; 2],
) -> f64 {
    let squared_jump = |share: f64| {
        let [here, there] =
            jets(share).map(|jet| derivative_across(surface, segment, share, jump, jet));
        (here - there).powi(2)
    };
    // Gauss's three-point rule on [0, 1], which is exact through degree five.
    let offset = 0.15_f64.sqrt();
    let sum = 5.0 * squared_jump(0.5 - offset)
        + 8.0 * squared_jump(0.5)
        + 5.0 * squared_jump(0.5 + offset);
    (sum / 18.0).sqrt()
}

/// The RMS jump along an edge, in the user's units; `None` on the border, and for the
/// curvature on a crease, whose two sides are not meant to agree.
pub fn across(surface: &Surface, side: HalfEdge, jump: Jump) -> Option<f64> {
    let mesh = &surface.data.mesh;
    let twin = mesh.twin(side)?;
    if jump == Jump::Curvature && surface.report.is_creased && mesh.is_breakline(side) {
        return None;
    }
    let own = surface.patch(side.triangle());
    let other = surface.patch(twin.triangle());
    // The twin runs the other way.
    let jets = |share| {
        [
            jet_along(&own, side, share),
            jet_along(&other, twin, 1.0 - share),
        ]
    };
    Some(along_segment(surface, mesh.segment(side), jump, jets))
}

/// The jumps in curvature on the edges, and on the seams between a triangle's pieces, whose middle
/// lies in `region`. Each counts by its length, and the largest is that of a whole seam.
pub fn curvature_jumps(
    surface: &Surface,
    region: Bounds,
    progress: &Progress,
) -> Result<Option<Errors>> {
    let data = &surface.data;
    let region = data.frame.local_bounds(region);
    let counts = |[from, to]: [DVec2; 2]| {
        let middle = from.midpoint(to);
        let is_inside = middle.cmpge(region.min.truncate()) & middle.cmple(region.max.truncate());
        is_inside.all() && surface.unedited().covers(middle)
    };
    let weighted = |[from, to]: [DVec2; 2], error| Weighted {
        error,
        weight: from.distance(to),
    };
    let in_triangle = |index| {
        let id = TriangleId::new(index);
        let mut jumps = Vec::new();
        for side in id.sides() {
            let segment = data.mesh.segment(side);
            if data.mesh.stands_for_edge(side) && counts(segment) {
                let jump = across(surface, side, Jump::Curvature);
                jumps.extend(jump.map(|jump| weighted(segment, jump)));
            }
        }
        let patch = surface.patch(id);
        let pieces = patch.split.pieces();
        for piece in (0..pieces).filter(|_| pieces > 1) {
            // A piece's side from its corner 0 to 1 is the previous piece's from corner 0 to 2.
            let [centre, end, _] = patch.piece(piece).0;
            let jets = |share: f64| {
                let own = patch.piece_jet(piece, [1.0 - share, share, 0.0]);
                let previous = (piece + pieces - 1) % pieces;
                [own, patch.piece_jet(previous, [1.0 - share, 0.0, share])]
            };
            if counts([centre, end]) {
                let jump = along_segment(surface, [centre, end], Jump::Curvature, jets);
                jumps.push(weighted([centre, end], jump));
            }
        }
        jumps
    };
    let jumps = progress.map_each(data.mesh.triangles.len(), in_triangle)?;
    Ok(Errors::weighted(jumps.into_iter().flatten()))
}

/// The median over the inner edges, since a mean would be all slivers.
pub fn overall(surface: &Surface, jump: Jump) -> Option<f64> {
    use rayon::prelude::*;
    /// In a mesh with more points than this, an even sample of the edges is taken.
    const MOST_POINTS: usize = 7000;
    let mesh = &surface.data.mesh;
    let sides: Vec<_> = mesh
        .edges()
        .step_by(1 + mesh.sites.len() / MOST_POINTS)
        .collect();
    let measure = |side| across(surface, side, jump);
    let mut jumps: Vec<_> = sides.into_par_iter().filter_map(measure).collect();
    (!jumps.is_empty()).then(|| crate::math::median(&mut jumps))
}
