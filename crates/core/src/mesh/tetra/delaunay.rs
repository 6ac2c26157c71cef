//! Delaunay tetrahedra, by Bowyer and Watson's insertion.
//!
//! For each new site, the cells whose spheres hold it are removed. That leaves a cavity, and the
//! site is joined to each of its walls.
//!
//! Each face of the hull is joined to one ghost vertex beyond it. So every cell has four
//! neighbours, and a site outside the hull is no special case.

use super::predicates::{in_sphere, orientation, replaced};
use super::{Corners, TetraId};
use crate::Result;
use crate::error::Setting;
use crate::mesh::insertion_order::{BATCH, insertion_order};
use crate::points::VertexId;
use crate::progress::Progress;
use glam::DVec3;

const GHOST: VertexId = VertexId(u32::MAX);

/// Room reserved for each site. Random sites get a little under seven tetrahedra each.
const CELLS_FOR_A_SITE: usize = 7;

/// Sites that stray from a plane or a line by no more than this share of their extent lie in it.
const COPLANAR: f64 = 1e-7;

/// Positively oriented tetrahedra over distinct sites.
pub fn tetrahedralise(sites: &[DVec3], progress: &Progress) -> Result<Vec<Corners>> {
    let first = first_tetrahedron(sites)?;
    let mut order = insertion_order(sites.len());
    order.retain(|vertex| !first.contains(vertex));
    let mut builder = Builder::new(sites, first);
    progress.stage("Meshing", order.len().div_ceil(BATCH))?;
    for batch in order.chunks(BATCH) {
        for &vertex in batch {
            builder.insert(vertex);
        }
        progress.step()?;
    }
    let is_real = |cell: &&Cell| cell.mark != Mark::Removed && cell.ghost().is_none();
    let cells = builder.cells.iter().filter(is_real);
    Ok(cells.map(|cell| cell.corners).collect())
}

/// A large, positively oriented tetrahedron: the first site, the one farthest from it, the one
/// farthest from their line, and the one farthest from their plane.
fn first_tetrahedron(sites: &[DVec3]) -> Result<Corners> {
    let a = VertexId(0);
    let b = farthest(sites, DVec3::length_squared);
    let line = sites[b] - sites[a];
    let c = farthest(sites, |offset| offset.cross(line).length_squared());
    let normal = (sites[c] - sites[a]).cross(line);
    let d = farthest(sites, |offset| offset.dot(normal).abs());

    let determinant = orientation(sites, [a, b, c, d]);
    let leaves_line = normal.length() > COPLANAR * line.length_squared();
    let leaves_plane = determinant.abs() > COPLANAR * normal.length() * line.length();
    if !(leaves_line && leaves_plane) {
        let refusal = error!(
            Data,
            "all {} sites are coplanar, so they span no volume: fit a surface to three columns, \
             or rescale the axes if they differ greatly in scale",
            sites.len()
        );
        return Err(refusal.see(Setting::Columns).see(Setting::Rescale));
    }
    if determinant > 0.0 {
        Ok([a, b, c, d])
    } else {
        Ok([a, b, d, c])
    }
}

/// The site whose offset from the first has the greatest `size`.
fn farthest(sites: &[DVec3], size: impl Fn(DVec3) -> f64) -> VertexId {
    let sizes = sites.iter().map(|&site| size(site - sites[0]));
    let greatest = sizes.enumerate().max_by(|(_, a), (_, b)| a.total_cmp(b));
    greatest.map_or(VertexId(0), |(index, _)| VertexId::new(index))
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    /// The last vertex that was found to lie outside the cell's sphere. It spares a second test.
    ClearOf(VertexId),
    /// In the cavity, or free for reuse.
    Removed,
}

#[derive(Clone, Copy)]
struct Cell {
    /// Positively oriented, with the ghost taken as lying beyond the opposite face.
    corners: Corners,
    /// The cell across the face opposite each corner.
    neighbours: [TetraId; 4],
    mark: Mark,
}

impl Cell {
    fn corner_at(&self, vertex: VertexId) -> Option<usize> {
        self.corners.iter().position(|&own| own == vertex)
    }

    fn ghost(&self) -> Option<usize> {
        self.corner_at(GHOST)
    }

    /// The corner opposite the face that this cell shares with a neighbour.
    fn facing(&self, neighbour: TetraId) -> usize {
        let found = self.neighbours.iter().position(|&own| own == neighbour);
        found.unwrap_or_default()
    }
}

/// A face between a cell of the cavity and a cell that stays.
#[derive(Clone, Copy)]
struct CavityFace {
    removed: TetraId,
    /// The removed cell's corner opposite the wall.
    opposite: usize,
}

struct Builder<'a> {
    sites: &'a [DVec3],
    cells: Vec<Cell>,
    /// Removed cells whose places can be used again.
    free: Vec<TetraId>,
    /// The newest cell, from which the next walk starts.
    last: TetraId,
    // These two are empty between insertions, and are kept only for their memory.
    cavity: Vec<TetraId>,
    walls: Vec<CavityFace>,
}

