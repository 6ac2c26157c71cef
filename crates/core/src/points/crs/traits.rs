//! What two definitions of one system have in common, whoever wrote them. Esri's, which come with
//! most shapefiles, have no EPSG code, and spell every name in their own way.

use super::wkt::Node;

pub const PROJECTED: &[&str] = &["PROJCS", "PROJCRS", "PROJECTEDCRS"];
pub const GEOGRAPHIC: &[&str] = &["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS"];
const BASE: &[&str] = &["GEOGCS", "GEOGCRS", "BASEGEOGCRS", "BASEGEODCRS"];
const UNIT: &[&str] = &["UNIT", "LENGTHUNIT"];

/// Dialects give a flattening, or Krovak's azimuth, to different numbers of digits.
const SAME_NUMBER: f64 = 2e-9;

/// The dialects have many names for one projection, but each has one of these in it. The first
/// that it has counts.
const FAMILIES: [&[&str]; 8] = [
    &["transversemercator", "gausskruger"],
    &["obliquemercator", "skeworthomorphic"],
    &["mercator"],
    &["stereographic"],
    &["lambertconformal", "lambertconic"],
    &["equirectangular", "equidistantcylindrical", "platecarree"],
    &["albers"],
    &["cassini"],
];
/// The names of any other agree in so many letters.
const METHOD_LETTERS: usize = 5;

pub struct Traits {
    pub name: String,
    /// The names of its datum, and of the geographic system on that.
    datum: [String; 2],
    /// Empty for a geographic system.
    method: String,
    /// Of the ellipsoid, the prime meridian, the projection and the unit, in rising order.
    numbers: Vec<f64>,
}

impl Traits {
    pub fn of(system: &Node) -> Self {
        let name_of = |keywords| system.find(keywords).map_or("", Node::name);
        Self {
            name: plain(system.name()),
            datum: [&["DATUM", "ENSEMBLE"], BASE].map(|keywords| plain(name_of(keywords))),
            method: family(&plain(name_of(&["PROJECTION", "METHOD"]))),
            numbers: numbers(system),
        }
    }

    /// By the name of the datum too.
    pub fn agree_with(&self, other: &Self) -> bool {
        let has_same_datum = self.datum.iter().zip(&other.datum).any(|(a, b)| a == b);
        has_same_datum && self.agree_in_numbers(other)
    }

    pub fn agree_in_numbers(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&f64, &f64)| (a - b).abs() <= SAME_NUMBER * a.abs();
        self.method == other.method
            && self.numbers.len() == other.numbers.len()
            && self.numbers.iter().zip(&other.numbers).all(is_same)
    }
}

fn family(method: &str) -> String {
    let is_it = |names: &&[&str]| names.iter().any(|name| method.contains(name));
    match FAMILIES.into_iter().find(is_it) {
        Some(names) => names[0].to_owned(),
        None => method.chars().take(METHOD_LETTERS).collect(),
    }
}

/// That of a system's coordinates, which version 2 may give for each axis.
pub fn unit<'a, 'b>(system: &'a Node<'b>) -> Option<&'a Node<'b>> {
    let on_axis = || system.children(&["AXIS"]).find_map(|axis| axis.find(UNIT));
    system.children(UNIT).next().or_else(on_axis)
}

/// Zeros, ones and repeats are left out, since one dialect writes what another takes as given.
fn numbers(system: &Node) -> Vec<f64> {
    let figure =
        [&["SPHEROID", "ELLIPSOID"][..], &["PRIMEM"]].map(|keywords| system.find(keywords));
    let mut numbers: Vec<_> = figure
        .into_iter()
        .flatten()
        .flat_map(Node::numbers)
        .collect();
    if system.is_any(PROJECTED) {
        let conversion = system.find(&["CONVERSION"]).unwrap_or(system);
        let mut parameters: Vec<_> = conversion.children(&["PARAMETER"]).collect();
        // Only Esri says by these how Krovak's axes lie.
        if parameters.iter().any(|own| plain(own.name()) == "xscale") {
            parameters.retain(|own| !["xscale", "xyplanerotation"].contains(&&*plain(own.name())));
        }
        numbers.extend(parameters.into_iter().filter_map(parameter));
        numbers.extend(unit(system).into_iter().flat_map(Node::numbers));
    }
    numbers.retain(|number| ![0.0, 1.0].contains(number));
    numbers.sort_by(f64::total_cmp);
    numbers.dedup();
    numbers
}

/// One dialect counts a direction from 0 to 360, and another from −180.
fn parameter(node: &Node) -> Option<f64> {
    let name = plain(node.name());
    let value = node.numbers().next()?;
    let is_direction = ["azimuth", "angle", "rotation"]
        .iter()
        .any(|word| name.contains(word));
    Some(if is_direction {
        value.rem_euclid(360.0)
    } else {
        value
    })
}

/// `ETRS_1989_UTM_Zone_32N` and `ETRS89 / UTM zone 32N` come out the same.
fn plain(name: &str) -> String {
    let name = name.to_lowercase();
    let words = name.split(|letter: char| !letter.is_alphanumeric());
    let telling = words.filter(|word| !["d", "gcs", "datum"].contains(word));
    telling.map(without_century).collect()
}

fn without_century(word: &str) -> &str {
    let year = word.strip_prefix("19").filter(|year| year.len() == 2);
    year.unwrap_or(word)
}
