//! Bezier triangles as B-spline faces that share their edges and vertices (ISO 10303-42).

use super::entities::{Entities, Id, List, Real};
use std::collections::{BTreeMap, HashMap};
use std::io;
use tripatch_core::analysis::products::bezier::PatchExport;
use tripatch_core::analysis::products::bezier::quadrilaterals::Conversion;
use tripatch_core::math::CYCLIC;
use tripatch_core::math::union_find::UnionFind;
use tripatch_core::mesh::edge_key;
use tripatch_core::points::VertexId;
use tripatch_core::progress::Progress;

/// A corner of a face.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Vertex {
    Corner(VertexId),
    Midpoint([VertexId; 2]),
    /// Of the patch with this index.
    Centroid(usize),
}

/// An edge that one face has used, and that another may.
struct FreeEdge {
    curve: Id,
    patch: usize,
}

struct Faces<'a, 'w> {
    entities: &'a mut Entities<'w>,
    degree: usize,
    vertices: HashMap<Vertex, Id>,
    /// By its start and its end.
    free_edges: HashMap<[Vertex; 2], FreeEdge>,
    /// Joins the patches that share an edge.
    parts: UnionFind,
}

/// A shell must be connected, so there is one for each part of the mesh.
pub fn shells(
    entities: &mut Entities,
    export: &PatchExport,
    progress: &Progress,
) -> io::Result<Vec<Id>> {
    let mesh = &export.mesh;
    let conversion = Conversion::new(mesh.degree);
    let mut faces = Faces {
        entities,
        degree: mesh.degree,
        vertices: HashMap::new(),
        free_edges: HashMap::new(),
        parts: UnionFind::new(mesh.triangles.len()),
    };
    let mut of_patches = Vec::with_capacity(3 * mesh.triangles.len());
    for (patch, (vertices, net)) in mesh.patches().enumerate() {
        let sites = vertices.map(|vertex| mesh.sites[vertex]);
        for [corner, next, previous] in CYCLIC {
            let mut points = Vec::new();
            for point in conversion.control_points(sites, net, corner) {
                let [x, y, z] = [point.x, point.y, point.z * export.ground.z_scale].map(Real);
                let entity = format_args!("CARTESIAN_POINT('',({x},{y},{z}))");
                points.push(faces.entities.add(entity)?);
            }
            let midpoint = |other| Vertex::Midpoint(edge_key([vertices[corner], vertices[other]]));
            let outline = [
                Vertex::Corner(vertices[corner]),
                midpoint(next),
                Vertex::Centroid(patch),
                midpoint(previous),
            ];
            of_patches.push(faces.face(patch, outline, &points)?);
        }
        progress.step().map_err(io::Error::other)?;
    }

    let mut parts = BTreeMap::<_, Vec<_>>::new();
    for (patch, own) in of_patches.chunks(3).enumerate() {
        parts
            .entry(faces.parts.root(patch))
            .or_default()
            .extend(own);
    }
    let shell = |faces: Vec<Id>| entities.add(format_args!("OPEN_SHELL('',{})", List(&faces)));
    parts.into_values().map(shell).collect()
}

impl Faces<'_, '_> {
    /// `outline` is counter-clockwise from u = v = 0. `points` are by u and then v.
    fn face(&mut self, patch: usize, outline: [Vertex; 4], points: &[Id]) -> io::Result<Id> {
        let n = self.degree;
        let order = n + 1;
        let rows: Vec<_> = points.chunks(order).map(List).collect();
        let surface = self.entities.add(format_args!(
            "B_SPLINE_SURFACE_WITH_KNOTS('',{n},{n},{},.UNSPECIFIED.,.F.,.F.,.F.,\
             ({order},{order}),({order},{order}),(0.,1.),(0.,1.),.UNSPECIFIED.)",
            List(&rows)
        ))?;

        let mut edges = Vec::with_capacity(4);
        for side in 0..4 {
            let point = |step: usize| {
                let [u, v] = [[step, 0], [n, step], [n - step, n], [0, n - step]][side];
                points[u * order + v]
            };
            let curve: Vec<_> = (0..order).map(point).collect();
            let ends = [outline[side], outline[(side + 1) % 4]];
            edges.push(self.oriented_edge(patch, ends, &curve)?);
        }

        let entities = &mut *self.entities;
        let edges = entities.add(format_args!("EDGE_LOOP('',{})", List(&edges)))?;
        let bound = entities.add(format_args!("FACE_OUTER_BOUND('',{edges},.T.)"))?;
        entities.add(format_args!("ADVANCED_FACE('',({bound}),{surface},.T.)"))
    }

    /// The second face on an edge runs along it the other way.
    fn oriented_edge(&mut self, patch: usize, ends: [Vertex; 2], points: &[Id]) -> io::Result<Id> {
        let [from, to] = ends;
        let (curve, is_forward) = match self.free_edges.remove(&[to, from]) {
            Some(other) => {
                self.parts.join(patch, other.patch);
                (other.curve, ".F.")
            }
            None => {
                let curve = self.edge_curve(ends, points)?;
                self.free_edges.insert(ends, FreeEdge { curve, patch });
                (curve, ".T.")
            }
        };
        let entity = format_args!("ORIENTED_EDGE('',*,*,{curve},{is_forward})");
        self.entities.add(entity)
    }

    fn edge_curve(&mut self, [from, to]: [Vertex; 2], points: &[Id]) -> io::Result<Id> {
        let n = self.degree;
        let order = n + 1;
        let from = self.vertex(from, points[0])?;
        let to = self.vertex(to, points[n])?;
        let curve = self.entities.add(format_args!(
            "B_SPLINE_CURVE_WITH_KNOTS('',{n},{},.UNSPECIFIED.,.F.,.F.,\
             ({order},{order}),(0.,1.),.UNSPECIFIED.)",
            List(points)
        ))?;
        let entity = format_args!("EDGE_CURVE('',{from},{to},{curve},.T.)");
        self.entities.add(entity)
    }

    fn vertex(&mut self, vertex: Vertex, point: Id) -> io::Result<Id> {
        if let Some(&known) = self.vertices.get(&vertex) {
            return Ok(known);
        }
        let id = self
            .entities
            .add(format_args!("VERTEX_POINT('',{point})"))?;
        self.vertices.insert(vertex, id);
        Ok(id)
    }
}
