//! The edges of a mesh of either kind, and how much room each vertex has.

use crate::math::median;
use crate::mesh::tetra::{EDGES, TetraMesh};
use crate::mesh::{Mesh, Rings};
use crate::points::VertexId;
use glam::DVec3;
use rayon::prelude::*;

#[derive(Clone, Copy)]
pub struct Edge {
    pub length: f64,
    pub ends: [VertexId; 2],
}

/// The lists are by vertex.
pub struct Graph {
    pub sites: Vec<DVec3>,
    pub rings: Rings,
    /// The geometric mean, over the cells at a vertex, of each cell's median edge. On a line of
    /// close points that is the distance to the next line, and not to the next point.
    pub gaps: Vec<f64>,
    /// An equal part of the area or volume of each cell at a vertex.
    pub areas: Vec<f64>,
    pub dimension: i32,
}

struct CellSize {
    log_of_median_edge: f64,
    area: f64,
}

impl Graph {
    pub fn of_triangles(mesh: &Mesh) -> Self {
        let size = |id| {
            let triangle = mesh.triangle(id);
            CellSize {
                log_of_median_edge: median(&mut triangle.lengths()).ln(),
                area: triangle.area(),
            }
        };
        let sizes: Vec<_> = mesh.par_ids().map(size).collect();
        let sites = mesh.sites.iter().map(|site| site.extend(0.0)).collect();
        Self::new(sites, mesh.rings().clone(), &mesh.triangles, &sizes)
    }

    pub fn of_tetrahedra(mesh: &TetraMesh) -> Self {
        let edges = |corners: &[VertexId; 4]| EDGES.map(|ends| ends.map(|end| corners[end]));
        let size = |id| {
            let length = |[from, to]: [VertexId; 2]| mesh.sites[from].distance(mesh.sites[to]);
            CellSize {
                log_of_median_edge: median(&mut edges(&mesh.tetrahedra[id]).map(length)).ln(),
                area: mesh.tetrahedron(id).volume(),
            }
        };
        let sizes: Vec<_> = mesh.ids().map(size).collect();

        // The corners of all tetrahedra are in one order, so each edge always runs the same way.
        let mut all: Vec<_> = mesh.tetrahedra.iter().flat_map(edges).collect();
        all.par_sort_unstable();
        all.dedup();
        let both_ways = |&[from, to]: &[VertexId; 2]| [(from, to), (to, from)];
        let rings = Rings::new(mesh.sites.len(), || all.iter().flat_map(both_ways));
        let sites = mesh.sites.clone();
        Self::new(sites, rings, &mesh.tetrahedra, &sizes)
    }

    fn new<const CORNERS: usize>(
        sites: Vec<DVec3>,
        rings: Rings,
        cells: &[[VertexId; CORNERS]],
        sizes: &[CellSize],
    ) -> Self {
        let mut logs = vec![0.0; sites.len()];
        let mut counts = vec![0_u32; sites.len()];
        let mut areas = vec![0.0; sites.len()];
        for (corners, size) in cells.iter().zip(sizes) {
            for &vertex in corners {
                logs[vertex] += size.log_of_median_edge;
                counts[vertex] += 1;
                areas[vertex] += size.area / CORNERS as f64;
            }
        }
        let mean = |(sum, count): (f64, u32)| (sum / f64::from(count.max(1))).exp();
        Self {
            gaps: logs.into_par_iter().zip(counts).map(mean).collect(),
            dimension: CORNERS as i32 - 1,
            sites,
            rings,
            areas,
        }
    }

    pub fn vertex_count(&self) -> usize {
        self.sites.len()
    }

    pub fn vertices(&self) -> impl Iterator<Item = VertexId> + use<> {
        (0..self.vertex_count()).map(VertexId::new)
    }

    #[inline]
    pub fn distance(&self, from: VertexId, to: VertexId) -> f64 {
        self.sites[from].distance(self.sites[to])
    }

    /// Of the points or of the area, whichever is greater.
    pub fn share_of(&self, vertices: impl Iterator<Item = VertexId>) -> f64 {
        let own: Vec<_> = vertices.map(|vertex| self.areas[vertex]).collect();
        let of_points = own.len() as f64 / self.vertex_count() as f64;
        of_points.max(own.iter().sum::<f64>() / self.areas.iter().sum::<f64>())
    }

    /// The shortest first.
    pub fn edges(&self) -> Vec<Edge> {
        let edges_from = |from: VertexId| {
            let later = self.rings.of(from).iter().filter(move |&&to| to > from);
            later.map(move |&to| Edge {
                length: self.distance(from, to),
                ends: [from, to],
            })
        };
        let mut edges: Vec<_> = self.vertices().flat_map(edges_from).collect();
        // Lengths compare as their bits do.
        edges.par_sort_unstable_by_key(|edge| (edge.length.to_bits(), edge.ends));
        edges
    }
}
