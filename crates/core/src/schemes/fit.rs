//! The choice of a scheme and its parameters.

use super::Smoothness;
use super::given::{GIVEN, Given};
use super::{Key, Needs, Parameter, ParameterName, Role, SMOOTHING, Scheme};
use crate::Result;
use crate::derivatives::Derivatives;
use crate::kriging::Smoothing;
use crate::mesh::edge_key;
use crate::points::Row;
use crate::text::significant;
use crate::types::Named;
use crate::types::Shared;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::collections::BTreeMap;

/// The name that leaves the choice of a scheme to cross-validation.
const AUTO: &str = "auto";

/// By the names that [`ParameterName::all`] lists.
type Parameters = BTreeMap<&'static str, f64>;

/// An edge whose tension is a multiple of the others'.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EdgeTension {
    pub ends: [Row; 2],
    pub factor: f64,
}

/// What a scheme declares, at one choice of its parameters.
pub struct Guarantees {
    pub smoothness: Smoothness,
    #[cfg_attr(
        not(test),
        expect(dead_code, reason = "the conformance tests check it")
    )]
    pub precision: u8,
}

/// A scheme with its parameters. The default is `auto`, which cross-validates a few and takes the
/// best.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, remote = "Self")]
pub struct Fit {
    /// `None` is `auto`.
    #[serde(serialize_with = "write_scheme", deserialize_with = "read_scheme")]
    #[doc(hidden)]
    pub scheme: Option<&'static Scheme>,
    /// `None` takes the best at hand.
    #[doc(hidden)]
    pub derivatives: Option<Derivatives>,
    #[serde(deserialize_with = "read_parameters")]
    #[doc(hidden)]
    pub parameters: Parameters,
    #[doc(hidden)]
    pub edges: Shared<Vec<EdgeTension>>,
    /// Never a share of 0, which is `None`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[serde(deserialize_with = "read_smoothing")]
    #[doc(hidden)]
    pub smoothing: Option<Smoothing>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[doc(hidden)]
    pub crease: bool,
    /// It is there just if the scheme [is given](Scheme::is_given). Change both with
    /// [`Self::with_scheme_of`].
    #[serde(skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub given: Option<Given>,
}

impl Serialize for Fit {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

impl<'a> Deserialize<'a> for Fit {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        let fit = Self::deserialize(deserializer)?;
        fit.with_name_of_given().map_err(serde::de::Error::custom)
    }
}

fn write_scheme<S: Serializer>(
    scheme: &Option<&Scheme>,
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    serializer.serialize_str(match scheme {
        None => AUTO,
        Some(scheme) if scheme.is_given => GIVEN,
        Some(scheme) => scheme.name,
    })
}

fn read_scheme<'a, D: Deserializer<'a>>(
    deserializer: D,
) -> std::result::Result<Option<&'static Scheme>, D::Error> {
    let name = String::deserialize(deserializer)?;
    if name == GIVEN {
        return Ok(Some(Scheme::given(GIVEN)));
    }
    let fit = Fit::new(&name).map_err(serde::de::Error::custom)?;
    Ok(fit.scheme)
}

fn read_parameters<'a, D: Deserializer<'a>>(
    deserializer: D,
) -> std::result::Result<Parameters, D::Error> {
    let mut parameters = Parameters::new();
    for (text, value) in BTreeMap::<String, f64>::deserialize(deserializer)? {
        let known = ParameterName::parse(&text).map_err(serde::de::Error::custom)?;
        if known.parameter.role == Role::Smoothing {
            return Err(serde::de::Error::custom(
                "the smoothing goes in `smoothing`",
            ));
        }
        parameters.insert(known.name, value);
    }
    Ok(parameters)
}

fn read_smoothing<'a, D: Deserializer<'a>>(
    deserializer: D,
) -> std::result::Result<Option<Smoothing>, D::Error> {
    Ok(Option::deserialize(deserializer)?.and_then(Smoothing::if_any))
}

impl Fit {
    /// The scheme with this name, or `auto`, at its default parameters.
    pub fn new(scheme: &str) -> Result<Self> {
        if scheme.trim().eq_ignore_ascii_case(AUTO) {
            Ok(Self::default())
        } else {
            Scheme::named(scheme).map(Self::of)
        }
    }

    #[doc(hidden)]
    pub fn of(scheme: &'static Scheme) -> Self {
        Self {
            scheme: Some(scheme),
            ..Self::default()
        }
    }

    /// For names written in this crate.
    #[doc(hidden)]
    pub fn known(scheme: &str) -> Self {
        Self::new(scheme).expect("the crate's own scheme names are tested")
    }

    /// The same settings for another scheme, whose name is written in this crate.
    pub(crate) fn with_known_scheme(&self, scheme: &str) -> Self {
        self.with_scheme_of(&Self::known(scheme))
    }

    /// The same settings for the scheme of another fit.
    #[doc(hidden)]
    pub fn with_scheme_of(&self, other: &Self) -> Self {
        Self {
            scheme: other.scheme,
            given: other.given.clone(),
            ..self.clone()
        }
    }

    /// Sets a parameter. A scheme that does not have it ignores it.
    pub fn with(mut self, key: Key, value: f64) -> Self {
        self.set(key.name(), value);
        self
    }

    /// Sets a parameter by its name, such as `tension` or `smooth`. It is an error if no scheme has
    /// that name. A scheme that does not have it ignores it.
    pub fn with_parameter(mut self, name: &str, value: f64) -> Result<Self> {
        self.set(ParameterName::parse(name)?.name, value);
        Ok(self)
    }

