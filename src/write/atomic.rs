//! Writing a file whole or not at all.

use super::drafts::Draft;
use crate::{Error, Result};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use tripatch_core::io::plain;

const BUFFER_BYTES: usize = 1 << 16;

fn folder(path: &Path) -> &Path {
    match path.parent() {
        Some(parent) if !parent.as_os_str().is_empty() => parent,
        _ => Path::new("."),
    }
}

/// Refuses at once a path that could only fail after long work.
pub fn check(path: &Path) -> Result<()> {
    let name = path.display();
    let folder = folder(path);
    ensure!(
        folder.is_dir(),
        Io,
        "cannot write {name}: there is no folder {}",
        folder.display()
    );
    ensure!(!path.is_dir(), Io, "cannot write {name}: it is a folder");
    Ok(())
}

/// Writes a draft beside `path` and then renames it, so that a failure leaves what was there.
/// `contents` may pass on an [`Error`] of its own, such as a cancel, inside an [`io::Error`].
pub fn write(
    path: &Path,
    contents: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>,
) -> Result<()> {
    check(path)?;
    replace(path, contents).map_err(|cause| match cause.downcast::<Error>() {
        Ok(own) => own,
        Err(cause) => error!(Io, "cannot write {}: {}", path.display(), plain(&cause)),
    })
}

fn replace(
    path: &Path,
    contents: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>,
) -> io::Result<()> {
    // Through a link, replace the file and keep the link.
    let target = path.canonicalize().unwrap_or(path.to_owned());
    let old = target.metadata().ok();
    if old
        .as_ref()
        .is_some_and(|old| !old.is_file() || old.permissions().readonly())
    {
        return Err(io::Error::other("it is read-only, or not a regular file"));
    }
    let draft = Draft::new(folder(&target))?;
    if let Some(old) = old {
        where_supported(draft.file().set_permissions(old.permissions()))?;
    }
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, draft.file());
    contents(&mut out)?;
    out.flush()?;
    drop(out);
    // Otherwise a power cut could leave the new name on a file whose bytes never reached the disk.
    where_supported(draft.file().sync_data())?;
    draft.rename(&target)
}

/// Some file systems, such as SMB shares under macOS, have no sync or no permissions. The file is
/// still worth writing there. Any other failure, such as a full disk, is real.
fn where_supported(outcome: io::Result<()>) -> io::Result<()> {
    match outcome {
        Err(cause) if is_unsupported(&cause) => Ok(()),
        other => other,
    }
}

fn is_unsupported(cause: &io::Error) -> bool {
    // Under macOS, ENOTSUP is not EOPNOTSUPP, and has no `ErrorKind`.
    #[cfg(unix)]
    if matches!(cause.raw_os_error(), Some(libc::ENOTSUP | libc::EINVAL)) {
        return true;
    }
    cause.kind() == io::ErrorKind::Unsupported
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;
    use tripatch_core::progress::Progress;

    #[cfg(unix)]
    #[test]
    fn a_missing_sync_is_no_failure_and_a_full_disk_is() {
        let outcome = |code| where_supported(Err(io::Error::from_raw_os_error(code)));
        assert!(outcome(libc::ENOTSUP).is_ok() && outcome(libc::EINVAL).is_ok());
        assert!(outcome(libc::ENOSPC).is_err() && outcome(libc::EIO).is_err());
    }

    #[test]
    fn a_cancelled_write_says_so_and_leaves_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let progress = Progress::default();
        progress.cancel();
        let outcome = write(&folder.path().join("grid.asc"), |_| {
            progress.check().map_err(io::Error::other)
        });
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }
}
