//! The GeoTIFF key directory, which LAS files borrow. The numbers are those of the OGC GeoTIFF
//! standard, version 1.1.
//!
//! It is a list of fours: a heading, and then for each key its number, the tag that holds its value
//! (0 if the value follows here), a count, and the value or its offset in that tag.

use crate::Result;
use crate::points::{Crs, LengthUnit};
use std::ops::Range;

const MODEL_TYPE: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const GEOGRAPHIC_SYSTEM: u16 = 2048;
const PROJECTED_SYSTEM: u16 = 3072;
const LINEAR_UNIT: u16 = 3076;
const VERTICAL_SYSTEM: u16 = 4096;
const VERTICAL_UNIT: u16 = 4099;

const MODEL_PROJECTED: u16 = 1;
const MODEL_GEOGRAPHIC: u16 = 2;
const PIXEL_IS_POINT: u16 = 2;
const USER_DEFINED: u16 = 32767;
/// Version 1.0 names a datum by a lower code, which says nothing of the unit.
const VERTICAL_CODES: Range<u16> = 5200..USER_DEFINED;
/// Esri's way, which GDAL follows, to give a system that has no code: as text in a citation.
const ESRI_PREFIX: &str = "ESRI PE String = ";

#[derive(Default)]
pub struct GeoKeys {
    pub directory: Vec<u16>,
    /// The texts of all keys, each ending in `|`.
    pub texts: String,
}

impl GeoKeys {
    fn value(&self, wanted: u16) -> Option<u16> {
        let (entries, _) = self.directory.as_chunks();
        let is_wanted = |&&[key, tag, _, _]: &&[u16; 4]| key == wanted && tag == 0;
        let &[.., value] = entries.iter().skip(1).find(is_wanted)?;
        Some(value)
    }

    /// Whether the tie point is the centre of its pixel, and not the outer corner.
    pub fn is_pixel_a_point(&self) -> bool {
        self.value(RASTER_TYPE) == Some(PIXEL_IS_POINT)
    }

    /// An error is a system that is there, but cannot be kept.
    pub fn crs(&self) -> Result<Option<Crs>> {
        if let Some((_, text)) = self.texts.split_once(ESRI_PREFIX) {
            return Crs::from_wkt(text).map(Some);
        }
        let projected = self.value(PROJECTED_SYSTEM);
        let code = match self.value(MODEL_TYPE) {
            Some(MODEL_PROJECTED) => projected,
            Some(MODEL_GEOGRAPHIC) => self.value(GEOGRAPHIC_SYSTEM),
            _ => projected.or(self.value(GEOGRAPHIC_SYSTEM)),
        };
        match code {
            None | Some(0) => Ok(None),
            Some(USER_DEFINED) => Err(error!(Unsupported, "it has no EPSG code")),
            Some(code) => {
                let crs = Crs::from_code(code)?;
                crs.unless_in_other_unit(self.length_unit()).map(Some)
            }
        }
    }

    /// Of x and y.
    pub fn length_unit(&self) -> Option<LengthUnit> {
        let is_projected = self.value(MODEL_TYPE) != Some(MODEL_GEOGRAPHIC);
        LengthUnit::of_code(self.value(LINEAR_UNIT).filter(|_| is_projected)?)
    }

    /// Older surveys name a vertical system in metres too, so a unit that is stated goes first.
    pub fn height_unit(&self) -> Option<LengthUnit> {
        let stated = self.value(VERTICAL_UNIT).and_then(LengthUnit::of_code);
        let system = self.value(VERTICAL_SYSTEM);
        let coded = system.filter(|code| VERTICAL_CODES.contains(code));
        stated.or(coded.map(LengthUnit::of_vertical_system))
    }

    pub fn has_vertical_system(&self) -> bool {
        [VERTICAL_SYSTEM, VERTICAL_UNIT]
            .iter()
            .any(|&key| self.value(key).is_some())
    }

    /// For pixels that are areas. `is_in_degrees` speaks for a code that our table lacks.
    pub fn of(crs: &Crs, is_in_degrees: bool) -> Self {
        const PIXEL_IS_AREA: u16 = 1;
        const PROJECTED_CITATION: u16 = 3073;
        const TEXTS_TAG: u16 = 34737;
        /// The directory's version, its revision in two parts, and the number of keys.
        const HEADING: [u16; 4] = [1, 1, 0, 3];

        let inline = |key, value| [key, 0, 1, value];
        let mut texts = String::new();
        let (model, system) = match crs {
            Crs::Epsg(code) if crs.is_geographic().unwrap_or(is_in_degrees) => {
                (MODEL_GEOGRAPHIC, inline(GEOGRAPHIC_SYSTEM, *code))
            }
            Crs::Epsg(code) => (MODEL_PROJECTED, inline(PROJECTED_SYSTEM, *code)),
            Crs::Wkt(text) => {
                // A TIFF's texts are ASCII, and only names can hold anything else.
                let text = text.replace(|letter: char| !matches!(letter, ' '..='{'), " ");
                texts = format!("{ESRI_PREFIX}{text}|");
                let length = u16::try_from(texts.len()).unwrap_or(u16::MAX);
                (USER_DEFINED, [PROJECTED_CITATION, TEXTS_TAG, length, 0])
            }
        };
        let model = inline(MODEL_TYPE, model);
        let pixel = inline(RASTER_TYPE, PIXEL_IS_AREA);
        Self {
            directory: [HEADING, model, pixel, system].concat(),
            texts,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_refused;

    #[test]
    fn a_code_is_kept_only_with_its_own_unit() {
        const METRE: u16 = 9001;
        const SURVEY_FOOT: u16 = 9003;
        let crs = |code, unit| {
            let entries = [
                [1, 1, 0, 2],
                [PROJECTED_SYSTEM, 0, 1, code],
                [LINEAR_UNIT, 0, 1, unit],
            ];
            let directory = entries.concat();
            GeoKeys {
                directory,
                ..GeoKeys::default()
            }
            .crs()
        };
        assert_eq!(crs(26910, METRE), Ok(Some(Crs::Epsg(26910))));
        assert_eq!(crs(2263, SURVEY_FOOT), Ok(Some(Crs::Epsg(2263))));
        assert_refused(crs(26910, SURVEY_FOOT), "another unit");
        assert_refused(crs(USER_DEFINED, METRE), "no EPSG code");
    }
}
