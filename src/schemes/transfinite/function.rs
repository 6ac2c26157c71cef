//! How any scheme, for a surface or a volume, asks for the user's function.

use crate::Result;
use crate::data::function::LocalFunction;
use crate::dataset::Meshed;
use crate::derivatives::Derivatives;
use crate::schemes::Input;

impl<M> Input<'_, Meshed<M>> {
    /// For a scheme that reads only the function.
    pub fn function_in_place_of_values(&mut self) -> Result<LocalFunction> {
        self.required_function()
    }

    /// For a scheme that passes through the points, and takes all else from the function. The
    /// derivatives at the points must agree with the rest, so they become the exact ones.
    pub fn function_beside_values(&mut self) -> Result<LocalFunction> {
        self.report.fit.derivatives = Some(Derivatives::Exact);
        self.required_function()
    }

    fn required_function(&self) -> Result<LocalFunction> {
        self.data.require_function(self.report.scheme.name).cloned()
    }
}
