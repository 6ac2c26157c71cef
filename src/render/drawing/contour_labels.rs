//! Heights written along contours. They read upright, and keep clear of each other. They cover
//! a point only where their line would otherwise have no label.

use super::block::{DrawingStyle, Paragraph, are_apart};
use super::items::{Area, Fill, Item, Text};
use crate::render::projection::{Placer, single};
use crate::render::text::Weight;
use crate::render::text::numbers::tick_label;
use crate::render::theme::rgb;
use crate::scene::marks::Mark;
use crate::scene::{Background, Contours};
use egui::emath::{Rot2, TSTransform};
use egui::{Color32, Pos2, Rect, Vec2};
use std::f32::consts::{FRAC_PI_2, PI};

/// As a share of the size of other text.
pub const LABEL_SIZE: f32 = 0.85;

/// Behind a label on a ground whose colour is not known.
pub const CARD: [u8; 3] = [255; 3];

/// Lengths are in ems of a label. Between two labels of any level, and between two of the same.
const GAP: f32 = 1.6;
const SPACING: f32 = 24.0;
/// Round a label, in which no line is drawn.
const PADDING: Vec2 = Vec2::new(0.2, 0.08);
/// From one place that is tried to the next.
const STRIDE: f32 = 0.5;
/// A line is at least so many times as long as its label.
const SHORTEST_LINE: f32 = 3.0;
/// Under a label, the chord of the line is at least this share of its length.
const STRAIGHTNESS: f32 = 0.985;
/// The same for a line that would otherwise have no label.
const LEAST_STRAIGHTNESS: f32 = 0.9;

/// With more levels than this, only the index contours are labelled.
const MOST_LABELLED_LEVELS: usize = 24;
/// More dots than this cannot be avoided.
const MOST_DOTS_AVOIDED: usize = 600;

pub struct Label {
    pub level: f64,
    pub text: Text,
    centre: Pos2,
    is_straight: bool,
    /// Of all that it covers.
    pub bounds: Rect,
}

/// What the labels are placed in. Its lengths are those of the placer.
pub struct Map<'a> {
    pub placer: Placer,
    pub canvas: Rect,
    pub marks: &'a [Mark],
    /// The size of a label's font.
    pub em: f32,
    pub style: &'a DrawingStyle,
}

impl Map<'_> {
    pub fn labels(&self, contours: &Contours) -> Vec<Label> {
        let mut levels: Vec<_> = contours.levels.iter().collect();
        levels.retain(|contour| {
            contours.is_index(contour) || contours.levels.len() <= MOST_LABELLED_LEVELS
        });
        levels.sort_by_key(|contour| !contours.is_index(contour));

        let dots = self.marks.iter().filter(|mark| mark.is_dot());
        let mut dots: Vec<_> = dots
            .map(|dot| single(self.placer.place(dot.ends[0])))
            .collect();
        dots.retain(|&dot| self.canvas.contains(dot));
        if dots.len() > MOST_DOTS_AVOIDED {
            dots.clear();
        }

        let mut labels = Vec::new();
        for contour in levels {
            let words = tick_label(contour.level, contours.step);
            let line = self.style.typesetter.line(&words, Weight::Regular);
            let paragraph = Paragraph::centred(vec![line], self.style.ink);
            for line in &contour.lines {
                let path = line
                    .iter()
                    .map(|site| single(self.placer.place(site.extend(0.0))));
                let candidates = self.candidates(contour.level, &paragraph, path);
                let (good, poor): (Vec<_>, Vec<_>) = candidates.into_iter().partition(|label| {
                    label.is_straight && !dots.iter().any(|&dot| label.hides_dot(dot))
                });
                let before = labels.len();
                for label in good {
                    if self.has_room(&label, &labels) {
                        labels.push(label);
                    }
                }
                if labels.len() == before {
                    let mut others = poor.into_iter();
                    labels.extend(others.find(|label| self.has_room(label, &labels)));
                }
            }
        }
        labels
    }

    /// The places along a line at which it is straight enough, the straightest first.
    fn candidates(
        &self,
        level: f64,
        words: &Paragraph,
        path: impl Iterator<Item = Pos2>,
    ) -> Vec<Label> {
        let stations = evenly_spaced(path, STRIDE * self.em, self.canvas);
        let strides = ((words.size().x + 2.0 * PADDING.x) / STRIDE)
            .ceil()
            .max(2.0) as usize;
        if (stations.len() as f32) < SHORTEST_LINE * strides as f32 {
            return Vec::new();
        }
        let length = strides as f32 * STRIDE * self.em;
        let straightness = |run: &[Pos2]| run[0].distance(run[strides]) / length;
        let mut runs: Vec<_> = stations.windows(strides + 1).collect();
        runs.retain(|run| {
            straightness(run) >= LEAST_STRAIGHTNESS && run.iter().all(|at| at.is_finite())
        });
        runs.sort_by(|one, other| straightness(other).total_cmp(&straightness(one)));
        let label = |run: &[Pos2]| {
            let centre = run[strides / 2].lerp(run[strides.div_ceil(2)], 0.5);
            let upright = ((run[strides] - run[0]).angle() + FRAC_PI_2).rem_euclid(PI) - FRAC_PI_2;
            let text = words.set(Pos2::ZERO, upright).pop()?;
            let text = text.transformed(TSTransform::new(centre.to_vec2(), self.em));
            let bounds = text.bounds().expand(PADDING.length() * self.em);
            Some(Label {
                level,
                text,
                centre,
                is_straight: straightness(run) >= STRAIGHTNESS,
                bounds,
            })
        };
        runs.into_iter().filter_map(label).collect()
    }

    fn has_room(&self, label: &Label, others: &[Label]) -> bool {
        let is_clear = |other: &Label| {
            let distance = other.centre.distance(label.centre);
            let is_far = distance > other.text.width() + label.text.width() + GAP * self.em;
            (other.level != label.level || distance > SPACING * self.em)
                && (is_far || are_apart(&label.text, &other.text, GAP * self.em))
        };
        self.canvas.contains_rect(label.bounds) && others.iter().all(is_clear)
    }
}

