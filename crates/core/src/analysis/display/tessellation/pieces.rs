//! Subdivides each polynomial piece, or each rational patch, on its own.
//!
//! Pieces share no vertex, so a jump in curvature shows as a sharp seam. The number of steps along
//! an edge depends on its length alone, so its two sides agree and no crack opens.

use super::output::Chunk;
use super::vertex::{Vertex, VertexMaker, are_fit};
use crate::Result;
use crate::math::bezier::{ordinates, slot};
use crate::math::lattice::{FINEST, lattice};
use crate::math::{Bary, Bounds, CYCLIC, Jet2, combine};
use crate::mesh::triangle::clipped;
use crate::mesh::{Triangle, TriangleId};
use crate::progress::Progress;
use crate::schemes::patch::{CORNERS, Patch, Split};
use glam::{DVec2, DVec3};
use rayon::prelude::*;
use std::sync::Arc;

/// An edit remakes only the chunks that it touches, so there is one for about so many triangles,
/// within these limits. There is one more for each so many vertices of the budget.
const TRIANGLES_IN_A_CHUNK: usize = 128;
const FEWEST_CHUNKS: usize = 8;
const MOST_CHUNKS: usize = 64;
const VERTICES_PER_FURTHER_CHUNK: usize = 100_000;
/// About how many triangles are looked at to choose the density.
const SAMPLED_TRIANGLES: usize = 150;
/// The search for the density starts from these, and halves their logarithmic gap so many times.
/// That leaves it within 1%.
const DENSITIES: [f64; 2] = [1e-2, 1e9];
const BISECTIONS: usize = 12;

/// The triangles in the window, cut into a run for each chunk.
pub struct Runs {
    /// In rising order.
    ids: Vec<TriangleId>,
    length: usize,
    /// The steps to a unit of [`weight`].
    density: f64,
}

impl Runs {
    pub fn new(maker: &VertexMaker, ids: Vec<TriangleId>) -> Self {
        let for_edits = (ids.len() / TRIANGLES_IN_A_CHUNK).clamp(FEWEST_CHUNKS, MOST_CHUNKS);
        let chunks = for_edits + maker.plan.budget / VERTICES_PER_FURTHER_CHUNK;
        Self {
            length: ids.len().div_ceil(chunks).max(1),
            density: density(maker, &ids),
            ids,
        }
    }

    pub fn chunks(&self, maker: &VertexMaker, progress: &Progress) -> Result<Vec<Arc<Chunk>>> {
        let runs = self.ids.par_chunks(self.length).with_max_len(1);
        progress.stage("Tessellating", runs.len())?;
        runs.map(|ids| self.chunk(maker, ids, progress)).collect()
    }

    /// The chunks from `before` a local fit, less the triangles that it replaces, and one for its own.
    pub fn mended_chunks(
        &self,
        maker: &VertexMaker,
        before: &[Arc<Chunk>],
        progress: &Progress,
    ) -> Result<Vec<Arc<Chunk>>> {
        let surface = maker.plan.surface;
        let stays = |id: &TriangleId| surface.replaced().binary_search(id).is_err();
        let remesh = |(run, chunk): (&[TriangleId], &Arc<Chunk>)| {
            if run.iter().all(stays) {
                return Ok(chunk.clone());
            }
            let left: Vec<_> = run.iter().copied().filter(stays).collect();
            self.chunk(maker, &left, progress)
        };
        let inserted: Vec<_> = surface.inserted_within(&maker.window).collect();
        let of_graft = rayon::iter::once(&inserted).map(|ids| self.chunk(maker, ids, progress));
        let runs = self.ids.par_chunks(self.length).with_max_len(1);
        runs.zip(before).map(remesh).chain(of_graft).collect()
    }

    fn chunk(
        &self,
        maker: &VertexMaker,
        ids: &[TriangleId],
        progress: &Progress,
    ) -> Result<Arc<Chunk>> {
        // A little more than an even share, so that the lists seldom have to grow.
        let share = maker.plan.budget * ids.len() / self.ids.len().max(1);
        let builder = ChunkBuilder::new(maker, self.density, share + share / 4);
        Ok(Arc::new(builder.build(ids, progress)?.covered(maker)))
    }
}

