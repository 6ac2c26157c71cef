//! What two definitions of one system have in common, whoever wrote them. Esri's, which come with
//! most shapefiles, have no EPSG code, and spell every name in their own way.

use super::wkt::Node;

pub const PROJECTED: &[&str] = &["PROJCS", "PROJCRS", "PROJECTEDCRS"];
pub const GEOGRAPHIC: &[&str] = &["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS"];
const BASE: &[&str] = &["GEOGCS", "GEOGCRS", "BASEGEOGCRS", "BASEGEODCRS"];
const UNIT: &[&str] = &["UNIT", "LENGTHUNIT"];

/// Dialects give a flattening to different numbers of digits.
const SAME_NUMBER: f64 = 1e-9;
/// The dialects' names for a projection agree in so many letters.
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
        let method = plain(name_of(&["PROJECTION", "METHOD"]));
        let method = method.replace("gausskruger", "transversemercator");
        Self {
            name: plain(system.name()),
            datum: [&["DATUM", "ENSEMBLE"], BASE].map(|keywords| plain(name_of(keywords))),
            method: method.chars().take(METHOD_LETTERS).collect(),
            numbers: numbers(system),
        }
    }

    pub fn agree_with(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&f64, &f64)| (a - b).abs() <= SAME_NUMBER * a.abs();
        let has_same_datum = self.datum.iter().zip(&other.datum).any(|(a, b)| a == b);
        has_same_datum
            && self.method == other.method
            && self.numbers.len() == other.numbers.len()
            && self.numbers.iter().zip(&other.numbers).all(is_same)
    }
}

/// That of a system's coordinates, which version 2 may give for each axis.
pub fn unit<'a, 'b>(system: &'a Node<'b>) -> Option<&'a Node<'b>> {
    let on_axis = || system.children(&["AXIS"]).find_map(|axis| axis.find(UNIT));
    system.children(UNIT).next().or_else(on_axis)
}

/// Zeros, ones and repeats are left out, since one dialect writes what another takes as given.
fn numbers(system: &Node) -> Vec<f64> {
    let mut nodes = Vec::new();
    nodes.extend(system.find(&["SPHEROID", "ELLIPSOID"]));
    nodes.extend(system.find(&["PRIMEM"]));
    if system.is_any(PROJECTED) {
        let conversion = system.find(&["CONVERSION"]).unwrap_or(system);
        nodes.extend(conversion.children(&["PARAMETER"]));
        nodes.extend(unit(system));
    }
    let all = nodes.into_iter().flat_map(Node::numbers);
    let mut numbers: Vec<_> = all.filter(|number| ![0.0, 1.0].contains(number)).collect();
    numbers.sort_by(f64::total_cmp);
    numbers.dedup();
    numbers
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
