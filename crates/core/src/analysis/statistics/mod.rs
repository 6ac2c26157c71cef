//! The area, the mean, the extremes and the volumes of a surface, from its patches.
//!
//! | File         | Job                                                           |
//! |--------------|---------------------------------------------------------------|
//! | [`domain`]   | The triangles that remain of a patch, under masks and overlap |
//! | [`cell`]     | A small triangle with seven heights, which can be split       |
//! | [`integral`] | Exact integrals of polynomials, and adaptive quadrature       |
//! | [`extremes`] | The least and the greatest height, by branch and bound        |

mod cell;
mod domain;
mod extremes;
mod integral;
mod readings;
#[cfg(test)]
mod tests;

pub use readings::Reading;

use crate::math::Bounds;
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::{Result, limits};
use domain::Domain;
use extremes::Direction;
use integral::Integrator;

/// The quadrature follows the heights to this share of their range.
const TOLERANCE: f64 = 1e-4;

/// A small volume needs more than that. While its estimated error is above this share of it, the
/// cells on its rim are refined by this factor, unless there are already so many.
const SMALL_VOLUME_TOLERANCE: f64 = 1e-3;
const REFINEMENT: f64 = 30.0;
const MOST_REFINEMENTS: usize = 4;
const MOST_CELLS_TO_REFINE: usize = 5000;

/// What is measured on a surface, inside its mask. Areas are in plan. With
/// [`geographic`](crate::Options::geographic) data they are in square metres.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Statistics {
    /// On which the surface has a value.
    pub area: f64,
    /// Of the height, over that area.
    pub mean: f64,
    /// The root of the mean square of the height itself.
    pub rms: f64,
    /// The same about the mean: the standard deviation.
    pub deviation: f64,
    /// The lowest point, `[x, y, z]`.
    pub min: [f64; 3],
    /// The highest point, `[x, y, z]`.
    pub max: [f64; 3],
    /// The height that the volumes are measured from.
    pub level: f64,
    /// The volume between the level and the surface above it, in the cube of the unit of x and y.
    pub above: f64,
    /// The same below the level. It is not negative.
    pub below: f64,
    /// An estimate of how far the quadrature may have moved either volume. It says nothing of how
    /// far the surface is from the truth.
    pub tolerance: f64,
    /// Of a difference: the whole area of each of the two surfaces.
    pub areas: Option<[f64; 2]>,
}

impl Statistics {
    /// From the lowest point to the highest.
    pub fn peak_to_valley(&self) -> f64 {
        self.max[2] - self.min[2]
    }

    /// `region` is in the user's units.
    #[doc(hidden)]
    pub fn of(
        surface: &Surface,
        level: f64,
        region: Option<Bounds>,
        progress: &Progress,
    ) -> Result<Self> {
        ensure!(
            limits::is_moderate(level),
            Argument,
            "the level must be a finite number"
        );
        let domain = Domain::new(surface, region);
        let scale = domain.scale();
        let tolerance = (TOLERANCE * scale.range).max(scale.rounding);
        let mut integrator = Integrator::new(&domain, scale.datum, level, tolerance);
        let mut sums = integrator.run(progress)?;
        for _ in 0..MOST_REFINEMENTS {
            let smaller = sums.above.min(sums.below);
            let is_precise = sums.level_error <= SMALL_VOLUME_TOLERANCE * smaller;
            if is_precise || sums.cells_on_level > MOST_CELLS_TO_REFINE {
                break;
            }
            integrator.level_tolerance =
                (integrator.level_tolerance / REFINEMENT).max(scale.rounding);
            sums = integrator.run(progress)?;
        }
        ensure!(sums.area > 0.0, Data, "{}", domain.emptiness());

        let extreme =
            |direction| extremes::search(&domain, &sums.reaches, direction, scale, progress);
        let offset = sums.height / sums.area;
        let variance = (sums.square / sums.area - offset * offset).max(0.0);
        let mean = scale.datum + offset;
        let z_scale = surface.data.frame.ground.z_scale;
        let own_area = |term| Domain::new(term, region).area(progress);
        let areas = match surface.terms.as_deref() {
            Some([first, second]) => Some([own_area(first)?, own_area(second)?]),
            None => None,
        };
        Ok(Self {
            area: sums.area,
            mean,
            rms: mean.hypot(variance.sqrt()),
            deviation: variance.sqrt(),
            min: extreme(Direction::Down)?.into(),
            max: extreme(Direction::Up)?.into(),
            level,
            above: sums.above * z_scale,
            below: sums.below * z_scale,
            tolerance: (sums.error + sums.level_error) * z_scale,
            areas,
        })
    }
}
