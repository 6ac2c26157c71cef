//! The owner of the document and of undo. Every change to the scene passes through it.

mod document;
mod edit;
mod history;
mod owner;

pub use document::{Document, DocumentId, OpenFile, OpenTable, SceneFile};
pub use edit::{Edit, Placement};
pub use history::Direction;
pub use owner::Editor;
