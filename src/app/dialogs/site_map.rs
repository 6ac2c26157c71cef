//! A small map of a table's points, in which a mirrored or a wrong column shows at a glance.

use crate::app::style;
use crate::app::wording::number;
use crate::render::colormap::Scale;
use crate::scene::Colormap;
use egui::{Align2, Color32, Rect, Sense, Stroke, StrokeKind, Ui, Vec2, pos2, vec2};
use glam::DVec3;
use tripatch_core::math::{Bounds, span};

/// In points.
const SIZE: Vec2 = vec2(290.0, 196.0);
const LEFT_MARGIN: f32 = 62.0;
const LINE_HEIGHT: f32 = 17.0;
const PADDING: f32 = 7.0;
const BAR: Vec2 = vec2(56.0, 8.0);
/// Up to this ratio of its sides a map keeps its shape. Beyond, the axes likely differ in unit.
const MOST_ASPECT: f32 = 5.0;
const COORDINATE_DIGITS: usize = 6;
const VALUE_DIGITS: usize = 4;

/// `points` are x, y and the value.
pub fn show(ui: &mut Ui, points: &[DVec3]) {
    let (room, response) = ui.allocate_exact_size(SIZE, Sense::hover());
    let bounds = Bounds::of_flat(points.iter().map(|point| point.truncate()));
    let [x0, y0, _] = bounds
        .min
        .to_array()
        .map(|end| number(end, COORDINATE_DIGITS));
    let [x1, y1, _] = bounds
        .max
        .to_array()
        .map(|end| number(end, COORDINATE_DIGITS));
    let summary = format!("Map: x {x0} to {x1}, y {y0} to {y1}");
    let role = egui::accesskit::Role::Label;
    response.widget_info(|| egui::WidgetInfo::labeled(role, true, &summary));

    let painter = ui.painter_at(room);
    let write = |at, anchor, text: &str| {
        painter.text(
            at,
            anchor,
            text,
            style::SMALL.id(),
            ui.visuals().weak_text_color(),
        )
    };
    let frame = Rect::from_min_max(
        room.min + vec2(LEFT_MARGIN, 1.0),
        room.max - vec2(1.0, 2.0 * LINE_HEIGHT),
    );
    let outline = Stroke::new(1.0, ui.visuals().weak_text_color().gamma_multiply(0.5));
    painter.rect(
        frame,
        3.0,
        ui.visuals().extreme_bg_color,
        outline,
        StrokeKind::Inside,
    );
    if points.is_empty() {
        write(frame.center(), Align2::CENTER_CENTER, "No map");
        return;
    }

    let plot = fitted(bounds, frame.shrink(PADDING));
    let range @ [low, high] = span(points.iter().map(|point| point.z));
    let scale = Scale::linear(Colormap::Viridis, range);
    let colour = |[red, green, blue]: [u8; 3]| Color32::from_rgb(red, green, blue);
    let radius = (40.0 / (points.len() as f32).sqrt()).clamp(1.5, 3.5);
    for point in points {
        let share = |axis: usize| match bounds.size()[axis] {
            0.0 => 0.5,
            side => ((point[axis] - bounds.min[axis]) / side) as f32,
        };
        let fill = if low < high {
            colour(scale.bytes(point.z))
        } else {
            style::accent(ui)
        };
        let centre = plot.lerp_inside(vec2(share(0), 1.0 - share(1)));
        painter.circle(centre, radius, fill, Stroke::new(0.5, outline.color));
    }

    let left = frame.left() - 4.0;
    write(pos2(left, plot.top()), Align2::RIGHT_CENTER, &y1);
    write(pos2(left, plot.bottom()), Align2::RIGHT_CENTER, &y0);
    write(pos2(left, frame.center().y), Align2::RIGHT_CENTER, "y");
    let under = frame.bottom() + 2.0;
    write(pos2(frame.left(), under), Align2::LEFT_TOP, &x0);
    write(pos2(frame.right(), under), Align2::RIGHT_TOP, &x1);
    write(pos2(frame.center().x, under), Align2::CENTER_TOP, "x");

    let middle = pos2(frame.center().x, room.bottom() - LINE_HEIGHT / 2.0 + 1.0);
    let [least, greatest] = range.map(|end| number(end, VALUE_DIGITS));
    if low == high {
        write(
            middle,
            Align2::CENTER_CENTER,
            &format!("Every value is {least}"),
        );
    } else if low < high {
        let bar = Rect::from_center_size(middle, BAR);
        for step in 0..BAR.x as usize {
            let strip = Rect::from_min_size(bar.min + vec2(step as f32, 0.0), vec2(1.5, BAR.y));
            painter.rect_filled(
                strip,
                0.0,
                colour(scale.bytes_at(step as f64 / f64::from(BAR.x))),
            );
        }
        write(
            bar.left_center() - vec2(5.0, 0.0),
            Align2::RIGHT_CENTER,
            &least,
        );
        write(
            bar.right_center() + vec2(5.0, 0.0),
            Align2::LEFT_CENTER,
            &greatest,
        );
    }
}

/// The part of `room` that the points take.
fn fitted(bounds: Bounds, room: Rect) -> Rect {
    let aspect = (bounds.size().x / bounds.size().y) as f32;
    if !(1.0 / MOST_ASPECT..=MOST_ASPECT).contains(&aspect) {
        return room;
    }
    let height = room.height().min(room.width() / aspect);
    Rect::from_center_size(room.center(), vec2(height * aspect, height))
}
