//! A scheme fitted to heights over the plane. All coordinates here are local.

use super::local_fit::LocalFit;
use super::smoothing::KrigedInput;
use super::{Build, Fit, FitMode, Input, Patches, Report, Scheme, Smoothness};
use crate::analysis::quantity::{Formula, Quantity};
use crate::dataset::SurfaceDataset;
use crate::derivatives::Partials;
use crate::kriging::Kriged;
use crate::math::Jet2;
use crate::mesh::Outside;
use crate::mesh::mask::Mask;
use crate::points::Frame;
use crate::progress::Progress;
use crate::{Note, Result};
use glam::DVec2;
use std::sync::Arc;

/// A surface z(x, y) through scattered points.
pub struct Surface {
    /// What the patches stand on. With kriging or smoothing, that is not what was `measured`: its
    /// heights are fitted, and its mesh may be refined.
    pub data: Arc<SurfaceDataset>,
    pub measured: Arc<SurfaceDataset>,
    /// The kriged function, if the patches follow one.
    pub(super) kriged: Option<Arc<Kriged>>,
    pub report: Report,
    pub(super) patches: Arc<Patches>,
    /// The derivatives that the patches were made from.
    pub(super) partials: Option<Arc<Partials>>,
    /// `local_fit.rs` has the methods that find triangles and make their patches, with or without one.
    pub(super) local_fit: Option<Box<LocalFit>>,
}

impl Surface {
    pub fn build(
        data: &Arc<SurfaceDataset>,
        scheme: &'static Scheme,
        fit: &Fit,
        mode: FitMode,
        progress: &Progress,
    ) -> Result<Self> {
        scheme.check(data)?;
        let Build::Surface(build) = scheme.build else {
            unreachable!("checked to be a scheme for surfaces")
        };
        let kriged_input = KrigedInput::lay(data, scheme, fit, mode, progress)?;
        let ground = kriged_input
            .as_ref()
            .map_or(data, |laid| &laid.support.data);
        let mut input = Input::new(&**ground, scheme, fit, progress)?;
        input.mode = mode;
        if let Some(kriged_input) = &kriged_input {
            kriged_input.report(data, &mut input.report, progress)?;
            input.kriged_input = Some(kriged_input);
        }
        let patches = Arc::new(build(&mut input)?);
        if !data.options.breaklines.is_empty() && scheme.smoothness > Smoothness::C0 {
            let name = scheme.name;
            input.report.notes.push(Note::info(format!(
                "{name} is smooth, so it rounds the breaklines off; linear keeps them sharp"
            )));
        }
        Ok(Self {
            data: ground.clone(),
            measured: data.clone(),
            kriged: kriged_input.as_ref().map(|laid| laid.kriged.clone()),
            report: input.report,
            patches,
            partials: input.given,
            local_fit: None,
        })
    }

    /// A quantity that no sample has, at sites in the user's units; NaN where there is no surface.
    pub fn at_sites(
        &self,
        quantity: Quantity,
        sites: impl Iterator<Item = DVec2>,
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        let SurfaceDataset { mesh, samples, .. } = &*self.data;
        let local = |site| samples.frame.unwrapped(samples.frame.local_xy(site));
        let sites: Vec<_> = sites.map(local).collect();
        // Each height gives way to the quantity, unless it is NaN.
        let mut values = progress.map_each(sites.len(), |site| self.local_height(sites[site]))?;
        let inside: Vec<_> = (0..sites.len())
            .filter(|&site| !values[site].is_nan())
            .collect();
        let queries: Vec<_> = inside.iter().map(|&site| sites[site]).collect();
        let found = match quantity.definition().formula {
            Formula::Batch(of) => of(self, &queries, progress)?,
            Formula::Triangle(of) => progress.map_each(queries.len(), |query| {
                let place = mesh.locate(queries[query]);
                place.map_or(f64::NAN, |(id, _)| of(&mesh.triangle(id)))
            })?,
            _ => return Err(error!(Internal, "{quantity} is read from a sample")),
        };
        for (site, value) in inside.into_iter().zip(found) {
            values[site] = value;
        }
        Ok(values)
    }

    /// The kriged function of its points, smoothed as it is.
    pub fn kriged(&self, progress: &Progress) -> Result<Arc<Kriged>> {
        if let Some(kriged) = &self.kriged {
            return Ok(kriged.clone());
        }
        self.measured.check_uncertainty()?;
        self.measured.kriged(None, false, progress)
    }

