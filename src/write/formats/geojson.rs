//! GeoJSON, in the data's own coordinates: a feature for each line, and a line of text for each.

use serde_json::json;
use std::io::{self, Write};
use tripatch_core::analysis::products::contours::Contour;
use tripatch_core::points::Crs;

/// `name` says what the field is. It may be the user's own text.
pub fn contours(
    out: &mut dyn Write,
    contours: &[Contour],
    name: &str,
    remark: Option<&str>,
    crs: Option<&Crs>,
) -> io::Result<()> {
    write!(out, r#"{{"type":"FeatureCollection","#)?;
    if let Some(remark) = remark {
        write!(out, r#""description":{},"#, json!(remark))?;
    }
    // RFC 7946 knows only WGS 84. GDAL, and so QGIS, still heed the member of the 2008 format.
    if let Some(crs) = crs.filter(|&crs| *crs != Crs::WGS_84) {
        let name = match crs {
            Crs::Epsg(code) => format!("urn:ogc:def:crs:EPSG::{code}"),
            Crs::Wkt(text) => text.clone(),
        };
        let member = json!({"type": "name", "properties": {"name": name}});
        write!(out, r#""crs":{member},"#)?;
    }
    write!(out, r#""features":["#)?;
    let mut separator = "";
    for contour in contours {
        for line in &contour.lines {
            let coordinates: Vec<_> = line.iter().map(|point| point.to_array()).collect();
            let feature = json!({
                "type": "Feature",
                "properties": {"level": contour.level, "field": name},
                "geometry": {"type": "LineString", "coordinates": coordinates},
            });
            write!(out, "{separator}\n{feature}")?;
            separator = ",";
        }
    }
    writeln!(out, "\n]}}")
}
