//! A surface as one watertight mesh, for other programs and for contours.

use crate::analysis::display::tessellation::Tessellation;
use crate::analysis::{Quantity, Sample};
use crate::math::bezier::powers;
use crate::math::lattice::{FINEST, lattice};
use crate::math::{Bary, Bounds, CYCLIC, Jet2, combine};
use crate::mesh::mask::Facets;
use crate::mesh::{HalfEdge, Mesh, TriangleId};
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::{Result, limits};
use glam::DVec3;
use rayon::prelude::*;
use std::collections::{HashMap, HashSet};

/// About how many triangles a mesh gets by default, and the most steps along an edge for that.
const USUAL_TRIANGLES: usize = 200_000;
const MOST_USUAL_STEPS: usize = 32;

/// About how many points are sampled between two looks at the progress.
const BATCH: usize = 200_000;

/// A solid's floor lies this share of its height below its lowest point.
const FLOOR_DEPTH: f64 = 0.05;
/// Pieces of a solid that touch are drawn back by this share of a small triangle. Single precision
/// still shows it.
const PARTING: f64 = 0.01;

/// Triangles that share their vertices, in the user's units.
#[derive(Default)]
pub struct IndexedMesh {
    pub points: Vec<DVec3>,
    /// A field at each point.
    pub values: Vec<f64>,
    /// Empty, or for each point how far rounding alone can have moved the field.
    pub roundings: Vec<f64>,
    pub triangles: Vec<[u32; 3]>,
}

/// The mesh that the user asks for.
#[derive(Clone, Copy)]
pub struct MeshRequest {
    pub field: Quantity,
    /// Along each edge of the data's mesh.
    pub steps: Option<usize>,
    /// Whether to close a surface with walls and a floor.
    pub is_solid: bool,
    /// Of a volume's isosurface.
    pub level: Option<f64>,
}

pub fn default_steps(surface: &Surface) -> usize {
    let per_triangle = USUAL_TRIANGLES / surface.data.mesh.triangles.len();
    per_triangle.isqrt().clamp(1, MOST_USUAL_STEPS)
}

impl IndexedMesh {
    /// A drawn relief, with its heights as the field. Its pieces share the very places of the
    /// vertices between them.
    pub fn of_layer(layer: &Tessellation) -> Self {
        let mut indexed_mesh = Self::default();
        let mut known = HashMap::with_capacity(layer.vertex_count());
        for chunk in &layer.chunks {
            let mut numbers = Vec::new();
            for vertex in &chunk.vertices {
                let [x, y, _] = vertex.position.map(f32::to_bits);
                numbers.push(*known.entry([x, y]).or_insert_with(|| {
                    let position = DVec3::from(vertex.position.map(f64::from));
                    indexed_mesh
                        .points
                        .push(layer.origin + position * layer.unit);
                    indexed_mesh.points.len() as u32 - 1
                }));
            }
            let renumbered = |corners: &[u32; 3]| corners.map(|corner| numbers[corner as usize]);
            indexed_mesh
                .triangles
                .extend(chunk.triangles.iter().map(renumbered));
        }
        indexed_mesh.values = indexed_mesh.points.iter().map(|point| point.z).collect();
        indexed_mesh
    }

    /// Cuts each edge of the mesh into `steps`. The data's own points come first.
    pub fn new(
        surface: &Surface,
        steps: usize,
        field: Quantity,
        progress: &Progress,
    ) -> Result<Self> {
        let mut mesh = Self::sampled(surface, steps, field, progress)?;
        if !field.is_in_sample() {
            let sites = mesh.points.iter().map(|point| point.truncate());
            mesh.values = surface.at_sites(field, sites, progress)?;
        }
        Ok(mesh)
    }

