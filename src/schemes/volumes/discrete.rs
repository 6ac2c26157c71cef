//! The 16- and 28-parameter tetrahedra: a cubic from the corners, plus a rational correction from the faces.
//!
//! Each face is a Madison triangle with a quadratic derivative across it. These closed forms replace the paper's
//! expansions (2.24) to (2.36), which have misprints.

use super::seeded;
use crate::Result;
use crate::data::function::LocalFunction;
use crate::dataset::VolumeDataset;
use crate::derivatives::Derivatives;
use crate::math::{CYCLIC, Jet3, Number};
use crate::mesh::tetra::{EDGES, FACES, Tetrahedron};
use crate::schemes::{Cell, Cells, Input};
use glam::DVec3;
use std::array::from_fn;

/// The correction is 0/0 on edges. Raising its coordinates to this moves values by about as much.
const FLOOR: f64 = 1e-12;

#[derive(Clone, Copy)]
pub enum Interior {
    Bbg,
    Radial,
}

struct Discrete {
    interior: Interior,
    slopes: [DVec3; 4],
    /// The first corner's value, which is taken off the others' so that it costs the derivatives no digits.
    datum: f64,
    values: [f64; 4],
    /// `rises[i][j]`: the derivative at corner i along the edge to corner j.
    rises: [[f64; 4]; 4],
    /// `d[i][j][k]`: what the cubic lacks of the slope at the middle of edge ij, across it towards corner k.
    d: [[[f64; 4]; 4]; 4],
    /// `c[l][k]`: coordinate k of the altitude to corner l.
    c: [[f64; 4]; 4],
    /// `e[i][j][l]`: the same as `d`, but across the face opposite corner l.
    e: [[[f64; 4]; 4]; 4],
}

pub fn build(
    input: &mut Input<VolumeDataset>,
    interior: Interior,
    function: Option<LocalFunction>,
) -> Result<Cells> {
    if function.is_some() {
        input.report.fit.derivatives = Some(Derivatives::Exact);
    }
    let partials = input.gradients()?;
    Ok(Box::new(move |data, id| {
        let (vertices, cell) = (data.mesh.tetrahedra[id], data.mesh.tetrahedron(id));
        let gradients = vertices.map(|vertex| DVec3::from_slice(partials.of(vertex)));
        let middle = |i: usize, j: usize| match &function {
            Some(function) => function.jet3(cell.0[i].midpoint(cell.0[j])).slope(),
            None => gradients[i].midpoint(gradients[j]),
        };
        Box::new(Discrete::new(
            interior,
            &cell,
            vertices.map(|vertex| data.values[vertex]),
            gradients,
            middle,
        ))
    }))
}

impl Discrete {
    fn new(
        interior: Interior,
        cell: &Tetrahedron,
        values: [f64; 4],
        gradients: [DVec3; 4],
        middle: impl Fn(usize, usize) -> DVec3,
    ) -> Self {
        let (v, slopes, f) = (cell.0, cell.slopes(), values.map(|value| value - values[0]));
        let rises: [[f64; 4]; 4] = from_fn(|i| v.map(|to| gradients[i].dot(to - v[i])));
        let c: [[f64; 4]; 4] =
            slopes.map(|own| slopes.map(|other| -own.dot(other) / own.length_squared()));
        let (mut d, mut e) = ([[[0.0; 4]; 4]; 4], [[[0.0; 4]; 4]; 4]);
        for ([i, j], [k, l]) in EDGES.into_iter().zip(EDGES.into_iter().rev()) {
            let (edge, middle) = (v[j] - v[i], middle(i, j));
            for k in [k, l] {
                let a = (v[k] - v[i]).dot(edge) / edge.length_squared();
                let own =
                    ((a - 2.0) * rises[i][j] - (a + 1.0) * rises[j][i] + rises[i][k] + rises[j][k])
                        / 4.0;
                d[i][j][k] =
                    middle.dot(v[k] - v[i] - edge * a) - 1.5 * ((a - 1.0) * f[i] - a * f[j]) - own;
            }
            (e[i][j][l], e[i][j][k]) = (
                d[i][j][l] - c[l][k] * d[i][j][k],
                d[i][j][k] - c[k][l] * d[i][j][l],
            );
            (d[j][i], e[j][i]) = (d[i][j], e[i][j]);
        }
        Self {
            interior,
            slopes,
            datum: values[0],
            values: f,
            rises,
            d,
            c,
            e,
        }
    }

