//! Sets a page's matter in rows and columns, for one size of plot.

use super::axes::SetAxes;
use super::content::PageContent;
use super::heading::SetHeadings;
use super::legends::Legends;
use super::tracks::{PageAxis, Tracks, shift_within};
use crate::render::Side;
use crate::render::axes::{Axis, RulerSide};
use crate::render::drawing::block::{Block, Paragraph};
use crate::render::text::Weight;
use egui::{Pos2, Rangef, Rect, Vec2, pos2};
use std::f32::consts::FRAC_PI_2;

/// Round the page. It holds the widths of lines, and the odd letter that leans out of its box.
const MARGIN: f32 = 0.25;
/// Under a heading: to its plot, and to a label or a dot that stands higher than that.
const HEADING_GAP: f32 = 0.45;
const LEAST_HEADING_GAP: f32 = 0.12;
const ROW_HEADING_GAP: f32 = 0.5;
const FOOTNOTE_GAP: f32 = 0.6;

#[derive(Clone, Copy)]
pub struct Grid<'a> {
    pub content: &'a PageContent<'a>,
    /// Of the page.
    pub width: f32,
    pub columns: usize,
    pub side: Side,
}

/// A page that may be too large.
pub struct Draft {
    pub plots: Vec<Rect>,
    pub behind: Block,
    pub front: Block,
    /// Of all of it, with the margin.
    pub bounds: Rect,
    /// Of the tallest.
    pub heading_height: f32,
    pub breaks_words: bool,
}

/// A cell about a plot at the origin.
struct SetCell {
    axes: SetAxes,
    headings: SetHeadings,
}

impl Grid<'_> {
    /// With plots whose longer side is `size`.
    pub fn draft(&self, size: f32) -> Draft {
        let content = self.content;
        let plot = Rect::from_min_size(Pos2::ZERO, content.subject.framing.shape() * size);
        let numbers = 0..content.cells.len();
        let cells: Vec<_> = numbers.map(|cell| self.cell(cell, plot)).collect();

        let mut tracks = self.tracks(&cells, plot);
        let heading_height = self.make_room_for_headings(&cells, &mut tracks);
        let legends = Legends::set(content, self.side, &tracks);
        legends.make_room(&mut tracks);

        let mut draft = Draft {
            plots: Vec::new(),
            behind: Block::default(),
            front: Block::default(),
            bounds: Rect::NOTHING,
            heading_height,
            breaks_words: cells.iter().any(|cell| cell.headings.breaks_words),
        };
        for (number, cell) in cells.into_iter().enumerate() {
            let corner = tracks.corner(number);
            let row = tracks.place(number)[PageAxis::Down];
            let top = corner + Vec2::UP * tracks.lists[PageAxis::Down][row].before;
            draft.plots.push(plot.translate(corner));
            draft.behind.add_block(cell.axes.behind, corner);
            draft.front.add_block(cell.axes.front, corner);
            draft.front.add_block(cell.headings.block, top);
            draft.bounds |= plot.expand(content.overhang).translate(corner);
            draft.bounds.extend_with_y(top.y);
        }
        legends.place(&tracks, &mut draft.front);
        draft.bounds |= draft.front.bounds();
        self.add_row_headings(&mut draft);
        self.add_footnote(&mut draft);
        draft.bounds = draft.bounds.expand(MARGIN);
        draft
    }

    fn cell(&self, number: usize, plot: Rect) -> SetCell {
        let PageContent { subject, style, .. } = self.content;
        let cell = &self.content.cells[number];
        let is_labelled = |axis: &Axis| !self.is_labelled_by_neighbour(number, axis);
        let column_width = self.width / self.columns as f32;
        SetCell {
            axes: match &cell.axes {
                Some(axes) => axes.set(subject, plot, is_labelled, style),
                None => SetAxes::default(),
            },
            headings: SetHeadings::new(&cell.headings, plot.x_range(), column_width, style),
        }
    }

    /// Whether the next plot on an axis's flank has the same axis.
    fn is_labelled_by_neighbour(&self, cell: usize, axis: &Axis) -> bool {
        let column = cell % self.columns;
        let neighbour = match axis.flank() {
            RulerSide::Left => (column > 0).then(|| cell - 1),
            RulerSide::Right => (column + 1 < self.columns).then_some(cell + 1),
            RulerSide::Above => cell.checked_sub(self.columns),
            RulerSide::Below => Some(cell + self.columns),
        };
        let axes = neighbour.and_then(|cell| self.content.cells.get(cell)?.axes.as_ref());
        axes.is_some_and(|axes| axes.list.iter().any(|other| other.is_like(axis)))
    }

    /// With room for the axes, and for the widths of the headings.
    fn tracks(&self, cells: &[SetCell], plot: Rect) -> Tracks {
        let mut tracks = Tracks::new(cells.len(), self.columns, plot.size());
        for (number, cell) in cells.iter().enumerate() {
            let headings = cell.headings.block.bounds().x_range();
            tracks.hold(number, Rect::from_x_y_ranges(headings, plot.y_range()));
            tracks.hold(number, plot.expand(self.content.overhang));
            tracks.hold(number, cell.axes.front.bounds());
        }
        tracks
    }

    /// The headings of a row hang from one line. Returns the height of the tallest.
    fn make_room_for_headings(&self, cells: &[SetCell], tracks: &mut Tracks) -> f32 {
        let mut tallest = 0.0_f32;
        let rows = cells.chunks(self.columns);
        for (track, row) in tracks.lists[PageAxis::Down].iter_mut().zip(rows) {
            let heights = row.iter().map(|cell| cell.headings.block.bounds().bottom());
            let height = heights.fold(self.content.subject.least_heading_height, f32::max);
            if height > 0.0 {
                track.before = HEADING_GAP.max(track.before + LEAST_HEADING_GAP) + height;
            }
            tallest = tallest.max(height);
        }
        tallest
    }

    /// Left of all else. They read upwards.
    fn add_row_headings(&self, draft: &mut Draft) {
        let style = &self.content.style;
        let right = draft.bounds.left() - ROW_HEADING_GAP;
        let first_plots = draft.plots.iter().step_by(self.columns);
        for (heading, plot) in self.content.row_headings.iter().zip(first_plots) {
            let longest_word = style.typesetter.longest_word(heading, Weight::Strong);
            let measure = plot.height().max(longest_word);
            let lines = style.typesetter.paragraph(heading, Weight::Strong, measure);
            let heading = Paragraph::centred(lines, style.ink);
            let centre = pos2(right - heading.size().y / 2.0, plot.center().y);
            draft.front.add_texts(heading.set(centre, -FRAC_PI_2));
        }
        draft.bounds |= draft.front.bounds();
    }

    /// Under all else, and in the middle of the plots.
    fn add_footnote(&self, draft: &mut Draft) {
        let style = &self.content.style;
        let measure = self.width - 2.0 * MARGIN;
        let lines = style.typesetter.phrases(&self.content.footnote, measure);
        let footnote = Paragraph::centred(lines, style.soft_ink);
        let reach = footnote.size() / 2.0;

        let plots = draft.plots.iter().copied().fold(Rect::NOTHING, Rect::union);
        let about_zero = Rangef::new(-reach.x, reach.x);
        let x = shift_within(draft.bounds.x_range(), about_zero, plots.center().x);
        let y = draft.bounds.bottom() + FOOTNOTE_GAP + reach.y;
        draft.front.add_texts(footnote.set(pos2(x, y), 0.0));
        draft.bounds |= draft.front.bounds();
    }
}
