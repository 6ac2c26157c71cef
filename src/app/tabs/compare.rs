//! The table of `tripatch compare`. A click on a row loads its scheme.

use crate::Fit;
use crate::analysis::measure::compare::{Comparison, Entry, compare};
use crate::app::{App, widgets};
use crate::scene::Scene;
use egui::{Align, Button, Layout, RichText, Sense, Ui};
use egui_extras::{Column, TableBuilder};

#[derive(Default)]
pub struct State {
    /// With the scene that it is of.
    pub result: Option<(Comparison, Scene)>,
    /// The column that it is sorted by, and whether downwards.
    order: Option<(usize, bool)>,
}

fn sort(entries: &mut [Entry], column: usize, is_falling: bool) {
    let number = |entry: &Entry| entry.numbers()[column - 2].unwrap_or(f64::INFINITY);
    entries.sort_by(|a, b| match column {
        0 => a.fit.name().cmp(b.fit.name()),
        1 => a.smoothness.cmp(&b.smoothness),
        _ => number(a).total_cmp(&number(b)),
    });
    if is_falling {
        entries.reverse();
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
                        order: None,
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
        });
        let State {
            result: Some((comparison, _)),
            order,
        } = &mut self.tabs.compare
        else {
            return;
        };
        let (pane, width) = (
            &mut self.document.scene.panes[self.active],
            (ui.available_width() / 7.4 - 8.0).min(130.0),
        );
        let table = TableBuilder::new(ui)
            .striped(true)
            .sense(Sense::click())
            .auto_shrink(false)
            .min_scrolled_height(40.0);
        let table = table
            .cell_layout(Layout::left_to_right(Align::Center))
            .column(Column::exact(1.6 * width))
            .column(Column::exact(0.7 * width))
            .columns(Column::exact(width).clip(true), 5);
        let table = table.header(20.0, |mut header| {
            for (column, name) in comparison.headings().into_iter().enumerate() {
                let title = RichText::new(widgets::capitalised(&name)).strong();
                header.col(|ui| {
                    if ui
                        .add(
                            Button::new(if order.map_or(2, |order| order.0) == column {
                                title.underline()
                            } else {
                                title
                            })
                            .frame(false),
                        )
                        .clicked()
                    {
                        let is_falling = order.unwrap_or((2, false)) == (column, false);
                        *order = Some((column, is_falling));
                        sort(&mut comparison.entries, column, is_falling);
                    }
                });
            }
        });
        table.body(|body| {
            body.rows(20.0, comparison.entries.len(), |mut line| {
                let entry = &comparison.entries[line.index()];
                line.set_selected(entry.fit.scheme == pane.fit.scheme);
                for (column, text) in entry.cells().into_iter().enumerate() {
                    let warns = column == 4
                        && entry.overshoot > crate::analysis::measure::overshoot::TOLERATED;
                    line.col(|ui| {
                        drop(if warns {
                            ui.colored_label(ui.visuals().warn_fg_color, text)
                        } else {
                            ui.label(text)
                        })
                    });
                }
                if line.response().clicked() {
                    (pane.fit, pane.title) = (entry.fit.clone(), None);
                }
            });
        });
    }
}
