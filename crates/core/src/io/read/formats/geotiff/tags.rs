//! The tags of each image in a TIFF, which the crate `tiff` finds for us.

use crate::io::read::formats::cells::Size;
use crate::{Error, Result};
use std::io::Cursor;
use tiff::TiffError;
use tiff::decoder::{Decoder, Limits};
use tiff::tags::Tag;

impl From<TiffError> for Error {
    fn from(cause: TiffError) -> Self {
        match cause {
            TiffError::UnsupportedError(cause) => unsupported(cause),
            cause => damaged(cause),
        }
    }
}

pub fn unsupported(what: impl std::fmt::Display) -> Error {
    error!(
        Unsupported,
        "cannot read this kind of TIFF ({what}); save it as Float32 with LZW or Deflate compression"
    )
}

pub fn damaged(cause: impl std::fmt::Display) -> Error {
    error!(Format, "the TIFF is damaged or cut short: {cause}")
}

/// It starts at the first image.
pub struct Tags<'a> {
    /// Of the whole file.
    pub bytes: &'a [u8],
    decoder: Decoder<Cursor<&'a [u8]>>,
}

impl<'a> Tags<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        let mut limits = Limits::default();
        limits.intermediate_buffer_size = bytes.len();
        let decoder = Decoder::new(Cursor::new(bytes))?.with_limits(limits);
        Ok(Self { bytes, decoder })
    }

    /// Returns whether there was one that could be opened.
    pub fn go_to_next_image(&mut self) -> bool {
        self.decoder.more_images() && self.decoder.next_image().is_ok()
    }

    pub fn size(&mut self) -> Result<Size> {
        let (columns, rows) = self.decoder.dimensions()?;
        Size::new(columns.into(), rows.into())
    }

    /// The first number of a tag.
    pub fn number(&mut self, tag: Tag) -> Result<Option<u32>> {
        Ok(self.list(tag)?.first().copied())
    }

    /// Empty if the tag is not there, as with the next two.
    pub fn list<T: TryFrom<u64>>(&mut self, tag: Tag) -> Result<Vec<T>> {
        Ok(self.decoder.find_tag_unsigned_vec(tag)?.unwrap_or_default())
    }

    pub fn doubles(&mut self, tag: Tag) -> Result<Vec<f64>> {
        let found = self
            .decoder
            .find_tag(tag)?
            .map(|value| value.into_f64_vec());
        Ok(found.transpose()?.unwrap_or_default())
    }

    pub fn text(&mut self, tag: Tag) -> Result<String> {
        // Only names can be in another encoding, and they are not worth a refusal.
        let found = self.decoder.find_tag(tag).or_else(|cause| match tag {
            Tag::GeoAsciiParamsTag => Ok(None),
            _ => Err(cause),
        });
        let text = found?.map(|value| value.into_string());
        Ok(text.transpose()?.unwrap_or_default())
    }
}
