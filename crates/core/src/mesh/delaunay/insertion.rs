//! Delaunay triangles, by Bowyer and Watson's insertion.
//!
//! For each new site, the triangles whose circles hold it are removed. That leaves a cavity, and
//! the site is joined to each of its walls.
//!
//! Each edge of the hull is joined to one ghost vertex beyond it. So every side has a twin, and a
//! site outside the hull is no special case.

use super::predicates::{in_circle, is_open_tie};
use crate::Result;
use crate::mesh::insertion_order::{BATCH, insertion_order};
use crate::mesh::{Edge, HalfEdge, NO_TWIN, Triangle, TriangleId};
use crate::points::VertexId;
use crate::progress::Progress;
use glam::DVec2;

const GHOST: VertexId = VertexId(u32::MAX);

/// Triangles and sides are numbered as in a [`crate::mesh::Mesh`], ghosts among them.
pub struct Delaunay<'a> {
    sites: &'a [DVec2],
    /// The corner opposite each side.
    apexes: Vec<VertexId>,
    twins: Vec<HalfEdge>,
    /// A new triangle that is no ghost, from which the next walk starts.
    last: TriangleId,
    /// How many triangles were walked through or tested.
    pub operations: usize,
    // These two are empty between insertions, and are kept only for their memory.
    /// Sides that face the cavity, whose triangles are yet to be tested.
    facing: Vec<HalfEdge>,
    /// Triangles whose places can be used.
    free: Vec<TriangleId>,
}

impl<'a> Delaunay<'a> {
    /// The sites must be distinct. If they are collinear, there are no triangles.
    pub fn new(sites: &'a [DVec2], progress: &Progress) -> Result<Self> {
        let mut mesh = Self {
            sites,
            apexes: Vec::with_capacity(6 * sites.len()),
            twins: Vec::with_capacity(6 * sites.len()),
            last: TriangleId(0),
            operations: 0,
            facing: Vec::new(),
            free: Vec::new(),
        };
        let order = insertion_order(sites.len());
        let Some(first) = mesh.first_triangle(&order) else {
            return Ok(mesh);
        };
        mesh.begin(first);
        for batch in order.chunks(BATCH) {
            for &vertex in batch.iter().filter(|vertex| !first.contains(vertex)) {
                mesh.insert(vertex);
            }
            progress.step()?;
        }
        Ok(mesh)
    }

    pub fn ids(&self) -> impl Iterator<Item = TriangleId> + use<> {
        (0..self.apexes.len() / 3).map(TriangleId::new)
    }

    pub fn triangles(&self) -> Vec<[VertexId; 3]> {
        self.ids().filter_map(|id| self.corners(id)).collect()
    }

    /// Whether another mesh would meet Delaunay's rule too, other than by the cutting of cells.
    pub fn has_open_tie(&self) -> bool {
        let is_tied = |side: HalfEdge| {
            let far = self.apexes[self.twins[side]];
            let triangle = |corners: [VertexId; 3]| Triangle(corners.map(|own| self.sites[own]));
            let is_tied = |corners| is_open_tie(triangle(corners), self.sites[far]);
            far != GHOST && self.corners(side.triangle()).is_some_and(is_tied)
        };
        let sides = self.ids().flat_map(TriangleId::sides);
        sides.filter(|&side| side < self.twins[side]).any(is_tied)
    }

    /// Counter-clockwise; `None` for a ghost.
    #[inline(always)]
    pub fn corners(&self, id: TriangleId) -> Option<[VertexId; 3]> {
        let [a, b, c] = self.apexes.as_chunks().0[id];
        (a.max(b).max(c) != GHOST).then_some([a, b, c])
    }

    #[inline(always)]
    pub fn twin(&self, side: HalfEdge) -> HalfEdge {
        self.twins[side]
    }

    /// The vertices that a side runs from and to; `None` if one is the ghost.
    #[inline(always)]
    pub fn ends(&self, side: HalfEdge) -> Option<Edge> {
        let [_, from, to] = self.corners_from(side);
        (from.max(to) != GHOST).then_some([from, to])
    }

    /// The apex of a side, and then its two ends.
    #[inline(always)]
    fn corners_from(&self, side: HalfEdge) -> [VertexId; 3] {
        let apexes = &self.apexes;
        [apexes[side], apexes[side.next()], apexes[side.previous()]]
    }

    /// Positive if `vertex` lies to the left of the edge.
    #[inline(always)]
    fn turn(&self, [from, to]: Edge, vertex: VertexId) -> f64 {
        Triangle([self.sites[from], self.sites[to], self.sites[vertex]]).turn()
    }

