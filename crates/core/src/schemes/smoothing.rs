//! What comes before the patches of `kriging`, and of any scheme with smoothing: the heights and
//! derivatives of the kriged function F take the place of the data's.

use super::report::Smoothed;
use super::{Fit, FitMode, Report, Scheme};
use crate::dataset::{Blunder, SupportMesh, SurfaceDataset};
use crate::derivatives::Derivatives;
use crate::error::Setting;
use crate::kriging::{Kriged, Smoothing};
use crate::points::VertexId;
use crate::progress::Progress;
use crate::text::{count, significant};
use crate::{Note, Result};
use std::sync::Arc;

/// Fewer points than this cannot tell noise from shape.
pub const FEWEST_TO_JUDGE: usize = 40;

/// The kriged function F, on a mesh that suits the scheme that will be fitted to it.
pub struct KrigedOnMesh {
    pub kriged: Arc<Kriged>,
    pub support: SupportMesh,
}

impl KrigedOnMesh {
    /// `None` for a fit that has no use for F.
    pub fn new(
        data: &SurfaceDataset,
        scheme: &Scheme,
        fit: &Fit,
        mode: FitMode,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let smoothing = fit.smoothing;
        match smoothing {
            Some(smoothing) => check(data, scheme, fit, smoothing)?,
            None if scheme.is_kriged => {}
            None => return Ok(None),
        }
        let is_draft = matches!(mode, FitMode::Draft);
        let kriged = data.kriged(smoothing, is_draft, progress)?;
        let support = if scheme.is_kriged {
            data.refined_carrier(&kriged, progress)?
        } else if scheme.is_bounded {
            data.support(&kriged, data.range, progress)?
        } else {
            data.support(&kriged, kriged.first_level.limit.reach(), progress)?
        };
        Ok(Some(Self { kriged, support }))
    }

    /// Says what was done to `data`.
    pub fn report(
        &self,
        data: &SurfaceDataset,
        report: &mut Report,
        progress: &Progress,
    ) -> Result<()> {
        let smoothing = report.fit.smoothing;
        report.blunders = data.blunders(progress)?;

        if let Some(smoothing) = smoothing {
            let residuals = self.residuals(data);
            let smoothed = Smoothed {
                share: self.kriged.share(),
                rms_residual: rms(&residuals, &report.blunders),
                residuals: Arc::new(residuals),
            };
            report.notes.extend(notes(&smoothed, smoothing, data));
            report.smoothed = Some(smoothed);
        }
        let on_blunders = Blunder::note(&report.blunders, smoothing.is_some());
        report.notes.extend(on_blunders);

        if !data.mesh.guessed().is_empty() {
            let note = "the points that the boundary added take kriged heights instead";
            report.notes.push(Note::info(note));
        }
        if report.scheme.is_kriged && data.options.has_chosen_edges() {
            let note = "kriging does not depend on triangles, and takes only the outline of yours";
            report.notes.push(Note::info(note));
        }
        Ok(())
    }

    /// By vertex of `data`; NaN for one that is no point of the user's.
    fn residuals(&self, data: &SurfaceDataset) -> Vec<f64> {
        let fitted = &self.support.data;
        let residual = |vertex: VertexId| {
            let row = data.rows[vertex].filter(|_| data.is_measured(vertex))?;
            Some(data.values[vertex] - fitted.values[fitted.vertex(row)?])
        };
        let vertices = (0..data.values.len()).map(VertexId::new);
        vertices
            .map(|vertex| residual(vertex).unwrap_or(f64::NAN))
            .collect()
    }
}

fn check(data: &SurfaceDataset, scheme: &Scheme, fit: &Fit, smoothing: Smoothing) -> Result<()> {
    smoothing.check()?;
    let refuse = |refusal: crate::Error| Err(refusal.see(Setting::Smoothing));
    if !fit.can_be_smoothed() {
        let name = scheme.name;
        return refuse(error!(
            Unsupported,
            "{name} follows the function between the points, so there is nothing to smooth"
        ));
    }
    if let Some(source) = fit.derivatives {
        let source = match source {
            Derivatives::Exact | Derivatives::Given => format!("the {source} ones"),
            estimate => format!("the {estimate} estimate"),
        };
        let refusal = error!(
            Unsupported,
            "smoothing brings derivatives of its own, and would ignore {source}; choose one of \
             the two"
        );
        return refuse(refusal.see(Setting::Derivatives));
    }
    data.check_kriging()
        .or_else(|cause| refuse(cause.about("smoothing")))
}

/// Blunders are left out, since one alone could outweigh all the noise.
fn rms(residuals: &[f64], blunders: &[Blunder]) -> f64 {
    let mut sound = residuals.to_vec();
    for blunder in blunders {
        sound[blunder.vertex] = f64::NAN;
    }
    sound.retain(|residual| !residual.is_nan());
    let squares: f64 = sound.iter().map(|residual| residual * residual).sum();
    (squares / sound.len().max(1) as f64).sqrt()
}

fn notes(smoothed: &Smoothed, asked: Smoothing, data: &SurfaceDataset) -> Vec<Note> {
    let share = smoothed.share_text();
    let how = match asked {
        Smoothing::Auto => " (automatic)".to_owned(),
        Smoothing::Share(asked) if asked == smoothed.share => String::new(),
        Smoothing::Share(asked) => format!(" (the nearest to {asked} that these points allow)"),
    };
    let rms = significant(smoothed.rms_residual, 3);
    let mut notes = vec![Note::info(format!(
        "smoothed with s = {share}{how}, so the surface misses the points: RMS residual {rms}"
    ))];
    if asked == Smoothing::Auto && data.values.len() < FEWEST_TO_JUDGE {
        let points = count(data.values.len(), "point");
        let warning =
            format!("{points} are too few to tell noise from shape; set the smoothing yourself");
        notes.push(Note::warning(warning).see(Setting::Smoothing));
    }
    notes
}
