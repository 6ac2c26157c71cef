//! Fields at many scattered queries.

use super::Model;
use crate::Result;
use crate::analysis::{Field, Output};
use crate::math::curve_order::Curve;
use crate::progress::Progress;
use glam::{DVec2, DVec3};
use rayon::prelude::*;

/// Queries that one thread takes at a time.
const CHUNK: usize = 4096;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Visit {
    place_on_curve: u64,
    query: usize,
}

impl Model {
    /// The outputs at each query, row after row.
    pub fn tabulate(
        &self,
        queries: &[[f64; 3]],
        outputs: &[Output],
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        let data = self.data();
        // The value keeps the place of the uncertainty.
        let field = |output: &Output| match *output {
            Output::Field(field) => field,
            Output::Uncertainty => Field::value_of(data.kind),
        };
        let fields: Vec<_> = outputs.iter().map(field).collect();
        let mut table = self.evaluate(queries, &fields, progress)?;

        for column in (0..outputs.len()).filter(|&column| outputs[column] == Output::Uncertainty) {
            let sites = queries.iter().map(|&[x, y, _]| DVec2::new(x, y));
            let deviations = self.uncertainty(sites, progress)?;
            for (row, deviation) in table.chunks_mut(outputs.len()).zip(deviations) {
                row[column] = deviation;
            }
        }
        Ok(table)
    }

    /// The fields at each query, row after row.
    pub fn evaluate(
        &self,
        queries: &[[f64; 3]],
        fields: &[Field],
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        let data = self.data();
        for field in fields {
            field.check(&data)?;
        }
        // Along a space-filling curve, each query finds in the cache the part of the mesh that the
        // one before it used.
        let curve = Curve::through(data.bounds, data.kind.dimension());
        let visit = |(query, &at): (usize, &[f64; 3])| Visit {
            place_on_curve: curve.position(at.into()),
            query,
        };
        let mut visits: Vec<_> = queries.par_iter().enumerate().map(visit).collect();
        visits.par_sort_unstable();

        self.prepare_search();
        progress.stage("Evaluating", visits.len().div_ceil(CHUNK))?;
        let width = fields.len();
        let mut by_visit = vec![0.0; queries.len() * width];
        let chunks = by_visit
            .par_chunks_mut(CHUNK * width)
            .zip(visits.par_chunks(CHUNK));
        chunks.try_for_each(|(rows, visits)| {
            for (row, visit) in rows.chunks_mut(width).zip(visits) {
                self.fill_row(data.frame.local(queries[visit.query].into()), fields, row);
            }
            progress.step()
        })?;

        let mut by_query = vec![0.0; by_visit.len()];
        for (row, visit) in by_visit.chunks(width).zip(&visits) {
            by_query[visit.query * width..][..width].copy_from_slice(row);
        }
        Ok(by_query)
    }

    fn fill_row(&self, at: DVec3, fields: &[Field], row: &mut [f64]) {
        // The value alone costs a fraction of a jet.
        if let [Field::Z | Field::W] = fields {
            row[0] = self.local_value(at);
            return;
        }
        let sample = self.local_sample(at);
        for (slot, &field) in row.iter_mut().zip(fields) {
            *slot = sample.get(field);
        }
    }
}