    fn first_triangle(&self, order: &[VertexId]) -> Option<[VertexId; 3]> {
        let (&[a, b], rest) = order.split_first_chunk()?;
        let &c = rest.iter().find(|&&c| self.turn([a, b], c) != 0.0)?;
        let turns_left = self.turn([a, b], c) > 0.0;
        Some(if turns_left { [a, b, c] } else { [b, a, c] })
    }

    /// The first triangle, and a ghost on each of its sides.
    fn begin(&mut self, first: [VertexId; 3]) {
        let inner = self.new_place();
        self.set_corners(inner, first);
        let ghosts = first.map(|_| self.new_place());
        for (corner, side) in inner.sides().into_iter().enumerate() {
            let [_, from, to] = self.corners_from(side);
            let ghost = ghosts[corner];
            self.set_corners(ghost, [GHOST, to, from]);
            self.join(ghost.side(0), side);
            self.join(ghost.side(2), ghosts[(corner + 1) % 3].side(1));
        }
    }

    /// A cavity has no vertex inside it. So a search from its first triangle, depth first, meets
    /// each of its triangles once, and meets its walls in order, counter-clockwise.
    fn insert(&mut self, vertex: VertexId) {
        let start = self.locate(vertex);
        let added = [self.new_place(), self.new_place()];
        self.free.extend(added);
        self.free.push(start);
        for side in start.sides().into_iter().rev() {
            self.facing.push(self.twins[side]);
        }

        // The sides along which the fan of new triangles begins, and ends so far.
        let mut first_spoke = NO_TWIN;
        let mut last_spoke = NO_TWIN;
        while let Some(side) = self.facing.pop() {
            self.operations += 1;
            let corners @ [_, from, to] = self.corners_from(side);
            if self.conflicts(corners, vertex) {
                self.facing.push(self.twins[side.previous()]);
                self.facing.push(self.twins[side.next()]);
                self.free.push(side.triangle());
                continue;
            }
            let new = self.free.pop().expect("two more walls than triangles");
            self.set_corners(new, [vertex, to, from]);
            self.join(new.side(0), side);
            if first_spoke == NO_TWIN {
                first_spoke = new.side(2);
            } else {
                self.join(new.side(2), last_spoke);
            }
            last_spoke = new.side(1);
            if from.max(to) != GHOST {
                self.last = new;
            }
        }
        self.join(first_spoke, last_spoke);
    }

    /// Walks to a triangle that holds the vertex, or to a ghost whose edge it sees. Each step
    /// crosses a side that the vertex lies beyond. In a Delaunay mesh such a walk cannot cycle.
    #[inline(always)]
    fn locate(&mut self, vertex: VertexId) -> TriangleId {
        // The side of the triangle in hand that is known not to be the way on.
        let mut entry = self.last.side(0);
        let [_, from, to] = self.corners_from(entry);
        if self.turn([from, to], vertex) < 0.0 {
            entry = self.twins[entry];
        }
        loop {
            self.operations += 1;
            let [apex, from, to] = self.corners_from(entry);
            if apex == GHOST {
                return entry.triangle();
            } else if self.turn([to, apex], vertex) < 0.0 {
                entry = self.twins[entry.next()];
            } else if self.turn([apex, from], vertex) < 0.0 {
                entry = self.twins[entry.previous()];
            } else {
                return entry.triangle();
            }
        }
    }

    /// Whether a triangle's circle holds the vertex.
    #[inline(always)]
    fn conflicts(&self, corners: [VertexId; 3], vertex: VertexId) -> bool {
        match corners {
            [GHOST, from, to] | [to, GHOST, from] | [from, to, GHOST] => {
                self.is_beyond([from, to], vertex)
            }
            _ => in_circle(self.sites, corners, vertex),
        }
    }

    /// A ghost's circle is the half-plane beyond its edge of the hull, with the edge itself.
    fn is_beyond(&self, edge: Edge, vertex: VertexId) -> bool {
        let turn = self.turn(edge, vertex);
        if turn != 0.0 {
            return turn > 0.0;
        }
        let [from, to] = edge.map(|end| self.sites[end]);
        let site = self.sites[vertex];
        site.cmpge(from.min(to)).all() && site.cmple(from.max(to)).all()
    }

    #[inline(always)]
    fn new_place(&mut self) -> TriangleId {
        let id = TriangleId::new(self.apexes.len() / 3);
        self.apexes.extend([GHOST; 3]);
        self.twins.extend([NO_TWIN; 3]);
        id
    }

    #[inline(always)]
    fn set_corners(&mut self, id: TriangleId, corners: [VertexId; 3]) {
        self.apexes.as_chunks_mut().0[id] = corners;
    }

    #[inline(always)]
    fn join(&mut self, side: HalfEdge, twin: HalfEdge) {
        self.twins[side] = twin;
        self.twins[twin] = side;
    }
}
