#![cfg_attr(not(feature = "app"), allow(dead_code))]
#[macro_use]
mod error;
#[macro_use]
mod types;
mod limits;
mod progress;
mod text;

mod math;

mod data;
mod mesh;
mod derivatives;
mod dataset;
mod schemes;

pub use error::{Error, Note, Result};
mod analysis;
mod scene;
mod io;
mod api;
#[cfg(test)]
mod testing;
pub use analysis::{Field, Sample};
pub use data::{Duplicates, Function, Points};
pub use derivatives::Derivatives;
pub use mesh::tetra::Optimise;
pub use mesh::{Diagonals, Options, Outside, Polyline, Triangulation};
pub use schemes::{Fit, Key, Scheme, Surface, Volume};
