//! The energy E, as the sum of the squares of *residuals* that are linear in the ordinates.
//!
//! ```text
//! E = Σ over seams           c l h³ / D⁶ (⟨j₂²⟩ + 0.1 h² ⟨j₃²⟩)
//!   + Σ over mini-triangles  β e²ʳ⁻¹ / D⁵ ⟨|Dʳ s|²⟩
//! ```
//!
//! | Symbol | Meaning                                                                      |
//! |--------|------------------------------------------------------------------------------|
//! | seam   | An inner macro-boundary, or a mini-boundary; l is its length                 |
//! | j₂, j₃ | The jumps in the second and third derivatives across it; ⟨ ⟩ is a mean       |
//! | h      | The harmonic mean of the [chords](Side::chord) of its two mini-triangles     |
//! | D      | The longest edge of the one or two macro-triangles concerned                 |
//! | e      | The least altitude of a mini-triangle in that macro-triangle                 |
//! | Dʳ s   | The tensor of r-th derivatives: r is 3 if any gradient is free, and else 4   |
//!
//! E is zero only on a single polynomial of degree below r. The factor h³ / D⁶ keeps slivers from
//! bending the rest. The constants were found by trial.

use super::super::net::{QuarticNet, SplitNet};
use super::differences::*;
use super::weights::{MiniWeights, SideWeights, weights_of};
use crate::Result;
use crate::math::{CYCLIC, Number};
use crate::mesh::{HalfEdge, Mesh, TriangleId};
use crate::progress::Progress;

/// The second and third derivatives across one side of a mini-triangle, weighted as in E. They are
/// coefficients of orthonormal Legendre polynomials, so their squares sum to the mean square.
pub type Trace<T> = [T; TRACE];
pub const TRACE: usize = 5;

/// Turns the trace of a seam's other side into its share of the jump. That side runs the other way,
/// which negates odd polynomials, and faces the other way, which negates the third derivative.
pub const FROM_OTHER_SIDE: Trace<f64> = [-1.0, 1.0, -1.0, 1.0, -1.0];

/// A triangle has so many residuals at most, and they begin with a trace for each macro-boundary.
pub const MOST_RESIDUALS: usize = 3 * (TRACE + TRACE + 12);

/// From a quadratic's and a linear function's Bezier ordinates to the Legendre coefficients.
const TO_LEGENDRE: Trace<f64> = {
    const ROOT_3: f64 = 1.732_050_807_568_877_2;
    const ROOT_5: f64 = 2.236_067_977_499_79;
    [
        1.0 / 3.0,
        0.5 / ROOT_3,
        1.0 / (6.0 * ROOT_5),
        0.5,
        0.5 / ROOT_3,
    ]
};

pub struct Energy {
    /// r.
    order: usize,
    /// For each mini-triangle of each triangle.
    weights: Vec<[MiniWeights; 3]>,
}

impl Energy {
    pub fn new(mesh: &Mesh, has_free_gradients: bool, progress: &Progress) -> Result<Self> {
        let order = if has_free_gradients { 3 } else { 4 };
        mesh.median_edge();
        let of_triangle = |index| weights_of(mesh, TriangleId::new(index), order);
        let weights = progress.map_each(mesh.triangles.len(), of_triangle)?;
        Ok(Self { order, weights })
    }

    /// Of the mini-triangle on a side.
    #[inline(always)]
    pub fn weights(&self, side: HalfEdge) -> &MiniWeights {
        &self.weights[side.triangle()][side.corner()]
    }

    /// How many residuals a triangle has.
    #[inline(always)]
    pub fn residual_count(&self) -> usize {
        3 * (TRACE + TRACE + self.inside_count())
    }

    #[inline(always)]
    fn inside_count(&self) -> usize {
        if self.order == 3 { 12 } else { 5 }
    }

    /// Gives `emit` each residual of one triangle, with its number. The traces on its sides still
    /// lack the [`share_of_neighbour`].
    #[inline(always)]
    pub fn residuals<T: Number>(
        &self,
        net: &SplitNet<4, 15, T>,
        weights: &[MiniWeights<T>; 3],
        mut emit: impl FnMut(usize, T),
    ) {
        for mini in 0..3 {
            let ordinates = &net.minis[mini];
            let own = &weights[mini];
            let on_base = trace::<T, BASE>(ordinates, own.sides[BASE]);
            let inner = inner_jump(net, weights, mini);
            for k in 0..TRACE {
                emit(mini * TRACE + k, on_base[k]);
                emit((3 + mini) * TRACE + k, inner[k]);
            }

            let start = 6 * TRACE + mini * self.inside_count();
            let [foot, ..] = own.sides[BASE];
            let third = third_differences(ordinates, foot);
            if self.order == 3 {
                for (along, corners) in third.iter().enumerate() {
                    let residuals = of_linear(corners, own.inside[along]);
                    for (k, residual) in residuals.into_iter().enumerate() {
                        emit(start + 3 * along + k, residual);
                    }
                }
            } else {
                for (along, difference) in fourth_differences(&third, foot).into_iter().enumerate()
                {
                    emit(start + along, difference * own.inside[along]);
                }
            }
        }
    }

