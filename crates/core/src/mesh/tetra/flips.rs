//! Improving tetrahedra by flips, and removing those that only rounding makes solid.
//!
//! The flips and their two criteria are those of Barnhill & Little, "Three- and four-dimensional
//! surfaces", section 1.B(2)(ii). They print the sphere criterion as minimising the largest ratio
//! of inradius to circumradius. That would seek slivers, so we maximise the smallest.
//!
//! Every flip is one move. Take the cells around a face or an edge, the *hub*. Their other vertices
//! are the *rim*. Join one vertex of the rim to each outer face that does not have it.
//!
//! ```text
//!     flip   hub        rim          new cells
//!     2-3    face abc   p, q         pq·ab, pq·bc, pq·ca
//!     3-2    edge pq    a, b, c      abc·p, abc·q
//!     4-4    edge pq    a, b, c, d   ac·bp, ac·pd, ac·dq, ac·qb; or the same round bd
//! ```

use super::predicates::{orientation, replaced};
use super::{Corners, EDGES, FACES, Optimise, TetraId, Tetrahedron};
use crate::Result;
use crate::points::VertexId;
use crate::progress::Progress;
use glam::DVec3;
use rayon::prelude::*;

/// The most cells in one of Barnhill & Little's flips.
const MOST_CELLS: usize = 4;

/// To be rid of a flat cell, the same move is tried around an edge with up to this many.
const MOST_CELLS_IF_FLAT: usize = 8;

/// The relative gain that a flip must bring. It keeps rounding from flipping a tie back and forth.
const LEAST_GAIN: f64 = 1e-9;

/// Removing one flat cell can free another, so there are several passes, but no more than this.
const MOST_PASSES: usize = 100;

/// Flips until no flip raises the worst quality among the cells that it touches.
pub fn optimised(
    sites: &[DVec3],
    cells: Vec<Corners>,
    criterion: Optimise,
    progress: &Progress,
) -> Result<Vec<Corners>> {
    let quality = match criterion {
        Optimise::None => return Ok(cells),
        Optimise::Altitude => Tetrahedron::least_altitude,
        Optimise::Sphere => Tetrahedron::quality,
    };
    let mut editor = Editor::new(sites, &cells, quality);
    progress.stage("Flipping tetrahedra", 0)?;
    // New cells are appended, so one pass reaches them too. Each flip is a gain, so the pass ends.
    let mut next = 0;
    while next < editor.cells.len() {
        editor.improve(TetraId::new(next));
        next += 1;
        progress.check()?;
    }
    Ok(editor.into_cells())
}

/// A lattice with rounded coordinates is only nearly coplanar and cospherical, and gets cells with
/// no real volume. Those on the hull are peeled. Those inside are flipped away where a flip exists.
pub fn without_flat(
    sites: &[DVec3],
    cells: Vec<Corners>,
    progress: &Progress,
) -> Result<Vec<Corners>> {
    let is_flat = |corners: &Corners| Tetrahedron::of(sites, *corners).is_flat();
    if !cells.par_iter().any(is_flat) {
        return Ok(cells);
    }
    progress.check()?;
    let mut editor = Editor::new(sites, &cells, Tetrahedron::quality);
    for _ in 0..MOST_PASSES {
        let mut has_changed = false;
        for id in (0..editor.cells.len()).map(TetraId::new) {
            progress.check()?;
            if editor.cells[id].as_ref().is_some_and(is_flat) {
                has_changed |= editor.peel(id) || editor.improve(id);
            }
        }
        if !has_changed {
            break;
        }
    }
    Ok(editor.into_cells())
}

#[derive(Clone, Copy)]
struct Cell {
    id: TetraId,
    corners: Corners,
}

/// Tetrahedra that can be removed and added.
struct Editor<'a> {
    sites: &'a [DVec3],
    /// `None` for one that has been removed.
    cells: Vec<Option<Corners>>,
    /// The cells at each vertex.
    stars: Vec<Vec<TetraId>>,
    quality: fn(&Tetrahedron) -> f64,
}

impl<'a> Editor<'a> {
    fn new(sites: &'a [DVec3], cells: &[Corners], quality: fn(&Tetrahedron) -> f64) -> Self {
        let mut editor = Self {
            sites,
            cells: Vec::new(),
            stars: vec![Vec::new(); sites.len()],
            quality,
        };
        editor.add(cells);
        editor
    }

    fn into_cells(self) -> Vec<Corners> {
        self.cells.into_iter().flatten().collect()
    }

    fn add(&mut self, cells: &[Corners]) {
        for &corners in cells {
            let id = TetraId::new(self.cells.len());
            self.cells.push(Some(corners));
            for vertex in corners {
                self.stars[vertex].push(id);
            }
        }
    }

