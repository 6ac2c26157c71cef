//! The core's names and messages as the window words them.

use crate::scene::page_setup::Part;
use crate::scene::{Background, Colormap, Material, Norm, Overlay, ProjectionKind};
use crate::{
    Derivatives, Diagonals, Duplicates, ErrorNorm, FormKind, Metric, Optimise, Outside, Scheme,
    Triangulation,
};
use tripatch_core::analysis::Quantity;
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::analysis::measure::validation::Holdout;
use tripatch_core::error::{Message, Setting};
use tripatch_core::points::sampling::Pattern;
use tripatch_core::text::capitalised;
use tripatch_core::types::Named;

/// An option as it stands in a menu.
pub trait Labelled: Named {
    /// For the options whose flag would need explaining.
    fn own_label(self) -> Option<&'static str> {
        None
    }

    fn label(self) -> String {
        match self.own_label() {
            Some(own) => own.to_owned(),
            None => capitalised(&self.name().replace('-', " ")),
        }
    }
}

impl Labelled for Background {}
impl Labelled for Derivatives {}
impl Labelled for Diagonals {}
impl Labelled for FormKind {}
impl Labelled for Holdout {}
impl Labelled for Material {}
impl Labelled for Part {}
impl Labelled for ProjectionKind {}
impl Labelled for Pattern {}
impl Labelled for super::style::Theme {}

impl Labelled for Duplicates {
    fn own_label(self) -> Option<&'static str> {
        (self == Self::Error).then_some("Refuse them")
    }
}

impl Labelled for Metric {}
impl Labelled for Optimise {}

impl Labelled for ErrorNorm {
    fn own_label(self) -> Option<&'static str> {
        (self == Self::Rms).then_some("RMS")
    }
}

impl Labelled for Quantity {
    fn own_label(self) -> Option<&'static str> {
        Some(self.definition().title)
    }
}

impl Labelled for Triangulation {
    fn own_label(self) -> Option<&'static str> {
        (self == Self::MinMaxAngle).then_some("Min-max angle")
    }
}

impl Labelled for Outside {
    fn own_label(self) -> Option<&'static str> {
        Some(match self {
            Self::Nan => "No value",
            Self::Nearest => "Nearest value",
            Self::Linear => "Tangent plane",
        })
    }
}

impl Labelled for Colormap {
    fn own_label(self) -> Option<&'static str> {
        match self {
            Self::FangMann => Some("Fang & Mann"),
            Self::KolbSeidel => Some("Kolb & Seidel"),
            Self::Gray => Some("Grey"),
            Self::Viridis | Self::Diverging => None,
        }
    }
}

impl Labelled for Norm {
    fn own_label(self) -> Option<&'static str> {
        (self == Self::Symlog).then_some("Log")
    }
}

impl Labelled for Overlay {
    fn own_label(self) -> Option<&'static str> {
        match self {
            Self::Splits => Some("Splits"),
            Self::Thiessen => Some("Thiessen polygons"),
            _ => None,
        }
    }
}

impl Labelled for Relief {
    fn own_label(self) -> Option<&'static str> {
        Some(match self {
            Self::Surface => "The fitted surface",
            Self::Function => "The true function",
            Self::Error => "Error, magnified",
            Self::AbsoluteError => "|Error|, magnified",
            Self::Exaggerated => "Function + error",
        })
    }
}

/// Where the control for a setting is found.
fn control(setting: &Setting) -> String {
    let place = match setting {
        Setting::Columns
        | Setting::ColumnsOf(_)
        | Setting::Decimal
        | Setting::Sheet
        | Setting::Matrix
        | Setting::NoData(_) => "File › Choose columns",
        Setting::Function => "Data › Function",
        Setting::Derivatives => "Scheme › Derivatives",
        Setting::Tension => "Scheme › γ or α",
        Setting::Crease => "Scheme › Crease",
        Setting::Remove => "Measure › Remove",
        Setting::Duplicates => "Mesh › Repeats",
        Setting::Rescale => "Units › Rescale axes",
        Setting::Mirror => "the Add tool",
        Setting::Trim => "Mesh › Trim",
        Setting::MaxEdge => "Mesh › Blank long triangles",
        Setting::Mask => "the Mask tool",
        Setting::Classes => "Data › Classes",
        Setting::Geographic => "Units › Degrees",
        Setting::ZScale => "Units › Height unit",
        Setting::Crs => "Units › System",
        Setting::Smoothing => "Scheme › Smoothing",
        Setting::Trust => "Keep, above the panes",
        Setting::CellSize => "Export › Cell size",
        Setting::Tolerance => "Export › Tolerance",
        Setting::Unit => "Export › Unit",
        Setting::Width => "Export › Width",
        Setting::Height => "Export › Height",
        Setting::Resolution => "Export › Resolution",
        Setting::FontSize => "Export › Text size",
    };
    place.to_owned()
}

/// A message with the controls that bear on it.
pub fn sentence(message: &Message) -> String {
    opening(&message.with_names(control))
}

/// With a capital, unless it starts with the name of a scheme or of a file.
pub fn opening(text: &str) -> String {
    let first_word = text.split(' ').next().unwrap_or_default();
    let is_name = first_word.contains('.') || Scheme::all().any(|scheme| scheme.name == first_word);
    if is_name {
        text.to_owned()
    } else {
        capitalised(text)
    }
}

/// A number for the eye, with a typographer's minus.
pub fn number(value: f64, digits: usize) -> String {
    crate::render::text::numbers::with_true_minus(&tripatch_core::text::significant(value, digits))
}

/// "12 minutes ago".
pub fn ago(age: std::time::Duration) -> String {
    let minutes = age.as_secs() as usize / 60;
    let span = match minutes {
        0 => "less than a minute".to_owned(),
        1..120 => tripatch_core::text::count(minutes, "minute"),
        120..2880 => tripatch_core::text::count(minutes / 60, "hour"),
        _ => tripatch_core::text::count(minutes / (24 * 60), "day"),
    };
    format!("{span} ago")
}
