//! All panes' surfaces along the section line.

use super::controls::export_button;
use super::series::{self, LINE_WIDTH, round_marks};
use crate::Result;
use crate::app::action::{Action, Actions};
use crate::app::choices::Tool;
use crate::app::editor::Edit;
use crate::app::query_runner::{BackgroundQuery, ByAddress, Question};
use crate::app::style::CONTROL_HEIGHT;
use crate::app::workspace::Workspace;
use crate::app::{widgets, wording};
use crate::render::text::numbers::tick_label;
use crate::render::theme::series_colour;
use crate::scene::Built;
use egui::containers::menu::{MenuButton, MenuConfig};
use egui::text::LayoutJob;
use egui::{Id, Label, PopupCloseBehavior, RichText, ScrollArea, Ui, vec2};
use egui_plot::{GridMark, Line, PlotUi, VLine};
use tripatch_core::analysis::display::section::{Profile, SectionField};
use tripatch_core::analysis::output::Output;
use tripatch_core::analysis::output::chart::{Chart, Panel};
use tripatch_core::progress::Progress;
use tripatch_core::types::Named;

const USUAL_FIELDS: [SectionField; 3] = [
    SectionField::HEIGHT,
    SectionField::SlopeAlong,
    SectionField::BendAlong,
];
/// More charts than this would be too narrow to read.
const MOST_FIELDS: usize = 4;

/// Of an end point's coordinate: its field's width, and its digits.
const COORDINATE_WIDTH: f32 = 64.0;
const COORDINATE_DIGITS: usize = 4;
/// Of a value under the pointer.
const READOUT_DIGITS: usize = 4;

/// The lines that mark edges fade as their mean spacing, in points, falls from the second of these
/// to the first.
const EDGE_SPACINGS: std::ops::RangeInclusive<f32> = 4.0..=16.0;

#[derive(Default)]
pub struct ProfileTab {
    query_runner: BackgroundQuery<ProfileOf>,
    /// The distance along the line that the pointer was at in the last frame.
    pointed: Option<f64>,
}

#[derive(Clone, PartialEq)]
struct ProfileOf {
    built: ByAddress<Built>,
    line: [[f64; 2]; 2],
    fields: Vec<SectionField>,
    active: usize,
}

pub struct ChartedProfile {
    pub profile: Profile,
    pub chart: Chart,
}

impl Question for ProfileOf {
    type Answer = ChartedProfile;

    fn answer(&self, progress: &Progress, _: &dyn Fn(ChartedProfile)) -> Result<ChartedProfile> {
        let profile = self
            .built
            .profile(self.line, &self.fields, self.active, progress)?;
        let chart = profile.chart();
        Ok(ChartedProfile { profile, chart })
    }
}

impl ProfileTab {
    pub fn answer(&self) -> Option<&ChartedProfile> {
        self.query_runner.answer()
    }

    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        if !Tool::Section.suits(workspace.scene().kind()) {
            ui.weak("A volume has no profile. Its slices are in the side panel.");
            return;
        }
        let fields = fields(workspace);
        let line = workspace.scene().view.section;
        let question = line.map(|line| ProfileOf {
            built: ByAddress(workspace.surfaces.built.clone()),
            line,
            fields: fields.clone(),
            active: workspace.active(),
        });
        self.query_runner.ask(ui.ctx(), question);
        let Some(line) = line else {
            return offer_line(ui, workspace, actions);
        };

        let failure = self.query_runner.failure();
        let answer = self.answer().filter(|_| failure.is_none());
        ui.horizontal(|ui| {
            end_points(ui, line, workspace, actions);
            fields_menu(ui, fields, workspace, actions);
            if let Some(answer) = answer {
                export_button(ui, "profile", actions, || {
                    Output::Profile(answer.profile.clone())
                });
            }
        });
        match (answer, failure) {
            (_, Some(cause)) => widgets::warning(ui, wording::sentence(cause.message())),
            (Some(answer), _) if answer.profile.is_empty() => {
                drop(ui.weak("The line misses the surface."))
            }
            (Some(answer), _) => self.pointed = answer.show(ui, self.pointed),
            (None, None) => {}
        }
    }
}

