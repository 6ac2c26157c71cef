//! The panes: a texture from the renderer, with text, the probe and the selection painted over it.

use super::wording::sentence;
use super::{App, picking, status, style};

use crate::math::Bounds;
use crate::render::picture::{Held, Style};
use crate::render::theme::ACCENT;
use crate::render::{Gpu, Picture, Renderer, Target};
use crate::scene::{Built, Camera, View};
use egui::{Align2, Color32, FontId, Painter, Rect, Sense, Stroke, Ui, Vec2, pos2, vec2};
use std::sync::Arc;

/// Seconds that the camera must rest before the part in view is refined.
const REST: f64 = 0.2;
const MOST_RINGS: usize = 5000;

pub struct Canvas {
    pub renderer: Renderer,
    state: egui_wgpu::RenderState,
    target: Option<(Target, egui::TextureId)>,
    /// What the texture shows.
    drawn: Option<(Arc<Built>, View, Held, Style, Vec2)>,
    /// Where it is in the window.
    pub rect: Rect,
    pub focus: Option<Bounds>,
    /// The camera, and when it came to be so if the focus has not followed yet.
    moved: Option<(Camera, Option<f64>)>,
}

impl Canvas {
    pub fn new(gpu: Gpu, state: egui_wgpu::RenderState) -> Self {
        Self {
            renderer: Renderer::new(gpu),
            state,
            target: None,
            drawn: None,
            rect: Rect::ZERO,
            focus: None,
            moved: None,
        }
    }

    /// Draws again only if something has changed.
    fn texture(
        &mut self,
        built: &Arc<Built>,
        picture: &Picture,
        held: &Held,
        pixels_per_point: f32,
    ) -> egui::TextureId {
        let (device, size) = (&self.state.device, self.rect.size());
        let density =
            pixels_per_point.min(device.limits().max_texture_dimension_2d as f32 / size.max_elem());
        let pixels = [size.x, size.y].map(|side| ((side * density).round() as u32).max(1));
        let (target, id) = match self.target.take() {
            Some(kept) if kept.0.size() == pixels => kept,
            old => {
                let (target, mut textures) = (
                    Target::new(&self.renderer.gpu, pixels),
                    self.state.renderer.write(),
                );
                let id = old.map_or_else(
                    || {
                        textures.register_native_texture(
                            device,
                            &target.view,
                            wgpu::FilterMode::Linear,
                        )
                    },
                    |old| old.1,
                );
                textures.update_egui_texture_from_wgpu_texture(
                    device,
                    &target.view,
                    wgpu::FilterMode::Linear,
                    id,
                );
                self.drawn = None;
                (target, id)
            }
        };
        let is_current = |old: &(Arc<Built>, View, Held, Style, Vec2)| {
            Arc::ptr_eq(&old.0, built)
                && (&old.1, &old.2, old.3, old.4) == (picture.view, held, picture.style, size)
        };
        if !self.drawn.as_ref().is_some_and(is_current) {
            self.renderer.draw(picture, &target, [0, 0], density);
            self.drawn = Some((
                built.clone(),
                picture.view.clone(),
                held.clone(),
                picture.style,
                size,
            ));
        }
        self.target = Some((target, id));
        id
    }

    fn follow_camera(&mut self, ui: &Ui, picture: &Picture) {
        let (camera, now) = (picture.view.camera, ui.input(|input| input.time));
        match self.moved {
            Some((known, None)) if known == camera => {}
            Some((known, Some(since)))
                if known == camera && now - since > REST && picture.built.data.is_some() =>
            {
                (self.focus, self.moved) = (picking::focus(picture), Some((camera, None)));
            }
            Some((known, _)) if known == camera && picture.built.data.is_none() => {}
            Some((known, _)) if known == camera => {
                ui.ctx().request_repaint_after_secs(REST as f32 / 2.0)
            }
            _ if camera.zoom <= 1.5 => (self.focus, self.moved) = (None, Some((camera, None))),
            _ => {
                self.moved = Some((camera, Some(now)));
                ui.ctx().request_repaint_after_secs(REST as f32);
            }
        }
    }
}

