//! Reading a typed formula, by recursive descent. Each rule of the grammar is one method.
//!
//! ```text
//!     sum      = product { ("+" | "-") product }
//!     product  = signed { ("*" | "/") signed }
//!     signed   = ("+" | "-") signed | power
//!     power    = atom [ "^" signed ]
//!     atom     = number | "(" sum ")" | named
//!     named    = variable | constant | function "(" sum ")" | ("min" | "max") "(" sum "," sum ")"
//! ```
//!
//! So `-x^2` is −(x²), and `2^3^2` is 2⁹. A message here calls the formula "it".

use super::formula::Formula;
use crate::math::number::Elementary;
use crate::text::excerpt;
use crate::{Result, limits};
use std::f64::consts::{E, PI};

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

/// What a formula pasted from a paper or a program may have, and what the grammar calls it.
const SPELLINGS: [(&str, &str); 7] = [
    ("**", "^"),
    ("−", "-"),
    ("×", "*"),
    ("·", "*"),
    ("π", "pi"),
    ("²", "^2"),
    ("³", "^3"),
];

pub fn parse(text: &str) -> Result<Formula> {
    ensure!(
        text.len() <= limits::FORMULA_BYTES,
        Limit,
        "it is longer than {} characters",
        limits::FORMULA_BYTES
    );
    let mut text = text.to_ascii_lowercase();
    for (other, own) in SPELLINGS {
        text = text.replace(other, own);
    }
    let mut parser = Parser {
        rest: &text,
        depth: 0,
    };
    let formula = parser.sum()?;
    ensure!(
        parser.peek().is_none(),
        Argument,
        "expected an operator such as * before '{}'",
        excerpt(parser.rest)
    );
    Ok(formula)
}

struct Parser<'a> {
    /// The text that has not been read yet.
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Result<Formula> {
        let mut terms = vec![self.product()?.weighted(1.0)];
        loop {
            if self.take('+') {
                terms.push(self.product()?.weighted(1.0));
            } else if self.take('-') {
                terms.push(self.product()?.weighted(-1.0));
            } else {
                return Ok(Formula::sum(terms));
            }
        }
    }

    fn product(&mut self) -> Result<Formula> {
        let mut factors = vec![self.signed()?];
        loop {
            if self.take('*') {
                factors.push(self.signed()?);
            } else if self.take('/') {
                factors.push(self.signed()?.apply(Elementary::Power(-1.0)));
            } else {
                return Ok(Formula::product(factors));
            }
        }
    }

    /// Every recursion passes through here, so this is where depth is counted.
    fn signed(&mut self) -> Result<Formula> {
        self.depth += 1;
        ensure!(
            self.depth <= limits::FORMULA_DEPTH,
            Limit,
            "it is nested more than {} deep",
            limits::FORMULA_DEPTH
        );
        let formula = if self.take('-') {
            Formula::sum(vec![self.signed()?.weighted(-1.0)])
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
        if self.take('^') {
            Ok(base.raised_to(self.signed()?))
        } else {
            Ok(base)
        }
    }

    fn atom(&mut self) -> Result<Formula> {
        match self.peek() {
            Some('0'..='9' | '.') => self.number(),
            Some('(') => self.bracketed(),
            Some('a'..='z') => self.named(),
            Some(_) => Err(error!(
                Argument,
                "expected a number, a variable or '(' at '{}'",
                excerpt(self.rest)
            )),
            None => Err(error!(
                Argument,
                "it ends where a number, a variable or '(' is expected"
            )),
        }
    }

    fn number(&mut self) -> Result<Formula> {
        let (value, length) = fast_float2::parse_partial(self.rest)
            .map_err(|_| error!(Argument, "'{}' is not a number", excerpt(self.rest)))?;
        self.rest = &self.rest[length..];
        Ok(Formula::Constant(value))
    }

    fn named(&mut self) -> Result<Formula> {
        Ok(match self.word() {
            "x" => Formula::Variable(0),
            "y" => Formula::Variable(1),
            "z" => Formula::Variable(2),
            "pi" => Formula::Constant(PI),
            "e" => Formula::Constant(E),
            "min" => Formula::Min(self.bracketed_pair()?),
            "max" => Formula::Max(self.bracketed_pair()?),
            name => {
                let function = function_named(name)?;
                self.bracketed()?.apply(function)
            }
        })
    }

    fn bracketed(&mut self) -> Result<Formula> {
        self.expect('(')?;
        let inner = self.sum()?;
        self.expect(')')?;
        Ok(inner)
    }

    fn bracketed_pair(&mut self) -> Result<Box<[Formula; 2]>> {
        self.expect('(')?;
        let first = self.sum()?;
        self.expect(',')?;
        let second = self.sum()?;
        self.expect(')')?;
        Ok(Box::new([first, second]))
    }

    /// Skips spaces, and returns the next character without reading it.
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    /// Reads `symbol` if it comes next, and returns whether it did.
    fn take(&mut self, symbol: char) -> bool {
        let is_next = self.peek() == Some(symbol);
        if is_next {
            self.rest = &self.rest[symbol.len_utf8()..];
        }
        is_next
    }

    fn expect(&mut self, symbol: char) -> Result<()> {
        if self.take(symbol) {
            Ok(())
        } else if self.rest.is_empty() {
            Err(error!(Argument, "it ends where '{symbol}' is expected"))
        } else {
            Err(error!(
                Argument,
                "expected '{symbol}' or an operator before '{}'",
                excerpt(self.rest)
            ))
        }
    }

    /// Reads letters and digits.
    fn word(&mut self) -> &'a str {
        let end = self.rest.find(|next: char| !next.is_ascii_alphanumeric());
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }
}

fn function_named(name: &str) -> Result<Elementary> {
    for (known, function) in FUNCTIONS {
        if known == name {
            return Ok(function);
        }
    }
    let known = FUNCTIONS.map(|(known, _)| known).join(", ");
    Err(error!(
        Argument,
        "'{}' is unknown; use x, y, z, pi, e, {known}, min or max",
        excerpt(name)
    ))
}
