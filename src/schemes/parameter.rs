//! The numbers that tune a scheme.

use crate::Result;

named_enum! {
    /// A parameter of some scheme. Each is also a flag.
    Key {
        Iterations = "iterations": "Fairing sweeps over all edges",
        Tension = "tension": "Unit-free tension: γ or α times the median edge length",
        Gamma = "gamma": "Kolb & Seidel's tension γ, in 1/length",
        Alpha = "alpha": "Nielson's tension α, in 1/length",
        Beta0 = "beta0": "Pottmann's weight on the curve along each edge",
        Beta1 = "beta1": "Pottmann's weight on the slope across each edge",
        Beta2 = "beta2": "Pottmann's weight on the second derivative across each edge",
        Order = "order": "Order of the Boolean sum: 1 is bilinear and C0, 2 bicubic and C1, 3 biquintic and C2",
        Projectors = "projectors": "The pair of sides, such as 12 for the Boolean sum of P1 and P2",
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    Whole,
    Logarithmic,
    OneOf(&'static [f64]),
}

#[derive(Clone, Copy, Debug)]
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
        let (key, [low, high]) = (self.key, self.range);
        if let Scale::OneOf(choices) = self.scale {
            let list = crate::text::first_few(choices);
            ensure!(
                choices.contains(&value),
                "{key} must be one of {list}, not {value}"
            );
        }
        let [low_text, high_text, text] =
            [low, high, value].map(|number| crate::text::significant(number, 6));
        ensure!(
            (low..=high).contains(&value),
            "{key} must be a finite number from {low_text} to {high_text}, not {text}"
        );
        ensure!(
            self.scale != Scale::Whole || value.fract() == 0.0,
            "{key} must be a whole number, not {text}"
        );
        Ok(())
    }

    /// `count` values spread over the useful range, for a sweep.
    pub fn spread(&self, count: usize) -> Vec<f64> {
        let [low, high] = self.useful;
        let shares = (0..count).map(|k| k as f64 / (count - 1).max(1) as f64);
        let mut values: Vec<f64> = match self.scale {
            Scale::OneOf(choices) => shares
                .map(|t| choices[(t * (choices.len() - 1) as f64).round() as usize])
                .collect(),
            // Most of what fairing does, it does in the first sweeps.
            Scale::Whole => shares
                .map(|t| (low + (high - low) * t * t).round())
                .collect(),
            Scale::Logarithmic => shares
                .map(|t| crate::text::rounded(low * (high / low).powf(t), 3))
                .collect(),
        };
        values.dedup();
        values
    }
}
