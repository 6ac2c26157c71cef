//! A preview of a table, with a picker for each column that is needed.

use super::buttons;
use crate::app::App;
use crate::app::document::OpenTable;
use crate::app::widgets::{menu, row};
use crate::io::ReadOptions;
use crate::io::number::Decimal;
use crate::text::excerpt;
use egui::{RichText, Ui};

const ROLES: [&str; 4] = ["x", "y", "z", "w (a volume)"];

pub struct Import {
    open: OpenTable,
    reason: String,
    columns: [Option<usize>; 4],
    nodata: String,
    sheet: String,
}

impl Import {
    pub fn new(open: OpenTable, reason: String) -> Self {
        let numeric = (0..open.table.layout.numeric.len())
            .filter(|&column| open.table.layout.numeric[column]);
        let guess = open
            .table
            .choose(&open.options)
            .map_or(numeric.take(3).collect(), |choice| choice.columns);
        let (nodata, sheet) = (
            open.options
                .nodata
                .map_or(String::new(), |code| code.to_string()),
            open.options.sheet.clone().unwrap_or_default(),
        );
        Self {
            columns: std::array::from_fn(|k| guess.get(k).copied()),
            open,
            reason,
            nodata,
            sheet,
        }
    }

    fn preview(&self, ui: &mut Ui) {
        let table = &self.open.table;
        egui::ScrollArea::horizontal().show(ui, |ui| {
            egui::Grid::new("preview")
                .striped(true)
                .spacing([18.0, 2.0])
                .show(ui, |ui| {
                    let columns = 0..table.width().min(100);
                    for column in columns.clone() {
                        let role = self
                            .columns
                            .iter()
                            .position(|&chosen| chosen == Some(column))
                            .map_or("", |k| &ROLES[k][..1]);
                        ui.label(
                            RichText::new(role)
                                .strong()
                                .color(crate::render::theme::ACCENT),
                        );
                    }
                    ui.end_row();
                    columns
                        .clone()
                        .for_each(|column| drop(ui.strong(table.column_name(column))));
                    ui.end_row();
                    for cells in table.layout.sample.iter().take(5) {
                        cells
                            .iter()
                            .take(columns.len())
                            .for_each(|cell| drop(ui.label(excerpt(cell))));
                        ui.end_row();
                    }
                });
        });
    }
}

impl App {
    pub(super) fn import_dialog(&mut self, ui: &mut Ui, mut dialog: Import) -> Option<Import> {
        if !dialog.reason.is_empty() {
            ui.colored_label(ui.visuals().warn_fg_color, &dialog.reason);
        }
        dialog.preview(ui);
        ui.separator();
        let table = dialog.open.table.clone();
        ui.columns(2, |halves| {
            for (k, (chosen, role)) in dialog.columns.iter_mut().zip(ROLES).enumerate() {
                menu(
                    &mut halves[0],
                    role,
                    chosen.map_or("None".to_owned(), |column| table.column_name(column)),
                    |ui| {
                        if k >= 2 {
                            ui.selectable_value(chosen, None, "None");
                        }
                        (0..table.width()).for_each(|column| {
                            drop(ui.selectable_value(
                                chosen,
                                Some(column),
                                table.column_name(column),
                            ))
                        });
                    },
                );
            }
            let (ui, decimal) = (&mut halves[1], &mut dialog.open.options.decimal);
            let marks = [
                (None, "As the numbers show"),
                (Some(Decimal::Point), "Point"),
                (Some(Decimal::Comma), "Comma"),
            ];
            menu(
                ui,
                "Decimal mark",
                marks
                    .iter()
                    .find(|mark| mark.0 == *decimal)
                    .map_or("", |mark| mark.1),
                |ui| {
                    marks
                        .into_iter()
                        .for_each(|(mark, name)| drop(ui.selectable_value(decimal, mark, name)));
                },
            );
            row(ui, "No data", |ui| {
                ui.add(egui::TextEdit::singleline(&mut dialog.nodata).hint_text("such as -9999"))
            });
            if dialog.open.name.to_lowercase().ends_with(".xlsx") {
                row(ui, "Sheet", |ui| {
                    ui.add(
                        egui::TextEdit::singleline(&mut dialog.sheet).hint_text("name or number"),
                    )
                });
            }
        });
        let nodata = crate::io::number::parse(dialog.nodata.trim(), Decimal::Point);
        match buttons(ui, &["Read", "Cancel"]) {
            Some("Read") if nodata.is_none() && !dialog.nodata.trim().is_empty() => {
                return Some(Import {
                    reason: "“No data” must be a number".into(),
                    ..dialog
                });
            }
            Some("Read") => {
                let (
                    Import {
                        mut open,
                        columns,
                        sheet,
                        ..
                    },
                    column,
                ) = (dialog, |column: usize| (column + 1).to_string());
                let sheet = Some(sheet.trim().to_owned()).filter(|sheet| !sheet.is_empty());
                match open.path.clone().filter(|_| sheet != open.options.sheet) {
                    Some(path) => self.open_with(
                        path,
                        ReadOptions {
                            sheet,
                            nodata,
                            ..ReadOptions::default()
                        },
                    ),
                    None => {
                        (open.options.columns, open.options.nodata) = (
                            columns
                                .into_iter()
                                .map_while(|chosen| chosen.map(column))
                                .collect(),
                            nodata,
                        );
                        self.import(open);
                    }
                }
            }
            Some(_) => {}
            None => return Some(dialog),
        }
        None
    }
}
