//! Integrals over a domain. A whole polynomial piece has closed formulas. All else is split into
//! cells until a quadratic follows the surface in each.

use super::cell::Cell;
use super::domain::{Domain, Part};
use crate::Result;
use crate::math::bezier::{Net, ordinates, powers};
use crate::math::{CYCLIC, NO_SPAN, binomial, joined, span};
use crate::mesh::TriangleId;
use crate::progress::Progress;
use rayon::prelude::*;
use std::iter::zip;
use std::rc::Rc;

/// One height can agree with the quadratic by chance. So no cell is more than this share of the box
/// of the data, and many share the risk.
const LARGEST_CELL: f64 = 1.0 / 1024.0;
/// Only a jump or a pole needs more splits, or a very small volume.
const DEEPEST: usize = 12;
/// The triangles are summed in so many runs, so that no sum depends on the threads.
const RUNS: usize = 256;

/// Heights are from the datum, and volumes are areas times heights.
#[derive(Default)]
pub struct Sums {
    pub area: f64,
    pub height: f64,
    pub square: f64,
    pub above: f64,
    pub below: f64,
    /// Estimates for the quadrature, and for the cells that the level runs through.
    pub error: f64,
    pub level_error: f64,
    pub cells_on_level: usize,
    /// Of the triangles that may hold an extreme.
    pub reaches: Vec<Reach>,
    /// Within a run: the sums of area times each product of two ordinates, laid out as the
    /// [`gram_matrix`]. Applying that once for the run is far quicker than once for each piece.
    products: Vec<f64>,
}

#[derive(Clone, Copy)]
pub struct Reach {
    pub id: TriangleId,
    /// Its heights lie within these.
    pub bounds: [f64; 2],
    /// The span of some that it has.
    found: [f64; 2],
}

impl Reach {
    fn include(&mut self, bounds: [f64; 2], found: [f64; 2]) {
        self.bounds = joined(self.bounds, bounds);
        self.found = joined(self.found, found);
    }
}

impl Sums {
    fn join(mut self, other: Self) -> Self {
        self.area += other.area;
        self.height += other.height;
        self.square += other.square;
        self.above += other.above;
        self.below += other.below;
        self.error += other.error;
        self.level_error += other.level_error;
        self.cells_on_level += other.cells_on_level;
        self.reaches.extend(other.reaches);
        self
    }

    /// Drops the triangles that others are known to pass in both directions.
    fn pruned(mut self) -> Self {
        let [least, greatest] = self
            .reaches
            .iter()
            .map(|reach| reach.found)
            .fold(NO_SPAN, joined);
        self.reaches.retain(
            |&Reach {
                 bounds: [low, high],
                 ..
             }| low <= least || high >= greatest,
        );
        self
    }

    /// Of an area that lies on one side of the level, and has this mean height above it.
    fn add_volume(&mut self, area: f64, rise: f64) {
        self.above += area * rise.max(0.0);
        self.below += area * (-rise).max(0.0);
    }
}

pub struct Integrator<'a> {
    domain: &'a Domain<'a>,
    datum: f64,
    level: f64,
    /// In height: for any cell, and for how flat one must be that the level runs through.
    tolerance: f64,
    pub level_tolerance: f64,
    /// In local units.
    largest_cell: f64,
    /// For the degree of the first polynomial patch.
    gram: Vec<f64>,
}

impl<'a> Integrator<'a> {
    pub fn new(domain: &'a Domain, datum: f64, level: f64, tolerance: f64) -> Self {
        let surface = domain.first;
        let mut ids = surface.data.mesh.ids().take(RUNS);
        let degree = ids.find_map(|id| Some(surface.patch(id).net(0)?.degree));
        // In degrees, the ground under a local unit changes across a patch.
        let degree = degree.filter(|_| domain.frame().ground.degrees.is_none());
        let size = domain.frame().local_bounds(surface.measured.bounds).size();
        Self {
            domain,
            datum,
            level,
            tolerance,
            level_tolerance: tolerance,
            largest_cell: LARGEST_CELL * size.x * size.y,
            gram: degree.map(gram_matrix).unwrap_or_default(),
        }
    }

