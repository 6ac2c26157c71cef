//! What is measured of given patches, since they declare nothing.

use crate::error::Setting;
use crate::math::{Bary, Jet2};
use crate::mesh::{HalfEdge, Mesh, TriangleId};
use crate::points::VertexId;
use crate::progress::Progress;
use crate::schemes::patch::Patch;
use crate::schemes::{Smoothness, Surface};
use crate::text::{count, significant};
use crate::{Note, Result};
use glam::DVec2;
use serde::Serialize;

/// A difference in the ordinates counts as rounding below this share of the heights' range.
const ROUNDING: f64 = 1e-11;

/// A side with no twin looks for a neighbour so far beyond itself, as a share of its length. The
/// second crosses a crack that printed corners leave.
const REACHES: [f64; 2] = [1e-7, 1e-4];

/// A smaller share of the area may be missing through the rounding of printed corners.
const LEAST_HOLE: f64 = 1e-5;

/// The largest of each, in the user's units. Its members are those of `tripatch info --json`.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Measurements {
    pub degree: usize,
    /// As far as rounding lets it be told. `None` if there are gaps.
    pub smoothness: Option<Smoothness>,
    /// The jumps across the edges: in height, and in the first and the second derivative.
    pub gap: f64,
    pub slope_jump: f64,
    pub curvature_jump: f64,
    /// In height, at the points that the patches cover.
    pub miss: f64,
    pub points_outside: usize,
    /// Their area, over that of the data's mesh.
    pub coverage: f64,
}

/// By the order of the derivative.
#[derive(Clone, Copy, Default)]
struct Jumps {
    sizes: [f64; 3],
    are_above_rounding: [bool; 3],
}

impl Jumps {
    fn joined(self, other: Self) -> Self {
        let either =
            |order: usize| self.are_above_rounding[order] || other.are_above_rounding[order];
        Self {
            sizes: [0, 1, 2].map(|order| self.sizes[order].max(other.sizes[order])),
            are_above_rounding: [0, 1, 2].map(either),
        }
    }
}

impl Measurements {
    pub(super) fn of(surface: &Surface, degree: usize, progress: &Progress) -> Result<Self> {
        let edges: Vec<_> = surface.data.mesh.edges().collect();
        let jumps =
            progress.map_each(edges.len(), |edge| jumps_on(surface, edges[edge], degree))?;
        let jumps = jumps.into_iter().fold(Jumps::default(), Jumps::joined);
        let [gap, slope_jump, curvature_jump] = jumps.sizes;
        let misses = progress.map_each(surface.measured.values.len(), |vertex| {
            miss_at(surface, VertexId::new(vertex))
        })?;
        Ok(Self {
            degree,
            smoothness: match jumps.are_above_rounding {
                [true, ..] => None,
                [_, true, _] => Some(Smoothness::C0),
                [.., true] => Some(Smoothness::C1),
                _ => Some(Smoothness::C2),
            },
            gap,
            slope_jump,
            curvature_jump,
            miss: misses.iter().flatten().copied().fold(0.0, f64::max),
            points_outside: misses.iter().filter(|miss| miss.is_none()).count(),
            coverage: area(&surface.data.mesh) / area(&surface.measured.mesh),
        })
    }

    /// Says so if a part of the mesh has no patches.
    pub(super) fn shortfall(&self) -> Option<String> {
        let missing = 1.0 - self.coverage;
        let percent = significant(100.0 * missing, 2);
        (missing > LEAST_HOLE)
            .then(|| format!("the patches leave out {percent}% of the mesh's area"))
    }

    pub(crate) fn reaches_beyond_mesh(&self) -> bool {
        self.coverage > 1.0 + LEAST_HOLE
    }

    pub(super) fn notes(&self, surface: &Surface) -> Vec<Note> {
        let name = surface.report.scheme.name;
        let patches = count(surface.data.mesh.triangles.len(), "Bezier triangle");
        let [gap, slope, curvature, miss] =
            [self.gap, self.slope_jump, self.curvature_jump, self.miss]
                .map(|size| significant(size, 2));
        let smoothness = self
            .smoothness
            .map_or("not continuous".to_owned(), |own| own.to_string());
        let mut notes = vec![Note::info(format!(
            "{name}: {patches} of degree {}, {smoothness}; largest gap {gap}, jump in slope \
             {slope}, jump in curvature {curvature}, miss at a point {miss}",
            self.degree
        ))];
        if self.smoothness.is_none() {
            notes.push(Note::warning(format!(
                "{name} has gaps of up to {gap} between its patches"
            )));
        }
        if self.miss > surface.measured.value_rounding() {
            notes.push(Note::warning(format!(
                "{name} misses the points by up to {miss}"
            )));
        }
        if self.points_outside > 0 {
            let points = count(self.points_outside, "point");
            notes.push(Note::warning(format!("{name} does not cover {points}")));
        }
        if self.reaches_beyond_mesh() {
            let warning =
                format!("{name} reaches beyond the mesh of the points; only a mask cuts it");
            notes.push(Note::warning(warning).see(Setting::Mask));
        }
        if let Some(shortfall) = self.shortfall() {
            // The outline may be meant. It matters where errors are measured.
            notes.push(match surface.measured.function {
                Some(_) => Note::warning(format!("{name}: {shortfall}, and so do its errors")),
                None => Note::info(format!("{name}: {shortfall}")),
            });
        }
        notes
    }
}

