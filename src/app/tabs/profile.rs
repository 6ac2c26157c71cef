//! All panes' surfaces along the section line.

use super::series::{self, COLOURS, LINE_WIDTH, round_marks};
use crate::Result;
use crate::app::action::{Action, Actions};
use crate::app::choices::Tool;
use crate::app::query_runner::{BackgroundQuery, ByAddress, Question};
use crate::app::workspace::Workspace;
use crate::render::text::numbers::tick_label;
use crate::scene::Built;
use crate::scene::colours::ValueRange;
use egui::{Id, RichText, Ui};
use egui_plot::{GridMark, Line, PlotUi, VLine};
use glam::DVec2;
use tripatch_core::analysis::display::section::{Station, crossings, profile};
use tripatch_core::progress::Progress;

/// A derivative's range leaves out this share of the line at each end, if the whole range is more
/// than so many times as wide. One sliver's spike would otherwise flatten all else.
const TAIL: f64 = 0.03;
const SPIKE: f64 = 3.0;
/// Above and below a range, as a share of it.
const MARGIN: f64 = 0.08;

/// The lines that mark edges fade as their mean spacing, in points, falls from the second of these
/// to the first.
const EDGE_SPACINGS: std::ops::RangeInclusive<f32> = 4.0..=16.0;

struct Ordinate {
    title: &'static str,
    of: fn(&Station) -> f64,
    may_spike: bool,
}

const QUANTITIES: [Ordinate; 3] = [
    Ordinate {
        title: "Height",
        of: |station| station.height,
        may_spike: false,
    },
    Ordinate {
        title: "Slope",
        of: |station| station.slope,
        may_spike: true,
    },
    Ordinate {
        title: "Second derivative",
        of: |station| station.bend,
        may_spike: true,
    },
];

#[derive(Default)]
pub struct ProfileTab {
    query_runner: BackgroundQuery<ProfilesOf>,
}

#[derive(Clone, PartialEq)]
struct ProfilesOf(ByAddress<Built>);

#[derive(Default)]
pub struct Profiles {
    /// Distances along the line, on the ground like those of the stations.
    pub crossings: Vec<f64>,
    /// For each pane.
    pub stations: Vec<Vec<Station>>,
    names: Vec<String>,
    /// For each quantity.
    pub ranges: Vec<Range>,
}

pub struct Range {
    pub ends: [f64; 2],
    pub is_cut: bool,
}

impl Question for ProfilesOf {
    type Answer = Profiles;

    fn answer(&self, _: &Progress, _: &dyn Fn(Profiles)) -> Result<Profiles> {
        let Self(built) = self;
        let data = built.data.as_ref().and_then(|data| data.surface());
        let (Some(data), Some(line)) = (data, built.scene.view.section) else {
            return Ok(Profiles::default());
        };
        let line = line.map(DVec2::from);
        let frame = &data.frame;
        let length = frame.ground_length(line.map(|end| frame.local_xy(end)));
        let shares = crossings(data, line);
        let surfaces = built.panes.iter().filter_map(|pane| pane.model.surface());
        let stations: Vec<_> = surfaces
            .map(|surface| profile(surface, line, &shares))
            .collect();
        Ok(Profiles {
            crossings: shares.iter().map(|share| share * length).collect(),
            ranges: QUANTITIES
                .iter()
                .map(|quantity| Range::of(quantity, &stations))
                .collect(),
            names: series::names(built),
            stations,
        })
    }
}

impl Range {
    fn of(quantity: &Ordinate, stations: &[Vec<Station>]) -> Self {
        let spread = ValueRange::of_values(stations.iter().flatten().map(quantity.of), TAIL);
        let width = |[low, high]: [f64; 2]| high - low;
        let is_cut = quantity.may_spike
            && width(spread.bulk) > 0.0
            && width(spread.whole) > SPIKE * width(spread.bulk);
        let [low, high] = if is_cut { spread.bulk } else { spread.whole };
        // A constant stands in the middle.
        let margin = if high > low {
            MARGIN * (high - low)
        } else {
            high.abs().max(1.0)
        };
        let ends = [low - margin, high + margin];
        Self { ends, is_cut }
    }
}

impl ProfileTab {
    pub fn profiles(&self) -> Option<&Profiles> {
        self.query_runner.answer()
    }

    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        if !Tool::Section.suits(workspace.scene().kind()) {
            ui.weak("A volume has no profile. Its slices are in the side panel.");
            return;
        }
        let has_line = workspace.scene().view.section.is_some();
        let question = has_line.then(|| ProfilesOf(ByAddress(workspace.surfaces.built.clone())));
        self.query_runner.ask(ui.ctx(), question);
        let Some(profiles) = self
            .profiles()
            .filter(|profiles| !profiles.stations.is_empty())
        else {
            ui.weak("A profile runs along a line that you drag across a surface.");
            let can_draw = !has_line && workspace.tool != Tool::Section;
            if can_draw && ui.button("Take the Section tool").clicked() {
                actions.push(Action::TakeUp(Tool::Section));
            }
            return;
        };
        if profiles.stations[0]
            .iter()
            .all(|station| station.height.is_nan())
        {
            ui.weak("The line misses the surface.");
            return;
        }
        ui.horizontal_wrapped(|ui| {
            for (name, colour) in profiles.names.iter().zip(COLOURS) {
                series::key(ui, colour, name);
            }
            let axis = "By distance along the section. Upright lines are edges of the mesh.";
            ui.label(RichText::new(axis).small().weak());
        });
        ui.columns(QUANTITIES.len(), |columns| {
            for ((ui, quantity), range) in columns.iter_mut().zip(&QUANTITIES).zip(&profiles.ranges)
            {
                chart(ui, profiles, quantity, range);
            }
        });
    }
}

fn chart(ui: &mut Ui, profiles: &Profiles, quantity: &Ordinate, range: &Range) {
    let title = match range.is_cut {
        true => format!("{} (spikes cut off)", quantity.title),
        false => quantity.title.to_owned(),
    };
    ui.vertical_centered(|ui| ui.label(RichText::new(title).small().weak()));
    let label = |mark: GridMark, _: &_| tick_label(mark.value, mark.step_size / 2.0);
    let group = Id::unique("profile");
    let along = [true, false];
    let plot = series::plot(ui, quantity.title)
        .link_axis(group, along)
        .link_cursor(group, along)
        .allow_zoom(along)
        .allow_drag(along)
        .show_grid([false, true])
        .x_grid_spacer(round_marks)
        .y_grid_spacer(round_marks)
        .x_axis_formatter(label)
        .y_axis_formatter(label);
    let edge_colour = ui.visuals().weak_text_color().gamma_multiply(0.35);
    let width = ui.available_width();
    plot.show(ui, |plot| {
        let [low, high] = range.ends;
        plot.set_plot_bounds_y(low..=high);
        edges(plot, &profiles.crossings, width, edge_colour);
        for (stations, colour) in profiles.stations.iter().zip(COLOURS) {
            // Outside the mesh the line breaks off.
            let runs = stations.split(|station| !(quantity.of)(station).is_finite());
            for run in runs.filter(|run| run.len() > 1) {
                let points: Vec<_> = run
                    .iter()
                    .map(|station| [station.distance, (quantity.of)(station)])
                    .collect();
                for piece in series::monotone_pieces(&points) {
                    plot.line(
                        Line::new("", piece.to_vec())
                            .color(colour)
                            .width(LINE_WIDTH),
                    );
                }
            }
        }
    });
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
