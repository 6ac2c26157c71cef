//! The one error type: a sentence that names the cause and, where there is one, the way out.

use std::fmt;

/// Why tripatch refused or gave up. Its `Display` form is meant for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

/// A value, or an [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }

    /// Says where the error arose, such as in which file.
    pub(crate) fn within(self, place: impl fmt::Display) -> Self {
        Self(format!("{place}: {}", self.0))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// An [`Error`] from a format string.
macro_rules! error {
    ($($text:tt)*) => { $crate::error::Error::new(format!($($text)*)) };
}

/// Returns an [`Error`] unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($text:tt)*) => {{
        let holds: bool = $condition;
        if !holds {
            return Err(error!($($text)*));
        }
    }};
}

/// Something tripatch did to the data, or found in it, that the user should know.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    warning: bool,
    text: String,
}

impl Note {
    pub(crate) fn info(text: impl Into<String>) -> Self {
        Self {
            warning: false,
            text: text.into(),
        }
    }

    pub(crate) fn warning(text: impl Into<String>) -> Self {
        Self {
            warning: true,
            text: text.into(),
        }
    }

    /// Whether the result may be unsound.
    pub fn is_warning(&self) -> bool {
        self.warning
    }

    /// The note, without a `note:` or `warning:` before it.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: {}",
            if self.warning { "warning" } else { "note" },
            self.text
        )
    }
}
