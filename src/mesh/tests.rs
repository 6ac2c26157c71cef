use super::tetra::{EDGES, FACES, Optimise, TetraMesh, Tetrahedron};
use super::{Mesh, Triangle, Triangulation, edge_key, thiessen};
use crate::data::sampling::Pattern;
use crate::data::{Kind, Row};
use crate::dataset::{Dataset, VolumeDataset};
use crate::math::random::Random;
use crate::progress::Progress;
use crate::testing::*;
use crate::{Diagonals, Options, Points, Polyline, Result};
use glam::{DVec2, DVec3};
use std::collections::HashSet;

fn meshed(points: &Points, options: Options) -> Result<Dataset> {
    Dataset::new(
        points,
        &Options {
            function: with_function("x+y").function,
            ..options
        },
        &Progress::default(),
    )
}

fn largest_angle(mesh: &Mesh) -> f64 {
    mesh.ids()
        .map(|id| {
            1_f64
                .atan2(mesh.triangle(id).least_cotangent())
                .to_degrees()
        })
        .fold(0.0, f64::max)
}

#[test]
fn no_site_lies_in_the_circle_of_a_delaunay_triangle() {
    for points in [
        scattered(300, 1),
        jittered(12, 1e-3, 2),
        jittered(9, 0.0, 0),
    ] {
        let mesh = meshed(&points, Options::default()).unwrap().mesh;
        mesh.assert_sound_disc();
        let coord = |p: DVec2| robust::Coord { x: p.x, y: p.y };
        for [a, b, c] in mesh.ids().map(|id| mesh.triangle(id).0.map(coord)) {
            assert!(
                mesh.sites
                    .iter()
                    .all(|&site| robust::incircle(a, b, c, coord(site)) < 1e-15)
            );
        }
    }
}

#[test]
fn min_max_angle_lowers_the_largest_angle_to_a_local_optimum() {
    let optimal = || Options {
        triangulation: Triangulation::MinMaxAngle,
        ..Options::default()
    };
    let points = Points::sites([[0.0, 5.0], [9.0, 2.0], [2.0, 7.0], [1.0, 1.0]]);
    assert_near(
        largest_angle(&meshed(&points, Options::default()).unwrap().mesh),
        120.96,
        0.005,
    );
    assert_near(
        largest_angle(&meshed(&points, optimal()).unwrap().mesh),
        99.46,
        0.005,
    );
    meshed(&scattered(400, 3), optimal())
        .unwrap()
        .mesh
        .assert_sound_disc();
}

#[test]
fn a_grids_diagonals_follow_the_option_and_a_flip() {
    let rising = |options| {
        let mesh = meshed(&jittered(5, 0.0, 0), options).unwrap().mesh;
        mesh.assert_sound_disc();
        mesh.edges()
            .map(|side| mesh.segment(side))
            .filter(|[a, b]| (*b - *a).element_product() > 0.0)
            .count()
    };
    let counts = [
        Diagonals::Rising,
        Diagonals::Falling,
        Diagonals::Alternating,
    ]
    .map(|diagonals| {
        rising(Options {
            diagonals,
            ..Options::default()
        })
    });
    assert_eq!(counts, [16, 0, 8]);
    assert_eq!(
        rising(Options {
            flips: vec![[Row(0), Row(6)]],
            ..Options::default()
        }),
        15
    );
}

#[test]
fn faults_in_the_users_triangles_are_named() {
    let given = |cells: &[[u32; 3]]| {
        meshed(
            &Points::sites(SQUARE.into_iter().chain([[0.5, 0.0]])),
            Options::default().with_cells(cells.to_vec()),
        )
    };
    assert_refused(given(&[[0, 1, 9]]), "names row 9");
    assert_refused(given(&[[0, 1, 2], [0, 4, 1]]), "no area");
    assert_refused(given(&[[0, 1, 2], [0, 1, 3]]), "overlaps");
    assert!(
        given(&[[0, 2, 1], [0, 2, 3]]).unwrap().notes[0]
            .text()
            .contains("1 point in no triangle")
    );
}

#[test]
fn lines_that_cross_touch_and_overlap_leave_a_sound_mesh() {
    let mut random = Random(8);
    for round in 0..1500 {
        let mut coordinate = || {
            if round % 2 == 0 {
                random.below(7) as f64 / 4.0 - 0.25
            } else {
                random.unit() * 1.4 - 0.2
            }
        };
        let mut line = || Polyline {
            corners: (0..4).map(|_| [coordinate(), coordinate()]).collect(),
            heights: Vec::new(),
        };
        let (breaklines, boundary) = (vec![line(), line(), line()], vec![line()]);
        let points = if round % 4 < 2 {
            jittered(5, 0.0, 0)
        } else {
            scattered(20, round)
        };
        let data = meshed(
            &points,
            Options {
                breaklines: breaklines.clone(),
                ..Options::default()
            },
        )
        .unwrap();
        assert_near(
            data.mesh
                .ids()
                .map(|id| data.mesh.triangle(id).area())
                .sum(),
            1.0,
            1e-5,
        );
        for (site, value) in data.mesh.sites.iter().zip(&data.values) {
            assert_near(data.frame.user_xy(*site).element_sum(), *value, 1e-5);
        }
        if let Err(cause) = meshed(
            &points,
            Options {
                breaklines,
                boundary,
                ..Options::default()
            },
        ) {
            assert!(cause.to_string().contains("encloses none"), "{cause}");
        }
    }
}

