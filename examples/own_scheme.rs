//! Ranks a scheme of your own beside the built-in ones, and measures its order of convergence.

use std::error::Error;
use tripatch::{BezierPatches, BezierScheme, CompareOptions, FitRequest, Points, Progress};

/// One flat triangle on each, whose ordinates are the heights at its corners.
struct Flat;

impl BezierScheme for Flat {
    fn patches(
        &self,
        points: &[[f64; 3]],
        triangles: &[[u32; 3]],
    ) -> Result<BezierPatches, Box<dyn Error + Send + Sync>> {
        let sites: Vec<_> = points.iter().map(|&[x, y, _]| [x, y]).collect();
        let corners = triangles.as_flattened().iter();
        let ordinates: Vec<_> = corners.map(|&corner| points[corner as usize][2]).collect();
        Ok(BezierPatches::new(&sites, triangles, &ordinates)?)
    }
}

fn main() -> tripatch::Result<()> {
    let site = |k: u8| [k % 9, k / 9].map(|step| f64::from(step) / 8.0);
    let mut request = FitRequest::new(Points::sites((0..81).map(site)));
    request.options.function = Some("franke".parse()?);
    request.add_fit("flat", Flat.into_fit("flat"));

    let schemes = ["flat", "clough-tocher"];
    let how = CompareOptions::default();
    let progress = Progress::default();
    let ranking = request.rank(&schemes, how, &progress)?;
    let study = request.convergence(&schemes, how, &progress)?;
    for row in ranking.output.rows().into_iter().chain(study.output.rows()) {
        println!("{}", row.join("\t"));
    }
    Ok(())
}
