//! Figures for paper: one layout, three writers.
//!
//! ```text
//! built scene ─ layout ─┬─ axes, legends, titles ─┬─ Page ─ write ─ PDF, SVG or PNG
//!                       └─ plots ─────────────────┘
//! ```
//!
//! A `chart` has a layout of its own, from the same rulers and text, and the same writers.
//!
//! `layout` decides where everything goes, and needs no GPU. `plots` has the renderer shade each
//! surface, and `overlays` traces what lies on a map. The [`content::Page`] that they make is plain
//! data, of which the writers need to know nothing more. Lengths are in points of 1/72 inch, from
//! the upper left corner.

mod animation;
mod bare;
pub mod chart;
mod content;
mod export;
mod framing;
mod layout;
pub mod options;
pub mod output;
mod overlays;
mod plots;
mod polyline;
mod printing;
mod sheet;
mod subject;
#[cfg(test)]
mod tests;
mod write;

pub use animation::Sweep;
pub use content::Page;
pub use export::Export;
pub use printing::Printed;
pub use sheet::Sheet;
pub use subject::Subject;
pub use write::PageFormat;
