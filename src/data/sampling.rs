//! Sites at which to sample a function.

use super::{Kind, Points};
use crate::math::Bounds;
use crate::math::random::{Random, halton};
use glam::DVec3;

named_enum! {
    /// How sites are spread over a box.
    Pattern {
        Grid = "grid": "A regular lattice",
        Random = "random": "The corners, and uniformly random sites",
        Halton = "halton": "The corners, and evenly spread sites from Halton's sequence",
    }
}

impl Pattern {
    /// About `count` sites in `bounds`, with no values.
    pub fn sites(self, kind: Kind, count: usize, bounds: Bounds, seed: u64) -> Points {
        let dimension = kind.dimension();
        let lattice = |side: usize| {
            (0..side.pow(dimension as u32)).map(move |k| {
                DVec3::new(
                    (k % side) as f64,
                    (k / side % side) as f64,
                    (k / side / side) as f64,
                ) / (side - 1) as f64
            })
        };
        let inner = 1..=count.saturating_sub(1 << dimension);
        let mut random = Random(seed);
        let unit: Vec<DVec3> = match self {
            Self::Grid => {
                lattice(((count as f64).powf(1.0 / dimension as f64).round() as usize).max(2))
                    .collect()
            }
            Self::Random => lattice(2)
                .chain(inner.map(|_| DVec3::ZERO.map(|_| random.unit())))
                .collect(),
            Self::Halton => lattice(2)
                .chain(inner.map(|k| DVec3::from([2, 3, 5].map(|b| halton(k, b)))))
                .collect(),
        };
        let size = if kind == Kind::Surface {
            bounds.size().with_z(0.0)
        } else {
            bounds.size()
        };
        Points::bare(
            kind,
            unit.into_iter()
                .map(|share| (bounds.min + size * share).into())
                .collect(),
        )
    }
}
