//! A tree of boxes over items that are already in the order of a space-filling curve.

use crate::math::Bounds;
use glam::DVec3;
use rayon::prelude::*;
use std::ops::Range;

const LEAF: usize = 8;
const FAN: usize = 4;

#[derive(Clone)]
pub struct BoxTree {
    items: usize,
    /// Leaves first.
    levels: Vec<Vec<Bounds>>,
}

impl BoxTree {
    pub fn new(items: usize, bounds_of: impl Fn(usize) -> Bounds + Sync) -> Self {
        let leaf = |k: usize| {
            (k * LEAF..items.min((k + 1) * LEAF))
                .map(&bounds_of)
                .fold(Bounds::EMPTY, Bounds::union)
        };
        let leaves = (0..items.div_ceil(LEAF).max(1))
            .into_par_iter()
            .with_min_len(1000)
            .map(leaf)
            .collect();
        let above = |level: &Vec<Bounds>| {
            let parent =
                |boxes: &[Bounds]| boxes.iter().copied().fold(Bounds::EMPTY, Bounds::union);
            (level.len() > 1).then(|| level.chunks(FAN).map(parent).collect())
        };
        Self {
            items,
            levels: std::iter::successors(Some(leaves), above).collect(),
        }
    }

    pub fn over_points(points: &[DVec3]) -> Self {
        Self::new(points.len(), |i| Bounds {
            min: points[i],
            max: points[i],
        })
    }

    fn below(&self, level: usize, node: usize) -> Range<usize> {
        let (width, count) = if level == 0 {
            (LEAF, self.items)
        } else {
            (FAN, self.levels[level - 1].len())
        };
        node * width..count.min((node + 1) * width)
    }

    /// Visits, in order, every item whose box overlaps `area`, and a few beside them.
    pub fn visit(&self, area: &Bounds, mut visit: impl FnMut(usize)) {
        self.find(area, |item| {
            visit(item);
            None::<()>
        });
    }

    /// As [`Self::visit`], but stops at the first answer.
    pub fn find<T>(&self, area: &Bounds, mut test: impl FnMut(usize) -> Option<T>) -> Option<T> {
        self.find_in(self.levels.len() - 1, 0, area, &mut test)
    }

    fn find_in<T>(
        &self,
        level: usize,
        node: usize,
        area: &Bounds,
        test: &mut impl FnMut(usize) -> Option<T>,
    ) -> Option<T> {
        if !self.levels[level][node].overlaps(area) {
            return None;
        }
        self.below(level, node).find_map(|k| {
            if level == 0 {
                test(k)
            } else {
                self.find_in(level - 1, k, area, test)
            }
        })
    }

    /// Visits the items within the squared distance `reach` of `point`, near ones first. `visit` may shorten it.
    pub fn search(&self, point: DVec3, mut reach: f64, mut visit: impl FnMut(usize, &mut f64)) {
        self.search_in(self.levels.len() - 1, 0, point, &mut reach, &mut visit);
    }

    fn search_in(
        &self,
        level: usize,
        node: usize,
        point: DVec3,
        reach: &mut f64,
        visit: &mut impl FnMut(usize, &mut f64),
    ) {
        if level == 0 {
            return self.below(0, node).for_each(|item| visit(item, reach));
        }
        let mut order = [(f64::NAN, 0); FAN];
        let children = self.below(level, node);
        let order = &mut order[..children.len()];
        for (slot, child) in order.iter_mut().zip(children) {
            *slot = (self.levels[level - 1][child].distance_squared(point), child);
        }
        order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        for &(distance, child) in order.iter() {
            if distance <= *reach {
                self.search_in(level - 1, child, point, reach, visit);
            }
        }
    }

    /// The item with the least `distance` (squared) up to `reach`, with what `distance` found out about it.
    pub fn nearest<T>(
        &self,
        point: DVec3,
        reach: f64,
        distance: impl Fn(usize) -> (T, f64),
    ) -> Option<(usize, T)> {
        let mut best = None;
        self.search(point, reach, |item, reach| {
            let (found, distance) = distance(item);
            if distance < *reach || (distance == *reach && best.is_none()) {
                (*reach, best) = (distance, Some((item, found)));
            }
        });
        best
    }

    /// The `count` points nearest to point `centre`, itself first, as squared distances and indices.
    pub fn nearest_points(
        &self,
        points: &[DVec3],
        centre: usize,
        count: usize,
        found: &mut Vec<(f64, usize)>,
    ) {
        let by_distance =
            |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
        let measure = |item: usize| (points[item].distance_squared(points[centre]), item);
        // Neighbours along the curve give a radius that surely holds enough points.
        found.clear();
        found.extend(
            (centre.saturating_sub(count)..points.len().min(centre + count + 1)).map(measure),
        );
        let count = count.min(found.len());
        let radius = found.select_nth_unstable_by(count - 1, by_distance).1.0;
        found.clear();
        self.search(points[centre], radius, |item, reach| {
            let entry = measure(item);
            if entry.0 <= *reach {
                found.push(entry);
                if found.len() == 3 * count {
                    *reach = found.select_nth_unstable_by(count - 1, by_distance).1.0;
                    found.truncate(count);
                }
            }
        });
        found.select_nth_unstable_by(count - 1, by_distance);
        found.truncate(count);
        found.sort_unstable_by(by_distance);
    }
}
