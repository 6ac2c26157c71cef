//! From cleaned sites to a mesh, by the user's options.
//!
//! The first mesh is the user's own, or Delaunay's, or Delaunay's constrained to follow the lines.
//! The [`steps`] then flip and peel it. [`thinned()`] takes the same steps for some of the vertices
//! of a finished mesh.

mod lines;
mod own_triangles;
pub(super) mod segments;
mod shore;
mod steps;
mod thinning;

pub use own_triangles::first_overlapping;
#[cfg(test)]
pub use thinning::Thinned;
pub use thinning::thinned;

use super::mirror::Symmetry;
use super::{Edge, Mesh, Options};
use crate::error::Setting;
use crate::points::Row;
use crate::points::clean::CleanPoints;
use crate::progress::Progress;
use crate::text::{count, significant};
use crate::{Note, Result};

/// The quality of an equilateral triangle, which no other reaches.
const BEST_QUALITY: f64 = 0.5;

/// The mesh of the cleaned points. Lines may add vertices to `cleaned`, and the vertices that end
/// in no triangle are taken out of it. Its notes tell of both.
pub fn triangulate(
    cleaned: &mut CleanPoints,
    options: &Options,
    progress: &Progress,
) -> Result<Mesh> {
    check_trim(options.trim)?;
    let mut mesh = first_mesh(cleaned, options, progress)?;
    mesh.hand_flips = hand_flips(cleaned, options);
    let mirror = options.mirror.filter(|_| !options.has_own_cells());
    let symmetry = mirror.and_then(|mirror| Symmetry::of(&mesh, mirror, &cleaned.frame));
    if let Some(symmetry) = &symmetry {
        symmetry.impose(&mut mesh);
    }
    let changes = steps::finish(&mut mesh, options, &cleaned.frame, progress)?;

    if let Some(flaw) = symmetry.and_then(|symmetry| symmetry.flaw(&mesh)) {
        let site = cleaned.frame.user_xy(flaw).to_array();
        let [x, y] = site.map(|coordinate| significant(coordinate, 3));
        let text = format!("the triangles are not symmetric: put a point near ({x}, {y})");
        cleaned.notes.push(Note::warning(text).see(Setting::Mirror));
    }
    let unfit = options.flips.len() - changes.flipped_by_hand;
    if unfit > 0 {
        let unfit = count(unfit, "edge flip");
        let text = format!("{unfit} no longer fit the mesh");
        cleaned.notes.push(Note::info(text));
    }
    if options.trim > 0.0 {
        let trimmed = count(changes.trimmed, "thin triangle");
        let text = format!("trimmed {trimmed} off the border");
        cleaned.notes.push(Note::info(text));
    }
    Ok(mesh)
}

fn check_trim(trim: f64) -> Result<()> {
    if (0.0..=BEST_QUALITY).contains(&trim) {
        return Ok(());
    }
    let refusal = error!(
        Argument,
        "the trim is a ratio from 0 to {BEST_QUALITY}, not {trim}"
    );
    Err(refusal.see(Setting::Trim))
}

fn first_mesh(cleaned: &mut CleanPoints, options: &Options, progress: &Progress) -> Result<Mesh> {
    if options.has_own_cells() {
        ensure!(
            !options.has_lines(),
            Argument,
            "a boundary or breaklines cannot be added to your own triangles; leave one of them out"
        );
        return own_triangles::mesh(cleaned, options, progress);
    }
    let mut mesh = steps::delaunay_mesh(cleaned.nodes.flat_sites(), progress)?;
    if options.has_lines() {
        mesh = lines::follow(mesh, cleaned, options, progress)?;
    }
    steps::tidy(&mut mesh, options);
    Ok(mesh)
}

/// The user's flips as edges, less those with an end that the mesh leaves out.
fn hand_flips(cleaned: &CleanPoints, options: &Options) -> Vec<Edge> {
    let edge = |&[from, to]: &[Row; 2]| Some([cleaned.vertex(from)?, cleaned.vertex(to)?]);
    options.flips.iter().filter_map(edge).collect()
}
