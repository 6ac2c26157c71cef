//! The interpolation schemes, and the registry that everything else learns of them from.

mod blending;
mod bounded;
mod clough_tocher;
#[cfg(test)]
mod conformance;
mod fit;
mod input;
mod linear;
#[cfg(test)]
mod manual;
mod networks;
mod nonic;
mod parameter;
pub mod patch;
mod rational;
mod surface;
mod transfinite;
mod volume;
mod volumes;

pub use fit::{EdgeTension, Fit};
pub use input::Report;
pub use parameter::{Key, Parameter, Scale};
pub use surface::Surface;
pub use volume::{Cell, Volume};

use crate::Result;
use crate::data::Kind;
use crate::dataset::{Dataset, VolumeDataset};
use crate::derivatives::Derivatives;
use crate::mesh::TriangleId;
use crate::mesh::tetra::TetraId;
use input::Input;
use patch::Patch;

/// A new scheme is one line here.
static REGISTRY: [&Scheme; 29] = [
    &linear::LINEAR,
    &bounded::BOUNDED,
    &clough_tocher::ORIGINAL,
    &clough_tocher::CUBIC,
    &clough_tocher::KASHYAP,
    &clough_tocher::QUARTIC,
    &networks::MNN,
    &networks::KOLB_SEIDEL,
    &networks::POTTMANN,
    &nonic::QUINTIC,
    &nonic::NONIC,
    &nonic::NONIC_FULL,
    &blending::BBG,
    &blending::BBG_12,
    &blending::MADISON,
    &blending::MADISON_12,
    &blending::BARNHILL_GREGORY,
    &blending::BARNHILL_GREGORY_9,
    &blending::TRIANGULAR_SHEPARD,
    &transfinite::BOOLEAN_SUM,
    &transfinite::TRILINEAR,
    &transfinite::TRIPLE_SUM,
    &transfinite::RADIAL,
    &transfinite::RADIAL_BOOLEAN,
    &volumes::LINEAR,
    &volumes::BBG,
    &volumes::BBG_28,
    &volumes::RADIAL,
    &volumes::TRANSFINITE,
];

const FANG_MANN: &str = "Fang & Mann, A quartic Clough-Tocher interpolant";
const KOLB_SEIDEL: &str = "Kolb & Seidel, Interpolating scattered data with C2 surfaces";
const WHELAN: &str = "Whelan, A representation of a C2 interpolant over triangles";
const BARNHILL_LITTLE: &str = "Barnhill & Little, Three- and four-dimensional surfaces";
const BARNHILL_GREGORY: &str =
    "Barnhill & Gregory, Blending function interpolation to boundary data on triangles";

named_enum! {
    /// Schemes that share a construction.
    Family {
        Basic = "Basic": "Sound on any data",
        CloughTocher = "Clough-Tocher": "Three polynomial pieces on each triangle",
        Networks = "Networks": "Curves of least energy along the edges, filled in",
        HighDegree = "High degree": "One polynomial on each triangle",
        Blending = "Blending": "Rational patches from data at the vertices",
        Transfinite = "Transfinite": "Match a function along every edge",
        Volumes = "Volumes": "Values at points in space",
    }
}

named_enum! {
    /// The derivatives that are continuous across edges.
    Smoothness {
        C0 = "C0": "The value only",
        C1 = "C1": "Slopes",
        C2 = "C2": "Slopes and curvature",
        Infinite = "C∞": "All of them",
    }
}

named_enum! {
    /// What a scheme reads.
    Needs {
        Values = "values": "Values alone",
        Gradients = "gradients": "Values and gradients, which can be estimated",
        Hessians = "Hessians": "Derivatives through order two, which can be estimated",
        FourthOrder = "order 4": "Derivatives through order four, which can be estimated",
        Function = "function": "A function, since it reads data away from the points",
    }
}

