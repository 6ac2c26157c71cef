//! How points become a mesh. Every scheme fitted to the same data shares these choices.

use crate::Result;
use crate::keyword::{Form, Keyword, Keywords, choices, number, positive, store, switch};
use crate::math::Bounds;
use crate::points::{Duplicates, FormKind, Function, GroundUnits, Kind, Points, Row};
use crate::types::{Shared, by_name};
use serde::{Deserialize, Serialize};

named_enum! {
    /// How sites are joined into triangles.
    #[derive(Default)]
    Triangulation {
        #[default]
        Delaunay = "delaunay": "Makes the smallest angle as large as possible",
        MinMaxAngle = "min-max-angle":
            "Flips edges while that makes the largest angle smaller (Barnhill & Little)",
    }
}

named_enum! {
    /// Which way the rectangular cells of a grid are cut. Delaunay's rule leaves it open.
    #[derive(Default)]
    Diagonals {
        #[default]
        Rising = "rising": "From lower left to upper right",
        Falling = "falling": "From upper left to lower right",
        Alternating = "alternating": "Like a chessboard",
    }
}

named_enum! {
    /// What 2-3, 3-2 and 4-4 flips improve in a mesh of tetrahedra.
    #[derive(Default)]
    Optimise {
        #[default]
        None = "none": "Keep the tetrahedra as they are",
        Altitude = "altitude": "Raise the smallest altitude",
        Sphere = "sphere": "Raise the smallest ratio of inradius to circumradius",
    }
}

named_enum! {
    /// What a query beyond the mesh gets.
    #[derive(Default)]
    Outside {
        #[default]
        Nan = "nan": "No value",
        Nearest = "nearest": "The value at the nearest point of the border",
        Linear = "linear": "The tangent plane at the nearest point of the border",
    }
}

/// A ring of a boundary or a mask, or a breakline.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Polyline {
    /// Its corners `[x, y]`.
    pub corners: Vec<[f64; 2]>,
    /// A height for each corner, or none: new corners then take theirs from the flat triangles of
    /// the data.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub heights: Vec<f64>,
}

/// What a polyline is for. A ring runs from its last corner back to its first.
#[derive(Clone, Copy, PartialEq)]
pub enum LineKind {
    Boundary,
    Breakline,
    Mask,
}

impl LineKind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Boundary => "boundary",
            Self::Breakline => "breakline",
            Self::Mask => "mask",
        }
    }

    pub fn is_ring(self) -> bool {
        self != Self::Breakline
    }

    pub fn fewest_corners(self) -> usize {
        if self.is_ring() { 3 } else { 2 }
    }

    pub fn of(self, options: &Options) -> &[Polyline] {
        match self {
            Self::Boundary => &options.boundary,
            Self::Breakline => &options.breaklines,
            Self::Mask => &options.mask,
        }
    }

    pub fn set(self, options: &mut Options, lines: Vec<Polyline>) {
        match self {
            Self::Boundary => options.boundary = lines,
            Self::Breakline => options.breaklines = lines,
            Self::Mask => options.mask = lines,
        }
    }
}

