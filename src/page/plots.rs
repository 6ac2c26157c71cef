//! Fills a plot's place on the page: an image of its surface, and what lies on that.

use super::overlays::{MOST_TRIANGLES, Tracer};
use super::subject::{EMS_PER_SCREEN_POINT, Subject};
use crate::render::Renderer;
use crate::render::drawing::items::{Item, Pen};
use crate::render::image::Image;
use crate::render::shot::{Decorations, PaneView};
use crate::render::tiles::ImageSpec;
use crate::scene::view::MOST_TRACED_LEVELS;
use crate::scene::{Overlay, View};
use crate::{Note, Result};
use egui::emath::TSTransform;
use egui::{Color32, Rect, Vec2, pos2};
use tripatch_core::progress::Progress;
use tripatch_core::text::grouped;

/// The widths of a wipe's divider, and of the paper that sets it off, in ems.
const DIVIDER_WIDTH: f32 = 0.0625;
const DIVIDER_HALO: f32 = 0.25;

pub struct Plotter<'a> {
    pub subject: &'a Subject,
    pub renderer: &'a mut Renderer,
    pub font_size: f32,
    pub pixels_per_point: f32,
    pub progress: &'a Progress,
    pub notes: &'a mut Vec<Note>,
}

/// A plot's image, and the vectors that lie on it.
pub struct Plotted {
    pub image: Item,
    pub vectors: Vec<Item>,
}

/// One pane's part of a plot.
struct PlotLayer {
    index: usize,
    /// Its share of the image.
    canvas: Rect,
    /// Less the overlays that are drawn as vectors.
    view: View,
}