    /// Half the gradient of E by one triangle's ordinates: the transpose of [`Self::residuals`],
    /// applied to the residuals. `shares` are those of its three neighbours.
    #[inline(always)]
    pub fn gradient<T: Number>(
        &self,
        net: &SplitNet<4, 15, T>,
        weights: &[MiniWeights<T>; 3],
        shares: &[Trace<T>; 3],
    ) -> SplitNet<4, 15, T> {
        let mut jumps = *shares;
        for (mini, jump) in jumps.iter_mut().enumerate() {
            *jump = inner_jump(net, weights, mini);
        }
        let mut gradient = *net;
        for [mini, next, _] in CYCLIC {
            let ordinates = &net.minis[mini];
            let sides = weights[mini].sides;
            let mut on_base = trace::<T, BASE>(ordinates, sides[BASE]);
            let mut towards_next = jumps[next];
            for k in 0..TRACE {
                on_base[k] = on_base[k] + shares[mini][k];
                towards_next[k] = towards_next[k] * FROM_OTHER_SIDE[k];
            }
            let mut sums = self.inside_gradient(ordinates, &weights[mini]);
            trace_transposed::<T, BASE>(on_base, sides[BASE], &mut sums);
            trace_transposed::<T, FROM_S_TO_P>(jumps[mini], sides[FROM_S_TO_P], &mut sums);
            trace_transposed::<T, FROM_Q_TO_S>(towards_next, sides[FROM_Q_TO_S], &mut sums);
            gradient.minis[mini] = sums;
        }
        gradient
    }

    /// The same for the term of one mini-triangle's r-th derivatives.
    #[inline(always)]
    fn inside_gradient<T: Number>(&self, ordinates: &[T; 15], weights: &MiniWeights<T>) -> [T; 15] {
        let [foot, ..] = weights.sides[BASE];
        let third = third_differences(ordinates, foot);
        let mut by_third = [zeros(foot); 4];
        if self.order == 3 {
            for along in 0..4 {
                // The map is symmetric.
                let weight = weights.inside[along];
                by_third[along] = of_linear(&of_linear(&third[along], weight), weight);
            }
        } else {
            let mut by_fourth = fourth_differences(&third, foot);
            for (difference, weight) in by_fourth.iter_mut().zip(weights.inside) {
                *difference = *difference * weight.squared();
            }
            across_transposed(&by_fourth[..1], 1, 1, foot, &mut by_third[0]);
            for along in 0..4 {
                along_transposed(&[by_fourth[along + 1]], 1, &mut by_third[along]);
            }
        }
        third_differences_transposed(&by_third, foot)
    }

    /// With half of each macro-boundary's term.
    pub fn in_triangle(&self, mesh: &Mesh, nets: &[QuarticNet], id: TriangleId) -> f64 {
        let share = |side| match mesh.twin(side) {
            Some(twin) => {
                let ordinates = &nets[twin.triangle()].minis[twin.corner()];
                share_of_neighbour(ordinates, self.weights(twin).sides[BASE])
            }
            None => [0.0; TRACE],
        };
        let shares = id.sides().map(share);
        let mut sum = 0.0;
        self.residuals(&nets[id], &self.weights[id], |number, residual| {
            sum += match shares.as_flattened().get(number) {
                Some(share) => (residual + share).squared() / 2.0,
                None => residual.squared(),
            };
        });
        sum
    }
}

/// What the mini-triangle beyond a macro-boundary adds to the trace on it, to make that the jump.
#[inline(always)]
pub fn share_of_neighbour<T: Number>(ordinates: &[T; 15], weights: SideWeights<T>) -> Trace<T> {
    let mut share = trace::<T, BASE>(ordinates, weights);
    for k in 0..TRACE {
        share[k] = share[k] * FROM_OTHER_SIDE[k];
    }
    share
}

/// The jump on the mini-boundary between a mini-triangle and the one before it.
#[inline(always)]
fn inner_jump<T: Number>(
    net: &SplitNet<4, 15, T>,
    weights: &[MiniWeights<T>; 3],
    mini: usize,
) -> Trace<T> {
    let [_, _, previous] = CYCLIC[mini];
    let mut jump = trace::<T, FROM_S_TO_P>(&net.minis[mini], weights[mini].sides[FROM_S_TO_P]);
    let other = trace::<T, FROM_Q_TO_S>(&net.minis[previous], weights[previous].sides[FROM_Q_TO_S]);
    for k in 0..TRACE {
        jump[k] = jump[k] + other[k] * FROM_OTHER_SIDE[k];
    }
    jump
}