/// An edge's claim to steps: its length to the power 3/4. Small triangles hold as much detail as
/// large ones, so the steps grow more slowly than the length.
fn weight(length: f64) -> f64 {
    length.sqrt() * length.sqrt().sqrt()
}

/// The steps along an edge. `density` is the steps to a unit of weight.
fn steps_for(weight: f64, density: f64) -> usize {
    ((weight * density) as usize + 1).min(FINEST)
}

/// The density that about fills the budget.
fn density(maker: &VertexMaker, ids: &[TriangleId]) -> f64 {
    let sample = ids.iter().step_by(1 + ids.len() / SAMPLED_TRIANGLES);
    let sample_budget = maker.plan.budget as f64 * sample.len() as f64 / ids.len() as f64;
    let mut heaviest_sides = Vec::new();
    for &id in sample {
        visit_parts(&maker.plan.surface.patch(id), maker.window, |part| {
            heaviest_sides.push(part.weights.into_iter().fold(0.0, f64::max));
        });
    }
    let vertices_at = |density: f64| -> usize {
        let steps = heaviest_sides.iter().map(|&side| steps_for(side, density));
        steps.map(ordinates).sum()
    };

    let [mut low, mut high] = DENSITIES;
    for _ in 0..BISECTIONS {
        let middle = (low * high).sqrt();
        if vertices_at(middle) as f64 > sample_budget {
            high = middle;
        } else {
            low = middle;
        }
    }
    low
}

/// A triangle to subdivide: a piece of a patch, or some of what the window leaves of one.
struct Part {
    piece: usize,
    /// All of that piece, in local coordinates.
    outline: Triangle,
    /// The part's corners in the piece, unless it is all of it.
    corners: Option<[Bary; 3]>,
    /// Of the part's sides, each opposite its corner.
    weights: [f64; 3],
}

fn visit_parts(patch: &Patch, window: Bounds, mut visit: impl FnMut(Part)) {
    let bounds = patch.triangle.bounds();
    let is_inside = bounds.intersection(window) == bounds;
    for piece in 0..patch.split.pieces() {
        let outline = patch.piece(piece);
        let part = |corners, shape: Triangle| Part {
            piece,
            outline,
            corners,
            weights: shape.lengths().map(weight),
        };
        if is_inside {
            visit(part(None, outline));
            continue;
        }
        let polygon = clip(&outline, window);
        for k in 2..polygon.len() {
            let corners = [polygon[0], polygon[k - 1], polygon[k]];
            visit(part(
                Some(corners),
                Triangle(corners.map(|b| outline.at(b))),
            ));
        }
    }
}

/// The convex polygon that the window leaves of a triangle, in the triangle's coordinates.
fn clip(triangle: &Triangle, window: Bounds) -> Vec<Bary> {
    let mut polygon = CORNERS.map(DVec3::from).to_vec();
    for axis in 0..2 {
        let coordinate = |b: DVec3| triangle.at(b.into())[axis];
        polygon = clipped(&polygon, |b| coordinate(b) - window.min[axis], DVec3::lerp);
        polygon = clipped(&polygon, |b| window.max[axis] - coordinate(b), DVec3::lerp);
    }
    polygon.into_iter().map(Into::into).collect()
}

/// Gives one side of a lattice fewer steps than the rest. Each point on it moves to the nearest end
/// of a coarser step, which flattens some triangles and keeps the lattice's connections.
///
/// The side runs from corner `j` to corner `k`.
fn coarsen_side(points: &mut [Bary], [j, k]: [usize; 2], steps: usize, side_steps: usize) {
    for step in 1..steps {
        // step · side_steps / steps, rounded.
        let nearest = (2 * step * side_steps + steps) / (2 * steps);
        let t = nearest as f64 / side_steps as f64;
        let mut powers = [0; 3];
        powers[j] = steps - step;
        powers[k] = step;
        let point = &mut points[slot(powers[1], powers[2])];
        point[j] = 1.0 - t;
        point[k] = t;
    }
}

struct ChunkBuilder<'a> {
    maker: &'a VertexMaker<'a>,
    density: f64,
    vertices: Vec<Vertex>,
    triangles: Vec<[u32; 3]>,
    may_have_gaps: bool,
    /// The points of the part in hand, in its piece's coordinates, and the jets there.
    points: Vec<Bary>,
    jets: Vec<Jet2>,
}

