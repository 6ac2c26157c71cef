//! The size of a set of errors.

use crate::{
    Result,
    analysis::{Grid, Model, Quantity},
    math::Bounds,
    progress::Progress,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Errors {
    pub rms: f64,
    pub max: f64,
    pub count: usize,
}

/// An error, and how much it counts in the RMS.
pub struct Weighted {
    pub error: f64,
    pub weight: f64,
}

impl Errors {
    /// Of the errors that are not NaN, if there are any.
    pub fn of(errors: impl IntoIterator<Item = f64>) -> Option<Self> {
        Self::weighted(
            errors
                .into_iter()
                .map(|error| Weighted { error, weight: 1.0 }),
        )
    }

    /// The same, with weights.
    pub fn weighted(errors: impl IntoIterator<Item = Weighted>) -> Option<Self> {
        let mut squares = 0.0;
        let mut total_weight = 0.0;
        let mut max = 0.0_f64;
        let mut count = 0;
        for Weighted { error, weight } in errors.into_iter().filter(|one| !one.error.is_nan()) {
            squares += weight * error * error;
            total_weight += weight;
            max = max.max(error.abs());
            count += 1;
        }
        (count > 0).then(|| Self {
            rms: (squares / total_weight).sqrt(),
            max,
            count,
        })
    }
}

impl Errors {
    /// Of an `error` quantity, on a grid with `nodes` along each side of `region`. It is measured
    /// from the function, or from another model.
    pub fn measure(
        model: &Model,
        against: Option<&Model>,
        error: Quantity,
        region: Bounds,
        nodes: usize,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let kind = model.data().kind;
        let grid = Grid::new(region, &vec![nodes; kind.dimension()])?;
        let (Some(against), Some(quantity)) = (against, error.error_in()) else {
            return Ok(Self::of(model.fill(&grid, error, progress)?));
        };
        let values = model.fill(&grid, quantity, progress)?;
        let others = against.fill(&grid, quantity, progress)?;
        let pairs = values.iter().zip(others);
        Ok(Self::of(pairs.map(|(value, other)| value - other)))
    }
}
