//! For the benchmarks, which cannot reach the window's builder.

use super::{Builder, Detail, Pane, Plot, Scene};
use crate::{Fit, Options, Points, Result};
use glam::DVec3;
use std::time::{Duration, Instant};
use tripatch_core::points::Row;
use tripatch_core::progress::Progress;

const STEPS: usize = 51;
const CANCELS: u32 = 20;

fn scene_of(points: Points, fit: &Fit) -> Scene {
    let mut scene = Scene::new("", points, Options::default());
    scene.panes = vec![Pane::new(fit.clone(), Plot::Height)];
    scene
}

/// The time of a whole build, and the longest wait after cancels that are spread evenly over it.
pub fn time_cancel(points: Points, fit: &Fit, budget: usize) -> Result<[Duration; 2]> {
    let scene = scene_of(points, fit);
    let detail = Detail {
        budget,
        is_draft: false,
        focus: None,
    };
    let build = |progress: &Progress| Builder::default().build(&scene, detail, progress);
    let whole = build(&Progress::default())?.elapsed;
    let wait_after = |delay: Duration| {
        let progress = Progress::default();
        let cancelled = std::thread::scope(|scope| {
            scope.spawn(|| build(&progress).is_ok());
            std::thread::sleep(delay);
            progress.cancel();
            Instant::now()
        });
        cancelled.elapsed()
    };
    let waits = (0..CANCELS).map(|turn| wait_after(whole * turn / CANCELS));
    Ok([whole, waits.max().unwrap_or_default()])
}

/// The median times of the drafts while a point is dragged by `step` again and again: as the window
/// makes them, and when each is built from nothing. Both end with vertices ready to upload.
pub fn time_drag(
    points: Points,
    fit: &Fit,
    step: [f64; 3],
    budget: usize,
) -> Result<[Duration; 2]> {
    let mut scene = scene_of(points, fit);
    let detail = Detail {
        budget,
        is_draft: true,
        focus: None,
    };
    let progress = Progress::default();
    let mut builder = Builder::default();
    builder.build(&scene, detail, &progress)?;

    let row = Row::new(scene.points.len() / 2);
    let mut hole_filling = Vec::new();
    let mut rebuilding = Vec::new();
    for count in 0..STEPS {
        scene.move_point(row, scene.position(row) + DVec3::from(step), true);
        hole_filling.push(builder.build(&scene, detail, &progress)?.elapsed);
        if count.is_multiple_of(10) {
            rebuilding.push(Builder::default().build(&scene, detail, &progress)?.elapsed);
        }
    }
    Ok([hole_filling, rebuilding].map(|mut times| {
        times.sort();
        times[times.len() / 2]
    }))
}
