//! Little's triangular Shepard surface: a mean of the planes of all triangles, weighted by nearness.

use super::FAMILY;
use crate::Result;
use crate::data::VertexId;
use crate::math::Number;
use crate::mesh::Triangle;
use crate::schemes::rational::Formula;
use crate::schemes::{Build, Dataset, Input, Needs, Patches, Scheme, Smoothness};
use glam::DVec2;
use std::sync::Arc;

/// Every sample reads every triangle, so a picture of more points takes too long to wait for.
const MOST_POINTS: usize = 2000;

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

fn accepts(data: &Dataset) -> Result<()> {
    let points = data.values.len();
    ensure!(
        points <= MOST_POINTS,
        "takes at most {MOST_POINTS} points, not {points}; bbg with shepard derivatives is its local form"
    );
    Ok(())
}

struct Planes {
    sites: Vec<DVec2>,
    /// Each triangle's corners, and its plane's height at the origin and gradient.
    planes: Vec<([VertexId; 3], f64, DVec2)>,
}

struct Shepard {
    all: Arc<Planes>,
    triangle: Triangle,
    heights: [f64; 3],
}

fn build(input: &mut Input<Dataset>) -> Result<Patches> {
    let Dataset { mesh, samples, .. } = input.data;
    let plane = |id| {
        let corners: [VertexId; 3] = mesh.triangles[id];
        let slope = mesh
            .triangle(id)
            .slope_of(corners.map(|vertex| samples.values[vertex]));
        (
            corners,
            samples.values[corners[0]] - slope.dot(mesh.sites[corners[0]]),
            slope,
        )
    };
    let all = Arc::new(Planes {
        sites: mesh.sites.clone(),
        planes: mesh.ids().map(plane).collect(),
    });
    Ok(Box::new(move |data, id| {
        let (triangle, heights) = (
            data.mesh.triangle(id),
            data.mesh.triangles[id].map(|vertex| data.values[vertex]),
        );
        Shepard {
            all: all.clone(),
            triangle,
            heights,
        }
        .over(triangle)
    }))
}

impl Formula for Shepard {
    #[inline(always)]
    fn at<T: Number>(&self, b: [T; 3]) -> T {
        let [p, q, r] = self.triangle.0;
        let (x, y) = (
            b[0] * p.x + b[1] * q.x + b[2] * r.x,
            b[0] * p.y + b[1] * q.y + b[2] * r.y,
        );
        let mut nearness = Vec::with_capacity(self.all.sites.len());
        for site in &self.all.sites {
            nearness.push(((x - site.x).squared() + (y - site.y).squared() + 1e-60).recip());
        }
        let [mut weights, mut heights, mut x_slopes, mut y_slopes] = [x.lift(0.0); 4];
        for &([i, j, k], height, slope) in &self.all.planes {
            let weight = nearness[i] * nearness[j] * nearness[k];
            weights = weights + weight;
            heights = heights + weight * (height - self.heights[0]);
            x_slopes = x_slopes + weight * slope.x;
            y_slopes = y_slopes + weight * slope.y;
        }
        (heights + x * x_slopes + y * y_slopes) / weights + self.heights[0]
    }

    fn corner_height(&self, corner: usize) -> f64 {
        self.heights[corner]
    }
}
