//! Modal questions. One shows at a time, and each is a type that answers with actions.

mod answers;
mod export;
mod export_kind;
mod export_result;
mod grid_form;
mod host;
mod import;
mod page_form;
mod page_preset;
mod page_rows;
mod patches_form;
mod path;
mod path_field;
mod preview;
mod questions;
mod reread;
mod sampling;
mod shortcuts;
mod site_map;

pub use host::Dialogs;
