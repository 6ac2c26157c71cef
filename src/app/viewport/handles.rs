//! The parts of the picture that take the pointer for themselves: titles, and a wipe's divider.

use crate::app::action::{Action, Actions};
use crate::app::commands::Command;
use crate::app::editor::Edit;
use crate::app::workspace::Workspace;
use crate::render::Picture;
use crate::render::picture::Divider;
use crate::scene::Wipe;
use egui::accesskit::Role;
use egui::{CursorIcon, Id, Rect, Sense, Ui, Vec2, WidgetInfo};

/// How far to each side of the divider the pointer takes it, in points.
const DIVIDER_GRASP: f32 = 9.0;

/// With any tool, a click on a title makes its pane the active one, and a double click enlarges it.
pub fn titles(
    ui: &Ui,
    picture: &Picture,
    origin: Vec2,
    workspace: &Workspace,
    actions: &mut Actions,
) {
    for frame in &picture.frames {
        let header = &frame.header;
        let id = Id::unique(("title", frame.index));
        let response = ui.interact(header.rect.translate(origin), id, Sense::CLICK);
        let whole = header.whole_text();
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &whole));
        if response.clicked() {
            actions.push(Action::Activate(frame.index));
        }
        if response.double_clicked() {
            actions.run(Command::Enlarge);
        }
        // A narrow pane may have cut its title short.
        response.on_hover_ui(|ui| {
            ui.label(whole);
            if workspace.can(Command::Enlarge) {
                ui.weak("Click to edit this pane, and double-click to show it alone.");
            }
        });
    }
}

pub fn divider(ui: &Ui, picture: &Picture, origin: Vec2, actions: &mut Actions) {
    let (Some(Divider { x, across }), Some(wipe)) = (picture.divider, picture.view.wipe) else {
        return;
    };
    let strip = Rect::from_x_y_ranges(x - DIVIDER_GRASP..=x + DIVIDER_GRASP, across.y_range());
    let response = ui.interact(strip.translate(origin), Id::unique("divider"), Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Splitter, true, "Divider"));
    if let Some(at) = response
        .interact_pointer_pos()
        .filter(|_| response.dragged())
    {
        let divider = f64::from(egui::remap_clamp(
            at.x - origin.x,
            across.x_range(),
            0.0..=1.0,
        ));
        if divider != wipe.divider {
            actions.edit(Edit::Wipe(Some(Wipe { divider, ..wipe })));
        }
    }
    response.on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal);
}
