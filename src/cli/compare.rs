//! `tripatch compare`: a ranking, a parameter's curve, or a study of convergence.

use super::flags::DataFlags;
use super::keyword_flags::KeywordFlags;
use super::output_flags::OutputFlags;
use super::terminal::Terminal;
use crate::scene::Scene;
use crate::{CompareOptions, Convergence, Fit, ParameterCurve, Ranking, Result};
use clap::Args;
use serde_json::{Value, json};
use tripatch_core::analysis::Dataset;
use tripatch_core::analysis::measure::compare::{Column, Comparison, compare};
use tripatch_core::analysis::measure::convergence::study;
use tripatch_core::analysis::measure::metric::{ErrorNorm, Metric};
use tripatch_core::analysis::output::{Output, SweepResult};
use tripatch_core::schemes::ParameterName;
use tripatch_core::text::significant;

/// Scripts may count these from the left, so a new one goes at the end.
const COLUMNS: [Column; 10] = [
    Column::Scheme,
    Column::Smoothness,
    Column::Rms,
    Column::Max,
    Column::Overshoot,
    Column::CurvatureJump,
    Column::Time,
    Column::Derivatives,
    Column::Auto,
    Column::Parameters,
];

#[derive(Args)]
pub struct CompareCommand {
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Measure one scheme over the range of this parameter, such as gamma or iterations
    #[arg(long, value_name = "KEY", value_parser = ParameterName::parse)]
    sweep: Option<ParameterName>,
    /// Sample the function on finer and finer meshes, and give the observed orders
    #[arg(long, conflicts_with = "sweep")]
    convergence: bool,
    #[command(flatten)]
    how: KeywordFlags<CompareOptions>,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    data: DataFlags,
}

/// A result in each of its forms.
struct Outcome {
    output: Output,
    json: Value,
    /// With the headings first.
    rows: Vec<Vec<String>>,
}

impl CompareCommand {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        self.output.check(&self.data)?;
        self.data.refuse_survey("a ranking")?;
        ensure!(
            self.convergence || !self.how.0.value().is_for_convergence(),
            Argument,
            "--sites and --norm are for --convergence"
        );
        ensure!(
            self.sweep.is_none() || self.data.flags.scheme.len() <= 1,
            Argument,
            "--sweep takes one scheme"
        );
        let scene = self.data.scene(terminal)?;
        let mut how = scene.view.compare_options();
        if self.sweep.is_some() {
            how.by = scene.view.studies.curve_by.unwrap_or_default();
        }
        self.how.0.apply(&mut how);

        let outcome = match self.sweep {
            Some(parameter) => sweep(&scene, parameter, how, terminal)?,
            None if self.convergence => convergence(&scene, how, terminal)?,
            None => self.ranking(&scene, how, terminal)?,
        };
        self.output.write(&outcome.output, terminal)?;
        if self.json {
            terminal.print_json(&outcome.json)
        } else {
            terminal.print_table(&outcome.rows)
        }
    }

    fn ranking(&self, scene: &Scene, how: CompareOptions, terminal: &Terminal) -> Result<Outcome> {
        let mut fits = fits_of(scene);
        if self.data.flags.scheme.is_empty() {
            // Every scheme, with the first pane's parameters, and any given patches.
            fits = vec![fits[0].with_scheme_of(&Fit::default())];
            fits.extend(scene.given_fits());
        }
        let comparison = compare(
            &scene.points,
            &scene.options,
            &fits,
            how,
            &terminal.progress,
        )?;
        terminal.notes(&comparison.notes);
        Ok(Outcome {
            json: json!(Ranking::of(&comparison).scores),
            rows: ranking_rows(&comparison),
            output: Output::Ranking(comparison),
        })
    }
}

fn fits_of(scene: &Scene) -> Vec<Fit> {
    scene
        .first_row()
        .iter()
        .map(|pane| pane.fit.clone())
        .collect()
}

fn ranking_rows(comparison: &Comparison) -> Vec<Vec<String>> {
    let mut rows = vec![COLUMNS.map(|column| comparison.heading(column)).into()];
    for entry in &comparison.entries {
        rows.push(COLUMNS.map(|column| entry.cell(column)).into());
    }
    rows
}

fn convergence(scene: &Scene, how: CompareOptions, terminal: &Terminal) -> Result<Outcome> {
    let data = Dataset::new(&scene.points, &scene.options, &terminal.progress)?;
    let result = study(&data, &fits_of(scene), how, &terminal.progress)?;
    let result = result.renamed(&scene.users_titles());
    terminal.notes(&result.notes);
    Ok(Outcome {
        json: json!(Convergence::of(&result).rows),
        rows: result.table().printed_rows(),
        output: Output::Convergence(result),
    })
}

fn sweep(
    scene: &Scene,
    parameter: ParameterName,
    how: CompareOptions,
    terminal: &Terminal,
) -> Result<Outcome> {
    let data = Dataset::new(&scene.points, &scene.options, &terminal.progress)?;
    terminal.notes(&data.notes);
    let result = SweepResult::measure(
        &data,
        &scene.panes[0].fit,
        parameter,
        how,
        &terminal.progress,
    )?;
    terminal.notes(&result.curve.notes);
    Ok(Outcome {
        json: json!(ParameterCurve::of(&result).points),
        rows: sweep_rows(&result),
        output: Output::Sweep(result),
    })
}

fn sweep_rows(result: &SweepResult) -> Vec<Vec<String>> {
    let curve = &result.curve;
    let rms = match curve.metric {
        Metric::Height if curve.is_held_out => "held-out RMS".to_owned(),
        Metric::Height => "true RMS".to_owned(),
        _ => curve.label(ErrorNorm::Rms),
    };
    let other = result.other_reading(0.0).map(|(name, _)| name.to_owned());
    let max = curve.metric.label(ErrorNorm::Max, false);
    let mut rows = vec![vec![
        result.parameter.name.to_owned(),
        rms,
        max,
        other.unwrap_or_default(),
    ]];
    for trial in &curve.trials {
        let other = result.other_reading(trial.value);
        let is_best = curve.best() == Some(*trial);
        rows.push(vec![
            significant(trial.value, 3),
            significant(trial.errors.rms, 4),
            significant(trial.errors.max, 4),
            other.map_or(String::new(), |(_, value)| significant(value, 3)),
            if is_best { "least" } else { "" }.to_owned(),
        ]);
    }
    rows
}
