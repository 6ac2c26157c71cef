//! Little's triangular Shepard surface: Barnhill & Little's section 1C.
//!
//! It is a mean of the planes of all triangles. A triangle's weight is one over the product of the
//! squared distances to its corners, so near a point only the triangles at that point count. The
//! surface is defined everywhere, but we cut it at the hull like the other schemes.
//!
//! | In the paper | Here                           |
//! |--------------|--------------------------------|
//! | Lₛ           | A [`Plane`]                    |
//! | 1/dᵢ²        | `nearness`                     |
//! | Wₛ           | `weight`, divided by `weights` |

use super::FAMILY;
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::math::Number;
use crate::mesh::{Triangle, TriangleId};
use crate::points::VertexId;
use crate::schemes::rational::Formula;
use crate::schemes::{Build, Input, Needs, Patches, Scheme, Smoothness};
use glam::DVec2;
use std::sync::Arc;

pub static TRIANGULAR_SHEPARD: Scheme = Scheme {
    name: "triangular-shepard",
    title: "Triangular Shepard",
    summary: "A global blend of the flat triangles that needs no derivatives; up to 2,000 points",
    smoothness: Smoothness::Infinite,
    precision: 1,
    needs: Needs::Values,
    accepts,
    build: Build::Surface(build),
    ..FAMILY
};

/// Every sample reads every triangle, so a picture of more points takes too long to wait for.
const MOST_POINTS: usize = 2000;
/// Added to each squared distance, so that a sample that rounds onto a site does not divide by 0.
const LEAST_SQUARED_DISTANCE: f64 = 1e-60;

fn accepts(data: &SurfaceDataset) -> Result<()> {
    let points = data.values.len();
    ensure!(
        points <= MOST_POINTS,
        Limit,
        "takes at most {MOST_POINTS} points, not {points}; bbg with shepard derivatives is its \
         local form"
    );
    Ok(())
}

fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let data = input.data;
    let all = Arc::new(AllPlanes {
        sites: data.mesh.sites.clone(),
        planes: data.mesh.ids().map(|id| Plane::new(data, id)).collect(),
    });
    Ok(Box::new(move |data, id| {
        let triangle = data.mesh.triangle(id);
        let patch = Shepard {
            all: all.clone(),
            triangle,
            heights: data.mesh.triangles[id].map(|vertex| data.values[vertex]),
        };
        patch.over(triangle)
    }))
}

/// The plane through one triangle's points.
struct Plane {
    corners: [VertexId; 3],
    height_at_origin: f64,
    slope: DVec2,
}

impl Plane {
    fn new(data: &SurfaceDataset, id: TriangleId) -> Self {
        let corners = data.mesh.triangles[id];
        let triangle = data.mesh.triangle(id);
        let heights = corners.map(|vertex| data.values[vertex]);
        let slope = triangle.slope_of(heights);
        Self {
            corners,
            height_at_origin: heights[0] - slope.dot(triangle.0[0]),
            slope,
        }
    }
}

struct AllPlanes {
    sites: Vec<DVec2>,
    planes: Vec<Plane>,
}

/// The one global surface, seen over one triangle.
struct Shepard {
    all: Arc<AllPlanes>,
    triangle: Triangle,
    heights: [f64; 3],
}

impl Formula for Shepard {
    #[inline(always)]
    fn at<T: Number>(&self, b: [T; 3]) -> T {
        let [p, q, r] = self.triangle.0;
        let x = b[0] * p.x + b[1] * q.x + b[2] * r.x;
        let y = b[0] * p.y + b[1] * q.y + b[2] * r.y;

        let mut nearness = Vec::with_capacity(self.all.sites.len());
        for site in &self.all.sites {
            let squared_distance = (x - site.x).squared() + (y - site.y).squared();
            nearness.push((squared_distance + LEAST_SQUARED_DISTANCE).recip());
        }

        // Heights are taken from the first corner's, so a large datum costs derivatives no digits.
        let datum = self.heights[0];
        // The planes' coefficients are summed, and x and y are put in once at the end.
        let [mut weights, mut heights, mut x_slopes, mut y_slopes] = [x.lift(0.0); 4];
        for plane in &self.all.planes {
            let [i, j, k] = plane.corners;
            let weight = nearness[i] * nearness[j] * nearness[k];
            weights = weights + weight;
            heights = heights + weight * (plane.height_at_origin - datum);
            x_slopes = x_slopes + weight * plane.slope.x;
            y_slopes = y_slopes + weight * plane.slope.y;
        }
        (heights + x * x_slopes + y * y_slopes) / weights + datum
    }

    fn corner_height(&self, corner: usize) -> f64 {
        self.heights[corner]
    }
}
