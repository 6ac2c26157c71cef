use crate::analysis::Data;
use crate::analysis::Field;
use crate::analysis::Grid;
use crate::analysis::Model;
use crate::analysis::display::isosurface::Isosurface;
use crate::analysis::display::section;
use crate::analysis::display::slices;
use crate::analysis::display::tessellation::{Extra, Relief, Tessellator};
use crate::analysis::measure::compare;
use crate::analysis::measure::convergence;
use crate::analysis::measure::validation::Validation;
use crate::analysis::products::contours;
use crate::analysis::products::welded::Welded;
use crate::data::sampling::Pattern;
use crate::data::{Kind, Row};
use crate::math::Bounds;
use crate::mesh::{Triangle, edge_key};
use crate::progress::Progress;
use crate::testing::*;
use crate::{Fit, Options, Volume};
use glam::{DVec2, DVec3};
use std::collections::HashMap;
use std::f64::consts::PI;

#[test]
fn a_sphere_has_the_curvature_of_its_radius_in_the_users_units() {
    let mut points = jittered(9, 0.3, 1);
    points
        .sites
        .iter_mut()
        .for_each(|site| *site = [site[0] * 300.0, site[1] * 100.0, 0.0]);
    let sample = fit(
        &points,
        &Options {
            rescale: true,
            ..with_function("sqrt(1000^2 - x^2 - y^2)")
        },
        "nonic-full",
    )
    .sample(170.0, 60.0);
    for (field, expected) in [
        (Field::Gaussian, 1e-6),
        (Field::Mean, -1e-3),
        (Field::Max, -1e-3),
        (Field::Min, -1e-3),
    ] {
        assert_near(sample.get(field) / expected, 1.0, 1e-6);
    }
}

#[test]
fn a_grid_equals_pointwise_evaluation_on_any_number_of_threads() {
    let points = sampled(&scattered(700, 5), "franke");
    for scheme in ["auto", "quartic-ct", "kolb-seidel", "nonic"] {
        let grid = |threads| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| {
                fit(&points, &Options::default(), scheme)
                    .grid([-0.25, 1.0], [0.0, 1.0], [41, 65], Field::Z)
                    .unwrap()
            })
        };
        let (one, surface) = (grid(1), fit(&points, &Options::default(), scheme));
        assert!(
            one.iter()
                .zip(grid(3))
                .all(|(a, b)| a.to_bits() == b.to_bits()),
            "{scheme}"
        );
        for (k, &value) in one.iter().enumerate() {
            let height = surface.height((k % 41) as f64 / 32.0 - 0.25, (k / 41) as f64 / 64.0);
            assert!(
                (value - height).abs() < 1e-12 || (k % 41 < 8 && value.is_nan() && height.is_nan()),
                "{scheme} {k}"
            );
        }
    }
}

#[test]
fn a_tessellation_covers_its_window_with_no_crack_and_keeps_its_budget() {
    let part = Bounds::of_flat([DVec2::new(0.21, 0.3), DVec2::new(0.57, 0.44)]);
    for (scheme, window) in [
        ("bounded", Bounds::UNIT_SQUARE),
        ("ct-cubic", part),
        ("nonic", Bounds::UNIT_SQUARE),
    ] {
        let surface = fit(&scattered(30, 2), &with_function("franke"), scheme);
        let plan = Tessellator {
            surface: &surface,
            against: None,
            relief: Relief::Surface,
            magnify: 1.0,
            extra: Extra::Nothing,
            window,
            budget: 8000,
        };
        let tessellation = plan.run(&Progress::default()).unwrap();
        assert!(
            (4000..16_000).contains(&tessellation.vertex_count()),
            "{scheme} {}",
            tessellation.vertex_count()
        );
        let (mut area, mut balance) = (0.0, HashMap::new());
        for chunk in &tessellation.chunks {
            for t in chunk.triangles.iter().map(|t| {
                t.map(|k| {
                    glam::Vec3::from(chunk.vertices[k as usize].position)
                        .as_dvec3()
                        .truncate()
                })
            }) {
                area += Triangle(t).area().abs();
                for [a, b] in [[0, 1], [1, 2], [2, 0]]
                    .map(|side| side.map(|k| (t[k] * 31_415.9).round().as_ivec2().to_array()))
                {
                    *balance.entry(edge_key([a, b])).or_insert(0) += a.cmp(&b) as i32;
                }
            }
        }
        assert_near(area, window.size().x * window.size().y, 1e-6);
        let open: f64 = balance
            .iter()
            .filter(|e| *e.1 != 0)
            .map(|([a, b], _)| {
                glam::IVec2::from(*a)
                    .as_dvec2()
                    .distance(glam::IVec2::from(*b).as_dvec2())
            })
            .sum();
        assert_near(open / 31_415.9, 2.0 * window.size().element_sum(), 0.02);
    }
}

fn enclosed(mesh: &Welded) -> f64 {
    mesh.triangles
        .iter()
        .map(|t| t.map(|k| mesh.points[k as usize]))
        .map(|[a, b, c]| a.cross(b).dot(c) / 6.0)
        .sum()
}

#[test]
fn an_exported_mesh_is_watertight_and_its_contours_close() {
    let surface = fit(
        &scattered(25, 3),
        &with_function("1 - (x-.5)^2 - (y-.5)^2"),
        "ct-cubic",
    );
    let mut mesh = Welded::new(&surface, 24, Field::Z, &Progress::default()).unwrap();
    assert_eq!(mesh.border().len(), 4 * 24);
    let lines = &contours::contours(&mesh, &[0.91])[0].lines;
    assert!(lines.len() == 1 && lines[0].first() == lines[0].last());
    assert_near(
        lines[0].windows(2).map(|p| p[0].perp_dot(p[1]) / 2.0).sum(),
        PI * 0.09,
        1e-3,
    );
    mesh.close();
    assert!(mesh.border().is_empty());
    assert_near(enclosed(&mesh), 1.0 - 1.0 / 6.0 - 0.475, 1e-3);
}

