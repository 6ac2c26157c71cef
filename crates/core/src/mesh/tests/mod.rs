//! Meshes of triangles against their definitions, and under each option.

mod thinning;

use super::{Mesh, Triangle, Triangulation, build, thiessen};
use crate::math::random::Random;
use crate::points::clean::{CleanPoints, clean};
use crate::points::{Duplicates, Function, Row};
use crate::progress::Progress;
use crate::testing::{SQUARE, assert_near, assert_refused, jittered, scattered};
use crate::{Diagonals, Options, Points, Polyline, Result};
use glam::DVec2;

/// The sites, with x + y as their values.
pub fn cleaned(points: &Points) -> Result<CleanPoints> {
    let function: Function = "x+y".parse()?;
    clean(
        points,
        Some(&function),
        Duplicates::default(),
        false,
        crate::points::GroundUnits::PLAIN,
        &Progress::default(),
    )
}

struct MeshData {
    mesh: Mesh,
    cleaned: CleanPoints,
}

fn try_to_mesh(points: &Points, options: &Options) -> Result<MeshData> {
    let mut cleaned = cleaned(points)?;
    let mesh = build::triangulate(&mut cleaned, options, &Progress::default())?;
    Ok(MeshData { mesh, cleaned })
}

fn mesh_of(points: &Points, options: &Options) -> Mesh {
    try_to_mesh(points, options).unwrap().mesh
}

/// The default options, with a change.
fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn lattice(side: usize) -> Points {
    jittered(side, 0.0, 0)
}

fn line(corners: &[[f64; 2]]) -> Polyline {
    Polyline {
        corners: corners.to_vec(),
        heights: Vec::new(),
    }
}

fn area(mesh: &Mesh) -> f64 {
    mesh.ids().map(|id| mesh.triangle(id).area()).sum()
}

/// In degrees.
fn largest_angle(mesh: &Mesh) -> f64 {
    let largest = |id| 1_f64.atan2(mesh.triangle(id).least_cotangent());
    mesh.ids().map(largest).fold(0.0, f64::max).to_degrees()
}

#[test]
fn no_site_lies_in_the_circle_of_a_delaunay_triangle() {
    let coord = |DVec2 { x, y }| robust::Coord { x, y };
    for points in [scattered(300, 1), jittered(12, 1e-3, 2), lattice(9)] {
        let mesh = mesh_of(&points, &Options::default());
        mesh.assert_sound_disc();
        for Triangle(corners) in mesh.ids().map(|id| mesh.triangle(id)) {
            let [a, b, c] = corners.map(coord);
            for &site in &mesh.sites {
                assert!(robust::incircle(a, b, c, coord(site)) < 1e-15);
            }
        }
    }
}

#[test]
fn min_max_angle_lowers_the_largest_angle_to_a_local_optimum() {
    let min_max = options(|options| options.triangulation = Triangulation::MinMaxAngle);
    let points = Points::sites([[0.0, 5.0], [9.0, 2.0], [2.0, 7.0], [1.0, 1.0]]);
    let delaunay = mesh_of(&points, &Options::default());
    assert_near(largest_angle(&delaunay), 120.96, 0.005);
    assert_near(largest_angle(&mesh_of(&points, &min_max)), 99.46, 0.005);
    mesh_of(&scattered(400, 3), &min_max).assert_sound_disc();
}

#[test]
fn a_grids_diagonals_follow_the_option_and_a_flip() {
    let rising_edges = |options: Options| {
        let mesh = mesh_of(&lattice(5), &options);
        mesh.assert_sound_disc();
        let rises = |&[from, to]: &[DVec2; 2]| (to - from).element_product() > 0.0;
        let segments = mesh.edges().map(|side| mesh.segment(side));
        segments.filter(rises).count()
    };
    let cut = |diagonals| options(|options| options.diagonals = diagonals);
    assert_eq!(rising_edges(cut(Diagonals::Rising)), 16);
    assert_eq!(rising_edges(cut(Diagonals::Falling)), 0);
    assert_eq!(rising_edges(cut(Diagonals::Alternating)), 8);
    let one_flip = options(|options| options.flips = vec![[Row(0), Row(6)]]);
    assert_eq!(rising_edges(one_flip), 15);
}

