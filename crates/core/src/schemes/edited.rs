//! Finds and evaluates the patches of a surface, with or without a local fit. All coordinates here
//! are local.

use super::patch::Patch;
use super::{LocalFit, Report, Surface};
use crate::analysis::Sample;
use crate::math::{Bary, Bounds, Jet2};
use crate::mesh::mask::Mask;
use crate::mesh::{Outside, Triangle, TriangleId};
use crate::points::Frame;
use crate::points::function::LocalFunction;
use glam::DVec2;

/// A surface as it is drawn: part of it may be replaced by a [`LocalFit`].
///
/// The mesh and the values of the surface are then out of date. So this gives them out only
/// through [`Self::whole`].
#[derive(Clone, Copy)]
pub struct MaybeEditedSurface<'a> {
    base: &'a Surface,
    local_fit: Option<&'a LocalFit>,
}

/// What a local edit leaves as it was.
impl<'a> MaybeEditedSurface<'a> {
    /// `local_fit` must have been made from `base`.
    #[inline(always)]
    pub fn new(base: &'a Surface, local_fit: Option<&'a LocalFit>) -> Self {
        Self { base, local_fit }
    }

    /// `None` if part of it is replaced.
    pub fn whole(self) -> Option<&'a Surface> {
        self.local_fit.is_none().then_some(self.base)
    }

    pub fn report(self) -> &'a Report {
        &self.base.report
    }

    #[inline(always)]
    pub fn frame(self) -> &'a Frame {
        &self.base.data.frame
    }

    /// How far from the mesh a point still counts as on it.
    pub fn tolerance(self) -> f64 {
        self.base.data.mesh.tolerance
    }

    pub fn mask(self) -> Option<&'a Mask> {
        self.base.measured.mask.as_deref()
    }

    pub fn function(self) -> Option<&'a LocalFunction> {
        self.base.data.function.as_ref()
    }

    /// The zero and the unit of a vertex's height. Old and new vertices must share them, so they
    /// are those from before the edit.
    pub(crate) fn height_scale(self) -> HeightScale {
        let [lowest, _] = self.base.data.range;
        let unit = self.base.data.value_unit();
        HeightScale { lowest, unit }
    }

    pub(crate) fn prepare_tree(self) {
        self.base.data.mesh.prepare_tree();
    }
}

#[derive(Clone, Copy)]
pub(crate) struct HeightScale {
    pub lowest: f64,
    pub unit: f64,
}

/// Finding triangles.
impl<'a> MaybeEditedSurface<'a> {
    /// The triangles of the whole mesh that are no longer part of the surface, in rising order.
    pub fn replaced(self) -> &'a [TriangleId] {
        match self.local_fit {
            Some(local_fit) => &local_fit.remesh.seam.replaced,
            None => &[],
        }
    }

    /// The triangles that have taken their place.
    pub fn inserted(self) -> impl Iterator<Item = TriangleId> {
        let shown = self
            .local_fit
            .into_iter()
            .flat_map(|local_fit| &local_fit.remesh.seam.shown);
        shown.map(move |&own| self.id_of_inserted(own))
    }

    /// Those of them whose boxes overlap `area`.
    pub fn inserted_within(self, area: &Bounds) -> impl Iterator<Item = TriangleId> {
        let overlaps = move |&id: &TriangleId| self.triangle(id).bounds().overlaps(area);
        self.inserted().filter(overlaps)
    }

    fn id_of_inserted(self, own: TriangleId) -> TriangleId {
        TriangleId::new(self.base.data.mesh.triangles.len() + own.index())
    }

    /// The surface that a triangle belongs to, and its number there.
    #[inline(always)]
    fn owner(self, id: TriangleId) -> (&'a Surface, TriangleId) {
        match (
            self.local_fit,
            id.index().checked_sub(self.base.data.mesh.triangles.len()),
        ) {
            (Some(local_fit), Some(own)) => (&local_fit.surface, TriangleId::new(own)),
            _ => (self.base, id),
        }
    }

    #[inline(always)]
    pub fn triangle(self, id: TriangleId) -> Triangle {
        let (owner, id) = self.owner(id);
        owner.data.mesh.triangle(id)
    }

    #[inline]
    pub fn patch(self, id: TriangleId) -> Patch {
        let (owner, id) = self.owner(id);
        owner.patch(id)
    }

    /// The triangles whose boxes overlap `area`, in order.
    pub fn within(self, area: &Bounds) -> Vec<TriangleId> {
        let mut ids = self.base.data.mesh.within(area);
        if let Some(local_fit) = self.local_fit {
            ids.retain(|&id| !local_fit.replaces(id));
            ids.extend(self.inserted_within(area));
        }
        ids
    }

    /// The triangle that holds a point, and the point's place in it.
    #[inline]
    pub fn containing(self, at: DVec2) -> Option<(TriangleId, Bary)> {
        self.search(|surface| surface.data.mesh.containing(at))
    }

    /// The same, and quicker if the point is close to the triangle `near`.
    #[inline]
    pub fn containing_near(
        self,
        at: DVec2,
        near: Option<TriangleId>,
    ) -> Option<(TriangleId, Bary)> {
        let start = near.filter(|_| self.local_fit.is_none());
        let found = start.and_then(|start| self.base.data.mesh.walk_from(at, start));
        found.or_else(|| self.containing(at))
    }

    /// For a point that no triangle holds: the nearest of the border, if it is within `reach`.
    pub fn nearest(self, at: DVec2, reach: f64) -> Option<(TriangleId, Bary)> {
        self.search(|surface| surface.data.mesh.nearest_from_outside(at, reach))
    }

    /// What `find` finds in the whole mesh, or else in the part of the local fit that is shown.
    #[inline(always)]
    fn search(
        self,
        find: impl Fn(&Surface) -> Option<(TriangleId, Bary)>,
    ) -> Option<(TriangleId, Bary)> {
        let found = find(self.base);
        let Some(local_fit) = self.local_fit else {
            return found;
        };
        found
            .filter(|&(id, _)| !local_fit.replaces(id))
            .or_else(|| {
                let (own, b) = find(&local_fit.surface)?;
                local_fit.shows(own).then(|| (self.id_of_inserted(own), b))
            })
    }
}

