//! Columns, batches, new values, grids, meshes and contours, through the public interface.

use std::f64::consts::TAU;
use tripatch::{
    Duplicates, ErrorKind, Field, Fit, Options, Outside, Points, Polyline, Scheme, Smoothing,
    Surface, Volume,
};

/// An evenly spread coordinate: the fractional parts of the multiples of `step`.
fn spread(count: u32, step: f64) -> Vec<f64> {
    (1..=count).map(|k| (f64::from(k) * step).fract()).collect()
}

struct Plane {
    x: Vec<f64>,
    y: Vec<f64>,
}

impl Plane {
    fn new(count: u32) -> Self {
        Self {
            x: spread(count, 0.754_877_67),
            y: spread(count, 0.569_840_29),
        }
    }

    fn sites(&self) -> Vec<[f64; 2]> {
        self.x.iter().zip(&self.y).map(|(&x, &y)| [x, y]).collect()
    }

    fn sampled(&self, function: impl Fn(f64, f64) -> f64) -> Vec<f64> {
        self.sites()
            .into_iter()
            .map(|[x, y]| function(x, y))
            .collect()
    }

    fn points(&self, values: &[f64]) -> Points {
        Points::from_columns(&[&self.x, &self.y], values).unwrap()
    }
}

fn wave(x: f64, y: f64) -> f64 {
    (3.0 * x).sin() * (2.0 * y).cos()
}

fn bowl(x: f64, y: f64) -> f64 {
    (x - 0.5).powi(2) + (y - 0.5).powi(2)
}

fn fit(points: &Points, scheme: &str) -> Surface {
    Surface::fit(points, &Options::default(), &Fit::new(scheme).unwrap()).unwrap()
}

/// In and round the unit square.
fn queries(count: u32) -> Vec<[f64; 2]> {
    let pairs = spread(count, 0.618_033_99)
        .into_iter()
        .zip(spread(count, 0.414_213_57));
    pairs.map(|(x, y)| [1.2 * x - 0.1, 1.2 * y - 0.1]).collect()
}

/// NaN equals NaN here.
fn is_same(one: &[f64], other: &[f64]) -> bool {
    let agree = |(a, b): (&f64, &f64)| a == b || (a.is_nan() && b.is_nan());
    one.len() == other.len() && one.iter().zip(other).all(agree)
}

fn ring() -> Vec<Polyline> {
    let corners = vec![[0.2, 0.2], [0.8, 0.25], [0.7, 0.8], [0.5, 0.5], [0.25, 0.7]];
    vec![Polyline {
        corners,
        heights: Vec::new(),
    }]
}

#[test]
fn a_batch_gives_just_what_single_queries_do_with_every_scheme() {
    let plane = Plane::new(60);
    let mut options = Options::default();
    options.function = Some("franke".parse().unwrap());
    options.outside = Outside::Linear;
    let first = Surface::fit(&plane.points(&[]), &options, &Fit::new("linear").unwrap()).unwrap();
    let sites = [queries(1500), plane.sites(), vec![[f64::NAN, 0.5]]].concat();
    let fields = [Field::Mean, Field::Z, Field::Zxy, Field::Error];

    let refitted = Scheme::all().flat_map(|scheme| first.refit(&Fit::new(scheme.name()).unwrap()));
    let surfaces: Vec<_> = refitted.collect();
    assert!(surfaces.len() > 20);
    for surface in surfaces {
        let name = surface.scheme().name();
        let heights: Vec<_> = sites.iter().map(|&[x, y]| surface.height(x, y)).collect();
        assert!(
            is_same(&surface.evaluate(&sites, &[Field::Z]).unwrap(), &heights),
            "{name}"
        );
        let row = |&[x, y]: &[f64; 2]| fields.map(|field| surface.sample(x, y).get(field));
        let table: Vec<_> = sites.iter().flat_map(row).collect();
        assert!(
            is_same(&surface.evaluate(&sites, &fields).unwrap(), &table),
            "{name}"
        );
    }
}

