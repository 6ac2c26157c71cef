//! The Delaunay triangulation, from spade.

use crate::Result;
use crate::data::VertexId;
use crate::math::Bounds;
use glam::DVec2;
use rayon::prelude::*;
use spade::handles::{DirectedEdgeHandle, FaceHandle, InnerTag};
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};
use std::collections::HashSet;

/// Sites to a block: few enough to stay in the cache, and enough that few of them lie on its rim.
const BLOCK: usize = 12_000;

#[derive(Clone, Copy)]
pub struct Site {
    pub at: DVec2,
    pub id: VertexId,
}

impl HasPosition for Site {
    type Scalar = f64;
    fn position(&self) -> Point2<f64> {
        Point2::new(self.at.x, self.at.y)
    }
}

pub fn load<T: Triangulation<Vertex = Site>>(sites: Vec<Site>) -> Result<T> {
    T::bulk_load(sites).map_err(|cause| error!("cannot triangulate the sites: {cause}"))
}

pub fn numbered(sites: &[DVec2]) -> Vec<Site> {
    sites
        .iter()
        .enumerate()
        .map(|(k, &at)| Site {
            at,
            id: VertexId::new(k),
        })
        .collect()
}

#[inline(always)]
fn corners<D, U, F>(face: FaceHandle<InnerTag, Site, D, U, F>) -> [Site; 3] {
    let edge = face.adjacent_edge();
    [
        *edge.from().data(),
        *edge.to().data(),
        *edge.prev().from().data(),
    ]
}

pub fn faces(triangulation: &impl Triangulation<Vertex = Site>) -> Vec<[VertexId; 3]> {
    triangulation
        .inner_faces()
        .map(|face| corners(face).map(|site| site.id))
        .collect()
}

/// No triangles if the sites are collinear.
pub fn triangulate(sites: &[DVec2]) -> Result<Vec<[VertexId; 3]>> {
    if sites.len() >= 4 * BLOCK
        && let Some(triangles) = in_blocks(sites, BLOCK)
    {
        return Ok(triangles);
    }
    Ok(faces(&load::<DelaunayTriangulation<Site>>(numbered(
        sites,
    ))?))
}

/// The triangles of a block that no site outside it can disturb, and what is left for later.
#[derive(Default)]
struct Block {
    settled: Vec<[VertexId; 3]>,
    /// Edges with a settled triangle on their left and none on their right.
    rim: Vec<[VertexId; 2]>,
    unsettled: Vec<Site>,
}

impl Block {
    /// No other site lies in `area`.
    fn new(sites: Vec<Site>, area: Bounds) -> Option<Self> {
        let mesh: DelaunayTriangulation<Site> = load(sites).ok()?;
        let (mut block, mut is_settled) = (Self::default(), vec![false; mesh.num_all_faces()]);
        for face in mesh.inner_faces() {
            let sites = corners(face);
            let [a, b, c] = [sites[0].at, sites[1].at, sites[2].at];
            let (u, v) = (b - a, c - a);
            let offset = (u.perp() * v.length_squared() - v.perp() * u.length_squared())
                / (2.0 * u.perp_dot(v));
            // The margin is far above the rounding of the circle of any triangle that is not nearly flat.
            let (centre, reach) = (a + offset, 1.01 * offset.length());
            let is_solid = u.perp_dot(v) > 1e-10 * (u.length_squared() + v.length_squared());
            is_settled[face.index()] = is_solid
                && [-reach, reach]
                    .iter()
                    .all(|step| area.contains((centre + step).extend(0.0)));
            block.settled.extend(is_settled[face.index()].then_some([
                sites[0].id,
                sites[1].id,
                sites[2].id,
            ]));
        }
        let mut is_open = vec![mesh.num_inner_faces() == 0; mesh.num_vertices()];
        for edge in mesh
            .directed_edges()
            .filter(|edge| !is_settled[edge.face().index()])
        {
            is_open[edge.from().index()] = true;
            block.rim.extend(
                is_settled[edge.rev().face().index()]
                    .then(|| [edge.to().data().id, edge.from().data().id]),
            );
        }
        block.unsettled.extend(
            mesh.vertices()
                .filter(|vertex| is_open[vertex.index()])
                .map(|vertex| *vertex.data()),
        );
        Some(block)
    }
}

