//! The quantities that can be read at a point, and all that is known about each.
//!
//! To add one, name it in [`Quantity`] and define it in [`Quantity::definition`]. The command line,
//! the exports, the plots and Python all read these two.

use super::Sample;
use crate::dataset::VertexData;
use crate::mesh::Triangle;
use crate::points::Kind;
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::text::in_sentence;
use crate::types::Named;
use crate::{Note, Result};
use glam::DVec2;

/// Said wherever the uncertainty is shown.
pub const UNCERTAINTY_CAVEAT: &str = "only a guide in wide gaps";

named_enum! {
    /// A quantity at a point, in the data's own units. Curvature is that of the graph of a surface
    /// with its normal upwards, or that of a volume's isosurface with its normal towards greater
    /// values.
    #[non_exhaustive]
    Quantity {
        Z = "z": "The height",
        Zx = "zx": "The derivative of the height by x",
        Zy = "zy": "The derivative of the height by y",
        Zxx = "zxx": "The second derivative by x",
        Zxy = "zxy": "The mixed second derivative",
        Zyy = "zyy": "The second derivative by y",
        W = "w": "The value of a volume",
        Wx = "wx": "The derivative of a volume by x",
        Wy = "wy": "The derivative of a volume by y",
        Wz = "wz": "The derivative of a volume by z",
        Slope = "slope": "The length of the gradient",
        Gaussian = "gaussian": "Gaussian curvature: positive on caps and bowls, negative on saddles",
        Mean = "mean": "Mean curvature: positive in bowls",
        Max = "max": "The algebraically larger principal curvature",
        Min = "min": "The algebraically smaller principal curvature",
        Error = "error": "The interpolant minus the function",
        SlopeError = "slope-error": "The interpolant's slope minus the function's",
        GaussianError = "gaussian-error": "The interpolant's Gaussian curvature minus the function's",
        MeanError = "mean-error": "The interpolant's mean curvature minus the function's",
        MaxError = "max-error": "The interpolant's maximum curvature minus the function's",
        MinError = "min-error": "The interpolant's minimum curvature minus the function's",
        Quality = "quality": "Each triangle's inradius over its circumradius, 0.5 at best",
        Uncertainty = "uncertainty": "One standard deviation of the kriged surface: it is greatest \
            where the next sample should go, and only a guide in wide gaps",
    }
}

/// How a quantity is computed and shown.
#[derive(Clone, Copy)]
pub struct Definition {
    /// In menus and on colour bars.
    pub title: &'static str,
    /// Beside a number.
    pub symbol: &'static str,
    pub formula: Formula,
    pub unit: Unit,
    /// Whether its colours are centred on zero.
    pub is_signed: bool,
    /// The one kind of data that has it, if not both do.
    pub kind: Option<Kind>,
    /// Whether it is in the list of plots. A coordinate of the gradient or the Hessian is not.
    pub is_plotted: bool,
}

/// What a quantity is computed from.
#[derive(Clone, Copy)]
pub enum Formula {
    /// The value.
    Value(fn(&Sample) -> f64),
    /// First derivatives too.
    Gradient(fn(&Sample) -> f64),
    /// Second derivatives too.
    Hessian(fn(&Sample) -> f64),
    /// Another quantity, less the same of the function.
    Error(Quantity),
    /// The triangle of the mesh.
    Triangle(fn(&Triangle) -> f64),
    /// The whole surface, at many local points inside it at once.
    Batch(fn(&Surface, &[DVec2], &Progress) -> Result<Vec<f64>>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    None,
    Height,
    /// Height over length.
    Slope,
    /// One over length.
    Curvature,
    SquaredCurvature,
}

impl Definition {
    const fn new(title: &'static str, symbol: &'static str, unit: Unit, formula: Formula) -> Self {
        Self {
            title,
            symbol,
            formula,
            unit,
            is_signed: false,
            kind: None,
            is_plotted: true,
        }
    }

    /// The value or one partial derivative, which is known by its symbol.
    const fn coordinate(symbol: &'static str, kind: Kind, formula: Formula) -> Self {
        let unit = match formula {
            Formula::Value(_) => Unit::Height,
            Formula::Gradient(_) => Unit::Slope,
            _ => Unit::Curvature,
        };
        Self {
            kind: Some(kind),
            is_plotted: false,
            ..Self::new(symbol, symbol, unit, formula)
        }
    }

    const fn error(title: &'static str, symbol: &'static str, of: Quantity) -> Self {
        Self::new(title, symbol, of.definition().unit, Formula::Error(of)).signed()
    }

    const fn signed(mut self) -> Self {
        self.is_signed = true;
        self
    }

