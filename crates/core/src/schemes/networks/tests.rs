//! The networks against independent values, and on meshes that are hard for them.

use crate::math::Bounds;
use crate::math::random::Random;
use crate::points::Row;
use crate::points::examples::lattice;
use crate::testing::*;
use crate::{Derivatives, Fit, Key, Options, Points, Quantity, Surface};
use glam::DVec2;

/// Kolb & Seidel's second example: Lyche and Mørken's function on 6 × 6 points.
fn on_lattice(fit: &Fit) -> Surface {
    Surface::fit(&lattice(0..=5, 5), &with_function("lyche-morken"), fit).unwrap()
}

fn gamma(gamma: f64) -> Fit {
    Fit::known("kolb-seidel").with(Key::Gamma, gamma)
}

fn alpha(alpha: f64) -> Fit {
    Fit::known("mnn").with(Key::Alpha, alpha)
}

#[test]
fn heights_match_a_computation_in_seventy_digits() {
    #[rustfmt::skip]
    let sites = [[0.13, 0.07], [0.5, 0.45], [0.31, 0.78], [0.95, 0.1], [0.7, 0.6]];
    #[rustfmt::skip]
    let table = [
        (gamma(0.1),
            [0.544969642283, 0.281402180575, 0.147460534900, 0.561733040073, 0.153757317322]),
        (gamma(1.0),
            [0.545247850946, 0.281459638420, 0.147396990228, 0.562026385284, 0.153713616044]),
        (gamma(10.0),
            [0.558246192757, 0.283232904182, 0.144604572008, 0.576397373374, 0.151935474449]),
        (Fit::known("mnn"),
            [0.567221948540, 0.275927692016, 0.142613415923, 0.591111291900, 0.151800878942]),
        (alpha(5.0),
            [0.570048283228, 0.273678987550, 0.142796168604, 0.591381174840, 0.152071698449]),
    ];
    for (fit, heights) in table {
        assert_heights(&on_lattice(&fit), &sites, &heights, 1e-10);
    }
    // The curves above all come from series. These come from exponentials.
    let taut = on_lattice(&gamma(100.0));
    assert_heights(&taut, &sites[..1], &[0.568314609810], 1e-10);
}

#[test]
fn derivatives_match_a_computation_in_seventy_digits() {
    let sample = on_lattice(&gamma(10.0)).sample(0.31, 0.78);
    assert_near(sample.value(Quantity::Zx), -0.0780805076, 1e-9);
    assert_near(sample.value(Quantity::Zy), 0.1764300831, 1e-9);
    assert_near(sample.value(Quantity::Zxx), 1.2987986176, 1e-9);
    assert_near(sample.value(Quantity::Zxy), -4.4339013671, 1e-9);
    assert_near(sample.value(Quantity::Zyy), 7.0535110514, 1e-9);
}

#[test]
fn the_guard_holds_a_vertex_whose_edges_nearly_share_two_directions() {
    let points = Points::sites(SQUARE.into_iter().chain([[0.5, 0.501]]));
    let surface = Surface::fit(&points, &with_function("lyche-morken"), &gamma(1.0)).unwrap();
    // Without the guard it is 0.4519.
    assert_near(surface.height(0.5, 0.25), 0.4665264955, 1e-9);
}

/// `fit` with the tension of each edge of `base` multiplied by a factor from 0.1 to 10.
fn with_random_edge_tensions(mut fit: Fit, base: &Surface, random: &mut Random) -> Fit {
    let data = &base.data;
    for side in data.mesh.edges() {
        let ends = data.mesh.ends(side);
        let rows = ends.map(|vertex| data.rows[vertex].unwrap().0);
        fit = fit.with_edge_tension(rows, 10_f64.powf(2.0 * random.unit() - 1.0));
    }
    fit
}

/// On a uniform grid, even the printed δ can pass for C2.
#[test]
fn continuity_holds_on_irregular_meshes_with_any_tension_on_each_edge() {
    let options = Options {
        trim: 0.1,
        ..with_function("franke")
    };
    let orders = [
        ("kolb-seidel", 2),
        ("pottmann", 2),
        ("nonic", 2),
        ("nonic-full", 2),
        ("mnn", 1),
        ("quintic", 1),
    ];
    for seed in 0..5 {
        let mut random = Random(seed);
        let base = fit(&jittered(6, 0.7, seed), &options, "linear");
        for (scheme, order) in orders {
            let tension = 30_f64.powf(random.unit()) / 3.0;
            let even_fit = Fit::known(scheme).with(Key::Tension, tension);
            let uneven_fit = with_random_edge_tensions(even_fit.clone(), &base, &mut random);
            let even = base.refit(&even_fit).unwrap();
            let uneven = base.refit(&uneven_fit).unwrap();
            assert_eq!(continuity(&even), order, "{scheme}");
            assert_eq!(continuity(&uneven), order, "{scheme}");
            let differs = (even.height(0.4, 0.3) - uneven.height(0.4, 0.3)).abs() > 1e-6;
            assert_eq!(differs, even.report.tension.is_some(), "{scheme}");
        }
    }
}

