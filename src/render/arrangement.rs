//! How many panes stand in a row, and where the legends go: whatever makes the plots largest.
//! Lengths are in points.

use super::{legend, titles};
use egui::{Rect, Vec2, vec2};

/// Between a pane's edge and what it holds.
const PADDING: Vec2 = vec2(10.0, 4.0);

/// Plots that leave more than this free on each side are drawn together, to be seen at one glance.
const MOST_SLACK: Vec2 = vec2(36.0, 18.0);

/// About what the labels of the axes take from a pane. It is measured once the panes are placed.
const LABELS: Vec2 = vec2(50.0, 30.0);

/// Full rows, and legends on the right, win unless another way makes the plots so much larger.
const FULL_ROWS_BONUS: f32 = 1.08;
const RIGHT_BONUS: f32 = 1.03;

/// Legends above one another would tower over the plots. Each is held to this height, or in a tall
/// picture to this share of it.
const TALLEST_OF_SEVERAL: f32 = 260.0;
const SHARE_FOR_ONE_OF_SEVERAL: f32 = 1.0 / 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Right,
    Below,
}

impl Side {
    /// Cuts the strip for a legend off `rect`. It takes at most half.
    fn cut(self, rect: Rect) -> Cut {
        let (rest, strip) = match self {
            Self::Right => {
                let width = legend::WIDTH.min(rect.width() / 2.0);
                rect.split_left_right_at_x(rect.right() - width)
            }
            Self::Below => {
                let height = legend::HEIGHT.min(rect.height() / 2.0);
                rect.split_top_bottom_at_y(rect.bottom() - height)
            }
        };
        Cut { rest, strip }
    }

    /// The shift that brings a legend up to a plot which leaves `slack` free on each side.
    pub fn closing(self, slack: Vec2) -> Vec2 {
        match self {
            Self::Right => vec2(-slack.x, 0.0),
            Self::Below => vec2(0.0, -slack.y),
        }
    }

    /// A legend's strip, once its tile has lost `trim` on each side and has moved by `shift`.
    fn moved(self, strip: Rect, trim: Vec2, shift: Vec2) -> Rect {
        // It keeps its thickness, and is shortened with its tile.
        let along = match self {
            Self::Right => vec2(0.0, trim.y),
            Self::Below => vec2(trim.x, 0.0),
        };
        strip.shrink2(along).translate(self.closing(trim) + shift)
    }

    /// What of `rect` stops short of a legend's strip.
    pub fn short_of(self, strip: Rect, rect: Rect) -> Rect {
        match self {
            Self::Right => rect.with_max_x(rect.right().min(strip.left())),
            Self::Below => rect.with_max_y(rect.bottom().min(strip.top())),
        }
    }

    /// The part of a strip for one of `count` legends.
    pub fn slot(self, strip: Rect, place: usize, count: usize) -> Rect {
        let (shares, step) = match self {
            Self::Right => (vec2(1.0, count as f32), Vec2::Y),
            Self::Below => (vec2(count as f32, 1.0), Vec2::X),
        };
        let mut size = strip.size() / shares;
        if self == Self::Right && count > 1 {
            let tallest = TALLEST_OF_SEVERAL.max(SHARE_FOR_ONE_OF_SEVERAL * strip.height());
            size.y = size.y.min(tallest);
        }
        let from_middle = place as f32 - (count - 1) as f32 / 2.0;
        Rect::from_center_size(strip.center() + step * size * from_middle, size)
    }
}

struct Cut {
    rest: Rect,
    strip: Rect,
}

/// What a picture has to hold.
#[derive(Clone, Copy)]
pub struct Contents {
    pub panes: usize,
    /// The width and height of a plot, in any unit.
    pub shape: Vec2,
    pub shared_legends: usize,
    /// Whether the shared ones each stand at the end of a row.
    pub has_row_legends: bool,
    pub has_own_legends: bool,
    pub has_titles: bool,
    pub has_captions: bool,
    /// Titles side by side over one pane.
    pub titles_across: usize,
}

impl Contents {
    /// Two legends in a row beneath the panes would pass for one pane's each. In a wipe they are.
    fn sides(&self) -> &'static [Side] {
        if self.has_row_legends || (self.shared_legends > 1 && self.titles_across == 1) {
            &[Side::Right]
        } else {
            &[Side::Right, Side::Below]
        }
    }
}

/// The room for one pane.
#[derive(Clone, Copy)]
pub struct Tile {
    pub rect: Rect,
    pub header_height: f32,
    /// For the plot and its axes.
    pub room: Rect,
    pub legend: Option<Rect>,
}

pub struct Arrangement {
    pub side: Side,
    /// Row by row.
    pub tiles: Vec<Tile>,
    pub shared_strip: Rect,
    /// What the tiles share.
    area: Rect,
    /// The numbers of columns and of rows.
    counts: Vec2,
}

