//! What every transfinite scheme is: a formula in the data on a triangle's sides.

use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::math::Number;
use crate::mesh::Triangle;
use crate::points::function::LocalFunction;
use crate::schemes::patch::CORNERS;
use crate::schemes::rational::Formula;
use crate::schemes::{Input, Patches};

/// The data along a triangle's sides: the papers' F. Side `i` is opposite corner `i`.
pub trait Sides {
    /// The function as `side` knows it. It need be right only on that side, with its derivatives
    /// there, which a caller gets by passing jets for `b`.
    fn near_side<T: Number>(&self, side: usize, b: [T; 3]) -> T;
}

/// An operator that turns the data on the sides into a height at the barycentric point `b`.
pub trait Blend {
    fn at<T: Number>(&self, sides: &impl Sides, b: [T; 3]) -> T;
}

/// The user's function over a triangle. All three sides know it alike.
pub struct FunctionOnTriangle {
    pub function: LocalFunction,
    pub triangle: Triangle,
}

impl Sides for FunctionOnTriangle {
    fn near_side<T: Number>(&self, _side: usize, b: [T; 3]) -> T {
        let [p, q, r] = self.triangle.0;
        let x = b[0] * p.x + b[1] * q.x + b[2] * r.x;
        let y = b[0] * p.y + b[1] * q.y + b[2] * r.y;
        self.function.eval_xy([x, y])
    }
}

/// The surface that blends the user's function. `blend_for` makes the operator for one triangle.
pub fn blended<B: Blend + 'static>(
    input: &mut Input<SurfaceDataset>,
    blend_for: impl Fn(&FunctionOnTriangle) -> B + Send + Sync + 'static,
) -> Result<Patches> {
    let function = input.function_in_place_of_values()?;
    Ok(Box::new(move |data, id| {
        let triangle = data.mesh.triangle(id);
        let function = function.clone();
        let sides = FunctionOnTriangle { function, triangle };
        let blend = blend_for(&sides);
        Blended { blend, sides }.over(triangle)
    }))
}

struct Blended<B> {
    blend: B,
    sides: FunctionOnTriangle,
}

impl<B: Blend + 'static> Formula for Blended<B> {
    const RUNS_ON_LANES: bool = false;

    fn at<T: Number>(&self, b: [T; 3]) -> T {
        self.blend.at(&self.sides, b)
    }

    fn corner_height(&self, corner: usize) -> f64 {
        self.sides.near_side(0, CORNERS[corner])
    }
}
