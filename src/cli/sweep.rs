//! `tripatch compare --sweep`: the window's curve of error against a parameter, as a table.

use super::flags::DataFlags;
use super::terminal::Terminal;
use crate::{Fit, Note, Result, Scheme};
use serde_json::{Value, json};
use tripatch_core::analysis::Dataset;
use tripatch_core::analysis::measure::sweep::{Curve, Sweep, Trial};
use tripatch_core::analysis::measure::sweep_parameter::SweepParameter;
use tripatch_core::analysis::measure::validation::Holdout;
use tripatch_core::schemes::{Parameter, ParameterName, Role};
use tripatch_core::text::significant;

pub fn run(
    flags: &DataFlags,
    swept: ParameterName,
    holdout: Option<Holdout>,
    as_json: bool,
    terminal: &Terminal,
) -> Result<()> {
    ensure!(
        flags.flags.scheme.len() <= 1,
        Argument,
        "--sweep takes one scheme"
    );
    let scene = flags.scene(terminal)?;
    let mut fit = scene.panes[0].fit.clone();
    let parameter = parameter(&mut fit, swept, terminal)?;
    let data = Dataset::new(&scene.points, &scene.options, &terminal.progress)?;
    terminal.notes(&data.notes);

    let sweep_parameter = SweepParameter::by_name(parameter, swept.name, &data);
    let sweep = Sweep {
        data: &data,
        fit: &fit,
        sweep_parameter,
        region: scene.view.region,
        holdout: holdout.unwrap_or(scene.view.holdout),
    };
    let curve = sweep.run(&terminal.progress, |_| ())?;
    terminal.notes(&curve.notes);
    let table = Table {
        curve,
        sweep_parameter,
        in_papers_unit: SweepParameter::new(parameter, &data),
    };
    if as_json {
        terminal.print_json(&table.json(&fit))
    } else {
        terminal.print_table(&table.rows())
    }
}

/// The parameter that is swept. `auto` becomes the one scheme that has it, if just one has.
fn parameter(
    fit: &mut Fit,
    swept: ParameterName,
    terminal: &Terminal,
) -> Result<&'static Parameter> {
    let name = swept.name;
    let is_owner = |scheme: &&Scheme| match swept.parameter.role {
        // Other schemes take their smoothed heights from kriging.
        Role::Smoothing => scheme.is_kriged,
        _ => scheme.parameter(name).is_some(),
    };
    let owners: Vec<_> = Scheme::all().filter(is_owner).collect();
    if let (None, [only]) = (fit.scheme, &owners[..]) {
        fit.scheme = Some(only);
        terminal.note(&Note::info(format!(
            "{name} is a parameter of {}",
            only.name()
        )));
    }
    fit.parameter(name).ok_or_else(|| {
        let names: Vec<_> = owners.iter().map(|scheme| scheme.name()).collect();
        error!(
            Argument,
            "{} has no {name} to sweep; give --scheme {}",
            fit.name(),
            names.join(" or ")
        )
    })
}

struct Table {
    curve: Curve,
    sweep_parameter: SweepParameter,
    in_papers_unit: SweepParameter,
}

impl Table {
    /// A tension has two readings. This is the one that was not swept.
    fn other_reading(&self, value: f64) -> Option<(&'static str, f64)> {
        let paper = self.in_papers_unit;
        if self.sweep_parameter.has_unit() {
            Some((
                self.sweep_parameter.parameter.name,
                self.sweep_parameter.unit_free(value),
            ))
        } else {
            paper
                .has_unit()
                .then(|| (paper.name, paper.with_unit(value)))
        }
    }

    fn is_best(&self, trial: &Trial) -> bool {
        self.curve.best() == Some(*trial)
    }

    fn rows(&self) -> Vec<[String; 5]> {
        let rms = if self.curve.is_true_error {
            "true RMS"
        } else {
            "held-out RMS"
        };
        let other = self.other_reading(0.0).map(|(name, _)| name.to_string());
        let mut rows = vec![[
            self.sweep_parameter.name.to_string(),
            rms.to_owned(),
            "max error".to_owned(),
            other.unwrap_or_default(),
            String::new(),
        ]];
        for trial in &self.curve.trials {
            let other = self.other_reading(trial.value);
            rows.push([
                significant(trial.value, 3),
                significant(trial.errors.rms, 4),
                significant(trial.errors.max, 4),
                other.map_or(String::new(), |(_, value)| significant(value, 3)),
                if self.is_best(trial) { "least" } else { "" }.to_owned(),
            ]);
        }
        rows
    }

    fn json(&self, fit: &Fit) -> Value {
        let describe = |trial: &Trial| {
            let mut entry = json!({
                "scheme": fit.name(),
                "parameter": self.sweep_parameter.name,
                "value": trial.value,
                "error": if self.curve.is_true_error { "true" } else { "held-out" },
                "rms": trial.errors.rms,
                "max": trial.errors.max,
                "best": self.is_best(trial),
            });
            entry[self.sweep_parameter.name.to_string()] = trial.value.into();
            if let Some((name, value)) = self.other_reading(trial.value) {
                entry[name.to_string()] = value.into();
            }
            entry
        };
        self.curve.trials.iter().map(describe).collect()
    }
}
