//! A preview of a table, with a picker for each column that is needed.

use super::answers::{Dialog, Setting, Verdict, accept_or_cancel};
use crate::app::editor::OpenTable;
use crate::app::files::Request;
use crate::app::style;
use crate::app::widgets::{self, menu, row};
use crate::io::ReadOptions;
use crate::io::number::{self, Decimal};
use crate::text::excerpt;
use egui::{Grid, RichText, ScrollArea, TextEdit, Ui};

const ROLES: [&str; 4] = ["x", "y", "z", "w (a volume)"];
/// Sites alone are enough, since a function can supply the values.
const NEEDED_ROLES: usize = 2;

const COLUMN_GAP: f32 = 24.0;
const PREVIEW_ROWS: usize = 5;
const PREVIEW_COLUMNS: usize = 100;

pub struct ImportDialog {
    open: OpenTable,
    /// Why the user is asked, if it was not their own wish.
    reason: Option<String>,
    /// For each role.
    columns: [Option<usize>; 4],
    nodata: String,
    sheet: String,
}

impl ImportDialog {
    pub fn new(open: OpenTable, reason: Option<String>) -> Self {
        let is_numeric = &open.table.layout.numeric;
        let first_numeric = (0..is_numeric.len())
            .filter(|&column| is_numeric[column])
            .take(3);
        let chosen = open.table.choose(&open.options);
        let guess = chosen.map_or(first_numeric.collect(), |choice| choice.columns);
        Self {
            columns: std::array::from_fn(|role| guess.get(role).copied()),
            nodata: open
                .options
                .nodata
                .map_or(String::new(), |code| code.to_string()),
            sheet: open.options.sheet.clone().unwrap_or_default(),
            open,
            reason,
        }
    }

    fn preview(&self, ui: &mut Ui) {
        let table = &self.open.table;
        let width = table.width().min(PREVIEW_COLUMNS);
        let strong = |text: &str| RichText::new(text).font(style::STRONG.id());
        Grid::new("preview")
            .striped(true)
            .spacing([18.0, 0.0])
            .min_row_height(20.0)
            .show(ui, |ui| {
                for column in 0..width {
                    let role = self
                        .columns
                        .iter()
                        .position(|&chosen| chosen == Some(column));
                    let letter = role.map_or("", |role| &ROLES[role][..1]);
                    ui.label(strong(letter).color(style::accent(ui)));
                }
                ui.end_row();
                for column in 0..width {
                    ui.label(strong(&table.column_name(column)));
                }
                ui.end_row();
                for cells in table.layout.sample.iter().take(PREVIEW_ROWS) {
                    for cell in cells.iter().take(width) {
                        ui.label(excerpt(cell));
                    }
                    ui.end_row();
                }
            });
    }

    fn column_rows(&mut self, ui: &mut Ui) {
        let table = &self.open.table;
        for (role, chosen) in self.columns.iter_mut().enumerate() {
            let title = chosen.map_or("None".to_owned(), |column| table.column_name(column));
            menu(ui, ROLES[role], title, |ui| {
                if role >= NEEDED_ROLES {
                    ui.selectable_value(chosen, None, "None");
                }
                for column in 0..table.width() {
                    ui.selectable_value(chosen, Some(column), table.column_name(column));
                }
            });
        }
    }

    fn format_rows(&mut self, ui: &mut Ui) {
        let name = |mark| match mark {
            None => "As the numbers show",
            Some(Decimal::Point) => "Point",
            Some(Decimal::Comma) => "Comma",
        };
        let decimal = &mut self.open.options.decimal;
        menu(ui, "Decimal mark", name(*decimal), |ui| {
            for mark in [None, Some(Decimal::Point), Some(Decimal::Comma)] {
                ui.selectable_value(decimal, mark, name(mark));
            }
        });
        row(ui, "No data", |ui| {
            ui.add(TextEdit::singleline(&mut self.nodata).hint_text("such as -9999"))
        });
        if self.open.name.to_lowercase().ends_with(".xlsx") {
            row(ui, "Sheet", |ui| {
                ui.add(TextEdit::singleline(&mut self.sheet).hint_text("name or number"))
            });
        }
    }

    fn request(self, nodata: Option<f64>) -> Request {
        let mut table = self.open;
        let sheet = Some(self.sheet.trim().to_owned()).filter(|sheet| !sheet.is_empty());
        // Another sheet has other columns.
        if let Some(path) = table.path.clone().filter(|_| sheet != table.options.sheet) {
            let options = ReadOptions {
                sheet,
                nodata,
                ..ReadOptions::default()
            };
            return Request::Open { path, options };
        }
        table.take_columns(self.columns.into_iter().map_while(|chosen| chosen));
        table.options.nodata = nodata;
        Request::Import(table)
    }
}

impl Dialog for ImportDialog {
    fn title(&self) -> &'static str {
        "Choose the columns"
    }

    fn width(&self) -> f32 {
        620.0
    }

    fn show(mut self: Box<Self>, ui: &mut Ui, setting: &mut Setting) -> Option<Box<dyn Dialog>> {
        if let Some(reason) = &self.reason {
            widgets::warning(ui, reason);
        }
        ScrollArea::horizontal().show(ui, |ui| self.preview(ui));
        ui.separator();
        let usual = ui.spacing().item_spacing;
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.x = COLUMN_GAP;
            ui.columns_const(|[left, right]| {
                left.spacing_mut().item_spacing = usual;
                right.spacing_mut().item_spacing = usual;
                self.column_rows(left);
                self.format_rows(right);
            });
        });
        let code = self.nodata.trim();
        let nodata = number::parse(code, Decimal::Point);
        let is_unreadable = nodata.is_none() && !code.is_empty();
        match accept_or_cancel(ui, "Read") {
            Some(Verdict::Accept) if is_unreadable => {
                self.reason = Some("“No data” must be a number".into())
            }
            Some(Verdict::Accept) => {
                setting.actions.file(self.request(nodata));
                return None;
            }
            Some(Verdict::Cancel) => return None,
            None => {}
        }
        Some(self)
    }
}
