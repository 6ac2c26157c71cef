//! The numbers that tune a scheme.

use crate::Result;
use crate::text::{first_few, significant};

named_enum! {
    /// A parameter of some scheme. Each is also a flag.
    Key {
        Iterations = "iterations": "Fairing iterations: each passes over all edges, \
            and lessens the jumps in curvature",
        Tension = "tension": "Unit-free tension: γ or α times the median edge length",
        Gamma = "gamma": "Kolb & Seidel's tension γ, in 1/length",
        Alpha = "alpha": "Nielson's tension α, in 1/length",
        Beta0 = "beta0": "Pottmann's weight on the curve along each edge",
        Beta1 = "beta1": "Pottmann's weight on the slope across each edge",
        Beta2 = "beta2": "Pottmann's weight on the second derivative across each edge",
        Order = "order": "Order of the Boolean sum: 1 is bilinear and C0, 2 bicubic and C1, \
            3 biquintic and C2",
        Projectors = "projectors": "The pair of sides, such as 12 for the Boolean sum of P1 and P2",
    }
}

impl Key {
    /// The letter that its paper gives a tension.
    #[doc(hidden)]
    pub fn symbol(self) -> Option<&'static str> {
        match self {
            Self::Gamma => Some("γ"),
            Self::Alpha => Some("α"),
            _ => None,
        }
    }
}

/// How a parameter's values are spaced.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    Whole,
    Logarithmic,
    OneOf(&'static [f64]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter {
    pub key: Key,
    pub label: &'static str,
    pub default: f64,
    /// The values that the scheme accepts.
    pub range: [f64; 2],
    /// The part of the range in which it changes much: a slider's ends.
    pub useful: [f64; 2],
    pub scale: Scale,
    /// The key that gives the same parameter in 1/length.
    pub in_user_units: Option<Key>,
}

impl Parameter {
    pub const fn one_of(
        key: Key,
        label: &'static str,
        default: f64,
        choices: &'static [f64],
    ) -> Self {
        let range = [choices[0], choices[choices.len() - 1]];
        Self {
            key,
            label,
            default,
            range,
            useful: range,
            scale: Scale::OneOf(choices),
            in_user_units: None,
        }
    }

    pub fn check(&self, value: f64) -> Result<()> {
        let key = self.key;
        if let Scale::OneOf(choices) = self.scale {
            let list = first_few(choices);
            ensure!(
                choices.contains(&value),
                Argument,
                "{key} must be one of {list}, not {value}"
            );
        }
        let [low, high] = self.range;
        let shown = |number| significant(number, 6);
        ensure!(
            (low..=high).contains(&value),
            Argument,
            "{key} must be a finite number from {} to {}, not {}",
            shown(low),
            shown(high),
            shown(value)
        );
        ensure!(
            self.scale != Scale::Whole || value.fract() == 0.0,
            Argument,
            "{key} must be a whole number, not {}",
            shown(value)
        );
        Ok(())
    }

    /// Up to `count` distinct values spread over the useful range, for a sweep.
    pub fn spread(&self, count: usize) -> Vec<f64> {
        let steps = (count - 1).max(1) as f64;
        let mut values: Vec<_> = (0..count)
            .map(|step| self.at_share(step as f64 / steps))
            .collect();
        values.dedup();
        values
    }

    /// The value that lies `share` of the way through the useful range.
    fn at_share(&self, share: f64) -> f64 {
        let [low, high] = self.useful;
        match self.scale {
            Scale::OneOf(choices) => {
                let last = choices.len() - 1;
                choices[(share * last as f64).round() as usize]
            }
            // Most of what fairing does, it does in the first sweeps.
            Scale::Whole => (low + (high - low) * share * share).round(),
            Scale::Logarithmic => crate::text::rounded(low * (high / low).powf(share), 3),
        }
    }
}
