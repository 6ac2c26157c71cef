//! Meshes in the formats of other programs.

use crate::analysis::display::isosurface::{Isosurface, steps_for};
use crate::analysis::products::welded::{Welded, default_steps};
use crate::analysis::{Field, Model};
use crate::io::format_of;
use crate::io::write::atomic;
use crate::math::Bounds;
use crate::progress::Progress;
use crate::scene::Plot;
use crate::scene::colours::Spread;
use crate::text::Exact;
use crate::{Note, Result};
use glam::DVec3;
use std::io::{self, Write};
use std::path::Path;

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

fn mesh_of(
    model: &Model,
    field: Field,
    options: MeshOptions,
    progress: &Progress,
) -> Result<Welded> {
    let mut mesh = match model {
        Model::Surface(surface) => Welded::new(
            surface,
            options.steps.unwrap_or(default_steps(surface)),
            field,
            progress,
        )?,
        Model::Volume(volume) => {
            let (level, [low, high]) = (
                options.level.unwrap_or(volume.data.mean_value()),
                volume.data.range.map(Exact),
            );
            let mesh = Isosurface::new(
                volume,
                level,
                field,
                options.steps.unwrap_or(steps_for(volume, 1_000_000)),
                progress,
            )?
            .welded(volume);
            ensure!(
                !mesh.triangles.is_empty(),
                "the volume nowhere has the value {}; its data runs from {low} to {high}",
                Exact(level)
            );
            ensure!(!options.solid, "only a surface can be closed into a solid");
            mesh
        }
    };
    if options.solid {
        mesh.close();
    }
    Ok(mesh)
}

/// `colour` is given the range and a value.
pub fn write(
    path: &Path,
    model: &Model,
    options: MeshOptions,
    colour: impl Fn([f64; 2], f64) -> [u8; 3],
    progress: &Progress,
) -> Result<Option<Note>> {
    let (format, data) = (format_of(path)?, model.data());
    let field = options
        .plot
        .field(data.kind())
        .unwrap_or(Field::value_of(data.kind()));
    field.check(data.kind(), &data)?;
    let mesh = &mesh_of(model, field, options, progress)?;
    let range = options.range.unwrap_or_else(|| {
        let values = mesh
            .values
            .iter()
            .step_by(1 + mesh.values.len() / 50_000)
            .map(|&value| (value, 1.0));
        let spread = if field == Field::value_of(data.kind()) {
            Spread::exactly(data.range)
        } else {
            Spread::of(values.collect(), 0.04)
        };
        spread.range(options.plot.is_signed(), f64::MIN_POSITIVE)
    });
    let colour = |value| {
        if options.plot.field(data.kind()).is_some() {
            colour(range, value)
        } else {
            [237, 227, 209]
        }
    };
    progress.stage("Writing", 0)?;
    // Single precision cannot hold survey coordinates, so STL is moved to a round point near the data.
    let bounds = Bounds::of(mesh.points.iter().copied());
    let step = 10_f64.powf(bounds.extent().log10().floor());
    let shift = DVec3::select(
        bounds.min.abs().cmpgt(DVec3::splat(20.0 * bounds.extent())),
        (bounds.min / step).floor() * step,
        DVec3::ZERO,
    );
    let [x, y, z] = shift.to_array().map(Exact);
    atomic::write(path, |out| match format {
        MeshFormat::Obj => obj(out, mesh),
        MeshFormat::Ply => ply(out, mesh, colour),
        MeshFormat::Stl => stl(out, mesh, shift, &format!("tripatch; origin {x} {y} {z}")),
        MeshFormat::Vtk => vtk(out, mesh, field),
    })?;
    let note = || {
        Note::info(format!(
            "STL holds only single precision, so the mesh was shifted: add ({x}, {y}, {z}) to get back"
        ))
    };
    Ok((format == MeshFormat::Stl && shift != DVec3::ZERO).then(note))
}

fn obj(out: &mut dyn Write, mesh: &Welded) -> io::Result<()> {
    mesh.points
        .iter()
        .try_for_each(|p| writeln!(out, "v {} {} {}", Exact(p.x), Exact(p.y), Exact(p.z)))?;
    mesh.triangles
        .iter()
        .try_for_each(|[a, b, c]| writeln!(out, "f {} {} {}", a + 1, b + 1, c + 1))
}

fn ply(out: &mut dyn Write, mesh: &Welded, colour: impl Fn(f64) -> [u8; 3]) -> io::Result<()> {
    writeln!(
        out,
        "ply\nformat binary_little_endian 1.0\nelement vertex {}",
        mesh.points.len()
    )?;
    writeln!(
        out,
        "property double x\nproperty double y\nproperty double z\nproperty uint8 red\nproperty uint8 green\nproperty uint8 blue"
    )?;
    writeln!(
        out,
        "element face {}\nproperty list uint8 int32 vertex_indices\nend_header",
        mesh.triangles.len()
    )?;
    for (point, &value) in mesh.points.iter().zip(&mesh.values) {
        out.write_all(point.to_array().map(f64::to_le_bytes).as_flattened())?;
        out.write_all(&colour(value))?;
    }
    mesh.triangles.iter().try_for_each(|triangle| {
        out.write_all(&[3])
            .and_then(|()| out.write_all(triangle.map(u32::to_le_bytes).as_flattened()))
    })
}

fn stl(out: &mut dyn Write, mesh: &Welded, shift: DVec3, remark: &str) -> io::Result<()> {
    out.write_all(format!("{remark:<80.80}").as_bytes())?;
    out.write_all(&(mesh.triangles.len() as u32).to_le_bytes())?;
    for triangle in &mesh.triangles {
        let [a, b, c] = triangle.map(|k| mesh.points[k as usize] - shift);
        let vectors = [(b - a).cross(c - a).normalize_or_zero(), a, b, c];
        out.write_all(
            vectors
                .map(|v| v.as_vec3().to_array().map(f32::to_le_bytes))
                .as_flattened()
                .as_flattened(),
        )?;
        out.write_all(&[0; 2])?;
    }
    Ok(())
}

fn vtk(out: &mut dyn Write, mesh: &Welded, field: Field) -> io::Result<()> {
    const TRIANGLE: u32 = 5;
    let count = mesh.triangles.len();
    writeln!(
        out,
        "# vtk DataFile Version 3.0\ntripatch\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS {} double",
        mesh.points.len()
    )?;
    mesh.points.iter().try_for_each(|point| {
        out.write_all(point.to_array().map(f64::to_be_bytes).as_flattened())
    })?;
    writeln!(out, "\nCELLS {count} {}", 4 * count)?;
    mesh.triangles.iter().try_for_each(|&[a, b, c]| {
        out.write_all([3, a, b, c].map(u32::to_be_bytes).as_flattened())
    })?;
    writeln!(out, "\nCELL_TYPES {count}")?;
    (0..count).try_for_each(|_| out.write_all(&TRIANGLE.to_be_bytes()))?;
    writeln!(out)?;
    vtk_scalars(out, field, &mesh.values)
}

pub(super) fn vtk_scalars(out: &mut dyn Write, field: Field, values: &[f64]) -> io::Result<()> {
    writeln!(
        out,
        "POINT_DATA {}\nSCALARS {field} double 1\nLOOKUP_TABLE default",
        values.len()
    )?;
    values
        .iter()
        .try_for_each(|value| out.write_all(&value.to_be_bytes()))?;
    writeln!(out)
}
