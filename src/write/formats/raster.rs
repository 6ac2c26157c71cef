//! A filled grid, and what the formats that write it as text share.

use rayon::prelude::*;
use std::fmt::{self, Write as _};
use std::io::{self, Write};
use tripatch_core::analysis::{Grid, Quantity};
use tripatch_core::math::span;
use tripatch_core::points::Crs;
use tripatch_core::progress::Progress;
use tripatch_core::text::Exact;

/// About how many nodes are held as text at once.
const BATCH: usize = 200_000;

pub struct Raster<'a> {
    pub grid: &'a Grid,
    pub field: Quantity,
    /// In the order of the grid's nodes; NaN where there is no value.
    pub values: &'a [f64],
    /// A line of ASCII on how the values were made, for the formats that have room for one.
    pub remark: Option<String>,
    pub crs: Option<&'a Crs>,
    pub progress: &'a Progress,
}

/// Which row comes first in a file.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum FirstRow {
    North,
    South,
}

impl Raster<'_> {
    /// Of the values that there are; an empty span if there are none.
    pub(super) fn range(&self) -> [f64; 2] {
        span(
            self.values
                .iter()
                .copied()
                .filter(|value| value.is_finite()),
        )
    }

    /// Writes the text that `node` makes of each node's index. Printing numbers is the slow part,
    /// so rows are printed in parallel.
    pub(super) fn write_nodes(
        &self,
        out: &mut dyn Write,
        first: FirstRow,
        node: impl Fn(&mut String, usize) -> fmt::Result + Sync,
    ) -> io::Result<()> {
        let [width, ..] = self.grid.size;
        let mut rows: Vec<_> = (0..self.values.len() / width).collect();
        if first == FirstRow::North {
            rows.reverse();
        }
        let print = |&row: &usize| {
            let mut text = String::new();
            for index in row * width..(row + 1) * width {
                node(&mut text, index).map_err(io::Error::other)?;
            }
            Ok(text)
        };
        let batches = rows.chunks(1 + BATCH / width);
        self.progress
            .stage("Writing", batches.len())
            .map_err(io::Error::other)?;
        for batch in batches {
            let lines: Vec<_> = batch.par_iter().map(print).collect::<io::Result<_>>()?;
            out.write_all(lines.concat().as_bytes())?;
            self.progress.step().map_err(io::Error::other)?;
        }
        Ok(())
    }

    /// A line of values for each row, with `blank` where there is none.
    pub(super) fn write_matrix(
        &self,
        out: &mut dyn Write,
        first: FirstRow,
        blank: f64,
    ) -> io::Result<()> {
        let [width, ..] = self.grid.size;
        self.write_nodes(out, first, |text, index| {
            let value = self.values[index];
            let value = if value.is_finite() { value } else { blank };
            let ends_row = (index + 1).is_multiple_of(width);
            let separator = if ends_row { '\n' } else { ' ' };
            write!(text, "{}{separator}", Exact(value))
        })
    }
}