/// Corollary 2. The gap in height falls like 1/γ, as (8) and (9) give.
#[test]
fn edge_curves_tend_to_nielsons_as_gamma_grows() {
    let nielson = fit(&jittered(6, 0.7, 1), &with_function("franke"), "mnn");
    let mesh = &nielson.data.mesh;
    let largest_gap = |tension| {
        let surface = nielson.refit(&gamma(tension)).unwrap();
        let mut largest = 0.0_f64;
        for side in mesh.edges() {
            let [from, to] = mesh.segment(side);
            let at = from.lerp(to, 0.4);
            largest = largest.max((surface.local_height(at) - nielson.local_height(at)).abs());
        }
        largest
    };
    let gaps = [1e2, 1e3, 1e4, 1e5].map(largest_gap);
    for pair in gaps.windows(2) {
        assert!(pair[1] < pair[0] / 5.0, "{gaps:?}");
    }
    assert!(gaps[3] < 1e-4, "{gaps:?}");
}

fn assert_finite_at_corners_on_sides_and_inside(surface: &Surface) {
    let probes = [
        [1.0, 0.0, 0.0],
        [0.0, 0.0, 1.0],
        [0.0, 0.5, 0.5],
        [0.2, 0.3, 0.5],
    ];
    for id in surface.data.mesh.ids() {
        let patch = surface.patch(id);
        assert!(probes.iter().all(|&b| patch.jet(b).is_finite()));
    }
}

#[test]
fn all_is_finite_over_the_sliders_range_on_nearly_regular_grids_and_slivers() {
    let near_the_border = [[0.5, 1e-5], [0.3, 0.6], [0.999_99, 0.4]];
    let slivers = Points::sites(SQUARE.into_iter().chain(near_the_border));
    for (sites, largest_error) in [
        (jittered(10, 1e-5, 1), 0.1),
        (scattered(60, 2), 5.0),
        (slivers, 5.0),
    ] {
        let points = sampled(&sites, "franke");
        let base = fit(&points, &with_function("franke"), "linear");
        for scheme in ["kolb-seidel", "mnn", "pottmann"] {
            for tension in [0.1, 1.0, 4.0, 100.0] {
                let fit = Fit::known(scheme).with(Key::Tension, tension);
                let surface = base.refit(&fit).unwrap();
                assert_finite_at_corners_on_sides_and_inside(&surface);
                let error = errors(&surface, Bounds::UNIT_SQUARE, 30).max;
                assert!(error < largest_error, "{scheme} {tension}");
            }
        }
    }
}

#[test]
fn unusable_tensions_are_refused() {
    let base = on_lattice(&gamma(1.0));
    for (key, value) in [
        (Key::Tension, -1.0),
        (Key::Tension, f64::NAN),
        (Key::Gamma, f64::INFINITY),
        (Key::Gamma, 0.0),
    ] {
        let fit = Fit::known("kolb-seidel").with(key, value);
        assert_refused(base.refit(&fit), &key.to_string());
    }
}

#[test]
fn a_gradient_set_at_one_point_is_kept() {
    let mut points = sampled(&jittered(5, 0.5, 1), "franke");
    points.gradients = vec![None; points.len()];
    points.gradients[Row(12)] = Some([3.0, -2.0, 0.0]);
    let [x, y, _] = points.sites[12];
    for scheme in ["kolb-seidel", "mnn", "nonic", "clough-tocher"] {
        let sample = fit(&points, &Options::default(), scheme).sample(x, y);
        assert_near(
            sample.value(Quantity::Zx) - sample.value(Quantity::Zy),
            5.0,
            1e-8,
        );
    }
}

#[test]
fn large_meshes_reproduce_what_the_energy_allows() {
    // One point more than the solver factors, so that it iterates.
    let points = scattered(20_001, 4);
    let inner = Bounds::of_flat([DVec2::splat(0.01), DVec2::splat(0.99)]);
    for (scheme, function) in [
        ("kolb-seidel", "plane"),
        ("mnn", "plane"),
        ("pottmann", "x^2 - 3*x*y + y"),
    ] {
        let fit = Fit::known(scheme).with_derivatives(Derivatives::Network);
        let surface = Surface::fit(&points, &with_function(function), &fit).unwrap();
        let error = errors(&surface, inner, 40).max;
        assert!(error < 1e-7, "{scheme} {error}");
    }
}
