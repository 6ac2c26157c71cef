//! The tabs under the panes.

mod controls;
mod convergence;
mod drawer;
mod measure;
mod points;
mod profile;
mod ranking;
mod series;

pub use drawer::Tabs;
pub use measure::Measured;
