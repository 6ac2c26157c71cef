//! Times one step of the window's slider, for `benches/rivals.py`: `slider FILE SCHEME` prints
//! seconds and samples.

use std::time::Instant;
use tripatch::{Fit, Key, Options, Points, Surface};

/// As in the program.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> tripatch::Result<()> {
    let arguments: Vec<_> = std::env::args().collect();
    let [_, file, scheme, ..] = &arguments[..] else {
        eprintln!("benches/rivals.py runs this, as: cargo bench --bench slider -- FILE SCHEME");
        return Ok(());
    };
    let (points, _notes) = Points::read(file, &[])?;
    let surface = Surface::fit(&points, &Options::default(), &Fit::new(scheme)?)?;
    let mut steps = Vec::new();
    for step in 0..=100 {
        // From 0.1 to 100, as the slider runs.
        let fit =
            Fit::new(scheme)?.with(Key::Tension, 0.1 * 1000_f64.powf(f64::from(step) / 100.0));
        let start = Instant::now();
        let samples = surface.slider_step(&fit, 110_000)?;
        steps.push((start.elapsed(), samples));
    }
    steps.sort();
    let (time, samples) = steps[steps.len() / 2];
    println!("{} {samples}", time.as_secs_f64());
    Ok(())
}
