//! The file that keeps a window's unsaved work in case of a crash.

use crate::Result;
use crate::scene::Scene;
use std::fs::{self, File};
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use tripatch_core::io::plain;

const EXTENSION: &str = "recovery";

/// The right to a recovery file. Whoever writes it, or offers it to the user, holds a lock beside
/// it, and no other window can have it until this is dropped or its process ends. The lock's own
/// file says what the work was.
pub struct Recovery {
    path: PathBuf,
    lock: File,
}

fn lock_path(path: &Path) -> PathBuf {
    path.with_extension("lock")
}

impl Recovery {
    fn claim(path: PathBuf) -> Option<Self> {
        let lock = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(lock_path(&path))
            .ok()?;
        lock.try_lock().ok()?;
        Some(Self { path, lock })
    }

    /// Named by the time, so that the newest sorts last.
    pub fn new(folder: &Path) -> Option<Self> {
        let now = SystemTime::UNIX_EPOCH
            .elapsed()
            .unwrap_or_default()
            .as_nanos();
        Self::claim(folder.join(format!("{now}.{EXTENSION}")))
    }

    /// The newest that no running window holds.
    pub fn abandoned(folder: &Path) -> Option<Self> {
        let paths = fs::read_dir(folder)
            .ok()?
            .flatten()
            .map(|entry| entry.path());
        let mut paths: Vec<_> = paths
            .filter(|path| path.extension() == Some(EXTENSION.as_ref()))
            .collect();
        paths.sort();
        for recovery in paths.into_iter().rev().filter_map(Self::claim) {
            if recovery.path.exists() {
                return Some(recovery);
            }
            // Its owner removed it between the listing and the claim.
            recovery.remove();
        }
        None
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn describe(&self, description: &str) {
        let mut file = &self.lock;
        let emptied = file.set_len(0).and_then(|()| file.rewind());
        // Work that is offered without a name is not lost.
        emptied
            .and_then(|()| file.write_all(description.as_bytes()))
            .ok();
    }

    /// The file or the name of the work, if that was noted.
    pub fn description(&self) -> Option<String> {
        let mut file = &self.lock;
        let mut description = String::new();
        file.rewind().ok()?;
        file.read_to_string(&mut description).ok()?;
        Some(description).filter(|text| !text.is_empty())
    }

    /// How long ago it was last written.
    pub fn age(&self) -> Option<Duration> {
        self.path.metadata().ok()?.modified().ok()?.elapsed().ok()
    }

    pub fn read(&self) -> Result<Scene> {
        let bytes = fs::read(&self.path).map_err(|cause| error!(Io, "{}", plain(&cause)));
        bytes
            .and_then(|bytes| Scene::read(&bytes))
            .map_err(|cause| cause.within(self.path.display()))
    }

    pub fn remove(self) {
        fs::remove_file(&self.path).ok();
        fs::remove_file(lock_path(&self.path)).ok();
    }
}
