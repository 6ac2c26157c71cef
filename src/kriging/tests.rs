//! The check values come from an independent prototype in NumPy, which inverts each bordered matrix
//! whole and chooses by eigenvalues.

use super::blend::Layout;
use super::discs::Metric;
use super::limit::Limit;
use super::nuggets::solve_for_each;
use super::pilot::PILOT;
use super::study::screened;
use super::system::{Depth, Kernel, System, solve};
use super::trial::{Trial, trials};
use super::*;
use crate::data::VertexId;
use crate::math::Bounds;
use crate::math::random::Random;
use crate::progress::Progress;
use crate::testing::assert_near;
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

fn study(observations: &[Observation]) -> Study {
    Study::new(observations, area(observations), &Progress::default()).unwrap()
}

fn layout(observations: &[Observation]) -> Arc<Layout> {
    let (layout, _) = screened(observations, area(observations), &Progress::default()).unwrap();
    layout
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
    let limit = Limit::new(layout.sites.range, layout.sites.range);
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
    let study = study(&six_points());
    let trial = study
        .table(&Progress::default())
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
    let progress = Progress::default();
    // Beside a cliff, F leaves the range at both ends.
    let mut cliff = wave();
    for one in &mut cliff {
        one.height = (30.0 * (one.site.x - 0.5)).tanh();
    }
    let mut random = Random(3);
    let mut limited = 0;
    for blend in [wave(), cliff]
        .iter()
        .flat_map(|points| pilots(&layout(points)))
    {
        for _ in 0..60 {
            let at = DVec2::new(random.unit(), random.unit());
            let jet = blend.jets(&[at], &progress).unwrap()[0];
            limited += usize::from(jet.value.abs() > 1.0);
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
                assert_near(bend.x, jet.hessian[axis], 1e-4);
                assert_near(bend.y, jet.hessian[axis + 1], 1e-4);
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
    let mut points = wave();
    assert!(study(&points).suspects.is_empty());

    points[40].height -= 3.0;
    let [suspect] = study(&points).suspects[..] else {
        panic!("not one suspect")
    };
    assert_eq!(suspect.vertex, VertexId(40));
    assert_near(suspect.miss, -3.0, 0.05);

    points[40].is_trusted = true;
    assert!(study(&points).suspects.is_empty());
}

#[test]
fn the_limit_keeps_the_sign_of_the_data() {
    let through = |range, value| {
        Limit::new(range, range)
            .apply(crate::math::Jet2::constant(value))
            .value
    };
    assert_eq!(through([0.0, 10.0], -1e-9), 0.0);
    assert_eq!(through([-10.0, 0.0], 3.0), 0.0);
    assert_eq!(through([2.0, 2.0], 3.0), 2.0);
    assert!((0.0..0.1).contains(&through([0.1, 10.0], -0.3)));
    assert!((-1.5..-1.4).contains(&through([-1.0, 9.0], -1e9)));
}
