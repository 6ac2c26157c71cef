//! Every scheme that applies, ranked by its error.

use crate::analysis::Data;
use crate::analysis::Model;
use crate::analysis::measure::continuity::{Jump, overall};
use crate::analysis::measure::errors::{self, Errors};
use crate::analysis::measure::overshoot;
use crate::analysis::measure::validation::Validation;
use crate::data::Points;
use crate::math::Bounds;
use crate::mesh::Options;
use crate::progress::Progress;
use crate::schemes::{Fit, Scheme, Smoothness};
use crate::text::significant;
use crate::{Note, Result};
use std::time::Instant;

#[derive(Clone)]
pub struct Entry {
    pub fit: Fit,
    pub smoothness: Smoothness,
    pub errors: Option<Errors>,
    /// As a share of the data's range.
    pub overshoot: f64,
    /// Not for a volume, nor for a surface whose slope jumps.
    pub curvature_jump: Option<f64>,
    /// Estimating derivatives, fitting, and a value in each cell of the mesh.
    pub seconds: f64,
}

#[derive(Clone)]
pub struct Comparison {
    /// Whether the errors are against the function, not against held-out points.
    pub is_true_error: bool,
    /// Least RMS error first.
    pub entries: Vec<Entry>,
    /// On the data, and on the schemes that failed.
    pub notes: Vec<Note>,
}

impl Comparison {
    pub fn headings(&self) -> [String; 7] {
        let rms = if self.is_true_error {
            "true RMS"
        } else {
            "held-out RMS"
        };
        [
            "scheme",
            "smooth",
            rms,
            "max error",
            "overshoot",
            "curvature jump",
            "time",
        ]
        .map(str::to_owned)
    }
}

impl Entry {
    /// What stands under the headings after the first two.
    pub fn numbers(&self) -> [Option<f64>; 5] {
        [
            self.errors.map(|e| e.rms),
            self.errors.map(|e| e.max),
            Some(self.overshoot),
            self.curvature_jump,
            Some(self.seconds),
        ]
    }

    pub fn cells(&self) -> [String; 7] {
        let [rms, max, _, jump, _] = self
            .numbers()
            .map(|number| number.map_or("-".to_owned(), |number| significant(number, 3)));
        let (overshoot, time) = (
            format!("{:.1}%", 100.0 * self.overshoot),
            format!("{} ms", significant(1e3 * self.seconds, 2)),
        );
        [
            self.fit.name().to_owned(),
            self.smoothness.to_string(),
            rms,
            max,
            overshoot,
            jump,
            time,
        ]
    }
}

/// Compares `fits`. `auto` alone stands for all schemes, with its parameters.
pub fn compare(
    points: &Points,
    options: &Options,
    fits: &[Fit],
    region: Option<Bounds>,
    progress: &Progress,
) -> Result<Comparison> {
    let data = Data::new(points, options, progress)?;
    let fits: Vec<_> = match fits {
        [settings] if settings.scheme.is_none() => {
            let schemes = Scheme::all().filter(|scheme| data.check(scheme).is_ok());
            schemes
                .map(|scheme| Fit {
                    scheme: Some(scheme),
                    ..settings.clone()
                })
                .collect()
        }
        chosen => chosen.to_vec(),
    };
    let validation = data
        .function
        .is_none()
        .then(|| Validation::sampled(&data, progress))
        .transpose()?;
    let mut comparison = Comparison {
        is_true_error: validation.is_none(),
        entries: Vec::new(),
        notes: data.notes.clone(),
    };
    progress.stage("Comparing schemes", fits.len())?;
    for fit in fits {
        let quiet = progress.quiet();
        let entry = || -> Result<Entry> {
            // Each scheme pays for its own derivatives.
            data.forget_estimates();
            let start = Instant::now();
            let model = Model::unchecked(&data, &fit, &quiet)?;
            model.touch_every_cell();
            let seconds = start.elapsed().as_secs_f64();
            let report = model.report();
            let smoothness = report.fit.promises(report.scheme).0;
            let errors = match &validation {
                // A scheme for grids cannot be fitted to a grid with points missing.
                Some(validation) => validation.errors(&report.fit, &quiet).ok().flatten(),
                None => Errors::measure(
                    &model,
                    None,
                    data.region(region),
                    errors::side(data.kind()),
                    &quiet,
                )?,
            };
            let smooth = model.surface().filter(|_| smoothness > Smoothness::C0);
            let curvature_jump = smooth.and_then(|surface| overall(surface, Jump::Curvature));
            Ok(Entry {
                fit: fit.clone(),
                smoothness,
                errors,
                overshoot: overshoot::share(&model, 0.0, &quiet)?,
                curvature_jump,
                seconds,
            })
        };
        match entry() {
            Ok(entry) => comparison.entries.push(entry),
            Err(cause) => comparison
                .notes
                .push(Note::warning(format!("left out {}: {cause}", fit.name()))),
        }
        progress.step()?;
    }
    ensure!(
        !comparison.entries.is_empty(),
        "{}",
        comparison
            .notes
            .last()
            .map_or("no scheme applies", Note::text)
    );
    let rms = |entry: &Entry| entry.errors.map_or(f64::INFINITY, |errors| errors.rms);
    comparison.entries.sort_by(|a, b| rms(a).total_cmp(&rms(b)));
    Ok(comparison)
}

impl Data {
    fn forget_estimates(&self) {
        match self {
            Self::Surface(data) => data.forget_estimates(),
            Self::Volume(data) => data.forget_estimates(),
        }
    }
}

impl Model {
    /// Patches are built when they are read, so a fit alone is not all that a scheme costs.
    fn touch_every_cell(&self) {
        let sum: f64 = match self {
            Self::Surface(surface) => surface
                .data
                .mesh
                .ids()
                .map(|id| surface.patch(id).height([0.3, 0.3, 0.4]))
                .sum(),
            Self::Volume(volume) => volume
                .data
                .mesh
                .ids()
                .map(|id| volume.cell(id).value([0.25; 4]))
                .sum(),
        };
        std::hint::black_box(sum);
    }
}