/// Evaluating.
impl MaybeEditedSurface<'_> {
    pub fn local_sample(self, at: DVec2) -> Sample {
        Sample::on_surface(&self.base.data, at, self.local_jet(at))
    }

    /// Whether the mask and the longest edge leave a value at a point.
    #[inline]
    pub fn covers(self, at: DVec2) -> bool {
        let holds = |mask: &Mask| mask.holds(&self.base.measured.mesh, at);
        self.base.measured.mask.as_deref().is_none_or(holds)
    }

    pub fn local_height(self, at: DVec2) -> f64 {
        let in_patch = self.containing(at).map(|(id, b)| self.patch(id).height(b));
        self.height_from(at, in_patch)
    }

    /// The height, and its derivatives by the local coordinates.
    pub fn local_jet(self, at: DVec2) -> Jet2 {
        let in_patch = self.containing(at).map(|(id, b)| self.patch(id).jet(b));
        self.jet_from(at, in_patch)
    }

    /// The same as if there were no mask. A small triangle that the mask will cut needs all three
    /// of its corners.
    pub fn unmasked_jet(self, at: DVec2) -> Jet2 {
        match self.containing(at) {
            Some((id, b)) => self.patch(id).jet(b),
            None => self.beyond(at),
        }
    }

    /// The same at a point in the local coordinates of `frame`, and with derivatives by those.
    pub fn jet_in(self, frame: &Frame, at: DVec2) -> Jet2 {
        let own = self.frame();
        if std::ptr::eq(own, frame) || own == frame {
            return self.unmasked_jet(at);
        }
        let jet = self.unmasked_jet(own.local_from(frame, at));
        jet.stretched((frame.unit / own.unit).truncate().into())
    }

    /// The height at a point, given that of its patch if a triangle holds it.
    #[inline]
    pub fn height_from(self, at: DVec2, in_patch: Option<f64>) -> f64 {
        match in_patch {
            Some(height) if self.covers(at) => self.base.report.signed(height),
            Some(_) => f64::NAN,
            None => self.jet_from(at, None).value,
        }
    }

    /// The same for the jet.
    #[inline]
    pub fn jet_from(self, at: DVec2, in_patch: Option<Jet2>) -> Jet2 {
        let mut at = at;
        let mut found = in_patch;
        if found.is_none() && self.frame().ground.degrees.is_some() {
            at = self.frame().unwrapped(at);
            found = self.containing(at).map(|(id, b)| self.patch(id).jet(b));
        }
        let mut jet = found.unwrap_or_else(|| self.beyond(at));
        if jet.value.is_nan() || !self.covers(at) {
            return Jet2::NAN;
        }
        // A tangent plane that the user asked for goes where it will.
        if found.is_some() || self.base.data.outside != Outside::Linear {
            jet.value = self.base.report.signed(jet.value);
        }
        jet
    }

    /// The jet at a point that no triangle holds, from that at the nearest point of the border.
    fn beyond(self, at: DVec2) -> Jet2 {
        if !at.is_finite() {
            return Jet2::NAN;
        }
        let mesh = &self.base.data.mesh;
        let reach = match self.base.data.outside {
            Outside::Nan => mesh.tolerance,
            Outside::Nearest | Outside::Linear => f64::INFINITY,
        };
        let Some((id, b)) = self.nearest(at, reach) else {
            return Jet2::NAN;
        };
        let border = self.patch(id).jet(b);
        let offset = at - self.triangle(id).at(b);
        let distance = offset.length();

        // The slope across a sliver can be huge, and must not turn the rounding of a query into a
        // step.
        if distance <= self.frame().rounding() {
            return border;
        }
        let tangent_plane = Jet2 {
            hessian: [0.0; 3],
            ..border
        }
        .moved(offset.into());
        // Within the mesh's tolerance a query counts as on the surface, and has its curvature.
        let is_on_mesh = distance <= mesh.tolerance;
        if is_on_mesh && !self.base.report.scheme.is_bounded {
            return Jet2 {
                hessian: border.hessian,
                ..tangent_plane
            };
        }
        match self.base.data.outside {
            Outside::Linear => tangent_plane,
            Outside::Nearest if !is_on_mesh => Jet2 {
                value: border.value,
                ..Jet2::NAN
            },
            Outside::Nearest | Outside::Nan => border,
        }
    }
}
