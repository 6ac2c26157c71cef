//! Cleaned and meshed points, with the derivative estimates made from them so far. Schemes start
//! from here.

mod blunders;
mod kriged;
mod mend;
mod meshed;
mod new_values;
mod samples;
mod surface;
mod volume;

pub use blunders::Blunder;
pub use kriged::Carrier;
pub use mend::Mend;
pub use meshed::{Meshed, Subset};
pub use samples::Samples;
pub use surface::Dataset;
pub use volume::VolumeDataset;