#[test]
fn faults_in_the_users_triangles_are_named() {
    let points = Points::sites(SQUARE.into_iter().chain([[0.5, 0.0]]));
    let given = |cells: &[[u32; 3]]| {
        let options = Options::default().with_cells(cells.to_vec());
        try_to_mesh(&points, &options)
    };
    assert_refused(given(&[[0, 1, 9]]), "names row 9");
    assert_refused(given(&[[0, 1, 2], [0, 4, 1]]), "no area");
    assert_refused(given(&[[0, 1, 2], [0, 1, 3]]), "overlaps");
    let notes = given(&[[0, 2, 1], [0, 2, 3]]).unwrap().cleaned.notes;
    assert!(notes[0].text().contains("1 point in no triangle"));
}

/// Points with three breaklines and a boundary, which all reach beyond the unit square.
struct Tangle {
    points: Points,
    breaklines: Vec<Polyline>,
    boundary: Vec<Polyline>,
}

impl Tangle {
    /// In even rounds the corners lie on a lattice, so that lines overlap and run through sites.
    fn new(round: u64, random: &mut Random) -> Self {
        let mut coordinate = || match round % 2 {
            0 => random.below(7) as f64 / 4.0 - 0.25,
            _ => random.unit() * 1.4 - 0.2,
        };
        let mut random_line = || line(&[(); 4].map(|()| [coordinate(), coordinate()]));
        Self {
            points: match round % 4 {
                0 | 1 => lattice(5),
                _ => scattered(20, round),
            },
            breaklines: vec![random_line(), random_line(), random_line()],
            boundary: vec![random_line()],
        }
    }
}

#[test]
fn lines_that_cross_touch_and_overlap_leave_a_sound_mesh() {
    let mut random = Random(8);
    for round in 0..1500 {
        let tangle = Tangle::new(round, &mut random);
        let mut options = options(|options| options.breaklines = tangle.breaklines);
        let MeshData { mesh, cleaned } = try_to_mesh(&tangle.points, &options).unwrap();
        assert_near(area(&mesh), 1.0, 1e-5);
        for (&site, &value) in mesh.sites.iter().zip(&cleaned.nodes.values) {
            assert_near(cleaned.frame.user_xy(site).element_sum(), value, 1e-5);
        }

        options.boundary = tangle.boundary;
        if let Err(cause) = try_to_mesh(&tangle.points, &options) {
            assert!(cause.to_string().contains("encloses none"), "{cause}");
        }
    }
}

#[test]
fn thiessen_polygons_tile_the_box_and_hold_the_nearest_points() {
    let sites = mesh_of(&scattered(40, 2), &Options::default()).sites;
    let mut area = 0.0;
    for (&site, polygon) in sites
        .iter()
        .zip(thiessen::polygons(&sites, &Progress::default()).unwrap())
    {
        for k in 2..polygon.len() {
            area += Triangle([polygon[0], polygon[k - 1], polygon[k]]).area();
        }
        for corner in polygon {
            for &other in &sites {
                assert!(corner.distance(other) > corner.distance(site) - 1e-12);
            }
        }
    }
    assert_near(area, 1.0, 1e-12);
}

#[test]
fn lines_that_are_laid_before_most_of_the_sites_give_a_constrained_delaunay_mesh() {
    let points = crate::testing::Layout::Tracks.points(24_000);
    let on_the_way = points.site(Row(12_750)).truncate();
    let towards = DVec2::new(0.45, 0.2);
    let through_a_site = [on_the_way - towards, on_the_way + towards].map(Into::into);
    let breaklines = vec![line(&through_a_site), line(&[[0.3, -1.0], [0.6, 2.0]])];
    let MeshData { mesh, cleaned } =
        try_to_mesh(&points, &options(|own| own.breaklines = breaklines)).unwrap();
    mesh.assert_sound_disc();
    assert_near(
        area(&mesh),
        area(&mesh_of(&points, &Options::default())),
        1e-6,
    );
    assert!(mesh.vertices_on_lines()[cleaned.vertex(Row(12_750)).unwrap()]);
    // Four ends and a crossing.
    assert!(mesh.added.len() >= 5);
    for side in mesh.edges().filter(|&side| !mesh.is_fixed(side)) {
        if let Some(twin) = mesh.twin(side) {
            let far = mesh.sites[mesh.apex(twin)];
            assert!(mesh.triangle(side.triangle()).circle_side(far) <= 0.0);
        }
    }
}
