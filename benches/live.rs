//! Times what the window does while the hand moves, for `benches/rivals.py`.
//!
//! `live slider FILE SCHEME` prints the seconds and the samples of one step of the slider.
//! `live drag FILE SCHEME` prints the seconds of one step of a drag, and those of a rebuild.

use std::time::Instant;
use tripatch::{Fit, Key, Options, Points, Result, Surface};

/// As in the program.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The vertices of a draft, on a graphics card.
const DRAFT_VERTICES: usize = 150_000;

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().collect();
    let [_, work, file, scheme, ..] = &arguments[..] else {
        eprintln!(
            "benches/rivals.py runs this, as: cargo bench --bench live -- slider|drag FILE SCHEME"
        );
        return Ok(());
    };
    let (points, _notes) = Points::read(file, &[])?;
    let fit = Fit::new(scheme)?;
    if work == "drag" {
        drag(points, &fit)
    } else {
        slider(&points, &fit)
    }
}

fn slider(points: &Points, fit: &Fit) -> Result<()> {
    let surface = Surface::fit(points, &Options::default(), fit)?;
    let mut steps = Vec::new();
    for step in 0..=100 {
        // From 0.1 to 100, as the slider runs.
        let tension = 0.1 * 1000_f64.powf(f64::from(step) / 100.0);
        let fit = fit.clone().with(Key::Tension, tension);
        let start = Instant::now();
        let samples = surface.slider_step(&fit, 110_000)?;
        steps.push((start.elapsed(), samples));
    }
    steps.sort();
    let (time, samples) = steps[steps.len() / 2];
    println!("{} {samples}", time.as_secs_f64());
    Ok(())
}

fn drag(points: Points, fit: &Fit) -> Result<()> {
    // Across the unit square, by about a pixel at a time.
    let step = [0.0006, 0.0008, 0.001];
    let [mending, rebuilding] = tripatch::time_drag(points, fit, step, DRAFT_VERTICES)?;
    println!("{} {}", mending.as_secs_f64(), rebuilding.as_secs_f64());
    Ok(())
}
