//! A cover takes away just the area that it should, and leaves the rest as it was.

use crate::analysis::display::tessellation::{Relief, Tessellator};
use crate::analysis::products::contours::{Levels, contours};
use crate::analysis::products::indexed_mesh::IndexedMesh;
use crate::analysis::{Grid, Quantity};
use crate::math::Bounds;
use crate::math::random::Random;
use crate::mesh::Triangle;
use crate::progress::Progress;
use crate::testing::{assert_near, assert_refused, fit, jittered, sampled, scattered};
use crate::{Fit, Options, Points, Polyline, Surface};
use glam::DVec2;

fn ring(corners: &[[f64; 2]]) -> Polyline {
    let corners = corners.to_vec();
    let heights = Vec::new();
    Polyline { corners, heights }
}

fn masked(mask: Vec<Polyline>) -> Options {
    Options {
        mask,
        ..Options::default()
    }
}

/// By the shoelace formula.
fn area_of(ring: &Polyline) -> f64 {
    let corner = |k: usize| DVec2::from(ring.corners[k % ring.corners.len()]);
    let doubled = (0..ring.corners.len()).map(|k| corner(k).perp_dot(corner(k + 1)));
    doubled.sum::<f64>().abs() / 2.0
}

fn perimeter_of(ring: &Polyline) -> f64 {
    let corner = |k: usize| DVec2::from(ring.corners[k % ring.corners.len()]);
    (0..ring.corners.len())
        .map(|k| corner(k).distance(corner(k + 1)))
        .sum()
}

/// The area of its exported mesh, and the length of that mesh's border. A crack would add to it.
fn area_and_border(surface: &Surface, steps: usize) -> [f64; 2] {
    let whole = IndexedMesh::new(surface, steps, Quantity::Z, &Progress::default()).unwrap();
    let mesh = whole.covered(surface);
    let site = |corner: u32| mesh.points[corner as usize].truncate();
    let areas = mesh
        .triangles
        .iter()
        .map(|corners| Triangle(corners.map(site)).area());
    let lengths = mesh
        .border()
        .into_iter()
        .map(|[from, to]| site(from).distance(site(to)));
    [areas.sum(), lengths.sum()]
}

/// Two unit squares of points, 3 apart.
fn islands() -> Points {
    let mut points = jittered(6, 0.0, 0);
    let far = points.sites.iter().map(|&[x, y, _]| [x + 4.0, y, 0.0]);
    points.sites.extend(far.collect::<Vec<_>>());
    points.values.resize(points.len(), None);
    sampled(&points, "sin(x)+y*y")
}

#[test]
fn a_mesh_is_cut_along_any_star_with_a_hole_and_stays_watertight() {
    let mut random = Random(16);
    let points = sampled(&scattered(40, 1), "franke");
    for round in 0..40 {
        let count = 5 + random.below(60);
        let mut star = |reach: [f64; 2]| {
            let corner = |k: usize| {
                let way = DVec2::from_angle(std::f64::consts::TAU * k as f64 / count as f64);
                (way * (reach[0] + random.unit() * (reach[1] - reach[0])) + 0.5).to_array()
            };
            ring(&(0..count).map(corner).collect::<Vec<_>>())
        };
        let [outer, hole] = [star([0.2, 0.5]), star([0.001, 0.1])];
        let surface = fit(
            &points,
            &masked(vec![outer.clone(), hole.clone()]),
            "clough-tocher",
        );
        let [area, border] = area_and_border(&surface, 1 + round % 5);
        assert_near(area, area_of(&outer) - area_of(&hole), 1e-8);
        assert_near(border, perimeter_of(&outer) + perimeter_of(&hole), 1e-6);
    }
}

#[test]
fn a_mask_may_run_through_vertices_and_along_edges() {
    let points = sampled(&jittered(6, 0.0, 0), "franke");
    let notched = ring(&[
        [0.2, 0.0],
        [1.0, 0.0],
        [1.0, 0.8],
        [0.6, 0.4],
        [0.5, 0.8],
        [0.2, 0.8],
    ]);
    let surface = fit(&points, &masked(vec![notched.clone()]), "linear");
    for steps in 1..4 {
        let [area, border] = area_and_border(&surface, steps);
        assert_near(area, area_of(&notched), 1e-9);
        assert_near(border, perimeter_of(&notched), 1e-9);
    }
    assert!(surface.height(0.2, 0.3).is_finite() && surface.height(0.1999, 0.3).is_nan());
}

