//! The units of length that files state.

use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct LengthUnit {
    pub metres: f64,
}

struct Known {
    metres: f64,
    /// Their case matters: `mM` is a concentration, and `Nm` a torque.
    symbols: &'static [&'static str],
    /// In lower case and the singular, with no spaces.
    words: &'static [&'static str],
}

const FOOT: f64 = 0.3048;
const SURVEY_FOOT: f64 = 1200.0 / 3937.0;
/// Files give the survey foot to as few as seven digits. It is 2e-6 longer than the foot.
const SAME_UNIT: f64 = 1e-7;

#[rustfmt::skip]
const KNOWN: &[Known] = &[
    Known { metres: 1e-10, symbols: &["Å"], words: &["angstrom"] },
    Known { metres: 1e-9, symbols: &["nm"], words: &["nanometre", "nanometer"] },
    // The micro sign, and the Greek letter.
    Known {
        metres: 1e-6,
        symbols: &["µm", "μm", "um"],
        words: &["micrometre", "micrometer", "micron"],
    },
    Known { metres: 1e-3, symbols: &["mm"], words: &["millimetre", "millimeter"] },
    Known { metres: 1e-2, symbols: &["cm"], words: &["centimetre", "centimeter"] },
    Known { metres: 1e-1, symbols: &["dm"], words: &["decimetre", "decimeter"] },
    Known { metres: 1.0, symbols: &["m"], words: &["metre", "meter"] },
    Known { metres: 1e3, symbols: &["km"], words: &["kilometre", "kilometer"] },
    Known { metres: 0.0254, symbols: &["in"], words: &["inch", "inches"] },
    Known { metres: FOOT, symbols: &["ft"], words: &["ft", "ift", "foot", "feet"] },
    Known {
        metres: SURVEY_FOOT,
        symbols: &["US ft"],
        words: &["usft", "ftus", "sft", "footus", "usfeet", "ussurveyfoot", "ussurveyfeet"],
    },
    Known { metres: 3.0 * FOOT, symbols: &["yd"], words: &["yard"] },
    Known { metres: 6.0 * FOOT, symbols: &["fathoms"], words: &["fathom"] },
    Known { metres: 5280.0 * FOOT, symbols: &["mi"], words: &["mile"] },
];

impl LengthUnit {
    pub const MILLIMETRE: Self = Self { metres: 1e-3 };
    pub const METRE: Self = Self { metres: 1.0 };

    /// By its symbol or its name, such as `µm` or `US survey foot`.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim();
        let word = name.to_lowercase().replace([' ', '_', '-'], "");
        let singular = word.strip_suffix('s').unwrap_or(&word);
        let is_it = |known: &&Known| {
            known.symbols.contains(&name)
                || known
                    .words
                    .iter()
                    .any(|&own| own == word || own == singular)
        };
        let &Known { metres, .. } = KNOWN.iter().find(is_it)?;
        Some(Self { metres })
    }

    /// By its code in the EPSG's register.
    pub fn of_code(code: u16) -> Option<Self> {
        let metres = match code {
            1025 => 1e-3,
            1033 => 1e-2,
            9001 => 1.0,
            9002 => FOOT,
            9003 => SURVEY_FOOT,
            9014 => 6.0 * FOOT,
            9036 => 1e3,
            _ => return None,
        };
        Some(Self { metres })
    }

    /// That of the vertical system with this code. In version 11.022 of the register, all but these
    /// few are in metres.
    pub fn of_vertical_system(code: u16) -> Self {
        let metres = match code {
            5614 | 5754 | 6130..=6132 | 8050 | 8051 | 8228 | 8897 => FOOT,
            5702 | 6358..=6360 | 8052 | 8053 => SURVEY_FOOT,
            _ => 1.0,
        };
        Self { metres }
    }

    pub fn is(self, other: Self) -> bool {
        (self.metres / other.metres - 1.0).abs() < SAME_UNIT
    }
}

impl From<LengthUnit> for String {
    fn from(unit: LengthUnit) -> Self {
        unit.to_string()
    }
}

impl TryFrom<String> for LengthUnit {
    type Error = crate::Error;

    fn try_from(name: String) -> crate::Result<Self> {
        name.parse()
    }
}

impl std::str::FromStr for LengthUnit {
    type Err = crate::Error;

    fn from_str(name: &str) -> crate::Result<Self> {
        Self::named(name).ok_or_else(|| {
            let name = crate::text::excerpt(name);
            error!(
                Argument,
                "'{name}' is not a unit of length, such as mm, m, in or ft"
            )
        })
    }
}

impl fmt::Display for LengthUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_it = |&&Known { metres, .. }: &&Known| self.is(Self { metres });
        match KNOWN.iter().find(is_it) {
            Some(known) => f.write_str(known.symbols[0]),
            None => write!(f, "units of {} m", self.metres),
        }
    }
}
