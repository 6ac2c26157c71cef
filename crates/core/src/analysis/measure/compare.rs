//! Every scheme that applies, ranked by its error.

use super::CompareOptions;
use super::continuity::{Jump, overall};
use super::errors::Errors;
use super::metric::{ErrorNorm, Metric};
use super::overshoot;
use super::validation::{Holdout, Validation};
use crate::analysis::{Dataset, Model};
use crate::derivatives::Derivatives;
use crate::mesh::Options;
use crate::points::Points;
use crate::progress::Progress;
use crate::schemes::{Fit, Report, Scheme, Smoothed, Smoothness};
use crate::text::significant;
use crate::{Note, Result};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::time::Instant;

#[derive(Clone)]
pub struct Comparison {
    pub metric: Metric,
    /// What was held out, if anything was.
    pub holdout: Option<Holdout>,
    /// Least RMS error first.
    pub entries: Vec<Entry>,
    /// On the data, on what `auto` chose, and on the schemes that failed.
    pub notes: Vec<Note>,
}

#[derive(Clone)]
pub struct Entry {
    /// As it was asked for, which may be `auto`.
    pub fit: Fit,
    /// What was fitted, and where its derivatives came from.
    pub scheme: &'static Scheme,
    pub derivatives: Option<Derivatives>,
    pub smoothed: Option<Smoothed>,
    /// As a title gives them, such as "γ = 3".
    pub readings: Vec<String>,
    /// The values in effect, by name.
    pub parameters: BTreeMap<&'static str, f64>,
    pub is_autos_choice: bool,
    pub smoothness: Smoothness,
    pub has_gaps: bool,
    is_creased: bool,
    pub errors: Option<Errors>,
    /// As a share of the data's range.
    pub overshoot: f64,
    /// Not for a volume, nor for a surface whose slope jumps.
    pub curvature_jump: Option<f64>,
    /// Estimating derivatives, fitting, and a value in each cell of the mesh.
    pub seconds: f64,
}

/// A column of the table.
#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    Scheme,
    Parameters,
    Smoothness,
    Rms,
    Max,
    Overshoot,
    CurvatureJump,
    Time,
    Derivatives,
    /// The mark of `auto`'s choice.
    Auto,
}

impl Comparison {
    pub fn heading(&self, column: Column) -> String {
        let is_height = self.metric == Metric::Height;
        let heading = match column {
            Column::Scheme => "scheme",
            Column::Parameters => "parameters",
            Column::Smoothness => "smooth",
            Column::Rms if is_height && self.holdout.is_none() => "true RMS",
            Column::Rms if is_height => "held-out RMS",
            Column::Rms => return self.metric.label(ErrorNorm::Rms, false),
            Column::Max => return self.metric.label(ErrorNorm::Max, false),
            Column::Overshoot => "overshoot",
            Column::CurvatureJump => "curvature jump",
            Column::Time => "time",
            Column::Derivatives => "derivatives",
            Column::Auto => "",
        };
        heading.to_owned()
    }

    pub fn sort_by(&mut self, column: Column) {
        self.entries
            .sort_by(|one, other| one.compare(other, column));
    }
}

impl Entry {
    /// Whether it is the row of this scheme with these derivatives and creases.
    pub fn is_of(&self, report: &Report) -> bool {
        self.scheme == report.scheme
            && self.derivatives == report.derivatives
            && self.is_creased == report.is_creased
    }

    fn number(&self, column: Column) -> Option<f64> {
        match column {
            Column::Scheme
            | Column::Parameters
            | Column::Smoothness
            | Column::Derivatives
            | Column::Auto => None,
            Column::Rms => self.errors.map(|errors| errors.rms),
            Column::Max => self.errors.map(|errors| errors.max),
            Column::Overshoot => Some(self.overshoot),
            Column::CurvatureJump => self.curvature_jump,
            Column::Time => Some(self.seconds),
        }
    }

    pub fn cell(&self, column: Column) -> String {
        let text = match column {
            Column::Scheme => Some(self.fit.name().to_owned()),
            Column::Parameters => Some(self.readings.join(", ")),
            Column::Smoothness if self.has_gaps => Some("gaps".to_owned()),
            Column::Smoothness => Some(self.smoothness.to_string()),
            Column::Derivatives if self.smoothed.is_some() => Some("smoothed".to_owned()),
            Column::Derivatives => self.derivatives.map(|source| source.to_string()),
            Column::Auto if !self.is_autos_choice => Some(String::new()),
            Column::Auto if self.fit.is_auto() => Some(format!("auto chose {}", self.scheme.name)),
            Column::Auto => Some("auto's choice".to_owned()),
            Column::Overshoot => Some(format!("{:.1}%", 100.0 * self.overshoot)),
            Column::Time => Some(format!("{} ms", significant(1e3 * self.seconds, 2))),
            _ => self.number(column).map(|number| significant(number, 3)),
        };
        text.unwrap_or_else(|| "-".to_owned())
    }

