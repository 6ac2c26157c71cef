//! Sets a page's matter in rows and columns, for one size of plot.

use super::axes::{Axis, Flank, SetAxes};
use super::block::{Block, Paragraph};
use super::colour_bar::Side;
use super::matter::{Matter, SharedBar};
use egui::{Pos2, Rangef, Rect, Vec2, pos2, vec2};
use std::ops::RangeInclusive;

/// Round the page. It holds the widths of lines, and the odd letter that leans out of its box.
pub const MARGIN: f32 = 0.25;
/// Between two cells, across and down.
const GUTTER: Vec2 = vec2(0.8, 0.9);
/// Before a legend on the right, and before one below.
const LEGEND_GAP: Vec2 = vec2(0.7, 0.55);
/// Under a heading, unless a label stands higher, and above the footnote.
const HEADING_GAP: f32 = 0.45;
const FOOTNOTE_GAP: f32 = 0.6;
/// A heading wraps at its plot's width. Over a narrow plot it takes this share of its column, and
/// for a word that would otherwise be broken, that share.
const HEADING_SHARE: f32 = 0.55;
const LONG_WORD_SHARE: f32 = 0.8;
/// A box leaves the corners of its plot empty, so a bar as long as that would look too long.
const BAR_SHARE_OF_BOX: f32 = 0.75;

const ACROSS: usize = 0;
const DOWN: usize = 1;

#[derive(Clone, Copy)]
pub struct Grid<'a> {
    pub matter: &'a Matter<'a>,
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
    pub heading_height: f32,
    pub breaks_words: bool,
}

/// A cell about a plot at the origin.
struct SetCell {
    axes: SetAxes,
    /// It hangs from y = 0.
    heading: Block,
    breaks_words: bool,
}

/// How far the cells of one column or row stand out beyond their plots.
#[derive(Clone, Copy, Default)]
struct Track {
    before: f32,
    after: f32,
}

/// The columns and the rows.
struct Tracks {
    lists: [Vec<Track>; 2],
    plot: Vec2,
}

impl Tracks {
    /// Where the plots of a column or a row start.
    fn start(&self, axis: usize, number: usize) -> f32 {
        let step = |[one, next]: &[Track; 2]| one.after + GUTTER[axis] + next.before;
        let between: f32 = self.lists[axis][..=number].array_windows().map(step).sum();
        between + number as f32 * self.plot[axis]
    }

    fn corner(&self, [column, row]: [usize; 2]) -> Vec2 {
        vec2(self.start(ACROSS, column), self.start(DOWN, row))
    }

    /// From the first plot of some columns or rows to the end of the last.
    fn span(&self, axis: usize, numbers: &RangeInclusive<usize>) -> Rangef {
        let end = self.start(axis, *numbers.end()) + self.plot[axis];
        Rangef::new(self.start(axis, *numbers.start()), end)
    }
}

/// Columns and rows.
type Patch = [RangeInclusive<usize>; 2];

/// A legend after the last column or row of its patch.
struct SetBar {
    block: Block,
    patch: Patch,
    /// From the plots.
    distance: f32,
}

