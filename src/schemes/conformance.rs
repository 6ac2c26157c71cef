//! Every scheme in the registry is as exact and as smooth as it declares, and no more.

use super::{Fit, Key, Scheme, Smoothness};
use crate::data::sampling::Pattern;
use crate::data::{Kind, Points};
use crate::math::random::Random;
use crate::math::{Bounds, Jet2};
use crate::testing::*;
use crate::{Derivatives, Diagonals, Field, Options, Surface, Volume};
use glam::DVec2;

/// Every scheme for surfaces, and every order and pair of the Boolean sum.
fn surface_fits() -> Vec<Fit> {
    let plain = Scheme::all()
        .filter(|scheme| scheme.kind() == Kind::Surface)
        .map(Fit::of);
    let pairs = [12.0, 13.0, 21.0, 23.0, 31.0, 32.0];
    let sums = [1.0, 2.0, 3.0].map(|order| {
        pairs.map(|pair| {
            Fit::known("boolean-sum")
                .with(Key::Order, order)
                .with(Key::Projectors, pair)
        })
    });
    plain.chain(sums.into_iter().flatten()).collect()
}

/// On an irregular mesh; or on an uneven grid with mixed diagonals, for the schemes that need one.
fn fitted(fit: &Fit, function: &str) -> Surface {
    let options = Options {
        diagonals: Diagonals::Alternating,
        ..with_function(function)
    };
    let ticks = [0.0, 0.2, 0.55, 0.7, 1.0];
    let uneven = Points::sites(ticks.into_iter().flat_map(|y| ticks.map(|x| [x, y * y])));
    let mut irregular = jittered(4, 0.5, 3);
    irregular
        .sites
        .iter_mut()
        .for_each(|site| site[0] += 0.4 * (site[0] - 0.5) * site[1] * (1.0 - site[1]) * 4.0);
    irregular
        .sites
        .iter_mut()
        .for_each(|site| site[1] += 0.3 * (site[1] - 0.5) * site[0] * (1.0 - site[0]) * 4.0);
    Surface::fit(&irregular, &options, fit)
        .or_else(|_| Surface::fit(&uneven, &options, fit))
        .unwrap()
}

#[test]
fn every_surface_meets_its_points_and_is_as_smooth_as_declared() {
    for fit in surface_fits() {
        let surface = fitted(&fit, "franke");
        for (site, &value) in surface.data.mesh.sites.iter().zip(&surface.data.values) {
            assert_near(surface.local_height(*site), value, 1e-13);
        }
        let declared = fit.promises(surface.scheme()).0.min(Smoothness::C2) as usize;
        assert_eq!(continuity(&surface), declared, "{}", fit.label());
    }
}

#[test]
fn every_surface_is_as_precise_as_declared() {
    for fit in surface_fits() {
        let degree = usize::from(fit.promises(fit.scheme.unwrap()).1);
        let error = |degree| {
            errors(
                &fitted(&fit, &polynomial(degree, Kind::Surface, 7)),
                Bounds::UNIT_SQUARE,
                23,
            )
            .max
        };
        assert!(
            error(degree) < 1e-9 && error(degree + 1) > 30.0 * error(degree).max(1e-13),
            "{}: {} {}",
            fit.label(),
            error(degree),
            error(degree + 1)
        );
    }
}

#[test]
fn jets_are_the_finite_differences_of_heights() {
    for fit in surface_fits() {
        let surface = fitted(&fit, "franke");
        let (at, h) = (DVec2::new(0.413, 0.371), 1e-6);
        let field = |at: DVec2, field| surface.sample(at.x, at.y).get(field);
        let cases = [
            (Field::Z, Field::Zx, DVec2::X),
            (Field::Z, Field::Zy, DVec2::Y),
            (Field::Zx, Field::Zxx, DVec2::X),
        ];
        for (low, high, along) in cases.into_iter().chain([
            (Field::Zx, Field::Zxy, DVec2::Y),
            (Field::Zy, Field::Zyy, DVec2::Y),
        ]) {
            assert_near(
                (field(at + along * h, low) - field(at - along * h, low)) / (2.0 * h),
                field(at, high),
                1e-6,
            );
        }
        assert_near(field(at, Field::Z), surface.height(at.x, at.y), 1e-14);
    }
}

#[test]
fn simd_lanes_agree_with_plain_numbers() {
    let mut random = Random(5);
    let inner = (0..64)
        .map(|_| [0; 3].map(|_| random.unit()))
        .map(|b| b.map(|w| w / b.iter().sum::<f64>()));
    let mut points: Vec<_> = inner
        .chain([[0.0, 0.5, 0.5], [1e-9, 1.0 - 1e-9, 0.0]])
        .collect();
    // A corner falls in each lane in turn.
    (0..8).for_each(|k| points.insert(9 * k, super::patch::CORNERS[k % 3]));
    // At this tension a triangle's rays take both branches of the curves.
    for fit in surface_fits()
        .into_iter()
        .chain([Fit::known("kolb-seidel").with(Key::Tension, 3.5)])
    {
        let surface = fitted(&fit, "franke");
        for patch in surface
            .data
            .mesh
            .ids()
            .step_by(8)
            .map(|id| surface.patch(id))
        {
            let (mut heights, mut jets) = (vec![0.0; points.len()], vec![Jet2::NAN; points.len()]);
            patch.heights(&points, &mut heights);
            patch.piece_jets(0, &points, &mut jets);
            for (k, &b) in points.iter().enumerate() {
                let mut plain = [Jet2::NAN];
                patch.piece_jets(0, &[b], &mut plain);
                let gap = jets[k] - plain[0];
                assert_near(heights[k], patch.height(b), 1e-14);
                assert!(
                    [gap.value]
                        .iter()
                        .chain(&gap.gradient)
                        .chain(&gap.hessian)
                        .all(|g| g.abs() < 1e-11),
                    "{fit:?} {gap:?}"
                );
            }
        }
    }
}

