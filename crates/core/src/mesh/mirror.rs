//! Triangles that are symmetric about a line.
//!
//! Where four sites lie on a circle, Delaunay's rule allows either diagonal. So symmetric points can
//! get an asymmetric mesh, and with it an asymmetric surface.

use super::{HalfEdge, Mesh, edge_key};
use crate::points::{Frame, VertexId};
use glam::{DVec2, DVec3};
use serde::{Deserialize, Serialize};
use std::collections::{HashMap, HashSet};

/// Sites are matched on a lattice with this step, in local units. It is far above their rounding.
const MATCHING_STEP: f64 = 1e-7;

named_enum! {
    /// The coordinate that a mirror reverses.
    MirrorAxis {
        X = "x": "Left and right are alike",
        Y = "y": "Front and back are alike",
    }
}

/// The line on which one coordinate has a value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Mirror {
    pub axis: MirrorAxis,
    pub position: f64,
}

impl Mirror {
    pub fn image(&self, mut site: DVec3) -> DVec3 {
        let axis = self.axis as usize;
        site[axis] = 2.0 * self.position - site[axis];
        site
    }

    /// Whether two sites with the same other coordinate are each other's image, to rounding.
    pub fn are_images(&self, one: DVec3, other: DVec3) -> bool {
        let axis = self.axis as usize;
        let size = one[axis]
            .abs()
            .max(other[axis].abs())
            .max(self.position.abs());
        (self.image(one)[axis] - other[axis]).abs() <= 8.0 * f64::EPSILON * size
    }
}

/// The mirror image of each vertex of a mesh.
pub(super) struct Symmetry {
    images: Vec<VertexId>,
    /// Whether the vertex is not on the lower side of the line.
    is_upper: Vec<bool>,
}

impl Symmetry {
    /// `None` unless every site has an image.
    pub fn of(mesh: &Mesh, mirror: Mirror, frame: &Frame) -> Option<Self> {
        let axis = mirror.axis as usize;
        let line = frame.local_xy(DVec2::splat(mirror.position))[axis];
        let node = |site: &DVec2| {
            let from_line = [site[axis] - line, site[1 - axis]];
            from_line.map(|offset| (offset / MATCHING_STEP).round() as i64)
        };
        let nodes: Vec<_> = mesh.sites.iter().map(node).collect();
        let vertex_at: HashMap<_, _> = nodes.iter().zip((0..).map(VertexId::new)).collect();
        let image =
            |&[across, along]: &[i64; 2]| vertex_at.get(&[across.saturating_neg(), along]).copied();
        Some(Self {
            images: nodes.iter().map(image).collect::<Option<_>>()?,
            is_upper: nodes.iter().map(|&[across, _]| across >= 0).collect(),
        })
    }

    fn image_of(&self, ends: [VertexId; 2]) -> [VertexId; 2] {
        edge_key(ends.map(|end| self.images[end]))
    }

    /// Flips edges on the upper side to match those on the lower.
    pub fn impose(&self, mesh: &mut Mesh) {
        let edges = edge_set(mesh);
        // Each flip gains the image of an edge of the lower side, and those never change.
        let mut has_flipped = true;
        while std::mem::take(&mut has_flipped) {
            for side in mesh.sides() {
                if self.should_flip(mesh, side, &edges) {
                    mesh.flip(side);
                    has_flipped = true;
                }
            }
        }
    }

    fn should_flip(&self, mesh: &Mesh, side: HalfEdge, edges: &HashSet<[VertexId; 2]>) -> bool {
        let Some(twin) = mesh.twin(side) else {
            return false;
        };
        let diagonals = [mesh.ends(side), [mesh.apex(side), mesh.apex(twin)]];
        let is_upper = |&corner: &VertexId| self.is_upper[corner];
        let is_mirrored = |ends| edges.contains(&self.image_of(ends));
        diagonals.as_flattened().iter().all(is_upper)
            && diagonals.map(is_mirrored) == [false, true]
            && !mesh.is_fixed(side)
            && mesh.flipped(side).is_some()
    }

    /// The middle of an edge whose image is no edge, if there is one.
    pub fn flaw(&self, mesh: &Mesh) -> Option<DVec2> {
        let edges = edge_set(mesh);
        let lacks_image = |&side: &HalfEdge| !edges.contains(&self.image_of(mesh.ends(side)));
        let [from, to] = mesh.segment(mesh.edges().find(lacks_image)?);
        Some(from.midpoint(to))
    }
}

fn edge_set(mesh: &Mesh) -> HashSet<[VertexId; 2]> {
    mesh.edges().map(|side| edge_key(mesh.ends(side))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_near, fit};
    use crate::{Options, Points};

    fn mirrored(rows: &[f64]) -> crate::schemes::Surface {
        let row = |&y: &f64| [0.1, 0.3, 0.6, 0.9].map(|x: f64| [x, y, x.sin() * (y - 0.5).cos()]);
        let options = Options {
            mirror: Some(Mirror {
                axis: MirrorAxis::Y,
                position: 0.5,
            }),
            ..Options::default()
        };
        fit(
            &Points::surface(rows.iter().flat_map(row)),
            &options,
            "kolb-seidel",
        )
    }

    #[test]
    fn a_mirrored_grid_gives_a_symmetric_surface() {
        let surface = mirrored(&[0.1, 0.35, 0.5, 0.65, 0.9]);
        assert_eq!(surface.data.notes, []);
        for [x, y] in [[0.2, 0.2], [0.85, 0.25], [0.5, 0.44]] {
            assert_near(surface.height(x, y), surface.height(x, 1.0 - y), 1e-12);
        }
    }

    #[test]
    fn cells_across_the_line_cannot_be_symmetric_and_get_a_warning() {
        let surface = mirrored(&[0.1, 0.35, 0.65, 0.9]);
        assert!(surface.data.notes[0].text().ends_with("near (0.2, 0.5)"));
    }
}
