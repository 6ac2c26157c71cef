//! The page as it will be written, drawn on another thread whenever its settings change.

use crate::app::query_runner::{BackgroundQuery, ByAddress, Question};
use crate::app::surfaces::Freshness;
use crate::app::widgets;
use crate::app::wording::sentence;
use crate::app::workspace::Workspace;
use crate::page::{Export, Printed, Sheet, Subject, chart};
use crate::render::{Gpu, Renderer};
use crate::scene::length::{Length, POINTS_PER_INCH, Unit};
use crate::scene::{Built, PageSetup, Scene};
use crate::{Error, Note, Result};
use egui::emath::GuiRounding;
use egui::{Color32, ColorImage, Rect, Sense, TextureHandle, TextureOptions, Ui, Vec2, vec2};
use std::sync::{Arc, Mutex, PoisonError};
use tripatch_core::analysis::output::chart::Chart;
use tripatch_core::progress::Progress;

/// Round the page, and under it for its size.
const MARGIN: f32 = 14.0;
const FOOTER: f32 = 22.0;
/// The side of a square in the pattern behind a transparent page, and its two greys.
const CHEQUER: f32 = 8.0;
const CHEQUER_GREYS: [u8; 2] = [255, 228];
/// A page that is out of date is this opaque.
const STALE: f32 = 0.15;
/// Whole pixels make a page miss its room by less than this share.
const ROUNDING: f32 = 0.01;
const PANE_WIDTH: Length = Length::new(130.0, Unit::Millimetre);

#[derive(Default)]
pub struct Preview {
    query_runner: BackgroundQuery<PreviewRequest>,
    /// On a device of its own, which is opened for the first page.
    renderer: Arc<Mutex<Option<Renderer>>>,
    shown: Option<PreviewImage>,
    /// Why the present settings give no page.
    refusal: Option<Error>,
}

struct PreviewImage {
    texture: TextureHandle,
    /// In points.
    size: Vec2,
    notes: Vec<Note>,
}

impl Preview {
    pub fn is_refused(&self) -> bool {
        self.refusal.is_some()
    }

    pub fn page_height(&self) -> Option<Length> {
        Some(Length::new(self.shown.as_ref()?.size.y.into(), Unit::Point))
    }

    pub fn show(&mut self, ui: &mut Ui, scene: &Scene, workspace: &Workspace) {
        self.show_page(ui, self.figure(scene, workspace), Sheet::of(scene));
    }

    /// `None` while its surfaces are being built.
    fn figure(&self, scene: &Scene, workspace: &Workspace) -> Option<Content> {
        let is_built = workspace.surfaces.currency(workspace.scene()) == Freshness::Current;
        is_built.then(|| Content::Figure {
            built: ByAddress(workspace.surfaces.built.clone()),
            scene: scene.clone().into(),
            renderer: ByAddress(self.renderer.clone()),
        })
    }

    /// The active pane alone, for an export that is no page.
    pub fn show_pane(&mut self, ui: &mut Ui, workspace: &Workspace) {
        let mut scene = workspace.scene().clone();
        scene.view.page = PageSetup {
            only: Some(workspace.active()),
            width: Some(PANE_WIDTH),
            ..PageSetup::default()
        };
        let content = self.figure(&scene, workspace);
        let ground = self.show_picture(ui, content, Sheet::of(&scene));
        if self.shown.is_none() {
            footer(ui, ground).weak("Drawing…");
        }
    }

    pub fn show_chart(&mut self, ui: &mut Ui, chart: &Arc<Chart>, page: &PageSetup) {
        let content = Content::Chart(ByAddress(chart.clone()), page.clone());
        self.show_page(
            ui,
            Some(content),
            Sheet::for_page(page, chart::usual_width(chart)),
        );
    }

