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
        if let Some(tension) = self.tension {
            let is_nielsons = self.scheme.parameter(Key::Alpha).is_some();
            let symbol = if is_nielsons { "α" } else { "γ" };
            parts.push(format!("{symbol} = {}", significant(tension.per_length, 3)));
        }
        if let Some(Sweeps { kept, asked }) = self.sweeps {
            let sweeps = count(asked, "sweep");
            parts.push(if kept < asked {
                format!("{kept} of {sweeps} kept")
            } else {
                sweeps
            });
        }
        let parameters = self.scheme.parameters.iter();
        parts.extend(parameters.filter_map(|parameter| self.phrase(parameter)));
        parts.join(", ")
    }

    /// A parameter as the title gives it; `None` for those that the report has its own reading of.
    fn phrase(&self, parameter: &Parameter) -> Option<String> {
        let value = significant(self.fit.value(parameter), 3);
        match parameter.key {
            Key::Tension if self.tension.is_some() => None,
            Key::Iterations if self.sweeps.is_some() => None,
            Key::Order => Some(format!("order {value}")),
            Key::Projectors => Some(format!("sides {value}")),
            _ => Some(format!("{} = {value}", parameter.label)),
        }
    }
}
