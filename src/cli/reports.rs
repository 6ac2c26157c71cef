//! The commands that print.

use super::flags::DataFlags;
use super::load;
use super::terminal::Terminal;
use crate::Result;
use crate::analysis::Field;
use crate::analysis::measure::compare;
use crate::analysis::measure::errors::{self, Errors};
use crate::io::ReadOptions;
use crate::io::read::{self, Purpose};
use crate::schemes::Scheme;
use crate::text::{Exact, significant};
use rayon::prelude::*;
use serde_json::{Value, json};
use std::fmt::Write as _;
use std::path::Path;

fn print_json(value: &Value, terminal: &Terminal) -> Result<()> {
    terminal.print(|out| writeln!(out, "{value:#}"))
}

fn print_table(rows: &[Vec<String>], terminal: &Terminal) -> Result<()> {
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    };
    let line = |row: &Vec<String>| {
        row.iter()
            .enumerate()
            .map(|(k, cell)| format!("{cell:0$}", width(k)))
            .collect::<Vec<_>>()
            .join("  ")
    };
    terminal.print(|out| {
        rows.iter()
            .try_for_each(|row| writeln!(out, "{}", line(row).trim_end()))
    })
}

pub fn schemes(as_json: bool, terminal: &Terminal) -> Result<()> {
    if as_json {
        let describe = |s: &Scheme| {
            let parameters: Vec<_> = s
                .parameters
                .iter()
                .map(|p| json!({"name": p.key, "default": p.default, "range": p.range}))
                .collect();
            json!({
                "name": s.name, "title": s.title, "family": s.family, "source": s.source, "summary": s.summary,
                "smoothness": s.smoothness, "precision": s.precision, "needs": s.needs, "parameters": parameters,
            })
        };
        return print_json(&Scheme::all().map(describe).collect(), terminal);
    }
    let row = |s: &Scheme| {
        vec![
            s.name.to_owned(),
            s.smoothness.to_string(),
            s.precision.to_string(),
            s.needs.to_string(),
            s.summary.to_owned(),
        ]
    };
    let header = ["scheme", "smooth", "degree", "needs", ""]
        .map(str::to_owned)
        .to_vec();
    print_table(
        &std::iter::once(header)
            .chain(Scheme::all().map(row))
            .collect::<Vec<_>>(),
        terminal,
    )
}

pub fn info(flags: &DataFlags, as_json: bool, terminal: &Terminal) -> Result<()> {
    let scene = flags.scene(terminal)?;
    let model = load::model(flags, &scene, terminal)?;
    let (data, report, kind) = (model.data(), model.report(), scene.kind());
    let region = data.region(scene.view.region);
    let errors = data
        .function
        .as_ref()
        .map(|_| Errors::measure(&model, None, region, errors::side(kind), &terminal.progress))
        .transpose()?
        .flatten();
    let spans = (0..kind.dimension())
        .map(|axis| [data.bounds.min[axis], data.bounds.max[axis]])
        .chain([data.range]);
    let spans: Vec<_> = kind.axes().iter().zip(spans).collect();
    if as_json {
        let mut value = json!({
            "kind": kind, "rows": scene.points.len(), "points": data.values.len(),
            "bounds": spans.iter().map(|(name, span)| (name.to_string(), json!(span))).collect::<serde_json::Map<_, _>>(),
            "scheme": report.scheme.name, "derivatives": report.derivatives, "sweeps_kept": report.sweeps.map(|sweeps| sweeps[0]),
            "rms_error": errors.map(|errors| errors.rms), "max_error": errors.map(|errors| errors.max),
            "notes": data.notes.iter().chain(&report.notes).map(ToString::to_string).collect::<Vec<_>>(),
        });
        value[if data.surface().is_some() {
            "triangles"
        } else {
            "tetrahedra"
        }] = json!(data.cells().0);
        return print_json(&value, terminal);
    }
    let mut rows = vec![vec![kind.to_string(), data.summary()]];
    for (axis, (name, [low, high])) in spans.into_iter().enumerate() {
        let own = Some(scene.points.name(axis))
            .filter(|own| own != name)
            .map_or(String::new(), |own| {
                format!(" ({})", crate::text::excerpt(own))
            });
        rows.push(vec![
            name.to_string(),
            format!("{} to {}{own}", Exact(low), Exact(high)),
        ]);
    }
    rows.push(vec![
        "scheme".into(),
        format!("{} ({})", report.scheme.name, report.title()),
    ]);
    rows.extend(
        report
            .derivatives
            .map(|source| vec!["derivatives".into(), source.to_string()]),
    );
    rows.extend(errors.map(|e| {
        vec![
            "error".into(),
            format!(
                "RMS {}, max {}",
                significant(e.rms, 4),
                significant(e.max, 4)
            ),
        ]
    }));
    print_table(&rows, terminal)
}

