//! The Clough-Tocher scheme with cubic precision: Fang & Mann's section 3.1.
//!
//! The faired schemes start from it. The paper only cites Kashyap and Mann for it, so the
//! construction is ours, and we have not checked that it equals theirs.
//!
//! Before the split, the corners' data fix all of a cubic on each triangle but its inner point E′.
//! At each edge we fair the two unsplit cubics with (3), and take the E′ that results for the
//! mini-patch on that edge. If the data come from one cubic, that cubic has no C2 jump, so the
//! fairing finds it. The split keeps the two sides C1, since it keeps the derivative across the
//! edge.
//!
//! Beside a sliver that cubic can be far from all the data. So each edge is taken only as far from
//! the original scheme as a clamp allows, which ordinary triangles never reach.

use super::boundary::CubicBoundary;
use super::cubic_fairing::{L4, fair_exterior};
use super::net::CubicNet;
use super::tangents::Tangents;
use super::{FAMILY, original};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::{Order, Partials};
use crate::math::{CYCLIC, span};
use crate::mesh::{HalfEdge, Triangle, TriangleId};
use crate::schemes::net_rule::{NetIndex, NetRule, NetStep};
use crate::schemes::{Build, Input, Patches, Scheme};

pub static CUBIC: Scheme = Scheme {
    name: "ct-cubic",
    title: "Cubic-precision CT",
    summary: "Clough-Tocher that reproduces cubics; for accurate gradients",
    net_rule: Some(net_rule),
    build: Build::Surface(build),
    ..FAMILY
};

/// p4 moves from the original scheme's by at most this share of the span of the data's heights and
/// of that scheme's ordinates in the triangle.
const MOST_SHIFT: f64 = 0.2;

fn net_rule(index: NetIndex) -> NetRule {
    let free = NetStep::CrossSlope.by("From the cubic that best continues across the edge");
    super::net_rule(index, free)
}

fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let partials = input.partials(Order::First)?;
    Ok(Box::new(move |data, id| {
        net(data, &partials, id).patch(data.mesh.triangle(id))
    }))
}

/// A side with no neighbour takes the mean of the other sides' E′, which is still exact for a
/// cubic. The two means differ only beside a sliver.
#[derive(Clone, Copy)]
pub enum BorderMean {
    OfClamped,
    OfUnclamped,
}

/// The nets of one macro-triangle.
pub fn net(data: &SurfaceDataset, partials: &Partials, id: TriangleId) -> CubicNet {
    net_with(BorderMean::OfClamped, data, partials, id)
}

#[inline(always)]
pub fn net_with(
    border: BorderMean,
    data: &SurfaceDataset,
    partials: &Partials,
    id: TriangleId,
) -> CubicNet {
    let tangents = Tangents::new(data, partials, id);
    let mut net = tangents.outline();
    original::set_inner_points(&mut net, data.mesh.triangle(id));
    let clamped = |point, side| clamped(data, partials, &net, side, point);
    let unclamped = id
        .sides()
        .map(|side| faired_extension_point(data, partials, &tangents, side));
    let faired = id
        .sides()
        .map(|side| Some(clamped(unclamped[side.corner()]?, side)));
    let neighbours = faired.iter().flatten().count();
    if neighbours == 0 {
        // Nine numbers cannot determine a cubic.
        return original::net(data, partials, id);
    }
    let others = match border {
        BorderMean::OfClamped => faired,
        BorderMean::OfUnclamped => unclamped,
    };
    let mean = others.iter().flatten().sum::<f64>() / neighbours as f64;
    let point = |side: HalfEdge| faired[side.corner()].unwrap_or_else(|| clamped(mean, side));
    let points = id.sides().map(point);
    net.set_extension_points(points);
    net
}

/// Clamps a net that fairing has taken further.
pub fn clamp_net(data: &SurfaceDataset, partials: &Partials, id: TriangleId, net: &mut CubicNet) {
    let plain = original::net(data, partials, id);
    let points = [0, 1, 2].map(|mini| net.extension_point(mini));
    let within = id
        .sides()
        .map(|side| clamped(data, partials, &plain, side, points[side.corner()]));
    if within != points {
        net.set_extension_points(within);
    }
}

/// A side's E′, or the nearest that is allowed. `plain` has the original scheme's p4.
#[inline(always)]
fn clamped(
    data: &SurfaceDataset,
    partials: &Partials,
    plain: &CubicNet,
    side: HalfEdge,
    point: f64,
) -> f64 {
    let start = plain.extension_point(side.corner());
    // By (4), E′ moves three times as far as p4.
    match allowed_share(data, partials, side, (point - start) / 3.0) {
        1.0 => point,
        share => start + share * (point - start),
    }
}

/// The largest share, up to 1, of a `shift` of p4 that both triangles at a side allow. Both take
/// the same share, and so stay C1.
#[inline(always)]
fn allowed_share(data: &SurfaceDataset, partials: &Partials, side: HalfEdge, shift: f64) -> f64 {
    let mesh = &data.mesh;
    let [low, high] = data.range;
    let share_in = |id: TriangleId, shift: f64| {
        // Nearly every shift is within the share of the heights alone.
        if shift.abs() <= MOST_SHIFT * (high - low) {
            return 1.0;
        }
        let ordinates = original::net(data, partials, id).minis;
        let [floor, ceiling] = span(ordinates.into_iter().flatten().chain(data.range));
        (MOST_SHIFT * (ceiling - floor) / shift.abs()).min(1.0)
    };
    let own = share_in(side.triangle(), shift);
    let Some(twin) = mesh.twin(side) else {
        return own;
    };
    // For one slope across the edge, each p4 moves in proportion to its triangle's altitude.
    let [area, other_area] = [side, twin].map(|side| mesh.triangle(side.triangle()).area());
    own.min(share_in(twin.triangle(), shift * other_area / area))
}

/// The E′ that joins a triangle's unsplit cubic most smoothly to its neighbour's across `side`.
/// There is none on the border of the mesh, or if the two triangles are too flat to give one.
#[inline(always)]
fn faired_extension_point(
    data: &SurfaceDataset,
    partials: &Partials,
    tangents: &Tangents,
    side: HalfEdge,
) -> Option<f64> {
    let mesh = &data.mesh;
    let twin = mesh.twin(side)?;
    let [p1, p2] = mesh.segment(side);
    let left_apex = mesh.sites[mesh.apex(side)];
    let right_apex = mesh.sites[mesh.apex(twin)];
    let neighbour = Tangents::new(data, partials, twin.triangle());
    let mut boundary = CubicBoundary {
        left: &mut unsplit_net(tangents, side),
        right: &mut unsplit_net(&neighbour, twin),
        far_apex: Triangle([left_apex, p1, p2]).bary(right_apex),
    };
    fair_exterior(&mut boundary);
    // In an unsplit net, the place of l4 holds E′.
    Some(boundary.left[L4]).filter(|point| point.is_finite())
}

/// The net of one cubic over the whole triangle, with `side` as its row 0 and with E′ at 0.
#[inline(always)]
fn unsplit_net(tangents: &Tangents, side: HalfEdge) -> [f64; 10] {
    let [i, j, k] = CYCLIC[side.corner()];
    let t = &tangents.towards;
    #[rustfmt::skip]
    let net = [
                      t[i][i],
                 t[i][j], t[i][k],
             t[j][i],   0.0,   t[k][i],
        t[j][j], t[j][k], t[k][j], t[k][k],
    ];
    net
}
