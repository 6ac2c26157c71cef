//! A surface along a straight line. A place on the line is a share of its length, from 0 to 1.

use crate::dataset::SurfaceDataset;
use crate::math::Bounds;
use crate::mesh::triangle::crossing;
use crate::schemes::MaybeEditedSurface;
use glam::DVec2;

/// Even steps along the line.
const STEPS: usize = 600;
/// More crossings than one to every other step cannot be told apart.
const MOST_CROSSINGS: usize = STEPS / 2;
/// Crossings nearer than this are one: an edge is met from both of its sides.
const SAME_CROSSING: f64 = 1e-9;
/// How far before and after a crossing the surface is sampled.
const BESIDE: f64 = 1e-7;

/// The places at which the line crosses edges of the mesh, in order. None if they are too many.
pub fn crossings(data: &SurfaceDataset, line: [DVec2; 2]) -> Vec<f64> {
    let mesh = &data.mesh;
    let line = line.map(|end| data.frame.local_xy(end));
    let mut shares = Vec::new();
    for id in mesh.within(&Bounds::of_flat(line)) {
        for side in id.sides() {
            shares.extend(crossing(line, mesh.segment(side)));
        }
    }
    shares.sort_by(f64::total_cmp);
    shares.dedup_by(|later, earlier| *later - *earlier < SAME_CROSSING);
    if shares.len() > MOST_CROSSINGS {
        shares.clear();
    }
    shares
}

/// A surface at one place on the line, with lengths on the ground. Derivatives are along the line.
#[derive(Clone, Copy)]
pub struct Station {
    pub distance: f64,
    pub height: f64,
    pub slope: f64,
    pub bend: f64,
}

/// There is a sample just before and just after each crossing, so that a jump is drawn upright.
pub fn profile(
    surface: MaybeEditedSurface,
    [from, to]: [DVec2; 2],
    crossings: &[f64],
) -> Vec<Station> {
    let mut shares: Vec<_> = (0..=STEPS).map(|k| k as f64 / STEPS as f64).collect();
    for crossing in crossings {
        shares.extend([crossing - BESIDE, crossing + BESIDE]);
    }
    shares.sort_by(f64::total_cmp);

    let frame = surface.frame();
    let [from, to] = [from, to].map(|end| frame.local_xy(end));
    let length = frame.ground_length([from, to]);
    let sample = |share: f64| {
        let at = from.lerp(to, share);
        let jet = frame.ground_jet(at, surface.local_jet(at));
        let direction = ((to - from) * frame.ground_unit_at(at)).normalize();
        Station {
            distance: share * length,
            height: jet.value,
            slope: frame.ground.z_scale * jet.slope().dot(direction),
            bend: jet.bend(direction, direction),
        }
    };
    shares.into_iter().map(sample).collect()
}
