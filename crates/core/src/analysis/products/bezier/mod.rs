//! A surface as triangular Bezier patches, for other programs.
//!
//! The pieces of a polynomial scheme are such patches already. Any other scheme is
//! [approximated](approximation).

mod approximation;
pub mod quadrilaterals;
#[cfg(test)]
mod tests;

use crate::error::Setting;
use crate::math::bezier::ordinates;
use crate::mesh::{HalfEdge, TriangleId};
use crate::points::{GroundUnits, VertexId};
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::schemes::patch::{Patch, Split};
use crate::text::{count, grouped, significant};
use crate::{Note, Result, limits};
use glam::DVec2;
use std::collections::HashMap;

/// The usual tolerance, as a share of the range of the heights.
const USUAL_TOLERANCE: f64 = 1e-4;

/// Heights over a conforming triangulation: neighbours share a whole side, and its two corners.
#[derive(Clone, Debug, PartialEq)]
pub struct BezierMesh {
    pub degree: usize,
    /// In the user's coordinates.
    pub sites: Vec<DVec2>,
    /// Counter-clockwise.
    pub triangles: Vec<[VertexId; 3]>,
    /// The net of each triangle in turn, in the order of [`crate::math::bezier::slot`].
    pub ordinates: Vec<f64>,
    /// The largest difference in height from the surface that was found; `None` for its own pieces.
    pub error: Option<f64>,
    pub ground: GroundUnits,
    /// Whether the surface has a mask, which the patches ignore.
    pub ignores_mask: bool,
    /// Names the scheme, and any smoothing.
    pub description: String,
}

impl BezierMesh {
    /// `tolerance` is in units of height. A polynomial scheme does not need it.
    pub fn of(surface: &Surface, tolerance: Option<f64>, progress: &Progress) -> Result<Self> {
        if let Some(tolerance) = tolerance.filter(|&own| !(own > 0.0 && limits::is_moderate(own))) {
            let refusal = error!(Argument, "a tolerance must be positive, not {tolerance}");
            return Err(refusal.see(Setting::Tolerance));
        }
        let mut mesh = match degree_of(surface) {
            Some(degree) => Self::exact(surface, degree, progress)?,
            None => {
                let tolerance = tolerance.unwrap_or_else(|| usual_tolerance(surface));
                approximation::within(surface, tolerance, progress)?
            }
        };
        for site in &mut mesh.sites {
            *site = surface.data.frame.user_xy(*site);
        }
        Ok(mesh)
    }

    /// With the surface's own sites, which are still local.
    fn without_patches(surface: &Surface, degree: usize) -> Self {
        let mut description = surface.report.scheme.name.to_owned();
        if let Some(statement) = surface.report.smoothing_statement() {
            description += &format!(", {statement}");
        }
        Self {
            degree,
            sites: surface.data.mesh.sites.clone(),
            triangles: Vec::new(),
            ordinates: Vec::new(),
            error: None,
            ground: surface.data.frame.ground,
            ignores_mask: surface.measured.mask.is_some(),
            description,
        }
    }

    fn exact(surface: &Surface, degree: usize, progress: &Progress) -> Result<Self> {
        let mesh = &surface.data.mesh;
        let pieces = surface.patch(TriangleId(0)).split.pieces();
        check_count(mesh.triangles.len() * pieces)?;

        let mut whole = Self::without_patches(surface, degree);
        let mut cuts = HashMap::new();
        progress.stage("Collecting the patches", mesh.triangles.len())?;
        for id in mesh.ids() {
            let patch = surface.patch(id);
            let expected = pieces * ordinates(degree);
            let nets = patch.all_ordinates().filter(|nets| nets.len() == expected);
            let nets = nets.ok_or_else(|| error!(Internal, "the patches are not all alike"))?;
            whole.ordinates.extend(nets);
            whole.add_pieces(surface, id, &patch, &mut cuts);
            progress.step()?;
        }
        Ok(whole)
    }

    /// Adds the triangles of [`Split::corners`]. `cuts` has the vertex that splits a side, until its
    /// twin has taken it.
    fn add_pieces(
        &mut self,
        surface: &Surface,
        id: TriangleId,
        patch: &Patch,
        cuts: &mut HashMap<HalfEdge, VertexId>,
    ) {
        let mesh = &surface.data.mesh;
        if let Split::Whole = patch.split {
            return self.triangles.push(mesh.triangles[id]);
        }
        let centre = self.add_site(patch.piece(0).0[0]);
        for side in id.sides() {
            let [from, to] = mesh.ends(side);
            if let Split::Thirds = patch.split {
                self.triangles.push([centre, from, to]);
                continue;
            }
            let cut = match mesh.twin(side).and_then(|twin| cuts.remove(&twin)) {
                Some(cut) => cut,
                None => {
                    let cut = self.add_site(patch.piece(2 * side.corner()).0[2]);
                    cuts.insert(side, cut);
                    cut
                }
            };
            self.triangles
                .extend([[centre, from, cut], [centre, cut, to]]);
        }
    }

    fn add_site(&mut self, site: DVec2) -> VertexId {
        self.sites.push(site);
        VertexId::new(self.sites.len() - 1)
    }

    /// Each patch's corners, and its net.
    pub fn patches(&self) -> impl Iterator<Item = ([VertexId; 3], &[f64])> {
        let nets = self.ordinates.chunks(ordinates(self.degree));
        self.triangles.iter().copied().zip(nets)
    }

    /// What the patches are, and how far they are from the surface.
    pub fn summary(&self) -> String {
        let patches = count(self.triangles.len(), "Bezier triangle");
        let accuracy = match self.error {
            Some(error) => format!("largest measured error {}", significant(error, 2)),
            None => "exact".to_owned(),
        };
        format!("{patches} of degree {}, {accuracy}", self.degree)
    }

    pub fn warning(&self) -> Option<Note> {
        self.ignores_mask.then(|| {
            Note::warning(
                "patches are not trimmed, so they ignore the mask and the longest edge; \
                 a boundary cuts the mesh itself",
            )
        })
    }
}

/// `None` if the scheme is not polynomial.
pub fn degree_of(surface: &Surface) -> Option<usize> {
    Some(surface.patch(TriangleId(0)).net(0)?.degree)
}

pub fn usual_tolerance(surface: &Surface) -> f64 {
    let data = &surface.measured;
    (USUAL_TOLERANCE * data.value_unit()).max(data.value_rounding())
}

/// The powers `[i, j, k]` in the order of BezierView: from corner 0 to corner 1, and then row by row
/// towards corner 2.
pub fn bezierview_order(degree: usize) -> impl Iterator<Item = [usize; 3]> {
    let in_row = move |k: usize| (0..=degree - k).map(move |j| [degree - j - k, j, k]);
    (0..=degree).flat_map(in_row)
}

fn check_count(patches: usize) -> Result<()> {
    ensure!(
        patches <= limits::BEZIER_PATCHES,
        Limit,
        "that takes at least {} patches; the limit is {}",
        grouped(patches),
        grouped(limits::BEZIER_PATCHES)
    );
    Ok(())
}
