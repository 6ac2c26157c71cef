//! What lies under the cursor.

use crate::analysis::display::tessellation::Relief;
use crate::data::Row;
use crate::math::Bounds;
use crate::render::Picture;
use crate::render::picture::Frame;
use crate::scene::{Built, Overlay, Scene};
use egui::Pos2;
use glam::DVec3;

/// How near, in points, the cursor must be to a point to take it.
const GRASP: f32 = 10.0;
const STEPS: usize = 120;

/// The first zero of `gap` along a stretch.
fn first_zero([from, to]: [DVec3; 2], gap: impl Fn(DVec3) -> f64) -> Option<DVec3> {
    let mut last = (from, gap(from));
    let mut bracket = (1..=STEPS).find_map(|step| {
        let at = from.lerp(to, step as f64 / STEPS as f64);
        let before = std::mem::replace(&mut last, (at, gap(at)));
        (before.1.signum() * last.1.signum() < 0.0).then_some([before, last])
    })?;
    for _ in 0..32 {
        let middle = bracket[0].0.midpoint(bracket[1].0);
        let value = gap(middle);
        bracket[usize::from(value.signum() != bracket[0].1.signum())] = (middle, value);
    }
    Some(bracket[0].0)
}

/// The height of what a pane draws over a site.
pub fn relief(built: &Built, pane: usize, site: DVec3) -> Option<f64> {
    let plan = built
        .panes
        .get(pane)?
        .tessellator(&built.scene.panes[pane], Bounds::EMPTY, 0)?;
    let at = plan.surface.data.frame.local_xy(site.truncate());
    let height = if plan.relief == Relief::Surface {
        plan.surface.local_height(at)
    } else {
        plan.shown(at, plan.surface.local_jet(at)).relief.value
    };
    Some(height).filter(|height| height.is_finite())
}

/// The point of the surface, or of a volume's slices or isosurface, in the user's units.
pub fn hit(picture: &Picture, frame: &Frame, at: Pos2) -> Option<DVec3> {
    let (built, projection, mut bounds) = (
        picture.built,
        &frame.projection,
        frame.projection.stage.bounds,
    );
    let (data, model) = (built.data.as_ref()?, &built.panes.get(frame.index)?.model);
    if data.kind.presentation().has_relief {
        let margin = bounds.size().z / 2.0;
        (bounds.min.z, bounds.max.z) = (bounds.min.z - margin, bounds.max.z + margin);
        return first_zero(projection.through(at, bounds)?, |point| {
            relief(built, frame.index, point).map_or(f64::NAN, |height| point.z - height)
        });
    }
    let (view, value) = (&built.scene.view, |point| {
        model.local_value(data.frame.local(point))
    });
    let slices = (0..3).filter_map(|axis| {
        projection.on_plane(
            at,
            axis,
            data.bounds.min[axis] + data.bounds.size()[axis] * view.slices[axis]?,
        )
    });
    let level = view.level.unwrap_or_else(|| data.mean_value());
    let isosurface = projection
        .through(at, bounds)
        .filter(|_| view.shows(Overlay::Isosurface))
        .and_then(|ray| first_zero(ray, |point| value(point) - level));
    let inside = slices
        .filter(|&point| value(point).is_finite())
        .chain(isosurface)
        .filter(|_| !view.shows(Overlay::Tetrahedra));
    inside.max_by(|a, b| projection.nearness(*a).total_cmp(&projection.nearness(*b)))
}

/// The surface, or else the floor of the box.
pub fn ground(picture: &Picture, frame: &Frame, at: Pos2) -> Option<DVec3> {
    hit(picture, frame, at).or_else(|| {
        frame
            .projection
            .on_plane(at, 2, frame.projection.stage.bounds.min.z)
    })
}

/// Where each point is drawn.
pub fn places<'a>(scene: &'a Scene, frame: &Frame) -> impl Iterator<Item = (Row, Pos2)> + 'a {
    let origin = frame.projection.stage.bounds.centre();
    let affine = frame.projection.affine(origin, DVec3::ONE);
    scene.points.rows().map(move |row| {
        (
            row,
            affine
                .transform_point3(scene.position(row) - origin)
                .truncate()
                .as_vec2()
                .to_array()
                .into(),
        )
    })
}

pub fn point(scene: &Scene, frame: &Frame, at: Pos2) -> Option<Row> {
    let near = places(scene, frame)
        .map(|(row, place)| (row, place.distance(at)))
        .filter(|entry| entry.1 < GRASP);
    near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|entry| entry.0)
}

/// The part of the plane in view, if that is much less than all of it.
pub fn focus(picture: &Picture) -> Option<Bounds> {
    let frame = picture.frames.first().filter(|_| {
        picture.view.camera.zoom > 1.5 && picture.built.scene.presentation().has_relief
    })?;
    let spots = (0..49).map(|k| {
        frame
            .canvas
            .lerp_inside(egui::vec2((k % 7) as f32, (k / 7) as f32) / 6.0)
    });
    let seen = Bounds::of_flat(
        spots
            .filter_map(|at| hit(picture, frame, at))
            .map(DVec3::truncate),
    );
    let (margin, whole) = (
        (seen.size() * 0.25).with_z(0.0),
        frame.projection.stage.bounds.size(),
    );
    let focus = Bounds {
        min: seen.min - margin,
        max: seen.max + margin,
    };
    (seen.has_area() && focus.size().x * focus.size().y < 0.7 * whole.x * whole.y).then_some(focus)
}
