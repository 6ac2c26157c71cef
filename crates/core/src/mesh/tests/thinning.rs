//! A thinned mesh obeys the options of the whole.

use super::{MeshData, Tangle, area, lattice, line, mesh_of, options, try_to_mesh};
use crate::math::bezier::powers;
use crate::math::random::Random;
use crate::mesh::build::{Thinned, thinned};
use crate::mesh::{EdgeSet, Mesh, edge_key};
use crate::points::{Row, VertexId};
use crate::progress::Progress;
use crate::testing::{SQUARE, assert_near, jittered, scattered};
use crate::{Diagonals, Options, Points, Triangulation};
use glam::DVec2;

impl MeshData {
    /// The vertices on lines, and those others that are `wanted`.
    fn kept(&self, mut wanted: impl FnMut(VertexId) -> bool) -> Vec<VertexId> {
        let is_on_line = self.mesh.vertices_on_lines();
        let vertices = (0..is_on_line.len()).map(VertexId::new);
        vertices
            .filter(|&vertex| is_on_line[vertex] || wanted(vertex))
            .collect()
    }

    fn thinned(&self, options: &Options, wanted: impl FnMut(VertexId) -> bool) -> Thinned {
        thinned(
            &self.mesh,
            &self.kept(wanted),
            options,
            &self.cleaned.frame,
            &Progress::default(),
        )
        .unwrap()
    }

    fn user_site(&self, vertex: VertexId) -> DVec2 {
        self.cleaned.frame.user_xy(self.mesh.sites[vertex])
    }
}

fn edges(mesh: &Mesh) -> EdgeSet {
    mesh.edges().map(|side| edge_key(mesh.ends(side))).collect()
}

/// The edges of a thinned mesh, by the vertices of the whole.
fn edges_in_whole(Thinned { mesh, vertices }: &Thinned) -> EdgeSet {
    let in_whole = |ends: [VertexId; 2]| ends.map(|end| vertices[end]);
    edges(mesh).into_iter().map(in_whole).collect()
}

fn assert_lies_within(part: &Mesh, whole: &Mesh) {
    const STEPS: usize = 8;
    for id in part.ids() {
        for steps in powers(STEPS) {
            let point = part.triangle(id).at(steps.map(|k| k as f64 / STEPS as f64));
            assert!(whole.nearest(point, 1e-5).is_some(), "{point} is outside");
        }
    }
}

#[test]
fn a_thinned_mesh_is_the_one_that_its_points_get_alone() {
    let cut = |diagonals| options(|options| options.diagonals = diagonals);
    let min_max = options(|options| options.triangulation = Triangulation::MinMaxAngle);
    let cases = [
        (scattered(300, 1), Options::default()),
        (scattered(300, 2), min_max),
        (scattered(300, 3), options(|options| options.trim = 0.1)),
        (lattice(9), cut(Diagonals::Rising)),
        (lattice(9), cut(Diagonals::Falling)),
        (lattice(9), cut(Diagonals::Alternating)),
    ];
    for (points, options) in cases {
        // With the corners, the points alone get the same frame and the same order.
        let whole = try_to_mesh(&points, &options).unwrap();
        let is_corner = |vertex| SQUARE.contains(&whole.user_site(vertex).to_array());
        let part = whole.thinned(&options, |vertex| {
            vertex.index() % 7 != 3 || is_corner(vertex)
        });

        let row = |&vertex: &VertexId| whole.cleaned.nodes.rows[vertex].unwrap();
        let site = |row| points.site(row).truncate().to_array();
        let alone = Points::sites(part.vertices.iter().map(row).map(site));
        let alone = mesh_of(&alone, &options);
        assert!(alone.sites.len() < points.len());
        assert_eq!(part.mesh.sites, alone.sites);
        assert_eq!(part.mesh.triangles, alone.triangles);
        assert_eq!(part.mesh.tolerance, alone.tolerance);
    }
}

#[test]
fn the_flips_by_hand_that_still_fit_are_made() {
    // The first and the last cell of a 5 by 5 lattice. The last then loses a corner.
    let flips = vec![[Row(0), Row(6)], [Row(18), Row(24)]];
    let options = options(|options| options.flips = flips);
    let whole = try_to_mesh(&lattice(5), &options).unwrap();
    let vertex = |row| whole.cleaned.vertex(Row(row)).unwrap();
    let part = whole.thinned(&options, |other| other != vertex(24));
    part.mesh.assert_sound_disc();
    let edges = edges_in_whole(&part);
    assert!(edges.contains(&edge_key([1, 5].map(vertex))));
    assert!(!edges.contains(&edge_key([0, 6].map(vertex))));
}

#[test]
fn the_vertices_on_lines_are_those_passed_through_and_those_added() {
    let breakline = line(&[[0.0, 0.5], [0.6, 0.5]]);
    let options = options(|options| options.breaklines = vec![breakline]);
    let whole = try_to_mesh(&lattice(5), &options).unwrap();
    let on_line = whole.kept(|_| false).into_iter();
    let mut on_line: Vec<_> = on_line.map(|vertex| whole.user_site(vertex)).collect();
    on_line.sort_by(|a, b| a.x.total_cmp(&b.x));
    assert_eq!(on_line, [0.0, 0.25, 0.5, 0.6].map(|x| DVec2::new(x, 0.5)));
}

