//! For the benchmarks, which cannot reach the renderer.

use super::picture::{Held, Style};
use super::{Gpu, Picture, Renderer, Target};
use crate::scene::{Builder, Plot, Scene};
use crate::{Fit, Options, Points, Result};
use glam::DVec2;
use std::time::{Duration, Instant};
use tripatch_core::progress::Progress;

/// That of the panes in a new window, in pixels.
const SIZE: [u32; 2] = [1060, 670];
const FRAMES: usize = 41;

/// The median time to lay out and draw a frame of an orbit in the default look: of the heights, and
/// shaded.
pub fn time_orbit(points: Points, fit: &Fit) -> Result<Vec<Duration>> {
    let mut scene = Scene::new("", points, Options::default());
    scene.panes[0].fit = fit.clone();
    let mut renderer = Renderer::new(Gpu::headless()?);
    let target = Target::new(&renderer.gpu, SIZE);
    let mut medians = Vec::new();
    for plot in [Plot::Height, Plot::Shaded] {
        scene.panes[0].plot = plot;
        let detail = renderer.gpu.full_detail(1);
        let built = Builder::default().build(&scene, detail, &Progress::default())?;
        let mut view = scene.view.clone();
        let held = Held::of(&built, &view);
        let mut times = Vec::new();
        for _ in 0..FRAMES {
            view.camera.orbit(DVec2::X);
            let start = Instant::now();
            let size = SIZE.map(|side| side as f32).into();
            let picture = Picture::new(&built, &view, &held, Style::default(), size);
            renderer.draw(&picture, &target, 1.0);
            let finished = renderer
                .gpu
                .device
                .poll(wgpu::PollType::wait_indefinitely());
            finished.map_err(|cause| error!(Graphics, "{cause}"))?;
            times.push(start.elapsed());
        }
        times.sort();
        medians.push(times[FRAMES / 2]);
    }
    Ok(medians)
}
