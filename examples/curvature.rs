//! Reads heights, slopes and curvatures along a line, in one batch.

use tripatch::{Field, Fit, Options, Points, Surface};

fn main() -> tripatch::Result<()> {
    // A cap of a sphere of radius 2, whose Gaussian curvature is 1/4 and whose mean is -1/2.
    let on_sphere = |k: u32| {
        let x = f64::from(k % 21) / 10.0 - 1.0;
        let y = f64::from(k / 21) / 10.0 - 1.0;
        [x, y, (4.0 - x * x - y * y).sqrt()]
    };
    let points = Points::surface((0..21 * 21).map(on_sphere));
    let surface = Surface::fit(&points, &Options::default(), &Fit::new("nonic")?)?;

    let sites = [[-0.55, 0.03], [0.0, 0.03], [0.25, 0.03], [0.55, 0.03]];
    let fields = [Field::Z, Field::Zx, Field::Gaussian, Field::Mean];
    let table = surface.evaluate(&sites, &fields)?;
    println!("{fields:?}");
    for row in table.chunks(fields.len()) {
        println!("{row:8.4?}");
    }
    Ok(())
}
