//! Times what a whole process cannot show, for `benches/rivals.py`: `inside WORK FILE SCHEME`.
//!
//! | WORK        | Prints                                                         |
//! |-------------|----------------------------------------------------------------|
//! | `stages`    | The seconds of each stage, whatever the scheme: see [`stages`] |
//! | `slider`    | The seconds and the samples of one step of the tension         |
//! | `fairing`   | The seconds of one more fairing iteration, and of one fewer    |
//! | `smoothing` | The seconds of the median and the slowest step of that slider  |
//! | `drag`      | The seconds of one step of a drag, and those of a rebuild      |
//! | `orbit`     | The seconds of a frame while the view turns: heights, and clay |
//! | `cancel`    | The seconds of a build, and the longest that a cancel took     |

use std::hint::black_box;
use std::time::{Duration, Instant};
use tripatch::{Derivatives, Fit, Key, Options, Points, Result, Smoothing, Surface, timing};

/// As in the program.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The vertices of a draft and of a full build, on a graphics card.
const DRAFT_VERTICES: usize = 150_000;
const FULL_VERTICES: usize = 1_200_000;

/// Of a step of a slider: as many as SciPy is asked for.
const SLIDER_VERTICES: usize = 110_000;

/// Across the unit square, by about a pixel at a time.
const DRAG_STEP: [f64; 3] = [0.0006, 0.0008, 0.001];

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().collect();
    let [_, work, file, scheme, ..] = &arguments[..] else {
        eprintln!("benches/rivals.py runs this: cargo bench --bench inside -- WORK FILE SCHEME");
        return Ok(());
    };
    let (points, _notes) = Points::read(file, &[])?;
    let fit = Fit::new(scheme)?;
    let times = match work.as_str() {
        "stages" => stages(&points)?,
        "fairing" => fairing(&points, &fit)?,
        "smoothing" => smoothing(&points, &fit)?,
        "drag" => timing::time_drag(points, &fit, DRAG_STEP, DRAFT_VERTICES)?.into(),
        "orbit" => tripatch::time_orbit(points, &fit)?,
        "cancel" => timing::time_cancel(points, &fit, FULL_VERTICES)?.into(),
        _ => return slider(&points, &fit),
    };
    for time in times {
        println!("{}", time.as_secs_f64());
    }
    Ok(())
}

fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<Duration> {
    let start = Instant::now();
    black_box(work()?);
    Ok(start.elapsed())
}

/// The mesh; gradients by least squares; the search for neighbours with the spline on them; Kolb &
/// Seidel's network; a query for each point, on one thread; and `auto`. Each is the least of three.
fn stages(points: &Points) -> Result<Vec<Duration>> {
    let mesh = || Surface::fit(points, &Options::default(), &Fit::new("linear")?);
    // `bounded` needs no check for overshoot, which would be timed too.
    let estimate = |source| Ok(Fit::new("bounded")?.with_derivatives(source));
    let refit = |fit: Result<Fit>| {
        let fresh = mesh()?;
        timed(|| fresh.refit(&fit?))
    };
    let locate = || {
        let surface = mesh()?;
        // An even spread with no order: steps of √3 across, and of √2 upwards.
        let site = |index: usize| {
            [3_f64.sqrt(), std::f64::consts::SQRT_2].map(|step: f64| (step * index as f64).fract())
        };
        let heights = (0..points.len())
            .map(site)
            .map(|[x, y]| surface.height(x, y));
        timed(|| Ok(heights.sum::<f64>()))
    };
    let mut least = vec![Duration::MAX; 6];
    for _ in 0..3 {
        let times = [
            timed(mesh)?,
            refit(estimate(Derivatives::LeastSquares))?,
            refit(estimate(Derivatives::Spline))?,
            refit(Fit::new("kolb-seidel"))?,
            locate()?,
            refit(Fit::new("auto"))?,
        ];
        for (least, time) in least.iter_mut().zip(times) {
            *least = time.min(*least);
        }
    }
    Ok(least)
}

fn slider(points: &Points, fit: &Fit) -> Result<()> {
    let surface = Surface::fit(points, &Options::default(), fit)?;
    let mut steps = Vec::new();
    for step in 0..=100 {
        // From 0.1 to 100, as the slider runs.
        let tension = 0.1 * 1000_f64.powf(f64::from(step) / 100.0);
        let fit = fit.clone().with(Key::Tension, tension);
        let start = Instant::now();
        let samples = surface.slider_step(&fit, SLIDER_VERTICES)?;
        steps.push((start.elapsed(), samples));
    }
    steps.sort();
    let (time, samples) = steps[steps.len() / 2];
    println!("{} {samples}", time.as_secs_f64());
    Ok(())
}

/// The median steps as the slider is moved to its end, and back.
fn fairing(points: &Points, fit: &Fit) -> Result<Vec<Duration>> {
    let after = |count: u8| fit.clone().with(Key::Iterations, count.into());
    let surface = Surface::fit(points, &Options::default(), &after(0))?;
    let median_step = |counts: Vec<u8>| -> Result<Duration> {
        let step = |count| timed(|| surface.slider_step(&after(count), SLIDER_VERTICES));
        let mut steps = counts.into_iter().map(step).collect::<Result<Vec<_>>>()?;
        steps.sort();
        Ok(steps[steps.len() / 2])
    };
    let forwards = median_step((1..=50).collect())?;
    let backwards = median_step((0..50).rev().collect())?;
    Ok(vec![forwards, backwards])
}

fn smoothing(points: &Points, fit: &Fit) -> Result<Vec<Duration>> {
    let smoothed = |smoothing| fit.clone().with_smoothing(smoothing);
    let surface = Surface::fit(points, &Options::default(), &smoothed(Smoothing::Auto))?;
    let mut steps = Vec::new();
    for step in 1..=50 {
        // Evenly along the slider, up to just under its end.
        let share = 1.0 - 0.051_f64.powf(f64::from(step) / 50.0);
        let fit = smoothed(Smoothing::Share(share));
        steps.push(timed(|| surface.slider_step(&fit, SLIDER_VERTICES))?);
    }
    steps.sort();
    Ok(vec![steps[steps.len() / 2], steps[steps.len() - 1]])
}
