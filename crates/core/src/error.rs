//! What tripatch tells its user: errors, and notes on what it did.
//!
//! A message states the cause and the way out in plain words, and never names a flag or a button.
//! It lists the [`Setting`]s that bear on it instead. The command line turns those into its flags
//! and the window into its controls, and a program that uses the library sees neither.

use crate::reference::{self, Item, Reference};
use std::fmt;

/// Why tripatch refused or gave up. Its `Display` form is meant for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Message,
}

/// The sort of an [`Error`], for a caller to match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The operating system could not read or write a file.
    Io,
    /// A file is damaged, or is not in a form that tripatch reads.
    Format,
    /// A file can be read in more than one way, and the caller must say which.
    Ambiguous,
    /// The points or their cells cannot carry a fit: too few, collinear, repeated, not finite.
    Data,
    /// An option, a parameter, a name or a formula is not valid.
    Argument,
    /// The scheme, field or format does not apply to this data.
    Unsupported,
    /// What was asked needs a function, and there is none.
    NoFunction,
    /// A computation broke down, as when a system of equations has no stable solution.
    Numerical,
    /// The work is larger than one of the stated limits.
    Limit,
    /// The graphics driver is missing or failed.
    Graphics,
    /// The user stopped the work.
    Cancelled,
    /// A fault in tripatch itself.
    Internal,
}

/// A value, or an [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// A choice of the user's that would put right what a message tells of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Setting {
    /// Which columns of a table are read.
    Columns,
    /// These columns in particular, such as `2,3,4`.
    ColumnsOf(String),
    /// The decimal mark of a table.
    Decimal,
    /// The sheet of a workbook.
    Sheet,
    /// That a table is a matrix of heights.
    Matrix,
    /// The classes of a point cloud.
    Classes,
    /// This value as the one that stands for no data.
    NoData(String),
    Function,
    Derivatives,
    /// The rule that merges repeated sites.
    Duplicates,
    Rescale,
    Trim,
    /// The line that a designed shape is symmetric about.
    Mirror,
    MaxEdge,
    Mask,
    /// That x and y are degrees.
    Geographic,
    ZScale,
    Crs,
    Tension,
    Crease,
    /// The form that is subtracted.
    Remove,
    Smoothing,
    /// The points that are never taken for blunders.
    Trust,
    /// A grid's spacing, in place of its number of nodes.
    CellSize,
    /// How far Bezier patches may be from the surface.
    Tolerance,
    /// The unit of length that a CAD file states.
    Unit,
    /// These four are of a page.
    Width,
    Height,
    Resolution,
    FontSize,
}

impl Setting {
    /// Its keyword in Python. Its flag has hyphens in place of the underscores.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Columns | Self::ColumnsOf(_) => "columns",
            Self::Decimal => "decimal",
            Self::Tolerance => "tolerance",
            Self::Unit => "unit",
            Self::Sheet => "sheet",
            Self::Matrix => "matrix",
            Self::Classes => "classes",
            Self::NoData(_) => "nodata",
            Self::Function => "function",
            Self::Derivatives => "derivatives",
            Self::Duplicates => "duplicates",
            Self::Rescale => "rescale",
            Self::Trim => "trim",
            // Only the window sets a mirror, and other programs meet it in a scene's triangles.
            Self::Mirror => "triangles",
            Self::MaxEdge => "max_edge",
            Self::Mask => "mask",
            Self::Geographic => "geographic",
            Self::ZScale => "z_scale",
            Self::Crs => "crs",
            Self::Tension => "tension",
            Self::Crease => "crease",
            Self::Remove => "remove",
            Self::Smoothing => "smooth",
            Self::Trust => "trust",
            Self::CellSize => "cell",
            Self::Width => "width",
            Self::Height => "height",
            Self::Resolution => "dpi",
            Self::FontSize => "font_size",
        }
    }

    /// Whether it is a setting of the readers, and so means nothing for points from arrays.
    pub fn is_for_files(&self) -> bool {
        use Setting::{Classes, Columns, ColumnsOf, Crs, Decimal, Matrix, NoData, Sheet};
        matches!(
            self,
            Columns | ColumnsOf(_) | Decimal | Sheet | Matrix | Classes | NoData(_) | Crs
        )
    }
}

