//! Cross-validation: fit without some points, and see how far the fit misses them.

use crate::Result;
use crate::analysis::measure::errors::Errors;
use crate::analysis::{Data, Model};
use crate::data::VertexId;
use crate::math::random::Random;
use crate::progress::Progress;
use crate::schemes::Fit;
use rayon::prelude::*;

/// Larger data is validated on runs of points along its space-filling curve. A run is a compact region at the
/// data's full density, which a thinned sample would not be.
const RUNS: usize = 24;
const RUN: usize = 500;

pub struct Validation {
    vertices: usize,
    /// The data without one fold, and the scored points of that fold.
    folds: Vec<(Data, Vec<VertexId>)>,
    whole: Data,
}

impl Validation {
    /// On a bounded sample where the data is large.
    pub fn sampled(data: &Data, progress: &Progress) -> Result<Self> {
        let n = data.values.len();
        if n <= RUNS * RUN {
            return Self::complete(data, progress);
        }
        let stride = n / RUNS;
        let is_sampled =
            |vertex: VertexId| vertex.index() % stride < RUN && vertex.index() < RUNS * stride;
        let sample: Vec<_> = (0..n)
            .map(VertexId::new)
            .filter(|&vertex| is_sampled(vertex))
            .collect();
        // A point at the rim of a run would be predicted across the gap to the next run.
        let is_inner = |vertex| {
            data.surface().is_none_or(|data| {
                let rings = data.mesh.rings();
                rings
                    .of(vertex)
                    .iter()
                    .all(|&near| rings.of(near).iter().all(|&far| is_sampled(far)))
            })
        };
        data.surface().map(|data| data.mesh.rings());
        Self::new(data, &sample, is_inner, progress)
    }

    pub fn complete(data: &Data, progress: &Progress) -> Result<Self> {
        Self::new(
            data,
            &(0..data.values.len())
                .map(VertexId::new)
                .collect::<Vec<_>>(),
            |_| true,
            progress,
        )
    }

    fn new(
        data: &Data,
        sample: &[VertexId],
        is_scored: impl Fn(VertexId) -> bool + Sync,
        progress: &Progress,
    ) -> Result<Self> {
        let count = if sample.len() <= 1000 { 10 } else { 5 };
        // Each stretch of the curve is dealt out over all folds, from a random start, so that near points are
        // seldom held out together.
        let fold_of = |k: usize| (k + Random((k / count) as u64).below(count)) % count;
        let fold = |fold: usize| {
            let part = |held: bool| {
                (0..sample.len())
                    .filter(move |&k| (fold_of(k) == fold) == held)
                    .map(|k| sample[k])
            };
            let rest = data
                .subset(&part(false).collect::<Vec<_>>(), &progress.quiet())
                .ok()?;
            Some((
                rest,
                part(true).filter(|&vertex| is_scored(vertex)).collect(),
            ))
        };
        let folds = (0..count).into_par_iter().filter_map(fold).collect();
        progress.check()?;
        Ok(Self {
            vertices: data.values.len(),
            folds,
            whole: data.clone(),
        })
    }

    /// Each scored point's value minus the fit without it. NaN where the other points do not surround it.
    fn misses(&self, fit: &Fit, progress: &Progress) -> Result<Vec<(VertexId, f64)>> {
        let fit = Fit {
            edges: Default::default(),
            ..fit.clone()
        };
        let fold = |(rest, held): &(Data, Vec<VertexId>)| -> Result<Vec<_>> {
            let model = Model::unchecked(rest, &fit, &progress.quiet())?;
            Ok(held
                .iter()
                .map(|&v| {
                    (
                        v,
                        self.whole.values[v] - model.local_value(self.whole.site(v)),
                    )
                })
                .collect())
        };
        Ok(self
            .folds
            .par_iter()
            .map(fold)
            .collect::<Result<Vec<_>>>()?
            .concat())
    }

    pub fn errors(&self, fit: &Fit, progress: &Progress) -> Result<Option<Errors>> {
        Ok(Errors::of(
            self.misses(fit, progress)?.into_iter().map(|miss| miss.1),
        ))
    }

    /// By vertex.
    pub fn residuals(&self, fit: &Fit, progress: &Progress) -> Result<Vec<f64>> {
        let mut residuals = vec![f64::NAN; self.vertices];
        self.misses(fit, progress)?
            .into_iter()
            .for_each(|(vertex, miss)| residuals[vertex] = miss);
        Ok(residuals)
    }
}
