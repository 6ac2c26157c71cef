//! How the user's units become lengths on the ground: degrees become metres, and heights take the
//! unit of x and y.

use super::Points;
use crate::error::Setting;
use crate::math::{Bounds, span};
use crate::text::significant;
use crate::{Note, Result};
use glam::{DVec2, DVec3};

/// The semi-major axis in metres, and the flattening, of the WGS 84 ellipsoid. Those of other
/// datums change a slope by less than 0.02%.
const EQUATOR_RADIUS: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const SQUARED_ECCENTRICITY: f64 = FLATTENING * (2.0 - FLATTENING);
pub const TURN: f64 = 360.0;
/// At a pole a degree of longitude has no length, so scales are taken no nearer than this.
const HIGHEST_LATITUDE: f64 = 89.999;
/// Longitudes are numbered anew only if that makes their span so many degrees less.
const WORTH_UNWRAPPING: f64 = 30.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GroundUnits {
    /// Where the data lies, if its x and y are longitude and latitude.
    pub degrees: Option<Bounds>,
    /// Lengths on the ground in one unit of height.
    pub z_scale: f64,
}

impl GroundUnits {
    /// All three axes have one unit.
    pub const PLAIN: Self = Self {
        degrees: None,
        z_scale: 1.0,
    };

    /// The length of one of the user's units along each axis, in the middle of the data.
    pub fn scale(&self) -> DVec3 {
        let across = |degrees: Bounds| metres_in_a_degree(degrees.centre().y);
        self.degrees.map_or(DVec2::ONE, across).extend(self.z_scale)
    }

    /// The whole turns, in degrees, that bring a longitude outside the data nearest to it.
    pub fn turns_towards_data(&self, longitude: f64) -> f64 {
        match self.degrees {
            Some(data) if longitude < data.min.x || longitude > data.max.x => {
                TURN * ((data.centre().x - longitude) / TURN).round()
            }
            _ => 0.0,
        }
    }
}

/// The radii of curvature N, across the meridian, and M, along it. With w² = 1 − e² sin²φ, they are
/// a/w and a(1 − e²)/w³.
fn radii(latitude: f64) -> DVec2 {
    let w = (1.0 - SQUARED_ECCENTRICITY * latitude.sin().powi(2)).sqrt();
    DVec2::new(1.0 / w, (1.0 - SQUARED_ECCENTRICITY) / w.powi(3)) * EQUATOR_RADIUS
}

fn in_radians(latitude: f64) -> f64 {
    let latitude = latitude.clamp(-HIGHEST_LATITUDE, HIGHEST_LATITUDE);
    latitude.to_radians()
}

/// Eastwards and northwards: N cos φ and M, to a radian.
pub fn metres_in_a_degree(latitude: f64) -> DVec2 {
    let latitude = in_radians(latitude);
    radii(latitude) * DVec2::new(latitude.cos(), 1.0) * 1_f64.to_radians()
}

/// How fast a parallel turns away from a straight line on the ground, in radians to a metre.
pub fn bend_of_parallel(latitude: f64) -> f64 {
    let latitude = in_radians(latitude);
    latitude.tan() / radii(latitude).x
}

pub fn could_be_degrees(bounds: Bounds) -> bool {
    let farthest = bounds.min.abs().max(bounds.max.abs());
    farthest.x <= TURN && farthest.y <= 90.0
}

pub fn check_degrees(bounds: Bounds) -> Result<()> {
    if could_be_degrees(bounds) || !bounds.has_area() {
        return Ok(());
    }
    let [x, y] = [0, 1].map(|axis| {
        let [low, high] = [bounds.min[axis], bounds.max[axis]].map(|end| significant(end, 6));
        format!("{low} to {high}")
    });
    let refusal = error!(
        Data,
        "x runs from {x} and y from {y}, so they are not longitude and latitude in degrees"
    );
    Err(refusal.see(Setting::Geographic).see(Setting::Columns))
}

impl Points {
    /// The longitude at which the points must be cut to lie in one piece, if they do not as they
    /// are: 0 for points around the date line, and −180 for those from 350 to 10.
    #[doc(hidden)]
    pub fn seam(&self) -> Option<f64> {
        let width = |longitude: &dyn Fn(f64) -> f64| {
            let [west, east] = span(self.sites.iter().map(|site| longitude(site[0])));
            east - west
        };
        let as_given = width(&|longitude| longitude);
        let is_better = |&seam: &f64| {
            width(&|longitude| east_of(seam, longitude)) + WORTH_UNWRAPPING < as_given
        };
        let could_be_split = as_given > TURN / 2.0 && could_be_degrees(self.bounds());
        could_be_split.then(|| [0.0, -180.0].into_iter().find(is_better))?
    }

    /// Makes all longitudes run eastwards from the seam, and says so.
    #[doc(hidden)]
    pub fn unwrap_longitudes(&mut self, seam: f64) -> Note {
        for site in &mut self.sites {
            site[0] = east_of(seam, site[0]);
        }
        let Bounds { min, max } = self.bounds();
        let [west, east] = [min.x, max.x].map(|end| significant(end, 6));
        Note::info(format!(
            "the longitudes were made to run from {west} to {east}, so that the points lie in one \
             piece"
        ))
    }
}

/// The same meridian, within a turn east of the seam.
pub fn east_of(seam: f64, longitude: f64) -> f64 {
    longitude - TURN * ((longitude - seam) / TURN).floor()
}
