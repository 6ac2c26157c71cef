//! How values on tetrahedra answer what all data is asked.

use super::interface::Resolution;
use super::interface::{LocatedQuery, Place};
use super::{Interpolant, PointMesh};
use crate::Result;
use crate::analysis::display::isosurface::{Isosurface, steps_for};
use crate::analysis::products::indexed_mesh::{IndexedMesh, MeshRequest};
use crate::analysis::{Grid, Quantity, Sample};
use crate::dataset::{VertexData, VolumeDataset};
use crate::derivatives::Derivatives;
use crate::math::Bounds;
use crate::math::{NO_SPAN, span};
use crate::mesh::groups::Groups;
use crate::mesh::tetra::{EDGES, FACES, TetraId};
use crate::points::VertexId;
use crate::progress::Progress;
use crate::schemes::Scheme;
use crate::schemes::{Cell, Report, Volume};
use crate::text::Exact;
use glam::DVec3;
use std::ops::Range;
use std::sync::Arc;

const CENTROID: [f64; 4] = [0.25; 4];

/// With more tetrahedra than this, one whose centre is calm is searched no further for overshoot.
const MOST_SEARCHED_IN_FULL: usize = 50_000;

/// A cell is taken to swing at most this many times as far as its centre does.
const SWING: f64 = 3.0;

/// About how many samples an exported isosurface is found from.
const EXPORTED_SAMPLES: usize = 1_000_000;

impl PointMesh for VolumeDataset {
    fn samples(&self) -> &VertexData {
        &self.samples
    }

    fn site(&self, vertex: VertexId) -> DVec3 {
        self.mesh.sites[vertex]
    }

    fn cell_count(&self) -> usize {
        self.mesh.tetrahedra.len()
    }

    /// A volume has no lines.
    fn pinned(&self) -> Vec<bool> {
        vec![false; self.values.len()]
    }

    fn usual_groups(&self) -> Option<&Groups> {
        Some(self.groups()).filter(|groups| groups.are_usual())
    }

    fn patch_at(&self, run: Range<usize>) -> Vec<VertexId> {
        run.map(VertexId::new).collect()
    }

    /// In space, a few hundred points have almost no inside, so all of them count.
    fn is_surrounded(&self, _: VertexId, _: &dyn Fn(VertexId) -> bool) -> bool {
        true
    }

    fn own_cells_stand_in(&self) -> Option<&'static str> {
        let stand_in = "Delaunay's tetrahedra, since yours cannot do without their corners";
        self.options.has_own_cells().then_some(stand_in)
    }

    fn check(&self, scheme: &Scheme) -> Result<()> {
        scheme.check_samples(self)
    }

    fn offers(&self, source: Derivatives) -> bool {
        !matches!(source, Derivatives::Spline | Derivatives::Network)
    }

    fn forget_estimates(&self) {
        VolumeDataset::forget_estimates(self);
    }

    fn region(&self, _: Option<Bounds>) -> Bounds {
        self.bounds
    }

    fn resolution(&self) -> Resolution {
        Resolution {
            error_nodes: 41,
            study_cells: &[2, 4, 8, 16],
            study_nodes: 24,
        }
    }
}

/// In the user's units.
impl Volume {
    pub fn value(&self, x: f64, y: f64, z: f64) -> f64 {
        self.local_value(self.data.frame.local(DVec3::new(x, y, z)))
    }

    pub fn sample(&self, x: f64, y: f64, z: f64) -> Sample {
        self.local_sample(self.data.frame.local(DVec3::new(x, y, z)))
    }
}

impl Interpolant for Volume {
    fn report(&self) -> &Report {
        &self.report
    }

    fn measured(&self) -> &VertexData {
        &self.data
    }

    fn local_value(&self, at: DVec3) -> f64 {
        Volume::local_value(self, at)
    }

    fn local_sample(&self, at: DVec3) -> Sample {
        Sample::in_volume(&self.data, at, self.local_jet(at))
    }

