//! Keeping the user's own triangles whole while points are added and deleted.
//!
//! Each function says whether it could. If not, the caller gives the triangles up.

use std::collections::BTreeMap;
use tripatch_core::mesh::Triangle;
use tripatch_core::points::{Points, Row};

type Cell = Vec<Row>;

fn shape(points: &Points, corners: [Row; 3]) -> Triangle {
    Triangle(corners.map(|row| points.site(row).truncate()))
}

/// `None` for a cell that is no triangle of these points.
fn counter_clockwise(points: &Points, cell: &Cell) -> Option<[Row; 3]> {
    let [a, b, c] = cell[..].try_into().ok()?;
    if [a, b, c].iter().any(|row| row.index() >= points.len()) {
        return None;
    }
    let is_turned = shape(points, [a, b, c]).turn() < 0.0;
    Some(if is_turned { [a, c, b] } else { [a, b, c] })
}

/// Splits in three the triangle that a new point lies strictly inside.
pub fn insert(cells: &mut Vec<Cell>, points: &Points, new: Row) -> bool {
    for place in 0..cells.len() {
        let Some([a, b, c]) = counter_clockwise(points, &cells[place]) else {
            return false;
        };
        let pieces = [[a, b, new], [b, c, new], [c, a, new]];
        if pieces.iter().all(|&piece| is_upright(points, piece)) {
            cells.swap_remove(place);
            cells.extend(pieces.map(Vec::from));
            return true;
        }
    }
    false
}

fn is_upright(points: &Points, corners: [Row; 3]) -> bool {
    let triangle = shape(points, corners);
    triangle.has_area() && triangle.turn() > 0.0
}

/// Fills the hole that a point leaves with triangles on its neighbours, by cutting off ears.
pub fn remove(cells: &mut Vec<Cell>, points: &Points, gone: Row) -> bool {
    let Some(OneRing { mut rows, is_ring }) = OneRing::round(cells, points, gone) else {
        return false;
    };
    cells.retain(|cell| !cell.contains(&gone));
    while let Some(ear) = best_ear(&rows, is_ring, points, gone) {
        cells.push(ear.corners.into());
        rows.remove(ear.tip);
    }
    // At the border the surface shrinks, but it must not leave a neighbour behind.
    let is_used = |row: &Row| cells.iter().any(|cell| cell.contains(row));
    (!is_ring || rows.len() < 3) && rows.iter().all(is_used)
}

/// The neighbours of a point, counter-clockwise.
struct OneRing {
    rows: Vec<Row>,
    /// Whether they go all the way around it.
    is_ring: bool,
}

impl OneRing {
    /// `None` unless the triangles at the point form one fan.
    fn round(cells: &[Cell], points: &Points, centre: Row) -> Option<Self> {
        let mut next = BTreeMap::new();
        for cell in cells.iter().filter(|cell| cell.contains(&centre)) {
            let corners = counter_clockwise(points, cell)?;
            let own = corners.iter().position(|&corner| corner == centre)?;
            next.insert(corners[(own + 1) % 3], corners[(own + 2) % 3]);
        }
        let is_start = |row: &&Row| next.values().all(|other| other != *row);
        let start = next.keys().find(is_start).copied();
        let mut rows = Vec::from_iter(start.or(next.keys().next().copied()));
        while let Some(following) = rows.last().and_then(|last| next.remove(last)) {
            rows.push(following);
        }
        let is_ring = start.is_none();
        if is_ring {
            // It has come back to the first.
            rows.pop();
        }
        next.is_empty().then_some(Self { rows, is_ring })
    }
}

/// A triangle on three neighbours in a row that lies in the hole.
struct Ear {
    /// The place of its middle corner on the rim.
    tip: usize,
    corners: [Row; 3],
}

/// The one with the best shape.
fn best_ear(rim: &[Row], is_ring: bool, points: &Points, gone: Row) -> Option<Ear> {
    let count = rim.len();
    if count < 3 {
        return None;
    }
    let tips = if is_ring { 0..count } else { 1..count - 1 };
    let ear = |tip: usize| Ear {
        tip,
        corners: [tip + count - 1, tip, tip + 1].map(|place| rim[place % count]),
    };
    let is_in_hole = |ear: &Ear| {
        let triangle = shape(points, ear.corners);
        let mut others = rim.iter().filter(|row| !ear.corners.contains(row));
        // In an open fan, an ear that holds the centre would reach out through the opening.
        let [first, _, last] = ear.corners;
        let stays_in_fan = is_ring || shape(points, [gone, first, last]).turn() >= 0.0;
        is_upright(points, ear.corners)
            && stays_in_fan
            && !others.any(|&row| triangle.holds(points.site(row).truncate()))
    };
    let quality = |ear: &Ear| shape(points, ear.corners).quality();
    let ears = tips.map(ear).filter(is_in_hole);
    ears.max_by(|one, other| quality(one).total_cmp(&quality(other)))
}
