//! From a jet in double precision to a vertex in single precision.
//!
//! A vertex has units of its own. Its x and y are local coordinates about the window's centre, and
//! its heights are shares of the data's span. So its numbers are near 1, whatever the user's units.
//! All of them are finite: what has no value is zero, and is marked as one of its [`Gaps`].

use super::plan::{Relief, Shown, Tessellator};
use crate::analysis::Sample;
use crate::analysis::quantity::{Formula, Quantity};
use crate::math::{Bary, Bounds, Jet2, combine};
use bytemuck::{Pod, Zeroable};
use glam::{DVec2, DVec3};

/// No number for the GPU is larger, so that the product of two still fits in an `f32`.
pub const LARGEST: f64 = 1e18;

/// A set of the parts of a vertex that have no value, as where the function is undefined.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct Gaps(u32);

impl Gaps {
    pub const NONE: Self = Self(0);
    pub const HEIGHT: Self = Self(1);
    const GRADIENT: Self = Self(2);
    const HESSIAN: Self = Self(4);
    const ERROR: Self = Self(8);

    /// The gaps of which any one leaves a field with no value.
    pub fn spoiling(field: Quantity) -> Self {
        match field.definition().formula {
            Formula::Error(_) => Self::ERROR,
            Formula::Value(_) => Self::HEIGHT,
            Formula::Gradient(_) => Self::GRADIENT,
            Formula::Hessian(_) => Self::GRADIENT.union(Self::HESSIAN),
            Formula::Triangle(_) | Formula::Batch(_) => Self::NONE,
        }
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// `Vertex` in `shaders/surface.wgsl` has the same members.
#[repr(C)]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
pub struct Vertex {
    pub position: [f32; 3],
    pub gradient: [f32; 2],
    /// xx, xy, yy.
    pub hessian: [f32; 3],
    /// The quantity that the plan asks for.
    pub extra: f32,
    /// The last two barycentric coordinates in the mesh's triangle. The shader draws an edge
    /// wherever one of the three is zero.
    pub in_triangle: [f32; 2],
    /// Likewise in the piece, for the lines of the split.
    pub in_piece: [f32; 2],
    pub gaps: Gaps,
}

impl Vertex {
    /// Barycentric coordinates far from every side, at which no line is drawn.
    pub const OFF_LINES: [f32; 2] = [1.0; 2];

    /// A place where there is no surface.
    pub fn absent() -> Self {
        Self {
            gaps: Gaps::HEIGHT,
            ..Self::default()
        }
    }

    /// What the GPU would make of three corners at a point between them.
    pub(super) fn mixed(corners: [Self; 3], b: Bary) -> Self {
        fn mix<const N: usize>(parts: [[f32; N]; 3], b: Bary) -> [f32; N] {
            std::array::from_fn(|k| combine(&parts.map(|part| f64::from(part[k])), b) as f32)
        }
        let [extra] = mix(corners.map(|corner| [corner.extra]), b);
        let gaps = corners.map(|corner| corner.gaps);
        Self {
            position: mix(corners.map(|corner| corner.position), b),
            gradient: mix(corners.map(|corner| corner.gradient), b),
            hessian: mix(corners.map(|corner| corner.hessian), b),
            extra,
            in_triangle: mix(corners.map(|corner| corner.in_triangle), b),
            in_piece: mix(corners.map(|corner| corner.in_piece), b),
            gaps: gaps.into_iter().fold(Gaps::NONE, Gaps::union),
        }
    }

    pub fn has_height(&self) -> bool {
        !self.gaps.meets(Gaps::HEIGHT)
    }

    /// NaN counts as 0: a triangle too small to measure is flat.
    pub fn set_extra(&mut self, value: f64) {
        self.extra = if value.is_nan() {
            0.0
        } else {
            value.clamp(-LARGEST, LARGEST) as f32
        };
    }
}

/// A plan with its window and its units worked out.
pub struct VertexMaker<'a> {
    pub plan: Tessellator<'a>,
    /// In local coordinates, as is its centre.
    pub window: Bounds,
    centre: DVec2,
    /// The height that becomes 0.
    datum: f64,
    per_height: f64,
    /// With degrees: the length on the ground of a local unit, in the middle of the data.
    middle_unit: Option<DVec2>,
}

impl<'a> VertexMaker<'a> {
    pub fn new(plan: Tessellator<'a>) -> Self {
        let frame = plan.surface.frame();
        let window = frame.local_bounds(plan.window);
        let heights = plan.surface.height_scale();
        let datum = match plan.relief {
            Relief::Error | Relief::AbsoluteError => 0.0,
            Relief::Surface | Relief::Function | Relief::Exaggerated => heights.lowest,
        };
        Self {
            plan,
            window,
            centre: window.centre().truncate(),
            datum,
            per_height: 1.0 / heights.unit,
            middle_unit: frame.ground.degrees.map(|_| frame.ground_unit()),
        }
    }

    /// In the user's units, the point at which a vertex's position is zero.
    pub fn origin(&self) -> DVec3 {
        let frame = self.plan.surface.frame();
        frame.user_xy(self.centre).extend(self.datum)
    }

    /// In the user's units, one unit of a vertex's position.
    pub fn unit(&self) -> DVec3 {
        let surface = self.plan.surface;
        surface.frame().unit.with_z(surface.height_scale().unit)
    }