type Patches = Box<dyn Fn(&Dataset, TriangleId) -> Patch + Send + Sync>;
type Cells = Box<dyn Fn(&VolumeDataset, TetraId) -> Box<dyn Cell> + Send + Sync>;

#[derive(Clone, Copy)]
enum Build {
    Surface(fn(&mut Input<Dataset>) -> Result<Patches>),
    Volume(fn(&mut Input<VolumeDataset>) -> Result<Cells>),
}

/// One way of interpolating. [`Scheme::all`] lists them.
pub struct Scheme {
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    pub(crate) family: Family,
    pub(crate) source: &'static str,
    pub(crate) summary: &'static str,
    /// At the default parameters.
    pub(crate) smoothness: Smoothness,
    /// The highest degree of which it reproduces all polynomials, given exact derivatives where it reads any.
    pub(crate) precision: u8,
    pub(crate) needs: Needs,
    pub(crate) parameters: &'static [Parameter],
    /// The best estimate of the derivatives that it needs.
    pub(crate) estimate: Derivatives,
    /// Whether it cannot leave the range of the data.
    pub(crate) is_bounded: bool,
    /// Whether it takes only the right triangles of a rectangular grid.
    pub(crate) needs_grid: bool,
    /// Refuses a mesh that it cannot take.
    accepts: fn(&Dataset) -> Result<()>,
    build: Build,
}

impl Scheme {
    /// What most schemes have in common.
    const USUAL: Self = Self {
        name: "",
        title: "",
        family: Family::Basic,
        source: "",
        summary: "",
        smoothness: Smoothness::C1,
        precision: 1,
        needs: Needs::Gradients,
        parameters: &[],
        estimate: Derivatives::LeastSquares,
        is_bounded: false,
        needs_grid: false,
        accepts: |_| Ok(()),
        build: Build::Surface(linear::build),
    };

    /// Every scheme, family by family.
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        REGISTRY.iter().copied()
    }

    /// The scheme with this name, in any case.
    pub fn named(name: &str) -> Result<&'static Self> {
        Self::all()
            .find(|scheme| scheme.name.eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| {
                let names: Vec<_> = Self::all().map(Self::name).collect();
                error!(
                    "there is no scheme '{}'; choose auto, {}",
                    crate::text::excerpt(name),
                    names.join(", ")
                )
            })
    }

    /// Its name on the command line and in [`Fit::new`].
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it is and when to use it, in a line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    pub(crate) fn kind(&self) -> Kind {
        if self.family == Family::Volumes {
            Kind::Volume
        } else {
            Kind::Surface
        }
    }

    pub(crate) fn parameter(&self, key: Key) -> Option<&'static Parameter> {
        self.parameters
            .iter()
            .find(|parameter| parameter.key == key || parameter.in_user_units == Some(key))
    }

    /// Whether it cannot leave the range of the data.
    pub(crate) fn is_bounded(&self) -> bool {
        self.family == Family::Basic || *self == volumes::LINEAR
    }

    pub(crate) fn reads_derivatives(&self) -> bool {
        !matches!(self.needs, Needs::Values | Needs::Function)
    }

    /// Says why it cannot take this data, if it cannot.
    pub(crate) fn check(&self, data: &Dataset) -> Result<()> {
        ensure!(
            self.kind() == Kind::Surface,
            "{} is for volumes, and these points are a surface",
            self.name
        );
        if self.needs == Needs::Function {
            data.require_function(self.name)?;
        }
        (self.accepts)(data).map_err(|cause| error!("{} {cause}", self.name))
    }

    pub(crate) fn check_volume(&self, data: &VolumeDataset) -> Result<()> {
        ensure!(
            self.kind() == Kind::Volume,
            "{} is for surfaces, and these points are a volume; try tetra-bbg",
            self.name
        );
        if self.needs == Needs::Function {
            data.require_function(self.name)?;
        }
        Ok(())
    }
}

impl PartialEq for Scheme {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl std::fmt::Debug for Scheme {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}
