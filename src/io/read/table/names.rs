//! What the name of a column says of its content.

use crate::data::Kind;
use crate::data::points::HESSIAN_NAMES;
use crate::types::Named;

#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    X,
    Y,
    Z,
}

impl Axis {
    /// Its names in lower case, in groups from the surest to the least sure.
    #[rustfmt::skip]
    fn names(self) -> &'static [&'static [&'static str]] {
        match self {
            Self::X => &[
                &["x"],
                &["easting", "eastings", "east", "xcoord", "xpos", "rechtswert"],
                &["lon", "long", "longitude", "lng"],
                &["e"],
            ],
            Self::Y => &[
                &["y"],
                &["northing", "northings", "north", "ycoord", "ypos", "hochwert"],
                &["lat", "latitude"],
                &["n"],
            ],
            Self::Z => &[
                &["z"],
                &[
                    "elevation", "elev", "height", "depth", "altitude", "alt", "value", "val",
                    "zcoord", "level", "höhe", "rl", "h",
                ],
            ],
        }
    }
}

/// The group of `e` and `n`, which say too little to count as one of two words.
const INITIALS: usize = 3;

/// Names of columns that number or label the rows.
const LABELS: [&str; 11] = [
    "", "id", "fid", "objectid", "no", "nr", "pt", "point", "number", "index", "station",
];

/// How surely a name stands for its axis. The lesser is the surer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// A name of one word beats any of two.
    words: usize,
    group: usize,
}

#[derive(Clone, Copy)]
pub struct Role {
    pub axis: Axis,
    pub rank: Rank,
}

/// The axis that a name stands for. Case is ignored, and so is a unit in brackets.
pub fn role(name: &str) -> Option<Role> {
    let name = name.to_lowercase();
    let before_unit = name.split(['(', '[']).next()?;
    let words: Vec<_> = before_unit
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    match words[..] {
        [word] => role_of_word(word),
        // Such as x_m or POINT_X.
        [first, last] => {
            let mut role = role_of_word(first).or(role_of_word(last))?;
            role.rank.words = 2;
            (role.rank.group != INITIALS).then_some(role)
        }
        _ => None,
    }
}

fn role_of_word(word: &str) -> Option<Role> {
    [Axis::X, Axis::Y, Axis::Z].into_iter().find_map(|axis| {
        let group = axis
            .names()
            .iter()
            .position(|names| names.contains(&word))?;
        let rank = Rank { words: 1, group };
        Some(Role { axis, rank })
    })
}

/// Whether a column is a label or a derivative, and so neither a coordinate nor the value.
pub fn is_aside(name: &str) -> bool {
    let name = name.to_lowercase();
    let name = name.as_str();
    let is_gradient = |kind: &Kind| kind.gradient_names().contains(&name);
    LABELS.contains(&name) || HESSIAN_NAMES.contains(&name) || Kind::ALL.iter().any(is_gradient)
}
