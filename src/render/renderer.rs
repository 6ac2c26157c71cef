//! Draws the panes of a picture, and keeps their geometry on the GPU from one drawing to the next.

use super::geometry::Geometry;
use super::gpu::Gpu;
use super::marks::Palette;
use super::picture::Picture;
use super::pipelines::Pipelines;
use super::shot::{Decorations, PaneView};
use super::target::{Target, Tile};
use super::uniforms::DrawCall;
use crate::scene::marks::{Mark, Marks};
use egui::Color32;
use std::any::Any;
use std::sync::Arc;
use tripatch_core::math::Bounds;

pub struct Renderer {
    pub gpu: Gpu,
    pipelines: Pipelines,
    uploads: Uploads,
}

/// Something that a pane draws.
#[derive(Clone)]
struct Item {
    geometry: Arc<Geometry>,
    /// The part of the plane that it leaves to a finer layer.
    hole: Option<Bounds>,
    /// As in [`super::uniforms::Uniforms`].
    opacity: f32,
}

impl Item {
    fn whole(geometry: Arc<Geometry>) -> Self {
        Self {
            geometry,
            hole: None,
            opacity: 1.0,
        }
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

    pub fn draw(&mut self, picture: &Picture, target: &Target, pixels_per_point: f32) {
        let whole = Tile {
            origin: [0, 0],
            size: target.size(),
            pixels_per_point,
        };
        let paper = picture.style.background.paper();
        self.draw_tile(&picture.shots(), paper, target, &whole);
    }

    pub(super) fn draw_tile(
        &mut self,
        shots: &[PaneView],
        paper: Color32,
        target: &Target,
        tile: &Tile,
    ) {
        let [width, height] = tile.size;
        let mut encoder = self.gpu.device.create_command_encoder(&Default::default());
        let mut pass = target.begin_pass(&mut encoder, paper);
        for shot in shots {
            self.draw_pane(&mut pass, shot, paper, tile);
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
        shot: &PaneView,
        paper: Color32,
        tile: &Tile,
    ) {
        // Even a pane outside this tile is asked for, which keeps its uploads for the next tile.
        let mut items = self.surfaces(shot);
        items.extend(self.solids(shot));
        // Marks hide nothing, so they must come after all that may hide them.
        if shot.decorations == Decorations::Marks {
            items.extend(self.shadow(shot));
            let marks = self.marks(shot);
            let opacity = shot.opacity();
            if opacity < 1.0 {
                items.extend(marks.clone().map(|item| Item { opacity, ..item }));
            }
            items.extend(marks);
        }

        let [left, top] = nearest_pixel(tile, shot.canvas.min);
        let [right, bottom] = nearest_pixel(tile, shot.canvas.max);
        if left >= right || top >= bottom {
            return;
        }
        pass.set_scissor_rect(left, top, right - left, bottom - top);
        let device = &self.gpu.device;
        for Item {
            geometry,
            hole,
            opacity,
        } in items
        {
            let call = DrawCall {
                shot,
                tile,
                geometry: &geometry,
                hole,
                paper,
                opacity,
            };
            self.pipelines.prepare(device, pass, &call);
            geometry.draw(pass);
        }
    }

    fn surfaces(&mut self, shot: &PaneView) -> Vec<Item> {
        let Some(pane) = shot.built.panes.get(shot.index) else {
            return Vec::new();
        };
        let mut items = Vec::new();
        for (depth, layer) in pane.layers.iter().enumerate() {
            let earlier = self.uploads.geometries();
            let upload = || Geometry::surface(&self.gpu.device, layer, &earlier);
            items.push(Item {
                geometry: self.uploads.get(layer.clone(), None, upload),
                hole: pane.layers.get(depth + 1).map(|finer| finer.window),
                opacity: shot.opacity(),
            });
        }
        items
    }

    fn solids(&mut self, shot: &PaneView) -> Vec<Item> {
        let built = shot.built;
        let (Some(pane), Some(data)) = (built.panes.get(shot.index), &built.data) else {
            return Vec::new();
        };
        let mut items = Vec::new();
        for solid in &pane.solids {
            let upload = || {
                let range = built.automatic_range(shot.index, &built.scene.view);
                Geometry::solid(&self.gpu.device, solid, &data.frame, range)
            };
            items.push(Item::whole(self.uploads.get(solid.clone(), None, upload)));
        }
        items
    }

    /// It is drawn after the surface, and so only where the floor can be seen.
    fn shadow(&self, shot: &PaneView) -> Option<Item> {
        let camera = shot.view.camera;
        let [_, elevation] = camera.angles;
        let shadow = shot.built.panes.get(shot.index)?.shadow.as_ref()?;
        let floor = shot.projection.stage.bounds.min.z;
        // The floor moves with the box, so it is not worth keeping.
        let upload = || Item::whole(Arc::new(Geometry::shadow(&self.gpu.device, shadow, floor)));
        (elevation > 0.0 && !camera.is_top()).then(upload)
    }

    /// The box, and then the overlays, or the bare points if there is no fit.
    fn marks(&mut self, shot: &PaneView) -> [Item; 2] {
        let palette = shot.palette;
        let stage = shot.projection.stage.bounds;
        let upload = |marks: &[Mark]| Geometry::marks(&self.gpu.device, marks, stage, palette);
        // The box changes with the camera, so it is not worth keeping.
        let lines = Arc::new(upload(&shot.box_lines));
        let overlays = match shot.built.panes.get(shot.index) {
            Some(pane) => {
                let marks = &pane.marks;
                self.uploads
                    .get(marks.clone(), Some(palette), || upload(&marks.list))
            }
            None => Arc::new(upload(&Marks::points(&shot.built.scene, None).list)),
        };
        [lines, overlays].map(Item::whole)
    }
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

    fn geometries(&self) -> Vec<Arc<Geometry>> {
        let entries = self.entries.iter();
        entries.map(|upload| upload.geometry.clone()).collect()
    }

    /// Ends a drawing.
    fn forget_unused(&mut self) {
        self.entries.retain(|upload| upload.is_used);
        for upload in &mut self.entries {
            upload.is_used = false;
        }
    }
}
