//! A sorted list for each vertex, packed into one vector.

use crate::points::VertexId;
use std::collections::HashSet;
use std::ops::Range;

/// More lists than this are sorted as two halves in parallel.
const LISTS_IN_A_TASK: usize = 10_000;

/// A list for each vertex: by default its neighbours, hence the name.
#[derive(Clone)]
pub struct Rings<T = VertexId> {
    /// The list of vertex v is `items[starts[v]..starts[v + 1]]`.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default + Ord + Send> Rings<T> {
    /// Gathers each item under its vertex. This is a counting sort, so `pairs` is run twice.
    pub fn new<I: Iterator<Item = (VertexId, T)>>(vertices: usize, pairs: impl Fn() -> I) -> Self {
        // The pairs come from nested iterators, which run faster in `for_each` than in `for`.
        // Vertex v is counted at v + 2, so that the running sum leaves its list's start at v + 1.
        let mut starts = vec![0_u32; vertices + 2];
        pairs().for_each(|(vertex, _)| starts[vertex.index() + 2] += 1);
        for i in 2..starts.len() {
            starts[i] += starts[i - 1];
        }
        // Filling the list moves that entry on to the list's end, which is the next one's start.
        let mut items = vec![T::default(); starts[vertices + 1] as usize];
        pairs().for_each(|(vertex, item)| {
            let next = &mut starts[vertex.index() + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        sort_each(&starts[..=vertices], &mut items);
        Self { starts, items }
    }

    pub fn vertices(&self) -> usize {
        self.starts.len() - 2
    }

    /// Where a vertex's list lies among all items, for data that is kept in step with them.
    #[inline(always)]
    pub fn range(&self, vertex: VertexId) -> Range<usize> {
        self.starts[vertex] as usize..self.starts[vertex.index() + 1] as usize
    }

    #[inline(always)]
    pub fn of(&self, vertex: VertexId) -> &[T] {
        &self.items[self.range(vertex)]
    }

    /// All the lists, one after another.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn into_items(self) -> Vec<T> {
        self.items
    }
}

impl Rings {
    /// Up to `count` vertices, ring by ring from `centre`.
    pub fn nearest(&self, centre: VertexId, count: usize) -> Vec<VertexId> {
        let mut found = vec![centre];
        let mut members = HashSet::from([centre]);
        let mut spread = 0;
        while spread < found.len() && found.len() < count {
            let ring = self.of(found[spread]);
            found.extend(ring.iter().filter(|&&near| members.insert(near)));
            spread += 1;
        }
        found.truncate(count);
        found
    }
}

/// Sorts the lists between each start and the next. `items` begins with the first of them.
fn sort_each<T: Ord + Send>(starts: &[u32], items: &mut [T]) {
    let offset = |start: u32| (start - starts[0]) as usize;
    if starts.len() > LISTS_IN_A_TASK {
        let middle = starts.len() / 2;
        let (left, right) = items.split_at_mut(offset(starts[middle]));
        rayon::join(
            || sort_each(&starts[..=middle], left),
            || sort_each(&starts[middle..], right),
        );
    } else {
        for ends in starts.windows(2) {
            items[offset(ends[0])..offset(ends[1])].sort_unstable();
        }
    }
}
