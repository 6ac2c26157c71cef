//! The check values come from an independent prototype in NumPy, which inverts each bordered matrix
//! whole and chooses by eigenvalues.

use super::blend::Blend;
use super::discs::{Metric, Sites};
use super::layout::Layout;
use super::limit::Limit;
use super::nuggets::solve_for_each;
use super::pilot::{self, PILOT};
use super::system::{Depth, Kernel, System, solve};
use super::table::Purpose;
use super::trend::{Regression, Trend};
use super::trial::{Trial, trials};
use super::*;
use crate::math::random::Random;
use crate::math::{Bounds, span};
use crate::points::VertexId;
use crate::progress::Progress;
use crate::testing::{assert_near, fit};
use crate::{Options, Points};
use glam::DVec2;
use std::sync::Arc;

fn observed(points: impl IntoIterator<Item = [f64; 3]>) -> Vec<Observation> {
    let observation = |(index, [x, y, height]): (usize, [f64; 3])| Observation {
        vertex: VertexId::new(index),
        site: DVec2::new(x, y),
        height,
        is_trusted: false,
    };
    points.into_iter().enumerate().map(observation).collect()
}

fn area(observations: &[Observation]) -> Bounds {
    Bounds::of_flat(observations.iter().map(|one| one.site))
}

/// With no trends, as the prototype has none.
fn layout(observations: &[Observation]) -> Arc<Layout> {
    let progress = Progress::default();
    let points = observations
        .iter()
        .map(|one| one.site.extend(0.0))
        .collect();
    let heights = observations.iter().map(|one| one.height).collect();
    let sites = Arc::new(Sites::new(points, heights, Trend::level(0.0), &progress).unwrap());
    let mut discs = sites.discs(area(observations), 48, &progress).unwrap();
    pilot::stretch(&sites, &mut discs, &progress).unwrap();
    Arc::new(Layout { sites, discs })
}

fn with_trends(observations: &[Observation]) -> Arc<Layout> {
    let mut layout = Arc::into_inner(layout(observations)).unwrap();
    layout
        .sites
        .fit_trends(&mut layout.discs, &Progress::default())
        .unwrap();
    Arc::new(layout)
}

/// With the pilot's kernel: even, and then stretched.
fn pilots(layout: &Arc<Layout>) -> Vec<Blend> {
    let progress = Progress::default();
    let trials = trials(
        &layout.sites,
        &layout.discs,
        &[PILOT.width],
        &[PILOT.nugget],
        &progress,
    )
    .unwrap();
    let limit = Limit::new(span(layout.sites.heights.iter().copied()), None);
    let blend = |trial| Blend::new(layout.clone(), trial, limit, &progress).unwrap();
    trials.into_iter().map(blend).collect()
}

fn six_points() -> Vec<Observation> {
    observed([
        [0.0, 0.0, 0.0],
        [1.0, 0.0, 1.0],
        [1.0, 1.0, 3.0],
        [0.0, 1.0, 1.0],
        [0.4, 0.5, 2.0],
        [0.7, 0.2, 1.0],
    ])
}

fn wave() -> Vec<Observation> {
    observed((1..=300).map(f64::from).map(|k| {
        let [x, y] = [0.75487767, 0.56984029].map(|step| (k * step).fract());
        [x, y, (4.0 * x + 2.0 * y).sin()]
    }))
}

#[track_caller]
fn assert_all_near(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len());
    for (&found, &expected) in found.iter().zip(expected) {
        assert_near(found, expected, 1e-8 * expected.abs().max(1.0));
    }
}

#[test]
fn one_disc_has_the_check_values() {
    let layout = layout(&six_points());
    let [disc] = &layout.discs[..] else {
        panic!("not one disc")
    };
    assert_near(disc.radius, 2.12132034, 1e-8);

    let members = disc.gather(&layout.sites, Metric::Even);
    let solution = &solve(&[System::new(&members, PILOT)], Depth::Likelihood)[0];
    let mut coefficients = [0.0; 6];
    let mut misses = [0.0; 6];
    for (member, &site) in disc.members.iter().enumerate() {
        coefficients[site.index()] = solution.coefficients[member];
        misses[site.index()] = solution.miss(member);
    }
    assert_all_near(
        &coefficients,
        &[
            -1.60659642,
            -1.14634631,
            2.32892303,
            -2.85693850,
            5.70039099,
            -2.41943280,
        ],
    );
    assert_all_near(
        &misses,
        &[
            -0.63532047,
            -0.32980933,
            1.07935650,
            -1.20139234,
            0.92176629,
            -0.36936480,
        ],
    );
    assert_all_near(
        &[solution.mean, solution.roughness],
        &[0.70254275, 11.96483348],
    );

    let blend = &pilots(&layout)[0];
    let Trial {
        error,
        share,
        score,
        ..
    } = blend.trial;
    assert_all_near(
        &[error, share, score],
        &[0.79380122, 0.38791263, 1.28645836],
    );

    let progress = Progress::default();
    let at = [DVec2::new(0.5, 0.75)];
    let jet = blend.jets(&at, &progress).unwrap()[0];
    assert_near(jet.value, 1.91361560, 1e-8);
    assert_all_near(
        &jet.through_second(),
        &[1.46616826, 1.19078466, -1.29122862, 0.65977370, -1.71679376],
    );
    assert_all_near(&blend.deviations(&at, &progress).unwrap(), &[0.32948621]);
}

