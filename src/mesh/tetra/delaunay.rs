//! Bowyer and Watson's insertion: remove the tetrahedra whose spheres hold the new site, and join it to the cavity.
//!
//! A ghost vertex beyond every hull face closes the mesh, so each cell has four neighbours.

use super::predicates::{in_sphere, orientation, replaced};
use super::{Corners, TetraId};
use crate::Result;
use crate::data::VertexId;
use crate::math::random::Random;
use crate::progress::Progress;
use glam::DVec3;

const GHOST: VertexId = VertexId(u32::MAX);
const BATCH: usize = 4096;

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    /// Tested against this site and found clear of it.
    Clear(VertexId),
    Removed,
}

#[derive(Clone, Copy)]
struct Cell {
    /// Positively oriented, with the ghost taken as lying beyond the opposite face.
    corners: Corners,
    neighbours: [TetraId; 4],
    mark: Mark,
}

impl Cell {
    fn ghost(&self) -> Option<usize> {
        self.corners.iter().position(|&vertex| vertex == GHOST)
    }

    fn facing(&self, other: TetraId) -> usize {
        self.neighbours
            .iter()
            .position(|&neighbour| neighbour == other)
            .unwrap_or_default()
    }
}

struct Builder<'a> {
    sites: &'a [DVec3],
    cells: Vec<Cell>,
    free: Vec<TetraId>,
    last: TetraId,
    cavity: Vec<TetraId>,
    /// The cavity's walls: a removed cell, its corner opposite the wall, and the new cell on the wall.
    walls: Vec<(TetraId, usize, TetraId)>,
}

pub fn tetrahedralise(sites: &[DVec3], progress: &Progress) -> Result<Vec<Corners>> {
    let first = first_tetrahedron(sites)?;
    // Random rounds of growing size keep cavities small; within a round, the curve's order keeps walks short.
    let mut order: Vec<_> = (0..sites.len())
        .map(VertexId::new)
        .filter(|vertex| !first.contains(vertex))
        .collect();
    order.sort_by_cached_key(|vertex| {
        std::cmp::Reverse(Random(vertex.0.into()).bits().trailing_zeros() / 3)
    });
    let mut builder = Builder::new(sites, first);
    progress.stage("Meshing", order.len().div_ceil(BATCH))?;
    for batch in order.chunks(BATCH) {
        batch.iter().for_each(|&vertex| builder.insert(vertex));
        progress.step()?;
    }
    let real = builder
        .cells
        .iter()
        .filter(|cell| cell.mark != Mark::Removed && cell.ghost().is_none());
    Ok(real.map(|cell| cell.corners).collect())
}

fn first_tetrahedron(sites: &[DVec3]) -> Result<Corners> {
    let farthest = |distance: &dyn Fn(DVec3) -> f64| {
        let measured = sites
            .iter()
            .map(|&site| distance(site - sites[0]))
            .enumerate();
        VertexId::new(
            measured
                .max_by(|a, b| a.1.total_cmp(&b.1))
                .map_or(0, |found| found.0),
        )
    };
    let b = farthest(&|offset| offset.length_squared());
    let along = sites[b] - sites[0];
    let c = farthest(&|offset| offset.cross(along).length_squared());
    let normal = (sites[c] - sites[0]).cross(along);
    let d = farthest(&|offset| offset.dot(normal).abs());
    let sign = orientation(sites, [VertexId(0), b, c, d]);
    ensure!(
        sign.abs() > 1e-7 * normal.length() * along.length()
            && normal.length() > 1e-7 * along.length_squared(),
        "all {} sites are coplanar, so they span no volume: fit a surface with three --columns, or use --rescale \
         if the axes differ greatly in scale",
        sites.len()
    );
    Ok(if sign > 0.0 {
        [VertexId(0), b, c, d]
    } else {
        [VertexId(0), b, d, c]
    })
}

