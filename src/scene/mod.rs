//! The document, and what is built from it to be drawn.
//!
//! A [`Scene`] is a plain value. The window edits it, the command line makes it from flags, and
//! undo keeps earlier ones. A [`Builder`] turns it into a [`Built`], which the renderer draws.

pub mod aids;
mod arrange;
mod build;
mod built;
pub mod camera;
mod colour_options;
pub mod colours;
mod data_sets;
mod document;
mod edit;
mod fairness;
pub mod figures;
mod file;
mod first_picture;
mod given;
pub mod grid;
mod hole_filling;
pub mod length;
mod look;
pub mod marks;
mod notes;
mod overlay;
pub mod page_setup;
mod plot;
mod presentation;
pub mod shadow;
mod shown_model;
pub mod stage;
mod studies;
mod surveys;

#[cfg(test)]
mod tests;
pub mod timing;
pub mod titles;
pub mod view;

pub use build::Builder;
pub use built::{Built, BuiltPane, Contours, Detail, Peak};
pub use camera::Camera;
pub use colour_options::ColourOptions;
pub use colours::{Colormap, Norm};
pub use data_sets::{DataId, PinnedData};
pub use document::{Pane, Scene};
pub use look::{Light, Look, Material, ProjectionKind};
pub use overlay::Overlay;
pub use page_setup::{Background, PageSetup};
pub use plot::Plot;
pub use presentation::Presentation;
pub use shown_model::ShownModel;
pub use studies::Studies;
pub use surveys::Survey;
pub use view::{MOST_PANES, PatchSetup, View, Wipe};
