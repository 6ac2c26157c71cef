//! The mesh around a few sites that were moved, added or erased, made without touching the rest.
//!
//! The triangles that cannot stay form a cavity, which is filled afresh by Delaunay's rule. With
//! some rings of the old triangles around it, that is a small mesh of its own: an [`Submesh`].
//!
//! | Depth, in edges | A vertex's derivatives | Its triangles                |
//! |-----------------|------------------------|------------------------------|
//! | 0 to 3          | Are estimated afresh   | Are shown from the submesh   |
//! | 4               | Stay                   | Are shown from the submesh   |
//! | 5 and 6         | Stay                   | Are only read                |
//!
//! Depth 0 is the corners of the cavity, and a lifted vertex with its neighbours.

use super::delaunay::{constrain, faces_where, inserted};
use super::part::Part;
use super::{EdgeSet, HalfEdge, Mesh, Options, Triangle, TriangleId, edge_key};
use crate::points::VertexId;
use crate::progress::Progress;
use glam::DVec2;
use std::collections::{BTreeMap, BTreeSet};

/// Least squares feels an edit to depth 1. A spline's nearest points seldom reach beyond this.
const REFITTED_DEPTH: u8 = 3;
/// One more, for the schemes whose patches read their neighbours.
const SHOWN_DEPTH: u8 = REFITTED_DEPTH + 1;
/// Triangles with a corner this deep hold what the refitted vertices read.
const READ_DEPTH: u8 = SHOWN_DEPTH + 2;

/// An excerpt is not worth making if it would have more than one in so many of the vertices.
const LEAST_SAVING: usize = 4;

/// A site this near another may have to be merged with it, in local units.
const TOO_NEAR: f64 = 1e-9;

/// In local coordinates.
#[derive(Default)]
pub struct SiteEdit {
    pub erased: Vec<VertexId>,
    pub added: Vec<DVec2>,
    /// These keep their sites, and get other values.
    pub lifted: Vec<VertexId>,
}

pub struct Submesh {
    /// Its vertices are those of `kept`, and then the added sites.
    pub mesh: Mesh,
    pub seam: SubmeshMap,
}

/// How a submesh fits into the whole mesh. Each list is in rising order.
pub struct SubmeshMap {
    /// Vertices of the whole.
    pub kept: Vec<VertexId>,
    /// Those of the submesh's vertices that are too far from the edit to feel it.
    pub unmoved: Vec<VertexId>,
    /// Triangles of the whole.
    pub replaced: Vec<TriangleId>,
    /// The excerpt's triangles that take their place.
    pub shown: Vec<TriangleId>,
}

/// The depth of each vertex near the edit.
type Depths = BTreeMap<VertexId, u8>;

impl Mesh {
    /// `None` if only a whole new mesh can tell what the edit does.
    ///
    /// Where this mesh is Delaunay's, the submesh is part of the new Delaunay mesh, but for ties.
    /// Elsewhere, flips and trimming are not done again inside the cavity.
    pub fn remeshed(&self, edit: &SiteEdit, options: &Options) -> Option<Submesh> {
        let mut cavity = BTreeSet::new();
        for &vertex in &edit.erased {
            cavity.extend(self.star(vertex)?);
        }
        for &site in &edit.added {
            cavity.extend(self.in_conflict_with(site, options)?);
        }
        if options.has_own_cells() && !cavity.is_empty() {
            return None;
        }
        let filling = self.fill(&cavity, edit, options)?;

        let mut touched = cavity.clone();
        for &vertex in &edit.lifted {
            touched.extend(self.triangles_at(vertex)?);
        }
        let depths = self.depths_from(&touched)?;
        let is_within = |id: TriangleId, depth: u8| {
            let is_near = |vertex| depths.get(vertex).is_some_and(|&own| own <= depth);
            self.triangles[id].iter().any(is_near)
        };
        let read = self.flood(touched, |side| is_within(side.triangle(), READ_DEPTH));
        let replaced = read.iter().copied();
        let replaced = replaced.filter(|&id| is_within(id, SHOWN_DEPTH)).collect();

        let around = read.difference(&cavity).map(|&id| self.triangles[id]);
        Some(self.excerpt(around.chain(filling).collect(), edit, &depths, replaced))
    }