/// Text for the user, with the settings that bear on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub text: String,
    pub settings: Vec<Setting>,
    /// The points and cells that the text names, in its order.
    pub references: Vec<Reference>,
}

impl Message {
    fn new(template: impl Into<String>) -> Self {
        let (text, references) = reference::fill(&template.into());
        Self {
            text,
            settings: Vec::new(),
            references,
        }
    }

    fn prepend(&mut self, start: &str) {
        let (start, mut references) = reference::fill(start);
        for later in self.references.drain(..) {
            references.push(later.shifted(start.len()));
        }
        self.text.insert_str(0, &start);
        self.references = references;
    }

    /// The text, with each point or cell as `name` gives it.
    pub fn with_references(&self, name: impl Fn(Item) -> String) -> String {
        let mut text = self.text.clone();
        for reference in self.references.iter().rev() {
            text.replace_range(reference.span.clone(), &name(reference.item));
        }
        text
    }

    pub fn with_names(&self, name: impl Fn(&Setting) -> String) -> String {
        if self.settings.is_empty() {
            return self.text.clone();
        }
        let names: Vec<_> = self.settings.iter().map(name).collect();
        format!("{} ({})", self.text, names.join(", "))
    }
}

impl Error {
    #[doc(hidden)]
    pub fn new(kind: ErrorKind, text: impl Into<String>) -> Self {
        let message = Message::new(text);
        Self { kind, message }
    }

    /// What sort of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Names a setting that would put it right.
    #[doc(hidden)]
    pub fn see(mut self, setting: Setting) -> Self {
        self.message.settings.push(setting);
        self
    }

    /// Says where the error arose, such as in which file.
    #[doc(hidden)]
    pub fn within(mut self, place: impl fmt::Display) -> Self {
        self.message.prepend(&format!("{place}: "));
        self
    }

    /// Puts a subject before a message that begins with its verb.
    #[doc(hidden)]
    pub fn about(mut self, subject: &str) -> Self {
        self.message.prepend(&format!("{subject} "));
        self
    }

    #[doc(hidden)]
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// For work that goes on without the part that failed.
    #[doc(hidden)]
    pub fn into_warning(self) -> Note {
        Note {
            is_warning: true,
            message: self.message,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message.text)
    }
}

impl std::error::Error for Error {}

/// An [`Error`] from the name of an [`ErrorKind`] and a format string.
#[macro_export]
macro_rules! error {
    ($kind:ident, $($text:tt)*) => {
        $crate::error::Error::new($crate::error::ErrorKind::$kind, format!($($text)*))
    };
}

/// Returns `error!(…)` unless the condition holds.
#[macro_export]
macro_rules! ensure {
    ($condition:expr, $($error:tt)*) => {{
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error!($($error)*));
        }
    }};
}

/// Something tripatch did to the data, or found in it, that the user should know.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    is_warning: bool,
    message: Message,
}

impl Note {
    #[doc(hidden)]
    pub fn info(text: impl Into<String>) -> Self {
        Self {
            is_warning: false,
            message: Message::new(text),
        }
    }

    #[doc(hidden)]
    pub fn warning(text: impl Into<String>) -> Self {
        Self {
            is_warning: true,
            message: Message::new(text),
        }
    }

    /// Names a setting that would change what the note tells of.
    #[doc(hidden)]
    pub fn see(mut self, setting: Setting) -> Self {
        self.message.settings.push(setting);
        self
    }

    /// Says what the note is about, such as which file.
    #[doc(hidden)]
    pub fn within(mut self, place: impl fmt::Display) -> Self {
        self.message.prepend(&format!("{place}: "));
        self
    }

    /// Whether the result may be unsound.
    pub fn is_warning(&self) -> bool {
        self.is_warning
    }

    /// The note, without a `note:` or `warning:` before it.
    pub fn text(&self) -> &str {
        &self.message.text
    }

    /// Whether it warns of something that this setting would put right.
    #[doc(hidden)]
    pub fn advises(&self, setting: &Setting) -> bool {
        self.is_warning && self.message.settings.contains(setting)
    }

    /// `note` or `warning`.
    #[doc(hidden)]
    pub fn level(&self) -> &'static str {
        if self.is_warning { "warning" } else { "note" }
    }

    #[doc(hidden)]
    pub fn message(&self) -> &Message {
        &self.message
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.level(), self.text())
    }
}
