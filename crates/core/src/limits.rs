//! Sizes that tripatch refuses before it allocates. Each is far above real use, and
//! `docs/files.md` lists them.

/// Points in one set. Half-edges are numbered in `u32`, and a fit needs about 300 bytes a point.
pub const POINTS: usize = 50_000_000;

/// A file is held in memory while it is read.
pub const FILE_BYTES: u64 = 4 << 30;

/// A longer line is no row of a table. Rows of ESRI grids are exempt.
pub const LINE_BYTES: usize = 1 << 20;

/// The attributes of a GIS's features. Each becomes a column, however few features have it.
pub const ATTRIBUTES: usize = 1000;

/// Formulas are parsed and evaluated by recursion, so their depth bounds the stack.
pub const FORMULA_DEPTH: usize = 100;

/// The length of a formula's text, which bounds the work of one evaluation.
pub const FORMULA_BYTES: usize = 10_000;

/// Nodes in a grid: 3.2 GB as `f64`, which a classic TIFF can still address.
pub const GRID_NODES: usize = 400_000_000;

/// Numbers in the answer to one batch of queries: 16 GB.
const RESULTS: usize = 2_000_000_000;

/// Triangles in an exported mesh.
pub const MESH_TRIANGLES: usize = 200_000_000;

/// The degree of given Bezier triangles.
pub const BEZIER_DEGREE: usize = 20;

/// Their control points, with all raised to the highest degree.
pub const BEZIER_ORDINATES: usize = 20_000_000;

/// Bezier triangles, in or out.
pub const BEZIER_PATCHES: usize = 2_000_000;

/// Control points in a STEP file: about 2 GB.
pub const STEP_CONTROL_POINTS: usize = 20_000_000;

/// Levels in one set of contours.
pub const CONTOUR_LEVELS: usize = 10_000;

/// The width or height of an exported picture, in pixels.
pub const IMAGE_SIDE: u32 = 20_000;

/// The width or height of a page in inches: the most that PDF viewers open.
pub const PAGE_INCHES: f64 = 200.0;

/// Characters in a title or a label on a page.
pub const PAGE_TEXT: usize = 1000;

/// The size of any number of the user's. Products of a few larger ones would overflow `f64`, and so
/// would those of the reciprocals of an extent below one over this.
pub const MAGNITUDE: f64 = 1e60;

/// Whether a number is within [`MAGNITUDE`]. NaN is not.
#[inline]
pub fn is_moderate(number: f64) -> bool {
    number.abs() <= MAGNITUDE
}

/// Refuses a table of more than [`RESULTS`] numbers.
pub fn check_results(rows: usize, width: usize) -> crate::Result<()> {
    ensure!(
        rows.saturating_mul(width) <= RESULTS,
        Limit,
        "that is more than the limit of {} numbers at once",
        crate::text::grouped(RESULTS)
    );
    Ok(())
}
