//! How heights on triangles answer what all data is asked.

use super::interface::Resolution;
use super::interface::{LocatedQuery, Place};
use super::{Interpolant, PointMesh};
use crate::Result;
use crate::analysis::products::indexed_mesh::{IndexedMesh, MeshRequest, default_steps};
use crate::analysis::{Grid, Quantity, Sample};
use crate::dataset::{SurfaceDataset, VertexData};
use crate::derivatives::Derivatives;
use crate::math::Bounds;
use crate::mesh::TriangleId;
use crate::mesh::groups::Groups;
use crate::points::VertexId;
use crate::progress::Progress;
use crate::schemes::Scheme;
use crate::schemes::{Report, Surface};
use glam::{DVec2, DVec3};
use std::ops::Range;
use std::sync::Arc;

/// Among scattered points, over half of a run of 500 is surrounded by the rest of it.
const LEAST_INSIDE: f64 = 0.2;

impl PointMesh for SurfaceDataset {
    fn samples(&self) -> &VertexData {
        &self.samples
    }

    fn site(&self, vertex: VertexId) -> DVec3 {
        self.mesh.sites[vertex].extend(0.0)
    }

    fn cell_count(&self) -> usize {
        self.mesh.triangles.len()
    }

    fn pinned(&self) -> Vec<bool> {
        self.mesh.vertices_on_lines()
    }

    fn usual_groups(&self) -> Option<&Groups> {
        SurfaceDataset::usual_groups(self)
    }

    /// The run itself, unless it has hardly any inside, like a stretch of a single track.
    fn patch_at(&self, run: Range<usize>) -> Vec<VertexId> {
        let vertices: Vec<_> = run.clone().map(VertexId::new).collect();
        let is_in_run = |vertex: VertexId| run.contains(&vertex.index());
        let inner = vertices
            .iter()
            .filter(|&&vertex| self.is_surrounded(vertex, &is_in_run));
        if inner.count() as f64 >= LEAST_INSIDE * run.len() as f64 {
            return vertices;
        }
        self.mesh
            .rings()
            .nearest(vertices[run.len() / 2], run.len())
    }

    /// By two rings of neighbours, which is as far as the least-squares estimate looks.
    fn is_surrounded(&self, vertex: VertexId, is_in_set: &dyn Fn(VertexId) -> bool) -> bool {
        let rings = self.mesh.rings();
        let second_ring = rings.of(vertex).iter().flat_map(|&near| rings.of(near));
        second_ring.copied().all(is_in_set)
    }

    fn own_cells_stand_in(&self) -> Option<&'static str> {
        let stand_in =
            "your triangles, with the gap at each held-out point filled by Delaunay's rule";
        self.options.has_own_cells().then_some(stand_in)
    }

    fn check(&self, scheme: &Scheme) -> Result<()> {
        scheme.check(self)
    }

    fn offers(&self, _: Derivatives) -> bool {
        true
    }

    fn forget_estimates(&self) {
        SurfaceDataset::forget_estimates(self);
    }

    fn region(&self, chosen: Option<Bounds>) -> Bounds {
        chosen.unwrap_or(self.bounds)
    }

    fn resolution(&self) -> Resolution {
        Resolution {
            error_nodes: 401,
            study_cells: &[4, 8, 16, 32, 64],
            study_nodes: 150,
        }
    }
}

/// In the user's units.
impl Surface {
    pub fn height(&self, x: f64, y: f64) -> f64 {
        self.local_height(self.data.frame.local_xy(DVec2::new(x, y)))
    }

    pub fn sample(&self, x: f64, y: f64) -> Sample {
        self.local_sample(self.data.frame.local(DVec3::new(x, y, 0.0)))
    }
}

impl Interpolant for Surface {
    fn report(&self) -> &Report {
        &self.report
    }

    fn measured(&self) -> &VertexData {
        &self.measured
    }

    fn local_value(&self, at: DVec3) -> f64 {
        self.local_height(at.truncate())
    }

    fn local_sample(&self, at: DVec3) -> Sample {
        let at = at.truncate();
        Sample::on_surface(&self.data, at, self.local_jet(at))
    }

    fn cell_count(&self) -> usize {
        self.data.cell_count()
    }

    fn reach_in_cell(&self, cell: usize, calm: [f64; 2]) -> [f64; 2] {
        self.patch(TriangleId::new(cell)).reach(calm)
    }

    fn value_in_cell(&self, cell: usize) -> f64 {
        // Off the centroid, where the pieces of a split triangle meet.
        self.patch(TriangleId::new(cell)).height([0.3, 0.3, 0.4])
    }

    fn prepare_search(&self) {
        self.data.mesh.prepare_search();
        // Under kriging, a longest edge is judged on another mesh than the patches stand on.
        if self.measured.mask.is_some() {
            self.measured.mesh.prepare_search();
        }
    }

    fn mesh_address(&self) -> usize {
        Arc::as_ptr(&self.data.mesh).addr()
    }

    fn locate(&self, at: DVec3, near: Option<usize>) -> Option<Place> {
        let (id, weights) = self
            .unedited()
            .containing_near(at.truncate(), near.map(TriangleId::new))?;
        Some(Place::in_triangle(id, weights))
    }

    fn read_cell(&self, spots: &[LocatedQuery], fields: &[Quantity], values: &mut Vec<f64>) {
        let patch = spots[0]
            .cell()
            .map(|cell| self.patch(TriangleId::new(cell)));
        for spot in spots {
            let at = spot.at.truncate();
            let weights = spot.place.map(
                |Place {
                     weights: [a, b, c, _],
                     ..
                 }| [a, b, c],
            );
            let inside = patch.as_ref().zip(weights);
            // The height alone costs a fraction of a jet.
            if let [Quantity::Z] = fields {
                values.push(
                    self.unedited()
                        .height_from(at, inside.map(|(patch, b)| patch.height(b))),
                );
                continue;
            }
            let jet = self
                .unedited()
                .jet_from(at, inside.map(|(patch, b)| patch.jet(b)));
            let sample = Sample::on_surface(&self.data, at, jet);
            values.extend(fields.iter().map(|&field| sample.value(field)));
        }
    }

    fn fill(&self, grid: &Grid, field: Quantity, progress: &Progress) -> Result<Vec<f64>> {
        /// Nodes whose sites are held in memory at once.
        const BATCH: usize = 1 << 19;
        if field.is_in_sample() {
            return grid.fill_flat(self, field, progress);
        }
        self.prepare_search();
        let count: usize = grid.size.iter().product();
        progress.stage("Evaluating", count.div_ceil(BATCH))?;
        let mut values = Vec::with_capacity(count);
        for first in (0..count).step_by(BATCH) {
            let sites = (first..count.min(first + BATCH)).map(|node| grid.node(node).truncate());
            values.extend(self.at_sites(field, sites, &progress.quiet())?);
            progress.step()?;
        }
        Ok(values)
    }

    fn as_surface(&self) -> Option<&Surface> {
        Some(self)
    }

    fn indexed_mesh(&self, request: MeshRequest, progress: &Progress) -> Result<IndexedMesh> {
        self.check_single("a mesh")?;
        let steps = request.steps.unwrap_or(default_steps(self));
        let mut mesh = IndexedMesh::new(self, steps, request.field, progress)?.covered(self);
        ensure!(
            !mesh.triangles.is_empty(),
            Data,
            "the mask leaves none of the triangles"
        );
        if request.is_solid {
            mesh.close();
        }
        Ok(mesh)
    }
}
