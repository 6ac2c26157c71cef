//! Where everything in a picture goes. Lengths are in points.
//!
//! ```text
//! ┌─ rect ────────┬───────────────┐
//! │    header     │    header     │   A header and a legend keep close to their plot, however
//! │ ┌─ canvas ──┐ │ ┌───────────┐ │   much of a pane it leaves free. The legends stand below or
//! │ └───────────┘ │ └───────────┘ │   on the right. Where the panes' colours are not alike,
//! ├───────────────┴───────────────┤   each pane has its own.
//! │        shared legends         │
//! └───────────────────────────────┘
//! ```

use super::arrangement::{Arrangement, Contents, Side, Tile};
use super::colormap::Scale;
use super::drawing::block::{Block, DrawingStyle};
use super::drawing::contour_labels::{CARD, Map};
use super::drawing::paint::FONT_SIZE;
use super::fitting::{self, Fitting};
use super::legend::Legend;
use super::marks::Palette;
use super::pane_box::PaneBox;
use super::projection::Projection;
use super::shot::{Decorations, PaneView};
use super::titles::{self, Header};
use crate::scene::Background;
use crate::scene::stage::Stage;
use crate::scene::{Built, Camera, Colormap, Overlay, Plot, ProjectionKind, View, Wipe};
use egui::emath::TSTransform;
use egui::{Painter, Pos2, Rect, Stroke, Vec2, vec2};

/// The widths of a wipe's divider, and of the paper on its two sides that sets it off.
const DIVIDER_WIDTH: f32 = 1.0;
const DIVIDER_HALO: f32 = 3.0;

/// The near corner of a box is enlarged by about so much. With axes, their labels make the room.
const ROOM_FOR_PERSPECTIVE: f32 = 1.2;

/// What stands still while the user drags.
#[derive(Clone, PartialEq)]
pub struct Held {
    pub stage: Stage,
    /// For each pane.
    pub colours: Vec<Reach>,
    /// The camera's angles for which the panes are arranged.
    pub angles: [f64; 2],
}

/// How far a pane's field reaches.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reach {
    /// What its colours cover, unless the user says otherwise.
    pub range: [f64; 2],
    /// The median size of its values, or 0.
    pub typical: f64,
}

impl Held {
    pub fn of(built: &Built, view: &View) -> Self {
        let reach = |index| Reach {
            range: built.automatic_range(index, view),
            typical: match built.panes.get(index) {
                Some(_) => built.spread(index, view.linked).typical,
                None => 0.0,
            },
        };
        Self {
            stage: built.stage,
            colours: (0..built.scene.panes.len()).map(reach).collect(),
            angles: view.camera.fitted_at,
        }
    }

    /// A range that the user set comes before the automatic one.
    pub fn scale(&self, built: &Built, view: &View, index: usize) -> Scale {
        let plot = built.scene.panes[index].plot;
        let Reach { range, typical } = self.colours[index];
        let own_range = view.ranges.get(&plot).copied();
        // On a field of one sign, a diverging map would use half of its colours at most.
        let is_off_centre = own_range.is_none() && range[0] != -range[1];
        let map = match view.colormaps.get(&plot) {
            None if is_off_centre => Colormap::Viridis,
            _ => view.colormap(plot),
        };
        let scale =
            Scale::linear(map, own_range.unwrap_or(range)).with_norm(view.norm(plot), typical);
        if plot == Plot::Height
            && !built.scene.panes[index].lies_about_zero()
            && built.scene.presentation().has_relief
        {
            scale.with_band_step(view.contour_step(self.stage.bounds))
        } else {
            scale
        }
    }
}

/// The choices for a picture that are no part of its scene.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Style {
    pub background: Background,
    /// The unlit plot alone.
    pub bare: bool,
    /// One pane in place of all.
    pub only: Option<usize>,
}

/// A pane's place in the picture.
pub struct Frame {
    /// Which pane of the scene this is.
    pub index: usize,
    pub rect: Rect,
    /// The part of `rect` in which the surface may be drawn.
    pub canvas: Rect,
    pub header: Header,
    pub projection: Projection,
    pub scale: Scale,
    pub(super) axes: PaneBox,
    /// Where its labels may stand. In a wipe that is on both sides of the divider.
    label_room: Option<Rect>,
}

