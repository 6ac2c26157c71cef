//! Quadrics that are taken off the heights before kriging, and put back after it.
//!
//! Ordinary kriging expects level ground, so it would spend its freedom on a tilt or a bowl, and
//! could not smooth them without bending them. This is regression kriging, with one trend for all
//! the sites and another for what is left around each disc.

use crate::math::Jet2;
use crate::math::dense::{LeastSquares, dot};
use glam::DVec2;

/// Keeps the equations solvable when the sites lie on a line or a conic.
const LEAST_RIDGE: f64 = 1e-12;

/// A quadric is dominant if it leaves less than this share of the variance unexplained.
const DOMINANT_SHARE: f64 = 1e-3;

#[derive(Clone, Copy)]
pub struct Trend {
    centre: DVec2,
    /// At the centre.
    jet: Jet2,
}

impl Trend {
    pub fn level(height: f64) -> Self {
        Self {
            centre: DVec2::ZERO,
            jet: Jet2::constant(height),
        }
    }

    pub fn negated(self) -> Self {
        let jet = -self.jet;
        Self { jet, ..self }
    }

    #[inline(always)]
    pub fn jet(&self, at: DVec2) -> Jet2 {
        self.jet.moved((at - self.centre).into())
    }

    #[inline(always)]
    pub fn height(&self, at: DVec2) -> f64 {
        self.jet(at).value
    }
}

/// The sums of a weighted least-squares fit, over sites within `radius` of `centre`.
pub struct Regression {
    centre: DVec2,
    radius: f64,
    /// Heights are taken from here, so that level ones give a trend that is exactly level.
    datum: f64,
    equations: LeastSquares<6>,
    squares: f64,
}

impl Regression {
    pub fn new(centre: DVec2, radius: f64, datum: f64) -> Self {
        Self {
            centre,
            radius,
            datum,
            equations: LeastSquares::EMPTY,
            squares: 0.0,
        }
    }

    #[inline]
    pub fn add(&mut self, weight: f64, site: DVec2, height: f64) {
        let DVec2 { x, y } = (site - self.centre) / self.radius;
        let rise = height - self.datum;
        let row = [1.0, x, y, x * x, x * y, y * y];
        self.equations.add(weight, row, rise);
        self.squares += weight * rise * rise;
    }

    /// Ridge regression, whose ridge is the share of the variance that a quadric cannot explain. So
    /// a true quadric is taken whole. One that fits badly, as it does a hill on a plain, would bend
    /// the gaps, and little of it is taken.
    pub fn trend(&self) -> Trend {
        let solved = self.unexplained_share().and_then(|share| self.solve(share));
        let Some([mean, x, y, xx, xy, yy]) = solved else {
            return Trend::level(self.datum);
        };
        let by_radii = Jet2 {
            value: self.datum + mean,
            gradient: [x, y],
            hessian: [2.0 * xx, xy, 2.0 * yy],
        };
        Trend {
            centre: self.centre,
            jet: by_radii.stretched([self.radius.recip(); 2]),
        }
    }

    /// Whether the heights are little more than a tilt or a bowl.
    pub fn is_dominant(&self) -> bool {
        self.unexplained_share()
            .is_none_or(|share| share < DOMINANT_SHARE)
    }

    /// `None` if the heights do not vary.
    fn unexplained_share(&self) -> Option<f64> {
        let LeastSquares { matrix, right } = &self.equations;
        let about_mean = self.squares - right[0] * right[0] / matrix[0][0];
        let about_quadric = self.squares - dot(&self.solve(0.0)?, right);
        (about_mean > 0.0).then(|| (about_quadric / about_mean).clamp(0.0, 1.0))
    }

    /// The ridge is a share of the total weight, and spares the constant term.
    fn solve(&self, ridge: f64) -> Option<[f64; 6]> {
        let mut equations = self.equations;
        let total_weight = equations.matrix[0][0];
        for (term, row) in equations.matrix.iter_mut().enumerate().skip(1) {
            row[term] += (ridge + LEAST_RIDGE) * total_weight;
        }
        equations.solve(0.0)
    }
}
