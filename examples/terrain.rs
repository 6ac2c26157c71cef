//! Reads a file of points, lets `auto` choose a scheme, and prints a coarse grid of heights.
//!
//! `cargo run --example terrain -- FILE X0 X1 Y0 Y1`

use tripatch::{Field, Fit, Options, Points, Surface};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [file, x0, x1, y0, y1] = &arguments[..] else {
        return Err("give FILE X0 X1 Y0 Y1".into());
    };

    let (points, notes) = Points::read(file, &[])?;
    let mut options = Options::default();
    options.trim = 0.02;
    let surface = Surface::fit(&points, &options, &Fit::default())?;
    notes
        .iter()
        .chain(surface.notes())
        .for_each(|note| eprintln!("{note}"));

    let heights = surface.grid(
        [x0.parse()?, x1.parse()?],
        [y0.parse()?, y1.parse()?],
        [8, 6],
        Field::Z,
    )?;
    // Row 0 is at the least y, and a map has north at the top.
    for row in heights.chunks(8).rev() {
        println!("{row:9.2?}");
    }
    Ok(())
}
