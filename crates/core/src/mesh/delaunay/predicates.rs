//! The exact test of a site against a circle, and the tie-break that makes the mesh unique.

use crate::mesh::Triangle;
use crate::points::VertexId;
use glam::DVec2;

/// The most that rounding can move the determinant below, as a share of the product of the three
/// squared distances' sum with itself. Shewchuk's bound, in "Adaptive precision floating-point
/// arithmetic and fast robust geometric predicates", is 10 × 2⁻⁵³ times the sum of the terms'
/// sizes, and that sum is at most a third of this product.
const ROUNDING: f64 = 2.0 * f64::EPSILON;

/// Whether `point` is inside the circle through counter-clockwise corners.
#[inline(always)]
pub fn in_circle(sites: &[DVec2], [a, b, c]: [VertexId; 3], point: VertexId) -> bool {
    let to_a = sites[a] - sites[point];
    let to_b = sites[b] - sites[point];
    let to_c = sites[c] - sites[point];
    let lift_a = to_a.length_squared();
    let lift_b = to_b.length_squared();
    let lift_c = to_c.length_squared();
    let determinant =
        lift_a * to_b.perp_dot(to_c) + lift_b * to_c.perp_dot(to_a) + lift_c * to_a.perp_dot(to_b);
    let lifts = lift_a + lift_b + lift_c;
    if determinant.abs() > ROUNDING * lifts * lifts {
        return determinant > 0.0;
    }
    exactly_in_circle(sites, [a, b, c], point)
}

/// A tie is decided as `tetra/predicates.rs` explains: the latest of the four sites is lifted a
/// little more than the others. Here no three of them are in line, so that one always decides.
#[inline(never)]
fn exactly_in_circle(sites: &[DVec2], corners: [VertexId; 3], point: VertexId) -> bool {
    let triangle = corners.map(|vertex| sites[vertex]);
    if !is_rectangle(triangle, sites[point]) {
        let side = Triangle(triangle).circle_side(sites[point]);
        if side != 0.0 {
            return side > 0.0;
        }
    }
    let latest = corners.into_iter().fold(point, VertexId::max);
    let swapped = corners.map(|vertex| sites[if vertex == latest { point } else { vertex }]);
    latest != point && Triangle(swapped).turn() > 0.0
}

/// Whether a fourth site lies on a triangle's circle, and they are no cell of a grid, which the
/// user has a rule for.
pub fn is_open_tie(triangle: Triangle, site: DVec2) -> bool {
    !is_rectangle(triangle.0, site) && triangle.circle_side(site) == 0.0
}

/// Whether four distinct sites are the corners of a cell of a grid. They are then on one circle,
/// which exact arithmetic is slow to confirm.
fn is_rectangle([a, b, c]: [DVec2; 3], d: DVec2) -> bool {
    let low = a.min(b).min(c);
    let high = a.max(b).max(c);
    let is_corner = |site: DVec2| (site.cmpeq(low) | site.cmpeq(high)).all();
    [a, b, c, d].into_iter().all(is_corner)
}
