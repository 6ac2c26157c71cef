//! Barnhill & Gregory's (5.8), for right triangles whose legs are parallel to the axes.

use super::{CornerCubic, FAMILY};
use crate::Result;
use crate::derivatives::Order;
use crate::math::{CYCLIC, Number};
use crate::mesh::Triangle;
use crate::schemes::rational::Formula;
use crate::schemes::{Build, Dataset, Input, Needs, Patches, Scheme};

const GRIDS: Scheme = Scheme {
    source: crate::schemes::BARNHILL_GREGORY,
    needs_grid: true,
    accepts,
    ..FAMILY
};

pub static BARNHILL_GREGORY: Scheme = Scheme {
    name: "barnhill-gregory",
    title: "Barnhill-Gregory",
    summary: "The 12-parameter rational triangle, for rectangular grids; it uses the twist at each point",
    needs: Needs::Hessians,
    build: Build::Surface(|input| build(input, Order::Second)),
    ..GRIDS
};

pub static BARNHILL_GREGORY_9: Scheme = Scheme {
    name: "barnhill-gregory-9",
    title: "Barnhill-Gregory 9",
    summary: "The same for rectangular grids with every twist set to zero",
    precision: 1,
    build: Build::Surface(|input| build(input, Order::First)),
    ..GRIDS
};

/// The paper's V1, V2, V3, which it calls Z, A and R: the end of the upright leg, that of the level leg, and the
/// right angle. In any other triangle the widest angle stands for the right one.
pub fn corner_roles(triangle: &Triangle) -> [usize; 3] {
    let lengths = triangle.lengths();
    let [r, j, k] = CYCLIC.into_iter().fold(CYCLIC[0], |a, b| {
        if lengths[b[0]] > lengths[a[0]] * (1.0 + 1e-9) {
            b
        } else {
            a
        }
    });
    let [first, second] = [j, k].map(|end| (triangle.0[end] - triangle.0[r]).abs());
    if first.y * second.x > second.y * first.x {
        [j, k, r]
    } else {
        [k, j, r]
    }
}

fn accepts(data: &Dataset) -> Result<()> {
    let is_right = |triangle: Triangle| {
        let [z, a, r] = corner_roles(&triangle).map(|corner| triangle.0[corner]);
        (z.x - r.x).abs() <= 1e-9 * (a.x - r.x).abs()
            && (a.y - r.y).abs() <= 1e-9 * (z.y - r.y).abs()
    };
    ensure!(
        data.mesh.ids().all(|id| is_right(data.mesh.triangle(id))),
        "needs right triangles with legs along the axes, as a rectangular grid has; bbg takes any triangles"
    );
    Ok(())
}

struct Rational {
    cubic: CornerCubic,
    roles: [usize; 3],
    /// At Z, A and R: the derivatives along the two legs and the twist, with signed leg lengths.
    p: [f64; 3],
    q: [f64; 3],
    w: [f64; 3],
}

fn build(input: &mut Input<Dataset>, order: Order) -> Result<Patches> {
    let partials = input.partials(order)?;
    Ok(Box::new(move |data, id| {
        let (triangle, corners) = (
            data.mesh.triangle(id),
            data.mesh.triangles[id].map(|v| partials.jet(v, data.values[v])),
        );
        let roles @ [z, a, r] = corner_roles(&triangle);
        let (hx, hy) = (
            triangle.0[r].x - triangle.0[a].x,
            triangle.0[z].y - triangle.0[r].y,
        );
        let jets = roles.map(|corner| corners[corner].stretched([hx, hy]));
        let w = jets.map(|jet| {
            if order == Order::First {
                0.0
            } else {
                jet.hessian[1]
            }
        });
        let [p, q] = [0, 1].map(|axis| jets.map(|jet| jet.gradient[axis]));
        Rational {
            cubic: CornerCubic::new(&triangle, &corners),
            roles,
            p,
            q,
            w,
        }
        .over(triangle)
    }))
}

impl Formula for Rational {
    /// Rearranged from the printed form, which loses its derivatives to rounding near a corner.
    #[inline(always)]
    fn at<T: Number>(&self, b: [T; 3]) -> T {
        let [z, a, r] = [b[self.roles[0]], b[self.roles[1]], b[self.roles[2]]];
        let [fz, fa, fr] = self.roles.map(|corner| self.cubic.heights[corner]);
        let ([pz, pa, pr], [qz, qa, qr], [wz, wa, wr]) = (self.p, self.q, self.w);
        let (u, v) = (r / (r + z), r / (r + a));
        let g = a * u.complement() + z * v.complement();
        let heights = g * (3.0 * (fa + fz) - 6.0 * fr + 1.5 * (pa - qa + pz - qz)) + 6.0 * fr;
        let slopes = (v * (qr - qa) - u * (pr - pz) + (qa - pz)) * 2.0;
        self.cubic.at(b) + a * r * z * (heights + slopes + a * u * wa + z * v * wz - r * wr)
    }

    fn corner_height(&self, corner: usize) -> f64 {
        self.cubic.heights[corner]
    }
}
