//! Keeps an output from replacing a file that was read.

use crate::Result;
use same_file::Handle;
use std::path::Path;
use tripatch_core::io::read::is_standard_input;

/// A file may go by many names: through a link, in another case, or as standard input.
pub fn check_apart<'a>(output: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    let Some(written) = regular_file(output) else {
        return Ok(());
    };
    let opened = |input| {
        if is_standard_input(input) {
            Handle::stdin().ok()
        } else {
            regular_file(input)
        }
    };
    let mut read = inputs.into_iter().filter_map(opened);
    ensure!(
        !read.any(|input| input == written),
        Argument,
        "{} is the input; write to another file",
        output.display()
    );
    Ok(())
}

/// To open a pipe would wait for its other end.
fn regular_file(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}