    /// An entry without the number comes last.
    fn compare(&self, other: &Self, column: Column) -> Ordering {
        let number = |entry: &Self| entry.number(column).unwrap_or(f64::INFINITY);
        match column {
            Column::Scheme | Column::Parameters | Column::Derivatives => {
                self.cell(column).cmp(&other.cell(column))
            }
            Column::Smoothness => self.smoothness.cmp(&other.smoothness),
            _ => number(self).total_cmp(&number(other)),
        }
    }
}

/// Compares `fits`. `auto`, alone or before given patches, stands for all schemes with its
/// parameters, and what it chooses.
pub fn compare(
    points: &Points,
    options: &Options,
    fits: &[Fit],
    how: CompareOptions,
    progress: &Progress,
) -> Result<Comparison> {
    let data = Dataset::new(points, options, progress)?;
    let mut judge = Evaluator::new(data, how, progress)?;
    match fits {
        [settings, given @ ..]
            if settings.is_auto() && given.iter().all(|fit| fit.given.is_some()) =>
        {
            judge.enter_all(&[&judge.every_scheme(settings), given].concat(), progress)?;
            judge.mark_autos_choice(settings, progress)?;
        }
        chosen => judge.enter_all(chosen, progress)?,
    }
    judge.finish()
}

/// Measures fits on one data set, all in the same way.
struct Evaluator {
    data: Dataset,
    how: CompareOptions,
    /// `None` where no points are held out.
    validation: Option<Validation>,
    entries: Vec<Entry>,
    notes: Vec<Note>,
    failures: Vec<crate::Error>,
}

impl Evaluator {
    fn new(data: Dataset, how: CompareOptions, progress: &Progress) -> Result<Self> {
        how.by.check(&data)?;
        let mut notes = data.notes.clone();
        let mut validation = None;
        if how.by.holds_out(&data) {
            let folds = Validation::by(how.holdout, &data, progress)?;
            notes.extend(folds.notes());
            validation = Some(folds);
        } else if how.holdout == Holdout::Blocks {
            let reason = match how.by {
                Metric::Jump | Metric::Fairness => "only errors in height need them",
                _ => "errors are measured against the function",
            };
            notes.push(Note::info(format!(
                "no blocks are held out, since {reason}"
            )));
        }
        Ok(Self {
            data,
            how,
            validation,
            entries: Vec::new(),
            notes,
            failures: Vec::new(),
        })
    }

    fn every_scheme(&self, settings: &Fit) -> Vec<Fit> {
        let has_breaklines = !self.data.options().breaklines.is_empty();
        let schemes = Scheme::all()
            .filter(|scheme| !scheme.is_function())
            .filter(|scheme| self.data.structure().check(scheme).is_ok());
        schemes
            .map(|scheme| Fit {
                scheme: Some(scheme),
                // As under `auto`, whose choice is among the rows.
                crease: has_breaklines && scheme.can_crease(),
                ..settings.clone()
            })
            .filter(|fit| fit.smoothing.is_none() || fit.can_be_smoothed())
            .collect()
    }

    fn enter_all(&mut self, fits: &[Fit], progress: &Progress) -> Result<()> {
        progress.stage("Comparing schemes", fits.len())?;
        for fit in fits {
            self.share_smoothing(fit, &progress.quiet());
            match self.measure(fit, &progress.quiet()) {
                Ok(entry) => self.entries.push(entry),
                Err(cause) => self.leave_out(fit, cause),
            }
            progress.step()?;
        }
        Ok(())
    }

    /// All schemes use one smoothing, so the first must not be timed with it. If it fails, so does
    /// the scheme, which then says why.
    fn share_smoothing(&mut self, fit: &Fit, progress: &Progress) {
        if fit.smoothing.is_some()
            && let Ok(model) = self.data.fit(&fit.with_known_scheme("linear"), progress)
        {
            self.tell(model.report().notes.iter().cloned());
        }
    }

