//! All that a fit is made from.

use crate::{Fit, Options, Points, Result};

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
}

impl FitRequest {
    /// With the default options, and `auto`.
    pub fn new(points: Points) -> Self {
        Self {
            points,
            options: Options::default(),
            fit: Fit::default(),
        }
    }

    /// Its own fit with each of the `schemes` that an `argument` names.
    pub(super) fn fits(&self, argument: &str, schemes: &[impl AsRef<str>]) -> Result<Vec<Fit>> {
        let mut fits = Vec::new();
        for name in schemes {
            let named = Fit::new(name.as_ref()).map_err(|cause| cause.within(argument))?;
            fits.push(Fit {
                scheme: named.scheme,
                ..self.fit.clone()
            });
        }
        Ok(fits)
    }
}