    /// The triangles at a vertex that may be erased, as one on a line may not.
    fn star(&self, vertex: VertexId) -> Option<BTreeSet<TriangleId>> {
        let is_fixed = |&other: &VertexId| self.fixed.contains(&edge_key([vertex, other]));
        if self.rings().of(vertex).iter().any(is_fixed) {
            return None;
        }
        self.triangles_at(vertex)
    }

    fn triangles_at(&self, vertex: VertexId) -> Option<BTreeSet<TriangleId>> {
        let (first, _) = self.first_containing(self.sites[vertex])?;
        let has_vertex = |id: TriangleId| self.triangles[id].contains(&vertex);
        let star = || self.flood([first], |side| has_vertex(side.triangle()));
        has_vertex(first).then(star)
    }

    /// The triangles whose circles hold a new site, and those whose border it lies beyond.
    fn in_conflict_with(&self, site: DVec2, options: &Options) -> Option<BTreeSet<TriangleId>> {
        let first: Vec<_> = match self.first_containing(site) {
            Some((id, _)) => vec![id],
            // Whether the mesh would grow to it is for the user's outline to say.
            None if options.has_lines() || options.trim > 0.0 => return None,
            None => {
                let faces_site = |&side: &HalfEdge| {
                    let [from, to] = self.segment(side);
                    Triangle([from, to, site]).turn() < 0.0
                };
                let seen = self.border().filter(faces_site);
                seen.map(HalfEdge::triangle).collect()
            }
        };
        let conflicts = |side: HalfEdge| {
            !self.is_fixed(side) && self.triangle(side.triangle()).circle_side(site) > 0.0
        };
        (!first.is_empty()).then(|| self.flood(first, conflicts))
    }

    /// The `first` triangles, and all that can be reached from them through sides that `admit`.
    /// Each side that it is asked of is one of the triangle to be entered.
    fn flood(
        &self,
        first: impl IntoIterator<Item = TriangleId>,
        admits: impl Fn(HalfEdge) -> bool,
    ) -> BTreeSet<TriangleId> {
        let mut pending: Vec<_> = first.into_iter().collect();
        let mut found: BTreeSet<_> = pending.iter().copied().collect();
        while let Some(id) = pending.pop() {
            for twin in id.sides().into_iter().filter_map(|side| self.twin(side)) {
                if !found.contains(&twin.triangle()) && admits(twin) {
                    found.insert(twin.triangle());
                    pending.push(twin.triangle());
                }
            }
        }
        found
    }

    /// The triangles that take the cavity's place. An added site is numbered after this mesh's own.
    fn fill(
        &self,
        cavity: &BTreeSet<TriangleId>,
        edit: &SiteEdit,
        options: &Options,
    ) -> Option<Vec<[VertexId; 3]>> {
        if cavity.is_empty() {
            return Some(Vec::new());
        }
        let corners = cavity.iter().flat_map(|&id| self.triangles[id]);
        let staying = corners.filter(|vertex| !edit.erased.contains(vertex));
        let part = self.part(staying, edit);
        let is_alone = |site: &DVec2| {
            let is_near = |other: &&DVec2| other.distance(*site) < TOO_NEAR;
            part.sites.iter().filter(is_near).count() == 1
        };
        if !edit.added.iter().all(is_alone) {
            return None;
        }

        let is_wall = |&side: &HalfEdge| {
            let faces_the_rest = |twin: HalfEdge| !cavity.contains(&twin.triangle());
            self.is_fixed(side) || self.twin(side).is_some_and(faces_the_rest)
        };
        let walls = cavity.iter().flat_map(|id| id.sides()).filter(is_wall);
        let walls = walls.map(|side| edge_key(self.ends(side).map(|end| part.own(end))));
        let walls: EdgeSet = walls.collect();
        let progress = Progress::default();
        let mut triangulation = inserted(&part.sites, &progress).ok()?;
        constrain(&mut triangulation, &walls, &progress).ok()?;

        let is_wanted = |triangle: &Triangle| {
            let is_new = |corner: &DVec2| edit.added.contains(corner);
            let is_in_cavity = || {
                let holder = self.first_containing(triangle.centroid());
                holder.is_some_and(|(id, _)| cavity.contains(&id))
            };
            // One at a new site is in the cavity, or beyond the old border.
            triangle.has_area() && (triangle.0.iter().any(is_new) || is_in_cavity())
        };
        let mut filling = Mesh::new(part.sites.clone(), faces_where(&triangulation, is_wanted));
        filling.fixed = walls;
        filling.cut_cells(options.diagonals);
        let in_whole = |corners| part.in_whole(corners);
        Some(filling.triangles.into_iter().map(in_whole).collect())
    }

