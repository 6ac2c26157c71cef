//! Level lines of a field over a welded mesh.

use crate::analysis::products::welded::Welded;
use crate::math::CYCLIC;
use crate::mesh::edge_key;
use glam::DVec2;
use rayon::prelude::*;
use std::collections::{BTreeMap, HashSet};

pub struct Contour {
    pub level: f64,
    /// Higher ground is on the left. A closed line ends where it starts.
    pub lines: Vec<Vec<DVec2>>,
}

pub fn contours(mesh: &Welded, levels: &[f64]) -> Vec<Contour> {
    levels
        .par_iter()
        .map(|&level| Contour {
            level,
            lines: trace(mesh, level),
        })
        .collect()
}

fn trace(mesh: &Welded, level: f64) -> Vec<Vec<DVec2>> {
    let value = |point: u32| mesh.values[point as usize];
    let is_above = |point: u32| value(point) >= level;
    // For each crossed edge, the edge by which the line leaves the next triangle.
    let mut onward = BTreeMap::new();
    for triangle in mesh
        .triangles
        .iter()
        .filter(|triangle| triangle.iter().all(|&point| value(point).is_finite()))
    {
        let side = |falling: bool| {
            let sides = CYCLIC.map(|[_, j, k]| [triangle[j], triangle[k]]);
            sides
                .into_iter()
                .find(|&[a, b]| is_above(a) == falling && is_above(b) != falling)
                .map(edge_key)
        };
        onward.extend(side(true).zip(side(false)));
    }
    let crossing = |[a, b]: [u32; 2]| {
        let t = (level - value(a)) / (value(b) - value(a));
        mesh.points[a as usize]
            .lerp(mesh.points[b as usize], t)
            .truncate()
    };
    let reached: HashSet<_> = onward.values().copied().collect();
    let open_first: Vec<_> = onward
        .keys()
        .filter(|edge| !reached.contains(*edge))
        .chain(onward.keys())
        .copied()
        .collect();
    let follow = |start| {
        let mut line: Vec<_> = std::iter::successors(Some(start), |edge| onward.remove(edge))
            .map(crossing)
            .collect();
        line.dedup();
        line
    };
    open_first
        .into_iter()
        .map(follow)
        .filter(|line| line.len() > 1)
        .collect()
}