impl<'a> ChunkBuilder<'a> {
    fn new(maker: &'a VertexMaker<'a>, density: f64, room: usize) -> Self {
        Self {
            maker,
            density,
            vertices: Vec::with_capacity(room),
            triangles: Vec::with_capacity(3 * room / 2),
            may_have_gaps: false,
            points: Vec::new(),
            jets: Vec::new(),
        }
    }

    fn build(mut self, ids: &[TriangleId], progress: &Progress) -> Result<Chunk> {
        for &id in ids {
            let patch = self.maker.plan.surface.patch(id);
            visit_parts(&patch, self.maker.window, |part| self.add(&patch, &part));
            progress.check()?;
        }
        progress.step()?;
        if self.may_have_gaps {
            return Ok(Chunk::new(self.vertices, self.triangles));
        }
        Ok(Chunk::whole(self.vertices, self.triangles))
    }

    fn add(&mut self, patch: &Patch, part: &Part) {
        let steps = self.place_points(part);
        self.jets.resize(self.points.len(), Jet2::NAN);
        patch.piece_jets(part.piece, &self.points, &mut self.jets);

        let first = self.vertices.len() as u32;
        self.add_vertices(patch, part);
        let renumbered = |&[a, b, c]: &[u32; 3]| [first + a, first + b, first + c];
        let triangles = lattice(steps).triangles.iter().map(renumbered);
        self.triangles.extend(triangles);
    }

    /// Lays over the part the lattice that its longest side asks for. Returns its steps.
    fn place_points(&mut self, part: &Part) -> usize {
        let side_steps = part.weights.map(|weight| steps_for(weight, self.density));
        let steps = side_steps[0].max(side_steps[1]).max(side_steps[2]);
        self.points.clear();
        self.points.extend_from_slice(&lattice(steps).points);
        for [i, j, k] in CYCLIC {
            if side_steps[i] < steps {
                coarsen_side(&mut self.points, [j, k], steps, side_steps[i]);
            }
        }
        if let Some(corners) = part.corners {
            let corners = corners.map(DVec3::from);
            for point in &mut self.points {
                *point = combine(&corners, *point).into();
            }
        }
        steps
    }

    fn add_vertices(&mut self, patch: &Patch, part: &Part) {
        let maker = self.maker;
        let first = self.vertices.len();
        // One check of the whole part costs far less than one of each vertex.
        self.make_vertices(patch, part, |at, jet| maker.trusting_vertex(at, jet));
        if !are_fit(&self.vertices[first..]) {
            self.may_have_gaps = true;
            self.vertices.truncate(first);
            self.make_vertices(patch, part, |at, jet| maker.vertex(at, jet));
        }
        if let Some(error) = maker.derivative_error() {
            self.may_have_gaps = true;
            let inside = part.outline.centroid();
            let samples = self.points.iter().zip(&self.jets);
            for (vertex, (&b, &jet)) in self.vertices[first..].iter_mut().zip(samples) {
                maker.set_error(vertex, error, [part.outline.at(b), inside], jet);
            }
        }
        if let Some(quality) = maker.plan.extra_of(&patch.triangle) {
            for vertex in &mut self.vertices[first..] {
                vertex.set_extra(quality);
            }
        }
    }

    fn make_vertices(&mut self, patch: &Patch, part: &Part, make: impl Fn(DVec2, &Jet2) -> Vertex) {
        let last_two = |[_, v, w]: Bary| DVec2::new(v, w);
        let piece_in_triangle = patch.split.corners(part.piece).map(last_two);
        let is_split = !matches!(patch.split, Split::Whole);
        let vertex = |(&b, jet): (&Bary, &Jet2)| {
            let mut vertex = make(part.outline.at(b), jet);
            vertex.in_triangle = combine(&piece_in_triangle, b).as_vec2().into();
            if is_split {
                vertex.in_piece = last_two(b).as_vec2().into();
            }
            vertex
        };
        let samples = self.points.iter().zip(&self.jets);
        self.vertices.extend(samples.map(vertex));
    }
}
