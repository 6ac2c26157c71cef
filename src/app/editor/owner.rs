//! The open document, with the selection and the active pane, which every edit must keep valid.

use super::document::Document;
use super::edit::{Edit, Placement};
use super::history::Direction;
use crate::scene::Scene;
use std::collections::BTreeSet;
use tripatch_core::points::Row;

/// Undo goes back through so many earlier documents, while they hold no more than so many points.
/// The last one is kept whatever it holds.
const MOST_EARLIER: usize = 8;
const MOST_EARLIER_POINTS: usize = 2_000_000;

pub struct Editor {
    pub document: Document,
    pub selection: BTreeSet<Row>,
    /// The pane that the side panel edits.
    pub active: usize,
    /// Whether that pane is shown alone.
    pub is_enlarged: bool,
    /// Opening a document is a step of undo too. These lie beyond each end of its own history.
    earlier: Vec<Document>,
    later: Vec<Document>,
    /// Whether the document only fills the window while the first file is read.
    pub is_stand_in: bool,
}

impl Editor {
    pub fn new(document: Document) -> Self {
        Self {
            document,
            selection: BTreeSet::new(),
            active: 0,
            is_enlarged: false,
            earlier: Vec::new(),
            later: Vec::new(),
            is_stand_in: false,
        }
    }

    pub fn replace(&mut self, document: Document) {
        self.commit();
        self.later.clear();
        let mut before = self.exchange(document);
        if std::mem::take(&mut self.is_stand_in) && !before.can_step(Direction::Back) {
            return;
        }
        // Work that no file holds must not be left by an undo, after which an edit would drop it.
        if self.document.is_unsaved() && !self.document.can_be_reread() {
            return self.earlier.clear();
        }
        before.forget_redo();
        for older in &mut self.earlier {
            older.forget_history();
        }
        self.earlier.push(before);
        let points = |documents: &[Document]| -> usize {
            documents
                .iter()
                .map(|document| document.scene.points.len())
                .sum()
        };
        while self.earlier.len() > MOST_EARLIER
            || (self.earlier.len() > 1 && points(&self.earlier) > MOST_EARLIER_POINTS)
        {
            self.earlier.remove(0);
        }
    }

    fn exchange(&mut self, document: Document) -> Document {
        self.selection.clear();
        self.active = 0;
        self.is_enlarged = false;
        let before = std::mem::replace(&mut self.document, document);
        self.settle();
        before
    }

    /// Makes all changes since the last call one step of undo, and says whether there were any.
    pub fn commit(&mut self) -> bool {
        // Only now, since a drag may pass over the mirror and leave it again.
        let twins = self.document.scene.coincident_images(&self.selection);
        if !twins.is_empty() {
            self.document.scene.delete_points(&twins);
            self.selection.clear();
        }
        let has_changed = self.document.commit();
        if has_changed {
            self.later.clear();
        }
        has_changed
    }

    pub fn can_step(&self, direction: Direction) -> bool {
        let beyond = match direction {
            Direction::Back => &self.earlier,
            Direction::Forward => &self.later,
        };
        self.document.can_step(direction) || !beyond.is_empty()
    }

    /// Undo, or redo.
    pub fn step(&mut self, direction: Direction) {
        self.commit();
        if self.document.can_step(direction) {
            let count = self.document.scene.points.len();
            self.document.step(direction);
            // The rows are numbered anew.
            if self.document.scene.points.len() != count {
                self.selection.clear();
            }
            return self.settle();
        }
        let next = match direction {
            Direction::Back => self.earlier.pop(),
            Direction::Forward => self.later.pop(),
        };
        if let Some(next) = next {
            let left = self.exchange(next);
            match direction {
                Direction::Back => self.later.push(left),
                Direction::Forward => self.earlier.push(left),
            }
        }
    }

    pub fn select(&mut self, rows: BTreeSet<Row>) {
        self.selection = rows;
        self.settle();
    }

    /// In a wipe, a pane that is not on show takes the place of the active one.
    pub fn activate(&mut self, pane: usize) {
        let scene = &mut self.document.scene;
        if let Some(wipe) = &mut scene.view.wipe
            && !wipe.panes.contains(&pane)
            && pane < scene.panes.len()
        {
            wipe.panes[usize::from(wipe.panes[1] == self.active)] = pane;
        }
        self.active = pane;
        self.settle();
    }

