//! From bytes in any common encoding to text whose lines end in `\n`.

use crate::{Note, Result};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How many bytes are looked at to tell the encoding.
const HEAD: usize = 4096;
/// The byte order marks of UTF-32, little-endian and big-endian.
const UTF_32_MARKS: [[u8; 4]; 2] = [[0xff, 0xfe, 0, 0], [0, 0, 0xfe, 0xff]];
/// Ctrl-Z, with which DOS ends a file.
const END_OF_FILE: char = '\u{1a}';

pub fn text(bytes: Vec<u8>, notes: &mut Vec<Note>) -> Result<String> {
    let mut text = decoded(bytes, notes)?;
    text.truncate(text.trim_end_matches(END_OF_FILE).len());
    ensure!(
        memchr::memchr(0, text.as_bytes()).is_none(),
        Format,
        "this is not text, nor xlsx, LAS, LAZ, GeoTIFF, a shapefile, a Surfer grid or PLY"
    );
    Ok(with_plain_line_ends(text))
}

fn decoded(bytes: Vec<u8>, notes: &mut Vec<Note>) -> Result<String> {
    let head = &bytes[..bytes.len().min(HEAD)];
    ensure!(
        !UTF_32_MARKS.iter().any(|mark| head.starts_with(mark)),
        Format,
        "UTF-32 text is not supported; save it as UTF-8"
    );
    let marked = Encoding::for_bom(head).map(|(encoding, _)| encoding);
    if let Some(encoding) = marked.or_else(|| unmarked_utf_16(head)) {
        return Ok(decode_as(encoding, &bytes));
    }
    Ok(String::from_utf8(bytes).unwrap_or_else(|fault| {
        notes.push(Note::info(
            "the text is not UTF-8, so it was read as Windows-1252; numbers are not affected",
        ));
        decode_as(WINDOWS_1252, fault.as_bytes())
    }))
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> String {
    let (text, ..) = encoding.decode(bytes);
    text.into_owned()
}

/// In UTF-16 every ASCII letter or digit has one zero byte, and always on the same side. So up to
/// half of a table's bytes are zeros on that side, and next to none on the other.
fn unmarked_utf_16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros_from = |start: usize| {
        let every_other = head.iter().skip(start).step_by(2);
        every_other.filter(|&&byte| byte == 0).count()
    };
    let even = zeros_from(0);
    let odd = zeros_from(1);
    let is_lopsided = even.max(odd) > head.len() / 3 && even.min(odd) <= head.len() / 50;
    is_lopsided.then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

fn with_plain_line_ends(text: String) -> String {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    // The first is a Windows line end that was converted to one a second time.
    text.replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}
