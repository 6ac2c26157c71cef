//! A program written against every public item of release 0.1.0 (commit 31874df). It must go on
//! compiling and passing unchanged: add a test for a new item, and edit none of these.

use serde::Serialize;
use serde::de::DeserializeOwned;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use tripatch::{
    Derivatives, Diagonals, Duplicates, Error, Field, Fit, Function, Key, Note, Optimise, Options,
    Outside, Points, Polyline, Result, Sample, Scheme, Surface, Triangulation, Volume,
};

const PYRAMID: [[f64; 3]; 5] = [
    [0., 0., 0.],
    [1., 0., 0.],
    [1., 1., 0.],
    [0., 1., 0.],
    [0.4, 0.5, 1.],
];

fn is_shareable<T: Send + Sync + Unpin + 'static>() {}
fn is_value<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn is_stored<T: PartialEq + Serialize + DeserializeOwned>() {}
fn is_name<T: Copy + Ord + Hash + Display + FromStr<Err = Error>>() {}

/// The match has no wildcard, so it stops compiling if the enum gains or loses a variant. The
/// variants keep their order, their numbers and their names.
macro_rules! assert_variants {
    ($enum:ident: $($variant:ident $name:literal),+) => {
        is_value::<$enum>();
        is_stored::<$enum>();
        is_name::<$enum>();
        for (number, variant) in [$($enum::$variant),+].into_iter().enumerate() {
            let name = match variant { $($enum::$variant => $name),+ };
            assert_eq!(variant as usize, number);
            assert_eq!(variant.to_string(), name);
            assert_eq!(name.parse(), Ok(variant));
            assert_eq!(serde_json::to_value(variant).unwrap(), name);
        }
    };
}

#[test]
fn enums_keep_their_variants() {
    assert_variants!(Derivatives: Exact "exact", Given "given", Plane "plane", Shepard "shepard",
        LeastSquares "least-squares", Spline "spline", Network "network");
    assert_variants!(Diagonals: Rising "rising", Falling "falling", Alternating "alternating");
    assert_variants!(Duplicates: Mean "mean", Median "median", First "first", Last "last",
        Min "min", Max "max", Error "error");
    assert_variants!(Field: Z "z", Zx "zx", Zy "zy", Zxx "zxx", Zxy "zxy", Zyy "zyy", W "w",
        Wx "wx", Wy "wy", Wz "wz", Slope "slope", Gaussian "gaussian", Mean "mean", Max "max",
        Min "min", Error "error");
    assert_variants!(Key: Iterations "iterations", Tension "tension", Gamma "gamma", Alpha "alpha",
        Beta0 "beta0", Beta1 "beta1", Beta2 "beta2", Order "order", Projectors "projectors");
    assert_variants!(Optimise: None "none", Altitude "altitude", Sphere "sphere");
    assert_variants!(Outside: Nan "nan", Nearest "nearest", Linear "linear");
    assert_variants!(Triangulation: Delaunay "delaunay", MinMaxAngle "min-max-angle");
}

#[test]
fn points_are_made_and_read() -> Result<()> {
    is_value::<Points>();
    is_stored::<Points>();
    assert!(Points::default().is_empty());
    assert_eq!(Points::sites([[0.0, 0.0]]).len(), 1_usize);
    assert_ne!(
        Points::surface(PYRAMID).with_gradients([[0.0; 2]; 5]),
        Points::surface(PYRAMID)
    );

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("points.csv");
    std::fs::write(&path, "a,b,c\n0,0,1\n1,0,\n0,1,3\n").unwrap();
    let (points, notes): (Points, Vec<Note>) = Points::read(&path, &["a", "b", "3"])?;
    assert_eq!(points.len(), 2);

    let scene = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/version-1.tripatch");
    assert_eq!(Points::read(scene, &[])?.0.len(), 6);

    is_value::<Note>();
    let note = notes.last().unwrap();
    let level = if note.is_warning() { "warning" } else { "note" };
    assert_eq!(note.to_string(), format!("{level}: {}", note.text()));
    assert_eq!(*note, note.clone());
    Ok(())
}

