//! Asking how to write the chart or the table of a tab or a curve.

use super::answers::{Dialog, DialogChoice, Setting, keeping_enter, wary_buttons};
use super::export_kind::Format;
use super::page_rows::{
    GROUP_GAP, NARROW, PageSizes, WIDE, form_and_preview, paper_rows, text_row,
};
use super::path_field::{PathField, is_input, write_or_cancel};
use super::preview::Preview;
use crate::app::files::{Request, ResultOrder};
use crate::app::workspace::Workspace;
use crate::page::chart::usual_width;
use crate::page::output::OutputFormat;
use crate::scene::PageSetup;
use crate::write::format_of;
use egui::{Ui, Vec2};
use std::sync::Arc;
use tripatch_core::analysis::output::Output;
use tripatch_core::analysis::output::chart::Chart;
use tripatch_core::types::Named;

pub struct ResultDialog {
    output: Output,
    /// That of the output as it is named now.
    chart: Arc<Chart>,
    /// For each line of the chart.
    names: Vec<Name>,
    page: PageSetup,
    /// The size of the panes on the screen.
    canvas: Vec2,
    field: PathField,
    preview: Preview,
}

struct Name {
    usual: String,
    typed: String,
}

impl ResultDialog {
    /// The page has the text and the background of the scene's figure, to stand beside that.
    pub fn new(mut output: Output, workspace: &Workspace, canvas: Vec2) -> Self {
        let figure = &workspace.scene().view.page;
        let usual_format = if matches!(output, Output::Ranking(_)) {
            "tex"
        } else {
            "pdf"
        };
        let mut field = PathField::for_writing(workspace.document(), usual_format);
        field.extend_stem(output.noun());
        let name = |usual: &mut String| Name {
            usual: usual.clone(),
            typed: String::new(),
        };
        let mut page = PageSetup::default();
        // Other text goes with a slide or a screen, whose size the chart does not take over.
        if figure.height.is_none() {
            page.font_size = figure.font_size;
            page.dpi = figure.dpi;
        }
        page.background = figure.background;
        Self {
            names: output.names_mut().into_iter().map(name).collect(),
            chart: output.chart().into(),
            output,
            page,
            canvas,
            field,
            preview: Preview::default(),
        }
    }

    fn is_table(&self) -> bool {
        matches!(format_of(&self.field.path()), Ok(OutputFormat::Table(_)))
    }

    fn chart_rows(&mut self, ui: &mut Ui) {
        let usual = PageSizes {
            width: usual_width(&self.chart),
            height: self.preview.page_height(),
            canvas: self.canvas,
        };
        let mut room = form_and_preview(ui, |ui| {
            paper_rows(ui, &mut self.page, usual);
            ui.add_space(GROUP_GAP);
            self.name_rows(ui);
            let y_axes = self.chart.panels.iter().map(|panel| &panel.y);
            let axes = std::iter::once(&self.chart.x).chain(y_axes);
            let rows = ["Label of x", "Label of y", "Second label"]
                .into_iter()
                .zip(&mut self.page.labels);
            for ((row, label), axis) in rows.zip(axes).filter(|(_, axis)| !axis.name.is_empty()) {
                text_row(ui, row, label, &axis.name);
            }
        });
        self.preview.show_chart(&mut room, &self.chart, &self.page);
    }

    fn name_rows(&mut self, ui: &mut Ui) {
        let mut is_changed = false;
        for (number, Name { usual, typed }) in (1..).zip(&mut self.names) {
            is_changed |= text_row(ui, &format!("Name {number}"), typed, usual);
        }
        if is_changed {
            for (own, Name { usual, typed }) in self.output.names_mut().into_iter().zip(&self.names)
            {
                own.clone_from(if typed.is_empty() { usual } else { typed });
            }
            self.chart = self.output.chart().into();
        }
    }
}

impl Dialog for ResultDialog {
    fn title(&self) -> &'static str {
        "Export a chart or a table"
    }

    fn width(&self) -> f32 {
        if self.is_table() { NARROW } else { WIDE }
    }

    fn show(mut self: Box<Self>, ui: &mut Ui, setting: &mut Setting) -> Option<Box<dyn Dialog>> {
        let is_table = self.is_table();
        // The rows beneath keep their ids, and so the focus, when a typed name changes the format.
        ui.push_id("settings", |ui| {
            keeping_enter(ui, |ui| {
                if is_table {
                    self.name_rows(ui)
                } else {
                    self.chart_rows(ui)
                }
            });
        });
        let formats = OutputFormat::ALL
            .iter()
            .filter(|format| format.suits(&self.output));
        let formats: Vec<_> = formats.map(Format::of).collect();
        if let Some(extension) = self.field.format_row(ui, &formats) {
            self.field.set_extension(extension);
        }
        self.field.show(ui, setting);
        let path = self.field.path_with_extension(formats[0].extension);

        let is_refused = !is_table && self.preview.is_refused();
        let answer = if is_input(ui, &path, setting.workspace) || is_refused {
            wary_buttons(ui, &[(DialogChoice::Cancel, "Cancel")])
        } else {
            write_or_cancel(ui, &path, "Write")
        };
        match answer {
            None => return Some(self),
            Some(DialogChoice::Cancel) => {}
            Some(DialogChoice::Accept) => {
                let Self { output, page, .. } = *self;
                setting.actions.file(Request::ExportResult(
                    ResultOrder { output, page, path }.into(),
                ));
            }
        }
        None
    }
}
