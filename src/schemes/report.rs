//! How a fit came out.

use super::{Fit, Scheme};
use crate::Note;
use crate::derivatives::Derivatives;
#[cfg(feature = "app")]
use {
    super::{Key, Parameter, Smoothness},
    crate::text::{count, significant},
};

#[derive(Clone)]
pub struct Report {
    pub scheme: &'static Scheme,
    /// With `auto` replaced by what it chose.
    pub fit: Fit,
    /// `None` for a scheme that reads none.
    pub derivatives: Option<Derivatives>,
    /// Whether the data gave it second derivatives beside the gradients.
    #[cfg_attr(not(feature = "app"), allow(dead_code, reason = "titles read it"))]
    pub has_second_derivatives_given: bool,
    pub sweeps: Option<Sweeps>,
    pub tension: Option<Tension>,
    pub notes: Vec<Note>,
}

/// Fairing may stop before the sweeps that were asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sweeps {
    pub kept: usize,
    pub asked: usize,
}

/// Two readings of one tension.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "app"), allow(dead_code, reason = "titles read it"))]
pub struct Tension {
    /// The paper's γ or α times the median edge length.
    pub unit_free: f64,
    /// The paper's γ or α, in the user's 1/length.
    pub per_length: f64,
}

impl Report {
    pub fn new(scheme: &'static Scheme, fit: &Fit) -> Self {
        Self {
            scheme,
            fit: fit.clone(),
            derivatives: None,
            has_second_derivatives_given: false,
            sweeps: None,
            tension: None,
            notes: Vec::new(),
        }
    }
}

#[cfg(feature = "app")]
impl Report {
    pub fn smoothness(&self) -> Smoothness {
        self.fit.promises(self.scheme).smoothness
    }

    /// "Kolb-Seidel, C2, γ = 10".
    pub fn title(&self) -> String {
        let mut parts = vec![self.scheme.title.to_owned(), self.smoothness().to_string()];
        parts.extend(self.readings(3));

        parts.join(", ")
    }

    /// "Kolb-Seidel, γ = 10", with so many digits in each number.
    pub fn name(&self, digits: usize) -> String {
        let mut parts = vec![self.scheme.title.to_owned()];
        parts.extend(self.readings(digits));
        parts.join(", ")
    }

    pub(crate) fn readings(&self, digits: usize) -> impl Iterator<Item = String> {
        let parameters = self.scheme.parameters.iter();
        parameters.map(move |parameter| self.reading(parameter, digits))
    }

    fn reading(&self, parameter: &Parameter, digits: usize) -> String {
        let symbol = parameter.in_user_units.and_then(Key::symbol);
        if let (Some(symbol), Some(tension)) = (symbol, self.tension) {
            // The way there and back through the unit-free tension rounds what was given.
            let given = self.fit.per_length(parameter);
            let value = significant(given.unwrap_or(tension.per_length), digits);
            return format!("{symbol} = {value}");
        }
        let number = self.fit.value(parameter);
        let value = significant(number, digits);
        match parameter.key {
            Key::Iterations if number == 0.0 => "no fairing".to_owned(),
            Key::Iterations => {
                let all = count(number as usize, "iteration");
                match self.sweeps {
                    Some(Sweeps { kept, asked }) if kept < asked => format!("{kept} of {all} kept"),
                    _ => all,
                }
            }
            Key::Order => format!("order {value}"),
            Key::Projectors => format!("sides {value}"),
            _ => format!("{} = {value}", parameter.label),
        }
    }
}
