use super::quadrilaterals::Conversion;
use super::*;
use crate::math::bezier::{ordinates, powers};
use crate::math::random::Random;
use crate::math::{Bary, CYCLIC, binomial, combine};
use crate::mesh::{Options, Triangle};
use crate::points::Kind;
use crate::schemes::{Fit, Scheme};
use crate::testing::{assert_near, assert_refused, fit, sampled, scattered, with_function};
use std::collections::{HashMap, HashSet};

/// From the definition, and not by de Casteljau's algorithm.
fn height(degree: usize, net: &[f64], b: Bary) -> f64 {
    let term = |([i, j, k], ordinate): ([usize; 3], &f64)| {
        let monomial = b[0].powi(i as i32) * b[1].powi(j as i32) * b[2].powi(k as i32);
        ordinate * binomial(degree, k) * binomial(i + j, i) * monomial
    };
    powers(degree).zip(net).map(term).sum()
}

fn random_point(random: &mut Random) -> Bary {
    let weights = [(); 3].map(|()| 1e-3 - random.unit().ln());
    weights.map(|weight| weight / weights.iter().sum::<f64>())
}

fn largest_error(surface: &Surface, mesh: &BezierMesh) -> f64 {
    let mut random = Random(2);
    let mut largest = 0.0_f64;
    for (vertices, net) in mesh.patches() {
        for _ in 0..10 {
            let b = random_point(&mut random);
            let site = combine(&vertices.map(|vertex| mesh.sites[vertex]), b);
            let wanted = surface.local_height(surface.data.frame.local_xy(site));
            assert!(wanted.is_finite());
            largest = largest.max((height(mesh.degree, net, b) - wanted).abs());
        }
    }
    largest
}

/// The patches tile the unit square, and no side ends inside another.
fn assert_conforming(mesh: &BezierMesh) {
    let area = |corners: &[VertexId; 3]| Triangle(corners.map(|own| mesh.sites[own])).area();
    assert!(mesh.triangles.iter().all(|corners| area(corners) > 0.0));
    assert_near(mesh.triangles.iter().map(area).sum(), 1.0, 1e-12);

    let sides = |&[a, b, c]: &[VertexId; 3]| [[a, b], [b, c], [c, a]];
    let sides: HashSet<_> = mesh.triangles.iter().flat_map(sides).collect();
    let free = sides.iter().filter(|&&[a, b]| !sides.contains(&[b, a]));
    let length = |&[a, b]: &[VertexId; 2]| mesh.sites[a].distance(mesh.sites[b]);
    assert_near(free.map(length).sum(), 4.0, 1e-12);
}

#[test]
fn every_scheme_is_exact_or_within_the_tolerance_on_a_conforming_mesh() {
    const TOLERANCE: f64 = 1e-4;
    let options = with_function("franke");
    let mut degrees = HashSet::new();
    let mut approximated = 0;
    for scheme in Scheme::all().filter(|own| own.kind() == Kind::Surface) {
        // Some need right triangles.
        let on = |points| Surface::fit(&points, &options, &Fit::known(scheme.name));
        let surface = on(scattered(20, 4))
            .or_else(|_| on(crate::testing::jittered(4, 0.0, 1)))
            .unwrap();
        let PatchExport { mesh, error, .. } =
            PatchExport::of(&surface, Some(TOLERANCE), &Progress::default()).unwrap();
        assert_conforming(&mesh);
        let found = largest_error(&surface, &mesh);
        match error {
            None => {
                assert!(found < 1e-12, "{}: {found}", scheme.name);
                degrees.insert(mesh.degree);
            }
            Some(reported) => {
                assert!(found < TOLERANCE, "{}: {found}", scheme.name);
                assert!(reported > found / 1.2, "{}: {reported}", scheme.name);
                approximated += 1;
            }
        }
    }
    assert_eq!(degrees, HashSet::from([1, 2, 3, 4, 5, 9]));
    assert!(approximated > 5);
}

#[test]
fn approximating_patches_leave_no_gap() {
    let points = sampled(&scattered(20, 4), "franke");
    let surface = fit(&points, &Options::default(), "kolb-seidel");
    let mesh = PatchExport::of(&surface, Some(1e-3), &Progress::default())
        .unwrap()
        .mesh;
    let mut heights = HashMap::new();
    let mut shared = 0;
    for (vertices, net) in mesh.patches() {
        for [_, j, k] in CYCLIC {
            let mut b = [0.0; 3];
            [b[j], b[k]] = if vertices[j] < vertices[k] {
                [0.3, 0.7]
            } else {
                [0.7, 0.3]
            };
            let own = height(mesh.degree, net, b);
            let edge = crate::mesh::edge_key([vertices[j], vertices[k]]);
            if let Some(other) = heights.insert(edge, own) {
                assert_near(own, other, 1e-12);
                shared += 1;
            }
        }
    }
    assert!(shared > mesh.triangles.len());
}

#[test]
fn a_tolerance_that_cannot_be_met_is_refused() {
    let of = |function, tolerance| {
        let surface = fit(&scattered(8, 1), &with_function(function), "function");
        PatchExport::of(&surface, Some(tolerance), &Progress::default())
    };
    for tolerance in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert_refused(of("franke", tolerance), "must be positive");
    }
    assert_refused(of("franke", 1e-14), "must be above");
    // It has no limit at one point, and no value on a small disc.
    let singular = "(x - 0.31) / sqrt((x - 0.31)^2 + (y - 0.43)^2)";
    assert_refused(of(singular, 1e-2), "near 0.3");
    let holed = "sqrt((x - 0.31)^2 + (y - 0.43)^2 - 0.001)";
    assert_refused(of(holed, 1e-3), "has no value");
}

#[test]
fn three_quadrilaterals_are_the_triangle() {
    let mut random = Random(9);
    let sites = [[0.0, 0.0], [2.0, 0.5], [0.3, 1.0]].map(DVec2::from);
    for degree in [1, 2, 3, 5, 9] {
        let net: Vec<_> = (0..ordinates(degree)).map(|_| random.unit()).collect();
        let bernstein = |index: usize, t: f64| {
            binomial(degree, index) * t.powi(index as i32) * (1.0 - t).powi((degree - index) as i32)
        };
        for corner in 0..3 {
            let points = Conversion::new(degree).control_points(sites, &net, corner);
            assert_eq!(points[0].truncate(), sites[corner]);
            let [u, v] = [random.unit(), random.unit()];
            let term = |(index, &point): (usize, &glam::DVec3)| {
                point * bernstein(index / (degree + 1), u) * bernstein(index % (degree + 1), v)
            };
            let point: glam::DVec3 = points.iter().enumerate().map(term).sum();
            let b = Triangle(sites).bary(point.truncate());
            assert_near(point.z, height(degree, &net, b), 1e-13);
        }
    }
}
