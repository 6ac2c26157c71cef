//! The table of points, linked both ways with the selection.

use crate::Result;
use crate::app::action::{Action, Actions};
use crate::app::commands::Command;
use crate::app::editor::Edit;
use crate::app::query_runner::{BackgroundQuery, ByAddress, Question};
use crate::app::workspace::Workspace;
use crate::app::{style, widgets, wording};
use crate::scene::Overlay;
use egui::{Align, Button, Color32, Id, Layout, RichText, Sense, Ui};
use egui_extras::{Column, TableBuilder, TableRow};
use tripatch_core::analysis::Dataset;
use tripatch_core::points::Row;
use tripatch_core::progress::Progress;
use tripatch_core::reference;
use tripatch_core::schemes::Smoothed;
use tripatch_core::text::excerpt;
use tripatch_core::types::Named;

/// Of the file's other columns.
const MOST_EXTRAS: usize = 4;
const ROW_HEIGHT: f32 = 22.0;
const WIDEST_COLUMN: f32 = 130.0;
const DIGITS: usize = 10;

#[derive(Default)]
pub struct PointsTab {
    ranking: BackgroundQuery<WorstFirst>,
    /// The place in the table where a Shift-click's range starts.
    anchor: usize,
    /// The first selected row that the table knows of. It scrolls to one that was picked elsewhere.
    followed: Option<Row>,
    was_ranked: bool,
}

#[derive(Clone, PartialEq)]
struct WorstFirst {
    data: Dataset,
    /// By vertex.
    residuals: ByAddress<Vec<f64>>,
}

struct Ranking {
    by_row: Vec<f64>,
    order: Vec<Row>,
}

impl Question for WorstFirst {
    type Answer = Ranking;

    fn answer(&self, _: &Progress, _: &dyn Fn(Ranking)) -> Result<Ranking> {
        let by_row = self.data.by_row(&self.residuals);
        // A point without a residual comes last.
        let size = |row: Row| by_row[row].abs().max(-1.0);
        let mut order: Vec<_> = (0..by_row.len()).map(Row::new).collect();
        order.sort_by(|&one, &other| size(other).total_cmp(&size(one)));
        Ok(Ranking { by_row, order })
    }
}

impl WorstFirst {
    fn of(workspace: &Workspace) -> Option<Self> {
        let built = workspace.built();
        if !built.scene.shows_own_points(workspace.active()) {
            return None;
        }
        Some(Self {
            residuals: ByAddress(built.panes.get(workspace.active())?.residuals.clone()?),
            data: workspace.pane_data()?.clone(),
        })
    }
}

impl PointsTab {
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        ui.horizontal(|ui| controls(ui, workspace, actions));
        self.ranking.ask(ui.ctx(), WorstFirst::of(workspace));
        let count = workspace.scene().points.len();
        let table = Table {
            workspace,
            ranking: self
                .ranking
                .answer()
                .filter(|ranking| ranking.order.len() == count),
        };
        let selection = &workspace.editor.selection;
        let first = selection.first().copied();
        let picked = first.filter(|_| std::mem::replace(&mut self.followed, first) != first);
        let is_ranked = table.ranking.is_some();
        let is_newly_ranked = !std::mem::replace(&mut self.was_ranked, is_ranked) && is_ranked;
        let picked = picked.or_else(|| is_newly_ranked.then(|| table.row_at(0)));
        let Some(place) = table.show(ui, picked, actions) else {
            return;
        };

        let modifiers = ui.input(|input| input.modifiers);
        self.anchor = if modifiers.shift {
            self.anchor.min(count - 1)
        } else {
            place
        };
        let mut rows = if modifiers.command {
            selection.clone()
        } else {
            Default::default()
        };
        if !rows.remove(&table.row_at(place)) {
            let span = place.min(self.anchor)..=place.max(self.anchor);
            rows.extend(span.map(|place| table.row_at(place)));
        }
        self.followed = rows.first().copied();
        actions.push(Action::Select(rows));
    }
}

