//! Cleaned and meshed points, with the derivative estimates made from them so far. Schemes start
//! from here.

mod meshed;
mod samples;
mod surface;
mod volume;

pub use meshed::{Meshed, Subset};
pub use samples::Samples;
pub use surface::Dataset;
pub use volume::VolumeDataset;
