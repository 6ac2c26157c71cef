//! The points after cleaning, and the link between their vertices and the user's rows.

use crate::Note;
use crate::points::{Frame, Row, VertexId};
use crate::text::count;
use glam::{DVec2, DVec3};

/// What each vertex has. They are sorted along a space-filling curve, so that neighbours are near
/// in memory too. Those that lines added come last.
#[derive(Clone, Default)]
pub struct Nodes {
    /// In local coordinates.
    pub sites: Vec<DVec3>,
    pub values: Vec<f64>,
    /// The row that each vertex came from; `None` for one that a breakline or boundary added.
    pub rows: Vec<Option<Row>>,
}

impl Nodes {
    pub fn with_capacity(vertices: usize) -> Self {
        Self {
            sites: Vec::with_capacity(vertices),
            values: Vec::with_capacity(vertices),
            rows: Vec::with_capacity(vertices),
        }
    }

    #[inline]
    pub fn push(&mut self, site: DVec3, value: f64, row: Option<Row>) -> VertexId {
        let vertex = VertexId::new(self.sites.len());
        self.sites.push(site);
        self.values.push(value);
        self.rows.push(row);
        vertex
    }

    /// The sites of a surface.
    pub fn flat_sites(&self) -> Vec<DVec2> {
        self.sites.iter().map(|site| site.truncate()).collect()
    }
}

/// Distinct sites with values, ready for a mesh.
pub struct CleanPoints {
    pub frame: Frame,
    pub nodes: Nodes,
    /// The vertex of each row; `None` for a row that the mesh leaves out.
    pub vertices: Vec<Option<VertexId>>,
    pub notes: Vec<Note>,
}

impl CleanPoints {
    /// `None` too for a row that does not exist.
    pub fn vertex(&self, row: Row) -> Option<VertexId> {
        *self.vertices.get(row.index())?
    }

    /// Does [`renumber_used`], and drops the other vertices. `reason` ends the note on them, as in
    /// "left out 3 points outside the boundary".
    pub fn keep_used(&mut self, corners: &mut [VertexId], reason: &str) -> Vec<Option<VertexId>> {
        let old = std::mem::take(&mut self.nodes);
        let new_ids = renumber_used(corners, old.sites.len());
        let mut left_out = 0;
        for (k, new_id) in new_ids.iter().enumerate() {
            if new_id.is_some() {
                self.nodes.push(old.sites[k], old.values[k], old.rows[k]);
            } else if old.rows[k].is_some() {
                left_out += 1;
            }
        }
        for vertex in &mut self.vertices {
            *vertex = vertex.and_then(|old_id| new_ids[old_id]);
        }
        if left_out > 0 {
            let text = format!("left out {} {reason}", count(left_out, "point"));
            self.notes.push(Note::info(text));
        }
        new_ids
    }
}

/// Numbers the vertices that are among `corners` from 0, in their old order, and rewrites
/// `corners`. Returns the new number of each of the old `vertices`, or `None` for one that is not
/// used.
pub fn renumber_used(corners: &mut [VertexId], vertices: usize) -> Vec<Option<VertexId>> {
    let mut new_ids = vec![None; vertices];
    for &corner in corners.iter() {
        new_ids[corner] = Some(corner);
    }
    for (index, new_id) in new_ids.iter_mut().flatten().enumerate() {
        *new_id = VertexId::new(index);
    }
    for corner in corners {
        *corner = new_ids[*corner].unwrap_or_default();
    }
    new_ids
}