fn controls(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    actions.on_view(&workspace.scene().view, |view| {
        let mut is_ranked = view.shows(Overlay::Residuals);
        let help =
            "Sort by how far the fit misses each point when it is held out: a blunder comes first";
        if widgets::checkbox(ui, &mut is_ranked, "Blunders first")
            .on_hover_text(help)
            .changed()
        {
            view.set(Overlay::Residuals, is_ranked);
        }
    });
    if ui
        .add_enabled(
            workspace.can(Command::Delete),
            Button::new(Command::Delete.name()),
        )
        .clicked()
    {
        actions.run(Command::Delete);
    }
    let selection = &workspace.editor.selection;
    for (label, help, gradient) in [
        (
            "Level",
            "Give the selected points a gradient of zero",
            Some([0.0; 3]),
        ),
        ("Free", "Let the scheme choose their gradients again", None),
    ] {
        let button = ui.add_enabled(!selection.is_empty(), Button::new(label));
        if button.on_hover_text(help).clicked() {
            let rows = selection.iter().copied().collect();
            actions.edit(Edit::Gradient { rows, gradient });
        }
    }
    if selection.len() > 1 {
        ui.weak(format!(
            "A number typed in a selected row goes to all {}",
            selection.len()
        ));
    }
}

struct Table<'a> {
    workspace: &'a Workspace,
    ranking: Option<&'a Ranking>,
}

