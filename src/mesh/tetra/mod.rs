//! Tetrahedra that fill the hull of sites in space and match face to face.

mod delaunay;
mod flips;
mod predicates;
mod tetrahedron;

pub use flips::Optimise;
pub use tetrahedron::Tetrahedron;

use super::build::given_cells;
use super::tree::BoxTree;
use super::{Options, Rings};
use crate::data::VertexId;
use crate::data::clean::Cleaned;
use crate::math::Bounds;
use crate::progress::Progress;
use crate::text::{count, first_few};
use crate::{Note, Result};
use glam::{DVec3, Vec3Swizzles};
use rayon::prelude::*;

index_type! {
    /// A tetrahedron of a [`TetraMesh`].
    TetraId
}

pub type Corners = [VertexId; 4];

/// The corners of the face opposite each corner.
pub const FACES: [[usize; 3]; 4] = [[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]];
pub const EDGES: [[usize; 2]; 6] = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];

/// Each tetrahedron lists its corners by rising z, then y, then x, so that results do not depend on the rows' order.
pub struct TetraMesh {
    pub sites: Vec<DVec3>,
    pub tetrahedra: Vec<Corners>,
    /// A query this near the mesh counts as in it.
    pub tolerance: f64,
    tree: BoxTree,
}

impl TetraMesh {
    fn new(sites: Vec<DVec3>, mut tetrahedra: Vec<Corners>, tolerance: f64) -> Self {
        tetrahedra
            .par_iter_mut()
            .for_each(|corners| corners.sort_unstable());
        tetrahedra.par_sort_unstable();
        let rising = |a: &VertexId, b: &VertexId| {
            sites[*a]
                .zyx()
                .to_array()
                .partial_cmp(&sites[*b].zyx().to_array())
        };
        tetrahedra
            .par_iter_mut()
            .for_each(|corners| corners.sort_by(|a, b| rising(a, b).unwrap_or(a.cmp(b))));
        let tree = BoxTree::new(tetrahedra.len(), |k| {
            Bounds::of(tetrahedra[k].map(|vertex| sites[vertex]))
        });
        Self {
            sites,
            tetrahedra,
            tolerance,
            tree,
        }
    }

    /// The Delaunay mesh of clean sites.
    pub fn plain(sites: Vec<DVec3>, optimise: Optimise, progress: &Progress) -> Result<Self> {
        let tetrahedra = flips::without_flat(&sites, delaunay::tetrahedralise(&sites, progress)?);
        let tetrahedra = flips::optimised(&sites, tetrahedra, optimise, progress)?;
        Ok(Self::new(sites, tetrahedra, 1e-7))
    }

    pub fn build(cleaned: &mut Cleaned, options: &Options, progress: &Progress) -> Result<Self> {
        let mut mesh = if options.cells.is_empty() {
            Self::plain(cleaned.nodes.sites.clone(), options.optimise, progress)?
        } else {
            let mut tetrahedra = given_cells::<4>(cleaned, options, "tetrahedron")?;
            let is_flat =
                |k: &usize| Tetrahedron::of(&cleaned.nodes.sites, tetrahedra[k - 1]).is_flat();
            let flat: Vec<_> = (1..=tetrahedra.len()).filter(is_flat).collect();
            ensure!(
                flat.is_empty(),
                "these tetrahedra (from 1) have no volume: {}",
                first_few(&flat)
            );
            cleaned.keep_used(tetrahedra.as_flattened_mut(), "in no tetrahedron");
            let sites = cleaned.nodes.sites.clone();
            let given = Self::new(sites.clone(), tetrahedra, 1e-9);
            let is_covered = |id| {
                given
                    .locate(given.tetrahedron(id).at([0.25; 4]))
                    .is_some_and(|found| found.0 != id)
            };
            let covered = given.ids().filter(|&id| is_covered(id)).count();
            ensure!(
                covered == 0,
                "the tetrahedra overlap ({covered} of them have their centre in another)"
            );
            Self::new(
                sites.clone(),
                flips::optimised(&sites, given.tetrahedra, options.optimise, progress)?,
                1e-9,
            )
        };
        mesh.tolerance = mesh.tolerance.max(cleaned.frame.rounding());
        let flat = mesh
            .tetrahedra
            .par_iter()
            .filter(|&&corners| Tetrahedron::of(&mesh.sites, corners).is_flat())
            .count();
        if flat > 0 {
            let flat = count(flat, "tetrahedron");
            cleaned.notes.push(Note::warning(format!(
                "{flat} of the mesh are flat to rounding; values may step across them"
            )));
        }
        Ok(mesh)
    }

    pub fn ids(&self) -> impl Iterator<Item = TetraId> + use<> {
        (0..self.tetrahedra.len()).map(TetraId::new)
    }

    #[inline]
    pub fn tetrahedron(&self, id: TetraId) -> Tetrahedron {
        Tetrahedron::of(&self.sites, self.tetrahedra[id])
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.sites.iter().copied())
    }

    /// The tetrahedra at each vertex.
    pub fn stars(&self) -> Rings<TetraId> {
        Rings::new(self.sites.len(), || {
            self.ids()
                .flat_map(|id| self.tetrahedra[id].map(|vertex| (vertex, id)))
        })
    }

    /// Each face as a tetrahedron and the corner opposite it, with the same for its other side if it has one.
    #[cfg(test)]
    pub fn faces(&self) -> Vec<(Face, Option<Face>)> {
        let key = |&(id, corner): &Face| FACES[corner].map(|k| self.tetrahedra[id][k]);
        let mut all: Vec<Face> = self
            .ids()
            .flat_map(|id| [0, 1, 2, 3].map(|corner| (id, corner)))
            .collect();
        all.par_sort_by_key(key);
        all.chunk_by(|a, b| key(a) == key(b))
            .map(|sides| (sides[0], sides.get(1).copied()))
            .collect()
    }

    /// The tetrahedra whose boxes overlap `area`, in order.
    pub fn within(&self, area: &Bounds) -> Vec<TetraId> {
        let mut found = Vec::new();
        self.tree.visit(area, |k| found.push(TetraId::new(k)));
        found.retain(|&id| Bounds::of(self.tetrahedron(id).0).overlaps(area));
        found
    }

    pub fn locate(&self, point: DVec3) -> Option<(TetraId, [f64; 4])> {
        let holding = self.tree.find(&Bounds::of([point]), |k| {
            let tetrahedron = self.tetrahedron(TetraId::new(k));
            let b = Bounds::of(tetrahedron.0)
                .contains(point)
                .then(|| tetrahedron.bary(point))?;
            (b.iter().all(|&weight| weight >= 0.0) && !tetrahedron.is_flat())
                .then_some((TetraId::new(k), b))
        });
        holding.or_else(|| self.nearest(point, self.tolerance))
    }

    /// The point of the mesh nearest to `point`, if it is within `reach`.
    pub fn nearest(&self, point: DVec3, reach: f64) -> Option<(TetraId, [f64; 4])> {
        let found = self.tree.nearest(point, reach * reach, |k| {
            let tetrahedron = self.tetrahedron(TetraId::new(k));
            let is_far = Bounds::of(tetrahedron.0).distance_squared(point) > reach * reach;
            if is_far || tetrahedron.is_flat() {
                ([0.0; 4], f64::NAN)
            } else {
                tetrahedron.nearest(point)
            }
        });
        found.map(|(k, b)| (TetraId::new(k), b))
    }
}

#[cfg(test)]
pub type Face = (TetraId, usize);
