//! What the unit tests share.

use crate::analysis::measure::errors::Errors;
use crate::analysis::{Field, Grid};
use crate::data::Kind;
use crate::data::sampling::Pattern;
use crate::math::random::Random;
use crate::math::{Bounds, CYCLIC};
use crate::progress::Progress;
use crate::{Fit, Options, Points, Surface};
use glam::DVec3;

pub const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
pub const UNIT_CUBE: Bounds = Bounds {
    min: DVec3::ZERO,
    max: DVec3::ONE,
};

pub fn with_function(text: &str) -> Options {
    Options {
        function: Some(text.parse().unwrap()),
        ..Options::default()
    }
}

pub fn fit(points: &Points, options: &Options, scheme: &str) -> Surface {
    Surface::fit(points, options, &Fit::known(scheme)).unwrap()
}

/// The corners of the unit square and random sites inside.
pub fn scattered(count: usize, seed: u64) -> Points {
    Pattern::Random.sites(Kind::Surface, count, Bounds::UNIT_SQUARE, seed)
}

/// A lattice on the unit square whose sites are moved by up to half of `share` of a cell each way.
pub fn jittered(side: usize, share: f64, seed: u64) -> Points {
    let (mut random, mut points) = (
        Random(seed),
        crate::data::examples::lattice(0..=side as i32 - 1, side as i32 - 1),
    );
    points
        .sites
        .iter_mut()
        .flat_map(|site| &mut site[..2])
        .for_each(|c| *c += (random.unit() - 0.5) * share / (side - 1) as f64);
    points
}

/// The same sites with the function's values as plain data.
pub fn sampled(points: &Points, function: &str) -> Points {
    let function: crate::Function = function.parse().unwrap();
    Points {
        values: points
            .sites
            .iter()
            .map(|&site| Some(function.value(site)))
            .collect(),
        ..points.clone()
    }
}

/// A polynomial with random coefficients on all terms through `degree`, about the middle of the unit box.
pub fn polynomial(degree: usize, kind: Kind, seed: u64) -> String {
    let (mut random, depth) = (Random(seed), if kind == Kind::Volume { degree } else { 0 });
    let powers = (0..=depth)
        .flat_map(|k| crate::math::bezier::powers(degree - k).map(move |[_, i, j]| (i, j, k)));
    let mut term = |(i, j, k)| {
        let depth = if kind == Kind::Volume {
            format!("*(z-.5)^{k}")
        } else {
            String::new()
        };
        let size = if i + j + k == 1 { 0.1 } else { 1.0 };
        format!(
            "{:.2}*(x-.5)^{i}*(y-.5)^{j}{depth}",
            size * (0.5 + random.unit())
        )
    };
    let terms: Vec<_> = powers.map(&mut term).collect();
    terms
        .chunks(10)
        .map(|group| format!("({})", group.join("+")))
        .collect::<Vec<_>>()
        .join("+")
}

pub fn errors(surface: &Surface, region: Bounds, side: usize) -> Errors {
    Errors::of(
        Grid::new(region, &[side; 2])
            .unwrap()
            .fill_flat(surface, Field::Error, &Progress::default())
            .unwrap(),
    )
    .unwrap()
}

/// The largest jumps in value, gradient and Hessian between pieces, each over the largest size of that part.
pub fn jumps(surface: &Surface) -> [f64; 3] {
    let mesh = &surface.data.mesh;
    let mut by_place = std::collections::HashMap::<_, Vec<_>>::new();
    for patch in mesh.ids().map(|id| surface.patch(id)) {
        for (piece, [_, j, k], t) in (0..patch.split.pieces())
            .flat_map(|p| CYCLIC.map(|o| [(p, o, 0.23), (p, o, 0.77)]))
            .flatten()
        {
            let (mut b, mut jet) = ([0.0; 3], [crate::math::Jet2::NAN]);
            (b[j], b[k]) = (t, 1.0 - t);
            patch.piece_jets(piece, &[b], &mut jet);
            by_place
                .entry(
                    (patch.piece(piece).at(b) * 1.234_567e7)
                        .round()
                        .as_i64vec2(),
                )
                .or_default()
                .push(jet[0]);
        }
    }
    let size = |jet: crate::math::Jet2| {
        [
            jet.value.abs(),
            jet.slope().length(),
            DVec3::from(jet.hessian).length(),
        ]
    };
    let largest = |jets: Vec<_>| {
        jets.into_iter()
            .map(size)
            .fold([1e-300; 3], |a: [f64; 3], b| {
                [0, 1, 2].map(|k| a[k].max(b[k]))
            })
    };
    assert!(
        by_place
            .values()
            .flatten()
            .all(crate::math::Jet2::is_finite)
    );
    let steps = largest(
        by_place
            .values()
            .filter(|pair| pair.len() == 2)
            .map(|pair| pair[0] - pair[1])
            .collect(),
    );
    let sizes = largest(by_place.into_values().flatten().collect());
    [0, 1, 2].map(|k| steps[k] / sizes[k])
}

/// The highest order of derivative, up to two, that is continuous.
pub fn continuity(surface: &Surface) -> usize {
    let jumps = jumps(surface);
    assert!(
        jumps[0] < 1e-10 && jumps.iter().all(|jump| !(1e-8..1e-5).contains(jump)),
        "{jumps:?}"
    );
    jumps.iter().take_while(|&&jump| jump < 1e-8).count() - 1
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
            surface.scheme()
        );
    }
}

#[track_caller]
pub fn assert_refused<T>(result: crate::Result<T>, cause: &str) {
    let message = result.err().expect("it was accepted").to_string();
    assert!(
        message.contains(cause),
        "'{message}' does not say '{cause}'"
    );
}