#[test]
fn thiessen_polygons_tile_the_box_and_hold_the_nearest_points() {
    let sites = meshed(&scattered(40, 2), Options::default())
        .unwrap()
        .mesh
        .sites;
    let mut area = 0.0;
    for (site, polygon) in sites.iter().zip(thiessen::polygons(&sites).unwrap()) {
        area += (2..polygon.len())
            .map(|k| Triangle([polygon[0], polygon[k - 1], polygon[k]]).area())
            .sum::<f64>();
        assert!(polygon.iter().all(|corner| {
            sites
                .iter()
                .all(|other| corner.distance(*other) > corner.distance(*site) - 1e-12)
        }));
    }
    assert_near(area, 1.0, 1e-12);
}

fn solid(points: &Points, optimise: Optimise) -> Result<TetraMesh> {
    Ok(VolumeDataset::new(
        points,
        &Options {
            optimise,
            ..with_function("x")
        },
        &Progress::default(),
    )?
    .mesh)
}

/// Checks the volume, that no member is flat, and Barnhill & Little's two counting formulas.
fn assert_sound_solid(mesh: &TetraMesh, volume: f64) {
    assert_near(
        mesh.ids().map(|id| mesh.tetrahedron(id).volume()).sum(),
        volume,
        1e-7,
    );
    assert!(mesh.ids().all(|id| !mesh.tetrahedron(id).is_flat()));
    let faces = mesh.faces();
    let outer: Vec<_> = faces
        .iter()
        .filter(|face| face.1.is_none())
        .map(|&((id, k), _)| FACES[k].map(|c| mesh.tetrahedra[id][c]))
        .collect();
    let edges: HashSet<_> = mesh
        .tetrahedra
        .iter()
        .flat_map(|t| EDGES.map(|edge| edge.map(|k| t[k])))
        .collect();
    let outer_edges: HashSet<_> = outer
        .iter()
        .flat_map(|&[a, b, c]| [[a, b], [a, c], [b, c]].map(edge_key))
        .collect();
    let inner_vertices = mesh.sites.len() - outer.iter().flatten().collect::<HashSet<_>>().len();
    let count = mesh.tetrahedra.len();
    assert_eq!(4 * count, outer.len() + 2 * (faces.len() - outer.len()));
    assert_eq!(
        count + inner_vertices + 1,
        outer_edges.len() / 3 + edges.len() - outer_edges.len()
    );
}

#[test]
fn tetrahedra_fill_the_cube_on_random_points_grids_and_boreholes() {
    let holes = scattered(15, 6)
        .sites
        .into_iter()
        .flat_map(|[x, y, _]| (0..8).map(move |k| [x, y, f64::from(k) / 7.0]));
    let sets = [
        (Pattern::Random, 300),
        (Pattern::Grid, 125),
        (Pattern::Grid, 343),
    ]
    .map(|(pattern, n)| pattern.sites(Kind::Volume, n, UNIT_CUBE, 1));
    for points in sets
        .into_iter()
        .chain([Points::bare(Kind::Volume, holes.collect())])
    {
        let plain = solid(&points, Optimise::None).unwrap();
        assert_sound_solid(&plain, 1.0);
        for (criterion, quality) in [
            (
                Optimise::Altitude,
                Tetrahedron::least_altitude as fn(&_) -> _,
            ),
            (Optimise::Sphere, Tetrahedron::quality),
        ] {
            let flipped = solid(&points, criterion).unwrap();
            assert_sound_solid(&flipped, 1.0);
            let worst = |mesh: &TetraMesh| {
                mesh.ids()
                    .map(|id| quality(&mesh.tetrahedron(id)))
                    .fold(1.0, f64::min)
            };
            assert!(worst(&flipped) >= worst(&plain) * (1.0 - 1e-9));
        }
    }
}

#[test]
fn no_site_lies_in_the_sphere_of_a_delaunay_tetrahedron() {
    let mesh = solid(
        &Pattern::Random.sites(Kind::Volume, 150, UNIT_CUBE, 2),
        Optimise::None,
    )
    .unwrap();
    for [a, b, c, d] in mesh.ids().map(|id| mesh.tetrahedron(id).0) {
        let rows = glam::DMat3::from_cols(b - a, c - a, d - a).transpose();
        let centre =
            a + rows.inverse() * DVec3::from([b, c, d].map(|p| p.distance_squared(a) / 2.0));
        assert!(
            mesh.sites
                .iter()
                .all(|site| site.distance(centre) > a.distance(centre) * (1.0 - 1e-7))
        );
    }
}

#[test]
fn coplanar_sites_are_refused() {
    let tilted = scattered(20, 1)
        .sites
        .into_iter()
        .map(|[x, y, _]| [x, y, 0.3 * x - y]);
    assert_refused(
        solid(
            &Points::bare(Kind::Volume, tilted.collect()),
            Optimise::None,
        ),
        "coplanar",
    );
}
