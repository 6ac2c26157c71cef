//! Meshes for other programs.

use super::formats::{obj, ply, stl, vtk};
use super::{atomic, format_of};
use crate::scene::Plot;
use crate::scene::colours::ValueRange;
use crate::{Note, Result};
use std::path::Path;
use tripatch_core::analysis::products::indexed_mesh::{IndexedMesh, MeshRequest};
use tripatch_core::analysis::{Model, Quantity};
use tripatch_core::dataset::VertexData;
use tripatch_core::progress::Progress;

/// The colour of a plot that shows no field.
const CLAY: [u8; 3] = [237, 227, 209];

/// About how many values the colour range is taken from.
const SPREAD_SAMPLES: usize = 50_000;

/// The share of the values at each end that the colour range leaves out.
const TAIL: f64 = 0.04;

named_enum! {
    /// A mesh's format, by its extension.
    MeshFormat {
        Obj = "obj": "Wavefront OBJ",
        Ply = "ply": "PLY, with the plot's colours",
        Stl = "stl": "Binary STL",
        Vtk = "vtk": "Legacy VTK, with the plot's field",
    }
}

#[derive(Clone, Copy)]
pub struct MeshOptions {
    pub plot: Plot,
    /// Along each edge of the mesh.
    pub steps: Option<usize>,
    /// Closes a surface with walls and a floor.
    pub solid: bool,
    /// Of a volume's isosurface.
    pub level: Option<f64>,
    /// Of the colours.
    pub range: Option<[f64; 2]>,
}

/// `colour` is given the range and a value.
pub fn write(
    path: &Path,
    model: &Model,
    options: MeshOptions,
    colour: impl Fn([f64; 2], f64) -> [u8; 3],
    progress: &Progress,
) -> Result<Option<Note>> {
    let format = format_of(path)?;
    let data = model.data();
    // A vertex on an edge belongs to two triangles, so it has no quality of its own.
    let plotted = options
        .plot
        .quantity(data.kind)
        .filter(|&plotted| plotted != Quantity::Quality);
    let field = plotted.unwrap_or(Quantity::value_of(data.kind));
    field.check(&data)?;
    let request = MeshRequest {
        field,
        steps: options.steps,
        is_solid: options.solid,
        level: options.level,
    };
    let mesh = &model.indexed_mesh(request, progress)?;
    let range = options.range.unwrap_or_else(|| {
        spread(mesh, field, &data).range(options.plot.is_signed(), f64::MIN_POSITIVE)
    });
    let colour = |value| {
        if plotted.is_some() {
            colour(range, value)
        } else {
            CLAY
        }
    };
    let statement = model.report().statement();
    let remark = statement.as_deref();
    progress.stage("Writing", 0)?;
    atomic::write(path, |out| match format {
        MeshFormat::Obj => obj::mesh(out, mesh, remark),
        MeshFormat::Ply => ply::mesh(out, mesh, remark, colour),
        MeshFormat::Stl => stl::mesh(out, mesh, remark),
        MeshFormat::Vtk => vtk::mesh(out, mesh, field, remark),
    })?;
    Ok(if format == MeshFormat::Stl {
        stl::note(mesh)
    } else {
        None
    })
}

fn spread(mesh: &IndexedMesh, field: Quantity, data: &VertexData) -> ValueRange {
    if field == Quantity::value_of(data.kind) {
        return ValueRange::exactly(data.range);
    }
    let stride = 1 + mesh.values.len() / SPREAD_SAMPLES;
    ValueRange::of_values(mesh.values.iter().copied().step_by(stride), TAIL)
}