    /// On the face opposite corner `l`: the correction, its derivative by each coordinate, and that across the face.
    fn face<T: Number>(&self, l: usize, b: [T; 4]) -> (T, [T; 4], T) {
        let orders = CYCLIC.map(|order| order.map(|corner| FACES[l][corner]));
        let pairs = orders.map(|[_, j, k]| b[j] * b[k]);
        let weighted = |table: &dyn Fn([usize; 3]) -> f64| {
            pairs[0] * table(orders[0]) + pairs[1] * table(orders[1]) + pairs[2] * table(orders[2])
        };
        let (share, bubble) = (weighted(&|_| 1.0).recip(), pairs[0] * b[orders[0][0]] * 4.0);
        let mean = weighted(&|[i, j, k]| self.d[j][k][i]) * share;
        let (mut partials, mut across) = (b, weighted(&|[_, j, k]| self.e[j][k][l]) * 4.0);
        for (pair, [i, j, k]) in pairs.into_iter().zip(orders) {
            partials[i] = pair * mean * 4.0
                - bubble
                    * share
                    * (b[j] * (mean - self.d[i][j][k]) + b[k] * (mean - self.d[i][k][j]));
            across = across + partials[i] * self.c[l][i];
        }
        (bubble * mean, partials, across)
    }

    fn radial<T: Number>(&self, b: [T; 4]) -> T {
        let (mut sum, mut weights) = (b[0].lift(0.0), b[0].lift(0.0));
        for (l, [i, j, k]) in FACES.into_iter().enumerate() {
            let ((correction, _, across), weight) =
                (self.face(l, b), (b[i] * b[j] * b[k]).squared());
            (sum, weights) = (
                sum + weight * (correction + b[l] * across),
                weights + weight,
            );
        }
        sum / weights
    }

    /// The corners are paired 0 with 1 and 2 with 3, so `i ^ 1` is the partner of `i`.
    fn bbg<T: Number>(&self, b: [T; 4]) -> T {
        let s: [T; 4] = from_fn(|i| b[i] + b[i ^ 1]);
        let x: [T; 4] = from_fn(|i| b[i] / s[i]);
        let (h, g): ([T; 4], [T; 4]) = (
            x.map(|x| x * x * (x * -2.0 + 3.0)),
            from_fn(|i| x[i] * x[i] * b[i ^ 1]),
        );
        let mut sum = b[0].lift(0.0);
        for i in 0..4 {
            let (correction, partials, across) =
                self.face(i ^ 1, from_fn(|k| if k == i { s[i] } else { b[k] }));
            sum = sum + h[i] * correction + g[i] * (across - partials[i]);
        }
        let (c, d, e) = (&self.c, &self.d, &self.e);
        // The twist on edge ij as face ijk sees it.
        let twist = |i: usize, l: usize, j: usize, k: usize| {
            let near = e[i][k][l] - e[i][j][l]
                + c[l][j] * d[i][j][k]
                + c[l][k] * (2.0 * d[i][k][j] - 3.0 * d[i][j][k]);
            let far = e[j][k][l]
                + (c[l][i] - 1.0) * d[i][j][k]
                + 2.0 * c[l][k] * (d[j][k][i] - d[i][j][k]);
            s[i] * (4.0 * near) + s[j] * (4.0 * far)
        };
        for [i, j] in [[0, 2], [0, 3], [1, 2], [1, 3]] {
            let (l, k) = (i ^ 1, j ^ 1);
            // These weights are not Gregory's usual ones: those break the gradient along edges 01 and 23.
            let twists = (b[l] * twist(i, l, j, k) + b[k] * twist(j, k, i, l)) / (b[l] + b[k]);
            sum = sum
                - s[i] * s[j] * (g[i] * h[j] * d[i][j][l] + h[i] * g[j] * d[i][j][k]) * 4.0
                - g[i] * g[j] * twists;
        }
        sum
    }

    fn at<T: Number>(&self, b: [T; 4]) -> T {
        let floored = b.map(|weight| weight + (FLOOR - weight.span()[0]).max(0.0));
        let correction = match self.interior {
            Interior::Bbg => self.bbg(floored),
            Interior::Radial => self.radial(floored),
        };
        let corner = |i: usize| {
            let slopes = FACES[i].map(|j| b[j] * self.rises[i][j]);
            b[i] * b[i] * ((b[i] * -2.0 + 3.0) * self.values[i] + slopes[0] + slopes[1] + slopes[2])
        };
        correction + corner(0) + corner(1) + corner(2) + corner(3) + self.datum
    }
}

impl Cell for Discrete {
    fn value(&self, b: [f64; 4]) -> f64 {
        self.at(b)
    }

    fn jet(&self, b: [f64; 4]) -> Jet3 {
        self.at(seeded(b, &self.slopes))
    }
}
