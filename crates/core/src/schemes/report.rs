//! How a fit came out.

use super::{Fit, Measurements, Scheme};
use super::{Parameter, Role, Scale, Smoothness};
use crate::Note;
use crate::dataset::Blunder;
use crate::dataset::VertexData;
use crate::derivatives::Derivatives;
use crate::kriging::Smoothing;
use crate::points::{FormKind, Row, VertexId};
use crate::text::{count, significant};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Clone)]
pub struct Report {
    pub scheme: &'static Scheme,
    /// With `auto` replaced by what it chose.
    pub fit: Fit,
    /// `None` for a scheme that reads none.
    pub derivatives: Option<Derivatives>,
    /// Whether the data gave it second derivatives beside the gradients.
    pub has_second_derivatives_given: bool,
    pub sweeps: Option<Sweeps>,
    pub tension: Option<Tension>,
    pub smoothed: Option<Smoothed>,
    pub is_creased: bool,
    /// The form that was subtracted from the data.
    pub removed: Option<FormKind>,
    /// Of a difference: the report on the surface that is subtracted.
    pub subtracted: Option<Box<Report>>,
    /// Of given patches.
    pub measurements: Option<Measurements>,
    /// The vertex whose cardinal function it is, if it is one.
    pub cardinal_of: Option<VertexId>,
    /// Only kriging, smoothing and `auto` look for them.
    pub blunders: Vec<Blunder>,
    /// The least and the greatest value that it may give, where `auto` has promised a sign. The
    /// scheme was checked to keep within them, so they cut off no more than a trace.
    pub allowed: [f64; 2],
    pub overshoot: Option<Overshoot>,
    pub notes: Vec<Note>,
}

/// That a surface leaves its data by more than is tolerated.
#[derive(Clone)]
pub struct Overshoot {
    /// "by 12% of the data's range: …".
    pub extent: String,
    /// It is among the report's notes too.
    pub warning: Note,
}

/// How far a smoothed surface is from its points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Smoothed {
    /// The smoothing s that was applied: see [`Smoothing::Share`].
    pub share: f64,
    /// The RMS of the points' heights less the surface's, without the blunders.
    pub rms_residual: f64,
    /// By vertex of the user's data.
    #[doc(hidden)]
    pub residuals: Arc<Vec<f64>>,
}

impl Smoothed {
    /// That of the surface at a row of the `data` that was smoothed.
    #[doc(hidden)]
    pub fn height(&self, data: &VertexData, row: Row) -> Option<f64> {
        let vertex = data.vertex(row)?;
        Some(data.values[vertex] - self.residuals[vertex])
    }

    #[doc(hidden)]
    pub fn statement(&self) -> String {
        let rms = significant(self.rms_residual, 2);
        format!(
            "smoothed with s = {}, RMS residual {rms}",
            self.share_text()
        )
    }

    #[doc(hidden)]
    pub fn share_text(&self) -> String {
        Smoothing::text(self.share)
    }
}

/// Fairing may stop before the sweeps that were asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sweeps {
    pub kept: usize,
    pub asked: usize,
}

/// Two readings of one tension.
#[derive(Clone, Copy)]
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
            smoothed: None,
            is_creased: false,
            removed: None,
            subtracted: None,
            measurements: None,
            cardinal_of: None,
            blunders: Vec::new(),
            allowed: [f64::NEG_INFINITY, f64::INFINITY],
            overshoot: None,
            notes: Vec::new(),
        }
    }

    pub fn notes_but_overshoot(&self) -> impl Iterator<Item = &Note> {
        let warning = self.overshoot.as_ref().map(|found| &found.warning);
        self.notes.iter().filter(move |&note| warning != Some(note))
    }

    /// The rows of the blunders, the worst first.
    pub fn blunder_rows(&self) -> impl Iterator<Item = u32> {
        let rows = self.blunders.iter().flat_map(|blunder| &blunder.rows);
        rows.map(|row| row.0)
    }

    /// A value within what is allowed. NaN stays.
    #[inline]
    pub fn signed(&self, value: f64) -> f64 {
        let [floor, ceiling] = self.allowed;
        value.clamp(floor, ceiling)
    }
}

