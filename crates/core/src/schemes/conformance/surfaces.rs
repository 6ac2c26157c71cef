//! Every scheme for surfaces is as exact and as smooth as it declares, and no more.

use super::{STEP, assert_within_step, fits_for, scheme_of, schemes_for};
use crate::math::random::Random;
use crate::math::{Bary, Bounds, CYCLIC, Jet2};
use crate::points::Kind;
use crate::schemes::Smoothness;
use crate::schemes::patch::{CORNERS, Patch};
use crate::testing::*;
use crate::{Diagonals, Fit, Key, Options, Points, Quantity, Scheme, Surface};
use glam::{DVec2, DVec3};

/// Sixteen jittered sites, bent so that the hull bulges and has no slivers.
fn irregular_sites() -> Points {
    let mut points = jittered(4, 0.5, 3);
    for [x, y, _] in points.sites.iter_mut() {
        *x += 0.4 * (*x - 0.5) * *y * (1.0 - *y) * 4.0;
        *y += 0.3 * (*y - 0.5) * *x * (1.0 - *x) * 4.0;
    }
    points
}

/// A grid of the unit square whose cells differ in shape.
fn uneven_grid() -> Points {
    let ticks = [0.0, 0.2, 0.55, 0.7, 1.0];
    Points::sites(ticks.into_iter().flat_map(|y| ticks.map(|x| [x, y * y])))
}

/// A grid hides many faults, so only a scheme that declares its need for one gets one.
pub fn sites_for(scheme: &Scheme) -> Points {
    if scheme.needs_grid {
        uneven_grid()
    } else {
        irregular_sites()
    }
}

#[track_caller]
fn fitted_to(points: &Points, fit: &Fit, function: &str) -> Surface {
    let options = Options {
        diagonals: Diagonals::Alternating,
        ..with_function(function)
    };
    Surface::fit(points, &options, fit).unwrap_or_else(|error| panic!("{fit:?}: {error}"))
}

#[track_caller]
fn fitted(fit: &Fit, function: &str) -> Surface {
    fitted_to(&sites_for(scheme_of(fit)), fit, function)
}

/// Every `step`th patch.
fn some_patches(surface: &Surface, step: usize) -> impl Iterator<Item = Patch> {
    let ids = surface.data.mesh.ids().step_by(step);
    ids.map(|id| surface.patch(id))
}

#[test]
fn just_the_schemes_that_declare_a_need_for_a_grid_refuse_other_meshes() {
    let options = with_function("franke");
    for scheme in schemes_for(Kind::Surface) {
        let refusal = Surface::fit(&irregular_sites(), &options, &Fit::of(scheme)).err();
        assert_eq!(
            refusal.is_some(),
            scheme.needs_grid,
            "{scheme:?} {refusal:?}"
        );
    }
}

#[test]
fn every_surface_meets_its_points_and_is_as_smooth_as_declared() {
    for fit in fits_for(Kind::Surface) {
        let surface = fitted(&fit, "franke");
        for (&site, &value) in surface.data.mesh.sites.iter().zip(&surface.data.values) {
            assert_near(surface.local_height(site), value, 1e-13);
        }
        let smoothness = fit.guarantees(surface.report.scheme).smoothness;
        // Jets stop at the second derivative.
        let declared = smoothness.min(Smoothness::C2) as usize;
        assert_eq!(continuity(&surface), declared, "{fit:?}");
    }
}

#[test]
fn every_surface_is_as_precise_as_declared() {
    // No degree is beyond the function itself.
    for fit in fits_for(Kind::Surface)
        .into_iter()
        .filter(|fit| *fit != Fit::function())
    {
        let error_at_degree = |degree: u8| {
            let surface = fitted(&fit, &polynomial(degree.into(), Kind::Surface, 7));
            errors(&surface, Bounds::UNIT_SQUARE, 23).max
        };
        let degree = fit.guarantees(scheme_of(&fit)).precision;
        let declared = error_at_degree(degree);
        // Kriging's trend meets a quadric too, but only until its limit bends it.
        let beyond = error_at_degree(degree + 1 + u8::from(scheme_of(&fit).is_kriged));
        assert!(declared < 1e-9, "{fit:?}: {declared}");
        assert!(beyond > 30.0 * declared.max(1e-13), "{fit:?}: {beyond}");
    }
}

#[test]
fn a_surface_that_declares_itself_bounded_stays_within_a_step() {
    let mut largest_swing = 0.0_f64;
    for fit in fits_for(Kind::Surface) {
        let scheme = scheme_of(&fit);
        let surface = fitted_to(&sampled(&sites_for(scheme), STEP), &fit, STEP);
        let grid = surface.grid([0.0, 1.0], [0.0, 1.0], [41, 41], Quantity::Z);
        // The NaNs are outside the hull.
        for &height in grid.unwrap().iter().filter(|height| !height.is_nan()) {
            if scheme.is_bounded {
                assert_within_step(height, &fit);
            }
            largest_swing = largest_swing.max(height - 1.0).max(-height);
        }
    }
    assert!(largest_swing > 0.01, "the step is too easy to tell by");
}

