//! The soft shadow that a surface casts straight down on the floor.

use glam::DVec2;
use tripatch_core::math::{Bounds, combine};
use tripatch_core::schemes::Surface;

/// Along each side of the floor.
pub const NODES: usize = 40;

/// Each pass mixes a node with its neighbours, which together comes near a Gaussian blur.
const BLUR_PASSES: usize = 14;

/// Under the lowest of the heights, and under the highest.
const DARKNESS: [f32; 2] = [0.4, 0.16];

pub struct Shadow {
    /// In the user's units.
    pub floor: Bounds,
    /// Row by row from the least y: from 0 for none, to 1 for black.
    pub darkness: Vec<f32>,
}

impl Shadow {
    /// It is that of the flat triangles, which is quick and looks the same.
    pub fn of(surface: &Surface, floor: Bounds) -> Self {
        let data = &surface.data;
        let mut last = None;
        let height_at = |node: usize| {
            let at = data.frame.local_xy(site(floor, node));
            let (id, b) = surface.unedited().containing_near(at, last)?;
            last = Some(id);
            let height = combine(
                &data.mesh.triangles[id].map(|vertex| data.values[vertex]),
                b,
            );
            let share = (height - data.range[0]) / data.value_unit();
            surface
                .unedited()
                .covers(at)
                .then_some(share.clamp(0.0, 1.0) as f32)
        };
        let heights: Vec<_> = (0..NODES * NODES).map(height_at).collect();
        let cover = blurred(heights.iter().map(|own| f32::from(own.is_some())).collect());
        let heights = blurred(heights.iter().map(|own| own.unwrap_or(0.0)).collect());

        let [low, high] = DARKNESS;
        // At the border the cover is a half. The shadow ends there, and so stays inside the box.
        let darkness = |(cover, height): (f32, f32)| {
            let inside = (2.0 * cover - 1.0).max(0.0);
            inside * inside * (low + (high - low) * height)
        };
        let darkness = cover.into_iter().zip(heights).map(darkness).collect();
        Self { floor, darkness }
    }

    /// Those of the nodes at which it can be seen.
    pub fn visible_sites(&self) -> impl Iterator<Item = DVec2> {
        const FAINTEST: f32 = 0.004;
        let nodes = (0..self.darkness.len()).filter(|&node| self.darkness[node] > FAINTEST);
        nodes.map(|node| site(self.floor, node))
    }

    /// How far across the floor a node is.
    pub fn share(node: usize) -> DVec2 {
        DVec2::new((node % NODES) as f64, (node / NODES) as f64) / (NODES - 1) as f64
    }
}

fn site(floor: Bounds, node: usize) -> DVec2 {
    floor.min.truncate() + floor.size().truncate() * Shadow::share(node)
}

/// The values fade towards the rim of the floor.
fn blurred(mut values: Vec<f32>) -> Vec<f32> {
    let is_inside = |line: usize| (1..NODES - 1).contains(&line);
    for step in [1, NODES].repeat(BLUR_PASSES) {
        let mean = |node: usize| match is_inside(node % NODES) && is_inside(node / NODES) {
            true => (values[node - step] + values[node] + values[node + step]) / 3.0,
            false => values[node] / 2.0,
        };
        values = (0..values.len()).map(mean).collect();
    }
    values
}
