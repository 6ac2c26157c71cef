//! Our triangulation against spade's and against its definition, and its cost on every layout.

use super::*;
use crate::mesh::{Mesh, Triangle};
use crate::testing::{Layout, assert_refused};

const SMALL_BLOCK: usize = 150;

fn by_insertion(sites: &[DVec2]) -> Mesh {
    let whole = Delaunay::new(sites, &Progress::default()).unwrap();
    Mesh::new(sites.to_vec(), whole.triangles())
}

fn by_sweep(sites: &[DVec2]) -> Mesh {
    let swept: DelaunayTriangulation<Site> = site::swept(sites).unwrap();
    Mesh::new(sites.to_vec(), faces_where(&swept, |_| true))
}

/// It has ties that are no cells of a grid, and slanted lines on its hull.
fn turned_lattice() -> Vec<DVec2> {
    let turned = |k: i32| DVec2::new(f64::from(k % 50 - k / 50), f64::from(k % 50 + k / 50));
    (0..2500).map(|k| turned(k) / 64.0).collect()
}

#[test]
fn ties_among_few_sites_are_cut_as_in_saved_scenes() {
    let sites = turned_lattice();
    let triangles = triangulate(&sites, &Progress::default()).unwrap();
    let expected = by_sweep(&sites).triangles;
    assert!(Mesh::new(sites.clone(), triangles).triangles == expected);
    assert!(by_insertion(&sites).triangles != expected);
}

#[test]
fn insertion_gives_spades_triangles_where_there_is_no_tie() {
    for layout in [Layout::Random, Layout::Tracks, Layout::Clusters] {
        let sites = layout.sorted_sites(3000);
        assert!(by_insertion(&sites).triangles == by_sweep(&sites).triangles);
    }
}

#[test]
fn no_circle_holds_a_site_and_blocks_give_the_triangles_of_the_whole() {
    let layouts = Layout::ALL.map(|layout| layout.sorted_sites(3000));
    for sites in layouts.into_iter().chain([turned_lattice()]) {
        let whole = by_insertion(&sites);
        whole.assert_sound_disc();
        for side in whole.edges() {
            let Some(twin) = whole.twin(side) else {
                let [from, to] = whole.segment(side);
                let is_behind = |&site| Triangle([from, to, site]).turn() >= 0.0;
                assert!(sites.iter().all(is_behind), "the hull is not convex");
                continue;
            };
            let far = sites[whole.apex(twin)];
            assert!(whole.triangle(side.triangle()).circle_side(far) <= 0.0);
        }
        let in_blocks = blocks::triangulate(&sites, SMALL_BLOCK, &Progress::default()).unwrap();
        assert!(Mesh::new(sites, in_blocks).triangles == whole.triangles);
    }
}

#[test]
fn the_work_for_each_site_is_bounded_on_every_layout() {
    // A random site's cavity has 4 triangles and 6 walls, which is 9 tests; the rest is the walk.
    const MOST_FOR_A_SITE: usize = 25;
    for layout in Layout::ALL {
        for count in [4_000, 64_000] {
            let sites = layout.sorted_sites(count);
            let mesh = Delaunay::new(&sites, &Progress::default()).unwrap();
            let each = mesh.operations / sites.len();
            assert!(each <= MOST_FOR_A_SITE, "{layout:?}, {count}: {each}");
        }
    }
}

#[test]
fn collinear_sites_have_no_triangle_until_one_leaves_their_line() {
    let mut sites: Vec<_> = (0..50).map(|k| DVec2::splat(f64::from(k))).collect();
    assert!(by_insertion(&sites).triangles.is_empty());
    sites.push(DVec2::new(3.0, 0.0));
    assert_eq!(by_insertion(&sites).triangles.len(), 49);
}

#[test]
fn spade_gives_the_same_when_it_takes_the_sites_one_by_one() {
    let sites = Layout::Tracks.sorted_sites(3000);
    let by_spade = inserted(&sites, &Progress::default()).unwrap();
    let by_spade = Mesh::new(sites.clone(), faces_where(&by_spade, |_| true));
    assert!(by_insertion(&sites).triangles == by_spade.triangles);
}

#[test]
fn a_cancelled_triangulation_stops() {
    let sites = Layout::Random.sorted_sites(3000);
    let progress = Progress::default();
    progress.cancel();
    assert_refused(Delaunay::new(&sites, &progress), "cancelled");
    let by_spade = inserted(&sites, &progress);
    assert_refused(by_spade, "cancelled");
}
