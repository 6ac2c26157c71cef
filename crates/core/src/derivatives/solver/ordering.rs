//! Which edges the preconditioner solves exactly, and in what order. It depends on the mesh alone.
//!
//! An edge's stiffness grows like 1/length³. So vertices that an unusually short edge joins can
//! only move together, and a preconditioner that takes one vertex at a time hardly moves them at
//! all. We call such an edge *strong*. Among scattered points the strong edges join clusters of a
//! few vertices, and on tracks they make chains. Either can be factored with next to no fill.

use crate::Result;
use crate::mesh::Mesh;
use crate::points::VertexId;
use crate::progress::Progress;
use rayon::prelude::*;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// An edge is strong if it is shorter than this share of the mean edge at each of its ends. Of
/// random points' edges one in six is, which is half as many as would join them all.
const STRONG: f64 = 0.7;

/// A group has the clusters that begin in a run of this many vertices. It is fixed, so that results
/// do not depend on the number of threads.
const RUN: usize = 512;

index_type! {
    /// One of an ordering's groups.
    GroupId
}

index_type! {
    /// A vertex of a group, by its turn to be eliminated.
    Turn
}

/// Where a vertex's unknowns are kept during an iteration.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub group: GroupId,
    pub turn: Turn,
}

pub struct Ordering {
    pub groups: Vec<Group>,
    /// By vertex.
    pub places: Vec<Place>,
}

/// Whole clusters, which one thread works on.
pub struct Group {
    /// By turn.
    pub vertices: Vec<VertexId>,
    /// The factor has, in the column of turn t, the rows `rows[starts[t]..starts[t + 1]]`. They are
    /// later turns, in rising order.
    starts: Vec<u32>,
    pub rows: Vec<Turn>,
}

impl Ordering {
    pub fn new(mesh: &Mesh, progress: &Progress) -> Result<Self> {
        let strong = StrongEdges::new(mesh);
        let groups: Vec<_> = members_of_groups(&strong, progress)?
            .into_par_iter()
            .map(|members| Group::new(members, &strong, progress))
            .collect::<Result<_>>()?;
        let mut places = vec![Place::default(); mesh.sites.len()];
        for (index, own) in groups.iter().enumerate() {
            let group = GroupId::new(index);
            for turn in own.turns() {
                places[own.vertices[turn]] = Place { group, turn };
            }
        }
        Ok(Self { groups, places })
    }
}

struct StrongEdges<'a> {
    mesh: &'a Mesh,
    /// For each vertex, the square of the length below which an edge can be strong.
    limits: Vec<f64>,
}

impl<'a> StrongEdges<'a> {
    fn new(mesh: &'a Mesh) -> Self {
        let rings = mesh.rings();
        let limit = |vertex: VertexId| {
            let ring = rings.of(vertex);
            let length = |&other: &VertexId| mesh.sites[vertex].distance(mesh.sites[other]);
            let mean = ring.iter().map(length).sum::<f64>() / ring.len() as f64;
            (STRONG * mean).powi(2)
        };
        let limits = mesh.par_vertices().map(limit).collect();
        Self { mesh, limits }
    }

    /// Their other ends, in rising order.
    fn at(&self, vertex: VertexId) -> impl Iterator<Item = VertexId> {
        let Self { mesh, limits } = self;
        let is_strong = move |&other: &VertexId| {
            let squared_length = mesh.sites[vertex].distance_squared(mesh.sites[other]);
            squared_length < limits[vertex].min(limits[other])
        };
        mesh.rings().of(vertex).iter().copied().filter(is_strong)
    }
}

fn members_of_groups(strong: &StrongEdges, progress: &Progress) -> Result<Vec<Vec<VertexId>>> {
    let vertices = strong.limits.len();
    let mut is_taken = vec![false; vertices];
    let mut groups = Vec::new();
    let mut pending = Vec::new();
    for first in (0..vertices).step_by(RUN) {
        let mut members = Vec::new();
        pending.extend((first..vertices.min(first + RUN)).map(VertexId::new));
        while let Some(vertex) = pending.pop() {
            if !std::mem::replace(&mut is_taken[vertex], true) {
                members.push(vertex);
                pending.extend(strong.at(vertex));
            }
        }
        if !members.is_empty() {
            groups.push(members);
        }
        progress.check()?;
    }
    Ok(groups)
}

impl Group {
    fn new(mut members: Vec<VertexId>, strong: &StrongEdges, progress: &Progress) -> Result<Self> {
        members.sort_unstable();
        let index_of = |vertex| members.partition_point(|&member| member < vertex);
        let neighbours_of = |&member: &VertexId| strong.at(member).map(index_of).collect();
        let mut neighbours: Vec<Vec<usize>> = members.iter().map(neighbours_of).collect();
        let order = eliminate(&mut neighbours, progress)?;

        let mut turns = vec![Turn::default(); members.len()];
        for (turn, &index) in order.iter().enumerate() {
            turns[index] = Turn::new(turn);
        }
        let mut starts = vec![0];
        let mut rows = Vec::new();
        for &index in &order {
            let start = rows.len();
            rows.extend(neighbours[index].iter().map(|&later| turns[later]));
            rows[start..].sort_unstable();
            starts.push(rows.len() as u32);
        }
        Ok(Self {
            vertices: order.iter().map(|&index| members[index]).collect(),
            starts,
            rows,
        })
    }

    pub fn turns(&self) -> impl DoubleEndedIterator<Item = Turn> + use<> {
        (0..self.vertices.len()).map(Turn::new)
    }

    /// Where a column lies among [`Self::rows`], and among any blocks kept in step with them.
    #[inline(always)]
    pub fn column(&self, turn: Turn) -> Range<usize> {
        self.starts[turn] as usize..self.starts[turn.index() + 1] as usize
    }

    /// Where the factor has the block in a row and an earlier column, if it has one.
    #[inline]
    pub fn entry(&self, row: Turn, column: Turn) -> Option<usize> {
        let entries = self.column(column);
        let found = self.rows[entries.clone()].binary_search(&row).ok()?;
        Some(entries.start + found)
    }
}

/// The order of minimum degree: next comes the member with the fewest neighbours, and those then
/// become each other's. Each is left with the neighbours that it had at its turn.
fn eliminate(neighbours: &mut [Vec<usize>], progress: &Progress) -> Result<Vec<usize>> {
    let degrees = neighbours.iter().map(Vec::len).zip(0..);
    let mut queue: BinaryHeap<_> = degrees.map(Reverse).collect();
    let mut is_done = vec![false; neighbours.len()];
    let mut order = Vec::with_capacity(neighbours.len());
    while let Some(Reverse((degree, member))) = queue.pop() {
        let is_outdated = is_done[member] || degree != neighbours[member].len();
        if is_outdated {
            continue;
        }
        progress.check()?;
        is_done[member] = true;
        order.push(member);
        let own = std::mem::take(&mut neighbours[member]);
        for &other in &own {
            let theirs = &mut neighbours[other];
            theirs.extend(&own);
            theirs.retain(|&third| third != member && third != other);
            theirs.sort_unstable();
            theirs.dedup();
            queue.push(Reverse((theirs.len(), other)));
        }
        neighbours[member] = own;
    }
    Ok(order)
}
