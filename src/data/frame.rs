//! The centred, scaled coordinates that the core works in, so that survey coordinates lose nothing.

use crate::math::{Bounds, Jet2, Jet3};
use glam::{DVec2, DVec3};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    centre: DVec3,
    /// The length in the user's units of one local unit.
    pub unit: DVec3,
}

impl Frame {
    #[cfg(test)]
    pub const IDENTITY: Self = Self {
        centre: DVec3::ZERO,
        unit: DVec3::ONE,
    };

    /// With `rescale`, each axis is scaled on its own.
    pub fn around(bounds: Bounds, rescale: bool) -> Self {
        let size = DVec3::select(bounds.size().cmpgt(DVec3::ZERO), bounds.size(), DVec3::ONE);
        if rescale {
            return Self {
                centre: bounds.centre(),
                unit: size,
            };
        }
        // A power of two, and a centre with few bits, keep lattices and planes exact.
        let unit = if bounds.extent() > 0.0 {
            bounds.extent().log2().round().exp2()
        } else {
            1.0
        };
        let step = size.map(|side| side.log2().round().exp2() / 16.0);
        Self {
            centre: (bounds.centre() / step).round() * step,
            unit: DVec3::splat(unit),
        }
    }

    #[inline]
    pub fn local(&self, point: DVec3) -> DVec3 {
        (point - self.centre) / self.unit
    }

    #[inline]
    pub fn user(&self, point: DVec3) -> DVec3 {
        point * self.unit + self.centre
    }

    #[inline]
    pub fn local_xy(&self, point: DVec2) -> DVec2 {
        (point - self.centre.truncate()) / self.unit.truncate()
    }

    #[inline]
    pub fn user_xy(&self, point: DVec2) -> DVec2 {
        point * self.unit.truncate() + self.centre.truncate()
    }

    /// The spacing of `f64` near the user's coordinates, with a margin, in local units.
    pub fn rounding(&self) -> f64 {
        4.0 * f64::EPSILON * (1.0 + (self.centre.abs() / self.unit).max_element())
    }

    pub fn local_bounds(&self, bounds: Bounds) -> Bounds {
        Bounds {
            min: self.local(bounds.min),
            max: self.local(bounds.max),
        }
    }

    #[inline]
    pub fn user_jet(&self, local: Jet2) -> Jet2 {
        local.stretched(self.unit.truncate().recip().into())
    }

    pub fn user_jet3(&self, local: Jet3) -> Jet3 {
        local.stretched(self.unit.recip().into())
    }
}
