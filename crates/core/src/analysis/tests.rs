//! What is made from a fit has the area, the volume and the derivatives that it should.

use super::display::isosurface::Isosurface;
use super::display::tessellation::{Relief, Tessellation, Tessellator};
use super::display::{section, slices};
use super::products::indexed_mesh::IndexedMesh;
use super::{Grid, Quantity};
use crate::math::Bounds;
use crate::mesh::{Triangle, edge_key};
use crate::points::Kind;
use crate::points::sampling::Pattern;
use crate::progress::Progress;
use crate::testing::*;
use crate::{Fit, Volume};
use glam::{DVec2, DVec3, IVec2, Vec3};
use std::collections::HashMap;
use std::f64::consts::PI;

/// As seen from above.
fn flat_triangles(tessellation: &Tessellation) -> Vec<Triangle> {
    let mut triangles = Vec::new();
    for chunk in &tessellation.chunks {
        let site = |corner: u32| Vec3::from(chunk.vertices[corner as usize].position).truncate();
        for corners in &chunk.triangles {
            triangles.push(Triangle(corners.map(|corner| site(corner).as_dvec2())));
        }
    }
    triangles
}

/// The length of the sides that no other triangle runs back along.
fn open_length(triangles: &[Triangle]) -> f64 {
    // Corners are matched on a fine grid, whose lines no corner is likely to lie on.
    const STEPS: f64 = 31_415.9;
    let mut balance = HashMap::new();
    for triangle in triangles {
        let [a, b, c] = triangle
            .0
            .map(|corner| (corner * STEPS).round().as_ivec2().to_array());
        for [from, to] in [[a, b], [b, c], [c, a]] {
            *balance.entry(edge_key([from, to])).or_insert(0) += from.cmp(&to) as i32;
        }
    }
    balance.retain(|_, count| *count != 0);
    let length =
        |[from, to]: [[i32; 2]; 2]| (IVec2::from(to) - IVec2::from(from)).as_dvec2().length();
    balance.into_keys().map(length).sum::<f64>() / STEPS
}

#[test]
fn a_tessellation_covers_its_window_with_no_crack_and_keeps_its_budget() {
    let whole = Bounds::UNIT_SQUARE;
    let part = Bounds::of_flat([DVec2::new(0.21, 0.3), DVec2::new(0.57, 0.44)]);
    for (scheme, window) in [("bounded", whole), ("ct-cubic", part), ("nonic", whole)] {
        let surface = fit(&scattered(30, 2), &with_function("franke"), scheme);
        let plan = Tessellator {
            surface: surface.unedited(),
            against: None,
            relief: Relief::Surface,
            magnify: 1.0,
            extra: None,
            window,
            budget: 8000,
        };
        let tessellation = plan.run(&Progress::default()).unwrap();
        let vertices = tessellation.vertex_count();
        assert!((4000..16_000).contains(&vertices), "{scheme} {vertices}");

        let triangles = flat_triangles(&tessellation);
        let area = triangles.iter().map(|triangle| triangle.area().abs()).sum();
        let size = window.size();
        assert_near(area, size.x * size.y, 1e-6);
        assert_near(open_length(&triangles), 2.0 * (size.x + size.y), 0.02);
    }
}

/// By the divergence theorem: the sum of the cones from the origin to each triangle.
fn enclosed_volume(mesh: &IndexedMesh) -> f64 {
    let cone = |corners: &[u32; 3]| {
        let [a, b, c] = corners.map(|corner| mesh.points[corner as usize]);
        a.cross(b).dot(c) / 6.0
    };
    mesh.triangles.iter().map(cone).sum()
}

#[test]
fn an_exported_mesh_is_watertight() {
    let dome = with_function("1 - (x-.5)^2 - (y-.5)^2");
    let surface = fit(&scattered(25, 3), &dome, "ct-cubic");
    let mut mesh = IndexedMesh::new(&surface, 24, Quantity::Z, &Progress::default()).unwrap();
    assert_eq!(mesh.border().len(), 4 * 24);
    mesh.close();
    assert!(mesh.border().is_empty());
    let mean_height = 1.0 - 1.0 / 6.0;
    let floor = 0.475;
    assert_near(enclosed_volume(&mesh), mean_height - floor, 1e-3);
}

#[test]
fn a_solid_whose_pieces_touch_has_two_faces_at_each_edge_even_by_place() {
    let mut touching = 0;
    for seed in 0..5 {
        let mut options = with_function("x*y");
        options.max_edge = Some(0.13);
        let surface = fit(&scattered(120, seed), &options, "linear");
        let whole = IndexedMesh::new(&surface, 3, Quantity::Z, &Progress::default()).unwrap();
        let mut mesh = whole.covered(&surface);
        let top_points = mesh.points.len();
        mesh.close();
        touching += mesh.points.len() / 2 - top_points;

        let place = |point: u32| {
            mesh.points[point as usize]
                .as_vec3()
                .to_array()
                .map(f32::to_bits)
        };
        let mut uses = HashMap::<_, usize>::new();
        for &[a, b, c] in &mesh.triangles {
            for side in [[a, b], [b, c], [c, a]] {
                *uses.entry(side.map(place)).or_default() += 1;
            }
        }
        assert!(
            uses.keys()
                .all(|&[from, to]| uses.get(&[to, from]) == Some(&1))
        );
    }
    assert!(touching > 0);
}

