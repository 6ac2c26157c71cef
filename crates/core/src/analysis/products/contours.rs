//! Level lines of a field, traced through the small triangles of a welded mesh.

use super::indexed_mesh::{IndexedMesh, default_steps};
use crate::analysis::Quantity;
use crate::analysis::display::tessellation::Tessellation;
use crate::dataset::SurfaceDataset;
use crate::math::{CYCLIC, span};
use crate::mesh::{Triangle, edge_key};
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::text::{round_ticks, rounded};
use crate::{Result, limits};
use glam::DVec2;
use rayon::prelude::*;
use std::collections::{BTreeMap, HashSet};

/// About how many levels a round step gives.
pub const USUAL_LEVELS: usize = 16;

pub struct Contour {
    pub level: f64,
    /// Higher ground is on the left. A closed line ends where it starts.
    pub lines: Vec<Vec<DVec2>>,
}

pub enum Levels {
    /// Multiples of a step; `None` picks a round one.
    Every(Option<f64>),
    At(Vec<f64>),
}

impl Levels {
    fn within(self, [low, high]: [f64; 2]) -> Result<Vec<f64>> {
        let most = limits::CONTOUR_LEVELS;
        match self {
            Self::Every(None) => Ok(round_ticks(low, high, USUAL_LEVELS).values),
            Self::Every(Some(step)) => {
                ensure!(
                    step > 0.0 && step.is_finite(),
                    Argument,
                    "the contour interval must be a positive number"
                );
                ensure!(
                    (high - low) / step <= most as f64,
                    Limit,
                    "that interval gives more than the limit of {most} levels"
                );
                let multiples = (low / step).ceil() as i64..=(high / step).floor() as i64;
                // Rounded, so that three times 0.1 is written as 0.3.
                Ok(multiples
                    .map(|multiple| rounded(multiple as f64 * step, 15))
                    .collect())
            }
            Self::At(levels) => {
                ensure!(
                    levels.len() <= most,
                    Limit,
                    "that is more than the limit of {most} levels"
                );
                ensure!(
                    levels.iter().all(|level| level.is_finite()),
                    Argument,
                    "the levels must be finite"
                );
                Ok(levels)
            }
        }
    }
}

pub fn contours(
    surface: &Surface,
    field: Quantity,
    levels: Levels,
    progress: &Progress,
) -> Result<Vec<Contour>> {
    field.check(&surface.data)?;
    let steps = default_steps(surface).max(2);
    let mut mesh = IndexedMesh::new(surface, steps, field, progress)?;
    mesh.roundings = roundings(&mesh, steps, field, &surface.data);
    let [low, high] = span(
        mesh.values
            .iter()
            .copied()
            .filter(|value| value.is_finite()),
    );
    // A plateau at the very top has its line even if rounding left it just under the level.
    let [least_rounding, _] = span(mesh.roundings.iter().copied());
    let levels = levels.within([low, high + least_rounding])?;
    progress.stage("Tracing contours", levels.len())?;
    // Only now, so that a mask leaves the levels as they were.
    trace(&mesh.covered(surface), &levels, progress)
}

/// The contours of a relief as it is drawn, at the multiples of `step` within `heights`. `None` if
/// there are more than `most`.
pub fn drawn_contours(
    layer: &Tessellation,
    step: f64,
    [floor, ceiling]: [f64; 2],
    most: usize,
    progress: &Progress,
) -> Result<Option<Vec<Contour>>> {
    // A vertex has its height in single precision, as a share of the layer's unit.
    let rounding = 4.0 * f64::from(f32::EPSILON) * layer.unit.z;
    let [least, greatest] = layer.heights();
    let [low, high] = [least.max(floor), greatest.min(ceiling) + rounding];
    if (high - low) / step > most as f64 {
        return Ok(None);
    }
    let levels = Levels::Every(Some(step)).within([low, high])?;
    let mut mesh = IndexedMesh::of_layer(layer);
    mesh.roundings = vec![rounding; mesh.points.len()];
    trace(&mesh, &levels, &progress.quiet()).map(Some)
}

