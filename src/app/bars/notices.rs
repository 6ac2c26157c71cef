//! The line above the panes: the tool's options and its hint, or what a viewer should know about
//! the comparison, with a button that puts it right. It is always there, so the panes never move.

use crate::Fit;
use crate::app::action::Actions;
use crate::app::choices::Tool;
use crate::app::commands::Command;
use crate::app::editor::Edit;
use crate::app::tools::EditToolThread;
use crate::app::widgets::{self, IconButton};
use crate::app::wording::{opening, sentence};
use crate::app::workspace::Workspace;
use crate::scene::{Built, Overlay, Pane};
use egui::{Align, Label, Layout, RichText, Ui};
use lucide_icons::Icon;
use tripatch_core::error::Setting;
use tripatch_core::types::Named;

pub const NOTICE_HEIGHT: f32 = 30.0;

/// A hint that would be cut shorter than this is left out.
const LEAST_HINT_WIDTH: f32 = 160.0;

struct Notice {
    text: String,
    remedy: Option<SuggestedFix>,
}

struct SuggestedFix {
    label: &'static str,
    help: &'static str,
    edit: Edit,
}

pub fn notices(
    ui: &mut Ui,
    workspace: &Workspace,
    runner: &mut EditToolThread,
    actions: &mut Actions,
) {
    ui.horizontal_centered(|ui| {
        runner.options(ui, workspace, actions);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if workspace.editor.is_enlarged
                && ui
                    .add(IconButton::new(Icon::LayoutGrid, "Show all panes"))
                    .clicked()
            {
                actions.run(Command::Enlarge);
            }
            let has_blunder = super::blunders::show(ui, workspace, actions);
            if !has_blunder && let Some(notice) = notice(workspace.built()) {
                show_notice(ui, notice, workspace, actions);
            }
            if ui.available_width() > LEAST_HINT_WIDTH {
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    hint(ui, workspace, runner)
                });
            }
        });
    });
}

fn hint(ui: &mut Ui, workspace: &Workspace, runner: &EditToolThread) {
    let tool = workspace.tool;
    let text = match (runner.obstacle(workspace), tool) {
        (Some(obstacle), _) => RichText::new(obstacle).color(ui.visuals().warn_fg_color),
        (None, Tool::Orbit) => {
            RichText::new(what_a_click_picks(workspace).unwrap_or(tool.help())).weak()
        }
        (None, _) => RichText::new(format!("{}. Right-drag turns", tool.help())).weak(),
    };
    ui.add(Label::new(text.small()).truncate());
}

fn what_a_click_picks(workspace: &Workspace) -> Option<&'static str> {
    if workspace.pane().shows_cardinal() {
        return Some("Click near a point to see its cardinal function; drag to turn");
    }
    let shows_nets = workspace.scene().view.shows(Overlay::ControlNet);
    shows_nets
        .then_some("Click a triangle to see its net alone; point at a control point to read it")
}

/// From right to left.
fn show_notice(ui: &mut Ui, notice: Notice, workspace: &Workspace, actions: &mut Actions) {
    // A remedy is made from the scene as it was built, and must not undo a later edit.
    let [built, own] = [&workspace.built().scene, workspace.scene()];
    let is_current = built.panes == own.panes && built.options == own.options;
    if let Some(SuggestedFix { label, help, edit }) = notice.remedy {
        let button = ui.add(egui::Button::new(label).selected(true));
        if button.on_hover_text(help).clicked() && is_current {
            actions.edit(edit);
        }
    }
    warning(ui, notice.text);
}

/// From right to left, and cut short to fit.
pub(super) fn warning(ui: &mut Ui, text: String) {
    let colour = ui.visuals().warn_fg_color;
    let width = ui.available_width() - 24.0;
    ui.scope(|ui| {
        ui.set_max_width(width);
        ui.add(Label::new(RichText::new(text).small().color(colour)).truncate());
    });
    ui.label(widgets::icon(Icon::TriangleAlert).color(colour));
}

