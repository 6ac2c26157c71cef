//! An SVG drawing of contours: a frame, and a path for each level.

use std::io::{self, Write};
use tripatch_core::analysis::products::contours::Contour;
use tripatch_core::dataset::VertexData;
use tripatch_core::text::{Exact, is_unprintable};

/// Viewers draw in single precision, so the drawing has units of its own: this many along the
/// longer side of the frame.
const SIDE: f64 = 1000.0;
const MARGIN: f64 = 5.0;

/// The user's text as XML text.
fn escaped(text: &str) -> String {
    text.replace(is_unprintable, "")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

/// `name` says what the field is.
pub fn contours(
    out: &mut dyn Write,
    contours: &[Contour],
    name: &str,
    remark: Option<&str>,
    data: &VertexData,
) -> io::Result<()> {
    let name = escaped(name);
    let bounds = data.bounds;
    let scale = data.frame.ground.scale().truncate() * (SIDE / data.ground_extent());
    let [width, height] = (bounds.size().truncate() * scale).to_array();
    let [page_width, page_height] = [width, height].map(|side| side + 2.0 * MARGIN);
    let view_box = format!("-{MARGIN} -{MARGIN} {page_width:.2} {page_height:.2}");
    let [x0, y0] = bounds.min.truncate().to_array().map(Exact);
    let [x1, y1] = bounds.max.truncate().to_array().map(Exact);

    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view_box}">"#
    )?;
    let aside = remark.map_or(String::new(), |remark| format!(" ({})", escaped(remark)));
    writeln!(out, "<title>Contours of {name}{aside}</title>")?;
    writeln!(
        out,
        "<desc>The frame spans x from {x0} to {x1} and y from {y0} to {y1}.</desc>"
    )?;
    writeln!(
        out,
        r##"<g fill="none" stroke="#333" stroke-linejoin="round">"##
    )?;
    writeln!(
        out,
        r##"<rect width="{width:.2}" height="{height:.2}" stroke="#aaa"/>"##
    )?;
    for contour in contours.iter().filter(|contour| !contour.lines.is_empty()) {
        let level = Exact(contour.level);
        write!(out, r#"<path data-level="{level}" d=""#)?;
        for line in &contour.lines {
            // Move to the first point, and draw a line to each of the others. y runs downwards.
            let mut command = 'M';
            for point in line {
                let x = (point.x - bounds.min.x) * scale.x;
                let y = (bounds.max.y - point.y) * scale.y;
                write!(out, "{command}{x:.2} {y:.2}")?;
                command = 'L';
            }
        }
        writeln!(out, r#""><title>{name} = {level}</title></path>"#)?;
    }
    writeln!(out, "</g>\n</svg>")
}
