//! The geometry of one tetrahedron.

use super::Corners;
use crate::math::{Bounds, combine};
use glam::DVec3;

/// The corners of the face opposite each corner.
pub const FACES: [[usize; 3]; 4] = [[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]];

/// The ends of the six edges.
pub const EDGES: [[usize; 2]; 6] = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];

/// A tetrahedron lower than this share of its longest edge is flat.
const FLAT: f64 = 1e-8;

/// A determinant below this share of the longest edge cubed is the rounding of `f64` alone.
const ROUNDING: f64 = 1e-15;

/// The corners of a tetrahedron, of either handedness. They are called a, b, c and d below.
#[derive(Clone, Copy, Debug)]
pub struct Tetrahedron(pub [DVec3; 4]);

impl Tetrahedron {
    #[inline]
    pub fn of(sites: &[DVec3], corners: Corners) -> Self {
        Self(corners.map(|vertex| sites[vertex]))
    }

    pub fn at(&self, bary: [f64; 4]) -> DVec3 {
        combine(&self.0, bary)
    }

    #[inline]
    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.0)
    }

    /// Six times the signed volume.
    #[inline]
    fn determinant(&self) -> f64 {
        let [a, b, c, d] = self.0;
        (b - a).cross(c - a).dot(d - a)
    }

    pub fn volume(&self) -> f64 {
        self.determinant().abs() / 6.0
    }

    /// The barycentric coordinates of a point: its shares of the volume with each face. They are
    /// exact at a corner.
    #[inline]
    pub fn bary(&self, point: DVec3) -> [f64; 4] {
        let [a, b, c, d] = self.0.map(|corner| corner - point);
        let ab = a.cross(b);
        let cd = c.cross(d);
        let volumes = [b.dot(cd), -a.dot(cd), d.dot(ab), -c.dot(ab)];
        let sum: f64 = volumes.iter().sum();
        volumes.map(|volume| volume / sum)
    }

    /// The gradients of the barycentric coordinates. Each is normal to the opposite face, and its
    /// length is one over the altitude.
    #[inline]
    pub fn slopes(&self) -> [DVec3; 4] {
        let [a, b, c, d] = self.0;
        let scale = 1.0 / self.determinant();
        let normals = [
            (d - b).cross(c - b),
            (c - a).cross(d - a),
            (d - a).cross(b - a),
            (b - a).cross(c - a),
        ];
        normals.map(|normal| normal * scale)
    }

    /// The gradient of the linear function through values at the corners.
    pub fn slope_of(&self, values: [f64; 4]) -> DVec3 {
        combine(&self.slopes(), values.map(|value| value - values[0]))
    }

    fn longest_edge(&self) -> f64 {
        let Self(corners) = self;
        let mut longest_squared: f64 = 0.0;
        for [i, j] in EDGES {
            longest_squared = longest_squared.max(corners[i].distance_squared(corners[j]));
        }
        longest_squared.sqrt()
    }

    /// Twice the area of each face.
    fn doubled_areas(&self) -> [f64; 4] {
        let Self(corners) = self;
        FACES.map(|[i, j, k]| {
            let normal = (corners[j] - corners[i]).cross(corners[k] - corners[i]);
            normal.length()
        })
    }

    /// The altitude over the largest face.
    pub fn least_altitude(&self) -> f64 {
        let areas = self.doubled_areas().into_iter();
        self.determinant().abs() / areas.fold(f64::MIN_POSITIVE, f64::max)
    }

    /// Whether its volume is only the rounding of coplanar corners.
    pub fn is_flat(&self) -> bool {
        let longest = self.longest_edge();
        let fullness = self.determinant().abs() / longest.powi(3);
        if fullness < ROUNDING {
            // With all four corners in line, the altitude would be rounding over rounding.
            return true;
        }
        // The first test follows from the second, and spares most tetrahedra its square roots.
        fullness < FLAT && self.least_altitude() < FLAT * longest
    }

    /// Three times the inradius over the circumradius: 1 if it is regular, and 0 if it is flat.
    ///
    /// With D the determinant, the inradius is D over the sum of the doubled areas. The
    /// circumcentre lies at `towards_centre` / 2D from the first corner.
    pub fn quality(&self) -> f64 {
        let [a, b, c, d] = self.0;
        let [u, v, w] = [b, c, d].map(|corner| corner - a);
        let towards_centre = v.cross(w) * u.length_squared()
            + w.cross(u) * v.length_squared()
            + u.cross(v) * w.length_squared();
        let areas: f64 = self.doubled_areas().iter().sum();
        let divisor = (areas * towards_centre.length()).max(f64::MIN_POSITIVE);
        6.0 * self.determinant().powi(2) / divisor
    }

    /// The point of the tetrahedron nearest to `point`, and the squared distance to it. It is the
    /// point itself, or its foot on a face, or the nearest point of an edge.
    pub fn nearest(&self, point: DVec3) -> ([f64; 4], f64) {
        let bary = self.bary(point);
        let slopes = self.slopes();
        let on_faces = (0..4).map(|opposite| foot_on_face(bary, &slopes, opposite));
        let on_edges = EDGES.map(|edge| self.nearest_on_edge(edge, point));

        let mut nearest = bary;
        let mut least = f64::INFINITY;
        for candidate in [bary].into_iter().chain(on_faces).chain(on_edges) {
            if candidate.iter().all(|&weight| weight >= 0.0) {
                let distance = self.at(candidate).distance_squared(point);
                if distance < least {
                    nearest = candidate;
                    least = distance;
                }
            }
        }
        (nearest, least)
    }

    fn nearest_on_edge(&self, [i, j]: [usize; 2], point: DVec3) -> [f64; 4] {
        let Self(corners) = self;
        let edge = corners[j] - corners[i];
        let along = (point - corners[i]).dot(edge) / edge.length_squared();
        let mut bary = [0.0; 4];
        bary[j] = along.clamp(0.0, 1.0);
        bary[i] = 1.0 - bary[j];
        bary
    }
}

/// Moves a point along a face's normal until its coordinate for the `opposite` corner is 0.
fn foot_on_face(mut bary: [f64; 4], slopes: &[DVec3; 4], opposite: usize) -> [f64; 4] {
    let normal = slopes[opposite];
    let step = normal * (bary[opposite] / normal.length_squared());
    for (weight, slope) in bary.iter_mut().zip(slopes) {
        *weight -= slope.dot(step);
    }
    bary[opposite] = 0.0;
    bary
}