#[test]
fn a_batch_of_many_parts_keeps_its_order() {
    let plane = Plane::new(300);
    let mut options = Options::default();
    options.outside = Outside::Linear;
    let points = plane.points(&plane.sampled(|x, y| x + 2.0 * y));
    let surface = Surface::fit(&points, &options, &Fit::new("linear").unwrap()).unwrap();
    let sites = queries(40_000);
    let table = surface.evaluate(&sites, &[Field::Z; 3]).unwrap();
    for ([x, y], row) in sites.into_iter().zip(table.chunks(3)) {
        assert!((row[2] - x - 2.0 * y).abs() < 1e-9);
    }
    assert!(surface.evaluate(&[], &[Field::Z]).unwrap().is_empty());
}

#[test]
fn new_values_give_the_surface_of_a_fresh_fit() {
    let mut plane = Plane::new(80);
    // Three rows at one site.
    plane.x.extend([plane.x[7]; 2]);
    plane.y.extend([plane.y[7]; 2]);
    let old = plane.sampled(bowl);
    let mut new = plane.sampled(wave);
    new[80] += 0.02;
    new[81] -= 0.05;

    let changes: [fn(&mut Options); 6] = [
        |_| {},
        |options| options.duplicates = Duplicates::Max,
        |options| options.duplicates = Duplicates::Last,
        |options| options.mask = ring(),
        |options| options.boundary = ring(),
        |options| options.function = Some("x*y".parse().unwrap()),
    ];
    let fits = ["auto", "clough-tocher", "kolb-seidel"].map(|name| Fit::new(name).unwrap());
    let smoothed = Fit::default().with_smoothing(Smoothing::Share(0.3));
    let heights = |surface: &Surface| surface.evaluate(&queries(300), &[Field::Z]).unwrap();
    for change in changes {
        let mut options = Options::default();
        change(&mut options);
        let first = Surface::fit(&plane.points(&old), &options, &fits[2]).unwrap();
        for fit in fits.iter().chain([&smoothed]) {
            let fresh = Surface::fit(&plane.points(&new), &options, fit).unwrap();
            let twice = first
                .refit_to(&old, fit)
                .unwrap()
                .refit_to(&new, fit)
                .unwrap();
            assert!(
                is_same(&heights(&twice), &heights(&fresh)),
                "{options:?} {fit:?}"
            );
            assert!(
                twice
                    .notes()
                    .any(|note| note.text().contains("values differed at 1 site"))
            );
        }
    }
}

#[test]
fn a_factor_that_sets_of_values_share_is_not_used_at_another_tension() {
    let plane = Plane::new(50);
    let values = plane.sampled(wave);
    let points = plane.points(&values);
    let first = fit(&points, "linear");
    for tension in [1.0, 1.0, 9.0] {
        let fit = Fit::new("mnn")
            .unwrap()
            .with(tripatch::Key::Tension, tension);
        let fresh = Surface::fit(&points, &Options::default(), &fit).unwrap();
        assert_eq!(
            first.refit_to(&values, &fit).unwrap().height(0.4, 0.6),
            fresh.height(0.4, 0.6)
        );
    }
}

#[test]
fn nothing_is_extrapolated_along_a_very_short_axis() {
    let [start, end] = [1.7e9, 1.73e9];
    let points = Points::surface([
        [start, 0.0, 1.0],
        [end, 0.0, 2.0],
        [end, 1.0, 3.0],
        [start, 1.0, 4.0],
    ]);
    let surface = fit(&points, "linear");
    assert!(surface.height(1.71e9, 1.0).is_finite() && surface.height(1.71e9, 1.01).is_nan());
}

#[test]
fn columns_that_do_not_fit_are_refused() {
    let plane = Plane::new(10);
    let [x, y] = [&plane.x[..], &plane.y[..]];
    let kind = |points: tripatch::Result<Points>| points.unwrap_err().kind();
    assert_eq!(kind(Points::from_columns(&[x], y)), ErrorKind::Argument);
    assert_eq!(
        kind(Points::from_columns(&[x, &y[1..]], x)),
        ErrorKind::Data
    );
    assert_eq!(
        kind(Points::from_columns(&[x, y], &x[1..])),
        ErrorKind::Data
    );
    assert_eq!(
        kind(plane.points(x).with_derivative_columns(&[x, x, x])),
        ErrorKind::Argument
    );
    assert_eq!(
        kind(plane.points(x).with_derivative_columns(&[x, &y[1..]])),
        ErrorKind::Data
    );

    let surface = fit(&plane.points(x), "linear");
    let refusal = |values: &[f64]| {
        surface
            .refit_to(values, &Fit::default())
            .err()
            .unwrap()
            .to_string()
    };
    assert!(refusal(&y[1..]).contains("length of 9"));
    assert!(refusal(&[f64::NAN; 10]).starts_with("point 1: every number must be finite"));
    assert!(surface.contours(Field::Z, Some(&[f64::NAN])).is_err());
    assert!(surface.evaluate(&[[0.5, 0.5]], &[Field::W]).is_err());
}

