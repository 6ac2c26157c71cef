//! The menu bar and the toolbar.

use super::App;
use super::commands::Command;
use super::dialogs::{Next, PathPurpose};
use super::document::Document;
use super::style::{self, Theme};
use super::tools::Tool;
use super::widgets::caption;
use crate::scene::figures::{EXAMPLES, Figure, PAPERS};
use crate::scene::{MOST_PANES, Pane};
use crate::types::Named;
use egui::{Align, Button, Layout, Ui};

impl App {
    fn items(&mut self, ui: &mut Ui, commands: &[Command]) {
        for &command in commands {
            let keys = command.shortcut().map_or(String::new(), |shortcut| {
                ui.ctx().format_shortcut(&shortcut)
            });
            if ui
                .add_enabled(
                    self.can(command),
                    Button::new(command.name()).shortcut_text(keys),
                )
                .on_hover_text(command.help())
                .clicked()
            {
                self.perform(command);
            }
        }
    }

    fn figures(&mut self, ui: &mut Ui, figures: &[Figure]) {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for figure in figures {
            if ui.button(figure.title).clicked() {
                self.offer(Next::Open(Document::new(figure.scene()).into()));
            }
        }
    }

    fn file_menu(&mut self, ui: &mut Ui) {
        self.items(ui, &[Command::New, Command::Open]);
        ui.add_enabled_ui(!self.store.settings.recent.is_empty(), |ui| {
            ui.menu_button("Open recent", |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                for path in self.store.settings.recent.clone() {
                    if ui
                        .button(path.file_name().unwrap_or_default().to_string_lossy())
                        .on_hover_text(path.display().to_string())
                        .clicked()
                    {
                        self.open(path);
                    }
                }
            })
        });
        self.items(ui, &[Command::Columns, Command::Sample]);
        ui.menu_button("Load into the mesh", |ui| {
            let files = [
                ("Boundary…", PathPurpose::Boundary),
                ("Breaklines…", PathPurpose::Breaklines),
                ("Triangles or tetrahedra…", PathPurpose::Cells),
            ];
            for (label, purpose) in files {
                if ui.button(label).clicked() {
                    self.ask_path(purpose);
                }
            }
        });
        ui.separator();
        self.items(ui, &[Command::Save, Command::SaveAs, Command::Export]);
        ui.separator();
        self.items(ui, &[Command::Quit]);
    }

    pub fn menus(&mut self, ui: &mut Ui) {
        egui::MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().button_padding.x = 6.0;
            ui.menu_button("File", |ui| self.file_menu(ui));
            ui.menu_button("Edit", |ui| {
                self.items(ui, &[Command::Undo, Command::Redo]);
                ui.separator();
                self.items(ui, &[Command::SelectAll, Command::Delete]);
                ui.separator();
                self.items(ui, &[Command::CopyPicture, Command::Paste]);
            });
            ui.menu_button("View", |ui| {
                self.items(ui, &[Command::Fit, Command::Top, Command::Oblique]);
                ui.separator();
                for &theme in Theme::ALL {
                    if ui
                        .radio_value(
                            &mut self.store.settings.theme,
                            theme,
                            format!("{} theme", caption(theme.name())),
                        )
                        .clicked()
                    {
                        style::install(ui.ctx(), theme);
                        self.store.save_settings();
                    }
                }
            });
            ui.menu_button("Examples", |ui| self.figures(ui, &EXAMPLES));
            ui.menu_button("Figures", |ui| self.figures(ui, &PAPERS));
            ui.menu_button("Help", |ui| {
                self.items(ui, &[Command::Shortcuts]);
                ui.weak(concat!("tripatch ", env!("CARGO_PKG_VERSION")));
            });
        });
    }

    pub fn toolbar(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let kind = self.document.scene.kind();
            for (&tool, key) in Tool::ALL
                .iter()
                .zip(Tool::KEYS)
                .filter(|(tool, _)| tool.suits(kind))
            {
                if ui
                    .selectable_label(self.tools.tool == tool, tool.name())
                    .on_hover_text(format!("{} (key {})", tool.help(), key.name()))
                    .clicked()
                {
                    self.take_up(tool);
                }
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if ui
                    .add_enabled(self.can(Command::Export), Button::new("Export"))
                    .on_hover_text(Command::Export.help())
                    .clicked()
                {
                    self.perform(Command::Export);
                }
                ui.separator();
                for count in (1..=MOST_PANES).rev() {
                    if ui
                        .selectable_label(
                            self.document.scene.panes.len() == count,
                            count.to_string(),
                        )
                        .clicked()
                    {
                        self.set_pane_count(count);
                    }
                }
                ui.weak("Panes ");
                ui.separator();
                for (label, command) in [
                    ("3D", Command::Oblique),
                    ("Top", Command::Top),
                    ("Fit", Command::Fit),
                ] {
                    if ui
                        .add(Button::new(label).frame_when_inactive(false))
                        .on_hover_text(command.help())
                        .clicked()
                    {
                        self.perform(command);
                    }
                }
            });
        });
        ui.add_space(2.0);
    }

    /// A new pane gets a scheme that is not yet on show, since the point of it is to compare.
    fn set_pane_count(&mut self, count: usize) {
        let (scene, active) = (&mut self.document.scene, self.active);
        let model = Pane {
            title: None,
            ..scene.panes[active].clone()
        };
        let names = [
            "clough-tocher",
            "kolb-seidel",
            "bounded",
            "nonic",
            "linear",
            "quartic-ct",
            "tetra-bbg",
            "tetra-linear",
            "tetra-radial",
        ];
        let is_new = |fit: &crate::Fit| {
            fit.scheme.is_some_and(|s| s.kind() == scene.kind())
                && scene.panes.iter().all(|pane| pane.fit.scheme != fit.scheme)
        };
        let mut unused = names
            .map(crate::Fit::known)
            .into_iter()
            .filter(is_new)
            .collect::<Vec<_>>()
            .into_iter();
        if active >= count {
            scene.panes.swap(active, count - 1);
        }
        scene.panes.resize_with(count, || Pane {
            fit: unused.next().unwrap_or(model.fit.clone()),
            ..model.clone()
        });
        scene.view.columns = None;
    }
}
