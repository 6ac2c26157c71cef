//! How any scheme, for a surface or a volume, asks for the user's function.
//!
//! The points may have values of their own, which need not be the function's. Asking in one of
//! these two ways warns the user of what the scheme then does.

use crate::data::function::LocalFunction;
use crate::dataset::Meshed;
use crate::derivatives::Derivatives;
use crate::schemes::Input;
use crate::{Note, Result};

impl<M> Input<'_, Meshed<M>> {
    /// For a scheme that reads only the function.
    pub fn function_in_place_of_values(&mut self) -> Result<LocalFunction> {
        self.function_with_warning(
            "this scheme blends the function, and ignores heights that differ from it",
        )
    }

    /// For a scheme that passes through the points, and takes all else from the function. The
    /// derivatives at the points must agree with the rest, so they become the exact ones.
    pub fn function_beside_values(&mut self) -> Result<LocalFunction> {
        self.report.fit.derivatives = Some(Derivatives::Exact);
        self.function_with_warning(
            "this scheme takes its slopes from the function, and can swing between points whose \
             own values differ from it",
        )
    }

    /// `warning` is given if the points have values of their own.
    fn function_with_warning(&mut self, warning: &str) -> Result<LocalFunction> {
        let function = self.data.require_function(self.report.scheme.name)?;
        if !self.data.follows_function {
            self.report.notes.push(Note::warning(warning));
        }
        Ok(function.clone())
    }
}
