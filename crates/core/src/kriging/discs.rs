//! Overlapping discs that cover the sites' box, each with the sites nearest to its centre.
//!
//! They are the leaves of a quadtree. A cell is split until a disc half as large again as the cell
//! holds no more than the wanted number of sites. Empty cells are kept, and span the gaps.

use super::trend::{Regression, Trend};
use crate::Result;
use crate::math::curve_order::Curve;
use crate::math::{Bounds, Jet2, median};
use crate::mesh::tree::{BoxTree, Neighbour};
use crate::progress::Progress;
use glam::{DMat2, DVec2, DVec3};
use rayon::prelude::*;
use std::f64::consts::SQRT_2;

/// Up to this many sites share one disc.
pub const MOST_IN_ONE_DISC: usize = 200;

/// A disc reaches at least this many times as far as its cell's corners, and at most twice that.
const OVERLAP: f64 = 1.5;

/// A site's spacing is the distance to its third nearest neighbour, which a close pair cannot
/// upset.
const SPACING_NEIGHBOUR: usize = 3;

/// A disc is at most this many of its units across. Where each station was measured several times,
/// a hair apart, the spacing alone would put all widths and nuggets far out of scale.
const MOST_UNITS_ACROSS: f64 = 1000.0;

/// A disc's trend is fitted over this many times the reach of its members.
const TREND_REACH: f64 = 1.3;

/// Sites whose neighbours one thread finds at a time.
const SITES_IN_A_TASK: usize = 1024;

index_type! {
    /// One of the [`Sites`].
    SiteId
}

/// Distinct sites along a space-filling curve, with their heights.
pub struct Sites {
    /// With z = 0, as the tree takes them.
    points: Vec<DVec3>,
    /// Above the trend.
    pub heights: Vec<f64>,
    pub trend: Trend,
    pub spacings: Vec<f64>,
    tree: BoxTree,
}

impl Sites {
    /// There must be at least two.
    pub fn new(
        points: Vec<DVec3>,
        mut heights: Vec<f64>,
        trend: Trend,
        progress: &Progress,
    ) -> Result<Self> {
        for (height, point) in heights.iter_mut().zip(&points) {
            *height -= trend.height(point.truncate());
        }

        let tree = BoxTree::over_points(&points);
        let mut spacings = vec![0.0; points.len()];
        let tasks = spacings.par_chunks_mut(SITES_IN_A_TASK).enumerate();
        tasks.try_for_each(|(task, spacings)| {
            let mut found = Vec::new();
            for (site, spacing) in (task * SITES_IN_A_TASK..).zip(spacings) {
                tree.nearest_points(&points, site, 1 + SPACING_NEIGHBOUR, &mut found);
                *spacing = found[found.len() - 1].squared_distance.sqrt();
            }
            progress.check()
        })?;
        Ok(Self {
            points,
            heights,
            trend,
            spacings,
            tree,
        })
    }

    pub fn len(&self) -> usize {
        self.points.len()
    }

    #[inline(always)]
    pub fn at(&self, site: SiteId) -> DVec2 {
        self.points[site].truncate()
    }

    pub fn nearest(&self, at: DVec2) -> SiteId {
        let measure = |site: usize| ((), self.points[site].truncate().distance_squared(at));
        let found = self.tree.nearest(at.extend(0.0), f64::INFINITY, measure);
        SiteId::new(found.map_or(0, |(site, ())| site))
    }

    /// The nearest first.
    pub fn several_nearest(&self, at: DVec2, count: usize) -> impl Iterator<Item = SiteId> + use<> {
        let mut found = Vec::new();
        self.tree.nearest_within(
            &self.points,
            at.extend(0.0),
            f64::INFINITY,
            count,
            &mut found,
        );
        found.into_iter().map(|near| SiteId::new(near.point))
    }

    /// The distance from a disc's centre to its last member.
    pub fn reach(&self, disc: &Disc) -> f64 {
        self.at(disc.members[disc.members.len() - 1])
            .distance(disc.centre)
    }

    /// Gives each disc a trend, unless one has all the sites, and so has theirs.
    pub fn fit_trends(&self, discs: &mut [Disc], progress: &Progress) -> Result<()> {
        if let [only] = discs {
            only.trend = Trend::level(0.0);
            return Ok(());
        }
        discs.par_iter_mut().try_for_each(|disc| {
            disc.trend = self.trend_round(disc);
            progress.check()
        })
    }

    fn trend_round(&self, disc: &Disc) -> Trend {
        let radius = TREND_REACH * self.reach(disc);
        let mut regression = Regression::new(disc.centre, radius, self.heights[disc.members[0]]);
        let area = Bounds::of_flat([disc.centre]).grown(radius);
        self.tree.visit(&area, |site| {
            let at = self.points[site].truncate();
            let weight = 1.0 - at.distance_squared(disc.centre) / (radius * radius);
            if weight > 0.0 {
                regression.add(weight * weight, at, self.heights[site]);
            }
        });
        regression.trend()
    }

    /// The discs that cover `area`, with `size` members each, or one disc with all.
    pub fn discs(&self, area: Bounds, size: usize, progress: &Progress) -> Result<Vec<Disc>> {
        let size = if self.len() <= MOST_IN_ONE_DISC {
            self.len()
        } else {
            size
        };
        let mut cells = vec![Cell {
            centre: area.centre().truncate(),
            half_side: area.extent() / 2.0,
            farthest: f64::INFINITY,
        }];
        let mut discs = Vec::new();
        while !cells.is_empty() {
            let fates = progress.map_each(cells.len(), |cell| self.fate(cells[cell], size))?;
            cells.clear();
            for fate in fates {
                match fate {
                    CellOutcome::Disc(disc) => discs.push(disc),
                    CellOutcome::Split(cell) => cells.extend(cell.quarters()),
                }
            }
        }
        let curve = Curve::through(area, 2);
        discs.par_sort_by_cached_key(|disc| curve.position(disc.centre.extend(0.0)));
        Ok(discs)
    }

