//! From bytes in any common encoding to text whose lines end in `\n`.

use crate::{Note, Result};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub fn text(bytes: Vec<u8>, notes: &mut Vec<Note>) -> Result<String> {
    let head = &bytes[..bytes.len().min(4096)];
    ensure!(
        !head.starts_with(&[0xff, 0xfe, 0, 0]) && !head.starts_with(&[0, 0, 0xfe, 0xff]),
        "UTF-32 text is not supported; save it as UTF-8"
    );
    // Digits in UTF-16 have a zero in every other byte.
    let [even, odd] = [0, 1].map(|start| {
        head.iter()
            .skip(start)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    });
    let unmarked = (even.max(odd) > head.len() / 3 && even.min(odd) <= head.len() / 50)
        .then_some(if odd > even { UTF_16LE } else { UTF_16BE });
    let mut text = match Encoding::for_bom(head).map(|found| found.0).or(unmarked) {
        Some(encoding) => encoding.decode(&bytes).0.into_owned(),
        None => String::from_utf8(bytes).unwrap_or_else(|fault| {
            notes.push(Note::info(
                "the text is not UTF-8, so it was read as Windows-1252; numbers are not affected",
            ));
            WINDOWS_1252.decode(fault.as_bytes()).0.into_owned()
        }),
    };
    // DOS ends a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    ensure!(
        memchr::memchr(0, text.as_bytes()).is_none(),
        "this is not text; tripatch reads delimited text, xlsx, ESRI ASCII grids, OBJ and PLY"
    );
    if memchr::memchr(b'\r', text.as_bytes()).is_some() {
        text = text
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n");
    }
    Ok(text)
}
