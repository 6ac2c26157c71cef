//! Numbers as people and spreadsheets write them.

named_enum! {
    /// The mark before a number's fraction.
    Decimal {
        Point = "point": "1,234.5",
        Comma = "comma": "1.234,5",
    }
}

impl Decimal {
    /// The decimal mark, and the one that groups thousands.
    fn marks(self) -> [char; 2] {
        if self == Self::Point {
            ['.', ',']
        } else {
            [',', '.']
        }
    }
}

pub const SPREADSHEET_ERRORS: [&str; 7] = [
    "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!",
];

pub fn is_missing(cell: &str) -> bool {
    let words = [
        "", "na", "n/a", "nan", "-nan", "null", "none", "nd", "-", "--", "?", ".", "*",
    ];
    words.iter().any(|word| cell.eq_ignore_ascii_case(word)) || SPREADSHEET_ERRORS.contains(&cell)
}

/// A finite number with this decimal mark. Thousands may be grouped, in threes only.
#[inline]
pub fn parse(cell: &str, decimal: Decimal) -> Option<f64> {
    let plain = if decimal == Decimal::Point {
        fast_float2::parse::<f64, _>(cell).ok()
    } else {
        None
    };
    plain
        .or_else(|| parse_unusual(cell, decimal))
        .filter(|number| number.is_finite())
}

#[cold]
fn parse_unusual(cell: &str, decimal: Decimal) -> Option<f64> {
    let [point, group] = decimal.marks();
    // A remark may follow; a typographer's minus and Fortran's exponent are numbers too.
    let cell = cell
        .split('#')
        .next()?
        .trim_end()
        .replace('−', "-")
        .replace(['D', 'd'], "e");
    let (whole, fraction) = cell.split_once(point).unwrap_or((&cell, ""));
    let marks = [group, '\u{a0}', '\u{202f}', '\''];
    let mut groups = whole.trim_start_matches(['+', '-']).split(marks);
    let first = groups.next()?;
    let is_grouped = whole.contains(marks);
    let is_sound = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && groups.all(|digits| digits.len() == 3);
    if (is_grouped && !is_sound)
        || fraction.contains(group)
        || cell.ends_with(',')
        || cell.starts_with(',')
    {
        return None;
    }
    fast_float2::parse(cell.replace(marks, "").replace(point, ".")).ok()
}

/// Under either mark.
pub fn is_number(cell: &str) -> bool {
    parse(cell, Decimal::Point)
        .or_else(|| parse(cell, Decimal::Comma))
        .is_some()
}
