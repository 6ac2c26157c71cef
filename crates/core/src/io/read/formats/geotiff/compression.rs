//! Unpacks one strip or tile.

use super::tags::{damaged, unsupported};
use crate::Result;
use std::io::{self, Read};
use weezl::BitOrder;
use weezl::decode::Configuration;

#[derive(Clone, Copy, PartialEq)]
pub enum Compression {
    None,
    Lzw,
    Deflate,
    PackBits,
    #[cfg(feature = "zstd")]
    Zstandard,
}

impl Compression {
    pub fn of_code(code: u32) -> Result<Self> {
        Ok(match code {
            1 => Self::None,
            5 => Self::Lzw,
            8 | 32946 => Self::Deflate,
            32773 => Self::PackBits,
            #[cfg(feature = "zstd")]
            50000 => Self::Zstandard,
            _ => return Err(unsupported(format!("compression {code}"))),
        })
    }

    /// Fills `out`. As in libtiff, whatever follows those bytes is not looked at.
    pub fn unpack(self, mut packed: &[u8], out: &mut [u8]) -> Result<()> {
        let outcome = match self {
            Self::None => packed.read_exact(out),
            Self::Lzw => lzw(packed, out),
            Self::Deflate => flate2::bufread::ZlibDecoder::new(packed).read_exact(out),
            Self::PackBits => pack_bits(packed, out),
            #[cfg(feature = "zstd")]
            Self::Zstandard => {
                zstd::Decoder::with_buffer(packed).and_then(|mut own| own.read_exact(out))
            }
        };
        outcome.map_err(|cause| match cause.kind() {
            io::ErrorKind::UnexpectedEof => damaged("a strip or tile ends too soon"),
            _ => damaged(cause),
        })
    }
}

fn lzw(mut packed: &[u8], mut out: &mut [u8]) -> io::Result<()> {
    let configuration = Configuration::with_tiff_size_switch(BitOrder::Msb, 8);
    let mut decoder = configuration.with_yield_on_full_buffer(true).build();
    while !out.is_empty() {
        let step = decoder.decode_bytes(packed, out);
        packed = &packed[step.consumed_in..];
        out = &mut out[step.consumed_out..];
        if !out.is_empty() {
            step.status.map_err(io::Error::other)?;
        }
        if step.consumed_in == 0 && step.consumed_out == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
    }
    Ok(())
}

/// A signed byte n comes before n + 1 bytes as they are, or before one that stands for 1 − n.
fn pack_bits(mut packed: &[u8], mut out: &mut [u8]) -> io::Result<()> {
    const NO_OPERATION: i8 = -128;
    let mut byte = [0];
    while !out.is_empty() {
        packed.read_exact(&mut byte)?;
        let header = i8::from_ne_bytes(byte);
        if header == NO_OPERATION {
            continue;
        }
        let length = out.len().min(usize::from(header.unsigned_abs()) + 1);
        let (run, rest) = out.split_at_mut(length);
        if header >= 0 {
            packed.read_exact(run)?;
        } else {
            packed.read_exact(&mut byte)?;
            run.fill(byte[0]);
        }
        out = rest;
    }
    Ok(())
}
