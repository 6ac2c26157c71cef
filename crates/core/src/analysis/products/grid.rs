//! The nodes of a regular grid. `raster.rs` and `voxels.rs` fill them.

use crate::math::Bounds;
use crate::points::Frame;
use crate::text::grouped;
use crate::{Result, limits};
use glam::DVec3;
use std::ops::Range;

/// The nodes of a grid, which include its bounds. x runs fastest, then y, then z.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    pub bounds: Bounds,
    /// A flat grid has one layer.
    pub size: [usize; 3],
}

impl Grid {
    /// `counts` are the nodes along each of two or three axes.
    pub fn new(bounds: Bounds, counts: &[usize]) -> Result<Self> {
        Self::check_counts(counts)?;
        let is_sound = |axis: usize| {
            let farthest = bounds.min[axis].abs().max(bounds.max[axis].abs());
            bounds.size()[axis] > 0.0 && farthest <= limits::MAGNITUDE
        };
        ensure!(
            (0..counts.len()).all(is_sound),
            Argument,
            "a grid's bounds must be finite, each lower one below its upper one"
        );
        let mut size = [1; 3];
        size[..counts.len()].copy_from_slice(counts);
        Ok(Self { bounds, size })
    }

    pub fn check_counts(counts: &[usize]) -> Result<()> {
        ensure!(
            counts.iter().all(|&count| count >= 2),
            Argument,
            "a grid needs at least 2 nodes along each axis"
        );
        let nodes = counts.iter().copied().fold(1, usize::saturating_mul);
        ensure!(
            nodes <= limits::GRID_NODES,
            Limit,
            "the grid has more than the limit of {} nodes",
            grouped(limits::GRID_NODES)
        );
        Ok(())
    }

    pub fn step(&self, axis: usize) -> f64 {
        self.bounds.size()[axis] / (self.size[axis] - 1).max(1) as f64
    }

    /// The last node is the upper bound exactly, which a sum of steps might miss.
    pub fn coordinate(&self, axis: usize, index: usize) -> f64 {
        if index + 1 == self.size[axis] {
            self.bounds.max[axis]
        } else {
            self.bounds.min[axis] + self.step(axis) * index as f64
        }
    }

    pub(super) fn local_axis(&self, axis: usize, frame: &Frame) -> Axis {
        let local = |index| frame.local(DVec3::splat(self.coordinate(axis, index)))[axis];
        Axis {
            nodes: (0..self.size[axis]).map(local).collect(),
            density: frame.unit[axis] / self.step(axis),
        }
    }
}

impl Grid {
    /// Square cells from the lower corner, as many as cover the bounds.
    pub fn with_cell(bounds: Bounds, dimension: usize, cell: f64) -> Result<Self> {
        /// Bounds within this share of a cell of a whole number of cells are that number.
        const ROUNDING: f64 = 1e-9;
        ensure!(
            cell > 0.0 && cell.is_finite(),
            Argument,
            "the cell size must be a positive number, not {cell}"
        );
        let cells = (bounds.size() / cell - ROUNDING).ceil().max(DVec3::ZERO);
        let counts = cells
            .to_array()
            .map(|cells| (cells as usize).saturating_add(1));
        let reached = bounds.min + cells * cell;
        let ends_at_bounds = (reached - bounds.max)
            .abs()
            .cmplt(DVec3::splat(ROUNDING * cell));
        let max = DVec3::select(ends_at_bounds, bounds.max, reached);
        Self::new(Bounds { max, ..bounds }, &counts[..dimension])
    }

    /// The nodes along each of its two or three axes.
    pub fn counts(&self) -> &[usize] {
        match &self.size {
            [flat @ .., 1] => flat,
            solid => solid,
        }
    }

    pub fn node(&self, index: usize) -> DVec3 {
        let [nx, ny, _] = self.size;
        DVec3::new(
            self.coordinate(0, index % nx),
            self.coordinate(1, index / nx % ny),
            self.coordinate(2, index / (nx * ny)),
        )
    }
}

/// One axis of a grid in local coordinates.
pub(super) struct Axis {
    pub nodes: Vec<f64>,
    /// Nodes to a unit.
    density: f64,
}

impl Axis {
    /// The nodes from `low` to `high`, and any that rounding may have put a hair outside.
    #[inline]
    pub fn between(&self, low: f64, high: f64) -> Range<usize> {
        /// As a share of a step.
        const MARGIN: f64 = 0.001;
        let steps_to = |end: f64| (end - self.nodes[0]) * self.density;
        // The casts round down. They go by way of `i32`, to which processors convert far faster.
        let index = |steps: f64| (steps as i32).max(0) as usize;
        let first = index(steps_to(low) + (1.0 - MARGIN));
        let past_last = index(steps_to(high) + (1.0 + MARGIN));
        first..past_last.min(self.nodes.len())
    }
}
