//! Each control point depends on what its step says that it does.

use super::surfaces::sites_for;
use super::{fits_for, scheme_of};
use crate::points::{Kind, Row};
use crate::schemes::{ControlPoint, NetStep};
use crate::testing::*;
use crate::{Derivatives, Fit, Points, Surface};

const FUNCTION: &str = "2*x+3*y+x^2*y/4";

/// Those of the triangle in the middle.
fn control_points(surface: &Surface) -> Vec<ControlPoint> {
    let middle = surface.data.frame.local_xy([0.45, 0.52].into());
    let (id, _) = surface.data.mesh.containing(middle).unwrap();
    let patch = surface.patch(id);
    let of_piece = |piece| surface.report.scheme.control_points(&patch, piece);
    (0..patch.split.pieces()).flat_map(of_piece).collect()
}

#[test]
fn just_the_schemes_with_polynomial_patches_declare_a_net() {
    for fit in fits_for(Kind::Surface) {
        let scheme = scheme_of(&fit);
        let surface = Surface::fit(&sites_for(scheme), &with_function(FUNCTION), &fit).unwrap();
        let is_polynomial = surface
            .data
            .mesh
            .ids()
            .all(|id| surface.patch(id).net(0).is_some());
        assert_eq!(scheme.lack_of_net().is_none(), is_polynomial, "{fit:?}");
        assert_eq!(
            control_points(&surface).is_empty(),
            !is_polynomial,
            "{fit:?}"
        );
    }
}

/// With the function's derivatives, but each height a little off, except that at `kept`.
fn disturbed(points: &Points, fit: &Fit, kept: Row) -> Surface {
    let mut noisy = noisy(points.clone(), 1e-3, 4);
    noisy.values[kept] = points.values[kept];
    Surface::fit(&noisy, &with_function(FUNCTION), fit).unwrap()
}

#[test]
fn just_the_points_that_a_corner_sets_depend_on_no_other_height() {
    for fit in fits_for(Kind::Surface) {
        let scheme = scheme_of(&fit);
        // Kriging has corners of its own.
        if scheme.lack_of_net().is_some() || scheme.is_kriged {
            continue;
        }
        let fit = fit.with_derivatives(Derivatives::Exact);
        let points = sampled(&sites_for(scheme), FUNCTION);
        let surface = Surface::fit(&points, &with_function(FUNCTION), &fit).unwrap();
        let with_one_kept = |row| control_points(&disturbed(&points, &fit, row));
        let others: Vec<_> = points.rows().map(with_one_kept).collect();

        for (index, point) in control_points(&surface).iter().enumerate() {
            let is_same =
                |other: &&Vec<ControlPoint>| (other[index].ordinate - point.ordinate).abs() < 1e-12;
            let setters = others.iter().filter(is_same).count();
            let step = point.rule.step;
            assert_eq!(
                setters,
                usize::from(step <= NetStep::HigherDerivatives),
                "{fit:?} {step} {index}"
            );

            let is_in_tangent_plane = |&corner: &glam::DVec2| {
                let jet = surface.local_jet(corner);
                (jet.value + jet.slope().dot(point.site - corner) - point.ordinate).abs() < 1e-12
            };
            let sites = &surface.data.mesh.sites;
            let is_at_corner = sites.iter().any(|site| site.distance(point.site) < 1e-12);
            assert_eq!(is_at_corner, step == NetStep::Height, "{fit:?} {index}");
            let is_tangent = sites.iter().any(is_in_tangent_plane);
            assert_eq!(
                is_tangent,
                step <= NetStep::Gradient,
                "{fit:?} {step} {index}"
            );
        }
    }
}

#[test]
fn the_nonic_has_as_many_points_of_each_step_as_in_whelans_figure() {
    let surface = fit(&scattered(20, 1), &with_function(FUNCTION), "nonic");
    let points = control_points(&surface);
    let count = |step| {
        points
            .iter()
            .filter(|point| point.rule.step == step)
            .count()
    };
    let inner = [
        NetStep::CrossSlope,
        NetStep::CrossCurvature,
        NetStep::Centre,
    ];
    assert_eq!(inner.map(count), [3, 6, 1]);
}
