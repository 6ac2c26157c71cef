//! Against closed formulas.

use super::Statistics;
use crate::math::Bounds;
use crate::points::Crs;
use crate::progress::Progress;
use crate::testing::*;
use crate::{Options, Points, Polyline, Surface};
use std::f64::consts::PI;

const DOME: &str = "1 - (x - 0.43)^2 - 2*(y - 0.57)^2";

fn measured(surface: &Surface, level: f64) -> Statistics {
    Statistics::of(surface, level, None, &Progress::default()).unwrap()
}

#[track_caller]
fn assert_within(found: f64, expected: f64, share: f64) {
    assert!(
        (found - expected).abs() <= share * expected.abs(),
        "{found} for {expected}"
    );
}

fn ring(corners: &[[f64; 2]]) -> Polyline {
    Polyline {
        corners: corners.to_vec(),
        heights: Vec::new(),
    }
}

/// Polynomial in one piece and in three, rational, and the function itself. All meet quadratics.
const SCHEMES: [&str; 4] = ["nonic", "clough-tocher", "bbg", "function"];

#[test]
fn the_mean_and_the_rms_of_a_quadratic_are_its_integrals() {
    for scheme in SCHEMES {
        let found = measured(
            &fit(&scattered(20, 1), &with_function("x*x + y"), scheme),
            -1.0,
        );
        assert_near(found.area, 1.0, 1e-12);
        assert_near(found.mean, 5.0 / 6.0, 1e-10);
        // The square is a quartic, for which the rule in the cells is not exact.
        assert_near(found.rms.powi(2), 13.0 / 15.0, 1e-6);
        assert_near(found.deviation.powi(2), 13.0 / 15.0 - 25.0 / 36.0, 1e-6);
        assert_near(found.above, 11.0 / 6.0, 1e-10);
        assert_eq!(found.below, 0.0);
    }
}

#[test]
fn a_cap_of_any_size_has_its_volume_and_its_summit() {
    for scheme in SCHEMES {
        let surface = fit(&scattered(20, 1), &with_function(DOME), scheme);
        for height in [0.1, 1e-3, 1e-5] {
            let found = measured(&surface, 1.0 - height);
            let cap = PI * height * height / (2.0 * 2_f64.sqrt());
            assert_within(found.above, cap, 2e-4);
            assert!((found.above - cap).abs() <= found.tolerance);
            assert_near(found.above - found.below, found.mean - found.level, 1e-12);
        }
        let found = measured(&surface, 0.0);
        for (found, expected) in found.max.into_iter().zip([0.43, 0.57, 1.0]) {
            assert_near(found, expected, 1e-6);
        }
        assert_eq!(found.min[..2], [1.0, 0.0]);
    }
}

#[test]
fn a_summit_is_found_in_survey_coordinates_at_a_high_datum() {
    let mut points = sampled(&scattered(200, 2), &format!("2500 + 10*({DOME})"));
    for [x, y, _] in &mut points.sites {
        [*x, *y] = [412_000.0 + 100.0 * *x, 5_623_000.0 + 100.0 * *y];
    }
    let [x, y, z] = measured(&fit(&points, &Options::default(), "clough-tocher"), 0.0).max;
    assert!((x - 412_043.0).hypot(y - 5_623_057.0) < 1e-3, "{x} {y}");
    assert_near(z, 2510.0, 1e-9);
}

#[test]
fn waves_have_their_volumes_and_no_sample_passes_the_extremes() {
    let waves = with_function("sin(4*pi*x)*sin(2*pi*y)");
    let found = measured(&fit(&scattered(10, 1), &waves, "function"), 0.0);
    assert_within(found.above, 2.0 / (PI * PI), 1e-5);
    assert_within(found.below, 2.0 / (PI * PI), 1e-5);
    assert_near(found.rms, 0.5, 1e-5);

    let rough = noisy(sampled(&scattered(150, 4), "franke"), 0.1, 5);
    for scheme in ["linear", "bounded", "quintic", "kolb-seidel", "kriging"] {
        let surface = fit(&rough, &Options::default(), scheme);
        let found = measured(&surface, 0.4);
        let grid = surface.grid([0.0, 1.0], [0.0, 1.0], [500, 500], crate::Quantity::Z);
        let [low, high] = crate::math::span(grid.unwrap());
        assert!(
            found.min[2] <= low + 1e-12 && high - 1e-12 <= found.max[2],
            "{scheme}"
        );
        for [x, y, z] in [found.min, found.max] {
            assert_near(surface.height(x, y), z, 1e-9);
        }
    }
}

