//! A tree of boxes over items that are already in the order of a space-filling curve.
//!
//! Items that are near in that order are near in space, so the tree needs no sorting and no
//! pointers. A leaf is a run of [`LEAF`] items, and a node is a run of [`FAN`] boxes of the level
//! below it. In any other order the answers are still right, but slow.

use crate::math::Bounds;
use glam::DVec3;
use rayon::prelude::*;
use std::cmp::Ordering;
use std::ops::Range;

const LEAF: usize = 8;
const FAN: usize = 4;

/// The fewest leaves that a thread is given to measure.
const LEAVES_IN_A_TASK: usize = 1000;

/// A search for n neighbours gathers this many times n, and then keeps the nearest n.
const SURPLUS: usize = 3;

#[derive(Clone)]
pub struct BoxTree {
    items: usize,
    /// The leaves come first, and the root alone is last.
    levels: Vec<Vec<Bounds>>,
}

/// A box of the tree: `levels[level][index]`.
#[derive(Clone, Copy)]
struct Node {
    level: usize,
    index: usize,
}

impl Node {
    #[inline(always)]
    fn is_leaf(self) -> bool {
        self.level == 0
    }

    #[inline(always)]
    fn child(self, index: usize) -> Self {
        let level = self.level - 1;
        Self { level, index }
    }
}

/// A point near another.
#[derive(Clone, Copy)]
pub struct Neighbour {
    pub squared_distance: f64,
    pub point: usize,
}

impl Neighbour {
    #[inline(always)]
    fn of(centre: DVec3, points: &[DVec3], point: usize) -> Self {
        Self {
            squared_distance: points[point].distance_squared(centre),
            point,
        }
    }
}

impl BoxTree {
    pub fn new(items: usize, bounds_of: impl Fn(usize) -> Bounds + Sync) -> Self {
        let leaf = |index| around(run(index, LEAF, items).map(&bounds_of));
        let mut level: Vec<Bounds> = (0..items.div_ceil(LEAF).max(1))
            .into_par_iter()
            .with_min_len(LEAVES_IN_A_TASK)
            .map(leaf)
            .collect();
        let mut levels = Vec::new();
        while level.len() > 1 {
            let parent = |children: &[Bounds]| around(children.iter().copied());
            let above = level.chunks(FAN).map(parent).collect();
            levels.push(level);
            level = above;
        }
        levels.push(level);
        Self { items, levels }
    }

    pub fn over_points(points: &[DVec3]) -> Self {
        Self::new(points.len(), |i| Bounds::at(points[i]))
    }

    fn root(&self) -> Node {
        let level = self.levels.len() - 1;
        Node { level, index: 0 }
    }

    #[inline(always)]
    fn bounds(&self, node: Node) -> &Bounds {
        &self.levels[node.level][node.index]
    }

    #[inline(always)]
    fn items_of(&self, leaf: Node) -> Range<usize> {
        run(leaf.index, LEAF, self.items)
    }

    #[inline(always)]
    fn children_of(&self, node: Node) -> Range<usize> {
        run(node.index, FAN, self.levels[node.level - 1].len())
    }

    /// Visits, in order, every item whose box overlaps `area`, and the others in the same leaves.
    pub fn visit(&self, area: &Bounds, mut visit: impl FnMut(usize)) {
        self.find(area, |item| {
            visit(item);
            None::<()>
        });
    }

    /// As [`Self::visit`], but stops at the first answer.
    pub fn find<T>(&self, area: &Bounds, mut test: impl FnMut(usize) -> Option<T>) -> Option<T> {
        self.find_in(self.root(), area, &mut test)
    }

    fn find_in<T>(
        &self,
        node: Node,
        area: &Bounds,
        test: &mut impl FnMut(usize) -> Option<T>,
    ) -> Option<T> {
        if !self.bounds(node).overlaps(area) {
            None
        } else if node.is_leaf() {
            self.items_of(node).find_map(test)
        } else {
            self.children_of(node)
                .find_map(|index| self.find_in(node.child(index), area, test))
        }
    }

    /// The box around the items that overlap `area`. `bounds_of` is what the tree was made with.
    pub fn union_within(&self, area: &Bounds, bounds_of: &impl Fn(usize) -> Bounds) -> Bounds {
        self.union_in(self.root(), area, bounds_of)
    }

