//! What a ranking, a parameter's curve and a study of convergence measure.

use super::continuity::curvature_jumps;
use super::errors::Errors;
use crate::Result;
use crate::analysis::{Model, Quantity};
use crate::dataset::VertexData;
use crate::math::Bounds;
use crate::points::Kind;
use crate::progress::Progress;
use crate::schemes::{Parameter, Role, Smoothness, fairing_energies};
use crate::types::Named;

named_enum! {
    /// What schemes are judged by. Less is better.
    #[derive(Default)]
    #[non_exhaustive]
    Metric {
        #[default]
        Height = "height": "The error in height: from the function, or else at held-out points",
        Slope = "slope": "The error in slope. It needs a function",
        Curvature = "curvature": "The error in Gaussian curvature. It needs a function",
        Jump = "jump": "The jump in the second derivative across the edges, and across the seams \
            inside the triangles",
        Fairness = "fairness": "The root of the mean energy that quartic-fair lowers. It is for \
            Clough-Tocher schemes",
    }
}

named_enum! {
    /// How many errors become one number.
    #[derive(Default)]
    #[non_exhaustive]
    ErrorNorm {
        #[default]
        Rms = "rms": "The root mean square",
        Max = "max": "The largest size",
    }
}

impl ErrorNorm {
    #[doc(hidden)]
    pub fn of(self, errors: Errors) -> f64 {
        match self {
            Self::Rms => errors.rms,
            Self::Max => errors.max,
        }
    }
}

#[doc(hidden)]
impl Metric {
    /// What the curve under a parameter's slider shows at first.
    pub fn usual_for(parameter: &Parameter) -> Self {
        match parameter.role {
            Role::Iterations => Self::Fairness,
            _ => Self::Height,
        }
    }

    /// The quantity that it is the size of, unless it needs no truth.
    fn error(self) -> Option<Quantity> {
        match self {
            Self::Height => Some(Quantity::Error),
            Self::Slope => Some(Quantity::SlopeError),
            Self::Curvature => Some(Quantity::GaussianError),
            Self::Jump | Self::Fairness => None,
        }
    }

    /// Says why this data cannot be judged by it, if it cannot.
    pub fn check(self, data: &VertexData) -> Result<()> {
        match self.error() {
            Some(Quantity::Error) => {}
            Some(error) => error.check(data)?,
            None => ensure!(
                data.kind == Kind::Surface,
                Unsupported,
                "the {self} is measured on surfaces, and these points are a volume"
            ),
        }
        Ok(())
    }

    /// Those that this data can be judged by.
    pub fn offered(data: &VertexData) -> impl Iterator<Item = Self> {
        let all = Self::ALL.iter().copied();
        all.filter(|metric| metric.check(data).is_ok())
    }

    /// About how large it is for a bump of this height and this width, to judge rounding by.
    pub(super) fn unit(self, height: f64, width: f64) -> f64 {
        /// Differences of higher order add up more roundings.
        const TERMS: f64 = 100.0;
        match self {
            Self::Height => height,
            Self::Fairness => TERMS * height,
            Self::Slope => TERMS * height / width,
            Self::Curvature | Self::Jump => TERMS * TERMS * height / (width * width),
        }
    }

    /// Whether it is measured by cross-validation on this data.
    pub fn holds_out(self, data: &VertexData) -> bool {
        self == Self::Height && data.function.is_none()
    }

    /// For a heading or an axis: "RMS slope error".
    pub fn label(self, norm: ErrorNorm, is_held_out: bool) -> String {
        let noun = match self {
            Self::Height if is_held_out => "held-out error",
            Self::Height => "error",
            Self::Slope => "slope error",
            Self::Curvature => "K error",
            Self::Jump => "jump",
            Self::Fairness => "fairness measure",
        };
        match norm {
            ErrorNorm::Rms => format!("RMS {noun}"),
            ErrorNorm::Max => format!("max {noun}"),
        }
    }

    /// At the usual resolution, on the region that the user chose.
    pub fn of_model(
        self,
        model: &Model,
        region: Option<Bounds>,
        progress: &Progress,
    ) -> Result<Option<Errors>> {
        let data = model.data();
        let structure = data.structure();
        let nodes = structure.resolution().error_nodes;
        self.measure(model, structure.region(region), nodes, progress)
    }

    /// An error is taken at `nodes` along each side of `region`. `None` if the model has no such
    /// number.
    pub fn measure(
        self,
        model: &Model,
        region: Bounds,
        nodes: usize,
        progress: &Progress,
    ) -> Result<Option<Errors>> {
        if let Some(error) = self.error() {
            return Errors::measure(model, None, error, region, nodes, progress);
        }
        // Where the slope itself jumps, the curvature's jump would flatter a scheme.
        let is_smooth = model.report().smoothness() > Smoothness::C0;
        let Some(surface) = model.surface().filter(|_| is_smooth) else {
            return Ok(None);
        };
        if self == Self::Jump {
            return curvature_jumps(surface, region, progress);
        }
        // Only the whole energy falls with every iteration, so the region does not count.
        let energies = fairing_energies(surface, progress)?.unwrap_or_default();
        let finite = energies.into_iter().filter(|energy| energy.is_finite());
        Ok(Errors::of(finite.map(f64::sqrt)))
    }

    /// Why [`Self::measure`] found nothing.
    pub fn absence(self) -> crate::Error {
        match self {
            Self::Jump => error!(
                Unsupported,
                "the jump needs a C1 scheme, and a seam in the region"
            ),
            Self::Fairness => error!(Unsupported, "only Clough-Tocher schemes have a fairness"),
            _ => error!(
                Numerical,
                "the function has no finite value to compare with"
            ),
        }
    }
}
