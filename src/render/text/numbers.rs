//! Numbers as a journal prints them: a true minus, powers of ten, and ticks with even decimals.

use tripatch_core::text::{Ticks, round_ticks, rounded, significant, to_step};

/// Ticks of these sizes are written in full. Others share a power of ten.
const PLAIN_SIZES: std::ops::Range<f64> = 0.01..1e5;
/// Ticks of at least so many digits share an offset, if they are so many spans from zero.
const DIGITS_FOR_OFFSET: f64 = 6.0;
const SPANS_FOR_OFFSET: f64 = 10.0;

/// "2.5×10⁻⁹", or "10⁻⁹", where [`significant`] would use an exponent.
pub fn typeset(value: f64, digits: usize) -> String {
    with_raised_exponent(&significant(value, digits))
}

/// Ticks that share no power of ten, as on a logarithmic axis. If one needs a power, all have one.
pub fn in_one_notation(values: &[f64]) -> Vec<Tick> {
    const SHORT_SIZES: std::ops::Range<f64> = 1e-3..1e5;
    let is_short = |&value: &f64| value == 0.0 || SHORT_SIZES.contains(&value);
    let are_plain = values.iter().all(is_short);
    let tick = |&value: &f64| Tick {
        value,
        label: match are_plain || value == 0.0 {
            true => typeset(value, f64::DIGITS as usize),
            false => with_raised_exponent(&format!("{value:e}")),
        },
    };
    values.iter().map(tick).collect()
}

fn with_raised_exponent(plain: &str) -> String {
    with_true_minus(&match plain.split_once('e') {
        Some((one @ ("1" | "-1"), exponent)) => format!("{one}0{}", raised(exponent)),
        Some((mantissa, exponent)) => format!("{mantissa}×10{}", raised(exponent)),
        None => plain.to_owned(),
    })
}

/// A tick's value, with the digits that its step needs and a typographer's minus.
pub fn tick_label(value: f64, step: f64) -> String {
    with_true_minus(&to_step(value, step))
}

pub fn with_true_minus(number: &str) -> String {
    number.replace('-', "−")
}

fn raised(exponent: &str) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |sign: char| {
        sign.to_digit(10)
            .map_or('⁻', |digit| DIGITS[digit as usize])
    };
    exponent.chars().map(raise).collect()
}

#[derive(Clone)]
pub struct Tick {
    pub value: f64,
    pub label: String,
}

/// What the ticks of one axis share. A label `t` stands for `offset + t × 10^exponent`.
pub struct Notation {
    offset: f64,
    exponent: i32,
}

impl Notation {
    pub fn for_range(range: [f64; 2]) -> Self {
        if is_written_in_full(range) {
            return Self {
                offset: 0.0,
                exponent: 0,
            };
        }
        let offset = offset(range);
        let [low, high] = range.map(|end| end - offset);
        let reach = low.abs().max(high.abs());
        let magnitude = reach.log10().floor() as i32;
        let exponent = match reach {
            _ if reach == 0.0 || PLAIN_SIZES.contains(&reach) => 0,
            // Thousands and millions are easier to read than hundreds of thousands.
            1.0.. => magnitude - magnitude % 3,
            _ => magnitude,
        };
        Self { offset, exponent }
    }

    /// The name of what the labels then show: "x − 178000", or "Error (×10⁻³)".
    pub fn name(&self, quantity: &str) -> String {
        let mut name = quantity.to_owned();
        if self.offset != 0.0 {
            let sign = if self.offset > 0.0 { '−' } else { '+' };
            let size = typeset(self.offset.abs(), f64::DIGITS as usize);
            name += &format!(" {sign} {size}");
        }
        if self.exponent != 0 {
            name += &format!(" (×10{})", raised(&self.exponent.to_string()));
        }
        name
    }

