//! Triangles on which patches can follow F.
//!
//! The data's own are too long and thin between tracks and contours, and would lose all that F
//! gains there. So an edge is split while the cubic through F's heights and slopes at its ends
//! misses F at its middle.

use super::blend::Blend;
use super::{Kriged, residuals};
use crate::Result;
use crate::math::curve_order::order_along_curve;
use crate::math::{Bounds, Jet2};
use crate::mesh::splitting::Splitting;
use crate::mesh::tree::BoxTree;
use crate::mesh::{HalfEdge, Mesh};
use crate::points::VertexId;
use crate::progress::Progress;
use glam::DVec2;
use rayon::prelude::*;

const MOST_PASSES: usize = 10;

/// Within this share of its length from the middle of an edge that is split, no other is.
const ELBOW_ROOM: f64 = 0.3;

/// The tolerance is this share of the typical miss of a point that is left out, and at least this
/// share of the range.
const SHARE_OF_ERROR: f64 = 0.25;
const LEAST_SHARE_OF_RANGE: f64 = 1e-4;

/// With more points than this, the whole of that miss will do: vertices would cost too much.
const MOST_FOLLOWED_FINELY: usize = 200_000;

/// Data of so few points can afford to follow F until no eye would see the difference.
const MOST_FOLLOWED_CLOSELY: usize = 5000;
const CLOSE_SHARE_OF_RANGE: f64 = 2e-3;

/// Such data also has a side of the border split while the angle opposite it has a lower cosine:
/// that of 170°. A point that all but lies on a long side gives a quintic a spike in curvature.
const FLAT_COSINE: f64 = -0.985;

/// At a point that the first level misses, an edge is at most this many times the spacing of the
/// points there, or the second level would streak along it.
const MOST_SPACINGS: f64 = 2.5;

/// A miss counts from this share of the tolerance on. Even a small one shows in the shading.
const LEAST_MISS: f64 = 0.005;

/// That spacing counts as at least this share of the point's longest edge.
const LEAST_SPACING: f64 = 1.0 / 64.0;

/// At most this many vertices are added for each of the data's, and these more.
const MOST_GROWTH: usize = 3;
const SPARE_VERTICES: usize = 10_000;

/// A mesh, with the jet of F at each vertex.
pub struct Sampled {
    pub mesh: Mesh,
    pub jets: Vec<Jet2>,
    /// The vertex of the data that each vertex is, if it is one.
    pub origins: Vec<Option<VertexId>>,
    /// The part of each height that the second level gave. It is empty if there is only one.
    pub second_level: Vec<f64>,
}

/// An edge that should be split, and how far its middle is missed.
#[derive(Clone, Copy)]
struct Candidate {
    side: HalfEdge,
    middle: DVec2,
    miss: f64,
}

/// The jets of F at the data's own vertices.
pub fn sampled(mesh: &Mesh, kriged: &Kriged, progress: &Progress) -> Result<Vec<Jet2>> {
    let mut jets = kriged.first_level.jets(&mesh.sites, progress)?;
    add_second_level(&mut jets, &kriged.targets, mesh, kriged);
    Ok(jets)
}

/// Brings the `jets` of the first level to the `targets`, and returns the heights that it added.
/// Even with one level, rounding and the least nugget would leave F a hair off the points.
fn add_second_level(jets: &mut [Jet2], targets: &[f64], mesh: &Mesh, kriged: &Kriged) -> Vec<f64> {
    let mut added = Vec::new();
    if kriged.has_two_levels() {
        let [low, high] = kriged.first_level.limit.reach();
        let miss = |(jet, target): (&Jet2, &f64)| target - jet.value;
        let misses: Vec<_> = jets.iter().zip(targets).map(miss).collect();
        for (jet, residual) in jets.iter_mut().zip(residuals::spread(mesh, &misses)) {
            *jet = *jet + residual;
            jet.value = jet.value.clamp(low, high);
            added.push(residual.value);
        }
    }
    for (jet, &target) in jets.iter_mut().zip(targets) {
        if !target.is_nan() {
            jet.value = target;
        }
    }
    added
}