    pub fn run(&self, progress: &Progress) -> Result<Sums> {
        let count = self.domain.first.data.mesh.triangles.len();
        let length = count.div_ceil(RUNS);
        progress.stage("Measuring", count.div_ceil(length))?;
        let of_run = |first: usize| {
            let mut sums = Sums {
                products: vec![0.0; self.gram.len()],
                ..Sums::default()
            };
            for id in (first..count.min(first + length)).map(TriangleId::new) {
                self.add_triangle(id, &mut sums);
                progress.check()?;
            }
            let products = std::mem::take(&mut sums.products);
            sums.square += zip(products, &self.gram)
                .map(|(sum, mean)| sum * mean)
                .sum::<f64>();
            progress.step().map(|()| sums.pruned())
        };
        let runs = (0..count).into_par_iter().step_by(length).map(of_run);
        let runs: Vec<_> = runs.collect::<Result<_>>()?;
        Ok(runs.into_iter().fold(Sums::default(), Sums::join).pruned())
    }

    fn add_triangle(&self, id: TriangleId, sums: &mut Sums) {
        let patch = Rc::new(self.domain.first.patch(id));
        let mut reach = Reach {
            id,
            bounds: NO_SPAN,
            found: NO_SPAN,
        };
        if self.domain.takes_all_of(&patch.triangle) {
            for piece in 0..patch.split.pieces() {
                match patch.net(piece).filter(|&net| self.has_formulas_for(net)) {
                    Some(net) => {
                        self.add_polynomial(net, self.domain.area_of(&patch.piece(piece)), sums);
                        let corner = net.ordinates[0];
                        reach.include(span(net.ordinates.iter().copied()), [corner; 2]);
                    }
                    None => {
                        self.add_part(&self.domain.whole_piece(&patch, piece), sums, &mut reach)
                    }
                }
            }
        } else {
            for part in self.domain.parts(&patch) {
                self.add_part(&part, sums, &mut reach);
            }
        }
        sums.reaches.push(reach);
    }

    fn has_formulas_for(&self, Net { ordinates, .. }: Net) -> bool {
        let is_known_degree = self.gram.len() == ordinates.len() * (ordinates.len() + 1) / 2;
        is_known_degree && !self.crosses_level(span(ordinates.iter().copied()))
    }

    fn crosses_level(&self, [low, high]: [f64; 2]) -> bool {
        low < self.level && self.level < high
    }

    /// The mean of a Bezier triangle is that of its ordinates.
    fn add_polynomial(&self, Net { ordinates, .. }: Net, area: f64, sums: &mut Sums) {
        let rises = || ordinates.iter().map(|ordinate| ordinate - self.datum);
        let mean = rises().sum::<f64>() / ordinates.len() as f64;
        let mut rows = &mut sums.products[..];
        for (index, own) in rises().enumerate() {
            let row;
            (row, rows) = rows.split_at_mut(index + 1);
            for (sum, other) in zip(row, rises()) {
                *sum += area * own * other;
            }
        }
        sums.area += area;
        sums.height += area * mean;
        sums.add_volume(area, mean + (self.datum - self.level));
    }

    fn add_part(&self, part: &Part, sums: &mut Sums, reach: &mut Reach) {
        self.add_cell(part, Cell::whole(part), 0, sums, reach);
    }

