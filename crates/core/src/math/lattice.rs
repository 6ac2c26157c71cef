//! The even subdivision of a triangle.
//!
//! ```text
//!       0          Two steps along each side give six points, numbered like the
//!      / \         ordinates of a Bezier net, and four triangles: three upright
//!     1---2        and one inverted. All turn the same way as the whole.
//!    / \ / \
//!   3---4---5
//! ```

use crate::math::Bary;
use crate::math::bezier::{powers, slot};
use std::sync::OnceLock;

/// The most steps along a side.
pub const FINEST: usize = 256;

pub struct Lattice {
    /// In the order of Bezier ordinates.
    pub points: Vec<Bary>,
    /// As indices of the points.
    pub triangles: Vec<[u32; 3]>,
}

/// The lattice with `steps` steps along each side, from 1 to [`FINEST`]. Each is made once.
pub fn lattice(steps: usize) -> &'static Lattice {
    static LATTICES: [OnceLock<Lattice>; FINEST + 1] = [const { OnceLock::new() }; FINEST + 1];
    LATTICES[steps].get_or_init(|| Lattice::new(steps))
}

impl Lattice {
    fn new(steps: usize) -> Self {
        let point = |powers: [usize; 3]| powers.map(|power| power as f64 / steps as f64);
        let index = |j, k| slot(j, k) as u32;
        // Each point above the last row is the top of an upright triangle.
        let mut triangles = Vec::with_capacity(steps * steps);
        for [_, j, k] in powers(steps - 1) {
            triangles.push([index(j, k), index(j + 1, k), index(j, k + 1)]);
        }
        // An inverted one hangs from the base of each, except in the last row.
        for [_, j, k] in powers(steps - 1).filter(|&[i, ..]| i > 0) {
            triangles.push([index(j + 1, k), index(j + 1, k + 1), index(j, k + 1)]);
        }
        Self {
            points: powers(steps).map(point).collect(),
            triangles,
        }
    }
}
