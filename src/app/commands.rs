//! Everything that a menu, a button or a shortcut can ask for by name.

use egui::{Key, KeyboardShortcut, Modifiers};
use lucide_icons::Icon;

named_enum! {
    /// Each one's name is its label. Those with Shift in their shortcut come before those with the
    /// same key alone, which would match too.
    Command {
        New = "New": "Start from a blank scene, and place points of your own",
        Open = "Open…": "Open a table of points, or a scene",
        Paste = "Paste table": "Read a table of points from the clipboard",
        Columns = "Choose columns…": "Read the file again, from other columns",
        Sample = "Sample a function…": "Make points from a function on a grid, \
            at random, or at Halton's points",
        Survey = "Subtract a survey…": "Open other points beside these, with their difference, for cut and fill",
        SaveAs = "Save as…": "Save the scene under a new name",
        Save = "Save": "Save the scene, with its points",
        Export = "Export…": "Write a picture, an animation, \
            a grid, a mesh, contours or the points",
        CopyPicture = "Copy picture": "Put the picture on the clipboard",
        Quit = "Quit": "Close the window",
        Redo = "Redo": "Do again what was undone",
        Undo = "Undo": "Take back the last change",
        SelectAll = "Select all": "Select every point",
        Delete = "Delete selected": "Delete the selected points",
        Pin = "Pin a copy": "Keep this surface, with its points, in a pane of its own, \
            to see before and after side by side",
        Unpin = "Unpin": "Make this pane follow the edited points again",
        Wipe = "Wipe": "Show two panes in one picture, with a divider to drag",
        Difference = "Difference": "Show, in a further pane, \
            what this surface plots less the same of the next one",
        AddRow = "Add a row": "Show every pane's scheme again, in a row with another plot",
        RemoveRow = "Remove this row": "Take the active pane's row out of the grid",
        Enlarge = "Enlarge": "Show the active pane alone, or all panes again",
        Fit = "Fit": "Bring the whole surface into view",
        Top = "Top": "Look from straight above",
        Front = "Front": "Look along y, level with the surface",
        Side = "Side": "Look along x, level with the surface",
        Oblique = "3D": "Look from above and aslant",
        Tutorial = "Tutorial": "Show the first steps beside the panes",
        References = "References": "List the papers that the schemes come from",
        Shortcuts = "Mouse and keys": "List the shortcuts",
    }
}

impl Command {
    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        let alone = |key| KeyboardShortcut::new(Modifiers::NONE, key);
        let command = |key| KeyboardShortcut::new(Modifiers::COMMAND, key);
        let shifted = |key| KeyboardShortcut::new(Modifiers::COMMAND | Modifiers::SHIFT, key);
        Some(match self {
            Self::New => command(Key::N),
            Self::Open => command(Key::O),
            Self::Paste => command(Key::V),
            Self::SaveAs => shifted(Key::S),
            Self::Save => command(Key::S),
            Self::Export => command(Key::E),
            Self::CopyPicture => command(Key::C),
            Self::Quit => command(Key::Q),
            Self::Redo => shifted(Key::Z),
            Self::Undo => command(Key::Z),
            Self::SelectAll => command(Key::A),
            Self::Delete => alone(Key::Delete),
            Self::Pin => alone(Key::P),
            Self::Wipe => alone(Key::W),
            Self::Difference => alone(Key::X),
            Self::Enlarge => alone(Key::E),
            Self::Fit => alone(Key::F),
            Self::Top => alone(Key::T),
            Self::Front => alone(Key::R),
            Self::Side => alone(Key::S),
            Self::Oblique => alone(Key::D),
            Self::Shortcuts => alone(Key::F1),
            Self::Survey
            | Self::Tutorial
            | Self::References
            | Self::Columns
            | Self::Sample
            | Self::Unpin
            | Self::AddRow
            | Self::RemoveRow => {
                return None;
            }
        })
    }

    /// A second shortcut that some are used to.
    pub fn alias(self) -> Option<KeyboardShortcut> {
        match self {
            Self::Redo => Some(KeyboardShortcut::new(Modifiers::COMMAND, Key::Y)),
            Self::Delete => Some(KeyboardShortcut::new(Modifiers::NONE, Key::Backspace)),
            _ => None,
        }
    }

    /// For those that have a button outside the menus.
    pub fn icon(self) -> Option<Icon> {
        Some(match self {
            Self::New => Icon::FilePlus,
            Self::Open => Icon::FolderOpen,
            Self::Export => Icon::Download,
            Self::Undo => Icon::Undo2,
            Self::Redo => Icon::Redo2,
            Self::Survey => Icon::Layers2,
            Self::Pin => Icon::Pin,
            Self::Wipe => Icon::SquareSplitHorizontal,
            Self::Difference => Icon::Diff,
            Self::AddRow => Icon::ListPlus,
            Self::RemoveRow => Icon::ListMinus,
            Self::Fit => Icon::Scan,
            Self::Top => Icon::Map,
            Self::Oblique => Icon::Box,
            _ => return None,
        })
    }
}

/// Sets the number of panes.
pub fn pane_count_shortcut(count: usize) -> Option<KeyboardShortcut> {
    let key = Key::from_name(&count.to_string())?;
    Some(KeyboardShortcut::new(Modifiers::COMMAND, key))
}