#[test]
fn a_mask_and_a_region_cut_the_patches_exactly() {
    let options = Options {
        mask: vec![
            ring(&[[0.1, 0.1], [0.9, 0.1], [0.1, 0.9]]),
            ring(&[[0.2, 0.2], [0.3, 0.2], [0.3, 0.3], [0.2, 0.3]]),
        ],
        z_scale: Some(0.5),
        ..with_function("x + 0.1*y")
    };
    let surface = fit(&scattered(30, 1), &options, "clough-tocher");
    let found = measured(&surface, 0.0);
    assert_near(found.area, 0.32 - 0.01, 1e-10);
    assert_near(
        found.above,
        0.5 * 1.1 * (0.32 * 1.1 / 3.0 - 0.01 * 0.25),
        1e-10,
    );
    assert_near(found.max[2], 0.91, 1e-10);

    let region = Bounds::of_flat([[0.5, 0.0].into(), [2.0, 1.0].into()]);
    let found = Statistics::of(&surface, 0.0, Some(region), &Progress::default()).unwrap();
    assert_near(found.area, 0.08, 1e-10);
}

#[test]
fn areas_in_degrees_are_those_of_the_ellipsoid() {
    let points = Points::surface([[0., 0., 1.], [10., 0., 1.], [0., 60., 1.], [10., 60., 1.]]);
    let options = Options {
        geographic: true,
        ..Options::default()
    };
    // From the equator to the latitude φ, a radian of longitude has the area
    // b²/2 (sin φ / (1 − e² sin² φ) + artanh(e sin φ) / e).
    let (b, e, sine) = (
        6_356_752.314_f64,
        0.081_819_190_8,
        60_f64.to_radians().sin(),
    );
    let zone = b * b / 2.0 * (sine / (1.0 - (e * sine).powi(2)) + (e * sine).atanh() / e);
    let found = measured(&fit(&points, &options, "linear"), 0.0);
    assert_within(found.area, zone * 10_f64.to_radians(), 1e-4);
}

fn survey(sites: Points, shift: f64, ground: &str) -> Surface {
    let mut sites = sites;
    sites.sites.iter_mut().for_each(|site| site[0] += shift);
    fit(
        &sampled(&sites, ground),
        &Options::default(),
        "clough-tocher",
    )
}

#[test]
fn cut_and_fill_count_only_the_ground_that_both_surveys_cover() {
    let before = survey(scattered(40, 1), 0.0, "x*y + 7");
    let after = survey(scattered(55, 2), 0.4, "x*y + 7 + x - 0.6");
    let change = after.minus(&before).unwrap();
    let found = measured(&change, 0.0);
    assert_near(found.area, 0.6, 1e-10);
    assert_near(found.above, 0.4 * 0.4 / 2.0, 1e-9);
    assert_near(found.below, 0.2 * 0.2 / 2.0, 1e-9);
    found
        .areas
        .unwrap()
        .into_iter()
        .for_each(|area| assert_near(area, 1.0, 1e-10));
    assert_near(found.max[0], 1.0, 1e-9);

    assert_near(change.height(0.9, 0.3), 0.3, 1e-10);
    assert_near(
        change.sample(0.9, 0.3).value(crate::Quantity::Zx),
        1.0,
        1e-9,
    );
    assert!(change.height(0.2, 0.5).is_nan() && change.height(1.2, 0.5).is_nan());
    assert_eq!(
        measured(&before.minus(&before).unwrap(), 0.0).area.round(),
        1.0
    );
}

#[test]
fn surveys_in_other_systems_or_places_are_refused() {
    let in_system = |code| {
        let mut points = sampled(&scattered(10, 1), "x");
        points.crs = Some(Crs::Epsg(code));
        fit(&points, &Options::default(), "linear")
    };
    assert_refused(
        in_system(25832).minus(&in_system(25833)),
        "reprojects nothing",
    );
    let far = survey(scattered(10, 1), 5.0, "x");
    assert_refused(far.minus(&in_system(25832)), "no ground in common");
}
