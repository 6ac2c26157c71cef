//! Fits values at points in space, and finds the surface on which they have one level.

use tripatch::{Field, Fit, Options, Points, Volume};

fn main() -> tripatch::Result<()> {
    let distance_squared = |k: u32| {
        let [x, y, z] = [k % 5, k / 5 % 5, k / 25].map(|step| f64::from(step) - 2.0);
        [x, y, z, x * x + y * y + z * z]
    };
    let points = Points::volume((0..125).map(distance_squared));
    let volume = Volume::fit(&points, &Options::default(), &Fit::new("tetra-bbg")?)?;

    let fields = [Field::W, Field::Wx, Field::Wy, Field::Wz];
    let row = volume.evaluate(&[[0.5, 0.25, -1.0]], &fields)?;
    println!("{fields:?} = {row:.4?}");
    let sphere = volume.isosurface(2.5, Some(4))?;
    println!("the isosurface has {} triangles", sphere.triangles.len());
    Ok(())
}
