//! What the BBG and Madison triangles share: Barnhill & Little's discretisation.
//!
//! On each edge, the height is Hermite's cubic, and the normal derivative is a quadratic. The cubic
//! C⁹ has the right heights, and the right normal derivative at the ends. What it lacks of that
//! derivative at the middle of side i is the number Nᵢ. Both triangles have the form
//!
//! ```text
//!   C⁹ + 4 b₁b₂b₃ × (a rational blend of N₁, N₂ and N₃).
//! ```
//!
//! With twelve parameters, the derivative at the middle is the function's. With nine, as in (2.46),
//! it is the mean of those at the ends, so the normal derivative is linear.

use super::CornerCubic;
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::Order;
use crate::math::{CYCLIC, Jet2, Number};
use crate::mesh::Triangle;
use crate::points::function::LocalFunction;
use crate::schemes::rational::Formula;
use crate::schemes::{Input, Patches};

/// How a scheme blends the Nᵢ. On side i, the blend must come to Nᵢ.
pub trait Interior: 'static {
    fn new(n: [f64; 3]) -> Self;
    fn blend<T: Number>(&self, b: [T; 3]) -> T;
}

pub fn nine_parameters<I: Interior>(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    build::<I>(input, None)
}

pub fn twelve_parameters<I: Interior>(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let function = input.function_beside_values()?;
    build::<I>(input, Some(function))
}

fn build<I: Interior>(
    input: &mut Input<SurfaceDataset>,
    function: Option<LocalFunction>,
) -> Result<Patches> {
    let partials = input.partials(Order::First)?;
    Ok(Box::new(move |data, id| {
        let triangle = data.mesh.triangle(id);
        let corners = partials.corner_jets(data.mesh.triangles[id], &data.values);
        let cubic = CornerCubic::new(&triangle, &corners);
        let mut n = CYCLIC.map(|order| lacking_of_linear(&triangle, &cubic, order));
        if let Some(function) = &function {
            for order @ [i, _, _] in CYCLIC {
                n[i] += excess_over_linear(&triangle, &corners, function, order);
            }
        }
        let interior = I::new(n);
        Discretised { cubic, interior }.over(triangle)
    }))
}

/// Nᵢ of (2.46): the mean of the ends' derivatives along the altitude, less (2.11).
///
/// The last term of (2.11) is printed along V₂ − V₁. It must be along V₁ − V₂, or even a plane is
/// not reproduced.
#[inline]
fn lacking_of_linear(triangle: &Triangle, cubic: &CornerCubic, [i, j, k]: [usize; 3]) -> f64 {
    let CornerCubic { heights, rises } = cubic;
    let alpha = triangle.foot([i, j, k]);
    let from_heights = 1.5 * (heights[j] + alpha * (heights[k] - heights[j]));
    let from_rises = rises[j][i]
        + rises[k][i]
        + (2.0 - 3.0 * alpha) * rises[j][k]
        + (3.0 * alpha - 1.0) * rises[k][j];
    from_heights + from_rises / 4.0
}

/// By how much the function's derivative along the altitude, at the middle of side i, is above the
/// mean of those at the ends.
fn excess_over_linear(
    triangle: &Triangle,
    corners: &[Jet2; 3],
    function: &LocalFunction,
    [i, j, k]: [usize; 3],
) -> f64 {
    let sites = triangle.0;
    let altitude = sites[i] - sites[j].lerp(sites[k], triangle.foot([i, j, k]));
    let true_gradient = function.jet(sites[j].midpoint(sites[k])).slope();
    let mean_gradient = corners[j].slope().midpoint(corners[k].slope());
    (true_gradient - mean_gradient).dot(altitude)
}

struct Discretised<I> {
    cubic: CornerCubic,
    interior: I,
}

impl<I: Interior> Formula for Discretised<I> {
    #[inline(always)]
    fn at<T: Number>(&self, b: [T; 3]) -> T {
        self.cubic.at(b) + b[0] * b[1] * b[2] * 4.0 * self.interior.blend(b)
    }

    fn corner_height(&self, corner: usize) -> f64 {
        self.cubic.heights[corner]
    }
}
