//! The table of `tripatch compare`. A click on a row loads its scheme.

use crate::app::action::Actions;
use crate::app::editor::Edit;
use crate::app::query_runner::{BackgroundQuery, Question};
use crate::app::wording::Labelled;
use crate::app::workspace::Workspace;
use crate::app::{bars, style, widgets, wording};
use crate::{Derivatives, Fit, Options, Points, Result};
use egui::{Align, Button, Layout, RichText, Sense, Ui};
use egui_extras::TableBuilder;
use tripatch_core::analysis::measure::compare::{Column, Comparison, Entry, compare};
use tripatch_core::analysis::measure::overshoot;
use tripatch_core::analysis::measure::validation::Holdout;
use tripatch_core::math::Bounds;
use tripatch_core::progress::Progress;
use tripatch_core::schemes::{Needs, Report};
use tripatch_core::text::count;
use tripatch_core::types::{Named, Shared};

const ROW_HEIGHT: f32 = 22.0;

/// With more points than this, a ranking takes too long to be begun unasked.
const MOST_POINTS_UNASKED: usize = 2000;

/// The columns, each with its width as a multiple of a number's.
const COLUMNS: [(Column, f32); 9] = [
    (Column::Scheme, 1.6),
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
pub struct RankingTab {
    query_runner: BackgroundQuery<RankingRequest>,
    order: Order,
    has_run: bool,
}

#[derive(Clone, PartialEq)]
struct RankingRequest {
    points: Shared<Points>,
    options: Options,
    /// The parameters for all schemes.
    settings: Fit,
    region: Option<Bounds>,
    holdout: Holdout,
}

impl Question for RankingRequest {
    type Answer = Comparison;

    fn answer(&self, progress: &Progress, _: &dyn Fn(Comparison)) -> Result<Comparison> {
        let fits = std::slice::from_ref(&self.settings);
        let mut comparison = compare(
            &self.points,
            &self.options,
            fits,
            self.region,
            self.holdout,
            progress,
        )?;
        put_equals_first(&mut comparison);
        Ok(comparison)
    }
}

impl RankingRequest {
    fn of(workspace: &Workspace) -> Self {
        let scene = workspace.scene();
        Self {
            points: scene.points.clone(),
            options: scene.options.clone(),
            settings: Fit {
                scheme: None,
                ..workspace.pane().fit.clone()
            },
            region: scene.view.region,
            holdout: scene.view.holdout,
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
        let has_surface = workspace.built().data.is_some();
        let is_due = !self.has_run && workspace.scene().points.len() <= MOST_POINTS_UNASKED;
        let button = ui.add_enabled(has_surface, Button::new("Rank all schemes"));
        let holdout = holdout_switch(ui, workspace, actions);
        let is_switched = self.has_run && holdout != workspace.scene().view.holdout;
        if button.clicked() || (has_surface && (is_due || is_switched)) {
            self.has_run = true;
            let contest = RankingRequest {
                holdout,
                ..RankingRequest::of(workspace)
            };
            self.query_runner.begin(ui.ctx(), contest);
            self.order = Order::default();
        }
        if let Some(cause) = self.query_runner.failure() {
            return widgets::warning(ui, wording::sentence(cause.message()));
        }
        let Some(latest) = self.query_runner.latest() else {
            ui.weak("Against the function if there is one, else on points held out.");
            return;
        };
        let scene = workspace.scene();
        if latest.question.points != scene.points || latest.question.options != scene.options {
            widgets::warning(ui, "The data has changed since.");
        } else if latest.question.holdout != holdout {
            widgets::warning(ui, "These were held out the other way.");
        } else {
            ui.weak("Click a row to load its scheme, or a heading to sort.");
            if is_unequal(&latest.answer) {
                ui.weak("The last, in grey, know the function.");
            }
        }
        notes(ui, &latest.answer);
    }
}

/// Returns how points are now to be held out.
fn holdout_switch(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) -> Holdout {
    let scene = workspace.scene();
    actions.on_view(&scene.view, |view| {
        if scene.options.function.is_none() {
            ui.weak("Hold out");
            widgets::segments(ui, |ui| {
                for &way in Holdout::ALL {
                    ui.selectable_value(&mut view.holdout, way, way.label())
                        .on_hover_text(way.help());
                }
            });
        }
        view.holdout
    })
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

/// What a comparison had to say, such as why `auto` chose as it did.
fn notes(ui: &mut Ui, comparison: &Comparison) {
    if comparison.notes.is_empty() {
        return;
    }
    ui.menu_button(count(comparison.notes.len(), "note"), |ui| {
        ui.set_max_width(520.0);
        for note in &comparison.notes {
            ui.label(wording::sentence(note.message()));
        }
    });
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
            let mut title =
                RichText::new(tripatch_core::text::capitalised(comparison.heading(column)))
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
    ui.label(text);
}