#[test]
fn one_disc_chooses_by_likelihood() {
    let Layout { sites, discs } = &*layout(&six_points());
    let trial = Table::new(sites, discs, Purpose::Smoothing, &Progress::default())
        .unwrap()
        .choose(Smoothing::Auto);
    assert_all_near(
        &[trial.kernel.width, trial.kernel.nugget.log10(), trial.share],
        &[4.0, -1.5, 0.51027447],
    );
}

#[test]
fn many_discs_have_the_check_values() {
    let progress = Progress::default();
    let layout = layout(&wave());
    let at = DVec2::new(0.3, 0.6);
    assert_eq!(layout.discs.len(), 52);
    assert_eq!(
        layout.discs.iter().filter(|disc| disc.holds(at)).count(),
        12
    );

    // z, zx, zy, zxx, the deviation, the error and the share.
    let expected = [
        [
            0.67465270,
            -2.95959704,
            -1.48771233,
            -10.0890955,
            0.01688305,
            0.00599855,
            0.49210149,
        ],
        [
            0.67559344,
            -2.95201995,
            -1.47375338,
            -10.6400885,
            0.00968760,
            0.00371468,
            0.49718172,
        ],
    ];
    let blends = pilots(&layout);
    assert_eq!(blends.len(), expected.len());
    for (blend, expected) in blends.iter().zip(expected) {
        let height = blend.heights(&[at], &progress).unwrap()[0];
        let [x, y, xx, ..] = blend.jets(&[at], &progress).unwrap()[0].through_second();
        let deviation = blend.deviations(&[at], &progress).unwrap()[0];
        let Trial { error, share, .. } = blend.trial;
        assert_all_near(&[height, x, y, xx, deviation, error, share], &expected);
    }
}

#[test]
fn one_reduction_gives_for_each_nugget_what_its_own_solve_gives() {
    let layout = layout(&wave());
    let members = layout.discs[7].gather(&layout.sites, Metric::Stretched);
    let system = |width, nugget| System::new(&members, Kernel { width, nugget });
    let widths = [0.25, 0.5, 1.0, 2.0, 8.0];
    let nuggets = [1e-5, 0.1, 1e3];
    let found = solve_for_each(&widths.map(|width| system(width, 0.0)), &nuggets);

    let each = widths.map(|width| nuggets.map(|nugget| system(width, nugget)));
    let expected = solve(each.as_flattened(), Depth::Misses);
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(&expected) {
        for member in 0..members.places.len() {
            assert_near(found.miss(member), expected.miss(member), 1e-8);
            assert_near(
                found.stiffnesses[member] / expected.stiffnesses[member],
                1.0,
                1e-7,
            );
        }
    }
}

#[test]
fn derivatives_are_the_finite_differences_of_heights_even_past_the_limit() {
    const STEP: f64 = 1e-6;
    const FREE_AT_A_CLIFF: f64 = 0.049;
    let progress = Progress::default();
    // Beside a cliff, F leaves the range at both ends.
    let mut cliff = wave();
    for one in &mut cliff {
        one.height = (300.0 * (one.site.x - 0.5)).tanh();
    }
    let mut random = Random(3);
    let mut limited = 0;
    let layouts = [wave(), cliff]
        .into_iter()
        .flat_map(|points| [layout(&points), with_trends(&points)]);
    for blend in layouts.flat_map(|layout| pilots(&layout)) {
        for _ in 0..300 {
            let at = DVec2::new(random.unit(), random.unit());
            let jet = blend.jets(&[at], &progress).unwrap()[0];
            limited += usize::from(jet.value.abs() > 1.0 + FREE_AT_A_CLIFF);
            for axis in [0, 1] {
                let ends = [1.0, -1.0].map(|way| at + DVec2::AXES[axis] * way * STEP);
                let heights = blend.heights(&ends, &progress).unwrap();
                assert_near(
                    (heights[0] - heights[1]) / (2.0 * STEP),
                    jet.gradient[axis],
                    1e-6,
                );

                let jets = blend.jets(&ends, &progress).unwrap();
                let bend = (jets[0].slope() - jets[1].slope()) / (2.0 * STEP);
                // The differences' own error grows with the sharpness of the limit's bend.
                let tolerance = 1e-4 + 1e-6 * bend.length();
                assert_near(bend.x, jet.hessian[axis], tolerance);
                assert_near(bend.y, jet.hessian[axis + 1], tolerance);
            }
        }
    }
    assert!(limited > 10, "the limit acted at only {limited} places");
}