    fn union_in(&self, node: Node, area: &Bounds, bounds_of: &impl Fn(usize) -> Bounds) -> Bounds {
        let own = self.bounds(node);
        if !own.overlaps(area) {
            around(std::iter::empty())
        } else if area.contains(own.min) && area.contains(own.max) {
            *own
        } else if node.is_leaf() {
            around(
                self.items_of(node)
                    .map(bounds_of)
                    .filter(|item| item.overlaps(area)),
            )
        } else {
            let of_child = |index| self.union_in(node.child(index), area, bounds_of);
            around(self.children_of(node).map(of_child))
        }
    }

    /// Visits the items of the leaves within the squared distance `reach` of `point`, near leaves
    /// first. `visit` may shorten the reach.
    fn search(&self, point: DVec3, mut reach: f64, mut visit: impl FnMut(usize, &mut f64)) {
        self.search_in(self.root(), point, &mut reach, &mut visit);
    }

    fn search_in(
        &self,
        node: Node,
        point: DVec3,
        reach: &mut f64,
        visit: &mut impl FnMut(usize, &mut f64),
    ) {
        if node.is_leaf() {
            for item in self.items_of(node) {
                visit(item, reach);
            }
            return;
        }
        let children = self.children_of(node);
        let mut room = [(f64::NAN, 0); FAN];
        let by_distance = &mut room[..children.len()];
        for (slot, index) in by_distance.iter_mut().zip(children) {
            let distance = self.bounds(node.child(index)).distance_squared(point);
            *slot = (distance, index);
        }
        by_distance.sort_unstable_by(|(a, _), (b, _)| a.total_cmp(b));
        for &(distance, index) in by_distance.iter() {
            if distance <= *reach {
                self.search_in(node.child(index), point, reach, visit);
            }
        }
    }

    /// The item nearest to `point`, within the squared distance `reach`. `measure` gives an item's
    /// nearest place and the squared distance to that, or NaN to pass the item over.
    pub fn nearest<Place>(
        &self,
        point: DVec3,
        reach: f64,
        measure: impl Fn(usize) -> (Place, f64),
    ) -> Option<(usize, Place)> {
        let mut best = None;
        self.search(point, reach, |item, reach| {
            let (place, distance) = measure(item);
            if distance < *reach || (distance == *reach && best.is_none()) {
                *reach = distance;
                best = Some((item, place));
            }
        });
        best
    }

    /// Fills `found` with the `count` points nearest to point `centre`, nearest first: so itself
    /// first. The tree must be the one over `points`.
    pub fn nearest_points(
        &self,
        points: &[DVec3],
        centre: usize,
        count: usize,
        found: &mut Vec<Neighbour>,
    ) {
        // The neighbours along the curve give a radius that surely holds enough points.
        let along_curve = centre.saturating_sub(count)..points.len().min(centre + count + 1);
        found.clear();
        found.extend(along_curve.map(|point| Neighbour::of(points[centre], points, point)));
        let count = count.min(found.len());
        let reach = keep_nearest(found, count);
        self.nearest_within(points, points[centre], reach, count, found);
    }

    /// The same round any `centre`, among the points within the squared distance `reach`.
    #[inline]
    pub fn nearest_within(
        &self,
        points: &[DVec3],
        centre: DVec3,
        reach: f64,
        count: usize,
        found: &mut Vec<Neighbour>,
    ) {
        found.clear();
        self.search(centre, reach, |item, reach| {
            let near = Neighbour::of(centre, points, item);
            if near.squared_distance <= *reach {
                found.push(near);
                if found.len() == SURPLUS * count {
                    *reach = keep_nearest(found, count);
                }
            }
        });
        if found.len() > count {
            keep_nearest(found, count);
        }
        found.sort_unstable_by(nearer_first);
    }
}

/// Run number `index`, when `total` things are cut into runs of `length`.
#[inline(always)]
fn run(index: usize, length: usize, total: usize) -> Range<usize> {
    index * length..total.min((index + 1) * length)
}

#[inline]
fn around(boxes: impl Iterator<Item = Bounds>) -> Bounds {
    boxes.fold(Bounds::EMPTY, Bounds::union)
}

/// Indices break ties, so that the choice among equally near points is repeatable.
#[inline]
fn nearer_first(one: &Neighbour, other: &Neighbour) -> Ordering {
    // Squares compare as their bits do. One wide comparison then needs no branch.
    let key =
        |near: &Neighbour| u128::from(near.squared_distance.to_bits()) << 64 | near.point as u128;
    key(one).cmp(&key(other))
}

/// Keeps the `count` nearest, in any order, and returns the squared distance of the farthest.
#[inline]
fn keep_nearest(found: &mut Vec<Neighbour>, count: usize) -> f64 {
    let (_, &mut farthest, _) = found.select_nth_unstable_by(count - 1, nearer_first);
    found.truncate(count);
    farthest.squared_distance
}
