//! Contours, known by their heights: on steep or rough ground they lie too close to count as lines.

use super::Graph;
use crate::math::median;
use crate::points::VertexId;
use glam::DVec3;

/// On a contour map nearly every point has a neighbour of its own height. The rest are spot
/// heights.
const LEAST_SHARE_ON_LEVELS: f64 = 0.9;

/// Mostly that is its nearest neighbour too, which is not so on a grid of rounded heights. Nearer
/// by less than this share is a tie.
const LEAST_SHARE_NEAREST: f64 = 0.5;
const TIE: f64 = 0.01;

/// On the plateaus of a step, most points have no neighbour of another height. Nor do they in the
/// bends of contours that lie far apart, but those are lines.
const MOST_SHARE_ENCLOSED: f64 = 0.5;

/// Rounded heights at random sites form bands. There a third of the points lie between their two
/// nearest of the same height, at over 120°, and on contours more do. A band that encloses hardly
/// any point is as good as a contour.
const STRAIGHT_COSINE: f64 = -0.5;
const LEAST_SHARE_BETWEEN: f64 = 0.4;
const HARDLY_ANY: f64 = 0.1;

/// A level has at least this many points, and a map this many levels.
const FEWEST_POINTS: usize = 4;
const FEWEST_LEVELS: usize = 3;

/// Vertices lie along a space-filling curve, so on a contour map at least this share have the
/// height of the one before.
const LEAST_SHARE_REPEATED: f64 = 0.1;

/// The heights of a map's contours.
pub struct Levels {
    /// In rising order.
    heights: Vec<f64>,
}

/// What a point's neighbours are like.
struct Nearest {
    /// The distances to the nearest of each kind, which are infinite if there is none.
    same_height: f64,
    other_height: f64,
    /// Whether it lies between the two nearest of its own height.
    is_between: bool,
}

impl Nearest {
    fn to(vertex: VertexId, graph: &Graph, heights: &[f64]) -> Self {
        let offset = |&near: &VertexId| graph.sites[near] - graph.sites[vertex];
        let mut ring = graph.rings.of(vertex).to_vec();
        ring.sort_by(|one, other| offset(one).length().total_cmp(&offset(other).length()));
        let is_level = |&&near: &&VertexId| heights[near] == heights[vertex];
        let mut level = ring.iter().filter(is_level).map(offset);
        let [first, second] = [level.next(), level.next()];
        let other = ring.iter().find(|near| !is_level(near)).map(offset);
        let cosine = |(one, next): (DVec3, DVec3)| one.normalize().dot(next.normalize());
        Self {
            same_height: first.map_or(f64::INFINITY, DVec3::length),
            other_height: other.map_or(f64::INFINITY, DVec3::length),
            is_between: first
                .zip(second)
                .is_some_and(|pair| cosine(pair) < STRAIGHT_COSINE),
        }
    }
}

impl Levels {
    /// A quick test, which needs no graph. `heights` are by vertex.
    pub fn are_possible(heights: &[f64]) -> bool {
        let repeats = heights.array_windows().filter(|[one, next]| one == next);
        repeats.count() as f64 >= LEAST_SHARE_REPEATED * heights.len() as f64
    }

    /// `None` if the points are not those of contours.
    pub(super) fn find(graph: &Graph, heights: &[f64], lie_on_lines: bool) -> Option<Self> {
        if !Self::are_possible(heights) {
            return None;
        }
        let all: Vec<_> = graph
            .vertices()
            .map(|at| Nearest::to(at, graph, heights))
            .collect();
        let share = |holds: fn(&Nearest) -> bool| {
            all.iter().filter(|nearest| holds(nearest)).count() as f64 / all.len() as f64
        };
        let on_levels = share(|nearest| nearest.same_height.is_finite());
        let nearest = share(|nearest| nearest.same_height < (1.0 - TIE) * nearest.other_height);
        let enclosed = share(|nearest| nearest.other_height.is_infinite());
        let between = share(|nearest| nearest.is_between);
        if on_levels < LEAST_SHARE_ON_LEVELS
            || nearest < LEAST_SHARE_NEAREST
            || enclosed > MOST_SHARE_ENCLOSED && !lie_on_lines
            || enclosed > HARDLY_ANY && between < LEAST_SHARE_BETWEEN
        {
            return None;
        }

        let mut sorted = heights.to_vec();
        sorted.sort_unstable_by(f64::total_cmp);
        let runs = sorted.chunk_by(|one, next| one == next);
        let levels = runs.filter(|run| run.len() >= FEWEST_POINTS);
        let heights: Vec<_> = levels.map(|run| run[0]).collect();
        (heights.len() >= FEWEST_LEVELS).then_some(Self { heights })
    }

    /// The median step from one level to the next. The ground can pass the outermost by this much.
    pub fn interval(&self) -> f64 {
        let steps = self.heights.array_windows().map(|[low, high]| high - low);
        median(&mut steps.collect::<Vec<_>>())
    }

    /// The number of the first level that is not below a height, unless that is an outermost one.
    pub fn inner(&self, height: f64) -> Option<usize> {
        let number = self.heights.partition_point(|&level| level < height);
        (1..self.heights.len() - 1)
            .contains(&number)
            .then_some(number)
    }
}