impl<'a> Builder<'a> {
    /// The first tetrahedron, and a ghost cell on each of its faces.
    fn new(sites: &'a [DVec3], first: Corners) -> Self {
        // Each of the five cells lacks one of the five vertices: cell 0 the ghost, and cell k + 1
        // corner k. A cell's neighbour opposite a vertex is the one that lacks it.
        let cell_without = |vertex| match first.iter().position(|&own| own == vertex) {
            Some(corner) => TetraId::new(corner + 1),
            None => TetraId(0),
        };
        let cell = |corners: Corners| Cell {
            corners,
            neighbours: corners.map(cell_without),
            mark: Mark::ClearOf(GHOST),
        };
        let mut cells = Vec::with_capacity(CELLS_FOR_A_SITE * sites.len());
        cells.push(cell(first));
        for corner in 0..4 {
            // The ghost is on the other side of the face, so a swap restores the orientation.
            let mut corners = replaced(first, corner, GHOST);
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

    fn insert(&mut self, vertex: VertexId) {
        self.dig_cavity(self.locate(vertex), vertex);
        for index in 0..self.walls.len() {
            self.build_on(self.walls[index], vertex);
        }
        for index in 0..self.walls.len() {
            self.join_to_other_new_cells(self.walls[index]);
        }
        self.walls.clear();
        self.free.append(&mut self.cavity);
    }

    /// Walks to a cell that holds the vertex, or to a ghost cell whose face it sees. Each step
    /// crosses a face that the vertex lies beyond. In a Delaunay mesh such a walk cannot cycle.
    fn locate(&self, vertex: VertexId) -> TetraId {
        let last = &self.cells[self.last];
        let mut at = match last.ghost() {
            Some(ghost) => last.neighbours[ghost],
            None => self.last,
        };
        let mut came_from = at;
        while self.cells[at].ghost().is_none() {
            let cell = &self.cells[at];
            let is_exit = |&corner: &usize| {
                cell.neighbours[corner] != came_from
                    && orientation(self.sites, replaced(cell.corners, corner, vertex)) < 0.0
            };
            let Some(exit) = (0..4).find(is_exit) else {
                break;
            };
            came_from = at;
            at = cell.neighbours[exit];
        }
        at
    }

    /// Whether a cell's sphere holds the vertex. A ghost cell's is the half-space beyond its face.
    fn conflicts(&self, cell: &Cell, vertex: VertexId) -> bool {
        let Some(ghost) = cell.ghost() else {
            return in_sphere(self.sites, cell.corners, vertex);
        };
        let side = orientation(self.sites, replaced(cell.corners, ghost, vertex));
        if side != 0.0 {
            return side > 0.0;
        }
        // In the plane of the face, its circle decides, and the sphere behind it cuts that out.
        let behind = &self.cells[cell.neighbours[ghost]];
        in_sphere(self.sites, behind.corners, vertex)
    }

    /// Removes the cells in conflict with the vertex, spreading out from one, and lists the walls.
    fn dig_cavity(&mut self, start: TetraId, vertex: VertexId) {
        self.remove(start);
        let mut next = 0;
        while let Some(&removed) = self.cavity.get(next) {
            next += 1;
            for (opposite, id) in self.cells[removed].neighbours.into_iter().enumerate() {
                let neighbour = &self.cells[id];
                if neighbour.mark == Mark::Removed {
                    continue;
                }
                if neighbour.mark != Mark::ClearOf(vertex) && self.conflicts(neighbour, vertex) {
                    self.remove(id);
                } else {
                    self.cells[id].mark = Mark::ClearOf(vertex);
                    self.walls.push(CavityFace { removed, opposite });
                }
            }
        }
    }

    #[inline]
    fn remove(&mut self, id: TetraId) {
        self.cells[id].mark = Mark::Removed;
        self.cavity.push(id);
    }

    /// Makes the cell between a wall and the vertex. The cells on both sides of the wall get it as
    /// their neighbour: the removed one too, so that the new cells can find each other.
    #[inline]
    fn build_on(&mut self, CavityFace { removed, opposite }: CavityFace, vertex: VertexId) {
        let outer = self.cells[removed].neighbours[opposite];
        let new = self.store(Cell {
            corners: replaced(self.cells[removed].corners, opposite, vertex),
            // Three of these are put right once all the new cells exist.
            neighbours: [outer; 4],
            mark: Mark::ClearOf(vertex),
        });
        let back = self.cells[outer].facing(removed);
        self.cells[outer].neighbours[back] = new;
        self.cells[removed].neighbours[opposite] = new;
        self.last = new;
    }

    #[inline]
    fn store(&mut self, cell: Cell) -> TetraId {
        if let Some(id) = self.free.pop() {
            self.cells[id] = cell;
            return id;
        }
        self.cells.push(cell);
        TetraId::new(self.cells.len() - 1)
    }

    /// Two new cells are neighbours where their walls share an edge.
    #[inline]
    fn join_to_other_new_cells(&mut self, wall: CavityFace) {
        let new = self.cells[wall.removed].neighbours[wall.opposite];
        for corner in 0..4 {
            if corner != wall.opposite {
                self.cells[new].neighbours[corner] = self.new_cell_round_edge(wall, corner);
            }
        }
    }

    /// Turns through the cavity around the wall's edge that lacks `corner`, to the next wall, and
    /// returns the new cell on that.
    #[inline]
    fn new_cell_round_edge(&self, wall: CavityFace, corner: usize) -> TetraId {
        let start = &self.cells[wall.removed];
        let mut came_from = wall.removed;
        let mut at = start.neighbours[corner];
        // The face just crossed is the edge and this vertex. The way on is the face opposite it.
        let mut third = start.corners[wall.opposite];
        while self.cells[at].mark == Mark::Removed {
            let cell = &self.cells[at];
            let exit = cell.corner_at(third).unwrap_or_default();
            third = cell.corners[cell.facing(came_from)];
            came_from = at;
            at = cell.neighbours[exit];
        }
        at
    }
}
