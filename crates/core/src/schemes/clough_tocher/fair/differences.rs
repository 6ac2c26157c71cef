//! Differences of a Bezier net along its row 0 and across it, which are the nets of its derivatives.
//!
//! Each has its transpose, which adds a gradient by the differences to the gradient by the net.

use super::super::net::place;
use crate::math::{Number, unrolled};

/// The sides of the mini-triangle SPQ, counter-clockwise.
pub const BASE: usize = 0;
pub const FROM_Q_TO_S: usize = 1;
pub const FROM_S_TO_P: usize = 2;

/// The start of some sums. They are −0, since the compiler can leave out an addition to that.
#[inline(always)]
pub fn zeros<T: Number, const LEN: usize>(like: T) -> [T; LEN] {
    [like.lift(-0.0); LEN]
}

/// Where an ordinate is stored, if its row and k are counted from `SIDE`.
#[inline(always)]
const fn place_from<const SIDE: usize>(row: usize, k: usize) -> usize {
    let rest = 4 - row - k;
    match SIDE {
        BASE => place(4, row, k),
        FROM_Q_TO_S => place(4, k, rest),
        _ => place(4, rest, row),
    }
}

/// The net turned so that a side is its row 0.
#[inline(always)]
pub fn with_base<T: Copy, const SIDE: usize>(net: &[T; 15]) -> [T; 15] {
    let mut turned = *net;
    for_each_ordinate(
        4,
        #[inline(always)]
        |row, k| turned[place(4, row, k)] = net[place_from::<SIDE>(row, k)],
    );
    turned
}

#[inline(always)]
pub fn with_base_transposed<T: Number, const SIDE: usize>(turned: &[T; 15], net: &mut [T; 15]) {
    for_each_ordinate(
        4,
        #[inline(always)]
        |row, k| {
            add(
                &mut net[place_from::<SIDE>(row, k)],
                turned[place(4, row, k)],
            )
        },
    );
}

/// The net of the derivative along row 0, without the degree and the side's length.
#[inline(always)]
pub fn along<T: Number, const LEN: usize>(net: &[T], degree: usize) -> [T; LEN] {
    let mut lower = [net[0]; LEN];
    for_each_ordinate(
        degree - 1,
        #[inline(always)]
        |row, k| {
            let step = net[place(degree, row, k + 1)] - net[place(degree, row, k)];
            lower[place(degree - 1, row, k)] = step;
        },
    );
    lower
}

#[inline(always)]
pub fn along_transposed<T: Number>(lower: &[T], degree: usize, net: &mut [T]) {
    for_each_ordinate(
        degree - 1,
        #[inline(always)]
        |row, k| {
            let step = lower[place(degree - 1, row, k)];
            add(&mut net[place(degree, row, k + 1)], step);
            add(&mut net[place(degree, row, k)], -step);
        },
    );
}

/// The net of the derivative square to row 0, without the degree and the altitude.
#[inline(always)]
pub fn across<T: Number, const LEN: usize>(net: &[T], degree: usize, foot: T) -> [T; LEN] {
    let mut lower = [net[0]; LEN];
    for_each_ordinate(
        degree - 1,
        #[inline(always)]
        |row, k| {
            let start = net[place(degree, row, k)];
            let step = net[place(degree, row, k + 1)] - start;
            let rise = net[place(degree, row + 1, k)] - start;
            lower[place(degree - 1, row, k)] = rise - step * foot;
        },
    );
    lower
}

/// Of the first `rows` of the differences. The others are taken as zero.
#[inline(always)]
pub fn across_transposed<T: Number>(
    lower: &[T],
    rows: usize,
    degree: usize,
    foot: T,
    net: &mut [T],
) {
    for_each_ordinate(
        degree - 1,
        #[inline(always)]
        |row, k| {
            if row < rows {
                let rise = lower[place(degree - 1, row, k)];
                let step = rise * foot;
                add(&mut net[place(degree, row + 1, k)], rise);
                add(&mut net[place(degree, row, k + 1)], -step);
                add(&mut net[place(degree, row, k)], step - rise);
            }
        },
    );
}

#[inline(always)]
fn add<T: Number>(sum: &mut T, term: T) {
    *sum = *sum + term;
}

/// Calls `visit` with each row and k of a net.
#[inline(always)]
fn for_each_ordinate(degree: usize, mut visit: impl FnMut(usize, usize)) {
    unrolled(
        degree + 1,
        #[inline(always)]
        |row| {
            unrolled(
                degree + 1 - row,
                #[inline(always)]
                |k| visit(row, k),
            );
        },
    );
}
