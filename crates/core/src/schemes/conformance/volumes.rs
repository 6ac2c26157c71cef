//! Every scheme for volumes is as exact and as smooth as it declares, and no more.

use super::{STEP, assert_within_step, fits_for, scheme_of};
use crate::points::Kind;
use crate::points::sampling::Pattern;
use crate::schemes::Smoothness;
use crate::testing::*;
use crate::{Fit, Points, Quantity, Volume};
use glam::DVec3;

/// The corners of the unit cube, and a few sites inside.
pub fn sites() -> Points {
    Pattern::Halton.sites(Kind::Volume, 14, UNIT_CUBE, 0)
}

/// Random points of the unit cube.
fn probes(count: usize) -> Points {
    Pattern::Random.sites(Kind::Volume, count, UNIT_CUBE, 1)
}

#[track_caller]
fn fitted_to(points: &Points, fit: &Fit, function: &str) -> Volume {
    let result = Volume::fit(points, &with_function(function), fit);
    result.unwrap_or_else(|error| panic!("{fit:?}: {error}"))
}

fn largest_error(volume: &Volume, probes: &Points) -> f64 {
    let mut largest = 0.0_f64;
    for &[x, y, z] in probes.sites.iter() {
        let error = volume.sample(x, y, z).value(Quantity::Error).abs();
        assert!(error.is_finite(), "no value at {x}, {y}, {z}");
        largest = largest.max(error);
    }
    largest
}

#[test]
fn every_volume_meets_its_points_and_is_as_smooth_as_declared() {
    for fit in fits_for(Kind::Volume) {
        let volume = fitted_to(&sites(), &fit, "franke-3d");
        assert!(largest_error(&volume, &sites()) < 1e-10, "{fit:?}");

        let scheme = scheme_of(&fit);
        let jumps = Jumps::across_faces(&volume);
        assert!(jumps.value < 1e-9, "{fit:?} {jumps:?}");
        let is_c1 = scheme.smoothness >= Smoothness::C1;
        assert_eq!(jumps.gradient < 1e-6, is_c1, "{fit:?} {jumps:?}");
        if scheme.smoothness >= Smoothness::C2 {
            assert!(jumps.hessian < 1e-6, "{fit:?} {jumps:?}");
        } else {
            // A scheme that is exact only for linear functions may have no curvature to jump.
            let least_jump = 1e-3 * (f64::from(scheme.precision) - 1.0);
            assert!(jumps.hessian >= least_jump, "{fit:?} {jumps:?}");
        }
    }
}

#[test]
fn every_volume_is_as_precise_as_declared() {
    for fit in fits_for(Kind::Volume) {
        let error_at_degree = |degree: u8| {
            let function = polynomial(degree.into(), Kind::Volume, 2);
            largest_error(&fitted_to(&sites(), &fit, &function), &probes(30))
        };
        let degree = scheme_of(&fit).precision;
        assert!(error_at_degree(degree) < 1e-10, "{fit:?}");
        assert!(error_at_degree(degree + 1) > 1e-8, "{fit:?}");
    }
}

#[test]
fn a_volume_that_declares_itself_bounded_stays_within_a_step() {
    let points = sampled(&sites(), STEP);
    let mut largest_swing = 0.0_f64;
    for fit in fits_for(Kind::Volume) {
        let volume = fitted_to(&points, &fit, STEP);
        for &[x, y, z] in probes(500).sites.iter() {
            let value = volume.value(x, y, z);
            if scheme_of(&fit).is_bounded {
                assert_within_step(value, &fit);
            }
            largest_swing = largest_swing.max(value - 1.0).max(-value);
        }
    }
    assert!(largest_swing > 0.01, "the step is too easy to tell by");
}

#[test]
fn gradients_are_the_finite_differences_of_values() {
    let at = DVec3::new(0.413, 0.371, 0.629);
    let step = 1e-6;
    for fit in fits_for(Kind::Volume) {
        let volume = fitted_to(&sites(), &fit, "franke-3d");
        let value = |at: DVec3| volume.value(at.x, at.y, at.z);
        let sample = volume.sample(at.x, at.y, at.z);
        for (axis, derivative) in
            DVec3::AXES
                .into_iter()
                .zip([Quantity::Wx, Quantity::Wy, Quantity::Wz])
        {
            let rise = value(at + axis * step) - value(at - axis * step);
            assert_near(rise / (2.0 * step), sample.value(derivative), 1e-6);
        }
        assert_near(sample.value(Quantity::W), value(at), 1e-14);
    }
}
