//! A surface as one watertight mesh, for other programs and for contours.

use crate::analysis::lattice::{FINEST, lattice};
use crate::analysis::{Field, Sample};
use crate::math::bezier::powers;
use crate::math::{CYCLIC, Jet2};
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::{Result, limits};
use glam::DVec3;
use rayon::prelude::*;
use std::collections::HashSet;

/// Triangles that share their vertices, in the user's units.
#[derive(Default)]
pub struct Welded {
    pub points: Vec<DVec3>,
    /// A field at each point.
    pub values: Vec<f64>,
    pub triangles: Vec<[u32; 3]>,
}

/// Enough steps along each edge for about 200,000 triangles.
pub fn default_steps(surface: &Surface) -> usize {
    ((200_000 / surface.data.mesh.triangles.len()).isqrt()).clamp(1, 32)
}

impl Welded {
    /// Cuts each edge of the mesh into `steps`. The data's own points come first.
    pub fn new(surface: &Surface, steps: usize, field: Field, progress: &Progress) -> Result<Self> {
        let (data, mesh) = (&surface.data, &surface.data.mesh);
        ensure!(
            (1..=FINEST).contains(&steps),
            "each edge can be cut into 1 to {FINEST} steps, not {steps}"
        );
        let count = mesh.triangles.len() * steps * steps;
        ensure!(
            count <= limits::MESH_TRIANGLES,
            "the mesh would have {count} triangles; the limit is {}",
            limits::MESH_TRIANGLES
        );
        let edges: Vec<_> = mesh.edges().collect();
        let (first_inner, inner) = (
            mesh.sites.len() + edges.len() * (steps - 1),
            (steps - 1) * steps.saturating_sub(2) / 2,
        );
        let total = first_inner + inner * mesh.triangles.len();
        let mut welded = Self {
            points: vec![DVec3::ZERO; total],
            values: vec![0.0; total],
            triangles: Vec::with_capacity(count),
        };
        let (ids, lattice) = (mesh.ids().collect::<Vec<_>>(), lattice(steps));
        let batches = ids.chunks(1 + 200_000 / lattice.points.len());
        progress.stage("Meshing the surface", batches.len())?;
        for batch in batches {
            let sampled = batch.par_iter().map(|&id| {
                let mut jets = vec![Jet2::NAN; lattice.points.len()];
                surface.patch(id).jets(&lattice.points, &mut jets);
                let sample = |(&b, jet): (&[f64; 3], Jet2)| {
                    let at = mesh.triangle(id).at(b);
                    (
                        data.frame.user_xy(at).extend(jet.value),
                        Sample::on_surface(data, at, jet).get(field),
                    )
                };
                lattice
                    .points
                    .iter()
                    .zip(jets)
                    .map(sample)
                    .collect::<Vec<_>>()
            });
            for (&id, samples) in batch.iter().zip(sampled.collect::<Vec<_>>()) {
                let mut next_inner = first_inner + inner * id.index()..;
                let number = |powers: [usize; 3]| {
                    if let Some(corner) = powers.iter().position(|&power| power == steps) {
                        return mesh.triangles[id][corner].index();
                    }
                    let Some([i, j, k]) = CYCLIC.into_iter().find(|order| powers[order[0]] == 0)
                    else {
                        return next_inner.next().unwrap_or_default();
                    };
                    let owner = mesh
                        .twin(id.side(i))
                        .map_or(id.side(i), |twin| twin.min(id.side(i)));
                    let step = if owner == id.side(i) {
                        powers[k]
                    } else {
                        powers[j]
                    };
                    mesh.sites.len()
                        + edges.partition_point(|&edge| edge < owner) * (steps - 1)
                        + step
                        - 1
                };
                let numbers: Vec<_> = powers(steps).map(number).collect();
                for (&number, sample) in numbers.iter().zip(samples) {
                    (welded.points[number], welded.values[number]) = sample;
                }
                welded.triangles.extend(
                    lattice
                        .triangles
                        .iter()
                        .map(|t| t.map(|k| numbers[k as usize] as u32)),
                );
            }
            progress.step()?;
        }
        Ok(welded)
    }

    /// The edges that have a triangle on one side only, each with the surface on its left.
    pub fn border(&self) -> Vec<[u32; 2]> {
        let sides = || {
            self.triangles
                .iter()
                .flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]])
        };
        let all: HashSet<_> = sides().collect();
        sides().filter(|&[a, b]| !all.contains(&[b, a])).collect()
    }

    /// Adds walls and a flat floor a little below the lowest point, so that it encloses a solid.
    pub fn close(&mut self) {
        let bounds = crate::math::Bounds::of(self.points.iter().copied());
        let floor = bounds.min.z
            - 0.05
                * if bounds.size().z > 0.0 {
                    bounds.size().z
                } else {
                    bounds.extent()
                };
        let (below, border) = (self.points.len() as u32, self.border());
        self.points.extend(
            self.points
                .clone()
                .into_iter()
                .map(|point| point.with_z(floor)),
        );
        self.values.extend_from_within(..);
        self.triangles.extend(
            self.triangles
                .clone()
                .into_iter()
                .map(|[a, b, c]| [a + below, c + below, b + below]),
        );
        self.triangles.extend(
            border
                .into_iter()
                .flat_map(|[a, b]| [[b, a, a + below], [b, a + below, b + below]]),
        );
    }
}