    /// The same as lengths on the ground.
    pub fn ground_unit(&self) -> DVec3 {
        self.unit() * self.plan.surface.frame().ground.scale()
    }

    /// Where a vertex is, in local coordinates.
    pub fn site(&self, vertex: &Vertex) -> DVec2 {
        let [x, y, _] = vertex.position.map(f64::from);
        self.centre + DVec2::new(x, y)
    }

    /// The vertex at a local point where the surface has this jet. It lies on no line yet.
    pub fn vertex(&self, at: DVec2, jet: &Jet2) -> Vertex {
        let mut parts = self.parts(at, jet);
        let gaps = parts.make_fit();
        Vertex {
            gaps,
            ..parts.vertex(at - self.centre)
        }
    }

    /// The same, but much quicker, since it trusts every number to be finite and of moderate size.
    /// The caller must check that with [`are_fit`].
    #[inline(always)]
    pub fn trusting_vertex(&self, at: DVec2, jet: &Jet2) -> Vertex {
        self.parts(at, jet).vertex(at - self.centre)
    }

    /// The error that the plan asks for, if it is one in slope or in curvature.
    pub fn derivative_error(&self) -> Option<Quantity> {
        let is_of_derivatives = |extra: &Quantity| extra.error_in().is_some() && !extra.is_value();
        self.plan.extra.filter(is_of_derivatives)
    }

    /// Gives a vertex such an `error`, from the surface's jet at the local point `at`. Curvature
    /// jumps at edges, so the truth is read a hair towards `inside`, on the vertex's own side.
    pub fn set_error(
        &self,
        vertex: &mut Vertex,
        error: Quantity,
        [at, inside]: [DVec2; 2],
        jet: Jet2,
    ) {
        const HAIR: f64 = 1e-9;
        let frame = self.plan.surface.frame();
        let truth = self.plan.truth_jet(at.lerp(inside, HAIR));
        let [jet, truth] = [jet, truth].map(|jet| frame.ground_jet(at, jet));
        let value = Sample::flat(jet, frame.ground.z_scale, truth).value(error);
        let unit = error
            .definition()
            .unit
            .size(self.unit().z, self.ground_unit().x);
        vertex.set_extra(value / unit);
        if !value.is_finite() {
            vertex.gaps = vertex.gaps.union(Gaps::ERROR);
        }
    }

    /// The shader knows one unit for all vertices, so each must bring its latitude's scale along.
    #[inline(never)]
    fn at_own_latitude(&self, at: DVec2, jet: Jet2, middle_unit: DVec2) -> Jet2 {
        let on_ground = self.plan.surface.frame().ground_jet(at, jet);
        on_ground.stretched(middle_unit.into())
    }

    #[inline(always)]
    fn parts(&self, at: DVec2, jet: &Jet2) -> Parts {
        let needs_truth =
            self.plan.relief != Relief::Surface || self.plan.extra == Some(Quantity::Error);
        let Shown { mut relief, error } = if needs_truth {
            self.plan.shown(at, *jet)
        } else {
            Shown {
                relief: *jet,
                error: 0.0,
            }
        };
        if let Some(middle_unit) = self.middle_unit {
            relief = self.at_own_latitude(at, relief, middle_unit);
        }
        relief.value -= self.datum;
        Parts {
            jet: relief * self.per_height,
            error: error * self.per_height,
        }
    }
}

/// Whether all their numbers are finite and at most [`LARGEST`].
pub fn are_fit(vertices: &[Vertex]) -> bool {
    // Read as a number, a set of gaps is tiny. With no early exit, the loop runs on SIMD lanes.
    let numbers: &[f32] = bytemuck::cast_slice(vertices);
    numbers
        .iter()
        .fold(true, |all, number| all & (number.abs() <= LARGEST as f32))
}

/// The numbers of a vertex that can be undefined or huge, in its own units.
struct Parts {
    jet: Jet2,
    error: f64,
}

impl Parts {
    #[inline(always)]
    fn vertex(&self, DVec2 { x, y }: DVec2) -> Vertex {
        let [zx, zy] = self.jet.gradient;
        let [zxx, zxy, zyy] = self.jet.hessian;
        Vertex {
            position: [x as f32, y as f32, self.jet.value as f32],
            gradient: [zx as f32, zy as f32],
            hessian: [zxx as f32, zxy as f32, zyy as f32],
            extra: self.error as f32,
            in_triangle: Vertex::OFF_LINES,
            in_piece: Vertex::OFF_LINES,
            gaps: Gaps::NONE,
        }
    }

    /// Bounds what is too large, and zeroes what is not finite. Returns the latter.
    fn make_fit(&mut self) -> Gaps {
        let groups = [
            (Gaps::HEIGHT, std::slice::from_mut(&mut self.jet.value)),
            (Gaps::GRADIENT, &mut self.jet.gradient[..]),
            (Gaps::HESSIAN, &mut self.jet.hessian[..]),
            (Gaps::ERROR, std::slice::from_mut(&mut self.error)),
        ];
        let mut gaps = Gaps::NONE;
        for (gap, numbers) in groups {
            if !numbers.iter().all(|number| number.is_finite()) {
                gaps = gaps.union(gap);
                numbers.fill(0.0);
            }
            for number in numbers {
                *number = number.clamp(-LARGEST, LARGEST);
            }
        }
        gaps
    }
}
