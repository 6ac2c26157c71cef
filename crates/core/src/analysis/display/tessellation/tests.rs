//! What a tessellation keeps when it is resampled, and where the function is undefined.

use super::vertex::Vertex;
use super::{Relief, Tessellation, Tessellator};
use crate::analysis::Quantity;
use crate::progress::Progress;
use crate::testing::{assert_near, fit, scattered, with_function};
use crate::types::Named;
use crate::{Options, Outside, Points, Surface};

/// Budgets that make the surfaces here resampled, and that do not.
const SMALL_BUDGET: usize = 2500;
const AMPLE_BUDGET: usize = 40_000;

fn tessellate(
    surface: &Surface,
    relief: Relief,
    extra: Option<Quantity>,
    budget: usize,
) -> Tessellation {
    let plan = Tessellator {
        surface: surface.unedited(),
        against: None,
        relief,
        magnify: 1.0,
        extra,
        window: surface.data.bounds,
        budget,
    };
    let tessellation = plan.run(&Progress::default()).unwrap();
    assert_eq!(tessellation.is_resampled(), budget == SMALL_BUDGET);
    tessellation
}

/// The corners of all triangles.
fn drawn(tessellation: &Tessellation) -> Vec<Vertex> {
    let mut corners = Vec::new();
    for chunk in &tessellation.chunks {
        let indices = chunk.triangles.as_flattened().iter();
        corners.extend(indices.map(|&k| chunk.vertices[k as usize]));
    }
    corners
}

/// Equilateral triangles that fill a rhombus, far enough from the origin to be rounded.
fn rhombus(options: &Options) -> Surface {
    let mut sites = Vec::new();
    for row in (0..40).map(f64::from) {
        let x = |column| 1000.1 + f64::from(column) + row / 2.0;
        sites.extend((0..40).map(|column| [x(column), 1000.1 + row * 0.75_f64.sqrt()]));
    }
    fit(&Points::sites(sites), options, "linear")
}

#[test]
fn resampling_keeps_the_triangles_quality() {
    let surface = rhombus(&with_function("x"));
    for budget in [SMALL_BUDGET, AMPLE_BUDGET] {
        let corners = drawn(&tessellate(
            &surface,
            Relief::Surface,
            Some(Quantity::Quality),
            budget,
        ));
        assert!(corners.len() > 1000);
        for corner in corners {
            assert_near(corner.extra.into(), 0.5, 1e-6);
        }
    }
}

#[test]
fn resampling_draws_the_mesh_and_no_more_whatever_the_relief_or_the_extension() {
    let corner_count = |outside, relief| {
        let options = Options {
            outside,
            ..with_function("x")
        };
        let tessellation = tessellate(&rhombus(&options), relief, None, SMALL_BUDGET);
        drawn(&tessellation).len()
    };
    let expected = corner_count(Outside::Nan, Relief::Surface);
    for &outside in Outside::ALL {
        for &relief in Relief::ALL {
            assert_eq!(corner_count(outside, relief), expected, "{relief}");
        }
    }
}

/// Plain data, to be compared with a function that need not be defined at every site.
fn measured_against(function: &str) -> Surface {
    let mut points = scattered(1200, 4);
    points.values.fill(Some(1.0));
    fit(&points, &with_function(function), "linear")
}

#[test]
fn every_number_of_a_vertex_is_finite_whatever_the_function() {
    for function in ["sqrt(x - 0.5)", "1 / x", "exp(700 * x)", "sqrt(x)"] {
        let surface = measured_against(function);
        for &relief in Relief::ALL {
            for budget in [SMALL_BUDGET, AMPLE_BUDGET] {
                for chunk in tessellate(&surface, relief, Some(Quantity::Error), budget).chunks {
                    let numbers: &[f32] = bytemuck::cast_slice(&chunk.vertices);
                    assert!(numbers.iter().all(|n| n.is_finite()), "{function} {relief}");
                }
            }
        }
    }
}

#[test]
fn an_undefined_error_is_a_gap_and_an_undefined_height_is_left_out() {
    let surface = measured_against("2 + sqrt(x - 0.5)");
    for budget in [SMALL_BUDGET, AMPLE_BUDGET] {
        let plot = tessellate(&surface, Relief::Surface, Some(Quantity::Error), budget);
        assert!(plot.has_gaps_in(Quantity::Error));
        assert!(!plot.has_gaps_in(Quantity::Gaussian));
        let errors = plot.weighted_values(Quantity::Error);
        assert!(!errors.is_empty() && errors.iter().all(|error| error.value < -0.99));

        let relief = tessellate(&surface, Relief::Function, Some(Quantity::Error), budget);
        assert!(!relief.has_gaps_in(Quantity::Error));
        let x = |vertex: &Vertex| relief.origin.x + f64::from(vertex.position[0]) * relief.unit.x;
        assert!(drawn(&relief).iter().all(|corner| x(corner) >= 0.5));
        assert_near(relief.heights()[0], 2.1, 0.101);
    }
}