pub fn refined(mesh: &Mesh, kriged: &Kriged, progress: &Progress) -> Result<Sampled> {
    progress.stage("Refining the mesh", 0)?;
    let own_vertices = mesh.sites.len();
    let most_vertices = (1 + MOST_GROWTH) * own_vertices + SPARE_VERTICES;

    let blend = &*kriged.first_level;
    let jets = blend.jets(&mesh.sites, progress)?;
    let tolerance = tolerance(blend);
    let longest_edge = |vertex: VertexId| {
        let miss = kriged.targets[vertex] - jets[vertex].value;
        let is_missed = miss.abs() > LEAST_MISS * tolerance;
        is_missed.then(|| longest_allowed_edge(mesh, vertex))
    };
    let mut refiner = Refiner {
        splitting: Splitting::new(mesh),
        longest_edges: mesh.par_vertices().map(longest_edge).collect(),
        jets,
        unsettled: vec![RefineReason::New; own_vertices],
        tolerance,
        splits_slivers: blend.sites().len() <= MOST_FOLLOWED_CLOSELY,
        blend,
        progress,
    };
    for _ in 0..MOST_PASSES {
        let candidates = refiner.candidates()?;
        let mut chosen = spaced(&candidates, refiner.splitting.mesh());
        if refiner.splits_slivers {
            chosen.retain(|&side| !flanks_sliver(refiner.splitting.mesh(), side));
        }
        chosen.truncate(most_vertices - refiner.jets.len());
        if chosen.is_empty() {
            break;
        }
        refiner.split(&chosen, &candidates)?;
    }

    let refined = refiner.splitting.finish();
    let vertices = || refined.vertices.iter().copied();
    let origin = |vertex: VertexId| (vertex.index() < own_vertices).then_some(vertex);
    let target = |vertex| origin(vertex).map_or(f64::NAN, |own| kriged.targets[own]);
    let targets: Vec<_> = vertices().map(target).collect();
    let mut jets: Vec<_> = vertices().map(|vertex| refiner.jets[vertex]).collect();
    Ok(Sampled {
        second_level: add_second_level(&mut jets, &targets, &refined.mesh, kriged),
        origins: vertices().map(origin).collect(),
        jets,
        mesh: refined.mesh,
    })
}

/// On a line, the spacing is the second shortest edge.
fn longest_allowed_edge(mesh: &Mesh, vertex: VertexId) -> f64 {
    let length = |&near: &VertexId| mesh.sites[near].distance(mesh.sites[vertex]);
    let mut lengths: Vec<_> = mesh.rings().of(vertex).iter().map(length).collect();
    lengths.sort_unstable_by(f64::total_cmp);
    match lengths[..] {
        [_, spacing, .., longest] => MOST_SPACINGS * spacing.max(LEAST_SPACING * longest),
        _ => f64::INFINITY,
    }
}

fn tolerance(blend: &Blend) -> f64 {
    let points = blend.sites().len();
    let [low, high] = blend.limit.reach();
    let mut tolerance = blend.trial.error;
    if points <= MOST_FOLLOWED_FINELY {
        tolerance *= SHARE_OF_ERROR;
    }
    if points <= MOST_FOLLOWED_CLOSELY {
        tolerance = tolerance.min(CLOSE_SHARE_OF_RANGE * (high - low));
    }
    tolerance.max(LEAST_SHARE_OF_RANGE * (high - low))
}

/// Why the edges at a vertex may need another look.
#[derive(Clone, Copy, PartialEq)]
enum RefineReason {
    No,
    /// It ends a candidate of the last pass, which may have been passed over.
    EndOfCandidate,
    New,
}

struct Refiner<'a> {
    splitting: Splitting,
    /// These two are by vertex.
    jets: Vec<Jet2>,
    unsettled: Vec<RefineReason>,
    /// By vertex of the data: the longest edge that it may have, if there is a limit.
    longest_edges: Vec<Option<f64>>,
    tolerance: f64,
    splits_slivers: bool,
    blend: &'a Blend,
    progress: &'a Progress,
}

