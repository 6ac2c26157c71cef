//! Items that are placed together, and the means to make them.

use crate::render::drawing::items::{Item, Pen, Text};
use crate::render::text::{Line, Typesetter};
use crate::scene::Background;
use egui::emath::{Rot2, TSTransform};
use egui::{Align, Color32, Pos2, Rect, Vec2, vec2};
use std::cell::Cell;
use std::sync::Arc;

/// From one baseline to the next.
pub const LEADING: f32 = 1.22;
/// At 8 pt these are 0.5 pt and 0.35 pt. Journals ask for no line under 0.25 pt.
const LINE_WIDTH: f32 = 0.0625;
const GRID_WIDTH: f32 = 0.044;

/// The type and the inks of a drawing.
pub struct DrawingStyle {
    pub typesetter: Typesetter,
    pub paper: Color32,
    pub ink: Color32,
    /// For the numbers beside ticks.
    pub label_ink: Color32,
    /// For the small print.
    pub soft_ink: Color32,
    pub pen: Pen,
    pub grid_pen: Pen,
}

impl DrawingStyle {
    pub fn for_page(background: Background) -> Self {
        // Pure greys print with black ink alone, and so stay sharp.
        let [ink, soft_ink, grid] = match background {
            Background::Dark => [background.ink(), background.soft_ink(), background.grid()],
            Background::White | Background::Transparent => [0, 80, 208].map(Color32::from_gray),
        };
        Self {
            typesetter: Typesetter::default(),
            paper: background.likely_paper(),
            ink,
            label_ink: ink,
            soft_ink,
            pen: Pen::new(ink, LINE_WIDTH),
            grid_pen: Pen::new(grid, GRID_WIDTH),
        }
    }

    /// Lends the window's style to `draw`. Its shaped lines are kept from one frame to the next.
    pub fn with_window_style<T>(background: Background, draw: impl FnOnce(&Self) -> T) -> T {
        thread_local! {
            static TYPESETTER: Cell<Typesetter> = Cell::default();
        }
        let soft_ink = background.soft_ink();
        let style = Self {
            typesetter: TYPESETTER.take(),
            paper: background.likely_paper(),
            ink: background.ink(),
            label_ink: soft_ink,
            soft_ink,
            pen: Pen::new(soft_ink, LINE_WIDTH),
            grid_pen: Pen::new(background.grid(), GRID_WIDTH),
        };
        let drawn = draw(&style);
        style.typesetter.limit_cache();
        TYPESETTER.set(style.typesetter);
        drawn
    }
}

#[derive(Default)]
pub struct Block {
    pub items: Vec<Item>,
}

impl Block {
    pub fn add(&mut self, item: Item) {
        self.items.push(item);
    }

    pub fn add_texts(&mut self, texts: Vec<Text>) {
        self.items.extend(texts.into_iter().map(Item::Text));
    }

    pub fn add_block(&mut self, other: Self, shift: Vec2) {
        self.items
            .extend(other.transformed(TSTransform::from_translation(shift)));
    }

    pub fn transformed(mut self, transform: TSTransform) -> Vec<Item> {
        for item in &mut self.items {
            item.transform(transform);
        }
        self.items
    }

    pub fn bounds(&self) -> Rect {
        self.items
            .iter()
            .map(Item::bounds)
            .fold(Rect::NOTHING, Rect::union)
    }

    /// Of what is filled.
    pub fn areas_bounds(&self) -> Rect {
        let areas = self
            .items
            .iter()
            .filter(|item| matches!(item, Item::Area(_)));
        areas.map(Item::bounds).fold(Rect::NOTHING, Rect::union)
    }

    fn texts(&self) -> impl Iterator<Item = &Text> {
        self.items.iter().filter_map(Item::text)
    }

    /// Whether `text` would keep `gap` from every text that is here.
    pub fn has_room_for(&self, text: &Text, gap: f32) -> bool {
        self.texts().all(|other| are_apart(text, other, gap))
    }

    pub fn has_collisions(&self) -> bool {
        let texts: Vec<_> = self.texts().collect();
        let collides = |(place, text): (usize, &&Text)| {
            texts[..place]
                .iter()
                .any(|other| !are_apart(text, other, 0.0))
        };
        texts.iter().enumerate().any(collides)
    }
}

/// The separating axis theorem: two rectangles are apart if their shadows are, along a side of one
/// of them.
pub fn are_apart(one: &Text, other: &Text, gap: f32) -> bool {
    let corners = [one, other].map(Text::corners);
    let sides = [one, other].map(|text| Vec2::angled(text.angle));
    let are_shadows_apart = |direction: Vec2| {
        let [first, second] = corners.map(|corners| {
            let along = corners.map(|corner| corner.to_vec2().dot(direction));
            let start = along.into_iter().fold(f32::INFINITY, f32::min);
            start..along.into_iter().fold(f32::NEG_INFINITY, f32::max)
        });
        first.end + gap <= second.start || second.end + gap <= first.start
    };
    sides
        .into_iter()
        .any(|side| are_shadows_apart(side) || are_shadows_apart(side.rot90()))
}

/// Lines above one another.
pub struct Paragraph {
    pub lines: Vec<Arc<Line>>,
    pub colour: Color32,
    pub align: Align,
}

impl Paragraph {
    pub fn centred(lines: Vec<Arc<Line>>, colour: Color32) -> Self {
        Self {
            lines,
            colour,
            align: Align::Center,
        }
    }

    /// From the top. Tall letters push their lines apart.
    fn baselines(&self) -> Vec<f32> {
        const LEAST_GAP: f32 = 0.1;
        let mut baselines: Vec<_> = self.lines.iter().take(1).map(|line| line.ascent).collect();
        for [above, below] in self.lines.array_windows() {
            let step = LEADING.max(above.descent + LEAST_GAP + below.ascent);
            baselines.push(baselines[baselines.len() - 1] + step);
        }
        baselines
    }

    pub fn size(&self) -> Vec2 {
        let width = self.lines.iter().map(|line| line.width).fold(0.0, f32::max);
        let last = self.baselines().pop().zip(self.lines.last());
        vec2(
            width,
            last.map_or(0.0, |(baseline, line)| baseline + line.descent),
        )
    }

    /// Turned clockwise by `angle` about its centre.
    pub fn set(&self, centre: Pos2, angle: f32) -> Vec<Text> {
        let size = self.size();
        let text = |(line, baseline): (&Arc<Line>, f32)| {
            let indent = (size.x - line.width) * self.align.to_factor();
            Text {
                line: line.clone(),
                size: 1.0,
                colour: self.colour,
                start: centre + Rot2::from_angle(angle) * (vec2(indent, baseline) - size / 2.0),
                angle,
                anchor: self.align,
            }
        };
        let lines = self.lines.iter().zip(self.baselines());
        lines
            .filter(|(line, _)| !line.words.is_empty())
            .map(text)
            .collect()
    }
}
