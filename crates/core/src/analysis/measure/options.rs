//! The options of a ranking, a sweep and a study of convergence.

use super::metric::{ErrorNorm, Metric};
use super::validation::Holdout;
use crate::Result;
use crate::keyword::{Form, Keyword, KeywordValues, Keywords, choices, store};
use crate::math::Bounds;
use crate::points::sampling::Pattern;
use crate::types::by_name;

/// How schemes are compared. The default is the RMS error in height.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CompareOptions {
    /// What is measured.
    pub by: Metric,
    /// The norm whose order of convergence is shown.
    pub norm: ErrorNorm,
    #[doc(hidden)]
    pub holdout: Holdout,
    #[doc(hidden)]
    pub sites: Pattern,
    /// `None` is all of the data.
    #[doc(hidden)]
    pub region: Option<Bounds>,
}

impl Keywords for CompareOptions {
    const KEYWORDS: &[Keyword<Self>] = &[
        Keyword::<Self>::new(
            "by",
            Form::OneOf(choices::<Metric>),
            "WHAT",
            "What is measured [default: height]",
            |options, text| store(&mut options.by, by_name::<Metric>(text)),
        ),
        Keyword::<Self>::new(
            "holdout",
            Form::OneOf(choices::<Holdout>),
            "WAY",
            "Which points are held out together, where there is no function [default: groups]",
            |options, text| store(&mut options.holdout, by_name::<Holdout>(text)),
        ),
        Keyword::<Self>::new(
            "sites",
            Form::OneOf(choices::<Pattern>),
            "PATTERN",
            "The sites of a study of convergence; scattered ones get an even rim [default: grid]",
            |options, text| store(&mut options.sites, by_name::<Pattern>(text)),
        ),
        Keyword::<Self>::new(
            "norm",
            Form::OneOf(choices::<ErrorNorm>),
            "NORM",
            "The norm whose order of convergence is shown [default: rms]",
            |options, text| store(&mut options.norm, by_name::<ErrorNorm>(text)),
        ),
    ];
}

impl CompareOptions {
    /// Sets `by`, `holdout`, `sites` or `norm`, as the flag of `tripatch compare` does.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        let mut values = KeywordValues::default();
        values.add(name, value)?;
        values.apply(self);
        Ok(())
    }

    /// Whether it has a choice that only a study of convergence follows.
    #[doc(hidden)]
    pub fn is_for_convergence(&self) -> bool {
        self.sites != Pattern::default() || self.norm != ErrorNorm::default()
    }

    /// Limits what is measured to a rectangle, given by its ends in x and in y.
    pub fn set_region(&mut self, [x0, x1]: [f64; 2], [y0, y1]: [f64; 2]) -> Result<()> {
        let region = Bounds::of_flat([[x0, y0].into(), [x1, y1].into()]);
        ensure!(
            x0 < x1 && y0 < y1 && region.extent().is_finite(),
            Argument,
            "region: the bounds must be finite, each lower one below its upper one"
        );
        self.region = Some(region);
        Ok(())
    }
}
