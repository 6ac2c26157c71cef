//! Writing a number to a few digits, or to all of them.

use std::fmt::{self, Display};
use std::ops::Range;

/// [`significant`] writes numbers of these powers of ten in full, and others with an exponent.
const PLAIN_EXPONENTS: Range<i32> = -4..9;

/// [`Exact`] writes numbers of these sizes in full, and others with an exponent.
const PLAIN_SIZES: Range<f64> = 1e-5..1e16;

/// `value` to `digits` significant digits, with no trailing zeros. Unless it takes an exponent, its
/// whole digits are never rounded away.
pub fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 || !value.is_finite() {
        return without_negative_zero(value).to_string();
    }
    let exponent = value.abs().log10().floor() as i32;
    if PLAIN_EXPONENTS.contains(&exponent) {
        let decimals = (digits as i32 - 1 - exponent).max(0) as usize;
        return without_trailing_zeros(&format!("{value:.decimals$}")).to_owned();
    }
    let text = scientific(value, digits);
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    format!("{}e{exponent}", without_trailing_zeros(mantissa))
}

/// The number nearest to `value` that has only `digits` significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    scientific(value, digits).parse().unwrap_or(value)
}

/// Displays the fewest digits that read back as the same number.
pub struct Exact(pub f64);

impl Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = without_negative_zero(self.0);
        if value == 0.0 || PLAIN_SIZES.contains(&value.abs()) {
            write!(f, "{value}")
        } else {
            write!(f, "{value:e}")
        }
    }
}

fn scientific(value: f64, digits: usize) -> String {
    let decimals = digits - 1;
    format!("{value:.decimals$e}")
}

/// −0 + 0 is 0, and any other number is unchanged.
fn without_negative_zero(value: f64) -> f64 {
    value + 0.0
}

fn without_trailing_zeros(number: &str) -> &str {
    if number.contains('.') {
        number.trim_end_matches('0').trim_end_matches('.')
    } else {
        number
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_the_digits_that_matter() {
        assert_eq!(significant(0.017_243, 3), "0.0172");
        assert_eq!(significant(4_260_093.6, 3), "4260094");
        assert_eq!(significant(-2.5e-9, 3), "-2.5e-9");
        assert_eq!(Exact(1e-50).to_string(), "1e-50");
    }
}
