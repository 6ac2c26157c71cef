//! The line and the markers of one series. The markers tell series apart in print without colour.

use crate::render::drawing::block::Block;
use crate::render::drawing::items::{Area, Dot, Fill, Item, Pen};
use crate::render::theme::series_colour;
use egui::{Color32, Pos2, Vec2};
use std::f32::consts::TAU;
use tripatch_core::analysis::output::chart::{Chart, Style};

/// At 8 pt this is 0.9 pt.
const LINE_WIDTH: f32 = 0.11;
const DOT_RADIUS: f32 = 0.24;

#[derive(Clone, Copy)]
enum Marker {
    Dot,
    /// A regular one, with its first corner this share of a turn from straight up.
    Polygon {
        corners: u8,
        turn: f32,
        radius: f32,
    },
}

/// They look equally heavy. There are fewer than colours, so that many series still differ.
#[rustfmt::skip]
const MARKERS: [Marker; 5] = [
    Marker::Dot,
    Marker::Polygon { corners: 4, turn: 0.125, radius: 0.3 },
    Marker::Polygon { corners: 3, turn: 0.0, radius: 0.35 },
    Marker::Polygon { corners: 4, turn: 0.0, radius: 0.32 },
    Marker::Polygon { corners: 3, turn: 0.5, radius: 0.35 },
];

pub struct SeriesStyle {
    style: Style,
    colour: Color32,
    marker: Marker,
}

impl SeriesStyle {
    pub fn new(chart: &Chart, number: usize) -> Self {
        Self {
            style: chart.style,
            colour: series_colour(number),
            marker: MARKERS[number % MARKERS.len()],
        }
    }

    pub fn add(
        &self,
        paths: Vec<Vec<Pos2>>,
        points: impl Iterator<Item = Pos2>,
        block: &mut Block,
    ) {
        if self.style != Style::Markers {
            block.add(Pen::new(self.colour, LINE_WIDTH).draw(paths));
        }
        if self.style != Style::Lines {
            block
                .items
                .extend(points.map(|centre| self.marker_at(centre)));
        }
    }

    fn marker_at(&self, centre: Pos2) -> Item {
        let colour = self.colour;
        let Marker::Polygon {
            corners,
            turn,
            radius,
        } = self.marker
        else {
            return Item::Dot(Dot {
                centre,
                radius: DOT_RADIUS,
                colour,
            });
        };
        let corner = |number| {
            let turns = turn - 0.25 + f32::from(number) / f32::from(corners);
            centre + radius * Vec2::angled(turns * TAU)
        };
        Item::Area(Area {
            corners: (0..corners).map(corner).collect(),
            fill: Fill::Plain(colour),
        })
    }
}
