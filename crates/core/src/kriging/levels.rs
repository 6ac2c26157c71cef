//! Which points the first level is kriged from.
//!
//! It leaves out what would mislead it. The close points of a line would fill a disc and leave it
//! no slope across the line, so lines are thinned. Twins would pass their scatter off as a slope,
//! so they are merged. The second level then brings F back to every point.

use super::Observation;
use crate::math::span;
use crate::mesh::groups::{Cluster, Groups};
use crate::points::VertexId;
use glam::DVec2;

/// Lines are thinned to this share of their gaps.
const SPACING_IN_GAPS: f64 = 0.5;

/// Twins conflict if their slope, kept up as far as the next point, would climb this many times the
/// span of the heights around them.
const CONFLICT: f64 = 2.0;

/// A selection that would leave fewer points than this leaves them all.
const FEWEST_SELECTED: usize = 3;

/// The lists are by vertex.
pub struct Selection {
    /// The twins that count as one station: all, where they are the rule of the survey, and else
    /// those that conflict.
    stations: Vec<Option<TwinsId>>,
    stays: Vec<bool>,
    /// Whether the survey is one of lines or large clusters, with wide gaps between them.
    pub has_gaps: bool,
}

index_type! {
    /// One of the [`Groups::twins`].
    TwinsId
}

impl Selection {
    /// `heights` are by vertex.
    pub fn new(groups: &Groups, heights: &[f64]) -> Self {
        let are_usual = groups.are_twins_usual();
        let mut stations = vec![None; heights.len()];
        for (id, twins) in groups.twins().iter().enumerate() {
            if are_usual || conflicts(twins, groups, heights) {
                for &member in &twins.members {
                    stations[member] = Some(TwinsId::new(id));
                }
            }
        }
        Self {
            stations,
            has_gaps: groups.are_lines_usual() || groups.are_large_clusters_usual(),
            stays: groups.thinned(SPACING_IN_GAPS),
        }
    }

    pub fn ignore_gaps(&mut self) {
        self.has_gaps = false;
        self.stays.fill(true);
    }

    pub fn is_same_station(&self, one: VertexId, other: VertexId) -> bool {
        one == other || self.stations[one].is_some() && self.stations[one] == self.stations[other]
    }

    pub fn vertex_count(&self) -> usize {
        self.stays.len()
    }

    /// Whether a blend of all the stations would be blind to the gaps.
    pub fn needs_first_level(&self) -> bool {
        self.has_gaps || self.stays.contains(&false)
    }

    /// Noise and blunders are judged on these.
    pub fn stations(&self, observations: &[Observation]) -> Vec<Observation> {
        means(observations, &self.stations, |_| true)
    }

    pub fn first_level(&self, observations: &[Observation]) -> Vec<Observation> {
        means(observations, &self.stations, |vertex| self.stays[vertex])
    }
}

fn conflicts(twins: &Cluster, groups: &Groups, heights: &[f64]) -> bool {
    let members = || twins.members.iter().copied();
    let nearby = members().flat_map(|member| groups.graph.rings.of(member));
    let [low, high] = span(members().map(|member| heights[member]));
    let [floor, ceiling] = span(nearby.map(|&near| heights[near]));
    (high - low) * twins.clearance > CONFLICT * (ceiling - floor) * twins.width
}

/// Sums over the twins of one station.
#[derive(Clone, Copy, Default)]
struct Sums {
    count: f64,
    site: DVec2,
    /// Above the first twin, so that equal heights have an exact mean.
    rise: f64,
    datum: f64,
    stays: bool,
}

/// The observations that stay, with the mean of each set of twins in the place of its first.
fn means(
    observations: &[Observation],
    twins: &[Option<TwinsId>],
    stays: impl Fn(VertexId) -> bool,
) -> Vec<Observation> {
    let count = twins.iter().flatten().max().map_or(0, |id| id.index() + 1);
    let mut sums = vec![Sums::default(); count];
    for one in observations {
        let Some(id) = twins[one.vertex] else {
            continue;
        };
        let sums = &mut sums[id];
        if sums.count == 0.0 {
            sums.datum = one.height;
        }
        sums.count += 1.0;
        sums.site += one.site;
        sums.rise += one.height - sums.datum;
        sums.stays |= stays(one.vertex);
    }
    let mean = |&one: &Observation| {
        let Some(id) = twins[one.vertex] else {
            return stays(one.vertex).then_some(one);
        };
        let sums = std::mem::take(&mut sums[id]);
        sums.stays.then(|| Observation {
            site: sums.site / sums.count,
            height: sums.datum + sums.rise / sums.count,
            ..one
        })
    };
    let selected: Vec<_> = observations.iter().filter_map(mean).collect();
    if selected.len() < FEWEST_SELECTED {
        return observations.to_vec();
    }
    selected
}
