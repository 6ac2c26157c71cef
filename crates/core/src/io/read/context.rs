//! What a format's reader is given beside the file's content.

use super::options::ReadOptions;
use super::system::System;
use super::{decode, file};
use crate::points::{Crs, crs};
use crate::progress::Progress;
use crate::{Error, Result};
use std::path::Path;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// `None` for the clipboard.
    pub path: Option<&'a Path>,
    pub options: &'a ReadOptions,
    pub progress: &'a Progress,
}

impl Context<'_> {
    /// In lower case; empty if there is none.
    pub fn extension(&self) -> String {
        let extension = self.path.and_then(Path::extension).unwrap_or_default();
        extension.to_string_lossy().to_lowercase()
    }

    /// The file of the same name with another extension, in either case, if there is one.
    pub fn beside(&self, extension: &str) -> Result<Option<Vec<u8>>> {
        let Some(path) = self.path.filter(|path| !file::is_standard_input(path)) else {
            return Ok(None);
        };
        let spellings = [extension.to_owned(), extension.to_uppercase()];
        let mut paths = spellings
            .iter()
            .map(|spelling| path.with_extension(spelling));
        let Some(found) = paths.find(|path| path.is_file()) else {
            return Ok(None);
        };
        let within = |cause: Error| cause.within(found.display());
        file::bytes(&found, self.progress).map(Some).map_err(within)
    }

    /// The same for one that has the file's whole name before a further extension.
    pub fn beside_with_suffix(&self, suffix: &str) -> Result<Option<Vec<u8>>> {
        let Some(path) = self.path.filter(|path| !file::is_standard_input(path)) else {
            return Ok(None);
        };
        let longer = path.with_added_extension("suffix");
        let path = Some(longer.as_path());
        Context { path, ..*self }.beside(suffix)
    }

    pub fn text_beside(&self, extension: &str) -> Result<Option<String>> {
        let decoded = |bytes| decode::text(bytes, &mut Vec::new());
        self.beside(extension)?.map(decoded).transpose()
    }

    /// The coordinate system in the `.prj` beside it.
    pub fn prj(&self) -> System {
        let text = match self.text_beside("prj") {
            Ok(Some(text)) if !text.trim().is_empty() => text,
            Ok(_) => return System::Unknown,
            Err(cause) => return System::Unreadable(cause),
        };
        match Crs::from_wkt(&text) {
            Ok(crs) => System::Stated {
                crs,
                height_unit: crs::height_unit(&text),
            },
            Err(cause) => System::Unreadable(cause.within("its .prj")),
        }
    }
}