    fn tell(&mut self, notes: impl IntoIterator<Item = Note>) {
        for note in notes {
            if !self.notes.contains(&note) {
                self.notes.push(note);
            }
        }
    }

    fn leave_out(&mut self, fit: &Fit, cause: crate::Error) {
        // An error of given patches starts with their name.
        let lead = match fit.given {
            Some(_) => "left out".to_owned(),
            None => format!("left out {}", fit.name()),
        };
        self.failures.push(cause.within(lead));
    }

    /// `auto` may give a scheme other derivatives than its usual ones. That fit gets its own row.
    fn mark_autos_choice(&mut self, settings: &Fit, progress: &Progress) -> Result<()> {
        let chosen = match Model::unchecked(&self.data, settings, progress) {
            Ok(model) => model.report().clone(),
            Err(cause) => {
                self.leave_out(settings, cause);
                return progress.check();
            }
        };
        let is_chosen = |entry: &Entry| entry.is_of(&chosen);
        if !self.entries.iter().any(is_chosen) {
            self.enter_all(std::slice::from_ref(&chosen.fit), progress)?;
        }
        for entry in &mut self.entries {
            entry.is_autos_choice = is_chosen(entry);
        }
        // Its first note says why, which matters where it passed over the top row.
        let mut notes = chosen.notes.into_iter();
        self.tell(notes.next());
        self.tell(notes.filter(Note::is_warning));
        Ok(())
    }

    fn measure(&mut self, fit: &Fit, progress: &Progress) -> Result<Entry> {
        let structure = self.data.structure();
        // Each scheme pays for its own derivatives. And since patches are made when they are read,
        // the fit alone is not all that it costs.
        structure.forget_estimates();
        let start = Instant::now();
        let model = Model::unchecked(&self.data, fit, progress)?;
        let values = (0..model.cell_count()).map(|cell| model.value_in_cell(cell));
        std::hint::black_box(values.sum::<f64>());
        let seconds = start.elapsed().as_secs_f64();

        let report = model.report();
        let errors = match &self.validation {
            // A scheme for grids cannot be fitted to a grid with points missing, and gets no error.
            Some(validation) => validation.errors(&report.fit, progress).ok().flatten(),
            None => self.how.by.of_model(&model, self.how.region, progress)?,
        };
        let smoothness = report.smoothness();
        let smooth_surface = model.surface().filter(|_| smoothness > Smoothness::C0);
        let overshoot = overshoot::share(&model, progress)?;
        self.tell(self.notes_on_given(report, errors));
        Ok(Entry {
            fit: fit.clone(),
            scheme: report.scheme,
            derivatives: report.derivatives,
            smoothed: report.smoothed.clone(),
            readings: report.parameter_readings(3).collect(),
            parameters: report.parameters(),
            is_autos_choice: fit.is_auto(),
            smoothness,
            has_gaps: report.has_gaps(),
            is_creased: report.is_creased,
            errors,
            overshoot,
            curvature_jump: smooth_surface.and_then(|surface| overall(surface, Jump::Curvature)),
            seconds,
        })
    }

    fn notes_on_given(&self, report: &Report, errors: Option<Errors>) -> Vec<Note> {
        if report.fit.given.is_none() {
            return Vec::new();
        }
        let mut notes = report.notes.clone();
        if self.validation.is_none() {
            return notes;
        }
        if let Err(cause) = report.fit.check_refit() {
            notes.push(Note::info(format!("no held-out error: {cause}")));
        }
        if errors.is_some_and(|errors| errors.max <= self.data.value_rounding()) {
            notes.push(Note::warning(format!(
                "{} meets the held-out points exactly; check that it reads only the points that it \
                 is given",
                report.scheme.name
            )));
        }
        notes
    }

    fn finish(mut self) -> Result<Comparison> {
        if self.entries.is_empty() {
            let none = || error!(Unsupported, "no scheme applies");
            return Err(self.failures.pop().unwrap_or_else(none));
        }
        if self.validation.is_none() && self.entries.iter().any(|entry| entry.errors.is_none()) {
            self.notes
                .push(Note::info(self.how.by.absence().to_string()));
        }
        self.notes
            .extend(self.failures.into_iter().map(crate::Error::into_warning));
        let mut comparison = Comparison {
            metric: self.how.by,
            holdout: self.validation.map(|validation| validation.holdout),
            entries: self.entries,
            notes: self.notes,
        };
        comparison.sort_by(Column::Rms);
        Ok(comparison)
    }
}
