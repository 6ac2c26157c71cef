//! The table of points, linked both ways with the selection.

use crate::app::commands::Command;
use crate::app::{App, widgets};
use crate::data::Row;
use crate::scene::Overlay;
use crate::text::{excerpt, significant};
use egui::{Align, Button, Layout, Sense, Ui};
use egui_extras::{Column, TableBuilder};
use std::sync::Arc;

const MOST_EXTRAS: usize = 4;

struct Ranking {
    /// The residuals by vertex, from which the rest was made.
    source: Arc<Vec<f64>>,
    by_row: Vec<f64>,
    /// Worst first.
    order: Vec<Row>,
}

#[derive(Default)]
pub struct State {
    ranked: Option<Ranking>,
    /// Where a Shift-click's range starts.
    anchor: usize,
}

impl App {
    fn rank_rows(&mut self) {
        let residuals = self
            .built
            .panes
            .get(self.active)
            .and_then(|pane| pane.residuals.as_ref());
        let (count, state) = (self.document.scene.points.len(), &mut self.tabs.points);
        match (residuals, &self.built.data) {
            (Some(residuals), Some(data)) if data.vertices.len() == count => {
                if !state
                    .ranked
                    .as_ref()
                    .is_some_and(|ranked| Arc::ptr_eq(&ranked.source, residuals))
                {
                    let (by_row, mut order) = (
                        data.by_row(residuals),
                        (0..count).map(Row::new).collect::<Vec<_>>(),
                    );
                    order.sort_by(|&a, &b| {
                        by_row[b]
                            .abs()
                            .max(-1.0)
                            .total_cmp(&by_row[a].abs().max(-1.0))
                    });
                    state.ranked = Some(Ranking {
                        source: residuals.clone(),
                        by_row,
                        order,
                    });
                }
            }
            _ => state.ranked = None,
        }
    }

    pub(super) fn points_tab(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            let mut is_ranked = self.document.scene.view.shows(Overlay::Residuals);
            if ui
                .checkbox(&mut is_ranked, "Worst first")
                .on_hover_text("Sort by how far the fit misses each point when it is held out: a blunder comes first")
                .changed()
            {
                self.scene().view.set(Overlay::Residuals, is_ranked);
            }
            if ui.add_enabled(self.can(Command::Delete), Button::new(Command::Delete.to_string())).clicked() {
                self.perform(Command::Delete);
            }
        });
        self.rank_rows();
        let (scene, State { ranked, anchor }) = (&mut self.document.scene, &mut self.tabs.points);
        let (dimension, extras) = (
            scene.kind().dimension(),
            scene
                .points
                .extras
                .iter()
                .take(MOST_EXTRAS)
                .cloned()
                .collect::<Vec<_>>(),
        );
        let row_at = |place: usize| {
            ranked
                .as_ref()
                .map_or(Row::new(place), |ranked| ranked.order[place])
        };
        let mut headings = vec!["point".to_owned()];
        headings.extend((0..=dimension).map(|axis| excerpt(scene.points.name(axis))));
        headings.extend(
            ranked
                .iter()
                .map(|_| "residual".to_owned())
                .chain(extras.iter().map(|column| excerpt(&column.name))),
        );
        let width = (ui.available_width() / headings.len() as f32 - 10.0).min(130.0);
        let table = TableBuilder::new(ui)
            .striped(true)
            .sense(Sense::click())
            .auto_shrink(false)
            .min_scrolled_height(40.0);
        let mut table = table
            .cell_layout(Layout::left_to_right(Align::Center))
            .columns(Column::exact(width).clip(true), headings.len());
        if let Some(first) = self
            .selection
            .first()
            .filter(|_| std::mem::take(&mut self.tabs.follows_selection))
        {
            let place = ranked
                .as_ref()
                .and_then(|ranked| ranked.order.iter().position(|row| row == first));
            table = table.scroll_to_row(place.unwrap_or(first.index()), Some(Align::Center));
        }
        let (spans, modifiers) = (
            self.held.stage.bounds.size(),
            self.context.input(|input| input.modifiers),
        );
        let value_span = self
            .built
            .data
            .as_ref()
            .map_or(1.0, |data| data.value_unit());
        table
            .header(20.0, |mut header| {
                headings
                    .iter()
                    .for_each(|name| drop(header.col(|ui| drop(ui.strong(name)))))
            })
            .body(|body| {
                body.rows(21.0, scene.points.len(), |mut line| {
                    let (place, row) = (line.index(), row_at(line.index()));
                    line.set_selected(self.selection.contains(&row));
                    let mut name = egui::Id::NULL;
                    line.col(|ui| name = ui.label(scene.points.place(row)).id);
                    for axis in 0..=dimension {
                        let before = if axis < dimension {
                            scene.points.sites[row][axis]
                        } else {
                            scene.value(row)
                        };
                        let mut number = before;
                        line.col(|ui| {
                            ui.visuals_mut().widgets.inactive.weak_bg_fill =
                                egui::Color32::TRANSPARENT;
                            let span = if axis < dimension {
                                spans[axis]
                            } else {
                                value_span
                            };
                            ui.push_id((row, axis), |ui| {
                                ui.add(widgets::number(&mut number, span, 10))
                                    .labelled_by(name)
                            });
                        });
                        match axis < dimension {
                            // Leaving a cell reads its text back, which must not round the number.
                            _ if !number.is_finite()
                                || significant(number, 10) == significant(before, 10) => {}
                            true => scene.points.edit().sites[row][axis] = number,
                            false => scene.points.edit().values[row] = Some(number),
                        }
                    }
                    let residual = ranked.iter().map(|ranked| {
                        if ranked.by_row[row].is_nan() {
                            "-".to_owned()
                        } else {
                            significant(ranked.by_row[row], 3)
                        }
                    });
                    for text in
                        residual.chain(extras.iter().map(|column| excerpt(&column.cells[row])))
                    {
                        line.col(|ui| drop(ui.label(text)));
                    }
                    if line.response().clicked() {
                        *anchor = if modifiers.shift {
                            (*anchor).min(scene.points.len() - 1)
                        } else {
                            place
                        };
                        self.selection.retain(|_| modifiers.command);
                        if !self.selection.remove(&row) {
                            self.selection
                                .extend((place.min(*anchor)..=place.max(*anchor)).map(row_at));
                        }
                    }
                });
            });
    }
}
