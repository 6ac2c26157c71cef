//! The two halves of Nielson's radial projector, Qᵢ = Sᵢ + Cᵢ: Barnhill & Little's (2.38).
//!
//! Qᵢ is Hermite's cubic along the ray from corner i, through the point, to the opposite side. Sᵢ
//! is the part that comes from the side. Cᵢ is the part from the corner, a term of [`CornerCubic`].
//!
//! Some of the sums in (2.38) are printed up to n. All run to n + 1, over every other corner.

use super::blend::Sides;
use crate::math::hermite::basis;
use crate::math::{CYCLIC, Jet, Jet2, Number};
use crate::schemes::blending::CornerCubic;

/// Sᵢ.
pub fn side_term<T: Number>(sides: &impl Sides, b: [T; 3], [i, j, k]: [usize; 3]) -> T {
    // Where the ray meets the side, with the derivative back along it: bᵢ grows from 0, and the
    // other two shrink in proportion.
    let mut end = [Jet::<T, 1, 0>::variable(b[i].lift(0.0), 0); 3];
    for other in [j, k] {
        let share = b[other] / (b[j] + b[k]);
        end[other] = Jet {
            value: share,
            gradient: [-share],
            hessian: [],
        };
    }
    let data = sides.near_side(i, end);
    // The paper's h₀ and h̄₀.
    basis(2, 0, b[i]) * data.value + basis(2, 1, b[i]) * data.gradient[0]
}

/// The cubic whose terms are the Cᵢ.
pub fn corner_cubic(sides: &impl Sides) -> CornerCubic {
    let mut cubic = CornerCubic::default();
    for [i, j, k] in CYCLIC {
        let jet = corner_jet(sides, [i, j, k]);
        let [towards_j, towards_k] = jet.gradient;
        cubic.heights[i] = jet.value;
        cubic.rises[i][j] = towards_j;
        cubic.rises[i][k] = towards_k;
    }
    cubic
}

/// The jet at corner `i`, as the side from `i` to `j` knows it. Its two variables run along the
/// edges to `j` and to `k`.
pub fn corner_jet(sides: &impl Sides, [i, j, k]: [usize; 3]) -> Jet2 {
    let mut b = [Jet2::NAN; 3];
    b[i] = Jet2::affine(1.0, [-1.0, -1.0]);
    b[j] = Jet2::variable(0.0, 0);
    b[k] = Jet2::variable(0.0, 1);
    sides.near_side(k, b)
}
