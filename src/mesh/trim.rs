//! Peeling thin triangles off the border.

use super::flips::FixedEdges;
use super::{HalfEdge, Mesh, NO_TWIN, TriangleId, edge_key};

impl Mesh {
    /// Removes triangles from the border inwards while `unwanted` holds of their outer side, and counts them.
    /// A triangle whose apex is on the border stays, so no point is lost and the mesh stays in one piece.
    pub(super) fn peel(
        &mut self,
        fixed: &FixedEdges,
        unwanted: impl Fn(&Self, HalfEdge) -> bool,
    ) -> usize {
        let mut queue: std::collections::VecDeque<_> = self.border().collect();
        let mut on_border = vec![false; self.sites.len()];
        queue
            .iter()
            .for_each(|&side| on_border[self.ends(side)[0]] = true);
        let mut removed = Vec::new();
        while let Some(side) = queue.pop_front() {
            if on_border[self.apex(side)]
                || fixed.contains(&edge_key(self.ends(side)))
                || !unwanted(self, side)
            {
                continue;
            }
            on_border[self.apex(side)] = true;
            removed.push(side.triangle());
            for inner in [1, 2].map(|steps| self.twins[side.turned(steps)]) {
                self.twins[inner] = NO_TWIN;
                queue.push_back(inner);
            }
        }
        removed.sort_unstable();
        if !removed.is_empty() {
            self.remove(&removed);
        }
        removed.len()
    }

    fn remove(&mut self, removed: &[TriangleId]) {
        let mut kept = 0;
        for id in self.ids() {
            if removed.get(id.index() - kept) == Some(&id) {
                continue;
            }
            self.triangles[kept] = self.triangles[id];
            for corner in 0..3 {
                let earlier =
                    |twin: HalfEdge| removed.partition_point(|&gone| gone < twin.triangle()) as u32;
                let twin = self.twin(id.side(corner));
                self.twins[3 * kept + corner] =
                    twin.map_or(NO_TWIN, |twin| HalfEdge(twin.0 - 3 * earlier(twin)));
            }
            kept += 1;
        }
        self.triangles.truncate(kept);
        self.twins.truncate(3 * kept);
    }
}
