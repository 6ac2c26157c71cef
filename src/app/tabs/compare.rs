//! The table of `tripatch compare`. A click on a row loads its scheme.

use crate::Fit;
use crate::analysis::measure::compare::{Column, Comparison, Entry, compare};
use crate::analysis::measure::overshoot;
use crate::app::{App, widgets, wording};
use crate::scene::{Pane, Scene};
use crate::schemes::Report;
use egui::{Align, Button, Layout, RichText, Sense, Ui};
use egui_extras::TableBuilder;

const ROW_HEIGHT: f32 = 20.0;

/// The columns, each with its width as a multiple of a number's.
const COLUMNS: [(Column, f32); 9] = [
    (Column::Scheme, 1.4),
    (Column::Derivatives, 1.1),
    (Column::Smoothness, 0.7),
    (Column::Rms, 1.1),
    (Column::Max, 0.9),
    (Column::Overshoot, 0.9),
    (Column::CurvatureJump, 1.2),
    (Column::Time, 0.8),
    (Column::Auto, 1.1),
];
const WIDEST_NUMBER: f32 = 110.0;

#[derive(Default)]
pub struct State {
    /// With the scene that it is of.
    pub result: Option<(Comparison, Scene)>,
    order: Order,
}

#[derive(Clone, Copy)]
struct Order {
    column: Column,
    is_falling: bool,
}

impl Default for Order {
    fn default() -> Self {
        Self {
            column: Column::Rms,
            is_falling: false,
        }
    }
}

impl Order {
    /// A second click on a heading turns the order round.
    fn sort(&mut self, comparison: &mut Comparison, column: Column) {
        self.is_falling = self.column == column && !self.is_falling;
        self.column = column;
        comparison.sort_by(column);
        if self.is_falling {
            comparison.entries.reverse();
        }
    }
}

impl App {
    pub(super) fn compare_tab(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            let scene = self.document.scene.clone();
            let is_stale = self
                .tabs
                .compare
                .result
                .as_ref()
                .map(|(_, of)| of.points != scene.points || of.options != scene.options);
            if ui
                .add_enabled(
                    self.built.data.is_some(),
                    Button::new("Compare all schemes"),
                )
                .clicked()
            {
                let settings = Fit {
                    scheme: None,
                    ..scene.panes[self.active].fit.clone()
                };
                let work = |progress: &_| {
                    Ok((
                        compare(
                            &scene.points,
                            &scene.options,
                            &[settings],
                            scene.view.region,
                            progress,
                        )?,
                        scene,
                    ))
                };
                self.start("Comparing", work, |app, result| {
                    app.tabs.compare = State {
                        result: Some(result),
                        order: Order::default(),
                    }
                });
            }
            match is_stale {
                Some(true) => {
                    ui.colored_label(ui.visuals().warn_fg_color, "The data has changed since.")
                }
                Some(false) => ui.weak("Click a row to load its scheme, or a heading to sort."),
                None => ui.weak("Against the function if there is one, else on points held out."),
            };
            self.comparison_notes(ui);
        });
        let State {
            result: Some((comparison, _)),
            order,
        } = &mut self.tabs.compare
        else {
            return;
        };
        let pane = &mut self.document.scene.panes[self.active];
        let shown = self
            .built
            .panes
            .get(self.active)
            .map(|pane| pane.model.report());
        table(ui, comparison, order, pane, shown);
    }

    /// What the last comparison had to say, such as why `auto` chose as it did.
    fn comparison_notes(&self, ui: &mut Ui) {
        let Some((comparison, _)) = &self.tabs.compare.result else {
            return;
        };
        if comparison.notes.is_empty() {
            return;
        }
        let label = crate::text::count(comparison.notes.len(), "note");
        ui.menu_button(label, |ui| {
            ui.set_max_width(520.0);
            for note in &comparison.notes {
                ui.label(wording::sentence(note.message()));
            }
        });
    }
}

/// `shown` is the report of what the pane shows now.
fn table(
    ui: &mut Ui,
    comparison: &mut Comparison,
    order: &mut Order,
    pane: &mut Pane,
    shown: Option<&Report>,
) {
    let shares: f32 = COLUMNS.iter().map(|(_, share)| share).sum();
    let gaps = COLUMNS.len() as f32 * ui.spacing().item_spacing.x;
    let width = ((ui.available_width() - gaps) / shares).min(WIDEST_NUMBER);
    let mut table = TableBuilder::new(ui)
        .striped(true)
        .sense(Sense::click())
        .auto_shrink(false)
        .min_scrolled_height(2.0 * ROW_HEIGHT)
        .cell_layout(Layout::left_to_right(Align::Center));
    for (_, share) in COLUMNS {
        table = table.column(egui_extras::Column::exact(share * width).clip(true));
    }
    let table = table.header(ROW_HEIGHT, |mut header| {
        for (column, _) in COLUMNS {
            let mut title =
                RichText::new(widgets::capitalised(comparison.heading(column))).strong();
            if order.column == column {
                title = title.underline();
            }
            header.col(|ui| {
                if !title.is_empty() && ui.add(Button::new(title).frame(false)).clicked() {
                    order.sort(comparison, column);
                }
            });
        }
    });
    table.body(|body| {
        body.rows(ROW_HEIGHT, comparison.entries.len(), |mut line| {
            let entry = &comparison.entries[line.index()];
            line.set_selected(shown.is_some_and(|report| entry.is_of(report)));
            for (column, _) in COLUMNS {
                line.col(|ui| cell(ui, entry, column));
            }
            if line.response().clicked() {
                pane.fit = entry.fit.clone();
                pane.title = None;
            }
        });
    });
}

fn cell(ui: &mut Ui, entry: &Entry, column: Column) {
    let mut text = RichText::new(entry.cell(column));
    if column == Column::Overshoot && entry.overshoot > overshoot::TOLERATED {
        text = text.color(ui.visuals().warn_fg_color);
    }
    if entry.is_autos_choice {
        text = text.strong();
    }
    ui.label(text);
}
