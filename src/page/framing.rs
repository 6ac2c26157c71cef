//! What of the stage a page shows. All its plots show the same, at one scale.
//!
//! A page always fits the box to the present angles. It follows the camera's zoom and pan only
//! where they cut something off.

use crate::render::projection::{Projection, double};
use crate::scene::stage::Stage;
use crate::scene::{Built, Camera, Overlay, ProjectionKind};
use egui::{Pos2, Rect, Vec2, vec2};
use glam::{DVec2, DVec3};
use tripatch_core::analysis::display::tessellation::Tessellation;
use tripatch_core::math::Bounds;

/// A spike is shown as far as this share of the box beyond it. More would dwarf the rest.
const ROOM_FOR_SPIKES: f64 = 0.2;
/// A view from above that is turned by fewer degrees than this is a map with y upwards.
const UNTURNED: f64 = 0.05;
/// Up to this zoom, a box was only made to fill its pane. A map is cut at any zoom.
const FILLING_ZOOM: f64 = 1.4;
/// From this zoom on, the part that is seen is built more finely.
const CLOSE_ZOOM: f64 = 2.0;
/// A box that is seen edge on still gets this share of its length.
const THINNEST: f64 = 1e-3;

#[derive(Clone, Copy)]
pub struct Framing {
    /// Its target is the middle of what is shown.
    camera: Camera,
    kind: ProjectionKind,
    /// In the stage's units.
    size: DVec2,
    pub is_zoomed: bool,
    /// Whether a spike is cut off that the user did not zoom away.
    pub cuts_spikes: bool,
}

impl Framing {
    /// `stages` are the page's, and `on_screen` the window's. Both are for all the scene's panes.
    pub fn new(built: &Built, stages: &[Stage], on_screen: &[Stage]) -> Self {
        let camera = squared(built.scene.view.camera);
        let Extents { whole, drawn } = Extents::of(built, stages, camera);
        let zoomed = zoomed_part(built, stages, on_screen, whole);
        let shown = zoomed.unwrap_or(whole);

        // The picture's y runs downwards, and the camera's upwards.
        let middle = shown.centre() * DVec3::new(1.0, -1.0, 0.0);
        let target = (camera.rotation().transpose() * middle).into();
        let size = shown.size().truncate();
        Self {
            camera: Camera { target, ..camera },
            kind: built.scene.view.look.projection,
            size: size.max(DVec2::splat(THINNEST * size.max_element())),
            is_zoomed: zoomed.is_some(),
            cuts_spikes: zoomed.is_none() && whole.union(drawn) != whole,
        }
    }

    pub fn is_top(&self) -> bool {
        self.camera.is_top()
    }

    /// Whether the plot is a rectangle with x rightwards and y upwards.
    pub fn is_map(&self) -> bool {
        is_map(self.camera)
    }

    /// The width and height of a plot whose longer side is 1.
    pub fn shape(&self) -> Vec2 {
        let shape = self.size / self.size.max_element();
        vec2(shape.x as f32, shape.y as f32)
    }

    /// Onto a plot that has this framing's shape.
    pub fn projection(&self, stage: Stage, plot: Rect) -> Projection {
        let scale = f64::from(plot.size().max_elem()) / self.size.max_element();
        Projection::new(
            stage,
            self.camera,
            self.kind,
            plot.center(),
            DVec2::splat(scale),
        )
    }

    /// From above, the part of the plane that is shown.
    pub fn region(&self, stage: Stage) -> Bounds {
        let whole = Bounds::of_flat([stage.bounds.min, stage.bounds.max].map(DVec3::truncate));
        if !self.is_zoomed {
            return whole;
        }
        let reach = self.camera.rotation().transpose().abs() * self.size.extend(0.0) / 2.0;
        let target = DVec3::from(self.camera.target);
        let [min, max] = [target - reach, target + reach].map(|corner| stage.user(corner));
        Bounds::of_flat([min, max].map(DVec3::truncate)).intersection(whole)
    }

    /// The part of the plane to build more finely, if the user has zoomed in close.
    pub fn focus(&self, built: &Built, stages: &[Stage]) -> Option<Bounds> {
        if !self.is_zoomed || built.scene.view.camera.zoom < CLOSE_ZOOM {
            return None;
        }
        let plot = Rect::from_min_size(Pos2::ZERO, self.shape());
        let window = Bounds::of_flat([plot.min, plot.max].map(double));
        let mut focus = Bounds::EMPTY;
        for index in built.scene.printed_panes().concat() {
            let projection = self.projection(stages[index], plot);
            let layer = built.panes[index].layers.first()?;
            focus = focus.union(ground_under(window, layer, &projection));
        }
        focus.has_area().then_some(focus)
    }
}