fn trace(mesh: &IndexedMesh, levels: &[f64], progress: &Progress) -> Result<Vec<Contour>> {
    let trace = |&level: &f64| {
        let lines = Tracer { mesh, level }.lines();
        progress.step().map(|()| Contour { level, lines })
    };
    levels.par_iter().map(trace).collect()
}

/// For each point of the welded mesh, how far rounding alone can have moved the field.
fn roundings(
    indexed_mesh: &IndexedMesh,
    steps: usize,
    field: Quantity,
    data: &SurfaceDataset,
) -> Vec<f64> {
    let mut roundings = vec![0.0_f64; indexed_mesh.points.len()];
    let by_triangle = indexed_mesh.triangles.chunks(steps * steps);
    for (id, small_triangles) in data.mesh.ids().zip(by_triangle) {
        let rounding = rounding_in(&data.mesh.triangle(id), field, data);
        for &point in small_triangles.as_flattened() {
            roundings[point as usize] = roundings[point as usize].max(rounding);
        }
    }
    roundings
}

fn rounding_in(triangle: &Triangle, field: Quantity, data: &SurfaceDataset) -> f64 {
    if field.is_value() || !field.is_in_sample() {
        return data.value_rounding();
    }
    // Each derivative divides the rounding of the heights by the triangle's least altitude.
    let [_, longest_side] = span(triangle.lengths());
    let altitude = 2.0 * triangle.area() / longest_side * data.frame.ground_unit().min_element();
    let of_slope = data.rounding_of_size() / altitude;
    let of_bend = of_slope / altitude;
    // On steep ground, a graph's curvature is far less than its second derivative.
    let z_scale = data.frame.ground.z_scale;
    let steepness = (z_scale * data.value_unit() / data.ground_extent()).max(1.0);
    match field {
        Quantity::Zxx | Quantity::Zxy | Quantity::Zyy => of_bend,
        Quantity::Mean | Quantity::Max | Quantity::Min => z_scale * of_bend / steepness,
        Quantity::Gaussian => (z_scale * of_bend / steepness.powi(2)).powi(2),
        Quantity::Slope => z_scale * of_slope,
        _ => of_slope,
    }
}

/// An edge of the welded mesh, by its ends in rising order.
type Edge = [u32; 2];

/// The lines of one level. They bound the ground that is at the level or above it.
struct Tracer<'a> {
    mesh: &'a IndexedMesh,
    level: f64,
}

