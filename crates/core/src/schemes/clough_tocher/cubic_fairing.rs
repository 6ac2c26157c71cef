//! Kashyap's exterior fairing of cubics: Fang & Mann's section 3.2.1, (1) to (3).
//!
//! The central points l4 and r4 must meet the C1 condition (1), which leaves them one degree of
//! freedom. It is spent on the least C2 discontinuity (2). The labels are those of Figure 5:
//!
//! ```text
//!   row 3             S
//!   row 2          l1    l2              left
//!   row 1       l3    l4    l5
//!   row 0    P₁ -- c1 -- c2 -- P₂
//!   row 1       r5    r4    r3
//!   row 2          r2    r1              right
//!   row 3             S′
//! ```
//!
//! [`super::boundary`] explains the jumps, and (u, v, w).

use super::boundary::{CubicBoundary, left_place, right_place};

pub const L4: usize = left_place(3, 1, 1);
pub const R4: usize = right_place(3, 1, 1);

/// Sets l4 and r4 to the values of (3).
#[inline]
pub fn fair_exterior(boundary: &mut CubicBoundary) {
    let [u, v, w] = boundary.far_apex;
    // Raising l4 by δ adds 2uwδ to the C2 jump at P₁ and 2uvδ to that at P₂. This δ makes the sum
    // of their squares, (2), least.
    let jumps = w * boundary.c2_jump(0) + v * boundary.c2_jump(1);
    boundary.left[L4] -= jumps / (2.0 * u * (v * v + w * w));
    // Condition (1).
    boundary.right[R4] += boundary.c1_jump(1);
}
