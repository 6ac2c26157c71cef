//! What keeps a surface through field data from misleading: its units, its shore and its sign.

use crate::math::random::Random;
use crate::testing::{assert_near, assert_refused, fit, jittered, sampled, scattered};
use crate::{Fit, Options, Points, Polyline, Quantity, Surface, Volume};

fn says(surface: &Surface, text: &str) -> bool {
    surface.notes().any(|note| note.text().contains(text))
}

fn geographic() -> Options {
    Options {
        geographic: true,
        ..Options::default()
    }
}

/// Sites from `corner` over so many degrees, with the heights of a function of them.
fn on_globe(corner: [f64; 2], size: f64, height: impl Fn(f64, f64) -> f64) -> Points {
    let sites = jittered(21, 0.0, 0).sites.into_iter();
    let sites = sites.map(|[x, y, _]| [corner[0] + size * x, corner[1] + size * y]);
    Points::surface(sites.map(|[x, y]| [x, y, height(x, y)]))
}

#[test]
fn a_degree_has_its_own_length_at_each_latitude() {
    let surface = fit(
        &on_globe([0.0, 0.0], 60.0, |x, y| x + y),
        &geographic(),
        "linear",
    );
    // The usual table of the WGS 84 ellipsoid, in metres.
    for (latitude, of_longitude, of_latitude) in [
        (0.0, 111_320.0, 110_574.0),
        (30.0, 96_486.0, 110_852.0),
        (60.0, 55_800.0, 111_412.0),
    ] {
        let sample = surface.sample(31.0, latitude);
        assert_near(1.0 / sample.value(Quantity::Zx), of_longitude, 1.0);
        assert_near(1.0 / sample.value(Quantity::Zy), of_latitude, 1.0);
    }
}

/// On a sphere of radius R, a linear function f of space has the Hessian −f/R² in every direction.
#[test]
fn second_derivatives_follow_straight_lines_on_the_globe() {
    let linear =
        |x: f64, y: f64| y.to_radians().sin() + y.to_radians().cos() * x.to_radians().sin();
    let surface = fit(
        &on_globe([20.0, 45.0], 20.0, linear),
        &geographic(),
        "nonic",
    );
    let sample = surface.sample(31.0, 56.0);
    let unit = -linear(31.0, 56.0) / 6_385_000_f64.powi(2);
    assert_near(sample.value(Quantity::Zxx) / unit, 1.0, 0.02);
    assert_near(sample.value(Quantity::Zyy) / unit, 1.0, 0.02);
    assert_near(sample.value(Quantity::Zxy) / unit, 0.0, 0.02);
}

#[test]
fn the_date_line_parts_neither_points_nor_queries_nor_masks() {
    let mut points = on_globe([175.0, -20.0], 10.0, |x, _| x);
    for [x, _, _] in points.sites.iter_mut().filter(|site| site[0] > 180.0) {
        *x -= 360.0;
    }
    let mut options = geographic();
    let corners = vec![
        [177.0, -19.0],
        [-177.0, -19.0],
        [-177.0, -11.0],
        [177.0, -11.0],
    ];
    options.mask = vec![Polyline {
        corners,
        heights: Vec::new(),
    }];
    // Just over the diagonal of a cell, in metres.
    options.max_edge = Some(80_000.0);
    let surface = fit(&points, &options, "clough-tocher");
    let world = surface
        .grid([-180.0, 180.0], [-15.0, -14.0], [181, 2], Quantity::Z)
        .unwrap();
    let found: Vec<_> = world[..181]
        .iter()
        .filter(|z| !z.is_nan())
        .map(|z| z.round())
        .collect();
    assert_eq!(found, [180.0, 182.0, 178.0, 180.0]);
    assert_near(surface.height(-178.5, -15.2), 181.5, 1e-9);

    let in_metres = on_globe([412_000.0, 0.0], 10.0, |x, _| x);
    assert_refused(
        Surface::fit(&in_metres, &geographic(), &Fit::default()),
        "not longitude",
    );
}

#[test]
fn a_unit_of_height_acts_as_scaled_heights_would_on_slope_and_curvature_alone() {
    let sites = scattered(40, 4);
    let options = Options {
        z_scale: Some(0.3048),
        ..Options::default()
    };
    let in_feet = fit(&sampled(&sites, "9*sin(3*x)*y"), &options, "clough-tocher").sample(0.4, 0.6);
    let converted = sampled(&sites, "0.3048*9*sin(3*x)*y");
    let in_metres = fit(&converted, &Options::default(), "clough-tocher").sample(0.4, 0.6);
    for field in [
        Quantity::Slope,
        Quantity::Gaussian,
        Quantity::Mean,
        Quantity::Max,
        Quantity::Min,
    ] {
        assert_near(in_feet.value(field), in_metres.value(field), 1e-9);
    }
    for field in [Quantity::Z, Quantity::Zx, Quantity::Zxy] {
        assert_near(0.3048 * in_feet.value(field), in_metres.value(field), 1e-9);
    }
}

