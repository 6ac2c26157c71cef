//! The columns and the rows of a page, and how much room each takes beside its plots.

use egui::{Rangef, Rect, Vec2, vec2};
use std::ops::{Index, IndexMut, RangeInclusive};

/// Between two cells.
pub const GUTTER: Vec2 = vec2(0.8, 0.9);

/// A direction on the page. Columns are counted across, and rows down.
#[derive(Clone, Copy)]
pub enum PageAxis {
    Across,
    Down,
}

impl PageAxis {
    pub const BOTH: [Self; 2] = [Self::Across, Self::Down];

    /// The part of a vector or a point that lies this way.
    pub fn of(self, vector: impl Index<usize, Output = f32>) -> f32 {
        vector[self as usize]
    }

    pub fn unit(self) -> Vec2 {
        match self {
            Self::Across => Vec2::X,
            Self::Down => Vec2::Y,
        }
    }
}

/// One thing for the columns, and one for the rows.
#[derive(Clone, Copy)]
pub struct EachWay<T>(pub [T; 2]);

impl<T> Index<PageAxis> for EachWay<T> {
    type Output = T;

    fn index(&self, way: PageAxis) -> &T {
        &self.0[way as usize]
    }
}

impl<T> IndexMut<PageAxis> for EachWay<T> {
    fn index_mut(&mut self, way: PageAxis) -> &mut T {
        &mut self.0[way as usize]
    }
}

/// How far the cells of one column or row stand out beyond their plots.
#[derive(Clone, Copy, Default)]
pub struct Track {
    pub before: f32,
    pub after: f32,
}

/// Cells are numbered row by row. The first plot has its corner at the origin.
#[derive(Clone)]
pub struct Tracks {
    pub lists: EachWay<Vec<Track>>,
    plot: Vec2,
}

impl Tracks {
    pub fn new(cells: usize, columns: usize, plot: Vec2) -> Self {
        let counts = [columns, cells.div_ceil(columns)];
        let lists = EachWay(counts.map(|count| vec![Track::default(); count]));
        Self { lists, plot }
    }

    /// A cell's column and row.
    pub fn place(&self, cell: usize) -> EachWay<usize> {
        let columns = self.lists[PageAxis::Across].len();
        EachWay([cell % columns, cell / columns])
    }

    /// Makes room for a cell that has these bounds about a plot at the origin.
    pub fn hold(&mut self, cell: usize, bounds: Rect) {
        let place = self.place(cell);
        for way in PageAxis::BOTH {
            let track = &mut self.lists[way][place[way]];
            track.before = track.before.max(-way.of(bounds.min));
            track.after = track.after.max(way.of(bounds.max - self.plot));
        }
    }

    /// Where the plots of a column or a row start.
    fn start(&self, way: PageAxis, number: usize) -> f32 {
        let pitch = way.of(self.plot + GUTTER);
        let step = |[one, next]: &[Track; 2]| pitch + one.after + next.before;
        self.lists[way][..=number].array_windows().map(step).sum()
    }

    /// Of a cell's plot.
    pub fn corner(&self, cell: usize) -> Vec2 {
        let place = self.place(cell);
        PageAxis::BOTH.map(|way| self.start(way, place[way])).into()
    }

    /// From the first plot of some columns or rows to the end of the last.
    pub fn span(&self, way: PageAxis, numbers: &RangeInclusive<usize>) -> Rangef {
        let end = self.start(way, *numbers.end()) + way.of(self.plot);
        Rangef::new(self.start(way, *numbers.start()), end)
    }
}

/// The shift nearest to `wanted` that keeps `extent` in `room`. If none does, it centres it there.
pub fn shift_within(room: Rangef, extent: Rangef, wanted: f32) -> f32 {
    if extent.span() >= room.span() {
        return room.center() - extent.center();
    }
    wanted.max(room.min - extent.min).min(room.max - extent.max)
}
