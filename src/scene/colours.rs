//! What a pane is coloured by, and over what range.

use crate::analysis::Field;
use crate::data::Kind;
use crate::math::{joined, span};
use crate::text::rounded;

named_enum! {
    /// What colours the surface.
    Plot {
        Shaded = "shaded": "Plain, lit clay",
        Height = "height": "The height, or a volume's value",
        Slope = "slope": "The length of the gradient",
        Gaussian = "gaussian": "Gaussian curvature: positive on caps and bowls, negative on saddles",
        Mean = "mean": "Mean curvature: positive in bowls",
        Max = "max": "The algebraically larger principal curvature",
        Min = "min": "The algebraically smaller principal curvature",
        Error = "error": "The interpolant minus the function, or minus another fit",
        Zebra = "zebra": "Mirrored stripes: they break where the slope jumps, and kink where the curvature does",
        Isophotes = "isophotes": "Lines of equal brightness: they kink where the curvature jumps",
        Quality = "quality": "Each triangle's inradius over its circumradius, 0.5 at best",
    }
}

named_enum! {
    /// A scale of colours.
    Colormap {
        Viridis = "viridis": "Even steps from dark to light",
        Diverging = "diverging": "Blue, white at zero, red; safe for colour-blind readers",
        FangMann = "fang-mann": "Blue, green at zero, yellow, red",
        KolbSeidel = "kolb-seidel": "Green, yellow, red, magenta, blue",
        Gray = "gray": "Black to white, with the code value linear in the field",
    }
}

impl Plot {
    pub fn field(self, kind: Kind) -> Option<Field> {
        match self {
            Self::Height => Some(Field::value_of(kind)),
            Self::Slope => Some(Field::Slope),
            Self::Gaussian => Some(Field::Gaussian),
            Self::Mean => Some(Field::Mean),
            Self::Max => Some(Field::Max),
            Self::Min => Some(Field::Min),
            Self::Error => Some(Field::Error),
            Self::Shaded | Self::Zebra | Self::Isophotes | Self::Quality => None,
        }
    }

    pub fn has_legend(self) -> bool {
        !matches!(self, Self::Shaded | Self::Zebra | Self::Isophotes)
    }

    pub fn suits(self, kind: Kind) -> bool {
        kind == Kind::Surface || self <= Self::Error
    }

    pub fn is_signed(self) -> bool {
        (Self::Gaussian..=Self::Error).contains(&self)
    }

    pub fn colormap(self) -> Colormap {
        if self.is_signed() {
            Colormap::Diverging
        } else {
            Colormap::Viridis
        }
    }

    pub fn title(self, kind: Kind) -> &'static str {
        match (self, kind) {
            (Self::Shaded, _) => "Shaded",
            (Self::Height, Kind::Surface) => "Height",
            (Self::Height, Kind::Volume) => "Value",
            (Self::Slope, Kind::Surface) => "Slope",
            (Self::Slope, Kind::Volume) => "Gradient",
            (Self::Gaussian, _) => "Gaussian curvature",
            (Self::Mean, _) => "Mean curvature",
            (Self::Max, _) => "Maximum curvature",
            (Self::Min, _) => "Minimum curvature",
            (Self::Error, _) => "Error",
            (Self::Zebra, _) => "Zebra stripes",
            (Self::Isophotes, _) => "Isophotes",
            (Self::Quality, _) => "Triangle quality",
        }
    }
}

/// How a field's values are spread.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    /// All but a few percent of the area. Curvature is unbounded on slivers, and its extremes would wash out the rest.
    pub bulk: [f64; 2],
    pub whole: [f64; 2],
}

impl Spread {
    pub fn exactly(range: [f64; 2]) -> Self {
        Self {
            bulk: range,
            whole: range,
        }
    }

    /// From values with their weights, leaving out the share `tail` at each end.
    pub fn of(mut weighted: Vec<(f64, f64)>, tail: f64) -> Self {
        weighted.retain(|entry| entry.0.is_finite());
        weighted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let total: f64 = weighted.iter().map(|entry| entry.1).sum();
        let mut below = 0.0;
        let inner = weighted.iter().filter(|entry| {
            below += entry.1;
            below >= tail * total && below - entry.1 <= (1.0 - tail) * total
        });
        Self {
            bulk: span(inner.map(|entry| entry.0)),
            whole: span(weighted.iter().map(|entry| entry.0)),
        }
    }

    pub fn joined(self, other: Self) -> Self {
        Self {
            bulk: joined(self.bulk, other.bulk),
            whole: joined(self.whole, other.whole),
        }
    }

    /// A range to show it on, centred on zero if `signed`. Values below `noise` are rounding, and get no colour.
    pub fn range(&self, signed: bool, noise: f64) -> [f64; 2] {
        let [low, high] = if self.bulk[0] <= self.bulk[1] {
            self.bulk
        } else {
            [0.0; 2]
        };
        if signed {
            let reach = rounded(low.abs().max(high.abs()).max(noise), 2);
            return [-reach, reach];
        }
        let least = noise.max(1e-9 * high.abs());
        if high - low > least {
            [low, high]
        } else {
            [low - 1e6 * least, high + 1e6 * least]
        }
    }
}