impl Plotter<'_> {
    pub fn plot(&mut self, panes: &[usize], plot: Rect) -> Result<Plotted> {
        let rect = self.image_rect(plot);
        let mut vectors = Vec::new();
        let mut exposures = Vec::new();
        for (side, &index) in panes.iter().enumerate() {
            let mut exposure = PlotLayer {
                index,
                canvas: self.wiped(rect, plot, side),
                view: self.subject.view().clone(),
            };
            if self.has_vectors() {
                let canvas = self.wiped(plot, plot, side);
                let tracer = Tracer::new(self.subject, index, plot, canvas, self.font_size);
                vectors.extend(self.trace(&tracer, &mut exposure.view)?);
            } else if exposure.view.shows(Overlay::ContourLabels) {
                self.notes.push(Note::info(
                    "contours have labels only in the view from the top",
                ));
            }
            self.note_missing_edges(&exposure);
            exposures.push(exposure);
        }
        vectors.extend(self.divider(plot));
        let image = self.expose(&exposures, plot, rect)?;
        Ok(Plotted {
            image: Item::Image { rect, image },
            vectors,
        })
    }

    /// In any other view, and in a volume, the surface hides some of what is drawn on it.
    fn has_vectors(&self) -> bool {
        self.subject.framing.is_top() && self.subject.built.scene.presentation().has_relief
    }

    /// On whole pixels of the page, with room for the dots that the image holds.
    fn image_rect(&self, mut plot: Rect) -> Rect {
        if !self.has_vectors() && !self.subject.framing.is_zoomed {
            plot = plot.expand(self.subject.overhang() * self.font_size);
        }
        let in_pixels = plot * self.pixels_per_point;
        let min = in_pixels.min.round();
        let max = in_pixels.max.round().max(min + Vec2::splat(1.0));
        Rect::from_min_max(min, max) / self.pixels_per_point
    }

    fn divider_x(&self, plot: Rect) -> Option<f32> {
        let wipe = self.subject.built.scene.printed_wipe()?;
        Some(egui::lerp(plot.x_range(), wipe.divider as f32))
    }

    /// What of `rect` lies on one side of the divider, if there is one.
    fn wiped(&self, rect: Rect, plot: Rect, side: usize) -> Rect {
        match self.divider_x(plot) {
            Some(x) => <[Rect; 2]>::from(rect.split_left_right_at_x(x))[side],
            None => rect,
        }
    }

    fn divider(&self, plot: Rect) -> Vec<Item> {
        let Some(x) = self.divider_x(plot) else {
            return Vec::new();
        };
        let background = self.subject.setup().background;
        let line = |colour, ems: f32| {
            let ends = vec![pos2(x, plot.top()), pos2(x, plot.bottom())];
            Pen::new(colour, ems * self.font_size).draw(vec![ends])
        };
        vec![
            line(background.likely_paper(), DIVIDER_HALO),
            line(background.ink(), DIVIDER_WIDTH),
        ]
    }

    /// Takes out of `view` the overlays that it has traced.
    fn trace(&mut self, tracer: &Tracer, view: &mut View) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        let mut labels = Vec::new();
        if view.shows_contours() {
            match tracer.contours(self.progress)? {
                Some(contours) => {
                    items.extend(contours.lines);
                    labels = contours.labels;
                    view.set(Overlay::Contours, false);
                    view.set(Overlay::ContourLabels, false);
                }
                None => self.note_pixels("contours", MOST_TRACED_LEVELS, "levels"),
            }
        }
        if view.shows_edges() {
            match tracer.edges() {
                Some(edges) => {
                    items.extend(edges);
                    view.set(Overlay::Mesh, false);
                    view.set(Overlay::Splits, false);
                }
                None => self.note_pixels("edges", MOST_TRIANGLES, "triangles"),
            }
        }
        items.extend(tracer.marks(&labels));
        items.extend(labels.into_iter().flat_map(|label| tracer.written(label)));
        Ok(items)
    }

    fn note_pixels(&mut self, what: &str, most: usize, things: &str) {
        let most = grouped(most);
        let note =
            format!("with more than {most} {things} in view, {what} are not drawn as vectors");
        self.notes.push(Note::info(note));
    }

    fn note_missing_edges(&mut self, exposure: &PlotLayer) {
        let finest = self.subject.built.panes[exposure.index].layers.last();
        if exposure.view.shows_edges() && finest.is_some_and(|layer| layer.is_resampled()) {
            let note = "there are too many triangles to draw their edges; show a smaller region";
            self.notes.push(Note::warning(note));
        }
    }

    fn expose(&mut self, exposures: &[PlotLayer], plot: Rect, rect: Rect) -> Result<Image> {
        let subject = self.subject;
        let screen_point = EMS_PER_SCREEN_POINT * self.font_size;
        let to_screen = TSTransform::new(rect.min.to_vec2(), screen_point).inverse();
        let decorations = if self.has_vectors() {
            Decorations::Lines
        } else {
            Decorations::Marks
        };
        let mut shots = Vec::new();
        for PlotLayer {
            index,
            canvas,
            view,
        } in exposures
        {
            shots.push(PaneView {
                built: &subject.built,
                view,
                index: *index,
                canvas: to_screen * *canvas,
                projection: subject
                    .framing
                    .projection(subject.stages[*index], to_screen * plot),
                scale: subject.scale(*index),
                palette: subject.palette(),
                decorations,
                box_lines: Vec::new(),
            });
        }
        let background = subject.setup().background;
        let pixels = rect.size() * self.pixels_per_point;
        let image_spec = ImageSpec {
            size: [pixels.x, pixels.y].map(|side| side.round() as u32),
            pixels_per_point: self.pixels_per_point * screen_point,
            // The walls of a box show through. Nothing lies behind a map.
            paper: if subject.framing.is_map() {
                background.paper()
            } else {
                Color32::TRANSPARENT
            },
        };
        let mut image = self.renderer.image(&shots, image_spec, self.progress)?;
        tint_clear_pixels(&mut image, background.likely_paper());
        Ok(image)
    }
}

/// A viewer that scales an image mixes in the colour of its clear pixels. Black would leave a
/// fringe.
fn tint_clear_pixels(image: &mut Image, paper: Color32) {
    let (pixels, _) = image.pixels.as_chunks_mut::<4>();
    for pixel in pixels.iter_mut().filter(|[.., alpha]| *alpha == 0) {
        *pixel = [paper.r(), paper.g(), paper.b(), 0];
    }
}