#[test]
fn nothing_spikes_at_or_near_a_vertex_or_an_edge() {
    for fit in surface_fits() {
        let surface = fitted(&fit, "franke");
        for patch in surface
            .data
            .mesh
            .ids()
            .step_by(5)
            .map(|id| surface.patch(id))
        {
            for [i, j, k] in crate::math::CYCLIC {
                let jet = |near: f64, share: f64| {
                    let mut b = [1.0 - near; 3];
                    (b[j], b[k]) = (near * share, near * (1.0 - share));
                    assert_eq!(b[i], 1.0 - near);
                    patch.jet(b)
                };
                for share in [0.0, 1e-12, 0.3] {
                    let calm = jet(1e-4, share);
                    let size = 1.0
                        + glam::DVec3::from(calm.hessian).length()
                        + glam::DVec3::from(jet(1e-4, 0.5).hessian).length();
                    for near in [0.0, 1e-300, 1e-16, 1e-13, 1e-10, 1e-7, 0.99e-5, 1.01e-5] {
                        let gap = jet(near, share) - calm;
                        let allowed = if near < 1e-12 { 30.0 } else { 0.02 } * size;
                        assert!(
                            gap.value.abs() < 1e-3 * (1.0 + calm.slope().length())
                                && glam::DVec3::from(gap.hessian).length() < allowed,
                            "{fit:?} {near} {share} {gap:?}"
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn every_volume_meets_its_points_and_is_as_precise_as_declared() {
    let points = Pattern::Halton.sites(Kind::Volume, 14, UNIT_CUBE, 0);
    for scheme in Scheme::all().filter(|scheme| scheme.kind() == Kind::Volume) {
        let volume = |function: &str| {
            Volume::fit(&points, &with_function(function), &Fit::of(scheme)).unwrap()
        };
        let error =
            |volume: &Volume, [x, y, z]: [f64; 3]| volume.sample(x, y, z).get(Field::Error).abs();
        let franke = volume("franke-3d");
        assert!(
            points
                .sites
                .iter()
                .all(|&site| error(&franke, site) < 1e-10)
        );
        let worst = |degree: u8| {
            let volume = volume(&polynomial(degree.into(), Kind::Volume, 2));
            Pattern::Random
                .sites(Kind::Volume, 30, UNIT_CUBE, 1)
                .sites
                .into_iter()
                .map(|at| error(&volume, at))
                .fold(0.0, f64::max)
        };
        assert!(
            worst(scheme.precision) < 1e-10 && worst(scheme.precision + 1) > 1e-8,
            "{scheme:?}"
        );
        let jumps = super::volumes::tests::jumps(&franke);
        assert!(
            jumps[0] < 1e-9
                && (jumps[1] < 1e-6) == (scheme.smoothness == Smoothness::C1)
                && jumps[2] > 1e-3 * f64::from(scheme.precision - 1) - 1e-9,
            "{scheme:?} {jumps:?}"
        );
    }
}

#[test]
fn degenerate_point_sets_are_fitted_or_refused() {
    let mut random = Random(11);
    let mut fitted = 0;
    for round in 0..60 {
        let coordinate = |random: &mut Random| {
            random.below(4) as f64
                + [0.0, 0.0, 1e-15, 1e-9, 1e-4][random.below(2 + round % 4)] * random.unit()
        };
        let rows: Vec<[f64; 4]> = (0..1 + random.below(14))
            .map(|_| [0; 4].map(|_| coordinate(&mut random)))
            .collect();
        let options = if round % 3 == 0 {
            with_function("abs(x-1)^0.5*y")
        } else {
            Options::default()
        };
        for mut fit in Scheme::all().map(Fit::of).chain([Fit::default()]) {
            fit.derivatives = [
                None,
                Some(Derivatives::Shepard),
                Some(Derivatives::Spline),
                Some(Derivatives::Network),
            ][round % 7 % 4];
            if let Ok(surface) = Surface::fit(
                &Points::surface(rows.iter().map(|r| [r[0], r[1], r[3]])),
                &options,
                &fit,
            ) {
                surface
                    .grid([0.0, 3.0], [0.0, 3.0], [7, 7], Field::Gaussian)
                    .unwrap();
                let met = surface
                    .data
                    .mesh
                    .sites
                    .iter()
                    .all(|&site| surface.local_height(site).is_finite());
                assert!(met || round % 3 == 0, "{fit:?} {rows:?}");
                fitted += 1;
            }
            if let Ok(volume) = Volume::fit(&Points::volume(rows.clone()), &options, &fit) {
                volume.sample(1.5, 1.5, 1.5);
            }
        }
    }
    assert!(fitted > 500);
}
