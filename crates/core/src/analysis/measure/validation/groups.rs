//! Holding out whole groups: stretches of lines, and clusters.
//!
//! Each error counts by the area that its point stands for, since the surface is wanted in the
//! gaps as much as where the points crowd.

use super::plan::{MOST_POINTS, Member, Plan, fold_count};
use crate::analysis::Dataset;
use crate::math::median;
use crate::mesh::Rings;
use crate::mesh::groups::{Graph, Groups};
use crate::points::VertexId;

/// With more folds, a missing line has close neighbours behind it on both sides, and on smooth
/// ground is predicted far better than the edge of the survey is.
const FOLDS_OF_LINES: usize = 3;

/// Of large data, a group takes part with at most this many of its points.
const MOST_IN_A_GROUP: usize = 100;

/// If that leaves too many, they are taken in so many round patches, each wide enough for gaps.
const PATCHES: usize = 6;

/// A patch is scored within this share of its median point's distance from its centre. Nearer to
/// the rim, a point would be predicted from the next patch.
const SCORED_REACH: f64 = 1.1;

impl Plan {
    pub fn groups(data: &Dataset, groups: &Groups) -> Self {
        let graph = &groups.graph;
        let leaders = groups.leaders();
        let by_leader = Rings::new(graph.vertex_count(), || {
            graph.vertices().map(|at| (leaders[at], at))
        });
        let fold_count = if groups.are_lines_usual() {
            FOLDS_OF_LINES
        } else {
            fold_count(graph.vertex_count())
        };
        let folds = coloured(graph, &leaders, &by_leader, fold_count);

        // A contour goes whole, or its own bends would predict it, as a terrace does. The lowest
        // and the highest stay, since nothing beyond them would.
        let fold = |vertex: VertexId| match &groups.levels {
            Some(levels) => Some(levels.inner(data.values[vertex])? % fold_count),
            None => folds[leaders[vertex]],
        };
        let is_pinned = data.structure().pinned();
        let member = |vertex: VertexId| Member {
            vertex,
            fold: fold(vertex).filter(|_| !is_pinned[vertex]),
            weight: graph.areas[vertex],
            group: leaders[vertex],
        };
        let mut members: Vec<_> = graph.vertices().map(member).collect();

        if members.len() > MOST_POINTS {
            let mut sample = thinned(&members, &by_leader);
            if sample.len() > MOST_POINTS {
                sample = in_patches(&sample, graph);
            }
            members.retain(|member| is_pinned[member.vertex]);
            members.extend(sample);
            members.sort_by_key(|member| member.vertex);
            members.dedup_by_key(|member| member.vertex);
        }
        Self {
            fold_count,
            members,
        }
    }
}

/// By leader: the fold of its group. This is greedy colouring: each group takes the fold that it
/// has the fewest edges to, so that a gap is seldom widened twice. Of those it takes the emptiest.
fn coloured(
    graph: &Graph,
    leaders: &[VertexId],
    by_leader: &Rings,
    fold_count: usize,
) -> Vec<Option<usize>> {
    let mut folds: Vec<Option<usize>> = vec![None; graph.vertex_count()];
    let mut sizes = vec![0; fold_count];
    let mut contacts = vec![0; fold_count];
    for leader in graph.vertices().filter(|&at| leaders[at] == at) {
        let group = by_leader.of(leader);
        let neighbours = group.iter().flat_map(|&member| graph.rings.of(member));
        contacts.fill(0);
        for fold in neighbours.filter_map(|&near| folds[leaders[near]]) {
            contacts[fold] += 1;
        }
        let least = (0..fold_count).min_by_key(|&fold| (contacts[fold], sizes[fold]));
        let fold = least.unwrap_or_default();
        folds[leader] = Some(fold);
        sizes[fold] += group.len();
    }
    folds
}

/// Every so many of each group, with the weight of those that they stand for.
fn thinned(all: &[Member], by_leader: &Rings) -> Vec<Member> {
    let mut sample = Vec::new();
    for group in all.iter().map(|member| by_leader.of(member.vertex)) {
        let stride = group.len().div_ceil(MOST_IN_A_GROUP).max(1);
        sample.extend(group.chunks(stride).map(|run| Member {
            weight: run.iter().map(|&vertex| all[vertex].weight).sum(),
            ..all[run[0]]
        }));
    }
    sample
}

/// The members nearest to a few centres, which are spread evenly by weight.
fn in_patches(sample: &[Member], graph: &Graph) -> Vec<Member> {
    let mut total = 0.0;
    let add = |member: &Member| {
        total += member.weight;
        total
    };
    let running_totals: Vec<_> = sample.iter().map(add).collect();

    let mut weights = vec![None; sample.len()];
    for patch in 0..PATCHES {
        let share = (patch as f64 + 0.5) / PATCHES as f64;
        let centre = sample[running_totals.partition_point(|&sum| sum < share * total)].vertex;
        let distance = |&index: &usize| graph.distance(centre, sample[index].vertex);
        let mut order: Vec<_> = (0..sample.len()).collect();
        let (nearest, ..) = order.select_nth_unstable_by(MOST_POINTS / PATCHES, |one, other| {
            distance(one).total_cmp(&distance(other))
        });
        let reach = SCORED_REACH * median(&mut nearest.iter().map(distance).collect::<Vec<_>>());
        for index in nearest {
            let weight = weights[*index].get_or_insert(0.0);
            if distance(index) <= reach {
                *weight = sample[*index].weight;
            }
        }
    }
    let weighted = |(&member, weight): (&Member, Option<f64>)| {
        Some(Member {
            weight: weight?,
            ..member
        })
    };
    sample.iter().zip(weights).filter_map(weighted).collect()
}
