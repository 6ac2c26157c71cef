//! Triangular Bezier patches as heights over the plane, as they come in and go out.

use super::build::first_overlapping;
use super::{Mesh, Triangle};
use crate::math::Bounds;
use crate::math::bezier::{bezierview_order, ordinates, powers, slot};
use crate::math::curve_order::order_along_curve;
use crate::points::{Frame, Points, VertexId};
use crate::progress::Progress;
use crate::reference::{Item, List};
use crate::text::grouped;
use crate::{Result, limits};
use glam::DVec2;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;

/// Corners are one within this share of the largest coordinate. So a point that two triangles each
/// work out for themselves joins them.
const SAME_CORNER: f64 = 64.0 * f64::EPSILON;

/// Corners are looked up on a grid of that spacing. Rounding can put two into adjacent cells.
#[rustfmt::skip]
const CELL_AND_NEIGHBOURS: [[i64; 2]; 9] = [
    [0, 0], [0, -1], [0, 1], [-1, 0], [-1, -1], [-1, 1], [1, 0], [1, -1], [1, 1],
];

/// Patches may lie so many times the data's extent away from it.
const FARTHEST: f64 = 1e6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BezierMesh {
    pub degree: usize,
    /// In the user's coordinates.
    pub sites: Vec<DVec2>,
    pub triangles: Vec<[VertexId; 3]>,
    /// The net of each triangle in turn, in the order of [`slot`].
    pub ordinates: Vec<f64>,
}

/// The same patches on a [`Mesh`], in its coordinates and its order.
pub struct MeshedPatches {
    pub mesh: Mesh,
    pub ordinates: Vec<f64>,
    /// By vertex, as one of the patches there has it.
    pub heights: Vec<f64>,
}

fn patch_number(index: usize) -> Item {
    let list = List::Patches;
    Item { list, index }
}

impl BezierMesh {
    /// `listed` has the net of each triangle in turn, in the [order of BezierView](bezierview_order).
    pub fn new(sites: Vec<DVec2>, triangles: Vec<[VertexId; 3]>, listed: &[f64]) -> Result<Self> {
        Self::check_count(triangles.len())?;
        let is_degree = |&degree: &usize| triangles.len() * ordinates(degree) == listed.len();
        let degree = (1..=limits::BEZIER_DEGREE).find(is_degree).ok_or_else(|| {
            error!(
                Data,
                "{} ordinates do not suit {} triangles: each has (n + 1)(n + 2) / 2, for a degree \
                 n from 1 to {}",
                listed.len(),
                triangles.len(),
                limits::BEZIER_DEGREE
            )
        })?;
        let mut all = vec![0.0; listed.len()];
        let size = ordinates(degree);
        for (net, listed) in all.chunks_mut(size).zip(listed.chunks(size)) {
            for ([_, j, k], &ordinate) in bezierview_order(degree).zip(listed) {
                net[slot(j, k)] = ordinate;
            }
        }
        let mesh = Self {
            degree,
            sites,
            triangles,
            ordinates: all,
        };
        mesh.validate()?;
        Ok(mesh)
    }

    /// The ordinates as [`Self::new`] takes them.
    pub fn listed_ordinates(&self) -> Vec<f64> {
        let mut listed = Vec::with_capacity(self.ordinates.len());
        for (_, net) in self.patches() {
            listed.extend(bezierview_order(self.degree).map(|[_, j, k]| net[slot(j, k)]));
        }
        listed
    }

    /// Each patch's corners, and its net.
    pub fn patches(&self) -> impl Iterator<Item = ([VertexId; 3], &[f64])> {
        let nets = self.ordinates.chunks(ordinates(self.degree));
        self.triangles.iter().copied().zip(nets)
    }

    pub fn check_count(patches: usize) -> Result<()> {
        ensure!(patches > 0, Data, "there are no patches");
        ensure!(
            patches <= limits::BEZIER_PATCHES,
            Limit,
            "{} patches are more than the limit of {}",
            grouped(patches),
            grouped(limits::BEZIER_PATCHES)
        );
        Ok(())
    }

    /// For patches that come in.
    pub fn check_size(patches: usize, degree: usize) -> Result<()> {
        Self::check_count(patches)?;
        ensure!(
            patches * ordinates(degree) <= limits::BEZIER_ORDINATES,
            Limit,
            "{} patches of degree {degree} have more control points than the limit of {}",
            grouped(patches),
            grouped(limits::BEZIER_ORDINATES)
        );
        Ok(())
    }

    /// Checks what a scene file or a library call could have got wrong.
    pub fn validate(&self) -> Result<()> {
        Self::check_count(self.triangles.len())?;
        let is_sized = (1..=limits::BEZIER_DEGREE).contains(&self.degree)
            && self.ordinates.len() == self.triangles.len() * ordinates(self.degree);
        ensure!(
            is_sized,
            Data,
            "the patches' ordinates do not suit their degree"
        );
        Self::check_size(self.triangles.len(), self.degree)?;
        for (index, (corners, net)) in self.patches().enumerate() {
            let patch = patch_number(index);
            let mut numbers = Vec::from(net);
            for corner in corners {
                let count = self.sites.len();
                let site = self.sites.get(corner.index()).ok_or_else(|| {
                    error!(
                        Data,
                        "{patch} has the corner {}, but there are {count} points", corner.0
                    )
                })?;
                numbers.extend(site.to_array());
            }
            ensure!(
                numbers.into_iter().all(limits::is_moderate),
                Data,
                "{patch}: every number must be finite and at most {:e} in size",
                limits::MAGNITUDE
            );
        }
        Ok(())
    }

