//! The controls of a figure's page: its size, what it shows, and the author's words.

use super::page_preset::Preset;
use super::page_rows::{GROUP_GAP, PageSizes, paper_rows, text_row};
use crate::app::action::Actions;
use crate::app::editor::Edit;
use crate::app::widgets::{self, beside, segment_row};
use crate::app::wording::Labelled;
use crate::app::workspace::Workspace;
use crate::render::legend::usual_title;
use crate::scene::length::Length;
use crate::scene::page_setup::Part;
use crate::scene::{MOST_PANES, Scene};
use egui::{Ui, Vec2};
use tripatch_core::types::Named;

/// It works on a copy, which becomes one edit when the dialog closes.
pub struct PageForm {
    pub scene: Scene,
    /// The document's scene that it is a copy of.
    original: Scene,
    /// The size of the panes on the screen.
    canvas: Vec2,
    /// What each pane is called unless the author says otherwise.
    usual_titles: Vec<String>,
}

impl PageForm {
    pub fn new(workspace: &Workspace, canvas: Vec2) -> Self {
        let mut untitled = workspace.built().clone();
        untitled
            .scene
            .panes
            .iter_mut()
            .for_each(|pane| pane.title = None);
        let titles = untitled.printed_titles();
        Self {
            scene: first_settings(workspace),
            original: workspace.scene().clone(),
            canvas,
            usual_titles: titles.into_iter().map(|title| title.name).collect(),
        }
    }

    /// Starts afresh if the document has changed under the dialog, as when a file has been read.
    pub fn follow(&mut self, workspace: &Workspace) {
        if self.original != *workspace.scene() {
            *self = Self::new(workspace, self.canvas);
        }
    }

    /// For a copy that is made with no dialog: the panes that are on screen, and at their size
    /// there unless the scene has a page of its own.
    pub fn match_screen(&mut self, workspace: &Workspace) {
        let page = &mut self.scene.view.page;
        page.only.take_if(|_| !workspace.editor.is_enlarged);
        if page.width.is_none() {
            Preset::Screen.apply(page, self.canvas);
        }
    }

    pub fn is_changed(&self, workspace: &Workspace) -> bool {
        self.scene != first_settings(workspace)
    }

    /// Keeps the settings in the document, with the width spelt out.
    pub fn keep(&mut self, workspace: &Workspace, actions: &mut Actions) {
        self.scene.view.page.width = Some(self.scene.page_width());
        self.original = self.scene.clone();
        let document = workspace.scene();
        if self.scene.panes != document.panes {
            actions.edit(Edit::Panes(self.scene.panes.clone()));
        }
        actions.on_view(&document.view, |view| {
            view.page = self.scene.view.page.clone()
        });
    }

    /// `natural_height` is that of the page in the preview.
    pub fn show(&mut self, ui: &mut Ui, natural_height: Option<Length>) {
        let usual = PageSizes {
            width: self.scene.page_width(),
            height: natural_height,
            canvas: self.canvas,
        };
        paper_rows(ui, &mut self.scene.view.page, usual);
        self.content_rows(ui);
        ui.add_space(GROUP_GAP);
        self.text_rows(ui);
    }

    fn content_rows(&mut self, ui: &mut Ui) {
        let pane_count = self.scene.panes.len();
        let page = &mut self.scene.view.page;
        if pane_count > 1 {
            segment_row(ui, "Panes", |ui| {
                ui.selectable_value(&mut page.only, None, "All");
                // Of a large grid, the user picks one by enlarging it.
                let only = page.only;
                for pane in
                    (0..pane_count).filter(|&pane| pane_count <= MOST_PANES || only == Some(pane))
                {
                    ui.selectable_value(&mut page.only, Some(pane), (pane + 1).to_string());
                }
            });
        }
        beside(ui, "Include", |ui, _| {
            for &part in Part::ALL {
                let mut is_shown = page.shows(part);
                widgets::checkbox(ui, &mut is_shown, part.label()).on_hover_text(part.help());
                page.set(part, is_shown);
            }
        });
        beside(ui, "", |ui, _| {
            widgets::checkbox(ui, &mut page.letters, "Letters (a), (b)")
        });
    }

    fn text_rows(&mut self, ui: &mut Ui) {
        let scene = &mut self.scene;
        if scene.view.page.shows(Part::Titles) {
            let of_data = scene.data_title().map(str::to_owned);
            for index in scene.titled_panes() {
                let pane = &mut scene.panes[index];
                let usual = of_data.as_ref().or(self.usual_titles.get(index));
                let usual = usual.map_or("", String::as_str);
                let mut title = pane.title.clone().unwrap_or_default();
                if text_row(ui, &format!("Title {}", index + 1), &mut title, usual) {
                    pane.set_title(Some(title).filter(|title| !title.is_empty()));
                }
            }
        }
        let axes = if scene.view.camera.is_top() { 2 } else { 3 };
        for (axis, letter) in ["x", "y", "z"].into_iter().enumerate().take(axes) {
            let label = &mut scene.view.page.labels[axis];
            text_row(
                ui,
                &format!("Label of {letter}"),
                label,
                scene.points.name(axis),
            );
        }
        if scene.view.page.shows(Part::Legend) {
            for quantity in scene.printed_quantities() {
                let usual = usual_title(scene, quantity).to_owned();
                let titles = &mut scene.view.page.legend_titles;
                text_row(
                    ui,
                    "Legend title",
                    titles.entry(quantity).or_default(),
                    &usual,
                );
                titles.retain(|_, title| !title.is_empty());
            }
        }
    }
}

/// The document's, but with a pane that is enlarged on screen alone on the page.
fn first_settings(workspace: &Workspace) -> Scene {
    let mut scene = workspace.scene().clone();
    if workspace.editor.is_enlarged {
        scene.view.page.only = Some(workspace.active());
    }
    scene
}