/// The one that matters most.
fn notice(built: &Built) -> Option<Notice> {
    units(built)
        .or_else(|| asymmetry(built))
        .or_else(|| flatness(built))
        .or_else(|| inequality(built))
        .or_else(|| lost_derivatives(built))
}

/// A warning that x and y are in degrees, or in unlike units.
fn units(built: &Built) -> Option<Notice> {
    let notes = built.notes();
    let is_advised = |setting| notes.iter().any(|note| note.advises(&setting));
    let mut options = built.scene.options.clone();
    let (text, label, help) = if is_advised(Setting::Geographic) && !options.geographic {
        options.geographic = true;
        (
            "x and y look like longitude and latitude",
            "Take them as degrees",
            "Lengths are then measured on the ground",
        )
    } else if is_advised(Setting::Rescale) && !options.rescale {
        options.rescale = true;
        (
            "The axes seem to be in unlike units",
            "Rescale the axes",
            "Fit and draw the data as if each axis ran from 0 to 1",
        )
    } else {
        return None;
    };
    let edit = Edit::Options(options.into());
    Some(Notice {
        text: text.to_owned(),
        remedy: Some(SuggestedFix { label, help, edit }),
    })
}

fn asymmetry(built: &Built) -> Option<Notice> {
    built.scene.view.aids.mirror?;
    let mut notes = built.data.as_ref()?.notes.iter();
    let note = notes.find(|note| note.advises(&Setting::Mirror))?;
    Some(Notice {
        text: opening(note.text()),
        remedy: None,
    })
}

fn flatness(built: &Built) -> Option<Notice> {
    let text = built.flatness()?;
    let mut shown: Vec<_> = built
        .panes
        .iter()
        .map(|pane| pane.model.report().scheme)
        .collect();
    let mut panes = built.scene.panes.clone();
    for (index, pane) in panes
        .iter_mut()
        .enumerate()
        .filter(|&(index, _)| built.lacks_curvature(index))
    {
        // Where `auto` took flat triangles, the others overshoot, and this one cannot.
        let calm = Fit::known("bounded");
        let suits = calm
            .scheme
            .is_some_and(|scheme| scheme.kind() == built.scene.kind() && !shown.contains(&scheme));
        let smoothing = pane.fit.smoothing;
        pane.fit = if suits {
            calm
        } else {
            built.scene.another_fit(&shown)?
        };
        pane.fit.smoothing = smoothing;
        pane.drop_stale_title();
        shown[index] = pane.fit.scheme?;
    }
    let remedy = SuggestedFix {
        label: "Use a smooth scheme",
        help: "Give the pane a scheme whose patches are curved",
        edit: Edit::Panes(panes),
    };
    Some(Notice {
        text,
        remedy: Some(remedy),
    })
}

fn inequality(built: &Built) -> Option<Notice> {
    let inequality = built.inequality()?;
    let remedy = |panes| SuggestedFix {
        label: "Use the same input",
        help: "Let each scheme estimate its derivatives from the values at the points alone",
        edit: Edit::Panes(panes),
    };
    Some(Notice {
        text: sentence(inequality.note.message()),
        remedy: inequality.levelled.map(remedy),
    })
}

/// One height that is not the function's takes its exact derivatives from the whole surface.
fn lost_derivatives(built: &Built) -> Option<Notice> {
    let scene = &built.scene;
    let values = &scene.points.values;
    let is_mixed = || values.iter().any(Option::is_some) && values.iter().any(Option::is_none);
    let would_be_exact = |pane: &Pane| {
        let estimate = pane.fit.scheme.map(|scheme| scheme.estimate);
        pane.fit.derivatives.is_none()
            && pane
                .fit
                .scheme
                .is_none_or(|scheme| scheme.reads_derivatives())
            && estimate != Some(crate::Derivatives::Network)
    };
    let is_lost =
        scene.options.function.is_some() && scene.panes.iter().any(would_be_exact) && is_mixed();
    is_lost.then(|| Notice {
        text: "A point has left the function, so derivatives are now estimated everywhere"
            .to_owned(),
        remedy: None,
    })
}
