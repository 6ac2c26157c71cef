//! Latitudes and longitudes as navigators write them: `50°42'01.1"N`, `N 50 42.5`, `11.2E`,
//! `-33:52:10`.

const DEGREE_SIGNS: [char; 2] = ['°', 'º'];
/// What stands after the degrees, the minutes and the seconds.
const SEPARATORS: [char; 13] = [
    '°', 'º', '\'', '"', '′', '″', '’', '”', ':', ' ', 'd', 'm', 's',
];
const SIGNS: [char; 3] = ['-', '−', '+'];
const HEMISPHERES: [char; 4] = ['N', 'S', 'E', 'W'];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Angle {
    /// Negative to the south and the west.
    pub degrees: f64,
    /// If a letter names its hemisphere.
    pub is_latitude: Option<bool>,
}

fn hemisphere(cell: &str) -> Option<char> {
    let letter_at = |end: Option<char>| end.filter(|letter| HEMISPHERES.contains(letter));
    letter_at(cell.chars().next()).or(letter_at(cell.chars().last()))
}

/// `None` for a plain number, and for what may be a name or a time, such as `12N` or `10:50:00`.
pub fn parse(cell: &str) -> Option<Angle> {
    let is_signed_triple = cell.starts_with(SIGNS) && cell.matches(':').count() == 2;
    let is_sure = hemisphere(cell).is_some() || cell.contains(DEGREE_SIGNS) || is_signed_triple;
    is_sure.then(|| parse_expected(cell))?
}

/// Such as `151:12:30`, which is an angle or a duration.
pub fn is_beyond_a_day(cell: &str) -> bool {
    cell.contains(':') && parse_expected(cell).is_some_and(|angle| angle.degrees > 24.0)
}

/// For a cell where an angle is expected, so that colons alone make one.
pub fn parse_expected(cell: &str) -> Option<Angle> {
    let letter = hemisphere(cell);
    if letter.is_none() && !cell.contains(DEGREE_SIGNS) && !cell.contains(':') {
        return None;
    }
    let digits = match letter {
        Some(letter) => cell.strip_prefix(letter).or(cell.strip_suffix(letter))?,
        None => cell.strip_prefix(SIGNS).unwrap_or(cell),
    };
    let parts: Vec<_> = digits
        .split(SEPARATORS)
        .filter(|part| !part.is_empty())
        .collect();
    if !(1..=3).contains(&parts.len()) || digits.trim().bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }

    let mut degrees = 0.0;
    for (place, part) in parts.iter().enumerate() {
        let is_last = place + 1 == parts.len();
        let is_allowed =
            |letter: char| letter.is_ascii_digit() || (is_last && ".,".contains(letter));
        let most = if place == 0 { 360.0 } else { 60.0 };
        let number: f64 = part.replace(',', ".").parse().ok()?;
        if !part.chars().all(is_allowed) || number > most {
            return None;
        }
        degrees += number / 60_f64.powi(place as i32);
    }
    let is_negative = matches!(letter, Some('S' | 'W')) || cell.starts_with(['-', '−']);
    Some(Angle {
        degrees: if is_negative { -degrees } else { degrees },
        is_latitude: letter.map(|letter| matches!(letter, 'N' | 'S')),
    })
}
