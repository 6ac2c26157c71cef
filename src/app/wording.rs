//! The core's messages as the window words them.

use super::widgets::capitalised;
use crate::Scheme;
use crate::error::{Message, Setting};

/// Where the control for a setting is found.
fn control(setting: &Setting) -> String {
    let place = match setting {
        Setting::Columns
        | Setting::ColumnsOf(_)
        | Setting::Decimal
        | Setting::Sheet
        | Setting::NoData(_) => "File › Choose columns",
        Setting::Function => "Data › Function",
        Setting::Derivatives => "Scheme › Derivatives",
        Setting::Tension => "Scheme › Tension",
        Setting::Duplicates => "Mesh options › Repeats",
        Setting::Rescale => "Mesh options › Rescale axes",
        Setting::Trim => "Mesh options › Trim",
        Setting::CellSize => "Export › Nodes",
    };
    place.to_owned()
}

/// A message with the controls that bear on it.
pub fn sentence(message: &Message) -> String {
    opening(&message.with_names(control))
}

/// With a capital, unless it starts with the name of a scheme or of a file.
pub fn opening(text: &str) -> String {
    let first_word = text.split(' ').next().unwrap_or_default();
    let is_name = first_word.contains('.') || Scheme::all().any(|scheme| scheme.name == first_word);
    if is_name {
        text.to_owned()
    } else {
        capitalised(text)
    }
}
