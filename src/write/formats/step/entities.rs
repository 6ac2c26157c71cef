//! The syntax of a STEP file (ISO 10303-21): numbered entities, and their values.

use std::fmt::{self, Arguments, Display};
use std::io::{self, Write};
use tripatch_core::text::Exact;

/// An entity's number, by which others refer to it.
#[derive(Clone, Copy)]
pub struct Id(u32);

impl Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

/// Writes each entity at once, so that only its number is kept.
pub struct Entities<'a> {
    out: &'a mut dyn Write,
    count: u32,
}

impl<'a> Entities<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out, count: 0 }
    }

    pub fn add(&mut self, entity: Arguments) -> io::Result<Id> {
        self.count += 1;
        let id = Id(self.count);
        writeln!(self.out, "{id}={entity};")?;
        Ok(id)
    }
}

/// It must have a decimal point, and a capital E.
pub struct Real(pub f64);

impl Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let text = Exact(self.0).to_string();
        let (digits, exponent) = text.split_once('e').unwrap_or((&text, ""));
        let point = if digits.contains('.') { "" } else { "." };
        let mark = if exponent.is_empty() { "" } else { "E" };
        write!(f, "{digits}{point}{mark}{exponent}")
    }
}

/// In quotes. Whatever is not printable ASCII is written as its code point.
pub struct Text<'a>(pub &'a str);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("'")?;
        for letter in self.0.chars() {
            match letter {
                '\'' | '\\' => write!(f, "{letter}{letter}"),
                ' '..='~' => write!(f, "{letter}"),
                ..='\u{FFFF}' => write!(f, "\\X2\\{:04X}\\X0\\", u32::from(letter)),
                _ => write!(f, "\\X4\\{:08X}\\X0\\", u32::from(letter)),
            }?;
        }
        f.write_str("'")
    }
}

pub struct List<'a, T>(pub &'a [T]);

impl<T: Display> Display for List<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        /// Some readers refuse very long lines.
        const IN_A_LINE: usize = 12;
        f.write_str("(")?;
        for (place, item) in self.0.iter().enumerate() {
            let separator = match place {
                0 => "",
                _ if place.is_multiple_of(IN_A_LINE) => ",\n",
                _ => ",",
            };
            write!(f, "{separator}{item}")?;
        }
        f.write_str(")")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_real_has_a_point_and_a_capital_exponent() {
        let written = [3.0, -0.25, 1e-30, -1.5e40].map(|number| Real(number).to_string());
        assert_eq!(written, ["3.", "-0.25", "1.E-30", "-1.5E40"]);
    }

    #[test]
    fn text_cannot_end_its_quotes_or_its_line() {
        let written = Text("it's a\\b\nµ😀").to_string();
        let expected = r"'it''s a\\b\X2\000A\X0\\X2\00B5\X0\\X4\0001F600\X0\'";
        assert_eq!(written, expected);
    }
}
