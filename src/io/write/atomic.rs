//! Writing a file whole or not at all.

use crate::Result;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

fn folder(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Refuses at once a path that could only fail after long work.
pub fn check(path: &Path) -> Result<()> {
    ensure!(
        folder(path).is_dir(),
        "cannot write {}: there is no folder {}",
        path.display(),
        folder(path).display()
    );
    ensure!(
        !path.is_dir(),
        "cannot write {}: it is a folder",
        path.display()
    );
    Ok(())
}

/// Writes beside `path` and then renames, so that a failure leaves what was there.
pub fn write(
    path: &Path,
    contents: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>,
) -> Result<()> {
    check(path)?;
    let attempt = || -> io::Result<()> {
        // Through a link, replace the file and keep the link.
        let target = path.canonicalize().unwrap_or(path.to_owned());
        let old = target.metadata().ok();
        if old
            .as_ref()
            .is_some_and(|old| !old.is_file() || old.permissions().readonly())
        {
            return Err(io::Error::other("it is read-only, or not a regular file"));
        }
        let draft = tempfile::Builder::new()
            .prefix(".tripatch-")
            .make_in(folder(&target), |name| File::create_new(name))?;
        old.map(|old| draft.as_file().set_permissions(old.permissions()))
            .transpose()?;
        let mut out = BufWriter::with_capacity(1 << 16, draft.as_file());
        contents(&mut out)?;
        out.flush()?;
        drop(out);
        draft.as_file().sync_data()?;
        draft.persist(&target)?;
        Ok(())
    };
    attempt().map_err(|cause| {
        error!(
            "cannot write {}: {}",
            path.display(),
            crate::io::plain(&cause)
        )
    })
}
