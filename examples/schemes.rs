//! Samples a function, fits every scheme that can take the points, and prints each one's error and
//! curvature.

use tripatch::{Field, Fit, Options, Points, Scheme, Surface};

fn main() -> tripatch::Result<()> {
    let sites = (0..81).map(|k| [f64::from(k % 9) / 8.0, f64::from(k / 9) / 8.0]);
    let mut options = Options::default();
    options.function = Some("franke".parse()?);
    let first = Surface::fit(&Points::sites(sites), &options, &Fit::new("linear")?)?;

    for scheme in Scheme::all() {
        // The mesh is shared. Schemes for volumes refuse it.
        let Ok(surface) = first.refit(&Fit::new(scheme.name())?) else {
            continue;
        };
        let sample = surface.sample(0.33, 0.71);
        println!(
            "{:20} error {:+.2e}   K {:+.3}",
            scheme.name(),
            sample.get(Field::Error),
            sample.get(Field::Gaussian)
        );
    }
    Ok(())
}
