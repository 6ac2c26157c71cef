//! A colour bar with round ticks. A pointed end says that values lie beyond it.

use super::colormap::Scale;
use super::theme::Background;
use crate::text::{round_ticks, to_step};
use egui::{Align2, Color32, FontId, Mesh, Painter, Rect, Shape, Stroke, pos2, vec2};

pub const WIDTH: f32 = 92.0;
const BAR: f32 = 14.0;
const TIP: f32 = 9.0;

#[derive(Clone, PartialEq)]
pub struct Legend {
    pub title: String,
    pub scale: Scale,
    /// The least and the greatest value that is drawn.
    pub whole: [f64; 2],
}

impl Legend {
    pub fn paint(&self, painter: &Painter, slot: Rect, background: Background) {
        let title = painter.layout(
            self.title.clone(),
            FontId::proportional(12.5),
            background.ink(),
            WIDTH - 14.0,
        );
        let above = title.size().y + TIP + 8.0;
        let height = (slot.height() - above - 40.0).clamp(20.0, 300.0);
        let bar = Rect::from_min_size(
            pos2(
                slot.left() + 8.0,
                slot.center().y + (above - height) / 2.0 - 4.0,
            ),
            vec2(BAR, height),
        );
        painter.galley(bar.min - vec2(0.0, above), title, background.ink());
        let y = |share: f64| bar.bottom() - share as f32 * height;
        let colour = |share: f64| {
            let [r, g, b] = self.scale.bytes_at(share);
            Color32::from_rgb(r, g, b)
        };
        let mut mesh = Mesh::default();
        for step in 0..=128 {
            let share = f64::from(step) / 128.0;
            [bar.left(), bar.right()]
                .into_iter()
                .for_each(|x| mesh.colored_vertex(pos2(x, y(share)), colour(share)));
            mesh.indices.extend(
                [0, 1, 2, 1, 2, 3]
                    .iter()
                    .filter(|_| step < 128)
                    .map(|corner| 2 * step + corner),
            );
        }
        painter.add(mesh);
        let (stroke, mut outline) = (Stroke::new(0.7, background.soft_ink()), Vec::new());
        let ends = [
            (
                0.0,
                self.scale.share(self.whole[0]) < -0.01,
                [
                    bar.right_bottom(),
                    bar.center_bottom() + vec2(0.0, TIP),
                    bar.left_bottom(),
                ],
            ),
            (
                1.0,
                self.scale.share(self.whole[1]) > 1.01,
                [
                    bar.left_top(),
                    bar.center_top() - vec2(0.0, TIP),
                    bar.right_top(),
                ],
            ),
        ];
        for (share, is_clipped, corners) in ends {
            if is_clipped {
                painter.add(Shape::convex_polygon(
                    corners.to_vec(),
                    colour(share),
                    Stroke::NONE,
                ));
            }
            outline.extend(corners.into_iter().step_by(if is_clipped { 1 } else { 2 }));
        }
        painter.add(Shape::closed_line(outline, stroke));
        let (ticks, step) = round_ticks(
            self.scale.range[0],
            self.scale.range[1],
            (height / 42.0).max(2.0) as usize,
        );
        for tick in ticks {
            let at = pos2(bar.right(), y(self.scale.share(tick)));
            painter.line_segment([at, at + vec2(4.0, 0.0)], stroke);
            let label = to_step(tick, step).replace('-', "−");
            let size = if label.chars().count() > 9 { 9.0 } else { 11.5 };
            painter.text(
                at + vec2(7.0, 0.0),
                Align2::LEFT_CENTER,
                label,
                FontId::proportional(size),
                background.soft_ink(),
            );
        }
    }
}
