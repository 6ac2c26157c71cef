//! A scheme fitted to heights over the plane. All coordinates here are local.

use super::patch::Patch;
use super::smoothing::KrigedOnMesh;
use super::{Build, Fit, FitMode, Input, MaybeEditedSurface, Patches, Report, Scheme};
use super::{crease, given};
use crate::Result;
use crate::analysis::quantity::{Formula, Quantity};
use crate::dataset::SurfaceDataset;
use crate::derivatives::Partials;
use crate::kriging::Kriged;
use crate::math::Jet2;
use crate::mesh::TriangleId;
use crate::progress::Progress;
use glam::DVec2;
use std::sync::Arc;

/// A surface z(x, y) through scattered points. A clone shares all that is large.
#[derive(Clone)]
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
    /// If it is a [difference](Self::minus): the first of these, less the second.
    pub terms: Option<Arc<[Surface; 2]>>,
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
        if let Some(own) = &fit.given {
            ensure!(
                data.form.is_none() || fit.fixed_patches().is_none(),
                Unsupported,
                "no form can be removed from given patches"
            );
            let surface = given::surface(data, scheme, fit, own, progress);
            return surface.map_err(|cause| cause.within(scheme.name));
        }
        let Build::Surface(build) = scheme.build else {
            unreachable!("checked to be a scheme for surfaces")
        };
        let kriged_input = KrigedOnMesh::new(data, scheme, fit, mode, progress)?;
        let support = kriged_input
            .as_ref()
            .map_or(data, |input| &input.support.data);
        let cut = crease::cut_data(data, scheme, fit);
        let mut input = Input::new(&**cut.unwrap_or(support), scheme, fit, progress)?;
        input.mode = mode;
        if let Some(kriged_input) = &kriged_input {
            kriged_input.report(data, &mut input.report, progress)?;
            input.kriged_input = Some(kriged_input);
        }
        let mut patches = build(&mut input)?;
        if let Some(cut) = cut {
            patches = crease::closed(cut.clone(), patches);
            input.report.is_creased = true;
        }
        input.report.notes.extend(crease::note(data, scheme, fit));
        Ok(Self {
            data: support.clone(),
            measured: data.clone(),
            kriged: kriged_input.as_ref().map(|input| input.kriged.clone()),
            report: input.report,
            patches: Arc::new(patches),
            partials: input.given,
            terms: None,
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
        self.check_single("an uncertainty")?;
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
            ..self.clone()
        }
    }

    #[inline(always)]
    pub fn unedited(&self) -> MaybeEditedSurface<'_> {
        MaybeEditedSurface::new(self, None)
    }

    #[inline]
    pub fn patch(&self, id: TriangleId) -> Patch {
        (self.patches)(&self.data, id)
    }

    pub fn local_height(&self, at: DVec2) -> f64 {
        self.unedited().local_height(at)
    }

    /// The height, and its derivatives by the local coordinates.
    pub fn local_jet(&self, at: DVec2) -> Jet2 {
        self.unedited().local_jet(at)
    }
}
