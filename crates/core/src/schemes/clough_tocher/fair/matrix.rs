//! The matrix GᵀG of one star, and its factors.
//!
//! G is too large to keep. Its columns are the residuals of a change in one unknown, and are worked
//! out side by side on SIMD lanes.

use super::differences::zeros;
use super::energy::{FROM_OTHER_SIDE, MOST_RESIDUALS, TRACE};
use super::star::{Corner, GRADIENT, INCOMING, INNER, OUTGOING, Star, UNKNOWNS, change};
use crate::math::lanes::Lanes;
use crate::math::skyline::{Skyline, SkylineFactors};
use pulp::Simd;
use std::ops::Range;

/// A row of G, padded to whole registers.
type Row = [f64; PADDED];
const PADDED: usize = UNKNOWNS + 1;

/// The residuals of the outgoing and the incoming edge, after those of the rim.
const ON_INCOMING: Range<usize> = TRACE..2 * TRACE;
const ON_OUTGOING: Range<usize> = 2 * TRACE..3 * TRACE;

/// Two neighbours see so many unknowns between them: they share an edge and the gradient.
const UNKNOWNS_OF_TWO: usize = 2 * UNKNOWNS - 5;

/// Added to the diagonal of GᵀG, as a share of it, so that a singular star has a step too.
const DAMPING: f64 = 1e-12;

/// The rows of G on a corner's two edges. A seam's are whole only with those of its other side.
struct EdgeRows {
    incoming: [Row; TRACE],
    outgoing: [Row; TRACE],
}

/// `None` if a triangle is so thin that rounding has spoilt the matrix.
#[inline(always)]
pub fn factors<S: Simd>(simd: S, star: &Star) -> Option<SkylineFactors> {
    let corners = &star.corners;
    let pairs: Vec<_> = corners
        .iter()
        .map(|corner| unknowns_of_two(star, corner))
        .collect();
    let groups = corners.iter().map(|corner| &corner.unknowns[..]);
    let groups = groups.chain(pairs.iter().flatten().map(|pair| &pair[..]));
    let mut matrix = Skyline::new(star.unknown_count, groups);

    let mut edges = Vec::with_capacity(corners.len());
    let mut buffer = [[0.0; PADDED]; MOST_RESIDUALS];
    for corner in corners {
        fill_rows(simd, star, corner, &mut buffer);
        let rows = &mut buffer[..star.energy.residual_count()];
        edges.push(EdgeRows {
            incoming: std::array::from_fn(|k| rows[ON_INCOMING.start + k]),
            outgoing: std::array::from_fn(|k| rows[ON_OUTGOING.start + k]),
        });
        // The rim's rows move up to the rest of those that are whole.
        rows.copy_within(..TRACE, ON_OUTGOING.start);
        matrix.add(&corner.unknowns, &gram(&rows[ON_OUTGOING.start..]));
    }
    for ((corner, own), pair) in corners.iter().zip(&edges).zip(&pairs) {
        if let (Some(next), Some(unknowns)) = (corner.next, pair) {
            matrix.add(unknowns, &gram(&seam_rows(own, &edges[next])));
        }
    }
    matrix.factors(DAMPING)
}

/// The unknowns of a corner, and then the further ones of the next.
fn unknowns_of_two(star: &Star, corner: &Corner) -> Option<[usize; UNKNOWNS_OF_TWO]> {
    let next = &star.corners[corner.next?];
    let mut unknowns = [0; UNKNOWNS_OF_TWO];
    unknowns[..UNKNOWNS].copy_from_slice(&corner.unknowns);
    unknowns[UNKNOWNS..].copy_from_slice(&next.unknowns[INNER..GRADIENT]);
    Some(unknowns)
}

/// By those unknowns, and padded.
#[inline(always)]
fn seam_rows(own: &EdgeRows, next: &EdgeRows) -> [[f64; UNKNOWNS_OF_TWO + 3]; TRACE] {
    let mut rows = [[0.0; _]; TRACE];
    for (k, row) in rows.iter_mut().enumerate() {
        let other = |unknown: usize| next.outgoing[k][unknown] * FROM_OTHER_SIDE[k];
        row[..UNKNOWNS].copy_from_slice(&own.incoming[k][..UNKNOWNS]);
        for further in INNER..GRADIENT {
            row[UNKNOWNS + further - INNER] = other(further);
        }
        for shared in 0..INNER {
            row[INCOMING + shared] += other(OUTGOING + shared);
        }
        for (shared, entry) in (GRADIENT..UNKNOWNS).zip(&mut row[GRADIENT..]) {
            *entry += other(shared);
        }
    }
    rows
}

#[inline(always)]
fn fill_rows<S: Simd>(simd: S, star: &Star, corner: &Corner, rows: &mut [Row]) {
    let width = Lanes::<S>::WIDTH;
    let weights = star.weights(
        simd,
        #[inline(always)]
        |_| corner,
    );
    let spokes = Star::spokes(
        simd,
        #[inline(always)]
        |_| corner,
    );
    for first in (0..UNKNOWNS).step_by(width) {
        let mut units = zeros(Lanes::splat(simd, 0.0));
        for (column, unit) in units.iter_mut().enumerate() {
            *unit = unit_lane(simd, first, column);
        }
        star.energy.residuals(
            &change(&spokes, &units),
            &weights,
            #[inline(always)]
            |number, lanes| {
                // A constant length makes this one store.
                match rows[number].get_mut(first..first + width) {
                    Some(slots) => slots.copy_from_slice(lanes.lanes()),
                    None => rows[number][first..].copy_from_slice(&lanes.lanes()[..PADDED - first]),
                }
            },
        );
    }
}

/// 1 in the lane of `column`, if the lanes from column `first` on have it, and else 0.
#[inline(always)]
fn unit_lane<S: Simd>(simd: S, first: usize, column: usize) -> Lanes<S> {
    /// Any run of it that is as long as a register has the 1 once at most.
    const ONE_IN_THE_MIDDLE: [f64; 48] = {
        let mut numbers = [0.0; 48];
        numbers[16] = 1.0;
        numbers
    };
    let mut lanes = Lanes::splat(simd, 0.0);
    let run = &ONE_IN_THE_MIDDLE[16 + first - column..][..Lanes::<S>::WIDTH];
    lanes.lanes_mut().copy_from_slice(run);
    lanes
}

/// AᵀA, for the matrix A with these rows. Only its lower triangle is filled. It goes by square
/// blocks, whose sums stay in registers.
#[inline(always)]
fn gram<const N: usize>(rows: &[[f64; N]]) -> [[f64; N]; N] {
    const SIDE: usize = 4;
    let mut gram = [[0.0; N]; N];
    for top in (0..N).step_by(SIDE) {
        for left in (0..=top).step_by(SIDE) {
            let mut block = [[0.0; SIDE]; SIDE];
            for row in rows {
                for (sums, factor) in block.iter_mut().zip(&row[top..top + SIDE]) {
                    for (sum, entry) in sums.iter_mut().zip(&row[left..left + SIDE]) {
                        *sum += factor * entry;
                    }
                }
            }
            for (products, sums) in gram[top..].iter_mut().zip(block) {
                products[left..left + SIDE].copy_from_slice(&sums);
            }
        }
    }
    gram
}
