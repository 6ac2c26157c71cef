//! The table of `tripatch compare`. A click on a row loads its scheme.

use super::controls::{compare_options, export_button, metric_menu, notes_button};
use crate::app::action::{Action, Actions};
use crate::app::editor::Edit;
use crate::app::query_runner::{Answered, BackgroundQuery, Question};
use crate::app::widgets::IconButton;
use crate::app::workspace::Workspace;
use crate::app::{bars, style, widgets, wording};
use crate::write::table::tab_separated;
use crate::{CompareOptions, Derivatives, Fit, Note, Options, Points, Result};
use egui::{Align, Button, Label, Layout, RichText, Sense, Ui};
use egui_extras::TableBuilder;
use lucide_icons::Icon;
use tripatch_core::analysis::measure::compare::{Column, Comparison, Entry, compare};
use tripatch_core::analysis::measure::overshoot;
use tripatch_core::analysis::measure::validation::Holdout;
use tripatch_core::analysis::output::Output;
use tripatch_core::progress::Progress;
use tripatch_core::schemes::{Needs, Report};
use tripatch_core::types::{Named, Shared};

const ROW_HEIGHT: f32 = 22.0;

/// With more points than this, a ranking takes too long to be begun unasked.
const MOST_POINTS_UNASKED: usize = 2000;

/// The columns, each with its width as a multiple of a number's.
const COLUMNS: [(Column, f32); 10] = [
    (Column::Scheme, 1.6),
    (Column::Parameters, 1.3),
    (Column::Derivatives, 1.1),
    (Column::Smoothness, 0.7),
    (Column::Rms, 1.3),
    (Column::Max, 1.1),
    (Column::Overshoot, 0.95),
    (Column::CurvatureJump, 1.3),
    (Column::Time, 0.9),
    (Column::Auto, 1.1),
];
const WIDEST_NUMBER: f32 = 110.0;

#[derive(Default)]
pub struct RankingTab {
    query_runner: BackgroundQuery<RankingRequest>,
    order: Order,
    /// Those of the last ranking begun. One with other options begins unasked.
    how: Option<CompareOptions>,
}

#[derive(Clone, PartialEq)]
struct RankingRequest {
    points: Shared<Points>,
    options: Options,
    /// The parameters for all schemes.
    settings: Fit,
    /// The patches that the panes show.
    given: Vec<Fit>,
    how: CompareOptions,
}

impl Question for RankingRequest {
    type Answer = Comparison;

    fn answer(&self, progress: &Progress, _: &dyn Fn(Comparison)) -> Result<Comparison> {
        let fits = &[std::slice::from_ref(&self.settings), &self.given].concat();
        let mut comparison = compare(&self.points, &self.options, fits, self.how, progress)?;
        put_equals_first(&mut comparison);
        Ok(comparison)
    }
}

impl RankingRequest {
    /// The derivatives do not count, since a click on a row may change them.
    fn has_settings_of(&self, other: &Self) -> bool {
        let measure = |how: CompareOptions| (how.by, how.holdout, how.region);
        measure(self.how) == measure(other.how)
            && self.settings.parameters == other.settings.parameters
            && self.given == other.given
            && self.settings.smoothing == other.settings.smoothing
    }

    fn of(workspace: &Workspace) -> Self {
        let scene = workspace.scene();
        Self {
            points: scene.points.clone(),
            options: scene.options.clone(),
            settings: workspace.pane().fit.with_scheme_of(&Fit::default()),
            given: scene.given_fits(),
            how: compare_options(workspace),
        }
    }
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
        put_equals_first(comparison);
    }
}