    const fn for_surfaces(mut self) -> Self {
        self.kind = Some(Kind::Surface);
        self
    }
}

impl Quantity {
    #[doc(hidden)]
    #[rustfmt::skip]
    pub const fn definition(self) -> Definition {
        use Definition as D;
        use Formula::{Batch, Gradient, Hessian, Value};
        use Kind::{Surface, Volume};
        match self {
            Self::Z => D::coordinate("z", Surface, Value(|at| at.jet.value)),
            Self::Zx => D::coordinate("zx", Surface, Gradient(|at| at.jet.gradient[0])),
            Self::Zy => D::coordinate("zy", Surface, Gradient(|at| at.jet.gradient[1])),
            Self::Zxx => D::coordinate("zxx", Surface, Hessian(|at| at.jet.hessian[0])),
            Self::Zxy => D::coordinate("zxy", Surface, Hessian(|at| at.jet.hessian[1])),
            Self::Zyy => D::coordinate("zyy", Surface, Hessian(|at| at.jet.hessian[3])),
            Self::W => D::coordinate("w", Volume, Value(|at| at.jet.value)),
            Self::Wx => D::coordinate("wx", Volume, Gradient(|at| at.jet.gradient[0])),
            Self::Wy => D::coordinate("wy", Volume, Gradient(|at| at.jet.gradient[1])),
            Self::Wz => D::coordinate("wz", Volume, Gradient(|at| at.jet.gradient[2])),
            Self::Slope => D::new("Slope", "slope", Unit::Slope, Gradient(Sample::slope)),
            Self::Gaussian => {
                let formula = Hessian(|at| at.curvatures().gaussian);
                D::new("Gaussian curvature", "K", Unit::SquaredCurvature, formula).signed()
            }
            Self::Mean => {
                let formula = Hessian(|at| at.curvatures().mean);
                D::new("Mean curvature", "H", Unit::Curvature, formula).signed()
            }
            Self::Max => {
                let formula = Hessian(|at| at.curvatures().max());
                D::new("Maximum curvature", "κ₁", Unit::Curvature, formula).signed()
            }
            Self::Min => {
                let formula = Hessian(|at| at.curvatures().min());
                D::new("Minimum curvature", "κ₂", Unit::Curvature, formula).signed()
            }
            // A sample gives a volume's value as z too.
            Self::Error => D::error("Error", "error", Self::Z),
            Self::SlopeError => D::error("Error in slope", "slope error", Self::Slope),
            Self::GaussianError => D::error("Error in Gaussian curvature", "K error", Self::Gaussian),
            Self::MeanError => D::error("Error in mean curvature", "H error", Self::Mean),
            Self::MaxError => D::error("Error in maximum curvature", "κ₁ error", Self::Max),
            Self::MinError => D::error("Error in minimum curvature", "κ₂ error", Self::Min),
            Self::Quality => {
                let formula = Formula::Triangle(Triangle::quality);
                D::new("Triangle quality", "quality", Unit::None, formula).for_surfaces()
            }
            Self::Uncertainty => {
                let formula = Batch(|surface, sites, progress| {
                    surface.kriged(progress)?.deviations(sites, progress)
                });
                D::new("Uncertainty", "deviation", Unit::Height, formula).for_surfaces()
            }
        }
    }

    /// The height of a surface, or the value of a volume.
    #[doc(hidden)]
    pub fn value_of(kind: Kind) -> Self {
        match kind {
            Kind::Surface => Self::Z,
            Kind::Volume => Self::W,
        }
    }

    /// What it is the error in, if it is one.
    #[doc(hidden)]
    pub fn error_in(self) -> Option<Self> {
        match self.definition().formula {
            Formula::Error(quantity) => Some(quantity),
            _ => None,
        }
    }

    /// The error in it, if that is a quantity.
    #[doc(hidden)]
    pub fn error(self) -> Option<Self> {
        let mut all = Self::ALL.iter().copied();
        all.find(|error| error.error_in() == Some(self))
    }

    /// Its title inside a sentence.
    #[doc(hidden)]
    pub fn noun(self) -> String {
        match self {
            Self::Z => "height".to_owned(),
            _ => in_sentence(self.definition().title),
        }
    }

    /// Whether it can be had without derivatives.
    pub(crate) fn is_value(self) -> bool {
        matches!(self, Self::Z | Self::W | Self::Error)
    }

    /// Whether a [`Sample`] has it. The others need the whole surface.
    pub fn is_in_sample(self) -> bool {
        !matches!(
            self.definition().formula,
            Formula::Triangle(_) | Formula::Batch(_)
        )
    }

    #[doc(hidden)]
    pub fn suits(self, kind: Kind) -> bool {
        self.definition().kind.is_none_or(|own| own == kind)
    }

    /// Says why this data does not have it, if it does not.
    #[doc(hidden)]
    pub fn check(self, samples: &VertexData) -> Result<()> {
        let kind = samples.kind;
        ensure!(
            self != Self::Uncertainty || self.suits(kind),
            Unsupported,
            "the uncertainty comes from kriging in the plane, and these points are a volume"
        );
        if let Some(owner) = self.definition().kind.filter(|&owner| owner != kind) {
            let value = Self::value_of(kind);
            return Err(error!(
                Unsupported,
                "the field {self} belongs to a {owner}; a {kind}'s value is {value}"
            ));
        }
        if self.error_in().is_some() {
            samples.require_function(&format!("the {}", self.noun()))?;
        }
        Ok(())
    }

    /// What its reader must know.
    #[doc(hidden)]
    pub fn note(self) -> Option<Note> {
        (self == Self::Uncertainty).then(|| {
            Note::info(format!(
                "the uncertainty is one standard deviation of the kriged surface, whatever the \
                 scheme; it is {UNCERTAINTY_CAVEAT}, where errors are often larger"
            ))
        })
    }
}

impl Unit {
    /// How large one of it is, given units of height and of length.
    pub fn size(self, height: f64, length: f64) -> f64 {
        match self {
            Self::None => 1.0,
            Self::Height => height,
            Self::Slope => height / length,
            Self::Curvature => length.recip(),
            Self::SquaredCurvature => length.powi(-2),
        }
    }
}
