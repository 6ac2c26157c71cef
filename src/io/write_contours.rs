//! Contours as GeoJSON, in the data's coordinates, or as an SVG drawing.

use super::{atomic, format_of};
use crate::Result;
use crate::analysis::contours::Contour;
use crate::math::Bounds;
use crate::text::Exact;
use serde_json::json;
use std::io::{self, Write};
use std::path::Path;

named_enum! {
    /// The format of contours, by its extension.
    ContourFormat {
        GeoJson = "geojson": "GeoJSON",
        Svg = "svg": "SVG",
    }
}

/// `name` says what the levels are of. It may be the user's own text.
pub fn write(path: &Path, contours: &[Contour], name: &str, bounds: Bounds) -> Result<()> {
    let format: ContourFormat = format_of(path)?;
    atomic::write(path, |out| if format == ContourFormat::Svg { svg(out, contours, name, bounds) } else { geojson(out, contours, name) })
}

fn geojson(out: &mut dyn Write, contours: &[Contour], name: &str) -> io::Result<()> {
    write!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    let lines = contours.iter().flat_map(|contour| contour.lines.iter().map(|line| (contour.level, line)));
    for (k, (level, line)) in lines.enumerate() {
        let geometry = json!({"type": "LineString", "coordinates": line.iter().map(|p| p.to_array()).collect::<Vec<_>>()});
        write!(out, "{}\n{}", if k == 0 { "" } else { "," }, json!({"type": "Feature", "properties": {"level": level, "field": name}, "geometry": geometry}))?;
    }
    writeln!(out, "\n]}}")
}

fn svg(out: &mut dyn Write, contours: &[Contour], name: &str, bounds: Bounds) -> io::Result<()> {
    let printable: String = name.chars().filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')).collect();
    let name = printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    // Viewers draw in single precision, so the drawing has units of its own.
    let scale = 1000.0 / bounds.extent();
    let [width, height] = (bounds.size().truncate() * scale).to_array();
    writeln!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="-5 -5 {:.2} {:.2}">"#, width + 10.0, height + 10.0)?;
    let [x0, x1, y0, y1] = [bounds.min.x, bounds.max.x, bounds.min.y, bounds.max.y].map(Exact);
    writeln!(out, "<title>Contours of {name}</title>\n<desc>The frame spans x from {x0} to {x1} and y from {y0} to {y1}.</desc>")?;
    writeln!(out, r##"<g fill="none" stroke="#333" stroke-linejoin="round">"##)?;
    writeln!(out, r##"<rect width="{width:.2}" height="{height:.2}" stroke="#aaa"/>"##)?;
    for contour in contours.iter().filter(|contour| !contour.lines.is_empty()) {
        write!(out, r#"<path data-level="{}" d=""#, Exact(contour.level))?;
        for (k, point) in contour.lines.iter().flat_map(|line| line.iter().enumerate()) {
            write!(out, "{}{:.2} {:.2}", if k == 0 { 'M' } else { 'L' }, (point.x - bounds.min.x) * scale, (bounds.max.y - point.y) * scale)?;
        }
        writeln!(out, r#""><title>{name} = {}</title></path>"#, Exact(contour.level))?;
    }
    writeln!(out, "</g>\n</svg>")
}
