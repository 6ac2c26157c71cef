//! What the panes plot, and what they draw as the surface.

use super::scheme_menu::SchemeMenu;
use super::{colours, volume};
use crate::Fit;
use crate::app::action::Actions;
use crate::app::editor::Edit;
use crate::app::widgets::{self, choice, heading, menu};
use crate::app::wording::sentence;
use crate::app::workspace::Workspace;
use crate::scene::view::MOST_STRIPES;
use crate::scene::{Overlay, Pane, Plot};
use egui::{Align, Button, Layout, RichText, Slider, Ui};
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::limits;
use tripatch_core::types::Named;

const DIFFERENCE: &str = "Difference of two schemes";

#[derive(Default)]
pub struct PlotSection {
    /// Whether a change of plot is for the active pane alone.
    is_for_one_pane: bool,
    subtracted: SchemeMenu,
}

impl PlotSection {
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let scene = workspace.scene();
        let pane = workspace.pane();
        ui.horizontal(|ui| {
            heading(ui, "Plot");
            if scene.panes.len() > 1 {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    widgets::checkbox(
                        ui,
                        &mut self.is_for_one_pane,
                        RichText::new("this pane only").small().weak(),
                    )
                    .on_hover_text(
                        "A change of plot is otherwise for every pane that shows the same",
                    );
                });
            }
        });
        self.plot_row(ui, workspace, actions);
        if let Some(against) = &pane.against {
            self.subtracted_row(ui, workspace, against, actions);
        }
        if pane.plot.has_legend() {
            colours::map_and_norm(ui, workspace, actions);
        }
        if matches!(pane.plot, Plot::Zebra | Plot::Isophotes) {
            actions.on_view(&scene.view, |view| {
                let response = widgets::slider(
                    ui,
                    "Stripes",
                    &mut view.stripes,
                    1.0..=MOST_STRIPES,
                    |stripes| {
                        Slider::new(stripes, 2.0..=80.0)
                            .logarithmic(true)
                            .step_by(1.0)
                    },
                );
                response.on_hover_text("How many there are. More of them show finer ripples");
            });
        }
        if Overlay::Isosurface.suits(scene.kind()) {
            volume::show(ui, workspace, actions);
        }
    }

    fn plot_row(&self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let scene = workspace.scene();
        let pane = workspace.pane();
        let kind = scene.kind();
        let is_difference = pane.plots_difference();
        let title = if is_difference {
            "Difference"
        } else {
            pane.plot.title(kind)
        };
        let response = menu(ui, "Show", title, |ui| {
            for &plot in Plot::ALL.iter().filter(|plot| plot.suits(kind)) {
                let obstacle = obstacle(plot, workspace);
                let entry =
                    Button::selectable(plot == pane.plot && !is_difference, plot.title(kind));
                let response = ui
                    .add_enabled(obstacle.is_none(), entry)
                    .on_hover_text(plot.help());
                if response
                    .on_disabled_hover_text(obstacle.unwrap_or_default())
                    .clicked()
                {
                    actions.edit(Edit::Panes(self.with_plot(workspace, plot)));
                }
            }
            if scene.presentation().has_relief {
                let entry = ui.selectable_label(is_difference, DIFFERENCE);
                if entry
                    .on_hover_text("This pane's heights minus those of another scheme")
                    .clicked()
                    && !is_difference
                {
                    actions.edit(with_difference(workspace, first_to_subtract(workspace)));
                }
            }
        });
        response.on_hover_text(pane.plot.help());
    }

    fn with_plot(&self, workspace: &Workspace, plot: Plot) -> Vec<Pane> {
        let active = workspace.pane();
        let mut panes = workspace.scene().panes.clone();
        for (index, pane) in panes.iter_mut().enumerate() {
            let is_alike =
                pane.plot == active.plot && pane.against.is_some() == active.against.is_some();
            if index == workspace.active() || (is_alike && !self.is_for_one_pane) {
                pane.plot = plot;
                if plot == Plot::ERROR || pane.relief == Relief::Surface {
                    pane.against = None;
                }
            }
        }
        panes
    }

    fn subtracted_row(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        against: &Fit,
        actions: &mut Actions,
    ) {
        let title = against.scheme.map_or("Auto", |scheme| scheme.title);
        let response = menu(ui, "Subtract", title, |ui| {
            if let Some(chosen) = self.subtracted.entries(ui, workspace, against) {
                // A scheme that another pane shows is taken with that pane's parameters.
                let shown = other_fits(workspace).find(|fit| fit.scheme == chosen.scheme);
                actions.edit(with_difference(workspace, shown.cloned().unwrap_or(chosen)));
            }
        });
        response.on_hover_text("The scheme whose heights are taken from this pane's");
    }
}