#[test]
fn jets_are_the_finite_differences_of_heights() {
    let at = DVec2::new(0.413, 0.371);
    let step = 1e-6;
    for fit in fits_for(Kind::Surface) {
        let surface = fitted(&fit, "franke");
        let read = |field, at: DVec2| surface.sample(at.x, at.y).value(field);
        for (field, axis, derivative) in [
            (Quantity::Z, DVec2::X, Quantity::Zx),
            (Quantity::Z, DVec2::Y, Quantity::Zy),
            (Quantity::Zx, DVec2::X, Quantity::Zxx),
            (Quantity::Zx, DVec2::Y, Quantity::Zxy),
            (Quantity::Zy, DVec2::Y, Quantity::Zyy),
        ] {
            let rise = read(field, at + axis * step) - read(field, at - axis * step);
            assert_near(rise / (2.0 * step), read(derivative, at), 1e-6);
        }
        assert_near(read(Quantity::Z, at), surface.height(at.x, at.y), 1e-14);
    }
}

/// Random points of a triangle, two on its edges, and corners that fall in each lane in turn.
fn points_for_lanes() -> Vec<Bary> {
    let mut random = Random(5);
    let mut points = Vec::new();
    for _ in 0..64 {
        let weights = [random.unit(), random.unit(), random.unit()];
        let sum: f64 = weights.iter().sum();
        points.push(weights.map(|weight| weight / sum));
    }
    points.extend([[0.0, 0.5, 0.5], [1e-9, 1.0 - 1e-9, 0.0]]);
    for lane in 0..8 {
        points.insert(8 * lane + lane, CORNERS[lane % 3]);
    }
    points
}

fn assert_lanes_agree(patch: &Patch, points: &[Bary], fit: &Fit) {
    let mut heights = vec![0.0; points.len()];
    let mut jets = vec![Jet2::NAN; points.len()];
    patch.heights(points, &mut heights);
    patch.piece_jets(0, points, &mut jets);
    for (k, &b) in points.iter().enumerate() {
        assert_near(heights[k], patch.height(b), 1e-14);
        let gap = jets[k] - patch.piece_jet(0, b);
        let mut parts = [gap.value]
            .into_iter()
            .chain(gap.gradient)
            .chain(gap.hessian);
        assert!(parts.all(|part| part.abs() < 1e-11), "{fit:?} {gap:?}");
    }
}

#[test]
fn simd_lanes_agree_with_plain_numbers() {
    // At this tension the rays of one triangle take both branches of the curves.
    let taut = schemes_for(Kind::Surface)
        .filter(|scheme| scheme.parameter("tension").is_some())
        .map(|scheme| Fit::of(scheme).with(Key::Tension, 3.5));
    let points = points_for_lanes();
    for fit in fits_for(Kind::Surface).into_iter().chain(taut) {
        for patch in some_patches(&fitted(&fit, "franke"), 8) {
            assert_lanes_agree(&patch, &points, &fit);
        }
    }
}

/// Walks into corner `i`, along the ray that meets the opposite side at `share` of the way to `j`.
fn assert_calm_towards_corner(patch: &Patch, [i, j, k]: [usize; 3], share: f64, fit: &Fit) {
    let jet_at = |distance: f64, share: f64| {
        let mut b = [0.0; 3];
        b[i] = 1.0 - distance;
        b[j] = distance * share;
        b[k] = distance * (1.0 - share);
        patch.jet(b)
    };
    let bending = |jet: Jet2| DVec3::from(jet.hessian).length();
    let calm = jet_at(1e-4, share);
    let usual_bending = 1.0 + bending(calm) + bending(jet_at(1e-4, 0.5));
    // The last two lie on each side of `NEAR_CORNER`.
    for distance in [0.0, 1e-300, 1e-16, 1e-13, 1e-10, 1e-7, 0.99e-5, 1.01e-5] {
        let gap = jet_at(distance, share) - calm;
        // At the corner itself the Hessian is that of another ray or piece, and may differ widely.
        let allowed = if distance < 1e-12 { 30.0 } else { 0.02 };
        assert!(
            gap.value.abs() < 1e-3 * (1.0 + calm.slope().length())
                && bending(gap) < allowed * usual_bending,
            "{fit:?} {distance} {share} {gap:?}"
        );
    }
}

#[test]
fn nothing_spikes_at_or_near_a_vertex_or_an_edge() {
    for fit in fits_for(Kind::Surface) {
        for patch in some_patches(&fitted(&fit, "franke"), 5) {
            for order in CYCLIC {
                for share in [0.0, 1e-12, 0.3] {
                    assert_calm_towards_corner(&patch, order, share, &fit);
                }
            }
        }
    }
}
