//! The pixels of one image in a TIFF, from its strips or tiles. Both are called chunks here.
//!
//! The decoder of `tiff` 0.11 refuses many sound LZW tiles, all masks and 12-bit pixels.

use super::compression::Compression;
use super::samples::Encoding;
use super::tags::{Tags, damaged};
use crate::io::read::formats::cells::Size;
use crate::progress::Progress;
use crate::{Result, limits};
use tiff::tags::Tag;

/// Room for a grid of the greatest size as one strip of doubles.
const LARGEST_CHUNK: usize = 8 * limits::POINTS;
/// The `PlanarConfiguration` in which each band has chunks of its own.
const BANDS_APART: u32 = 2;

pub struct Image<'a> {
    pub size: Size,
    pub bands: usize,
    pub encoding: Encoding,
    compression: Compression,
    /// In pixels. A tile at the edge is stored whole.
    chunk_size: Size,
    /// As they are stored, row by row. Where the bands lie apart, the first band's come first.
    chunks: Vec<&'a [u8]>,
    has_bands_apart: bool,
}

impl<'a> Image<'a> {
    pub fn of(tags: &mut Tags<'a>) -> Result<Self> {
        let size = tags.size()?;
        let [columns, rows, offsets, lengths] = match tags.number(Tag::TileWidth)? {
            Some(_) => [
                Tag::TileWidth,
                Tag::TileLength,
                Tag::TileOffsets,
                Tag::TileByteCounts,
            ],
            None => [
                Tag::ImageWidth,
                Tag::RowsPerStrip,
                Tag::StripOffsets,
                Tag::StripByteCounts,
            ],
        };
        let mut side = |tag| Ok::<_, crate::Error>(tags.number(tag)?.unwrap_or(u32::MAX).max(1));
        let chunk_size = Size {
            columns: side(columns)? as usize,
            rows: size.rows.min(side(rows)? as usize),
        };
        let offsets = tags.list::<usize>(offsets)?;
        let lengths = tags.list::<usize>(lengths)?;
        let bytes = tags.bytes;
        let chunk = |(start, length): (usize, usize)| bytes.get(start..)?.get(..length);
        let chunks: Option<_> = offsets.into_iter().zip(lengths).map(chunk).collect();
        let image = Self {
            size,
            bands: tags.number(Tag::SamplesPerPixel)?.unwrap_or(1).max(1) as usize,
            encoding: Encoding::of(tags)?,
            compression: Compression::of_code(tags.number(Tag::Compression)?.unwrap_or(1))?,
            chunk_size,
            chunks: chunks.ok_or_else(|| cut_short(size))?,
            has_bands_apart: tags.number(Tag::PlanarConfiguration)? == Some(BANDS_APART),
        };
        image.check()?;
        Ok(image)
    }

    fn check(&self) -> Result<()> {
        let planes = self.bands / self.bands_in_chunk();
        if self.chunks.len() < planes * self.chunks_in_plane() {
            return Err(damaged("it lacks some of its strips or tiles"));
        }
        ensure!(
            self.row_bytes().saturating_mul(self.chunk_size.rows) <= LARGEST_CHUNK,
            Limit,
            "a strip or tile of the TIFF is larger than the limit of {} MB",
            LARGEST_CHUNK / 1_000_000
        );
        Ok(())
    }

    fn bands_in_chunk(&self) -> usize {
        if self.has_bands_apart { 1 } else { self.bands }
    }

    fn chunks_across(&self) -> usize {
        self.size.columns.div_ceil(self.chunk_size.columns)
    }

    fn chunks_in_plane(&self) -> usize {
        self.chunks_across() * self.size.rows.div_ceil(self.chunk_size.rows)
    }

    /// Of one row of a chunk, unpacked.
    fn row_bytes(&self) -> usize {
        let pixel_bits = self.bands_in_chunk() * self.encoding.bits;
        self.chunk_size
            .columns
            .saturating_mul(pixel_bits)
            .div_ceil(8)
    }

    /// Row by row. The pixels of a chunk that the file leaves out are `absent`.
    pub fn band(&self, band: usize, absent: f64, progress: &Progress) -> Result<Vec<f64>> {
        let Size { columns, rows } = self.size;
        let count = self.chunks_in_plane();
        let plane = band / self.bands_in_chunk();
        let band_in_chunk = band % self.bands_in_chunk();
        progress.stage("Unpacking", count)?;
        let mut pixels = Vec::new();
        for (index, packed) in self.chunks[plane * count..][..count].iter().enumerate() {
            let left = index % self.chunks_across() * self.chunk_size.columns;
            let top = index / self.chunks_across() * self.chunk_size.rows;
            let right = columns.min(left + self.chunk_size.columns);
            let bottom = rows.min(top + self.chunk_size.rows);
            let mut unpacked = self.unpacked(packed, bottom - top)?;
            // Only now, so that a header's claim alone takes no memory.
            pixels.resize(bottom * columns, absent);
            let out_rows = pixels[top * columns..].chunks_mut(columns);
            for (row, out) in unpacked.chunks_mut(self.row_bytes()).zip(out_rows) {
                let out = &mut out[left..right];
                self.encoding
                    .decode(row, band_in_chunk, self.bands_in_chunk(), out);
            }
            progress.step()?;
        }
        Ok(pixels)
    }

    fn unpacked(&self, packed: &[u8], rows: usize) -> Result<Vec<u8>> {
        if packed.is_empty() {
            return Ok(Vec::new());
        }
        let length = rows * self.row_bytes();
        if self.compression == Compression::None && packed.len() < length {
            return Err(cut_short(self.size));
        }
        let mut unpacked = vec![0; length];
        self.compression.unpack(packed, &mut unpacked)?;
        Ok(unpacked)
    }
}

fn cut_short(Size { columns, rows }: Size) -> crate::Error {
    error!(
        Format,
        "the TIFF is cut short: it does not hold its {columns} by {rows} pixels"
    )
}
