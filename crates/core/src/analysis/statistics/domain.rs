//! Where a surface is measured: its triangles, cut exactly to the region, the mask, and for a
//! difference the other surface's triangles and mask.

use crate::Result;
use crate::math::{Bary, Bounds, combine, span};
use crate::mesh::mask::Facets;
use crate::mesh::triangle::clipped;
use crate::mesh::{Triangle, TriangleId};
use crate::points::Frame;
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::schemes::patch::{CORNERS, Patch};
use glam::{DVec2, DVec3};
use std::rc::Rc;

/// A difference of two fits to the same points is 0 at all of them. Its range is taken to be at
/// least this share of theirs.
const LEAST_DIFFERENCE: f64 = 0.01;
/// The range of a difference is judged at about so many vertices.
const SAMPLED_VERTICES: usize = 2000;

/// Its local coordinates are those of the first surface.
pub struct Domain<'a> {
    pub first: &'a Surface,
    second: Option<&'a Surface>,
    region: Option<Bounds>,
}

/// The size of the heights.
#[derive(Clone, Copy)]
pub struct Scale {
    /// In the middle of their range.
    pub datum: f64,
    pub range: f64,
    pub rounding: f64,
}

/// Of a part. All three change linearly along a side.
#[derive(Clone, Copy)]
struct Corner {
    site: DVec2,
    /// Its barycentric coordinates in the patch of each surface.
    in_first: DVec3,
    in_second: DVec3,
}

impl Corner {
    fn at(triangle: &Triangle, b: Bary) -> Self {
        Self {
            site: triangle.at(b),
            in_first: b.into(),
            in_second: DVec3::ZERO,
        }
    }

    fn mix(corners: [Self; 3], b: Bary) -> Self {
        Self {
            site: combine(&corners.map(|corner| corner.site), b),
            in_first: combine(&corners.map(|corner| corner.in_first), b),
            in_second: combine(&corners.map(|corner| corner.in_second), b),
        }
    }

    fn lerp(self, other: Self, share: f64) -> Self {
        Self::mix([self, other, other], [1.0 - share, share, 0.0])
    }
}

/// A triangle that lies in one piece of the first surface, and in one patch of the second.
pub struct Part<'a> {
    domain: &'a Domain<'a>,
    corners: [Corner; 3],
    first: Rc<Patch>,
    second: Option<Rc<Patch>>,
}

impl Part<'_> {
    pub fn shape(&self) -> Triangle {
        shape_of(self.corners)
    }

    /// At points in its own barycentric coordinates.
    pub fn heights<const N: usize>(&self, points: [Bary; N]) -> [f64; N] {
        let of_patch = |surface: &Surface, patch: &Patch, corners: [DVec3; 3]| {
            // Rounding must not put a point outside the patch.
            let in_patch = points.map(|b| combine(&corners, b).max(DVec3::ZERO).to_array());
            let mut heights = [0.0; N];
            patch.heights(&in_patch, &mut heights);
            heights.map(|height| surface.report.signed(height))
        };
        let in_first = self.corners.map(|corner| corner.in_first);
        let mut heights = of_patch(self.domain.first, &self.first, in_first);
        if let (Some(surface), Some(patch)) = (self.domain.second, &self.second) {
            let others = of_patch(surface, patch, self.corners.map(|corner| corner.in_second));
            for (height, other) in heights.iter_mut().zip(others) {
                *height -= other;
            }
        }
        heights
    }
}

fn shape_of(corners: [Corner; 3]) -> Triangle {
    Triangle(corners.map(|corner| corner.site))
}

/// The triangles of a convex polygon.
fn fan(polygon: Vec<Corner>) -> impl Iterator<Item = [Corner; 3]> {
    let triangles = (2..polygon.len()).map(move |k| [polygon[0], polygon[k - 1], polygon[k]]);
    triangles.filter(|&corners| shape_of(corners).area() > 0.0)
}

/// What the mask of a surface leaves of a triangle. `site` is in that surface's frame.
fn unmasked(
    surface: &Surface,
    corners: [Corner; 3],
    site: impl Fn(&Corner) -> DVec2,
) -> Vec<[Corner; 3]> {
    let Some(mask) = &surface.measured.mask else {
        return vec![corners];
    };
    let whole = Facets {
        points: corners.into(),
        triangles: vec![[0, 1, 2]],
    };
    let Facets { points, triangles } =
        mask.cut(whole, surface.measured.mesh.tolerance, site, Corner::mix);
    let corners = |numbers: &[u32; 3]| numbers.map(|number| points[number as usize]);
    triangles.iter().map(corners).collect()
}

impl<'a> Domain<'a> {
    pub fn new(surface: &'a Surface, region: Option<Bounds>) -> Self {
        let (first, second) = match surface.terms.as_deref() {
            Some([first, second]) => (first, Some(second)),
            None => (surface, None),
        };
        if let Some(second) = second {
            second.data.mesh.prepare_search();
        }
        Self {
            first,
            second,
            region: region.map(|region| first.data.frame.local_bounds(region)),
        }
    }

