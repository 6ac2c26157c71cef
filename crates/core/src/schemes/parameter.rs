//! The numbers that tune a scheme. A scheme declares its own. Flags, Python's keywords, sliders and
//! sweeps all come from those declarations.

use super::Scheme;
use crate::Result;
use crate::kriging::Smoothing;
use crate::text::{excerpt, first_few, rounded, significant};

named_enum! {
    /// A parameter of one of the papers' schemes, for [`Fit::with`](crate::Fit::with).
    /// [`Fit::with_parameter`](crate::Fit::with_parameter) takes any parameter by name.
    Key {
        Iterations = "iterations": "The number of fairing iterations",
        Tension = "tension": "Unit-free tension: γ or α times the median edge length",
        Gamma = "gamma": "Kolb & Seidel's tension γ, in 1/length",
        Alpha = "alpha": "Nielson's tension α, in 1/length",
        Beta0 = "beta0": "Pottmann's weight β0",
        Beta1 = "beta1": "Pottmann's weight β1",
        Beta2 = "beta2": "Pottmann's weight β2",
        Order = "order": "The order of the Boolean sum",
        Projectors = "projectors": "The pair of sides of the Boolean sum",
    }
}

/// How a parameter's values are spaced.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    Integer,
    Logarithmic,
    /// A fraction f below 1, evenly spaced in the logarithm of 1 − f.
    Fraction,
    OneOf(&'static [f64]),
}

/// What shared code must know of a parameter's meaning.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// Only its scheme gives it a meaning.
    Plain,
    /// Counts passes of fairing. A fit may stop before the last.
    Iterations,
    /// The unit-free tension of the edges.
    Tension(PerLength),
    Smoothing,
}

/// A tension as its paper gives it, in 1/length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PerLength {
    pub name: &'static str,
    pub symbol: &'static str,
    pub help: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter {
    /// Its flag, its Python keyword and its key in a scene. Schemes may share a name.
    pub name: &'static str,
    /// In the window and in titles.
    pub label: &'static str,
    pub help: &'static str,
    pub default: f64,
    /// The values that the scheme accepts.
    pub range: [f64; 2],
    /// The part of the range in which it changes much: a slider's ends.
    pub useful: [f64; 2],
    pub scale: Scale,
    pub role: Role,
}

/// Every scheme that reads the points can be smoothed, so no scheme lists this one.
pub static SMOOTHING: Parameter = Parameter {
    name: "smooth",
    label: "Smoothing",
    help: "Lets the surface pass near noisy points, not through them: from 0 to 0.95",
    default: 0.0,
    range: [0.0, Smoothing::MOST],
    useful: [0.0, Smoothing::MOST],
    scale: Scale::Fraction,
    role: Role::Smoothing,
};

/// A name by which a parameter can be set. A tension has two, one for each unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ParameterName {
    pub name: &'static str,
    pub help: &'static str,
    pub parameter: &'static Parameter,
}

impl ParameterName {
    /// Those of all schemes, each once, and then the smoothing.
    pub fn all() -> Vec<Self> {
        let parameters = Scheme::all().flat_map(|scheme| scheme.parameters);
        let mut all: Vec<Self> = Vec::new();
        for one in parameters.chain([&SMOOTHING]).flat_map(Parameter::names) {
            if all.iter().all(|earlier| earlier.name != one.name) {
                all.push(one);
            }
        }
        all
    }

    pub fn parse(text: &str) -> Result<Self> {
        let all = Self::all();
        let is_meant = |one: &&Self| one.name.eq_ignore_ascii_case(text.trim());
        all.iter().find(is_meant).copied().ok_or_else(|| {
            let names: Vec<_> = all.iter().map(|one| one.name).collect();
            let names = names.join(", ");
            let text = excerpt(text);
            error!(Argument, "there is no parameter '{text}'; choose {names}")
        })
    }

    /// Whether its value is in 1/length, and so suits only data of one size.
    pub fn has_unit(&self) -> bool {
        self.name != self.parameter.name
    }
}

impl Parameter {
    pub const fn one_of(
        name: &'static str,
        label: &'static str,
        help: &'static str,
        default: f64,
        choices: &'static [f64],
    ) -> Self {
        let range = [choices[0], choices[choices.len() - 1]];
        Self {
            name,
            label,
            help,
            default,
            range,
            useful: range,
            scale: Scale::OneOf(choices),
            role: Role::Plain,
        }
    }

    pub fn per_length(&self) -> Option<PerLength> {
        match self.role {
            Role::Tension(per_length) => Some(per_length),
            _ => None,
        }
    }

    /// Its own name, and for a tension then the name of its value in 1/length.
    pub fn names(&'static self) -> impl Iterator<Item = ParameterName> {
        let named = |name, help| ParameterName {
            name,
            help,
            parameter: self,
        };
        let per_length = self.per_length().map(|unit| named(unit.name, unit.help));
        std::iter::once(named(self.name, self.help)).chain(per_length)
    }

    pub fn check(&self, value: f64) -> Result<()> {
        let name = self.name;
        if let Scale::OneOf(choices) = self.scale {
            let list = first_few(choices);
            ensure!(
                choices.contains(&value),
                Argument,
                "{name} must be one of {list}, not {value}"
            );
        }
        let [low, high] = self.range;
        let shown = |number| significant(number, 6);
        ensure!(
            (low..=high).contains(&value),
            Argument,
            "{name} must be a finite number from {} to {}, not {}",
            shown(low),
            shown(high),
            shown(value)
        );
        ensure!(
            self.scale != Scale::Integer || value.fract() == 0.0,
            Argument,
            "{name} must be a whole number, not {}",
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
    pub fn at_share(&self, share: f64) -> f64 {
        let [low, high] = self.useful;
        match self.scale {
            Scale::OneOf(choices) => {
                let last = choices.len() - 1;
                choices[(share * last as f64).round() as usize]
            }
            // Most of what fairing does, it does in the first sweeps.
            Scale::Integer => (low + (high - low) * share * share).round(),
            Scale::Logarithmic => rounded(low * (high / low).powf(share), 3),
            Scale::Fraction => {
                let fraction = 1.0 - (1.0 - high).powf(share);
                let steps = 10_f64.powi(Smoothing::digits(fraction) as i32);
                (fraction * steps).round() / steps
            }
        }
    }
}
