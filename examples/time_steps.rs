//! Fits the readings of the same stations hour after hour, and triangulates only once.

use tripatch::{Fit, Options, Points, Surface};

fn main() -> tripatch::Result<()> {
    let x = [0.0, 9.0, 10.0, 1.0, 4.0, 6.5];
    let y = [0.0, 1.0, 8.0, 9.0, 3.5, 6.0];
    let hours = [
        [11.2, 12.0, 13.1, 11.9, 12.1, 12.6],
        [12.5, 13.1, 14.4, 13.0, 13.6, 14.0],
        [14.1, 14.2, 15.8, 14.4, 15.0, 15.3],
    ];

    let fit = Fit::new("clough-tocher")?;
    let stations = Points::from_columns(&[&x, &y], &hours[0])?;
    let first = Surface::fit(&stations, &Options::default(), &fit)?;
    for (hour, readings) in hours.iter().enumerate() {
        let surface = first.refit_to(readings, &fit)?;
        println!("hour {hour}: {:.2}", surface.height(5.0, 5.0));
    }
    Ok(())
}
