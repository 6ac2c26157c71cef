//! From cleaned sites to tetrahedra, by the user's options.

use super::{Corners, Optimise, TetraId, TetraMesh, Tetrahedron, delaunay, flips};
use crate::mesh::{LEAST_TOLERANCE, Options, own_cells};
use crate::points::VertexId;
use crate::points::clean::CleanPoints;
use crate::progress::Progress;
use crate::reference::List;
use crate::text::count;
use crate::{Note, Result};
use glam::DVec3;
use rayon::prelude::*;

/// The tolerance of a Delaunay mesh, in local units. It is above the height of the flat tetrahedra
/// that are peeled off the hull, so a query in one of them still gets a value.
const DELAUNAY_TOLERANCE: f64 = 1e-7;

impl TetraMesh {
    /// The mesh of the cleaned points. Those in none of the user's own tetrahedra are taken out of
    /// `cleaned`.
    pub fn build(
        cleaned: &mut CleanPoints,
        options: &Options,
        progress: &Progress,
    ) -> Result<Self> {
        let mut mesh = if options.has_own_cells() {
            Self::own(cleaned, options, progress)?
        } else {
            Self::plain(cleaned.nodes.sites.clone(), options.optimise, progress)?
        };
        progress.check()?;
        mesh.tolerance = mesh.tolerance.max(cleaned.frame.rounding());
        cleaned.notes.extend(mesh.warning_of_flat_members());
        Ok(mesh)
    }

    /// The mesh that the `kept` vertices would get alone, numbered by their places in that list.
    /// The user's own tetrahedra give way to Delaunay's.
    pub fn thinned(
        &self,
        kept: &[VertexId],
        options: &Options,
        progress: &Progress,
    ) -> Result<Self> {
        let sites = kept.iter().map(|&vertex| self.sites[vertex]).collect();
        let mut mesh = Self::plain(sites, options.optimise, progress)?;
        mesh.tolerance = mesh.tolerance.max(self.tolerance);
        Ok(mesh)
    }

    /// The Delaunay mesh of clean sites, improved by flips.
    fn plain(sites: Vec<DVec3>, optimise: Optimise, progress: &Progress) -> Result<Self> {
        let tetrahedra = delaunay::tetrahedralise(&sites, progress)?;
        let tetrahedra = flips::without_flat(&sites, tetrahedra, progress)?;
        let tetrahedra = flips::optimised(&sites, tetrahedra, optimise, progress)?;
        Ok(Self::new(sites, tetrahedra, DELAUNAY_TOLERANCE))
    }

    /// The user's own tetrahedra, checked and then improved by flips.
    fn own(cleaned: &mut CleanPoints, options: &Options, progress: &Progress) -> Result<Self> {
        let mut tetrahedra = own_cells::corners(cleaned, options, List::Tetrahedra)?;
        let is_flat = |&corners: &Corners| Tetrahedron::of(&cleaned.nodes.sites, corners).is_flat();
        if let Some(flat) = own_cells::list_of(&tetrahedra, List::Tetrahedra, is_flat) {
            return Err(error!(Data, "these have no volume: {flat}"));
        }
        cleaned.keep_used(tetrahedra.as_flattened_mut(), "in no tetrahedron");

        let given = Self::new(cleaned.nodes.sites.clone(), tetrahedra, LEAST_TOLERANCE);
        let covered = given.ids().filter(|&id| given.is_covered(id)).count();
        ensure!(
            covered == 0,
            Data,
            "the tetrahedra overlap ({covered} of them have their centre in another)"
        );
        let flipped = flips::optimised(&given.sites, given.tetrahedra, options.optimise, progress)?;
        Ok(Self::new(given.sites, flipped, LEAST_TOLERANCE))
    }

    /// Whether an earlier tetrahedron holds this one's centre.
    fn is_covered(&self, id: TetraId) -> bool {
        let centre = self.tetrahedron(id).at([0.25; 4]);
        self.locate(centre).is_some_and(|(holder, _)| holder != id)
    }

    fn warning_of_flat_members(&self) -> Option<Note> {
        let is_flat = |corners: &&Corners| Tetrahedron::of(&self.sites, **corners).is_flat();
        let flat = self.tetrahedra.par_iter().filter(is_flat).count();
        if flat == 0 {
            return None;
        }
        Some(Note::warning(format!(
            "{} of the mesh are flat to rounding; values may step across them",
            count(flat, "tetrahedron")
        )))
    }
}
