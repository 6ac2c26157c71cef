//! Puts each legend beside or beneath the plots that it explains.

use super::content::{PageContent, SharedBar};
use super::tracks::{EachWay, PageAxis, Tracks, shift_within};
use crate::render::Side;
use crate::render::drawing::block::Block;
use egui::{Vec2, vec2};
use std::ops::RangeInclusive;

/// Before a legend on the right, and before one below.
const GAP: Vec2 = vec2(0.7, 0.55);
/// A box leaves the corners of its plot empty, so a bar as long as that would look too long.
const SHARE_OF_BOX: f32 = 0.75;

/// Some columns and some rows.
type Patch = EachWay<RangeInclusive<usize>>;

pub struct Legends {
    side: Side,
    /// The way in which a legend is thick, and the way in which it is long.
    thick: PageAxis,
    long: PageAxis,
    list: Vec<SetBar>,
}

/// A legend after the last column or row of its patch.
struct SetBar {
    block: Block,
    patch: Patch,
    /// From the plots to its near side, and to its far side.
    near: f32,
    far: f32,
}

impl Legends {
    pub fn set(content: &PageContent, side: Side, tracks: &Tracks) -> Self {
        let [thick, long] = match side {
            Side::Right => [PageAxis::Across, PageAxis::Down],
            Side::Below => [PageAxis::Down, PageAxis::Across],
        };
        let share = if content.subject.framing.is_map() {
            1.0
        } else {
            SHARE_OF_BOX
        };
        let list = Vec::new();
        let mut legends = Self {
            side,
            thick,
            long,
            list,
        };
        for shared in &content.bars {
            for patch in patches(content, shared, &shared.owners, tracks) {
                let length = tracks.span(long, &patch[long]).span() * share;
                legends.add(shared.bar.set(side, length, &content.style), patch, tracks);
            }
        }
        legends
    }

    /// Beyond the labels of the axes, and beyond any legend that is there already.
    fn add(&mut self, block: Block, patch: Patch, tracks: &Tracks) {
        let Self { thick, long, .. } = *self;
        let last = *patch[thick].end();
        let mut taken = tracks.lists[thick][last].after;
        for other in &self.list {
            if *other.patch[thick].end() == last && meet(&other.patch[long], &patch[long]) {
                taken = taken.max(other.far);
            }
        }
        let near = taken + thick.of(GAP);
        let far = near + thick.of(block.bounds().size());
        self.list.push(SetBar {
            block,
            patch,
            near,
            far,
        });
    }

    pub fn make_room(&self, tracks: &mut Tracks) {
        for bar in &self.list {
            let last = *bar.patch[self.thick].end();
            let track = &mut tracks.lists[self.thick][last];
            track.after = track.after.max(bar.far);
        }
    }

    /// `tracks` must have room for them.
    pub fn place(self, tracks: &Tracks, page: &mut Block) {
        let Self { thick, long, .. } = self;
        for bar in self.list {
            let bounds = bar.block.bounds();
            let edge = tracks.span(thick, &bar.patch[thick]).max;
            let outwards = edge + bar.near - thick.of(bounds.min);

            let span = tracks.span(long, &bar.patch[long]);
            let centring = span.center() - long.of(bar.block.areas_bounds().center());
            let along = match self.side {
                // A bar as tall as its plots is flush with them, whatever its labels do.
                Side::Right => centring,
                Side::Below => shift_within(span, bounds.x_range(), centring),
            };
            page.add_block(bar.block, thick.unit() * outwards + long.unit() * along);
        }
    }
}

/// The patches that each get a copy of a legend: one for all of `owners` if that takes in no plot
/// with another legend, else one for each row, else one for each plot.
fn patches(
    content: &PageContent,
    shared: &SharedBar,
    owners: &[usize],
    tracks: &Tracks,
) -> Vec<Patch> {
    let patch = EachWay(PageAxis::BOTH.map(|way| {
        let places = owners.iter().map(|&cell| tracks.place(cell)[way]);
        places.clone().min().unwrap_or(0)..=places.max().unwrap_or(0)
    }));
    let is_intruder = |cell: usize| {
        let place = tracks.place(cell);
        let is_inside = PageAxis::BOTH
            .iter()
            .all(|&way| patch[way].contains(&place[way]));
        is_inside && content.cells[cell].has_legend && !shared.owners.contains(&cell)
    };
    if !(0..content.cells.len()).any(is_intruder) {
        return vec![patch];
    }
    let has_rows = patch[PageAxis::Down].start() != patch[PageAxis::Down].end();
    let row = |&cell: &usize| tracks.place(cell)[PageAxis::Down];
    let parts = owners.chunk_by(|one, next| has_rows && row(one) == row(next));
    parts
        .flat_map(|part| patches(content, shared, part, tracks))
        .collect()
}

fn meet(one: &RangeInclusive<usize>, other: &RangeInclusive<usize>) -> bool {
    one.start() <= other.end() && other.start() <= one.end()
}
