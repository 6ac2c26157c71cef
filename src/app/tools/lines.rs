//! Drawing sections, boundaries and breaklines.

use super::Tool;
use crate::Polyline;
use crate::app::App;
use crate::app::tabs::Tab;
use glam::DVec3;

impl App {
    pub(super) fn draw_section(&mut self, from: DVec3, to: Option<DVec3>) {
        if let Some(to) = to.filter(|to| to.truncate() != from.truncate()) {
            self.scene().view.section = Some([from, to].map(|end| end.truncate().into()));
            self.tabs.wanted = Some(Tab::Section);
        }
    }

    pub(super) fn finish_line(&mut self) {
        let is_boundary = self.tools.tool == Tool::Boundary;
        if self.tools.corners.len() >= 2 + usize::from(is_boundary) {
            let corners = self
                .tools
                .corners
                .drain(..)
                .map(|corner| corner.truncate().into())
                .collect();
            let options = &mut self.document.scene.options;
            options.cells = Default::default();
            if is_boundary {
                &mut options.boundary
            } else {
                &mut options.breaklines
            }
            .push(Polyline {
                corners,
                heights: Vec::new(),
            });
        }
    }
}
