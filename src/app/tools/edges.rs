//! Brushing tension onto edges, and flipping them.

use crate::app::{App, picking};
use crate::data::{Row, VertexId};
use crate::dataset::Dataset;
use crate::mesh::HalfEdge;
use crate::render::Picture;
use crate::render::picture::Frame;
use egui::Pos2;

/// How near, in points, the brush must come to an edge.
const BRUSH: f64 = 8.0;

/// The nearest edge, and about how far it is on the screen.
fn edge_at<'a>(
    picture: &Picture<'a>,
    frame: &Frame,
    at: Pos2,
) -> Option<(&'a Dataset, HalfEdge, f64)> {
    let (data, hit) = (
        picture.built.data.as_ref()?.surface()?,
        picking::hit(picture, frame, at)?,
    );
    let site = data.frame.local_xy(hit.truncate());
    let side = data.mesh.side_near(site)?;
    let distance = crate::mesh::triangle::nearest_on_segment(data.mesh.segment(side), site)
        .distance_squared
        .sqrt();
    Some((
        data,
        side,
        distance * data.frame.unit.x * frame.projection.stage.scale().x * frame.projection.scale.x,
    ))
}

fn rows(data: &Dataset, [a, b]: [VertexId; 2]) -> Option<[Row; 2]> {
    Some([data.rows[a]?, data.rows[b]?])
}

impl App {
    pub(super) fn brush_edge(&mut self, picture: &Picture, frame: &Frame, at: Pos2) -> Option<()> {
        picture
            .built
            .panes
            .get(frame.index)?
            .model
            .report()
            .tension?;
        let (data, side, _) = edge_at(picture, frame, at).filter(|found| found.2 < BRUSH)?;
        let factor = crate::text::rounded(self.tools.factor, 2);
        self.document
            .scene
            .panes
            .get_mut(frame.index)?
            .fit
            .set_edge(rows(data, data.mesh.ends(side))?, factor);
        Some(())
    }

    pub(super) fn flip_edge(&mut self, picture: &Picture, frame: &Frame, at: Pos2) -> Option<()> {
        let (data, side, _) = edge_at(picture, frame, at)?;
        if data.mesh.flipped(side).is_none() {
            self.warn("Only the diagonal of a convex quadrilateral can be flipped");
            return None;
        }
        let apexes = [side, data.mesh.twin(side)?].map(|side| data.mesh.apex(side));
        self.scene()
            .flip(rows(data, data.mesh.ends(side))?, rows(data, apexes)?);
        Some(())
    }
}
