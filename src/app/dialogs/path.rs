//! Asking for a file to open, to load into the mesh, or to save as.

use super::answers::{Dialog, DialogChoice, Setting, accept_or_cancel};
use super::path_field::{PathField, write_or_cancel};
use crate::app::files::{MeshPart, PathPurpose, Request};
use crate::app::workspace::Workspace;
use egui::Ui;
use tripatch_core::io::scene_file::EXTENSION;
use tripatch_core::mesh::LineKind;

pub struct PathDialog {
    purpose: PathPurpose,
    field: PathField,
}

impl PathDialog {
    pub fn new(purpose: PathPurpose, workspace: &Workspace) -> Self {
        let field = match purpose {
            PathPurpose::Save(_) => PathField::for_writing(workspace.document(), EXTENSION),
            PathPurpose::Open | PathPurpose::Load(_) | PathPurpose::Survey => {
                PathField::for_reading()
            }
        };
        Self { purpose, field }
    }
}

impl Dialog for PathDialog {
    fn title(&self) -> &'static str {
        match self.purpose {
            PathPurpose::Open => "Open points or a scene",
            PathPurpose::Survey => "Subtract a survey, such as an earlier one",
            PathPurpose::Save(_) => "Save the scene",
            PathPurpose::Load(MeshPart::Lines(LineKind::Boundary)) => "Load a boundary",
            PathPurpose::Load(MeshPart::Lines(LineKind::Breakline)) => "Load breaklines",
            PathPurpose::Load(MeshPart::Lines(LineKind::Mask)) => "Load a mask",
            PathPurpose::Load(MeshPart::Patches) => "Add Bezier patches (.bv)",
            PathPurpose::Load(MeshPart::Cells) => "Load triangles or tetrahedra",
        }
    }

    fn width(&self) -> f32 {
        500.0
    }

    fn show(mut self: Box<Self>, ui: &mut Ui, setting: &mut Setting) -> Option<Box<dyn Dialog>> {
        let is_picked = self.field.show(ui, setting);
        let mut path = self.field.path();
        let verdict = if let PathPurpose::Save(_) = self.purpose {
            // A scene never takes the name of a table, least of all that of its own data.
            if path
                .extension()
                .is_none_or(|extension| !extension.eq_ignore_ascii_case(EXTENSION))
            {
                path.add_extension(EXTENSION);
            }
            write_or_cancel(ui, &path, "Save")
        } else {
            accept_or_cancel(ui, "Open").or(is_picked.then_some(DialogChoice::Accept))
        };
        match verdict {
            Some(DialogChoice::Cancel) => return None,
            Some(DialogChoice::Accept) if !self.field.text.trim().is_empty() => {}
            _ => return Some(self),
        }
        setting.actions.file(match self.purpose {
            PathPurpose::Open => Request::open(path),
            PathPurpose::Save(next) => Request::SaveAs { path, next },
            PathPurpose::Survey => Request::AddSurvey(path),
            PathPurpose::Load(part) => Request::Load { part, path },
        });
        None
    }
}