/// Why a plot cannot be had.
fn obstacle(plot: Plot, workspace: &Workspace) -> Option<String> {
    match plot {
        Plot::ERROR if workspace.pane_options().function.is_none() => {
            Some("The error needs a function (Data › Function)".to_owned())
        }
        Plot::UNCERTAINTY => {
            let checked = workspace.pane_data()?.surface()?.check_uncertainty();
            Some(sentence(checked.err()?.message()))
        }
        _ => None,
    }
}

/// The panes that show another surface than the active one.
fn other_panes(workspace: &Workspace) -> impl Iterator<Item = &Pane> {
    let own = workspace.pane();
    let panes = workspace.scene().panes.iter();
    panes.filter(move |pane| pane.fit != own.fit || pane.data != own.data)
}

fn other_fits(workspace: &Workspace) -> impl Iterator<Item = &Fit> {
    other_panes(workspace).map(|pane| &pane.fit)
}

fn first_to_subtract(workspace: &Workspace) -> Fit {
    let shown = other_fits(workspace).next().cloned();
    let new = || workspace.scene().another_fit(&workspace.fitted_schemes());
    shown.or_else(new).unwrap_or_default()
}

fn with_difference(workspace: &Workspace, against: Fit) -> Edit {
    let shown = other_panes(workspace).find(|pane| pane.fit == against);
    let pane = Pane {
        against_data: shown.unwrap_or(workspace.pane()).data,
        plot: Plot::ERROR,
        against: Some(against),
        ..workspace.pane().clone()
    };
    with_active_pane(workspace, pane)
}

fn with_active_pane(workspace: &Workspace, mut pane: Pane) -> Edit {
    let mut panes = workspace.scene().panes.clone();
    pane.drop_stale_title();
    panes[workspace.active()] = pane;
    Edit::Panes(panes)
}

/// What is drawn as the surface, and how tall.
pub fn shape_rows(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let scene = workspace.scene();
    let natural = workspace.surfaces.held.stage.exaggeration;
    actions.on_view(&scene.view, |view| {
        let mut factor = view.exaggeration.unwrap_or(natural);
        let usual = (natural / 10.0).min(1.0)..=(natural * 10.0).max(1.0);
        let sound = limits::MAGNITUDE.recip()..=limits::MAGNITUDE;
        let response = widgets::slider(ui, "Exaggeration", &mut factor, sound, |factor| {
            Slider::new(factor, usual).logarithmic(true)
        });
        if response
            .on_hover_text("Stretches heights in the picture; curvature stays that of the data")
            .changed()
        {
            view.exaggeration = Some(factor);
        }
    });

    let mut pane = workspace.pane().clone();
    let has_truth = workspace.pane_options().function.is_some() || pane.against.is_some();
    if !has_truth || !scene.presentation().has_relief {
        return;
    }
    choice(ui, "Relief", &mut pane.relief, |_| true);
    if !matches!(pane.relief, Relief::Surface | Relief::Function) {
        let response = widgets::slider(ui, "Magnify", &mut pane.magnify, 0.0..=1e18, |factor| {
            Slider::new(factor, 1.0..=10_000.0).logarithmic(true)
        });
        response.on_hover_text("The error is drawn so many times as tall as it is");
    }
    if pane != *workspace.pane() {
        actions.edit(with_active_pane(workspace, pane));
    }
}