    /// With no content, the last page stays. Returns the room that it took.
    fn show_picture(&mut self, ui: &mut Ui, content: Option<Content>, sheet: Sheet) -> Rect {
        let (ground, _) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
        let colour = ui.visuals().widgets.inactive.bg_fill;
        ui.painter()
            .rect_filled(ground, crate::app::style::RADIUS, colour);
        let room = ground
            .shrink(MARGIN)
            .with_max_y(ground.bottom() - MARGIN - FOOTER);
        if let Some(content) = content.filter(|_| !ui.is_sizing_pass()) {
            let pixels = room.size() * ui.pixels_per_point();
            self.follow(
                ui,
                PreviewRequest {
                    content,
                    sheet,
                    pixels,
                },
            );
        }

        if let Some(shown) = &self.shown {
            let opacity = if self.is_refused() { STALE } else { 1.0 };
            shown.paint(ui, room, opacity);
        }
        ground
    }

    /// The picture, with its size and its notes.
    fn show_page(&mut self, ui: &mut Ui, content: Option<Content>, sheet: Sheet) {
        let ground = self.show_picture(ui, content, sheet);
        let mut ui = footer(ui, ground);
        match (&self.refusal, &self.shown) {
            (Some(refusal), _) => remark(&mut ui, sentence(refusal.message())),
            (None, Some(shown)) => {
                ui.weak(shown.sizes(&sheet));
                for note in &shown.notes {
                    remark(&mut ui, sentence(note.message()));
                }
            }
            (None, None) => drop(ui.weak("Drawing the page…")),
        }
    }

    /// Asks for the page of these settings, and takes in what has come.
    fn follow(&mut self, ui: &Ui, question: PreviewRequest) {
        self.query_runner.ask(ui.ctx(), Some(question.clone()));
        let is_current = self
            .query_runner
            .latest()
            .is_some_and(|latest| latest.question == question);
        match self.query_runner.answer_mut().and_then(Option::take) {
            Some(Ok(proof)) => {
                let options = TextureOptions::LINEAR;
                self.shown = Some(PreviewImage {
                    texture: ui.ctx().load_texture("page", proof.image, options),
                    size: proof.size,
                    notes: proof.notes,
                });
                self.refusal = None;
            }
            Some(Err(cause)) => self.refusal = Some(cause).filter(|_| is_current),
            None => {}
        }
        // The limits need no layout, so they are told at once.
        if let Some(cause) = question
            .sheet
            .check()
            .err()
            .or(self.query_runner.failure().cloned())
        {
            self.refusal = Some(cause);
        }
    }
}

/// From the foot of `ground` upwards, over the page if need be.
fn footer(ui: &mut Ui, ground: Rect) -> Ui {
    let layout = egui::Layout::bottom_up(egui::Align::Center);
    let foot = egui::UiBuilder::new().max_rect(ground.shrink(MARGIN / 2.0));
    ui.new_child(foot.layout(layout))
}

fn remark(ui: &mut Ui, text: String) {
    let card = egui::Frame::new()
        .fill(ui.visuals().window_fill)
        .inner_margin(8.0);
    let card = card.corner_radius(crate::app::style::RADIUS);
    card.show(ui, |ui| widgets::warning(ui, text));
}

/// They show through a transparent page.
fn paint_chequers(painter: &egui::Painter, page: Rect) {
    let [light, dark] = CHEQUER_GREYS.map(Color32::from_gray);
    painter.rect_filled(page, 0.0, light);
    let squares = (page.size() / CHEQUER).ceil();
    for row in 0..squares.y as usize {
        for column in (row % 2..squares.x as usize).step_by(2) {
            let corner = page.min + vec2(column as f32, row as f32) * CHEQUER;
            let square = Rect::from_min_size(corner, Vec2::splat(CHEQUER));
            painter.rect_filled(square.intersect(page), 0.0, dark);
        }
    }
}

