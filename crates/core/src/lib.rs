//! The numerical core of tripatch, and its readers. It has no graphics.
//!
//! **Depend on the crate `tripatch`, not on this one.** That crate has the stable interface. All
//! that it does not re-export, and every member that is hidden from its documentation, can change
//! in any release.
//!
//! Each module imports only from those that are declared before it.

#[macro_use]
pub mod error;
#[macro_use]
pub mod types;
pub mod limits;
pub mod progress;
pub mod reference;
pub mod text;

pub mod math;

pub mod points;

pub mod mesh;

pub mod derivatives;
pub mod keyword;
pub mod kriging;

pub mod dataset;

pub mod schemes;

pub mod analysis;
pub mod io;

#[cfg(any(test, feature = "testing"))]
pub mod testing;

pub use analysis::statistics::Statistics;
pub use analysis::{Field, Quantity, Sample};
pub use derivatives::Derivatives;
pub use error::{Error, ErrorKind, Note, Result};
pub use kriging::Smoothing;
pub use mesh::tetra::Optimise;
pub use mesh::{Diagonals, Options, Outside, Polyline, Triangulation};
pub use points::{Duplicates, FittedForm, FormKind, Function, Points};
pub use schemes::{Fit, Key, Scheme, Smoothed, Surface, Volume};
