//! `tripatch info`.

use super::flags::DataFlags;
use super::terminal::{Terminal, worded};
use crate::Result;
use crate::scene::Presentation;
use crate::scene::Scene;
use serde_json::{Value, json};
use tripatch_core::analysis::measure::errors::Errors;
use tripatch_core::analysis::measure::metric::Metric;
use tripatch_core::analysis::{Dataset, Model};
use tripatch_core::points::{Crs, Row};
use tripatch_core::schemes::Report;
use tripatch_core::text::{Exact, excerpt, significant};

pub fn run(flags: &DataFlags, as_json: bool, terminal: &Terminal) -> Result<()> {
    flags.refuse_survey("this report")?;
    let scene = flags.scene(terminal)?;
    let model = flags.model(&scene, terminal)?;
    let errors = match scene.options.function {
        Some(_) => Metric::Height.of_model(&model, scene.view.region, &terminal.progress)?,
        None => None,
    };
    if as_json {
        terminal.print_json(&as_value(&scene, &model, errors))
    } else {
        terminal.print_table(&as_rows(&scene, &model, errors))
    }
}

/// The span of a coordinate, or of the value for the axis after the last.
fn span(data: &Dataset, axis: usize) -> [f64; 2] {
    if axis == data.kind.dimension() {
        return data.range;
    }
    [data.bounds.min[axis], data.bounds.max[axis]]
}

fn as_value(scene: &Scene, model: &Model, errors: Option<Errors>) -> Value {
    let data = model.data();
    let report = model.report();
    let axes = data.kind.axes().iter().enumerate();
    let bounds: Value = axes
        .map(|(axis, &name)| (name, span(&data, axis)))
        .collect();
    let notes: Value = data.notes.iter().chain(&report.notes).map(worded).collect();
    let smoothed = report.smoothed.as_ref();
    json!({
        "kind": data.kind,
        "rows": scene.points.len(),
        "points": data.values.len(),
        scene.presentation().cells: data.structure().cell_count(),
        "bounds": bounds,
        "crs": scene.points.crs.as_ref().map(Crs::spelling),
        "scheme": report.scheme.name,
        "derivatives": report.derivatives,
        "sweeps_kept": report.sweeps.map(|sweeps| sweeps.kept),
        "smoothing": smoothed.map(|smoothed| smoothed.share),
        "rms_residual": smoothed.map(|smoothed| smoothed.rms_residual),
        "creased": report.is_creased,
        "removed": data.form.as_deref().map(super::measure::form_as_json),
        "patches": report.measurements,
        "blunders": blunders(scene, report),
        "rms_error": errors.map(|errors| errors.rms),
        "max_error": errors.map(|errors| errors.max),
        "notes": notes,
    })
}

/// One for each row, with its number from 0.
fn blunders(scene: &Scene, report: &Report) -> Vec<Value> {
    let mut described = Vec::new();
    for blunder in &report.blunders {
        let describe = |row: &Row| {
            let line = row.line(&scene.points.lines);
            json!({"row": row, "line": line, "miss": blunder.miss})
        };
        described.extend(blunder.rows.iter().map(describe));
    }
    described
}

fn as_rows(scene: &Scene, model: &Model, errors: Option<Errors>) -> Vec<[String; 2]> {
    let data = model.data();
    let report = model.report();
    let mut rows = vec![[data.kind.to_string(), Presentation::summary(&data)]];
    for (axis, &name) in data.kind.axes().iter().enumerate() {
        let [low, high] = span(&data, axis).map(Exact);
        let mut text = format!("{low} to {high}");
        let own_name = scene.points.name(axis);
        if own_name != name {
            text += &format!(" ({})", excerpt(own_name));
        }
        rows.push([name.to_owned(), text]);
    }
    if let Some(crs) = &scene.points.crs {
        rows.push(["system".to_owned(), crs.to_string()]);
    }
    let scheme = format!("{} ({})", report.scheme.name, report.title());
    rows.push(["scheme".to_owned(), scheme]);
    if let Some(source) = report.derivatives {
        rows.push(["derivatives".to_owned(), source.to_string()]);
    }
    if let Some(form) = &data.form {
        rows.push([
            "removed".to_owned(),
            format!("{}: {}", form.kind, form.description),
        ]);
    }
    if let Some(smoothed) = &report.smoothed {
        rows.push(["smoothing".to_owned(), smoothed.statement()]);
    }
    if let Some(errors) = errors {
        let [rms, max] = [errors.rms, errors.max].map(|size| significant(size, 4));
        rows.push(["error".to_owned(), format!("RMS {rms}, max {max}")]);
    }
    rows
}