impl Tracer<'_> {
    /// How far a point is above the level. Within rounding it is exactly on it: otherwise flat
    /// ground at the level would fall at random to either side, and be speckled with small rings.
    fn excess(&self, point: u32) -> f64 {
        let excess = self.mesh.values[point as usize] - self.level;
        if excess.abs() <= self.mesh.roundings[point as usize] {
            0.0
        } else {
            excess
        }
    }

    /// For each crossed edge, the edge by which the line leaves the triangle that it enters there.
    fn links(&self) -> BTreeMap<Edge, Edge> {
        let mut onward = BTreeMap::new();
        for corners in &self.mesh.triangles {
            let excesses = corners.map(|point| self.excess(point));
            if excesses.iter().any(|excess| !excess.is_finite()) {
                continue;
            }
            let is_high = excesses.map(|excess| excess >= 0.0);
            let mut entry = None;
            let mut exit = None;
            // With higher ground on its left, a line enters across the side that runs downhill.
            for [_, from, to] in CYCLIC {
                let edge = Some(edge_key([corners[from], corners[to]]));
                match [is_high[from], is_high[to]] {
                    [true, false] => entry = edge,
                    [false, true] => exit = edge,
                    _ => {}
                }
            }
            onward.extend(entry.zip(exit));
        }
        onward
    }

    fn crossing(&self, edge: Edge) -> DVec2 {
        let [from, to] = edge.map(|point| self.mesh.points[point as usize].truncate());
        let [before, after] = edge.map(|point| self.excess(point));
        // Exactly the end, so that all edges from a point on the level cross at the same place.
        if after == 0.0 {
            return to;
        }
        from.lerp(to, before / (before - after))
    }

    fn lines(&self) -> Vec<Vec<DVec2>> {
        let mut onward = self.links();
        // Open lines must be followed from their starts. What they leave are rings.
        let reached: HashSet<_> = onward.values().copied().collect();
        let open_starts = onward.keys().filter(|&edge| !reached.contains(edge));
        let starts: Vec<_> = open_starts.chain(onward.keys()).copied().collect();

        let mut lines = Vec::new();
        for start in starts {
            let edges = std::iter::successors(Some(start), |edge| onward.remove(edge));
            let mut line: Vec<_> = edges.map(|edge| self.crossing(edge)).collect();
            line.dedup();
            if line.len() > 1 {
                lines.push(line);
            }
        }
        lines
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_near, fit, scattered, with_function};
    use crate::{Options, Points};
    use std::f64::consts::PI;

    fn lines(surface: &Surface, field: Quantity, levels: Levels) -> Vec<Vec<DVec2>> {
        let contours = contours(surface, field, levels, &Progress::default()).unwrap();
        contours
            .into_iter()
            .flat_map(|contour| contour.lines)
            .collect()
    }

    /// Two flat pads, at `datum` and 2 higher, with a ramp between them from x = 0.4 to 0.6.
    fn pads(datum: f64) -> Points {
        let height = |x: f64| datum + 2.0 * ((x - 0.4) / 0.2).clamp(0.0, 1.0);
        Points::surface(
            scattered(150, 4)
                .sites
                .iter()
                .map(|&[x, y, _]| [x, y, height(x)]),
        )
    }

    #[test]
    fn a_contour_of_a_dome_is_a_circle_with_higher_ground_on_its_left() {
        let dome = with_function("1 - (x-.5)^2 - (y-.5)^2");
        let surface = fit(&scattered(25, 3), &dome, "ct-cubic");
        let lines = lines(&surface, Quantity::Z, Levels::At(vec![0.91]));
        assert!(lines.len() == 1 && lines[0].first() == lines[0].last());
        let area = lines[0]
            .windows(2)
            .map(|pair| pair[0].perp_dot(pair[1]) / 2.0)
            .sum();
        assert_near(area, PI * 0.3 * 0.3, 1e-3);
    }

    #[test]
    fn flat_ground_at_a_level_is_not_speckled_at_any_datum() {
        for datum in [0.0, 100.0, -4321.0, 1e6] {
            for scheme in ["linear", "bounded"] {
                let surface = fit(&pads(datum), &Options::default(), scheme);
                // One line halfway up the ramp, and one along the rim of the upper pad.
                let lines = lines(&surface, Quantity::Z, Levels::Every(Some(1.0)));
                assert_eq!(lines.len(), 2, "{scheme} at {datum}");
                for (line, rise) in lines.iter().zip([1.0, 2.0]) {
                    for point in line {
                        assert_near(surface.height(point.x, point.y), datum + rise, 0.02);
                    }
                }
            }
        }
    }

    #[test]
    fn a_plane_has_no_contours_of_its_slope_or_curvature() {
        let sites = scattered(60, 1).sites;
        let plane = Points::surface(sites.iter().map(|&[x, y, _]| [x, y, 100.0 + 2.0 * x]));
        let surface = fit(&plane, &Options::default(), "clough-tocher");
        for (field, level) in [
            (Quantity::Zx, 2.0),
            (Quantity::Mean, 0.0),
            (Quantity::Gaussian, 0.0),
        ] {
            assert!(
                lines(&surface, field, Levels::At(vec![level])).is_empty(),
                "{field}"
            );
        }
    }
}
