//! Triangles for the GPU, whose vertices carry the exact gradient and Hessian.
//!
//! Each polynomial piece gets its own vertices, so a jump in curvature shows as a sharp seam. Each edge is cut by
//! its length alone, so its two sides agree and no crack opens.

use crate::Result;
use crate::analysis::lattice::{FINEST, lattice};
use crate::analysis::{Field, Grid, Sample};
use crate::math::bezier::slot;
use crate::math::{Bary, Bounds, CYCLIC, Jet2, combine};
use crate::mesh::triangle::clipped;
use crate::mesh::{Triangle, TriangleId};
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::schemes::patch::{CORNERS, Patch, Split};
use glam::{DVec2, DVec3};
use rayon::prelude::*;

named_enum! {
    /// What a pane draws as its surface.
    #[derive(Default)]
    Relief {
        #[default]
        Surface = "surface": "The interpolant",
        Function = "function": "The function itself",
        Error = "error": "The error as a surface, magnified",
        AbsoluteError = "absolute-error": "The size of the error as a surface, magnified",
        Exaggerated = "function-plus-error": "The function plus the magnified error",
    }
}

/// What a vertex carries beside its derivatives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extra {
    Nothing,
    Error,
    Quality,
}

#[repr(C)]
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Vertex {
    /// This and the derivatives are in the tessellation's own units.
    pub position: [f32; 3],
    pub gradient: [f32; 2],
    pub hessian: [f32; 3],
    pub extra: f32,
    /// Two barycentric coordinates in the mesh's triangle, and two in the piece: the shader draws edges from them.
    pub coordinates: [f32; 4],
}

/// Small enough for one buffer on any adapter.
#[derive(Default)]
pub struct Chunk {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[u32; 3]>,
}

pub struct Tessellation {
    pub chunks: Vec<Chunk>,
    /// A vertex's position in the user's units is `origin + position * unit`.
    pub origin: DVec3,
    pub unit: DVec3,
    /// The part of the plane that it covers, in the user's units.
    pub window: Bounds,
}

#[derive(Clone, Copy)]
pub struct Tessellator<'a> {
    pub surface: &'a Surface,
    /// Stands for the function: the error is then the difference between two surfaces.
    pub against: Option<&'a Surface>,
    pub relief: Relief,
    pub magnify: f64,
    pub extra: Extra,
    /// In the user's units.
    pub window: Bounds,
    /// About how many vertices to make.
    pub budget: usize,
}

/// A tessellator with its window and units worked out.
struct Worker<'a> {
    plan: Tessellator<'a>,
    window: Bounds,
    centre: DVec2,
    datum: f64,
    per_height: f64,
}

struct Part {
    piece: usize,
    whole: Triangle,
    /// In the piece's coordinates, unless it is all of the piece.
    corners: Option<[Bary; 3]>,
    weights: [f64; 3],
}

impl Tessellator<'_> {
    pub fn run(self, progress: &Progress) -> Result<Tessellation> {
        let data = &self.surface.data;
        let window = data.frame.local_bounds(self.window);
        let datum = if matches!(self.relief, Relief::Error | Relief::AbsoluteError) {
            0.0
        } else {
            data.range[0]
        };
        let worker = Worker {
            plan: self,
            window,
            centre: window.centre().truncate(),
            datum,
            per_height: 1.0 / data.value_unit(),
        };
        let ids = data.mesh.within(&window);
        let pieces = ids
            .first()
            .map_or(1, |&id| self.surface.patch(id).split.pieces());
        let chunks = if 3 * ids.len() * pieces > 2 * self.budget {
            worker.resampled(progress)?
        } else {
            let density = worker.density(&ids);
            let groups = ids.par_chunks(ids.len().div_ceil(8 + self.budget / 100_000).max(1));
            progress.stage("Tessellating", groups.len())?;
            groups
                .map(|ids| worker.chunk(ids, density, progress))
                .collect::<Result<_>>()?
        };
        let origin = data.frame.user_xy(worker.centre).extend(datum);
        Ok(Tessellation {
            chunks,
            origin,
            unit: data.frame.unit.with_z(data.value_unit()),
            window: self.window,
        })
    }
}

/// Small triangles hold as much detail as large ones, so the steps grow more slowly than the length.
fn weight(length: f64) -> f64 {
    length.sqrt() * length.sqrt().sqrt()
}

fn level(weight: f64, density: f64) -> usize {
    ((weight * density) as usize + 1).min(FINEST)
}

