//! The hidden files that are being written, so that none outlives the program.
//!
//! A draft removes itself when it is dropped. A signal ends the program without dropping anything,
//! so the drafts are also listed, for a handler to remove.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use tempfile::NamedTempFile;

/// Virus scanners and indexers hold a file for a moment after it is written.
const RETRIES: usize = 10;
const RETRY_PAUSE: Duration = Duration::from_millis(50);

static OPEN: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn open_drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    OPEN.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct Draft {
    file: NamedTempFile,
    /// After the file, so that it is dropped only once that is gone.
    _listing: Listing,
}

struct Listing(PathBuf);

impl Drop for Listing {
    fn drop(&mut self) {
        open_drafts().retain(|path| *path != self.0);
    }
}

impl Draft {
    pub fn new(folder: &Path) -> io::Result<Self> {
        // Under the lock, so that a signal finds no draft that is not listed yet.
        let mut open = open_drafts();
        // Made as any new file is: a temporary one would be readable by its owner alone.
        let create = |path: &Path| File::create_new(path);
        let file = tempfile::Builder::new()
            .prefix(".tripatch-")
            .make_in(folder, create)?;
        open.push(file.path().to_owned());
        Ok(Self {
            _listing: Listing(file.path().to_owned()),
            file,
        })
    }

    pub fn file(&self) -> &File {
        self.file.as_file()
    }

    /// The standard library's rename, unlike tempfile's, can replace under Windows a file that a
    /// reader has open, if that reader allows it.
    pub fn rename(mut self, target: &Path) -> io::Result<()> {
        let rename = || std::fs::rename(self.file.path(), target);
        let mut outcome = rename();
        for _ in 0..RETRIES {
            if !outcome.as_ref().is_err_and(is_in_use) {
                break;
            }
            std::thread::sleep(RETRY_PAUSE);
            outcome = rename();
        }
        if outcome.as_ref().is_err_and(is_in_use) {
            return Err(io::Error::other(
                "it is open in another program, or is not yours to replace; close it there, or \
                 choose another name",
            ));
        }
        self.file.disable_cleanup(outcome.is_ok());
        outcome
    }
}

/// Windows refuses to replace a file that a viewer or a spreadsheet has open.
fn is_in_use(cause: &io::Error) -> bool {
    const ERROR_ACCESS_DENIED: i32 = 5;
    const ERROR_SHARING_VIOLATION: i32 = 32;
    cfg!(windows)
        && matches!(
            cause.raw_os_error(),
            Some(ERROR_ACCESS_DENIED | ERROR_SHARING_VIOLATION)
        )
}

/// While the answer is held, no new draft can be begun.
fn remove_all() -> MutexGuard<'static, Vec<PathBuf>> {
    let open = open_drafts();
    for path in open.iter() {
        std::fs::remove_file(path).ok();
    }
    open
}

/// From now on Ctrl-C and a closed console remove the drafts, and then end the program.
#[cfg(windows)]
pub fn remove_on_signals() {
    use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;
    use windows_sys::core::BOOL;

    /// Windows calls it on a thread of its own. By answering no, it lets the usual handler follow.
    extern "system" fn handler(_event: u32) -> BOOL {
        std::mem::forget(remove_all());
        false.into()
    }
    // SAFETY: the handler lasts as long as the program.
    unsafe { SetConsoleCtrlHandler(Some(handler), true.into()) };
}

/// From now on Ctrl-C, `kill` and a closed terminal remove the drafts, and then end the program as
/// they would have. If no handler can be set, they merely end it.
#[cfg(unix)]
pub fn remove_on_signals() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    let heeded = [SIGINT, SIGTERM, SIGHUP]
        .into_iter()
        .filter(|&signal| !is_ignored(signal));
    let Ok(mut signals) = signal_hook::iterator::Signals::new(heeded) else {
        return;
    };
    std::thread::spawn(move || {
        for signal in signals.forever() {
            let _held_to_the_end = remove_all();
            signal_hook::low_level::emulate_default_handler(signal).ok();
        }
    });
}

/// Whether whoever started the program wants it to outlast this signal, as `nohup` does.
#[cfg(unix)]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}
