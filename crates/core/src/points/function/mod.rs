//! Functions that supply values, exact derivatives and the truth. Each is built in, or typed as a
//! formula.

mod formula;
mod local;
mod parser;
#[cfg(test)]
mod tests;

pub use local::LocalFunction;

use super::Kind;
use crate::text::excerpt;
use crate::{Error, Result};
use formula::Formula;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The name and the formula of each built-in function.
///
/// The first six are from Franke, "A critical comparison of some methods for interpolation of
/// scattered data". `lyche-morken` is as Kolb & Seidel print it, in the examples of "Interpolating
/// scattered data with C² surfaces".
pub const BUILT_IN: [(&str, &str); 11] = [
    (
        "franke",
        "0.75*exp(-((9*x-2)^2+(9*y-2)^2)/4) + 0.75*exp(-(9*x+1)^2/49-(9*y+1)/10) \
         + 0.5*exp(-((9*x-7)^2+(9*y-3)^2)/4) - 0.2*exp(-(9*x-4)^2-(9*y-7)^2)",
    ),
    ("franke-2", "(tanh(9*y-9*x)+1)/9"),
    ("franke-3", "(1.25+cos(5.4*y))/(6*(1+(3*x-1)^2))"),
    ("franke-4", "exp(-81/16*((x-0.5)^2+(y-0.5)^2))/3"),
    ("franke-5", "exp(-81/4*((x-0.5)^2+(y-0.5)^2))/3"),
    ("franke-6", "sqrt(64-81*((x-0.5)^2+(y-0.5)^2))/9-0.5"),
    (
        "lyche-morken",
        "(1-x/2)^6*(1-y/2)^6 + 1000*((1-x)*x*(1-y)*y)^3 + y^6*(1-x/2)^6 + x^6*(1-y/2)^6",
    ),
    ("plane", "0.2 + 0.5*x - 0.3*y"),
    (
        "cubic",
        "x^3 - 2*x^2*y + 0.5*x*y^2 + y^3 - x*y - 0.5*x + 0.3",
    ),
    ("step", "step(x-0.5)"),
    (
        "franke-3d",
        "0.75*exp(-((9*x-2)^2+(9*y-2)^2+(9*z-2)^2)/4) \
         + 0.75*exp(-(9*x+1)^2/49-(9*y+1)/10-(9*z+1)/10) \
         + 0.5*exp(-((9*x-7)^2+(9*y-3)^2+(9*z-5)^2)/4) \
         - 0.2*exp(-(9*x-4)^2-(9*y-7)^2-(9*z-5)^2)",
    ),
];

/// A function of x and y, or of x, y and z, with exact derivatives.
///
/// Parse it from a built-in name such as `franke` or from a formula such as `sin(3*x)*exp(y)`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Function {
    /// What the user typed, which is what a scene file holds.
    text: Arc<str>,
    formula: Arc<Formula>,
}

impl std::str::FromStr for Function {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        let source = built_in_formula(text).unwrap_or(text);
        let formula = parser::parse(source).map_err(|cause| unreadable(text, &cause))?;
        Ok(Self {
            text: text.into(),
            formula: Arc::new(formula),
        })
    }
}

fn built_in_formula(name: &str) -> Option<&'static str> {
    let mut all = BUILT_IN.into_iter();
    let (_, formula) = all.find(|(known, _)| known.eq_ignore_ascii_case(name))?;
    Some(formula)
}

/// Says why `text` is no formula. If it may be a mistyped name, the names are listed too.
fn unreadable(text: &str, cause: &Error) -> Error {
    let mut message = format!("cannot read the formula '{}': {cause}", excerpt(text));
    if text
        .chars()
        .all(|part| part.is_alphanumeric() || part == '-')
    {
        message += ". The built-in functions are ";
        message += &BUILT_IN.map(|(name, _)| name).join(", ");
    }
    Error::new(cause.kind(), message)
}

impl TryFrom<String> for Function {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Function> for String {
    fn from(function: Function) -> Self {
        function.to_string()
    }
}

impl std::fmt::Display for Function {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

impl Function {
    /// The value at `[x, y, z]`. A function of two variables ignores z.
    pub fn value(&self, at: [f64; 3]) -> f64 {
        self.formula.eval(&at)
    }

    pub(crate) fn minus(&self, other: &Self) -> Result<Self> {
        let [own, other] =
            [self, other].map(|one| built_in_formula(&one.text).unwrap_or(&one.text));
        format!("({own}) - ({other})").parse()
    }

    /// For a name or a formula that is written in the program. It panics on a faulty one.
    #[doc(hidden)]
    pub fn built_in(name: &str) -> Self {
        name.parse().expect("the built-in formulas are tested")
    }

    /// The least kind of data that has all its variables.
    #[doc(hidden)]
    pub fn kind(&self) -> Kind {
        const Z: usize = 2;
        if self.formula.uses(Z) {
            Kind::Volume
        } else {
            Kind::Surface
        }
    }
}