impl Worker<'_> {
    /// The density that about fills the budget, from a sample of the triangles.
    fn density(&self, ids: &[TriangleId]) -> f64 {
        let (sample, mut weights) = (ids.iter().step_by(1 + ids.len() / 150), Vec::new());
        let wanted = self.plan.budget as f64 * sample.len() as f64 / ids.len() as f64;
        for patch in sample.map(|&id| self.plan.surface.patch(id)) {
            self.parts(&patch, |part| {
                weights.push(part.weights.into_iter().fold(0.0, f64::max))
            });
        }
        let mut range = [1e-2_f64, 1e9];
        for _ in 0..12 {
            let middle = (range[0] * range[1]).sqrt();
            let vertices: usize = weights
                .iter()
                .map(|&weight| slot(level(weight, middle) + 1, 0))
                .sum();
            range[usize::from(vertices as f64 > wanted)] = middle;
        }
        range[0]
    }

    fn chunk(&self, ids: &[TriangleId], density: f64, progress: &Progress) -> Result<Chunk> {
        let room = self.plan.budget / 7;
        let mut chunk = Chunk {
            vertices: Vec::with_capacity(room),
            triangles: Vec::with_capacity(3 * room / 2),
        };
        let (mut points, mut jets) = (Vec::new(), Vec::new());
        for &id in ids {
            let patch = self.plan.surface.patch(id);
            self.parts(&patch, |part| {
                self.add(&patch, part, density, (&mut points, &mut jets), &mut chunk)
            });
            progress.check()?;
        }
        progress.step()?;
        Ok(chunk)
    }

    fn clip(&self, piece: &Triangle) -> Vec<Bary> {
        let walls = [0, 1].into_iter().flat_map(|axis| {
            [
                (axis, self.window.min[axis], 1.0),
                (axis, self.window.max[axis], -1.0),
            ]
        });
        let polygon = walls.fold(
            CORNERS.map(DVec3::from).to_vec(),
            |polygon, (axis, wall, sign)| {
                clipped(
                    &polygon,
                    |b| sign * (piece.at(b.into())[axis] - wall),
                    DVec3::lerp,
                )
            },
        );
        polygon.into_iter().map(Into::into).collect()
    }

    /// Visits each piece of a patch, or the triangles that make up what the window leaves of it.
    fn parts(&self, patch: &Patch, mut visit: impl FnMut(Part)) {
        let bounds = patch.triangle.bounds();
        for piece in 0..patch.split.pieces() {
            let whole = patch.piece(piece);
            if bounds.intersection(self.window) == bounds {
                visit(Part {
                    piece,
                    whole,
                    corners: None,
                    weights: whole.lengths().map(weight),
                });
                continue;
            }
            let polygon = self.clip(&whole);
            for corners in (2..polygon.len()).map(|k| [polygon[0], polygon[k - 1], polygon[k]]) {
                let weights = Triangle(corners.map(|b| whole.at(b))).lengths().map(weight);
                visit(Part {
                    piece,
                    whole,
                    corners: Some(corners),
                    weights,
                });
            }
        }
    }

    fn add(
        &self,
        patch: &Patch,
        part: Part,
        density: f64,
        (points, jets): (&mut Vec<Bary>, &mut Vec<Jet2>),
        chunk: &mut Chunk,
    ) {
        let Part {
            piece,
            whole,
            corners: part,
            weights,
        } = part;
        let levels = weights.map(|weight| level(weight, density));
        let steps = levels[0].max(levels[1]).max(levels[2]);
        points.clear();
        points.extend_from_slice(&lattice(steps).points);
        // On a side with fewer steps, the lattice's points move to the nearest of that side's own.
        for [i, j, k] in CYCLIC.into_iter().filter(|order| levels[order[0]] < steps) {
            for step in 1..steps {
                let mut powers = [0; 3];
                (powers[j], powers[k]) = (steps - step, step);
                let t = ((2 * step * levels[i] + steps) / (2 * steps)) as f64 / levels[i] as f64;
                let point = &mut points[slot(powers[1], powers[2])];
                (point[j], point[k]) = (1.0 - t, t);
            }
        }
        if let Some(part) = part {
            points
                .iter_mut()
                .for_each(|b| *b = combine(&part.map(DVec3::from), *b).into());
        }
        jets.resize(points.len(), Jet2::NAN);
        patch.piece_jets(piece, points, jets);
        let first = chunk.vertices.len() as u32;
        let corners = patch.split.corners(piece).map(|b| DVec2::new(b[1], b[2]));
        let is_split = !matches!(patch.split, Split::Whole);
        chunk
            .vertices
            .extend(points.iter().zip(jets.iter()).map(|(&b, jet)| {
                let (outer, inner) = (
                    combine(&corners, b),
                    if is_split {
                        [b[1] as f32, b[2] as f32]
                    } else {
                        [1.0; 2]
                    },
                );
                self.vertex(
                    whole.at(b),
                    jet,
                    [outer.x as f32, outer.y as f32, inner[0], inner[1]],
                )
            }));
        if self.plan.extra == Extra::Quality {
            let quality = patch.triangle.quality() as f32;
            chunk.vertices[first as usize..]
                .iter_mut()
                .for_each(|vertex| vertex.extra = quality);
        }
        chunk.triangles.extend(
            lattice(steps)
                .triangles
                .iter()
                .map(|t| [t[0] + first, t[1] + first, t[2] + first]),
        );
    }

    #[inline(always)]
    fn vertex(&self, at: DVec2, jet: &Jet2, coordinates: [f32; 4]) -> Vertex {
        let is_plain = self.plan.relief == Relief::Surface && self.plan.extra != Extra::Error;
        let (shown, error) = if is_plain {
            (*jet, 0.0)
        } else {
            self.plan.shown(at, *jet)
        };
        let scaled = |part: f64| (part * self.per_height) as f32;
        Vertex {
            position: [
                (at.x - self.centre.x) as f32,
                (at.y - self.centre.y) as f32,
                scaled(shown.value - self.datum),
            ],
            gradient: [scaled(shown.gradient[0]), scaled(shown.gradient[1])],
            hessian: [
                scaled(shown.hessian[0]),
                scaled(shown.hessian[1]),
                scaled(shown.hessian[2]),
            ],
            extra: scaled(error),
            coordinates,
        }
    }

    /// With more pieces than the budget allows, each smaller than a pixel or two, a regular grid stands for them.
    fn resampled(&self, progress: &Progress) -> Result<Vec<Chunk>> {
        let aspect = (self.window.size().x / self.window.size().y).clamp(1e-3, 1e3);
        let size = [aspect, 1.0 / aspect]
            .map(|ratio| ((self.plan.budget as f64 * ratio).sqrt() as usize).max(2));
        let (surface, width) = (self.plan.surface, size[0]);
        let vertex = |at, jet: Jet2| self.vertex(at, &jet, [0.3, 0.3, 1.0, 1.0]);
        let only_border = |jet: Jet2| {
            if surface.data.outside == crate::mesh::Outside::Nan {
                jet
            } else {
                Jet2::NAN
            }
        };
        let vertices = Grid::new(self.plan.window, &size)?.rasterise(
            surface,
            Jet2::NAN,
            Patch::jets,
            only_border,
            vertex,
            progress,
        )?;
        let band = |first: usize| {
            let vertices = vertices[first * width..size[1].min(first + 129) * width].to_vec();
            let cells = (0..vertices.len() - width).filter(|k| k % width + 1 < width);
            let halves =
                cells.flat_map(|k| [[k, k + 1, k + width + 1], [k, k + width + 1, k + width]]);
            let triangles = halves
                .filter(|t| t.iter().all(|&k| vertices[k].position[2].is_finite()))
                .map(|t| t.map(|k| k as u32));
            Chunk {
                triangles: triangles.collect(),
                vertices,
            }
        };
        Ok((0..size[1] - 1)
            .into_par_iter()
            .step_by(128)
            .map(band)
            .collect())
    }
}