    pub fn frame(&self) -> &Frame {
        &self.first.data.frame
    }

    /// Why there is nothing to measure.
    pub fn emptiness(&self) -> &'static str {
        match self.second {
            Some(_) => "the two surfaces have no ground in common",
            None => "the mask and the region leave nothing to measure",
        }
    }

    pub fn scale(&self) -> Scale {
        let data = &self.first.data;
        let rounding = data.rounding_of_size();
        let Some(second) = self.second else {
            let [low, high] = data.range;
            return Scale {
                datum: low.midpoint(high),
                range: data.value_unit(),
                rounding,
            };
        };
        let difference = |(&site, height): (&DVec2, &f64)| {
            height - second.local_height(second.data.frame.local_from(&data.frame, site))
        };
        let vertices = data.mesh.sites.iter().zip(&data.values);
        let sample = vertices.step_by(1 + data.values.len() / SAMPLED_VERTICES);
        let [low, high] = span(sample.map(difference));
        Scale {
            datum: if low <= high { low.midpoint(high) } else { 0.0 },
            range: (high - low).max(LEAST_DIFFERENCE * data.value_unit()),
            rounding: rounding.max(second.data.rounding_of_size()),
        }
    }

    /// Of a triangle, on the ground.
    pub fn area_of(&self, shape: &Triangle) -> f64 {
        shape.area()
            * self
                .frame()
                .ground_unit_at(shape.centroid())
                .element_product()
    }

    /// Whether a triangle counts whole, with the first surface's own heights.
    pub fn takes_all_of(&self, triangle: &Triangle) -> bool {
        let data = &self.first.measured;
        let is_in = |region: Bounds| {
            triangle
                .0
                .iter()
                .all(|site| region.contains(site.extend(0.0)))
        };
        self.second.is_none()
            && self.region.is_none_or(is_in)
            && data
                .mask
                .as_ref()
                .is_none_or(|mask| mask.holds_all(triangle, data.mesh.tolerance))
    }

    /// What the region and the first mask leave of the part of a triangle with these corners.
    fn inside(&self, triangle: &Triangle, corners: [Bary; 3]) -> Vec<[Corner; 3]> {
        let mut polygon = corners.map(|b| Corner::at(triangle, b)).to_vec();
        if let Some(Bounds { min, max }) = self.region {
            for axis in 0..2 {
                polygon = clipped(&polygon, |at| at.site[axis] - min[axis], Corner::lerp);
                polygon = clipped(&polygon, |at| max[axis] - at.site[axis], Corner::lerp);
            }
        }
        let masked = |corners| unmasked(self.first, corners, |corner| corner.site);
        fan(polygon).flat_map(masked).collect()
    }

    /// That of the first surface alone.
    pub fn area(&self, progress: &Progress) -> Result<f64> {
        let mesh = &self.first.data.mesh;
        let of_triangle = |index| -> f64 {
            let parts = self.inside(&mesh.triangle(TriangleId::new(index)), CORNERS);
            parts
                .into_iter()
                .map(|corners| self.area_of(&shape_of(corners)))
                .sum()
        };
        Ok(progress
            .map_each(mesh.triangles.len(), of_triangle)?
            .iter()
            .sum())
    }

    /// The whole of a piece, in a triangle that [counts whole](Self::takes_all_of).
    pub fn whole_piece(&self, patch: &Rc<Patch>, piece: usize) -> Part<'_> {
        Part {
            domain: self,
            corners: patch
                .split
                .corners(piece)
                .map(|b| Corner::at(&patch.triangle, b)),
            first: patch.clone(),
            second: None,
        }
    }

    pub fn parts(&self, patch: &Rc<Patch>) -> Vec<Part<'_>> {
        let pieces = (0..patch.split.pieces()).map(|piece| patch.split.corners(piece));
        let inside: Vec<_> = pieces
            .flat_map(|corners| self.inside(&patch.triangle, corners))
            .collect();
        let part = |corners, second| Part {
            domain: self,
            corners,
            first: patch.clone(),
            second,
        };
        let Some(second) = self.second else {
            return inside
                .into_iter()
                .map(|corners| part(corners, None))
                .collect();
        };

        let in_second = |site| second.data.frame.local_from(self.frame(), site);
        let mut parts = Vec::new();
        for id in second
            .data
            .mesh
            .within(&Bounds::of_flat(patch.triangle.0.map(in_second)))
        {
            let other = second.data.mesh.triangle(id);
            let mut other_patch = None;
            for corners in &inside {
                let located = |corner: Corner| Corner {
                    in_second: other.bary(in_second(corner.site)).into(),
                    ..corner
                };
                let mut polygon = corners.map(located).to_vec();
                for side in 0..3 {
                    polygon = clipped(&polygon, |at| at.in_second[side], Corner::lerp);
                }
                let masked = |corners| unmasked(second, corners, |corner| in_second(corner.site));
                for corners in fan(polygon).flat_map(masked) {
                    let shared = other_patch.get_or_insert_with(|| Rc::new(second.patch(id)));
                    parts.push(part(corners, Some(shared.clone())));
                }
            }
        }
        parts
    }
}