    fn sampled(
        surface: &Surface,
        steps: usize,
        field: Quantity,
        progress: &Progress,
    ) -> Result<Self> {
        let mesh = &surface.data.mesh;
        ensure!(
            (1..=FINEST).contains(&steps),
            Argument,
            "each edge can be cut into 1 to {FINEST} steps, not {steps}"
        );
        let triangle_count = mesh.triangles.len() * steps * steps;
        ensure!(
            triangle_count <= limits::MESH_TRIANGLES,
            Limit,
            "the mesh would have {triangle_count} triangles; the limit is {}",
            limits::MESH_TRIANGLES
        );
        let numbering = Numbering {
            mesh,
            edges: mesh.edges().collect(),
            steps,
        };
        let mut indexed_mesh = Self {
            points: vec![DVec3::ZERO; numbering.total()],
            values: vec![0.0; numbering.total()],
            roundings: Vec::new(),
            triangles: Vec::with_capacity(triangle_count),
        };
        let lattice = lattice(steps);
        let ids: Vec<_> = mesh.ids().collect();
        let batches = ids.chunks(1 + BATCH / lattice.points.len());
        progress.stage("Meshing the surface", batches.len())?;
        for batch in batches {
            let sample = |&id| sample_triangle(surface, id, &lattice.points, field);
            let sampled: Vec<_> = batch.par_iter().map(sample).collect();
            for (&id, samples) in batch.iter().zip(sampled) {
                indexed_mesh.add(&samples, &numbering.of_triangle(id), &lattice.triangles);
            }
            progress.step()?;
        }
        Ok(indexed_mesh)
    }

    /// What the surface's mask and longest edge leave of it. The new points lie on the old
    /// triangles.
    pub fn covered(self, surface: &Surface) -> Self {
        #[derive(Clone, Copy)]
        struct Corner {
            position: DVec3,
            value: f64,
            rounding: f64,
        }

        let data = &surface.measured;
        let Some(mask) = &surface.measured.mask else {
            return self;
        };
        let corner = |index: usize| Corner {
            position: self.points[index],
            value: self.values[index],
            rounding: self.roundings.get(index).copied().unwrap_or_default(),
        };
        let site = |corner: &Corner| data.frame.local_xy(corner.position.truncate());
        let mix = |corners: [Corner; 3], b: Bary| Corner {
            position: combine(&corners.map(|corner| corner.position), b),
            value: combine(&corners.map(|corner| corner.value), b),
            rounding: combine(&corners.map(|corner| corner.rounding), b),
        };
        let whole = Facets {
            points: (0..self.points.len()).map(corner).collect(),
            triangles: self.triangles,
        };
        let Facets { points, triangles } = mask.cut(whole, data.mesh.tolerance, site, mix);
        Self {
            points: points.iter().map(|corner| corner.position).collect(),
            values: points.iter().map(|corner| corner.value).collect(),
            roundings: points.iter().map(|corner| corner.rounding).collect(),
            triangles,
        }
    }

    /// Adds the small `triangles` of one lattice, whose points have these `numbers` in the whole.
    fn add(&mut self, samples: &[MeshPoint], numbers: &[usize], triangles: &[[u32; 3]]) {
        for (&number, sample) in numbers.iter().zip(samples) {
            self.points[number] = sample.position;
            self.values[number] = sample.value;
        }
        let renumbered = |corners: &[u32; 3]| corners.map(|corner| numbers[corner as usize] as u32);
        self.triangles.extend(triangles.iter().map(renumbered));
    }

