//! A formula as a tree. It is evaluated on any [`Number`], and so gives exact derivatives.

use crate::math::Number;
use crate::math::number::Elementary;

/// Build one with [`Self::sum`], [`Self::product`] and [`Self::apply`]. They fold constants, so
/// that no jet is spent on a plain number.
#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Constant(f64),
    /// x, y or z, by its axis.
    Variable(usize),
    Sum {
        constant: f64,
        terms: Vec<Term>,
    },
    /// Two factors or more.
    Product(Vec<Formula>),
    Apply(Elementary, Box<Formula>),
    Min(Box<[Formula; 2]>),
    Max(Box<[Formula; 2]>),
}

/// A formula times a plain number.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub weight: f64,
    pub formula: Formula,
}

impl Formula {
    /// The value where the variables are `at`.
    pub fn eval<T: Number>(&self, at: &[T; 3]) -> T {
        match self {
            Self::Constant(value) => at[0].lift(*value),
            Self::Variable(axis) => at[*axis],
            Self::Sum { constant, terms } => {
                let mut sum = at[0].lift(*constant);
                for term in terms {
                    sum = sum + term.formula.eval(at) * term.weight;
                }
                sum
            }
            Self::Product(factors) => {
                let mut product = factors[0].eval(at);
                for factor in &factors[1..] {
                    product = product * factor.eval(at);
                }
                product
            }
            Self::Apply(Elementary::Power(2.0), inner) => inner.eval(at).squared(),
            Self::Apply(function, inner) => inner.eval(at).apply(*function),
            Self::Min(pair) | Self::Max(pair) => {
                let first = pair[0].eval(at);
                let second = pair[1].eval(at);
                let shortfall = match self {
                    Self::Min(_) => first - second,
                    _ => second - first,
                };
                shortfall.choose(0.0, first, second)
            }
        }
    }

    /// Whether the variable along `axis` occurs in it.
    pub fn uses(&self, axis: usize) -> bool {
        let any_uses = |parts: &[Self]| parts.iter().any(|part| part.uses(axis));
        match self {
            Self::Constant(_) => false,
            Self::Variable(own) => *own == axis,
            Self::Sum { terms, .. } => terms.iter().any(|term| term.formula.uses(axis)),
            Self::Product(factors) => any_uses(factors),
            Self::Apply(_, inner) => inner.uses(axis),
            Self::Min(pair) | Self::Max(pair) => any_uses(pair.as_slice()),
        }
    }

    pub fn weighted(self, weight: f64) -> Term {
        Term {
            weight,
            formula: self,
        }
    }

    /// Constants are gathered into one, and sums within the sum are opened.
    pub fn sum(parts: Vec<Term>) -> Self {
        let mut constant = 0.0;
        let mut terms = Vec::new();
        for Term { weight, formula } in parts {
            match formula {
                Self::Constant(value) => constant += weight * value,
                Self::Sum {
                    constant: inner_constant,
                    terms: inner_terms,
                } => {
                    constant += weight * inner_constant;
                    for inner in inner_terms {
                        terms.push(inner.formula.weighted(weight * inner.weight));
                    }
                }
                other => terms.push(other.weighted(weight)),
            }
        }
        match terms.as_slice() {
            [] => Self::Constant(constant),
            [only] if only.weight == 1.0 && constant == 0.0 => terms.remove(0).formula,
            _ => Self::Sum { constant, terms },
        }
    }

    /// Constants are gathered into a weight on the product of the rest.
    pub fn product(parts: Vec<Self>) -> Self {
        let mut weight = 1.0;
        let mut factors = Vec::new();
        for part in parts {
            match part {
                Self::Constant(value) => weight *= value,
                other => factors.push(other),
            }
        }
        let rest = match factors.len() {
            0 => Self::Constant(1.0),
            1 => factors.remove(0),
            _ => Self::Product(factors),
        };
        Self::sum(vec![rest.weighted(weight)])
    }

    /// The `function` of this formula.
    pub fn apply(self, function: Elementary) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(function.of(value)),
            other => Self::Apply(function, Box::new(other)),
        }
    }

    /// An exponent that varies needs a positive base, since aᵇ is then exp(b ln a).
    pub fn raised_to(self, exponent: Self) -> Self {
        if let Self::Constant(power) = exponent {
            return self.apply(Elementary::Power(power));
        }
        let logarithm = Self::product(vec![exponent, self.apply(Elementary::Ln)]);
        logarithm.apply(Elementary::Exp)
    }
}
