//! Every scheme that can be creased contains its breaklines, and is otherwise what it declares.

use super::{fits_for, scheme_of};
use crate::analysis::measure::continuity::{Jump, across};
use crate::analysis::measure::errors::Errors;
use crate::analysis::products::bezier::PatchExport;
use crate::math::{Bounds, Jet2};
use crate::mesh::HalfEdge;
use crate::points::Kind;
use crate::progress::Progress;
use crate::schemes::Smoothness;
use crate::testing::*;
use crate::{Derivatives, Fit, Function, Options, Points, Polyline, Quantity, Surface};
use glam::{DVec2, DVec3};

fn creased_fits() -> impl Iterator<Item = Fit> {
    let fits = fits_for(Kind::Surface).into_iter();
    let fits = fits.filter(|fit| scheme_of(fit).can_crease() && !scheme_of(fit).needs_grid);
    fits.map(|fit| fit.with_creases(true))
}

/// The options with these lines, at the heights of the ground.
fn with_lines(ground: &str, lines: &[&[[f64; 2]]]) -> Options {
    let ground: Function = ground.parse().unwrap();
    let line = |corners: &&[[f64; 2]]| Polyline {
        corners: corners.to_vec(),
        heights: corners
            .iter()
            .map(|&[x, y]| ground.value([x, y, 0.0]))
            .collect(),
    };
    Options {
        breaklines: lines.iter().map(line).collect(),
        ..Options::default()
    }
}

#[track_caller]
fn fitted(points: &Points, options: &Options, fit: &Fit) -> Surface {
    Surface::fit(points, options, fit).unwrap_or_else(|error| panic!("{fit:?}: {error}"))
}

/// A bent line across the square, one that crosses it and ends freely, a lone edge, and a ring.
const TANGLE: [&[[f64; 2]]; 4] = [
    &[[0.0, 0.31], [0.45, 0.42], [1.0, 0.28]],
    &[[0.71, 0.1], [0.66, 0.8]],
    &[[0.2, 0.1], [0.27, 0.13]],
    &[[0.15, 0.6], [0.42, 0.63], [0.3, 0.88], [0.15, 0.6]],
];

#[test]
fn a_creased_surface_contains_its_lines_and_is_as_smooth_as_declared_off_them() {
    let points = sampled(&jittered(9, 0.5, 3), "franke");
    let options = with_lines("franke", &TANGLE);
    for fit in creased_fits() {
        let surface = fitted(&points, &options, &fit);
        let mesh = &surface.data.mesh;
        let mut sharpest = 0.0_f64;
        for side in mesh.edges() {
            let Some(twin) = mesh.twin(side) else {
                continue;
            };
            let jet = |side: HalfEdge, share| surface.patch(side.triangle()).jet(side.bary(share));
            let own = jet(side, 0.3);
            let gap: Jet2 = own - jet(twin, 0.7);
            assert_near(gap.value, 0.0, 1e-12);
            if mesh.is_breakline(side) {
                let [from, to] = mesh.ends(side).map(|end| surface.data.values[end]);
                assert_near(own.value, 0.7 * from + 0.3 * to, 1e-12);
                sharpest = sharpest.max(across(&surface, side, Jump::Slope).unwrap());
                continue;
            }
            let size = |jet: Jet2| DVec3::from(jet.hessian).length();
            assert!(
                gap.slope().length() < 1e-8 * (1.0 + own.slope().length()),
                "{fit:?} {gap:?}"
            );
            if scheme_of(&fit).smoothness == Smoothness::C2 {
                assert!(size(gap) < 1e-7 * (1.0 + size(own)), "{fit:?} {gap:?}");
            }
        }
        assert!(sharpest > 0.05, "{fit:?}");
        for (&site, &value) in mesh.sites.iter().zip(&surface.data.values) {
            assert_near(surface.local_height(site), value, 1e-12);
        }
    }
}

#[test]
fn planes_are_reproduced_between_lines_that_cross_or_have_no_point_between_them() {
    // The strip from x = 0.52 to 0.53 is empty.
    let ground = "abs(x - 0.52) - 3*abs(x - 0.53) + 2*abs(y - 0.41) + 0.5*x";
    let lines: [&[[f64; 2]]; 3] = [
        &[[0.52, 0.0], [0.52, 0.41], [0.52, 1.0]],
        &[[0.53, 0.0], [0.53, 0.41], [0.53, 1.0]],
        &[[0.0, 0.41], [0.52, 0.41], [0.53, 0.41], [1.0, 0.41]],
    ];
    let points = sampled(&scattered(60, 3), ground);
    let mut options = with_lines(ground, &lines);
    let truth: Function = ground.parse().unwrap();
    let with_source = |&source| {
        Fit::known("quintic")
            .with_creases(true)
            .with_derivatives(source)
    };
    let sources = [
        Derivatives::Plane,
        Derivatives::LeastSquares,
        Derivatives::Network,
    ];
    for fit in creased_fits()
        .chain(sources.iter().map(with_source))
        .chain([Fit::default()])
    {
        let surface = fitted(&points, &options, &fit);
        for x in [0.1, 0.51, 0.524, 0.54, 0.8] {
            for y in [0.05, 0.4, 0.43, 0.9] {
                let error = surface.height(x, y) - truth.value([x, y, 0.0]);
                assert!(error.abs() < 1e-7, "{fit:?}: {error} at {x}, {y}");
            }
        }
    }

    options.function = Some(truth);
    let exact = Fit::known("nonic")
        .with_creases(true)
        .with_derivatives(Derivatives::Exact);
    assert!(errors(&fitted(&points, &options, &exact), Bounds::UNIT_SQUARE, 41).max < 1e-9);
}