/// Points at even steps along a path. NaN stands for each stretch outside the canvas.
fn evenly_spaced(mut path: impl Iterator<Item = Pos2>, step: f32, canvas: Rect) -> Vec<Pos2> {
    let mut stations = Vec::new();
    let Some(mut last) = path.next() else {
        return stations;
    };
    let mut ahead = 0.0;
    for next in path {
        let length = last.distance(next);
        if !canvas.contains(last) || !canvas.contains(next) {
            if stations
                .last()
                .is_some_and(|station: &Pos2| station.is_finite())
            {
                stations.push(Pos2::new(f32::NAN, f32::NAN));
            }
        } else {
            while ahead < length {
                stations.push(last.lerp(next, ahead / length));
                ahead += step;
            }
            ahead -= length;
        }
        last = next;
    }
    stations
}

impl Label {
    fn half_size(&self, margin: Vec2) -> Vec2 {
        let Text { line, size, .. } = &self.text;
        (Vec2::new(line.width, line.ascent + line.descent) / 2.0 + margin) * *size
    }

    fn covers_within(&self, point: Pos2, margin: Vec2) -> bool {
        let offset = (Rot2::from_angle(-self.text.angle) * (point - self.centre)).abs();
        let reach = self.half_size(margin);
        offset.x < reach.x && offset.y < reach.y
    }

    /// Whether a dot with this centre would touch it.
    pub fn hides_dot(&self, centre: Pos2) -> bool {
        self.covers_within(centre, Vec2::splat(0.4))
    }

    /// Whether a line must give way to it at a point.
    pub fn covers(&self, point: Pos2) -> bool {
        self.covers_within(point, PADDING)
    }

    fn card_corners(&self) -> Vec<Pos2> {
        let turn = Rot2::from_angle(self.text.angle);
        let corner =
            |signs: [f32; 2]| self.centre + turn * (self.half_size(PADDING) * Vec2::from(signs));
        [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
            .map(corner)
            .into()
    }

    /// A card of this colour, which hides the lines.
    pub fn card(&self, ground: [u8; 3]) -> Item {
        Item::Area(Area {
            corners: self.card_corners(),
            fill: Fill::Plain(rgb(ground)),
        })
    }

    /// In an ink that can be read on this colour.
    pub fn written_on(self, ground: [u8; 3]) -> Item {
        let colour = ink_on(ground);
        Item::Text(Text {
            colour,
            ..self.text
        })
    }
}

/// For a contour and its label. `shaders/surface.wgsl` makes the same choice.
pub fn ink_on(ground: [u8; 3]) -> Color32 {
    const DARK_BELOW: f32 = 0.42;
    if rgb(ground).intensity() < DARK_BELOW {
        Color32::WHITE
    } else {
        Background::White.ink()
    }
}
