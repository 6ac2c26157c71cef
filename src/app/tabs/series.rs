//! What the tabs' charts have in common.

use crate::text::{Ticks, round_ticks};
use egui::{Color32, RichText, Sense, Ui, vec2};
use egui_plot::{GridInput, GridMark, Plot};

/// One for each pane, after Okabe and Ito's colours, which colour-blind readers can tell apart.
pub const COLOURS: [Color32; 6] = [
    Color32::from_rgb(24, 128, 204),
    Color32::from_rgb(213, 94, 0),
    Color32::from_rgb(0, 158, 115),
    Color32::from_rgb(204, 121, 167),
    Color32::from_rgb(230, 159, 0),
    Color32::from_rgb(86, 180, 233),
];

pub const LINE_WIDTH: f32 = 1.5;

/// An entry of a chart's key.
pub fn key(ui: &mut Ui, colour: Color32, name: &str) {
    let (rect, _) = ui.allocate_exact_size(vec2(14.0, 14.0), Sense::hover());
    ui.painter()
        .hline(rect.x_range(), rect.center().y, (3.0, colour));
    ui.label(RichText::new(name).small());
    ui.add_space(6.0);
}

/// With a faint grid, and deaf to the wheel, which may be on its way to something else.
pub fn plot<'a>(ui: &Ui, name: &str) -> Plot<'a> {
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
