//! The side panel: the scheme with its parameters, the plot, and the data. The rest is folded away,
//! and a control that does not apply is hidden.

mod abscissa;
mod chart;
mod classes;
mod colours;
mod control_net;
mod data;
mod error_curve;
mod look;
mod mesh;
mod overlays;
mod plot;
mod scheme;
mod scheme_menu;
mod side;
mod smoothing;
mod tuning;
mod units;
mod values;
mod volume;

pub use side::{SidePanel, WIDTH};
