//! The tetrahedra against an independent implementation, and on meshes that are hard for them.
//!
//! That implementation is not in this repository; only its numbers are. The conformance tests check
//! the same schemes without it: interpolation, continuity, precision and finite differences.

use crate::math::combine;
use crate::math::random::Random;
use crate::points::Kind;
use crate::points::sampling::Pattern;
use crate::testing::*;
use crate::{Derivatives, Fit, Options, Points, Quantity, Volume};
use glam::{DQuat, DVec3};

const CORNERS: [[f64; 3]; 4] = [
    [0.0, 0.0, 0.0],
    [2.0, 0.0, 0.0],
    [0.5, 1.5, 0.0],
    [0.25, 0.5, 1.0],
];

fn on_one_tetrahedron(scheme: &str) -> Volume {
    let points = Points::bare(Kind::Volume, CORNERS.to_vec());
    let options = with_function("exp(x/2)*sin(y+2*z+1)");
    Volume::fit(&points, &options, &Fit::known(scheme)).unwrap()
}

fn place(b: [f64; 4]) -> DVec3 {
    combine(&CORNERS.map(DVec3::from), b)
}

#[test]
fn values_match_an_independent_implementation() {
    // Three points inside, one on a face and one on an edge.
    let places = [
        [0.25; 4],
        [0.1, 0.2, 0.3, 0.4],
        [0.6, 0.25, 0.1, 0.05],
        [0.2, 0.3, 0.5, 0.0],
        [0.0, 0.0, 0.3, 0.7],
    ];
    #[rustfmt::skip]
    let table = [
        ("tetra-bbg",
            [1.170895613450, 0.806020601454, 1.251117607428, 1.478216103150, -0.067820400410]),
        ("tetra-radial",
            [1.166068604278, 0.790268030059, 1.261176062048, 1.478216103150, -0.067820400410]),
        ("tetra-bbg-28",
            [1.274665220527, 0.897983299934, 1.259600251786, 1.507174189426, -0.067820400410]),
    ];
    for (scheme, values) in table {
        let volume = on_one_tetrahedron(scheme);
        for (at, value) in places.map(place).into_iter().zip(values) {
            assert_near(volume.value(at.x, at.y, at.z), value, 1e-10);
        }
    }
}

#[test]
fn gradients_match_an_independent_implementation() {
    let at = place([0.1, 0.2, 0.3, 0.4]);
    #[rustfmt::skip]
    let table = [
        ("tetra-bbg",    [0.702629802724, -0.696859936022, -1.863931551171]),
        ("tetra-radial", [0.723976089864, -0.656218306980, -1.797606319231]),
    ];
    for (scheme, [wx, wy, wz]) in table {
        let sample = on_one_tetrahedron(scheme).sample(at.x, at.y, at.z);
        assert_near(sample.value(Quantity::Wx), wx, 1e-10);
        assert_near(sample.value(Quantity::Wy), wy, 1e-10);
        assert_near(sample.value(Quantity::Wz), wz, 1e-10);
    }
}

#[test]
fn random_values_are_joined_with_one_gradient_on_scattered_points_and_on_a_grid() {
    let mut random = Random(3);
    for pattern in [Pattern::Random, Pattern::Grid] {
        let mut points = pattern.sites(Kind::Volume, 125, UNIT_CUBE, 9);
        points.values.fill_with(|| Some(random.unit()));
        for (scheme, source) in [
            ("tetra-bbg", Derivatives::LeastSquares),
            ("tetra-radial", Derivatives::Shepard),
        ] {
            let fit = Fit::known(scheme).with_derivatives(source);
            let volume = Volume::fit(&points, &Options::default(), &fit).unwrap();
            let jumps = Jumps::across_faces(&volume);
            assert!(jumps.value < 1e-9, "{pattern} {scheme} {jumps:?}");
            assert!(jumps.gradient < 1e-6, "{pattern} {scheme} {jumps:?}");
        }
    }
}

#[test]
fn least_squares_gradients_reproduce_a_quadratic() {
    let function = polynomial(2, Kind::Volume, 1);
    let sites = Pattern::Random.sites(Kind::Volume, 60, UNIT_CUBE, 4);
    let points = sampled(&sites, &function);
    let volume = Volume::fit(&points, &with_function(&function), &Fit::known("tetra-bbg")).unwrap();
    assert_eq!(volume.report.derivatives, Some(Derivatives::LeastSquares));
    assert_near(
        volume.sample(0.3, 0.6, 0.45).value(Quantity::Error),
        0.0,
        1e-10,
    );
}

/// Turning a lattice leaves its coplanar points only nearly so, which makes slivers.
#[test]
fn every_point_of_a_turned_lattice_is_met() {
    let options = with_function("x*y - z");
    for turns in 1..6 {
        let turn = DQuat::from_scaled_axis(DVec3::new(0.3, 0.7, 0.2) * f64::from(turns));
        let mut points = Pattern::Grid.sites(Kind::Volume, 343, UNIT_CUBE, 0);
        for site in points.sites.iter_mut() {
            *site = (turn * DVec3::from(*site)).into();
        }
        let volume = Volume::fit(&points, &options, &Fit::known("tetra-bbg")).unwrap();
        for &[x, y, z] in points.sites.iter() {
            assert_near(volume.value(x, y, z), x * y - z, 1e-9);
        }
    }
}

#[test]
fn the_transfinite_sum_samples_its_own_value_at_the_corners_of_a_needle() {
    let corners = [
        [0.0, 0.0, 0.0],
        [2.0, 0.1, 0.3],
        [0.5, 1.5, 0.2],
        [2.0 + 1e-6, 0.1 + 1e-6, 0.3 + 2e-6],
    ];
    let points = Points::bare(Kind::Volume, corners.to_vec());
    let fit = Fit::known("tetra-transfinite");
    let volume = Volume::fit(&points, &with_function("sin(x)*y"), &fit).unwrap();
    for [x, y, z] in corners {
        let sampled = volume.sample(x, y, z).value(Quantity::W);
        assert_near(sampled, volume.value(x, y, z), 1e-13);
    }
}