#[test]
fn a_lone_triangle_between_lines_is_flat() {
    let points = sampled(&jittered(5, 0.4, 3), "franke");
    let options = with_lines(
        "1",
        &[&[[0.36, 0.36], [0.42, 0.37], [0.38, 0.42], [0.36, 0.36]]],
    );
    for fit in creased_fits() {
        assert_near(
            fitted(&points, &options, &fit).height(0.385, 0.38),
            1.0,
            1e-9,
        );
    }
}

#[test]
fn jets_beside_a_crease_are_the_finite_differences_of_heights() {
    let points = sampled(&jittered(9, 0.5, 3), "franke");
    let options = with_lines("franke", &TANGLE);
    let at = DVec2::new(0.413, 0.402);
    for fit in creased_fits() {
        let surface = fitted(&points, &options, &fit);
        let read = |field, at: DVec2| surface.sample(at.x, at.y).value(field);
        for (field, axis, derivative) in [
            (Quantity::Z, DVec2::X, Quantity::Zx),
            (Quantity::Zx, DVec2::Y, Quantity::Zxy),
            (Quantity::Zy, DVec2::Y, Quantity::Zyy),
        ] {
            let rise = read(field, at + axis * 1e-6) - read(field, at - axis * 1e-6);
            let exact = read(derivative, at);
            assert_near(rise / 2e-6, exact, 1e-5 * (1.0 + exact.abs()));
        }
    }
}

#[test]
fn exported_patches_follow_a_crease() {
    let points = sampled(&jittered(6, 0.5, 3), "franke");
    let fit = Fit::known("clough-tocher").with_creases(true);
    let surface = fitted(&points, &with_lines("franke", &TANGLE[..1]), &fit);
    let patches = PatchExport::of(&surface, Some(1e-3), &Progress::default()).unwrap();
    let given = Fit::of_patches("exported", patches.mesh);
    let again = fitted(&points, &Options::default(), &given);
    for y in [0.3, 0.38, 0.395, 0.4, 0.45] {
        assert_near(again.height(0.35, y), surface.height(0.35, y), 1e-3);
    }
}

/// Rolling ground with a bank or a ditch along a curve, whose profile is straight between its lines.
fn earthwork(offsets: [f64; 4], height: f64) -> (String, Options) {
    let across = "(y - 0.5 - 0.12*sin(4*x))";
    let [toe, top, ..] = offsets.map(f64::abs);
    let ramp = |edge: f64| format!("abs(abs({across}) - {edge})");
    let profile = format!("(({} - {})/{} + 1)/2", ramp(toe), ramp(top), toe - top);
    let ground = format!("0.06*sin(7*x)*cos(6*y) + ({height})*{profile}");
    let line = |offset: f64| -> Vec<_> {
        let corner = |x: f64| [x, 0.5 + 0.12 * (4.0 * x).sin() + offset];
        (0..=40)
            .map(|step| corner(f64::from(step) / 40.0))
            .collect()
    };
    let lines = offsets.map(line);
    let options = with_lines(&ground, &lines.each_ref().map(Vec::as_slice));
    (ground, options)
}

#[test]
fn on_an_embankment_and_a_ditch_creases_at_least_halve_the_error_of_flat_triangles() {
    for (offsets, height) in [
        ([-0.1, -0.04, 0.04, 0.1], 0.03),
        ([-0.03, -0.01, 0.01, 0.03], -0.015),
    ] {
        let (ground, options) = earthwork(offsets, height);
        let points = sampled(&scattered(250, 7), &ground);
        let truth: Function = ground.parse().unwrap();
        let rms = |options: &Options, fit: &Fit| {
            let surface = fitted(&points, options, fit);
            let nodes = (0..97 * 97)
                .map(|node| [node % 97, node / 97].map(|step| (f64::from(step) + 0.5) / 97.0));
            let error = |[x, y]: [f64; 2]| surface.height(x, y) - truth.value([x, y, 0.0]);
            Errors::of(nodes.map(error)).unwrap().rms
        };
        let flat = rms(&options, &Fit::known("linear"));
        for fit in [Fit::default(), Fit::known("kolb-seidel").with_creases(true)] {
            let creased = rms(&options, &fit);
            assert!(creased < flat / 2.0, "{fit:?}: {creased} against {flat}");
        }
    }
}