impl Report {
    pub fn has_gaps(&self) -> bool {
        self.measurements
            .is_some_and(|own| own.smoothness.is_none())
    }

    /// C0 for given patches that [have gaps](Self::has_gaps).
    pub fn smoothness(&self) -> Smoothness {
        let measured = self.measurements.and_then(|own| own.smoothness);
        measured.unwrap_or(self.fit.guarantees(self.scheme).smoothness)
    }

    /// Whether it cannot leave the range of the data. Closing a crease can lift it a little.
    pub fn is_bounded(&self) -> bool {
        self.scheme.is_bounded && !self.is_creased
    }

    /// Why the surface is not at the points, which goes with every view and every export: "best-fit
    /// plane removed", or "smoothed with s = 0.9, RMS residual 0.019".
    pub fn statement(&self) -> Option<String> {
        let on_form = self.removed.map(|kind| format!("best-fit {kind} removed"));
        let on_smoothing = self.smoothed.as_ref().map(Smoothed::statement);
        let on_difference = self
            .subtracted
            .as_ref()
            .map(|other| match other.statement() {
                Some(statement) => format!("minus another surface ({statement})"),
                None => "minus another surface".to_owned(),
            });
        let parts: Vec<_> = [on_form, on_smoothing, on_difference]
            .into_iter()
            .flatten()
            .collect();
        (!parts.is_empty()).then(|| parts.join(", "))
    }

    /// Says so if the fairing stopped before its last iteration.
    pub fn early_stop(&self) -> Option<Note> {
        let Sweeps { kept, asked } = self.sweeps.filter(|sweeps| sweeps.kept < sweeps.asked)?;
        Some(Note::info(format!(
            "{} stopped after {kept} of {asked} iterations, since more would not settle on this \
             mesh; quartic-fair does not stop",
            self.scheme.name
        )))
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

    pub fn readings(&self, digits: usize) -> impl Iterator<Item = String> {
        let smoothed = self.smoothed.as_ref().map(|_| "smoothed".to_owned());
        self.parameter_readings(digits).chain(smoothed)
    }

    /// The same without the smoothing.
    pub fn parameter_readings(&self, digits: usize) -> impl Iterator<Item = String> {
        let parameters = self.scheme.parameters.iter();
        let readings = parameters.map(move |parameter| self.reading(parameter, digits));
        readings.chain(self.is_creased.then(|| "creased".to_owned()))
    }

    /// The values in effect, by name. A tension has both of its readings.
    pub fn parameters(&self) -> BTreeMap<&'static str, f64> {
        let mut values = BTreeMap::new();
        for parameter in self.scheme.parameters {
            let mut value = self.fit.value(parameter);
            if let (Some(unit), Some(tension)) = (parameter.per_length(), self.tension) {
                let given = self.fit.per_length(parameter);
                values.insert(unit.name, given.unwrap_or(tension.per_length));
                value = tension.unit_free;
            }
            values.insert(parameter.name, value);
        }
        values
    }

    fn reading(&self, parameter: &Parameter, digits: usize) -> String {
        let symbol = parameter.per_length().map(|unit| unit.symbol);
        if let (Some(symbol), Some(tension)) = (symbol, self.tension) {
            // The way there and back through the unit-free tension rounds what was given.
            let given = self.fit.per_length(parameter);
            let value = significant(given.unwrap_or(tension.per_length), digits);
            return format!("{symbol} = {value}");
        }
        let number = self.fit.value(parameter);
        let value = significant(number, digits);
        match (parameter.role, parameter.scale) {
            (Role::Iterations, _) if number == 0.0 => "no fairing".to_owned(),
            (Role::Iterations, _) => {
                let all = count(number as usize, "iteration");
                match self.sweeps {
                    Some(Sweeps { kept, asked }) if kept < asked => format!("{kept} of {all} kept"),
                    _ => all,
                }
            }
            (_, Scale::OneOf(_)) => format!("{} {value}", parameter.label.to_lowercase()),
            _ => format!("{} = {value}", parameter.label),
        }
    }
}
