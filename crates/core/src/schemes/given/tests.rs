use super::*;
use crate::analysis::measure::CompareOptions;
use crate::analysis::measure::compare::compare;
use crate::analysis::products::bezier::{PatchExport, degree_of};
use crate::math::bezier::{Net, elevated};
use crate::math::random::Random;
use crate::mesh::Options;
use crate::points::{Kind, Points};
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::testing::{assert_near, assert_refused, fit, sampled, scattered, with_function};
use glam::DVec2;

fn patches_of(surface: &Surface) -> BezierMesh {
    let export = PatchExport::of(surface, None, &Progress::default());
    export.unwrap().mesh
}

fn given(points: &Points, patches: BezierMesh) -> Surface {
    Surface::fit(
        points,
        &Options::default(),
        &Fit::of_patches("own", patches),
    )
    .unwrap()
}

fn assert_same_jets(one: &Surface, other: &Surface) {
    let mut random = Random(7);
    for _ in 0..200 {
        let at = one
            .data
            .frame
            .local_xy(DVec2::new(random.unit(), random.unit()));
        let [one, other] = [one, other].map(|surface| surface.local_jet(at));
        assert_near(one.value, other.value, 1e-12);
        // Each derivative divides the rounding by the width of a thin triangle.
        (0..2).for_each(|k| assert_near(one.gradient[k], other.gradient[k], 1e-9));
        (0..3).for_each(|k| assert_near(one.hessian[k], other.hessian[k], 1e-6));
    }
}

#[test]
fn each_polynomial_scheme_comes_back_the_same_and_is_measured_as_smooth_as_it_declares() {
    let points = sampled(&scattered(30, 2), "franke");
    let schemes = Scheme::all().filter(|scheme| scheme.kind() == Kind::Surface);
    let surfaces =
        schemes.flat_map(|own| Surface::fit(&points, &Options::default(), &Fit::of(own)));
    let mut checked = 0;
    for surface in surfaces.filter(|surface| degree_of(surface).is_some()) {
        let again = given(&points, patches_of(&surface));
        assert_same_jets(&surface, &again);
        let measured = again.report.measurements.unwrap();
        let name = surface.report.scheme.name;
        assert_eq!(
            measured.smoothness,
            Some(surface.report.smoothness()),
            "{name}"
        );
        assert!(
            measured.miss < 1e-12 && measured.points_outside == 0,
            "{name}"
        );
        checked += 1;
    }
    assert!(checked >= 10);
}

#[test]
fn a_raised_degree_is_the_same_surface() {
    let points = sampled(&scattered(15, 3), "franke");
    let surface = fit(&points, &Options::default(), "quintic");
    let mut patches = patches_of(&surface);
    for degree in 5..13 {
        let raised = |(_, ordinates)| elevated(Net { degree, ordinates });
        patches.ordinates = patches.patches().flat_map(raised).collect();
        patches.degree += 1;
        let again = given(&points, patches.clone());
        assert_same_jets(&surface, &again);
        assert_eq!(again.report.smoothness(), Smoothness::C1);
        assert_eq!(patches_of(&again).degree, degree + 1);
    }
}

#[test]
fn jumps_are_measured_where_a_corner_lies_on_a_side() {
    // z = 0 on the left of x = 1. On the right, z = 3 (x − 1) + step, on two triangles.
    let measured = |step: f64| {
        let sites = [[0., 1.], [1., 0.], [1., 2.], [1., 1.], [2., 1.]].map(DVec2::from);
        let triangles = [[0, 1, 2], [1, 4, 3], [3, 4, 2]].map(|own| own.map(VertexId));
        let right = [0.0, 3.0, 0.0].map(|height| height + step);
        let ordinates = [[0.0; 3], right, right].concat();
        let patches = BezierMesh::new(sites.into(), triangles.into(), &ordinates).unwrap();
        let points = Points::surface([[0., 1., 0.5], [2., 1., 3.], [1., 5., 0.]]);
        given(&points, patches).report.measurements.unwrap()
    };
    let joined = measured(0.0);
    assert_eq!(joined.smoothness, Some(Smoothness::C0));
    assert_near(joined.slope_jump, 3.0, 1e-12);
    assert_near(joined.miss, 0.5, 1e-12);
    assert_eq!(joined.points_outside, 1);

    let apart = measured(0.125);
    assert_eq!(apart.smoothness, None);
    assert_near(apart.gap, 0.125, 1e-12);
}

#[test]
fn a_function_is_ranked_like_the_scheme_that_it_copies_and_fixed_patches_hold_nothing_out() {
    let flat = |points: &[[f64; 3]], triangles: &[[u32; 3]]| {
        let sites = points.iter().map(|&[x, y, _]| DVec2::new(x, y)).collect();
        let corners = triangles.as_flattened().iter();
        let heights: Vec<_> = corners.map(|&corner| points[corner as usize][2]).collect();
        let triangles = triangles.iter().map(|own| own.map(VertexId)).collect();
        BezierMesh::new(sites, triangles, &heights)
    };
    let points = sampled(&scattered(60, 5), "franke");
    let fixed = patches_of(&fit(&points, &Options::default(), "linear"));
    let fits = [
        Fit::known("linear"),
        Fit::of_patch_function("linear", Box::new(flat)),
        Fit::of_patches("fixed", fixed),
    ];
    let errors = |options: &Options| {
        let ranked = compare(
            &points,
            options,
            &fits,
            CompareOptions::default(),
            &Progress::default(),
        );
        let entries = ranked.unwrap().entries;
        ["linear", "linear (given)", "fixed"].map(|name| {
            let entry = entries.iter().find(|entry| entry.fit.name() == name);
            entry.unwrap().errors.map(|errors| errors.rms)
        })
    };
    let [built_in, function, fixed] = errors(&Options::default());
    assert_near(function.unwrap(), built_in.unwrap(), 1e-12);
    assert_eq!(fixed, None);
    let [built_in, _, fixed] = errors(&with_function("franke"));
    assert_near(fixed.unwrap(), built_in.unwrap(), 1e-12);
}

#[test]
fn arrays_that_are_no_patches_are_refused() {
    let new = |last: u32, ordinates: &[f64]| {
        let sites = [DVec2::ZERO, DVec2::X, DVec2::Y].into();
        BezierMesh::new(sites, vec![[0, 1, last].map(VertexId)], ordinates)
    };
    assert_refused(new(2, &[0.0; 4]), "4 ordinates do not suit");
    assert_refused(new(3, &[0.0; 3]), "patch 1 has the corner 3");
    assert_refused(new(2, &[0.0, f64::NAN, 0.0]), "patch 1: every number");
}