    fn fate(&self, cell: Cell, size: usize) -> CellOutcome {
        let mut found = Vec::new();
        let centre = cell.centre.extend(0.0);
        let reach = cell.farthest * cell.farthest;
        self.tree
            .nearest_within(&self.points, centre, reach, size + 1, &mut found);

        let distance = |near: &Neighbour| near.squared_distance.sqrt();
        let first_outsider = found.get(size).map_or(f64::INFINITY, distance);
        let least_radius = OVERLAP * SQRT_2 * cell.half_side;
        if first_outsider < least_radius {
            return CellOutcome::Split(Cell {
                farthest: first_outsider,
                ..cell
            });
        }

        let members = found[..size].iter().map(|near| SiteId::new(near.point));
        let members: Box<[_]> = members.collect();
        let mut spacings: Vec<_> = members.iter().map(|&site| self.spacings[site]).collect();
        let spread = Bounds::of(members.iter().map(|&site| self.points[site])).extent();
        CellOutcome::Disc(Disc {
            centre: cell.centre,
            radius: first_outsider.min(2.0 * least_radius),
            unit: median(&mut spacings).max(spread / MOST_UNITS_ACROSS),
            stretch: DMat2::IDENTITY,
            trend: Trend::level(0.0),
            members,
        })
    }

    /// For each site, the sum of the weights that the discs have there.
    pub fn total_weights(&self, discs: &[Disc]) -> Vec<f64> {
        let mut totals = vec![0.0; self.len()];
        for disc in discs {
            for &site in &disc.members {
                totals[site] += disc.weight(self.at(site));
            }
        }
        totals
    }
}

/// A square of the quadtree.
#[derive(Clone, Copy)]
struct Cell {
    centre: DVec2,
    half_side: f64,
    /// A distance from the centre that surely holds one site more than a disc does.
    farthest: f64,
}

enum CellOutcome {
    Disc(Disc),
    Split(Cell),
}

impl Cell {
    fn quarters(self) -> [Self; 4] {
        let half_side = self.half_side / 2.0;
        let quarter = |signs: [f64; 2]| Self {
            centre: self.centre + DVec2::from(signs) * half_side,
            half_side,
            // The centre moves by less than this, even when it is rounded.
            farthest: self.farthest + 2.0 * self.half_side,
        };
        [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]].map(quarter)
    }
}

#[derive(Clone)]
pub struct Disc {
    pub centre: DVec2,
    pub radius: f64,
    /// The median spacing of its members.
    unit: f64,
    /// Shortens distances along the contours, and keeps areas.
    pub stretch: DMat2,
    /// Of what the trend of all the sites has left.
    pub trend: Trend,
    /// Nearest first, and then any anchors. Every site inside the disc is among them, so F meets
    /// what each disc meets.
    pub members: Box<[SiteId]>,
}

/// How a disc measures distances.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Metric {
    Even,
    Stretched,
}

/// The members of a disc, in its own coordinates p, and above its trend.
pub struct Members {
    centre: DVec2,
    /// From an offset in x to one in p.
    pub map: DMat2,
    pub places: Vec<DVec2>,
    pub heights: Vec<f64>,
}

impl Members {
    #[inline(always)]
    pub fn place(&self, at: DVec2) -> DVec2 {
        self.map * (at - self.centre)
    }
}

impl Disc {
    pub fn gather(&self, sites: &Sites, metric: Metric) -> Members {
        let shape = match metric {
            Metric::Even => DMat2::IDENTITY,
            Metric::Stretched => self.stretch,
        };
        let map = shape / self.unit;
        let members = || self.members.iter().copied();
        let place = |site| map * (sites.at(site) - self.centre);
        let height = |site| sites.heights[site] - self.trend.height(sites.at(site));
        Members {
            centre: self.centre,
            map,
            places: members().map(place).collect(),
            heights: members().map(height).collect(),
        }
    }

    #[inline(always)]
    pub fn holds(&self, at: DVec2) -> bool {
        at.distance_squared(self.centre) < self.radius * self.radius
    }

    #[inline(always)]
    pub fn weight(&self, at: DVec2) -> f64 {
        wendland(at.distance(self.centre) / self.radius)
    }

    /// At a point that it holds.
    #[inline]
    pub fn weight_jet(&self, at: DVec2) -> Jet2 {
        let offset = (at - self.centre) / self.radius;
        let t = offset.length();
        let rest = 1.0 - t;
        // W′(t)/t, and its own derivative over t. The second meets two factors of the offset, so
        // its term vanishes at the centre.
        let first = -20.0 * rest * rest * rest;
        let second = if t > 0.0 { 60.0 * rest * rest / t } else { 0.0 };
        let DVec2 { x, y } = offset;
        let by_offset = Jet2 {
            value: wendland(t),
            gradient: [first * x, first * y],
            hessian: [
                first + second * x * x,
                second * x * y,
                first + second * y * y,
            ],
        };
        by_offset.stretched([self.radius.recip(); 2])
    }
}

/// Wendland's C2 bump: W(t) = (1 − t)⁴ (4t + 1), and 0 beyond 1.
#[inline(always)]
pub fn wendland(t: f64) -> f64 {
    let rest = (1.0 - t).max(0.0);
    let square = rest * rest;
    square * square * (4.0 * t + 1.0)
}
