//! The renderer's picture as a texture that egui can show. It is drawn only when it has changed.

use crate::app::query_runner::ByAddress;
use crate::app::surfaces::Surfaces;
use crate::render::picture::{Held, Style};
use crate::render::{Gpu, Picture, Renderer, Target};
use crate::scene::{Built, View};
use egui::{TextureId, Vec2};
use wgpu::FilterMode;

pub struct Texture {
    pub renderer: Renderer,
    state: egui_wgpu::RenderState,
    registered: Option<Registered>,
    drawn: Option<Contents>,
}

struct Registered {
    target: Target,
    id: TextureId,
}

/// All that the pixels depend on.
#[derive(PartialEq)]
struct Contents {
    built: ByAddress<Built>,
    view: View,
    held: Held,
    style: Style,
    size: Vec2,
    pixels: [u32; 2],
}

impl Texture {
    pub fn new(gpu: Gpu, state: egui_wgpu::RenderState) -> Self {
        Self {
            renderer: Renderer::new(gpu),
            state,
            registered: None,
            drawn: None,
        }
    }

    pub fn of(
        &mut self,
        picture: &Picture,
        surfaces: &Surfaces,
        size: Vec2,
        pixels_per_point: f32,
    ) -> TextureId {
        let longest = self.state.device.limits().max_texture_dimension_2d as f32;
        let density = pixels_per_point.min(longest / size.max_elem());
        let pixels = [size.x, size.y].map(|side| ((side * density).round() as u32).max(1));
        let registered = match self.registered.take() {
            Some(kept) if kept.target.size() == pixels => kept,
            outgrown => self.register(pixels, outgrown.map(|old| old.id)),
        };
        let contents = Contents {
            built: ByAddress(surfaces.built.clone()),
            view: picture.view.clone(),
            held: surfaces.held.clone(),
            style: picture.style,
            size,
            pixels,
        };
        if self.drawn.as_ref() != Some(&contents) {
            self.renderer.draw(picture, &registered.target, density);
            self.drawn = Some(contents);
        }
        self.registered.insert(registered).id
    }

    fn register(&self, pixels: [u32; 2], id: Option<TextureId>) -> Registered {
        let device = &self.state.device;
        let target = Target::new(&self.renderer.gpu, pixels);
        let mut textures = self.state.renderer.write();
        let id = match id {
            Some(id) => {
                textures.update_egui_texture_from_wgpu_texture(
                    device,
                    &target.view,
                    FilterMode::Linear,
                    id,
                );
                id
            }
            None => textures.register_native_texture(device, &target.view, FilterMode::Linear),
        };
        Registered { target, id }
    }
}
