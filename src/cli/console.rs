//! The console under Windows.
//!
//! One program is both the command line and the window. A shell waits only for a console program,
//! so that is what it is, and Windows gives it a console of its own when it is started by a click.

use crate::Result;
use std::io::IsTerminal;
use windows_sys::Win32::System::Console::{FreeConsole, GetConsoleProcessList};

/// Runs the window without a console that was made just for it. A failure then goes to a message
/// box, since nobody could read it otherwise.
pub fn without_own_console(window: impl FnOnce() -> Result<()>) -> Result<()> {
    let mut processes = [0; 2];
    // SAFETY: it is given the length of the buffer.
    let sharing = unsafe { GetConsoleProcessList(processes.as_mut_ptr(), processes.len() as u32) };
    if sharing != 1 || !std::io::stderr().is_terminal() {
        return window();
    }
    // SAFETY: it takes nothing, and later writes to the console merely fail.
    unsafe { FreeConsole() };
    window().inspect_err(|cause| {
        rfd::MessageDialog::new()
            .set_level(rfd::MessageLevel::Error)
            .set_title("tripatch")
            .set_description(tripatch_core::text::capitalised(&cause.to_string()))
            .show();
    })
}
