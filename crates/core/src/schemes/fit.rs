//! The choice of a scheme and its parameters.

use super::Smoothness;
use super::{Key, Needs, Parameter, Scheme};
use crate::Result;
use crate::data::Row;
use crate::derivatives::Derivatives;
use crate::kriging::Smoothing;
use crate::mesh::edge_key;
use crate::text::significant;
use crate::types::Shared;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::collections::BTreeMap;

/// The name that leaves the choice of a scheme to cross-validation.
const AUTO: &str = "auto";

/// An edge whose tension is a multiple of the others'.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EdgeTension {
    pub ends: [Row; 2],
    pub factor: f64,
}

/// What a scheme declares, at one choice of its parameters.
pub struct Promises {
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
#[serde(default, deny_unknown_fields)]
pub struct Fit {
    /// `None` is `auto`.
    #[serde(serialize_with = "write_scheme", deserialize_with = "read_scheme")]
    #[doc(hidden)]
    pub scheme: Option<&'static Scheme>,
    /// `None` takes the best at hand.
    #[doc(hidden)]
    pub derivatives: Option<Derivatives>,
    #[doc(hidden)]
    pub parameters: BTreeMap<Key, f64>,
    #[doc(hidden)]
    pub edges: Shared<Vec<EdgeTension>>,
    /// Never a share of 0, which is `None`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[serde(deserialize_with = "read_smoothing")]
    #[doc(hidden)]
    pub smoothing: Option<Smoothing>,
}

fn write_scheme<S: Serializer>(
    scheme: &Option<&Scheme>,
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    serializer.serialize_str(scheme.map_or(AUTO, Scheme::name))
}

fn read_scheme<'a, D: Deserializer<'a>>(
    deserializer: D,
) -> std::result::Result<Option<&'static Scheme>, D::Error> {
    let name = String::deserialize(deserializer)?;
    let fit = Fit::new(&name).map_err(serde::de::Error::custom)?;
    Ok(fit.scheme)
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
        Self {
            scheme: Self::known(scheme).scheme,
            ..self.clone()
        }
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

    /// Lets the surface leave its points, to be rid of their noise. Heights and derivatives then
    /// come from kriging, whatever the scheme, and likely blunders are left out.
    pub fn with_smoothing(mut self, smoothing: Smoothing) -> Self {
        self.smoothing = smoothing.if_any();
        self
    }

    /// Multiplies the tension of the edge between two points, which are indexed from 0, by
    /// `factor`.
    pub fn with_edge_tension(mut self, ends: [u32; 2], factor: f64) -> Self {
        self.set_edge(ends.map(Row), factor);
        self
    }

    #[doc(hidden)]
    pub fn set(&mut self, key: Key, value: f64) {
        if key == Key::Tension {
            // A tension in the papers' units would take precedence.
            self.parameters.remove(&Key::Gamma);
            self.parameters.remove(&Key::Alpha);
        }
        self.parameters.insert(key, value);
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
        let set = self.parameters.get(&parameter.key).copied();
        set.unwrap_or(parameter.default)
    }

    /// A tension in the user's 1/length, if it was given so.
    #[doc(hidden)]
    pub fn per_length(&self, parameter: &Parameter) -> Option<f64> {
        self.parameters.get(&parameter.in_user_units?).copied()
    }

    /// A scheme that follows the function between the points has nothing to smooth.
    #[doc(hidden)]
    pub fn can_be_smoothed(&self) -> bool {
        self.scheme
            .is_none_or(|scheme| scheme.needs != Needs::Function)
    }

    #[doc(hidden)]
    pub fn is_auto(&self) -> bool {
        self.scheme.is_none()
    }

    #[doc(hidden)]
    pub fn name(&self) -> &'static str {
        self.scheme.map_or(AUTO, Scheme::name)
    }

    /// The scheme's smoothness and precision, which for a Boolean sum follow from its order.
    pub(crate) fn promises(&self, scheme: &Scheme) -> Promises {
        let promise = |smoothness, precision| Promises {
            smoothness,
            precision,
        };
        match scheme
            .parameter(Key::Order)
            .map(|order| self.value(order) as u8)
        {
            Some(1) => promise(Smoothness::C0, 2),
            Some(3) => promise(Smoothness::C2, 8),
            _ => promise(scheme.smoothness, scheme.precision),
        }
    }

    /// "kolb-seidel (network, tension 2)": the name, with each choice that applies to the scheme.
    #[doc(hidden)]
    pub fn label(&self) -> String {
        let mut details = Vec::new();
        if let Some(source) = self.derivatives {
            details.push(source.to_string());
        }
        for (&key, &value) in &self.parameters {
            if self
                .scheme
                .is_some_and(|scheme| scheme.parameter(key).is_some())
            {
                details.push(format!("{key} {}", significant(value, 4)));
            }
        }
        if let Some(smoothing) = self.smoothing {
            details.push(format!("smoothing {smoothing}"));
        }
        if details.is_empty() {
            return self.name().to_owned();
        }
        format!("{} ({})", self.name(), details.join(", "))
    }
}
