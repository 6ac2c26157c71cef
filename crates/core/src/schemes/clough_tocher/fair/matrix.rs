//! The matrix GᵀG of a star, and its factors.
//!
//! G is too large to keep. Its columns are the residuals of a change in one unknown.

use super::differences::zeros;
use super::energy::{Energy, FROM_OTHER_SIDE, MOST_RESIDUALS, TRACE};
use super::star::{
    GRADIENT, INCOMING, INNER, OUTGOING, Pattern, UNKNOWNS, UNKNOWNS_OF_TWO, change,
};
use super::step::Triangles;
use crate::math::Number;
use crate::math::skyline::Skyline;
use std::ops::Range;

/// [`gram`] goes by square blocks of this side, whose sums stay in registers.
const BLOCK: usize = 3;

/// A row of G for one triangle, and one for two. They are padded to whole blocks.
type Row<T> = [T; UNKNOWNS.next_multiple_of(BLOCK)];
type RowOfTwo<T> = [T; UNKNOWNS_OF_TWO.next_multiple_of(BLOCK)];

/// Added to the diagonal of GᵀG, as a share of it, so that a singular star has a step too.
const DAMPING: f64 = 1e-12;

/// The rows of G on a corner's incoming edge, and then on its outgoing one. A seam's are whole only
/// with those of its other side.
const ON_EDGES: Range<usize> = TRACE..3 * TRACE;

/// They have NaN if a triangle is so thin that rounding has spoilt the matrix.
#[inline(always)]
pub fn factors<T: Number>(
    energy: &Energy,
    pattern: &Pattern,
    triangles: &[Triangles<T>],
) -> Vec<T> {
    let zero = triangles[0].spokes[0].foot.lift(0.0);
    let mut matrix = Skyline::new(&pattern.envelope, zero);
    let mut on_edges = Vec::with_capacity(triangles.len() * ON_EDGES.len());
    let mut buffer = [[zero; _]; MOST_RESIDUALS];
    for (corner, own) in pattern.corners.iter().zip(triangles) {
        fill_rows(energy, own, &mut buffer);
        let rows = &mut buffer[..energy.residual_count()];
        on_edges.extend_from_slice(&rows[ON_EDGES]);
        // The rim's rows move up to the rest of those that are whole.
        let first_whole = ON_EDGES.end - TRACE;
        rows.copy_within(..TRACE, first_whole);
        matrix.add(&corner.unknowns, &gram(&rows[first_whole..]));
    }
    let (on_edges, _) = on_edges.as_chunks();
    for (own, corner) in pattern.corners.iter().enumerate() {
        if let Some(next) = corner.next {
            let rows = seam_rows(&on_edges[2 * own], &on_edges[2 * next + 1]);
            matrix.add(&corner.unknowns_with(&pattern.corners[next]), &gram(&rows));
        }
    }
    matrix.factors(DAMPING)
}

/// By the unknowns of a corner, and then the further ones of the next.
#[inline(always)]
fn seam_rows<T: Number>(
    incoming: &[Row<T>; TRACE],
    outgoing: &[Row<T>; TRACE],
) -> [RowOfTwo<T>; TRACE] {
    let mut rows = [zeros(incoming[0][0]); TRACE];
    for (k, row) in rows.iter_mut().enumerate() {
        row[..UNKNOWNS].copy_from_slice(&incoming[k][..UNKNOWNS]);
        for (unknown, &entry) in outgoing[k][..UNKNOWNS].iter().enumerate() {
            let column = match unknown {
                OUTGOING..INNER => INCOMING + unknown,
                INNER..GRADIENT => UNKNOWNS + unknown - INNER,
                _ => unknown,
            };
            row[column] = row[column] + entry * FROM_OTHER_SIDE[k];
        }
    }
    rows
}

#[inline(always)]
fn fill_rows<T: Number>(energy: &Energy, own: &Triangles<T>, rows: &mut [Row<T>; MOST_RESIDUALS]) {
    let like = own.spokes[0].foot;
    for column in 0..UNKNOWNS {
        let mut unit = zeros(like);
        unit[column] = like.lift(1.0);
        energy.residuals(
            &change(&own.spokes, &unit),
            &own.weights,
            #[inline(always)]
            |number, residual| rows[number][column] = residual,
        );
    }
}

/// AᵀA, for the matrix A with these rows. Only its lower triangle is filled.
#[inline(always)]
fn gram<T: Number, const N: usize>(rows: &[[T; N]]) -> [[T; N]; N] {
    let like = rows[0][0];
    let mut gram = [zeros(like); N];
    for top in (0..N).step_by(BLOCK) {
        for left in (0..=top).step_by(BLOCK) {
            let mut block: [[T; BLOCK]; BLOCK] = [zeros(like); BLOCK];
            for row in rows {
                for (sums, &factor) in block.iter_mut().zip(&row[top..top + BLOCK]) {
                    for (sum, &entry) in sums.iter_mut().zip(&row[left..left + BLOCK]) {
                        *sum = *sum + factor * entry;
                    }
                }
            }
            for (products, sums) in gram[top..].iter_mut().zip(block) {
                products[left..left + BLOCK].copy_from_slice(&sums);
            }
        }
    }
    gram
}
