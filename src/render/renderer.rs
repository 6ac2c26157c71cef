//! Draws the panes of a picture, and keeps their geometry on the GPU from one drawing to the next.

use super::geometry::Geometry;
use super::gpu::Gpu;
use super::marks::Palette;
use super::picture::{Frame, Picture};
use super::pipelines::Pipelines;
use super::target::{Target, Tile};
use super::uniforms::DrawCall;
use crate::math::Bounds;
use crate::scene::marks::{Mark, Marks, Tint};
use std::any::Any;
use std::sync::Arc;

/// Half the width of the box's lines, in points.
const BOX_LINE_RADIUS: f32 = 0.45;

pub struct Renderer {
    pub gpu: Gpu,
    pipelines: Pipelines,
    uploads: Uploads,
}

/// Something that a pane draws.
struct Item {
    geometry: Arc<Geometry>,
    /// The part of the plane that it leaves to a finer layer.
    hole: Option<Bounds>,
}

impl Item {
    fn whole(geometry: Arc<Geometry>) -> Self {
        let hole = None;
        Self { geometry, hole }
    }
}

impl Renderer {
    pub fn new(gpu: Gpu) -> Self {
        Self {
            pipelines: Pipelines::new(&gpu.device),
            gpu,
            uploads: Uploads::default(),
        }
    }

    /// Draws the part of the picture that starts `origin` pixels from its upper left corner.
    pub fn draw(
        &mut self,
        picture: &Picture,
        target: &Target,
        origin: [u32; 2],
        pixels_per_point: f32,
    ) {
        let size @ [width, height] = target.size();
        let tile = Tile {
            origin,
            size,
            pixels_per_point,
        };
        let mut encoder = self.gpu.device.create_command_encoder(&Default::default());
        let mut pass = target.begin_pass(&mut encoder, picture.style.background.paper());
        for frame in &picture.frames {
            self.draw_pane(&mut pass, picture, frame, &tile);
        }
        // On OpenGL the last pane's scissor would clip the averaging of the samples too.
        pass.set_scissor_rect(0, 0, width, height);
        drop(pass);
        self.gpu.queue.submit([encoder.finish()]);
        self.uploads.forget_unused();
    }

    fn draw_pane(
        &mut self,
        pass: &mut wgpu::RenderPass,
        picture: &Picture,
        frame: &Frame,
        tile: &Tile,
    ) {
        // Even a pane outside this tile is asked for, which keeps its uploads for the next tile.
        let mut items = self.surfaces(picture, frame);
        items.extend(self.solids(picture, frame));
        // Marks hide nothing, so they must come after all that may hide them.
        if !picture.style.bare {
            items.extend(self.marks(picture, frame));
        }

        let [left, top] = nearest_pixel(tile, frame.canvas.min);
        let [right, bottom] = nearest_pixel(tile, frame.canvas.max);
        if left >= right || top >= bottom {
            return;
        }
        pass.set_scissor_rect(left, top, right - left, bottom - top);
        let device = &self.gpu.device;
        for Item { geometry, hole } in items {
            let call = DrawCall {
                picture,
                frame,
                tile,
                geometry: &geometry,
                hole,
            };
            let uniforms = call.uniforms();
            self.pipelines
                .prepare(device, pass, geometry.content, uniforms);
            geometry.draw(pass);
        }
    }

    fn surfaces(&mut self, picture: &Picture, frame: &Frame) -> Vec<Item> {
        let Some(pane) = picture.built.panes.get(frame.index) else {
            return Vec::new();
        };
        let mut items = Vec::new();
        for (depth, layer) in pane.layers.iter().enumerate() {
            let upload = || Geometry::surface(&self.gpu.device, layer);
            items.push(Item {
                geometry: self.uploads.get(layer.clone(), None, upload),
                hole: pane.layers.get(depth + 1).map(|finer| finer.window),
            });
        }
        items
    }

    fn solids(&mut self, picture: &Picture, frame: &Frame) -> Vec<Item> {
        let built = picture.built;
        let (Some(pane), Some(data)) = (built.panes.get(frame.index), &built.data) else {
            return Vec::new();
        };
        let mut items = Vec::new();
        for solid in &pane.solids {
            let upload = || {
                let range = built.automatic_range(frame.index, &built.scene.view);
                Geometry::solid(&self.gpu.device, solid, &data.frame, range)
            };
            items.push(Item::whole(self.uploads.get(solid.clone(), None, upload)));
        }
        items
    }

    /// The box, and then the overlays, or the bare points if there is no fit.
    fn marks(&mut self, picture: &Picture, frame: &Frame) -> [Item; 2] {
        let palette = Palette {
            background: picture.style.background,
            scale: picture.overlay_scale,
        };
        let stage = frame.projection.stage.bounds;
        let upload = |marks: &[Mark]| Geometry::marks(&self.gpu.device, marks, stage, palette);
        // The box changes with the camera, so it is not worth keeping.
        let lines = Arc::new(upload(&box_lines(frame)));
        let overlays = match picture.built.panes.get(frame.index) {
            Some(pane) => {
                let marks = &pane.marks;
                self.uploads
                    .get(marks.clone(), Some(palette), || upload(&marks.list))
            }
            None => Arc::new(upload(&Marks::points(&picture.built.scene, None).list)),
        };
        [lines, overlays].map(Item::whole)
    }
}

fn box_lines(frame: &Frame) -> Vec<Mark> {
    let line = |ends, tint| Mark {
        ends,
        radius: BOX_LINE_RADIUS,
        tint,
    };
    let grid = frame.axes.grid.iter().map(|&ends| line(ends, Tint::Grid));
    let edges = frame.axes.edges.iter().map(|&ends| line(ends, Tint::Axis));
    grid.chain(edges).collect()
}

/// The corner between a tile's pixels that is nearest to a point of the picture.
fn nearest_pixel(tile: &Tile, point: egui::Pos2) -> [u32; 2] {
    [0, 1].map(|axis| {
        let in_picture = (point[axis] * tile.pixels_per_point).round() as u32;
        let in_tile = in_picture.saturating_sub(tile.origin[axis]);
        in_tile.min(tile.size[axis])
    })
}

/// The geometry on the GPU, by the address of what it was made from.
#[derive(Default)]
struct Uploads {
    entries: Vec<Upload>,
}

struct Upload {
    /// Held so that its address cannot come to mean something else.
    source: Arc<dyn Any + Send + Sync>,
    /// For marks, whose colours are part of their geometry.
    palette: Option<Palette>,
    geometry: Arc<Geometry>,
    /// Whether the drawing in hand has asked for it.
    is_used: bool,
}

impl Uploads {
    fn get(
        &mut self,
        source: Arc<dyn Any + Send + Sync>,
        palette: Option<Palette>,
        upload: impl FnOnce() -> Geometry,
    ) -> Arc<Geometry> {
        for known in &mut self.entries {
            if Arc::ptr_eq(&known.source, &source) && known.palette == palette {
                known.is_used = true;
                return known.geometry.clone();
            }
        }
        let geometry = Arc::new(upload());
        self.entries.push(Upload {
            source,
            palette,
            geometry: geometry.clone(),
            is_used: true,
        });
        geometry
    }

    /// Ends a drawing.
    fn forget_unused(&mut self) {
        self.entries.retain(|upload| upload.is_used);
        for upload in &mut self.entries {
            upload.is_used = false;
        }
    }
}
