//! The owner of all that is read and written, and of the questions that keep work from being lost.

mod export;
mod job;
mod owner;
mod reading;
mod recovery;
mod requests;
mod store;
mod watcher;

pub use export::{Order, Product, ResultOrder};
pub use owner::Files;
pub use recovery::Recovery;
pub use requests::{Event, MeshPart, PathPurpose, PendingAction, Prompt, Request};
pub use store::Store;
