//! The tabs under the panes.

mod convergence;
mod drawer;
mod points;
mod profile;
mod ranking;
mod series;

pub use drawer::Tabs;
