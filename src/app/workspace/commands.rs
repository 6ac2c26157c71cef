//! When each [`Command`] is available, and what it does.

use super::Workspace;
use crate::app::choices::HelpPage;
use crate::app::commands::Command;
use crate::app::editor::{Direction, Document, Edit};
use crate::app::files::{PathPurpose, PendingAction, Prompt, Request};
use crate::scene::grid::MOST_ROWS;
use crate::scene::{Camera, MOST_PANES, Wipe, figures};
use egui::ViewportCommand;

impl Workspace {
    pub fn can(&self, command: Command) -> bool {
        let scene = self.scene();
        let has_room = scene.column_count() < MOST_PANES;
        match command {
            Command::Undo => self.editor.can_step(Direction::Back),
            Command::Redo => self.editor.can_step(Direction::Forward),
            Command::Delete => !self.editor.selection.is_empty(),
            Command::Columns => self.document().can_be_reread(),
            Command::Export | Command::CopyPicture => self.built().data.is_some(),
            Command::Survey => self.built().data.is_some() && scene.presentation().has_relief,
            Command::Pin => has_room,
            Command::Unpin => self.pane().data.is_some(),
            Command::AddRow => scene.view.rows < MOST_ROWS,
            Command::RemoveRow => scene.is_grid(),
            // A grid takes a row of differences from the list of plots.
            Command::Difference if scene.is_grid() => false,
            Command::Difference => {
                scene.has_difference_pane() || (has_room && scene.presentation().has_relief)
            }
            Command::Enlarge => scene.panes.len() > 1,
            _ => true,
        }
    }

    pub(super) fn run(&mut self, command: Command) {
        let ask = |purpose| Some(Prompt::Path(purpose));
        match command {
            Command::New => self.request(Request::Offer(PendingAction::scene(figures::blank()))),
            Command::Open => self.prompt = ask(PathPurpose::Open),
            Command::Paste => self
                .context
                .send_viewport_cmd(ViewportCommand::RequestPaste),
            Command::Columns => {
                let Document {
                    table, other_file, ..
                } = self.document();
                let of_table = table.clone().map(Box::new).map(Prompt::Columns);
                self.prompt = of_table.or(other_file.clone().map(Box::new).map(Prompt::Reread));
            }
            Command::Survey => self.prompt = ask(PathPurpose::Survey),
            Command::Sample => self.prompt = Some(Prompt::Sampling),
            Command::SaveAs => self.prompt = ask(PathPurpose::Save(None)),
            Command::Save => self.request(Request::Save(None)),
            Command::Export => self.prompt = Some(Prompt::Export),
            Command::CopyPicture => self.prompt = Some(Prompt::Copy),
            Command::Quit => self.request(Request::Offer(PendingAction::Quit)),
            Command::Undo => self.step(Direction::Back),
            Command::Redo => self.step(Direction::Forward),
            Command::SelectAll => self.editor.select(self.scene().points.rows().collect()),
            Command::Delete => {
                let rows = self.editor.selection.iter().copied().collect();
                self.edit(Edit::DeletePoints(rows));
            }
            Command::Pin => self.edit(Edit::Pin),
            Command::Unpin => self.edit(Edit::Unpin),
            Command::AddRow => self.edit(Edit::AddRow),
            Command::RemoveRow => self.edit(Edit::RemoveRow),
            Command::Wipe => self.toggle_wipe(),
            Command::Difference if self.scene().has_difference_pane() => {
                self.edit(Edit::RemoveDifferences)
            }
            Command::Difference => {
                let pair = self.pair_to_compare();
                self.edit(Edit::AddDifference(pair));
            }
            Command::Enlarge => self.editor.is_enlarged = !self.editor.is_enlarged,
            Command::Fit => {
                let mut camera = self.scene().view.camera;
                camera.fit();
                self.look(camera);
            }
            Command::Top => self.look(Camera::TOP),
            Command::Front => self.look(Camera::FRONT),
            Command::Side => self.look(Camera::SIDE),
            Command::Oblique => self.look(self.scene().oblique_camera()),
            Command::Tutorial => self.help = Some(HelpPage::Tutorial),
            Command::References => self.help = Some(HelpPage::References),
            Command::Shortcuts => self.prompt = Some(Prompt::Shortcuts),
        }
    }

    fn look(&mut self, camera: Camera) {
        self.edit(Edit::Camera(camera));
        self.surfaces.held.angles = camera.fitted_at;
    }

    /// The active pane and its neighbour, in the order that they stand. A lone pane is given one.
    fn pair_to_compare(&mut self) -> [usize; 2] {
        if let Some(wipe) = self.scene().view.wipe {
            return wipe.panes;
        }
        if self.scene().column_count() == 1 {
            let chosen = self.fitted_schemes();
            self.edit(Edit::PaneCount { count: 2, chosen });
        }
        let panes = &self.scene().panes;
        let active = self.active();
        let mut others: Vec<_> = self
            .scene()
            .row_of(active)
            .filter(|&pane| pane != active)
            .collect();
        // A surface before a difference, then the nearest, and of two the one on the left.
        others.sort_by_key(|&pane| (panes[pane].against.is_some(), pane.abs_diff(active)));
        [active.min(others[0]), active.max(others[0])]
    }

    fn toggle_wipe(&mut self) {
        let wipe = match self.scene().view.wipe {
            Some(_) => None,
            None => Some(Wipe {
                panes: self.pair_to_compare(),
                divider: 0.5,
            }),
        };
        self.editor.is_enlarged = false;
        self.edit(Edit::Wipe(wipe));
    }
}
