//! Whether rescaling the axes would predict the data clearly better. Axes in unlike units cannot be
//! told from a long, narrow survey in any other way.

use super::validation::{Holdout, Validation};
use crate::analysis::{Dataset, Model};
use crate::error::Setting;
use crate::math::span;
use crate::mesh::Options;
use crate::points::{Points, VertexId};
use crate::progress::Progress;
use crate::schemes::Fit;
use crate::text::{grouped, significant};
use crate::{Note, Result};

/// Axes nearer in length than this give nearly the same triangles either way.
const LEAST_RATIO: f64 = 3.0;
/// With fewer points the errors are chance. More are thinned, to bound the work.
const FEWEST_POINTS: usize = 15;
const MOST_POINTS: usize = 1000;
/// The asked scheme is not tried if rescaling makes `linear` worse by more than this factor.
const HOPELESS: f64 = 1.1;
const CLEARLY_BETTER: f64 = 1.5;
/// An error below this share of the data's range is rounding, and needs no repairing.
const ROUNDING: f64 = 1e-9;

/// `asked` may be `auto`, which then chooses for each.
pub fn hint(data: &Dataset, asked: &Fit, progress: &Progress) -> Result<Option<Note>> {
    let found = trial(data, asked, &progress.quiet());
    // A trial that fails only costs the hint.
    progress.check()?;
    Ok(found)
}

fn trial(data: &Dataset, asked: &Fit, progress: &Progress) -> Option<Note> {
    let sides = data.bounds.size().to_array();
    let [shortest, longest] = span(sides.into_iter().take(data.kind.dimension()));
    let options = data.options();
    let is_settled = options.rescale
        || asked.given.is_some()
        || options.geographic
        || options.has_own_cells()
        || options.function.is_some()
        || !data.gradients.is_empty();
    if is_settled || longest < LEAST_RATIO * shortest || data.values.len() < FEWEST_POINTS {
        return None;
    }

    let points = thinned(data);
    let meshed = |rescale| {
        let options = Options {
            rescale,
            trim: options.trim,
            boundary: options.boundary.clone(),
            breaklines: options.breaklines.clone(),
            ..Options::default()
        };
        Dataset::new(&points, &options, progress).ok()
    };
    let both = [meshed(false)?, meshed(true)?];
    let errors = |fit: &Fit| Some([rms(&both[0], fit, progress)?, rms(&both[1], fit, progress)?]);
    let linear = match data {
        Dataset::Surface(_) => Fit::known("linear"),
        Dataset::Volume(_) => Fit::known("tetra-linear"),
    };
    errors(&linear).filter(|&[plain, rescaled]| rescaled < HOPELESS * plain)?;

    // The tensions of single edges name rows of the whole.
    let [plain, rescaled] = errors(&asked.renumbered(|_| None))?;
    if plain < CLEARLY_BETTER * rescaled || plain < ROUNDING * data.value_unit() {
        return None;
    }
    let ratio = significant(longest / shortest, 2);
    let [plain, rescaled] = [plain, rescaled].map(|error| significant(error, 3));
    let sample = if data.values.len() > MOST_POINTS {
        format!(" on {} of the points", grouped(points.len()))
    } else {
        String::new()
    };
    let gain = format!(
        "rescaling the axes lowers the held-out RMS error{sample} from {plain} to {rescaled}"
    );
    let is_advised = |note: &Note| note.advises(&Setting::Rescale);
    if data.notes.iter().any(is_advised) {
        return Some(Note::info(gain));
    }
    let hint = Note::warning(format!(
        "one axis spans {ratio} times another, and {gain}; if their units differ, rescale them"
    ));
    Some(hint.see(Setting::Rescale))
}

/// Vertices lie along a space-filling curve, so every so many of them are an even sample.
fn thinned(data: &Dataset) -> Points {
    let count = data.values.len();
    let vertices = (0..count).step_by(count.div_ceil(MOST_POINTS));
    let mut points = Points::bare(data.kind, Vec::new());
    for vertex in vertices.map(VertexId::new) {
        if data.rows[vertex].is_some() {
            let site = data.frame.user(data.structure().site(vertex));
            points.sites.push(site.into());
            points.values.push(Some(data.values[vertex]));
        }
    }
    points
}

fn rms(data: &Dataset, fit: &Fit, progress: &Progress) -> Option<f64> {
    let model = Model::unchecked(data, fit, progress).ok()?;
    let validation = Validation::by(Holdout::Random, data, progress).ok()?;
    Some(validation.errors(&model.report().fit, progress).ok()??.rms)
}
