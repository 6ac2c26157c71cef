//! Fairing quartics across one macro-boundary: Fang & Mann's sections 4.1 and 4.2, (7) to (15).
//!
//! Quartics have enough free points to meet with C2 continuity, with one degree of freedom over to
//! lessen the C3 discontinuity. The boundary curve has a free point too, c2. The labels are those
//! of Figure 7, and the points in brackets are the ones that move:
//!
//! ```text
//!   row 4                S
//!   row 3             l1    l2
//!   row 2          l3   [l4]   l5                left
//!   row 1       l6   [l7]  [l8]   l9
//!   row 0    P₁ -- c1 - [c2] - c3 -- P₂
//!   row 1       r9   [r8]  [r7]   r6
//!   row 2          r5   [r4]   r3                right
//!   row 3             r2    r1
//!   row 4                S′
//! ```
//!
//! | In the paper                        | Here                      |
//! |-------------------------------------|---------------------------|
//! | Set c2 with (15), from (12) to (14) | [`adjust_boundary_curve`] |
//! | Exterior fairing, section 4.1       | [`fair_exterior`]         |
//! | Set l7, l8, r7, r8 with (7)         | [`meet_outer_conditions`] |
//! | Set l4, r4 with (11), from (8), (9) | [`minimise_c3_jumps`]     |
//!
//! [`super::boundary`] explains the jumps, and (u, v, w). A jump's argument counts along its row
//! from P₁: so `c2_jump(0)`, `c2_jump(1)` and `c2_jump(2)` belong to r5, r4 and r3. The digit
//! in a jump's name is its order of continuity, not the point c1, c2 or c3.

use super::boundary::{QuarticBoundary, left_place, right_place};

const L4: usize = left_place(4, 2, 1);
const L7: usize = left_place(4, 1, 1);
const L8: usize = left_place(4, 1, 2);
const R4: usize = right_place(4, 2, 1);
const R7: usize = right_place(4, 1, 2);
const R8: usize = right_place(4, 1, 1);
/// Each net holds its own copy of c2, the middle point of the boundary curve.
const LEFT_MIDDLE: usize = left_place(4, 0, 2);
const RIGHT_MIDDLE: usize = right_place(4, 0, 2);

/// The places in a net that fairing moves. Smoothing sets the rest of the interior from these.
pub const FREE: [usize; 4] = [LEFT_MIDDLE, L7, L8, L4];

/// How far exterior fairing moved l4 and r4: the two brackets of (12).
pub struct Movement {
    l4: f64,
    r4: f64,
}

/// Section 4.2: sets c2 to the value of (15), from which exterior fairing moves l4 and r4 least.
/// It changes the other free points too, so [`fair_exterior`] must follow.
///
/// We do not expand (15). We fair once as a trial, and correct c2 by what that did. Raising c2 by δ
/// raises the faired l4 by vwδ / 2u² and the faired r4 by vwδ / 2, so (12) is a quadratic in δ, and
/// `shift` is its minimum. It is singular where vw = 0, as is (15), whose f12 has the factor v²w².
///
/// The paper minimises (12) over c′2 and then (9) over c2; we do the reverse. Both end where (9) is
/// least and the movement of (l4, r4) is perpendicular to (u′, u), so c2 is the same.
///
/// To compare with the printed formulas, correct these first. None shows on a uniform grid, where
/// (u, v, w) = (−1, 1, 1).
/// - In (13), v′/2v and w′/2w should be u′v′/2uv and u′w′/2uw, and the last uv/2v should be uw/2v.
/// - In f5 of (14), u′w² and u′v² should be u′w′² and u′v′².
/// - In f8 of (15), the term (3/2) u w l3 should be (3/2) u v l3.
#[inline(always)]
pub fn adjust_boundary_curve(boundary: &mut QuarticBoundary) {
    let [u, v, w] = boundary.far_apex;
    let trial = fair_exterior(boundary);
    let shift = -2.0 * u * u * (trial.l4 + u * u * trial.r4) / (v * w * (1.0 + u * u * u * u));
    boundary.left[LEFT_MIDDLE] += shift;
    boundary.right[RIGHT_MIDDLE] += shift;
}

/// Section 4.1: makes the patches meet with C2 continuity and the least C3 discontinuity.
#[inline(always)]
pub fn fair_exterior(boundary: &mut QuarticBoundary) -> Movement {
    meet_outer_conditions(boundary);
    minimise_c3_jumps(boundary)
}

/// (7): sets l7, l8, r7 and r8 to meet the C1 conditions and the two outer C2 conditions.
#[inline(always)]
fn meet_outer_conditions(boundary: &mut QuarticBoundary) {
    let [u, v, w] = boundary.far_apex;
    // l7 enters the C2 jump at r5 with the weight 2uw, and l8 that at r3 with the weight 2uv.
    boundary.left[L7] -= boundary.c2_jump(0) * (0.5 / (u * w));
    boundary.left[L8] -= boundary.c2_jump(2) * (0.5 / (u * v));
    // The C1 conditions then give the two points opposite.
    boundary.right[R8] += boundary.c1_jump(1);
    boundary.right[R7] += boundary.c1_jump(2);
}

/// (11): sets l4 and r4 to meet the middle C2 condition (8) with the least C3 discontinuity (9).
///
/// As printed, (11) does not minimise (9). Its undefined a1 and a2 are c′1 and c′3 of (10). In e6,
/// u w w′ l8 should be u w v′ l8, and −w w′ r7 should be −w v′ r7.
#[inline(always)]
fn minimise_c3_jumps(boundary: &mut QuarticBoundary) -> Movement {
    let [u, v, w] = boundary.far_apex;
    // Raising l4 by δ adds 3u²wδ to the C3 jump at r2 and 3u²vδ to that at r1. This δ makes the sum
    // of their squares, (9), least.
    let jumps = w * boundary.c3_jump(0) + v * boundary.c3_jump(1);
    let l4 = jumps * (-1.0 / (3.0 * u * u * (v * v + w * w)));
    boundary.left[L4] += l4;
    // Condition (8).
    let r4 = boundary.c2_jump(1);
    boundary.right[R4] += r4;
    Movement { l4, r4 }
}
