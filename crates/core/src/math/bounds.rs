//! Axis-parallel boxes. Boxes in the plane have z = 0.

use glam::{BVec3, DVec2, DVec3};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

/// A closed box. A scene file holds it as its two corners.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "[[f64; 3]; 2]", into = "[[f64; 3]; 2]")]
pub struct Bounds {
    pub min: DVec3,
    pub max: DVec3,
}

impl Bounds {
    /// The box of no points. Its union with another is that other.
    pub const EMPTY: Self = Self {
        min: DVec3::INFINITY,
        max: DVec3::NEG_INFINITY,
    };

    pub const UNIT_SQUARE: Self = Self {
        min: DVec3::ZERO,
        max: DVec3::new(1.0, 1.0, 0.0),
    };

    /// The box of one point.
    #[inline]
    pub fn at(point: DVec3) -> Self {
        Self {
            min: point,
            max: point,
        }
    }

    /// The least box that holds the points.
    pub fn of(points: impl IntoIterator<Item = DVec3>) -> Self {
        let boxes = points.into_iter().map(Self::at);
        boxes.fold(Self::EMPTY, Self::union)
    }

    /// As [`Self::of`], for a list that may be long.
    pub fn of_each<T: Sync>(items: &[T], point: impl Fn(&T) -> DVec3 + Sync) -> Self {
        /// Shorter lists are not worth sharing out.
        const RUN: usize = 1 << 15;
        let of_run = |run: &[T]| Self::of(run.iter().map(&point));
        let runs = items.par_chunks(RUN).map(of_run);
        runs.reduce(|| Self::EMPTY, Self::union)
    }

    /// As [`Self::of`], in the plane.
    pub fn of_flat(points: impl IntoIterator<Item = DVec2>) -> Self {
        Self::of(points.into_iter().map(|point| point.extend(0.0)))
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }

    /// If the two do not overlap, some side of the result is negative.
    pub fn intersection(self, other: Self) -> Self {
        Self {
            min: self.min.max(other.min),
            max: self.max.min(other.max),
        }
    }

    pub fn size(&self) -> DVec3 {
        self.max - self.min
    }

    /// The longest side.
    pub fn extent(&self) -> f64 {
        self.size().max_element()
    }

    pub fn centre(&self) -> DVec3 {
        (self.min + self.max) / 2.0
    }

    /// Whether it extends along both x and y.
    pub fn has_area(&self) -> bool {
        self.max.x > self.min.x && self.max.y > self.min.y
    }

    /// Each of the six faces moved outwards by `margin`.
    pub fn grown(self, margin: f64) -> Self {
        Self {
            min: self.min - margin,
            max: self.max + margin,
        }
    }

    pub fn contains(&self, point: DVec3) -> bool {
        point.cmpge(self.min).all() && point.cmple(self.max).all()
    }

    /// Boxes that only touch overlap too.
    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        self.min.cmple(other.max).all() && other.min.cmple(self.max).all()
    }

    /// From the nearest point of the box, so 0 inside it.
    #[inline]
    pub fn distance_squared(&self, point: DVec3) -> f64 {
        let beyond = (self.min - point).max(point - self.max);
        beyond.max(DVec3::ZERO).length_squared()
    }

    /// Bits 0, 1 and 2 of a corner's index say whether it has the greatest x, y and z.
    pub fn corners(&self) -> [DVec3; 8] {
        std::array::from_fn(|index| {
            let is_greatest = BVec3::new(index & 1 != 0, index & 2 != 0, index & 4 != 0);
            DVec3::select(is_greatest, self.max, self.min)
        })
    }
}

impl From<[[f64; 3]; 2]> for Bounds {
    fn from([min, max]: [[f64; 3]; 2]) -> Self {
        Self {
            min: min.into(),
            max: max.into(),
        }
    }
}

impl From<Bounds> for [[f64; 3]; 2] {
    fn from(bounds: Bounds) -> Self {
        [bounds.min.into(), bounds.max.into()]
    }
}
