//! What is drawn of a volume: slices, an isosurface, or its tetrahedra pulled apart.

use super::memo::Memo;
use super::task::Task;
use crate::scene::colours::ValueRange;
use crate::scene::marks::{MOST_SHOWN, Marks, Tint};
use crate::scene::{BuiltPane, Overlay, Plot, View};
use crate::{Note, Result};
use std::sync::Arc;
use tripatch_core::analysis::Quantity;
use tripatch_core::analysis::display::isosurface::{Isosurface, steps_for};
use tripatch_core::analysis::display::slices::{self, Solid};
use tripatch_core::mesh::tetra::{EDGES, TetraId};
use tripatch_core::progress::Progress;
use tripatch_core::schemes::{Fit, Volume};
use tripatch_core::text::grouped;

/// About how many of a solid's values its colour range is taken from.
const SPREAD_SAMPLES: usize = 5000;

/// In points.
const WIRE_RADIUS: f32 = 0.45;

pub type Solids = Memo<SolidKey, Solid>;

#[derive(Clone, PartialEq)]
pub struct SolidKey {
    fit: Fit,
    field: Quantity,
    part: Part,
    budget: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Slice { axis: usize, share: f64 },
    Isosurface { level: f64 },
    Tetrahedra { apart: f64 },
}

pub fn draw(
    cache: &mut Solids,
    volume: &Volume,
    plot: Plot,
    built: &mut BuiltPane,
    marks: &mut Marks,
    task: &Task,
) -> Result<()> {
    let view = &task.scene.view;
    let field = plot.quantity(volume.data.kind).unwrap_or(Quantity::W);
    let budget = task.detail.budget;
    for part in parts(volume, view) {
        let key = SolidKey {
            fit: volume.report.fit.clone(),
            field,
            part,
            budget,
        };
        let make = || part.solid(volume, field, budget, task.progress);
        built.solids.push(cache.get(key, make)?);
    }
    if plot != Plot::Height {
        built.spread = spread(&built.solids, plot);
    }
    if view.shows(Overlay::Tetrahedra) {
        wires(volume, view.apart, marks);
    } else if view.shows(Overlay::Mesh) {
        wires(volume, 0.0, marks);
    }
    Ok(())
}

fn parts(volume: &Volume, view: &View) -> Vec<Part> {
    if view.shows(Overlay::Tetrahedra) {
        return vec![Part::Tetrahedra { apart: view.apart }];
    }
    let slice = |axis: usize| {
        Some(Part::Slice {
            axis,
            share: view.slices[axis]?,
        })
    };
    let mut parts: Vec<_> = (0..3).filter_map(slice).collect();
    if view.shows(Overlay::Isosurface) {
        let level = view.level.unwrap_or_else(|| volume.data.mean_value());
        parts.push(Part::Isosurface { level });
    }
    parts
}

impl Part {
    /// `budget` is the pane's. Three slices share some of it. An isosurface may take more samples,
    /// since few of them become vertices.
    fn solid(
        self,
        volume: &Volume,
        field: Quantity,
        budget: usize,
        progress: &Progress,
    ) -> Result<Solid> {
        match self {
            Self::Slice { axis, share } => {
                let overlap = slices::OVERLAP;
                slices::slice(volume, axis, share, overlap, field, budget / 8, progress)
            }
            Self::Isosurface { level } => {
                let steps = steps_for(volume, 2 * budget);
                Ok(Isosurface::new(volume, level, field, steps, progress)?.solid)
            }
            Self::Tetrahedra { apart } => Ok(slices::exploded(
                volume,
                &shown_tetrahedra(volume),
                apart,
                field,
                budget / 2,
            )),
        }
    }
}

fn spread(solids: &[Arc<Solid>], plot: Plot) -> ValueRange {
    // Curvature is that of the isosurface, which comes last.
    let first = if plot.is_curvature() {
        solids.len().saturating_sub(1)
    } else {
        0
    };
    let vertices = solids[first..].iter().flat_map(|solid| {
        solid
            .vertices
            .iter()
            .step_by(1 + solid.vertices.len() / SPREAD_SAMPLES)
    });
    // Twice the tails of a surface, since these values are not weighted by area, and slivers have
    // more than their share of them.
    ValueRange::of_values(vertices.map(|vertex| vertex.value), 2.0 * plot.tail())
}

fn shown_tetrahedra(volume: &Volume) -> Vec<TetraId> {
    let mesh = &volume.data.mesh;
    let solid = mesh.ids().filter(|&id| !mesh.tetrahedron(id).is_flat());
    solid.take(MOST_SHOWN).collect()
}

/// The edges of the tetrahedra.
fn wires(volume: &Volume, apart: f64, marks: &mut Marks) {
    let data = &volume.data;
    if data.mesh.tetrahedra.len() > MOST_SHOWN {
        let note = format!(
            "only the first {} tetrahedra are drawn",
            grouped(MOST_SHOWN)
        );
        marks.notes.push(Note::info(note));
    }
    for id in shown_tetrahedra(volume) {
        let shown = slices::pulled(data.mesh.tetrahedron(id), apart);
        for edge in EDGES {
            let ends = edge.map(|corner| data.frame.user(shown.0[corner]));
            marks.stroke(ends, WIRE_RADIUS, Tint::Wire);
        }
    }
}
