//! What is known of a grid beside its cells. GDAL, QGIS and ArcGIS keep what they could not write
//! into the file in an `.aux.xml`.

use crate::io::read::NoData;
use crate::io::read::context::Context;
use crate::io::read::system::System;
use crate::io::read::units::Units;
use crate::points::LengthUnit;
use crate::text::Exact;
use crate::{Note, Result};
use glam::{DAffine2, DVec2};

#[derive(Default)]
pub struct Metadata {
    /// Beside the code that the format itself has.
    pub nodata: NoData,
    /// A height is its stored number times the scale, plus the offset.
    pub scale: Option<f64>,
    pub offset: Option<f64>,
    pub units: Units,
    pub system: System,
    /// From a pixel's column and row to its centre. Only a TIFF heeds it.
    pub to_map: Option<DAffine2>,
    pub notes: Vec<Note>,
}

impl Metadata {
    /// That of the `.aux.xml`, if there is one.
    pub fn beside(context: Context) -> Result<Self> {
        let Some(bytes) = context.beside_with_suffix("aux.xml")? else {
            return Ok(Self::default());
        };
        let text = String::from_utf8_lossy(&bytes);
        Self::parse(&text).map_err(|cause| cause.within("its .aux.xml"))
    }

    fn parse(text: &str) -> Result<Self> {
        let mut bands = text.split("<PAMRasterBand");
        let first_band = bands.find(|band| band.trim_start().starts_with(r#"band="1""#));
        let of_band = |name| element(first_band?, name);
        let number = |name| of_band(name).map(|text| numbers(&text, name).map(|[only]| only));
        let transform = element(text, "GeoTransform").map(|text| numbers(&text, "GeoTransform"));
        let to_map = |[x, xx, xy, y, yx, yy]: [f64; 6]| {
            let to_centre = DAffine2::from_translation(DVec2::splat(0.5));
            DAffine2::from_cols_array(&[xx, yx, xy, yy, x, y]) * to_centre
        };
        let mut metadata = Self {
            nodata: NoData::of_words(of_band("NoDataValue").as_deref()),
            scale: number("Scale").transpose()?,
            offset: number("Offset").transpose()?,
            units: Units::new(
                None,
                of_band("UnitType").and_then(|name| LengthUnit::named(&name)),
            ),
            system: element(text, "SRS").map_or(System::Unknown, |text| System::named(&text)),
            to_map: transform.transpose()?.map(to_map),
            notes: Vec::new(),
        };
        if metadata.to_map.is_none() && (text.contains("<GCP ") || text.contains("<SourceGCPs")) {
            metadata.notes.push(Note::warning(
                "its .aux.xml places it by control points, which were not applied; warp it to a \
                 grid first",
            ));
        }
        Ok(metadata)
    }

    /// For that of an `.aux.xml`: where it is silent, the file's `own` holds.
    pub fn or(mut self, own: Self) -> Self {
        if self.to_map.is_some() || !matches!(self.system, System::Unknown) {
            let note = "the .aux.xml beside it has the last word on its place and system";
            self.notes.push(Note::info(note));
        }
        // The units of another system are void.
        let own_units = match self.system {
            System::Unknown => own.units,
            _ => Units::new(None, own.units.z),
        };
        Self {
            scale: self.scale.or(own.scale),
            offset: self.offset.or(own.offset),
            units: self.units.or(own_units),
            system: self.system.or_else(|| own.system),
            ..self
        }
    }

    /// NaN for no data.
    #[inline]
    pub fn height(&self, stored: f64) -> f64 {
        if self.nodata.has_number(stored) {
            return f64::NAN;
        }
        stored * self.scale.unwrap_or(1.0) + self.offset.unwrap_or(0.0)
    }

    pub fn note_on_scale(&self) -> Option<Note> {
        let found = [self.scale.unwrap_or(1.0), self.offset.unwrap_or(0.0)];
        let [scale, offset] = found.map(Exact);
        let note = format!("applied the file's scale of {scale} and offset of {offset}");
        (found != [1.0, 0.0]).then(|| Note::info(note))
    }
}

/// The text of the first element of this name, unless it is empty.
fn element(xml: &str, name: &str) -> Option<String> {
    let (before_end, _) = xml.split_once(&format!("</{name}>"))?;
    let (_, text) = before_end.rsplit_once('>')?;
    let text = quick_xml::escape::unescape(text.trim()).ok()?;
    (!text.is_empty()).then(|| text.into_owned())
}

fn numbers<const N: usize>(text: &str, name: &str) -> Result<[f64; N]> {
    let found: Option<Vec<f64>> = text
        .split(',')
        .map(|part| part.trim().parse().ok())
        .collect();
    let found = found.and_then(|numbers| numbers.try_into().ok());
    found.ok_or_else(|| error!(Format, "its {name} cannot be read"))
}
