//! What a pane is coloured by, and over what range.

use tripatch_core::analysis::display::tessellation::Weighted;
use tripatch_core::math::{NO_SPAN, joined};
use tripatch_core::text::rounded;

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

named_enum! {
    /// How values are spaced along a colour scale.
    #[derive(Default)]
    Norm {
        #[default]
        Linear = "linear": "Equal steps in colour are equal steps in value",
        Symlog = "symlog": "Logarithmic on both sides of zero, and linear near it: \
            for a field that spans decades",
        Bands = "bands": "Linear, in flat bands of colour: those of heights change at the contours",
    }
}

/// The share at each end of its values that even a logarithmic scale leaves out.
pub(super) const THIN_TAIL: f64 = 0.002;

/// How a field's values are spread.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ValueRange {
    /// The range of all but the tails.
    pub bulk: [f64; 2],
    /// The same with thin tails, for a scale that has room for more.
    pub broad: [f64; 2],
    pub whole: [f64; 2],
    /// The median size of the values that are not zero, or 0 if it is not known.
    pub typical: f64,
}

impl ValueRange {
    pub fn exactly(range: [f64; 2]) -> Self {
        Self {
            bulk: range,
            broad: range,
            whole: range,
            typical: 0.0,
        }
    }

    /// From values that all count alike.
    pub fn of_values(values: impl Iterator<Item = f64>, tail: f64) -> Self {
        Self::of(
            values
                .map(|value| Weighted { value, weight: 1.0 })
                .collect(),
            tail,
        )
    }

    /// Leaves out of the bulk the share `tail` of the weight at each end.
    pub fn of(mut samples: Vec<Weighted>, tail: f64) -> Self {
        samples.retain(|sample| sample.value.is_finite());
        samples.sort_unstable_by(|one, other| one.value.total_cmp(&other.value));
        let total: f64 = samples.iter().map(|sample| sample.weight).sum();
        let mut spread = Self::exactly(NO_SPAN);
        let mut weight_through = 0.0;
        for &Weighted { value, weight } in &samples {
            weight_through += weight;
            let weight_before = weight_through - weight;
            let is_within =
                |tail: f64| weight_through >= tail * total && weight_before <= (1.0 - tail) * total;
            if is_within(tail) {
                spread.bulk = joined(spread.bulk, [value; 2]);
            }
            if is_within(THIN_TAIL) {
                spread.broad = joined(spread.broad, [value; 2]);
            }
            spread.whole = joined(spread.whole, [value; 2]);
        }
        spread.typical = median_size(samples);
        spread
    }

    pub fn joined(self, other: Self) -> Self {
        Self {
            bulk: joined(self.bulk, other.bulk),
            broad: joined(self.broad, other.broad),
            whole: joined(self.whole, other.whole),
            typical: self.typical.max(other.typical),
        }
    }

    /// A range to show it on, centred on zero if `signed`. Differences below `noise` are rounding,
    /// and get no colour.
    pub fn range(&self, signed: bool, noise: f64) -> [f64; 2] {
        let [low, high] = self.bulk;
        let is_empty = low > high;
        let [low, high] = if is_empty { [0.0; 2] } else { self.bulk };
        if signed {
            let reach = rounded(low.abs().max(high.abs()).max(noise), 2);
            return [-reach, reach];
        }
        let rounding = noise.max(1e-9 * high.abs());
        if high - low > rounding {
            return [low, high];
        }
        // A constant stands in the middle of a range so wide that its rounding does not show.
        let margin = 1e6 * rounding;
        [low - margin, high + margin]
    }
}

fn median_size(mut samples: Vec<Weighted>) -> f64 {
    samples.retain(|sample| sample.value != 0.0);
    samples.sort_unstable_by(|one, other| one.value.abs().total_cmp(&other.value.abs()));
    let mut weight_left = samples.iter().map(|sample| sample.weight).sum::<f64>() / 2.0;
    for sample in samples {
        weight_left -= sample.weight;
        if weight_left <= 0.0 {
            return sample.value.abs();
        }
    }
    0.0
}
