//! From the bytes of one row of a strip or tile to its numbers.

use super::tags::{Tags, unsupported};
use crate::Result;
use half::f16;
use tiff::tags::Tag;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Unsigned,
    Signed,
    Float,
}

/// What each sample is stored as the difference from.
#[derive(Clone, Copy, PartialEq)]
enum Predictor {
    None,
    /// That of the pixel before it.
    Horizontal,
    /// The same for each byte, once the row is sorted from all its highest bytes to all its lowest.
    FloatingPoint,
}

pub struct Encoding {
    pub bits: usize,
    format: Format,
    predictor: Predictor,
    is_big_endian: bool,
}

impl Encoding {
    pub fn of(tags: &mut Tags) -> Result<Self> {
        let bits = tags.number(Tag::BitsPerSample)?.unwrap_or(1);
        let format = match (tags.number(Tag::SampleFormat)?.unwrap_or(1), bits) {
            // Programs disagree on the order of three bytes.
            (1, 1..=23 | 25..=32 | 64) => Format::Unsigned,
            (2, 1..=23 | 25..=32 | 64) => Format::Signed,
            (3, 16 | 32 | 64) => Format::Float,
            (code, _) => return Err(unsupported(format!("{bits}-bit pixels of format {code}"))),
        };
        let predictor = match (tags.number(Tag::Predictor)?.unwrap_or(1), bits) {
            (1, _) => Predictor::None,
            (2, 8 | 16 | 32 | 64) => Predictor::Horizontal,
            (3, _) if format == Format::Float => Predictor::FloatingPoint,
            (code, _) => return Err(unsupported(format!("predictor {code} on these pixels"))),
        };
        if tags.number(Tag::FillOrder)? == Some(2) {
            return Err(unsupported("bits in reverse order"));
        }
        Ok(Self {
            bits: bits as usize,
            format,
            predictor,
            is_big_endian: tags.bytes.starts_with(b"MM"),
        })
    }

    pub fn is_half_precision(&self) -> bool {
        self.format == Format::Float && self.bits == 16
    }

    /// Fills `out` with one `band` of the first pixels of a row, each of which has `bands` samples.
    pub fn decode(&self, row: &mut [u8], band: usize, bands: usize, out: &mut [f64]) {
        if self.predictor == Predictor::FloatingPoint {
            for index in bands..row.len() {
                row[index] = row[index].wrapping_add(row[index - bands]);
            }
        }
        let mut word = 0_u64;
        for (pixel, number) in out.iter_mut().enumerate() {
            let stored = self.word(row, pixel * bands + band);
            word = match self.predictor {
                Predictor::Horizontal => word.wrapping_add(stored),
                _ => stored,
            };
            *number = self.number(word);
        }
    }

    /// The bits of a row's sample.
    #[inline]
    fn word(&self, row: &[u8], sample: usize) -> u64 {
        let append = |word: u64, byte: &u8| word << 8 | u64::from(*byte);
        if self.predictor == Predictor::FloatingPoint {
            let samples = row.len() * 8 / self.bits;
            return row[sample..].iter().step_by(samples).fold(0, append);
        }
        let [start, end] = [sample, sample + 1].map(|own| own * self.bits);
        let bytes = row[start / 8..end.div_ceil(8)].iter();
        if self.bits.is_multiple_of(8) && !self.is_big_endian {
            return bytes.rev().fold(0, append);
        }
        // Other widths run on from the highest bit, whatever the file's order of bytes.
        bytes.fold(0, append) >> (end.next_multiple_of(8) - end)
    }

    /// Bits above the sample's own are ignored.
    #[inline]
    fn number(&self, word: u64) -> f64 {
        let spare = 64 - self.bits;
        match (self.format, self.bits) {
            (Format::Unsigned, _) => (word << spare >> spare) as f64,
            (Format::Signed, _) => ((word << spare).cast_signed() >> spare) as f64,
            (Format::Float, 16) => f16::from_bits(word as u16).into(),
            (Format::Float, 32) => f32::from_bits(word as u32).into(),
            (Format::Float, _) => f64::from_bits(word),
        }
    }
}
