//! All that a fit is made from.

use crate::{Fit, Options, Points, Result};
use std::collections::BTreeMap;

/// Points, the options of their mesh, and the scheme to fit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FitRequest {
    /// The data.
    pub points: Points,
    /// How they are cleaned and meshed.
    pub options: Options,
    /// The scheme and its parameters.
    pub fit: Fit,
    /// Further fits, by the names that its lists of schemes may use.
    named: BTreeMap<String, Fit>,
}

impl FitRequest {
    /// With the default options, and `auto`.
    pub fn new(points: Points) -> Self {
        Self {
            points,
            options: Options::default(),
            fit: Fit::default(),
            named: BTreeMap::new(),
        }
    }

    /// Lets `name` stand for a whole fit, such as a [scheme of your own](crate::BezierScheme), among
    /// the schemes of a ranking, a study of convergence or a figure.
    pub fn add_fit(&mut self, name: &str, fit: Fit) -> &mut Self {
        self.named.insert(name.to_owned(), fit);
        self
    }

    #[cfg(feature = "app")]
    pub(super) fn is_added(&self, name: &str) -> bool {
        self.named.contains_key(name)
    }

    /// Its own fit with each of the `schemes` that an `argument` names.
    pub(super) fn fits(&self, argument: &str, schemes: &[impl AsRef<str>]) -> Result<Vec<Fit>> {
        let mut fits = Vec::new();
        for name in schemes {
            if let Some(added) = self.named.get(name.as_ref()) {
                fits.push(added.clone());
                continue;
            }
            let named = Fit::new(name.as_ref()).map_err(|cause| cause.within(argument))?;
            fits.push(self.fit.with_scheme_of(&named));
        }
        Ok(fits)
    }
}
