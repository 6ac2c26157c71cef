//! `tripatch eval`.

use super::flags::{DataFlags, FitFlags};
use super::terminal::Terminal;
use crate::Result;
use crate::analysis::Output;
use crate::data::Kind;
use crate::io::ReadOptions;
use crate::io::read::{self, Purpose, Source};
use crate::text::Exact;
use rayon::prelude::*;
use std::fmt::Write as _;
use std::path::Path;

/// Rows that one thread prints at a time.
const BLOCK: usize = 4096;

pub fn run(
    flags: &DataFlags,
    at: &Path,
    mut fields: Vec<Output>,
    terminal: &Terminal,
) -> Result<()> {
    let reads_input_twice = at == Path::new("-") && flags.data == at;
    ensure!(
        !reads_input_twice,
        Argument,
        "only one of DATA and --at can be standard input"
    );
    let scene = flags.scene(terminal)?;
    let kind = scene.kind();
    let queries = read_queries(at, kind, &flags.flags, terminal)?;
    if fields.is_empty() {
        fields.push(Output::value_of(kind));
    }
    let model = flags.model(&scene, terminal)?;
    let values = model.tabulate(&queries, &fields, &terminal.progress)?;
    for field in &fields {
        terminal.notes(&field.note());
    }

    let dimension = kind.dimension();
    let blocks = queries
        .par_chunks(BLOCK)
        .zip(values.par_chunks(BLOCK * fields.len()));
    let blocks: Vec<_> = blocks
        .map(|(queries, values)| lines(queries, dimension, values))
        .collect();
    let axes = kind.axes()[..dimension].join(",");
    let fields: Vec<_> = fields.iter().map(Output::to_string).collect();
    terminal.print(|out| {
        writeln!(out, "{axes},{}", fields.join(","))?;
        blocks
            .iter()
            .try_for_each(|block| out.write_all(block.as_bytes()))
    })
}

fn read_queries(
    path: &Path,
    kind: Kind,
    flags: &FitFlags,
    terminal: &Terminal,
) -> Result<Vec<[f64; 3]>> {
    let mut reading = ReadOptions {
        kind,
        purpose: Purpose::Sites,
        keeps_gaps: true,
        decimal: flags.decimal,
        ..ReadOptions::default()
    };
    let source = Source::open(path, &reading)?;
    // The data's own columns serve for queries that have the same names, or that are in doubt.
    if let Source::Table(table, _) = &source
        && let Some(columns) = flags.columns.get(..kind.dimension())
    {
        let has_names = columns
            .iter()
            .all(|name| table.layout.header.contains(name));
        let is_clear = table
            .choose(&reading)
            .is_ok_and(|choice| choice.doubt.is_none());
        if has_names || !is_clear {
            reading.columns = columns.to_vec();
        }
    }
    let name = read::display(path);
    let queries = source
        .points(&reading, &terminal.progress)
        .map_err(|cause| cause.within(&name))?;
    let found = queries.points.kind;
    ensure!(
        found == kind,
        Unsupported,
        "{name}: these queries are for a {found}"
    );
    terminal.notes(&queries.notes);
    Ok(queries.points.sites)
}

/// A line for each query: its coordinates, then its share of the values.
fn lines(queries: &[[f64; 3]], dimension: usize, values: &[f64]) -> String {
    let mut text = String::new();
    for (query, row) in queries
        .iter()
        .zip(values.chunks(values.len() / queries.len()))
    {
        let mut separator = "";
        for &number in query[..dimension].iter().chain(row) {
            // Writing to a string cannot fail.
            write!(text, "{separator}{}", Exact(number)).ok();
            separator = ",";
        }
        text.push('\n');
    }
    text
}
