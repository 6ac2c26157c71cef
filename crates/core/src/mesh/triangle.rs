//! The geometry of one triangle, and of segments and convex polygons in the plane.

use crate::math::{Bary, Bounds, CYCLIC, combine};
use glam::DVec2;

/// A triangle of this [quality](Triangle::quality) or less has only the area of rounding. It is
/// about 5e-13 as high as it is long.
const NO_AREA: f64 = 1e-24;

/// The corners of a triangle, called a, b and c below.
#[derive(Clone, Copy, Debug)]
pub struct Triangle(pub [DVec2; 3]);

#[inline(always)]
fn coord(DVec2 { x, y }: DVec2) -> robust::Coord<f64> {
    robust::Coord { x, y }
}

impl Triangle {
    /// Twice the signed area, with an exact sign: positive if the corners run counter-clockwise.
    #[inline]
    pub fn turn(&self) -> f64 {
        let [a, b, c] = self.0.map(coord);
        robust::orient2d(a, b, c)
    }

    /// With an exact sign: positive if `point` is inside the circle through counter-clockwise
    /// corners.
    pub fn circle_side(&self, point: DVec2) -> f64 {
        let [a, b, c] = self.0.map(coord);
        robust::incircle(a, b, c, coord(point))
    }

    /// The signed area. It is quicker than [`Self::turn`], but a sliver's sign may be wrong.
    #[inline(always)]
    pub fn area(&self) -> f64 {
        let [a, b, c] = self.0;
        (b - a).perp_dot(c - a) / 2.0
    }

    /// Whether the corners are out of line by more than rounding.
    pub fn has_area(&self) -> bool {
        self.turn() != 0.0 && self.quality() > NO_AREA
    }

    #[inline(always)]
    pub fn at(&self, bary: Bary) -> DVec2 {
        combine(&self.0, bary)
    }

    #[inline(always)]
    pub fn centroid(&self) -> DVec2 {
        let [a, b, c] = self.0;
        (a + b + c) * (1.0 / 3.0)
    }

    /// Twice the signed area between `point` and each side.
    ///
    /// A neighbour works out the area on a shared side from the same two products, and gets its
    /// exact negative. So two triangles never both put a point beyond the edge that they share.
    #[inline(always)]
    pub fn areas_round(&self, point: DVec2) -> [f64; 3] {
        let [a, b, c] = self.0;
        let to_a = a - point;
        let to_b = b - point;
        let to_c = c - point;
        [
            to_b.perp_dot(to_c),
            to_c.perp_dot(to_a),
            to_a.perp_dot(to_b),
        ]
    }

    /// The barycentric coordinates of a point. They are exact at a corner.
    #[inline(always)]
    pub fn bary(&self, point: DVec2) -> Bary {
        let [u, v, w] = self.areas_round(point);
        let sum = u + v + w;
        [u / sum, v / sum, w / sum]
    }

    /// Whether a counter-clockwise triangle holds a point: [`Self::bary`] has no negative part.
    #[inline(always)]
    pub fn holds(&self, point: DVec2) -> bool {
        let [u, v, w] = self.areas_round(point);
        // `&` spares the branches of `&&`, which a search cannot predict.
        (u >= 0.0) & (v >= 0.0) & (w >= 0.0) & (u + v + w > 0.0)
    }

    /// The gradients of the barycentric coordinates. Each is normal to the opposite side, and its
    /// length is one over the altitude.
    #[inline(always)]
    pub fn slopes(&self) -> [DVec2; 3] {
        let [a, b, c] = self.0;
        let scale = 0.5 / self.area();
        [
            (c - b).perp() * scale,
            (a - c).perp() * scale,
            (b - a).perp() * scale,
        ]
    }

    /// The gradient of the plane through heights at the corners.
    pub fn slope_of(&self, [at_a, at_b, at_c]: [f64; 3]) -> DVec2 {
        let [_, towards_b, towards_c] = self.slopes();
        towards_b * (at_b - at_a) + towards_c * (at_c - at_a)
    }

    /// The lengths of the sides opposite each corner.
    #[inline]
    pub fn lengths(&self) -> [f64; 3] {
        let [a, b, c] = self.0;
        [b.distance(c), c.distance(a), a.distance(b)]
    }

    pub fn longest_side(&self) -> f64 {
        self.lengths().into_iter().fold(0.0, f64::max)
    }

