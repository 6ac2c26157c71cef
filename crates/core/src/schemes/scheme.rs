//! What a scheme declares about itself. Menus, sliders, checks, the manual's table and the
//! conformance tests all come from these declarations.

use super::fit::Guarantees;
use super::net_rule::{NetIndex, NetRule};
use super::patch::Patch;
use super::{Fit, Input, Parameter, REGISTRY};
use crate::Result;
use crate::dataset::{SurfaceDataset, VertexData, VolumeDataset};
use crate::derivatives::Derivatives;
use crate::math::Jet3;
use crate::mesh::TriangleId;
use crate::mesh::tetra::TetraId;
use crate::points::Kind;
use crate::text::excerpt;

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

/// Makes the patch of any triangle. Patches are made when they are read, and not stored.
pub type Patches = Box<dyn Fn(&SurfaceDataset, TriangleId) -> Patch + Send + Sync>;

/// Makes the interpolant in any tetrahedron.
pub type Cells = Box<dyn Fn(&VolumeDataset, TetraId) -> Box<dyn Cell> + Send + Sync>;

/// The interpolant in one tetrahedron, at barycentric coordinates in the closed tetrahedron.
pub trait Cell {
    fn value(&self, b: [f64; 4]) -> f64;
    fn jet(&self, b: [f64; 4]) -> Jet3;
}

/// The work that a scheme does once for all cells, such as solving for derivatives.
#[derive(Clone, Copy)]
pub enum Build {
    Surface(fn(&mut Input<SurfaceDataset>) -> Result<Patches>),
    Volume(fn(&mut Input<VolumeDataset>) -> Result<Cells>),
}

/// One way of interpolating. [`Scheme::all`] lists them.
pub struct Scheme {
    /// As it is typed.
    #[doc(hidden)]
    pub name: &'static str,
    /// As it is printed over a plot.
    #[doc(hidden)]
    pub title: &'static str,
    #[doc(hidden)]
    pub family: Family,
    /// "Authors, Title".
    #[doc(hidden)]
    pub source: &'static str,
    #[doc(hidden)]
    pub summary: &'static str,
    /// At the default parameters.
    #[doc(hidden)]
    pub smoothness: Smoothness,
    /// The highest degree of which it reproduces all polynomials, given exact derivatives where it
    /// reads any.
    #[doc(hidden)]
    pub precision: u8,
    /// For a scheme whose parameters change its smoothness or its precision.
    pub(super) guarantees: Option<fn(&Fit) -> Guarantees>,
    #[doc(hidden)]
    pub needs: Needs,
    #[doc(hidden)]
    pub parameters: &'static [Parameter],
    /// The best estimate of the derivatives that it needs.
    #[doc(hidden)]
    pub estimate: Derivatives,
    /// Whether it cannot leave the range of the data, and so needs no check for overshoot.
    pub(crate) is_bounded: bool,
    /// Whether its patches follow the kriged function, on a mesh refined for that.
    #[doc(hidden)]
    pub is_kriged: bool,
    /// Whether it stands for patches from outside. Such a scheme is not in the registry.
    #[doc(hidden)]
    pub is_given: bool,
    /// Whether it takes only the right triangles of a rectangular grid.
    #[doc(hidden)]
    pub needs_grid: bool,
    /// Refuses a mesh that it cannot take, in words that follow the scheme's name.
    pub(super) accepts: fn(&SurfaceDataset) -> Result<()>,
    /// `None` if its patches are not polynomial.
    pub(super) net_rule: Option<fn(NetIndex) -> NetRule>,
    pub(super) build: Build,
}

impl Scheme {
    /// What most schemes have in common. A scheme states what differs, and ends `..Scheme::USUAL`.
    pub(super) const USUAL: Self = Self {
        name: "",
        title: "",
        family: Family::Basic,
        source: "",
        summary: "",
        smoothness: Smoothness::C1,
        precision: 1,
        guarantees: None,
        needs: Needs::Gradients,
        parameters: &[],
        estimate: Derivatives::LeastSquares,
        is_bounded: false,
        is_kriged: false,
        is_given: false,
        needs_grid: false,
        accepts: |_| Ok(()),
        net_rule: None,
        build: Build::Surface(super::linear::build),
    };

    /// Every scheme, family by family.
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        REGISTRY.iter().copied()
    }

    /// The scheme with this name, in any case.
    pub fn named(name: &str) -> Result<&'static Self> {
        let found = Self::all().find(|scheme| scheme.name.eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| {
            let name = excerpt(name);
            let names: Vec<_> = Self::all().map(Self::name).collect();
            let names = names.join(", ");
            error!(
                Argument,
                "there is no scheme '{name}'; choose auto, {names}"
            )
        })
    }

    /// Its name on the command line and in [`Fit::new`](crate::Fit::new).
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it is and when to use it, in a line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    #[doc(hidden)]
    pub fn kind(&self) -> Kind {
        match self.build {
            Build::Surface(_) => Kind::Surface,
            Build::Volume(_) => Kind::Volume,
        }
    }

    /// The parameter that `name` sets, in either of its units.
    #[doc(hidden)]
    pub fn parameter(&self, name: &str) -> Option<&'static Parameter> {
        let mut names = self.parameters.iter().flat_map(Parameter::names);
        Some(names.find(|one| one.name == name)?.parameter)
    }

    /// The names of its parameters, for [`Fit::with_parameter`].
    pub fn parameter_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        let names = self.parameters.iter().flat_map(Parameter::names);
        names.map(|one| one.name)
    }

    #[doc(hidden)]
    pub fn reads_derivatives(&self) -> bool {
        !matches!(self.needs, Needs::Values | Needs::Function)
    }

    /// Whether its patches stand on other triangles than those of the data.
    #[doc(hidden)]
    pub fn has_own_mesh(&self) -> bool {
        self.is_kriged || self.is_given
    }

    /// Whether each of its patches is flat, and so has no curvature.
    #[doc(hidden)]
    pub fn is_flat(&self) -> bool {
        self.smoothness == Smoothness::C0 && self.is_bounded
    }

    /// Says why it cannot take these samples, whatever their mesh.
    pub(crate) fn check_samples(&self, samples: &VertexData) -> Result<()> {
        let name = self.name;
        let own = self.kind();
        let given = samples.kind;
        if own != given {
            let smooth =
                Self::all().find(|other| other.kind() == given && other.reads_derivatives());
            let advice = smooth.map_or("auto", Self::name);
            return Err(error!(
                Unsupported,
                "{name} is for {own}s, and these points are a {given}; try {advice}"
            ));
        }
        if self.needs == Needs::Function {
            samples.require_function(name)?;
        }
        Ok(())
    }

    /// Says why it cannot take these samples on these triangles.
    #[doc(hidden)]
    pub fn check(&self, data: &SurfaceDataset) -> Result<()> {
        self.check_samples(data)?;
        (self.accepts)(data).map_err(|cause| cause.about(self.name))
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
