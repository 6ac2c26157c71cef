//! Cross-validation: fit without some points, and see how far the fit misses them.
//!
//! Each fold is meshed under the user's own options, so the error is that of the surface which the
//! user gets. Points on a breakline or boundary stay in every fold, since the line needs them.

mod groups;
mod plan;

use super::errors::{Errors, Weighted};
use crate::analysis::Dataset;
use crate::dataset::Subset;
use crate::points::{Row, VertexId};
use crate::progress::Progress;
use crate::schemes::Fit;
use crate::{Note, Result};
use plan::{Member, Plan};
use rayon::prelude::*;
use std::collections::BTreeMap;

named_enum! {
    /// Which points are held out together.
    #[derive(Default)]
    Holdout {
        #[default]
        Groups = "groups": "Whole stretches of contours and tracks, and whole clusters, where the \
            points form them; otherwise single points. This tests the gaps",
        Random = "random": "Single points. On tracks and contours, this tests only along them",
        Blocks = "blocks": "A fifth of the squares of a 24 by 24 board at a time",
    }
}

pub struct Validation {
    whole: Dataset,
    /// As it was done: points that form no groups are held out at random.
    pub holdout: Holdout,
    folds: Vec<Fold>,
}

struct Fold {
    /// The points that are fitted.
    rest: Subset<Dataset>,
    /// The points of the whole that the fit is asked to predict.
    scored: Vec<Member>,
}

/// A held-out point's value minus the fit without it.
struct HeldOutResidual {
    member: Member,
    size: f64,
}

/// How well a fit predicted.
pub struct Score {
    pub errors: Errors,
    /// How many separate tests of equal weight the errors amount to: Kish's effective sample size,
    /// (Σw)² / Σw² over the weights w of the groups.
    pub tests: f64,
}

impl Validation {
    /// On a bounded sample where the data is large.
    pub fn by(holdout: Holdout, data: &Dataset, progress: &Progress) -> Result<Self> {
        let plan = match holdout {
            Holdout::Groups => match data.structure().usual_groups() {
                Some(groups) => Plan::groups(data, groups),
                None => return Self::by(Holdout::Random, data, progress),
            },
            Holdout::Random => Plan::sampled(data),
            Holdout::Blocks => Plan::blocks(data),
        };
        Self::new(data, holdout, &plan, progress)
    }

    /// Each point is predicted from the points around it.
    pub fn complete(data: &Dataset, progress: &Progress) -> Result<Self> {
        Self::new(data, Holdout::Random, &Plan::complete(data), progress)
    }

    fn new(data: &Dataset, holdout: Holdout, plan: &Plan, progress: &Progress) -> Result<Self> {
        let make_fold = |number: usize| {
            let is_held_out = |member: &&Member| member.fold == Some(number);
            let (mut scored, kept): (Vec<Member>, _) = plan.members.iter().partition(is_held_out);
            scored.retain(|member| member.weight > 0.0);
            if scored.is_empty() {
                return None;
            }
            // A fold that leaves too few points for a mesh scores nothing.
            let kept: Vec<_> = kept.iter().map(|member| member.vertex).collect();
            let rest = data.subset(&kept, &progress.quiet()).ok()?;
            Some(Fold { rest, scored })
        };
        let folds = (0..plan.fold_count)
            .into_par_iter()
            .filter_map(make_fold)
            .collect();
        progress.check()?;
        Ok(Self {
            whole: data.clone(),
            holdout,
            folds,
        })
    }

    /// Says what was validated, where that is not quite the user's own mesh.
    pub fn note(data: &Dataset) -> Option<Note> {
        let stand_in = data.structure().own_cells_stand_in()?;
        Some(Note::info(format!(
            "held-out errors are measured on {stand_in}"
        )))
    }

    /// That note, and how to read the errors of groups.
    pub fn notes(&self) -> impl Iterator<Item = Note> + use<> {
        let on_groups = (self.holdout == Holdout::Groups).then(|| {
            Note::info(
                "the points lie along lines or in clusters, which are held out whole; that widens \
                 the gaps, and tends to overstate the errors",
            )
        });
        on_groups.into_iter().chain(Self::note(&self.whole))
    }

    /// `fit` names its scheme.
    pub fn errors(&self, fit: &Fit, progress: &Progress) -> Result<Option<Errors>> {
        Ok(self.score(fit, progress)?.map(|score| score.errors))
    }

    pub fn score(&self, fit: &Fit, progress: &Progress) -> Result<Option<Score>> {
        let misses = self.misses(fit, progress)?;
        let mut by_group = BTreeMap::<VertexId, f64>::new();
        for HeldOutResidual { member, .. } in &misses {
            *by_group.entry(member.group).or_default() += member.weight;
        }
        let total: f64 = by_group.values().sum();
        let squares: f64 = by_group.values().map(|weight| weight * weight).sum();
        let weighted = |miss: &HeldOutResidual| Weighted {
            error: miss.size,
            weight: miss.member.weight,
        };
        let errors = Errors::weighted(misses.iter().map(weighted));
        Ok(errors.map(|errors| Score {
            errors,
            tests: total * total / squares,
        }))
    }

    /// By vertex; NaN for one that was not predicted.
    pub fn residuals(&self, fit: &Fit, progress: &Progress) -> Result<Vec<f64>> {
        let mut residuals = vec![f64::NAN; self.whole.values.len()];
        for miss in self.misses(fit, progress)? {
            residuals[miss.member.vertex] = miss.size;
        }
        Ok(residuals)
    }

    /// At the points that the rest surround.
    fn misses(&self, fit: &Fit, progress: &Progress) -> Result<Vec<HeldOutResidual>> {
        fit.check_refit()?;
        let of_fold = |fold| self.misses_in(fold, fit, progress);
        let by_fold: Vec<_> = self.folds.par_iter().map(of_fold).collect::<Result<_>>()?;
        Ok(by_fold.into_iter().flatten().collect())
    }

    fn misses_in(
        &self,
        fold: &Fold,
        fit: &Fit,
        progress: &Progress,
    ) -> Result<Vec<HeldOutResidual>> {
        // An edge keeps its own tension in the folds that have both its ends.
        let fit = fit.renumbered(|row| {
            let vertex = self.whole.vertex(row)?;
            fold.rest.vertices.binary_search(&vertex).ok().map(Row::new)
        });
        let model = fold.rest.data.fit(&fit, &progress.quiet())?;
        let miss = |&member: &Member| {
            let predicted = model.local_value(self.whole.structure().site(member.vertex));
            let size = self.whole.values[member.vertex] - predicted;
            (!size.is_nan()).then_some(HeldOutResidual { member, size })
        };
        Ok(fold.scored.iter().filter_map(miss).collect())
    }
}