impl Table<'_> {
    fn row_at(&self, place: usize) -> Row {
        self.ranking
            .map_or(Row::new(place), |ranking| ranking.order[place])
    }

    fn place_of(&self, row: Row) -> usize {
        let ranked = self
            .ranking
            .and_then(|ranking| ranking.order.iter().position(|&other| other == row));
        ranked.unwrap_or(row.index())
    }

    /// The active pane's, while it is of these points.
    fn smoothed(&self) -> Option<&Smoothed> {
        let workspace = self.workspace;
        let fitted = &workspace.built().scene;
        let has_same_rows = fitted.points.len() == workspace.scene().points.len()
            && fitted.shows_own_points(workspace.active());
        workspace
            .report()?
            .smoothed
            .as_ref()
            .filter(|_| has_same_rows)
    }

    /// A row's height, less that of the smoothed surface.
    fn height_above(&self, smoothed: &Smoothed, row: Row) -> Option<f64> {
        let built = self.workspace.built();
        let fitted = smoothed.height(self.workspace.pane_data()?, row)?;
        Some(built.scene.value(row) - fitted)
    }

    fn headings(&self) -> Vec<String> {
        let points = &self.workspace.scene().points;
        let mut headings = vec!["point".to_owned()];
        headings.extend((0..=points.kind.dimension()).map(|axis| excerpt(points.name(axis))));
        headings.extend(
            points
                .kind
                .gradient_names()
                .iter()
                .map(|&name| name.to_owned()),
        );
        headings.extend(self.smoothed().map(|_| "off the surface".to_owned()));
        headings.extend(self.ranking.map(|_| "residual".to_owned()));
        headings.extend(
            points
                .extras
                .iter()
                .take(MOST_EXTRAS)
                .map(|column| excerpt(&column.name)),
        );
        headings
    }

    /// Scrolls to `picked`, and returns the place of the line that was clicked.
    fn show(&self, ui: &mut Ui, picked: Option<Row>, actions: &mut Actions) -> Option<usize> {
        let headings = self.headings();
        let width = ui.available_width() / headings.len() as f32 - ui.spacing().item_spacing.x;
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().interact_size.y = ROW_HEIGHT;
        let mut table = TableBuilder::new(ui)
            .striped(true)
            .sense(Sense::click())
            .auto_shrink(false)
            .min_scrolled_height(2.0 * ROW_HEIGHT)
            .cell_layout(Layout::left_to_right(Align::Center))
            .columns(
                Column::exact(width.min(WIDEST_COLUMN)).clip(true),
                headings.len(),
            );
        if let Some(row) = picked {
            table = table.scroll_to_row(self.place_of(row), Some(Align::Center));
        }
        let table = table.header(ROW_HEIGHT, |mut header| {
            for heading in headings {
                header.col(|ui| drop(ui.label(RichText::new(heading).font(style::STRONG.id()))));
            }
        });
        let mut clicked = None;
        table.body(|body| {
            body.rows(
                ROW_HEIGHT,
                self.workspace.scene().points.len(),
                |mut line| {
                    self.line(&mut line, actions);
                    if line.response().clicked() {
                        clicked = Some(line.index());
                    }
                },
            );
        });
        clicked
    }

    fn line(&self, line: &mut TableRow, actions: &mut Actions) {
        let Workspace {
            editor, surfaces, ..
        } = self.workspace;
        let scene = self.workspace.scene();
        let points = &scene.points;
        let row = self.row_at(line.index());
        line.set_selected(editor.selection.contains(&row));
        let mut name = Id::NULL;
        line.col(|ui| name = ui.label(reference::fill(&points.place(row)).0).id);

        let rows = || match editor.selection.contains(&row) {
            true => editor.selection.iter().copied().collect(),
            false => vec![row],
        };
        let spans = surfaces.held.stage.bounds.size();
        for axis in 0..scene.kind().dimension() {
            if let Some(value) = number_cell(line, name, points.sites[row][axis], spans[axis]) {
                actions.edit(Edit::Coordinate {
                    rows: rows(),
                    axis,
                    value,
                });
            }
        }
        let value_span = surfaces
            .built
            .data
            .as_ref()
            .map_or(1.0, |data| data.value_unit());
        if let Some(value) = number_cell(line, name, scene.value(row), value_span) {
            actions.edit(Edit::Value {
                rows: rows(),
                value,
            });
        }
        for axis in 0..scene.kind().dimension() {
            let before = points.gradient(row).map(|gradient| gradient[axis]);
            if let Some(value) = derivative_cell(line, name, before, value_span / spans[axis]) {
                actions.edit(Edit::Derivative {
                    rows: rows(),
                    axis,
                    value,
                });
            }
        }

        let above = self
            .smoothed()
            .map(|smoothed| self.height_above(smoothed, row).unwrap_or(f64::NAN));
        let held_out = self.ranking.map(|ranking| ranking.by_row[row]);
        let residuals = above
            .into_iter()
            .chain(held_out)
            .map(|residual| match residual {
                _ if residual.is_nan() => "-".to_owned(),
                _ => wording::number(residual, 3),
            });
        let extras = points
            .extras
            .iter()
            .take(MOST_EXTRAS)
            .map(|column| excerpt(&column.cells[row]));
        for text in residuals.chain(extras) {
            line.col(|ui| drop(ui.label(text)));
        }
    }
}

/// Returns the new number, if the user changed it.
fn number_cell(line: &mut TableRow, name: Id, before: f64, span: f64) -> Option<f64> {
    let mut number = before;
    line.col(|ui| {
        ui.visuals_mut().widgets.inactive.weak_bg_fill = Color32::TRANSPARENT;
        ui.spacing_mut().button_padding.x = 0.0;
        ui.spacing_mut().interact_size.x = 0.0;
        ui.add(widgets::number(&mut number, span, DIGITS))
            .labelled_by(name);
    });
    (number.is_finite() && number != before).then_some(number)
}

/// The same for a part of a gradient. A click on a free one sets it to 0, and it can then be typed.
fn derivative_cell(line: &mut TableRow, name: Id, before: Option<f64>, span: f64) -> Option<f64> {
    if let Some(before) = before {
        return number_cell(line, name, before, span);
    }
    let mut is_clicked = false;
    line.col(|ui| {
        let button = ui.add(Button::new(RichText::new("free").weak()).frame(false));
        is_clicked = button
            .on_hover_text("The scheme chooses it. Click to set it")
            .clicked();
    });
    is_clicked.then_some(0.0)
}
