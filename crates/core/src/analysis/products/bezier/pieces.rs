//! The pieces of a polynomial scheme, on one mesh.

use super::{add_site, without_patches};
use crate::Result;
use crate::math::bezier::ordinates;
use crate::mesh::bezier::BezierMesh;
use crate::mesh::{HalfEdge, Mesh, TriangleId};
use crate::points::VertexId;
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::schemes::patch::{Patch, Split};
use std::collections::HashMap;

/// Its sites are still local.
pub fn of(surface: &Surface, degree: usize, progress: &Progress) -> Result<BezierMesh> {
    let mesh = &surface.data.mesh;
    let pieces = surface.patch(TriangleId(0)).split.pieces();
    BezierMesh::check_count(mesh.triangles.len() * pieces)?;

    let mut collector = Collector {
        mesh,
        whole: without_patches(surface, degree),
        cuts: HashMap::new(),
    };
    progress.stage("Collecting the patches", mesh.triangles.len())?;
    for id in mesh.ids() {
        let patch = surface.patch(id);
        let expected = pieces * ordinates(degree);
        let nets = patch.all_ordinates().filter(|nets| nets.len() == expected);
        let nets = nets.ok_or_else(|| error!(Internal, "the patches are not all alike"))?;
        collector.whole.ordinates.extend(nets);
        collector.add_triangles(id, &patch);
        progress.step()?;
    }
    Ok(collector.whole)
}

struct Collector<'a> {
    mesh: &'a Mesh,
    whole: BezierMesh,
    /// The vertex that splits a side, until its twin has taken it.
    cuts: HashMap<HalfEdge, VertexId>,
}

impl Collector<'_> {
    /// Those of [`Split::corners`].
    fn add_triangles(&mut self, id: TriangleId, patch: &Patch) {
        if let Split::Whole = patch.split {
            return self.whole.triangles.push(self.mesh.triangles[id]);
        }
        let centre = add_site(&mut self.whole, patch.piece(0).0[0]);
        for side in id.sides() {
            let [from, to] = self.mesh.ends(side);
            if let Split::Thirds = patch.split {
                self.whole.triangles.push([centre, from, to]);
            } else {
                let cut = self.cut(side, patch);
                self.whole
                    .triangles
                    .extend([[centre, from, cut], [centre, cut, to]]);
            }
        }
    }

    fn cut(&mut self, side: HalfEdge, patch: &Patch) -> VertexId {
        if let Some(cut) = self
            .mesh
            .twin(side)
            .and_then(|twin| self.cuts.remove(&twin))
        {
            return cut;
        }
        let cut = add_site(&mut self.whole, patch.piece(2 * side.corner()).0[2]);
        self.cuts.insert(side, cut);
        cut
    }
}
