//! The kernels, on random points of Franke's function: `cargo bench --bench kernels`.

use divan::{Bencher, black_box};
use tripatch::{Derivatives, Field, Fit, Function, Options, Points, Polyline, Surface, Volume};

const SCHEMES: [&str; 7] = [
    "linear",
    "bounded",
    "clough-tocher",
    "quartic-ct",
    "bbg",
    "nonic",
    "kolb-seidel",
];

const ESTIMATES: [Derivatives; 4] = [
    Derivatives::Plane,
    Derivatives::LeastSquares,
    Derivatives::Spline,
    Derivatives::Network,
];

/// Random points of the unit cube, from a linear congruential generator.
fn sites(count: usize) -> impl Iterator<Item = [f64; 3]> {
    let mut state = 1_u64;
    let mut random = move || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 11) as f64 / (1_u64 << 53) as f64
    };
    (0..count).map(move |_| [random(), random(), random()])
}

fn franke(count: usize) -> Points {
    let function: Function = "franke".parse().unwrap();
    Points::surface(sites(count).map(|site| [site[0], site[1], function.value(site)]))
}

fn fitted(points: &Points, scheme: &str) -> Surface {
    Surface::fit(points, &Options::default(), &Fit::new(scheme).unwrap()).unwrap()
}

#[divan::bench(args = [10_000, 100_000], sample_count = 10)]
fn triangulate(bencher: Bencher, count: usize) {
    let points = franke(count);
    bencher.bench(|| fitted(&points, "linear"));
}

#[divan::bench(args = ESTIMATES, sample_count = 10)]
fn estimate_derivatives_at_10_000_points(bencher: Bencher, source: Derivatives) {
    let points = franke(10_000);
    // A plane gives no Hessian, which the quintic would then take from the spline.
    let scheme = if source == Derivatives::Plane {
        "bounded"
    } else {
        "quintic"
    };
    let fit = Fit::new(scheme).unwrap().with_derivatives(source);
    bencher
        .with_inputs(|| fitted(&points, "linear"))
        .bench_refs(|surface| surface.refit(&fit));
}

#[divan::bench(args = SCHEMES, sample_count = 20)]
fn heights_on_512_by_512(bencher: Bencher, scheme: &str) {
    let surface = fitted(&franke(1000), scheme);
    bencher.bench(|| surface.grid([0.0, 1.0], [0.0, 1.0], [512, 512], Field::Z));
}

#[divan::bench(args = SCHEMES, sample_count = 20)]
fn tessellate_100_000_samples(bencher: Bencher, scheme: &str) {
    let surface = fitted(&franke(1000), scheme);
    let fit = Fit::new(scheme).unwrap();
    bencher.bench(|| surface.slider_step(&fit, 100_000));
}

#[divan::bench(sample_count = 20)]
fn locate_and_evaluate_10_000_queries(bencher: Bencher) {
    let surface = fitted(&franke(100_000), "clough-tocher");
    bencher.bench(|| {
        sites(10_000)
            .map(|[_, x, y]| surface.height(x, y))
            .sum::<f64>()
    });
}

/// Each line is about seven points long, at 100,000 points.
fn with_1000_breaklines() -> Options {
    let line = |[turn, x, y]: [f64; 3]| {
        let start = [x, y].map(|share| 0.03 + 0.94 * share);
        let (sine, cosine) = (std::f64::consts::TAU * turn).sin_cos();
        Polyline {
            corners: vec![start, [start[0] + 0.02 * cosine, start[1] + 0.02 * sine]],
            heights: Vec::new(),
        }
    };
    let mut options = Options::default();
    options.breaklines = sites(1000).map(line).collect();
    options
}

/// From the points to a grid, since patches are built when they are read.
#[divan::bench(consts = [false, true], args = ["clough-tocher", "nonic", "kolb-seidel"], sample_count = 5)]
fn crease_100_000_points_along_1000_lines<const CREASE: bool>(bencher: Bencher, scheme: &str) {
    let points = franke(100_000);
    let options = with_1000_breaklines();
    let fit = Fit::new(scheme).unwrap().with_creases(CREASE);
    bencher.bench(|| million_heights(&Surface::fit(&points, &options, &fit).unwrap()));
}

fn million_heights(surface: &Surface) -> usize {
    let grid = surface.grid([0.0, 1.0], [0.0, 1.0], [1000, 1000], Field::Z);
    grid.unwrap().len()
}

/// Beside a grid of 1000², when `MEASURE` is false.
#[divan::bench(consts = [false, true], args = SCHEMES, sample_count = 5)]
fn measure_1000_points<const MEASURE: bool>(bencher: Bencher, scheme: &str) {
    measure_or_grid(bencher, &fitted(&franke(1000), scheme), MEASURE);
}

#[divan::bench(consts = [false, true], args = SCHEMES, sample_count = 5)]
fn measure_100_000_points<const MEASURE: bool>(bencher: Bencher, scheme: &str) {
    measure_or_grid(bencher, &fitted(&franke(100_000), scheme), MEASURE);
}

fn measure_or_grid(bencher: Bencher, surface: &Surface, measures: bool) {
    if measures {
        bencher.bench(|| surface.measure(0.4).unwrap());
    } else {
        bencher.bench(|| million_heights(surface));
    }
}

#[divan::bench(sample_count = 10)]
fn mesh_and_fit_a_volume_of_10_000_points(bencher: Bencher) {
    let points = Points::volume(sites(10_000).map(|[x, y, z]| [x, y, z, x * y - z]));
    bencher.bench(|| {
        Volume::fit(
            black_box(&points),
            &Options::default(),
            &Fit::new("tetra-bbg").unwrap(),
        )
    });
}

fn main() {
    divan::main();
}