/// At zoom 1 on the middle of the stage, and exactly from above if it is nearly so.
fn squared(camera: Camera) -> Camera {
    let [azimuth, elevation] = camera.angles;
    match camera.is_top() {
        true if azimuth.abs() < UNTURNED => Camera::TOP,
        true => Camera::from(azimuth, 90.0),
        false => Camera::from(azimuth, elevation),
    }
}

fn is_map(camera: Camera) -> bool {
    camera.angles == Camera::TOP.angles
}

/// Parts of the picture, in the stage's units with y downwards.
struct Extents {
    /// What a page shows unless it is zoomed.
    whole: Bounds,
    /// How far the surfaces reach. It is empty from above, where none can leave its box.
    drawn: Bounds,
}

impl Extents {
    fn of(built: &Built, stages: &[Stage], camera: Camera) -> Self {
        let mut boxes = Bounds::EMPTY;
        let mut drawn = Bounds::EMPTY;
        for index in built.scene.printed_panes().concat() {
            let projection = Projection::new(
                stages[index],
                camera,
                built.scene.view.look.projection,
                Pos2::ZERO,
                DVec2::ONE,
            );
            let corners = stages[index].bounds.corners();
            boxes = boxes.union(Bounds::of_flat(corners.map(|at| projection.place(at))));
            if !camera.is_top() {
                drawn = drawn.union(reach(built, index, &projection));
            }
        }
        let allowed = boxes.grown(ROOM_FOR_SPIKES * boxes.size().y);
        let needs_box = built.scene.view.shows(Overlay::Axes) || !drawn.has_area();
        let wanted = if needs_box { boxes.union(drawn) } else { drawn };
        let whole = wanted.intersection(allowed);
        Self { whole, drawn }
    }
}

/// What of `whole` a pane just large enough for the box shows, if the user has zoomed in on that.
fn zoomed_part(
    built: &Built,
    stages: &[Stage],
    on_screen: &[Stage],
    whole: Bounds,
) -> Option<Bounds> {
    let camera = built.scene.view.camera;
    // The target is counted from the middle of a box, which may have grown on the page.
    let first = built.scene.printed_panes()[0][0];
    let looked_at = on_screen[first].user(camera.target.into());
    let centred = Camera {
        target: [0.0; 3],
        zoom: 1.0,
        ..camera
    };
    let kind = built.scene.view.look.projection;
    let middle =
        Projection::new(stages[first], centred, kind, Pos2::ZERO, DVec2::ONE).place(looked_at);
    let reach = camera.fitted_extent(Stage::largest_size(on_screen)) / camera.zoom / 2.0;
    let seen = Bounds::of_flat([middle - reach, middle + reach]).intersection(whole);
    let whole_up_to = if is_map(squared(camera)) {
        1.0
    } else {
        FILLING_ZOOM
    };
    (camera.zoom > whole_up_to && seen.has_area() && seen != whole).then_some(seen)
}

/// How far a pane's surface, solids, marks and shadow reach in the picture.
fn reach(built: &Built, index: usize, projection: &Projection) -> Bounds {
    let pane = &built.panes[index];
    let placer = projection.placer();
    let marked = pane.marks.list.iter().flat_map(|mark| mark.ends);
    let mut reach = Bounds::of_flat(marked.map(|end| placer.place(end)));
    let floor = projection.stage.bounds.min.z;
    let shaded = pane.shadow.iter().flat_map(|shadow| shadow.visible_sites());
    reach = reach.union(Bounds::of_flat(
        shaded.map(|site| placer.place(site.extend(floor))),
    ));
    let frame = pane.model.frame();
    let corners = pane.solids.iter().flat_map(|solid| &solid.vertices);
    let places = corners.map(|corner| placer.place(frame.user(corner.position)));
    reach = reach.union(Bounds::of_flat(places));
    if let Some(layer) = pane.layers.first() {
        let vertices = layer.chunks.iter().flat_map(|chunk| &chunk.vertices);
        let with_height = vertices.filter(|vertex| vertex.has_height());
        let places = with_height.map(|vertex| placer.place(user_position(layer, vertex.position)));
        reach = reach.union(Bounds::of_flat(places));
    }
    reach
}

/// The part of the plane whose triangles are drawn in `window`.
fn ground_under(window: Bounds, layer: &Tessellation, projection: &Projection) -> Bounds {
    let placer = projection.placer();
    let mut ground = Bounds::EMPTY;
    for chunk in &layer.chunks {
        for corners in &chunk.triangles {
            let positions = corners
                .map(|corner| user_position(layer, chunk.vertices[corner as usize].position));
            if Bounds::of_flat(positions.map(|at| placer.place(at))).overlaps(&window) {
                ground = ground.union(Bounds::of_flat(positions.map(DVec3::truncate)));
            }
        }
    }
    ground
}

fn user_position(layer: &Tessellation, position: [f32; 3]) -> DVec3 {
    layer.origin + DVec3::from(position.map(f64::from)) * layer.unit
}
