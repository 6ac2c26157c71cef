//! One surface less another, as a surface: the change between two surveys.

use super::patch::{Evaluate, Patch};
use super::{Report, Surface};
use crate::Result;
use crate::dataset::{SurfaceDataset, VertexData};
use crate::math::{Bary, Jet2};
use crate::mesh::{Options, Outside};
use glam::DVec2;
use std::sync::Arc;

impl VertexData {
    /// Refuses data whose numbers mean something else, or that lies elsewhere.
    pub fn check_comparable(&self, other: &Self) -> Result<()> {
        if let Some(crs) = &other.crs {
            crs.check_against(self.crs.as_ref())?;
        }
        let [own, theirs] = [self, other].map(|data| data.frame.ground);
        ensure!(
            own.degrees.is_some() == theirs.degrees.is_some(),
            Data,
            "one survey is in degrees, and the other is not"
        );
        ensure!(
            own.z_scale == theirs.z_scale,
            Data,
            "the two surveys' heights are in different units: {} and {} of that of x and y",
            own.z_scale,
            theirs.z_scale
        );
        ensure!(
            self.bounds.intersection(other.bounds).has_area(),
            Data,
            "the two surveys have no ground in common; are their x and y in one system?"
        );
        Ok(())
    }
}

impl Surface {
    /// It stands on this surface's mesh, and has a value only where both have one of their own.
    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.check_single("a further difference")?;
        other.check_single("a further difference")?;
        self.measured.check_comparable(&other.measured)?;
        let terms = Arc::new([self.as_term(other), other.as_term(self)]);
        let [first, _] = &*terms;

        let mut report = Report::new(self.report.scheme, &self.report.fit);
        report.smoothed.clone_from(&self.report.smoothed);
        report.tension = self.report.tension;
        report.is_creased = self.report.is_creased;
        report.removed = self.report.removed;
        report.subtracted = Some(other.report.clone().into());
        let shared = terms.clone();
        Ok(Self {
            report,
            patches: Arc::new(Box::new(move |_, id| {
                let first = shared[0].patch(id);
                let terms = shared.clone();
                Patch::rational(first.triangle, Difference { first, terms })
            })),
            terms: Some(terms.clone()),
            ..first.clone()
        })
    }

    /// With nothing beyond its border, and no function, which is no truth for a difference.
    fn as_term(&self, other: &Self) -> Self {
        let reduced = |data: &SurfaceDataset| {
            let mut options = Options::clone(&data.options);
            options.outside = Outside::Nan;
            let mut data = data.on_same_mesh(&options);
            data.samples.function = None;
            data.samples.bounds = data.bounds.intersection(other.measured.bounds);
            data.samples.crs = data.crs.clone().or(other.measured.crs.clone());
            Arc::new(data)
        };
        Self {
            data: reduced(&self.data),
            measured: reduced(&self.measured),
            ..self.clone()
        }
    }

    /// Refuses a difference for a `product` that it cannot give.
    pub fn check_single(&self, product: &str) -> Result<()> {
        ensure!(
            self.terms.is_none(),
            Unsupported,
            "a difference of two surfaces cannot give {product}"
        );
        Ok(())
    }
}

struct Difference {
    first: Patch,
    terms: Arc<[Surface; 2]>,
}

impl Difference {
    fn in_second(&self, b: Bary) -> DVec2 {
        let [own, other] = self.terms.each_ref().map(|term| &term.data.frame);
        other.local_from(own, self.first.triangle.at(b))
    }
}

impl Evaluate for Difference {
    fn heights(&self, points: &[Bary], out: &mut [f64]) {
        let [first, second] = &*self.terms;
        self.first.heights(points, out);
        for (&b, height) in points.iter().zip(out) {
            *height = first.report.signed(*height) - second.local_height(self.in_second(b));
        }
    }

    fn jets(&self, _: usize, points: &[Bary], out: &mut [Jet2]) {
        let [first, second] = &*self.terms;
        let stretch = (first.data.frame.unit / second.data.frame.unit).truncate();
        self.first.jets(points, out);
        for (&b, jet) in points.iter().zip(out) {
            jet.value = first.report.signed(jet.value);
            *jet = *jet
                - second
                    .local_jet(self.in_second(b))
                    .stretched(stretch.into());
        }
    }
}
