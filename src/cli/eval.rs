//! `tripatch eval`.

use super::flags::{DataFlags, FitFlags};
use super::terminal::Terminal;
use crate::write::text_cell;
use crate::{Note, Result};
use rayon::prelude::*;
use std::fmt::Write as _;
use std::ops::Range;
use std::path::Path;
use tripatch_core::analysis::evaluate;
use tripatch_core::analysis::{Dataset, Quantity};
use tripatch_core::io::ReadOptions;
use tripatch_core::io::read::{self, Purpose, Source};
use tripatch_core::points::{Kind, Points};
use tripatch_core::text::{Exact, significant};

/// Rows that one thread prints at a time.
const BLOCK: usize = 4096;

pub fn run(
    flags: &DataFlags,
    at: &Path,
    mut fields: Vec<Quantity>,
    keeps_columns: bool,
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
    let queries = read_queries(at, &scene.points, &flags.flags, keeps_columns, terminal)?;
    if fields.is_empty() {
        fields.push(Quantity::value_of(kind));
    }
    let model = flags.model(&scene, terminal)?;
    let values = {
        let site = |query: usize| queries.sites[query].into();
        evaluate(
            &[&*model],
            queries.sites.len(),
            site,
            &fields,
            &terminal.progress,
        )?
    };
    for field in &fields {
        terminal.notes(&field.note());
    }

    terminal.notes(&warning_if_all_outside(&queries, &values, &model.data()));

    let firsts = (0..queries.len()).into_par_iter().step_by(BLOCK);
    let block = |first: usize| lines(&queries, first..queries.len().min(first + BLOCK), &values);
    let blocks: Vec<_> = firsts.map(block).collect();
    let mut header: Vec<_> = kind.axes()[..kind.dimension()]
        .iter()
        .map(|&axis| axis.to_owned())
        .collect();
    header.extend(fields.iter().map(Quantity::to_string));
    for column in &queries.extras {
        // Queries often come with heights of their own, to be checked.
        let prefix = if header.contains(&column.name) {
            "query_"
        } else {
            ""
        };
        header.push(text_cell(&format!("{prefix}{}", column.name)));
    }
    terminal.print(|out| {
        writeln!(out, "{}", header.join(","))?;
        blocks
            .iter()
            .try_for_each(|block| out.write_all(block.as_bytes()))
    })
}

fn read_queries(
    path: &Path,
    data: &Points,
    flags: &FitFlags,
    keeps_extras: bool,
    terminal: &Terminal,
) -> Result<Points> {
    let kind = data.kind;
    let mut reading = ReadOptions {
        kind,
        purpose: Purpose::Sites,
        keeps_gaps: true,
        keeps_extras,
        area: Some(data.bounds()),
        decimal: flags.decimal,
        ..ReadOptions::default()
    };
    let source = Source::open(path, &reading, &terminal.progress)?;
    // An upright slice has z as an axis, though nobody chose its columns.
    let is_upright = kind == Kind::Surface && data.name(1).eq_ignore_ascii_case("z");
    let of_data = if flags.columns.is_empty() && is_upright {
        &data.names
    } else {
        &flags.columns
    };
    // The data's own columns serve for queries that have the same names, or that are in doubt.
    if let Source::Table(table, _) = &source
        && let Some(columns) = of_data.get(..kind.dimension())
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
    let checked = queries.system.check_beside(queries.points.bounds(), data);
    checked.map_err(|cause| cause.within(&name))?;
    for note in queries.notes {
        terminal.note(&note.within(&name));
    }
    Ok(queries.points)
}

/// That is what wrong columns or another coordinate system look like.
fn warning_if_all_outside(queries: &Points, values: &[f64], data: &Dataset) -> Option<Note> {
    let area = data.bounds.grown(1e-6 * data.bounds.extent());
    let is_near = |row| {
        let site = queries.site(row);
        area.contains(site.with_x(site.x + data.frame.ground.turns_towards_data(site.x)))
    };
    let has_answers = values.iter().any(|value| !value.is_nan());
    if queries.is_empty() || (has_answers && queries.rows().any(is_near)) {
        return None;
    }
    let place = |corner: [f64; 3]| {
        let parts = corner.map(|part| significant(part, 7));
        format!("({})", parts[..data.kind.dimension()].join(", "))
    };
    let [first, least, greatest] = [
        queries.sites[0],
        data.bounds.min.into(),
        data.bounds.max.into(),
    ]
    .map(place);
    Some(Note::warning(format!(
        "every query lies outside the data, or where the surface has no value: the first is \
         {first}, and the data runs from {least} to {greatest}"
    )))
}

/// A line for each query: its coordinates, its share of the values, and its other columns.
fn lines(queries: &Points, rows: Range<usize>, values: &[f64]) -> String {
    let fields = values.len() / queries.len();
    let mut text = String::new();
    for row in rows {
        let site = &queries.sites[row][..queries.kind.dimension()];
        let mut separator = "";
        for &number in site.iter().chain(&values[row * fields..][..fields]) {
            // Writing to a string cannot fail.
            write!(text, "{separator}{}", Exact(number)).ok();
            separator = ",";
        }
        for column in &queries.extras {
            write!(text, ",{}", text_cell(&column.cells[row])).ok();
        }
        text.push('\n');
    }
    text
}
