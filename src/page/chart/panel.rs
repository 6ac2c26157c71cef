//! One panel of a chart: its frame, its grid, its rulers and its series.

use super::series::SeriesStyle;
use crate::page::polyline::Paths;
use crate::render::drawing::block::{Block, DrawingStyle, Paragraph};
use crate::render::drawing::items::{corners, outline};
use crate::render::drawing::ruler::Ruler;
use crate::render::drawing::ticks::TickMarks;
use crate::render::projection::{double, single};
use crate::render::text::Weight;
use egui::{Rect, Vec2};
use glam::DVec2;
use tripatch_core::analysis::output::chart::{Chart, Panel, Ticks};

/// Between a panel and its letter.
const LETTER_GAP: f32 = 0.3;

pub struct PanelLayout<'a> {
    pub chart: &'a Chart,
    /// From the top.
    pub number: usize,
    pub rect: Rect,
    pub letter: Option<char>,
    pub style: &'a DrawingStyle,
}

impl PanelLayout<'_> {
    fn panel(&self) -> &Panel {
        &self.chart.panels[self.number]
    }

    pub fn set(&self) -> Block {
        let mut block = Block::default();
        self.add_x_ruler(&mut block);
        self.add_y_ruler(&mut block);
        for (number, points) in self.panel().series.iter().enumerate() {
            self.add_series(number, points, &mut block);
        }
        block.add(self.style.pen.draw(vec![outline(&corners(self.rect))]));
        if let Some(letter) = self.letter {
            let line = self
                .style
                .typesetter
                .line(&format!("({letter})"), Weight::Strong);
            let letter = Paragraph::centred(vec![line], self.style.ink);
            let half = letter.size() / 2.0;
            let centre = self.rect.left_top() + Vec2::new(half.x, -half.y - LETTER_GAP);
            block.add_texts(letter.set(centre, 0.0));
        }
        block
    }

    /// Only the last panel's has labels.
    fn add_x_ruler(&self, block: &mut Block) {
        let ruler = Ruler {
            ends: [self.rect.left_bottom(), self.rect.right_bottom()],
            outward: Vec2::DOWN,
            tick_direction: Vec2::DOWN,
            tick_marks: &TickMarks::of_axis(&self.chart.x, self.style),
            style: self.style,
        };
        let ticks = ruler.ticks();
        let line = |tick| {
            vec![
                ruler.foot(tick),
                ruler.foot(tick) + Vec2::UP * self.rect.height(),
            ]
        };
        block.add(self.style.grid_pen.draw(ticks.iter().map(line).collect()));
        ruler.add_ticks(&ticks, block);
        if self.number + 1 == self.chart.panels.len() {
            ruler.add_labels(&ticks, block).add_name(block);
        }
    }

    fn add_y_ruler(&self, block: &mut Block) {
        let axis = &self.panel().y;
        let ruler = Ruler {
            ends: [self.rect.left_bottom(), self.rect.left_top()],
            outward: Vec2::LEFT,
            tick_direction: Vec2::LEFT,
            tick_marks: &TickMarks::of_axis(axis, self.style),
            style: self.style,
        };
        let has_names = matches!(axis.ticks, Ticks::Names(_));
        // A dot with no name would say nothing, so none is left out.
        let ticks = if has_names {
            ruler.tick_marks.ways.concat()
        } else {
            ruler.ticks()
        };
        let line = |tick| {
            vec![
                ruler.foot(tick),
                ruler.foot(tick) + Vec2::RIGHT * self.rect.width(),
            ]
        };
        block.add(self.style.grid_pen.draw(ticks.iter().map(line).collect()));
        ruler.add_ticks(&ticks, block);
        match has_names {
            true => block.add_texts(ticks.iter().map(|tick| ruler.label(tick)).collect()),
            false => ruler.add_labels(&ticks, block).add_name(block),
        }
    }

    fn add_series(&self, number: usize, points: &[[f64; 2]], block: &mut Block) {
        let [origin, far] = [self.rect.left_bottom(), self.rect.right_top()].map(double);
        let place = |&[x, y]: &[f64; 2]| {
            let shares = DVec2::new(self.chart.x.share(x), self.panel().y.share(y));
            origin + shares * (far - origin)
        };
        let places: Vec<_> = points.iter().map(place).collect();
        let mut paths = Paths::within(self.rect);
        places.array_windows().for_each(|&ends| paths.add(ends));
        let inside = places
            .into_iter()
            .map(single)
            .filter(|&at| self.rect.contains(at));
        SeriesStyle::new(self.chart, number).add(paths.finish(), inside, block);
    }
}
