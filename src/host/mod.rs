//! What the Python package in `python/` calls, beyond the library's interface. It is no part of
//! that interface, and may change with the package.
//!
//! Here surfaces and volumes are one type, all work can be cancelled, and messages speak of
//! arguments and count points from 0.

mod figure;
mod fitted;
mod flat;
mod nearest;
mod readings;
mod recipe;
mod wording;

pub use crate::cli::run_with as command;
pub use figure::Figure;
pub use fitted::Fitted;
pub use nearest::nearest_points;
pub use readings::{GridRequest, Gridded, Spacing};
pub use recipe::{Ranking, Recipe};
pub use wording::Worded;

use tripatch_core::progress::Progress;

/// The switch that cancels the work that it is given to.
#[derive(Default)]
pub struct Job(Progress);

impl Job {
    pub fn cancel(&self) {
        self.0.cancel();
    }
}

/// As `tripatch schemes --json`.
pub fn schemes() -> String {
    crate::cli::schemes::as_json().to_string()
}
