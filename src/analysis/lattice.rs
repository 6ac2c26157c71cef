//! The even subdivision of a triangle.

use crate::math::Bary;
use crate::math::bezier::{powers, slot};
use std::sync::OnceLock;

pub const FINEST: usize = 256;

pub struct Lattice {
    /// In the order of Bezier ordinates.
    pub points: Vec<Bary>,
    pub triangles: Vec<[u32; 3]>,
}

/// The lattice with `level` steps along each side, from 1 to [`FINEST`].
pub fn lattice(level: usize) -> &'static Lattice {
    static LATTICES: [OnceLock<Lattice>; FINEST + 1] = [const { OnceLock::new() }; FINEST + 1];
    LATTICES[level].get_or_init(|| {
        let upright =
            powers(level - 1).map(|[_, j, k]| [slot(j, k), slot(j + 1, k), slot(j, k + 1)]);
        let inverted = powers(level - 1)
            .filter(|p| p[0] > 0)
            .map(|[_, j, k]| [slot(j + 1, k), slot(j + 1, k + 1), slot(j, k + 1)]);
        Lattice {
            points: powers(level)
                .map(|steps| steps.map(|step| step as f64 / level as f64))
                .collect(),
            triangles: upright
                .chain(inverted)
                .map(|corners| corners.map(|corner| corner as u32))
                .collect(),
        }
    })
}
