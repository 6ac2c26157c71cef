//! Pixels in memory.

use super::target::{BYTES_PER_PIXEL, Tile};
use std::ops::Range;

pub struct Image {
    pub size: [u32; 2],
    /// RGBA with straight alpha, from the top row down.
    pub pixels: Vec<u8>,
}

fn bytes_in(pixels: u32) -> usize {
    BYTES_PER_PIXEL as usize * pixels as usize
}

impl Image {
    pub(super) fn blank(size @ [width, height]: [u32; 2]) -> Self {
        let pixels = vec![0; bytes_in(width) * height as usize];
        Self { size, pixels }
    }

    pub fn rows(&self, rows: Range<u32>) -> Self {
        let [width, _] = self.size;
        let [start, end] = [rows.start, rows.end].map(|row| row as usize * bytes_in(width));
        Self {
            size: [width, rows.end - rows.start],
            pixels: self.pixels[start..end].to_vec(),
        }
    }

    /// Copies in the pixels that were drawn for a tile, as far as they lie in the image.
    pub(super) fn paste(&mut self, tile: &Tile, drawn: &[u8]) {
        let [width, _] = self.size;
        let [left, top] = tile.origin;
        let [tile_width, _] = tile.size;
        let length = bytes_in(tile_width.min(width - left));
        let rows = self.pixels.chunks_mut(bytes_in(width)).skip(top as usize);
        for (row, drawn_row) in rows.zip(drawn.chunks(bytes_in(tile_width))) {
            let part = &mut row[bytes_in(left)..][..length];
            part.copy_from_slice(&drawn_row[..length]);
            straighten(part);
        }
    }
}

/// Drawing leaves colours multiplied by their opacity, and files want them plain.
pub fn straighten(pixels: &mut [u8]) {
    let (pixels, _) = pixels.as_chunks_mut();
    for [red, green, blue, alpha] in pixels {
        if (1..u8::MAX).contains(alpha) {
            for part in [red, green, blue] {
                *part = (255 * u32::from(*part) / u32::from(*alpha)).min(255) as u8;
            }
        }
    }
}
