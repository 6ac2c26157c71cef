//! NumPy's `.npy`, version 1.0: a header that describes the array, then its bytes.

use super::Raster;
use std::io::{self, Write};

const MAGIC_AND_VERSION: &[u8] = b"\x93NUMPY\x01\x00";

/// The data must start at a multiple of 64 bytes. With the ten before it, this header fills 128.
const HEADER_BYTES: u16 = 118;

pub fn grid(out: &mut dyn Write, raster: &Raster) -> io::Result<()> {
    // The last index runs fastest, and that is x.
    let shape: Vec<_> = raster
        .grid
        .counts()
        .iter()
        .rev()
        .map(usize::to_string)
        .collect();
    let shape = shape.join(", ");
    let order = if cfg!(target_endian = "big") {
        '>'
    } else {
        '<'
    };
    let header = format!("{{'descr': '{order}f8', 'fortran_order': False, 'shape': ({shape}), }}");
    let before_newline = usize::from(HEADER_BYTES) - 1;

    out.write_all(MAGIC_AND_VERSION)?;
    out.write_all(&HEADER_BYTES.to_le_bytes())?;
    writeln!(out, "{header:<before_newline$}")?;
    out.write_all(bytemuck::cast_slice(raster.values))
}
