//! A surface along a straight line.

use crate::dataset::Dataset;
use crate::math::Bounds;
use crate::schemes::Surface;
use glam::DVec2;

const STEPS: usize = 600;

/// The shares of the line's length at which it crosses edges of the mesh. None if they are too many to tell apart.
pub fn crossings(data: &Dataset, line: [DVec2; 2]) -> Vec<f64> {
    let (mesh, [from, to]) = (&data.mesh, line.map(|end| data.frame.local_xy(end)));
    let crossing = |side| {
        let [a, b] = mesh.segment(side);
        let [t, s] = [b - a, to - from]
            .map(|along| (a - from).perp_dot(along) / (to - from).perp_dot(b - a));
        ((0.0..=1.0).contains(&t) && (0.0..=1.0).contains(&s)).then_some(t)
    };
    let sides = mesh
        .within(&Bounds::of_flat([from, to]))
        .into_iter()
        .flat_map(|id| id.sides());
    let mut found: Vec<_> = sides.filter_map(crossing).collect();
    found.sort_by(f64::total_cmp);
    found.dedup_by(|a, b| *a - *b < 1e-9);
    if found.len() > STEPS / 2 {
        Vec::new()
    } else {
        found
    }
}

/// The distance along the line, the height, and its first two derivatives along the line, in the user's units.
/// There is a sample just before and just after each crossing, so that a jump is drawn upright.
pub fn profile(surface: &Surface, line: [DVec2; 2], crossings: &[f64]) -> Vec<[f64; 4]> {
    let beside = crossings.iter().flat_map(|t| [t - 1e-7, t + 1e-7]);
    let mut shares: Vec<_> = (0..=STEPS)
        .map(|k| k as f64 / STEPS as f64)
        .chain(beside)
        .collect();
    shares.sort_by(f64::total_cmp);
    let (frame, (along, length)) = (
        &surface.data.frame,
        (line[1] - line[0]).normalize_and_length(),
    );
    let sample = |t: f64| {
        let jet = frame
            .user_jet(surface.local_jet(frame.local_xy(line[0]).lerp(frame.local_xy(line[1]), t)));
        [
            t * length,
            jet.value,
            jet.slope().dot(along),
            jet.bend(along, along),
        ]
    };
    shares.into_iter().map(sample).collect()
}
