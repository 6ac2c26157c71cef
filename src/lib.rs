//! Smooth surfaces through scattered points, with exact slopes and curvature.
//!
//! ```
//! use tripatch::{Field, Fit, Key, Options, Points, Surface};
//!
//! let x = [0.0, 1.0, 1.0, 0.0, 0.4];
//! let y = [0.0, 0.0, 1.0, 1.0, 0.5];
//! let z = [0.0, 0.0, 0.0, 0.0, 1.0];
//! let points = Points::from_columns(&[&x, &y], &z)?;
//! let fit = Fit::new("kolb-seidel")?.with(Key::Tension, 2.0);
//! let surface = Surface::fit(&points, &Options::default(), &fit)?;
//!
//! assert_eq!(surface.height(0.4, 0.5), 1.0);
//! assert!(surface.height(2.0, 2.0).is_nan());
//!
//! let curvatures = surface.evaluate(&[[0.45, 0.5], [0.4, 0.45]], &[Field::Gaussian])?;
//! assert!(curvatures.iter().all(|&curvature| curvature > 0.0));
//! # Ok::<(), tripatch::Error>(())
//! ```
//!
//! [`Points`] hold the data, [`Options`] say how they are cleaned and meshed, and a [`Fit`] names a
//! [`Scheme`] with its parameters. A [`Surface`] is z(x, y), and a [`Volume`] is w(x, y, z).
//!
//! | To | Call | In `examples/` |
//! |---|---|---|
//! | Fit a program's own numbers | [`Points::from_columns`], [`Surface::fit`] | `slices.rs` |
//! | Fit a file | [`Points::read`] | `terrain.rs` |
//! | Get heights, derivatives and curvature at many sites | [`Surface::evaluate`] | `curvature.rs` |
//! | Try other schemes on one mesh | [`Surface::refit`] | `schemes.rs` |
//! | Fit many sets of values on one mesh | [`Surface::refit_to`] | `time_steps.rs` |
//! | Make a grid | [`Surface::grid`] | `terrain.rs` |
//! | Make contours | [`Surface::contours`] | `contours.rs` |
//! | Make a mesh | [`Surface::mesh`] | `mesh.rs` |
//! | Rank schemes, sweep a parameter, or measure convergence | [`FitRequest::rank`], [`FitRequest::sweep`], [`FitRequest::convergence`] | |
//! | Measure volumes and extremes, or cut and fill | [`Surface::measure`], [`Surface::minus`] | |
//! | Take a profile | [`Interpolator::section`] | |
//! | Do the same in space | [`Volume::fit`] | `volume.rs` |
//!
//! A fit that succeeds may still have warnings, such as of overshoot: show [`Surface::notes`] to
//! your user. A fit that fails returns an [`Error`], whose [`ErrorKind`] a program can match:
//!
//! ```
//! use tripatch::{ErrorKind, Fit, Options, Points, Surface};
//!
//! let on_a_line = Points::surface([[0., 0., 1.], [1., 1., 2.], [2., 2., 0.]]);
//! let refusal = Surface::fit(&on_a_line, &Options::default(), &Fit::default()).err();
//! assert_eq!(refusal.map(|error| error.kind()), Some(ErrorKind::Data));
//! ```
//!
//! The default feature `app` builds the window and the command line. A program that only fits
//! should turn it off, which leaves no graphics dependency.
//!
//! To read the source beside the papers, start in `crates/core/src/schemes/`. Each family's
//! `mod.rs` maps its paper's sections and equations to files.

#![warn(missing_docs)]

#[macro_use]
extern crate tripatch_core;

/// Runs the README's example as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

mod api;
#[cfg(feature = "app")]
mod app;
#[cfg(feature = "app")]
#[doc(hidden)]
pub mod bindings;
#[cfg(feature = "app")]
mod cli;
#[cfg(feature = "app")]
mod page;
#[cfg(feature = "app")]
mod render;
#[cfg(feature = "app")]
mod scene;
#[cfg(feature = "app")]
mod write;

#[cfg(feature = "app")]
pub use api::figure::Figure;
pub use api::{
    BezierPatches, BezierScheme, Contour, Convergence, ConvergenceRow, CurvePoint, FitRequest,
    GridValues, Interpolator, Output, ParameterCurve, Ranking, Score, Section, Spacing, Surface,
    TriangleMesh, Volume,
};
#[doc(inline)]
pub use tripatch_core::analysis::measure::{
    CompareOptions,
    metric::{ErrorNorm, Metric},
};
#[doc(inline)]
pub use tripatch_core::progress::{Progress, Status};
#[doc(inline)]
pub use tripatch_core::{
    Derivatives, Diagonals, Duplicates, Error, ErrorKind, Field, Fit, FittedForm, FormKind,
    Function, Key, Note, Optimise, Options, Outside, Points, Polyline, Quantity, Result, Sample,
    Scheme, Smoothed, Smoothing, Statistics, Triangulation,
};
#[cfg(feature = "app")]
#[doc(hidden)]
pub use {cli::run, render::timing::time_orbit, scene::timing};