    /// The edges that have a triangle on one side only, each with the surface on its left.
    pub fn border(&self) -> Vec<[u32; 2]> {
        let sides = || {
            self.triangles
                .iter()
                .flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]])
        };
        let all: HashSet<_> = sides().collect();
        sides().filter(|&[a, b]| !all.contains(&[b, a])).collect()
    }

    /// Where pieces touch in a point alone, their walls would share an edge. All but the first get
    /// points of their own, a little way into them, since an STL file tells points apart by place.
    fn part_touching_pieces(&mut self) {
        let mut border = self.border();
        border.sort_unstable();
        let at_one_point = border.chunk_by(|[one, _], [other, _]| one == other);
        let fans: Vec<_> = at_one_point.flat_map(|sides| &sides[1..]).collect();
        let shared: HashSet<_> = fans.iter().map(|&&[point, _]| point).collect();
        // For each side that starts at such a point, its place among the corners of all triangles.
        let mut corner_of = HashMap::new();
        for (triangle, corners) in self.triangles.iter().enumerate() {
            for [i, j, _] in CYCLIC {
                if shared.contains(&corners[i]) {
                    corner_of.insert([corners[i], corners[j]], 3 * triangle + i);
                }
            }
        }
        for &[point, mut next] in fans {
            let own = self.points.len() as u32;
            let mut inwards = Vec::new();
            // Round the point, from one border of the piece to its other.
            while let Some(corner) = corner_of.remove(&[point, next]) {
                let corners = &mut self.triangles[corner / 3];
                let last = corners[(corner + 2) % 3];
                corners[corner % 3] = own;
                inwards.push(self.points[next as usize].midpoint(self.points[last as usize]));
                next = last;
            }
            let place = self.points[point as usize];
            let goal = inwards.get(inwards.len() / 2).unwrap_or(&place);
            self.points.push(place.lerp(*goal, PARTING));
            self.values.push(self.values[point as usize]);
        }
    }

    /// Adds walls and a flat floor a little below the lowest point, so that it encloses a solid.
    pub fn close(&mut self) {
        self.part_touching_pieces();
        let bounds = Bounds::of(self.points.iter().copied());
        let is_flat = bounds.size().z <= 0.0;
        let height = if is_flat {
            bounds.extent()
        } else {
            bounds.size().z
        };
        let floor = bounds.min.z - FLOOR_DEPTH * height;
        let border = self.border();

        // The floor is a copy of the surface, pressed flat and facing down.
        let top_points = self.points.len();
        let below = |point: u32| point + top_points as u32;
        self.points.extend_from_within(..);
        self.values.extend_from_within(..);
        for point in &mut self.points[top_points..] {
            point.z = floor;
        }
        for index in 0..self.triangles.len() {
            let [a, b, c] = self.triangles[index];
            self.triangles.push([a, c, b].map(below));
        }
        for [a, b] in border {
            self.triangles.push([b, a, below(a)]);
            self.triangles.push([b, below(a), below(b)]);
        }
    }
}

struct MeshPoint {
    position: DVec3,
    value: f64,
}

fn sample_triangle(
    surface: &Surface,
    id: TriangleId,
    points: &[Bary],
    field: Quantity,
) -> Vec<MeshPoint> {
    let data = &surface.data;
    let triangle = data.mesh.triangle(id);
    let mut jets = vec![Jet2::NAN; points.len()];
    surface.patch(id).jets(points, &mut jets);
    let sample = |(&b, mut jet): (&Bary, Jet2)| {
        jet.value = surface.report.signed(jet.value);
        let at = triangle.at(b);
        MeshPoint {
            position: data.frame.user_xy(at).extend(jet.value),
            value: Sample::on_surface(data, at, jet).value(field),
        }
    };
    points.iter().zip(jets).map(sample).collect()
}

/// Gives a lattice point the same number in every triangle that has it: first come the mesh's
/// vertices, then the points inside its edges, then those inside its triangles.
struct Numbering<'a> {
    mesh: &'a Mesh,
    /// The lesser side of each edge, in rising order.
    edges: Vec<HalfEdge>,
    steps: usize,
}

impl Numbering<'_> {
    fn first_on_edge(&self, edge: usize) -> usize {
        self.mesh.sites.len() + edge * (self.steps - 1)
    }

    fn first_inside(&self, triangle: usize) -> usize {
        let per_triangle = (self.steps - 1) * self.steps.saturating_sub(2) / 2;
        self.first_on_edge(self.edges.len()) + triangle * per_triangle
    }

    fn total(&self) -> usize {
        self.first_inside(self.mesh.triangles.len())
    }

    /// The point that lies `step` steps from the start of a side.
    fn on_side(&self, side: HalfEdge, step: usize) -> usize {
        if let Some(twin) = self.mesh.twin(side).filter(|&twin| twin < side) {
            return self.on_side(twin, self.steps - step);
        }
        let edge = self.edges.partition_point(|&other| other < side);
        self.first_on_edge(edge) + step - 1
    }

    /// In the order of the lattice's points.
    fn of_triangle(&self, id: TriangleId) -> Vec<usize> {
        let mut next_inside = self.first_inside(id.index());
        let number = |powers: [usize; 3]| {
            if let Some(corner) = powers.iter().position(|&power| power == self.steps) {
                return self.mesh.triangles[id][corner].index();
            }
            // Side i runs from corner j to corner k.
            if let Some([i, _, k]) = CYCLIC.into_iter().find(|&[i, _, _]| powers[i] == 0) {
                return self.on_side(id.side(i), powers[k]);
            }
            next_inside += 1;
            next_inside - 1
        };
        powers(self.steps).map(number).collect()
    }
}
