//! What is to be tessellated, and what is shown in place of the surface's own heights.

use crate::Quantity;
use crate::analysis::quantity::Formula;
use crate::math::{Bounds, Jet2};
use crate::mesh::Triangle;
use crate::schemes::MaybeEditedSurface;
use glam::DVec2;

named_enum! {
    /// What a pane draws as its surface.
    #[derive(Default)]
    Relief {
        #[default]
        Surface = "surface": "The interpolant",
        Function = "function": "The function itself",
        Error = "error": "The error as a surface, magnified",
        AbsoluteError = "absolute-error": "The size of the error as a surface, magnified",
        Exaggerated = "function-plus-error": "The function plus the magnified error",
    }
}

/// Turns a surface into small triangles for drawing.
#[derive(Clone, Copy)]
pub struct Tessellator<'a> {
    pub surface: MaybeEditedSurface<'a>,
    /// Stands for the function: the error is then the difference between two surfaces.
    pub against: Option<MaybeEditedSurface<'a>>,
    pub relief: Relief,
    /// The factor on the error in a relief that shows it.
    pub magnify: f64,
    /// What the vertices carry beside their jets.
    pub extra: Option<Quantity>,
    /// The part of the plane to cover, in the user's units.
    pub window: Bounds,
    /// About how many vertices to make.
    pub budget: usize,
}

/// What is drawn at one point.
pub struct Shown {
    pub relief: Jet2,
    pub error: f64,
}

impl Tessellator<'_> {
    /// The extra quantity, if it is one number for the whole triangle.
    pub(super) fn extra_of(&self, triangle: &Triangle) -> Option<f64> {
        let definition = self.extra?.definition();
        let Formula::Triangle(of) = definition.formula else {
            return None;
        };
        Some(of(triangle))
    }

    /// From the surface's own jet at a local point.
    ///
    /// Most tessellations never call this, so it is kept out of their inner loop.
    #[inline(never)]
    pub fn shown(&self, at: DVec2, jet: Jet2) -> Shown {
        let truth = self.truth(at);
        let error = jet - truth;
        let relief = match self.relief {
            Relief::Surface => jet,
            Relief::Function => truth,
            Relief::Error => error * self.magnify,
            Relief::AbsoluteError => error * (self.magnify * error.value.signum()),
            Relief::Exaggerated => truth + error * self.magnify,
        };
        Shown {
            relief,
            error: error.value,
        }
    }

    /// What the error is measured from.
    fn truth(&self, at: DVec2) -> Jet2 {
        match (self.against, self.surface.function()) {
            // The derivatives cost more than the value, and only the other reliefs show them.
            (None, Some(function)) if self.relief == Relief::Surface => {
                Jet2::constant(function.eval_xy(at.into()))
            }
            _ => self.truth_jet(at),
        }
    }

    /// The same, always with its derivatives.
    pub(super) fn truth_jet(&self, at: DVec2) -> Jet2 {
        match (self.against, self.surface.function()) {
            (Some(other), _) => other.jet_in(self.surface.frame(), at),
            (None, Some(function)) => function.jet(at),
            (None, None) => Jet2::NAN,
        }
    }
}