#[test]
fn what_remains_is_unchanged_to_the_last_bit_for_auto_and_kriging_too() {
    let points = islands();
    let mut options = masked(vec![ring(&[
        [0.25, -1.0],
        [9.0, -1.0],
        [9.0, 2.0],
        [0.25, 2.0],
    ])]);
    options.max_edge = Some(0.5);
    for scheme in ["auto", "kriging", "kolb-seidel"] {
        let [whole, covered] =
            [&Options::default(), &options].map(|options| fit(&points, options, scheme));
        let grid = Grid::new(whole.data.bounds, &[51, 11]).unwrap();
        for field in [Quantity::Z, Quantity::Mean] {
            let fill = |surface| {
                grid.fill_flat(surface, field, &Progress::default())
                    .unwrap()
            };
            for (index, (before, after)) in fill(&whole).into_iter().zip(fill(&covered)).enumerate()
            {
                let x = index % 51;
                let remains = (3..=10).contains(&x) || x >= 40;
                assert!(
                    if remains {
                        before == after
                    } else {
                        after.is_nan()
                    },
                    "{scheme} {index}"
                );
            }
        }
        assert_eq!(whole.height(4.33, 0.71), covered.height(4.33, 0.71));
        assert!(covered.sample(2.5, 0.5).value(Quantity::Slope).is_nan());
        assert_near(area_and_border(&covered, 3)[0], 1.75, 1e-8);
    }
}

#[test]
fn a_picture_is_cut_as_exactly_and_has_a_difference_up_to_the_rim() {
    let wedge = ring(&[[0.11, 0.17], [0.93, 0.23], [0.47, 0.88]]);
    let points = sampled(&scattered(300, 7), "franke");
    let options = masked(vec![wedge.clone()]);
    let [surface, other] = ["clough-tocher", "linear"].map(|scheme| fit(&points, &options, scheme));
    // The smaller budget makes a grid stand for the pieces.
    for budget in [1000, 30_000] {
        let plan = Tessellator {
            surface: surface.unedited(),
            against: Some(other.unedited()),
            relief: Relief::Surface,
            magnify: 1.0,
            extra: Some(Quantity::Error),
            window: surface.data.bounds,
            budget,
        };
        let layer = plan.run(&Progress::default()).unwrap();
        let drawn = IndexedMesh::of_layer(&layer);
        let site = |corner: u32| drawn.points[corner as usize].truncate();
        let areas = drawn
            .triangles
            .iter()
            .map(|corners| Triangle(corners.map(site)).area());
        assert_near(areas.sum(), area_of(&wedge), 1e-6);
        assert_eq!(layer.is_resampled(), budget == 1000);
        assert!(!layer.has_gaps_in(Quantity::Error));
    }
}

#[test]
fn contours_keep_their_levels_and_end_at_the_mask() {
    let points = sampled(&scattered(30, 2), "x");
    let options = masked(vec![ring(&[
        [0.05, 0.2],
        [0.62, 0.2],
        [0.62, 0.7],
        [0.05, 0.7],
    ])]);
    let traced = |options: &Options| {
        let surface = fit(&points, options, "linear");
        contours(
            &surface,
            Quantity::Z,
            Levels::Every(None),
            &Progress::default(),
        )
        .unwrap()
    };
    let whole = traced(&Options::default());
    let mut lines = 0;
    for (covered, whole) in traced(&options).iter().zip(&whole) {
        assert_eq!(covered.level, whole.level);
        if (0.06..0.61).contains(&covered.level) {
            assert_eq!(covered.lines.len(), 1);
            let reach = Bounds::of_flat(covered.lines[0].iter().copied());
            assert!(
                reach
                    .min
                    .truncate()
                    .abs_diff_eq([covered.level, 0.2].into(), 1e-7)
            );
            assert!(
                reach
                    .max
                    .truncate()
                    .abs_diff_eq([covered.level, 0.7].into(), 1e-7)
            );
            lines += 1;
        }
        assert!(covered.level < 0.63 || covered.lines.is_empty());
    }
    assert!(lines >= 5);
}

#[test]
fn a_cover_that_leaves_nothing_is_refused_and_gaps_are_pointed_out() {
    let fitted = |options: &Options| Surface::fit(&islands(), options, &Fit::known("linear"));
    let elsewhere = masked(vec![ring(&[[7.0, 7.0], [8.0, 7.0], [8.0, 8.0]])]);
    assert_refused(fitted(&elsewhere), "leaves none");
    let too_short = Options {
        max_edge: Some(0.2),
        ..Options::default()
    };
    assert_refused(fitted(&too_short), "the smallest needs 0.283");

    let says_gaps = |surface: Surface| {
        surface
            .notes()
            .any(|note| note.text().contains("% of the area"))
    };
    assert!(says_gaps(fitted(&Options::default()).unwrap()));
    assert!(!says_gaps(fit(
        &sampled(&scattered(200, 3), "x"),
        &Options::default(),
        "linear"
    )));
}
