//! Buttons with icons, and rows of them of which one is chosen.

use crate::app::action::Actions;
use crate::app::commands::Command;
use crate::app::style::{self, CONTROL_HEIGHT};
use crate::app::workspace::Workspace;
use egui::accesskit::Role;
use egui::{Button, KeyboardShortcut, Response, RichText, Ui, Vec2, Widget, WidgetInfo};
use lucide_icons::Icon;
use tripatch_core::types::Named;

pub fn icon(icon: Icon) -> RichText {
    RichText::new(icon.unicode()).font(style::icon_font())
}

/// Its label is what a screen reader says, whether or not it is shown.
pub struct IconButton<'a> {
    icon: Icon,
    label: &'a str,
    shows_label: bool,
    is_selected: bool,
    is_framed: bool,
}

impl<'a> IconButton<'a> {
    pub fn new(icon: Icon, label: &'a str) -> Self {
        Self {
            icon,
            label,
            shows_label: true,
            is_selected: false,
            is_framed: false,
        }
    }

    pub fn shows_label(self, shows_label: bool) -> Self {
        Self {
            shows_label,
            ..self
        }
    }

    pub fn selected(self, is_selected: bool) -> Self {
        Self {
            is_selected,
            ..self
        }
    }

    /// With a ground even when the pointer is elsewhere.
    pub fn framed(self) -> Self {
        Self {
            is_framed: true,
            ..self
        }
    }
}

impl Widget for IconButton<'_> {
    fn ui(self, ui: &mut Ui) -> Response {
        let padding = ui.spacing().button_padding;
        let button = if self.shows_label {
            Button::new((icon(self.icon), self.label)).gap(5.0)
        } else {
            ui.spacing_mut().button_padding.x = 5.5;
            Button::new(icon(self.icon))
        };
        let button = button
            .selected(self.is_selected)
            .frame_when_inactive(self.is_framed || self.is_selected)
            .min_size(Vec2::splat(CONTROL_HEIGHT));
        let response = ui.add(button);
        ui.spacing_mut().button_padding = padding;
        let info =
            || WidgetInfo::selected(Role::Button, ui.is_enabled(), self.is_selected, self.label);
        response.widget_info(info);
        response
    }
}

/// Gives a control a tooltip with its name, its keys and what it does.
pub fn with_keys(
    response: Response,
    name: &str,
    keys: Option<KeyboardShortcut>,
    help: &str,
) -> Response {
    let tooltip = |ui: &mut Ui| {
        ui.horizontal(|ui| {
            ui.label(RichText::new(name).font(style::STRONG.id()));
            if let Some(keys) = keys {
                ui.weak(ui.ctx().format_shortcut(&keys));
            }
        });
        ui.label(help);
    };
    response.on_hover_ui(tooltip).on_disabled_hover_ui(tooltip)
}

/// `decorations` may change how the button looks.
pub fn command_button(
    ui: &mut Ui,
    command: Command,
    workspace: &Workspace,
    actions: &mut Actions,
    decorations: impl FnOnce(IconButton) -> IconButton,
) {
    let name = command.name().trim_end_matches('…');
    let button = decorations(IconButton::new(command.icon().unwrap_or(Icon::Check), name));
    let response = ui.add_enabled(workspace.can(command), button);
    if with_keys(response, name, command.shortcut(), command.help()).clicked() {
        actions.run(command);
    }
}

/// Buttons that stand close together on one ground.
pub fn segments<R>(ui: &mut Ui, buttons: impl FnOnce(&mut Ui) -> R) -> R {
    let ground = ui.visuals().widgets.inactive.bg_fill;
    let frame = egui::Frame::new().fill(ground).corner_radius(style::RADIUS);
    let shown = frame.show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        buttons(ui)
    });
    shown.inner
}
