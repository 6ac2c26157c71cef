//! Smooth surfaces through scattered points, with exact slopes and curvature.
//!
//! [`Points`] hold the data, [`Options`] say how they are cleaned and meshed, and a [`Fit`] names a
//! [`Scheme`] with
//! its parameters. [`Surface::fit`] gives z(x, y), and [`Volume::fit`] gives w(x, y, z).
//!
//! ```
//! use tripatch::{Field, Fit, Key, Options, Points, Surface};
//!
//! let points = Points::surface([[0., 0., 0.], [1., 0., 0.], [1., 1., 0.], [0., 1., 0.], [0.4, 0.5,
//! 1.]]);
//! let fit = Fit::new("kolb-seidel")?.with(Key::Tension, 2.0);
//! let surface = Surface::fit(&points, &Options::default(), &fit)?;
//!
//! assert_eq!(surface.height(0.4, 0.5), 1.0);
//! assert!(surface.sample(0.45, 0.5).get(Field::Gaussian) > 0.0);
//! assert!(surface.height(2.0, 2.0).is_nan());
//! # Ok::<(), tripatch::Error>(())
//! ```
//!
//! The default feature `app` builds the window and the command line. A program that only fits
//! should turn it off,
//! which leaves no graphics dependency.
//!
//! To read the source beside the papers, start in `src/schemes/`. Each family's `mod.rs` maps its
//! paper's sections and equations to files.

#![warn(missing_docs)]

#[macro_use]
mod error;
#[macro_use]
mod types;

/// Runs the README's example as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

mod analysis;
mod api;
#[cfg(feature = "app")]
mod app;
#[cfg(feature = "app")]
mod cli;
mod data;
mod dataset;
mod derivatives;
mod io;
mod kriging;
mod limits;
mod math;
mod mesh;
#[cfg(feature = "app")]
mod page;
mod progress;
#[cfg(feature = "app")]
mod render;
#[cfg(feature = "app")]
mod scene;
mod schemes;
#[cfg(test)]
mod testing;
mod text;

pub use analysis::{Field, Sample};
#[cfg(feature = "app")]
#[doc(hidden)]
pub use cli::run;
pub use data::{Duplicates, Function, Points};
pub use derivatives::Derivatives;
pub use error::{Error, ErrorKind, Note, Result};
pub use kriging::Smoothing;
pub use mesh::tetra::Optimise;
pub use mesh::{Diagonals, Options, Outside, Polyline, Triangulation};
#[cfg(feature = "app")]
#[doc(hidden)]
pub use scene::timing;
pub use schemes::{Fit, Key, Scheme, Smoothed, Surface, Volume};
