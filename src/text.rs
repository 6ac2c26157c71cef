//! Numbers and lists as they appear in messages, labels and files.

use std::fmt::{self, Display};

/// `value` to `digits` significant digits, with no trailing zeros. Whole digits are never rounded away.
pub fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 || !value.is_finite() {
        return format!("{}", value + 0.0);
    }
    let exponent = value.abs().log10().floor() as i32;
    if (-4..9).contains(&exponent) {
        let decimals = (digits as i32 - 1 - exponent).max(0) as usize;
        return without_trailing_zeros(&format!("{value:.decimals$}")).to_owned();
    }
    let text = format!("{value:.*e}", digits - 1);
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    format!("{}e{exponent}", without_trailing_zeros(mantissa))
}

/// The number nearest to `value` that has only `digits` significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// `value` with just the digits that tell it from a neighbour `step` away.
pub fn to_step(value: f64, step: f64) -> String {
    if value.abs() < step * 1e-3 {
        return "0".to_owned();
    }
    let digits = value.abs().log10().floor() - (step * 1.000_001).log10().floor() + 1.0;
    significant(value, digits.clamp(1.0, 15.0) as usize)
}

fn without_trailing_zeros(number: &str) -> &str {
    if number.contains('.') {
        number.trim_end_matches('0').trim_end_matches('.')
    } else {
        number
    }
}

/// Displays the shortest digits that read back as the same number, with an exponent where that is shorter.
pub struct Exact(pub f64);

impl Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.0 + 0.0;
        if value == 0.0 || (1e-5..1e16).contains(&value.abs()) {
            write!(f, "{value}")
        } else {
            write!(f, "{value:e}")
        }
    }
}

/// "1 point", "1,000 points".
pub fn count(number: usize, noun: &str) -> String {
    let plural = match noun {
        _ if number == 1 => noun.to_owned(),
        "tetrahedron" => "tetrahedra".to_owned(),
        _ => format!("{noun}s"),
    };
    format!("{} {plural}", grouped(number))
}

pub fn grouped(number: usize) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

/// "4, 9, 12 and 30 more".
pub fn first_few<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let mut items = items.into_iter();
    let shown: Vec<_> = items
        .by_ref()
        .take(6)
        .map(|item| item.to_string())
        .collect();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {} more", shown.join(", "), grouped(more)),
    }
}

/// "line 4", "lines 4, 9, 12".
pub fn lines(numbers: &[u32]) -> String {
    format!(
        "line{} {}",
        if numbers.len() == 1 { "" } else { "s" },
        first_few(numbers)
    )
}

/// The user's text for a message: short, and with no control characters to upset a terminal.
pub fn excerpt(text: &str) -> String {
    let mut short: String = text
        .chars()
        .take(40)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    if text.chars().nth(40).is_some() {
        short.push('…');
    }
    short
}

/// About `wanted` round numbers within `low..=high`, and the step between them.
pub fn round_ticks(low: f64, high: f64, wanted: usize) -> (Vec<f64>, f64) {
    let rough = (high - low) / wanted.max(1) as f64;
    if !(rough.is_finite() && rough > 1e-15 * low.abs().max(high.abs())) {
        return (vec![low], low.abs().max(f64::MIN_POSITIVE) * 1e-3);
    }
    let exponent = rough.log10().floor() as i32;
    let decade = 10_f64.powi(exponent);
    let multiple = [(1.5, 1.0), (3.2, 2.0), (7.0, 5.0)]
        .iter()
        .find(|m| rough < m.0 * decade)
        .map_or(10.0, |m| m.1);
    let step = multiple * decade;
    // Dividing by a power of ten gives the nearest double to 0.3, where multiplying by 0.1 does not.
    let tick = |k: f64| {
        if exponent < 0 {
            k * multiple / 10_f64.powi(-exponent)
        } else {
            k * step
        }
    };
    let range = (low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64;
    (range.map(|k| tick(k as f64)).collect(), step)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_the_digits_that_matter() {
        assert_eq!(significant(0.017_243, 3), "0.0172");
        assert_eq!(significant(4_260_093.6, 3), "4260094");
        assert_eq!(significant(-2.5e-9, 3), "-2.5e-9");
        assert_eq!(to_step(5_000_000.25, 0.05), "5000000.25");
        assert_eq!(Exact(1e-50).to_string(), "1e-50");
        assert_eq!(count(1_002_003, "point"), "1,002,003 points");
    }

    #[test]
    fn ticks_are_round_and_inside_the_range() {
        assert_eq!(round_ticks(0.05, 0.52, 5).0, [0.1, 0.2, 0.3, 0.4, 0.5]);
        assert_eq!(
            round_ticks(-41.0, 41.0, 4).0,
            [-40.0, -20.0, 0.0, 20.0, 40.0]
        );
        assert_eq!(round_ticks(3.0, 3.0, 4).0, [3.0]);
    }
}
