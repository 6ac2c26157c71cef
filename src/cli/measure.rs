//! `tripatch measure`.

use super::flags::DataFlags;
use super::terminal::Terminal;
use crate::{FittedForm, Result, Statistics};
use clap::Args;
use serde_json::{Value, json};

#[derive(Args)]
pub struct MeasureCommand {
    /// The height that the volumes are measured from [default: 0]
    #[arg(
        long,
        value_name = "Z",
        allow_hyphen_values = true,
        conflicts_with = "minus"
    )]
    level: Option<f64>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    data: DataFlags,
}

impl MeasureCommand {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        let scene = self.data.scene(terminal)?;
        let model = self.data.model(&scene, terminal)?;
        let surface = model.for_statistics()?;
        let of_scene = scene.view.studies.level.filter(|_| surface.terms.is_none());
        let level = self.level.or(of_scene).unwrap_or(0.0);
        let statistics = Statistics::of(surface, level, scene.view.region, &terminal.progress)?;
        if self.json {
            let mut value = as_json(&statistics);
            value["removed"] = surface.measured.form.as_deref().map(form_as_json).into();
            return terminal.print_json(&value);
        }
        let readings = statistics.readings(surface.measured.bounds);
        let rows: Vec<_> = readings
            .into_iter()
            .map(|reading| [reading.name, reading.text])
            .collect();
        terminal.print_table(&rows)
    }
}

pub fn form_as_json(form: &FittedForm) -> Value {
    json!({"form": form.kind, "formula": form.function, "description": form.description})
}

fn as_json(statistics: &Statistics) -> Value {
    let point = |[x, y, z]: [f64; 3]| json!({"x": x, "y": y, "z": z});
    json!({
        "area": statistics.area,
        "areas": statistics.areas,
        "mean": statistics.mean,
        "rms": statistics.rms,
        "deviation": statistics.deviation,
        "peak_to_valley": statistics.peak_to_valley(),
        "min": point(statistics.min),
        "max": point(statistics.max),
        "level": statistics.level,
        "above": statistics.above,
        "below": statistics.below,
        "tolerance": statistics.tolerance,
    })
}
