//! Clusters: sets of points that are much nearer to each other than to any other point.
//!
//! This is single-linkage clustering. Sets are joined along the edges, the shortest first, so the
//! edge that ends a set's life is its distance from all other points.

use super::graph::{Edge, Graph};
use crate::math::Bounds;
use crate::math::union_find::UnionFind;
use crate::points::VertexId;

/// A cluster of up to this many points is one station that was measured several times, if the
/// nearest other point is this many times as far away as the cluster is wide.
const MOST_TWINS: usize = 24;
const ISOLATION_OF_TWINS: f64 = 4.0;

/// A larger cluster has a shape of its own. It does not come about by chance, and needs less room.
const ISOLATION_OF_LARGER: f64 = 0.5;

/// It also has at most this share of all points, or it would be the survey itself.
const MOST_SHARE_OF_POINTS: f64 = 0.2;

#[derive(Clone, Debug)]
pub struct Cluster {
    /// In rising order.
    pub members: Vec<VertexId>,
    /// The diagonal of their box.
    pub width: f64,
    /// The distance to the nearest other point.
    pub clearance: f64,
}

/// In each list, no cluster lies within another.
pub struct Clusters {
    pub twins: Vec<Cluster>,
    pub larger: Vec<Cluster>,
}

/// A set, as a linked list. Joining leaves it a run of the joined list.
#[derive(Clone, Copy)]
struct Set {
    first: VertexId,
    last: VertexId,
    count: usize,
    bounds: Bounds,
}

/// A set at the time when it was joined to another.
struct Isolated {
    set: Set,
    clearance: f64,
}

impl Clusters {
    /// `edges` are those of the graph, the shortest first.
    pub fn find(graph: &Graph, edges: &[Edge]) -> Self {
        let alone = |vertex| Set {
            first: vertex,
            last: vertex,
            count: 1,
            bounds: Bounds::at(graph.sites[vertex]),
        };
        let mut sets: Vec<_> = graph.vertices().map(alone).collect();
        let mut next = vec![VertexId::default(); graph.vertex_count()];
        let mut partition = UnionFind::new(graph.vertex_count());
        let most_points = (MOST_SHARE_OF_POINTS * graph.vertex_count() as f64) as usize;

        let mut twins = Vec::new();
        let mut larger = Vec::new();
        for edge in edges {
            let roots = edge.ends.map(|end| partition.root(end.index()));
            if roots[0] == roots[1] {
                continue;
            }
            let [one, other] = roots.map(|root| sets[root]);
            for set in [one, other] {
                let (list, isolation) = match set.count {
                    2..=MOST_TWINS => (&mut twins, ISOLATION_OF_TWINS),
                    _ => (&mut larger, ISOLATION_OF_LARGER),
                };
                let clearance = edge.length;
                if (2..=most_points).contains(&set.count) && clearance > isolation * set.width() {
                    list.push(Isolated { set, clearance });
                }
            }
            next[one.last] = other.first;
            sets[partition.join(roots[0], roots[1])] = Set {
                first: one.first,
                last: other.last,
                count: one.count + other.count,
                bounds: one.bounds.union(other.bounds),
            };
        }
        Self {
            twins: outermost(&twins, &next),
            larger: outermost(&larger, &next),
        }
    }
}

impl Set {
    fn width(&self) -> f64 {
        self.bounds.size().length()
    }
}

/// Those that lie in no other. A set was found after all that lie in it.
fn outermost(found: &[Isolated], next: &[VertexId]) -> Vec<Cluster> {
    let mut is_taken = vec![false; next.len()];
    let mut clusters = Vec::new();
    for &Isolated { set, clearance } in found.iter().rev() {
        if is_taken[set.first] {
            continue;
        }
        let list = std::iter::successors(Some(set.first), |&member| Some(next[member]));
        let mut members: Vec<_> = list.take(set.count).collect();
        members.sort_unstable();
        for &member in &members {
            is_taken[member] = true;
        }
        clusters.push(Cluster {
            members,
            width: set.width(),
            clearance,
        });
    }
    clusters
}
