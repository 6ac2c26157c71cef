//! A length on paper, in the unit that the user chose.

use crate::{Error, Result};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;
use tripatch_core::types::Named;

pub const POINTS_PER_INCH: f64 = 72.0;
pub const MILLIMETRES_PER_INCH: f64 = 25.4;

named_enum! {
    /// What a length is measured in.
    Unit {
        Millimetre = "mm": "Millimetres",
        Centimetre = "cm": "Centimetres",
        Inch = "in": "Inches",
        Point = "pt": "Points, 72 to the inch",
        Pixel = "px": "Pixels, at the page's resolution",
    }
}

impl Unit {
    fn per_inch(self, dpi: f64) -> f64 {
        match self {
            Self::Millimetre => MILLIMETRES_PER_INCH,
            Self::Centimetre => MILLIMETRES_PER_INCH / 10.0,
            Self::Inch => 1.0,
            Self::Point => POINTS_PER_INCH,
            Self::Pixel => dpi,
        }
    }

    /// How many decimals are worth telling.
    pub fn decimals(self) -> usize {
        match self {
            Self::Pixel | Self::Point => 0,
            Self::Millimetre => 1,
            Self::Centimetre | Self::Inch => 2,
        }
    }
}

/// Written as in `85mm`, on the command line and in a scene file.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Length {
    pub amount: f64,
    pub unit: Unit,
}

impl Length {
    pub const fn new(amount: f64, unit: Unit) -> Self {
        Self { amount, unit }
    }

    pub fn points(self, dpi: f64) -> f64 {
        self.amount / self.unit.per_inch(dpi) * POINTS_PER_INCH
    }

    /// The nearest length that can be told in `unit`.
    pub fn in_unit(self, unit: Unit, dpi: f64) -> Self {
        let exact = self.amount / self.unit.per_inch(dpi) * unit.per_inch(dpi);
        let steps_per_unit = 10_f64.powi(unit.decimals() as i32);
        let steps = (exact * steps_per_unit).round().max(1.0);
        Self::new(steps / steps_per_unit, unit)
    }
}

impl FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let in_unit = |&unit: &Unit| {
            let amount = text.trim().strip_suffix(unit.name())?.trim().parse().ok()?;
            Some(Self::new(amount, unit))
        };
        match Unit::ALL.iter().find_map(in_unit) {
            Some(length) if length.amount.is_finite() && length.amount > 0.0 => Ok(length),
            _ => Err(error!(
                Argument,
                "give a positive length with its unit, such as 85mm, 8.5cm, 3.4in, 240pt or 1200px"
            )),
        }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.amount, self.unit)
    }
}

impl TryFrom<String> for Length {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Length> for String {
    fn from(length: Length) -> Self {
        length.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use tripatch_core::testing::assert_near;

    #[test]
    fn two_inches_are_the_same_in_every_unit() {
        for text in ["50.8mm", "5.08 cm", "2in", "144pt", " 600px"] {
            let length: Length = text.parse().unwrap();
            assert_near(length.points(300.0), 144.0, 1e-12);
            assert_eq!(length.in_unit(Unit::Millimetre, 300.0).amount, 50.8);
        }
    }

    #[test]
    fn a_length_needs_a_unit_and_a_size() {
        for text in ["85", "mm", "0mm", "-3in", "infpx", "NaNmm", "3,4in", "2ft"] {
            assert!(text.parse::<Length>().is_err(), "{text}");
        }
    }
}
