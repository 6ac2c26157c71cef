//! The ticks that a ruler can choose from.

use super::block::DrawingStyle;
use crate::render::colormap::Scale;
use crate::render::text::numbers::{Notation, Tick, in_one_notation, typeset};
use crate::render::text::{Line, Weight};
use std::sync::Arc;
use tripatch_core::analysis::output::chart::{self, Axis, Ticks};

/// The most ticks that are asked for.
const MOST_WANTED: usize = 12;

#[derive(Clone)]
pub struct TickMark {
    pub value: f64,
    /// Of the way along the ruler.
    pub share: f32,
    pub label: Arc<Line>,
}

/// The ways to put ticks on a range, from the coarsest to the finest, and its name.
pub struct TickMarks {
    pub ways: Vec<Vec<TickMark>>,
    pub name: String,
}

impl TickMarks {
    pub fn even(range @ [low, high]: [f64; 2], quantity: &str, style: &DrawingStyle) -> Self {
        Self::at_round_steps(range, |value| (value - low) / (high - low), quantity, style)
    }

    pub fn of_colours(scale: Scale, quantity: &str, style: &DrawingStyle) -> Self {
        let share = |value| scale.share(value);
        if !scale.has_decades() {
            return Self::at_round_steps(scale.range, share, quantity, style);
        }
        let tick = |value| Tick {
            value,
            label: typeset(value, f64::DIGITS as usize),
        };
        let ticks = |wanted| scale.ticks(wanted).into_iter().map(tick).collect();
        Self::new(quantity.to_owned(), ticks, share, style)
    }

    pub fn of_axis(axis: &Axis, style: &DrawingStyle) -> Self {
        let at = |value, label| Tick { value, label };
        let fixed: Vec<_> = match &axis.ticks {
            Ticks::Round if !axis.is_logarithmic => {
                return Self::even(axis.range, &axis.name, style);
            }
            Ticks::Round => {
                let ticks = |wanted| in_one_notation(&axis.round_values(wanted));
                return Self::new(axis.name.clone(), ticks, |value| axis.share(value), style);
            }
            Ticks::At(ticks) => {
                let labelled = |tick: &chart::Tick| at(tick.position, typeset(tick.value, 3));
                ticks.iter().map(labelled).collect()
            }
            Ticks::Names(names) => {
                let named = |(place, name): (usize, &String)| at(place as f64, name.clone());
                names.iter().enumerate().map(named).collect()
            }
        };
        Self::new(
            axis.name.clone(),
            |_| fixed.clone(),
            |value| axis.share(value),
            style,
        )
    }

    fn at_round_steps(
        range: [f64; 2],
        share: impl Fn(f64) -> f64,
        quantity: &str,
        style: &DrawingStyle,
    ) -> Self {
        let notation = Notation::for_range(range);
        let ticks = |wanted| notation.ticks(range, wanted);
        Self::new(notation.name(quantity), ticks, share, style)
    }

    fn new(
        name: String,
        ticks: impl Fn(usize) -> Vec<Tick>,
        share: impl Fn(f64) -> f64,
        style: &DrawingStyle,
    ) -> Self {
        let tick_mark = |tick: Tick| TickMark {
            value: tick.value,
            share: share(tick.value) as f32,
            label: style.typesetter.line(&tick.label, Weight::Regular),
        };
        // A range at the limits of an `f64` may give a tick no place.
        let has_place = |tick: &Tick| share(tick.value).is_finite();
        let way = |wanted| {
            ticks(wanted)
                .into_iter()
                .filter(has_place)
                .map(tick_mark)
                .collect()
        };
        let mut ways: Vec<Vec<_>> = (1..=MOST_WANTED).map(way).collect();
        ways.sort_by_key(Vec::len);
        ways.dedup_by_key(|way| way.len());
        Self { ways, name }
    }
}
