//! Contours as GeoJSON, in the data's coordinates, or as an SVG drawing.

use crate::analysis::products::contours::{Contour, contours};
use crate::analysis::products::welded::{Welded, default_steps};
use crate::analysis::{Field, Model};
use crate::data::Kind;
use crate::io::format_of;
use crate::io::write::atomic;
use crate::math::{Bounds, span};
use crate::progress::Progress;
use crate::text::{Exact, round_ticks, rounded};
use crate::{Result, limits};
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

pub enum Levels {
    /// Multiples of a step; `None` picks a round one.
    Every(Option<f64>),
    At(Vec<f64>),
}

impl Levels {
    fn within(self, [low, high]: [f64; 2]) -> Result<Vec<f64>> {
        let most = limits::CONTOUR_LEVELS;
        match self {
            Self::Every(None) => Ok(round_ticks(low, high, 16).0),
            Self::Every(Some(step)) => {
                ensure!(
                    step > 0.0 && step.is_finite(),
                    "the contour interval must be a positive number"
                );
                ensure!(
                    (high - low) / step <= most as f64,
                    "that interval gives more than the limit of {most} levels"
                );
                Ok(((low / step).ceil() as i64..=(high / step).floor() as i64)
                    .map(|k| rounded(k as f64 * step, 15))
                    .collect())
            }
            Self::At(levels) if levels.len() <= most => Ok(levels),
            Self::At(_) => Err(error!("that is more than the limit of {most} levels")),
        }
    }
}

/// `name` says what the field is. It may be the user's own text.
pub fn write(
    path: &Path,
    model: &Model,
    (field, name): (Field, &str),
    levels: Levels,
    progress: &Progress,
) -> Result<()> {
    let format: ContourFormat = format_of(path)?;
    let surface = model
        .surface()
        .ok_or_else(|| error!("contours are for surfaces; a volume's isosurface is a mesh"))?;
    field.check(Kind::Surface, &surface.data)?;
    let mesh = Welded::new(surface, default_steps(surface).max(2), field, progress)?;
    let levels = levels.within(span(
        mesh.values
            .iter()
            .copied()
            .filter(|value| value.is_finite()),
    ))?;
    progress.stage("Tracing contours", 0)?;
    let (contours, bounds) = (&contours(&mesh, &levels), surface.data.bounds);
    atomic::write(path, |out| {
        if format == ContourFormat::Svg {
            svg(out, contours, name, bounds)
        } else {
            geojson(out, contours, name)
        }
    })
}

fn geojson(out: &mut dyn Write, contours: &[Contour], name: &str) -> io::Result<()> {
    write!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    let lines = contours
        .iter()
        .flat_map(|contour| contour.lines.iter().map(|line| (contour.level, line)));
    for (k, (level, line)) in lines.enumerate() {
        let geometry = json!({"type": "LineString", "coordinates": line.iter().map(|p| p.to_array()).collect::<Vec<_>>()});
        write!(
            out,
            "{}\n{}",
            if k == 0 { "" } else { "," },
            json!({"type": "Feature", "properties": {"level": level, "field": name}, "geometry": geometry})
        )?;
    }
    writeln!(out, "\n]}}")
}

fn svg(out: &mut dyn Write, contours: &[Contour], name: &str, bounds: Bounds) -> io::Result<()> {
    let printable: String = name
        .chars()
        .filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}'))
        .collect();
    let name = printable
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    // Viewers draw in single precision, so the drawing has units of its own.
    let scale = 1000.0 / bounds.extent();
    let [width, height] = (bounds.size().truncate() * scale).to_array();
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="-5 -5 {:.2} {:.2}">"#,
        width + 10.0,
        height + 10.0
    )?;
    let [x0, x1, y0, y1] = [bounds.min.x, bounds.max.x, bounds.min.y, bounds.max.y].map(Exact);
    writeln!(
        out,
        "<title>Contours of {name}</title>\n<desc>The frame spans x from {x0} to {x1} and y from {y0} to {y1}.</desc>"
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
        write!(out, r#"<path data-level="{}" d=""#, Exact(contour.level))?;
        for (k, point) in contour
            .lines
            .iter()
            .flat_map(|line| line.iter().enumerate())
        {
            write!(
                out,
                "{}{:.2} {:.2}",
                if k == 0 { 'M' } else { 'L' },
                (point.x - bounds.min.x) * scale,
                (bounds.max.y - point.y) * scale
            )?;
        }
        writeln!(
            out,
            r#""><title>{name} = {}</title></path>"#,
            Exact(contour.level)
        )?;
    }
    writeln!(out, "</g>\n</svg>")
}
