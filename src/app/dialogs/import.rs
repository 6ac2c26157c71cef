//! The first rows of a table, a picker for each column that is needed, and a map of the result.

use super::answers::{Dialog, DialogChoice, Setting, accept_or_cancel};
use super::site_map;
use crate::app::editor::OpenTable;
use crate::app::files::Request;
use crate::app::style;
use crate::app::widgets::{self, menu, row};
use crate::app::wording::opening;
use egui::{Grid, RichText, ScrollArea, TextEdit, Ui};
use glam::DVec3;
use tripatch_core::io::ReadOptions;
use tripatch_core::io::number::{Decimal, shown};
use tripatch_core::io::read::NoData;
use tripatch_core::text::excerpt;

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
    is_matrix: bool,
    nodata: String,
    sheet: String,
    map: Option<Map>,
}

/// A sample of the points that some options give.
struct Map {
    options: ReadOptions,
    points: crate::Result<Vec<DVec3>>,
}

impl ImportDialog {
    pub fn new(open: OpenTable, reason: Option<String>) -> Self {
        let table = &open.table;
        let first_numeric = (0..table.width())
            .filter(|&column| table.holds_numbers(column))
            .take(3);
        let chosen = open.table.choose(&open.options);
        let guess = chosen.map_or(first_numeric.collect(), |choice| choice.columns);
        Self {
            columns: std::array::from_fn(|role| guess.get(role).copied()),
            is_matrix: table.is_matrix(&open.options),
            nodata: open.options.nodata.words(),
            sheet: open.options.sheet.clone().unwrap_or_default(),
            open,
            reason,
            map: None,
        }
    }

    fn first_rows(&self, ui: &mut Ui) {
        let table = &self.open.table;
        let width = table.width().min(PREVIEW_COLUMNS);
        let strong = |text: &str| RichText::new(text).font(style::STRONG.id());
        Grid::new("preview")
            .striped(true)
            .spacing([18.0, 0.0])
            .min_row_height(20.0)
            .show(ui, |ui| {
                let role_of = |column| {
                    self.columns
                        .iter()
                        .position(|&chosen| chosen == Some(column))
                };
                // A matrix has no columns to choose.
                if !self.is_matrix {
                    for column in 0..width {
                        let letter = role_of(column).map_or("", |role| &ROLES[role][..1]);
                        ui.label(strong(letter).color(style::accent(ui)));
                    }
                    ui.end_row();
                    for column in 0..width {
                        ui.label(strong(&table.column_name(column)));
                    }
                    ui.end_row();
                }
                for cells in table.layout.sample.iter().take(PREVIEW_ROWS) {
                    for (column, cell) in cells.iter().take(width).enumerate() {
                        let text = RichText::new(excerpt(shown(cell)));
                        let is_read = self.is_matrix || role_of(column).is_some();
                        ui.label(if is_read { text } else { text.weak() });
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
        if widgets::beside(ui, "", |ui, _| ui.button("Swap x and y")).clicked() {
            self.columns.swap(0, 1);
        }
    }

    fn format_rows(&mut self, ui: &mut Ui) {
        widgets::checkbox(ui, &mut self.is_matrix, "A matrix of heights")
            .on_hover_text("With or without x along its top and y down its side");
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
            ui.add(TextEdit::singleline(&mut self.nodata).hint_text("such as -9999, <0.5"))
        });
        if self.open.name.to_lowercase().ends_with(".xlsx") {
            row(ui, "Sheet", |ui| {
                ui.add(TextEdit::singleline(&mut self.sheet).hint_text("name or number"))
            });
        }
    }

    /// As the controls stand.
    fn table(&self) -> OpenTable {
        let mut table = self.open.clone();
        let chosen = self.columns.into_iter().map_while(|chosen| chosen);
        table.take_columns(chosen.filter(|_| !self.is_matrix));
        table.options.matrix = self.is_matrix;
        table.options.nodata = NoData::of_words(self.nodata.split(','));
        table
    }

    fn show_map(&mut self, ui: &mut Ui) {
        let OpenTable { table, options, .. } = self.table();
        let known = self.map.take().filter(|map| map.options == options);
        let map = self.map.insert(known.unwrap_or_else(|| Map {
            points: table.preview(&options),
            options,
        }));
        site_map::show(ui, map.points.as_deref().unwrap_or_default());
        let fault = map
            .points
            .as_ref()
            .err()
            .map(|cause| opening(&cause.to_string()));
        let is_said = |fault: &String| {
            self.reason
                .as_ref()
                .is_some_and(|said| fault.starts_with(said))
        };
        if let Some(fault) = fault.filter(|fault| !is_said(fault)) {
            widgets::warning(ui, fault);
        }
    }

    fn request(self) -> Request {
        let table = self.table();
        let sheet = Some(self.sheet.trim().to_owned()).filter(|sheet| !sheet.is_empty());
        // Another sheet has other columns.
        if let Some(path) = table.path.clone().filter(|_| sheet != table.options.sheet) {
            let options = ReadOptions {
                sheet,
                nodata: table.options.nodata,
                ..ReadOptions::default()
            };
            return Request::Open { path, options };
        }
        Request::Import(table.into())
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
        ScrollArea::horizontal().show(ui, |ui| self.first_rows(ui));
        ui.separator();
        let usual = ui.spacing().item_spacing;
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.x = COLUMN_GAP;
            ui.columns_const(|[left, right]| {
                left.spacing_mut().item_spacing = usual;
                right.spacing_mut().item_spacing = usual;
                if !self.is_matrix {
                    self.column_rows(left);
                }
                self.format_rows(left);
                self.show_map(right);
            });
        });
        match accept_or_cancel(ui, "Read") {
            Some(DialogChoice::Accept) => {
                setting.actions.file(self.request());
                return None;
            }
            Some(DialogChoice::Cancel) => return None,
            None => {}
        }
        Some(self)
    }
}