/// How the points are cleaned and meshed. Start from `Options::default()` and set what differs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// Supplies exact derivatives, the truth for errors, and the value of every point that has
    /// none.
    pub function: Option<Function>,
    /// What to do with points that share a site.
    pub duplicates: Duplicates,
    /// Scales each axis to the same extent before meshing, for axes in unlike units.
    pub rescale: bool,
    /// How sites are joined into triangles.
    pub triangulation: Triangulation,
    /// Which way the cells of a grid are cut.
    pub diagonals: Diagonals,
    /// Border triangles whose inradius over circumradius is below this (0 to 0.5) are peeled off.
    pub trim: f64,
    /// The outline of the surface; further rings are holes. Points outside it are left out. With
    /// heights, it may lie beyond the points, and the surface then reaches out to it.
    pub boundary: Vec<Polyline>,
    /// Lines that must be edges of the mesh.
    pub breaklines: Vec<Polyline>,
    /// Rings outside which there is no value; one inside another is a hole. Unlike a boundary, a
    /// mask does not change the surface that remains.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub mask: Vec<Polyline>,
    /// There is no value in a triangle with a longer edge. The rest of the surface is unchanged.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_edge: Option<f64>,
    /// Takes x and y for longitude and latitude in degrees. Derivatives and `max_edge` are then in
    /// metres, and a longitude means the same after any whole turn.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub geographic: bool,
    /// The units of x and y in one unit of height, for slope and curvature. `None` is 1, or for
    /// points from [`Points::read`] what follows from the units that their file states.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub z_scale: Option<f64>,
    /// Subtracts the form of this kind that fits the points best. The surface is what remains.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub remove: Option<FormKind>,
    /// What a query beyond the mesh gets.
    pub outside: Outside,
    /// Flips that improve the tetrahedra of a volume.
    pub optimise: Optimise,
    /// The user's own triangles or tetrahedra, as rows of the points.
    #[doc(hidden)]
    pub cells: Shared<Vec<Vec<Row>>>,
    /// Whether those are the faces of a finished design, which are meant to be flat.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[doc(hidden)]
    pub flat_faces: bool,
    /// Edges flipped by hand, in order.
    #[doc(hidden)]
    pub flips: Vec<[Row; 2]>,
    /// If the sites are symmetric about this line, the triangles are made so too.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub mirror: Option<super::Mirror>,
    /// Points that are never taken for blunders.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub trusted: Vec<Row>,
}

/// The steps from points to a result, in order. A change of an option redoes its own step and those
/// after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Mesh,
    Fit,
    /// Takes area away from a finished fit. The checks of the fit look only at what is left.
    Mask,
    Query,
}

impl Keywords for Options {
    const KEYWORDS: &[Keyword<Self>] = &[
        Keyword::<Self>::new(
            "duplicates",
            Form::OneOf(choices::<Duplicates>),
            "R",
            "What to do with points that share a site [default: mean]",
            |options, text| store(&mut options.duplicates, by_name::<Duplicates>(text)),
        )
        .under("Reading"),
        Keyword::<Self>::new(
            "remove",
            Form::OneOf(choices::<FormKind>),
            "FORM",
            "Subtract the form that fits the points best, and say what it was",
            |options, text| store(&mut options.remove, by_name::<FormKind>(text)),
        )
        .under("Reading"),
        Keyword::<Self>::new(
            "triangulation",
            Form::OneOf(choices::<Triangulation>),
            "T",
            "How sites are joined [default: delaunay]",
            |options, text| store(&mut options.triangulation, by_name::<Triangulation>(text)),
        )
        .under("Mesh"),
        Keyword::<Self>::new(
            "diagonals",
            Form::OneOf(choices::<Diagonals>),
            "WAY",
            "Which way the cells of a grid are cut [default: rising]",
            |options, text| store(&mut options.diagonals, by_name::<Diagonals>(text)),
        )
        .under("Mesh"),
        Keyword::<Self>::new(
            "optimise",
            Form::OneOf(choices::<Optimise>),
            "CRITERION",
            "Improve a volume's tetrahedra by flips [default: none]",
            |options, text| store(&mut options.optimise, by_name::<Optimise>(text)),
        )
        .under("Mesh"),
        Keyword::<Self>::new(
            "trim",
            Form::Number,
            "Q",
            "Remove border triangles whose inradius over circumradius is below Q (up to 0.5)",
            |options, text| store(&mut options.trim, number(text)),
        )
        .under("Mesh"),
        Keyword::<Self>::new(
            "max_edge",
            Form::Number,
            "L",
            "No value in a triangle with a longer edge; the rest stays as it is",
            |options, text| store(&mut options.max_edge, positive(text)),
        )
        .under("Mesh"),
        Keyword::<Self>::new(
            "outside",
            Form::OneOf(choices::<Outside>),
            "R",
            "What a query beyond the mesh gets [default: nan]",
            |options, text| store(&mut options.outside, by_name::<Outside>(text)),
        )
        .under("Mesh"),
        Keyword::<Self>::switch(
            "geographic",
            "x and y are longitude and latitude in degrees: mesh and differentiate in metres",
            |options, text| store(&mut options.geographic, switch(text)),
        )
        .under("Units"),
        Keyword::<Self>::new(
            "z_scale",
            Form::Number,
            "F",
            "Horizontal units in one unit of height, for slope and curvature [default: 1]",
            |options, text| store(&mut options.z_scale, positive(text)),
        )
        .under("Units"),
        Keyword::<Self>::switch(
            "rescale",
            "Scale each axis to the same extent, for axes in different units",
            |options, text| store(&mut options.rescale, switch(text)),
        )
        .under("Units"),
    ];
}

