//! The mesh that some of a mesh's vertices would get alone. Cross-validation fits on these.
//!
//! The lines are not worked out afresh, which would cut them at another hull and add other
//! vertices. The whole mesh's fixed edges are taken over as they are.

use super::segments::Region;
use super::steps;
use crate::Result;
use crate::mesh::delaunay::{constrain, faces_where, insert, load_first};
use crate::mesh::{Edge, EdgeSet, Mesh, Options, Triangle};
use crate::points::clean::renumber_used;
use crate::points::{Frame, VertexId};
use crate::progress::Progress;
use glam::DVec2;
use std::collections::HashSet;

pub struct Thinned {
    pub mesh: Mesh,
    /// The vertex of the whole mesh that each of this one's is, in rising order.
    pub vertices: Vec<VertexId>,
}

/// The mesh of the `kept` vertices, under the options and in the frame that made `whole`.
///
/// `kept` is in rising order, and includes all of [`Mesh::vertices_on_lines`]. One that ends in no
/// triangle is left out. The work grows with `kept`, and not with `whole`.
pub fn thinned(
    whole: &Mesh,
    kept: &[VertexId],
    options: &Options,
    frame: &Frame,
    progress: &Progress,
) -> Result<Thinned> {
    let kept = Subset {
        whole,
        vertices: kept,
        progress,
    };
    let mut thinned = if options.has_own_cells() {
        kept.patch_own_triangles()?
    } else {
        kept.delaunay(options, frame)?
    };
    steps::finish(&mut thinned.mesh, options, frame, progress)?;
    Ok(thinned)
}

/// Some vertices of a mesh, in rising order. Their places in the list are their new numbers.
#[derive(Clone, Copy)]
struct Subset<'a> {
    whole: &'a Mesh,
    vertices: &'a [VertexId],
    progress: &'a Progress,
}

impl Subset<'_> {
    fn delaunay(self, options: &Options, frame: &Frame) -> Result<Thinned> {
        let mut thinned = if options.has_lines() {
            let region = Region::new(options, frame)?;
            self.constrained(&self.fixed_edges(), |triangle| region.admits(triangle))?
        } else {
            self.adopt(steps::delaunay_mesh(self.sites(), self.progress)?)
        };
        steps::tidy(&mut thinned.mesh, options);
        Ok(thinned)
    }

    /// Keeps the user's edges, and fills the holes between them by Delaunay's rule. Where a vertex
    /// of the border has gone, a new triangle may reach out of the user's mesh, and is dropped.
    fn patch_own_triangles(self) -> Result<Thinned> {
        let whole = self.whole;
        let is_inside = |triangle: &Triangle| {
            triangle.has_area() && whole.outline().encloses_all(triangle, whole.tolerance)
        };
        let mut thinned = self.constrained(&self.all_edges(), is_inside)?;
        let vertices = &thinned.vertices;
        let own_edges = Subset { vertices, ..self }.all_edges();
        thinned.mesh.peel_flat(&own_edges);
        Ok(thinned)
    }

    /// The `wanted` triangles of the Delaunay mesh that is constrained to have `edges`.
    fn constrained(self, edges: &EdgeSet, wanted: impl Fn(&Triangle) -> bool) -> Result<Thinned> {
        let sites = self.sites();
        steps::check_span(&sites)?;
        let ends: HashSet<_> = edges.iter().flatten().copied().collect();
        let is_end = |vertex| ends.contains(&vertex);
        let (mut triangulation, later) = load_first(&sites, is_end, self.progress)?;
        // The user's triangles may overlap by a hair, so that two edges cross.
        constrain(&mut triangulation, edges, self.progress)?;
        insert(&mut triangulation, &sites, &later, self.progress)?;
        let mut triangles = faces_where(&triangulation, wanted);
        ensure!(
            !triangles.is_empty(),
            Data,
            "the points that are left form no triangle inside the border"
        );
        let new_ids = renumber_used(triangles.as_flattened_mut(), self.vertices.len());
        let mut used = Vec::new();
        for (&vertex, new_id) in self.vertices.iter().zip(new_ids) {
            if new_id.is_some() {
                used.push(vertex);
            }
        }
        let used = Subset {
            vertices: &used,
            ..self
        };
        Ok(used.adopt(Mesh::new(used.sites(), triangles)))
    }

    /// Gives a mesh of these vertices what the whole remembers of the user's lines and flips.
    fn adopt(self, mut mesh: Mesh) -> Thinned {
        let hand_flips = self.whole.hand_flips.iter();
        mesh.fixed = self.fixed_edges();
        mesh.added = self.among(&self.whole.added);
        mesh.guessed = self.among(&self.whole.guessed);
        mesh.hand_flips = hand_flips.filter_map(|&old| self.edge(old)).collect();
        Thinned {
            mesh,
            vertices: self.vertices.to_vec(),
        }
    }

    fn sites(self) -> Vec<DVec2> {
        let site = |&vertex: &VertexId| self.whole.sites[vertex];
        self.vertices.iter().map(site).collect()
    }

    /// The new number of a vertex of the whole, if it is one of these.
    fn vertex(self, old: VertexId) -> Option<VertexId> {
        self.vertices.binary_search(&old).ok().map(VertexId::new)
    }

    fn among(self, old: &[VertexId]) -> Vec<VertexId> {
        old.iter().filter_map(|&old| self.vertex(old)).collect()
    }

    /// The new numbers keep the old order, so an edge's key stays a key.
    fn edge(self, [from, to]: Edge) -> Option<Edge> {
        Some([self.vertex(from)?, self.vertex(to)?])
    }

    fn fixed_edges(self) -> EdgeSet {
        let fixed = self.whole.fixed.iter();
        fixed.filter_map(|&old| self.edge(old)).collect()
    }

    /// Every edge of the whole that has both ends among these vertices.
    fn all_edges(self) -> EdgeSet {
        let rings = self.whole.rings();
        let mut edges = Vec::new();
        for &from in self.vertices {
            for &to in rings.of(from) {
                if from < to {
                    edges.extend(self.edge([from, to]));
                }
            }
        }
        edges.into_iter().collect()
    }
}
