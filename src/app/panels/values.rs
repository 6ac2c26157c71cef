//! Which column of the open table gives the values.

use crate::app::action::Actions;
use crate::app::commands::Command;
use crate::app::editor::OpenTable;
use crate::app::files::Request;
use crate::app::widgets::menu;
use egui::Ui;
use tripatch_core::types::Named;

pub struct ValueMenu {
    open: OpenTable,
    /// The coordinates, and then the value if there is one.
    columns: Vec<usize>,
    dimension: usize,
}

impl ValueMenu {
    pub fn new(open: &OpenTable) -> Option<Self> {
        if open.table.is_matrix(&open.options) {
            return None;
        }
        let choice = open.table.choose(&open.options).ok()?;
        Some(Self {
            open: open.clone(),
            columns: choice.columns,
            dimension: choice.kind.dimension(),
        })
    }

    pub fn show(&self, ui: &mut Ui, actions: &mut Actions) {
        let table = &self.open.table;
        let coordinates = &self.columns[..self.dimension];
        let current = self.columns.get(self.dimension).copied();
        let could_be =
            |column: &usize| table.holds_numbers(*column) && !coordinates.contains(column);
        let title = current.map_or("None".to_owned(), |column| table.column_name(column));
        let response = menu(ui, "Values", title, |ui| {
            for column in (0..table.width()).filter(could_be) {
                let is_current = current == Some(column);
                let entry = ui.selectable_label(is_current, table.column_name(column));
                if entry.clicked() && !is_current {
                    actions.file(self.request(coordinates, column));
                }
            }
            ui.separator();
            if ui
                .selectable_label(false, Command::Columns.name())
                .clicked()
            {
                actions.run(Command::Columns);
            }
        });
        response.on_hover_text("The column of the table that is interpolated");
    }

    fn request(&self, coordinates: &[usize], values: usize) -> Request {
        let mut open = self.open.clone();
        open.take_columns(coordinates.iter().copied().chain([values]));
        Request::Import(open.into())
    }
}
