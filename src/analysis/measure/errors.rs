//! The size of the error, where the truth is known.

use crate::Result;
use crate::analysis::{Field, Grid, Model};
use crate::data::Kind;
use crate::math::Bounds;
use crate::progress::Progress;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Errors {
    pub rms: f64,
    pub max: f64,
    pub count: usize,
}

/// Nodes along each side of the grid on which errors are measured.
pub fn side(kind: Kind) -> usize {
    if kind == Kind::Surface { 401 } else { 41 }
}

impl Errors {
    /// Of the values that are not NaN, if there are any.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let known = values.into_iter().filter(|value| !value.is_nan());
        let (squares, max, count) = known.fold((0.0, 0.0_f64, 0), |(s, max, n), e| {
            (s + e * e, max.max(e.abs()), n + 1)
        });
        (count > 0).then(|| Self {
            rms: (squares / count as f64).sqrt(),
            max,
            count,
        })
    }

    /// Against the function, or against another model, on a grid over `region`.
    pub fn measure(
        model: &Model,
        against: Option<&Model>,
        region: Bounds,
        side: usize,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let kind = model.data().kind();
        let grid = Grid::new(region, &[side; 3][..kind.dimension()])?;
        let Some(other) = against else {
            return Ok(Self::of(grid.fill(model, Field::Error, progress)?));
        };
        let [own, others] =
            [model, other].map(|model| grid.fill(model, Field::value_of(kind), progress));
        Ok(Self::of(own?.into_iter().zip(others?).map(|(a, b)| a - b)))
    }
}