impl App {
    pub fn viewport(&mut self, ui: &mut Ui) {
        let background = style::background(ui.ctx());
        let strip = egui::Frame::new()
            .fill(background.paper())
            .inner_margin(egui::Margin::symmetric(10, 3));
        egui::Panel::top("hint")
            .frame(strip)
            .show_separator_line(false)
            .exact_size(26.0)
            .show(ui, |ui| self.tool_hint(ui));
        let rect = egui::emath::GuiRounding::round_to_pixels(
            ui.available_rect_before_wrap(),
            ui.pixels_per_point(),
        );
        if rect.size().min_elem() < 16.0 {
            return;
        }
        self.canvas.rect = rect;
        let response = ui.allocate_rect(rect, Sense::click_and_drag());
        let (built, held, style) = (
            self.built.clone(),
            self.held.clone(),
            Style {
                background,
                ..Style::default()
            },
        );
        let before = self.document.scene.view.clone();
        self.use_tool(
            &Picture::new(&built, &before, &held, style, rect.size()),
            &response,
        );

        let view = self.document.scene.view.clone();
        let (picture, painter) = (
            Picture::new(&built, &view, &held, style, rect.size()),
            ui.painter_at(rect),
        );
        let texture = self
            .canvas
            .texture(&built, &picture, &held, ui.pixels_per_point());
        painter.image(
            texture,
            rect,
            Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)),
            Color32::WHITE,
        );
        picture.paint(&painter, rect.min.to_vec2());
        self.canvas.follow_camera(ui, &picture);
        self.paint_guides(&painter, &picture);
        self.banner(ui, rect);
    }

    fn paint_guides(&self, painter: &Painter, picture: &Picture) {
        let (origin, scene, background) = (
            self.canvas.rect.min.to_vec2(),
            &self.document.scene,
            picture.style.background,
        );
        for frame in &picture.frames {
            if picture.frames.len() > 1 && frame.index == self.active {
                let colour = self.context.global_style().visuals.selection.bg_fill;
                painter.rect_stroke(
                    frame.rect.translate(origin).shrink(3.0),
                    5.0,
                    Stroke::new(1.5, colour),
                    egui::StrokeKind::Inside,
                );
            }
            let painter = painter.with_clip_rect(frame.canvas.translate(origin));
            let place = |point| frame.projection.spot(point) + origin;
            for &row in self.selection.iter().take(MOST_RINGS) {
                painter.circle(
                    place(scene.position(row)),
                    4.5,
                    ACCENT,
                    Stroke::new(1.2, Color32::WHITE),
                );
            }
            self.paint_tool(&painter, picture, frame, origin);
            let (Some(at), Some(data), Some(pane)) = (
                self.probe,
                &picture.built.data,
                picture.built.panes.get(frame.index),
            ) else {
                continue;
            };
            let site = picture.built.scene.site_at(at);
            let drawn = at.with_z(picking::relief(picture.built, frame.index, at).unwrap_or(at.z));
            painter.circle_stroke(place(drawn), 4.0, Stroke::new(3.0, Color32::WHITE));
            painter.circle_stroke(place(drawn), 4.0, Stroke::new(1.3, Color32::BLACK));
            if picture.frames.len() > 1 {
                let lines: Vec<_> =
                    status::readings(&pane.model.local_sample(data.frame.local(site)), data.kind)
                        .into_iter()
                        .map(|(name, text)| format!("{name}  {text}"))
                        .collect();
                let galley = painter.layout_no_wrap(
                    lines.join("\n"),
                    FontId::proportional(11.0),
                    background.soft_ink(),
                );
                let rect = Align2::RIGHT_TOP.anchor_size(
                    painter.clip_rect().right_top() + vec2(-10.0, 4.0),
                    galley.size().max(vec2(84.0, 0.0)),
                );
                painter.rect_filled(
                    rect.expand(3.0),
                    3.0,
                    background.paper().gamma_multiply(0.85),
                );
                painter.galley(rect.min, galley, background.soft_ink());
            }
        }
    }

    /// A failure, or what the last command came to.
    fn banner(&mut self, ui: &mut Ui, rect: Rect) {
        let scene = &self.document.scene;
        let (text, is_warning) = match (&self.outcome, &self.failure) {
            (Some(note), _) => (sentence(note.message()), note.is_warning()),
            (_, Some(cause)) if cause.kind() == crate::ErrorKind::Cancelled => (
                "Cancelled. Change a setting to start again.".to_owned(),
                false,
            ),
            (_, Some(_)) if scene.points.len() < 3 => (
                "Click to place points: three make a surface".to_owned(),
                false,
            ),
            (_, Some(cause)) if self.built.data.is_some() => (
                format!(
                    "{}. The last good surface is still shown.",
                    sentence(cause.message())
                ),
                true,
            ),
            (_, Some(cause)) => (sentence(cause.message()), true),
            _ => return,
        };
        let area = egui::Area::new(egui::Id::unique("banner"))
            .pivot(Align2::CENTER_BOTTOM)
            .fixed_pos(rect.center_bottom() - vec2(0.0, 30.0));
        area.order(egui::Order::Middle).show(ui.ctx(), |ui| {
            egui::Frame::popup(ui.style())
                .inner_margin(8.0)
                .show(ui, |ui| {
                    ui.set_max_width((rect.width() - 80.0).min(640.0));
                    let colour = if is_warning {
                        ui.visuals().warn_fg_color
                    } else {
                        ui.visuals().text_color()
                    };
                    if ui
                        .add(
                            egui::Label::new(egui::RichText::new(text).color(colour))
                                .sense(Sense::click()),
                        )
                        .on_hover_text("Click to dismiss")
                        .clicked()
                    {
                        self.outcome = None;
                    }
                })
        });
    }
}
