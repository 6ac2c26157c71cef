//! Axis-parallel boxes. Boxes in the plane have z = 0.

use glam::{DVec2, DVec3};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "[[f64; 3]; 2]", into = "[[f64; 3]; 2]")]
pub struct Bounds {
    pub min: DVec3,
    pub max: DVec3,
}

impl Bounds {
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

    pub fn of(points: impl IntoIterator<Item = DVec3>) -> Self {
        points.into_iter().fold(Self::EMPTY, |all, point| {
            all.union(Self {
                min: point,
                max: point,
            })
        })
    }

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

    pub fn has_area(&self) -> bool {
        self.max.x > self.min.x && self.max.y > self.min.y
    }

    pub fn grown(self, margin: f64) -> Self {
        Self {
            min: self.min - margin,
            max: self.max + margin,
        }
    }

    pub fn contains(&self, point: DVec3) -> bool {
        point.cmpge(self.min).all() && point.cmple(self.max).all()
    }

    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        self.min.cmple(other.max).all() && other.min.cmple(self.max).all()
    }

    #[inline]
    pub fn distance_squared(&self, point: DVec3) -> f64 {
        (self.min - point)
            .max(point - self.max)
            .max(DVec3::ZERO)
            .length_squared()
    }

    pub fn corners(&self) -> [DVec3; 8] {
        std::array::from_fn(|i| {
            DVec3::select(
                glam::BVec3::new(i & 1 > 0, i & 2 > 0, i & 4 > 0),
                self.max,
                self.min,
            )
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
