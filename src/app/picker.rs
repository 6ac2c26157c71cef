//! What lies under the pointer. This evaluates surfaces and visits every point, so it is for
//! threads other than the interface's.

use super::query_runner::ByAddress;
use crate::render::picture::Frame;
use crate::render::projection::{Projection, double, single};
use crate::scene::marks::NetPoint;
use crate::scene::{Built, Overlay, Pane, Scene};
use egui::{Pos2, Rect};
use glam::DVec3;
use std::sync::Arc;
use tripatch_core::analysis::Sample;
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::dataset::SurfaceDataset;
use tripatch_core::math::Bounds;
use tripatch_core::mesh::HalfEdge;
use tripatch_core::mesh::triangle::nearest_on_segment;
use tripatch_core::points::Row;

/// How near, in points, the pointer must be to a point to take it.
const GRASP: f32 = 10.0;
/// A line of sight is tried in so many steps, and the one that crosses is halved so many times.
const STEPS: usize = 120;
const HALVINGS: usize = 32;

/// One pane as the user sees it.
#[derive(Clone, PartialEq)]
pub struct Picker {
    pub built: ByAddress<Built>,
    pub pane: usize,
    pub projection: Projection,
    pub canvas: Rect,
}

/// The side of a triangle that the pointer is nearest to.
pub struct NearEdge<'a> {
    pub data: &'a SurfaceDataset,
    pub side: HalfEdge,
    /// About how far away it is on the screen, in points.
    pub distance: f64,
}

impl Picker {
    pub fn new(built: &Arc<Built>, frame: &Frame) -> Self {
        Self {
            built: ByAddress(built.clone()),
            pane: frame.index,
            projection: frame.projection,
            canvas: frame.canvas,
        }
    }

    /// The point of the surface, or of a volume's slices or isosurface, in the user's units.
    pub fn hit(&self, at: Pos2) -> Option<DVec3> {
        if !self.built.scene.presentation().has_relief {
            return self.hit_in_volume(at);
        }
        // A surface may leave its box.
        let mut bounds = self.projection.stage.bounds;
        let margin = bounds.size().z / 2.0;
        bounds.min.z -= margin;
        bounds.max.z += margin;
        let above =
            |point: DVec3| point.z - relief(&self.built, self.pane, point).unwrap_or(f64::NAN);
        first_zero(self.projection.through(at, bounds)?, above)
    }

    fn hit_in_volume(&self, at: Pos2) -> Option<DVec3> {
        let data = self.built.data_of(self.pane)?;
        let model = self.built.panes.get(self.pane)?.model.whole()?;
        let view = &self.built.scene.view;
        if view.shows(Overlay::Tetrahedra) {
            return None;
        }
        let value = |point| model.local_value(data.frame.local(point));
        let on_slice = |axis: usize| {
            let position = data.bounds.min[axis] + data.bounds.size()[axis] * view.slices[axis]?;
            let point = self.projection.on_plane(at, axis, position)?;
            value(point).is_finite().then_some(point)
        };
        let mut hits: Vec<_> = (0..3).filter_map(on_slice).collect();
        if view.shows(Overlay::Isosurface)
            && let Some(stretch) = self.projection.through(at, self.projection.stage.bounds)
        {
            let level = view.level.unwrap_or_else(|| data.mean_value());
            hits.extend(first_zero(stretch, |point| value(point) - level));
        }
        let nearness = |point: &DVec3| self.projection.nearness(*point);
        hits.into_iter()
            .max_by(|one, other| nearness(one).total_cmp(&nearness(other)))
    }

    /// The surface, or else the floor of the box.
    pub fn ground(&self, at: Pos2) -> Option<DVec3> {
        self.hit(at).or_else(|| self.floor(at))
    }

    pub fn floor(&self, at: Pos2) -> Option<DVec3> {
        let height = self.projection.stage.bounds.min.z;
        Some(self.projection.on_plane(at, 2, height)?.with_z(height))
    }

    pub fn sample(&self, site: DVec3) -> Option<Sample> {
        Some(self.built.panes.get(self.pane)?.model.sample(site))
    }

    pub fn shows_cardinal(&self) -> bool {
        self.built
            .scene
            .panes
            .get(self.pane)
            .is_some_and(Pane::shows_cardinal)
    }

