//! A regular grid of samples, which stands for more pieces than the budget allows.
//!
//! Each node has the exact fields of the piece that it falls in. What lies between the nodes is
//! lost: the edges of the mesh, and peaks, seams and holes narrower than a cell.

use super::output::Chunk;
use super::vertex::{Vertex, VertexMaker};
use crate::Result;
use crate::analysis::Grid;
use crate::analysis::products::raster::{Rasteriser, Tile};
use crate::math::{Bary, Bounds, Jet2};
use crate::mesh::TriangleId;
use crate::progress::Progress;
use crate::schemes::patch::Patch;
use glam::DVec2;
use rayon::prelude::*;
use std::ops::Range;
use std::sync::Arc;

/// The cells are square, unless the window is more than this many times as long as it is wide.
const MOST_ASPECT: f64 = 1e3;
/// The grid is cut into square tiles, so many along its longer side. An edit remakes only a few.
const TILES_ALONG: usize = 12;

/// A chunk for each tile. If there are chunks from `before` a local edit, those stay that it
/// missed.
pub fn chunks(
    maker: &VertexMaker,
    before: Option<&[Arc<Chunk>]>,
    progress: &Progress,
) -> Result<Vec<Arc<Chunk>>> {
    let surface = maker.plan.surface;
    let size = grid_size(maker);
    let rasteriser = Rasteriser::new(&Grid::new(maker.plan.window, &size)?, surface);
    let edited = surface.replaced().iter().copied().chain(surface.inserted());
    let edited: Vec<_> = edited.map(|id| surface.triangle(id).bounds()).collect();

    let tiles = tiles(size);
    progress.stage("Tessellating", tiles.len())?;
    let chunk = |(index, tile): (usize, &Tile)| {
        let area = rasteriser.bounds(tile).grown(surface.tolerance());
        let is_touched = |bounds: &Bounds| bounds.overlaps(&area);
        if let Some(before) = before.filter(|_| !edited.iter().any(is_touched)) {
            return Ok(before[index].clone());
        }
        let vertices = vertices(maker, &rasteriser, tile, progress)?;
        progress.step()?;
        Ok(Arc::new(Chunk::new(vertices, cells(tile)).covered(maker)))
    };
    tiles
        .par_iter()
        .with_max_len(1)
        .enumerate()
        .map(chunk)
        .collect()
}

/// Nodes along x and along y.
fn grid_size(maker: &VertexMaker) -> [usize; 2] {
    let size = maker.window.size();
    let aspect = (size.x / size.y).clamp(1.0 / MOST_ASPECT, MOST_ASPECT);
    let nodes = |ratio: f64| ((maker.plan.budget as f64 * ratio).sqrt() as usize).max(2);
    [nodes(aspect), nodes(1.0 / aspect)]
}

/// Neighbours share the nodes between them.
fn tiles([columns, rows]: [usize; 2]) -> Vec<Tile> {
    let side = columns.max(rows).div_ceil(TILES_ALONG);
    let runs = |nodes: usize| {
        let firsts = (0..nodes - 1).step_by(side);
        firsts.map(move |first| first..nodes.min(first + side + 1))
    };
    let in_row = |rows: Range<usize>| {
        runs(columns).map(move |columns| Tile {
            columns,
            rows: rows.clone(),
        })
    };
    runs(rows).flat_map(in_row).collect()
}

/// What a node finds in its triangle.
#[derive(Clone, Copy)]
struct Found {
    jet: Jet2,
    /// Only if the plan asks for it.
    quality: Option<f64>,
}

fn vertices(
    maker: &VertexMaker,
    rasteriser: &Rasteriser,
    tile: &Tile,
    progress: &Progress,
) -> Result<Vec<Vertex>> {
    let surface = maker.plan.surface;
    let quality_of = |patch: &Patch| maker.plan.extra_of(&patch.triangle);
    let derivative_error = maker.derivative_error();
    let mut jets = Vec::new();
    let evaluate = |patch: &Patch, points: &[Bary], found: &mut Vec<Found>| {
        jets.resize(points.len(), Jet2::NAN);
        patch.jets(points, &mut jets);
        let quality = quality_of(patch);
        found.extend(jets.iter().map(|&jet| Found { jet, quality }));
    };
    // A node that no triangle holds takes the nearest point of the mesh, if only rounding parts
    // them. Nothing further out is drawn, even if the surface is extended there.
    let on_border = |(id, b): (TriangleId, Bary)| {
        let patch = surface.patch(id);
        Found {
            jet: patch.jet(b),
            quality: quality_of(&patch),
        }
    };
    let vertex = |at: DVec2, found: Option<Found>| {
        let nearest = || surface.nearest(at, surface.tolerance());
        let Some(Found { jet, quality }) = found.or_else(|| nearest().map(on_border)) else {
            return Vertex::absent();
        };
        let mut vertex = maker.vertex(at, &jet);
        if let Some(error) = derivative_error {
            maker.set_error(&mut vertex, error, [at; 2], jet);
        }
        if let Some(quality) = quality {
            vertex.set_extra(quality);
        }
        vertex
    };
    let mut vertices = vec![Vertex::default(); tile.columns.len() * tile.rows.len()];
    rasteriser.fill(tile, &mut vertices, evaluate, vertex, progress)?;
    Ok(vertices)
}

/// Two triangles for each cell.
fn cells(tile: &Tile) -> Vec<[u32; 3]> {
    let rows = tile.rows.len() as u32;
    let columns = tile.columns.len() as u32;
    let mut triangles = Vec::with_capacity(2 * (rows * columns) as usize);
    for row in 0..rows - 1 {
        for column in 0..columns - 1 {
            let below = row * columns + column;
            let above = below + columns;
            triangles.push([below, below + 1, above + 1]);
            triangles.push([below, above + 1, above]);
        }
    }
    triangles
}
