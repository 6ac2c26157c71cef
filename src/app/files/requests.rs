//! What is asked of the files' owner, and what it answers.

use super::export::{Order, ResultOrder};
use super::recovery::Recovery;
use crate::Note;
use crate::app::editor::{Document, Edit, OpenFile, OpenTable};
use crate::scene::{Scene, Survey};
use std::path::PathBuf;
use tripatch_core::analysis::output::Output;
use tripatch_core::io::ReadOptions;
use tripatch_core::mesh::LineKind;

pub enum Request {
    Open {
        path: PathBuf,
        options: ReadOptions,
    },
    Paste(String),
    /// Reads points from the columns that the table's options name.
    Import(Box<OpenTable>),
    /// The same for the open file that is no table.
    Reread(OpenFile),
    Load {
        part: MeshPart,
        path: PathBuf,
    },
    /// A second survey, to compare with the open one.
    AddSurvey(PathBuf),
    /// Under its own name, or after asking for one; then it goes on.
    Save(Option<PendingAction>),
    /// Replaces whatever is at `path`.
    SaveAs {
        path: PathBuf,
        next: Option<PendingAction>,
    },
    /// Asks first if that would lose work.
    Offer(PendingAction),
    GoOn(PendingAction),
    Recover(Recovery),
    Forget(Recovery),
    Export(Box<Order>),
    ExportResult(Box<ResultOrder>),
    Copy(Box<Scene>),
}

impl Request {
    pub fn open(path: PathBuf) -> Self {
        let options = ReadOptions::default();
        Self::Open { path, options }
    }
}

#[derive(Clone, Copy)]
pub enum MeshPart {
    Lines(LineKind),
    Cells,
    /// Bezier patches, which bring a mesh of their own.
    Patches,
}

/// What would lose unsaved work.
pub enum PendingAction {
    Open(Box<Document>),
    Recover(Box<Document>, Recovery),
    Quit,
}

impl PendingAction {
    pub fn scene(scene: Scene) -> Self {
        Self::Open(Document::new(scene).into())
    }
}

/// What the rest of the window has to do about a request.
pub enum Event {
    Ask(Prompt),
    Say(Note),
    Edit(Edit),
    Survey {
        survey: Box<Survey>,
        notes: Vec<Note>,
    },
    Show(Box<Document>),
    Quit,
}

/// A question for the user. Each has its dialog.
pub enum Prompt {
    Path(PathPurpose),
    /// A table that has been read, to be read again.
    Columns(Box<OpenTable>),
    /// The same for another kind of file.
    Reread(Box<OpenFile>),
    /// A table whose columns are in doubt.
    Doubt {
        table: Box<OpenTable>,
        reason: String,
    },
    Export,
    /// The table or the chart of a tab or a curve.
    ExportResult(Box<Output>),
    /// It shows only while the picture waits for its surface.
    Copy,
    Sampling,
    Unsaved(PendingAction),
    /// The document's file is no longer as it was read or saved.
    Changed(Option<PendingAction>),
    Recover(Recovery),
    Shortcuts,
}

pub enum PathPurpose {
    Open,
    Save(Option<PendingAction>),
    Load(MeshPart),
    Survey,
}
