//! Triangles with long edges, which bridge the gaps in the data.

use crate::error::Setting;
use crate::math::span;
use crate::mesh::outline::Outline;
use crate::mesh::{HalfEdge, Mesh, TriangleId};
use crate::points::Frame;
use crate::text::significant;
use crate::{Note, Result};
use glam::DVec2;
use rayon::prelude::*;

/// An edge of just the greatest length stays, though rounding has added this share to it.
const ROUNDING: f64 = 1e-9;
/// An edge is very long at so many median edges. Among random sites, only the hull has such.
const VERY_LONG: f64 = 5.0;
/// The share of the area from which very long triangles are worth a note.
const MUCH_AREA: f64 = 0.3;

pub struct ShortTriangles {
    /// By triangle.
    is_short: Vec<bool>,
    pub rim: Outline,
}

impl ShortTriangles {
    /// `longest` is a length on the ground.
    pub fn new(mesh: &Mesh, longest: f64, frame: &Frame) -> Result<Self> {
        if !(longest > 0.0 && longest.is_finite()) {
            let refusal = error!(Argument, "the longest edge must be positive, not {longest}");
            return Err(refusal.see(Setting::MaxEdge));
        }
        let longest_of = |id: TriangleId| {
            let lengths = id
                .sides()
                .map(|side| frame.ground_length(mesh.segment(side)));
            let [_, longest] = span(lengths);
            longest
        };
        let is_short = |id| longest_of(id) <= longest * (1.0 + ROUNDING);
        let is_short: Vec<_> = mesh.par_ids().map(is_short).collect();
        if !is_short.contains(&true) {
            let [least, _] = span(mesh.ids().map(longest_of));
            let refusal = error!(
                Data,
                "every triangle has an edge longer than {longest}, so no surface is left; the \
                 smallest needs {}",
                significant(least, 3)
            );
            return Err(refusal.see(Setting::MaxEdge));
        }

        let is_inside = |side: HalfEdge| is_short[side.triangle()];
        let is_on_rim =
            |&side: &HalfEdge| is_inside(side) && !mesh.twin(side).is_some_and(is_inside);
        let sides = mesh.sides().filter(is_on_rim);
        let rim = Outline::new(sides.map(|side| mesh.segment(side)).collect());
        Ok(Self { is_short, rim })
    }

    /// A point beyond the mesh goes with the nearest triangle, from which it is extrapolated.
    pub fn hold(&self, mesh: &Mesh, at: DVec2) -> bool {
        let nearest = || mesh.nearest_from_outside(at, f64::INFINITY);
        let found = mesh.containing(at).or_else(nearest);
        found.is_some_and(|(id, _)| self.is_short[id]) || self.rim.passes_within(at, mesh.tolerance)
    }
}

/// As a length on the ground.
pub fn very_long_edge(mesh: &Mesh, frame: &Frame) -> f64 {
    VERY_LONG * mesh.median_edge() * frame.ground_unit().max_element()
}

/// Says so if much of the area lies in very long triangles.
pub fn note_on_gaps(mesh: &Mesh, frame: &Frame) -> Option<Note> {
    /// The sums are taken in runs of a fixed length, so that no figure depends on the threads.
    const RUN: usize = 1 << 16;

    #[derive(Default)]
    struct Areas {
        whole: f64,
        long: f64,
    }

    let very_long = VERY_LONG * mesh.median_edge();
    let areas = |first: usize| {
        let mut areas = Areas::default();
        for id in (first..mesh.triangles.len().min(first + RUN)).map(TriangleId::new) {
            let triangle = mesh.triangle(id);
            let [a, b, c] = triangle.0;
            let is_long = |side: DVec2| side.length_squared() > very_long * very_long;
            areas.whole += triangle.area();
            if [b - c, c - a, a - b].into_iter().any(is_long) {
                areas.long += triangle.area();
            }
        }
        areas
    };
    let firsts = (0..mesh.triangles.len()).into_par_iter().step_by(RUN);
    let by_run: Vec<_> = firsts.map(areas).collect();
    let whole: f64 = by_run.iter().map(|areas| areas.whole).sum();
    let long: f64 = by_run.iter().map(|areas| areas.long).sum();
    if long < MUCH_AREA * whole {
        return None;
    }
    let percent = (100.0 * long / whole).floor();
    let length = significant(very_long_edge(mesh, frame), 2);
    let note = Note::info(format!(
        "{percent}% of the area lies in triangles with an edge over {length}, {VERY_LONG} times \
         the median; the surface is least certain in such gaps, which can be left blank"
    ));
    Some(note.see(Setting::MaxEdge))
}
