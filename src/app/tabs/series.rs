//! What the tabs' charts have in common.

use crate::render::theme::series_colour;
use egui::{RichText, Sense, TextStyle, Ui, vec2};
use egui_plot::{GridInput, GridMark, Plot};
use tripatch_core::text::{Ticks, round_ticks};

pub const LINE_WIDTH: f32 = 1.5;

/// An entry of a chart's legend.
pub fn key(ui: &mut Ui, number: usize, name: &str) {
    let (rect, _) = ui.allocate_exact_size(vec2(14.0, 14.0), Sense::hover());
    ui.painter().hline(
        rect.x_range(),
        rect.center().y,
        (3.0, series_colour(number)),
    );
    ui.label(RichText::new(name).small());
    ui.add_space(6.0);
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
