use crate::data::Kind;
use crate::data::sampling::Pattern;
use crate::math::random::Random;
use crate::mesh::tetra::FACES;
use crate::testing::*;
use crate::{Derivatives, Field, Fit, Options, Points, Volume};
use glam::DVec3;

/// The largest jumps in value, gradient and Hessian across faces.
pub fn jumps(volume: &Volume) -> [f64; 3] {
    let mut largest = [0.0_f64; 3];
    for sides in volume
        .data
        .mesh
        .faces()
        .into_iter()
        .filter_map(|(near, far)| Some([near, far?]))
    {
        let [near, far] = sides.map(|(id, corner)| {
            let mut b = [0.0; 4];
            FACES[corner]
                .into_iter()
                .zip([0.2, 0.35, 0.45])
                .for_each(|(k, weight)| b[k] = weight);
            volume.cell(id).jet(b)
        });
        let gap = near - far;
        assert!(gap.is_finite());
        let sizes = [
            gap.value.abs(),
            gap.slope().length() / (1.0 + near.slope().length()),
            gap.hessian[0].abs(),
        ];
        largest = [0, 1, 2].map(|k| largest[k].max(sizes[k]));
    }
    largest
}

#[test]
fn values_match_an_independent_implementation() {
    let corners = [
        [0.0, 0.0, 0.0],
        [2.0, 0.0, 0.0],
        [0.5, 1.5, 0.0],
        [0.25, 0.5, 1.0],
    ];
    let (points, options) = (
        Points::bare(Kind::Volume, corners.to_vec()),
        with_function("exp(x/2)*sin(y+2*z+1)"),
    );
    let places = [
        [0.25; 4],
        [0.1, 0.2, 0.3, 0.4],
        [0.6, 0.25, 0.1, 0.05],
        [0.2, 0.3, 0.5, 0.0],
        [0.0, 0.0, 0.3, 0.7],
    ];
    let places = places.map(|b| crate::math::combine(&corners.map(DVec3::from), b));
    let table = [
        (
            "tetra-bbg",
            [
                1.170895613450,
                0.806020601454,
                1.251117607428,
                1.478216103150,
                -0.067820400410,
            ],
        ),
        (
            "tetra-radial",
            [
                1.166068604278,
                0.790268030059,
                1.261176062048,
                1.478216103150,
                -0.067820400410,
            ],
        ),
        (
            "tetra-bbg-28",
            [
                1.274665220527,
                0.897983299934,
                1.259600251786,
                1.507174189426,
                -0.067820400410,
            ],
        ),
    ];
    let gradients = [
        [0.702629802724, -0.696859936022, -1.863931551171],
        [0.723976089864, -0.656218306980, -1.797606319231],
    ];
    for (k, (scheme, values)) in table.into_iter().enumerate() {
        let volume = Volume::fit(&points, &options, &Fit::known(scheme)).unwrap();
        places
            .iter()
            .zip(values)
            .for_each(|(at, value)| assert_near(volume.value(at.x, at.y, at.z), value, 1e-10));
        let sample = volume.sample(places[1].x, places[1].y, places[1].z);
        for (field, &expected) in [Field::Wx, Field::Wy, Field::Wz]
            .into_iter()
            .zip(gradients.get(k).into_iter().flatten())
        {
            assert_near(sample.get(field), expected, 1e-10);
        }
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
            let jumps = jumps(
                &Volume::fit(
                    &points,
                    &Options::default(),
                    &Fit::known(scheme).with_derivatives(source),
                )
                .unwrap(),
            );
            assert!(
                jumps[0] < 1e-9 && jumps[1] < 1e-6,
                "{pattern} {scheme} {jumps:?}"
            );
        }
    }
}

#[test]
fn least_squares_gradients_reproduce_a_quadratic() {
    let function = polynomial(2, Kind::Volume, 1);
    let points = sampled(
        &Pattern::Random.sites(Kind::Volume, 60, UNIT_CUBE, 4),
        &function,
    );
    let volume = Volume::fit(&points, &with_function(&function), &Fit::known("tetra-bbg")).unwrap();
    assert_eq!(volume.report.derivatives, Some(Derivatives::LeastSquares));
    assert_near(volume.sample(0.3, 0.6, 0.45).get(Field::Error), 0.0, 1e-10);
}

#[test]
fn every_point_of_a_turned_lattice_is_met() {
    for seed in 1..6 {
        let turn = glam::DQuat::from_scaled_axis(DVec3::new(0.3, 0.7, 0.2) * f64::from(seed));
        let mut points = Pattern::Grid.sites(Kind::Volume, 343, UNIT_CUBE, 0);
        points
            .sites
            .iter_mut()
            .for_each(|site| *site = (turn * DVec3::from(*site)).into());
        let volume =
            Volume::fit(&points, &with_function("x*y - z"), &Fit::known("tetra-bbg")).unwrap();
        points
            .sites
            .iter()
            .for_each(|&[x, y, z]| assert_near(volume.value(x, y, z), x * y - z, 1e-9));
    }
}
