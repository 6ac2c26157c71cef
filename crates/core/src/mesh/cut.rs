//! A mesh that is cut open along its breaklines, so that each side can be fitted on its own.

use super::outline::Outline;
use super::tree::Neighbour;
use super::{HalfEdge, Mesh, NO_TWIN, TriangleId};
use crate::points::VertexId;
use glam::DVec2;
use rayon::prelude::*;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A path along edges that is so many times as long as the straight line has gone round the end of
/// a crease. In open ground such paths are seldom more than 1.3 times as long.
const LONGEST_DETOUR: f64 = 1.6;

/// What a cut mesh knows of its creases.
#[derive(Clone)]
pub struct Cuts {
    /// For each triangle, which of its sides are creases.
    sides: Vec<[bool; 3]>,
    /// The vertices that were cut from others follow those of the whole mesh. These are the ones
    /// that they copy, in rising order.
    pub origins: Vec<VertexId>,
    /// The vertices at which a crease ends inside the mesh, in rising order. They touch both sides.
    pub free_ends: Vec<VertexId>,
    /// Each vertex on a crease, with one of the triangles that have it.
    fans: Vec<Fan>,
    /// By vertex: whether it is on a crease or on the boundary.
    is_on_line: Vec<bool>,
    creases: Outline,
}

#[derive(Clone, Copy)]
struct Fan {
    vertex: VertexId,
    triangle: TriangleId,
}

impl Mesh {
    /// `None` unless it was made by [`Self::cut_open`].
    pub fn cuts(&self) -> Option<&Cuts> {
        self.cuts.as_deref()
    }

    /// Whether a breakline runs along an inner edge.
    pub fn is_breakline(&self, side: HalfEdge) -> bool {
        self.twin(side).is_some() && self.is_fixed(side)
    }

    /// The same triangles, with the same numbers. A vertex on a breakline gets a copy for each fan of
    /// triangles between the lines that meet there. `None` if there is no breakline.
    pub fn cut_open(&self) -> Option<Self> {
        let mut is_on_line = self.vertices_on_lines();
        let is_crease =
            |side| self.ends(side).iter().all(|&end| is_on_line[end]) && self.is_breakline(side);
        let of_triangle = |id: TriangleId| id.sides().map(is_crease);
        let sides: Vec<_> = self.par_ids().map(of_triangle).collect();
        let is_crease = sides.as_flattened();
        let creases: Vec<_> = self.edges().filter(|&side| is_crease[side]).collect();
        if creases.is_empty() {
            return None;
        }

        let mut cut = Self {
            sites: self.sites.clone(),
            triangles: self.triangles.clone(),
            twins: self.twins.clone(),
            tolerance: self.tolerance,
            // It is the unit of tension.
            median_edge: self.median_edge().into(),
            ..Self::default()
        };
        let mut origins = Vec::new();
        let mut free_ends = Vec::new();
        let mut fans = Vec::new();
        let starts = self.starts_of_fans(is_crease);
        for at_vertex in starts.chunk_by(|&one, &other| self.apex(one) == self.apex(other)) {
            let origin = self.apex(at_vertex[0]);
            if at_vertex.len() == 1 && self.fan(at_vertex[0], is_crease).is_closed {
                free_ends.push(origin);
            }
            for (number, &start) in at_vertex.iter().enumerate() {
                let mut vertex = origin;
                if number > 0 {
                    vertex = VertexId::new(cut.sites.len());
                    cut.sites.push(self.sites[origin]);
                    origins.push(origin);
                }
                for corner in self.fan(start, is_crease).corners {
                    cut.triangles.as_flattened_mut()[corner] = vertex;
                }
                let triangle = start.triangle();
                fans.push(Fan { vertex, triangle });
            }
        }
        cut.part_twins(&creases);

        is_on_line.resize(cut.sites.len(), true);
        let segments = creases.iter().map(|&side| self.segment(side));
        cut.cuts = Some(Box::new(Cuts {
            creases: Outline::new(segments.collect()),
            sides,
            origins,
            free_ends,
            fans,
            is_on_line,
        }));
        Some(cut)
    }

    /// The first corner of each fan at a vertex on a crease, by vertex. A corner is named by the
    /// side opposite it. A fan starts at a crease, or on the border.
    fn starts_of_fans(&self, is_crease: &[bool]) -> Vec<HalfEdge> {
        let mut is_on_crease = vec![false; self.sites.len()];
        for side in self.sides().filter(|&side| is_crease[side]) {
            is_on_crease[self.ends(side)[0]] = true;
        }
        let is_start = |&corner: &HalfEdge| {
            let outgoing = corner.previous();
            is_on_crease[self.apex(corner)]
                && (is_crease[outgoing] || self.twin(outgoing).is_none())
        };
        let mut starts: Vec<_> = self.sides().filter(is_start).collect();
        starts.sort_by_key(|&corner| self.apex(corner));
        starts
    }

