//! Pairing the two sides of each inner edge.
//!
//! Of two twins, one runs up from the lesser vertex to the greater, and the other runs down. A
//! triangle starts from its least corner a. So it runs up from a to b and down from c to a, and
//! only its side from b to c can go either way. Each side that runs down looks for one that runs
//! up.

use super::{HalfEdge, NO_TWIN, Rings, TriangleId};
use crate::points::VertexId;
use rayon::prelude::*;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A side from b up to c.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Ascent {
    to: VertexId,
    side: HalfEdge,
}

/// The twin of each side. The triangles are listed under their least corners, and start from them.
pub fn find_twins(by_least_corner: &Rings<[VertexId; 3]>) -> Vec<HalfEdge> {
    let triangles = by_least_corner.items();
    let ids = || (0..triangles.len()).into_par_iter().map(TriangleId::new);
    let ascending: Vec<_> = ids()
        .filter(|&id| triangles[id][1] < triangles[id][2])
        .collect();
    let ascent = |&id: &TriangleId| {
        let [_, from, to] = triangles[id];
        (
            from,
            Ascent {
                to,
                side: id.side(0),
            },
        )
    };
    let ascents = Rings::new(by_least_corner.vertices(), || ascending.iter().map(ascent));
    drop(ascending);

    let side_up = |from: VertexId, to: VertexId| {
        let own = by_least_corner.of(from);
        if let Ok(found) = own.binary_search_by_key(&to, |&[_, b, _]| b) {
            return Some(TriangleId::new(by_least_corner.range(from).start + found).side(2));
        }
        let others = ascents.of(from);
        let found = others.binary_search_by_key(&to, |ascent| ascent.to).ok()?;
        Some(others[found].side)
    };

    // Threads write to each other's triangles, though never to the same side.
    let sides = (0..3 * triangles.len()).into_par_iter();
    let twins: Vec<_> = sides.map(|_| AtomicU32::new(NO_TWIN.0)).collect();
    let join = |down: HalfEdge, up: Option<HalfEdge>| {
        if let Some(up) = up {
            twins[down].store(up.0, Relaxed);
            twins[up].store(down.0, Relaxed);
        }
    };
    ids().for_each(|id| {
        let [a, b, c] = triangles[id];
        join(id.side(1), side_up(a, c));
        if c < b {
            join(id.side(0), side_up(c, b));
        }
    });
    let twins = twins.into_iter();
    twins.map(|twin| HalfEdge(twin.into_inner())).collect()
}