    /// The distinct corners, and the triangles as indices of those.
    fn welded(&self) -> (Vec<DVec2>, Vec<[VertexId; 3]>) {
        let used = self.triangles.as_flattened().iter();
        let bounds = Bounds::of(used.map(|&corner| self.sites[corner].extend(0.0)));
        let largest = bounds.min.abs().max(bounds.max.abs()).truncate();
        let cell = (SAME_CORNER * largest).max(DVec2::splat(f64::MIN_POSITIVE));

        let mut sites = Vec::new();
        let mut known = HashMap::new();
        let mut weld = |corner: VertexId| {
            let site = self.sites[corner];
            let [x, y] = (site / cell).round().as_i64vec2().to_array();
            for [i, j] in CELL_AND_NEIGHBOURS {
                if let Some(&vertex) = known.get(&[x + i, y + j]) {
                    return vertex;
                }
            }
            let vertex = VertexId::new(sites.len());
            sites.push(site);
            known.insert([x, y], vertex);
            vertex
        };
        let triangles = self
            .triangles
            .iter()
            .map(|corners| corners.map(&mut weld))
            .collect();
        (sites, triangles)
    }

    /// Each with the height of the last patch that has it.
    pub fn corners(&self) -> Vec<[f64; 3]> {
        let (sites, triangles) = self.welded();
        let heights = corner_heights(sites.len(), &triangles, self.degree, &self.ordinates);
        let point = |(site, height): (DVec2, f64)| site.extend(height).to_array();
        sites.into_iter().zip(heights).map(point).collect()
    }

    pub fn corner_points(&self) -> Points {
        Points::surface(self.corners())
    }

    /// Refuses patches that have no area, or that overlap.
    pub fn meshed(&self, frame: &Frame, progress: &Progress) -> Result<MeshedPatches> {
        self.validate()?;
        let (sites, mut triangles) = self.welded();
        let sites = sorted_along_curve(sites, &mut triangles, frame);
        ensure!(
            sites.iter().all(|site| site.abs().max_element() < FARTHEST),
            Data,
            "the patches lie far from the points; are their x and y in the same units?"
        );

        // A mesh orders the triangles and their corners in its own way.
        let mut index_of = HashMap::with_capacity(triangles.len());
        let mut upwards = triangles.clone();
        for (index, corners) in upwards.iter_mut().enumerate() {
            let patch = patch_number(index);
            let shape = Triangle(corners.map(|corner| sites[corner]));
            ensure!(
                shape.has_area(),
                Data,
                "{patch} has no area in the x, y plane"
            );
            if shape.turn() < 0.0 {
                corners.swap(1, 2);
            }
            if let Some(earlier) = index_of.insert(sorted(*corners), index) {
                return Err(error!(Data, "{patch} overlaps {}", patch_number(earlier)));
            }
        }
        let mesh = Mesh::new(sites, upwards);
        // Patches that cross need not hold one another's probes, but then a free side crosses.
        let free_sides: Vec<_> = mesh.border().collect();
        let covered = first_overlapping(&mesh, progress)?;
        let crossed =
            progress.map_each(free_sides.len(), |side| mesh.crossed_by(free_sides[side]))?;
        if let Some(id) = covered.or(crossed.into_iter().flatten().next()) {
            let patch = patch_number(index_of[&sorted(mesh.triangles[id])]);
            return Err(error!(Data, "{patch} overlaps another, seen from above"));
        }

        let size = ordinates(self.degree);
        let mut all = Vec::with_capacity(self.ordinates.len());
        for &corners in &mesh.triangles {
            let index = index_of[&sorted(corners)];
            let net = &self.ordinates[index * size..][..size];
            // Which corner in the mesh each of the given corners has become.
            let in_mesh = |vertex| corners.iter().position(|&own| own == vertex).unwrap_or(0);
            let [_, second, third] = triangles[index].map(in_mesh);
            all.extend(powers(self.degree).map(|powers| net[slot(powers[second], powers[third])]));
        }
        Ok(MeshedPatches {
            heights: corner_heights(mesh.sites.len(), &mesh.triangles, self.degree, &all),
            ordinates: all,
            mesh,
        })
    }
}

fn sorted(mut corners: [VertexId; 3]) -> [VertexId; 3] {
    corners.sort_unstable();
    corners
}

/// The local sites in the order that a mesh needs. The triangles are renumbered to match.
fn sorted_along_curve(
    sites: Vec<DVec2>,
    triangles: &mut [[VertexId; 3]],
    frame: &Frame,
) -> Vec<DVec2> {
    let local: Vec<_> = sites.into_iter().map(|site| frame.local_xy(site)).collect();
    let order = order_along_curve(&local);
    let mut new_ids = vec![VertexId::default(); local.len()];
    for (new, &old) in order.iter().enumerate() {
        new_ids[old] = VertexId::new(new);
    }
    for corner in triangles.as_flattened_mut() {
        *corner = new_ids[*corner];
    }
    order.into_iter().map(|old| local[old]).collect()
}

fn corner_heights(
    count: usize,
    triangles: &[[VertexId; 3]],
    degree: usize,
    nets: &[f64],
) -> Vec<f64> {
    let mut heights = vec![0.0; count];
    for (corners, net) in triangles.iter().zip(nets.chunks(ordinates(degree))) {
        for (&corner, slot) in corners.iter().zip([0, slot(degree, 0), slot(0, degree)]) {
            heights[corner] = net[slot];
        }
    }
    heights
}