#[test]
fn columns_of_derivatives_let_a_quintic_reproduce_a_quartic() {
    let plane = Plane::new(12);
    let derivatives = [
        plane.sampled(|x, y| 3.0 * x * x * y),
        plane.sampled(|x, y| x.powi(3) + 2.0 * y),
        plane.sampled(|x, y| 6.0 * x * y),
        plane.sampled(|x, _| 3.0 * x * x),
        plane.sampled(|_, _| 2.0),
    ];
    let points = plane.points(&plane.sampled(|x, y| x.powi(3) * y + y * y));
    let points = points.with_derivative_columns(&derivatives.each_ref().map(Vec::as_slice));
    let height = fit(&points.unwrap(), "quintic").height(0.5, 0.4);
    assert!((height - 0.21).abs() < 1e-12);
}

#[test]
fn a_bowls_contour_is_a_circle_and_its_mesh_lies_on_it() {
    let plane = Plane::new(100);
    let surface = fit(&plane.points(&plane.sampled(bowl)), "clough-tocher");

    let contours = surface.contours(Field::Z, Some(&[0.09])).unwrap();
    let [circle] = &contours[0].lines[..] else {
        panic!("not one line")
    };
    let step = |pair: &[[f64; 2]]| (pair[1][0] - pair[0][0]).hypot(pair[1][1] - pair[0][1]);
    let length: f64 = circle.windows(2).map(step).sum();
    assert!((length - 0.3 * TAU).abs() < 1e-3 && circle.first() == circle.last());

    let mesh = surface.mesh(Some(3)).unwrap();
    assert_eq!(
        mesh.triangles.len(),
        9 * surface.mesh(Some(1)).unwrap().triangles.len()
    );
    assert!(
        mesh.points
            .iter()
            .all(|&[x, y, z]| (z - bowl(x, y)).abs() < 1e-10)
    );
}

#[test]
fn a_volume_takes_new_values_and_gives_batches_grids_and_isosurfaces() {
    let [x, y, z] = [0.819_172_51, 0.671_043_61, 0.549_700_48].map(|step| spread(200, step));
    let ball = |[x, y, z]: [f64; 3]| bowl(x, y) + (z - 0.5).powi(2);
    let values: Vec<_> = (0..200).map(|k| ball([x[k], y[k], z[k]])).collect();
    let points = Points::from_columns(&[&x, &y, &z], &x).unwrap();
    let linear = Fit::new("tetra-linear").unwrap();
    let first = Volume::fit(&points, &Options::default(), &linear).unwrap();
    let refitted = first.refit_to(&values, &linear).unwrap();
    let volume = refitted.refit(&Fit::new("tetra-bbg").unwrap()).unwrap();

    let table = volume
        .evaluate(&[[2.0; 3], [0.4, 0.5, 0.7]], &[Field::W, Field::Wz])
        .unwrap();
    assert!(table[0].is_nan() && (table[2] - 0.05).abs() < 1e-9 && (table[3] - 0.4).abs() < 1e-9);
    let grid = volume
        .grid([0.3, 0.6], [0.4, 0.5], [0.35, 0.7], [4, 2, 2], Field::W)
        .unwrap();
    assert!((grid[8 + 1] - ball([0.4, 0.4, 0.7])).abs() < 1e-9);
    // A vertex is placed by a fixed few steps of regula falsi, which converges only linearly. On
    // edges this long, some are left more than 1e-4 from the level.
    let sphere = volume.isosurface(0.09, Some(4)).unwrap();
    assert!(
        sphere
            .points
            .iter()
            .all(|&point| (ball(point) - 0.09).abs() < 1e-3)
    );
    // Euler's formula for a closed surface with no handle.
    assert_eq!(sphere.points.len(), sphere.triangles.len() / 2 + 2);
}
