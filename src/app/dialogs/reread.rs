//! The options of reading, for a file that is no table.

use super::answers::{Dialog, DialogChoice, Setting, accept_or_cancel};
use crate::app::editor::OpenFile;
use crate::app::files::Request;
use crate::app::widgets::row;
use egui::{TextEdit, Ui};
use tripatch_core::io::read::NoData;

pub struct RereadDialog {
    open: OpenFile,
    /// As they are typed.
    columns: String,
    nodata: String,
    surface: String,
}

impl RereadDialog {
    pub fn new(open: OpenFile) -> Self {
        Self {
            columns: open.options.columns.join(", "),
            nodata: open.options.nodata.words(),
            surface: open.options.sheet.clone().unwrap_or_default(),
            open,
        }
    }

    fn request(mut self) -> Request {
        let columns = self
            .columns
            .split(',')
            .map(str::trim)
            .filter(|name| !name.is_empty());
        let options = &mut self.open.options;
        options.columns = columns.map(str::to_owned).collect();
        options.nodata = NoData::of_words(self.nodata.split(','));
        options.sheet = Some(self.surface.trim().to_owned()).filter(|name| !name.is_empty());
        Request::Reread(self.open)
    }
}

impl Dialog for RereadDialog {
    fn title(&self) -> &'static str {
        "Read the file again"
    }

    fn width(&self) -> f32 {
        380.0
    }

    fn show(mut self: Box<Self>, ui: &mut Ui, setting: &mut Setting) -> Option<Box<dyn Dialog>> {
        let mut field = |label, text: &mut String, hint: &str| {
            row(ui, label, |ui| {
                ui.add(TextEdit::singleline(text).hint_text(hint))
            });
        };
        field(
            "Columns",
            &mut self.columns,
            "x, y, z; or x, z, y if y is up",
        );
        field("No data", &mut self.nodata, "such as -9999");
        if self
            .open
            .path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("xml"))
        {
            field("Surface", &mut self.surface, "name or number");
        }
        match accept_or_cancel(ui, "Read") {
            Some(DialogChoice::Accept) => setting.actions.file(self.request()),
            Some(DialogChoice::Cancel) => {}
            None => return Some(self),
        }
        None
    }
}
