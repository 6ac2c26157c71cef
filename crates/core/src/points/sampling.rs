//! Sites at which to sample a function.

use super::{Kind, Points};
use crate::math::Bounds;
use crate::math::random::{Random, halton};
use glam::{DVec3, USizeVec3};

named_enum! {
    /// How sites are spread over a box.
    #[derive(Default)]
    Pattern {
        #[default]
        Grid = "grid": "A regular lattice",
        Random = "random": "The corners, and uniformly random sites",
        Halton = "halton": "The corners, and evenly spread sites from Halton's sequence",
    }
}

/// The bases of Halton's sequence along x, y and z: the first primes.
const HALTON_BASES: [usize; 3] = [2, 3, 5];

impl Pattern {
    /// About `count` sites in `bounds`, with no values. Only random sites depend on the `seed`.
    pub fn sites(self, kind: Kind, count: usize, bounds: Bounds, seed: u64) -> Points {
        placed(
            kind,
            self.in_unit_cube(kind.dimension(), count, seed),
            bounds,
        )
    }

    /// As many sites as a lattice with `cells` along each side has, with that lattice's rim.
    pub fn rimmed_sites(self, kind: Kind, cells: usize, bounds: Bounds, seed: u64) -> Points {
        let dimension = kind.dimension() as u32;
        match self {
            Self::Grid => self.sites(kind, (cells + 1).pow(dimension), bounds, seed),
            _ => self.inside_rim(kind, cells, (cells - 1).pow(dimension), bounds, seed),
        }
    }

    /// The rim of a lattice with `cells` along each side, and `count` scattered sites inside it.
    /// Without the rim, the hull would be a few long slivers.
    pub fn inside_rim(
        self,
        kind: Kind,
        cells: usize,
        count: usize,
        bounds: Bounds,
        seed: u64,
    ) -> Points {
        let dimension = kind.dimension();
        let mut rim = lattice(dimension, cells + 1);
        rim.retain(|share| (0..dimension).any(|axis| share[axis] % 1.0 == 0.0));

        let corners = 1 << dimension;
        let margin = 0.5 / cells as f64;
        let scattered = self.in_unit_cube(dimension, corners + count, seed);
        let inner = scattered[corners..]
            .iter()
            .map(|&share| margin + share * (1.0 - 2.0 * margin));
        placed(kind, rim.into_iter().chain(inner), bounds)
    }

    /// The corners are always among the sites, so that their hull is the whole box.
    fn in_unit_cube(self, dimension: usize, count: usize, seed: u64) -> Vec<DVec3> {
        let corners = lattice(dimension, 2);
        let inner = 1..=count.saturating_sub(corners.len());
        match self {
            Self::Grid => {
                let side = (count as f64).powf(1.0 / dimension as f64).round() as usize;
                lattice(dimension, side.max(2))
            }
            Self::Random => {
                // Three numbers are drawn in the plane too, and the third goes unused.
                let mut random = Random(seed);
                let site = |_| DVec3::new(random.unit(), random.unit(), random.unit());
                corners.into_iter().chain(inner.map(site)).collect()
            }
            Self::Halton => {
                let site = |index| DVec3::from(HALTON_BASES.map(|base| halton(index, base)));
                corners.into_iter().chain(inner.map(site)).collect()
            }
        }
    }
}

/// Sites of the unit square or cube, moved into `bounds`.
fn placed(kind: Kind, shares: impl IntoIterator<Item = DVec3>, bounds: Bounds) -> Points {
    let mut size = bounds.size();
    for unused_axis in kind.dimension()..3 {
        size[unused_axis] = 0.0;
    }
    let in_bounds = |share: DVec3| (bounds.min + size * share).to_array();
    Points::bare(kind, shares.into_iter().map(in_bounds).collect())
}

/// `side` sites along each axis of the unit square or cube. x runs fastest.
fn lattice(dimension: usize, side: usize) -> Vec<DVec3> {
    let site = |index: usize| {
        let steps = USizeVec3::new(index % side, index / side % side, index / side / side);
        steps.as_dvec3() / (side - 1) as f64
    };
    (0..side.pow(dimension as u32)).map(site).collect()
}