impl Options {
    /// The earliest stage that has an option in which `other` differs.
    #[doc(hidden)]
    pub fn first_changed_stage(&self, other: &Self) -> Option<Stage> {
        // Each stage takes over its options from `other`, starting with the last stage. An option
        // that is not listed belongs to the mesh, which is always safe.
        // What a sphere is depends on the unit of height.
        let needs_unit = self.remove == Some(FormKind::Sphere);
        let same_queries = Self {
            outside: other.outside,
            z_scale: if needs_unit {
                self.z_scale
            } else {
                other.z_scale
            },
            ..self.clone()
        };
        let same_mask = Self {
            mask: other.mask.clone(),
            max_edge: other.max_edge,
            ..same_queries.clone()
        };
        let same_fit = Self {
            trusted: other.trusted.clone(),
            ..same_mask.clone()
        };
        let stages = [
            (Stage::Mesh, &same_fit),
            (Stage::Fit, &same_mask),
            (Stage::Mask, &same_queries),
            (Stage::Query, self),
        ];
        let (stage, _) = stages.into_iter().find(|(_, rest)| *rest != other)?;
        Some(stage)
    }

    /// Sets an option by its name in Python, such as `max_edge`, from the text that its flag takes.
    pub fn set(&mut self, name: &str, text: &str) -> Result<()> {
        (Self::keyword(name)?.set)(self, text).map_err(|cause| cause.within(name))
    }

    /// Uses these triangles or tetrahedra in place of Delaunay's. Their corners index the points
    /// from 0.
    pub fn with_cells<const N: usize>(mut self, cells: impl IntoIterator<Item = [u32; N]>) -> Self {
        let as_rows = |cell: [u32; N]| cell.map(Row).to_vec();
        let cells: Vec<_> = cells.into_iter().map(as_rows).collect();
        self.cells = cells.into();
        self
    }

    /// Vouches for these points, which are indexed from 0: none of them is taken for a blunder.
    pub fn with_trusted(mut self, points: impl IntoIterator<Item = u32>) -> Self {
        self.trusted = points.into_iter().map(Row).collect();
        self
    }

    /// With the unit of height that the points' file states, unless it names one itself.
    #[doc(hidden)]
    pub fn for_points(&self, points: &Points) -> Self {
        Self {
            z_scale: self.z_scale.or(points.z_scale),
            ..self.clone()
        }
    }

    /// Whether the user gave the triangles or tetrahedra.
    #[doc(hidden)]
    pub fn has_own_cells(&self) -> bool {
        !self.cells.is_empty()
    }

    /// Whether the user has had a say in which points are joined.
    #[doc(hidden)]
    pub fn has_chosen_edges(&self) -> bool {
        self.has_own_cells()
            || !self.flips.is_empty()
            || self.triangulation != Triangulation::default()
            || self.diagonals != Diagonals::default()
    }

    /// For sites within `bounds`. A volume's units are always taken as they are.
    #[doc(hidden)]
    pub fn ground(&self, kind: Kind, bounds: Bounds) -> GroundUnits {
        match kind {
            Kind::Surface => GroundUnits {
                degrees: self.geographic.then_some(bounds),
                z_scale: self.z_scale.unwrap_or(1.0),
            },
            Kind::Volume => GroundUnits::PLAIN,
        }
    }

    /// Whether a mask or a longest edge takes area away.
    pub(crate) fn has_mask(&self) -> bool {
        !self.mask.is_empty() || self.max_edge.is_some()
    }

    /// Whether there is a boundary or a breakline.
    #[doc(hidden)]
    pub fn has_lines(&self) -> bool {
        !self.boundary.is_empty() || !self.breaklines.is_empty()
    }
}
