//! Functions that supply values, exact derivatives and the truth: built in, or typed as a formula.

use super::formula::Formula;
use super::{Frame, Kind};
use crate::math::{Jet2, Jet3, Number};
use crate::text::excerpt;
use crate::{Error, Result};
use glam::{DVec2, DVec3};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Name and formula. The first six are from Franke, "A critical comparison of some methods for interpolation of
/// scattered data"; `lyche-morken` is as Kolb & Seidel print it.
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
        "0.75*exp(-((9*x-2)^2+(9*y-2)^2+(9*z-2)^2)/4) + 0.75*exp(-(9*x+1)^2/49-(9*y+1)/10-(9*z+1)/10) \
         + 0.5*exp(-((9*x-7)^2+(9*y-3)^2+(9*z-5)^2)/4) - 0.2*exp(-(9*x-4)^2-(9*y-7)^2-(9*z-5)^2)",
    ),
];

/// A function of x and y, or of x, y and z, with exact derivatives.
///
/// Parse it from a built-in name such as `franke` or from a formula such as `sin(3*x)*exp(y)`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Function {
    text: Arc<str>,
    formula: Arc<Formula>,
}

impl std::str::FromStr for Function {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        let built_in = BUILT_IN
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(text));
        let formula = Formula::parse(built_in.map_or(text, |found| found.1)).map_err(|cause| {
            let is_name = text.chars().all(|c| c.is_alphanumeric() || c == '-');
            let names = BUILT_IN.map(|(name, _)| name).join(", ");
            let hint = if is_name {
                format!(". The built-in functions are {names}")
            } else {
                String::new()
            };
            error!("cannot read the formula '{}': {cause}{hint}", excerpt(text))
        })?;
        Ok(Self {
            text: text.into(),
            formula: Arc::new(formula),
        })
    }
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

    pub(crate) fn built_in(name: &str) -> Self {
        name.parse().expect("the built-in formulas are tested")
    }

    /// The least kind of data that has all its variables.
    pub(crate) fn kind(&self) -> Kind {
        if self.formula.uses(2) {
            Kind::Volume
        } else {
            Kind::Surface
        }
    }
}

/// A function seen in the local coordinates of a frame.
#[derive(Clone, Debug)]
pub struct LocalFunction {
    pub function: Function,
    pub frame: Frame,
}

impl LocalFunction {
    pub fn eval<T: Number>(&self, local: [T; 3]) -> T {
        let (origin, unit) = (self.frame.user(DVec3::ZERO), self.frame.unit);
        self.function
            .formula
            .eval(&[0, 1, 2].map(|axis| local[axis] * unit[axis] + origin[axis]))
    }

    pub fn eval_xy<T: Number>(&self, [x, y]: [T; 2]) -> T {
        self.eval([x, y, x.lift(0.0)])
    }

    pub fn jet(&self, at: DVec2) -> Jet2 {
        self.eval_xy([0, 1].map(|axis| Jet2::variable(at[axis], axis)))
    }

    pub fn jet3(&self, at: DVec3) -> Jet3 {
        self.eval([0, 1, 2].map(|axis| Jet3::variable(at[axis], axis)))
    }

    /// The partial derivatives of orders one to four; within an order, by rising power of y.
    pub fn partials(&self, at: DVec2) -> [f64; 14] {
        let nested =
            self.eval_xy([0, 1].map(|axis| Jet2::variable(Jet2::variable(at[axis], axis), axis)));
        let (low, [xx, _, yy]) = (nested.value, nested.hessian);
        let parts: [&[f64]; 6] = [
            &low.gradient,
            &low.hessian,
            &xx.gradient,
            &yy.gradient,
            &xx.hessian,
            &yy.hessian[1..],
        ];
        let mut parts = parts.into_iter().flatten();
        std::array::from_fn(|_| parts.next().copied().unwrap_or_default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::Random;

    fn value(text: &str, x: f64, y: f64) -> f64 {
        text.parse::<Function>().unwrap().value([x, y, 0.0])
    }

    #[test]
    fn operators_bind_as_in_mathematics() {
        assert_eq!(value("-x^2", 3.0, 0.0), -9.0);
        assert_eq!(value("2^3^2", 0.0, 0.0), 512.0);
        assert_eq!(value("8/4/2 - 1 - X", 1.0, 0.0), -1.0);
        assert_eq!(value("x**-1 + max(x, y) * min(x, y)²", 2.0, 3.0), 12.5);
        assert!((value("franke", 0.33, 0.71) - 0.217_233_152_646).abs() < 1e-12);
    }

    #[test]
    fn each_order_of_derivative_is_the_finite_difference_of_the_one_below() {
        let typed = "tan(x*y) + asin(x/2)*acos(y/2) + atan(x-y) + sinh(x)/cosh(y) + ln(1+x)^y + abs(x-2*y)^3 + sin(x)";
        for text in BUILT_IN.map(|(name, _)| name).into_iter().chain([typed]) {
            let f = LocalFunction {
                function: text.parse().unwrap(),
                frame: Frame::IDENTITY,
            };
            let all = |at: DVec2| [&[f.eval_xy(at.into())][..], &f.partials(at)].concat();
            let (at, h) = (DVec2::new(0.31, 0.58), 1e-5);
            for (axis, step) in [DVec2::X * h, DVec2::Y * h].into_iter().enumerate() {
                for (slot, [i, j, k]) in crate::math::bezier::powers(3).enumerate() {
                    let difference = (all(at + step)[slot] - all(at - step)[slot]) / (2.0 * h);
                    let exact = all(at)[crate::math::bezier::slot(j + 1 - axis, k + axis)];
                    assert!(
                        (difference - exact).abs() < 1e-6 * (1.0 + exact.abs()),
                        "{text} {i} {j} {k}"
                    );
                }
            }
        }
    }

    #[test]
    fn powers_have_finite_derivatives_at_zero() {
        let f = LocalFunction {
            function: "x^3 + y^1 + (x*y)^2".parse().unwrap(),
            frame: Frame::IDENTITY,
        };
        assert_eq!(
            f.partials(DVec2::ZERO),
            [
                0.0, 1.0, 0.0, 0.0, 0.0, 6.0, 0.0, 0.0, 0.0, 0.0, 0.0, 4.0, 0.0, 0.0
            ]
        );
    }

    #[test]
    fn faults_are_named() {
        let deep = format!("{}x{}", "(".repeat(500), ")".repeat(500));
        let cases = [
            ("2x", "operator"),
            ("sin(x", "')'"),
            ("frank", "franke-2"),
            ("", "ends"),
            (&deep, "nested"),
        ];
        for (text, cause) in cases {
            let message = text.parse::<Function>().unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }

    #[test]
    fn random_text_is_a_formula_or_an_error() {
        let parts = [
            "x", "y", "(", ")", "+", "-", "*", "/", "^", "1e999", "0", ".", "sin(", "max(", ",",
            "é", "²", " ",
        ];
        let mut random = Random(1);
        let parsed = (0..20_000)
            .map(|_| {
                (0..random.below(9))
                    .map(|_| parts[random.below(parts.len())])
                    .collect::<String>()
            })
            .filter_map(|text| text.parse::<Function>().ok())
            .filter(|function| {
                LocalFunction {
                    function: function.clone(),
                    frame: Frame::IDENTITY,
                }
                .partials(DVec2::ONE)[0]
                    .is_finite()
            })
            .count();
        assert!(parsed > 200);
    }
}
