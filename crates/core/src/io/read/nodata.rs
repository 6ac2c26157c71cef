//! What stands for a missing value, by the user's word or a file's header.

use crate::io::number::{Decimal, parse};

/// From this size on, a code is some rounding of the largest single-precision number.
const HUGE: f64 = 1e30;
/// Such codes are written to as few as two digits, as in -3.4e38.
const ROUNDING_OF_HUGE: f64 = 1e-3;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct NoData {
    numbers: Vec<f64>,
    texts: Vec<String>,
}

impl NoData {
    /// Each word is a number, or else a text such as `<0.5`.
    pub fn of_words<'a>(words: impl IntoIterator<Item = &'a str>) -> Self {
        let mut all = Self::default();
        for word in words
            .into_iter()
            .map(str::trim)
            .filter(|word| !word.is_empty())
        {
            match parse(word, Decimal::Point) {
                Some(number) => all.numbers.push(number),
                None => all.texts.push(word.to_owned()),
            }
        }
        all
    }

    pub fn and_number(mut self, code: f64) -> Self {
        self.numbers.push(code);
        self
    }

    /// A code and its cells are often written to different digits, or pass through single
    /// precision. So, as in GDAL, they need only agree that far.
    #[inline]
    pub fn has_number(&self, value: f64) -> bool {
        self.numbers.iter().any(|&code| {
            if code.abs() >= HUGE {
                (value - code).abs() <= ROUNDING_OF_HUGE * code.abs()
            } else {
                value == code || ((code as f32).is_normal() && value as f32 == code as f32)
            }
        })
    }

    pub fn has_text(&self, cell: &str) -> bool {
        self.texts
            .iter()
            .any(|text| cell.eq_ignore_ascii_case(text))
    }

    /// As the user would type them.
    pub fn words(&self) -> String {
        let numbers = self.numbers.iter();
        let mut words: Vec<_> = numbers
            .map(|&code| crate::text::Exact(code).to_string())
            .collect();
        words.extend_from_slice(&self.texts);
        words.join(", ")
    }
}
