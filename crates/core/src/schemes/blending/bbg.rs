//! The discretised triangle of Barnhill, Birkhoff and Gordon: Barnhill & Little's (2.10).
//!
//! It is what the triple Boolean sum (2.5) becomes when its edges carry cubics with quadratic
//! normal derivatives. [`super::discretisation`] has its form and the numbers Nᵢ.

use super::FAMILY;
use super::discretisation::{Interior, nine_parameters, twelve_parameters};
use crate::math::{CYCLIC, Number};
use crate::schemes::{Build, Needs, Scheme};

pub static BBG: Scheme = Scheme {
    name: "bbg",
    title: "BBG",
    summary: "Barnhill, Birkhoff and Gordon's triangle: the edges of Clough-Tocher, with no jumps \
              inside",
    build: Build::Surface(nine_parameters::<Bbg>),
    ..FAMILY
};

pub static BBG_12: Scheme = Scheme {
    name: "bbg-12",
    title: "BBG 12",
    summary: "BBG with the function's slope across the middle of each edge",
    precision: 3,
    needs: Needs::Function,
    build: Build::Surface(twelve_parameters::<Bbg>),
    ..FAMILY
};

struct Bbg {
    n: [f64; 3],
}

impl Interior for Bbg {
    fn new(n: [f64; 3]) -> Self {
        Self { n }
    }

    /// The bracket of (2.10), with its terms gathered by their denominators 1 − bᵢ = bⱼ + bₖ.
    #[inline(always)]
    fn blend<T: Number>(&self, b: [T; 3]) -> T {
        let mut sum = b[0].lift(0.0);
        for [i, j, k] in CYCLIC {
            sum = sum + b[i] * (b[k] * self.n[j] + b[j] * self.n[k]) / (b[j] + b[k]);
        }
        sum
    }
}
