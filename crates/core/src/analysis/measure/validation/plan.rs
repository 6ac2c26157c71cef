//! Which points are held out together: single ones, or the squares of a board.

use crate::analysis::Dataset;
use crate::math::Bounds;
use crate::math::random::Random;
use crate::points::VertexId;
use glam::DVec3;

/// Large data is validated on about this many points.
pub const MOST_POINTS: usize = PATCHES * PATCH_SIZE;

/// They lie in patches, each a compact region at the data's full density, which a thinned sample
/// would not be.
const PATCHES: usize = 24;
const PATCH_SIZE: usize = 500;

/// Small data can afford more folds, each of which then lacks fewer of its points.
const MOST_FOR_MANY_FOLDS: usize = 1000;
const MANY_FOLDS: usize = 10;
const FEW_FOLDS: usize = 5;

/// Blocks are the squares of a board with this many along each side of the data's box.
const BOARD_SIDE: usize = 24;

pub struct Plan {
    pub fold_count: usize,
    /// In the order of their vertices.
    pub members: Vec<Member>,
}

/// A point that takes part.
#[derive(Clone, Copy)]
pub struct Member {
    pub vertex: VertexId,
    /// The fold that lacks it, if one does.
    pub fold: Option<usize>,
    /// Of its error. With none, it is held out but not scored.
    pub weight: f64,
    /// The errors within a group are no separate tests. It is named by one of its vertices.
    pub group: VertexId,
}

pub fn fold_count(points: usize) -> usize {
    if points <= MOST_FOR_MANY_FOLDS {
        MANY_FOLDS
    } else {
        FEW_FOLDS
    }
}

impl Plan {
    /// Single points, of a bounded sample where the data is large.
    pub fn sampled(data: &Dataset) -> Self {
        let count = data.values.len();
        if count <= MOST_POINTS {
            return Self::complete(data);
        }
        let mut is_in_patch = vec![false; count];
        for first in (0..PATCHES).map(|patch| patch * (count / PATCHES)) {
            for vertex in data.structure().patch_at(first..first + PATCH_SIZE) {
                is_in_patch[vertex] = true;
            }
        }
        let is_sampled = |vertex: VertexId| is_in_patch[vertex];
        let mut plan = Self::single_points(data, is_sampled);
        // A point at the rim of a patch would be predicted across the gap to the next.
        for member in plan.members.iter_mut().filter(|one| one.fold.is_some()) {
            if !data.structure().is_surrounded(member.vertex, &is_sampled) {
                member.weight = 0.0;
            }
        }
        plan
    }

    /// Single points, and all of them.
    pub fn complete(data: &Dataset) -> Self {
        Self::single_points(data, |_| true)
    }

    /// All the points, since the patches of a sample would be smaller than the blocks.
    pub fn blocks(data: &Dataset) -> Self {
        let area = data.frame.local_bounds(data.bounds);
        let mut members = Self::complete(data).members;
        for member in &mut members {
            let square = square(data.structure().site(member.vertex), area);
            member.fold = member.fold.map(|_| fold_of(square, FEW_FOLDS));
        }
        Self {
            fold_count: FEW_FOLDS,
            members,
        }
    }

    fn single_points(data: &Dataset, is_sampled: impl Fn(VertexId) -> bool) -> Self {
        let is_pinned = data.structure().pinned();
        let vertices = (0..data.values.len()).map(VertexId::new);
        let sample: Vec<_> = vertices
            .filter(|&vertex| is_sampled(vertex) || is_pinned[vertex])
            .collect();
        let fold_count = fold_count(sample.len());
        let member = |(place, vertex): (usize, VertexId)| Member {
            vertex,
            fold: (!is_pinned[vertex]).then(|| fold_of(place, fold_count)),
            weight: 1.0,
            group: vertex,
        };
        Self {
            fold_count,
            members: sample.into_iter().enumerate().map(member).collect(),
        }
    }
}

/// The number of the board's square that a site lies in. In a volume that is a whole column, so
/// that a borehole is held out at once.
fn square(site: DVec3, area: Bounds) -> usize {
    let along = |axis: usize| {
        let share = (site[axis] - area.min[axis]) / area.size()[axis];
        ((share * BOARD_SIDE as f64) as usize).min(BOARD_SIDE - 1)
    };
    along(1) * BOARD_SIDE + along(0)
}

/// The fold of the point at `place` along the curve, or of the square with that number. Each
/// stretch is dealt out over all folds, from a random start, so that near ones are seldom held out
/// together.
fn fold_of(place: usize, fold_count: usize) -> usize {
    let stretch = place / fold_count;
    let start = Random(stretch as u64).below(fold_count);
    (place + start) % fold_count
}
