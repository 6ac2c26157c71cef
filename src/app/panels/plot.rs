//! What the panes plot, and what they draw as the surface.

use super::scheme_menu::SchemeMenu;
use super::{colours, look, volume};
use crate::app::action::Actions;
use crate::app::commands::Command;
use crate::app::editor::Edit;
use crate::app::widgets::{self, choice, command_button, heading, menu};
use crate::app::wording::sentence;
use crate::app::workspace::Workspace;
use crate::scene::{Overlay, Pane, Plot};
use crate::{Fit, Quantity};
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
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.scope_controls(ui, workspace, actions);
            });
        });
        self.plot_row(ui, workspace, actions);
        if pane.plot.is_error() {
            self.error_row(ui, workspace, actions);
        }
        if let Some(against) = &pane.against {
            self.subtracted_row(ui, workspace, against, actions);
        }
        if pane.plot.has_legend() {
            colours::map_and_norm(ui, workspace, actions);
        }
        if pane.plot == Plot::Shaded {
            look::material_row(ui, workspace, actions);
        }
        if pane.plot.has_stripes() {
            look::stripe_rows(ui, workspace, actions);
        }
        if Overlay::Isosurface.suits(scene.kind()) {
            volume::show(ui, workspace, actions);
        }
    }

    /// Which panes a plot is for. From right to left.
    fn scope_controls(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let scene = workspace.scene();
        ui.spacing_mut().item_spacing.x = 2.0;
        let mut button = |ui: &mut Ui, command| {
            command_button(ui, command, workspace, actions, |button| {
                button.shows_label(false)
            });
        };
        button(ui, Command::AddRow);
        if scene.is_grid() {
            button(ui, Command::RemoveRow);
            let row = workspace.active() / scene.column_count() + 1;
            ui.label(RichText::new(format!("of row {row}")).small().weak());
        } else if scene.panes.len() > 1 {
            let label = RichText::new("this pane only").small().weak();
            widgets::checkbox(ui, &mut self.is_for_one_pane, label)
                .on_hover_text("A change of plot is otherwise for every pane that shows the same");
        }
    }

    fn plot_row(&self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let scene = workspace.scene();
        let pane = workspace.pane();
        let kind = scene.kind();
        let is_difference = pane.plots_difference();
        // All errors have one entry, and the next row says what they are in.
        let entry_of = |plot: Plot| if plot.is_error() { Plot::ERROR } else { plot };
        let shown = entry_of(pane.plot);
        let title = if is_difference {
            "Difference"
        } else {
            shown.title(kind)
        };
        let response = menu(ui, "Show", title, |ui| {
            let is_listed = |&&plot: &&Plot| plot.suits(kind) && plot == entry_of(plot);
            for &plot in Plot::ALL.iter().filter(is_listed) {
                let obstacle = obstacle(plot, workspace);
                let entry = Button::selectable(plot == shown && !is_difference, plot.title(kind));
                let response = ui
                    .add_enabled(obstacle.is_none(), entry)
                    .on_hover_text(plot.help());
                if response
                    .on_disabled_hover_text(obstacle.unwrap_or_default())
                    .clicked()
                {
                    actions.edit(self.with_alike_panes(workspace, |pane| {
                        pane.plot = plot;
                        if pane.shows_cardinal() {
                            pane.relief = Relief::Surface;
                        }
                        if plot == Plot::ERROR || pane.relief == Relief::Surface {
                            pane.against = None;
                        }
                    }));
                }
            }
            if scene.presentation().has_relief {
                let entry = ui.selectable_label(is_difference, DIFFERENCE);
                let help = "What this pane plots, less the same of another scheme";
                if entry.on_hover_text(help).clicked() && !is_difference {
                    actions.edit(with_difference(workspace, first_to_subtract(workspace)));
                }
            }
        });
        response.on_hover_text(pane.plot.help());
    }

    /// What an error or a difference is in.
    fn error_row(&self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let kind = workspace.scene().kind();
        let title = |plot: Plot| match plot.error().and_then(Quantity::error_in) {
            Some(quantity) if quantity != Quantity::Z => Plot::Of(quantity).title(kind),
            _ => Plot::Height.title(kind),
        };
        let shown = workspace.pane().plot;
        menu(ui, "In", title(shown), |ui| {
            for &plot in Plot::ALL.iter().filter(|plot| plot.is_error()) {
                if ui.selectable_label(plot == shown, title(plot)).clicked() {
                    actions.edit(self.with_alike_panes(workspace, |pane| pane.plot = plot));
                }
            }
        });
    }

    /// Changes the active pane, and those that show the same: in a grid, its row.
    fn with_alike_panes(&self, workspace: &Workspace, change: impl Fn(&mut Pane)) -> Edit {
        let scene = workspace.scene();
        let active = workspace.pane();
        let row = scene.row_of(workspace.active());
        let mut panes = scene.panes.clone();
        for (index, pane) in row.clone().zip(&mut panes[row]) {
            let is_alike =
                pane.plot == active.plot && pane.against.is_some() == active.against.is_some();
            if index == workspace.active() || scene.is_grid() || (is_alike && !self.is_for_one_pane)
            {
                change(pane);
            }
        }
        Edit::Panes(panes)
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
        response.on_hover_text("The scheme that is subtracted from this pane's");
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
        Plot::Cardinal => Some(sentence(
            workspace.report()?.check_cardinal().err()?.message(),
        )),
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
        plot: workspace.pane().plot.as_error(),
        against: Some(against),
        ..workspace.pane().clone()
    };
    with_active_pane(workspace, pane)
}

fn with_active_pane(workspace: &Workspace, pane: Pane) -> Edit {
    Edit::Panes(workspace.scene().panes_with(workspace.active(), pane))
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
    if !has_truth || !scene.presentation().has_relief || pane.shows_cardinal() {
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
