//! The data around a local edit, as a small data set of its own.

use super::{SurfaceDataset, VertexData};
use crate::limits::is_moderate;
use crate::mesh::remesh::{SiteEdit, Submesh, SubmeshMap};
use crate::points::change::Change;
use crate::points::clean::snapped;
use crate::points::{Points, Row, VertexId};
use std::sync::Arc;

/// The neighbourhood of an edit, triangulated again.
pub struct LocalRemesh {
    pub data: Arc<SurfaceDataset>,
    pub seam: SubmeshMap,
}

/// A row of the new points that the submesh must take in.
struct Arrival {
    row: Row,
    /// The vertex that it is, if it has only been lifted.
    vertex: Option<VertexId>,
}

impl SurfaceDataset {
    /// This data was made from the `old` points. `None` if the edit is not local, or if it could
    /// change what holds for the whole: the box, the merging of repeats, the use of a function,
    /// which triangles are too long, or the best-fit form.
    pub fn remeshed(&self, old: &Points, new: &Points) -> Option<LocalRemesh> {
        let change = Change::between(old, new)?;
        let is_empty = change.gone.is_empty() && change.come.is_empty();
        if is_empty || self.options.max_edge.is_some() || self.form.is_some() {
            return None;
        }
        let mut edit = SiteEdit::default();
        for &row in &change.gone {
            edit.erased.push(self.vertex_of_one(row)?);
        }
        let mut arrivals = Vec::new();
        for &row in &change.come {
            let leaves_function = self.follows_function && new.values[row].is_some();
            if leaves_function || !self.bounds.contains(new.site(row)) {
                return None;
            }
            let site = snapped(self.frame.local(new.site(row))).truncate();
            let same_site = |&vertex: &VertexId| self.mesh.sites[vertex] == site;
            let place = edit.erased.iter().position(same_site);
            let vertex = place.map(|place| edit.erased.swap_remove(place));
            match vertex {
                Some(vertex) => edit.lifted.push(vertex),
                None => edit.added.push(site),
            }
            arrivals.push(Arrival { row, vertex });
        }

        let Submesh { mesh, seam } = self.mesh.remeshed(&edit, &self.options)?;
        let samples = self.samples_of_excerpt(&seam.kept, new, &arrivals)?;
        let mut data = Self::from_parts(mesh, samples, &self.options);
        let caches = Arc::get_mut(&mut data.caches).expect("new data shares no caches");
        caches.smoothing = self.caches.smoothing.clone();
        let data = Arc::new(data);
        Some(LocalRemesh { data, seam })
    }

    /// A row's vertex, if no other row shares it.
    fn vertex_of_one(&self, row: Row) -> Option<VertexId> {
        let vertex = self.vertex(row)?;
        let sharers = || self.vertices.iter().filter(|&&own| own == Some(vertex));
        (!self.has_repeats || sharers().count() == 1).then_some(vertex)
    }

    fn samples_of_excerpt(
        &self,
        kept: &[VertexId],
        points: &Points,
        arrivals: &[Arrival],
    ) -> Option<VertexData> {
        let mut samples = self.samples.subset(kept);
        samples.range = self.range;
        for &Arrival { row, vertex } in arrivals {
            let by_function = || Some(self.options.function.as_ref()?.value(points.sites[row]));
            let value = points.values[row].or_else(by_function)?;
            if !is_moderate(value) {
                return None;
            }
            let own = match vertex {
                Some(vertex) => kept.binary_search(&vertex).ok()?,
                None => samples.values.len(),
            };
            samples.set(VertexId::new(own), value, points, row);
        }
        Some(samples)
    }
}