impl Grid<'_> {
    /// With plots whose longer side is `size`.
    pub fn draft(&self, size: f32) -> Draft {
        let matter = self.matter;
        let plot = Rect::from_min_size(Pos2::ZERO, matter.subject.framing.shape() * size);
        let cells: Vec<_> = (0..matter.cells.len())
            .map(|cell| self.cell(cell, plot))
            .collect();
        let mut tracks = self.tracks(&cells, plot);
        let heading_height = self.add_room_for_headings(&cells, &mut tracks);
        let bars = self.bars(&mut tracks);

        let mut draft = Draft {
            plots: Vec::new(),
            behind: Block::default(),
            front: Block::default(),
            bounds: Rect::NOTHING,
            heading_height,
            breaks_words: cells.iter().any(|cell| cell.breaks_words),
        };
        for (number, cell) in cells.into_iter().enumerate() {
            let place @ [_, row] = self.place(number);
            let corner = tracks.corner(place);
            let top = corner + Vec2::UP * tracks.lists[DOWN][row].before;
            draft.plots.push(plot.translate(corner));
            draft.behind.add_block(cell.axes.behind, corner);
            draft.front.add_block(cell.axes.front, corner);
            draft.front.add_block(cell.heading, top);
            draft.bounds |= plot.expand(matter.overhang).translate(corner);
            draft.bounds.extend_with_y(top.y);
        }
        for bar in bars {
            let shift = self.shift_into_place(&bar, &tracks);
            draft.front.add_block(bar.block, shift);
        }
        draft.bounds |= draft.front.bounds();
        self.add_footnote(&mut draft);
        draft.bounds = draft.bounds.expand(MARGIN);
        draft
    }

    /// A cell's column and row.
    fn place(&self, cell: usize) -> [usize; 2] {
        [cell % self.columns, cell / self.columns]
    }

    fn cell(&self, number: usize, plot: Rect) -> SetCell {
        let Matter { subject, press, .. } = self.matter;
        let cell = &self.matter.cells[number];
        let is_labelled = |axis: &Axis| !self.is_labelled_by_neighbour(number, axis);
        let axes = cell.axes.as_ref();
        let axes = axes.map(|axes| axes.set(subject, plot, is_labelled, press));

        // The two headings of a wipe share its width.
        let count = cell.headings.len() as f32;
        let column = self.width / self.columns as f32;
        let words = cell
            .headings
            .iter()
            .map(|heading| heading.longest_word(press));
        let for_words = (words.fold(0.0, f32::max) + GUTTER.x) * count - GUTTER.x;
        let least = (HEADING_SHARE * column).max(for_words.min(LONG_WORD_SHARE * column));
        let width = plot.width().max(least);
        let step = (width + GUTTER.x) / count;

        let mut heading = Block::default();
        for (place, own) in cell.headings.iter().enumerate() {
            let middle = plot.center().x + (place as f32 - (count - 1.0) / 2.0) * step;
            let over = Rangef::point(middle).expand(plot.width() / count / 2.0);
            heading.add_block(own.set(over, step - GUTTER.x + 1e-3, press), Vec2::ZERO);
        }
        SetCell {
            axes: axes.unwrap_or_default(),
            heading,
            breaks_words: for_words > width,
        }
    }

    /// Whether the next plot on an axis's flank has the same axis.
    fn is_labelled_by_neighbour(&self, cell: usize, axis: &Axis) -> bool {
        let [column, _] = self.place(cell);
        let neighbour = match axis.flank() {
            Flank::Left => (column > 0).then(|| cell - 1),
            Flank::Right => (column + 1 < self.columns).then_some(cell + 1),
            Flank::Above => cell.checked_sub(self.columns),
            Flank::Below => Some(cell + self.columns),
        };
        let axes = neighbour.and_then(|cell| self.matter.cells.get(cell)?.axes.as_ref());
        axes.is_some_and(|axes| axes.list.iter().any(|other| other.is_like(axis)))
    }

    fn tracks(&self, cells: &[SetCell], plot: Rect) -> Tracks {
        let counts = [self.columns, cells.len().div_ceil(self.columns)];
        let mut lists = counts.map(|count| vec![Track::default(); count]);
        for (number, cell) in cells.iter().enumerate() {
            let mut bounds = plot.expand(self.matter.overhang) | cell.axes.front.bounds();
            let heading = cell.heading.bounds();
            bounds |= Rect::from_x_y_ranges(heading.x_range(), plot.y_range());
            for (axis, place) in self.place(number).into_iter().enumerate() {
                let track = &mut lists[axis][place];
                track.before = track.before.max(plot.min[axis] - bounds.min[axis]);
                track.after = track.after.max(bounds.max[axis] - plot.max[axis]);
            }
        }
        Tracks {
            lists,
            plot: plot.size(),
        }
    }

    /// The headings of a row hang from one line. Returns the height of the tallest.
    fn add_room_for_headings(&self, cells: &[SetCell], tracks: &mut Tracks) -> f32 {
        let mut tallest = 0.0_f32;
        for (track, row) in tracks.lists[DOWN]
            .iter_mut()
            .zip(cells.chunks(self.columns))
        {
            let heights = row.iter().map(|cell| cell.heading.bounds().bottom());
            let height = heights.fold(self.matter.least_heading_height, f32::max);
            if height > 0.0 {
                track.before = (track.before + MARGIN / 2.0).max(HEADING_GAP) + height;
            }
            tallest = tallest.max(height);
        }
        tallest
    }

    /// The way in which a legend is thick, and the way in which it is long.
    fn bar_axes(&self) -> [usize; 2] {
        match self.side {
            Side::Right => [ACROSS, DOWN],
            Side::Below => [DOWN, ACROSS],
        }
    }

    /// Sets the legends, and makes room for them in the tracks.
    fn bars(&self, tracks: &mut Tracks) -> Vec<SetBar> {
        let [thick, long] = self.bar_axes();
        let is_map = self.matter.subject.framing.is_map();
        let share = if is_map { 1.0 } else { BAR_SHARE_OF_BOX };
        let without_bars = tracks.lists[thick].clone();
        let mut bars: Vec<SetBar> = Vec::new();
        for shared in &self.matter.bars {
            for patch in self.patches(shared, &shared.owners) {
                let span = tracks.span(long, &patch[long]).span();
                let block = shared.bar.set(self.side, span * share, &self.matter.press);

                let last = *patch[thick].end();
                let is_in_the_way = |other: &&SetBar| {
                    *other.patch[thick].end() == last && meet(&other.patch[long], &patch[long])
                };
                let far_side = |bar: &SetBar| bar.distance + bar.block.bounds().size()[thick];
                let taken = bars.iter().filter(is_in_the_way).map(far_side);
                let distance = taken.fold(without_bars[last].after, f32::max) + LEGEND_GAP[thick];
                let bar = SetBar {
                    block,
                    patch,
                    distance,
                };

                let track = &mut tracks.lists[thick][last];
                track.after = track.after.max(far_side(&bar));
                bars.push(bar);
            }
        }
        bars
    }

    /// The patches that each get a copy of a legend: one for all of `owners` if that takes in no
    /// plot with another legend, else one for each row, else one for each plot.
    fn patches(&self, shared: &SharedBar, owners: &[usize]) -> Vec<Patch> {
        let patch: Patch = [ACROSS, DOWN].map(|axis| {
            let places = owners.iter().map(|&cell| self.place(cell)[axis]);
            places.clone().min().unwrap_or(0)..=places.max().unwrap_or(0)
        });
        let is_intruder = |cell: usize| {
            let [column, row] = self.place(cell);
            let is_inside = patch[ACROSS].contains(&column) && patch[DOWN].contains(&row);
            is_inside && self.matter.cells[cell].has_legend && !shared.owners.contains(&cell)
        };
        if !(0..self.matter.cells.len()).any(is_intruder) {
            return vec![patch];
        }
        let has_rows = patch[DOWN].start() != patch[DOWN].end();
        let is_same_row = |one: &usize, next: &usize| one / self.columns == next / self.columns;
        let parts = owners.chunk_by(|one, next| has_rows && is_same_row(one, next));
        parts.flat_map(|part| self.patches(shared, part)).collect()
    }

    fn shift_into_place(&self, bar: &SetBar, tracks: &Tracks) -> Vec2 {
        let [thick, long] = self.bar_axes();
        let bounds = bar.block.bounds();
        let span = tracks.span(long, &bar.patch[long]);
        let centring = span.center() - bar.block.areas_bounds().center()[long];
        let mut shift = Vec2::ZERO;
        shift[thick] = tracks.span(thick, &bar.patch[thick]).max + bar.distance - bounds.min[thick];
        shift[long] = match self.side {
            // A bar as tall as its plots is flush with them, whatever its labels do.
            Side::Right => centring,
            Side::Below => within(span, bounds.x_range(), centring),
        };
        shift
    }

    fn add_footnote(&self, draft: &mut Draft) {
        let Matter {
            press, footnote, ..
        } = self.matter;
        let lines = press
            .typesetter
            .phrases(footnote, self.width - 2.0 * MARGIN);
        let footnote = Paragraph::centred(lines, press.soft_ink);
        let middle = draft.bounds.bottom() + FOOTNOTE_GAP + footnote.size().y / 2.0;
        let plots = draft.plots.iter().copied().fold(Rect::NOTHING, Rect::union);
        let about_zero = Rangef::point(0.0).expand(footnote.size().x / 2.0);
        let x = within(draft.bounds.x_range(), about_zero, plots.center().x);
        draft.front.add_texts(footnote.set(pos2(x, middle), 0.0));
        draft.bounds |= draft.front.bounds();
    }
}

/// The shift nearest to `wanted` that keeps `extent` in `room`. If none does, it centres it there.
fn within(room: Rangef, extent: Rangef, wanted: f32) -> f32 {
    if extent.span() >= room.span() {
        return room.center() - extent.center();
    }
    wanted.max(room.min - extent.min).min(room.max - extent.max)
}

fn meet(one: &RangeInclusive<usize>, other: &RangeInclusive<usize>) -> bool {
    one.start() <= other.end() && other.start() <= one.end()
}