/// The scene's, less those that the data no longer has.
fn fields(workspace: &Workspace) -> Vec<SectionField> {
    let mut fields = workspace.scene().view.studies.fields.clone();
    fields.retain(|&field| is_available(field, workspace));
    fields.truncate(MOST_FIELDS);
    if fields.is_empty() {
        fields = USUAL_FIELDS.into();
    }
    fields
}

fn is_available(field: SectionField, workspace: &Workspace) -> bool {
    let data = workspace.built().data.as_ref();
    data.is_some_and(|data| field.check(data).is_ok())
}

fn offer_line(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    ui.weak("A profile runs along a line. Drag one across a surface, or type its ends.");
    ui.horizontal(|ui| {
        if workspace.tool != Tool::Section && ui.button("Take the Section tool").clicked() {
            actions.push(Action::TakeUp(Tool::Section));
        }
        if ui.button("Start with a line through the middle").clicked() {
            let bounds = workspace.built().stage.bounds;
            let y = bounds.min.y.midpoint(bounds.max.y);
            actions.edit(Edit::Section(Some([[bounds.min.x, y], [bounds.max.x, y]])));
        }
    });
}

fn end_points(ui: &mut Ui, line: [[f64; 2]; 2], workspace: &Workspace, actions: &mut Actions) {
    let bounds = workspace.built().stage.bounds;
    let mut typed = line;
    for (end, label) in typed.iter_mut().zip(["From", "To"]) {
        ui.weak(label);
        for (axis, coordinate) in end.iter_mut().enumerate() {
            let span = bounds.size()[axis];
            // Far from the origin, the first digits are the same everywhere.
            let shared_digits = (bounds.max[axis].abs() / span).log10().clamp(0.0, 10.0) as usize;
            let field = widgets::number(coordinate, span, COORDINATE_DIGITS + shared_digits);
            let field = ui.add(field.min_size(vec2(COORDINATE_WIDTH, CONTROL_HEIGHT)));
            field.accessible_name(format!("{label} {}", ["x", "y"][axis]));
        }
    }
    if typed != line {
        actions.edit(Edit::Section(Some(typed)));
    }
}

fn fields_menu(
    ui: &mut Ui,
    shown: Vec<SectionField>,
    workspace: &Workspace,
    actions: &mut Actions,
) {
    let mut fields = shown.clone();
    let entries = |ui: &mut Ui| {
        for &field in SectionField::ALL
            .iter()
            .filter(|&&field| is_available(field, workspace))
        {
            let mut is_on = shown.contains(&field);
            let can_change = shown.len() != if is_on { 1 } else { MOST_FIELDS };
            let tick = ui.add_enabled_ui(can_change, |ui| {
                widgets::checkbox(ui, &mut is_on, field.title())
            });
            let limits = format!("The tab shows 1 to {MOST_FIELDS} quantities");
            if tick
                .inner
                .on_hover_text(field.help())
                .on_disabled_hover_text(limits)
                .changed()
            {
                fields.retain(|&other| other != field);
                fields.extend(is_on.then_some(field));
            }
        }
    };
    let staying_open = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::new("Quantities")
        .config(staying_open)
        .ui(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            ScrollArea::vertical()
                .max_height(widgets::TALLEST_MENU)
                .show(ui, entries);
        });
    if fields != shown {
        actions.on_view(&workspace.scene().view, |view| view.studies.fields = fields);
    }
}

impl ChartedProfile {
    /// It reads out the values at the distance `pointed`, and returns where the pointer is now.
    fn show(&self, ui: &mut Ui, pointed: Option<f64>) -> Option<f64> {
        let station = pointed.and_then(|distance| self.profile.station_at(distance));
        ui.horizontal_wrapped(|ui| {
            for (number, name) in self.chart.legend.iter().enumerate() {
                series::key(ui, number, name);
            }
            ui.add(Label::new(RichText::new(self.place(station)).small().weak()).truncate());
        });
        let mut now_pointed = None;
        ui.columns(self.chart.panels.len(), |columns| {
            let panels = self.chart.panels.iter().zip(&self.profile.fields);
            for (ui, (panel, field)) in columns.iter_mut().zip(panels) {
                ui.vertical_centered(|ui| {
                    ui.add(Label::new(heading(ui, *field, panel, station)).truncate())
                });
                now_pointed =
                    plot(ui, field.name(), panel, &self.profile.crossings).or(now_pointed);
            }
        });
        if now_pointed != pointed {
            ui.ctx().request_repaint();
        }
        now_pointed
    }

