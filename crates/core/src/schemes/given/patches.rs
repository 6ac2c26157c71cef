//! From given patches to a [`Surface`].

use super::{Given, Measurements};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::error::Setting;
use crate::math::bezier::{COMPILED_DEGREES, Net, ordinates, reduced_to_quadratic};
use crate::math::{Bary, Jet2};
use crate::mesh::bezier::MeshedPatches;
use crate::progress::Progress;
use crate::schemes::patch::{Evaluate, Patch, Split};
use crate::schemes::{Fit, Patches, Report, Scheme, Surface};
use glam::DVec2;
use std::sync::Arc;

pub fn surface(
    data: &Arc<SurfaceDataset>,
    scheme: &'static Scheme,
    fit: &Fit,
    given: &Given,
    progress: &Progress,
) -> Result<Surface> {
    if fit.smoothing.is_some() {
        let refusal = error!(Unsupported, "given patches cannot be smoothed");
        return Err(refusal.see(Setting::Smoothing));
    }
    progress.stage("Joining the patches", 0)?;
    let given = given.patches(data)?;
    let MeshedPatches {
        mesh,
        ordinates,
        heights,
    } = given.meshed(&data.frame, progress)?;
    let mut surface = Surface {
        data: Arc::new(data.with_other_mesh(mesh, heights)),
        measured: data.clone(),
        kriged: None,
        report: Report::new(scheme, fit),
        patches: Arc::new(patches(given.degree, ordinates)),
        partials: None,
        terms: None,
    };
    let measurements = Measurements::of(&surface, given.degree, progress)?;
    // A scheme could otherwise better its rank by leaving out what is hard.
    if let (Some(shortfall), None) = (measurements.shortfall(), fit.fixed_patches()) {
        return Err(error!(Argument, "{shortfall}"));
    }
    surface.report.notes = measurements.notes(&surface);
    surface.report.measurements = Some(measurements);
    Ok(surface)
}

fn patches(degree: usize, nets: Vec<f64>) -> Patches {
    let size = ordinates(degree);
    Box::new(move |data, id| {
        let triangle = data.mesh.triangle(id);
        let net = &nets[id.index() * size..][..size];
        if COMPILED_DEGREES.contains(&degree) {
            return Patch::polynomial(triangle, Split::Whole, degree, net);
        }
        let polynomial = HighDegree {
            degree,
            ordinates: net.to_vec(),
            slopes: triangle.slopes(),
        };
        Patch::rational(triangle, polynomial)
    })
}

/// A polynomial of a degree that no scheme has. Near a point, de Casteljau's net of degree 2 has its
/// value, 2/n of its gradient, and 2/(n(n − 1)) of its Hessian.
struct HighDegree {
    degree: usize,
    ordinates: Vec<f64>,
    slopes: [DVec2; 3],
}

impl HighDegree {
    fn own_net(&self) -> Net<'_> {
        Net {
            degree: self.degree,
            ordinates: &self.ordinates,
        }
    }

    fn jet(&self, b: Bary) -> Jet2 {
        let quadratic = Net {
            degree: 2,
            ordinates: &reduced_to_quadratic(self.own_net(), b),
        };
        let jet = quadratic.jet(&self.slopes, b);
        let n = self.degree as f64;
        Jet2 {
            value: jet.value,
            gradient: jet.gradient.map(|part| part * n / 2.0),
            hessian: jet.hessian.map(|part| part * n * (n - 1.0) / 2.0),
        }
    }
}

impl Evaluate for HighDegree {
    fn heights(&self, points: &[Bary], out: &mut [f64]) {
        for (&b, height) in points.iter().zip(out) {
            *height = self.jet(b).value;
        }
    }

    fn jets(&self, _: usize, points: &[Bary], out: &mut [Jet2]) {
        for (&b, jet) in points.iter().zip(out) {
            *jet = self.jet(b);
        }
    }

    fn net(&self) -> Option<Net<'_>> {
        Some(self.own_net())
    }
}