    fn add_cell(&self, part: &Part, cell: Cell, depth: usize, sums: &mut Sums, reach: &mut Reach) {
        let heights = cell.heights();
        let shape = cell.shape(part);
        let bounds = cell.reach(cell.margin());
        let is_on_level = self.crosses_level(bounds);
        let is_small = shape.area() <= self.largest_cell;
        // A NaN, where a function has no value, fails both tolerances.
        let is_settled = is_small
            && cell.miss() <= self.tolerance
            && (!is_on_level || cell.bulge() <= self.level_tolerance);
        let is_void = is_small && heights.iter().all(|height| !height.is_finite());
        if !is_settled && !is_void && depth < DEEPEST {
            for quarter in cell.quarters(part) {
                self.add_cell(part, quarter, depth + 1, sums, reach);
            }
            return;
        }
        if !cell.miss().is_finite() {
            return;
        }

        let area = self.domain.area_of(&shape);
        let mean = cell.mean_of(|height| height - self.datum);
        let rise = mean + (self.datum - self.level);
        reach.include(bounds, span(heights));
        sums.area += area;
        sums.height += area * mean;
        sums.square += area * cell.mean_of(|height| (height - self.datum).powi(2));
        sums.error += area * cell.miss();
        if is_on_level {
            let above = self.mean_above(&cell, rise).max(rise).max(0.0);
            sums.above += area * above;
            sums.below += area * (above - rise);
            // The quarters are four times as flat.
            sums.level_error += area * cell.bulge() / 4.0;
            sums.cells_on_level += 1;
        } else {
            sums.add_volume(area, rise);
        }
    }

    /// The mean of the height above the level, where it is above, from the cell's quarters as flat
    /// triangles. What those miss of the true mean `rise` is shared out by area.
    fn mean_above(&self, cell: &Cell, rise: f64) -> f64 {
        let (corners, middles) = (cell.at_corners, cell.at_middles);
        let outer = CYCLIC.map(|[i, j, k]| [corners[i], middles[j], middles[k]]);
        let mut above = PositivePart::default();
        let mut flat_rise = 0.0;
        for heights in outer.into_iter().chain([middles]) {
            let rises = heights.map(|height| height - self.level);
            let PositivePart { share, mean } = PositivePart::of(rises);
            above.share += share / 4.0;
            above.mean += mean / 4.0;
            flat_rise += rises.iter().sum::<f64>() / 12.0;
        }
        above.mean + above.share * (rise - flat_rise)
    }
}

/// Of a linear function over a triangle.
#[derive(Default)]
struct PositivePart {
    /// Of the area.
    share: f64,
    /// Over the whole triangle.
    mean: f64,
}

impl PositivePart {
    fn of(mut at_corners: [f64; 3]) -> Self {
        at_corners.sort_by(f64::total_cmp);
        let [low, middle, high] = at_corners;
        if high <= 0.0 {
            return Self::default();
        }
        if middle <= 0.0 {
            // A pyramid over the highest corner.
            let share = high / (high - middle) * high / (high - low);
            return Self {
                share,
                mean: share * high / 3.0,
            };
        }
        let negative = Self::of(at_corners.map(|height| -height));
        Self {
            share: 1.0 - negative.share,
            mean: (low + middle + high) / 3.0 + negative.mean,
        }
    }
}

/// The means of the products of two Bernstein polynomials, as the rows of a lower triangle whose
/// entries off the diagonal count twice. The product of those with the powers a and b is a multiple of
/// that with a + b, and all of one degree have the same mean.
fn gram_matrix(degree: usize) -> Vec<f64> {
    let multinomial = |[i, j, k]: [usize; 3]| binomial(i + j + k, i) * binomial(j + k, j);
    let entry = |a: [usize; 3], b: [usize; 3]| {
        let sum = [0, 1, 2].map(|corner| a[corner] + b[corner]);
        let count = if a == b { 1.0 } else { 2.0 };
        count * multinomial(a) * multinomial(b) / multinomial(sum) / ordinates(2 * degree) as f64
    };
    let row = |(index, a)| powers(degree).take(index + 1).map(move |b| entry(a, b));
    powers(degree).enumerate().flat_map(row).collect()
}
