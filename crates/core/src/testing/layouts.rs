//! The ways in which surveys really lie. `benches/layouts.py` makes the same for the benchmarks.

use crate::Points;
use crate::math::random::Random;
use crate::points::Duplicates;
use crate::points::clean::clean;
use crate::progress::Progress;
use glam::DVec2;
use std::f64::consts::TAU;

/// The number of tracks, rings or clusters.
const PARTS: usize = 16;

#[derive(Clone, Copy, Debug)]
pub enum Layout {
    Random,
    /// Slanted, and slightly wavy.
    Tracks,
    Rings,
    /// Of very different sizes.
    Clusters,
    Grid,
    /// One curve, from end to end.
    Spiral,
}

impl Layout {
    pub const ALL: [Self; 6] = [
        Self::Random,
        Self::Tracks,
        Self::Rings,
        Self::Clusters,
        Self::Grid,
        Self::Spiral,
    ];

    /// About `count` sites in the unit square, with Franke's heights.
    pub fn points(self, count: usize) -> Points {
        let count = match self {
            Self::Grid => count.isqrt().pow(2),
            _ => count,
        };
        let sites = (0..count).map(|index| self.site(index, count).into());
        super::sampled(&Points::sites(sites), "franke")
    }

    /// As a mesh gets them: in local coordinates, and along their curve.
    pub fn sorted_sites(self, count: usize) -> Vec<DVec2> {
        let points = self.points(count);
        let cleaned = clean(
            &points,
            None,
            Duplicates::Error,
            false,
            crate::points::GroundUnits::PLAIN,
            &Progress::default(),
        );
        cleaned.unwrap().nodes.flat_sites()
    }

    fn site(self, index: usize, count: usize) -> DVec2 {
        let random = |seed: usize| {
            let mut random = Random(seed as u64);
            DVec2::new(random.unit(), random.unit())
        };
        let along_whole = index as f64 / count as f64;
        let part = (along_whole * PARTS as f64).floor();
        let along = along_whole * PARTS as f64 - part;
        let share = part / PARTS as f64;
        match self {
            Self::Random => random(index),
            Self::Tracks => {
                let wave = 0.002 * (40.0 * along + part).sin();
                DVec2::new(along, 0.8 * share + 0.2 * along + wave)
            }
            Self::Rings => 0.5 + DVec2::from_angle(TAU * along) * (0.03 + 0.5 * share),
            Self::Clusters => {
                let centre = 0.8 * random(count + part as usize);
                centre + 0.2 * 0.7_f64.powf(part) * random(index)
            }
            Self::Grid => {
                let side = count.isqrt();
                DVec2::new((index % side) as f64, (index / side) as f64) / (side - 1) as f64
            }
            Self::Spiral => {
                let radius = 0.01 + 0.49 * along_whole;
                0.5 + DVec2::from_angle(8.0 * TAU * along_whole) * radius
            }
        }
    }
}
