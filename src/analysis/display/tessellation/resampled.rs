//! A regular grid of samples, which stands for more pieces than the budget allows.
//!
//! Each node has the exact fields of the piece that it falls in. What lies between the nodes is
//! lost: the edges of the mesh, and peaks, seams and holes narrower than a cell.

use super::output::Chunk;
use super::plan::Extra;
use super::vertex::{Vertex, VertexMaker};
use crate::Result;
use crate::analysis::Grid;
use crate::math::{Bary, Jet2};
use crate::mesh::TriangleId;
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::schemes::patch::Patch;
use glam::DVec2;
use rayon::prelude::*;

/// The cells are square, unless the window is more than this many times as long as it is wide.
const MOST_ASPECT: f64 = 1e3;
/// Rows of cells in a chunk.
const BAND: usize = 128;

pub fn chunks(maker: &VertexMaker, progress: &Progress) -> Result<Vec<Chunk>> {
    let size @ [columns, rows] = grid_size(maker);
    let grid = Grid::new(maker.plan.window, &size)?;
    let mut vertices = vertices(maker, &grid, progress)?;
    if maker.plan.extra == Extra::Quality {
        let qualities = qualities(maker.plan.surface, &grid, progress)?;
        for (vertex, quality) in vertices.iter_mut().zip(qualities) {
            vertex.set_quality(quality);
        }
    }
    let first_rows = (0..rows - 1).into_par_iter().step_by(BAND);
    let bands = first_rows.map(|first| {
        let end = rows.min(first + BAND + 1);
        band(&vertices[first * columns..end * columns], columns)
    });
    Ok(bands.collect())
}

/// Nodes along x and along y.
fn grid_size(maker: &VertexMaker) -> [usize; 2] {
    let size = maker.window.size();
    let aspect = (size.x / size.y).clamp(1.0 / MOST_ASPECT, MOST_ASPECT);
    let nodes = |ratio: f64| ((maker.plan.budget as f64 * ratio).sqrt() as usize).max(2);
    [nodes(aspect), nodes(1.0 / aspect)]
}

/// For a node that no triangle holds: the nearest point of the mesh, if only rounding parts them.
/// Nothing further out is drawn, even if the surface is extended there.
fn on_border(surface: &Surface, at: DVec2) -> Option<(TriangleId, Bary)> {
    let mesh = &surface.data.mesh;
    mesh.nearest(at, mesh.tolerance)
}

fn vertices(maker: &VertexMaker, grid: &Grid, progress: &Progress) -> Result<Vec<Vertex>> {
    let surface = maker.plan.surface;
    let outside = |_| Jet2::NAN;
    let vertex = |at, jet: Jet2| {
        if !jet.value.is_nan() {
            return maker.vertex(at, &jet);
        }
        match on_border(surface, at) {
            Some((id, b)) => maker.vertex(at, &surface.patch(id).jet(b)),
            None => Vertex::absent(),
        }
    };
    grid.rasterise(surface, Jet2::NAN, Patch::jets, outside, vertex, progress)
}

/// That of the triangle under each node.
fn qualities(surface: &Surface, grid: &Grid, progress: &Progress) -> Result<Vec<f64>> {
    let inside = |patch: &Patch, _: &[Bary], out: &mut [Option<f64>]| {
        out.fill(Some(patch.triangle.quality()));
    };
    let outside = |_| None;
    let of_border = |at| {
        let (id, _) = on_border(surface, at)?;
        Some(surface.data.mesh.triangle(id).quality())
    };
    let quality = |at, found: Option<f64>| found.or_else(|| of_border(at)).unwrap_or(0.0);
    grid.rasterise(surface, None, inside, outside, quality, progress)
}

/// Two triangles for each cell among some whole rows of nodes.
fn band(vertices: &[Vertex], columns: usize) -> Chunk {
    let rows = (vertices.len() / columns) as u32;
    let columns = columns as u32;
    let mut triangles = Vec::with_capacity(2 * vertices.len());
    for row in 0..rows - 1 {
        for column in 0..columns - 1 {
            let below = row * columns + column;
            let above = below + columns;
            triangles.push([below, below + 1, above + 1]);
            triangles.push([below, above + 1, above]);
        }
    }
    Chunk::new(vertices.to_vec(), triangles)
}