    /// About `wanted` round ones.
    pub fn ticks(&self, range: [f64; 2], wanted: usize) -> Vec<Tick> {
        let unit = 10_f64.powi(self.exponent);
        let [low, high] = range.map(|end| (end - self.offset) / unit);
        let Ticks { values, step } = round_ticks(low, high, wanted);
        let decimals = (-rounded(step, 1).log10()).ceil().max(0.0) as usize;
        let tick = |shown: f64| Tick {
            value: self.offset + shown * unit,
            label: if shown == 0.0 {
                "0".to_owned()
            } else {
                with_true_minus(&format!("{shown:.decimals$}"))
            },
        };
        values.into_iter().map(tick).collect()
    }
}

/// Whether it is of coordinates that a surveyor would look for as they are: far from zero, and with
/// whole labels of up to seven digits.
fn is_written_in_full(range @ [low, high]: [f64; 2]) -> bool {
    const LONGEST: f64 = 1e7;
    const LEAST_SPAN: f64 = 20.0;
    offset(range) != 0.0 && high - low >= LEAST_SPAN && low.abs().max(high.abs()) < LONGEST
}

/// A round number near a range that lies far from zero, or else 0.
fn offset([low, high]: [f64; 2]) -> f64 {
    let span = high - low;
    let nearest = low.abs().min(high.abs());
    if !(span > 0.0 && nearest >= SPANS_FOR_OFFSET * span) {
        return 0.0;
    }
    // A label runs from its first digit, or from the units, down to a place below the span's.
    let first_place = nearest.log10().floor();
    let last_place = (span / 2.0).log10().floor();
    let digits = if nearest >= PLAIN_SIZES.start {
        first_place.max(0.0) - last_place.min(0.0) + 1.0
    } else {
        first_place - last_place + 1.0
    };
    if digits < DIGITS_FOR_OFFSET {
        return 0.0;
    }
    // The digits that both ends share, and one more where the range runs over a round number.
    let floor_to = |unit: f64| (nearest / unit).floor() * unit;
    let unit = 10_f64.powf(span.log10().floor() + 1.0);
    let runs_over = nearest + span - floor_to(unit) >= unit;
    let size = floor_to(if runs_over { unit / 10.0 } else { unit });
    rounded(size, f64::DIGITS as usize).copysign(low)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn axis(range: [f64; 2]) -> String {
        let notation = Notation::for_range(range);
        let ticks = notation.ticks(range, 3).into_iter();
        let labels: Vec<_> = ticks.map(|tick| tick.label).collect();
        format!("{}: {}", notation.name("x"), labels.join(" "))
    }

    #[test]
    fn an_axis_shares_what_would_make_its_labels_long() {
        assert_eq!(axis([-0.5, 1.0]), "x: −0.5 0 0.5 1.0");
        assert_eq!(axis([1200.0, 1215.0]), "x: 1200 1205 1210 1215");
        assert_eq!(axis([-0.003, 0.003]), "x (×10⁻³): −2 0 2");
        assert_eq!(axis([0.0, 6e5]), "x (×10³): 0 200 400 600");
        assert_eq!(axis([179e3, 180e3]), "x: 179000 179500 180000");
        assert_eq!(
            axis([5_000_120.0, 5_000_480.0]),
            "x: 5000200 5000300 5000400"
        );
        assert_eq!(
            axis([32_500_120.0, 32_500_480.0]),
            "x − 32500000: 200 300 400"
        );
        assert_eq!(axis([179_000.0, 179_001.0]), "x − 179000: 0 0.5 1.0");
        assert_eq!(axis([-122.4107, -122.4101]), "x + 122.41 (×10⁻⁴): −6 −4 −2");
    }

    #[test]
    fn ticks_all_have_a_power_of_ten_or_none_has() {
        let labels = |values: &[f64]| {
            let ticks = in_one_notation(values).into_iter();
            ticks.map(|tick| tick.label).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(labels(&[0.0, 0.002, 30.0]), "0 0.002 30");
        assert_eq!(labels(&[0.0, 2e-5, 1.0]), "0 2×10⁻⁵ 10⁰");
    }

    #[test]
    fn an_exponent_is_raised() {
        assert_eq!(typeset(-2.5e-9, 3), "−2.5×10⁻⁹");
        assert_eq!(typeset(-1e12, 3), "−10¹²");
        assert_eq!(typeset(0.0172, 3), "0.0172");
    }
}
