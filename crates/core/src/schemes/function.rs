//! The true function, in the list of schemes, so that it is drawn, probed and exported as they are.

use super::patch::{Evaluate, Patch};
use super::{Build, Family, Fit, Input, Needs, Patches, Scheme, Smoothness};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::math::{Bary, Jet2};
use crate::mesh::Triangle;
use crate::points::function::LocalFunction;

pub static FUNCTION: Scheme = Scheme {
    name: "function",
    title: "True function",
    source: "The function that the data was sampled from",
    summary: "The function itself over the mesh, to compare the schemes with",
    family: Family::Transfinite,
    smoothness: Smoothness::C2,
    precision: u8::MAX,
    needs: Needs::Function,
    build: Build::Surface(build),
    ..Scheme::USUAL
};

struct Restriction {
    function: LocalFunction,
    triangle: Triangle,
}

impl Evaluate for Restriction {
    fn heights(&self, points: &[Bary], out: &mut [f64]) {
        for (&point, height) in points.iter().zip(out) {
            *height = self.function.eval_xy(self.triangle.at(point).into());
        }
    }

    fn jets(&self, _: usize, points: &[Bary], out: &mut [Jet2]) {
        for (&point, jet) in points.iter().zip(out) {
            *jet = self.function.jet(self.triangle.at(point));
        }
    }
}

fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let function = input.function_in_place_of_values()?;
    Ok(Box::new(move |data, id| {
        let triangle = data.mesh.triangle(id);
        let function = function.clone();
        Patch::rational(triangle, Restriction { function, triangle })
    }))
}

impl Scheme {
    /// The highest degree of the polynomials that it reproduces, for a table.
    #[doc(hidden)]
    pub fn precision_text(&self) -> String {
        if self.is_function() {
            "any".to_owned()
        } else {
            self.precision.to_string()
        }
    }

    /// Whether it is the true function, which is no candidate in a comparison.
    #[doc(hidden)]
    pub fn is_function(&self) -> bool {
        std::ptr::eq(self, &FUNCTION)
    }
}

impl Fit {
    #[doc(hidden)]
    pub fn function() -> Self {
        Self {
            scheme: Some(&FUNCTION),
            ..Self::default()
        }
    }
}
