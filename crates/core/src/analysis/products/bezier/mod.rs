//! A surface as triangular Bezier patches, for other programs.
//!
//! The [pieces] of a polynomial scheme are such patches already. Any other scheme is
//! [approximated](approximation).

mod approximation;
mod pieces;
pub mod quadrilaterals;
#[cfg(test)]
mod tests;

use crate::error::Setting;
use crate::mesh::TriangleId;
use crate::mesh::bezier::BezierMesh;
use crate::points::{GroundUnits, VertexId};
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::text::{count, significant};
use crate::{Note, Result, limits};
use glam::DVec2;

/// The usual tolerance, as a share of the range of the heights.
const USUAL_TOLERANCE: f64 = 1e-4;

#[derive(Clone, Debug, PartialEq)]
pub struct PatchExport {
    /// Its triangles are counter-clockwise. Those of a scheme are conforming: neighbours share a
    /// whole side, and its two corners.
    pub mesh: BezierMesh,
    /// The largest difference in height from the surface that was found; `None` for its own pieces.
    pub error: Option<f64>,
    pub ground: GroundUnits,
    /// Whether the surface has a mask, which the patches ignore.
    pub ignores_mask: bool,
    /// Names the scheme, and any smoothing.
    pub description: String,
}

impl PatchExport {
    /// `tolerance` is in units of height. A polynomial scheme does not need it.
    pub fn of(surface: &Surface, tolerance: Option<f64>, progress: &Progress) -> Result<Self> {
        surface.check_single("Bezier patches")?;
        if let Some(tolerance) = tolerance.filter(|&own| !(own > 0.0 && limits::is_moderate(own))) {
            let refusal = error!(Argument, "a tolerance must be positive, not {tolerance}");
            return Err(refusal.see(Setting::Tolerance));
        }
        let (mut mesh, error) = match degree_of(surface) {
            Some(degree) => (pieces::of(surface, degree, progress)?, None),
            None => {
                let tolerance = tolerance.unwrap_or_else(|| usual_tolerance(surface));
                let approximation = approximation::within(surface, tolerance, progress)?;
                (approximation.mesh, Some(approximation.error))
            }
        };
        for site in &mut mesh.sites {
            *site = surface.data.frame.user_xy(*site);
        }
        let mut description = surface.report.scheme.name.to_owned();
        if let Some(statement) = surface.report.statement() {
            description += &format!(", {statement}");
        }
        Ok(Self {
            mesh,
            error,
            ground: surface.data.frame.ground,
            ignores_mask: surface.measured.mask.is_some(),
            description,
        })
    }

    /// Patches that are of no surface.
    pub fn plain(mesh: BezierMesh) -> Self {
        Self {
            mesh,
            error: None,
            ground: GroundUnits::PLAIN,
            ignores_mask: false,
            description: "given patches".to_owned(),
        }
    }

    /// What the patches are, and how far they are from the surface.
    pub fn summary(&self) -> String {
        let patches = count(self.mesh.triangles.len(), "Bezier triangle");
        let accuracy = match self.error {
            Some(error) => format!("largest measured error {}", significant(error, 2)),
            None => "exact".to_owned(),
        };
        format!("{patches} of degree {}, {accuracy}", self.mesh.degree)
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

/// `None` if the scheme is not polynomial, or is creased.
pub fn degree_of(surface: &Surface) -> Option<usize> {
    let degree = surface.patch(TriangleId(0)).net(0)?.degree;
    (!surface.report.is_creased).then_some(degree)
}

pub fn usual_tolerance(surface: &Surface) -> f64 {
    let data = &surface.measured;
    (USUAL_TOLERANCE * data.value_unit()).max(data.value_rounding())
}

/// With the surface's own sites, which are still local.
fn without_patches(surface: &Surface, degree: usize) -> BezierMesh {
    BezierMesh {
        degree,
        sites: surface.data.mesh.sites.clone(),
        triangles: Vec::new(),
        ordinates: Vec::new(),
    }
}

fn add_site(mesh: &mut BezierMesh, site: DVec2) -> VertexId {
    mesh.sites.push(site);
    VertexId::new(mesh.sites.len() - 1)
}
