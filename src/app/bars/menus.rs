//! The top bar: the menus, and the controls that set up a comparison.

use crate::app::action::{Action, Actions};
use crate::app::commands::{Command, pane_count_shortcut};
use crate::app::editor::Edit;
use crate::app::files::{MeshPart, PathPurpose, PendingAction, Prompt, Request};
use crate::app::style::Theme;
use crate::app::widgets::{self, command_button};
use crate::app::wording::Labelled;
use crate::app::workspace::Workspace;
use crate::scene::MOST_PANES;
use crate::scene::figures::{EXAMPLES, Figure, PAPERS};
use egui::style::StyleModifier;
use egui::{Align, Button, Layout, MenuBar, TextWrapMode, Ui};
use tripatch_core::mesh::LineKind;
use tripatch_core::text::count;
use tripatch_core::types::Named;

/// With less room than this beside the menus, the buttons there show no labels.
const ROOM_FOR_LABELS: f32 = 500.0;

pub fn menus(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    // The bar's own style is for menus alone, and would flatten the buttons beside them.
    let bar = MenuBar::new().style(StyleModifier::default());
    bar.ui(ui, |ui| {
        let mut menus = Menus { workspace, actions };
        ui.scope(|ui| menus.bar(ui));
        ui.spacing_mut().item_spacing.x = 2.0;
        for command in [Command::Undo, Command::Redo] {
            command_button(ui, command, workspace, actions, |button| {
                button.shows_label(false)
            });
        }
        let has_room = ui.available_width() > ROOM_FOR_LABELS;
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            comparison_controls(ui, workspace, has_room, actions);
        });
    });
}

/// From right to left.
fn comparison_controls(ui: &mut Ui, workspace: &Workspace, has_room: bool, actions: &mut Actions) {
    let scene = workspace.scene();
    command_button(ui, Command::Export, workspace, actions, |button| {
        button.framed()
    });
    ui.add_space(10.0);
    command_button(ui, Command::Difference, workspace, actions, |button| {
        button
            .shows_label(has_room)
            .selected(scene.has_difference_pane())
    });
    command_button(ui, Command::Wipe, workspace, actions, |button| {
        button
            .shows_label(has_room)
            .selected(scene.view.wipe.is_some())
    });
    ui.add_space(10.0);
    widgets::segments(ui, |ui| {
        for panes in (1..=MOST_PANES).rev() {
            let response = ui.selectable_label(scene.column_count() == panes, panes.to_string());
            let help =
                "Each pane shows a scheme of its own, on the same data and from the same side";
            let keys = pane_count_shortcut(panes);
            if widgets::with_keys(response, &count(panes, "pane"), keys, help).clicked() {
                let chosen = workspace.fitted_schemes();
                actions.edit(Edit::PaneCount {
                    count: panes,
                    chosen,
                });
            }
        }
    });
    ui.add_space(6.0);
    ui.weak(if scene.is_grid() { "Columns" } else { "Panes" });
}

struct Menus<'a> {
    workspace: &'a Workspace,
    actions: &'a mut Actions,
}

impl Menus<'_> {
    fn bar(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.x = 0.0;
        ui.visuals_mut().widgets.inactive.weak_bg_fill = egui::Color32::TRANSPARENT;
        let mut menu = |ui: &mut Ui, title: &str, entries: fn(&mut Self, &mut Ui)| {
            ui.menu_button(title, |ui| {
                ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
                ui.spacing_mut().item_spacing.y = 1.0;
                ui.spacing_mut().button_padding.x = 8.0;
                entries(self, ui);
            });
        };
        menu(ui, "File", Self::file);
        menu(ui, "Edit", Self::edit);
        menu(ui, "View", Self::view);
        menu(ui, "Examples", |menus, ui| menus.figures(ui, &EXAMPLES));
        menu(ui, "Figures", |menus, ui| menus.figures(ui, &PAPERS));
        menu(ui, "Help", |menus, ui| {
            menus.items(
                ui,
                &[Command::Tutorial, Command::Shortcuts, Command::References],
            );
            ui.add_enabled(
                false,
                Button::new(concat!("tripatch ", env!("CARGO_PKG_VERSION"))),
            );
        });
    }

    fn items(&mut self, ui: &mut Ui, commands: &[Command]) {
        for &command in commands {
            let mut item = Button::new(command.name());
            if let Some(keys) = command.shortcut() {
                item = item.shortcut_text(ui.ctx().format_shortcut(&keys));
            }
            let response = ui.add_enabled(self.workspace.can(command), item);
            if response.on_hover_text(command.help()).clicked() {
                self.actions.run(command);
            }
        }
    }

    fn file(&mut self, ui: &mut Ui) {
        self.items(ui, &[Command::New, Command::Open]);
        let recent = &self.workspace.files.store.settings.recent;
        ui.add_enabled_ui(!recent.is_empty(), |ui| {
            ui.menu_button("Open recent", |ui| {
                ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
                for path in recent {
                    let item = ui.button(path.file_name().unwrap_or_default().to_string_lossy());
                    if item.on_hover_text(path.display().to_string()).clicked() {
                        self.actions.file(Request::open(path.clone()));
                    }
                }
            })
        });
        self.items(ui, &[Command::Columns, Command::Sample]);
        ui.menu_button("Load into the mesh", |ui| {
            for (label, part) in [
                ("Boundary…", MeshPart::Lines(LineKind::Boundary)),
                ("Breaklines…", MeshPart::Lines(LineKind::Breakline)),
                ("Mask…", MeshPart::Lines(LineKind::Mask)),
                ("Triangles or tetrahedra…", MeshPart::Cells),
            ] {
                if ui.button(label).clicked() {
                    self.actions
                        .push(Action::Ask(Prompt::Path(PathPurpose::Load(part))));
                }
            }
        });
        self.items(ui, &[Command::Survey]);
        let help = "Shows the Bezier triangles of a .bv file in a new pane, and follows the file as it changes";
        if ui.button("Add patches…").on_hover_text(help).clicked() {
            let purpose = PathPurpose::Load(MeshPart::Patches);
            self.actions.push(Action::Ask(Prompt::Path(purpose)));
        }
        ui.separator();
        self.items(ui, &[Command::Save, Command::SaveAs, Command::Export]);
        ui.separator();
        self.items(ui, &[Command::Quit]);
    }

    fn edit(&mut self, ui: &mut Ui) {
        self.items(ui, &[Command::Undo, Command::Redo]);
        ui.separator();
        self.items(ui, &[Command::SelectAll, Command::Delete]);
        ui.separator();
        self.items(ui, &[Command::CopyPicture, Command::Paste]);
    }

    fn view(&mut self, ui: &mut Ui) {
        self.items(
            ui,
            &[
                Command::Fit,
                Command::Top,
                Command::Front,
                Command::Side,
                Command::Oblique,
            ],
        );
        ui.separator();
        self.items(
            ui,
            &[
                Command::Pin,
                Command::Unpin,
                Command::Wipe,
                Command::Difference,
                Command::AddRow,
                Command::RemoveRow,
                Command::Enlarge,
            ],
        );
        ui.separator();
        let current = self.workspace.files.store.settings.theme;
        for &theme in Theme::ALL {
            if ui
                .radio(theme == current, format!("{} theme", theme.label()))
                .clicked()
            {
                self.actions.push(Action::SetTheme(theme));
            }
        }
    }

    fn figures(&mut self, ui: &mut Ui, figures: &[Figure]) {
        for figure in figures {
            if ui.button(figure.title).clicked() {
                self.actions
                    .file(Request::Offer(PendingAction::scene(figure.scene())));
            }
        }
    }
}
