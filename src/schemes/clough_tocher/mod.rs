//! The Clough-Tocher schemes of Fang & Mann: three pieces on each triangle, split at its centroid.

mod fairing;
mod net;
#[cfg(test)]
mod tests;

use super::{Build, Dataset, FANG_MANN, Family, Input, Key, Parameter, Patches, Scale, Scheme};
use crate::Result;
use crate::derivatives::{Order, Partials};
use crate::math::CYCLIC;
use crate::mesh::{HalfEdge, Triangle, TriangleId};
use net::{Cubic, Pair, Thirds};

const FAMILY: Scheme = Scheme {
    family: Family::CloughTocher,
    source: FANG_MANN,
    precision: 3,
    ..Scheme::USUAL
};

const ITERATIONS: &[Parameter] = &[Parameter {
    key: Key::Iterations,
    label: "Sweeps",
    default: 10.0,
    range: [0.0, 10_000.0],
    useful: [0.0, 20.0],
    scale: Scale::Whole,
    in_user_units: None,
}];

pub static ORIGINAL: Scheme = Scheme {
    name: "clough-tocher",
    title: "Clough-Tocher",
    summary: "The classic cubic element: fast, local and a good first choice on smooth data",
    precision: 2,
    build: Build::Surface(|input| local(input, original)),
    ..FAMILY
};

pub static CUBIC: Scheme = Scheme {
    name: "ct-cubic",
    title: "Cubic-precision CT",
    summary: "Clough-Tocher with the least jump in curvature across each edge; for accurate gradients",
    build: Build::Surface(|input| local(input, cubic_precision)),
    ..FAMILY
};

pub static KASHYAP: Scheme = Scheme {
    name: "kashyap",
    title: "Kashyap",
    summary: "Fairs the cubic pieces again and again, which softens the seams on both kinds of edge",
    parameters: ITERATIONS,
    build: Build::Surface(fairing::kashyap),
    ..FAMILY
};

pub static QUARTIC: Scheme = Scheme {
    name: "quartic-ct",
    title: "Quartic CT",
    summary: "Quartic pieces faired until curvature is continuous across the edges of well-shaped triangles",
    parameters: ITERATIONS,
    build: Build::Surface(fairing::quartic),
    ..FAMILY
};

fn local(
    input: &mut Input<Dataset>,
    nets: impl Fn(&Dataset, &Partials, TriangleId) -> Cubic + Send + Sync + 'static,
) -> Result<Patches> {
    let partials = input.partials(Order::First)?;
    Ok(Box::new(move |data, id| {
        nets(data, &partials, id).patch(data.mesh.triangle(id))
    }))
}

/// `rows[i][j]` is the height at corner i if j = i, else that of its tangent plane a third of the way to corner j.
#[inline(always)]
fn tangent_ordinates(data: &Dataset, partials: &Partials, id: TriangleId) -> [[f64; 3]; 3] {
    let ([a, b, c], [p, q, r]) = (data.mesh.triangles[id], data.mesh.triangle(id).0);
    let along = |vertex: crate::data::VertexId, step: glam::DVec2| {
        data.values[vertex] + partials.gradient(vertex).dot(step) * (1.0 / 3.0)
    };
    let [za, zb, zc]: [f64; 3] = [data.values[a], data.values[b], data.values[c]];
    [
        [za, along(a, q - p), along(a, r - p)],
        [along(b, p - q), zb, along(b, r - q)],
        [along(c, p - r), along(c, q - r), zc],
    ]
}

/// The ordinates that every scheme shares: all but the middle of row 1, and what follows from it.
#[inline(always)]
fn outline(t: [[f64; 3]; 3]) -> Cubic {
    let piece = |j: usize, k: usize| {
        [
            0.0, 0.0, 0.0, 0.0, 0.0, 0.0, t[j][j], t[j][k], t[k][j], t[k][k],
        ]
    };
    let mut nets = Thirds([piece(1, 2), piece(2, 0), piece(0, 1)]);
    nets.join_row(1);
    nets
}

/// The derivative across each edge is linear along it.
#[inline]
fn original(data: &Dataset, partials: &Partials, id: TriangleId) -> Cubic {
    let mut b = outline(tangent_ordinates(data, partials, id));
    let triangle = data.mesh.triangle(id);
    let fill = |net: &mut [f64; 10], foot: f64| {
        let ([.., first, middle, last, p, q, r, s], t) = (net, (1.0 + foot) * (1.0 / 3.0));
        let below = |from: f64, to: f64| from + t * (to - from);
        *middle = below(*q, *r) + (*first - below(*p, *q) + *last - below(*r, *s)) / 2.0;
    };
    fill(&mut b.0[0], triangle.foot(CYCLIC[0]));
    fill(&mut b.0[1], triangle.foot(CYCLIC[1]));
    fill(&mut b.0[2], triangle.foot(CYCLIC[2]));
    b.join_row(2);
    b.join_row(3);
    b
}

/// The net of the unsplit triangle seen from a side, with 0 in its centre.
fn unsplit(t: &[[f64; 3]; 3], side: HalfEdge) -> [f64; 10] {
    let [i, j, k] = CYCLIC[side.corner()];
    [
        t[i][i], t[i][j], t[i][k], t[j][i], 0.0, t[k][i], t[j][j], t[j][k], t[k][j], t[k][k],
    ]
}

/// Each edge gets the centre that joins the two unsplit cubics most smoothly, which is exact for a cubic.
fn cubic_precision(data: &Dataset, partials: &Partials, id: TriangleId) -> Cubic {
    let (mesh, t) = (&data.mesh, tangent_ordinates(data, partials, id));
    let centres = id.sides().map(|side| {
        let twin = mesh.twin(side)?;
        let [from, to] = mesh.segment(side);
        let far =
            Triangle([mesh.sites[mesh.apex(side)], from, to]).bary(mesh.sites[mesh.apex(twin)]);
        let (mut left, mut right) = (
            unsplit(&t, side),
            unsplit(&tangent_ordinates(data, partials, twin.triangle()), twin),
        );
        let mut pair = Pair::<3> {
            left: &mut left,
            right: &mut right,
            far,
        };
        pair.fair_cubic();
        Some(*pair.left(1, 1)).filter(|centre| centre.is_finite())
    });
    let inner = centres.iter().flatten().count();
    if inner == 0 {
        return original(data, partials, id);
    }
    let mean = centres.iter().flatten().sum::<f64>() / inner as f64;
    let mut b = outline(t);
    b.set_centres(centres.map(|centre| centre.unwrap_or(mean)));
    b
}
