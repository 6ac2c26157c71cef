//! Meshes of tetrahedra against their definitions and counting formulas.

use super::{EDGES, Optimise, TetraMesh, Tetrahedron};
use crate::mesh::edge_key;
use crate::mesh::tests::cleaned;
use crate::points::sampling::Pattern;
use crate::points::{Kind, VertexId};
use crate::progress::Progress;
use crate::testing::{UNIT_CUBE, assert_near, assert_refused, scattered};
use crate::{Fit, Options, Points, Result, Volume};
use glam::{DMat3, DVec3};
use std::collections::HashSet;

fn optimising(optimise: Optimise) -> Options {
    Options {
        optimise,
        ..Options::default()
    }
}

fn meshed(points: &Points, optimise: Optimise) -> Result<TetraMesh> {
    let options = optimising(optimise);
    TetraMesh::build(&mut cleaned(points)?, &options, &Progress::default())
}

fn in_unit_cube(pattern: Pattern, count: usize, seed: u64) -> Points {
    pattern.sites(Kind::Volume, count, UNIT_CUBE, seed)
}

/// Eight samples down each of 15 vertical lines.
fn boreholes() -> Points {
    let mut sites = Vec::new();
    for [x, y, _] in scattered(15, 6).sites {
        sites.extend((0..8).map(|depth| [x, y, f64::from(depth) / 7.0]));
    }
    Points::bare(Kind::Volume, sites)
}

fn assert_fills_unit_cube(mesh: &TetraMesh) {
    let volume = mesh.ids().map(|id| mesh.tetrahedron(id).volume()).sum();
    assert_near(volume, 1.0, 1e-7);
    assert!(mesh.ids().all(|id| !mesh.tetrahedron(id).is_flat()));
    assert_counts_agree(mesh);
}

/// T = (Fb + 2 Fi)/4 = Eb/3 + Ei − Vi − 1, for the faces, edges and vertices on the boundary and in
/// the interior: Barnhill & Little, "Three- and four-dimensional surfaces", section 1.B(2)(ii).
fn assert_counts_agree(mesh: &TetraMesh) {
    let mut outer_faces = 0;
    let mut inner_faces = 0;
    let mut outer_edges = HashSet::new();
    let mut outer_vertices = HashSet::new();
    for (face, other_side) in mesh.faces() {
        if other_side.is_some() {
            inner_faces += 1;
        } else {
            let [a, b, c] = mesh.corners_of(face);
            outer_faces += 1;
            outer_edges.extend([[a, b], [a, c], [b, c]].map(edge_key));
            outer_vertices.extend([a, b, c]);
        }
    }
    let mut edges = HashSet::new();
    for corners in &mesh.tetrahedra {
        edges.extend(EDGES.map(|[i, j]| [corners[i], corners[j]]));
    }
    let inner_edges = edges.len() - outer_edges.len();
    let inner_vertices = mesh.sites.len() - outer_vertices.len();

    let tetrahedra = mesh.tetrahedra.len();
    assert_eq!(4 * tetrahedra, outer_faces + 2 * inner_faces);
    assert_eq!(
        tetrahedra + inner_vertices + 1,
        outer_edges.len() / 3 + inner_edges
    );
}

fn assert_flips_do_no_harm(points: &Points, criterion: Optimise, quality: fn(&Tetrahedron) -> f64) {
    let worst = |mesh: &TetraMesh| {
        let qualities = mesh.ids().map(|id| quality(&mesh.tetrahedron(id)));
        qualities.fold(1.0, f64::min)
    };
    let plain = meshed(points, Optimise::None).unwrap();
    let flipped = meshed(points, criterion).unwrap();
    assert_fills_unit_cube(&flipped);
    assert!(worst(&flipped) >= worst(&plain) * (1.0 - 1e-9));
}

#[test]
fn tetrahedra_fill_the_cube_on_random_points_grids_and_boreholes() {
    for points in [
        in_unit_cube(Pattern::Random, 300, 1),
        in_unit_cube(Pattern::Grid, 125, 1),
        in_unit_cube(Pattern::Grid, 343, 1),
        boreholes(),
    ] {
        assert_fills_unit_cube(&meshed(&points, Optimise::None).unwrap());
        assert_flips_do_no_harm(&points, Optimise::Altitude, Tetrahedron::least_altitude);
        assert_flips_do_no_harm(&points, Optimise::Sphere, Tetrahedron::quality);
    }
}

#[test]
fn no_site_lies_in_the_sphere_of_a_delaunay_tetrahedron() {
    let mesh = meshed(&in_unit_cube(Pattern::Random, 150, 2), Optimise::None).unwrap();
    for id in mesh.ids() {
        // The centre's offset from a has the product e²/2 with each edge e from a.
        let Tetrahedron([a, b, c, d]) = mesh.tetrahedron(id);
        let edges = DMat3::from_cols(b - a, c - a, d - a).transpose();
        let products = DVec3::from([b, c, d].map(|end| end.distance_squared(a) / 2.0));
        let centre = a + edges.inverse() * products;
        let radius = a.distance(centre);
        for site in &mesh.sites {
            assert!(site.distance(centre) > radius * (1.0 - 1e-7));
        }
    }
}

#[test]
fn coplanar_sites_are_refused() {
    let mut sites = scattered(20, 1).sites;
    for [x, y, z] in &mut sites {
        *z = 0.3 * *x - *y;
    }
    let tilted = Points::bare(Kind::Volume, sites);
    assert_refused(meshed(&tilted, Optimise::None), "coplanar");
}

#[test]
fn a_thinned_mesh_is_flipped_like_the_whole() {
    let points = in_unit_cube(Pattern::Random, 150, 3);
    let whole = meshed(&points, Optimise::Sphere).unwrap();
    let thinned = |kept: &[VertexId], optimise| {
        let mesh = whole.thinned(kept, &optimising(optimise), &Progress::default());
        mesh.unwrap()
    };
    let all: Vec<_> = (0..150).map(VertexId::new).collect();
    assert_eq!(thinned(&all, Optimise::Sphere).tetrahedra, whole.tetrahedra);

    let flipped = thinned(&all[30..], Optimise::Sphere);
    assert_eq!(flipped.sites, whole.sites[30..]);
    assert_counts_agree(&flipped);
    let unflipped = thinned(&all[30..], Optimise::None);
    assert_ne!(flipped.tetrahedra, unflipped.tetrahedra);
}

#[test]
fn a_query_off_the_hull_along_a_short_axis_is_outside() {
    let long_box = UNIT_CUBE
        .corners()
        .map(|corner| [1e6 * corner.x, corner.y, corner.z, 0.0]);
    let volume = Volume::fit(
        &Points::volume(long_box),
        &Options::default(),
        &Fit::known("tetra-linear"),
    )
    .unwrap();
    let has_value = |y: f64| volume.value(4e5, y, 0.5).is_finite();
    assert!(has_value(1.0) && has_value(1.0 + 1e-9) && !has_value(1.001));
}
