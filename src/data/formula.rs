//! Typed formulas: a parser, and an evaluator that runs on any [`Number`] and so gives exact derivatives.

use crate::math::Number;
use crate::math::number::Elementary;
use crate::text::excerpt;
use crate::{Result, limits};

#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Constant(f64),
    Variable(usize),
    /// A constant plus weighted terms.
    Sum(f64, Vec<(f64, Formula)>),
    Product(Vec<Formula>),
    Apply(Elementary, Box<Formula>),
    /// Of two formulas, the one that is less when multiplied by the sign.
    Least(f64, Box<[Formula; 2]>),
}

const FUNCTIONS: [(&str, Elementary); 16] = [
    ("sin", Elementary::Sin),
    ("cos", Elementary::Cos),
    ("tan", Elementary::Tan),
    ("asin", Elementary::Asin),
    ("acos", Elementary::Acos),
    ("atan", Elementary::Atan),
    ("sinh", Elementary::Sinh),
    ("cosh", Elementary::Cosh),
    ("tanh", Elementary::Tanh),
    ("exp", Elementary::Exp),
    ("ln", Elementary::Ln),
    ("log", Elementary::Ln),
    ("sqrt", Elementary::Power(0.5)),
    ("abs", Elementary::Abs),
    ("sign", Elementary::Sign),
    ("step", Elementary::Step),
];

impl Formula {
    pub fn parse(text: &str) -> Result<Self> {
        ensure!(
            text.len() <= limits::FORMULA_BYTES,
            "it is longer than {} characters",
            limits::FORMULA_BYTES
        );
        let text = text
            .replace("**", "^")
            .replace('−', "-")
            .replace(['×', '·'], "*")
            .replace('π', "pi");
        let text = text
            .replace('²', "^2")
            .replace('³', "^3")
            .to_ascii_lowercase();
        let mut parser = Parser {
            rest: &text,
            depth: 0,
        };
        let formula = parser.sum()?;
        ensure!(
            parser.peek().is_none(),
            "expected an operator such as * before '{}'",
            excerpt(parser.rest)
        );
        Ok(formula)
    }

    pub fn eval<T: Number>(&self, at: &[T; 3]) -> T {
        match self {
            Self::Constant(value) => at[0].lift(*value),
            Self::Variable(axis) => at[*axis],
            Self::Sum(constant, terms) => terms
                .iter()
                .fold(at[0].lift(*constant), |sum, (weight, term)| {
                    sum + term.eval(at) * *weight
                }),
            Self::Product(factors) => factors[1..]
                .iter()
                .fold(factors[0].eval(at), |all, next| all * next.eval(at)),
            Self::Apply(Elementary::Power(2.0), inner) => inner.eval(at).squared(),
            Self::Apply(function, inner) => inner.eval(at).apply(*function),
            Self::Least(sign, parts) => {
                let (a, b) = (parts[0].eval(at), parts[1].eval(at));
                ((a - b) * *sign).choose(0.0, a, b)
            }
        }
    }

    pub fn uses(&self, axis: usize) -> bool {
        match self {
            Self::Constant(_) => false,
            Self::Variable(own) => *own == axis,
            Self::Sum(_, terms) => terms.iter().any(|(_, term)| term.uses(axis)),
            Self::Product(parts) => parts.iter().any(|part| part.uses(axis)),
            Self::Apply(_, inner) => inner.uses(axis),
            Self::Least(_, parts) => parts.iter().any(|part| part.uses(axis)),
        }
    }

    // The three constructors below fold constants, which halves the work on jets.

    fn sum(parts: Vec<(f64, Self)>) -> Self {
        let (mut constant, mut terms) = (0.0, Vec::new());
        for (weight, part) in parts {
            match part {
                Self::Constant(value) => constant += weight * value,
                Self::Sum(value, inner) => {
                    constant += weight * value;
                    terms.extend(inner.into_iter().map(|(own, term)| (weight * own, term)));
                }
                other => terms.push((weight, other)),
            }
        }
        match terms.as_slice() {
            [] => Self::Constant(constant),
            [(1.0, _)] if constant == 0.0 => terms.remove(0).1,
            _ => Self::Sum(constant, terms),
        }
    }

    fn product(parts: Vec<Self>) -> Self {
        let (mut weight, mut factors) = (1.0, Vec::new());
        for part in parts {
            match part {
                Self::Constant(value) => weight *= value,
                other => factors.push(other),
            }
        }
        let product = match factors.len() {
            0 => Self::Constant(1.0),
            1 => factors.remove(0),
            _ => Self::Product(factors),
        };
        Self::sum(vec![(weight, product)])
    }