impl Refiner<'_> {
    fn candidates(&self) -> Result<Vec<Candidate>> {
        let mesh = self.splitting.mesh();
        let needs_look = |&side: &HalfEdge| {
            let ends = mesh.ends(side).map(|end| self.unsettled[end]);
            ends.contains(&RefineReason::New) || ends == [RefineReason::EndOfCandidate; 2]
        };
        let sides: Vec<_> = mesh.edges().filter(needs_look).collect();
        let middle = |&side: &HalfEdge| {
            let [from, to] = mesh.segment(side);
            from.midpoint(to)
        };
        let middles: Vec<_> = sides.par_iter().map(middle).collect();
        let heights = self.blend.heights(&middles, self.progress)?;

        let candidate = |(index, &side): (usize, &HalfEdge)| {
            // A sliver's base goes first, or the edges near it would strike it out in each pass.
            let miss = if self.splits_slivers && bases_sliver(mesh, side) {
                f64::INFINITY
            } else {
                let of_first_level = (self.middle_of_cubic(side) - heights[index]).abs();
                of_first_level.max(self.tolerance * self.excess_length(side))
            };
            let middle = middles[index];
            (miss > self.tolerance).then_some(Candidate { side, middle, miss })
        };
        Ok(sides.par_iter().enumerate().filter_map(candidate).collect())
    }

    /// The length of an edge over the longest that its ends allow.
    fn excess_length(&self, side: HalfEdge) -> f64 {
        let mesh = self.splitting.mesh();
        let limit = |end: VertexId| *self.longest_edges.get(end.index())?;
        let limits = mesh.ends(side).into_iter().filter_map(limit);
        mesh.length(side) / limits.fold(f64::INFINITY, f64::min)
    }

    /// Hermite's cubic from A to B has (F_A + F_B)/2 + (∇F_A − ∇F_B)·(B − A)/8 there.
    fn middle_of_cubic(&self, side: HalfEdge) -> f64 {
        let mesh = self.splitting.mesh();
        let [from, to] = mesh.segment(side);
        let [first, last] = mesh.ends(side).map(|end| self.jets[end]);
        first.value.midpoint(last.value) + (first.slope() - last.slope()).dot(to - from) / 8.0
    }

    fn split(&mut self, chosen: &[HalfEdge], candidates: &[Candidate]) -> Result<()> {
        self.unsettled.fill(RefineReason::No);
        for candidate in candidates {
            for end in self.splitting.mesh().ends(candidate.side) {
                self.unsettled[end] = RefineReason::EndOfCandidate;
            }
        }
        self.splitting.split(chosen, self.progress)?;

        let sites = &self.splitting.mesh().sites;
        let new_jets = self.blend.jets(&sites[self.jets.len()..], self.progress)?;
        self.jets.extend(new_jets);
        self.unsettled.resize(sites.len(), RefineReason::New);
        Ok(())
    }
}

fn bases_sliver(mesh: &Mesh, side: HalfEdge) -> bool {
    if mesh.twin(side).is_some() {
        return false;
    }
    let apex = mesh.sites[mesh.apex(side)];
    let [first, last] = mesh.segment(side).map(|end| (end - apex).normalize());
    first.dot(last) < FLAT_COSINE
}

/// Such an edge must wait for the base. Its middle would be the apex of a thinner sliver still, and
/// a patch on that has a cliff.
fn flanks_sliver(mesh: &Mesh, side: HalfEdge) -> bool {
    let both_sides = [Some(side), mesh.twin(side)].into_iter().flatten();
    let mut neighbours = both_sides.flat_map(|own| [own.next(), own.previous()]);
    neighbours.any(|neighbour| bases_sliver(mesh, neighbour))
}

/// The worst first, each striking out the others in its elbow room. Else a fan of long edges would
/// get a row of new vertices as dense as the track that it hangs from.
fn spaced(candidates: &[Candidate], mesh: &Mesh) -> Vec<HalfEdge> {
    let middles: Vec<_> = candidates
        .iter()
        .map(|candidate| candidate.middle)
        .collect();
    let along_curve = order_along_curve(&middles).into_iter();
    let candidates: Vec<_> = along_curve.map(|index| candidates[index]).collect();
    let place = |index: usize| Bounds::of_flat([candidates[index].middle]);
    let tree = BoxTree::new(candidates.len(), place);
    let mut order: Vec<_> = (0..candidates.len()).collect();
    order.par_sort_by(|&one, &other| candidates[other].miss.total_cmp(&candidates[one].miss));

    let mut is_struck = vec![false; candidates.len()];
    let mut chosen = Vec::new();
    for index in order {
        if is_struck[index] {
            continue;
        }
        let Candidate { side, middle, .. } = candidates[index];
        chosen.push(side);
        let room = ELBOW_ROOM * mesh.length(side);
        tree.visit(&place(index).grown(room), |other| {
            is_struck[other] |= candidates[other].middle.distance_squared(middle) < room * room;
        });
    }
    chosen
}
