//! The geometry of one tetrahedron.

use super::{Corners, EDGES, FACES};
use crate::math::combine;
use glam::DVec3;

#[derive(Clone, Copy, Debug)]
pub struct Tetrahedron(pub [DVec3; 4]);

impl Tetrahedron {
    #[inline]
    pub fn of(sites: &[DVec3], corners: Corners) -> Self {
        Self(corners.map(|vertex| sites[vertex]))
    }

    pub fn at(&self, b: [f64; 4]) -> DVec3 {
        combine(&self.0, b)
    }

    #[inline]
    fn determinant(&self) -> f64 {
        let [a, b, c, d] = self.0;
        (b - a).cross(c - a).dot(d - a)
    }

    pub fn volume(&self) -> f64 {
        self.determinant().abs() / 6.0
    }

    /// Exact at a corner.
    #[inline]
    pub fn bary(&self, point: DVec3) -> [f64; 4] {
        let [a, b, c, d] = self.0.map(|corner| corner - point);
        let (ab, cd) = (a.cross(b), c.cross(d));
        let weights = [b.dot(cd), -a.dot(cd), d.dot(ab), -c.dot(ab)];
        let sum: f64 = weights.iter().sum();
        weights.map(|weight| weight / sum)
    }

    /// The gradients of the barycentric coordinates.
    #[inline]
    pub fn slopes(&self) -> [DVec3; 4] {
        let [a, b, c, d] = self.0;
        let scale = 1.0 / self.determinant();
        [
            (d - b).cross(c - b),
            (c - a).cross(d - a),
            (d - a).cross(b - a),
            (b - a).cross(c - a),
        ]
        .map(|n| n * scale)
    }

    /// The gradient of the linear function through values at the corners.
    pub fn slope_of(&self, values: [f64; 4]) -> DVec3 {
        combine(&self.slopes(), values.map(|value| value - values[0]))
    }

    pub fn longest_edge(&self) -> f64 {
        EDGES
            .iter()
            .map(|&[i, j]| self.0[i].distance_squared(self.0[j]))
            .fold(0.0, f64::max)
            .sqrt()
    }

    /// Twice the area of each face.
    fn face_areas(&self) -> [f64; 4] {
        FACES.map(|[i, j, k]| {
            (self.0[j] - self.0[i])
                .cross(self.0[k] - self.0[i])
                .length()
        })
    }

    pub fn least_altitude(&self) -> f64 {
        self.determinant().abs()
            / self
                .face_areas()
                .into_iter()
                .fold(f64::MIN_POSITIVE, f64::max)
    }

    /// Whether its volume is only the rounding of coplanar corners.
    pub fn is_flat(&self) -> bool {
        let longest = self.longest_edge();
        let share = self.determinant().abs() / longest.powi(3);
        // With all four corners in line, the altitude is rounding over rounding.
        share < 1e-15 || (share < 1e-8 && self.least_altitude() < 1e-8 * longest)
    }

    /// Three times the inradius over the circumradius: 1 for a regular tetrahedron, 0 for a flat one.
    pub fn quality(&self) -> f64 {
        let [a, b, c] = [1, 2, 3].map(|k| self.0[k] - self.0[0]);
        let centre = b.cross(c) * a.length_squared()
            + c.cross(a) * b.length_squared()
            + a.cross(b) * c.length_squared();
        6.0 * self.determinant().powi(2)
            / (self.face_areas().iter().sum::<f64>() * centre.length()).max(f64::MIN_POSITIVE)
    }

    /// The point of the tetrahedron nearest to `point`, and the squared distance to it.
    pub fn nearest(&self, point: DVec3) -> ([f64; 4], f64) {
        let (b, slopes) = (self.bary(point), self.slopes());
        let on_faces = (0..4).map(|l| {
            let drop = slopes[l] * (b[l] / slopes[l].length_squared());
            std::array::from_fn(|i| {
                if i == l {
                    0.0
                } else {
                    b[i] - slopes[i].dot(drop)
                }
            })
        });
        let on_edges = EDGES.map(|[i, j]| {
            let edge = self.0[j] - self.0[i];
            let mut b = [0.0; 4];
            b[j] = ((point - self.0[i]).dot(edge) / edge.length_squared()).clamp(0.0, 1.0);
            b[i] = 1.0 - b[j];
            b
        });
        let candidates = std::iter::once(b).chain(on_faces).chain(on_edges);
        let measured = candidates
            .filter(|b| b.iter().all(|&w| w >= 0.0))
            .map(|b| (b, self.at(b).distance_squared(point)));
        measured.fold((b, f64::INFINITY), |best, next| {
            if next.1 < best.1 { next } else { best }
        })
    }
}
