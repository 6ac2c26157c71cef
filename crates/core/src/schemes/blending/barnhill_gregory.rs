//! Barnhill & Gregory's twelve-parameter triangle (5.8), and the nine-parameter one of section 6.
//!
//! It is the bicubic Boolean sum P₁ ⊕ P₂ of the edge data (5.2) to (5.7), which come from F, its
//! gradient and its twist at the corners. It is C1 on right triangles whose legs are parallel to
//! the axes (Theorem 5.1). [`super::roles`] has the diagram, and names the corners Z, A and R.
//!
//! | In the paper               | Here                                       |
//! |----------------------------|--------------------------------------------|
//! | 1 − x, x − y, y            | `a`, `r`, `z`: the barycentric coordinates |
//! | (x − y)/x, (x − y)/(1 − y) | `u`, `v`                                   |
//! | F, F₁,₀, F₀,₁, F₁,₁        | `f`, `fx`, `fy`, `fxy` of a [`Corner`]     |
//!
//! We do not use the printed layout of (5.8), whose derivatives are lost to rounding near a corner.
//! Ours is the same function, as the cubic C⁹ plus a multiple of a r z. To compare the two, correct
//! these first:
//! - (5.5) is a Hermite cubic, so its last term has F₁,₁(1, 1), not F₀,₁(1, 1).
//! - In the first brace of (5.8), −(3/2) F₀,₁(0, 0) should be −(3/2) F₁,₀(0, 0).
//! - Its third brace should be the right side of (5.3).

use super::{CornerCubic, FAMILY, Roles};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::Order;
use crate::math::{Jet2, Number};
use crate::mesh::Triangle;
use crate::schemes::rational::Formula;
use crate::schemes::{Build, Input, Needs, Patches, Scheme};

const ON_GRIDS: Scheme = Scheme {
    source: crate::schemes::BARNHILL_GREGORY,
    needs_grid: true,
    accepts,
    ..FAMILY
};

pub static BARNHILL_GREGORY: Scheme = Scheme {
    name: "barnhill-gregory",
    title: "Barnhill-Gregory",
    summary: "The 12-parameter rational triangle, for rectangular grids; it uses the twist at \
              each point",
    needs: Needs::Hessians,
    build: Build::Surface(|input| build(input, Order::Second)),
    ..ON_GRIDS
};

pub static BARNHILL_GREGORY_9: Scheme = Scheme {
    name: "barnhill-gregory-9",
    title: "Barnhill-Gregory 9",
    summary: "The same for rectangular grids with every twist set to zero",
    precision: 1,
    build: Build::Surface(|input| build(input, Order::First)),
    ..ON_GRIDS
};

/// A leg counts as along its axis if it strays by at most this share of the other leg.
const LEG_TOLERANCE: f64 = 1e-9;

fn accepts(data: &SurfaceDataset) -> Result<()> {
    let mut triangles = data.mesh.ids().map(|id| data.mesh.triangle(id));
    ensure!(
        triangles.all(has_legs_along_axes),
        Unsupported,
        "needs right triangles with legs along the axes, as a rectangular grid has; bbg takes any \
         triangles"
    );
    Ok(())
}

fn has_legs_along_axes(triangle: Triangle) -> bool {
    let Roles { z, a, r } = Roles::of(&triangle);
    let upright = (triangle.0[z] - triangle.0[r]).abs();
    let level = (triangle.0[a] - triangle.0[r]).abs();
    upright.x <= LEG_TOLERANCE * level.x && level.y <= LEG_TOLERANCE * upright.y
}

/// With `order` at the first, every twist is zero.
fn build(input: &mut Input<SurfaceDataset>, order: Order) -> Result<Patches> {
    let partials = input.partials(order)?;
    Ok(Box::new(move |data, id| {
        let triangle = data.mesh.triangle(id);
        let jets = partials.corner_jets(data.mesh.triangles[id], &data.values);
        let roles @ Roles { z, a, r } = Roles::of(&triangle);
        // The legs' lengths keep their signs. Without them the surface is not C1 between triangles
        // that face different ways.
        let sites = triangle.0;
        let legs = [sites[r].x - sites[a].x, sites[z].y - sites[r].y];
        let corner = |index: usize| Corner::new(jets[index].stretched(legs), order);
        let patch = RightTriangle {
            cubic: CornerCubic::new(&triangle, &jets),
            roles,
            at_z: corner(z),
            at_a: corner(a),
            at_r: corner(r),
        };
        patch.over(triangle)
    }))
}

/// The data at a corner, in the coordinates of the standard triangle.
#[derive(Clone, Copy)]
struct Corner {
    f: f64,
    fx: f64,
    fy: f64,
    fxy: f64,
}

impl Corner {
    fn new(jet: Jet2, order: Order) -> Self {
        let [fx, fy] = jet.gradient;
        let [_, twist, _] = jet.hessian;
        Self {
            f: jet.value,
            fx,
            fy,
            fxy: if order == Order::First { 0.0 } else { twist },
        }
    }
}

struct RightTriangle {
    cubic: CornerCubic,
    roles: Roles,
    at_z: Corner,
    at_a: Corner,
    at_r: Corner,
}

impl Formula for RightTriangle {
    /// U of (5.8).
    #[inline(always)]
    fn at<T: Number>(&self, b: [T; 3]) -> T {
        let Self {
            at_z, at_a, at_r, ..
        } = self;
        let z = b[self.roles.z];
        let a = b[self.roles.a];
        let r = b[self.roles.r];
        let u = r / (r + z);
        let v = r / (r + a);

        // This weight is 0 on both legs, and 1 on the hypotenuse.
        let hypotenuse_weight = a * u.complement() + z * v.complement();
        let hypotenuse_data =
            3.0 * (at_a.f + at_z.f) - 6.0 * at_r.f + 1.5 * (at_a.fx - at_a.fy + at_z.fx - at_z.fy);
        let heights = hypotenuse_weight * hypotenuse_data + 6.0 * at_r.f;
        let slopes =
            (v * (at_r.fy - at_a.fy) - u * (at_r.fx - at_z.fx) + (at_a.fy - at_z.fx)) * 2.0;
        let correction = heights + slopes + a * u * at_a.fxy + z * v * at_z.fxy - r * at_r.fxy;
        self.cubic.at(b) + a * r * z * correction
    }

    fn corner_height(&self, corner: usize) -> f64 {
        self.cubic.heights[corner]
    }
}