/// A wipe's divider.
#[derive(Clone, Copy)]
pub struct Divider {
    pub x: f32,
    /// What it divides.
    pub across: Rect,
}

/// A built scene, laid out.
pub struct Picture<'a> {
    pub built: &'a Built,
    /// May be newer than the view that `built` was made for.
    pub view: &'a View,
    pub style: Style,
    pub frames: Vec<Frame>,
    pub divider: Option<Divider>,
    /// For the marks that have a value.
    overlay_scale: Option<Scale>,
    legends: Vec<PlacedLegend>,
}

struct PlacedLegend {
    legend: Legend,
    slot: Rect,
    side: Side,
}

impl<'a> Picture<'a> {
    pub fn new(built: &'a Built, view: &'a View, held: &Held, style: Style, size: Vec2) -> Self {
        let planner = Planner::new(built, view, held, style);
        let overlay = Legend::of_overlay(built);
        let mut picture = Self {
            built,
            view,
            style,
            frames: Vec::new(),
            divider: None,
            overlay_scale: overlay.as_ref().map(|legend| legend.scale),
            legends: Vec::new(),
        };
        let shared = planner.shared_legends(overlay);
        let whole = Rect::from_min_size(Pos2::ZERO, size);
        let mut arrangement =
            Arrangement::best(planner.contents(shared.len()), whole, view.columns);
        let side = arrangement.side;
        let room = arrangement.tiles[0].room.size();
        let fitting = planner.fitting(room);
        let round_plot = fitting.slack(&view.camera, room);
        // A header may be wider than its plot.
        let beside_header = (room.x - titles::WIDEST * planner.titles_across() as f32) / 2.0;
        let slack = vec2(round_plot.x.min(beside_header.max(0.0)), round_plot.y);

        let remaining = arrangement.gather(slack);
        let round_plot = round_plot - (slack - remaining);
        let closing = side.closing(remaining);
        let strip = arrangement.shared_strip.translate(closing);

        let tiles = arrangement.tiles.iter().cycle();
        for (&index, tile) in planner.shown.iter().zip(tiles) {
            let mut frame = planner.frame(index, tile, &fitting, remaining);
            // A spike may leave its box, but does not run into a legend.
            if !shared.is_empty() {
                frame.canvas = side.short_of(strip, frame.canvas);
            }
            if let (Some(own), Some(legend)) = (tile.legend, planner.legends[index].clone()) {
                let slot = own.translate(closing);
                frame.canvas = side.short_of(slot, frame.canvas);
                picture.legends.push(PlacedLegend { legend, slot, side });
            }
            picture.frames.push(frame);
        }
        let count = shared.len();
        for (place, legend) in shared.into_iter().enumerate() {
            let mut slot = side.slot(strip, place, count);
            if let (true, Some(pane)) = (planner.has_row_legends(), planner.first_with(&legend)) {
                let row = arrangement.tiles[pane].room.y_range();
                slot = Rect::from_x_y_ranges(strip.x_range(), row);
            }
            picture.legends.push(PlacedLegend { legend, slot, side });
        }
        if let Some(wipe) = planner.wipe {
            picture.divide(wipe, arrangement.tiles[0].room.shrink2(round_plot));
        }
        picture
    }

    /// Shares the one tile of a wipe between its two frames.
    fn divide(&mut self, wipe: Wipe, plot: Rect) {
        let [left, right] = &mut self.frames[..] else {
            return;
        };
        let x = egui::lerp(plot.x_range(), wipe.divider as f32);
        self.divider = Some(Divider { x, across: plot });
        left.rect.max.x = x;
        left.canvas.max.x = x;
        right.rect.min.x = x;
        right.canvas.min.x = x;
        right.label_room = None;
        let middle = left.header.rect.center().x;
        left.header.rect.max.x = middle;
        right.header.rect.min.x = middle;
    }

