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
    /// Against the function, at the usual resolution, on the region that the user chose.
    pub fn of_model(
        model: &Model,
        region: Option<Bounds>,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let data = model.data();
        let structure = data.structure();
        let nodes = structure.resolution().error_nodes;
        Self::measure(model, None, structure.region(region), nodes, progress)
    }

    /// Against the function or another model, on a grid with `nodes` along each side of `region`.
    pub fn measure(
        model: &Model,
        against: Option<&Model>,
        region: Bounds,
        nodes: usize,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let kind = model.data().kind;
        let grid = Grid::new(region, &vec![nodes; kind.dimension()])?;
        let Some(against) = against else {
            return Ok(Self::of(model.fill(&grid, Quantity::Error, progress)?));
        };
        let values = model.fill(&grid, Quantity::value_of(kind), progress)?;
        let others = against.fill(&grid, Quantity::value_of(kind), progress)?;
        Ok(Self::of(
            values
                .iter()
                .zip(others)
                .map(|(value, other)| value - other),
        ))
    }
}