impl RankingTab {
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        self.query_runner.listen(ui.ctx());
        ui.horizontal(|ui| self.controls(ui, workspace, actions));
        if let Some(comparison) = self.query_runner.answer_mut()
            && let Some(fit) = table(ui, comparison, &mut self.order, workspace.report())
        {
            let pane = workspace.active();
            actions.edit(Edit::Fit { pane, fit });
        }
    }

    fn controls(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        if let Some(progress) = self.query_runner.progress() {
            return bars::progress_bar(ui, progress);
        }
        let request = RankingRequest::of(workspace);
        let has_surface = workspace.built().data.is_some();
        let is_due = match self.how {
            Some(how) => (how.by, how.holdout) != (request.how.by, request.how.holdout),
            None => request.points.len() <= MOST_POINTS_UNASKED,
        };
        let button = ui.add_enabled(has_surface, Button::new("Rank all schemes"));
        metric_menu(ui, workspace, actions);
        if workspace
            .built()
            .data
            .as_ref()
            .is_some_and(|data| request.how.by.holds_out(data))
        {
            actions.on_view(&workspace.scene().view, |view| {
                widgets::small_choice(
                    ui,
                    "Hold out",
                    &mut view.holdout,
                    Holdout::ALL.iter().copied(),
                );
            });
        }
        if button.clicked() || (has_surface && is_due) {
            self.how = Some(request.how);
            self.query_runner.begin(ui.ctx(), request.clone());
            self.order = Order::default();
        }
        if let Some(cause) = self.query_runner.failure() {
            return widgets::warning(ui, wording::sentence(cause.message()));
        }
        let Some(Answered { question, answer }) = self.query_runner.latest() else {
            ui.weak("Against the function if there is one, else on points held out.");
            return;
        };
        export_button(ui, "ranking", actions, || Output::Ranking(answer.clone()));
        copy_button(ui, answer, actions);
        notes_button(ui, &answer.notes);
        if question.points != request.points || question.options != request.options {
            widgets::warning(ui, "The data has changed since.");
        } else if !question.has_settings_of(&request) {
            widgets::warning(ui, "The settings have changed since.");
        } else if is_unequal(answer) {
            ui.weak("Click a row to load it. Those in grey know the function.");
        } else {
            ui.weak("Click a row to load it, or a heading to sort.");
        }
    }
}

fn copy_button(ui: &mut Ui, comparison: &Comparison, actions: &mut Actions) {
    let button = IconButton::new(Icon::Copy, "Copy the ranking").shows_label(false);
    let help = "Copy the ranking, to paste into a spreadsheet or a document";
    if ui.add(button.framed()).on_hover_text(help).clicked() {
        ui.ctx().copy_text(tab_separated(&comparison.table()));
        actions.push(Action::Say(Note::info("the ranking is on the clipboard")));
    }
}

/// Such a scheme wins by what it is told, and not by its merit.
fn knows_the_function(entry: &Entry) -> bool {
    entry.scheme.needs == Needs::Function || entry.derivatives == Some(Derivatives::Exact)
}

/// Whether some schemes know the function while others estimate their derivatives.
fn is_unequal(comparison: &Comparison) -> bool {
    let estimates = |entry: &Entry| entry.derivatives.is_some() && !knows_the_function(entry);
    let entries = &comparison.entries;
    entries.iter().any(knows_the_function) && entries.iter().any(estimates)
}

fn put_equals_first(comparison: &mut Comparison) {
    if is_unequal(comparison) {
        comparison.entries.sort_by_key(knows_the_function);
    }
}

/// `shown` is the report of what the pane shows now. Returns the fit whose row was clicked.
fn table(
    ui: &mut Ui,
    comparison: &mut Comparison,
    order: &mut Order,
    shown: Option<&Report>,
) -> Option<Fit> {
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.spacing_mut().interact_size.y = ROW_HEIGHT;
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
            let mut title = RichText::new(tripatch_core::text::capitalised(
                &comparison.heading(column),
            ))
            .font(style::STRONG.id());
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
    let is_unequal = is_unequal(comparison);
    let mut clicked = None;
    table.body(|body| {
        body.rows(ROW_HEIGHT, comparison.entries.len(), |mut line| {
            let entry = &comparison.entries[line.index()];
            line.set_selected(shown.is_some_and(|report| entry.is_of(report)));
            for (column, _) in COLUMNS {
                line.col(|ui| cell(ui, entry, column, is_unequal));
            }
            if line.response().clicked() {
                clicked = Some(entry.fit.clone());
            }
        });
    });
    clicked
}

fn cell(ui: &mut Ui, entry: &Entry, column: Column, is_unequal: bool) {
    let mut text = RichText::new(match column {
        Column::Scheme => entry.scheme.title.to_owned(),
        Column::Derivatives if entry.scheme.needs == Needs::Function => "the function".to_owned(),
        _ => entry.cell(column),
    });
    if is_unequal && knows_the_function(entry) {
        text = text.weak();
    }
    if column == Column::Overshoot && entry.overshoot > overshoot::TOLERATED {
        text = text.color(ui.visuals().warn_fg_color);
    }
    if entry.is_autos_choice {
        text = text.font(style::STRONG.id());
    }
    ui.add(Label::new(text).truncate());
}
