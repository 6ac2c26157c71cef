//! Which discs hold which of many queries.
//!
//! The queries are put along a space-filling curve and halved again and again, and each half keeps
//! the discs that reach its box.

use super::discs::Disc;
use crate::Result;
use crate::math::Bounds;
use crate::math::curve_order::order_along_curve;
use crate::progress::Progress;
use glam::DVec2;

/// A run is halved until it has no more discs than this, however few its queries.
const MOST_DISCS: usize = 128;

/// The queries of a run that one disc holds.
pub struct DiscQueries {
    pub disc: usize,
    pub queries: Vec<usize>,
}

/// `answer` is given a run of at most `longest_run` queries, the visits of the discs to it in their
/// order, and room for its results.
pub struct DiscCover<'a, F> {
    pub discs: &'a [Disc],
    pub longest_run: usize,
    pub answer: F,
    pub progress: &'a Progress,
}

impl<F> DiscCover<'_, F> {
    /// In the order of the queries, which must be finite.
    pub fn answers<T: Copy + Send>(&self, queries: &[DVec2], blank: T) -> Result<Vec<T>>
    where
        F: Fn(&[DVec2], &[DiscQueries], &mut [T]) + Sync,
    {
        let order = order_along_curve(queries);
        let sorted: Vec<_> = order.iter().map(|&query| queries[query]).collect();
        let all: Vec<_> = (0..self.discs.len()).collect();
        let mut along_curve = vec![blank; queries.len()];
        self.fill_among(&all, &sorted, &mut along_curve)?;

        let mut answers = vec![blank; queries.len()];
        for (query, answer) in order.into_iter().zip(along_curve) {
            answers[query] = answer;
        }
        Ok(answers)
    }

    fn fill_among<T: Send>(&self, discs: &[usize], queries: &[DVec2], out: &mut [T]) -> Result<()>
    where
        F: Fn(&[DVec2], &[DiscQueries], &mut [T]) + Sync,
    {
        let area = Bounds::of_flat(queries.iter().copied());
        let reaches = |&index: &usize| {
            let Disc { centre, radius, .. } = self.discs[index];
            area.distance_squared(centre.extend(0.0)) < radius * radius
        };
        let near: Vec<_> = discs.iter().copied().filter(reaches).collect();

        let is_crowded = near.len() > MOST_DISCS && queries.len() > 1;
        if queries.len() <= self.longest_run && !is_crowded {
            let visit = |disc| self.visit(disc, queries);
            let visits: Vec<_> = near.into_iter().filter_map(visit).collect();
            (self.answer)(queries, &visits, out);
            return self.progress.check();
        }
        let middle = queries.len() / 2;
        let (first, second) = out.split_at_mut(middle);
        let (first, second) = rayon::join(
            || self.fill_among(&near, &queries[..middle], first),
            || self.fill_among(&near, &queries[middle..], second),
        );
        first.and(second)
    }

    fn visit(&self, disc: usize, queries: &[DVec2]) -> Option<DiscQueries> {
        let own = &self.discs[disc];
        // With no branch to mispredict: every query is written, and only those held are kept.
        let mut held = vec![0; queries.len()];
        let mut count = 0;
        for (index, &query) in queries.iter().enumerate() {
            held[count] = index;
            count += usize::from(own.holds(query));
        }
        held.truncate(count);
        (count > 0).then_some(DiscQueries {
            disc,
            queries: held,
        })
    }
}