impl Tessellator<'_> {
    /// The jet of the relief and the error, from the surface's own jet at a point in local coordinates.
    #[inline(never)]
    pub fn shown(&self, at: DVec2, jet: Jet2) -> (Jet2, f64) {
        let truth = match (self.against, &self.surface.data.function) {
            (Some(other), _) => other.local_jet(at),
            (None, Some(function)) if self.relief == Relief::Surface => {
                Jet2::constant(function.eval_xy(at.into()))
            }
            (None, Some(function)) => function.jet(at),
            (None, None) => Jet2::NAN,
        };
        let error = jet - truth;
        let shown = match self.relief {
            Relief::Surface => jet,
            Relief::Function => truth,
            Relief::Error => error * self.magnify,
            Relief::AbsoluteError => error * (self.magnify * error.value.signum()),
            Relief::Exaggerated => truth + error * self.magnify,
        };
        (shown, error.value)
    }
}

impl Tessellation {
    pub fn vertex_count(&self) -> usize {
        self.chunks.iter().map(|chunk| chunk.vertices.len()).sum()
    }

    fn field(&self, vertex: &Vertex, field: Field) -> f64 {
        let jet = Jet2 {
            value: vertex.position[2].into(),
            gradient: vertex.gradient.map(f64::from),
            hessian: vertex.hessian.map(f64::from),
        };
        let jet =
            (jet * self.unit.z + self.origin.z).stretched(self.unit.truncate().recip().into());
        if field == Field::Error {
            f64::from(vertex.extra) * self.unit.z
        } else {
            Sample::flat(jet, f64::NAN).get(field)
        }
    }

    /// The least and the greatest height.
    pub fn heights(&self) -> [f64; 2] {
        let vertices = self.chunks.iter().flat_map(|chunk| &chunk.vertices);
        crate::math::span(vertices.map(|vertex| vertex.position[2].into()))
            .map(|end| end * self.unit.z + self.origin.z)
    }

    /// A few thousand values of a field, each with the area that it stands for.
    pub fn weighted_values(&self, field: Field) -> Vec<(f64, f64)> {
        let stride = (self.vertex_count() / 4000) | 1;
        let sample = |chunk: &'_ Chunk| -> Vec<_> {
            let triangles = chunk
                .triangles
                .iter()
                .step_by(stride)
                .map(|t| t.map(|k| &chunk.vertices[k as usize]));
            let area = |t: [&Vertex; 3]| {
                Triangle(t.map(|v| DVec2::new(v.position[0].into(), v.position[1].into()))).area()
            };
            triangles
                .enumerate()
                .map(|(k, t)| (self.field(t[k % 3], field), area(t).abs()))
                .collect()
        };
        self.chunks
            .iter()
            .flat_map(sample)
            .filter(|entry| entry.0.is_finite())
            .collect()
    }
}
