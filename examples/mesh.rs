//! Cuts a surface into small triangles, and prints them as OBJ.

use tripatch::{Fit, Options, Points, Surface};

fn main() -> tripatch::Result<()> {
    let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|[x, y]| [x, y, 0.0]);
    let points = Points::surface(corners.into_iter().chain([[0.4, 0.5, 0.3]]));
    let surface = Surface::fit(&points, &Options::default(), &Fit::new("kolb-seidel")?)?;

    let mesh = surface.mesh(Some(8))?;
    for [x, y, z] in mesh.points {
        println!("v {x} {y} {z}");
    }
    // OBJ counts from 1.
    for [a, b, c] in mesh.triangles {
        println!("f {} {} {}", a + 1, b + 1, c + 1);
    }
    Ok(())
}
