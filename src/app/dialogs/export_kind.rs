//! What can be exported, and in which formats.

use crate::app::workspace::Workspace;
use crate::page::PageFormat;
use crate::write::contours::ContourFormat;
use crate::write::grid::GridFormat;
use crate::write::mesh::MeshFormat;
use crate::write::patches::PatchFormat;
use tripatch_core::points::Kind;
use tripatch_core::types::Named;

named_enum! {
    /// Each one's name is its label.
    ExportKind {
        Picture = "Picture": "The panes as a figure for a paper or a slide",
        Animation = "Animation": "An animated PNG in which \
            the active scheme's parameter runs over its range",
        Grid = "Grid": "A field of the active pane on a regular grid",
        Mesh = "Mesh": "The active pane's surface or isosurface",
        Patches = "Patches": "The active pane's surface as Bezier patches, for CAD programs",
        Contours = "Contours": "The active pane's lines of equal height, for a GIS. To print a map, choose Picture",
        Points = "Points": "The points, as edited",
    }
}

pub struct Format {
    pub extension: &'static str,
    pub help: &'static str,
}

impl Format {
    pub fn of<T: Named>(format: &T) -> Self {
        Self {
            extension: format.name(),
            help: format.help(),
        }
    }
}

impl ExportKind {
    pub fn has_page(self) -> bool {
        matches!(self, Self::Picture | Self::Animation)
    }

    pub fn is_of_one_pane(self) -> bool {
        matches!(
            self,
            Self::Grid | Self::Mesh | Self::Patches | Self::Contours
        )
    }

    /// The usual one first.
    pub fn formats(self, kind: Kind) -> Vec<Format> {
        match self {
            Self::Picture => PageFormat::ALL.iter().map(Format::of).collect(),
            Self::Animation => vec![Format::of(&PageFormat::Png)],
            Self::Grid => {
                let formats = GridFormat::ALL.iter();
                formats
                    .filter(|format| format.holds(kind.dimension()))
                    .map(Format::of)
                    .collect()
            }
            Self::Mesh => MeshFormat::ALL.iter().map(Format::of).collect(),
            Self::Patches => PatchFormat::ALL.iter().map(Format::of).collect(),
            Self::Contours => ContourFormat::ALL.iter().map(Format::of).collect(),
            Self::Points => vec![Format {
                extension: "csv",
                help: "A table",
            }],
        }
    }

    /// Why it cannot be had just now.
    pub fn obstacle(self, workspace: &Workspace) -> Option<&'static str> {
        let scheme = workspace.pane().fit.scheme;
        match self {
            Self::Animation if scheme.is_none_or(|scheme| scheme.parameters.is_empty()) => {
                Some("The active pane's scheme has no parameter to run through")
            }
            Self::Contours if !workspace.scene().presentation().has_relief => {
                Some("A volume has no contours")
            }
            Self::Patches if !workspace.scene().presentation().has_relief => {
                Some("A volume has no Bezier patches")
            }
            Self::Mesh | Self::Patches if workspace.scene().shows_change(workspace.pane()) => {
                Some("The change between two surveys can be written as a grid or as contours")
            }
            _ => None,
        }
    }
}
