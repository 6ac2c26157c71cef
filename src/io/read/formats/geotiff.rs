//! Reads the first band of a GeoTIFF as the centres of its pixels.

use super::cells::{Cells, Size, words};
use super::{Content, shielded};
use crate::io::geo_keys::GeoKeys;
use crate::io::read::NoData;
use crate::io::read::context::Context;
use crate::io::read::system::System;
use crate::io::read::units::Units;
use crate::text::Exact;
use crate::{Error, Note, Result};
use glam::{DAffine2, DVec2};
use half::f16;
use std::io::Cursor;
use tiff::TiffError;
use tiff::decoder::{ChunkType, Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

/// Little-endian and big-endian, each classic and as a BigTIFF.
const SIGNATURES: [&[u8]; 4] = [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"];
const GDAL_METADATA: Tag = Tag::Unknown(42112);
const BLACK_IS_ZERO: u16 = 1;
const FLOATING_POINT: u16 = 3;
const UNCOMPRESSED: u16 = 1;
/// The bit of `NewSubfileType` that marks a mask.
const IS_MASK: u32 = 4;
/// How many further images are looked through for a mask.
const MOST_IMAGES: usize = 64;
/// Room for a grid of the greatest size as one strip of doubles.
const LARGEST_CHUNK: usize = 8 * crate::limits::POINTS;

pub fn recognises(bytes: &[u8], _extension: &str) -> bool {
    SIGNATURES
        .iter()
        .any(|signature| bytes.starts_with(signature))
}

pub fn read(bytes: &[u8], context: Context) -> Result<Content> {
    shielded("TIFF", || {
        let mut limits = Limits::default();
        limits.decoding_buffer_size = LARGEST_CHUNK;
        limits.intermediate_buffer_size = bytes.len();
        let tiff = Tiff {
            decoder: Decoder::new(Cursor::new(bytes))?.with_limits(limits),
            length: bytes.len() as u64,
            notes: Vec::new(),
        };
        tiff.read(context)
    })
}

/// GDAL keeps there what it could not write into the file.
fn warning_of_sidecar(context: Context) -> Result<Option<Note>> {
    let sidecar = context.text_beside(&format!("{}.aux.xml", context.extension()))?;
    let tags = ["<NoDataValue", "<Scale>", "<Offset>"];
    let matters = sidecar.is_some_and(|text| tags.iter().any(|tag| text.contains(tag)));
    let warning = "the .aux.xml beside it gives a no-data value, a scale or an offset, which was \
                   not applied; gdal_translate writes them into the file";
    Ok(matters.then(|| Note::warning(warning)))
}

impl From<TiffError> for Error {
    fn from(cause: TiffError) -> Self {
        match cause {
            TiffError::UnsupportedError(cause) => error!(
                Unsupported,
                "cannot read this kind of TIFF ({cause}); save it with LZW or Deflate compression"
            ),
            cause => error!(Format, "the TIFF is damaged or cut short: {cause}"),
        }
    }
}

struct Tiff<'a> {
    decoder: Decoder<Cursor<&'a [u8]>>,
    length: u64,
    notes: Vec<Note>,
}

impl Tiff<'_> {
    fn read(mut self, context: Context) -> Result<Content> {
        let (columns, rows) = self.decoder.dimensions()?;
        let size = Size::new(columns.into(), rows.into())?;
        self.check_kind()?;
        self.notes.extend(warning_of_sidecar(context)?);
        let keys = GeoKeys {
            directory: self.list(Tag::GeoKeyDirectoryTag)?,
            texts: self.text(Tag::GeoAsciiParamsTag)?,
        };
        let cells = Cells {
            size,
            to_map: self.placement(&keys, size, context)?,
            is_reversed: false,
        };
        let code = self.text(Tag::GdalNodata)?;
        let nodata = self.nodata(&code)?;
        let [scale, offset] = self.scale_and_offset()?;
        // As in GDAL, a chunk that the file leaves out has no data, or else zeros.
        let absent = if code.is_empty() { 0.0 } else { f64::NAN };
        let stored = self.first_band(size, absent, context)?;
        let height = |stored: f64| match stored {
            stored if nodata.has_number(stored) => Ok(f64::NAN),
            stored => Ok(stored * scale + offset),
        };
        let mut loaded = cells.gather(stored.into_iter().map(height), context)?;
        self.warn_of_mask();
        loaded.notes.extend(self.notes);
        loaded.system = System::from(keys.crs()).or_else(|| context.prj());
        loaded.state_units(Units::new(keys.length_unit(), keys.height_unit()));
        Ok(loaded.into())
    }

    /// Empty if the tag is not there, as with the next two.
    fn list<T: TryFrom<u64>>(&mut self, tag: Tag) -> Result<Vec<T>> {
        Ok(self.decoder.find_tag_unsigned_vec(tag)?.unwrap_or_default())
    }

    fn doubles(&mut self, tag: Tag) -> Result<Vec<f64>> {
        let found = self
            .decoder
            .find_tag(tag)?
            .map(|value| value.into_f64_vec());
        Ok(found.transpose()?.unwrap_or_default())
    }

    fn text(&mut self, tag: Tag) -> Result<String> {
        // Only names can be in another encoding, and they are not worth a refusal.
        let found = self.decoder.find_tag(tag).or_else(|cause| match tag {
            Tag::GeoAsciiParamsTag => Ok(None),
            _ => Err(cause),
        });
        let text = found?.map(|value| value.into_string());
        Ok(text.transpose()?.unwrap_or_default())
    }

    fn check_kind(&mut self) -> Result<()> {
        let is_grey = self.list::<u16>(Tag::PhotometricInterpretation)? == [BLACK_IS_ZERO];
        let bits = self.list::<u16>(Tag::BitsPerSample)?;
        ensure!(
            is_grey,
            Unsupported,
            "this TIFF is a picture, and no grid of heights"
        );
        let depth = bits.first().copied().unwrap_or(1);
        ensure!(
            [8, 16, 32, 64].contains(&depth),
            Unsupported,
            "this TIFF has {depth}-bit pixels; save it with 8, 16, 32 or 64 bits"
        );
        if bits.len() > 1 {
            let warning = format!("it has {} bands, and only the first was read", bits.len());
            self.notes.push(Note::warning(warning));
        }
        Ok(())
    }

    /// Half precision cannot hold a code such as -9999. The pixels have it rounded to -10000, or,
    /// from GDAL 3.6, cut to -9992.
    fn nodata(&mut self, code: &str) -> Result<NoData> {
        let nodata = NoData::of_words([code]);
        let is_half = self.list::<u16>(Tag::BitsPerSample)?.first() == Some(&16)
            && self.list::<u16>(Tag::SampleFormat)?.first() == Some(&FLOATING_POINT);
        let is_in_range = |code: &f64| is_half && code.abs() <= f16::MAX.into();
        let Some(code) = code.trim().parse().ok().filter(is_in_range) else {
            return Ok(nodata);
        };
        let rounded = f16::from_f64(code);
        let has_grown = rounded.to_f64().abs() > code.abs();
        let cut = f16::from_bits(rounded.to_bits() - u16::from(has_grown));
        Ok(nodata.and_number(rounded.into()).and_number(cut.into()))
    }

    /// From a pixel's column and row to its centre.
    fn placement(&mut self, keys: &GeoKeys, size: Size, context: Context) -> Result<DAffine2> {
        let to_centre = if keys.is_pixel_a_point() { 0.0 } else { 0.5 };
        let to_centre = DAffine2::from_translation(DVec2::splat(to_centre));
        let scale = self.doubles(Tag::ModelPixelScaleTag)?;
        let ties = self.doubles(Tag::ModelTiepointTag)?;
        let matrix = self.doubles(Tag::ModelTransformationTag)?;
        let to_map = match (&scale[..], &ties[..], &matrix[..]) {
            (&[dx, dy, ..], &[column, row, _, x, y, ..], _) => {
                let corner = [x - column * dx, y + row * dy];
                DAffine2::from_cols_array_2d(&[[dx, 0.0], [0.0, -dy], corner]) * to_centre
            }
            (_, _, &[a, b, _, x, c, d, _, y, ..]) => {
                DAffine2::from_cols_array_2d(&[[a, c], [b, d], [x, y]]) * to_centre
            }
            (_, [_, ..], _) => {
                return Err(error!(
                    Unsupported,
                    "the TIFF is placed by control points; warp it to a grid first"
                ));
            }
            _ => self.placement_without_tags(size, context)?,
        };
        ensure!(
            to_map.is_finite() && to_map.matrix2.determinant() != 0.0,
            Format,
            "the TIFF's pixels have no size"
        );
        Ok(to_map)
    }

    /// A world file has the six numbers of the map, for the centres of the pixels.
    fn placement_without_tags(&mut self, size: Size, context: Context) -> Result<DAffine2> {
        if let Some(text) = context.text_beside("tfw")? {
            let numbers = words(&text, 1).map(|word| word.number().ok());
            let numbers: Option<Vec<_>> = numbers.collect();
            let six = numbers.and_then(|numbers| numbers.try_into().ok());
            let six = six.ok_or_else(|| error!(Format, "its .tfw is not six numbers"))?;
            return Ok(DAffine2::from_cols_array(&six));
        }
        self.notes.push(Note::warning(
            "nothing places this TIFF, so x and y count its pixels from the lower left",
        ));
        let first = DVec2::new(0.5, size.rows as f64 - 0.5);
        Ok(DAffine2::from_cols(DVec2::X, DVec2::NEG_Y, first))
    }

    /// GDAL keeps them as XML: `<Item name="SCALE" sample="0" role="scale">0.1</Item>`.
    fn scale_and_offset(&mut self) -> Result<[f64; 2]> {
        let metadata = self.text(GDAL_METADATA)?;
        let item = |role: &str| {
            let (_, rest) = metadata.split_once(&format!(r#"sample="0" role="{role}">"#))?;
            rest.split('<').next()?.trim().parse().ok()
        };
        let found = [item("scale").unwrap_or(1.0), item("offset").unwrap_or(0.0)];
        if found != [1.0, 0.0] {
            let [scale, offset] = found.map(Exact);
            let note = format!("applied the file's scale of {scale} and offset of {offset}");
            self.notes.push(Note::info(note));
        }
        Ok(found)
    }

    /// The stored length of each strip or tile, once they are all found to be in the file.
    fn chunk_lengths(&mut self, size: Size) -> Result<Vec<u64>> {
        let [offsets, lengths] = match self.decoder.get_chunk_type() {
            ChunkType::Strip => [Tag::StripOffsets, Tag::StripByteCounts],
            ChunkType::Tile => [Tag::TileOffsets, Tag::TileByteCounts],
        };
        let offsets = self.list::<u64>(offsets)?;
        let lengths = self.list::<u64>(lengths)?;
        let is_plain = self.list::<u16>(Tag::Compression)? == [UNCOMPRESSED];
        let is_too_small = is_plain && !lengths.contains(&0) && size.count() as u64 > self.length;
        let mut ends = offsets
            .iter()
            .zip(&lengths)
            .map(|(start, &length)| start.saturating_add(length));
        ensure!(
            !is_too_small && ends.all(|end| end <= self.length),
            Format,
            "the TIFF is cut short: it does not hold its {} by {} pixels",
            size.columns,
            size.rows
        );
        Ok(lengths)
    }

    /// Row by row. Where the bands lie apart, the first band's chunks come first.
    fn first_band(&mut self, size: Size, absent: f64, context: Context) -> Result<Vec<f64>> {
        let lengths = self.chunk_lengths(size)?;
        let (width, height) = self.decoder.chunk_dimensions();
        let [width, height] = [width, height].map(|side| side.max(1) as usize);
        let across = size.columns.div_ceil(width);
        let count = across * size.rows.div_ceil(height);
        ensure!(
            count <= lengths.len(),
            Format,
            "the TIFF lacks some of its strips or tiles"
        );

        context.progress.stage("Unpacking", count)?;
        let mut band = Vec::new();
        for (chunk, &length) in lengths[..count].iter().enumerate() {
            let left = chunk % across * width;
            let top = chunk / across * height;
            let own_width = width.min(size.columns - left);
            let own_height = height.min(size.rows - top);
            let samples = match length {
                0 => Vec::new(),
                _ => widened(self.decoder.read_chunk(chunk as u32)?),
            };
            // Only now, so that a header's claim alone takes no memory.
            band.resize((top + own_height) * size.columns, absent);
            let bands = (samples.len() / (own_width * own_height)).max(1);
            for (pixel, &sample) in samples.iter().step_by(bands).enumerate() {
                let row = top + pixel / own_width;
                band[row * size.columns + left + pixel % own_width] = sample;
            }
            context.progress.step()?;
        }
        Ok(band)
    }

    fn warn_of_mask(&mut self) {
        let mut is_mask = |_| {
            let has_next = self.decoder.more_images() && self.decoder.next_image().is_ok();
            let kind =
                has_next.then(|| self.decoder.find_tag_unsigned::<u32>(Tag::NewSubfileType))?;
            Some(kind.ok()?.is_some_and(|kind| kind & IS_MASK != 0))
        };
        if (0..MOST_IMAGES)
            .map_while(&mut is_mask)
            .any(|is_mask| is_mask)
        {
            self.notes.push(Note::warning(
                "it has a mask band, which was not applied; save it with a no-data value",
            ));
        }
    }
}

fn widened(samples: DecodingResult) -> Vec<f64> {
    fn all<T: Into<f64>>(samples: Vec<T>) -> Vec<f64> {
        samples.into_iter().map(Into::into).collect()
    }
    match samples {
        DecodingResult::U8(samples) => all(samples),
        DecodingResult::U16(samples) => all(samples),
        DecodingResult::U32(samples) => all(samples),
        DecodingResult::U64(samples) => samples.into_iter().map(|sample| sample as f64).collect(),
        DecodingResult::I8(samples) => all(samples),
        DecodingResult::I16(samples) => all(samples),
        DecodingResult::I32(samples) => all(samples),
        DecodingResult::I64(samples) => samples.into_iter().map(|sample| sample as f64).collect(),
        DecodingResult::F16(samples) => all(samples),
        DecodingResult::F32(samples) => all(samples),
        DecodingResult::F64(samples) => samples,
    }
}