    /// Of the net that is shown alone.
    pub fn net_point(&self, at: Pos2) -> Option<NetPoint> {
        let points = self.built.panes.get(self.pane)?.marks.net_points.iter();
        nearest_in_grasp(
            points.map(|&point| (point, self.projection.spot(point.position))),
            at,
        )
    }

    /// Where each point is drawn.
    fn places(&self, scene: &Scene) -> impl Iterator<Item = (Row, Pos2)> {
        let placer = self.projection.placer();
        let place = move |row| (row, single(placer.place(scene.position(row))));
        scene.points.rows().map(place)
    }

    pub fn point(&self, scene: &Scene, at: Pos2) -> Option<Row> {
        nearest_in_grasp(self.places(scene), at)
    }

    /// Those that the pointer could have taken on its way.
    pub fn points_along(&self, scene: &Scene, path: &[Pos2]) -> Vec<Row> {
        let around = Rect::from_points(path).expand(GRASP);
        let is_near = |&(_, place): &(Row, Pos2)| {
            let passes = |leg: &[Pos2; 2]| {
                let foot = nearest_on_segment(leg.map(double), double(place));
                foot.distance_squared < f64::from(GRASP * GRASP)
            };
            around.contains(place) && path.array_windows().any(passes)
        };
        self.places(scene)
            .filter(is_near)
            .map(|(row, _)| row)
            .collect()
    }

    pub fn points_in(&self, scene: &Scene, area: Rect) -> impl Iterator<Item = Row> {
        let inside = self
            .places(scene)
            .filter(move |&(_, place)| area.contains(place));
        inside.map(|(row, _)| row)
    }

    pub fn edge(&self, at: Pos2) -> Option<NearEdge<'_>> {
        let data = self.built.data_of(self.pane)?.surface()?;
        let site = data.frame.local_xy(self.hit(at)?.truncate());
        let side = data.mesh.side_near(site)?;
        let local = nearest_on_segment(data.mesh.segment(side), site)
            .distance_squared
            .sqrt();
        let on_stage = local * data.frame.unit.x * self.projection.stage.scale().x;
        let distance = on_stage * self.projection.scale.x;
        Some(NearEdge {
            data,
            side,
            distance,
        })
    }

    /// How far a drag moves on the level plane through `point`; along the screen if that plane is
    /// seen edge on.
    pub fn level_shift(&self, point: DVec3, drag: [Pos2; 2]) -> DVec3 {
        let [start, end] = drag.map(|at| {
            let on_plane = self.projection.on_plane(at, 2, point.z);
            on_plane.unwrap_or(self.projection.ray(at).origin)
        });
        (end - start).with_z(0.0)
    }
}

fn nearest_in_grasp<T>(places: impl Iterator<Item = (T, Pos2)>, at: Pos2) -> Option<T> {
    let distances = places.map(|(thing, place)| (thing, place.distance(at)));
    let near = distances.filter(|&(_, distance)| distance < GRASP);
    let (thing, _) = near.min_by(|(_, one), (_, other)| one.total_cmp(other))?;
    Some(thing)
}

/// The height of what a pane draws over a site.
pub fn relief(built: &Built, pane: usize, site: DVec3) -> Option<f64> {
    let shown = &built.scene.panes.get(pane)?;
    let plan = built
        .panes
        .get(pane)?
        .tessellator(shown, Bounds::EMPTY, 0)?;
    let at = plan.surface.frame().local_xy(site.truncate());
    let height = match plan.relief {
        Relief::Surface => plan.surface.local_height(at),
        _ => plan.shown(at, plan.surface.local_jet(at)).relief.value,
    };
    height.is_finite().then_some(height)
}

/// The first zero of `gap` along a stretch. It is NaN where there is nothing to hit.
fn first_zero([from, to]: [DVec3; 2], gap: impl Fn(DVec3) -> f64) -> Option<DVec3> {
    let at_step = |step: usize| from.lerp(to, step as f64 / STEPS as f64);
    let mut side = gap(from).signum();
    let crossing = (1..=STEPS).find(|&step| {
        let before = std::mem::replace(&mut side, gap(at_step(step)).signum());
        before * side < 0.0
    })?;
    let mut near = at_step(crossing - 1);
    let mut far = at_step(crossing);
    for _ in 0..HALVINGS {
        let middle = near.midpoint(far);
        if gap(middle).signum() == -side {
            near = middle;
        } else {
            far = middle;
        }
    }
    Some(near)
}
