//! Numbers as people and spreadsheets write them.

use crate::text::Exact;

named_enum! {
    /// The mark before a number's fraction.
    Decimal {
        Point = "point": "1,234.5",
        Comma = "comma": "1.234,5",
    }
}

impl Decimal {
    fn mark(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    /// The other mark, which is left to group thousands.
    fn grouping_mark(self) -> char {
        match self {
            Self::Point => ',',
            Self::Comma => '.',
        }
    }
}

/// What a spreadsheet writes in a cell whose formula failed.
pub const SPREADSHEET_ERRORS: [&str; 7] = [
    "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!",
];

/// What people and programs write for "no value", in any case.
const MISSING: [&str; 16] = [
    "",
    "na",
    "n/a",
    "nan",
    "-nan",
    "nan(ind)",
    "-nan(ind)",
    "nan(snan)",
    "null",
    "none",
    "nd",
    "-",
    "--",
    "?",
    ".",
    "*",
];

const NO_BREAK_SPACE: char = '\u{a0}';
const NARROW_NO_BREAK_SPACE: char = '\u{202f}';

/// Marks a cell that was a number in its file, and so has no decimal mark to be in doubt about.
const TYPED: char = '\u{1}';

/// The cell for a number of a workbook or a GIS. It reads back exactly, under either decimal mark.
pub fn typed(number: f64) -> String {
    if number.is_finite() {
        format!("{TYPED}{}", Exact(number))
    } else {
        String::new()
    }
}

/// A cell as the user should see it.
#[inline]
pub fn shown(cell: &str) -> &str {
    cell.strip_prefix(TYPED).unwrap_or(cell)
}

/// Whether a cell stands for a missing value.
pub fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word))
        || SPREADSHEET_ERRORS.contains(&cell)
        || is_undefined(cell)
}

/// Microsoft's C library once wrote `1.#QNAN`, `-1.#IND00` and `1.#INF`, and rounded even those, as
/// to `1.#J` and `-1.$`.
fn is_undefined(cell: &str) -> bool {
    let unsigned = cell.strip_prefix(['-', '+']).unwrap_or(cell);
    matches!(unsigned.as_bytes(), [b'1', b'.' | b',', b'#' | b'$', ..])
}

/// Whether a cell is a finite number under either decimal mark.
pub fn is_number(cell: &str) -> bool {
    parse(cell, Decimal::Point).is_some() || parse(cell, Decimal::Comma).is_some()
}

/// A finite number with this decimal mark. Thousands may be grouped, in threes only.
#[inline]
pub fn parse(cell: &str, decimal: Decimal) -> Option<f64> {
    let plain = match decimal {
        Decimal::Point => fast_float2::parse::<f64, _>(cell).ok(),
        Decimal::Comma => None,
    };
    plain
        .or_else(|| parse_unusual(cell, decimal))
        .filter(|number| number.is_finite())
}

/// The slow way, which respells the cell as a plain number first.
#[cold]
fn parse_unusual(cell: &str, decimal: Decimal) -> Option<f64> {
    if let Some(exact) = cell.strip_prefix(TYPED) {
        return fast_float2::parse(exact).ok();
    }
    if is_undefined(cell) {
        return None;
    }
    let before_remark = cell.split('#').next()?.trim_end();
    // A typographer's minus, and Fortran's letter for an exponent.
    let cell = before_remark.replace('−', "-").replace(['D', 'd'], "e");
    // A comma at either end is a delimiter, left over from splitting the line at something else.
    if cell.starts_with(',') || cell.ends_with(',') {
        return None;
    }

    let grouping = decimal.grouping_mark();
    let separators = [grouping, NO_BREAK_SPACE, NARROW_NO_BREAK_SPACE, '\''];
    let (whole, fraction) = cell.split_once(decimal.mark()).unwrap_or((&cell, ""));
    let is_grouped = whole.contains(separators);
    if (is_grouped && !is_in_threes(whole, separators)) || fraction.contains(grouping) {
        return None;
    }
    let plain = cell.replace(separators, "").replace(decimal.mark(), ".");
    fast_float2::parse(plain).ok()
}

/// Whether the separators cut a whole number into thousands: `12,345` but not `12,34` or `0,345`.
fn is_in_threes(whole: &str, separators: [char; 4]) -> bool {
    let mut groups = whole.trim_start_matches(['+', '-']).split(separators);
    let leading = groups.next().unwrap_or_default();
    (1..=3).contains(&leading.len())
        && !leading.starts_with('0')
        && groups.all(|digits| digits.len() == 3)
}
