//! The changes that can be made to a scene.

use crate::scene::{Camera, Pane, Survey, View, Wipe};
use crate::{Fit, Function, Options, Scheme};
use glam::DVec3;
use tripatch_core::io::read::Lines;
use tripatch_core::mesh::LineKind;
use tripatch_core::points::{Crs, Row};

/// Where a point is to be drawn.
#[derive(Clone, Copy)]
pub struct Placement {
    pub row: Row,
    pub position: DVec3,
}

pub enum Edit {
    Fit {
        pane: usize,
        fit: Fit,
    },
    Panes(Vec<Pane>),
    /// In a grid, of each row. `chosen` are the schemes that `auto` has put on show.
    PaneCount {
        count: usize,
        chosen: Vec<&'static Scheme>,
    },
    /// These two work on the active pane.
    Pin,
    Unpin,
    /// A pane for each fit. The one at `tuned` becomes active.
    Spread {
        fits: Vec<Fit>,
        tuned: usize,
    },
    /// Of plots, in a grid. The one removed is that of the active pane.
    AddRow,
    RemoveRow,
    AddDifference([usize; 2]),
    RemoveDifferences,

    View(Box<View>),
    Camera(Camera),
    Wipe(Option<Wipe>),
    Section(Option<[[f64; 2]; 2]>),
    /// These two pick by a site, as in [`View`].
    NetAt([f64; 2]),
    CardinalAt([f64; 2]),

    /// Given patches, in place of those of the same name or else in a new pane.
    Patches(Fit),

    Options(Box<Options>),
    Lines(LineKind, Lines),
    /// The same for a survey, by its place among the data sets.
    SurveyLines(usize, LineKind, Lines),
    /// It comes beside the active pane, with their difference.
    Survey(Box<Survey>),
    Crs(Option<Crs>),
    Cells(Vec<Vec<Row>>),
    Flip {
        ends: [Row; 2],
        apexes: [Row; 2],
    },

    /// Data with values of its own keeps them. Without the function, its values become the points'.
    Function(Option<Function>),
    TakeValuesFromFunction,

    AddPoint {
        site: DVec3,
        value: f64,
    },
    MovePoints {
        placements: Vec<Placement>,
        is_lifted: bool,
    },
    DeletePoints(Vec<Row>),
    Coordinate {
        rows: Vec<Row>,
        axis: usize,
        value: f64,
    },
    Value {
        rows: Vec<Row>,
        value: f64,
    },
    Gradient {
        rows: Vec<Row>,
        gradient: Option<[f64; 3]>,
    },
    /// One part of the gradient. A point that has none gets zeros for the others.
    Derivative {
        rows: Vec<Row>,
        axis: usize,
        value: f64,
    },
}

impl Edit {
    /// The points that it changes or deletes.
    pub fn rows(&self) -> Vec<Row> {
        match self {
            Self::MovePoints { placements, .. } => placements.iter().map(|one| one.row).collect(),
            Self::DeletePoints(rows)
            | Self::Coordinate { rows, .. }
            | Self::Value { rows, .. }
            | Self::Gradient { rows, .. }
            | Self::Derivative { rows, .. } => rows.clone(),
            _ => Vec::new(),
        }
    }
}
