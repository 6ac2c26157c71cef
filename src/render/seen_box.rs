//! The box around a plot as the camera sees it: which edges are ruled, and which walls are far.
//!
//! Points are in the user's units.

use super::projection::Projection;
use egui::Vec2;
use glam::DVec3;
use tripatch_core::math::Bounds;

pub const X: usize = 0;
pub const Y: usize = 1;
pub const Z: usize = 2;

/// `point` with one coordinate replaced.
pub fn with(mut point: DVec3, axis: usize, value: f64) -> DVec3 {
    point[axis] = value;
    point
}

pub struct SeenBox<'a> {
    pub projection: &'a Projection,
    /// The corner nearest to the eye, and the one opposite.
    near: DVec3,
    far: DVec3,
}

impl<'a> SeenBox<'a> {
    pub fn new(projection: &'a Projection) -> Self {
        let [right, up, eye] = [X, Y, Z].map(|row| projection.camera.rotation().row(row));
        // From straight above, the near edges are the lowest on the screen and then the leftmost.
        let nearwards = if projection.camera.is_top() {
            -up - right * 0.5 + DVec3::Z
        } else {
            eye
        };
        let Bounds { min, max } = projection.stage.bounds;
        let max_is_near = nearwards.cmpgt(DVec3::ZERO);
        Self {
            projection,
            near: DVec3::select(max_is_near, max, min),
            far: DVec3::select(max_is_near, min, max),
        }
    }

    /// Those that are not seen end on.
    pub fn axes(&self) -> &'static [usize] {
        if self.projection.camera.is_top() {
            &[X, Y]
        } else {
            &[X, Y, Z]
        }
    }

    /// A corner on the edge that an axis is ruled along: for x and y the near corner of the floor,
    /// and for z the leftmost.
    fn ruled_corner(&self, axis: usize) -> DVec3 {
        if axis != Z {
            return self.near.with_z(self.far.z);
        }
        let one = self.far.with_x(self.near.x);
        let other = self.far.with_y(self.near.y);
        if self.projection.spot(one).x <= self.projection.spot(other).x {
            one
        } else {
            other
        }
    }

    /// The ends of the edge that carries an axis's ticks, the lesser first.
    pub fn ruled_edge(&self, axis: usize) -> [DVec3; 2] {
        let Bounds { min, max } = self.projection.stage.bounds;
        let corner = self.ruled_corner(axis);
        [min, max].map(|end| with(corner, axis, end[axis]))
    }

    /// The edge across the floor from the one that is ruled along x or y.
    pub fn opposite_edge(&self, axis: usize) -> [DVec3; 2] {
        let across = if axis == X { Y } else { X };
        let ends = self.ruled_edge(axis);
        ends.map(|end| with(end, across, self.far[across]))
    }

    /// On the screen, the unit vector that is square to a ruled edge and points away from the box.
    pub fn outward(&self, axis: usize) -> Vec2 {
        let projection = self.projection;
        let [start, end] = self.ruled_edge(axis).map(|end| projection.spot(end));
        let from_centre = start - projection.spot(projection.stage.bounds.centre());
        let normal = (end - start).normalized().rot90();
        normal * normal.dot(from_centre).signum()
    }

    /// Lines across the two far walls that lie along an axis, at its ticks and at its ends.
    pub fn grid_lines(&self, axis: usize, ticks: &[f64]) -> Vec<[DVec3; 2]> {
        let ends = [self.far[axis], self.near[axis]];
        let mut lines = Vec::new();
        for across in [X, Y, Z].into_iter().filter(|&other| other != axis) {
            for &value in ticks.iter().chain(&ends) {
                let start = with(self.far, axis, value);
                lines.push([start, with(start, across, self.near[across])]);
            }
        }
        lines
    }
}