    fn remove(&mut self, cells: &[Cell]) {
        for cell in cells {
            self.cells[cell.id] = None;
            for vertex in cell.corners {
                self.stars[vertex].retain(|&id| id != cell.id);
            }
        }
    }

    /// The cells that have all the vertices of `hub` as corners.
    fn around(&self, hub: &[VertexId]) -> Vec<Cell> {
        let mut found = Vec::new();
        for &id in &self.stars[hub[0]] {
            if let Some(corners) = self.cells[id]
                && hub.iter().all(|vertex| corners.contains(vertex))
            {
                found.push(Cell { id, corners });
            }
        }
        found
    }

    /// Removes a cell that has a face on the hull, unless a vertex would be lost with it. Returns
    /// whether it did.
    fn peel(&mut self, id: TetraId) -> bool {
        let Some(corners) = self.cells[id] else {
            return false;
        };
        let is_on_hull = |face: &[usize; 3]| self.around(&face.map(|k| corners[k])).len() == 1;
        let has_other_cells = |&vertex: &VertexId| self.stars[vertex].len() > 1;
        let may_go = FACES.iter().any(is_on_hull) && corners.iter().all(has_other_cells);
        if may_go {
            self.remove(&[Cell { id, corners }]);
        }
        may_go
    }

    /// Flips at the first of a cell's edges and faces where that gains. Returns whether it did.
    fn improve(&mut self, id: TetraId) -> bool {
        let Some(corners) = self.cells[id] else {
            return false;
        };
        let most_cells = if Tetrahedron::of(self.sites, corners).is_flat() {
            MOST_CELLS_IF_FLAT
        } else {
            MOST_CELLS
        };
        let edges = EDGES.map(|edge| edge.map(|k| corners[k]));
        let faces = FACES.map(|face| face.map(|k| corners[k]));
        let edges = edges.iter().map(|edge| edge.as_slice());
        let faces = faces.iter().map(|face| face.as_slice());
        for hub in edges.chain(faces) {
            let old = self.around(hub);
            if (2..=most_cells).contains(&old.len())
                && let Some(new) = self.best_flip(&old, hub)
            {
                self.remove(&old);
                self.add(&new);
                return true;
            }
        }
        false
    }

    /// The best other way to fill the space of the cells around a hub, if it is a gain.
    fn best_flip(&self, old: &[Cell], hub: &[VertexId]) -> Option<Vec<Corners>> {
        let rim = rim(old, hub);
        // An inner hub has as many vertices around it as cells. An edge on the hull has more.
        if rim.len() != old.len() {
            return None;
        }
        let before = self.worst_quality(old.iter().map(|cell| cell.corners));
        let (_, best) = rim
            .into_iter()
            .filter_map(|apex| self.joined_to(apex, old, hub))
            .map(|new| (self.worst_quality(new.iter().copied()), new))
            .filter(|&(after, _)| after > before * (1.0 + LEAST_GAIN))
            .max_by(|(a, _), (b, _)| a.total_cmp(b))?;
        Some(best)
    }

    fn worst_quality(&self, cells: impl Iterator<Item = Corners>) -> f64 {
        cells
            .map(|corners| (self.quality)(&Tetrahedron::of(self.sites, corners)))
            .fold(f64::INFINITY, f64::min)
    }

    /// The cells that join `apex` to each outer face of `old` that does not have it. `None` unless
    /// it sees all those faces from inside, as it must for the new cells to fill the same space.
    fn joined_to(&self, apex: VertexId, old: &[Cell], hub: &[VertexId]) -> Option<Vec<Corners>> {
        let mut new = Vec::new();
        for &Cell { corners, .. } in old {
            if corners.contains(&apex) {
                continue;
            }
            let handedness = orientation(self.sites, corners).signum();
            // The outer faces are those opposite a vertex of the hub.
            for corner in (0..4).filter(|&k| hub.contains(&corners[k])) {
                let cell = replaced(corners, corner, apex);
                if orientation(self.sites, cell) * handedness <= 0.0 {
                    return None;
                }
                new.push(cell);
            }
        }
        Some(new)
    }
}

/// The vertices of the cells that are not on the hub, each once.
fn rim(cells: &[Cell], hub: &[VertexId]) -> Vec<VertexId> {
    let mut rim: Vec<_> = cells
        .iter()
        .flat_map(|cell| cell.corners)
        .filter(|vertex| !hub.contains(vertex))
        .collect();
    rim.sort_unstable();
    rim.dedup();
    rim
}
