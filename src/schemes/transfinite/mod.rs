//! Schemes that match a function along every edge, after Barnhill & Gregory and Barnhill & Little.

pub mod projector;
mod radial;
#[cfg(test)]
mod tests;

use super::blending::corner_roles;
use super::patch::{CORNERS, Patch};
use super::rational::Formula;
use super::{
    BARNHILL_GREGORY, BARNHILL_LITTLE, Build, Dataset, Family, Input, Key, Needs, Parameter,
    Patches, Scheme, Smoothness,
};
use crate::Result;
use crate::data::function::LocalFunction;
use crate::math::{CYCLIC, Number};
use crate::mesh::Triangle;
use projector::{Blend, Edges, Mended, Projector};
use radial::{Radial, RadialBoolean};

const FAMILY: Scheme = Scheme {
    family: Family::Transfinite,
    source: BARNHILL_LITTLE,
    needs: Needs::Function,
    ..Scheme::USUAL
};

pub static BOOLEAN_SUM: Scheme = Scheme {
    name: "boolean-sum",
    title: "Boolean sum",
    source: BARNHILL_GREGORY,
    summary: "Two Hermite projectors along parallels to two sides, combined; order n is C(n−1) and exact to degree 3n−1",
    precision: 5,
    parameters: &[
        Parameter::one_of(Key::Order, "Order", 2.0, &[1.0, 2.0, 3.0]),
        Parameter::one_of(
            Key::Projectors,
            "Projectors",
            12.0,
            &[12.0, 13.0, 21.0, 23.0, 31.0, 32.0],
        ),
    ],
    build: Build::Surface(|input| {
        let pair = input.value(Key::Projectors) as usize;
        let pair = [pair / 10 - 1, pair % 10 - 1];
        match input.value(Key::Order) as usize {
            1 => boolean_sum::<0, 0>(input, pair),
            2 => boolean_sum::<1, 0>(input, pair),
            _ => boolean_sum::<1, 1>(input, pair),
        }
    }),
    ..FAMILY
};

pub static TRILINEAR: Scheme = Scheme {
    name: "trilinear",
    title: "Trilinear",
    source: BARNHILL_GREGORY,
    summary: "The symmetric mean of the three linear projectors: matches heights along the edges, not slopes",
    smoothness: Smoothness::C0,
    precision: 2,
    build: Build::Surface(|input| blended(input, |_| Trilinear)),
    ..FAMILY
};

pub static TRIPLE_SUM: Scheme = Scheme {
    name: "bbg-transfinite",
    title: "Transfinite BBG",
    summary: "The Boolean sum of all three cubic projectors, of which BBG is the discrete form",
    precision: 5,
    // The third projector only mends unequal mixed derivatives, and a formula's are equal.
    build: Build::Surface(|input| boolean_sum::<1, 0>(input, [1, 0])),
    ..FAMILY
};

pub static RADIAL: Scheme = Scheme {
    name: "radial",
    title: "Radial",
    summary: "Nielson's convex blend of cubics from each corner to the opposite edge",
    precision: 3,
    build: Build::Surface(|input| blended(input, Radial::new)),
    ..FAMILY
};

pub static RADIAL_BOOLEAN: Scheme = Scheme {
    name: "radial-boolean",
    title: "Radial Boolean",
    summary: "The Boolean sum of the three radial projectors, of which Madison is the discrete form",
    precision: 3,
    build: Build::Surface(|input| blended(input, RadialBoolean::new)),
    ..FAMILY
};

/// The user's function over a triangle.
struct OnTriangle {
    function: LocalFunction,
    triangle: Triangle,
}

impl Edges for OnTriangle {
    fn near_side<T: Number>(&self, _: usize, b: [T; 3]) -> T {
        let [p, q, r] = self.triangle.0;
        self.function
            .eval_xy([0, 1].map(|axis| b[0] * p[axis] + b[1] * q[axis] + b[2] * r[axis]))
    }
}

struct Blended<B>(B, OnTriangle);

impl<B: Blend + 'static> Formula for Blended<B> {
    const WIDE: bool = false;

    fn at<T: Number>(&self, b: [T; 3]) -> T {
        self.0.at(&self.1, b)
    }

    fn corner_height(&self, corner: usize) -> f64 {
        self.1.near_side(0, CORNERS[corner])
    }
}

fn blended<B: Blend + 'static>(
    input: &mut Input<Dataset>,
    blend: impl Fn(&OnTriangle) -> B + Send + Sync + 'static,
) -> Result<Patches> {
    let function = input
        .data
        .require_function(input.report.scheme.name)?
        .clone();
    if !input.data.follows_function {
        input.report.notes.push(crate::Note::warning(
            "this scheme blends the function, and ignores heights that differ from it",
        ));
    }
    Ok(Box::new(move |data, id| -> Patch {
        let edges = OnTriangle {
            function: function.clone(),
            triangle: data.mesh.triangle(id),
        };
        Blended(blend(&edges), edges).over(data.mesh.triangle(id))
    }))
}

/// Pᵢ ⊕ Pⱼ, with the sides numbered as the paper numbers them.
fn boolean_sum<const D: usize, const H: usize>(
    input: &mut Input<Dataset>,
    [i, j]: [usize; 2],
) -> Result<Patches> {
    blended(input, move |edges| {
        let [i, j, k] = [i, j, 3 - i - j].map(|side| corner_roles(&edges.triangle)[side]);
        Mended::<_, D, H> {
            inner: Projector::<D, H> { between: [i, k] },
            side: j,
            from: k,
        }
    })
}

struct Trilinear;

impl Blend for Trilinear {
    fn at<T: Number>(&self, edges: &impl Edges, b: [T; 3]) -> T {
        let term = |[i, j, k]: [usize; 3]| {
            Projector::<0, 0> { between: [j, k] }.at(edges, b)
                - b[i] * edges.near_side(j, CORNERS[i])
        };
        (term(CYCLIC[0]) + term(CYCLIC[1]) + term(CYCLIC[2])) * 0.5
    }
}
