//! What the name of a column says of its content.

use crate::points::Kind;
use crate::points::table::HESSIAN_NAMES;
use crate::types::Named;

#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    X,
    Y,
    Z,
}

impl Axis {
    /// Its names in lower case, in families from the surest to the least sure.
    #[rustfmt::skip]
    fn names(self) -> &'static [&'static [&'static str]] {
        match self {
            Self::X => &[
                &["x"],
                &["easting", "eastings", "east", "xcoord", "xpos", "rechtswert"],
                &["lon", "long", "longitude", "lng"],
                &["e", "utme", "est", "este", "leste", "ost", "oost"],
            ],
            Self::Y => &[
                &["y"],
                &["northing", "northings", "north", "ycoord", "ypos", "hochwert"],
                &["lat", "latitude"],
                &["n", "utmn", "nord", "norte", "noord"],
            ],
            Self::Z => &[
                &["z"],
                &[
                    "elevation", "elev", "ele", "el", "height", "ht", "hgt", "depth", "altitude",
                    "alt", "value", "val", "zcoord", "level", "höhe", "rl", "h", "cota", "quota",
                    "hoogte",
                ],
            ],
        }
    }
}

/// The family of `lon` and `lat`.
pub const DEGREES: usize = 2;
/// The family of `e` and `n`. `N` may be nitrogen and `est` an estimate, so among several words
/// they count only beside [`OF_A_GRID`].
pub const INITIALS: usize = 3;
#[rustfmt::skip]
const OF_A_GRID: &[&str] = &[
    "utm", "grid", "local", "coord", "coordinate", "coordenada", "m", "ft",
];
/// A longer phrase is a remark.
const MOST_WORDS: usize = 3;

/// Names of columns that only number the rows. They are never taken unasked.
const NUMBERINGS: [&str; 11] = [
    "", "id", "fid", "objectid", "no", "nr", "pt", "point", "number", "index", "station",
];

/// Words for what a row is called, or what it belongs to.
#[rustfmt::skip]
const LABELS: &[&str] = &[
    "id", "fid", "no", "nr", "number", "name", "code", "label", "desc", "description", "well",
    "line", "part", "ring", "segment", "string", "polygon", "group", "feature", "vertex", "seq",
    "breakline", "polyline",
];

/// Words for how a point was measured, and how well.
#[rustfmt::skip]
const CIRCUMSTANCES: &[&str] = &[
    "antenna", "ant", "rod", "pole", "prism", "instrument", "target", "offset", "geoid",
    "rms", "sd", "std", "stdev", "sigma", "err", "error", "acc", "accuracy", "precision",
    "uncertainty", "residual", "pdop", "hdop", "vdop", "sats", "satellites", "quality", "flag",
    "time", "timestamp", "date",
];

#[derive(Clone, Copy, PartialEq)]
pub struct Role {
    pub axis: Axis,
    /// The place of its family among the axis's names.
    pub family: usize,
    /// Whether other words stand beside that name.
    pub is_qualified: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Axis(Role),
    Numbering,
    Label,
    Circumstance,
    Derivative,
    Unknown,
}

/// Case is ignored, and so is a unit in brackets.
pub fn meaning(name: &str) -> Meaning {
    let lower = name.to_lowercase();
    let lower = lower.as_str();
    let is_gradient = |kind: &Kind| kind.gradient_names().contains(&lower);
    let words = words(name);
    let has_any = |list: &[&str]| words.iter().any(|word| list.contains(&word.as_str()));
    if NUMBERINGS.contains(&lower) {
        Meaning::Numbering
    } else if HESSIAN_NAMES.contains(&lower) || Kind::ALL.iter().any(is_gradient) {
        Meaning::Derivative
    } else if has_any(CIRCUMSTANCES) && !is_coordinate_of(&words) {
        Meaning::Circumstance
    } else if let Some(role) = role(&words) {
        Meaning::Axis(role)
    } else if has_any(LABELS) {
        Meaning::Label
    } else {
        Meaning::Unknown
    }
}

/// `Target X` and `x_offset` are coordinates, though `Target height` is not the height.
fn is_coordinate_of(words: &[String]) -> bool {
    let is_of_thing = |word: &String| ["target", "offset", "antenna"].contains(&word.as_str());
    let is_coordinate = |role: Role| role.axis != Axis::Z || role.family == 0;
    words.len() == 2 && words.iter().any(is_of_thing) && role(words).is_some_and(is_coordinate)
}

/// In lower case. `OrthoHeight` is two, but `pH` is one.
fn words(name: &str) -> Vec<String> {
    let before_unit = name.split(['(', '[']).next().unwrap_or_default();
    let mut words = vec![String::new()];
    let mut small_letters = 0;
    for letter in before_unit.chars() {
        if !letter.is_alphanumeric() || (letter.is_uppercase() && small_letters >= 2) {
            words.push(String::new());
        }
        small_letters = if letter.is_lowercase() {
            small_letters + 1
        } else {
            0
        };
        if let Some(word) = words.last_mut().filter(|_| letter.is_alphanumeric()) {
            word.extend(letter.to_lowercase());
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

fn role(words: &[String]) -> Option<Role> {
    if let [word] = words {
        return role_of_word(word);
    }
    // Such as x_m, POINT_X or `GroundUnits level AOD`.
    let mut roles = words.iter().filter_map(|word| role_of_word(word));
    let others = words
        .iter()
        .filter(|word| !OF_A_GRID.contains(&word.as_str()));
    let stands_alone = others.count() == 1;
    let role = roles.find(|role| role.family != INITIALS || stands_alone)?;
    (words.len() <= MOST_WORDS).then_some(Role {
        is_qualified: true,
        ..role
    })
}

fn role_of_word(word: &str) -> Option<Role> {
    [Axis::X, Axis::Y, Axis::Z].into_iter().find_map(|axis| {
        let mut families = axis.names().iter();
        Some(Role {
            axis,
            family: families.position(|names| names.contains(&word))?,
            is_qualified: false,
        })
    })
}

/// Such as `vertex_part` or `ring`, which start anew in each shape.
pub fn names_a_part(name: &str) -> bool {
    let words = words(name);
    words
        .last()
        .is_some_and(|word| word == "part" || word == "ring")
}

/// Whether one of the names stands for x, and one for y.
pub fn names_both_axes<'a>(names: impl Iterator<Item = &'a str>) -> bool {
    let meanings: Vec<_> = names.map(meaning).collect();
    let has = |axis| {
        let is_it = |meaning: &Meaning| matches!(meaning, Meaning::Axis(role) if role.axis == axis);
        meanings.iter().any(is_it)
    };
    has(Axis::X) && has(Axis::Y)
}
