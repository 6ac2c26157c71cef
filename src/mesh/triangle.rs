//! The geometry of one triangle.

use crate::math::{Bary, Bounds, CYCLIC, combine};
use glam::DVec2;

#[derive(Clone, Copy, Debug)]
pub struct Triangle(pub [DVec2; 3]);

impl Triangle {
    /// Twice the signed area, with an exact sign.
    pub fn turn(&self) -> f64 {
        let [a, b, c] = self.0.map(|p| robust::Coord { x: p.x, y: p.y });
        robust::orient2d(a, b, c)
    }

    #[inline(always)]
    pub fn area(&self) -> f64 {
        (self.0[1] - self.0[0]).perp_dot(self.0[2] - self.0[0]) / 2.0
    }

    #[inline(always)]
    pub fn at(&self, b: Bary) -> DVec2 {
        combine(&self.0, b)
    }

    #[inline(always)]
    pub fn centroid(&self) -> DVec2 {
        (self.0[0] + self.0[1] + self.0[2]) * (1.0 / 3.0)
    }

    /// Exact at a corner. Two triangles never both put a point beyond the edge they share.
    #[inline(always)]
    pub fn bary(&self, point: DVec2) -> Bary {
        let [a, b, c] = [self.0[0] - point, self.0[1] - point, self.0[2] - point];
        let [u, v, w] = [b.perp_dot(c), c.perp_dot(a), a.perp_dot(b)];
        let sum = u + v + w;
        [u / sum, v / sum, w / sum]
    }

    /// Whether a counter-clockwise triangle holds a point: whether [`Self::bary`] has no negative part.
    #[inline(always)]
    pub fn holds(&self, point: DVec2) -> bool {
        let [a, b, c] = [self.0[0] - point, self.0[1] - point, self.0[2] - point];
        let [u, v, w] = [b.perp_dot(c), c.perp_dot(a), a.perp_dot(b)];
        (u >= 0.0) & (v >= 0.0) & (w >= 0.0) & (u + v + w > 0.0)
    }

    /// The gradients of the barycentric coordinates.
    #[inline(always)]
    pub fn slopes(&self) -> [DVec2; 3] {
        let ([a, b, c], scale) = (self.0, 0.5 / self.area());
        [
            (c - b).perp() * scale,
            (a - c).perp() * scale,
            (b - a).perp() * scale,
        ]
    }

    /// The gradient of the plane through heights at the corners.
    pub fn slope_of(&self, heights: [f64; 3]) -> DVec2 {
        let [_, u, v] = self.slopes();
        u * (heights[1] - heights[0]) + v * (heights[2] - heights[0])
    }

    /// The lengths of the sides opposite each corner.
    #[inline]
    pub fn lengths(&self) -> [f64; 3] {
        let [a, b, c] = self.0;
        [b.distance(c), c.distance(a), a.distance(b)]
    }

    /// Where the altitude from corner `i` meets the line from corner `j` (at 0) to corner `k` (at 1).
    #[inline(always)]
    pub fn foot(&self, [i, j, k]: [usize; 3]) -> f64 {
        let side = self.0[k] - self.0[j];
        (self.0[i] - self.0[j]).dot(side) / side.length_squared()
    }

    #[inline]
    pub fn incentre(&self) -> Bary {
        let [a, b, c] = self.lengths();
        let share = 1.0 / (a + b + c);
        [a * share, b * share, c * share]
    }

    /// Inradius over circumradius: 1/2 for an equilateral triangle, 0 for a flat one.
    pub fn quality(&self) -> f64 {
        let [a, b, c] = self.lengths();
        8.0 * self.area().powi(2) / ((a + b + c) * a * b * c)
    }

    /// The cotangent of the largest angle.
    pub fn least_cotangent(&self) -> f64 {
        let dots = CYCLIC.map(|[i, j, k]| (self.0[j] - self.0[i]).dot(self.0[k] - self.0[i]));
        dots[0].min(dots[1]).min(dots[2]) / (2.0 * self.area().abs())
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
        let mut best = (self.bary(point), 0.0);
        if best.0.iter().all(|&weight| weight >= 0.0) {
            return best;
        }
        best.1 = f64::INFINITY;
        for [_, j, k] in CYCLIC {
            let (t, distance) = nearest_on_segment([self.0[j], self.0[k]], point);
            if distance < best.1 {
                best = ([0.0; 3], distance);
                (best.0[j], best.0[k]) = (1.0 - t, t);
            }
        }
        best
    }
}

/// The parameter of the segment's point nearest to `point`, and the squared distance to it.
pub fn nearest_on_segment([a, b]: [DVec2; 2], point: DVec2) -> (f64, f64) {
    let t =
        ((point - a).dot(b - a) / (b - a).length_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (t, a.lerp(b, t).distance_squared(point))
}

/// The part of a convex polygon where `height` is not negative.
pub fn clipped<P: Copy>(
    polygon: &[P],
    height: impl Fn(P) -> f64,
    mix: impl Fn(P, P, f64) -> P,
) -> Vec<P> {
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for (i, &a) in polygon.iter().enumerate() {
        let b = polygon[(i + 1) % polygon.len()];
        let (from, to) = (height(a), height(b));
        if from >= 0.0 {
            kept.push(a);
        }
        if from.min(to) < 0.0 && from.max(to) > 0.0 {
            kept.push(mix(a, b, from / (from - to)));
        }
    }
    kept
}