    fn place(&self, station: Option<usize>) -> String {
        let Some(station) = station.map(|place| self.profile.stations[place]) else {
            return "Upright lines are edges of the mesh.".to_owned();
        };
        let stations = &self.profile.stations;
        let [first, last] = [stations[0], stations[stations.len() - 1]];
        let written = |value, span: f64| tick_label(value, span / 1000.0);
        let distance = written(station.distance, last.distance);
        let [x, y] = station
            .site
            .to_array()
            .map(|value| written(value, first.site.distance(last.site)));
        format!("Distance {distance}, at ({x}, {y})")
    }
}

/// The name of the field, and its values at a station in the colours of their lines.
fn heading(ui: &Ui, field: SectionField, panel: &Panel, station: Option<usize>) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut append = |text: RichText| {
        text.small().append_to(
            &mut job,
            ui.style(),
            Default::default(),
            egui::Align::Center,
        )
    };
    let Some(station) = station else {
        append(RichText::new(&panel.y.name).weak());
        return job;
    };
    append(RichText::new(format!("{} ", field.symbol())).weak());
    for (number, points) in panel.series.iter().enumerate() {
        let [_, value] = points[station];
        let text = match value.is_nan() {
            true => "no value".to_owned(),
            false => wording::number(value, READOUT_DIGITS),
        };
        append(RichText::new(format!(" {text} ")).color(series_colour(number)));
    }
    job
}

/// Returns the distance that the pointer is at, if it is over the plot.
fn plot(ui: &mut Ui, id: &str, panel: &Panel, crossings: &[f64]) -> Option<f64> {
    let label = |mark: GridMark, _: &_| tick_label(mark.value, mark.step_size / 2.0);
    let group = Id::unique("profile");
    let along = [true, false];
    let plot = series::plot(ui, id)
        .link_axis(group, along)
        .link_cursor(group, along)
        .allow_zoom(along)
        .allow_drag(along)
        .show_grid([false, true])
        .show_y(false)
        .x_grid_spacer(round_marks)
        .y_grid_spacer(round_marks)
        .x_axis_formatter(label)
        .y_axis_formatter(label);
    let edge_colour = ui.visuals().weak_text_color().gamma_multiply(0.35);
    let width = ui.available_width();
    let shown = plot.show(ui, |plot| {
        let [low, high] = panel.y.range;
        plot.set_plot_bounds_y(low..=high);
        edges(plot, crossings, width, edge_colour);
        for (number, points) in panel.series.iter().enumerate() {
            // Outside the mesh the line breaks off.
            let runs = points.split(|[_, value]| !value.is_finite());
            for piece in runs
                .filter(|run| run.len() > 1)
                .flat_map(series::monotone_pieces)
            {
                let line = Line::new("", piece.to_vec()).allow_hover(false);
                plot.line(line.color(series_colour(number)).width(LINE_WIDTH));
            }
        }
        plot.pointer_coordinate()
    });
    shown
        .inner
        .filter(|_| shown.response.hovered())
        .map(|at| at.x)
}

/// Upright lines where the section crosses an edge. They come back as the user zooms in.
fn edges(plot: &mut PlotUi, crossings: &[f64], width: f32, colour: egui::Color32) {
    let seen = plot.plot_bounds().range_x();
    let in_view = crossings.iter().filter(|at| seen.contains(at));
    let opacity = edge_opacity(width / in_view.clone().count().max(1) as f32);
    if opacity > 0.0 {
        for &at in in_view {
            plot.vline(
                VLine::new("", at)
                    .color(colour.gamma_multiply(opacity))
                    .width(1.0)
                    .allow_hover(false),
            );
        }
    }
}

fn edge_opacity(spacing: f32) -> f32 {
    egui::remap_clamp(spacing, EDGE_SPACINGS, 0.0..=1.0)
}
