//! How much smoothing the user asks for.

use crate::text::{excerpt, significant};
use crate::{Error, Result};
use serde::{Deserialize, Serialize};

/// How far a surface may leave its points, to be rid of their noise.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Smoothing {
    /// As far as best predicts points that are left out.
    Auto,
    /// From 0, which meets every point, to 0.95. It is one minus the mean weight that a point has
    /// in its own fitted height, and so has no unit.
    #[serde(untagged)]
    Share(f64),
}

impl Smoothing {
    #[doc(hidden)]
    pub const OFF: Self = Self::Share(0.0);

    /// A greater share would need more points in a disc than can be solved for quickly.
    #[doc(hidden)]
    pub const MOST: f64 = 0.95;

    /// Near its end the scale is steep, and a share needs another digit.
    #[doc(hidden)]
    pub fn digits(share: f64) -> usize {
        if share > 0.9 { 3 } else { 2 }
    }

    #[doc(hidden)]
    pub fn text(share: f64) -> String {
        significant(share, Self::digits(share))
    }

    /// `None` for a share of 0.
    #[doc(hidden)]
    pub fn if_any(self) -> Option<Self> {
        (self != Self::OFF).then_some(self)
    }

    #[doc(hidden)]
    pub fn check(self) -> Result<()> {
        if let Self::Share(share) = self {
            ensure!(
                (0.0..=Self::MOST).contains(&share),
                Argument,
                "the smoothing is auto or a share from 0 to {}, not {}",
                Self::MOST,
                significant(share, 6)
            );
        }
        Ok(())
    }
}

impl std::fmt::Display for Smoothing {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Auto => f.write_str("auto"),
            Self::Share(share) => share.fmt(f),
        }
    }
}

impl std::str::FromStr for Smoothing {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        if text.eq_ignore_ascii_case("auto") {
            return Ok(Self::Auto);
        }
        let no_number = |_| error!(Argument, "'{}' is not auto or a number", excerpt(text));
        let smoothing = Self::Share(text.parse().map_err(no_number)?);
        smoothing.check()?;
        Ok(smoothing)
    }
}
