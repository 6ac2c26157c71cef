//! On points that are repeated, collinear or nearly so, every scheme either meets them or refuses.

use super::schemes_for;
use crate::math::random::Random;
use crate::mesh::tetra::TetraMesh;
use crate::points::Kind;
use crate::schemes::Needs;
use crate::testing::with_function;
use crate::{Derivatives, Fit, Options, Points, Quantity, Scheme, Surface, Volume};

const ROUNDS: usize = 90;
/// Slopes on slivers are huge, and magnify the rounding of a point's coordinates.
const TOLERANCE: f64 = 1e-6;
/// Its slope is infinite at x = 1, where a quarter of the sites lie.
const CUSPED_FUNCTION: &str = "abs(x-1)^0.5*y";
const SMOOTH_FUNCTION: &str = "sin(x)*y";

/// One set of points, and the options to fit it with.
#[derive(Debug)]
struct Round {
    /// x, y, z and a value. A surface leaves out z.
    rows: Vec<[f64; 4]>,
    function: Option<&'static str>,
    derivatives: Option<Derivatives>,
}

impl Round {
    /// Up to 14 points of a 4 × 4 × 4 lattice, some of them slightly moved. The three choices that
    /// follow the round's number have coprime periods, so they meet in every combination.
    fn new(number: usize, random: &mut Random) -> Self {
        let nudges = &[0.0, 0.0, 1e-15, 1e-9, 1e-4][..2 + number % 4];
        let count = 1 + random.below(14);
        let mut coordinate = || {
            let tick = random.below(4) as f64;
            tick + nudges[random.below(nudges.len())] * random.unit()
        };
        let rows = (0..count).map(|_| [(); 4].map(|()| coordinate())).collect();
        let functions = [Some(CUSPED_FUNCTION), None, Some(SMOOTH_FUNCTION)];
        let sources = [
            None,
            None,
            Some(Derivatives::Shepard),
            Some(Derivatives::Spline),
            Some(Derivatives::Network),
        ];
        Self {
            rows,
            function: functions[number % functions.len()],
            derivatives: sources[number % sources.len()],
        }
    }

    fn all() -> Vec<Self> {
        let mut random = Random(11);
        let round = |number| Self::new(number, &mut random);
        (0..ROUNDS).map(round).collect()
    }

    fn options(&self) -> Options {
        self.function.map_or_else(Options::default, with_function)
    }

    /// Every scheme for `kind`, and `auto`.
    fn fits(&self, kind: Kind) -> impl Iterator<Item = Fit> {
        let fits = schemes_for(kind).map(Fit::of).chain([Fit::default()]);
        fits.map(|fit| Fit {
            derivatives: self.derivatives,
            ..fit
        })
    }

    /// Whether a scheme may miss a point's own value by `miss`. An infinite `tolerance` asks only
    /// for a finite value.
    fn accepts(&self, scheme: &Scheme, miss: f64, tolerance: f64) -> bool {
        if scheme.needs != Needs::Function {
            return miss.abs() < tolerance;
        }
        // Such a scheme may follow the function and not the points. It also reads the function's
        // derivatives along the edges, so it can have no value beside a cusp.
        miss.is_finite() || self.function == Some(CUSPED_FUNCTION)
    }
}

#[test]
fn degenerate_surfaces_are_met_or_refused() {
    let mut fitted = 0;
    for round in Round::all() {
        let points = Points::surface(round.rows.iter().map(|&[x, y, _, value]| [x, y, value]));
        for fit in round.fits(Kind::Surface) {
            let Some(surface) = unless_refused(Surface::fit(&points, &round.options(), &fit))
            else {
                continue;
            };
            fitted += 1;
            let curvature = surface.grid([0.0, 3.0], [0.0, 3.0], [7, 7], Quantity::Gaussian);
            assert!(curvature.is_ok(), "{fit:?} {round:?}");
            for (&site, &value) in surface.data.mesh.sites.iter().zip(&surface.data.values) {
                let found = surface.local_height(site);
                let is_met = round.accepts(surface.report.scheme, found - value, TOLERANCE);
                assert!(is_met, "{found} for {value}: {fit:?} {round:?}");
            }
        }
    }
    assert!(fitted > 500, "only {fitted} fits were accepted");
}

/// For each vertex, whether it is a corner of a tetrahedron that is not flat. Queries pass over
/// flat ones, so any other vertex is answered for by a site that all but repeats it.
fn reachable_vertices(mesh: &TetraMesh) -> Vec<bool> {
    let mut is_reachable = vec![false; mesh.sites.len()];
    for id in mesh.ids().filter(|&id| !mesh.tetrahedron(id).is_flat()) {
        for vertex in mesh.tetrahedra[id] {
            is_reachable[vertex] = true;
        }
    }
    is_reachable
}

#[test]
fn degenerate_volumes_are_met_or_refused() {
    let mut fitted = 0;
    for round in Round::all() {
        let points = Points::volume(round.rows.clone());
        for fit in round.fits(Kind::Volume) {
            let Some(volume) = unless_refused(Volume::fit(&points, &round.options(), &fit)) else {
                continue;
            };
            fitted += 1;
            let data = &volume.data;
            for (vertex, is_reachable) in reachable_vertices(&data.mesh).into_iter().enumerate() {
                let site = data.mesh.sites[vertex];
                let value = data.values[vertex];
                let tolerance = if is_reachable {
                    TOLERANCE
                } else {
                    f64::INFINITY
                };
                // Values and jets are worked out separately.
                for found in [volume.local_value(site), volume.local_jet(site).value] {
                    let is_met = round.accepts(volume.report.scheme, found - value, tolerance);
                    assert!(is_met, "{found} for {value}: {fit:?} {round:?}");
                }
            }
        }
    }
    assert!(fitted > 100, "only {fitted} fits were accepted");
}

/// A scheme may refuse degenerate points, but only for a cause that the user can act on.
#[track_caller]
fn unless_refused<T>(outcome: crate::Result<T>) -> Option<T> {
    if let Err(error) = &outcome {
        assert_ne!(error.kind(), crate::ErrorKind::Internal, "{error}");
    }
    outcome.ok()
}