    pub fn apply(&mut self, edit: Edit) {
        let scene = &mut self.document.scene;
        let active = self.active;
        let panes_before = scene.panes.len();
        let columns_before = scene.column_count();
        let mut active_row = active / columns_before;
        let mut active_column = active % columns_before;
        let mut rows = edit.rows();
        rows.retain(|&row| has_row(scene, row));
        let mut pairs = scene.mirror_pairs(&rows);
        match edit {
            Edit::Fit { pane, fit } if pane < panes_before => scene.set_fit(pane, fit),
            Edit::Fit { .. } => {}
            Edit::Panes(panes) => scene.panes = panes,
            Edit::PaneCount { count, chosen } => {
                scene.change_columns(|row| row.set_pane_count(count, active_column, &chosen));
                self.is_enlarged = false;
            }
            Edit::Unpin => scene.change_columns(|row| row.unpin(active_column)),
            Edit::Pin => {
                scene.change_columns(|row| row.pin(active_column));
                active_column += scene.column_count() - columns_before;
            }
            Edit::Spread { fits, tuned } => {
                scene.change_columns(|row| row.spread(active_column, &fits));
                active_column = tuned;
                self.is_enlarged = false;
            }
            Edit::AddRow => {
                scene.add_row(active);
                active_row = scene.view.rows - 1;
            }
            Edit::RemoveRow => scene.remove_row(active),
            Edit::AddDifference(pair) => scene.add_difference(pair),
            Edit::RemoveDifferences => scene.remove_differences(),
            Edit::View(view) => scene.view = *view,
            Edit::Camera(camera) => scene.view.camera = camera,
            Edit::Wipe(wipe) => scene.view.wipe = wipe,
            Edit::Section(line) => scene.view.section = line,
            Edit::NetAt(site) => scene.view.net_at = Some(site),
            Edit::CardinalAt(site) => scene.view.cardinal_at = Some(site),
            Edit::Patches(fit) => {
                scene.show_patches(fit);
                self.selection.clear();
            }
            Edit::Options(options) => scene.set_options(*options),
            Edit::Survey(survey) => {
                scene.show_survey(*survey, active);
                [active_row, active_column] = [0, 2];
            }
            Edit::SurveyLines(id, kind, lines) if id < scene.datasets.len() => {
                scene.set_lines(Some(id), kind, lines.polylines);
            }
            Edit::SurveyLines(..) => {}
            Edit::Lines(kind, lines) => {
                scene.set_lines(None, kind, lines.polylines);
                if scene.points.crs.is_none() && lines.crs.is_some() {
                    scene.points.edit().crs = lines.crs;
                }
            }
            Edit::Crs(crs) => scene.points.edit().crs = crs,
            Edit::Cells(cells) => {
                scene.options.cells = cells.into();
                scene.options.flat_faces = false;
            }
            Edit::Flip { ends, apexes } => scene.flip(ends, apexes),
            Edit::Function(None) => scene.freeze_values(),
            Edit::Function(function) => scene.options.function = function,
            Edit::TakeValuesFromFunction => scene.points.edit().forget_values(),
            Edit::AddPoint { site, value } => {
                let row = scene.add_point(site, value + scene.form_height(site));
                scene.add_image(row);
                self.selection = [row].into();
            }
            Edit::MovePoints {
                placements,
                is_lifted,
            } => {
                for Placement { row, position } in placements {
                    if has_row(scene, row) {
                        scene.move_point(row, position, is_lifted);
                    }
                }
            }
            Edit::DeletePoints(_) => {
                let images = pairs.drain(..).map(|pair| pair.image);
                let all: BTreeSet<_> = rows.into_iter().chain(images).collect();
                scene.delete_points(&Vec::from_iter(all));
                self.selection.clear();
            }
            Edit::Coordinate { axis, value, .. } => {
                for row in rows {
                    scene.points.edit().sites[row][axis] = value;
                }
            }
            Edit::Value { value, .. } => {
                for row in rows {
                    scene.points.edit().values[row] = Some(value);
                }
            }
            Edit::Gradient { gradient, .. } => {
                scene.points.edit().set_gradients(&rows, |_| gradient)
            }
            Edit::Derivative { axis, value, .. } => {
                scene.points.edit().set_gradients(&rows, |before| {
                    let mut gradient = before.unwrap_or_default();
                    gradient[axis] = value;
                    Some(gradient)
                });
            }
        }
        scene.restore_symmetry(&pairs);
        scene.mirror_the_mesh();
        scene.settle();
        if scene.panes.len() != panes_before {
            let columns = scene.column_count();
            self.active =
                active_row.min(scene.view.rows - 1) * columns + active_column.min(columns - 1);
            self.is_enlarged = false;
        }
        self.settle();
    }

    /// Keeps indices valid after the scene has changed under them.
    fn settle(&mut self) {
        let scene = &self.document.scene;
        self.active = self.active.min(scene.panes.len() - 1);
        if let Some(wipe) = scene
            .view
            .wipe
            .filter(|wipe| !wipe.panes.contains(&self.active))
        {
            self.active = wipe.panes[0];
        }
        self.is_enlarged &= scene.panes.len() > 1;
        self.selection.split_off(&Row::new(scene.points.len()));
    }
}

/// A tool works on another thread, and its edit may be about a point that is gone by now.
fn has_row(scene: &Scene, row: Row) -> bool {
    row.index() < scene.points.len()
}
