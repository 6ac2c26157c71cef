//! The tabs under the panes.

mod controls;
mod convergence;
mod drawer;
mod points;
mod profile;
mod ranking;
mod series;

pub use drawer::Tabs;
