//! What colours a surface: a quantity, or one of the ways to light it.

use super::colours::THIN_TAIL;
use super::presentation::Presentation;
use super::{Colormap, Norm};
use crate::{Error, Quantity, Result};
use serde::{Deserialize, Serialize};
use tripatch_core::analysis::quantity::Unit;
use tripatch_core::points::Kind;
use tripatch_core::types::{Named, by_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "&'static str", try_from = "String")]
pub enum Plot {
    Shaded,
    /// The height of a surface, or the value of a volume.
    Height,
    Of(Quantity),
    Zebra,
    Reflections,
    Isophotes,
    /// The cardinal function of one point takes the place of the surface.
    Cardinal,
}

impl Plot {
    pub const SLOPE: Self = Self::Of(Quantity::Slope);
    pub const GAUSSIAN: Self = Self::Of(Quantity::Gaussian);
    pub const MEAN: Self = Self::Of(Quantity::Mean);
    pub const MAX: Self = Self::Of(Quantity::Max);
    pub const MIN: Self = Self::Of(Quantity::Min);
    pub const ERROR: Self = Self::Of(Quantity::Error);
    pub const QUALITY: Self = Self::Of(Quantity::Quality);
    pub const UNCERTAINTY: Self = Self::Of(Quantity::Uncertainty);

    pub fn quantity(self, kind: Kind) -> Option<Quantity> {
        match self {
            Self::Height | Self::Cardinal => Some(Quantity::value_of(kind)),
            Self::Of(quantity) => Some(quantity),
            Self::Shaded | Self::Zebra | Self::Reflections | Self::Isophotes => None,
        }
    }

    /// What the vertices must carry for it. The shader computes the others at each pixel, from the
    /// derivatives.
    pub fn vertex_quantity(self) -> Option<Quantity> {
        match self {
            Self::SLOPE | Self::GAUSSIAN | Self::MEAN | Self::MAX | Self::MIN => None,
            Self::Of(quantity) => Some(quantity),
            _ => None,
        }
    }

    pub fn title(self, kind: Kind) -> &'static str {
        match self {
            Self::Shaded => "Shaded",
            Self::Height => Presentation::of(kind).value_title,
            Self::SLOPE => Presentation::of(kind).slope_title,
            Self::Of(quantity) => quantity.definition().title,
            Self::Zebra => "Zebra stripes",
            Self::Reflections => "Reflection lines",
            Self::Isophotes => "Isophotes",
            Self::Cardinal => "Cardinal function",
        }
    }

    pub fn suits(self, kind: Kind) -> bool {
        match self {
            Self::Of(quantity) => quantity.suits(kind),
            Self::Zebra | Self::Reflections | Self::Isophotes | Self::Cardinal => {
                kind == Kind::Surface
            }
            Self::Shaded | Self::Height => true,
        }
    }

    /// Whether its colours are those of the relief's own height.
    pub fn is_of_height(self) -> bool {
        matches!(self, Self::Height | Self::Cardinal)
    }

    pub fn has_stripes(self) -> bool {
        matches!(self, Self::Zebra | Self::Reflections | Self::Isophotes)
    }

    pub fn has_legend(self) -> bool {
        matches!(self, Self::Height | Self::Of(_) | Self::Cardinal)
    }

    pub fn unit(self) -> Unit {
        match self {
            Self::Height => Unit::Height,
            Self::Of(quantity) => quantity.definition().unit,
            _ => Unit::None,
        }
    }

    /// The error that it shows, if it shows one: from the function, or from another fit.
    pub fn error(self) -> Option<Quantity> {
        match self {
            Self::Of(quantity) if quantity.error_in().is_some() => Some(quantity),
            _ => None,
        }
    }

    pub fn is_error(self) -> bool {
        self.error().is_some()
    }

    /// The plot of the error in what it shows, or else of the error in height.
    pub fn as_error(self) -> Self {
        match self {
            Self::Of(quantity) => self
                .error()
                .or(quantity.error())
                .map_or(Self::ERROR, Self::Of),
            _ => Self::ERROR,
        }
    }

    pub fn is_curvature(self) -> bool {
        matches!(self.unit(), Unit::Curvature | Unit::SquaredCurvature)
    }

    /// Whether its colours are centred on zero.
    pub fn is_signed(self) -> bool {
        match self {
            Self::Of(quantity) => quantity.definition().is_signed,
            _ => self == Self::Cardinal,
        }
    }

    pub fn colormap(self) -> Colormap {
        if self.is_signed() {
            Colormap::Diverging
        } else {
            Colormap::Viridis
        }
    }

    /// The ripples of a cardinal function fall off by decades.
    pub fn norm(self) -> Norm {
        match self {
            Self::Cardinal => Norm::Symlog,
            _ => Norm::Linear,
        }
    }

    /// The share at each end of its values that its colours leave out. Curvature is unbounded on
    /// slivers, and its extremes would wash out the rest; the extremes of a height or an error are
    /// what the user looks for.
    pub fn tail(self) -> f64 {
        if self.unit() == Unit::Height {
            THIN_TAIL
        } else {
            0.04
        }
    }
}

/// The list of plots, with room to spare, and its length.
const LISTED: ([Plot; Quantity::ALL.len() + 6], usize) = {
    let mut plots = [Plot::Shaded; Quantity::ALL.len() + 6];
    plots[1] = Plot::Height;
    let mut length = 2;
    let mut index = 0;
    while index < Quantity::ALL.len() {
        if Quantity::ALL[index].definition().is_plotted {
            plots[length] = Plot::Of(Quantity::ALL[index]);
            length += 1;
        }
        index += 1;
    }
    plots[length] = Plot::Zebra;
    plots[length + 1] = Plot::Reflections;
    plots[length + 2] = Plot::Isophotes;
    plots[length + 3] = Plot::Cardinal;
    (plots, length + 4)
};

impl Named for Plot {
    const ALL: &'static [Self] = LISTED.0.split_at(LISTED.1).0;

    fn name(self) -> &'static str {
        match self {
            Self::Shaded => "shaded",
            Self::Height => "height",
            Self::Of(quantity) => quantity.name(),
            Self::Zebra => "zebra",
            Self::Reflections => "reflections",
            Self::Isophotes => "isophotes",
            Self::Cardinal => "cardinal",
        }
    }

    fn help(self) -> &'static str {
        match self {
            Self::Shaded => "Plain shading, with no colours",
            Self::Height => "The height, or a volume's value",
            Self::ERROR => "The interpolant minus the function, or minus another fit",
            Self::Of(quantity) => quantity.help(),
            Self::Zebra => {
                "Mirrored stripes: they break where the slope jumps, and kink where the curvature does"
            }
            Self::Reflections => "The mirror images of a row of tube lights, as in a car studio",
            Self::Isophotes => "Lines of equal brightness: they kink where the curvature jumps",
            Self::Cardinal => {
                "The scheme's surface through 1 at one point and 0 at the others: its reach and its ripples"
            }
        }
    }
}

impl std::fmt::Display for Plot {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Plot {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        by_name(text)
    }
}

impl From<Plot> for &'static str {
    fn from(plot: Plot) -> Self {
        plot.name()
    }
}

impl TryFrom<String> for Plot {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        by_name(&text)
    }
}
