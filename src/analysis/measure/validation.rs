//! Cross-validation: fit without some points, and see how far the fit misses them.
//!
//! Each fold is meshed under the user's own options, so the error is that of the surface which the
//! user gets. Points on a breakline or boundary stay in every fold, since the line needs them.

use super::errors::Errors;
use crate::analysis::Data;
use crate::data::{Row, VertexId};
use crate::dataset::Subset;
use crate::math::Bounds;
use crate::math::random::Random;
use crate::progress::Progress;
use crate::schemes::Fit;
use crate::{Note, Result};
use glam::DVec3;
use rayon::prelude::*;

/// Large data is validated on patches, each a compact region at the data's full density, which a
/// thinned sample would not be.
const PATCHES: usize = 24;
const PATCH_SIZE: usize = 500;

/// Small data can afford more folds, each of which then lacks fewer of its points.
const MOST_FOR_MANY_FOLDS: usize = 1000;
const MANY_FOLDS: usize = 10;
const FEW_FOLDS: usize = 5;

/// Blocks are the squares of a board with this many along each side of the data's box.
const BOARD_SIDE: usize = 24;

named_enum! {
    /// Which points are held out together.
    #[derive(Default)]
    Holdout {
        #[default]
        Random = "random": "Scattered points. On tracks and contours, this tests only along them",
        Blocks = "blocks": "A fifth of the squares of a 24 by 24 board at a time. This tests \
            between tracks and contours too",
    }
}

pub struct Validation {
    whole: Data,
    folds: Vec<Fold>,
}

struct Fold {
    /// The points that are fitted.
    rest: Subset<Data>,
    /// The vertices of the whole that the fit is asked to predict.
    scored: Vec<VertexId>,
}

/// A held-out point's value minus the fit without it. NaN where the rest do not surround it.
struct Miss {
    #[cfg(feature = "app")]
    vertex: VertexId,
    size: f64,
}

impl Validation {
    #[cfg(feature = "app")]
    pub fn by(holdout: Holdout, data: &Data, progress: &Progress) -> Result<Self> {
        match holdout {
            Holdout::Random => Self::sampled(data, progress),
            // Patches of a sample would be smaller than the blocks.
            Holdout::Blocks => Self::new(data, holdout, |_| true, |_| true, progress),
        }
    }

    /// On a bounded sample where the data is large.
    pub fn sampled(data: &Data, progress: &Progress) -> Result<Self> {
        let count = data.values.len();
        if count <= PATCHES * PATCH_SIZE {
            return Self::complete(data, progress);
        }
        let mut is_in_patch = vec![false; count];
        for first in (0..PATCHES).map(|patch| patch * (count / PATCHES)) {
            for vertex in data.structure().patch_at(first..first + PATCH_SIZE) {
                is_in_patch[vertex] = true;
            }
        }
        let is_sampled = |vertex: VertexId| is_in_patch[vertex];
        // A point at the rim of a patch would be predicted across the gap to the next.
        let is_scored = |vertex| data.structure().is_surrounded(vertex, &is_sampled);
        Self::new(data, Holdout::Random, is_sampled, is_scored, progress)
    }

    pub fn complete(data: &Data, progress: &Progress) -> Result<Self> {
        Self::new(data, Holdout::Random, |_| true, |_| true, progress)
    }

