//! Gives each press and release of a button a frame of its own.
//!
//! egui finds what is under the pointer once a frame, at its last position. All that happened
//! during a slow frame arrives at once, so a click would act wherever the pointer went after it.

use egui::{Context, Event, Plugin, RawInput};
use std::collections::VecDeque;

/// In seconds, between the frames of events that arrived together.
const TICK: f64 = 1e-6;

#[derive(Default)]
pub struct EventQueue {
    waiting: VecDeque<Arrival>,
    last_time: f64,
}

struct Arrival {
    event: Event,
    time: Option<f64>,
}

impl Plugin for EventQueue {
    fn debug_name(&self) -> &'static str {
        "pacing"
    }

    fn input_hook(&mut self, context: &Context, input: &mut RawInput) {
        let time = input.time;
        let arrivals = input.events.drain(..).map(|event| Arrival { event, time });
        self.waiting.extend(arrivals);

        let is_button = |own: &Arrival| matches!(own.event, Event::PointerButton { .. });
        let due = match self.waiting.iter().position(is_button) {
            Some(0) => 1,
            Some(before_button) => before_button,
            None => self.waiting.len(),
        };
        // The clock waits with the events, or slow frames would make a click into a long press.
        for arrival in self.waiting.drain(..due) {
            input.events.push(arrival.event);
            input.time = arrival.time;
        }
        if let Some(time) = &mut input.time {
            *time = time.max(self.last_time + TICK);
            self.last_time = *time;
        }
        if !self.waiting.is_empty() {
            context.request_repaint();
        }
    }
}
