//! The centred, scaled coordinates that the core works in, so that survey coordinates lose nothing.
//!
//! In these *local* coordinates the sites lie around the origin and span about 1. So a tolerance in
//! local units is a share of the data's extent. Values are neither shifted nor scaled.

use super::ground::{GroundUnits, bend_of_parallel, metres_in_a_degree};
use crate::math::{Bounds, Jet2, Jet3};
use glam::{DVec2, DVec3};

/// The origin is put on a lattice with about this many steps across the data, so it has few bits.
const ORIGIN_STEPS: f64 = 16.0;

/// How many spacings of `f64` the user's arithmetic may be off by.
const ROUNDING_MARGIN: f64 = 4.0;

/// The map between the user's coordinates and local ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    /// The local origin, in the user's coordinates.
    centre: DVec3,
    /// The length in the user's units of one local unit.
    pub unit: DVec3,
    pub ground: GroundUnits,
}

impl Frame {
    #[cfg(test)]
    pub const IDENTITY: Self = Self {
        centre: DVec3::ZERO,
        unit: DVec3::ONE,
        ground: GroundUnits::PLAIN,
    };

    /// The frame that scales all axes alike on the ground, and so keeps shapes.
    ///
    /// Its unit is a power of two and its origin has few bits, so that lattices and planes that are
    /// exact in the user's coordinates stay exact.
    pub fn around(bounds: Bounds, ground: GroundUnits) -> Self {
        // Away from the equator, a degree of longitude is shorter than one of latitude.
        let stretch = DVec3::ONE.with_x(ground.scale().x / ground.scale().y);
        let extent = (bounds.size() * stretch).max_element();
        let unit = nearest_power_of_two(one_if_zero(extent));
        let sides = bounds.size().map(one_if_zero);
        let step = sides.map(nearest_power_of_two) / ORIGIN_STEPS;
        Self {
            centre: (bounds.centre() / step).round() * step,
            unit: unit / stretch,
            ground,
        }
    }

    /// The frame that scales each axis on its own, so that the box becomes a unit square or cube.
    pub fn rescaling(bounds: Bounds, ground: GroundUnits) -> Self {
        Self {
            centre: bounds.centre(),
            unit: bounds.size().map(one_if_zero),
            ground,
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
        let largest_coordinate = 1.0 + (self.centre.abs() / self.unit).max_element();
        ROUNDING_MARGIN * f64::EPSILON * largest_coordinate
    }

    pub fn local_bounds(&self, bounds: Bounds) -> Bounds {
        Bounds {
            min: self.local(bounds.min),
            max: self.local(bounds.max),
        }
    }

    /// The same place, with its longitude counted as the data's are.
    pub fn unwrapped(&self, at: DVec2) -> DVec2 {
        let turns = self.ground.turns_towards_data(self.user_xy(at).x);
        at.with_x(at.x + turns / self.unit.x)
    }

    /// A point that is given in the local coordinates of `other`.
    pub fn local_from(&self, other: &Self, at: DVec2) -> DVec2 {
        self.unwrapped(self.local_xy(other.user_xy(at)))
    }

    /// The length on the ground of a local unit along x and y, in the middle of the data.
    #[inline]
    pub fn ground_unit(&self) -> DVec2 {
        (self.unit * self.ground.scale()).truncate()
    }

    /// The same at a local point.
    #[inline]
    pub fn ground_unit_at(&self, at: DVec2) -> DVec2 {
        match self.ground.degrees {
            Some(_) => self.unit.truncate() * metres_in_a_degree(self.user_xy(at).y),
            None => self.unit.truncate(),
        }
    }

    /// Of a line in local coordinates.
    pub fn ground_length(&self, [from, to]: [DVec2; 2]) -> f64 {
        ((to - from) * self.ground_unit_at(from.midpoint(to))).length()
    }

    /// A jet at a local point, with its derivatives taken by lengths on the ground.
    ///
    /// A parallel is no straight line, but bends at a rate t. The Christoffel symbols of the
    /// ellipsoid's metric take that out: z_xx loses t·z_y, and z_xy gains t·z_x. The meridian's own
    /// term is under a hundredth of that, and is left out.
    #[inline]
    pub fn ground_jet(&self, at: DVec2, local: Jet2) -> Jet2 {
        let mut jet = local.stretched(self.ground_unit_at(at).recip().into());
        if self.ground.degrees.is_some() {
            let bend = bend_of_parallel(self.user_xy(at).y);
            let [east, north] = jet.gradient;
            jet.hessian[0] -= bend * north;
            jet.hessian[1] += bend * east;
        }
        jet
    }

    /// A jet in space, with its derivatives turned into the user's units.
    pub fn user_jet3(&self, local: Jet3) -> Jet3 {
        local.stretched(self.unit.recip().into())
    }
}

/// An axis that the sites do not extend along still needs a unit.
fn one_if_zero(length: f64) -> f64 {
    if length > 0.0 { length } else { 1.0 }
}

fn nearest_power_of_two(length: f64) -> f64 {
    length.log2().round().exp2()
}
