//! The order of a sweep: by rising x and then y.
//!
//! Stars that do not touch one another take their steps at the same time, on threads and on SIMD
//! lanes. The result is exactly that of one step after another (level scheduling).

use super::star::{Links, Pattern, Star};
use crate::math::lanes::PackedLanes;
use crate::mesh::{HalfEdge, Mesh, Rings, TriangleId};
use crate::points::VertexId;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// A star's factors take about 6 kB. Those of the first so many are kept from sweep to sweep, and
/// the rest are worked out in each.
const MOST_FACTORS_KEPT: usize = 110_000;

/// No star of a level reads what another of that level changes.
pub type Level = Vec<Batch>;

/// Stars of one level and one pattern: one for each SIMD lane, or fewer.
pub struct Batch {
    pub pattern: Arc<Pattern>,
    pub vertices: Vec<VertexId>,
    /// Each corner's in turn, of all the stars.
    rims: Vec<HalfEdge>,
    /// `None` if they are not kept.
    pub factors: Option<OnceLock<PackedLanes>>,
}

impl Batch {
    /// For each corner of the pattern: its rim in each star.
    #[inline(always)]
    pub fn rims(&self) -> impl Iterator<Item = &[HalfEdge]> {
        self.rims.chunks(self.vertices.len())
    }
}

/// `width` is the most stars in a batch.
pub fn schedule(mesh: &Mesh, width: usize) -> Vec<Level> {
    let rims = Rings::new(mesh.sites.len(), || {
        let sides = mesh.ids().flat_map(TriangleId::sides);
        sides.map(|side| (mesh.apex(side), side))
    });
    let patterns = Patterns::default();
    let mut levels: Vec<_> = vertices_by_level(mesh, &rims)
        .par_iter()
        .map(|vertices| batches(mesh, &rims, vertices, &patterns, width))
        .collect();

    let mut kept = 0;
    for batch in levels.iter_mut().flatten() {
        kept += batch.vertices.len();
        batch.factors = (kept <= MOST_FACTORS_KEPT).then(OnceLock::new);
    }
    levels
}

/// A star changes its own triangles, and reads their neighbours too. Its level is the first after
/// those of the earlier stars that changed any of these.
fn vertices_by_level(mesh: &Mesh, rims: &Rings<HalfEdge>) -> Vec<Vec<VertexId>> {
    let mut order: Vec<_> = mesh.par_vertices().collect();
    order.par_sort_by(|&one, &other| {
        let [one, other] = [one, other].map(|vertex| mesh.sites[vertex]);
        one.x.total_cmp(&other.x).then(one.y.total_cmp(&other.y))
    });
    let mut levels: Vec<Vec<VertexId>> = Vec::new();
    let mut first_free_level = vec![0; mesh.triangles.len()];
    for vertex in order {
        let rims = rims.of(vertex);
        let read = rims.iter().flat_map(|&rim| [Some(rim), mesh.twin(rim)]);
        let free_from = read.flatten().map(|side| first_free_level[side.triangle()]);
        let Some(level) = free_from.max() else {
            continue;
        };
        if level == levels.len() {
            levels.push(Vec::new());
        }
        levels[level].push(vertex);
        for rim in rims {
            first_free_level[rim.triangle()] = level + 1;
        }
    }
    levels
}

fn batches(
    mesh: &Mesh,
    rims: &Rings<HalfEdge>,
    level: &[VertexId],
    patterns: &Patterns,
    width: usize,
) -> Level {
    let star_of = |&vertex| Star::new(mesh, rims.of(vertex));
    let mut stars: Vec<_> = level.iter().map(star_of).collect();
    // The largest come first, so that the threads end a level together.
    stars.sort_by(|one, other| other.links.cmp(&one.links));

    let batch = |stars: &[Star]| {
        let corners = 0..stars[0].rims.len();
        let of_corner = |corner| {
            stars
                .iter()
                .map(move |star: &Star| -> HalfEdge { star.rims[corner] })
        };
        Batch {
            pattern: patterns.of(&stars[0].links),
            vertices: of_corner(0).map(|rim| mesh.apex(rim)).collect(),
            rims: corners.flat_map(of_corner).collect(),
            factors: None,
        }
    };
    let alike = stars.chunk_by(|one, other| one.links == other.links);
    alike
        .flat_map(|stars| stars.chunks(width))
        .map(batch)
        .collect()
}

/// One copy of each.
#[derive(Default)]
struct Patterns(Mutex<BTreeMap<Links, Arc<Pattern>>>);

impl Patterns {
    fn of(&self, links: &Links) -> Arc<Pattern> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let new = || Arc::new(Pattern::new(links));
        known.entry(links.clone()).or_insert_with(new).clone()
    }
}
