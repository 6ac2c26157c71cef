//! A smooth function F through or near scattered heights, which uses no triangles: ordinary kriging
//! in many small discs, blended into one.
//!
//! | Step                                               | File           |
//! |----------------------------------------------------|----------------|
//! | Thin lines and merge twins, for the first level    | [`levels`]     |
//! | Cover the sites with discs of a few dozen each     | [`discs`]      |
//! | Take a tilt or a bowl off their heights            | [`trend`]      |
//! | Show each disc the far side of a gap               | [`anchors`]    |
//! | Krige in one disc, with Hardy's multiquadric       | [`system`]     |
//! | Find blunders, and the direction of the contours   | [`pilot`]      |
//! | Score kernels by leaving points out                | [`trial`]      |
//! | Choose among them                                  | [`table`]      |
//! | Blend the discs, for F and for its uncertainty     | [`blend`]      |
//! | Keep F near the range of the data                  | [`limit`]      |
//! | Take those steps in turn, and keep what they found | [`study`]      |
//! | Add vertices until patches can follow F            | [`refinement`] |
//! | Add the second level, which meets every point      | [`residuals`]  |
//!
//! All sites are in local coordinates. `docs/smoothing.md` gives the method in words.

mod anchors;
mod blend;
mod disc_cover;
mod discs;
mod factor;
mod kriged;
mod layout;
mod levels;
mod limit;
mod loaded;
mod multiquadric;
mod nuggets;
mod pilot;
mod refinement;
mod residuals;
mod smoothing;
mod study;
mod suspects;
mod system;
mod table;
#[cfg(test)]
mod tests;
mod trend;
mod trial;

pub use kriged::Kriged;
pub use levels::Selection;
pub use refinement::{Sampled, refined, sampled};
pub use smoothing::Smoothing;
pub use study::{Observation, Study};
pub use suspects::Suspect;
pub use table::Table;
