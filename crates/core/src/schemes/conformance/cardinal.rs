//! Cardinal functions are what their definition says.

use super::surfaces::sites_for;
use super::{fits_for, scheme_of};
use crate::points::{Kind, VertexId};
use crate::progress::Progress;
use crate::schemes::Needs;
use crate::testing::*;
use crate::{Options, Surface};
use glam::DVec2;

fn all_cardinals(surface: &Surface) -> Vec<Surface> {
    let vertices = (0..surface.data.values.len()).map(VertexId::new);
    let cardinal = |vertex| surface.cardinal(vertex, &Progress::default()).unwrap();
    vertices.map(cardinal).collect()
}

fn centroids(surface: &Surface) -> Vec<DVec2> {
    let mesh = &surface.data.mesh;
    mesh.ids().map(|id| mesh.triangle(id).centroid()).collect()
}

#[test]
fn each_is_one_at_its_point_and_zero_at_the_others_or_is_refused() {
    for fit in fits_for(Kind::Surface) {
        let scheme = scheme_of(&fit);
        let surface = Surface::fit(&sites_for(scheme), &with_function("franke"), &fit).unwrap();
        let cardinal = surface.cardinal(VertexId(5), &Progress::default());
        if scheme.is_kriged || scheme.needs == Needs::Function {
            assert_refused(cardinal, "no cardinal function");
            continue;
        }
        let cardinal = cardinal.unwrap();
        for (vertex, &site) in surface.data.mesh.sites.iter().enumerate() {
            assert_near(cardinal.local_height(site), f64::from(vertex == 5), 1e-12);
        }
    }
}

#[test]
fn a_linear_scheme_is_the_sum_of_them_times_the_heights() {
    let points = noisy(sampled(&jittered(6, 0.5, 2), "franke"), 0.05, 1);
    for scheme in [
        "linear",
        "clough-tocher",
        "quintic",
        "nonic",
        "mnn",
        "kolb-seidel",
    ] {
        let surface = fit(&points, &Options::default(), scheme);
        let cardinals = all_cardinals(&surface);
        for at in centroids(&surface) {
            let terms = cardinals.iter().zip(&surface.data.values);
            let sum = terms
                .map(|(cardinal, height)| height * cardinal.local_height(at))
                .sum();
            // The networks are solved by iteration.
            assert_near(sum, surface.local_height(at), 1e-7);
        }
    }
}

#[test]
fn with_exact_derivatives_it_ends_at_the_triangles_around_its_point() {
    let surface = fit(&jittered(6, 0.5, 2), &with_function("franke"), "nonic");
    let vertex = VertexId(14);
    let cardinal = surface.cardinal(vertex, &Progress::default()).unwrap();
    assert!(cardinal.data.function.is_none());
    for (corners, at) in surface.data.mesh.triangles.iter().zip(centroids(&surface)) {
        assert_eq!(cardinal.local_height(at) != 0.0, corners.contains(&vertex));
    }
}
