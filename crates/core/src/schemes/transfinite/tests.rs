//! The papers' theorems on transfinite schemes. Their check values are with the blending schemes'.

use super::blend::{Blend, FunctionOnTriangle, Sides};
use super::projector::{BooleanSum, sum_of_two};
use super::radial_boolean::RadialBoolean;
use crate::math::hermite::{along_cubic, cubic};
use crate::math::{Bary, Bounds, CYCLIC, Number};
use crate::mesh::TriangleId;
use crate::schemes::blending::Roles;
use crate::testing::*;
use crate::{Fit, Key, Points, Surface};

const PROBES: [Bary; 3] = [[0.2, 0.3, 0.5], [0.7, 0.1, 0.2], [0.05, 0.9, 0.05]];
const ONLY_TRIANGLE: TriangleId = TriangleId(0);

fn on_one_triangle(scheme: &str) -> Surface {
    let corners = Points::sites([[0.1, 0.0], [0.9, 0.3], [0.35, 0.8]]);
    fit(&corners, &with_function("franke"), scheme)
}

fn true_sides(surface: &Surface) -> FunctionOnTriangle {
    FunctionOnTriangle {
        function: surface.data.function.clone().unwrap(),
        triangle: surface.data.mesh.triangle(ONLY_TRIANGLE),
    }
}

#[track_caller]
fn assert_same_height(surface: &Surface, blend: &impl Blend, sides: &impl Sides, b: Bary) {
    let height = surface.patch(ONLY_TRIANGLE).height(b);
    assert_near(blend.at(sides, b), height, 1e-13);
}

/// Pₖ ⊕ Pᵢ ⊕ Pⱼ, of cubic projectors.
fn triple_sum([i, j, k]: [usize; 3]) -> impl Blend {
    BooleanSum::<_, 1, 0> {
        inner: sum_of_two::<1, 0>([i, j, k]),
        mended_side: i,
        matched_side: j,
    }
}

/// Barnhill & Little's discretisation of a function. Along each side it is Hermite's cubic. Its
/// slope across the side is the quadratic through the function's at the ends and the middle.
struct Discretised {
    truth: FunctionOnTriangle,
}

impl Discretised {
    fn of(surface: &Surface) -> Self {
        let truth = true_sides(surface);
        Self { truth }
    }
}

impl Sides for Discretised {
    fn near_side<T: Number>(&self, side: usize, b: [T; 3]) -> T {
        let FunctionOnTriangle { function, triangle } = &self.truth;
        let [i, j, k] = CYCLIC[side];
        let on_side = |t: f64| triangle.0[j].lerp(triangle.0[k], t);
        let [start, middle, end] = [0.0, 0.5, 1.0].map(|t| function.jet(on_side(t)));

        let edge = triangle.0[k] - triangle.0[j];
        let slopes = [start, end].map(|jet| jet.slope().dot(edge));
        let curve = cubic([start.value, end.value], slopes);

        let foot = triangle.foot([i, j, k]);
        let altitude = triangle.0[i] - on_side(foot);
        let [p, q, r] = [start, middle, end].map(|jet| jet.slope().dot(altitude));
        let cross_slope = [p, 4.0 * q - 3.0 * p - r, 2.0 * (p + r) - 4.0 * q, 0.0];

        // The point lies bᵢ altitudes from the side, at s along it.
        let s = b[k] + b[i] * foot;
        along_cubic(curve, s)[0] + b[i] * along_cubic(cross_slope, s)[0]
    }
}

#[test]
fn discretising_the_triple_sum_in_any_order_gives_bbg_12() {
    let surface = on_one_triangle("bbg-12");
    let sides = Discretised::of(&surface);
    let orders = [[0, 1, 2], [1, 0, 2], [2, 0, 1]];
    for (order, b) in orders.into_iter().zip(PROBES) {
        assert_same_height(&surface, &triple_sum(order), &sides, b);
    }
}

#[test]
fn discretising_the_radial_boolean_sum_gives_madison_12() {
    let surface = on_one_triangle("madison-12");
    let sides = Discretised::of(&surface);
    for b in PROBES {
        assert_same_height(&surface, &RadialBoolean::new(&sides), &sides, b);
    }
}

#[test]
fn on_a_formula_the_third_projector_adds_nothing() {
    let surface = on_one_triangle("bbg-transfinite");
    let sides = true_sides(&surface);
    let [first, second, third] = Roles::of(&sides.triangle).opposite_sides();
    for b in PROBES {
        assert_same_height(&surface, &triple_sum([second, first, third]), &sides, b);
    }
}

/// The largest error of a fit to `function` on Barnhill & Gregory's standard triangle.
fn error_on_standard_triangle(fit: &Fit, function: &str) -> f64 {
    let corners = Points::sites([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]);
    let surface = Surface::fit(&corners, &with_function(function), fit).unwrap();
    errors(&surface, Bounds::UNIT_SQUARE, 6).max
}

/// Theorem 4.3: at order n, ξⁱηʲ is reproduced if j < 2n or i + j < 3n.
fn assert_precision_set(n: usize, pair: f64, xi: &str, eta: &str) {
    let fit = Fit::known("boolean-sum")
        .with(Key::Order, n as f64)
        .with(Key::Projectors, pair);
    let error = |i, j| error_on_standard_triangle(&fit, &format!("({xi})^{i}*({eta})^{j}"));
    for i in 0..3 * n + 3 {
        for j in (0..3 * n).filter(|&j| j < 2 * n || i + j < 3 * n) {
            assert!(error(i, j) < 1e-12, "order {n}, pair {pair}: {i} {j}");
        }
    }
    assert!(error(n, 2 * n) > 1e-8, "order {n}, pair {pair}");
}

#[test]
fn boolean_sums_have_the_precision_sets_of_theorem_4_3() {
    let table_1 = [
        (12.0, "x", "y"),
        (13.0, "y-x", "y"),
        (21.0, "y", "x"),
        (23.0, "y-x", "x"),
        (31.0, "y", "y-x"),
        (32.0, "x", "y-x"),
    ];
    for order in 1..=3 {
        for (pair, xi, eta) in table_1 {
            assert_precision_set(order, pair, xi, eta);
        }
    }
}
