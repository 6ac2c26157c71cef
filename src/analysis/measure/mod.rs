//! Measures of a fit.

pub mod auto;
pub mod compare;
pub mod continuity;
pub mod convergence;
pub mod errors;
pub mod overshoot;
pub mod validation;