impl Arrangement {
    /// `columns` is the number that the scene insists on, if it does.
    pub fn best(contents: Contents, whole: Rect, columns: Option<usize>) -> Self {
        let counts = match columns.map(|columns| columns.min(contents.panes)) {
            Some(columns) => columns..=columns,
            None => 1..=contents.panes,
        };
        let mut best = Self::new(contents, whole, *counts.start(), Side::Right);
        let mut most_merit = f32::NEG_INFINITY;
        for columns in counts {
            for &side in contents.sides() {
                let candidate = Self::new(contents, whole, columns, side);
                let merit = candidate.merit(contents, columns);
                if merit > most_merit {
                    most_merit = merit;
                    best = candidate;
                }
            }
        }
        best
    }

    fn new(contents: Contents, whole: Rect, columns: usize, side: Side) -> Self {
        let Cut { rest, strip } = side.cut(whole);
        let area = if contents.shared_legends > 0 {
            rest
        } else {
            whole
        };
        let rows = contents.panes.div_ceil(columns);
        let counts = vec2(columns as f32, rows as f32);
        let size = area.size() / counts;
        let tile = |place: usize| {
            let row = place / columns;
            // A last row that is not full stands in the middle.
            let missing = ((row + 1) * columns).saturating_sub(contents.panes);
            let column = (place % columns) as f32 + missing as f32 / 2.0;
            let corner = area.min + size * vec2(column, row as f32);
            Tile::new(contents, Rect::from_min_size(corner, size), side)
        };
        Self {
            side,
            tiles: (0..contents.panes).map(tile).collect(),
            shared_strip: strip,
            area,
            counts,
        }
    }

    /// Moves the tiles towards the middle where their plots leave much `slack` on each side.
    /// Returns the slack that remains.
    pub fn gather(&mut self, slack: Vec2) -> Vec2 {
        let size = self.area.size() / self.counts;
        // What each tile gives up on each side. A lone column or row is in the middle already.
        let mut trim = (slack - MOST_SLACK).max(Vec2::ZERO);
        for axis in 0..2 {
            if self.counts[axis] == 1.0 {
                trim[axis] = 0.0;
            }
        }
        let total_trim = trim * self.counts;
        let gathered = self.area.shrink2(total_trim);
        for tile in &mut self.tiles {
            let tiles_from_middle = (tile.rect.center() - self.area.center()) / size;
            let shift = -2.0 * trim * tiles_from_middle;
            let moved = |rect: Rect| rect.shrink2(trim).translate(shift);
            tile.room = moved(tile.room);
            tile.legend = tile.legend.map(|strip| self.side.moved(strip, trim, shift));
            // The pointer finds a pane in the margin too.
            tile.rect = reaching_out(moved(tile.rect), gathered, self.area);
        }
        let closing = self.side.closing(total_trim);
        self.shared_strip = self.shared_strip.translate(closing);
        slack - trim
    }

    /// About how large it lets a plot be.
    fn merit(&self, contents: Contents, columns: usize) -> f32 {
        let room = self.tiles[0].room.size() - LABELS;
        let mut merit = (room / contents.shape).min_elem().max(0.0);
        if contents.panes.is_multiple_of(columns) {
            merit *= FULL_ROWS_BONUS;
        }
        if self.side == Side::Right {
            merit *= RIGHT_BONUS;
        }
        merit
    }
}

impl Tile {
    fn new(contents: Contents, rect: Rect, side: Side) -> Self {
        if !contents.has_titles {
            return Self {
                rect,
                header_height: 0.0,
                room: rect,
                legend: None,
            };
        }
        let mut room = rect.shrink2(PADDING);
        let mut legend = None;
        if contents.has_own_legends {
            let Cut { rest, strip } = side.cut(room);
            room = rest;
            legend = Some(strip);
        }
        let under_title = room.size() / vec2(contents.titles_across as f32, 1.0);
        let header_height = titles::height(under_title, contents.has_captions);
        room.min.y += header_height;
        Self {
            rect,
            header_height,
            room,
            legend,
        }
    }
}

/// `rect`, with each side that lies on the rim of `inner` moved out to that of `outer`.
fn reaching_out(mut rect: Rect, inner: Rect, outer: Rect) -> Rect {
    let is_on = |side: f32, rim: f32| (side - rim).abs() < 0.5;
    for axis in 0..2 {
        if is_on(rect.min[axis], inner.min[axis]) {
            rect.min[axis] = outer.min[axis];
        }
        if is_on(rect.max[axis], inner.max[axis]) {
            rect.max[axis] = outer.max[axis];
        }
    }
    rect
}
