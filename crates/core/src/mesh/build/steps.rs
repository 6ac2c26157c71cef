//! The steps that a whole mesh and a thinned one both take.

use crate::Result;
use crate::error::Setting;
use crate::mesh::{EdgeSet, MOST_TOLERANCE, Mesh, Options, Triangulation, delaunay};
use crate::points::Frame;
use crate::progress::Progress;
use glam::DVec2;

/// Sites that stray from a line by no more than this share of its length are collinear.
const COLLINEAR: f64 = 1e-9;

pub fn delaunay_mesh(sites: Vec<DVec2>, progress: &Progress) -> Result<Mesh> {
    check_span(&sites)?;
    let triangles = delaunay::triangulate(&sites, progress)?;
    let mesh = Mesh::new(sites, triangles);
    progress.check()?;
    Ok(mesh)
}

/// Refuses sites that span no area.
pub fn check_span(sites: &[DVec2]) -> Result<()> {
    let number = sites.len();
    ensure!(
        number >= 3,
        Data,
        "a surface needs at least 3 distinct sites, and there are {number}"
    );
    if are_collinear(sites) {
        let refusal = error!(
            Data,
            "all {number} sites are collinear, so they span no surface; \
             if x and y differ greatly in scale, rescale the axes"
        );
        return Err(refusal.see(Setting::Rescale));
    }
    Ok(())
}

/// Whether all sites lie on the line from the first to the one farthest from it.
fn are_collinear(sites: &[DVec2]) -> bool {
    let offsets = || sites.iter().map(|&site| site - sites[0]);
    let mut line = DVec2::ZERO;
    for offset in offsets() {
        if offset.length_squared() >= line.length_squared() {
            line = offset;
        }
    }
    offsets().all(|offset| line.perp_dot(offset).abs() <= COLLINEAR * line.length_squared())
}

/// Settles what Delaunay's rule leaves to chance: which way a grid's cells are cut, and the flat
/// triangles that rounding puts on a straight border.
pub fn tidy(mesh: &mut Mesh, options: &Options) {
    mesh.cut_cells(options.diagonals);
    mesh.peel_flat(&EdgeSet::new());
}

/// What [`finish`] did, for the notes.
pub struct Changes {
    pub flipped_by_hand: usize,
    pub trimmed: usize,
}

/// Applies the options that hold for any first mesh, the user's own included. The flips by hand
/// come after those of the rule, which would undo them.
pub fn finish(
    mesh: &mut Mesh,
    options: &Options,
    frame: &Frame,
    progress: &Progress,
) -> Result<Changes> {
    if options.triangulation == Triangulation::MinMaxAngle {
        mesh.reduce_largest_angles(progress)?;
    }
    let flipped_by_hand = mesh.flip_by_hand();
    let mut trimmed = 0;
    if options.trim > 0.0 {
        trimmed = mesh.trim(options.trim);
    }
    let shorter_side = mesh.bounds().size().truncate().min_element();
    mesh.tolerance = mesh
        .tolerance
        .min(MOST_TOLERANCE * shorter_side)
        .max(frame.rounding());
    Ok(Changes {
        flipped_by_hand,
        trimmed,
    })
}
