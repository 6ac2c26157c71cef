//! C1 smoothing across the mini-boundaries: steps 4 and 5 of Fang & Mann's section 3 for cubics,
//! and section 4.3 for quartics.
//!
//! Each step there puts a point of a mini-boundary in the plane of three points of the row below.
//! The split is at the centroid, so the point lies over the centroid of those three, and its
//! ordinate is their mean. On the mini-boundary from P to S:
//!
//! | Row | Cubic (Figure 4)           | Quartic (Figure 6)         |
//! |-----|----------------------------|----------------------------|
//! | 1   | p2 from P, p1, r3: step 2  | p2, in the same way        |
//! | 2   | p5 from p2, p4, r4: step 4 | p5 from p2, p4, r7: step 1 |
//! | 3   | S from p5, q5, r5: step 5  | p9 from p5, p8, r8: step 2 |
//! | 4   |                            | S from p9, q9, r9: step 3  |

use super::net::{SplitNet, place};
use crate::math::CYCLIC;

impl<const N: usize, const LEN: usize> SplitNet<N, LEN> {
    /// Makes the three mini-patches meet with C1 continuity.
    #[inline(always)]
    pub fn smooth(&mut self) {
        // Written out, so that each row's places are constants.
        self.smooth_row(1);
        self.smooth_row(2);
        self.smooth_row(3);
        if N > 3 {
            self.smooth_row(4);
        }
    }

    /// Sets the points of `row` that lie on the three mini-boundaries, from the row below.
    #[inline(always)]
    pub fn smooth_row(&mut self, row: usize) {
        let last = N - row;
        // The rows of `mini` begin on the mini-boundary where those of `previous` end.
        for [mini, _, previous] in CYCLIC {
            let below = self.minis[mini][place(N, row - 1, 0)];
            let ahead = self.minis[mini][place(N, row - 1, 1)];
            let behind = self.minis[previous][place(N, row - 1, last)];
            let mean = (below + ahead + behind) * (1.0 / 3.0);
            self.minis[mini][place(N, row, 0)] = mean;
            self.minis[previous][place(N, row, last)] = mean;
        }
    }
}
