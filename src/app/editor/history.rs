//! Undo and redo.

use crate::scene::Scene;
use tripatch_core::mesh::Polyline;
use tripatch_core::points::Row;

/// The memory that earlier scenes may hold beyond what they share with later ones. At a million
/// points that is two dozen edits of the points, and any number of changes to all else.
const BUDGET_BYTES: usize = 1 << 30;

/// Kept whatever they hold.
const FEWEST_STEPS: usize = 3;

/// What a scene holds beside its long lists: panes, view and names.
const SCENE_BYTES: usize = 1 << 12;

pub struct History {
    /// The oldest first.
    undo: Vec<Step>,
    /// The next last.
    redo: Vec<Scene>,
    budget: usize,
}

struct Step {
    scene: Scene,
    /// What would be freed with it once all older steps are gone.
    bytes: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Back,
    Forward,
}

impl Default for History {
    fn default() -> Self {
        Self {
            undo: Vec::new(),
            redo: Vec::new(),
            budget: BUDGET_BYTES,
        }
    }
}

impl History {
    pub fn record(&mut self, before: Scene, after: &Scene) {
        self.redo.clear();
        self.push_undo(before, after);
    }

    pub fn forget_redo(&mut self) {
        self.redo.clear();
    }

    pub fn can_step(&self, direction: Direction) -> bool {
        match direction {
            Direction::Back => !self.undo.is_empty(),
            Direction::Forward => !self.redo.is_empty(),
        }
    }

    /// The scene one step away from `current`, which is kept for the way back.
    pub fn step(&mut self, direction: Direction, current: &Scene) -> Option<Scene> {
        match direction {
            Direction::Back => {
                let earlier = self.undo.pop()?.scene;
                self.redo.push(current.clone());
                Some(earlier)
            }
            Direction::Forward => {
                let later = self.redo.pop()?;
                self.push_undo(current.clone(), &later);
                Some(later)
            }
        }
    }

    pub fn scenes_mut(&mut self) -> impl Iterator<Item = &mut Scene> {
        self.undo
            .iter_mut()
            .map(|step| &mut step.scene)
            .chain(&mut self.redo)
    }

    fn push_undo(&mut self, scene: Scene, successor: &Scene) {
        let bytes = unshared_bytes(&scene, successor);
        self.undo.push(Step { scene, bytes });
        let mut held: usize = self.undo.iter().map(|step| step.bytes).sum();
        while held > self.budget && self.undo.len() > FEWEST_STEPS {
            held -= self.undo.remove(0).bytes;
        }
    }
}

/// The memory of a scene that its successor does not share.
fn unshared_bytes(scene: &Scene, successor: &Scene) -> usize {
    let options = &scene.options;
    let line_bytes =
        |line: &Polyline| size_of_val(&line.corners[..]) + size_of_val(&line.heights[..]);
    let lines = options
        .boundary
        .iter()
        .chain(&options.breaklines)
        .chain(&options.mask);
    let mut bytes =
        SCENE_BYTES + size_of_val(&options.flips[..]) + lines.map(line_bytes).sum::<usize>();

    if scene.points.address() != successor.points.address() {
        bytes += scene.points.own_bytes();
        let kept = &successor.points.extras;
        for column in &scene.points.extras {
            if kept.iter().all(|other| other.address() != column.address()) {
                bytes += column.bytes();
            }
        }
    }
    if options.cells.address() != successor.options.cells.address() {
        let cell_bytes = |cell: &Vec<Row>| size_of_val(cell) + size_of_val(&cell[..]);
        bytes += options.cells.iter().map(cell_bytes).sum::<usize>();
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Options, Points};

    /// How far back one can go after `count` changes, with room for ten copies of the points.
    fn steps_kept(count: usize, change: impl Fn(&mut Scene)) -> usize {
        let points = Points::surface(vec![[0.0; 3]; 100_000]);
        let budget = 10 * (points.own_bytes() + SCENE_BYTES);
        let mut history = History {
            budget,
            ..History::default()
        };
        let mut scene = Scene::new("", points, Options::default());
        for _ in 0..count {
            let before = scene.clone();
            change(&mut scene);
            history.record(before, &scene);
        }
        std::iter::from_fn(|| history.step(Direction::Back, &scene)).count()
    }

    #[test]
    fn only_steps_that_hold_points_of_their_own_use_up_the_budget() {
        assert_eq!(steps_kept(300, |scene| scene.view.apart += 0.001), 300);
        assert_eq!(
            steps_kept(30, |scene| scene.points.edit().sites[0][0] += 1.0),
            10
        );
    }
}