impl<'a> Builder<'a> {
    fn new(sites: &'a [DVec3], first: Corners) -> Self {
        // Cell k + 1 lacks corner k of the first cell, and the first cell lacks the ghost.
        let lacking =
            |vertex| TetraId::new(first.iter().position(|&v| v == vertex).map_or(0, |k| k + 1));
        let cell = |corners: Corners| Cell {
            corners,
            neighbours: corners.map(lacking),
            mark: Mark::Clear(GHOST),
        };
        let mut cells = Vec::with_capacity(7 * sites.len());
        cells.push(cell(first));
        for k in 0..4 {
            let mut corners = replaced(first, k, GHOST);
            corners.swap(0, 1);
            cells.push(cell(corners));
        }
        Self {
            sites,
            cells,
            free: Vec::new(),
            last: TetraId(0),
            cavity: Vec::new(),
            walls: Vec::new(),
        }
    }

    /// Walks to a cell that holds the site, or to a ghost cell that sees it. In a Delaunay mesh this cannot cycle.
    fn locate(&self, vertex: VertexId) -> TetraId {
        let mut at = self.cells[self.last]
            .ghost()
            .map_or(self.last, |k| self.cells[self.last].neighbours[k]);
        let mut from = at;
        loop {
            let cell = &self.cells[at];
            let is_beyond = |&k: &usize| {
                cell.neighbours[k] != from
                    && orientation(self.sites, replaced(cell.corners, k, vertex)) < 0.0
            };
            match cell
                .ghost()
                .is_none()
                .then(|| (0..4).find(is_beyond))
                .flatten()
            {
                Some(k) => (from, at) = (at, cell.neighbours[k]),
                None => return at,
            }
        }
    }

    fn conflicts(&self, cell: &Cell, vertex: VertexId) -> bool {
        let Some(k) = cell.ghost() else {
            return in_sphere(self.sites, cell.corners, vertex);
        };
        let side = orientation(self.sites, replaced(cell.corners, k, vertex));
        // In the plane of a hull face, the sphere of the cell behind it cuts out the face's circle.
        side > 0.0
            || (side == 0.0
                && in_sphere(self.sites, self.cells[cell.neighbours[k]].corners, vertex))
    }

    fn insert(&mut self, vertex: VertexId) {
        let start = self.locate(vertex);
        self.cells[start].mark = Mark::Removed;
        self.cavity.push(start);
        let mut next = 0;
        while let Some(&id) = self.cavity.get(next) {
            next += 1;
            for (k, other) in self.cells[id].neighbours.into_iter().enumerate() {
                let cell = &self.cells[other];
                if cell.mark == Mark::Removed {
                    continue;
                }
                if cell.mark != Mark::Clear(vertex) && self.conflicts(cell, vertex) {
                    self.cells[other].mark = Mark::Removed;
                    self.cavity.push(other);
                } else {
                    self.cells[other].mark = Mark::Clear(vertex);
                    self.walls.push((id, k, other));
                }
            }
        }
        self.fill(vertex);
    }

    fn fill(&mut self, vertex: VertexId) {
        for wall in &mut self.walls {
            let (old, k, outer) = *wall;
            let corners = replaced(self.cells[old].corners, k, vertex);
            let cell = Cell {
                corners,
                neighbours: [outer; 4],
                mark: Mark::Clear(vertex),
            };
            let new = self.free.pop().unwrap_or(TetraId::new(self.cells.len()));
            if new.index() == self.cells.len() {
                self.cells.push(cell);
            } else {
                self.cells[new] = cell;
            }
            let back = self.cells[outer].facing(old);
            self.cells[outer].neighbours[back] = new;
            self.cells[old].neighbours[k] = new;
            (wall.2, self.last) = (new, new);
        }
        // Two new cells meet where their walls share an edge. Turning round that edge through the cavity leads
        // from one to the other.
        for (old, k, new) in self.walls.drain(..) {
            for side in (0..4).filter(|&side| side != k) {
                let (mut at, mut ahead) =
                    (self.cells[old].neighbours[side], self.cells[old].corners[k]);
                let mut from = old;
                while self.cells[at].mark == Mark::Removed {
                    let cell = &self.cells[at];
                    let exit = cell
                        .corners
                        .iter()
                        .position(|&corner| corner == ahead)
                        .unwrap_or_default();
                    (ahead, from, at) =
                        (cell.corners[cell.facing(from)], at, cell.neighbours[exit]);
                }
                self.cells[new].neighbours[side] = at;
            }
        }
        self.free.append(&mut self.cavity);
    }
}
