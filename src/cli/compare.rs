//! `tripatch compare`.

use super::flags::DataFlags;
use super::terminal::Terminal;
use crate::Ranking;
use crate::{Fit, Result};
use tripatch_core::analysis::measure::compare::{Column, compare};
use tripatch_core::analysis::measure::validation::Holdout;

/// Scripts may count these from the left, so a new one goes at the end.
const COLUMNS: [Column; 9] = [
    Column::Scheme,
    Column::Smoothness,
    Column::Rms,
    Column::Max,
    Column::Overshoot,
    Column::CurvatureJump,
    Column::Time,
    Column::Derivatives,
    Column::Auto,
];

pub fn run(
    flags: &DataFlags,
    holdout: Option<Holdout>,
    is_json: bool,
    terminal: &Terminal,
) -> Result<()> {
    let scene = flags.scene(terminal)?;
    let fits = if flags.flags.scheme.is_empty() {
        // Every scheme, with the first pane's parameters.
        vec![Fit {
            scheme: None,
            ..scene.panes[0].fit.clone()
        }]
    } else {
        scene.panes.iter().map(|pane| pane.fit.clone()).collect()
    };
    let holdout = holdout.unwrap_or(scene.view.holdout);
    let comparison = compare(
        &scene.points,
        &scene.options,
        &fits,
        scene.view.region,
        holdout,
        &terminal.progress,
    )?;
    terminal.notes(&comparison.notes);

    if is_json {
        return terminal.print_json(&serde_json::json!(Ranking::of(&comparison).scores));
    }
    let entries = comparison.entries.iter();
    let mut rows = vec![COLUMNS.map(|column| comparison.heading(column).to_owned())];
    rows.extend(entries.map(|entry| COLUMNS.map(|column| entry.cell(column))));
    terminal.print_table(&rows)
}