/// Triangulates blocks in parallel, and then the sites along their rims together. `None` if the two do not fit
/// edge to edge, which a tie between cocircular sites can cause.
fn in_blocks(sites: &[DVec2], block_size: usize) -> Option<Vec<[VertexId; 3]>> {
    let (bounds, across) = (
        Bounds::of_flat(sites.iter().copied()),
        (sites.len() / block_size).isqrt(),
    );
    let (origin, side) = (
        bounds.min.truncate(),
        bounds.size().truncate() / across as f64,
    );
    let mut groups = vec![Vec::new(); across * across];
    for (k, &at) in sites.iter().enumerate() {
        let cell = ((at - origin) / side)
            .as_usizevec2()
            .min(glam::USizeVec2::splat(across - 1));
        groups[cell.y * across + cell.x].push(Site {
            at,
            id: VertexId::new(k),
        });
    }
    let block = |(k, group): (usize, Vec<Site>)| {
        let corner = origin + side * DVec2::new((k % across) as f64, (k / across) as f64);
        Block::new(
            group,
            Bounds::of_flat([corner + 1e-14, corner + side - 1e-14]),
        )
    };
    let blocks: Vec<_> = groups
        .into_par_iter()
        .enumerate()
        .map(block)
        .collect::<Option<_>>()?;
    let unsettled = blocks
        .iter()
        .flat_map(|block| block.unsettled.iter().copied());
    let (rim, seams): (HashSet<_>, Result<DelaunayTriangulation<Site>>) = rayon::join(
        || {
            blocks
                .iter()
                .flat_map(|block| block.rim.iter().copied())
                .collect()
        },
        || load(unsettled.collect()),
    );
    let seams = seams.ok()?;

    // The seams' triangles that lie inside a rim cover what is already settled.
    let on_rim: Vec<_> = seams
        .fixed_directed_edges()
        .collect::<Vec<_>>()
        .into_par_iter()
        .map(|edge| {
            let edge = seams.directed_edge(edge);
            rim.contains(&[edge.from().data().id, edge.to().data().id])
        })
        .collect();
    let is_rim = |edge: DirectedEdgeHandle<Site, (), (), ()>| on_rim[edge.index()];
    let mut inside: Vec<_> = seams
        .directed_edges()
        .filter(|&edge| is_rim(edge))
        .collect();
    let mut is_covered = vec![false; seams.num_all_faces()];
    if inside.len() < rim.len() {
        return None;
    }
    while let Some(edge) = inside.pop() {
        if !std::mem::replace(&mut is_covered[edge.face().index()], true) {
            inside.extend(
                [edge, edge.next(), edge.prev()]
                    .into_iter()
                    .filter(|&side| !is_rim(side))
                    .map(|side| side.rev()),
            );
        }
    }
    let mut triangles = Vec::with_capacity(2 * sites.len());
    blocks
        .into_iter()
        .for_each(|block| triangles.extend(block.settled));
    triangles.extend(
        seams
            .inner_faces()
            .filter(|face| !is_covered[face.index()])
            .map(|face| corners(face).map(|site| site.id)),
    );
    (triangles.len() + seams.convex_hull_size() + 2 == 2 * sites.len()).then_some(triangles)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mesh::Mesh;
    use crate::testing::{jittered, scattered};

    #[test]
    fn blocks_give_the_triangles_of_the_whole() {
        let sites = |points: crate::Points, power: i32| {
            points
                .sites
                .iter()
                .map(|s| DVec2::new(s[0].powi(power), s[1]))
                .collect::<Vec<_>>()
        };
        for sites in [sites(scattered(5000, 1), 1), sites(scattered(5000, 2), 5)] {
            let [whole, pieced] = [
                triangulate(&sites).unwrap(),
                in_blocks(&sites, 150).unwrap(),
            ]
            .map(|t| Mesh::new(sites.clone(), t).triangles);
            assert_eq!(whole, pieced);
        }
        let lattice = sites(jittered(65, 0.0, 0), 1);
        Mesh::new(lattice.clone(), in_blocks(&lattice, 150).unwrap()).assert_sound_disc();
    }
}
