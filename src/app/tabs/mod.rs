//! The tabs under the panes.

mod compare;
mod convergence;
mod points;
mod section;

use super::App;
use super::wording::sentence;
use crate::Note;
use crate::types::Named;
use egui::{Color32, Ui};

named_enum! {
    /// Each one's name is its label.
    Tab {
        Points = "Table": "The points as a table that can be edited",
        Compare = "Compare": "Every scheme that applies, ranked",
        Section = "Profile": "Height, slope and second derivative along the Section tool's line",
        Convergence = "Convergence": "The error against the mesh size",
        Messages = "Messages": "What was done to the data, and why",
    }
}

/// One for each pane, after Okabe and Ito's colours, which colour-blind readers can tell apart.
const SERIES: [Color32; 6] = [
    Color32::from_rgb(24, 128, 204),
    Color32::from_rgb(213, 94, 0),
    Color32::from_rgb(0, 158, 115),
    Color32::from_rgb(204, 121, 167),
    Color32::from_rgb(230, 159, 0),
    Color32::from_rgb(86, 180, 233),
];

#[derive(Default)]
pub struct Tabs {
    pub open: Option<Tab>,
    /// Opens when the drag ends, since opening moves the panes.
    pub wanted: Option<Tab>,
    /// Whether the table should scroll to the selection.
    pub follows_selection: bool,
    points: points::State,
    pub compare: compare::State,
    pub convergence: Vec<crate::analysis::measure::convergence::Series>,
    pub section: section::State,
}

impl Tabs {
    pub fn forget_results(&mut self) {
        *self = Self {
            open: self.open,
            ..Self::default()
        };
    }
}

impl App {
    pub fn messages(&self) -> Vec<Note> {
        [self.document.notes.clone(), self.built.notes()].concat()
    }

    pub fn tab_panel(&mut self, ui: &mut Ui) {
        if self.tools.drag.is_none() {
            self.tabs.open = self.tabs.wanted.take().or(self.tabs.open);
        }
        let panel = match self.tabs.open {
            Some(_) => egui::Panel::bottom("open tab")
                .resizable(true)
                .default_size(ui.available_height() * 0.34)
                .size_range(150.0..=(ui.available_height() - 160.0).max(150.0)),
            None => egui::Panel::bottom("closed tabs"),
        };
        panel.show(ui, |ui| {
            ui.add_space(2.0);
            let open = self.tabs.open;
            ui.horizontal(|ui| {
                for &tab in Tab::ALL {
                    let count = if tab == Tab::Messages {
                        self.messages().len()
                    } else {
                        0
                    };
                    let label = if count > 0 {
                        format!("{tab} ({count})")
                    } else {
                        tab.to_string()
                    };
                    if ui
                        .selectable_label(open == Some(tab), label)
                        .on_hover_text(tab.help())
                        .clicked()
                    {
                        self.tabs.open = Some(tab).filter(|_| open != Some(tab));
                    }
                }
            });
            let Some(tab) = open else { return };
            let rect = ui.available_rect_before_wrap();
            let mut inner = ui.new_child(egui::UiBuilder::new().max_rect(rect).id_salt(tab));
            inner.set_clip_rect(rect.expand(2.0));
            match tab {
                Tab::Points => self.points_tab(&mut inner),
                Tab::Compare => self.compare_tab(&mut inner),
                Tab::Section => self.section_tab(&mut inner),
                Tab::Convergence => self.convergence_tab(&mut inner),
                Tab::Messages => self.messages_tab(&mut inner),
            }
            ui.advance_cursor_after_rect(rect);
        });
    }

    fn messages_tab(&self, ui: &mut Ui) {
        egui::ScrollArea::vertical()
            .auto_shrink(false)
            .show(ui, |ui| {
                if self.messages().is_empty() {
                    ui.weak("Nothing to report.");
                }
                for note in self.messages() {
                    let colour = if note.is_warning() {
                        ui.visuals().warn_fg_color
                    } else {
                        ui.visuals().text_color()
                    };
                    ui.add(
                        egui::Label::new(
                            egui::RichText::new(sentence(note.message())).color(colour),
                        )
                        .selectable(true),
                    );
                }
            });
    }
}