    /// Takes the derivatives from `source`, in place of the best at hand.
    pub fn with_derivatives(mut self, source: Derivatives) -> Self {
        self.derivatives = Some(source);
        self
    }

    /// Lets the surface leave its points, to be rid of their noise. Heights and derivatives then
    /// come from kriging, whatever the scheme, and likely blunders are left out.
    pub fn with_smoothing(mut self, smoothing: Smoothing) -> Self {
        self.smoothing = smoothing.if_any();
        self
    }

    /// Makes the surface sharp along its breaklines, and straight between their points. `auto` does
    /// so unasked.
    pub fn with_creases(mut self, crease: bool) -> Self {
        self.crease = crease;
        self
    }

    /// Multiplies the tension of the edge between two points, which are indexed from 0, by
    /// `factor`.
    pub fn with_edge_tension(mut self, ends: [u32; 2], factor: f64) -> Self {
        self.set_edge(ends.map(Row), factor);
        self
    }

    /// `name` is one of [`ParameterName::all`].
    #[doc(hidden)]
    pub fn set(&mut self, name: &'static str, value: f64) {
        if name == SMOOTHING.name {
            self.smoothing = Smoothing::Share(value).if_any();
            return;
        }
        if name == Key::Tension.name() {
            // A tension in the papers' units would take precedence.
            self.forget_lengths();
        }
        self.parameters.insert(name, value);
    }

    /// Sets a parameter back to its default.
    #[doc(hidden)]
    pub fn reset(&mut self, parameter: &'static Parameter) {
        if parameter.role == Role::Smoothing {
            self.smoothing = None;
        }
        for one in parameter.names() {
            self.parameters.remove(one.name);
        }
    }

    /// Drops the parameters that are in 1/length.
    #[doc(hidden)]
    pub fn forget_lengths(&mut self) {
        for one in ParameterName::all().iter().filter(|one| one.has_unit()) {
            self.parameters.remove(one.name);
        }
    }

    /// The parameter that `name` sets in this fit, if any.
    #[doc(hidden)]
    pub fn parameter(&self, name: &str) -> Option<&'static Parameter> {
        if name == SMOOTHING.name {
            return self.can_be_smoothed().then_some(&SMOOTHING);
        }
        self.scheme?.parameter(name)
    }

    #[doc(hidden)]
    pub fn set_edge(&mut self, ends: [Row; 2], factor: f64) {
        let ends = edge_key(ends);
        let edges = self.edges.edit();
        edges.retain(|edge| edge.ends != ends);
        if factor != 1.0 {
            edges.push(EdgeTension { ends, factor });
        }
    }

    /// The same fit on other rows. `renumber` gives each row's new number, or `None` if it is gone.
    #[doc(hidden)]
    pub fn renumbered(&self, renumber: impl Fn(Row) -> Option<Row>) -> Self {
        let moved = |edge: &EdgeTension| {
            let [from, to] = edge.ends.map(&renumber);
            Some(EdgeTension {
                ends: [from?, to?],
                ..*edge
            })
        };
        let edges: Vec<_> = self.edges.iter().filter_map(moved).collect();
        Self {
            edges: edges.into(),
            ..self.clone()
        }
    }

    #[doc(hidden)]
    pub fn value(&self, parameter: &Parameter) -> f64 {
        let set = match (parameter.role, self.smoothing) {
            (Role::Smoothing, Some(Smoothing::Share(share))) => Some(share),
            _ => self.parameters.get(parameter.name).copied(),
        };
        set.unwrap_or(parameter.default)
    }

    /// A tension in the user's 1/length, if it was given so.
    #[doc(hidden)]
    pub fn per_length(&self, parameter: &Parameter) -> Option<f64> {
        self.parameters.get(parameter.per_length()?.name).copied()
    }

    /// A scheme that follows the function between the points has nothing to smooth, and nor have
    /// given patches.
    #[doc(hidden)]
    pub fn can_be_smoothed(&self) -> bool {
        self.scheme
            .is_none_or(|scheme| scheme.needs != Needs::Function && !scheme.is_given)
    }

    #[doc(hidden)]
    pub fn is_auto(&self) -> bool {
        self.scheme.is_none()
    }

    #[doc(hidden)]
    pub fn name(&self) -> &'static str {
        self.scheme.map_or(AUTO, Scheme::name)
    }

    /// The scheme's smoothness and precision at these parameters.
    pub(crate) fn guarantees(&self, scheme: &Scheme) -> Guarantees {
        let declared = Guarantees {
            smoothness: scheme.smoothness,
            precision: scheme.precision,
        };
        scheme
            .guarantees
            .map_or(declared, |guarantees| guarantees(self))
    }

    /// "kolb-seidel (network, tension 2)": the name, with each choice that applies to the scheme.
    #[doc(hidden)]
    pub fn label(&self) -> String {
        let mut details = Vec::new();
        if let Some(source) = self.derivatives {
            details.push(source.to_string());
        }
        for (name, &value) in &self.parameters {
            if self.parameter(name).is_some() {
                details.push(format!("{name} {}", significant(value, 4)));
            }
        }
        if let Some(smoothing) = self.smoothing {
            details.push(format!("smoothing {smoothing}"));
        }
        if self.crease && self.scheme.is_some_and(Scheme::can_crease) {
            details.push("creased".to_owned());
        }
        if details.is_empty() {
            return self.name().to_owned();
        }
        format!("{} ({})", self.name(), details.join(", "))
    }
}