#[test]
fn a_boundary_with_heights_extends_the_surface_and_one_without_is_cut() {
    let points = sampled(&scattered(30, 5), "x+2*y");
    let ring = |corners: &[[f64; 2]], has_heights: bool| Polyline {
        corners: corners.to_vec(),
        heights: corners
            .iter()
            .filter(|_| has_heights)
            .map(|[x, y]| x + 2.0 * y)
            .collect(),
    };
    let shore = [
        [-1.0, -1.0],
        [3.0, -1.0],
        [0.5, 0.5],
        [3.0, 2.0],
        [-1.0, 2.0],
    ];
    let island = ring(&[[-0.6, 0.0], [-0.2, 0.0], [-0.4, 0.6]], false);
    let within = |boundary| {
        fit(
            &points,
            &Options {
                boundary,
                ..Options::default()
            },
            "linear",
        )
    };

    let lake = within(vec![ring(&shore, true), island]);
    assert_near(lake.height(2.0, -0.9), 0.2, 1e-12);
    assert_near(lake.height(-0.8, 0.3), -0.2, 1e-12);
    assert!(lake.height(2.0, 0.5).is_nan() && lake.height(-0.4, 0.2).is_nan());
    assert!(!says(&lake, "was cut"));

    let cut = within(vec![ring(&shore, false)]);
    assert!(cut.height(-0.8, 0.3).is_nan() && says(&cut, "was cut at their hull"));
}

#[test]
fn a_smooth_surface_keeps_to_a_straight_shore_between_its_corners() {
    let soundings = sampled(&jittered(12, 0.3, 2), "5+5*x*(1-x)*y");
    let shore = Polyline {
        corners: vec![[-0.2, -0.2], [1.2, -0.2], [1.2, 1.2], [-0.2, 1.2]],
        heights: vec![0.0; 4],
    };
    let options = Options {
        boundary: vec![shore],
        ..Options::default()
    };
    let lake = fit(&soundings, &options, "clough-tocher");
    for step in 0..=28 {
        let along = -0.2 + 0.049 * f64::from(step);
        assert_near(lake.height(along, -0.2), 0.0, 0.25);
    }
}

#[test]
fn auto_keeps_the_sign_of_its_data() {
    let mut random = Random(16);
    for round in 0..12 {
        let sign = [1.0, -1.0][round % 2];
        let [x, y] = [random.unit(), random.unit()];
        let mut shower = sampled(
            &scattered([15, 30, 60][round % 3], round as u64),
            &format!("0.2-(x-{x})^2-(y-{y})^2"),
        );
        for value in shower.values.iter_mut().flatten() {
            *value = sign * value.max(0.0).powi(2);
        }
        let surface = fit(&shower, &Options::default(), "auto");
        let grid = surface
            .grid([0.0, 1.0], [0.0, 1.0], [80, 80], Quantity::Z)
            .unwrap();
        assert!(grid.iter().all(|z| sign * z >= 0.0), "round {round}");
        // It is the scheme that keeps the sign, and not a clamp that would leave a crease.
        let named = Surface::fit(&shower, &Options::default(), &surface.report.fit).unwrap();
        let grid = named
            .grid([0.0, 1.0], [0.0, 1.0], [80, 80], Quantity::Z)
            .unwrap();
        assert!(grid.iter().all(|z| sign * z >= -1e-6), "round {round}");
    }
    let mut point = |_| {
        let [x, y, z] = [random.unit(), random.unit(), random.unit()];
        [x, y, z, (x - 0.5_f64).max(0.0).powi(2)]
    };
    let plume = Points::volume((0..150).map(&mut point));
    let volume = Volume::fit(&plume, &Options::default(), &Fit::default()).unwrap();
    let values = (0..2000)
        .map(point)
        .map(|[x, y, z, _]| volume.value(x, y, z));
    assert!(
        values
            .filter(|value| !value.is_nan())
            .all(|value| value >= 0.0)
    );
}

#[test]
fn rescaling_is_suggested_for_unlike_units_and_not_for_a_long_strip() {
    let hints = |function: &str| {
        let mut sites = scattered(150, 6);
        sites.sites.iter_mut().for_each(|site| site[0] *= 10.0);
        says(
            &fit(
                &sampled(&sites, function),
                &Options::default(),
                "clough-tocher",
            ),
            "rescaling the axes",
        )
    };
    assert!(hints("sin(0.3*x)*cos(4*y)"));
    assert!(!hints("sin(2*x)*cos(2*y)"));
}

#[test]
fn kriging_has_no_cliff_at_a_long_straight_side_of_the_hull() {
    let mut random = Random(3);
    for _ in 0..8 {
        let inner: Vec<_> = (0..56).map(|_| [random.unit(), random.unit()]).collect();
        let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
        let sites = inner.into_iter().chain(corners);
        let rain = Points::surface(sites.map(|[x, y]| [x, y, (5.0 * random.unit()).exp()]));
        let surface = fit(&rain, &Options::default(), "kriging");
        for x in [0.2, 0.35, 0.5, 0.65, 0.8] {
            for [side, inside] in [[0.0, 1e-5], [1.0, 1.0 - 1e-5]] {
                assert_near(surface.height(x, inside), surface.height(x, side), 0.1);
                assert_near(surface.height(inside, x), surface.height(side, x), 0.1);
            }
        }
    }
}
