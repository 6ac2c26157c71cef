use super::*;
use crate::dataset::{SurfaceDataset, VolumeDataset};
use crate::math::random::Random;
use crate::progress::Progress;
use crate::testing::{Layout, jittered, repeated, sampled, scattered};
use crate::{Options, Points};
use std::collections::BTreeSet;

fn meshed(points: &Points) -> SurfaceDataset {
    SurfaceDataset::new(points, &Options::default(), &Progress::default()).unwrap()
}

fn kept(groups: &Groups) -> Vec<VertexId> {
    let stays = groups.thinned(0.5);
    groups.graph.vertices().filter(|&at| stays[at]).collect()
}

#[test]
fn even_points_form_no_groups_and_are_not_thinned() {
    let random =
        [(40, 1), (200, 2), (1500, 3), (6000, 4)].map(|(count, seed)| scattered(count, seed));
    for sites in random
        .into_iter()
        .chain([0.0, 0.5].map(|share| jittered(30, share, 5)))
    {
        let data = meshed(&sampled(&sites, "x"));
        assert!(!data.groups().are_usual(), "{} points", sites.len());
        assert_eq!(kept(data.groups()).len(), sites.len());
    }
}

#[test]
fn lines_are_thinned_to_about_their_gaps() {
    // Each of the 16 tracks is 20 gaps long, and keeps one or two points in each.
    let data = meshed(&Layout::Tracks.points(8000));
    assert!(data.groups().are_usual());
    let count = kept(data.groups()).len();
    assert!((16 * 20..16 * 40).contains(&count), "{count}");
}

#[test]
fn thinning_does_not_depend_on_the_order_of_the_rows() {
    let points = Layout::Spiral.points(3000);
    let mut reversed = points.clone();
    reversed.sites.reverse();
    reversed.values.reverse();
    let [one, other] = [points, reversed].map(|points| {
        let data = meshed(&points);
        let kept = kept(data.groups()).into_iter();
        kept.map(|vertex| data.mesh.sites[vertex])
            .collect::<Vec<_>>()
    });
    assert!(one.len() < 1000);
    assert_eq!(one, other);
}

#[test]
fn each_station_is_one_group_of_twins() {
    let data = meshed(&repeated(&sampled(&jittered(10, 0.5, 1), "x"), 3, 1e-5));
    let groups = data.groups();
    assert!(groups.are_usual() && groups.are_twins_usual());
    assert_eq!(groups.twins().len(), 100);
    assert_eq!(BTreeSet::from_iter(groups.leaders()).len(), 100);
}

#[test]
fn tracks_that_cross_are_cut_into_stretches() {
    let mut points = Layout::Tracks.points(3200);
    let across: Vec<_> = points
        .sites
        .iter()
        .map(|&[x, y, _]| [y + 1e-3, x, 0.0])
        .collect();
    points.sites.extend(across);
    let data = meshed(&sampled(&points, "x"));
    assert!(data.groups().are_lines_usual());
    let mut leaders = data.groups().leaders();
    leaders.sort_unstable();
    let sizes = leaders.chunk_by(|one, next| one == next).map(<[_]>::len);
    assert!(sizes.clone().all(|size| size <= 200));
    assert!(sizes.filter(|&size| size >= 4).sum::<usize>() > leaders.len() / 2);
}

#[test]
fn boreholes_are_lines_in_a_volume() {
    let mut random = Random(2);
    let holes: Vec<_> = (0..30).map(|_| [random.unit(), random.unit()]).collect();
    let in_hole = |&[x, y]: &[f64; 2]| (0..20).map(move |step| [x, y, 0.01 * f64::from(step), x]);
    let in_holes = Points::volume(holes.iter().flat_map(in_hole));
    let anywhere = Points::volume((0..600).map(|_| [(); 4].map(|()| random.unit())));
    let are_grouped = [in_holes, anywhere].map(|points| {
        let data = VolumeDataset::new(&points, &Options::default(), &Progress::default());
        data.unwrap().groups().are_usual()
    });
    assert_eq!(are_grouped, [true, false]);
}

#[test]
fn only_lines_of_one_height_are_contours() {
    let interval = |points: &Points| {
        let data = meshed(points);
        data.groups().levels.as_ref().map(Levels::interval)
    };
    let mut rings = Layout::Rings.points(4800);
    assert_eq!(interval(&rings), None);
    for (row, value) in rings.values.iter_mut().enumerate() {
        *value = Some(25.0 * (row / 300) as f64);
    }
    assert_eq!(interval(&rings), Some(25.0));

    let mut rounded = sampled(&jittered(40, 0.0, 0), "12*x + 9*y");
    let mut plateaus = sampled(&scattered(1600, 1), "3*x");
    let mut bands = sampled(&scattered(1600, 2), "12*x");
    for points in [&mut rounded, &mut plateaus, &mut bands] {
        points
            .values
            .iter_mut()
            .flatten()
            .for_each(|value| *value = value.round());
        assert_eq!(interval(points), None);
    }
}

#[test]
fn a_sample_of_a_large_mesh_tells_lines_from_random_points() {
    let is_suspect = |layout: Layout| {
        let data = meshed(&layout.points(25_000));
        may_be_grouped(&data.mesh, &data.values)
    };
    assert!(is_suspect(Layout::Tracks) && !is_suspect(Layout::Random));
}