    fn then(self, function: Elementary) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(function.of(value)),
            other => Self::Apply(function, Box::new(other)),
        }
    }
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn take(&mut self, symbol: char) -> bool {
        let found = self.peek() == Some(symbol);
        if found {
            self.rest = &self.rest[1..];
        }
        found
    }

    fn expect(&mut self, symbol: char) -> Result<()> {
        if self.take(symbol) {
            return Ok(());
        }
        ensure!(
            !self.rest.is_empty(),
            "it ends where '{symbol}' is expected"
        );
        Err(error!(
            "expected '{symbol}' or an operator before '{}'",
            excerpt(self.rest)
        ))
    }

    fn sum(&mut self) -> Result<Formula> {
        let mut terms = vec![(1.0, self.product()?)];
        while let Some(sign @ ('+' | '-')) = self.peek() {
            self.take(sign);
            terms.push((if sign == '+' { 1.0 } else { -1.0 }, self.product()?));
        }
        Ok(Formula::sum(terms))
    }

    fn product(&mut self) -> Result<Formula> {
        let mut factors = vec![self.signed()?];
        while let Some(operator @ ('*' | '/')) = self.peek() {
            self.take(operator);
            let factor = self.signed()?;
            factors.push(if operator == '*' {
                factor
            } else {
                factor.then(Elementary::Power(-1.0))
            });
        }
        Ok(Formula::product(factors))
    }

    /// Every recursion passes through here, so this is where depth is counted.
    fn signed(&mut self) -> Result<Formula> {
        self.depth += 1;
        ensure!(
            self.depth <= limits::FORMULA_DEPTH,
            "it is nested more than {} deep",
            limits::FORMULA_DEPTH
        );
        let formula = if self.take('-') {
            Formula::sum(vec![(-1.0, self.signed()?)])
        } else if self.take('+') {
            self.signed()?
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(formula)
    }

    fn power(&mut self) -> Result<Formula> {
        let base = self.atom()?;
        if !self.take('^') {
            return Ok(base);
        }
        Ok(match self.signed()? {
            Formula::Constant(exponent) => base.then(Elementary::Power(exponent)),
            exponent => {
                Formula::product(vec![exponent, base.then(Elementary::Ln)]).then(Elementary::Exp)
            }
        })
    }

    fn atom(&mut self) -> Result<Formula> {
        match self.peek() {
            None => Err(error!(
                "it ends where a number, a variable or '(' is expected"
            )),
            Some('(') => self.bracketed(),
            Some('0'..='9' | '.') => {
                let (value, length) = fast_float2::parse_partial(self.rest)
                    .map_err(|_| error!("'{}' is not a number", excerpt(self.rest)))?;
                self.rest = &self.rest[length..];
                Ok(Formula::Constant(value))
            }
            Some('a'..='z') => self.named(),
            Some(_) => Err(error!(
                "expected a number, a variable or '(' at '{}'",
                excerpt(self.rest)
            )),
        }
    }

    fn bracketed(&mut self) -> Result<Formula> {
        self.expect('(')?;
        let inner = self.sum()?;
        self.expect(')')?;
        Ok(inner)
    }

    fn word(&mut self) -> &'a str {
        let end = self
            .rest
            .find(|c: char| !c.is_ascii_alphanumeric())
            .unwrap_or(self.rest.len());
        let (word, rest) = self.rest.split_at(end);
        self.rest = rest;
        word
    }

    fn named(&mut self) -> Result<Formula> {
        Ok(match self.word() {
            "x" => Formula::Variable(0),
            "y" => Formula::Variable(1),
            "z" => Formula::Variable(2),
            "pi" => Formula::Constant(std::f64::consts::PI),
            "e" => Formula::Constant(std::f64::consts::E),
            name @ ("min" | "max") => {
                self.expect('(')?;
                let first = self.sum()?;
                self.expect(',')?;
                let second = self.sum()?;
                self.expect(')')?;
                Formula::Least(
                    if name == "min" { 1.0 } else { -1.0 },
                    Box::new([first, second]),
                )
            }
            name => {
                let Some(&(_, function)) = FUNCTIONS.iter().find(|known| known.0 == name) else {
                    let known = FUNCTIONS.map(|known| known.0).join(", ");
                    return Err(error!(
                        "'{}' is unknown; use x, y, z, pi, e, {known}, min or max",
                        excerpt(name)
                    ));
                };
                self.bracketed()?.then(function)
            }
        })
    }
}
