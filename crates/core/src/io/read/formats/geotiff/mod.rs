//! Reads the first band of a GeoTIFF as the centres of its pixels.

mod compression;
mod image;
mod mask;
mod samples;
mod tags;

use super::cells::{Cells, Size, words};
use super::metadata::Metadata;
use super::{Content, shielded};
use crate::io::geo_keys::GeoKeys;
use crate::io::read::NoData;
use crate::io::read::context::Context;
use crate::io::read::system::System;
use crate::io::read::units::Units;
use crate::points::LengthUnit;
use crate::{Note, Result};
use glam::{DAffine2, DVec2};
use half::f16;
use image::Image;
use tags::Tags;
use tiff::tags::Tag;

/// Little-endian and big-endian, each classic and as a BigTIFF.
const SIGNATURES: [&[u8]; 4] = [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"];
const GDAL_METADATA: Tag = Tag::Unknown(42112);
const BLACK_IS_ZERO: u32 = 1;

pub fn recognises(bytes: &[u8], _extension: &str) -> bool {
    SIGNATURES
        .iter()
        .any(|signature| bytes.starts_with(signature))
}

pub fn read(bytes: &[u8], context: Context) -> Result<Content> {
    shielded("TIFF", || first_band(Tags::new(bytes)?, context))
}

fn first_band(mut tags: Tags, context: Context) -> Result<Content> {
    ensure!(
        tags.number(Tag::PhotometricInterpretation)? == Some(BLACK_IS_ZERO),
        Unsupported,
        "this TIFF is a picture, and no grid of heights"
    );
    let image = Image::of(&mut tags)?;
    let keys = GeoKeys {
        directory: tags.list(Tag::GeoKeyDirectoryTag)?,
        texts: tags.text(Tag::GeoAsciiParamsTag)?,
    };
    // As in GDAL, what stands beside the file goes before its own tags.
    let mut metadata = Metadata::beside(context)?.or(own_metadata(&mut tags, &keys, context)?);
    let to_map = match metadata.to_map {
        Some(to_map) => to_map,
        None => placement(&mut tags, &keys, image.size, context, &mut metadata.notes)?,
    };
    ensure!(
        to_map.is_finite() && to_map.matrix2.determinant() != 0.0,
        Format,
        "the TIFF's pixels have no size"
    );
    let cells = Cells {
        size: image.size,
        to_map,
        is_reversed: false,
    };

    let code = tags.text(Tag::GdalNodata)?;
    let nodata = nodata(&code, &image);
    // As in GDAL, a chunk that the file leaves out has no data, or else zeros.
    let absent = if code.is_empty() { 0.0 } else { f64::NAN };
    let stored = image.band(0, absent, context.progress)?;
    let mask = mask::of(&image, tags, context)?;
    if image.bands > 1 + usize::from(mask.is_some()) {
        let warning = format!("it has {} bands, and only the first was read", image.bands);
        metadata.notes.push(Note::warning(warning));
    }
    let value = |(pixel, stored): (usize, f64)| {
        let is_masked = mask.as_ref().is_some_and(|mask| mask[pixel] == 0.0);
        let is_missing = is_masked || nodata.has_number(stored);
        Ok(if is_missing { f64::NAN } else { stored })
    };
    let values = stored.into_iter().enumerate().map(value);
    Ok(cells.gather_with(values, metadata, context)?.into())
}

fn own_metadata(tags: &mut Tags, keys: &GeoKeys, context: Context) -> Result<Metadata> {
    // GDAL keeps them as XML: `<Item name="SCALE" sample="0" role="scale">0.1</Item>`.
    let items = tags.text(GDAL_METADATA)?;
    let item = |role: &str| {
        let (_, rest) = items.split_once(&format!(r#"sample="0" role="{role}">"#))?;
        Some(rest.split('<').next()?.trim())
    };
    let number = |role| item(role)?.parse().ok();
    let height_unit = item("unittype").and_then(LengthUnit::named);
    let mut metadata = Metadata {
        scale: number("scale"),
        offset: number("offset"),
        units: Units::new(keys.length_unit(), height_unit.or(keys.height_unit())),
        system: System::from(keys.crs()).or_else(|| context.prj()),
        ..Metadata::default()
    };
    // With a vertical system they are the third parts of the placement, which else mean nothing.
    let steps = tags.doubles(Tag::ModelPixelScaleTag)?;
    let ties = tags.doubles(Tag::ModelTiepointTag)?;
    if let (&[_, _, scale], &[_, _, stored, _, _, height, ..]) = (&steps[..], &ties[..])
        && keys.has_vertical_system()
        && scale != 0.0
        && metadata.scale.or(metadata.offset).is_none()
    {
        metadata.scale = Some(scale);
        metadata.offset = Some(height - stored * scale);
    }
    Ok(metadata)
}

/// Half precision cannot hold a code such as -9999. The pixels have it rounded to -10000, or,
/// from GDAL 3.6, cut to -9992.
fn nodata(code: &str, image: &Image) -> NoData {
    let nodata = NoData::of_words([code]);
    let is_half = image.encoding.is_half_precision();
    let is_in_range = |code: &f64| is_half && code.abs() <= f16::MAX.into();
    let Some(code) = code.trim().parse().ok().filter(is_in_range) else {
        return nodata;
    };
    let rounded = f16::from_f64(code);
    let has_grown = rounded.to_f64().abs() > code.abs();
    let cut = f16::from_bits(rounded.to_bits() - u16::from(has_grown));
    nodata.and_number(rounded.into()).and_number(cut.into())
}

/// From a pixel's column and row to its centre.
fn placement(
    tags: &mut Tags,
    keys: &GeoKeys,
    size: Size,
    context: Context,
    notes: &mut Vec<Note>,
) -> Result<DAffine2> {
    let to_centre = if keys.is_pixel_a_point() { 0.0 } else { 0.5 };
    let to_centre = DAffine2::from_translation(DVec2::splat(to_centre));
    let scale = tags.doubles(Tag::ModelPixelScaleTag)?;
    let ties = tags.doubles(Tag::ModelTiepointTag)?;
    let matrix = tags.doubles(Tag::ModelTransformationTag)?;
    match (&scale[..], &ties[..], &matrix[..]) {
        (&[dx, dy, ..], &[column, row, _, x, y, ..], _) => {
            let corner = [x - column * dx, y + row * dy];
            Ok(DAffine2::from_cols_array_2d(&[[dx, 0.0], [0.0, -dy], corner]) * to_centre)
        }
        (_, _, &[a, b, _, x, c, d, _, y, ..]) => {
            Ok(DAffine2::from_cols_array_2d(&[[a, c], [b, d], [x, y]]) * to_centre)
        }
        (_, [_, ..], _) => Err(error!(
            Unsupported,
            "the TIFF is placed by control points; warp it to a grid first"
        )),
        _ => placement_without_tags(size, context, notes),
    }
}

/// A world file has the six numbers of the map, for the centres of the pixels.
fn placement_without_tags(size: Size, context: Context, notes: &mut Vec<Note>) -> Result<DAffine2> {
    if let Some(text) = context.text_beside("tfw")? {
        let numbers = words(&text, 1).map(|word| word.number().ok());
        let numbers: Option<Vec<_>> = numbers.collect();
        let six = numbers.and_then(|numbers| numbers.try_into().ok());
        let six = six.ok_or_else(|| error!(Format, "its .tfw is not six numbers"))?;
        return Ok(DAffine2::from_cols_array(&six));
    }
    notes.push(Note::warning(
        "nothing places this TIFF, so x and y count its pixels from the lower left",
    ));
    let first = DVec2::new(0.5, size.rows as f64 - 0.5);
    Ok(DAffine2::from_cols(DVec2::X, DVec2::NEG_Y, first))
}