impl PreviewImage {
    fn paint(&self, ui: &Ui, room: Rect, opacity: f32) {
        let density = ui.pixels_per_point();
        let drawn = self.texture.size_vec2() / density;
        // A page that was drawn for this room is shown pixel for pixel, and so stays sharp.
        let growth = (room.size() / drawn).min_elem();
        let size = if (growth - 1.0).abs() < ROUNDING {
            drawn
        } else {
            drawn * growth
        };
        let corner = (room.center() - size / 2.0).round_to_pixels(density);
        let page = Rect::from_min_size(corner, size);

        let mut painter = ui.painter().clone();
        painter.multiply_opacity(opacity);
        painter.add(ui.visuals().popup_shadow.as_shape(page, 0.0));
        paint_chequers(&painter, page);
        let whole = Rect::from_min_max(egui::Pos2::ZERO, egui::pos2(1.0, 1.0));
        painter.image(self.texture.id(), page, whole, Color32::WHITE);
    }

    /// "85 × 56.4 mm · 1004 × 666 px".
    fn sizes(&self, sheet: &Sheet) -> String {
        let in_unit = |unit: Unit| {
            let side =
                |points: f32| Length::new(points.into(), Unit::Point).in_unit(unit, sheet.dpi);
            format!(
                "{} × {} {unit}",
                side(self.size.x).amount,
                side(self.size.y).amount
            )
        };
        let on_paper = match sheet.width.unit {
            Unit::Pixel => Unit::Millimetre,
            unit => unit,
        };
        format!("{} · {}", in_unit(on_paper), in_unit(Unit::Pixel))
    }
}

#[derive(Clone, PartialEq)]
struct PreviewRequest {
    content: Content,
    sheet: Sheet,
    /// The most that it may take.
    pixels: Vec2,
}

#[derive(Clone, PartialEq)]
enum Content {
    /// A scene, with the surfaces that were built for the screen.
    Figure {
        built: ByAddress<Built>,
        scene: Box<Scene>,
        renderer: ByAddress<Mutex<Option<Renderer>>>,
    },
    Chart(ByAddress<Chart>, PageSetup),
}

struct RenderedPreview {
    image: ColorImage,
    size: Vec2,
    notes: Vec<Note>,
}

impl Question for PreviewRequest {
    /// It is taken out once it is shown.
    type Answer = Option<Result<RenderedPreview>>;

    /// It is never cancelled, or nothing would show while a number is dragged.
    fn answer(&self, _: &Progress, _: &dyn Fn(Self::Answer)) -> Result<Self::Answer> {
        Ok(Some(self.proof()))
    }
}

impl PreviewRequest {
    /// For a page of this size in points.
    fn dpi(&self, size: Vec2) -> f64 {
        let fitting = f64::from((self.pixels / size).min_elem()) * POINTS_PER_INCH;
        fitting.min(self.sheet.dpi)
    }

    fn print(&self) -> Result<Printed> {
        match &self.content {
            Content::Chart(chart, page) => {
                let mut printed = chart::print(Chart::clone(chart), page, self.sheet)?;
                printed.page.dpi = self.dpi(printed.page.size);
                Ok(printed)
            }
            Content::Figure {
                built,
                scene,
                renderer,
            } => {
                let subject = Subject::new(Built {
                    scene: Scene::clone(scene),
                    ..Built::clone(built)
                });
                let layout = Export::of(scene).lay_out(&subject)?;
                let dpi = self.dpi(layout.size);

                let mut kept = renderer.lock().unwrap_or_else(PoisonError::into_inner);
                let mut renderer = match kept.take() {
                    Some(renderer) => renderer,
                    None => Renderer::new(Gpu::headless()?),
                };
                let printed = layout.print(&subject, dpi, &mut renderer, &Progress::default())?;
                *kept = Some(renderer);
                Ok(printed)
            }
        }
    }

    fn proof(&self) -> Result<RenderedPreview> {
        let Printed { page, notes } = self.print()?;
        let image = page.to_image();
        let pixels = image.size.map(|side| side as usize);
        Ok(RenderedPreview {
            image: ColorImage::from_rgba_unmultiplied(pixels, &image.pixels),
            size: page.size,
            notes,
        })
    }
}