    fn cell_count(&self) -> usize {
        self.data.cell_count()
    }

    fn reach_in_cell(&self, cell: usize, [floor, ceiling]: [f64; 2]) -> [f64; 2] {
        let mesh = &self.data.mesh;
        let id = TetraId::new(cell);
        if mesh.tetrahedron(id).is_flat() {
            return NO_SPAN;
        }
        let cell = self.cell(id);
        let centre = cell.value(CENTROID);
        let [low, high] = span(mesh.tetrahedra[id].map(|vertex| self.data.values[vertex]));
        let swing = SWING * (centre - (low + high) / 2.0).abs();
        let is_calm = low - swing >= floor && high + swing <= ceiling;
        if is_calm && mesh.tetrahedra.len() > MOST_SEARCHED_IN_FULL {
            return NO_SPAN;
        }
        let on_edge =
            |edge| [[0.3, 0.7], [0.7, 0.3]].map(|weights| value_on(&*cell, edge, weights));
        let on_face = |face| value_on(&*cell, face, [1.0 / 3.0; 3]);
        let on_edges = EDGES.into_iter().flat_map(on_edge);
        span(on_edges.chain(FACES.map(on_face)).chain([centre]))
    }

    fn value_in_cell(&self, cell: usize) -> f64 {
        self.cell(TetraId::new(cell)).value(CENTROID)
    }

    /// The mesh of a volume is made with its search tree.
    fn prepare_search(&self) {}

    fn mesh_address(&self) -> usize {
        Arc::as_ptr(&self.data.mesh).addr()
    }

    fn locate(&self, at: DVec3, _: Option<usize>) -> Option<Place> {
        let (id, weights) = self.data.mesh.locate(at)?;
        let cell = id.index();
        Some(Place { cell, weights })
    }

    fn read_cell(&self, spots: &[LocatedQuery], fields: &[Quantity], values: &mut Vec<f64>) {
        let cell = spots[0].cell().map(|cell| self.cell(TetraId::new(cell)));
        for &LocatedQuery { at, place, .. } in spots {
            let inside = cell.as_ref().zip(place.map(|place| place.weights));
            // The value alone costs a fraction of a jet.
            if let [Quantity::W] = fields {
                values.push(self.value_from(at, inside.map(|(cell, b)| cell.value(b))));
                continue;
            }
            let jet = self.jet_from(at, inside.map(|(cell, b)| cell.jet(b)));
            let sample = Sample::in_volume(&self.data, at, jet);
            values.extend(fields.iter().map(|&field| sample.value(field)));
        }
    }

    fn fill(&self, grid: &Grid, field: Quantity, progress: &Progress) -> Result<Vec<f64>> {
        grid.fill_solid(self, field, progress)
    }

    fn indexed_mesh(&self, request: MeshRequest, progress: &Progress) -> Result<IndexedMesh> {
        ensure!(
            !request.is_solid,
            Unsupported,
            "only a surface can be closed into a solid"
        );
        let level = request.level.unwrap_or(self.data.mean_value());
        let steps = request.steps.unwrap_or(steps_for(self, EXPORTED_SAMPLES));
        let mesh = Isosurface::new(self, level, request.field, steps, progress)?.indexed_mesh(self);
        let [low, high] = self.data.range.map(Exact);
        ensure!(
            !mesh.triangles.is_empty(),
            Argument,
            "the volume nowhere has the value {}; its data runs from {low} to {high}",
            Exact(level)
        );
        Ok(mesh)
    }
}

/// The value on an edge or a face, at the point with these weights on its corners.
fn value_on<const N: usize>(cell: &dyn Cell, corners: [usize; N], weights: [f64; N]) -> f64 {
    let mut b = [0.0; 4];
    for (corner, weight) in corners.into_iter().zip(weights) {
        b[corner] = weight;
    }
    cell.value(b)
}
