//! The vertices within two edges of another.

use crate::mesh::{Mesh, Rings};
use crate::points::VertexId;

/// The second ring does not pass through a vertex with more neighbours than this. A fan of
/// triangles around one hub would otherwise take quadratic time.
const MOST_NEIGHBOURS_PASSED: usize = 100;

/// Finds the vertices near one centre after another, in the same memory.
pub struct Collector<'a> {
    /// The second ring does not pass through these either, or it would cross their creases.
    free_ends: &'a [VertexId],
    /// For each vertex, the number of the search that last met it, from 1.
    marks: Vec<u32>,
    searches: u32,
    found: Vec<VertexId>,
}

impl<'a> Collector<'a> {
    pub fn new(mesh: &'a Mesh) -> Self {
        Self {
            free_ends: mesh.cuts().map_or(&[], |cuts| &cuts.free_ends),
            marks: vec![0; mesh.sites.len()],
            searches: 0,
            found: Vec::new(),
        }
    }

    /// The vertices within two edges of `centre`, each once, and without `centre` itself.
    pub fn two_rings(&mut self, rings: &Rings, centre: VertexId) -> &[VertexId] {
        self.searches += 1;
        let mark = self.searches;
        self.marks[centre] = mark;
        let first_ring = rings.of(centre);
        let mut count = self.append_unmarked(0, first_ring, mark);
        for &neighbour in first_ring {
            let ring = rings.of(neighbour);
            let is_free_end = self.free_ends.binary_search(&neighbour).is_ok();
            if ring.len() <= MOST_NEIGHBOURS_PASSED && !is_free_end {
                count = self.append_unmarked(count, ring, mark);
            }
        }
        &self.found[..count]
    }

    /// Puts the new vertices of `ring` after the `count` found so far, and returns the new count.
    #[inline(always)]
    fn append_unmarked(&mut self, mut count: usize, ring: &[VertexId], mark: u32) -> usize {
        let room = count + ring.len();
        if self.found.len() < room {
            self.found.resize(2 * room, VertexId::default());
        }
        let found = self.found.as_mut_slice();
        let marks = self.marks.as_mut_slice();
        // Whether a vertex is new cannot be predicted. So each is written, and one that is not new
        // is overwritten by the next, which compiles to no branch.
        for &vertex in ring {
            found[count] = vertex;
            let is_new = std::mem::replace(&mut marks[vertex], mark) != mark;
            count += if is_new { 1 } else { 0 };
        }
        count
    }
}
