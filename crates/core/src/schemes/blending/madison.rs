//! Little's Madison triangle: Barnhill & Little's (2.45).
//!
//! It is a convex combination of three cubics, each with the right normal derivative on one side.
//! It is also the discrete form of the radial Boolean sum (2.42). [`super::discretisation`] has its
//! form and the numbers Nᵢ.

use super::FAMILY;
use super::discretisation::{Interior, nine_parameters, twelve_parameters};
use crate::math::{CYCLIC, Number};
use crate::schemes::{Build, Needs, Scheme};

pub static MADISON: Scheme = Scheme {
    name: "madison",
    title: "Madison",
    summary: "The radial counterpart of BBG: the same edges and slopes, and one denominator inside",
    build: Build::Surface(nine_parameters::<Madison>),
    ..FAMILY
};

pub static MADISON_12: Scheme = Scheme {
    name: "madison-12",
    title: "Madison 12",
    summary: "Madison with the function's slope across the middle of each edge",
    precision: 3,
    needs: Needs::Function,
    build: Build::Surface(twelve_parameters::<Madison>),
    ..FAMILY
};

struct Madison {
    n: [f64; 3],
}

impl Interior for Madison {
    fn new(n: [f64; 3]) -> Self {
        Self { n }
    }

    /// The bracket of (2.45). Its weights 1/bᵢ are multiplied through by b₁b₂b₃, so that they are
    /// finite on the edges.
    #[inline(always)]
    fn blend<T: Number>(&self, b: [T; 3]) -> T {
        let mut sum = b[0].lift(0.0);
        let mut weights = b[0].lift(0.0);
        for [i, j, k] in CYCLIC {
            let weight = b[j] * b[k];
            sum = sum + weight * self.n[i];
            weights = weights + weight;
        }
        sum / weights
    }
}