#[test]
fn options_have_their_members() -> Result<()> {
    is_value::<Options>();
    is_stored::<Options>();
    is_value::<Polyline>();
    is_stored::<Polyline>();
    is_value::<Function>();
    is_stored::<Function>();
    let function: Function = "x + 2*y".parse()?;
    assert_eq!(function.to_string(), "x + 2*y");
    assert_eq!(function.value([1.0, 2.0, 0.0]), 5.0);

    let mut options = Options::default();
    options.function = Some(function);
    options.duplicates = Duplicates::default();
    options.rescale = true;
    options.triangulation = Triangulation::default();
    options.diagonals = Diagonals::default();
    options.trim = 0.01;
    options.boundary = Vec::<Polyline>::new();
    options.breaklines = vec![Polyline {
        corners: vec![[0.1, 0.1], [0.9, 0.2]],
        heights: Vec::<f64>::new(),
    }];
    options.outside = Outside::default();
    options.optimise = Optimise::default();
    assert!(Polyline::default().corners.is_empty());

    let sites = Points::sites(PYRAMID.map(|[x, y, _]| [x, y]));
    let plane = Surface::fit(&sites, &options, &Fit::default())?;
    assert!((plane.height(0.5, 0.25) - 1.0).abs() < 1e-12);
    Ok(())
}

#[test]
fn surfaces_are_fitted_and_asked() -> Result<()> {
    is_shareable::<Surface>();
    is_value::<Fit>();
    is_stored::<Fit>();
    is_value::<Sample>();
    let options = Options::default().with_cells([[0_u32, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]]);
    let fit = Fit::new("kolb-seidel")?
        .with(Key::Tension, 2.0)
        .with_derivatives(Derivatives::Network)
        .with_edge_tension([0_u32, 4], 10.0);
    let surface = Surface::fit(&Points::surface(PYRAMID), &options, &fit)?;
    assert_eq!(surface.scheme().name(), "kolb-seidel");
    assert!(surface.notes().all(|note: &Note| !note.text().is_empty()));
    assert!(surface.slider_step(&fit, 1000_usize)? > 0_usize);

    let flat: Surface = surface.refit(&Fit::new("linear")?)?;
    let sample: Sample = flat.sample(0.2, 0.5);
    let copy = sample;
    assert_eq!(sample.get(Field::Z), copy.get(Field::Z));
    assert!((sample.get(Field::Zx) - 2.5).abs() < 1e-12);
    let grid: Vec<f64> = flat.grid([0.0, 0.4], [0.0, 0.5], [2_usize, 2], Field::Z)?;
    assert!((grid[3] - 1.0).abs() < 1e-12);
    Ok(())
}

#[test]
fn volumes_are_fitted_and_asked() -> Result<()> {
    is_shareable::<Volume>();
    let points = Points::volume([
        [0., 0., 0., 0.],
        [1., 0., 0., 1.],
        [0., 1., 0., 2.],
        [0., 0., 1., 3.],
    ]);
    let options = Options::default().with_cells([[0, 1, 2, 3]]);
    let volume = Volume::fit(&points, &options, &Fit::new("tetra-linear")?)?;
    assert_eq!(volume.scheme().name(), "tetra-linear");
    assert_eq!(volume.notes().count(), 0);
    assert!((volume.value(0.1, 0.1, 0.1) - 0.6).abs() < 1e-12);
    assert!((volume.sample(0.1, 0.1, 0.1).get(Field::Wz) - 3.0).abs() < 1e-12);
    Ok(())
}

#[test]
fn schemes_keep_their_names() -> Result<()> {
    is_value::<&'static Scheme>();
    let names = "linear bounded clough-tocher ct-cubic kashyap quartic-ct mnn kolb-seidel pottmann \
                 quintic nonic nonic-full bbg bbg-12 madison madison-12 barnhill-gregory \
                 barnhill-gregory-9 triangular-shepard boolean-sum trilinear bbg-transfinite \
                 radial radial-boolean tetra-linear tetra-bbg tetra-bbg-28 \
                 tetra-radial tetra-transfinite";
    let all = Scheme::all();
    for name in names.split(' ') {
        let scheme: &'static Scheme = Scheme::named(name)?;
        let summary: &'static str = scheme.summary();
        assert!(!summary.is_empty() && all.clone().any(|other| other == scheme));
    }
    Ok(())
}

#[test]
fn an_error_is_a_standard_one() {
    fn is_error<T: std::error::Error + Eq>(_: &T) {}
    is_value::<Error>();
    let error: Error = Fit::new("no-such-scheme").unwrap_err();
    is_error(&error);
    assert!(error.to_string().contains("no-such-scheme"));
}

#[cfg(feature = "app")]
const _: fn() -> std::process::ExitCode = tripatch::run;