    /// What the renderer is to draw.
    pub fn shots(&self) -> Vec<PaneView<'a>> {
        let shot = |frame: &Frame| PaneView {
            built: self.built,
            view: self.view,
            index: frame.index,
            canvas: frame.canvas,
            projection: frame.projection,
            scale: frame.scale,
            palette: Palette {
                background: self.style.background,
                scale: self.overlay_scale,
            },
            decorations: if self.style.bare {
                Decorations::Bare
            } else {
                Decorations::Marks
            },
            box_lines: frame.axes.lines(),
        };
        self.frames.iter().map(shot).collect()
    }

    /// Paints the titles, captions, rulers and legends, with the picture's corner at `origin`.
    pub fn paint(&self, painter: &Painter, origin: Vec2) {
        let background = self.style.background;
        for frame in &self.frames {
            if let Some(room) = frame.label_room {
                let in_room = painter.with_clip_rect(room.translate(origin));
                frame.axes.paint(&in_room, origin);
            }
            self.paint_contour_labels(frame, painter, origin);
            frame.header.paint(painter, origin, background);
        }
        if let Some(Divider { x, across }) = self.divider {
            let span = across.translate(origin).y_range();
            let halo = Stroke::new(DIVIDER_HALO, background.paper());
            for stroke in [halo, Stroke::new(DIVIDER_WIDTH, background.ink())] {
                painter.vline(x + origin.x, span, stroke);
            }
        }
        for PlacedLegend { legend, slot, side } in &self.legends {
            legend.paint(painter, slot.translate(origin), *side, background);
        }
    }

    /// The GPU has drawn the lines, so each label gets a card that hides them.
    fn paint_contour_labels(&self, frame: &Frame, painter: &Painter, origin: Vec2) {
        let pane = self
            .built
            .panes
            .get(frame.index)
            .filter(|_| self.view.camera.is_top());
        let Some((pane, contours)) = pane.and_then(|pane| Some((pane, pane.contours.as_ref()?)))
        else {
            return;
        };
        let bounds = frame.projection.stage.bounds;
        let floor = Rect::from_points(&bounds.corners().map(|at| frame.projection.spot(at)));
        let labels = DrawingStyle::with_window_style(self.style.background, |style| {
            let map = Map {
                placer: frame.projection.placer(),
                canvas: frame.canvas.intersect(floor),
                marks: &pane.marks.list,
                em: FONT_SIZE,
                style,
            };
            map.labels(contours)
        });
        let is_of_height = self.built.scene.panes[frame.index].plot.is_of_height();
        let mut block = Block::default();
        for label in labels {
            let ground = if is_of_height {
                frame.scale.bytes(label.level)
            } else {
                CARD
            };
            block.add(label.card(ground));
            block.add(label.written_on(ground));
        }
        block.paint(painter, TSTransform::from_translation(origin));
    }
}

/// Works out a picture's frames and legends.
struct Planner<'a> {
    built: &'a Built,
    view: &'a View,
    held: &'a Held,
    style: Style,
    wipe: Option<Wipe>,
    /// The indices of the panes in the picture.
    shown: Vec<usize>,
    /// These three are for every pane of the scene.
    legends: Vec<Option<Legend>>,
    stages: Vec<Stage>,
    headers: Vec<Header>,
}

impl<'a> Planner<'a> {
    fn new(built: &'a Built, view: &'a View, held: &'a Held, style: Style) -> Self {
        let count = built.scene.panes.len();
        let only = style.only.filter(|&only| only < count);
        let wipe = view.shown_wipe(count, only);
        let shown = view.plots(count, only).concat();
        let legend = |index| Legend::of_pane(built, view, index, held.scale(built, view, index));
        Self {
            built,
            view,
            held,
            style,
            wipe,
            shown,
            legends: (0..count).map(legend).collect(),
            stages: built.stages(view, held.stage),
            headers: Header::all(built, view),
        }
    }

    fn shown_legends(&self) -> impl Iterator<Item = &Legend> {
        self.shown.iter().flat_map(|&index| &self.legends[index])
    }

    /// Unlike legends in one strip would leave the reader to guess which is whose.
    fn shares_legends(&self) -> bool {
        let legends: Vec<_> = self.shown_legends().collect();
        let are_alike = legends.iter().all(|legend| legend.is_like(legends[0]));
        (self.view.linked && are_alike) || self.wipe.is_some() || self.has_row_legends()
    }

    /// Whether each row of a grid has one legend at its end, and there are no others.
    fn has_row_legends(&self) -> bool {
        let scene = &self.built.scene;
        let is_in_one_row = |(index, legend): (usize, &Option<Legend>)| {
            let first = legend.as_ref().and_then(|legend| self.first_with(legend));
            first.is_none_or(|first| scene.row_of(index).contains(&first))
        };
        scene.is_grid()
            && self.view.linked
            && self.view.columns == Some(scene.column_count())
            && self.view.coloured_overlay().is_none()
            && self.view.single_net().is_none()
            && self.shown.len() == scene.panes.len()
            && self.legends.iter().enumerate().all(is_in_one_row)
    }

