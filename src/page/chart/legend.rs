//! A chart's legend: a sample of each series beside its name, in as many columns as fit.

use super::series::SeriesStyle;
use crate::render::drawing::block::{Block, DrawingStyle, LEADING, Paragraph};
use crate::render::text::Weight;
use egui::{Align, Vec2, pos2, vec2};
use tripatch_core::analysis::output::chart::Chart;

const SAMPLE_LENGTH: f32 = 1.7;
/// From the start of a sample to that of its name.
const INDENT: f32 = 2.1;
/// Between two columns, and between two rows.
const GAP: Vec2 = vec2(1.2, LEADING - 1.0);
/// From the top of a line of text to the middle of its small letters.
const MIDDLE_OF_LINE: f32 = 0.55;

pub fn set(chart: &Chart, width: f32, style: &DrawingStyle) -> Block {
    let paragraph = |name: &String| Paragraph {
        lines: style
            .typesetter
            .paragraph(name, Weight::Regular, width - INDENT),
        colour: style.ink,
        align: Align::Min,
    };
    let names: Vec<_> = chart.legend.iter().map(paragraph).collect();
    let pitches = |columns: usize| -> Vec<f32> {
        let pitch = |column| {
            let own = names.iter().skip(column).step_by(columns);
            own.map(|name| name.size().x).fold(0.0, f32::max) + INDENT + GAP.x
        };
        (0..columns).map(pitch).collect()
    };
    let fits = |&columns: &usize| pitches(columns).iter().sum::<f32>() - GAP.x <= width;
    let most_columns = (1..=names.len()).rfind(fits).unwrap_or(1);
    // As few rows as can be, and those about equally full.
    let rows = names.len().div_ceil(most_columns);
    let columns = Some(names.len().div_ceil(rows))
        .filter(fits)
        .unwrap_or(most_columns);

    let pitches = pitches(columns);
    let mut block = Block::default();
    let mut top = 0.0;
    for (row, entries) in names.chunks(columns).enumerate() {
        let mut left = 0.0;
        for (column, name) in entries.iter().enumerate() {
            let start = pos2(left, top + MIDDLE_OF_LINE);
            let end = start + Vec2::RIGHT * SAMPLE_LENGTH;
            let series = SeriesStyle::new(chart, row * columns + column);
            series.add(
                vec![vec![start, end]],
                [start.lerp(end, 0.5)].into_iter(),
                &mut block,
            );
            block.add_texts(name.set(pos2(left + INDENT, top) + name.size() / 2.0, 0.0));
            left += pitches[column];
        }
        top += entries.iter().map(|name| name.size().y).fold(1.0, f32::max) + GAP.y;
    }
    block
}
