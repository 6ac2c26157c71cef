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
use crate::math::{CYCLIC, Number, unrolled};

impl<const N: usize, const LEN: usize, T: Number> SplitNet<N, LEN, T> {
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

    /// The transpose of [`Self::smooth`]. It turns a gradient by all ordinates into one by those
    /// that smoothing does not set.
    #[inline(always)]
    pub fn smooth_transposed(&mut self) {
        // Each of the three mini-boundaries gives S the same value, so one of them stands for all.
        let s = place(N, N, 0);
        let third = (self.minis[0][s] + self.minis[1][s] + self.minis[2][s]) * (1.0 / 3.0);
        self.add_below(N, CYCLIC[0], third);
        unrolled(
            N - 1,
            #[inline(always)]
            |from_top| {
                let row = N - 1 - from_top;
                for turn @ [mini, _, previous] in CYCLIC {
                    let sum = self.minis[mini][place(N, row, 0)]
                        + self.minis[previous][place(N, row, N - row)];
                    self.add_below(row, turn, sum * (1.0 / 3.0));
                }
            },
        );
    }

    /// Adds to the three points whose mean is a point of `row`.
    #[inline(always)]
    fn add_below(&mut self, row: usize, [mini, _, previous]: [usize; 3], term: T) {
        for (mini, k) in [(mini, 0), (mini, 1), (previous, N - row)] {
            let point = &mut self.minis[mini][place(N, row - 1, k)];
            *point = *point + term;
        }
    }
}