#[test]
fn answers_do_not_depend_on_the_other_queries() {
    let progress = Progress::default();
    let blend = pilots(&layout(&wave())).remove(1);
    let mut random = Random(8);
    let queries: Vec<_> = (0..5000)
        .map(|_| DVec2::new(random.unit(), random.unit()))
        .collect();
    let jets = blend.jets(&queries, &progress).unwrap();
    let deviations = blend.deviations(&queries, &progress).unwrap();
    for index in (0..queries.len()).step_by(199) {
        let alone = [queries[index]];
        assert_eq!(blend.jets(&alone, &progress).unwrap(), [jets[index]]);
        assert_eq!(
            blend.deviations(&alone, &progress).unwrap(),
            [deviations[index]]
        );
    }
}

#[test]
fn a_wrong_height_is_a_suspect_unless_it_is_trusted() {
    let mut points = Points::surface(wave().iter().map(|one| one.site.extend(one.height).into()));
    let blunders = |points: &Points, options| fit(points, &options, "kriging").report.blunders;
    assert!(blunders(&points, Options::default()).is_empty());

    points.values[40] = points.values[40].map(|own| own - 3.0);
    let [blunder] = &blunders(&points, Options::default())[..] else {
        panic!("not one suspect")
    };
    assert_eq!(blunder.rows, [crate::points::Row(40)]);
    assert_near(blunder.miss, -3.0, 0.05);
    assert!(blunders(&points, Options::default().with_trusted([40])).is_empty());
}

#[test]
fn of_twins_only_the_wrong_one_is_a_suspect() {
    let stations = Points::surface(wave().iter().map(|one| one.site.extend(one.height).into()));
    let mut points = crate::testing::repeated(&stations, 3, 1e-6);
    points.values[121] = points.values[121].map(|own| own + 9.0);
    let surface = fit(&points, &Options::default(), "kriging");
    assert_eq!(surface.report.blunder_rows().collect::<Vec<_>>(), [121]);
    assert_near(surface.report.blunders[0].miss, 9.0, 0.05);
}

#[test]
fn a_trend_takes_a_quadric_whole_and_next_to_nothing_of_noise() {
    let trend = |height: &mut dyn FnMut(DVec2) -> f64| {
        let mut regression = Regression::new(DVec2::splat(0.5), 0.7, 0.0);
        for one in wave() {
            regression.add(1.0, one.site, height(one.site));
        }
        regression.trend().jet(DVec2::new(0.2, 0.3))
    };
    let quadric = trend(&mut |DVec2 { x, y }| 5.0 + x + 2.0 * x * x - 3.0 * x * y + y * y);
    assert_near(quadric.value, 5.19, 1e-8);
    assert_all_near(&quadric.through_second(), &[0.9, 0.0, 4.0, -3.0, 2.0]);

    let mut random = Random(1);
    let of_noise = trend(&mut |_| random.normal()).through_second();
    assert!(of_noise.iter().all(|part| part.abs() < 0.1), "{of_noise:?}");
}

#[test]
fn the_second_level_is_harmonic_between_its_points() {
    // x² − y² is harmonic, and the cotangent weights of a square grid are exact for it.
    let points = crate::testing::sampled(&crate::testing::jittered(6, 0.0, 0), "x*x - y*y");
    let data = fit(&points, &Options::default(), "linear").data;
    let mut known = vec![f64::NAN; data.values.len()];
    for vertex in data.mesh.border().map(|side| data.mesh.ends(side)[0]) {
        known[vertex] = data.values[vertex];
    }
    for (jet, &value) in residuals::spread(&data.mesh, &known)
        .iter()
        .zip(&data.values)
    {
        // The sweeps end at steps of a thousandth of the span, which is 2.
        assert_near(jet.value, value, 5e-3);
    }
}

#[test]
fn the_limit_keeps_the_sign_of_the_data() {
    let through = |range, value| {
        Limit::new(range, None)
            .apply(crate::math::Jet2::constant(value))
            .value
    };
    assert_eq!(through([0.0, 10.0], -1e-9), 0.0);
    assert_eq!(through([-10.0, 0.0], 3.0), 0.0);
    assert_eq!(through([2.0, 2.0], 3.0), 2.0);
    assert!((0.0..0.1).contains(&through([0.1, 10.0], -0.3)));
    assert!((-1.5..-1.4).contains(&through([-1.0, 9.0], -1e9)));
}
