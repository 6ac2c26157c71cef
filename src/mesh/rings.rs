//! A sorted list for each vertex, packed into one vector.

use crate::data::VertexId;

#[derive(Clone)]
pub struct Rings<T = VertexId> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default + Ord + Send> Rings<T> {
    /// `pairs` is run twice: to count, and to fill.
    pub fn new<I: Iterator<Item = (VertexId, T)>>(vertices: usize, pairs: impl Fn() -> I) -> Self {
        let mut starts = vec![0_u32; vertices + 2];
        pairs().for_each(|(vertex, _)| starts[vertex.index() + 2] += 1);
        for i in 2..starts.len() {
            starts[i] += starts[i - 1];
        }
        let mut items = vec![T::default(); starts[vertices + 1] as usize];
        pairs().for_each(|(vertex, item)| {
            let next = &mut starts[vertex.index() + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        sort_each(&starts[..=vertices], &mut items);
        Self { starts, items }
    }

    #[inline(always)]
    pub fn range(&self, vertex: VertexId) -> std::ops::Range<usize> {
        self.starts[vertex] as usize..self.starts[vertex.index() + 1] as usize
    }

    #[inline(always)]
    pub fn of(&self, vertex: VertexId) -> &[T] {
        &self.items[self.range(vertex)]
    }
}

fn sort_each<T: Ord + Send>(starts: &[u32], items: &mut [T]) {
    let offset = |start: u32| (start - starts[0]) as usize;
    if starts.len() > 10_000 {
        let middle = starts.len() / 2;
        let (left, right) = items.split_at_mut(offset(starts[middle]));
        rayon::join(
            || sort_each(&starts[..=middle], left),
            || sort_each(&starts[middle..], right),
        );
    } else {
        starts
            .windows(2)
            .for_each(|list| items[offset(list[0])..offset(list[1])].sort_unstable());
    }
}
