//! What the unit tests share: points, functions, measures and assertions.

mod fitting;
mod jumps;
mod layouts;

pub use jumps::{Jumps, continuity};
pub use layouts::Layout;

use crate::analysis::measure::errors::Errors;
use crate::analysis::{Grid, Quantity};
use crate::math::Bounds;
use crate::math::bezier::powers;
use crate::math::random::Random;
use crate::points::Kind;
use crate::points::examples::lattice;
use crate::points::sampling::Pattern;
use crate::progress::Progress;
use crate::{Fit, Function, Options, Points, Surface};
use glam::DVec3;

pub const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
pub const UNIT_CUBE: Bounds = Bounds {
    min: DVec3::ZERO,
    max: DVec3::ONE,
};

/// The default options, with a built-in function or a formula.
pub fn with_function(text: &str) -> Options {
    Options {
        function: Some(text.parse().unwrap()),
        ..Options::default()
    }
}

/// A scheme at its default parameters, which must accept the points.
#[track_caller]
pub fn fit(points: &Points, options: &Options, scheme: &str) -> Surface {
    Surface::fit(points, options, &Fit::known(scheme)).unwrap()
}

/// The corners of the unit square and random sites inside.
pub fn scattered(count: usize, seed: u64) -> Points {
    Pattern::Random.sites(Kind::Surface, count, Bounds::UNIT_SQUARE, seed)
}

/// `side` × `side` sites on the unit square, each moved by up to half of `share` of a cell each
/// way.
pub fn jittered(side: usize, share: f64, seed: u64) -> Points {
    let cells = side as i32 - 1;
    let mut points = lattice(0..=cells, cells);
    let mut random = Random(seed);
    for [x, y, _] in points.sites.iter_mut() {
        for coordinate in [x, y] {
            *coordinate += (random.unit() - 0.5) * share / f64::from(cells);
        }
    }
    points
}

/// The same sites, with the function's values as plain data.
pub fn sampled(points: &Points, function: &str) -> Points {
    let function: Function = function.parse().unwrap();
    let value = |&site| Some(function.value(site));
    Points {
        values: points.sites.iter().map(value).collect(),
        ..points.clone()
    }
}

/// The same points, with normal noise of this deviation on their values.
pub fn noisy(mut points: Points, deviation: f64, seed: u64) -> Points {
    let mut random = Random(seed);
    for value in points.values.iter_mut().flatten() {
        *value += deviation * random.normal();
    }
    points
}

/// Each point several times with one value, at sites that scatter by this deviation.
pub fn repeated(points: &Points, times: usize, deviation: f64) -> Points {
    let mut random = Random(1);
    let mut copies = Vec::new();
    for (&[x, y, _], value) in points.sites.iter().zip(points.values.iter().flatten()) {
        for _ in 0..times {
            let [x, y] = [x, y].map(|own| own + deviation * random.normal());
            copies.push([x, y, *value]);
        }
    }
    Points::surface(copies)
}

/// A polynomial with random coefficients on all terms through `degree`, about the middle of the
/// unit box.
pub fn polynomial(degree: usize, kind: Kind, seed: u64) -> String {
    let axes = &["x", "y", "z"][..kind.dimension()];
    let mut random = Random(seed);
    let mut terms = Vec::new();
    for exponents in monomials(degree, axes.len()) {
        let is_linear = exponents.iter().sum::<usize>() == 1;
        let size = if is_linear { 0.1 } else { 1.0 };
        let mut term = format!("{:.2}", size * (0.5 + random.unit()));
        for (axis, exponent) in axes.iter().zip(exponents) {
            term += &format!("*({axis}-.5)^{exponent}");
        }
        terms.push(term);
    }
    terms.join("+")
}

/// The exponents of x, y and z in each monomial through `degree`, in two or three variables.
fn monomials(degree: usize, variables: usize) -> Vec<[usize; 3]> {
    let most_of_z = if variables > 2 { degree } else { 0 };
    let mut monomials = Vec::new();
    for z in 0..=most_of_z {
        monomials.extend(powers(degree - z).map(|[_, x, y]| [x, y, z]));
    }
    monomials
}

/// A surface's errors against its function, on `side` × `side` nodes over `region`.
pub fn errors(surface: &Surface, region: Bounds, side: usize) -> Errors {
    let grid = Grid::new(region, &[side; 2]).unwrap();
    let errors = grid.fill_flat(surface, Quantity::Error, &Progress::default());
    Errors::of(errors.unwrap()).unwrap()
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "found {found}, expected {expected} within {tolerance}"
    );
}

#[track_caller]
pub fn assert_heights(surface: &Surface, sites: &[[f64; 2]], heights: &[f64], tolerance: f64) {
    assert_eq!(sites.len(), heights.len());
    for (&[x, y], &height) in sites.iter().zip(heights) {
        let found = surface.height(x, y);
        assert!(
            (found - height).abs() <= tolerance,
            "{:?} at {x}, {y}: {found}, not {height}",
            surface.report.scheme
        );
    }
}

/// Asserts an error whose message contains `cause`.
#[track_caller]
pub fn assert_refused<T>(result: crate::Result<T>, cause: &str) {
    let message = result.err().expect("it was accepted").to_string();
    assert!(
        message.contains(cause),
        "'{message}' does not say '{cause}'"
    );
}

/// Puts a scrap in the place of up to two bytes.
pub fn damage(bytes: &mut Vec<u8>, random: &mut Random) {
    const SCRAPS: [&str; 19] = [
        "", "\"", "\n", ",", ";", " ", "-", "0", "9", "99", "e99", "e-99", "NaN", "#", "é", "\0",
        "null", "\r", "\t",
    ];
    let start = random.below(bytes.len());
    let scrap = SCRAPS[random.below(SCRAPS.len())];
    let end = bytes.len().min(start + random.below(3));
    bytes.splice(start..end, scrap.bytes());
}
