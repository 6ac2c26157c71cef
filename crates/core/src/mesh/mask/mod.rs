//! Where a surface has a value: inside the mask, and in triangles with no edge that is too long.
//!
//! A cover plays no part in the fit or in its validation, so it changes nothing that remains.

mod cut;
mod long_edges;
#[cfg(test)]
mod tests;

pub use cut::Facets;
pub use long_edges::note_on_gaps;
pub use long_edges::very_long_edge;

use super::build::segments::segments;
use super::outline::Outline;
use super::{LineKind, Mesh, Options, Triangle};
use crate::Result;
use crate::error::Setting;
use crate::math::Bary;
use crate::points::Frame;
use glam::DVec2;
use long_edges::ShortTriangles;

/// In local coordinates.
pub struct Mask {
    mask: Option<Outline>,
    short: Option<ShortTriangles>,
}

impl Mask {
    /// `None` if the options take nothing away.
    pub fn new(mesh: &Mesh, options: &Options, frame: &Frame) -> Result<Option<Self>> {
        let has_mask = !options.mask.is_empty();
        let mask = has_mask.then(|| mask(mesh, options, frame)).transpose()?;
        let within = |longest| ShortTriangles::new(mesh, longest, frame);
        let short = options.max_edge.map(within).transpose()?;
        Ok((has_mask || short.is_some()).then_some(Self { mask, short }))
    }

    /// Its rim counts as inside. `mesh` is the one that it was made for.
    pub fn holds(&self, mesh: &Mesh, at: DVec2) -> bool {
        let is_in = |mask: &Outline| mask.encloses(at) || mask.passes_within(at, mesh.tolerance);
        let is_short = |short: &ShortTriangles| short.hold(mesh, at);
        self.mask.as_ref().is_none_or(is_in) && self.short.as_ref().is_none_or(is_short)
    }

    /// Whether it leaves all of a triangle, but for a rim `tolerance` wide.
    pub fn holds_all(&self, triangle: &Triangle, tolerance: f64) -> bool {
        self.outlines()
            .all(|outline| outline.encloses_all(triangle, tolerance))
    }

    fn outlines(&self) -> impl Iterator<Item = &Outline> {
        let of_short = self.short.iter().map(|short| &short.rim);
        of_short.chain(&self.mask)
    }

    /// What it leaves of a mesh of small triangles. They are cut along its rim, where `mix` makes
    /// the new points. A rim within `tolerance` of their edges cuts nothing.
    pub fn cut<P: Copy>(
        &self,
        mut facets: Facets<P>,
        tolerance: f64,
        site: impl Fn(&P) -> DVec2,
        mix: impl Fn([P; 3], Bary) -> P,
    ) -> Facets<P> {
        for outline in self.outlines() {
            facets = cut::inside(outline, facets, tolerance, &site, &mix);
        }
        facets
    }

    /// What it leaves of a line.
    pub fn parts_of(&self, mesh: &Mesh, line: [DVec2; 2]) -> Vec<[DVec2; 2]> {
        let [from, to] = line;
        let mut stops = vec![0.0, 1.0];
        for outline in self.outlines() {
            stops.extend(outline.crossings(line));
        }
        stops.sort_by(f64::total_cmp);
        let stretches = stops.array_windows();
        let parts = stretches.map(|stretch: &[f64; 2]| stretch.map(|along| from.lerp(to, along)));
        let is_left = |&[start, end]: &[DVec2; 2]| {
            start.distance(end) > mesh.tolerance && self.holds(mesh, start.midpoint(end))
        };
        parts.filter(is_left).collect()
    }
}

fn mask(mesh: &Mesh, options: &Options, frame: &Frame) -> Result<Outline> {
    let rings = segments(options, LineKind::Mask, frame)?;
    let outline = Outline::new(rings.iter().map(|segment| segment.ends).collect());
    let bounds = mesh.bounds();
    if outline.comes_near(&bounds) || outline.encloses(bounds.centre().truncate()) {
        return Ok(outline);
    }
    let refusal = error!(
        Data,
        "the mask leaves none of the data's area; are its x and y those of the points?"
    );
    Err(refusal.see(Setting::Mask))
}