    /// The same fit, for `measured` data that differs from its own only after the stage of fitting.
    pub fn with_data(&self, measured: &Arc<SurfaceDataset>) -> Self {
        let data = if Arc::ptr_eq(&self.data, &self.measured) {
            measured.clone()
        } else {
            Arc::new(self.data.on_same_mesh(&measured.options))
        };
        Self {
            data,
            measured: measured.clone(),
            ..self.without_local_fit()
        }
    }

    /// A copy, which shares all that is large.
    pub(super) fn without_local_fit(&self) -> Self {
        Self {
            data: self.data.clone(),
            measured: self.measured.clone(),
            kriged: self.kriged.clone(),
            report: self.report.clone(),
            patches: self.patches.clone(),
            partials: self.partials.clone(),
            local_fit: None,
        }
    }

    /// Whether the mask and the longest edge leave a value at a point.
    #[inline]
    pub fn covers(&self, at: DVec2) -> bool {
        let holds = |mask: &Mask| mask.holds(&self.measured.mesh, at);
        self.measured.mask.as_deref().is_none_or(holds)
    }

    pub fn local_height(&self, at: DVec2) -> f64 {
        let in_patch = self.containing(at).map(|(id, b)| self.patch(id).height(b));
        self.height_from(at, in_patch)
    }

    /// The height, and its derivatives by the local coordinates.
    pub fn local_jet(&self, at: DVec2) -> Jet2 {
        let in_patch = self.containing(at).map(|(id, b)| self.patch(id).jet(b));
        self.jet_from(at, in_patch)
    }

    /// The same as if there were no mask. A small triangle that the mask will cut needs all three
    /// of its corners.
    pub fn unmasked_jet(&self, at: DVec2) -> Jet2 {
        match self.containing(at) {
            Some((id, b)) => self.patch(id).jet(b),
            None => self.beyond(at),
        }
    }

    /// The same at a point in the local coordinates of `frame`, and with derivatives by those.
    pub fn jet_in(&self, frame: &Frame, at: DVec2) -> Jet2 {
        let own = &self.data.frame;
        if std::ptr::eq(own, frame) || own == frame {
            return self.unmasked_jet(at);
        }
        let jet = self.unmasked_jet(own.unwrapped(own.local_xy(frame.user_xy(at))));
        jet.stretched((frame.unit / own.unit).truncate().into())
    }

    /// The height at a point, given that of its patch if a triangle holds it.
    #[inline]
    pub fn height_from(&self, at: DVec2, in_patch: Option<f64>) -> f64 {
        match in_patch {
            Some(height) if self.covers(at) => self.report.signed(height),
            Some(_) => f64::NAN,
            None => self.jet_from(at, None).value,
        }
    }

    /// The same for the jet.
    #[inline]
    pub fn jet_from(&self, at: DVec2, in_patch: Option<Jet2>) -> Jet2 {
        let mut at = at;
        let mut found = in_patch;
        if found.is_none() && self.data.frame.ground.degrees.is_some() {
            at = self.data.frame.unwrapped(at);
            found = self.containing(at).map(|(id, b)| self.patch(id).jet(b));
        }
        let mut jet = found.unwrap_or_else(|| self.beyond(at));
        if jet.value.is_nan() || !self.covers(at) {
            return Jet2::NAN;
        }
        // A tangent plane that the user asked for goes where it will.
        if found.is_some() || self.data.outside != Outside::Linear {
            jet.value = self.report.signed(jet.value);
        }
        jet
    }

    /// The jet at a point that no triangle holds, from that at the nearest point of the border.
    fn beyond(&self, at: DVec2) -> Jet2 {
        if !at.is_finite() {
            return Jet2::NAN;
        }
        let mesh = &self.data.mesh;
        let reach = match self.data.outside {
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
        if distance <= self.data.frame.rounding() {
            return border;
        }
        let tangent_plane = Jet2 {
            hessian: [0.0; 3],
            ..border
        }
        .moved(offset.into());
        // Within the mesh's tolerance a query counts as on the surface, and has its curvature.
        let is_on_mesh = distance <= mesh.tolerance;
        if is_on_mesh && !self.report.scheme.is_bounded {
            return Jet2 {
                hessian: border.hessian,
                ..tangent_plane
            };
        }
        match self.data.outside {
            Outside::Linear => tangent_plane,
            Outside::Nearest if !is_on_mesh => Jet2 {
                value: border.value,
                ..Jet2::NAN
            },
            Outside::Nearest | Outside::Nan => border,
        }
    }
}