    /// Goes counter-clockwise round a vertex, as far as the next crease or the border.
    fn fan(&self, start: HalfEdge, is_crease: &[bool]) -> FanCorners {
        let mut corners = Vec::new();
        let mut corner = start;
        loop {
            corners.push(corner);
            let incoming = corner.next();
            match self.twin(incoming) {
                Some(twin) if !is_crease[incoming] => corner = twin.next(),
                twin => {
                    let is_closed = twin.is_some_and(|twin| twin.next() == start);
                    return FanCorners { corners, is_closed };
                }
            }
        }
    }

    /// A crease of one edge between two free ends has no copies, and stays one edge.
    fn part_twins(&mut self, creases: &[HalfEdge]) {
        for &side in creases {
            let twin = self.twins[side];
            let [from, to] = self.ends(side);
            if self.ends(twin) != [to, from] {
                self.twins[side] = NO_TWIN;
                self.twins[twin] = NO_TWIN;
            }
        }
    }

    /// A vertex of the whole mesh, and any copies of it.
    pub fn with_copies(&self, vertex: VertexId) -> impl Iterator<Item = VertexId> + Clone {
        let origins = self.cuts().map_or(&[][..], |cuts| &cuts.origins);
        let first_copy = self.sites.len() - origins.len();
        let start = origins.partition_point(|&origin| origin < vertex);
        let end = origins.partition_point(|&origin| origin <= vertex);
        let copies = (start..end).map(move |copy| VertexId::new(first_copy + copy));
        std::iter::once(vertex).chain(copies)
    }

    /// Up to `count` vertices on the centre's side of the creases, and itself the first. This is
    /// Dijkstra's search along the edges.
    pub fn nearest_along_edges(&self, centre: VertexId, count: usize, found: &mut Vec<Neighbour>) {
        // Positive numbers are in the order of their bits.
        let entry = |path: f64, vertex| Reverse((path.to_bits(), vertex));
        let mut frontier = BinaryHeap::from([entry(0.0, centre)]);
        let mut visited = Vec::new();
        found.clear();
        while let Some(Reverse((path, vertex))) = frontier.pop()
            && found.len() < count
        {
            if visited.contains(&vertex) {
                continue;
            }
            visited.push(vertex);
            let path = f64::from_bits(path);
            let site = self.sites[vertex];
            let distance = site.distance(self.sites[centre]);
            let is_copy = found.iter().any(|near| self.sites[near.point] == site);
            if is_copy || path > LONGEST_DETOUR * distance {
                continue;
            }
            found.push(Neighbour {
                squared_distance: distance * distance,
                point: vertex.index(),
            });
            let onward = |&next: &VertexId| entry(path + site.distance(self.sites[next]), next);
            frontier.extend(self.rings().of(vertex).iter().map(onward));
        }
    }
}

struct FanCorners {
    corners: Vec<HalfEdge>,
    /// Whether it goes all the way round its vertex.
    is_closed: bool,
}

impl Cuts {
    pub fn sides_of(&self, id: TriangleId) -> [bool; 3] {
        self.sides[id]
    }

    pub fn pass_within(&self, site: DVec2, distance: f64) -> bool {
        self.creases.passes_within(site, distance)
    }

    /// The sites of `mesh`, with those on a crease moved by a hair to their own side. A function with
    /// a kink there has the derivatives of that side.
    pub fn sites_off_creases(&self, mesh: &Mesh) -> Vec<DVec2> {
        const HAIR: f64 = 1e-9;
        let mut sites = mesh.sites.clone();
        for &Fan { vertex, triangle } in &self.fans {
            sites[vertex] = sites[vertex].lerp(mesh.triangle(triangle).centroid(), HAIR);
        }
        sites
    }

    /// The vertices that have nothing but lines within two edges of them.
    pub fn in_empty_strips(&self, mesh: &Mesh) -> impl Iterator<Item = VertexId> {
        let rings = mesh.rings();
        let is_in_strip = |&vertex: &VertexId| {
            let mut near = rings.of(vertex).iter().flat_map(|&next| rings.of(next));
            near.all(|&other| self.is_on_line[other])
        };
        self.fans.iter().map(|fan| fan.vertex).filter(is_in_strip)
    }
}