    /// Where the altitude from corner `i` meets the line from corner `j` (at 0) to `k` (at 1).
    #[inline(always)]
    pub fn foot(&self, [i, j, k]: [usize; 3]) -> f64 {
        let Self(corners) = self;
        let side = corners[k] - corners[j];
        (corners[i] - corners[j]).dot(side) / side.length_squared()
    }

    /// The centre of the inscribed circle. Each corner weighs as much as the opposite side is long.
    #[inline]
    pub fn incentre(&self) -> Bary {
        let [bc, ca, ab] = self.lengths();
        let share = 1.0 / (bc + ca + ab);
        [bc * share, ca * share, ab * share]
    }

    /// Inradius over circumradius: 1/2 for an equilateral triangle, 0 for a flat one.
    ///
    /// The inradius is 2 area / perimeter, and the circumradius the sides' product / (4 area).
    pub fn quality(&self) -> f64 {
        let [bc, ca, ab] = self.lengths();
        8.0 * self.area().powi(2) / ((bc + ca + ab) * bc * ca * ab)
    }

    /// The cotangent of the largest angle. At any corner the cotangent is the dot product of the
    /// two sides over their cross product, and that is twice the area.
    pub fn least_cotangent(&self) -> f64 {
        let [a, b, c] = self.0;
        let at_a = (b - a).dot(c - a);
        let at_b = (c - b).dot(a - b);
        let at_c = (a - c).dot(b - c);
        at_a.min(at_b).min(at_c) / (2.0 * self.area().abs())
    }

    #[inline]
    pub fn bounds(&self) -> Bounds {
        let [a, b, c] = self.0;
        Bounds {
            min: a.min(b).min(c).extend(0.0),
            max: a.max(b).max(c).extend(0.0),
        }
    }

    /// The point of the triangle nearest to `point`, and the squared distance to it.
    pub fn nearest(&self, point: DVec2) -> (Bary, f64) {
        let Self(corners) = self;
        let mut nearest = self.bary(point);
        if nearest.iter().all(|&weight| weight >= 0.0) {
            return (nearest, 0.0);
        }
        let mut least = f64::INFINITY;
        for [i, j, k] in CYCLIC {
            let ClosestPoint {
                along,
                distance_squared,
            } = nearest_on_segment([corners[j], corners[k]], point);
            if distance_squared < least {
                least = distance_squared;
                nearest[i] = 0.0;
                nearest[j] = 1.0 - along;
                nearest[k] = along;
            }
        }
        (nearest, least)
    }
}

/// The point of a segment that is nearest to another.
pub struct ClosestPoint {
    /// From 0 at the segment's start to 1 at its end.
    pub along: f64,
    pub distance_squared: f64,
}

pub fn nearest_on_segment([from, to]: [DVec2; 2], point: DVec2) -> ClosestPoint {
    let direction = to - from;
    let length_squared = direction.length_squared().max(f64::MIN_POSITIVE);
    let along = ((point - from).dot(direction) / length_squared).clamp(0.0, 1.0);
    let distance_squared = from.lerp(to, along).distance_squared(point);
    ClosestPoint {
        along,
        distance_squared,
    }
}

/// Solves `from + t·line = start + s·edge` by Cramer's rule, and gives t if both are from 0 to 1.
pub fn crossing([from, to]: [DVec2; 2], [start, end]: [DVec2; 2]) -> Option<f64> {
    let line = to - from;
    let edge = end - start;
    let determinant = line.perp_dot(edge);
    let t = (start - from).perp_dot(edge) / determinant;
    let s = (start - from).perp_dot(line) / determinant;
    ((0.0..=1.0).contains(&t) && (0.0..=1.0).contains(&s)).then_some(t)
}

/// How far a point lies to the left of the line through a segment; negative on its right.
pub fn distance_to_left([from, to]: [DVec2; 2], point: DVec2) -> f64 {
    (to - from).normalize().perp_dot(point - from)
}

/// The part of a convex polygon where the affine function `height` is not negative.
/// `mix(a, b, t)` is the point a share t of the way from a to b.
pub fn clipped<P: Copy>(
    polygon: &[P],
    height: impl Fn(P) -> f64,
    mix: impl Fn(P, P, f64) -> P,
) -> Vec<P> {
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for (i, &corner) in polygon.iter().enumerate() {
        let next = polygon[(i + 1) % polygon.len()];
        let here = height(corner);
        let there = height(next);
        if here >= 0.0 {
            kept.push(corner);
        }
        if here.min(there) < 0.0 && here.max(there) > 0.0 {
            kept.push(mix(corner, next, here / (here - there)));
        }
    }
    kept
}