/// Minus the squared distance from the middle of the unit cube.
fn bowl() -> Volume {
    let points = Pattern::Halton.sites(Kind::Volume, 40, UNIT_CUBE, 0);
    let options = with_function("-(x-.5)^2 - (y-.5)^2 - (z-.5)^2");
    Volume::fit(&points, &options, &Fit::known("tetra-bbg")).unwrap()
}

#[test]
fn the_isosurface_of_a_ball_is_closed() {
    let volume = bowl();
    let radius = 0.4_f64;
    let ball = Isosurface::new(
        &volume,
        -radius.powi(2),
        Quantity::Gaussian,
        10,
        &Progress::default(),
    );
    let ball = ball.unwrap().indexed_mesh(&volume);
    assert!(ball.border().is_empty());
    for gaussian in &ball.values {
        assert_near(gaussian * radius.powi(2), 1.0, 0.02);
    }
    assert_near(
        enclosed_volume(&ball),
        4.0 / 3.0 * PI * radius.powi(3),
        4e-3,
    );
}

#[test]
fn a_slice_covers_the_cube() {
    let volume = bowl();
    let sliced = |overlap| {
        slices::slice(
            &volume,
            2,
            0.25,
            overlap,
            Quantity::Error,
            2000,
            &Progress::default(),
        )
        .unwrap()
    };
    let covered = |slice: &slices::Solid| -> f64 {
        let site = |corner: u32| slice.vertices[corner as usize].position.truncate();
        let area = |corners: &[u32; 3]| Triangle(corners.map(site)).area().abs();
        slice.triangles.iter().map(area).sum()
    };
    assert_near(covered(&sliced(0.0)), 1.0, 1e-9);
    let slice = sliced(slices::OVERLAP);
    assert!((1.0..1.003).contains(&covered(&slice)));
    for vertex in &slice.vertices {
        assert_near(vertex.value, 0.0, 1e-10);
    }
}

#[test]
fn a_grid_in_space_has_each_value_at_its_node() {
    let grid = Grid::new(UNIT_CUBE, &[5, 4, 3]).unwrap();
    let values = grid
        .fill_solid(&bowl(), Quantity::W, &Progress::default())
        .unwrap();
    for (index, value) in values.into_iter().enumerate() {
        assert_near(
            value,
            -grid.node(index).distance_squared(DVec3::splat(0.5)),
            1e-10,
        );
    }
}

#[test]
fn a_section_of_a_cubic_has_its_derivatives() {
    let surface = fit(&jittered(5, 0.0, 0), &with_function("x^3"), "ct-cubic");
    let line = [DVec2::new(0.0, 0.3), DVec2::new(1.0, 0.3)];
    let fields = ["z", "zs", "zss", "zy"].map(|name| crate::types::by_name(name).unwrap());
    let data = super::Dataset::Surface(surface.data.clone());
    let mut profile = section::Profile::new(&data, &[], line, &fields).unwrap();
    let added = profile.add(String::new(), surface.unedited(), &Default::default());
    added.unwrap();
    assert_eq!(profile.crossings.len(), 9);
    for (place, station) in profile.stations.iter().enumerate() {
        let x = station.distance;
        assert_near(station.site.x, x, 1e-15);
        let expected = [x.powi(3), 3.0 * x * x, 6.0 * x, 0.0];
        for (values, expected) in profile.series[0].values.iter().zip(expected) {
            assert_near(values[place], expected, 1e-10);
        }
    }
}

#[test]
fn on_a_slanting_cylinder_the_principal_directions_are_along_its_axis_and_round_it() {
    // Of radius 2, round the line along (0.6, 0.8).
    let cylinder = with_function("sqrt(4-(0.8*x-0.6*y)^2)");
    let surface = fit(&jittered(3, 0.0, 0), &cylinder, "function");
    let axis = DVec2::new(0.6, 0.8);
    for [x, y] in [[0.9, 0.1], [0.2, 0.7]] {
        let sample = surface.sample(x, y);
        let [least, most] = sample.principal_directions().unwrap();
        assert_near(least.perp_dot(axis), 0.0, 1e-12);
        assert_near(most.dot(axis), 0.0, 1e-12);
        assert_near(sample.section_curvature(axis.perp()), -0.5, 1e-12);
    }
    let sphere = fit(
        &jittered(3, 0.0, 0),
        &with_function("sqrt(4-x^2-y^2)"),
        "function",
    );
    assert!(sphere.sample(0.3, 0.6).principal_directions().is_none());
}