#[inline(always)]
fn trace<T: Number, const SIDE: usize>(ordinates: &[T; 15], weights: SideWeights<T>) -> Trace<T> {
    let [foot, ..] = weights;
    let once: [T; 10] = across(&with_base::<T, SIDE>(ordinates), 4, foot);
    let twice: [T; 6] = across(&once, 3, foot);
    let thrice: [T; 3] = across(&twice, 2, foot);
    // Row 0 is stored last. It holds the Bezier ordinates along the side.
    let [.., a, b, c] = twice;
    let [_, d, e] = thrice;
    weighted([a + b + c, c - a, a + c - b - b, d + e, e - d], weights)
}

#[inline(always)]
fn trace_transposed<T: Number, const SIDE: usize>(
    trace: Trace<T>,
    weights: SideWeights<T>,
    sums: &mut [T; 15],
) {
    let [foot, ..] = weights;
    let [mean, tilt, bend, third_mean, third_tilt] = weighted(trace, weights);
    let [zero] = zeros(foot);
    let thrice = [zero, third_mean - third_tilt, third_mean + third_tilt];
    let mut twice = [
        zero,
        zero,
        zero,
        mean + bend - tilt,
        mean - bend - bend,
        mean + bend + tilt,
    ];
    let mut once: [T; 10] = zeros(foot);
    let mut turned: [T; 15] = zeros(foot);
    across_transposed(&thrice, 1, 2, foot, &mut twice);
    across_transposed(&twice, 2, 3, foot, &mut once);
    across_transposed(&once, 3, 4, foot, &mut turned);
    with_base_transposed::<T, SIDE>(&turned, sums);
}

#[inline(always)]
fn weighted<T: Number>(mut trace: Trace<T>, [_, second, third]: SideWeights<T>) -> Trace<T> {
    let weights = [second, second, second, third, third];
    for k in 0..TRACE {
        trace[k] = trace[k] * (weights[k] * TO_LEGENDRE[k]);
    }
    trace
}

/// Element n is taken n times along the base. Each is a linear function, by its three corners.
#[inline(always)]
fn third_differences<T: Number>(ordinates: &[T; 15], foot: T) -> [[T; 3]; 4] {
    let x: [T; 10] = along(ordinates, 4);
    let y: [T; 10] = across(ordinates, 4, foot);
    let xx: [T; 6] = along(&x, 3);
    let yy: [T; 6] = across(&y, 3, foot);
    [
        across(&yy, 2, foot),
        along(&yy, 2),
        across(&xx, 2, foot),
        along(&xx, 2),
    ]
}

#[inline(always)]
fn third_differences_transposed<T: Number>([yyy, xyy, xxy, xxx]: &[[T; 3]; 4], foot: T) -> [T; 15] {
    let [mut xx, mut yy]: [[T; 6]; 2] = [zeros(foot); 2];
    across_transposed(yyy, 2, 2, foot, &mut yy);
    along_transposed(xyy, 2, &mut yy);
    across_transposed(xxy, 2, 2, foot, &mut xx);
    along_transposed(xxx, 2, &mut xx);
    let [mut x, mut y]: [[T; 10]; 2] = [zeros(foot); 2];
    along_transposed(&xx, 3, &mut x);
    across_transposed(&yy, 3, 3, foot, &mut y);
    let mut sums = zeros(foot);
    along_transposed(&x, 4, &mut sums);
    across_transposed(&y, 4, 4, foot, &mut sums);
    sums
}

#[inline(always)]
fn fourth_differences<T: Number>([yyy, xyy, xxy, xxx]: &[[T; 3]; 4], foot: T) -> [T; 5] {
    let [[yyyy], [xyyy], [xxyy], [xxxy], [xxxx]] = [
        across(yyy, 1, foot),
        along(yyy, 1),
        along(xyy, 1),
        along(xxy, 1),
        along(xxx, 1),
    ];
    [yyyy, xyyy, xxyy, xxxy, xxxx]
}

/// Residuals whose squares sum to the mean square of a linear function, (Σd² + (Σd)²) / 12, times
/// the square of `weight`.
#[inline(always)]
fn of_linear<T: Number>(&[a, b, c]: &[T; 3], weight: T) -> [T; 3] {
    let mean = (a + b + c) * (1.0 / 3.0);
    let weight = weight * 12.0_f64.sqrt().recip();
    [
        (a + mean) * weight,
        (b + mean) * weight,
        (c + mean) * weight,
    ]
}
