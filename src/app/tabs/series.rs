//! What the tabs' charts have in common.

use crate::render::theme::series_colour;
use egui::{Role, Sense, TextStyle, Ui, WidgetInfo, vec2};
use egui_plot::{GridInput, GridMark, Plot};
use tripatch_core::text::{Ticks, round_ticks};

pub const LINE_WIDTH: f32 = 1.5;

/// An entry of a chart's legend. It is one widget, so that a row never wraps between line and name.
pub fn key(ui: &mut Ui, number: usize, name: &str) {
    const LINE_LENGTH: f32 = 14.0;
    const GAP: f32 = 6.0;
    let font = TextStyle::Small.resolve(ui.style());
    let ink = ui.visuals().text_color();
    let text = ui.painter().layout_no_wrap(name.to_owned(), font, ink);
    let size = text.size() + vec2(LINE_LENGTH + 2.0 * GAP, 0.0);
    let (rect, response) = ui.allocate_exact_size(size, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, name));

    let line = rect.left()..=rect.left() + LINE_LENGTH;
    let painter = ui.painter();
    painter.hline(line, rect.center().y, (3.0, series_colour(number)));
    painter.galley(rect.min + vec2(LINE_LENGTH + GAP, 0.0), text, ink);
}

/// With a faint grid, and deaf to the wheel, which may be on its way to something else.
pub fn plot<'a>(ui: &mut Ui, name: &str) -> Plot<'a> {
    // A chart sets its ticks as body text.
    let small = TextStyle::Small.resolve(ui.style());
    ui.style_mut().text_styles.insert(TextStyle::Body, small);
    let grid = ui.visuals().widgets.noninteractive.bg_stroke.color;
    Plot::new(name)
        .allow_scroll(false)
        .grid_color(grid)
        .y_axis_min_width(34.0)
}

pub fn round_marks(input: GridInput) -> Vec<GridMark> {
    let (low, high) = input.bounds;
    let Ticks { values, step } = round_ticks(low, high, 4);
    // A mark's label fades as its step gets small on the screen.
    let step_size = 2.0 * step;
    values
        .into_iter()
        .map(|value| GridMark { value, step_size })
        .collect()
}

/// Cuts a line at each peak and trough. Drawn whole, its sharp corners would be mitred to spikes
/// that reach beyond the values.
pub fn monotone_pieces(line: &[[f64; 2]]) -> Vec<&[[f64; 2]]> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (place, [before, at, after]) in line.array_windows().enumerate() {
        if (at[1] > before[1]) != (after[1] > at[1]) {
            let corner = place + 1;
            pieces.push(&line[start..=corner]);
            start = corner;
        }
    }
    pieces.push(&line[start..]);
    pieces
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_line_is_cut_at_its_peaks_and_loses_no_stretch() {
        let line = [[0.0, 0.0], [1.0, 1.0], [2.0, 5.0], [3.0, 1.0], [4.0, 2.0]];
        let pieces = super::monotone_pieces(&line);
        assert_eq!(pieces, [&line[..3], &line[2..4], &line[3..]]);
    }
}