    /// Some old vertices, and then all the added sites.
    fn part(&self, old: impl Iterator<Item = VertexId>, edit: &SiteEdit) -> Part {
        let mut vertices: Vec<_> = old.collect();
        vertices.sort_unstable();
        vertices.dedup();
        let mut part = Part::new(&self.sites, vertices);
        let added = (self.sites.len()..).take(edit.added.len());
        part.vertices.extend(added.map(VertexId::new));
        part.sites.extend(&edit.added);
        part
    }

    /// `None` if that is much of the mesh.
    fn depths_from(&self, touched: &BTreeSet<TriangleId>) -> Option<Depths> {
        let corners = touched.iter().flat_map(|&id| self.triangles[id]);
        let mut depths: Depths = corners.map(|vertex| (vertex, 0)).collect();
        let mut front: Vec<_> = depths.keys().copied().collect();
        for depth in 1..=READ_DEPTH {
            let behind = std::mem::take(&mut front);
            for &vertex in behind.iter().flat_map(|&vertex| self.rings().of(vertex)) {
                depths.entry(vertex).or_insert_with(|| {
                    front.push(vertex);
                    depth
                });
            }
            if LEAST_SAVING * depths.len() > self.sites.len() {
                return None;
            }
        }
        Some(depths)
    }

    fn excerpt(
        &self,
        mut triangles: Vec<[VertexId; 3]>,
        edit: &SiteEdit,
        depths: &Depths,
        replaced: Vec<TriangleId>,
    ) -> Submesh {
        let is_old = |vertex: &VertexId| vertex.index() < self.sites.len();
        let part = self.part(triangles.iter().flatten().copied().filter(is_old), edit);
        for corner in triangles.as_flattened_mut() {
            *corner = part.own(*corner);
        }
        let depth_of = |vertex: &VertexId| match depths.get(vertex) {
            Some(&depth) => depth,
            None if is_old(vertex) => u8::MAX,
            None => 0,
        };
        let depths: Vec<_> = part.vertices.iter().map(depth_of).collect();

        let mut mesh = Mesh::new(part.sites, triangles);
        mesh.tolerance = self.tolerance;
        // Tensions are measured by it.
        mesh.median_edge = self.median_edge().into();
        let is_shown = |&id: &TriangleId| {
            let is_near = |&vertex: &VertexId| depths[vertex] <= SHOWN_DEPTH;
            mesh.triangles[id].iter().any(is_near)
        };
        let vertices = (0..depths.len()).map(VertexId::new);
        let seam = SubmeshMap {
            kept: part.vertices.into_iter().filter(is_old).collect(),
            unmoved: vertices
                .filter(|&own| depths[own] > REFITTED_DEPTH)
                .collect(),
            replaced,
            shown: mesh.ids().filter(is_shown).collect(),
        };
        Submesh { mesh, seam }
    }
}
