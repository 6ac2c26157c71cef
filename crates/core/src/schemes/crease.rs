//! Creases along breaklines, for any scheme that is built from data at the vertices. The
//! construction is ours.
//!
//! The scheme is fitted to the [cut mesh](crate::mesh::Mesh::cut_open). Each side of a line then
//! meets the line's corners, but not the straight segments between them. So in a triangle whose
//! side jk is a crease, this is subtracted:
//!
//! ```text
//!   g(s) t (bⱼ bₖ)² / ((bⱼ bₖ)² + (bᵢ bⱼ)² + (bᵢ bₖ)²),      t = bⱼ + bₖ,   s = bₖ / t.
//! ```
//!
//! g(s) is the patch's height on that side, less the segment's. The weight is that of the
//! side-vertex method. The correction is g on the crease, and vanishes to the third order on the
//! other two sides and at corner i. So the scheme stays as smooth as it was, off the creases. At a
//! corner of the line the correction is a cone, whose curvature is unbounded unless g is 0.
//!
//! The two sides must not share a derivative along the line instead. At a bend, two such derivatives
//! fix the whole gradient, and the crease would vanish there.

use super::patch::{Evaluate, Patch};
use super::rational::NEAR_CORNER;
use super::{Fit, Needs, Patches, Scheme, Smoothness};
use crate::Note;
use crate::dataset::SurfaceDataset;
use crate::error::Setting;
use crate::math::{AT_CORNER, Bary, CYCLIC, Jet2, Number, combine};
use crate::points::Kind;
use crate::text::count;
use glam::DVec3;
use std::sync::Arc;

impl Scheme {
    /// Whether creases change it: it is smooth, and reads only the vertices near a triangle.
    #[doc(hidden)]
    pub fn can_crease(&self) -> bool {
        let is_local = self.smoothness < Smoothness::Infinite && !self.has_own_mesh();
        let is_smooth = self.kind() == Kind::Surface && !self.is_flat();
        is_smooth && is_local && self.needs != Needs::Function
    }
}

/// The data to fit in place of `data`, if the fit is creased.
pub fn cut_data<'a>(
    data: &'a SurfaceDataset,
    scheme: &Scheme,
    fit: &Fit,
) -> Option<&'a Arc<SurfaceDataset>> {
    let is_wanted = fit.crease && scheme.can_crease() && !data.options.breaklines.is_empty();
    is_wanted.then(|| data.cut_open())?
}

/// Says where the surface is not as sharp as its breaklines.
pub fn note(data: &SurfaceDataset, scheme: &Scheme, fit: &Fit) -> Option<Note> {
    let name = scheme.name;
    if data.options.breaklines.is_empty() || scheme.smoothness == Smoothness::C0 {
        return None;
    }
    let rounds = format!("{name} is smooth, so it rounds the breaklines off");
    match (scheme.can_crease(), fit.crease) {
        (true, true) => note_on_given_slopes(data),
        (true, false) => Some(Note::info(format!("{rounds} unless creased")).see(Setting::Crease)),
        (false, false) => Some(Note::info(rounds)),
        (false, true) => Some(Note::warning(format!(
            "{rounds}; it is not built from nearby points alone, and cannot be creased"
        ))),
    }
}

fn note_on_given_slopes(data: &SurfaceDataset) -> Option<Note> {
    let mut origins = data.cut_open()?.mesh.cuts()?.origins.clone();
    origins.dedup();
    origins.retain(|origin| matches!(data.gradients.get(origin.index()), Some(Some(_))));
    (!origins.is_empty()).then(|| {
        let points = count(origins.len(), "point");
        Note::info(format!(
            "the slopes given at {points} on breaklines hold on both sides, so the crease fades there"
        ))
    })
}

/// The `open` patches of the `cut` data, closed along the creases.
pub fn closed(cut: Arc<SurfaceDataset>, open: Patches) -> Patches {
    Box::new(move |_, id| {
        let patch = open(&cut, id);
        let creases = cut.mesh.cuts().map_or([false; 3], |cuts| cuts.sides_of(id));
        if creases == [false; 3] {
            return patch;
        }
        let (triangle, split) = (patch.triangle, patch.split);
        let closed = Closed {
            open: patch,
            heights: cut.mesh.triangles[id].map(|vertex| cut.values[vertex]),
            creases,
        };
        let mut patch = Patch::rational(triangle, closed);
        patch.split = split;
        patch
    })
}

struct Closed {
    open: Patch,
    heights: [f64; 3],
    /// By the corner opposite.
    creases: [bool; 3],
}

/// The point of side i at the share s of the way from corner j to corner k.
fn on_side([_, j, k]: [usize; 3], s: f64) -> Bary {
    let mut b = [0.0; 3];
    b[j] = 1.0 - s;
    b[k] = s;
    b
}

/// The factor on g(s).
fn weight<T: Number>(b: [T; 3], [i, j, k]: [usize; 3]) -> T {
    let own = (b[j] * b[k]).squared();
    (b[j] + b[k]) * own / (own + (b[i] * b[j]).squared() + (b[i] * b[k]).squared())
}

fn is_near_corner(b: Bary, distance: f64) -> bool {
    CYCLIC.iter().any(|&[_, j, k]| b[j] + b[k] < distance)
}

impl Closed {
    fn creased_sides(&self) -> impl Iterator<Item = [usize; 3]> {
        CYCLIC.into_iter().filter(|&[i, _, _]| self.creases[i])
    }

    fn correction(&self, b: Bary) -> f64 {
        if is_near_corner(b, AT_CORNER) {
            return 0.0;
        }
        let of_side = |order @ [_, j, k]: [usize; 3]| {
            let foot = on_side(order, b[k] / (b[j] + b[k]));
            (self.open.height(foot) - combine(&self.heights, foot)) * weight(b, order)
        };
        self.creased_sides().map(of_side).sum()
    }

    /// At a corner it has no slope of its own, so that the triangles round that corner agree.
    fn correction_jet(&self, b: Bary) -> Jet2 {
        if is_near_corner(b, NEAR_CORNER) {
            return Jet2::constant(self.correction(b));
        }
        let sites = self.open.triangle.0;
        let slopes = self.open.triangle.slopes();
        let b = [0, 1, 2].map(|corner| Jet2::affine(b[corner], slopes[corner].into()));
        let of_side = |order @ [_, j, k]: [usize; 3]| {
            let s = b[k] / (b[j] + b[k]);
            let foot = on_side(order, s.value);
            let open = self.open.jet(foot);
            let side = sites[k] - sites[j];
            let gap = [
                open.value - combine(&self.heights, foot),
                open.slope().dot(side) - (self.heights[k] - self.heights[j]),
                open.bend(side, side),
            ];
            s.chain(gap) * weight(b, order)
        };
        let sides = self.creased_sides().map(of_side);
        sides.fold(Jet2::constant(0.0), |sum, one| sum + one)
    }
}

impl Evaluate for Closed {
    fn heights(&self, points: &[Bary], out: &mut [f64]) {
        self.open.heights(points, out);
        for (&b, height) in points.iter().zip(out) {
            *height -= self.correction(b);
        }
    }

    fn jets(&self, piece: usize, points: &[Bary], out: &mut [Jet2]) {
        self.open.piece_jets(piece, points, out);
        let corners = self.open.split.corners(piece).map(DVec3::from);
        for (&b, jet) in points.iter().zip(out) {
            *jet = *jet - self.correction_jet(combine(&corners, b).into());
        }
    }
}
