//! The highest or the lowest point of a domain, by branch and bound: the cell that might reach
//! farthest is split, until none might pass the best height found.

use super::cell::Cell;
use super::domain::{Domain, Part, Scale};
use super::integral::Reach;
use crate::Result;
use crate::progress::Progress;
use glam::DVec3;
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::rc::Rc;

/// The height is found to this share of the range. At a smooth summit, the place is then known to
/// about the root of it.
const PRECISION: f64 = 1e-13;
/// Or else to this share of the rounding that a patch can have at worst.
const SHARE_OF_ROUNDING: f64 = 1.0 / 64.0;
/// A summit takes some hundreds. A level ridge has no one place, and would take millions.
const MOST_SPLITS: usize = 20_000;
/// The quadratic's error falls eightfold in a split. A part keeps more than that of the margin, in
/// case its own centroid is met by chance.
const INHERITED_MARGIN: f64 = 1.0 / 6.0;

#[derive(Clone, Copy)]
pub enum Direction {
    Down,
    Up,
}

impl Direction {
    /// A height, so that farther is greater.
    fn signed(self, height: f64) -> f64 {
        match self {
            Self::Down => -height,
            Self::Up => height,
        }
    }

    fn farthest(self, bounds: [f64; 2]) -> f64 {
        self.signed(bounds[self as usize])
    }
}

/// They are ordered by their bounds.
struct Candidate<'a> {
    bound: f64,
    margin: f64,
    cell: Cell,
    part: Rc<Part<'a>>,
}

impl Ord for Candidate<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bound.total_cmp(&other.bound)
    }
}

impl PartialOrd for Candidate<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Candidate<'_> {}

struct Search<'a> {
    direction: Direction,
    candidates: BinaryHeap<Candidate<'a>>,
    /// A local site, and its signed height.
    best: DVec3,
}

impl<'a> Search<'a> {
    fn split(&mut self, part: &Rc<Part<'a>>, cell: Cell, margin: f64) {
        for cell in cell.quarters(part) {
            for (place, height) in cell.places().into_iter().zip(cell.heights()) {
                let height = self.direction.signed(height);
                if height > self.best.z && height.is_finite() {
                    self.best = part.shape().at(place.into()).extend(height);
                }
            }
            let margin = cell.margin().max(INHERITED_MARGIN * margin);
            let bound = self.direction.farthest(cell.reach(margin));
            if bound > self.best.z && bound.is_finite() {
                let part = part.clone();
                self.candidates.push(Candidate {
                    bound,
                    margin,
                    cell,
                    part,
                });
            }
        }
    }
}

/// The point, in the user's units.
pub fn search(
    domain: &Domain,
    reaches: &[Reach],
    direction: Direction,
    scale: Scale,
    progress: &Progress,
) -> Result<DVec3> {
    let precision = PRECISION * scale.range + SHARE_OF_ROUNDING * scale.rounding;
    let bound_of = |reach: &Reach| direction.farthest(reach.bounds);
    let mut pending = reaches.to_vec();
    pending.sort_by(|one, other| bound_of(one).total_cmp(&bound_of(other)));

    let mut search = Search {
        direction,
        candidates: BinaryHeap::new(),
        best: DVec3::NEG_INFINITY,
    };
    let mut splits = 0;
    while splits < MOST_SPLITS {
        progress.check()?;
        let to_beat = search.best.z + precision;
        let of_cells = search.candidates.peek().map_or(to_beat, |top| top.bound);
        if let Some(reach) = pending.pop_if(|reach| bound_of(reach) > of_cells.max(to_beat)) {
            for part in domain.parts(&Rc::new(domain.first.patch(reach.id))) {
                let whole = Cell::whole(&part);
                search.split(&Rc::new(part), whole, whole.bulge());
            }
        } else if let Some(top) = search.candidates.pop().filter(|top| top.bound > to_beat) {
            search.split(&top.part, top.cell, top.margin);
            splits += 1;
        } else {
            break;
        }
    }
    let site = domain.frame().user_xy(search.best.truncate());
    Ok(site.extend(direction.signed(search.best.z)))
}