fn area(mesh: &Mesh) -> f64 {
    mesh.ids().map(|id| mesh.triangle(id).area()).sum()
}

/// `None` outside the patches.
fn miss_at(surface: &Surface, vertex: VertexId) -> Option<f64> {
    let data = &surface.measured;
    if !data.is_measured(vertex) {
        return Some(0.0);
    }
    let (id, b) = surface.data.mesh.locate(data.mesh.sites[vertex])?;
    Some((surface.patch(id).height(b) - data.values[vertex]).abs())
}

/// A jump is a polynomial of the patches' degree. At more places than that, none can hide. They
/// include the middle, and the ends of a side that two patches share.
fn jumps_on(surface: &Surface, side: HalfEdge, degree: usize) -> Jumps {
    let own = surface.patch(side.triangle());
    let [from, to] = surface.data.mesh.segment(side);
    let steps = (degree + 1).next_multiple_of(2);
    let margin = if surface.data.mesh.twin(side).is_some() {
        0.0
    } else {
        0.5
    };
    let at_place = |place: usize| {
        let share = (place as f64 + margin) / (steps as f64 + 2.0 * margin);
        let (id, b) = neighbour(surface, side, share)?;
        let other = surface.patch(id);
        let seam = Seam {
            at: from.lerp(to, share),
            along: to - from,
            jets: [own.jet(side.bary(share)), other.jet(b)],
            width: least_altitude(&own).min(least_altitude(&other)) / (2 * degree) as f64,
        };
        Some(seam.jumps(surface))
    };
    (0..=steps)
        .filter_map(at_place)
        .fold(Jumps::default(), Jumps::joined)
}

/// The same place in the triangle beyond. That need not share the whole side.
fn neighbour(surface: &Surface, side: HalfEdge, share: f64) -> Option<(TriangleId, Bary)> {
    let mesh = &surface.data.mesh;
    if let Some(twin) = mesh.twin(side) {
        return Some((twin.triangle(), twin.bary(1.0 - share)));
    }
    let [from, to] = mesh.segment(side);
    let at = from.lerp(to, share);
    let beyond = |reach: &f64| mesh.first_containing(at - *reach * (to - from).perp());
    let (id, _) = REACHES.iter().find_map(beyond)?;
    Some((id, mesh.triangle(id).bary(at)))
}

fn least_altitude(patch: &Patch) -> f64 {
    2.0 * patch.triangle.area() / patch.triangle.longest_side()
}

/// One place on an edge, in local coordinates.
struct Seam {
    at: DVec2,
    along: DVec2,
    jets: [Jet2; 2],
    /// Each derivative divides the rounding of the ordinates by about this length.
    width: f64,
}

impl Seam {
    fn jumps(&self, surface: &Surface) -> Jumps {
        let data = &surface.data;
        let on_ground = self.jets.map(|jet| data.frame.ground_jet(self.at, jet));
        let along_ground = self.along * data.frame.ground_unit_at(self.at);

        // The rounding of the corners moves the patches sideways.
        let [steepness, other] = self.jets.map(|jet| jet.slope().length());
        let of_sites = data.frame.rounding() * steepness.max(other);
        let rounding = ROUNDING * data.value_unit() + data.rounding_of_size() + of_sites;
        let local = differences(self.jets, self.along);
        let is_above = |order: usize| local[order] * self.width.powi(order as i32) > rounding;
        Jumps {
            sizes: differences(on_ground, along_ground),
            are_above_rounding: [0, 1, 2].map(is_above),
        }
    }
}

/// In the height, and in its derivatives square to `along`.
fn differences(jets: [Jet2; 2], along: DVec2) -> [f64; 3] {
    let normal = along.perp().normalize();
    let [one, other] =
        jets.map(|jet| [jet.value, jet.slope().dot(normal), jet.bend(normal, normal)]);
    [0, 1, 2].map(|order| (one[order] - other[order]).abs())
}