#[test]
fn the_isosurface_of_a_ball_is_closed_and_slices_cover_the_cube() {
    let points = Pattern::Halton.sites(Kind::Volume, 40, UNIT_CUBE, 0);
    let volume = Volume::fit(
        &points,
        &with_function("-(x-.5)^2 - (y-.5)^2 - (z-.5)^2"),
        &Fit::known("tetra-bbg"),
    )
    .unwrap();
    let ball = Isosurface::new(&volume, -0.16, Field::Gaussian, 10, &Progress::default())
        .unwrap()
        .welded(&volume);
    assert!(ball.border().is_empty() && ball.values.iter().all(|k| (k * 0.16 - 1.0).abs() < 0.02));
    assert_near(enclosed(&ball), 4.0 / 3.0 * PI * 0.064, 4e-3);
    let slice = slices::slice(&volume, 2, 0.25, Field::Error, 2000, &Progress::default()).unwrap();
    let areas = slice.triangles.iter().map(|t| {
        Triangle(t.map(|k| slice.vertices[k as usize].position.truncate()))
            .area()
            .abs()
    });
    assert_near(areas.sum(), 1.0, 1e-9);
    assert!(
        slice
            .vertices
            .iter()
            .all(|vertex| vertex.value.abs() < 1e-10)
    );
    let grid = Grid::new(UNIT_CUBE, &[5, 4, 3]).unwrap();
    for (k, value) in grid
        .fill(&Model::Volume(volume), Field::W, &Progress::default())
        .unwrap()
        .into_iter()
        .enumerate()
    {
        assert_near(
            value,
            -grid.node(k).distance_squared(DVec3::splat(0.5)),
            1e-10,
        );
    }
}

#[test]
fn a_blunder_has_the_largest_held_out_residual() {
    let mut points = sampled(&jittered(12, 0.6, 1), "franke");
    points.values[77] = Some(5.0);
    let data = Data::new(&points, &Options::default(), &Progress::default()).unwrap();
    let residuals = Validation::complete(&data, &Progress::default())
        .unwrap()
        .residuals(&Fit::known("bounded"), &Progress::default())
        .unwrap();
    let blunder = residuals[data.vertex(Row(77)).unwrap()];
    assert!(
        blunder > 4.0
            && residuals
                .iter()
                .filter(|residual| residual.abs() >= blunder)
                .count()
                == 1
    );
}

#[test]
fn auto_takes_a_smooth_scheme_for_smooth_data_and_a_bounded_one_for_a_step() {
    let chosen = |function| {
        fit(
            &sampled(&jittered(20, 0.8, 2), function),
            &Options::default(),
            "auto",
        )
        .scheme()
    };
    assert_eq!(chosen("franke").smoothness, crate::schemes::Smoothness::C2);
    assert!(chosen("step").is_bounded());
    let by_hand = fit(
        &sampled(&scattered(100, 2), "step"),
        &Options::default(),
        "clough-tocher",
    );
    assert!(
        by_hand
            .notes()
            .any(|note| note.is_warning() && note.text().contains("overshoots"))
    );
}

#[test]
fn compare_ranks_by_error_and_tells_c2_from_c1() {
    let ranking = compare::compare(
        &sampled(&jittered(9, 0.5, 2), "franke"),
        &Options::default(),
        &[Fit::default()],
        None,
        &Progress::default(),
    )
    .unwrap();
    let entry = |name| {
        ranking
            .entries
            .iter()
            .position(|entry| entry.fit.name() == name)
            .map(|k| (k, &ranking.entries[k]))
    };
    let (smooth, classic, linear) = (
        entry("kolb-seidel").unwrap(),
        entry("clough-tocher").unwrap(),
        entry("linear").unwrap(),
    );
    assert!(!ranking.is_true_error && smooth.0 < linear.0 && entry("nonic-full").is_none());
    assert!(
        smooth.1.curvature_jump.unwrap() < 1e-6 * classic.1.curvature_jump.unwrap()
            && linear.1.overshoot == 0.0
    );
}

#[test]
fn the_observed_order_is_one_more_than_the_precision() {
    let fits = ["linear", "quintic", "nonic"].map(Fit::known);
    let series = convergence::study(
        &"franke".parse().unwrap(),
        Kind::Surface,
        Bounds::UNIT_SQUARE,
        &fits,
        &Progress::default(),
    )
    .unwrap();
    series
        .iter()
        .zip([2.0, 5.0, 8.0])
        .for_each(|(series, order)| assert_near(series.order().unwrap(), order, 0.25));
}

#[test]
fn a_section_of_a_cubic_has_its_derivatives() {
    let (surface, line) = (
        fit(&jittered(5, 0.0, 0), &with_function("x^3"), "ct-cubic"),
        [DVec2::new(0.0, 0.3), DVec2::new(1.0, 0.3)],
    );
    let crossings = section::crossings(&surface.data, line);
    assert_eq!(crossings.len(), 9);
    for [x, z, slope, bend] in section::profile(&surface, line, &crossings)
        .into_iter()
        .filter(|row| (0.0..=1.0).contains(&row[0]))
    {
        assert_near(
            (z - x.powi(3)).abs() + (slope - 3.0 * x * x).abs() + (bend - 6.0 * x).abs(),
            0.0,
            1e-10,
        );
    }
}
