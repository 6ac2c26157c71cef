//! Sizes that tripatch refuses before it allocates. Each is far above real use; `docs/files.md` lists them.

/// Half-edges are numbered in `u32`, and a fit needs about 300 bytes a point.
pub const POINTS: usize = 50_000_000;
/// A file is held in memory while it is read.
pub const FILE_BYTES: u64 = 4 << 30;
/// A longer line is no row of a table. Rows of ESRI grids are exempt.
pub const LINE_BYTES: usize = 1 << 20;
/// Formulas are parsed and evaluated by recursion, so their depth bounds the stack.
pub const FORMULA_DEPTH: usize = 100;
pub const FORMULA_BYTES: usize = 10_000;
/// 3.2 GB as `f64`, which a classic TIFF can still address.
pub const GRID_NODES: usize = 400_000_000;
/// Triangles in an exported mesh.
pub const MESH_TRIANGLES: usize = 200_000_000;
pub const CONTOUR_LEVELS: usize = 10_000;
pub const IMAGE_SIDE: u32 = 20_000;
/// Squares and products of larger numbers, or of the reciprocals of smaller extents, overflow `f64`.
pub const MAGNITUDE: f64 = 1e60;
