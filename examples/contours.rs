//! Traces contours of Franke's function, and prints them as SVG.

use tripatch::{Field, Fit, Options, Points, Surface};

fn main() -> tripatch::Result<()> {
    let sites = (0..121).map(|k| [f64::from(k % 11) / 10.0, f64::from(k / 11) / 10.0]);
    let mut options = Options::default();
    options.function = Some("franke".parse()?);
    let surface = Surface::fit(&Points::sites(sites), &options, &Fit::new("quartic-ct")?)?;

    println!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 -1 1 1" fill="none">"#);
    for contour in surface.contours(Field::Z, None)? {
        for line in contour.lines {
            // In SVG, y runs downwards.
            let corners = line.iter().map(|[x, y]| format!("{x:.4},{:.4} ", -y));
            let corners: String = corners.collect();
            println!(r#"<polyline points="{corners}" stroke="black" stroke-width="0.002"/>"#);
        }
    }
    println!("</svg>");
    Ok(())
}
