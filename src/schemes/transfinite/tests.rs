use super::OnTriangle;
use super::projector::{Blend, Edges, Mended, Projector};
use super::radial::RadialBoolean;
use crate::math::hermite::{along_cubic, cubic};
use crate::math::{Bounds, CYCLIC, Number};
use crate::mesh::TriangleId;
use crate::testing::*;
use crate::{Fit, Key, Points, Surface};

const PROBES: [[f64; 3]; 3] = [[0.2, 0.3, 0.5], [0.7, 0.1, 0.2], [0.05, 0.9, 0.05]];

fn one_triangle(scheme: &str) -> (Surface, OnTriangle) {
    let surface = fit(
        &Points::sites([[0.1, 0.0], [0.9, 0.3], [0.35, 0.8]]),
        &with_function("franke"),
        scheme,
    );
    let edges = OnTriangle {
        function: surface.data.function.clone().unwrap(),
        triangle: surface.data.mesh.triangle(TriangleId(0)),
    };
    (surface, edges)
}

fn triple_sum([i, j, k]: [usize; 3]) -> impl Blend {
    let pair = Mended::<_, 1, 0> {
        inner: Projector::<1, 0> { between: [i, k] },
        side: j,
        from: k,
    };
    Mended::<_, 1, 0> {
        inner: pair,
        side: i,
        from: j,
    }
}

/// Hermite's cubic along each side, and the quadratic slope across it that the function has at its ends and middle.
struct Discretised(OnTriangle);

impl Edges for Discretised {
    fn near_side<T: Number>(&self, side: usize, b: [T; 3]) -> T {
        let (order @ [i, j, k], v) = (CYCLIC[side], self.0.triangle.0);
        let foot = self.0.triangle.foot(order);
        let [start, middle, end] = [0.0, 0.5, 1.0].map(|t| self.0.function.jet(v[j].lerp(v[k], t)));
        let curve = cubic(
            [start.value, end.value],
            [start, end].map(|jet| jet.slope().dot(v[k] - v[j])),
        );
        let [p, q, r] =
            [start, middle, end].map(|jet| jet.slope().dot(v[i] - v[j].lerp(v[k], foot)));
        let s = b[k] + b[i] * foot;
        along_cubic(curve, s)[0]
            + b[i] * along_cubic([p, 4.0 * q - 3.0 * p - r, 2.0 * (p + r) - 4.0 * q, 0.0], s)[0]
    }
}

#[test]
fn discretising_the_triple_sum_in_any_order_gives_bbg_12() {
    let (surface, edges) = one_triangle("bbg-12");
    let edges = Discretised(edges);
    for (order, b) in [[0, 1, 2], [1, 0, 2], [2, 0, 1]].into_iter().zip(PROBES) {
        assert_near(
            triple_sum(order).at(&edges, b),
            surface.patch(TriangleId(0)).height(b),
            1e-13,
        );
    }
}

#[test]
fn discretising_the_radial_boolean_sum_gives_madison_12() {
    let (surface, edges) = one_triangle("madison-12");
    let edges = Discretised(edges);
    for b in PROBES {
        assert_near(
            RadialBoolean::new(&edges).at(&edges, b),
            surface.patch(TriangleId(0)).height(b),
            1e-13,
        );
    }
}

#[test]
fn on_a_formula_the_third_projector_adds_nothing() {
    let (surface, edges) = one_triangle("bbg-transfinite");
    let [z, a, r] = crate::schemes::blending::corner_roles(&edges.triangle);
    for b in PROBES {
        assert_near(
            triple_sum([a, z, r]).at(&edges, b),
            surface.patch(TriangleId(0)).height(b),
            1e-13,
        );
    }
}

#[test]
fn boolean_sums_have_the_precision_sets_of_theorem_4_3() {
    let points = Points::sites([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]);
    let table = [
        (12, "x", "y"),
        (13, "y-x", "y"),
        (21, "y", "x"),
        (23, "y-x", "x"),
        (31, "y", "y-x"),
        (32, "x", "y-x"),
    ];
    for (n, (pair, xi, eta)) in (1..=3).flat_map(|n| table.map(|row| (n, row))) {
        let error = |i: usize, j: usize| {
            let fit = Fit::known("boolean-sum")
                .with(Key::Order, n as f64)
                .with(Key::Projectors, f64::from(pair));
            errors(
                &Surface::fit(
                    &points,
                    &with_function(&format!("({xi})^{i}*({eta})^{j}")),
                    &fit,
                )
                .unwrap(),
                Bounds::UNIT_SQUARE,
                6,
            )
            .max
        };
        for (i, j) in (0..3 * n + 3)
            .flat_map(|i| (0..3 * n).map(move |j| (i, j)))
            .filter(|&(i, j)| j < 2 * n || i + j < 3 * n)
        {
            assert!(error(i, j) < 1e-12, "order {n}, pair {pair}: {i} {j}");
        }
        assert!(error(n, 2 * n) > 1e-8, "order {n}, pair {pair}");
    }
}
