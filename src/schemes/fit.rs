//! The choice of a scheme and its parameters.

use super::{Key, Parameter, Scheme, Smoothness};
use crate::Result;
use crate::data::Row;
use crate::derivatives::Derivatives;
use crate::text::significant;
use crate::types::Shared;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::collections::BTreeMap;

/// An edge whose tension is a multiple of the others'.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EdgeTension {
    pub ends: [Row; 2],
    pub factor: f64,
}

/// A scheme with its parameters. The default is `auto`, which cross-validates a few and takes the best.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Fit {
    #[serde(serialize_with = "write_scheme", deserialize_with = "read_scheme")]
    pub(crate) scheme: Option<&'static Scheme>,
    pub(crate) derivatives: Option<Derivatives>,
    pub(crate) parameters: BTreeMap<Key, f64>,
    pub(crate) edges: Shared<Vec<EdgeTension>>,
}

fn write_scheme<S: Serializer>(
    scheme: &Option<&Scheme>,
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    serializer.serialize_str(scheme.map_or("auto", Scheme::name))
}

fn read_scheme<'a, D: Deserializer<'a>>(
    deserializer: D,
) -> std::result::Result<Option<&'static Scheme>, D::Error> {
    Ok(Fit::new(&String::deserialize(deserializer)?)
        .map_err(serde::de::Error::custom)?
        .scheme)
}

impl Fit {
    /// The scheme with this name, or `auto`, at its default parameters.
    pub fn new(scheme: &str) -> Result<Self> {
        if scheme.trim().eq_ignore_ascii_case("auto") {
            Ok(Self::default())
        } else {
            Scheme::named(scheme).map(Self::of)
        }
    }

    pub(crate) fn of(scheme: &'static Scheme) -> Self {
        Self {
            scheme: Some(scheme),
            ..Self::default()
        }
    }

    /// For names written in this crate.
    pub(crate) fn known(scheme: &str) -> Self {
        Self::new(scheme).expect("the crate's own scheme names are tested")
    }

    /// Sets a parameter. A scheme that does not have it ignores it.
    pub fn with(mut self, key: Key, value: f64) -> Self {
        self.set(key, value);
        self
    }

    /// Takes the derivatives from `source`, in place of the best at hand.
    pub fn with_derivatives(mut self, source: Derivatives) -> Self {
        self.derivatives = Some(source);
        self
    }

    /// Multiplies the tension of the edge between two points, which are indexed from 0, by `factor`.
    pub fn with_edge_tension(mut self, ends: [u32; 2], factor: f64) -> Self {
        self.set_edge(ends.map(Row), factor);
        self
    }

    pub(crate) fn set(&mut self, key: Key, value: f64) {
        if key == Key::Tension {
            self.parameters
                .retain(|key, _| !matches!(key, Key::Gamma | Key::Alpha));
        }
        self.parameters.insert(key, value);
    }

    pub(crate) fn set_edge(&mut self, ends: [Row; 2], factor: f64) {
        let ends = crate::mesh::edge_key(ends);
        self.edges.edit().retain(|edge| edge.ends != ends);
        self.edges
            .edit()
            .extend((factor != 1.0).then_some(EdgeTension { ends, factor }));
    }

    pub(crate) fn value(&self, parameter: &Parameter) -> f64 {
        self.parameters
            .get(&parameter.key)
            .copied()
            .unwrap_or(parameter.default)
    }

    /// The tension in 1/length, if it was given so.
    pub(crate) fn absolute(&self, parameter: &Parameter) -> Option<(Key, f64)> {
        parameter
            .in_user_units
            .and_then(|key| Some((key, *self.parameters.get(&key)?)))
    }

    pub(crate) fn name(&self) -> &'static str {
        self.scheme.map_or("auto", Scheme::name)
    }

    /// The scheme's smoothness and precision, which for a Boolean sum follow from its order.
    pub(crate) fn promises(&self, scheme: &Scheme) -> (Smoothness, u8) {
        match scheme
            .parameter(Key::Order)
            .map(|order| self.value(order) as u8)
        {
            Some(1) => (Smoothness::C0, 2),
            Some(3) => (Smoothness::C2, 8),
            _ => (scheme.smoothness, scheme.precision),
        }
    }

    /// The flags that choose it, as a table shows them.
    pub(crate) fn label(&self) -> String {
        let applies = |key: &Key| {
            self.scheme
                .is_some_and(|scheme| scheme.parameter(*key).is_some())
        };
        let parameters = self.parameters.iter().filter(|entry| applies(entry.0));
        let parameters = parameters.map(|(key, value)| format!("{key} {}", significant(*value, 4)));
        let details: Vec<_> = self
            .derivatives
            .map(|source| source.to_string())
            .into_iter()
            .chain(parameters)
            .collect();
        if details.is_empty() {
            self.name().to_owned()
        } else {
            format!("{} ({})", self.name(), details.join(", "))
        }
    }
}
