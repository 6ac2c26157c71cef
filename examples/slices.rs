//! Fits a C2 surface under tension to a program's own columns of numbers.

use tripatch::{Fit, Key, Options, Outside, Points, Surface};

fn main() -> tripatch::Result<()> {
    let x = [0.0, 4.0, 4.0, 0.0, 1.5, 2.8];
    let y = [0.0, 0.0, 3.0, 3.0, 1.0, 2.1];
    let z = [10.2, 11.0, 12.4, 10.9, 13.1, 12.7];
    let points = Points::from_columns(&[&x, &y], &z)?;

    let mut options = Options::default();
    options.outside = Outside::Nearest;
    let fit = Fit::new("kolb-seidel")?.with(Key::Tension, 5.0);
    let surface = Surface::fit(&points, &options, &fit)?;
    for note in surface.notes() {
        eprintln!("{note}");
    }

    println!("inside  {:.3}", surface.height(2.0, 1.5));
    println!("outside {:.3}", surface.height(5.0, 1.5));
    Ok(())
}