    /// The first pane that has this legend.
    fn first_with(&self, legend: &Legend) -> Option<usize> {
        let is_its = |own: &Option<Legend>| own.as_ref().is_some_and(|own| own.is_like(legend));
        self.legends.iter().position(is_its)
    }

    fn shared_legends(&self, overlay: Option<Legend>) -> Vec<Legend> {
        let mut legends = Vec::new();
        if self.style.bare {
            return legends;
        }
        if self.shares_legends() {
            for legend in self.shown_legends() {
                legend.clone().merge_into(&mut legends);
            }
        }
        legends.extend(overlay);
        legends.extend(Legend::of_net(self.built, &self.shown));
        legends
    }

    /// The stages of the panes that are shown, each once.
    fn shown_stages(&self) -> Vec<Stage> {
        let mut stages: Vec<_> = self.shown.iter().map(|&index| self.stages[index]).collect();
        stages.dedup();
        stages
    }

    fn titles_across(&self) -> usize {
        if self.wipe.is_some() { 2 } else { 1 }
    }

    fn contents(&self, shared_legends: usize) -> Contents {
        let scene = &self.built.scene;
        let [azimuth, elevation] = self.held.angles;
        let titles_across = self.titles_across();
        let has_legends = self.shown_legends().next().is_some();
        let has_differences = scene.panes.iter().any(|pane| pane.against.is_some());
        Contents {
            panes: self.shown.len() / titles_across,
            shape: fitting::extent(&self.shown_stages(), &Camera::from(azimuth, elevation)),
            shared_legends,
            has_row_legends: self.has_row_legends(),
            has_own_legends: has_legends && !self.shares_legends(),
            has_titles: !self.style.bare,
            has_captions: scene.options.function.is_some()
                || has_differences
                || self.view.shows(Overlay::CurvatureJumps),
            titles_across,
        }
    }

    fn has_axes(&self) -> bool {
        self.view.shows(Overlay::Axes) && !self.style.bare
    }

    fn fitting(&self, room: Vec2) -> Fitting {
        let camera = &self.view.camera;
        let stages = self.shown_stages();
        let kind = self.view.look.projection;
        let mut extent = fitting::extent(&stages, camera);
        if kind == ProjectionKind::Perspective && !camera.is_top() {
            extent *= ROOM_FOR_PERSPECTIVE;
        }
        match self.style.bare {
            // A bare map is a raster of the field, with the picture's edges at the region's.
            true if camera.is_top() => Fitting::stretched(extent, room),
            true => Fitting::bare(extent, room),
            false if !self.has_axes() => Fitting::unlabelled(extent, room),
            false => {
                let labelled = DrawingStyle::with_window_style(self.style.background, |style| {
                    Fitting::labelled(&stages, camera, kind, &self.built.scene, room, style)
                });
                match self.shown.len() / self.titles_across() {
                    1 => labelled,
                    _ => labelled.or_unlabelled_if_small(room),
                }
            }
        }
    }

    fn frame(&self, index: usize, tile: &Tile, fitting: &Fitting, slack: Vec2) -> Frame {
        let room = tile.room;
        let projection = fitting.projection(
            self.stages[index],
            self.view.camera,
            self.view.look.projection,
            room,
        );
        let axes = if self.has_axes() {
            DrawingStyle::with_window_style(self.style.background, |style| {
                let axes = PaneBox::axes(&projection, &self.built.scene, style);
                PaneBox::new(&projection, &axes, fitting.labels, style)
            })
        } else {
            PaneBox::default()
        };
        let above = room.with_min_y(room.top() - tile.header_height);
        let above = above.with_max_y(room.top()).translate(Vec2::Y * slack.y);
        Frame {
            index,
            rect: tile.rect,
            canvas: room,
            header: self.headers[index].placed(above.shrink2(Vec2::X * slack.x), room.center()),
            projection,
            scale: self.held.scale(self.built, self.view, index),
            axes,
            label_room: Some(room),
        }
    }
}