pub fn eval(
    flags: &DataFlags,
    at: &Path,
    mut fields: Vec<Field>,
    terminal: &Terminal,
) -> Result<()> {
    ensure!(
        !(at == Path::new("-") && flags.data == at),
        "only one of DATA and --at can be standard input"
    );
    let scene = flags.scene(terminal)?;
    let (kind, dimension) = (scene.kind(), scene.kind().dimension());
    let mut reading = ReadOptions {
        kind,
        purpose: Purpose::Sites,
        keeps_gaps: true,
        decimal: flags.flags.decimal,
        ..ReadOptions::default()
    };
    let source = read::Source::open(at, &reading)?;
    // Queries laid out like the data are read from the data's own columns.
    if let (read::Source::Table(table, _), Some(names)) =
        (&source, flags.flags.columns.get(..dimension))
        && (names.iter().all(|name| table.layout.header.contains(name))
            || table
                .choose(&reading)
                .map_or(true, |choice| choice.doubt.is_some()))
    {
        reading.columns = names.to_vec();
    }
    let queries = source
        .points(&reading, &terminal.progress)
        .map_err(|cause| cause.within(read::display(at)))?;
    ensure!(
        queries.points.kind == kind,
        "{}: these queries are for a {}",
        read::display(at),
        queries.points.kind
    );
    terminal.notes(&queries.notes);
    if fields.is_empty() {
        fields.push(Field::value_of(kind));
    }
    let queries = queries.points.sites;
    let values =
        load::model(flags, &scene, terminal)?.evaluate(&queries, &fields, &terminal.progress)?;
    let lines = |(queries, values): (&[[f64; 3]], &[f64])| {
        let mut text = String::new();
        for (query, row) in queries.iter().zip(values.chunks(fields.len())) {
            query[..dimension]
                .iter()
                .chain(row)
                .for_each(|&number| _ = write!(text, "{},", Exact(number)));
            text.pop();
            text.push('\n');
        }
        text
    };
    let blocks: Vec<_> = queries
        .par_chunks(4096)
        .zip(values.par_chunks(4096 * fields.len()))
        .map(lines)
        .collect();
    let names: Vec<_> = kind.axes()[..dimension]
        .iter()
        .map(ToString::to_string)
        .chain(fields.iter().map(ToString::to_string))
        .collect();
    terminal.print(|out| {
        writeln!(out, "{}", names.join(",")).and_then(|()| {
            blocks
                .iter()
                .try_for_each(|block| out.write_all(block.as_bytes()))
        })
    })
}

pub fn compare(flags: &DataFlags, as_json: bool, terminal: &Terminal) -> Result<()> {
    let scene = flags.scene(terminal)?;
    let mut fits: Vec<_> = scene.panes.iter().map(|pane| pane.fit.clone()).collect();
    if flags.flags.scheme.is_empty() {
        fits = vec![crate::Fit {
            scheme: None,
            ..fits.swap_remove(0)
        }];
    }
    let comparison = compare::compare(
        &scene.points,
        &scene.options,
        &fits,
        scene.view.region,
        &terminal.progress,
    )?;
    terminal.notes(&comparison.notes);
    let measure = if comparison.is_true_error {
        "true"
    } else {
        "held-out"
    };
    if as_json {
        let describe = |entry: &compare::Entry| {
            json!({
                "scheme": entry.fit.name(), "smoothness": entry.smoothness, "error": measure,
                "rms": entry.errors.map(|errors| errors.rms), "max": entry.errors.map(|errors| errors.max),
                "overshoot": entry.overshoot, "curvature_jump": entry.curvature_jump, "seconds": entry.seconds,
            })
        };
        return print_json(&comparison.entries.iter().map(describe).collect(), terminal);
    }
    let rows = std::iter::once(comparison.headings())
        .chain(comparison.entries.iter().map(compare::Entry::cells));
    print_table(&rows.map(Vec::from).collect::<Vec<_>>(), terminal)
}
