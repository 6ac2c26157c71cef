//! The bytes of a file or of standard input, within the limit on size.

use crate::progress::Progress;
use crate::{Error, Result, limits};
use std::io::Read;
use std::path::Path;

/// How much is looked at before the rest is read.
const FIRST_BLOCK: u64 = 1 << 16;
/// How much is read between two looks at the progress.
const BLOCK: u64 = 1 << 24;

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// How messages name a path; `-` is standard input.
pub fn display(path: &Path) -> String {
    if is_standard_input(path) {
        "standard input".to_owned()
    } else {
        path.display().to_string()
    }
}

pub fn bytes(path: &Path, progress: &Progress) -> Result<Vec<u8>> {
    if is_standard_input(path) {
        return read_all(std::io::stdin(), 0, progress);
    }
    // Windows would say only that access is denied.
    ensure!(!path.is_dir(), Io, "it is a directory, not a file");
    let file = std::fs::File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    check_size(size)?;
    read_all(file, size as usize, progress)
}

/// A pipe or a device does not know its size, so the limit is checked on what arrives too.
fn read_all(source: impl Read, expected_size: usize, progress: &Progress) -> Result<Vec<u8>> {
    // The spare byte lets the read that finds the end do so without growing the buffer.
    let mut bytes = Vec::with_capacity(expected_size + 1);
    let mut source = source.take(FIRST_BLOCK);
    source.read_to_end(&mut bytes).map_err(unreadable)?;
    // An endless device of zeros is cut short here, and then refused as not being text.
    let mut may_have_more = bytes.iter().any(|&byte| byte != 0);
    progress.stage("Reading", expected_size.div_ceil(BLOCK as usize))?;
    while may_have_more {
        source.set_limit(BLOCK);
        may_have_more = source.read_to_end(&mut bytes).map_err(unreadable)? as u64 == BLOCK;
        check_size(bytes.len() as u64)?;
        progress.step()?;
    }
    Ok(bytes)
}

fn check_size(bytes: u64) -> Result<()> {
    ensure!(
        bytes <= limits::FILE_BYTES,
        Limit,
        "it is larger than the limit of {} GB",
        limits::FILE_BYTES >> 30
    );
    Ok(())
}

fn unreadable(cause: std::io::Error) -> Error {
    match cause.kind() {
        std::io::ErrorKind::NotFound => error!(Io, "there is no such file"),
        _ => error!(Io, "{}", crate::io::plain(&cause)),
    }
}
