//! The formats other than delimited text, one to a file.
//!
//! To add one, write its `recognises` and `read` in a file here, and list them in [`BINARY`] or
//! [`TEXT`]. A format that only wraps a table, as [`workbook`] does, gives delimited text instead
//! and so shares the choice of columns.

mod ascii_grid;
mod obj;
mod ply;
pub mod workbook;

use super::loaded::Loaded;
use super::options::ReadOptions;
use crate::Result;

/// A format whose `Content` is bytes or text.
pub struct Format<Content: ?Sized> {
    /// Whether a file is of this format. Many have no extension or a wrong one, so the content
    /// should decide where it can.
    recognises: fn(content: &Content, extension: &str) -> bool,
    pub read: fn(&Content, &ReadOptions) -> Result<Loaded>,
}

/// Tried in order, on the file's bytes.
pub const BINARY: &[Format<[u8]>] = &[Format {
    recognises: ply::recognises_binary,
    read: ply::read,
}];

/// Tried next, on the decoded text. What none of them recognises is a table.
pub const TEXT: &[Format<str>] = &[
    Format {
        recognises: ascii_grid::recognises,
        read: ascii_grid::read,
    },
    Format {
        recognises: ply::recognises_text,
        read: ply::read_text,
    },
    Format {
        recognises: obj::recognises,
        read: obj::read,
    },
];

/// The first of `formats` that recognises a file.
pub fn find<'a, Content: ?Sized>(
    formats: &'a [Format<Content>],
    content: &Content,
    extension: &str,
) -> Option<&'a Format<Content>> {
    formats
        .iter()
        .find(|format| (format.recognises)(content, extension))
}

/// Names the way out for files that are often tried but cannot be read.
pub fn refuse_unsupported(bytes: &[u8]) -> Result<()> {
    const OFFICE_COMPOUND_FILE: &[u8] = &[0xd0, 0xcf, 0x11, 0xe0];
    const GZIP: &[u8] = &[0x1f, 0x8b];
    ensure!(
        !bytes.starts_with(OFFICE_COMPOUND_FILE),
        Format,
        "this is an old or encrypted Excel file; save it as xlsx or CSV"
    );
    ensure!(
        !bytes.starts_with(GZIP),
        Format,
        "this file is compressed; unpack it first"
    );
    Ok(())
}
