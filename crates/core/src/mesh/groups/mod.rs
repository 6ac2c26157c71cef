//! Points that lie much nearer to each other than to the rest: along contours, tracks and
//! boreholes, or in clusters.
//!
//! Such points mislead twice. Each is easily predicted from the next, which says nothing of the
//! gaps. And the few dozen points nearest to a place all lie on one line, which has no slope across
//! it. So validation holds groups out whole, and kriging starts from a thinned set.
//!
//! The order of the rows has no say in what is a group.

mod clusters;
mod contours;
mod graph;
mod lines;
#[cfg(test)]
mod tests;

pub use clusters::Cluster;
pub use contours::Levels;
pub use graph::Graph;

use super::{Mesh, TriangleId};
use crate::math::union_find::UnionFind;
use crate::points::VertexId;
use clusters::Clusters;
use lines::Lines;

/// Random points have twins too, at about 6% of them. Clusters are a pattern of the survey when
/// they have this share of its points or of its area. Lines seldom come about by chance, and need
/// less.
const LEAST_SHARE_IN_CLUSTERS: f64 = 1.0 / 3.0;
const LEAST_SHARE_ON_LINES: f64 = 0.1;

/// Among very many random points, a stray chain does pass for a line.
const LEAST_SHARE_THINNED: f64 = 0.01;

/// A line is cut into stretches of up to this many gaps. A much shorter one would be predicted
/// from the line at its two ends, and not from across the gap.
const GAPS_IN_A_STRETCH: f64 = 8.0;

/// A larger mesh is first judged by a sample of this many triangles.
const TRIANGLES_SAMPLED: usize = 20_000;

/// A triangle is a needle if its shortest side is under this share of its next.
const NEEDLE: f64 = 0.5;

/// Of the triangles of random points, about three in ten are needles.
const MOST_SHARE_OF_NEEDLES: f64 = 0.4;

/// False for a large mesh that plainly has no pattern of groups, which spares the search for them.
pub fn may_be_grouped(mesh: &Mesh, heights: &[f64]) -> bool {
    let stride = mesh.triangles.len() / TRIANGLES_SAMPLED;
    if stride < 2 || Levels::are_possible(heights) {
        return true;
    }
    let [mut count, mut needles, mut area, mut area_of_needles] = [0.0; 4];
    for id in (0..mesh.triangles.len())
        .step_by(stride)
        .map(TriangleId::new)
    {
        let triangle = mesh.triangle(id);
        let mut lengths = triangle.lengths();
        lengths.sort_unstable_by(f64::total_cmp);
        count += 1.0;
        area += triangle.area();
        if lengths[0] < NEEDLE * lengths[1] {
            needles += 1.0;
            area_of_needles += triangle.area();
        }
    }
    (needles / count).max(area_of_needles / area) > MOST_SHARE_OF_NEEDLES
}

pub struct Groups {
    pub graph: Graph,
    /// If the points are those of contours.
    pub levels: Option<Levels>,
    lines: Lines,
    share_on_lines: f64,
    clusters: Clusters,
}

impl Groups {
    /// `heights` are by vertex.
    pub fn new(graph: Graph, heights: &[f64]) -> Self {
        let edges = graph.edges();
        let (lines, clusters) = rayon::join(
            || Lines::find(&graph, &edges),
            || Clusters::find(&graph, &edges),
        );
        let on_lines = graph.vertices().filter(|&at| lines.holds(at));
        let share_on_lines = graph.share_of(on_lines);
        Self {
            levels: Levels::find(&graph, heights, share_on_lines >= LEAST_SHARE_ON_LINES),
            share_on_lines,
            graph,
            lines,
            clusters,
        }
    }

    /// The small, tight clusters, of which random points have some too.
    pub fn twins(&self) -> &[Cluster] {
        &self.clusters.twins
    }

    /// Whether the stations were measured several times as a rule.
    pub fn are_twins_usual(&self) -> bool {
        let members: usize = self.twins().iter().map(|twins| twins.members.len()).sum();
        members as f64 >= LEAST_SHARE_IN_CLUSTERS * self.graph.vertex_count() as f64
    }

    /// Whether much of the survey is contours or other lines.
    pub fn are_lines_usual(&self) -> bool {
        self.levels.is_some() || self.share_on_lines >= LEAST_SHARE_ON_LINES
    }

    pub fn are_large_clusters_usual(&self) -> bool {
        let members = self
            .clusters
            .larger
            .iter()
            .flat_map(|cluster| &cluster.members);
        self.graph.share_of(members.copied()) >= LEAST_SHARE_IN_CLUSTERS
    }

    /// Whether so much of the survey is grouped that single points are no fair test of it.
    pub fn are_usual(&self) -> bool {
        self.are_lines_usual() || self.are_large_clusters_usual() || self.are_twins_usual()
    }

    /// By vertex: whether it stays when the lines are thinned to this share of their gaps.
    pub fn thinned(&self, share_of_gap: f64) -> Vec<bool> {
        if self.share_on_lines < LEAST_SHARE_THINNED {
            return vec![true; self.graph.vertex_count()];
        }
        self.lines.thinned(&self.graph, share_of_gap)
    }

    /// By vertex: the least vertex of its group. A group is a cluster, a stretch of a line, or a
    /// point alone.
    ///
    /// A stretch is limited by the area that its points stand for. So tracks that cross are cut
    /// apart, and a short closed contour stays whole.
    pub fn leaders(&self) -> Vec<VertexId> {
        let graph = &self.graph;
        let extent = |vertex| Extent {
            area: graph.areas[vertex],
            weighted_gaps: graph.areas[vertex] * graph.gaps[vertex],
        };
        let mut extents: Vec<_> = graph.vertices().map(extent).collect();
        let mut partition = UnionFind::new(graph.vertex_count());
        let mut join = |ends: [VertexId; 2], most_gaps: f64| {
            let [one, other] = ends.map(|end| partition.root(end.index()));
            let both = extents[one].plus(extents[other]);
            if one != other && both.length_in_gaps(graph.dimension) <= most_gaps {
                extents[partition.join(one, other)] = both;
            }
        };
        for cluster in self.twins().iter().chain(&self.clusters.larger) {
            for &pair in cluster.members.array_windows() {
                join(pair, f64::INFINITY);
            }
        }
        for link in &self.lines.links {
            join(link.ends, GAPS_IN_A_STRETCH);
        }
        let leader = |vertex| VertexId::new(partition.root(vertex));
        (0..graph.vertex_count()).map(leader).collect()
    }
}

/// Sums over the points of a group.
#[derive(Clone, Copy)]
struct Extent {
    area: f64,
    weighted_gaps: f64,
}

impl Extent {
    fn plus(self, other: Self) -> Self {
        Self {
            area: self.area + other.area,
            weighted_gaps: self.weighted_gaps + other.weighted_gaps,
        }
    }

    /// A line stands for a strip as wide as its gap.
    fn length_in_gaps(self, dimension: i32) -> f64 {
        let gap = self.weighted_gaps / self.area;
        self.area / gap.powi(dimension)
    }
}