#[test]
fn a_thinned_mesh_keeps_the_lines_the_boundary_and_its_holes() {
    let notched = [[0.1, 0.1], [0.9, 0.1], [0.9, 0.9], [0.5, 0.5], [0.1, 0.9]];
    let hole = [[0.4, 0.2], [0.6, 0.2], [0.6, 0.3], [0.4, 0.3]];
    let options = options(|options| {
        options.boundary = vec![line(&notched), line(&hole)];
        options.breaklines = vec![line(&[[0.15, 0.7], [0.3, 0.15]])];
        options.triangulation = Triangulation::MinMaxAngle;
        options.trim = 0.2;
    });
    let whole = try_to_mesh(&scattered(400, 4), &options).unwrap();
    let part = whole.thinned(&options, |vertex| vertex.index() % 5 != 0);
    assert!(part.vertices.len() < whole.mesh.sites.len());
    assert!(whole.mesh.fixed.is_subset(&edges_in_whole(&part)));
    assert_near(area(&part.mesh), 0.64 - 0.16 - 0.02, 1e-12);
    assert_lies_within(&part.mesh, &whole.mesh);
}

#[test]
fn tangled_lines_survive_thinning() {
    let mut random = Random(9);
    let mut tried = 0;
    for round in 0..400 {
        let tangle = Tangle::new(round, &mut random);
        let options = options(|options| {
            options.breaklines = tangle.breaklines;
            options.boundary = tangle.boundary;
        });
        let Ok(whole) = try_to_mesh(&tangle.points, &options) else {
            continue;
        };
        tried += 1;
        let all = whole.thinned(&options, |_| true);
        assert_near(area(&all.mesh), area(&whole.mesh), 1e-5);
        let kept = whole.kept(|_| random.unit() < 0.8);
        match thinned(
            &whole.mesh,
            &kept,
            &options,
            &whole.cleaned.frame,
            &Progress::default(),
        ) {
            Ok(part) => assert_lies_within(&part.mesh, &whole.mesh),
            Err(cause) => assert!(whole.mesh.sites.len() <= 6, "{cause}"),
        }
    }
    assert!(tried > 300);
}

/// Triangles on a lattice of `side` by `side`, all cut one way whatever Delaunay's rule says, with
/// a notch at one corner and a hole.
fn notched_triangles(side: u32) -> Vec<[u32; 3]> {
    let mut triangles = Vec::new();
    for row in 0..side - 1 {
        for column in 0..side - 1 {
            let is_in_notch = row >= side / 2 && column >= side / 2;
            let is_in_hole = row == 2 && column == 2;
            if !is_in_notch && !is_in_hole {
                let low = row * side + column;
                let high = low + side;
                triangles.extend([[low, low + 1, high], [low + 1, high + 1, high]]);
            }
        }
    }
    triangles
}

#[test]
fn the_users_edges_stay_and_nothing_is_added_outside_their_mesh() {
    let options = Options::default().with_cells(notched_triangles(12));
    for points in [lattice(12), jittered(12, 0.4, 5)] {
        let whole = try_to_mesh(&points, &options).unwrap();
        let all = whole.thinned(&options, |_| true);
        assert_eq!(all.mesh.triangles, whole.mesh.triangles);

        // Without some inner vertices, the same area is covered, and by the same edges.
        let border = whole.mesh.border().flat_map(|side| whole.mesh.ends(side));
        let border: Vec<_> = border.collect();
        let is_kept = |vertex: VertexId| vertex.index() % 5 != 1 || border.contains(&vertex);
        let part = whole.thinned(&options, is_kept);
        assert_near(area(&part.mesh), area(&whole.mesh), 1e-12);
        let mut own_edges = edges(&whole.mesh);
        own_edges.retain(|ends| ends.iter().all(|&end| is_kept(end)));
        assert!(own_edges.is_subset(&edges_in_whole(&part)));

        for fold in 0..5 {
            let part = whole.thinned(&options, |vertex| vertex.index() % 5 != fold);
            assert_lies_within(&part.mesh, &whole.mesh);
            assert!(area(&part.mesh) > 0.85 * area(&whole.mesh));
        }
    }
}

#[test]
fn a_kept_vertex_that_ends_in_no_triangle_is_left_out() {
    // Two triangles that touch at the middle point. The second then loses its last corner.
    let points = Points::sites([[0.0, 0.0], [0.0, 1.0], [0.5, 0.5], [1.0, 0.0], [1.0, 1.0]]);
    let options = Options::default().with_cells([[0, 1, 2], [2, 3, 4]]);
    let whole = try_to_mesh(&points, &options).unwrap();
    let vertex = |row| whole.cleaned.vertex(Row(row)).unwrap();
    let part = whole.thinned(&options, |other| other != vertex(4));
    let mut first_triangle = [0, 1, 2].map(vertex);
    first_triangle.sort();
    assert_eq!(part.vertices, first_triangle);
    assert_eq!(part.mesh.sites, first_triangle.map(|v| whole.mesh.sites[v]));
}