    fn new(
        data: &Data,
        holdout: Holdout,
        is_sampled: impl Fn(VertexId) -> bool,
        is_scored: impl Fn(VertexId) -> bool + Sync,
        progress: &Progress,
    ) -> Result<Self> {
        let is_pinned = data.structure().pinned();
        let vertices = (0..data.values.len()).map(VertexId::new);
        let sample: Vec<_> = vertices
            .filter(|&vertex| is_sampled(vertex) || is_pinned[vertex])
            .collect();
        let fold_count = if holdout == Holdout::Random && sample.len() <= MOST_FOR_MANY_FOLDS {
            MANY_FOLDS
        } else {
            FEW_FOLDS
        };

        let area = data.frame.local_bounds(data.bounds);
        let fold_at = |place: usize| match holdout {
            Holdout::Random => fold_of(place, fold_count),
            Holdout::Blocks => fold_of(
                square(data.structure().site(sample[place]), area),
                fold_count,
            ),
        };
        let make_fold = |number: usize| {
            let mut kept = Vec::new();
            let mut scored = Vec::new();
            for (place, &vertex) in sample.iter().enumerate() {
                if is_pinned[vertex] || fold_at(place) != number {
                    kept.push(vertex);
                } else if is_scored(vertex) {
                    scored.push(vertex);
                }
            }
            // A fold that leaves too few points for a mesh scores nothing.
            let rest = data.subset(&kept, &progress.quiet()).ok()?;
            Some(Fold { rest, scored })
        };
        let folds = (0..fold_count)
            .into_par_iter()
            .filter_map(make_fold)
            .collect();
        progress.check()?;
        Ok(Self {
            whole: data.clone(),
            folds,
        })
    }

    /// Says what was validated, where that is not quite the user's own mesh.
    pub fn note(data: &Data) -> Option<Note> {
        let stand_in = data.structure().own_cells_stand_in()?;
        Some(Note::info(format!(
            "held-out errors are measured on {stand_in}"
        )))
    }

    /// `fit` names its scheme.
    pub fn errors(&self, fit: &Fit, progress: &Progress) -> Result<Option<Errors>> {
        let misses = self.misses(fit, progress)?;
        Ok(Errors::of(misses.iter().map(|miss| miss.size)))
    }

    /// By vertex; NaN for one that was not predicted.
    #[cfg(feature = "app")]
    pub fn residuals(&self, fit: &Fit, progress: &Progress) -> Result<Vec<f64>> {
        let mut residuals = vec![f64::NAN; self.whole.values.len()];
        for miss in self.misses(fit, progress)? {
            residuals[miss.vertex] = miss.size;
        }
        Ok(residuals)
    }

    fn misses(&self, fit: &Fit, progress: &Progress) -> Result<Vec<Miss>> {
        let of_fold = |fold| self.misses_in(fold, fit, progress);
        let by_fold: Vec<_> = self.folds.par_iter().map(of_fold).collect::<Result<_>>()?;
        Ok(by_fold.into_iter().flatten().collect())
    }

    fn misses_in(&self, fold: &Fold, fit: &Fit, progress: &Progress) -> Result<Vec<Miss>> {
        // An edge keeps its own tension in the folds that have both its ends.
        let fit = fit.renumbered(|row| {
            let vertex = self.whole.vertex(row)?;
            fold.rest.vertices.binary_search(&vertex).ok().map(Row::new)
        });
        let model = fold.rest.data.fit(&fit, &progress.quiet())?;
        let miss = |&vertex: &VertexId| {
            let predicted = model.local_value(self.whole.structure().site(vertex));
            Miss {
                #[cfg(feature = "app")]
                vertex,
                size: self.whole.values[vertex] - predicted,
            }
        };
        Ok(fold.scored.iter().map(miss).collect())
    }
}

/// The number of the board's square that a site lies in. In a volume that is a whole column, so
/// that a borehole is held out at once.
fn square(site: DVec3, area: Bounds) -> usize {
    let along = |axis: usize| {
        let share = (site[axis] - area.min[axis]) / area.size()[axis];
        ((share * BOARD_SIDE as f64) as usize).min(BOARD_SIDE - 1)
    };
    along(1) * BOARD_SIDE + along(0)
}

/// The fold of the point at `place` along the curve, or of the square with that number. Each
/// stretch is dealt out over all folds, from a random start, so that near ones are seldom held out
/// together.
fn fold_of(place: usize, fold_count: usize) -> usize {
    let stretch = place / fold_count;
    let start = Random(stretch as u64).below(fold_count);
    (place + start) % fold_count
}
