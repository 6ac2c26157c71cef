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
//! | Do the same in space | [`Volume::fit`] | `volume.rs` |
//!
//! A fit that succeeds may still have warnings, such as of overshoot: show [`Surface::notes`] to
//! your user.
//!
//! The default feature `app` builds the window and the command line. A program that only fits
//! should turn it off, which leaves no graphics dependency.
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
#[cfg(feature = "app")]
#[doc(hidden)]
pub mod host;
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
pub use api::{Contour, TriangleMesh};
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
