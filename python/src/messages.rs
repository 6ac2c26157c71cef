//! Errors as Python's exceptions, and notes as its data.

use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use tripatch::bindings::Message;
use tripatch::{Error, ErrorKind, Note};

/// The arguments to name before an error that names none itself.
pub struct ErrorContext {
    /// If the data will not do.
    pub data: String,
    /// If something does not apply to it.
    pub choice: &'static str,
}

impl ErrorContext {
    pub const NONE: Self = Self {
        data: String::new(),
        choice: "",
    };

    pub fn on(argument: &'static str) -> Self {
        Self {
            data: argument.to_owned(),
            choice: argument,
        }
    }

    pub fn exception(&self, error: &Error) -> PyErr {
        self.worded(error, Wording::of(error.message()))
    }

    /// As [`PyNote::of_file`].
    pub fn exception_of_file(error: &Error) -> PyErr {
        Self::NONE.worded(error, Wording::of_file(error.message()))
    }

    fn worded(&self, error: &Error, worded: Wording) -> PyErr {
        let text = sentence(&worded);
        let subject = match error.kind() {
            ErrorKind::Io => return PyOSError::new_err(text),
            ErrorKind::Graphics | ErrorKind::Internal => return PyRuntimeError::new_err(text),
            ErrorKind::Data => &self.data,
            ErrorKind::Unsupported if worded.arguments.is_empty() => self.choice,
            _ => "",
        };
        if subject.is_empty() {
            return PyValueError::new_err(text);
        }
        PyValueError::new_err(format!("{subject}: {text}"))
    }
}

#[derive(IntoPyObject)]
pub struct PyNote {
    text: String,
    is_warning: bool,
    arguments: Vec<&'static str>,
}

impl PyNote {
    pub fn of(note: &Note) -> Self {
        Self::worded(note, Wording::of(note.message()))
    }

    /// It names lines of the file, and may name the arguments that read one.
    pub fn of_file(note: &Note) -> Self {
        Self::worded(note, Wording::of_file(note.message()))
    }

    fn worded(note: &Note, worded: Wording) -> Self {
        Self {
            text: sentence(&worded),
            is_warning: note.is_warning(),
            arguments: worded.arguments,
        }
    }
}

fn sentence(Wording { text, arguments }: &Wording) -> String {
    if arguments.is_empty() {
        return text.clone();
    }
    format!("{text} (see {}=)", arguments.join("=, "))
}

/// A message in Python's terms.
struct Wording {
    /// It counts points and cells from 0.
    text: String,
    /// The arguments that bear on it.
    arguments: Vec<&'static str>,
}

impl Wording {
    fn of_file(message: &Message) -> Self {
        Self {
            text: message.text.clone(),
            arguments: message
                .settings
                .iter()
                .map(|setting| setting.name())
                .collect(),
        }
    }

    fn of(message: &Message) -> Self {
        let settings = message
            .settings
            .iter()
            .filter(|setting| !setting.is_for_files());
        Self {
            text: message.with_references(|item| format!("{}[{}]", item.list.plural(), item.index)),
            arguments: settings.map(|setting| setting.name()).collect(),
        }
    }
}
