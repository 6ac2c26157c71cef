//! The Clough-Tocher schemes against an independent implementation, and against the paper's table.
//!
//! That implementation is not in this repository; only its numbers are. The conformance tests check
//! the same schemes without it: interpolation, continuity, precision and finite differences.

use crate::analysis::measure::continuity::{Jump, across};
use crate::math::Bounds;
use crate::points::examples::lattice;
use crate::testing::*;
use crate::{Diagonals, Fit, Key, Options, Points, Quantity, Surface};

pub const SITES: [[f64; 2]; 5] = [
    [0.1, 0.2],
    [0.36, 0.87],
    [0.55, 0.4],
    [0.83, 0.06],
    [0.97, 0.61],
];

/// The paper does not give the mesh of its Table 1. This comes nearest: Franke's function on 5 × 5
/// points of the unit square, with one more ring of points around them.
fn on_uniform_mesh(scheme: &str) -> Surface {
    let options = Options {
        diagonals: Diagonals::Falling,
        ..with_function("franke")
    };
    fit(&lattice(-1..=5, 4), &options, scheme)
}

/// The 5 × 5 points with the inner nine moved. A uniform mesh has v = w on every edge, which hides
/// any swap of the two.
pub fn on_uneven_mesh(scheme: &str) -> Surface {
    let site = |index: i32| {
        let column = index % 5;
        let row = index / 5;
        let is_inner = (1..=3).contains(&column) && (1..=3).contains(&row);
        let step = if is_inner { 0.032 } else { 0.0 };
        let shift = |mixed: i32| step * f64::from(mixed % 7 - 3);
        [
            f64::from(column) / 4.0 + shift(3 * column + 5 * row),
            f64::from(row) / 4.0 + shift(5 * column + 2 * row),
        ]
    };
    let lower_left_corners = (0..20).filter(|k| k % 5 < 4);
    let triangles = lower_left_corners.flat_map(|k| [[k, k + 1, k + 5], [k + 1, k + 6, k + 5]]);
    let options = with_function("franke").with_cells(triangles);
    fit(&Points::sites((0..25).map(site)), &options, scheme)
}

#[test]
fn heights_on_a_uniform_mesh_match_an_independent_implementation() {
    #[rustfmt::skip]
    let table = [
        ("clough-tocher",
            [1.032762605235, 0.086903190601, 0.438197787105, 0.261453992366, 0.113378403959]),
        ("ct-cubic",
            [1.032269513021, 0.087437198481, 0.443786918864, 0.271806553430, 0.109267519512]),
        ("kashyap",
            [1.035681851414, 0.085901779084, 0.442004195731, 0.267488892730, 0.110347353924]),
        ("quartic-ct",
            [1.031548594050, 0.089206427693, 0.443185530482, 0.270312282739, 0.108950069281]),
    ];
    for (scheme, heights) in table {
        assert_heights(&on_uniform_mesh(scheme), &SITES, &heights, 1e-10);
    }
}

#[test]
fn heights_on_an_uneven_mesh_match_an_independent_implementation() {
    #[rustfmt::skip]
    let table = [
        ("clough-tocher",
            [1.072362384843, 0.105741520191, 0.428421308431, 0.260952910701, 0.114000393638]),
        ("ct-cubic",
            [1.074600852062, 0.094612696701, 0.435700814480, 0.273259823672, 0.106661473264]),
        ("kashyap",
            [1.074381146086, 0.089288925048, 0.437282847838, 0.273786249480, 0.105057976165]),
        ("quartic-ct",
            [1.074734306425, 0.096901321856, 0.437406874261, 0.273972667501, 0.106309931071]),
    ];
    for (scheme, heights) in table {
        assert_heights(&on_uneven_mesh(scheme), &SITES, &heights, 1e-10);
    }
    assert_eq!(
        on_uneven_mesh("quartic-ct").report.sweeps,
        Some(crate::schemes::Sweeps { kept: 3, asked: 10 })
    );
}

#[test]
fn five_figures_of_fang_and_manns_table_1_are_reproduced() {
    // The paper prints 0.0690 for the last; no set-up that we tried gives it.
    for (scheme, rms, max) in [
        ("ct-cubic", 0.0172, 0.0754),
        ("kashyap", 0.0166, 0.0752),
        ("quartic-ct", 0.0170, 0.0721),
    ] {
        let errors = errors(&on_uniform_mesh(scheme), Bounds::UNIT_SQUARE, 401);
        assert_near(errors.rms, rms, 0.5e-4);
        assert_near(errors.max, max, 0.5e-4);
    }
}

#[test]
fn the_quartic_has_no_seam_on_the_edges_of_a_uniform_mesh() {
    let worst_seam = |scheme| {
        let surface = on_uniform_mesh(scheme);
        let edges = surface.data.mesh.edges();
        edges
            .filter_map(|side| across(&surface, side, Jump::Curvature))
            .fold(0.0, f64::max)
    };
    assert!(worst_seam("ct-cubic") > 10.0);
    assert!(worst_seam("quartic-ct") < 0.02);
}

#[test]
fn the_safety_rules_keep_the_quartic_from_diverging() {
    let rms = |surface: &Surface| errors(surface, Bounds::UNIT_SQUARE, 60).rms;
    let many_sweeps = Fit::known("quartic-ct").with(Key::Iterations, 100.0);
    for seed in 0..8 {
        let plain = fit(&scattered(100, seed), &with_function("franke"), "ct-cubic");
        let faired = plain.refit(&many_sweeps).unwrap();
        assert!(rms(&faired) < 3.0 * rms(&plain), "seed {seed}");
    }
}

#[test]
fn a_sliver_cannot_throw_a_faired_scheme_far_from_the_data() {
    let corners = SQUARE.map(|[x, y]| [x, y, 0.0]);
    let points = Points::surface(corners.into_iter().chain([[0.5, 1e-6, 1.0]]));
    let highest = |scheme| {
        let surface = fit(&points, &Options::default(), scheme);
        let grid = surface.grid([0.0, 1.0], [0.0, 1.0], [41, 41], Quantity::Z);
        grid.unwrap().into_iter().map(f64::abs).fold(0.0, f64::max)
    };
    for scheme in ["ct-cubic", "kashyap", "quartic-ct"] {
        assert!(highest(scheme) < 2.0 * highest("clough-tocher"), "{scheme}");
    }
}

#[test]
fn the_clamp_keeps_the_surface_smooth() {
    let corners = SQUARE.map(|[x, y]| [x, y, 0.0]);
    let points = Points::surface(corners.into_iter().chain([[0.5, 0.01, 1.0]]));
    for scheme in ["ct-cubic", "kashyap"] {
        assert_eq!(continuity(&fit(&points, &Options::default(), scheme)), 1);
    }
}
